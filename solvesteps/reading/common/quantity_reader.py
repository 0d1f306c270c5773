"""Reads quantities in the light of their problem, and keeps what they show: conversions, symbols and dimensions."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, atoms_in, symbol, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import AREA, INERTIA, LENGTH, MODULUS, PURE, Conversion, Dimension, Unit
from solvesteps.reading.common.dimension_errors import missing_unit, wrong_dimension
from solvesteps.reading.common.working_units import WorkingUnits
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import Reported, on_line, past_limit, quoted, two_readings
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.quantities import likely_typos, symbol_names
from solvesteps.reading.quantities.dimensions import Dimensions, Form, form_of
from solvesteps.reading.quantities.disambiguation import AllowedReadings, choose_reading
from solvesteps.reading.quantities.evaluation import Evaluator, checked
from solvesteps.reading.quantities.parser import Choose, Expression, every_reading, parse
from solvesteps.reading.quantities.prescan import Prescan, suggests_units, symbols_of
from solvesteps.reading.quantities.tokens import FindName, Lexicon, Token, tokenise
from solvesteps.reading.quantities.units import UnitPhrase, dimension_of, is_angle, size_in

# A `load` may have functions of symbols, and a `profile` may have x too.
QuantityRole = Literal["plain", "position", "deflection", "load", "profile"]
_NEED_NO_DECLARING = {"E": MODULUS, "I": INERTIA, "A": AREA, "G": MODULUS}


@dataclass(frozen=True)
class Names:
    """The names that a position may use."""

    find: FindName | None
    position_of: Callable[[str], Scalar]
    validate: Callable[[list[Token]], None] = lambda tokens: None


NO_NAMES = Names(None, symbol)


@dataclass(frozen=True)
class ReadQuantity:
    value: Scalar
    form: Form | None  # None for a number with no unit, whose dimension is its neighbours'
    expression: Expression


class QuantityReader:
    def __init__(self, survey: Prescan, working: WorkingUnits | None, *, all_declared: bool = True) -> None:
        self.survey, self.working = survey, working
        self.units = working.units if working else None
        self.clock = limits.Clock()
        self.dimensions = Dimensions()
        self.values: dict[str, Scalar] = {}
        self.bound: dict[str, Scalar] = {}  # letters that stand for something of the beam's
        self.used: set[str] = set()
        self.typed_decimal = False
        self._conversions: dict[Conversion, int] = {}
        self._blamed: set[str] = set()
        self._all_declared = all_declared
        for name, dimension in _NEED_NO_DECLARING.items():
            if name in "EI" or (working and name not in survey.declared):
                self.dimensions.solved[name] = form_of(dimension)

    def conversions(self) -> tuple[Conversion, ...]:
        return tuple(sorted(self._conversions, key=self._conversions.__getitem__))

    def read(self, node: Text, dimension: Dimension, role: QuantityRole = "plain", names: Names = NO_NAMES) -> Scalar:
        if (value := self._plain(node, dimension)) is not None:
            return value
        value = self._read(node, form_of(dimension), role, names, loose=False).value
        self.used |= symbols_in(value) - {"x"}
        return value

    def _plain(self, node: Text, dimension: Dimension) -> Scalar | None:
        """The short way for a plain number and unit, where nothing else in the problem can change its meaning."""
        plain = self.survey.plain.get(node.text)
        if plain is None or self.survey.decimal_comma or ("e" in node.text and self.survey.symbols):
            return None
        number, phrase = plain
        if phrase is None:
            return number if self.working is None or not number else None
        unit = phrase.readings[0]
        if self.working is None or dimension_of(unit) != dimension or (self.survey.declared and not phrase.certain):
            return None
        self._note_conversion(number, unit, node)
        return number * size_in(unit, self.units)

    def peek(self, node: Text, dimension: Dimension, role: QuantityRole) -> Scalar | None:
        """What a text would be as a quantity, with nothing noted of it."""
        try:
            return QuantityReader(self.survey, self.working).read(node, dimension, role)
        except (ProblemError, Reported):
            return None

    def read_like(self, node: Text, form: Form | None, names: Names = NO_NAMES) -> ReadQuantity:
        """A quantity whose dimension is still to be found, as in `values` and `assume`. See `check_bare`."""
        return self._read(node, form, "position", names, loose=True)

    def check_bare(self, node: Text, form: Form, role: QuantityRole) -> None:
        """Once the symbols' dimensions are known: may this number go without a unit?"""
        dimension = self.dimensions.known(form)
        role = role if dimension == LENGTH else "plain"
        if self.working and dimension is not None and not self.working.allows_bare(dimension, role):
            raise missing_unit(node.text, dimension, role, self.working)

    def with_values(self, node: Text, expression: Expression, names: Names = NO_NAMES) -> Scalar:
        """Worked again with the values in, under the same limits."""

        def value_of(name: str) -> Scalar:
            return self.values[name] if name in self.values else symbol(name)

        def position_of(name: str) -> Scalar:
            return substitute(names.position_of(name), self.values)

        try:
            return Evaluator(node.text, self.units, self.clock, position_of, value_of).value(expression)
        except ProblemError as error:
            raise ProblemError(f"With the `values` put in, {error.cause}", error.hint, node.line) from None

    def _read(self, node: Text, needed: Form | None, role: QuantityRole, names: Names, *, loose: bool) -> ReadQuantity:
        try:
            return self._interpret(node, needed, role, names, loose)
        except ProblemError as error:
            raise ProblemError(error.cause, error.hint, error.line or node.line) from None

    def _interpret(
        self, node: Text, needed: Form | None, role: QuantityRole, names: Names, loose: bool
    ) -> ReadQuantity:
        dimension = None if needed is None else self.dimensions.known(needed)
        seen: list[Token] = []
        if role in ("load", "profile"):
            hint = "Give one value; a load that varies has its intensities under `start` and `end`."
            likely_typos.refuse_a_range(node.text, hint)

        def one_reading(choose: Choose) -> Expression:
            self.clock.check()
            seen[:] = self._tokens(node, dimension, names, choose)
            self._check_symbols(node, seen, dimension, role, names)
            likely_typos.vet_symbols(node.text, seen, self.survey)
            if self.units:
                likely_typos.vet_units(node.text, seen, self.units, self.survey)
            return parse(node.text, seen, choose)

        expressions = every_reading(node.text, one_reading)
        symbols = {token.text for token in seen if token.kind == "symbol"}
        number = loose and not any(token.kind in ("symbol", "unit", "name") for token in seen)
        leeway = self._leeway(dimension, "plain" if loose and dimension != LENGTH else role)
        reading = choose_reading(node.text, expressions, None if number else needed, self.dimensions, leeway)
        if reading is None:
            assert self.working is not None
            self._blame(" ".join(sorted(symbols - {"x"})))
            raise wrong_dimension(node.text, expressions[0], dimension, role, self.dimensions, self.working)
        self.dimensions = reading.dimensions

        evaluator = Evaluator(node.text, self.units, self.clock, names.position_of)
        value = self._bind(node, evaluator.value(reading.expression))
        if role not in ("load", "profile") and _has_transcendental(value):
            raise ProblemError(f"{node} has a sine, cosine or exponential of a symbol.", "Only a load may have one.")
        if not symbols.isdisjoint(self.values):
            self.with_values(node, reading.expression, names)
        if symbols and role != "deflection":
            self.typed_decimal |= any(token.number.denominator > 1 and "/" not in token.text for token in seen)
        for count, unit in evaluator.measured:
            self._note_conversion(count, unit, node)
        return ReadQuantity(value, None if number else reading.form, reading.expression)

    def _leeway(self, dimension: Dimension | None, role: QuantityRole) -> AllowedReadings:
        if self.working is None:
            return AllowedReadings(None, True, False)
        bare = dimension is not None and self.working.allows_bare(dimension, role)
        plain_x = role == "profile" and self.working.allows_bare(LENGTH, "position")
        return AllowedReadings(self.units, bare, plain_x, role == "position")

    def _tokens(self, node: Text, dimension: Dimension | None, names: Names, choose: Choose) -> list[Token]:
        survey = self.survey

        def is_unit(phrase: UnitPhrase, before: Token) -> bool:
            if self.working is None:
                return suggests_units(phrase, before, dimension) and not symbols_of(phrase) <= survey.sure
            if not symbols_of(phrase) <= survey.declared:
                return True
            return before.kind in ("number", "close") and not choose(2)

        tokens = tokenise(node.text, Lexicon(is_unit, survey.declared, names.find, survey.decimal_comma))
        for token in tokens:
            if token.kind == "symbol":
                token.text = survey.spelled(token.text)
            elif token.phrase and self.working is None and not is_angle(token.phrase.readings[0]):
                hint = "Leave the unit out, or give units to the beam and its loads."
                raise ProblemError(f"{node} has a unit, but the rest of the problem has none.", hint)
            elif token.kind == "number":
                self._check_exponent(node, token.text)
        return tokens

    def _check_exponent(self, node: Text, number: str) -> None:
        """2E1 is twenty, unless E1 is a symbol."""
        found = re.search("[eE]", number)
        if (
            found
            and (tail := number[found.start() :])
            and not self.survey.symbols.isdisjoint((tail, tail[:2].rstrip("+-E")))
        ):
            before = number[: found.start()]
            power, product = f"{before}*10^({tail[1:]})", f"{before}*{tail}"
            raise two_readings(node.text, node.text.replace(number, power), node.text.replace(number, product))

    def _check_symbols(
        self, node: Text, tokens: list[Token], dimension: Dimension | None, role: QuantityRole, names: Names
    ) -> None:
        symbols = [token for token in tokens if token.kind == "symbol"]
        if not symbols:
            return
        names.validate(tokens)
        for word, run in groupby(symbols, key=lambda token: token.word):
            found = [token.text for token in run]
            if error := symbol_names.not_symbols(word):
                raise error
            for name in found:
                if name[0] == "x" and symbol_names.identity(name).partition("_")[0] == "x":
                    _check_x(node, name, role)
                elif name == "X" and role == "profile" and name not in self.survey.declared:
                    raise ProblemError(f"{node} has a capital X.", "Write `x` for the coordinate.")
                elif self.working and not (
                    name in self.survey.declared or name in _NEED_NO_DECLARING or name in self.bound
                ):
                    raise self._undeclared(node, word, name, dimension if len(tokens) == len(found) + 1 else None)
        if len(self.used.union(token.text for token in symbols) - {"x"}) > limits.SYMBOLS:
            self._blame("too many")
            raise past_limit("The problem has too many symbols", limits.SYMBOLS, "Put numbers in for some.")

    def _blame(self, cause: str) -> None:
        """One error is enough for a symbol, however often it is used."""
        if cause in self._blamed:
            raise Reported
        if cause:
            self._blamed.add(cause)

    def _undeclared(self, node: Text, word: str, name: str, dimension: Dimension | None) -> Exception:
        hint = symbol_names.unit_mend(word, dimension)
        if hint is None:
            if not self._all_declared:
                return Reported()
            self._blame(name)
            hint = f"Give {name} under `values`, or keep it symbolic with `symbols: [{name}]`."
            sign = self.survey.sign_of_units
            if sign and not sign[0].certain and sign[0].text != "m" and self.working and not self.working.stated:
                unit, text = sign[0].text, sign[1]
                hint += f" If {quoted(unit)} in {text}{on_line(text.line)} is no unit, put a `*` before it."
        inside = "" if word == node.text else f" in {node}"
        return ProblemError(
            f"{quoted(word)}{inside} is not a unit or a declared symbol, and the problem has units.", hint
        )

    def _bind(self, node: Text, value: Scalar) -> Scalar:
        if symbols_in(value).isdisjoint(self.bound):
            return value
        return checked(substitute(value, self.bound), node.text)

    def _note_conversion(self, count: Scalar, unit: Unit, node: Text) -> None:
        if self.units is None or all(name in (self.units.force, self.units.length, "rad") for name, _ in unit):
            return
        dimension = dimension_of(unit)
        if count and dimension != PURE:
            count = count if evaluate(count) > 0 else -count
            conversion = Conversion(count, unit, count * size_in(unit, self.units), dimension)
            self._conversions.setdefault(conversion, node.line or 0)


def _has_transcendental(value: Scalar) -> bool:
    atoms = (atom for atom in atoms_in(value) if atom.symbols and atom.kind != "symbol")
    return any(atom.kind != "sqrt" or _has_transcendental(atom.argument) for atom in atoms)


def _check_x(node: Text, name: str, role: QuantityRole) -> None:
    if name != "x":
        hint = "Write `x` for the distance from the left end, and `x^2` for its square."
        raise ProblemError(f"{quoted(name)} in {node} cannot be a symbol.", hint)
    if role != "profile":
        cause = f"{node} uses x, the coordinate, which may stand only in a distributed load or a rigidity."
        raise ProblemError(cause, "Use another letter for a symbol, `*` for times, or ask for the `elastic curve`.")
