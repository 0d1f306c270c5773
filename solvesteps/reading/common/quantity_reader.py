"""Reads quantities in the light of their problem, and keeps what they show: conversions, symbols and dimensions."""

import re
from collections.abc import Callable, Set
from dataclasses import dataclass
from typing import Literal

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, atoms_in, symbol, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH, PURE, Conversion, Dimension, Unit
from solvesteps.reading.common.dimension_errors import missing_unit, unit_in_doubt, wrong_dimension
from solvesteps.reading.common.symbol_checks import NEED_NO_DECLARING, SymbolChecker
from solvesteps.reading.common.working_units import WorkingUnits
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import Reported
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.quantities import likely_typos
from solvesteps.reading.quantities.dimensions import DimensionForm, SymbolDimensions, form_of
from solvesteps.reading.quantities.disambiguation import AllowedReadings, choose_reading
from solvesteps.reading.quantities.evaluation import Evaluator, within_limits
from solvesteps.reading.quantities.parser import Choose, every_reading, parse
from solvesteps.reading.quantities.prescan import Prescan
from solvesteps.reading.quantities.syntax_tree import Expression, ParsedFactor, ParsedMeasure, ParsedProduct
from solvesteps.reading.quantities.tokens import FindName, Token
from solvesteps.reading.quantities.units import dimension_of, is_angle, size_in

# A `load` may have functions of symbols, and a `profile` may have x too. A `size` is a section's.
QuantityRole = Literal["plain", "position", "deflection", "slope", "size", "tapered size", "load", "profile"]
_ROLES_WITH_X = ("profile", "tapered size")
_LOAD_ROLES = ("load", *_ROLES_WITH_X)
_LIKE_RADIANS = re.compile("/|π|pi")  # 1/200 or 0.01 pi


@dataclass(frozen=True)
class PositionNames:
    """The names that a position may use."""

    find: FindName | None
    position_of: Callable[[str], Scalar]
    validate: Callable[[list[Token]], None] = lambda tokens: None


NO_NAMES = PositionNames(None, symbol)


@dataclass(frozen=True)
class ReadQuantity:
    """A quantity's value in the working units, with its dimension and the expression that it was read as."""

    value: Scalar
    form: DimensionForm | None  # None for a number with no unit, whose dimension is its neighbours'
    expression: Expression


