"""An expression typed against a problem that is already read, such as a student's answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, TypeAlias, assert_never

from solvesteps.algebra.exact.rational_functions import Scalar, symbol
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH, PURE, Dimension
from solvesteps.model.problem import Problem
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import quoted, two_readings
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.evaluation import Evaluator
from solvesteps.reading.quantities.parser import Choose, every_reading, parse
from solvesteps.reading.quantities.syntax_tree import (
    Expression,
    ParsedCall,
    ParsedFactor,
    ParsedMeasure,
    ParsedName,
    ParsedNumber,
    ParsedPower,
    ParsedProduct,
    ParsedSum,
    ParsedSymbol,
    ParsedTerm,
    count_units,
    spelled,
    walk,
    with_unit_outside,
)
from solvesteps.reading.quantities.tokens import Lexicon, Token, tokenise
from solvesteps.reading.quantities.units import UnitPhrase, dimension_of, is_angle

# Powers of force and of length, as in a `Dimension`, except that a root may make them fractions.
_FractionalDimension: TypeAlias = tuple[float, float]


class StudentExpression(NamedTuple):
    """An expression as it was read."""

    value: Scalar  # in working units
    expression: Expression
    fits: bool  # it has no unit, or one of the right kind


@dataclass(frozen=True)
class StudentExpressionReader:
    """Reads expressions in the symbols and the units of a problem.

    `symbols` and `variables` map the identity of a letter to its name. A variable is never a divisor.
    """

    problem: Problem
    symbols: Mapping[str, str]
    variables: Mapping[str, str] = field(default_factory=dict)

    def read(self, text: str, dimension: Dimension | None) -> StudentExpression:
        """Read a text as the one reading with the right dimension, or else as the only one there is."""
        readings = self._readings(text)
        candidates = self._with_dimension(readings, dimension)
        if not candidates:
            candidates = [reading for reading in readings if count_units(reading) == 0]
        if not candidates:
            return StudentExpression(self._value(text, readings[0]), readings[0], fits=False)

        values = [self._value(text, candidate) for candidate in candidates]
        if len(set(values)) > 1:
            raise two_readings(text, spelled(candidates[0]), spelled(candidates[1]))
        return StudentExpression(values[0], candidates[0], fits=True)

    def _readings(self, text: str) -> list[Expression]:
        """List the readings of a text. Those that divide by a variable are left out, if there are others."""
        parsed = every_reading(text, lambda choose: self._parse(text, choose))
        readings = [with_unit_outside(reading) or reading for reading in parsed]
        likely = [reading for reading in readings if not self._divides_by_a_variable(reading)]
        return likely or readings

    def _with_dimension(self, readings: list[Expression], needed: Dimension | None) -> list[Expression]:
        """Keep the readings that have a dimension: with their symbols counted, or failing that by their units alone."""
        fitting = []
        for reading in readings:
            dimension = self._dimension(reading, count_symbols=True)
            if needed is None or dimension == needed:
                fitting.append(reading)
        if fitting:
            return fitting
        return [reading for reading in readings if self._dimension(reading, count_symbols=False) == needed]

    def _name(self, typed: str) -> str | None:
        """Return the problem's name for a symbol or a variable, or None if it has no such thing."""
        identity = symbol_names.identity(typed)
        return self.variables.get(identity) or self.symbols.get(identity)

    def _parse(self, text: str, choose: Choose) -> Expression:
        def is_unit(phrase: UnitPhrase, before: Token) -> bool:
            could_be_symbols = all(self._name(letter) for letter in phrase.text if letter.isalpha())
            if not could_be_symbols:
                return True
            if self.problem.units is None or not before.ends_an_amount:
                return False
            return choose(2) == 1  # it is read both ways

        symbols = {*self.symbols.values(), "x"} - {"E", "I"}
        tokens = tokenise(text, Lexicon(is_unit, symbols))
        for token in tokens:
            if token.kind == "symbol" and not self._name(token.text):
                raise ProblemError(f"{quoted(token.word)} is not a unit or one of the problem's symbols.", "Check it.")
            if token.phrase and self.problem.units is None and not is_angle(token.phrase.readings[0]):
                raise ProblemError(f"It has the unit {quoted(token.text)}, and the problem has none.", "Leave it out.")
        return parse(text, tokens, choose)

    def _divides_by_a_variable(self, expression: Expression) -> bool:
        for part in walk(expression):
            if not isinstance(part, ParsedProduct):
                continue
            for power, factor in part.factors:
                if power < 0 and self._has_a_variable(factor):
                    return True
        return False

    def _has_a_variable(self, expression: Expression) -> bool:
        names = (part.name for part in walk(expression) if isinstance(part, ParsedSymbol))
        return any(symbol_names.identity(name) in self.variables for name in names)

    def _dimension(self, expression: Expression, *, count_symbols: bool) -> _FractionalDimension | None:
        """Return the dimension of an expression's units, and of its symbols if they count. None if there is no one."""
        match expression:
            case ParsedMeasure(unit):
                return dimension_of(unit)
            case ParsedSymbol(typed) if count_symbols:
                return self._dimension_of_symbol(typed)
            case ParsedSum(terms):
                return self._dimension_of_sum(terms, count_symbols=count_symbols)
            case ParsedProduct(factors):
                return self._dimension_of_product(factors, count_symbols=count_symbols)
            case ParsedPower(base, exponent):
                power = self._value("", exponent)
                return _raised(self._dimension(base, count_symbols=count_symbols), power)
            case ParsedCall("sqrt", argument):
                return _raised(self._dimension(argument, count_symbols=count_symbols), Fraction(1, 2))
            case ParsedNumber() | ParsedSymbol() | ParsedName() | ParsedCall():
                return PURE
            case _:
                assert_never(expression)

    def _dimension_of_symbol(self, typed: str) -> Dimension | None:
        name = self._name(typed) or ""
        if name == "x":
            return LENGTH
        return self.problem.dimensions.get(name)

    def _dimension_of_sum(self, terms: tuple[ParsedTerm, ...], *, count_symbols: bool) -> _FractionalDimension | None:
        dimensions = {self._dimension(term.expression, count_symbols=count_symbols) for term in terms}
        if len(dimensions) > 1:
            return None
        return dimensions.pop()

    def _dimension_of_product(
        self, factors: tuple[ParsedFactor, ...], *, count_symbols: bool
    ) -> _FractionalDimension | None:
        dimensions = [self._dimension(factor.expression, count_symbols=count_symbols) for factor in factors]
        forces, lengths = [], []
        for factor, dimension in zip(factors, dimensions, strict=True):
            if dimension is None:
                return None
            force, length = dimension
            forces.append(factor.power * force)
            lengths.append(factor.power * length)
        return sum(forces), sum(lengths)

    def _value(self, text: str, expression: Expression) -> Scalar:
        def value_of(typed: str) -> Scalar:
            return symbol(self._name(typed) or typed)

        evaluator = Evaluator(text, self.problem.units, limits.Clock(), value_of=value_of)
        return evaluator.value(expression)


def _raised(dimension: _FractionalDimension | None, power: Scalar) -> _FractionalDimension | None:
    if dimension is None or not isinstance(power, Fraction):
        return None
    force, length = dimension
    return force * float(power), length * float(power)
