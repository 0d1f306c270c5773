"""`values` and `assume`: what the problem says of its symbols."""

import re
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.signs.assumptions import Assumptions, ContradictionError
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH
from solvesteps.reading.common.position_order import PositionOrder
from solvesteps.reading.common.quantity_reader import PositionNames, QuantityReader, QuantityRole, ReadQuantity
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import (
    ErrorCollector,
    did_you_mean,
    listed,
    nearest,
    past_limit,
    quoted,
)
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.quantities.dimensions import DimensionForm

_RELATION = re.compile("(<=|>=|=<|=>|<|>|=|≠)")


def unused(name: str, how: str, used: set[str]) -> ProblemError:
    """Make the error for a symbol that the file speaks of and never uses. `how` is a phrase such as "has a value"."""
    hint = did_you_mean(nearest(name, sorted(used), 0.5), "Use it, or remove it.")
    return ProblemError(f"{quoted(name)} {how}, but the problem does not use that symbol.", hint)


class _TypedValue(NamedTuple):
    """An entry of `values`, before the other values are put into it."""

    text: Text
    quantity: ReadQuantity

    @property
    def symbols(self) -> frozenset[str]:
        """The symbols that stand in it."""
        return symbols_in(self.quantity.value)


class ValuesReader:
    """Reads the values, each with those of the others put in, and hands them to `quantities`."""

    def __init__(self, quantities: QuantityReader, faults: ErrorCollector) -> None:
        self.quantities = quantities
        self.faults = faults
        self._typed: dict[str, _TypedValue] = {}

    def read(self, entries: list[tuple[Text, Text]]) -> None:
        """Read the entries of `values`, each a symbol and its value."""
        for key, text in entries:
            name = self.quantities.prescan.spelled(key.text)
            with self.faults.at(text.line):
                self._typed[name] = _TypedValue(text, self.quantities.read_like(text, {name: 1}))
        self._work_out_all()

    def _work_out_all(self) -> None:
        """Work out each value after those that it depends on."""
        waiting = dict(self._typed)
        while waiting:
            ready = [name for name, typed in waiting.items() if typed.symbols.isdisjoint(waiting)]
            if not ready:
                cause = f"The values of {listed(waiting, 'and')} cannot be worked out, as a symbol depends on itself."
                first = next(iter(waiting.values()))
                self.faults.add(cause, "Give it a number.", first.text.line)
                return
            for name in ready:
                typed = waiting.pop(name)
                with self.faults.at(typed.text.line):
                    self._work_out(name, typed)

    def _work_out(self, name: str, typed: _TypedValue) -> None:
        value = self.quantities.with_values(typed.text, typed.quantity.expression)
        if Assumptions().known_sign(value) in (0, -1):
            hint = "Every symbol is positive: put the sign or the direction where the symbol is used."
            raise ProblemError(f"The value of {name}, {typed.text}, is not positive.", hint)
        self.quantities.values[name] = value

    def check_uses(self, in_positions: set[str]) -> None:
        """Check, when all else is read, that each value is of a symbol in use, and has a unit if that use needs one."""
        self._count_uses_within_values()
        used = self.quantities.used
        all_uses_are_known = not self.faults  # after an error, a symbol's use may be in what could not be read
        for name, typed in self._typed.items():
            with self.faults.at(typed.text.line):
                if all_uses_are_known and name not in used:
                    raise unused(name, "has a value", used - self._typed.keys())
                if typed.quantity.form is None:
                    role: QuantityRole = "position" if name in in_positions else "plain"
                    self.quantities.check_bare(typed.text, {name: 1}, role, {name})
                self._refuse_bound_symbols(typed)

    def _count_uses_within_values(self) -> None:
        """A symbol is in use too if it stands in the value of one that is."""
        used = self.quantities.used
        pending = [name for name in self._typed if name in used]
        while pending:
            newly_used = self._typed[pending.pop()].symbols - used
            used.update(newly_used)
            pending += [name for name in newly_used if name in self._typed]

    def _refuse_bound_symbols(self, typed: _TypedValue) -> None:
        bound = sorted(typed.symbols & self.quantities.bound.keys())
        if bound:
            cause = f"{typed.text} uses {listed(bound, 'and')}, which the beam has already given."
            raise ProblemError(cause, "Give the beam's rigidity under `values` too.")


class _AssumedInequality(NamedTuple):
    """One link of a chain such as 0 < a ≤ L."""

    node: Text  # the whole chain
    smaller: Scalar
    larger: Scalar
    or_equal: bool


class _BareBound(NamedTuple):
    """A number with no unit in an assumption, with the dimension and the symbols of what it is compared to."""

    text: Text
    form: DimensionForm
    symbols: frozenset[str]


