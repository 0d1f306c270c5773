"""`values` and `assume`: what the problem says of its symbols."""

import re
from collections.abc import Iterator
from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.signs.assumptions import Assumptions, ContradictionError
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH
from solvesteps.reading.common.position_order import Ordering
from solvesteps.reading.common.quantity_reader import Names, QuantityReader, ReadQuantity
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
from solvesteps.reading.quantities.dimensions import Form

_RELATION = re.compile("(<=|>=|=<|=>|<|>|=|≠)")
_Claim = tuple[Text, Scalar, Scalar, bool]


class ValuesReader:
    """Reads the values, each with those of the others put in, and hands them to `quantities`."""

    def __init__(self, entries: list[tuple[Text, Text]], quantities: QuantityReader, faults: ErrorCollector) -> None:
        self.quantities, self.faults = quantities, faults
        self._typed: dict[str, tuple[Text, ReadQuantity]] = {}
        for key, text in entries:
            name = quantities.survey.spelled(key.text)
            with faults.at(text.line):
                self._typed[name] = text, quantities.read_like(text, {name: 1})
        waiting = dict(self._typed)
        while ready := [name for name, (_, each) in waiting.items() if symbols_in(each.value).isdisjoint(waiting)]:
            for name in ready:
                text, quantity = waiting.pop(name)
                with faults.at(text.line):
                    self._give(name, text, quantities.with_values(text, quantity.expression))
        if waiting:
            cause = f"The values of {listed(waiting, 'and')} cannot be worked out, as a symbol hangs on itself."
            faults.add(cause, "Give it a number.", next(iter(waiting.values()))[0].line)

    def _give(self, name: str, text: Text, value: Scalar) -> None:
        if Assumptions().known_sign(value) in (0, -1):
            hint = "Every symbol is positive: put the sign or the direction where the symbol is used."
            raise ProblemError(f"The value of {name}, {text}, is not positive.", hint)
        self.quantities.values[name] = value

    def check_uses(self, in_positions: set[str]) -> None:
        """When all else is read: each value is of a symbol in use, and has a unit if that use needs one."""
        used = self.quantities.used
        for _ in self._typed:
            used.update(*(symbols_in(each.value) for name, (_, each) in self._typed.items() if name in used))
        sound = not self.faults
        for name, (text, quantity) in self._typed.items():
            with self.faults.at(text.line):
                if name not in used and sound:
                    raise unused(name, "has a value", used - self._typed.keys())
                if quantity.form is None:
                    self.quantities.check_bare(text, {name: 1}, "position" if name in in_positions else "plain")
                if own := symbols_in(quantity.value) & self.quantities.bound.keys():
                    cause = f"{text} uses {listed(sorted(own), 'and')}, which the beam has already given."
                    raise ProblemError(cause, "Give the beam's rigidity under `values` too.")


def unused(name: str, how: str, used: set[str]) -> ProblemError:
    hint = did_you_mean(nearest(name, sorted(used), 0.5), "Use it, or remove it.")
    return ProblemError(f"{quoted(name)} {how}, but the problem does not use that symbol.", hint)


class AssumeReader:
    def __init__(self, quantities: QuantityReader, ordering: Ordering) -> None:
        self.quantities, self.ordering = quantities, ordering
        self.pairs: list[tuple[Scalar, Scalar]] = []
        self.symbols: dict[str, Text] = {}
        self._of_sizes: list[_Claim] = []
        self._bare: list[tuple[Text, Form]] = []

    def read(self, nodes: list[Text], names: Names, faults: ErrorCollector) -> None:
        claims = []
        for node in nodes:
            with faults.at(node.line):
                claims += [(node, *claim) for claim in self._claims(node, names)]
        survey = self.quantities.survey
        sightings = (*survey.quantities, *survey.positions)
        sizes = {name for each in sightings for name in each.symbols}
        sizes.difference_update(*(each.symbols for each in sightings if each.dimension in (LENGTH, None)))
        self._of_sizes = [claim for claim in claims if not sizes.isdisjoint(symbols_in(*claim[1:3]))]
        self._take([claim for claim in claims if claim not in self._of_sizes], faults)

    def take_the_rest(self, faults: ErrorCollector) -> None:
        """Those of loads, such as P > wL, wait until the positions are in order: they would only slow that work."""
        self._take(self._of_sizes, faults)

    def _take(self, claims: list[_Claim], faults: ErrorCollector) -> None:
        if len(claims) > 1:
            self.ordering.try_to_assume(*(larger - smaller for _, smaller, larger, _ in claims))
        for node, smaller, larger, or_equal in claims:
            with faults.at(node.line):
                self._assume(node, smaller, larger, or_equal)

    def _claims(self, node: Text, names: Names) -> Iterator[tuple[Scalar, Scalar, bool]]:
        """Each link of a chain: the smaller, the larger, and whether they may be equal."""
        if len(node.text) > limits.EXPRESSION_LENGTH:
            raise past_limit(f"{node} is too long", f"{limits.EXPRESSION_LENGTH} characters", "Shorten it.")
        pieces = _RELATION.split(tidy(node.text))
        texts, relations = [node.part(piece) for piece in pieces[::2]], pieces[1::2]
        if not relations or {"=", "≠"} & set(relations) or not all(text.text for text in texts):
            raise ProblemError(f"{node} is not an inequality.", "Write it like `a < L/2`; `values` takes equalities.")
        form: Form | None = None
        sides = []
        for text in texts:
            sides.append(self.quantities.read_like(text, form, names))
            form = sides[-1].form if form is None else form
            self.symbols |= dict.fromkeys(sorted(symbols_in(sides[-1].value)), node)
        if form is not None:
            self._bare += [
                (text, form) for text, side in zip(texts, sides, strict=True) if side.form is None and side.value
            ]
        for (left, right), relation in zip(pairwise(side.value for side in sides), relations, strict=True):
            smaller, larger = (left, right) if "<" in relation else (right, left)
            yield smaller, larger, "=" in relation

    def _assume(self, node: Text, smaller: Scalar, larger: Scalar, or_equal: bool) -> None:
        try:
            if not (or_equal and self.ordering.known(smaller, larger) == 0):
                self.ordering.assume(larger - smaller)
        except ContradictionError:
            hint = "Every symbol is positive; check it against the other assumptions and the `values`."
            raise ProblemError(f"The assumption {node} cannot hold.", hint) from None
        if smaller and (smaller, larger) not in self.pairs:
            self.pairs.append((smaller, larger))

    def check_uses(self, faults: ErrorCollector) -> None:
        if not faults:
            for name, node in self.symbols.items():
                if name not in self.quantities.used:
                    faults.record(unused(name, f"stands in the assumption {node}", self.quantities.used), node.line)
        for text, form in self._bare:
            with faults.at(text.line):
                self.quantities.check_bare(text, form, "position")