class QuantityReader:
    """Turns the texts of one problem into exact values in its working units. `working` is None if it has no units."""

    def __init__(self, prescan: Prescan, working: WorkingUnits | None, *, all_declared: bool = True) -> None:
        self.prescan = prescan
        self.working = working
        self.units = working.units if working else None
        self.clock = limits.Clock()
        self.dimensions = _usual_dimensions(prescan, working)
        self.values: dict[str, Scalar] = {}
        self.bound: dict[str, Scalar] = {}  # letters that stand for something of the beam's
        self.used: set[str] = set()
        self._competing_units: dict[str, Unit] = {}  # of the symbols in sizes, moduli and slopes
        self._conversion_lines: dict[Conversion, int] = {}
        self._symbol_checker = SymbolChecker(prescan, working, all_declared=all_declared)

    def read(
        self, node: Text, dimension: Dimension, role: QuantityRole = "plain", names: PositionNames = NO_NAMES
    ) -> Scalar:
        """Read a quantity that must have this dimension, and note its symbols as used."""
        value = self._read_plain(node, dimension)
        if value is None:
            value = self._read_expression(node, form_of(dimension), role, names, open_dimension=False).value
            self.used |= symbols_in(value) - {"x"}
            self._note_competing_unit(value, dimension, role)
        return value

    def read_like(self, node: Text, form: DimensionForm | None, names: PositionNames = NO_NAMES) -> ReadQuantity:
        """Read a quantity whose dimension is still to be found, as in `values` and `assume`. See `check_bare`."""
        return self._read_expression(node, form, "position", names, open_dimension=True)

    def peek(self, node: Text, dimension: Dimension, role: QuantityRole) -> Scalar | None:
        """Give what a text would be as a quantity, with nothing noted of it. None if it would be refused."""
        try:
            return QuantityReader(self.prescan, self.working).read(node, dimension, role)
        except (ProblemError, Reported):
            return None

    def check_bare(self, node: Text, form: DimensionForm, role: QuantityRole, symbols: Set[str]) -> None:
        """Refuse a number that may not go without a unit, as the value of some `symbols` or a bound on them.

        Call it once the symbols' dimensions are known.
        """
        if self.working is None:
            return
        dimension = self.dimensions.known(form)
        for name in sorted(symbols & self._competing_units.keys()):
            unit = self._competing_units[name]
            if dimension == dimension_of(unit):
                raise unit_in_doubt(node.text, unit, self.working)
            if dimension != PURE:
                cause = f"{node} has no unit, and `units` does not settle that of {name}."
                raise ProblemError(cause, "Add its unit.")
        if dimension is None:
            return
        if dimension != LENGTH:
            role = "plain"
        if not self.working.allows_bare(dimension, role):
            raise missing_unit(node.text, dimension, role, self.working)

    def with_values(self, node: Text, expression: Expression, names: PositionNames = NO_NAMES) -> Scalar:
        """Work a quantity out again with the `values` put in, under the same limits."""

        def value_of(name: str) -> Scalar:
            if name in self.values:
                return self.values[name]
            return symbol(name)

        def position_of(name: str) -> Scalar:
            return substitute(names.position_of(name), self.values)

        try:
            return Evaluator(node.text, self.units, self.clock, position_of, value_of).value(expression)
        except ProblemError as error:
            raise ProblemError(f"With the `values` put in, {error.cause}", error.hint, node.line) from None

    def conversions(self) -> tuple[Conversion, ...]:
        """List the conversions to the working units so far, each once, in the file's order."""
        return tuple(sorted(self._conversion_lines, key=lambda conversion: self._conversion_lines[conversion]))

    def _note_competing_unit(self, value: Scalar, dimension: Dimension, role: QuantityRole) -> None:
        """Note the symbols whose bare values could be meant in the unit of `size`, `stress` or `slope`."""
        unit = self.working.competing_unit(dimension, role) if self.working else None
        names = symbols_in(value) - {"x"}
        if unit is None or (is_angle(unit) and len(names) > 1):  # a slope such as PL²/16EI is in radians
            return
        self._competing_units |= dict.fromkeys(names, unit)

    def _read_plain(self, node: Text, dimension: Dimension) -> Scalar | None:
        """The short way for a plain number and unit. None where anything else in the problem may change its meaning."""
        prescan = self.prescan
        plain = prescan.plain.get(node.text)
        if plain is None or prescan.decimal_comma:
            return None
        if "e" in node.text and prescan.symbols:  # the e of 2e3 may be a symbol
            return None

        number, phrase = plain
        if phrase is None:
            if self.working is None or not number:  # zero needs no unit
                return number
            return None
        unit = phrase.readings[0]
        if self.working is None or dimension_of(unit) != dimension:
            return None
        if prescan.declared and not phrase.certain:  # the unit's letters may be symbols
            return None
        self._note_conversion(number, unit, node)
        return number * size_in(unit, self.units)

    def _read_expression(
        self,
        node: Text,
        needed: DimensionForm | None,
        role: QuantityRole,
        names: PositionNames,
        *,
        open_dimension: bool,
    ) -> ReadQuantity:
        """The long way, for any quantity. An error that has no line takes the quantity's."""
        try:
            return self._interpret(node, needed, role, names, open_dimension=open_dimension)
        except ProblemError as error:
            raise ProblemError(error.cause, error.hint, error.line or node.line) from None

    def _interpret(
        self,
        node: Text,
        needed: DimensionForm | None,
        role: QuantityRole,
        names: PositionNames,
        *,
        open_dimension: bool,
    ) -> ReadQuantity:
        """Parse the text in every way that it allows, take the one with the right dimension, and work it out."""
        dimension = None if needed is None else self.dimensions.known(needed)
        expressions, tokens = self._parse_every_way(node, dimension, role, names)
        symbols = {token.text for token in tokens if token.kind == "symbol"}

        is_number = not any(token.kind in ("symbol", "unit", "name") for token in tokens)
        own_unit = self.working.own_unit(dimension, role) if self.working and is_number else None
        if own_unit:
            expressions = [self._in_own_unit(node, expression, own_unit) for expression in expressions]

        # In `values` and `assume`, a bare number takes its dimension from its neighbours.
        is_bare_number = open_dimension and is_number and not own_unit
        if is_bare_number:
            needed = None
        if open_dimension and dimension != LENGTH:
            allowed = self._allowed_readings(dimension, "plain")
        else:
            allowed = self._allowed_readings(dimension, role)
        reading = choose_reading(node.text, expressions, needed, self.dimensions, allowed)
        if reading is None:
            assert self.working is not None
            if symbols - {"x"}:
                self._symbol_checker.report_once(" ".join(sorted(symbols - {"x"})))
            raise wrong_dimension(node.text, expressions[0], dimension, role, self.dimensions, self.working)
        self.dimensions = reading.dimensions

        value = self._work_out(node, reading.expression, symbols, role, names)
        form = None if is_bare_number else reading.form
        return ReadQuantity(value, form, reading.expression)

    def _in_own_unit(self, node: Text, number: Expression, unit: Unit) -> Expression:
        """Put the unit of its kind on a bare number."""
        assert self.working is not None
        if is_angle(unit) and _LIKE_RADIANS.search(node.text):
            raise unit_in_doubt(f"({node.text})", unit, self.working)
        return ParsedProduct((ParsedFactor(1, number), ParsedFactor(1, ParsedMeasure(unit))))

    def _parse_every_way(
        self, node: Text, dimension: Dimension | None, role: QuantityRole, names: PositionNames
    ) -> tuple[list[Expression], list[Token]]:
        """Every expression that the text may mean, and the tokens of the reading that was tried last."""
        if role in _LOAD_ROLES:
            hint = "Give one value; a load that varies has its intensities under `start` and `end`."
            likely_typos.refuse_a_range(node.text, hint)
        tokens: list[Token] = []

        def one_reading(choose: Choose) -> Expression:
            nonlocal tokens
            self.clock.check()
            tokens = self._symbol_checker.tokens(node, dimension, names.find, choose)
            self._check_tokens(node, tokens, dimension, role, names)
            return parse(node.text, tokens, choose)

        expressions = every_reading(node.text, one_reading)
        return expressions, tokens

    def _check_tokens(
        self, node: Text, tokens: list[Token], dimension: Dimension | None, role: QuantityRole, names: PositionNames
    ) -> None:
        symbols = {token.text for token in tokens if token.kind == "symbol"}
        if symbols:
            names.validate(tokens)
            self._symbol_checker.check_symbols(node, tokens, dimension, bound=self.bound, allow_x=role in _ROLES_WITH_X)
            self._symbol_checker.check_count(self.used | symbols)
        likely_typos.refuse_doubtful_symbols(node.text, tokens, self.prescan)
        if self.units:
            likely_typos.refuse_doubtful_units(node.text, tokens, self.units, self.prescan)

    def _allowed_readings(self, dimension: Dimension | None, role: QuantityRole) -> AllowedReadings:
        if self.working is None:
            return AllowedReadings(units=None, bare=True, plain_x=False)
        return AllowedReadings(
            units=self.units,
            bare=dimension is not None and self.working.allows_bare(dimension, role),
            plain_x=role in _ROLES_WITH_X and self.working.allows_bare(LENGTH, "position"),
            position=role == "position",
        )

    def _work_out(
        self, node: Text, expression: Expression, symbols: set[str], role: QuantityRole, names: PositionNames
    ) -> Scalar:
        """The value of the chosen reading, with the bound letters put in."""
        evaluator = Evaluator(node.text, self.units, self.clock, names.position_of)
        value = evaluator.value(expression)
        if not symbols_in(value).isdisjoint(self.bound):
            value = within_limits(substitute(value, self.bound), node.text)

        if role not in _LOAD_ROLES and _has_transcendental(value):
            raise ProblemError(f"{node} has a sine, cosine or exponential of a symbol.", "Only a load may have one.")
        if not symbols.isdisjoint(self.values):
            self.with_values(node, expression, names)  # only for its errors, such as a division by zero
        for count, unit in evaluator.measured:
            self._note_conversion(count, unit, node)
        return value

    def _note_conversion(self, count: Scalar, unit: Unit, node: Text) -> None:
        """Keep a measure that was not typed in the working units, so that the page can show its conversion."""
        if self.units is None:
            return
        if all(name in (self.units.force, self.units.length, "rad") for name, _ in unit):
            return
        dimension = dimension_of(unit)
        if not count or dimension == PURE:
            return
        size = count if evaluate(count) > 0 else -count
        conversion = Conversion(size, unit, size * size_in(unit, self.units), dimension)
        self._conversion_lines.setdefault(conversion, node.line or 0)


def _usual_dimensions(prescan: Prescan, working: WorkingUnits | None) -> SymbolDimensions:
    """E and I always have their usual dimensions. A and G do in a problem with units that does not declare them."""
    dimensions = SymbolDimensions()
    for name, dimension in NEED_NO_DECLARING.items():
        if name in ("E", "I") or (working and name not in prescan.declared):
            dimensions.solved[name] = form_of(dimension)
    return dimensions


def _has_transcendental(value: Scalar) -> bool:
    """Whether a symbol stands inside a sine, a cosine or an exponential."""
    for atom in atoms_in(value):
        if not atom.symbols or atom.kind == "symbol":
            continue
        if atom.kind != "sqrt" or _has_transcendental(atom.argument):
            return True
    return False