class AssumeReader:
    """Reads the inequalities under `assume`, and hands them to `ordering`."""

    def __init__(self, quantities: QuantityReader, ordering: PositionOrder) -> None:
        self.quantities = quantities
        self.ordering = ordering
        self.pairs: list[tuple[Scalar, Scalar]] = []  # what was assumed, each as (smaller, larger)
        self.symbols: dict[str, Text] = {}  # each with an assumption in which it stands
        self._postponed: list[_AssumedInequality] = []
        self._bare_numbers: list[_BareBound] = []

    def read(self, nodes: list[Text], names: PositionNames, faults: ErrorCollector) -> None:
        """Read all the assumptions, and take those that are about positions. `take_the_rest` takes the others."""
        inequalities = []
        for node in nodes:
            with faults.at(node.line):
                inequalities += self._read_chain(node, names)

        symbols_of_sizes = self._symbols_of_sizes()
        about_positions = []
        for inequality in inequalities:
            if symbols_of_sizes.isdisjoint(symbols_in(inequality.smaller, inequality.larger)):
                about_positions.append(inequality)
            else:
                self._postponed.append(inequality)
        self._take(about_positions, faults)

    def take_the_rest(self, faults: ErrorCollector) -> None:
        """Take the assumptions about loads, such as P > wL.

        They wait until the positions are in order, since they would only slow that work.
        """
        self._take(self._postponed, faults)

    def check_uses(self, faults: ErrorCollector) -> None:
        """Check, when all else is read, that the symbols are in use and that the bare numbers may be bare."""
        used = self.quantities.used
        if not faults:
            for name, node in self.symbols.items():
                if name not in used:
                    faults.record(unused(name, f"appears in the assumption {node}", used), node.line)
        for text, form, symbols in self._bare_numbers:
            with faults.at(text.line):
                self.quantities.check_bare(text, form, "position", symbols)

    def _symbols_of_sizes(self) -> set[str]:
        """The symbols of loads and rigidities: those that stand in no length, position or value."""
        prescan = self.quantities.prescan
        in_sizes: set[str] = set()
        in_lengths: set[str] = set()
        for scanned in (*prescan.quantities, *prescan.positions):
            if scanned.dimension in (LENGTH, None):
                in_lengths.update(scanned.symbols)
            else:
                in_sizes.update(scanned.symbols)
        return in_sizes - in_lengths

    def _read_chain(self, node: Text, names: PositionNames) -> list[_AssumedInequality]:
        if len(node.text) > limits.EXPRESSION_LENGTH:
            raise past_limit(f"{node} is too long", f"{limits.EXPRESSION_LENGTH} characters", "Shorten it.")
        pieces = _RELATION.split(tidy(node.text))  # a side, a relation, a side, …
        texts = [node.part(piece) for piece in pieces[::2]]
        relations = pieces[1::2]
        has_empty_side = any(not text.text for text in texts)
        if not relations or "=" in relations or "≠" in relations or has_empty_side:
            raise ProblemError(f"{node} is not an inequality.", "Write it like `a < L/2`; `values` takes equalities.")

        sides = self._read_sides(node, texts, names)
        inequalities = []
        for (left, right), relation in zip(pairwise(sides), relations, strict=True):
            or_equal = "=" in relation
            if "<" in relation:
                inequalities.append(_AssumedInequality(node, smaller=left, larger=right, or_equal=or_equal))
            else:
                inequalities.append(_AssumedInequality(node, smaller=right, larger=left, or_equal=or_equal))
        return inequalities

    def _read_sides(self, node: Text, texts: list[Text], names: PositionNames) -> list[Scalar]:
        """Read the sides of a chain. The first that is no bare number sets the dimension of the others."""
        form: DimensionForm | None = None
        sides = []
        bare_numbers = []
        for text in texts:
            side = self.quantities.read_like(text, form, names)
            sides.append(side.value)
            if form is None:
                form = side.form
            if side.form is None and side.value:  # zero needs no unit
                bare_numbers.append(text)
            for name in sorted(symbols_in(side.value)):
                self.symbols[name] = node
        if form is not None:
            self._bare_numbers += [_BareBound(text, form, symbols_in(*sides)) for text in bare_numbers]
        return sides

    def _take(self, inequalities: list[_AssumedInequality], faults: ErrorCollector) -> None:
        if len(inequalities) > 1:
            self.ordering.try_to_assume(*(inequality.larger - inequality.smaller for inequality in inequalities))
        for inequality in inequalities:
            with faults.at(inequality.node.line):
                self._assume(inequality)

    def _assume(self, inequality: _AssumedInequality) -> None:
        node, smaller, larger, or_equal = inequality
        try:
            holds_as_equality = or_equal and self.ordering.known(smaller, larger) == 0
            if not holds_as_equality:
                self.ordering.assume(larger - smaller)
        except ContradictionError:
            hint = "Every symbol is positive; check it against the other assumptions and the `values`."
            raise ProblemError(f"The assumption {node} cannot hold.", hint) from None
        if smaller and (smaller, larger) not in self.pairs:
            self.pairs.append((smaller, larger))
