"""An expression typed against a problem that is already read, such as a student's answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ONE, Scalar, symbol
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH, Dimension
from solvesteps.model.problem import Problem
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import quoted, two_readings
from solvesteps.reading.quantities import parser, symbol_names
from solvesteps.reading.quantities.evaluation import Evaluator
from solvesteps.reading.quantities.tokens import Lexicon, Token, tokenise
from solvesteps.reading.quantities.units import UnitPhrase, dimension_of, is_angle


class StudentExpression(NamedTuple):
    value: Scalar  # in working units
    expression: parser.Expression
    fits: bool  # it has no unit, or one of the right kind


@dataclass(frozen=True)
class StudentExpressionReader:
    """`symbols` and `variables` map the identity of a letter to its name. A variable is never a divisor."""

    problem: Problem
    symbols: Mapping[str, str]
    variables: Mapping[str, str] = field(default_factory=dict)

    def read(self, text: str, dimension: Dimension | None) -> StudentExpression:
        """The one reading with the right dimension, or else the only one there is."""
        readings = parser.every_reading(text, lambda choose: self._parsed(text, choose))
        readings = [parser.with_unit_outside(each) or each for each in readings]
        readings = [each for each in readings if not self._divides_by_a_variable(each)] or readings
        fitting = [each for each in readings if dimension in (None, self._dimension(each, symbols=True))]
        fitting = fitting or [each for each in readings if self._dimension(each, symbols=False) == dimension]
        plain = [
            each for each in readings if not any(isinstance(part, parser.ParsedMeasure) for part in parser.walk(each))
        ]
        chosen = fitting or plain or readings[:1]
        if len({self._value(text, each) for each in chosen}) > 1:
            raise two_readings(text, *(parser.spelled(each) for each in chosen[:2]))
        return StudentExpression(self._value(text, chosen[0]), chosen[0], bool(fitting or plain))

    def _name(self, typed: str) -> str | None:
        identity = symbol_names.identity(typed)
        return self.variables.get(identity) or self.symbols.get(identity)

    def _parsed(self, text: str, choose: parser.Choose) -> parser.Expression:
        def is_unit(phrase: UnitPhrase, before: Token) -> bool:
            if not all(self._name(letter) for letter in phrase.text if letter.isalpha()):
                return True
            return self.problem.units is not None and before.kind in ("number", "close") and bool(choose(2))

        tokens = tokenise(text, Lexicon(is_unit, {*self.symbols.values(), "x"} - {"E", "I"}))
        for token in tokens:
            if token.kind == "symbol" and not self._name(token.text):
                raise ProblemError(f"{quoted(token.word)} is not a unit or one of the problem's symbols.", "Check it.")
            if token.phrase and self.problem.units is None and not is_angle(token.phrase.readings[0]):
                raise ProblemError(f"It has the unit {quoted(token.text)}, and the problem has none.", "Leave it out.")
        return parser.parse(text, tokens, choose)

    def _divides_by_a_variable(self, expression: parser.Expression) -> bool:
        products = (part for part in parser.walk(expression) if isinstance(part, parser.ParsedProduct))
        below = (
            part for each in products for power, factor in each.factors if power < 0 for part in parser.walk(factor)
        )
        return any(
            isinstance(part, parser.ParsedSymbol) and symbol_names.identity(part.name) in self.variables
            for part in below
        )

    def _dimension(self, expression: parser.Expression, *, symbols: bool) -> tuple[float, float] | None:
        """That of the units in it, and of its `symbols` if they count."""
        match expression:
            case parser.ParsedMeasure(unit):
                return dimension_of(unit)
            case parser.ParsedSymbol(typed) if symbols:
                name = self._name(typed) or ""
                return LENGTH if name == "x" else self.problem.dimensions.get(name)
            case parser.ParsedSum(terms):
                found = {self._dimension(term, symbols=symbols) for _, term in terms}
                return found.pop() if len(found) == 1 else None
            case parser.ParsedProduct(factors):
                each = [(power, self._dimension(factor, symbols=symbols)) for power, factor in factors]
                sized = [(power, size) for power, size in each if size is not None]
                total = sum(n * size[0] for n, size in sized), sum(n * size[1] for n, size in sized)
                return total if len(sized) == len(each) else None
            case parser.ParsedPower(base, _) | parser.ParsedCall("sqrt", base):
                power = self._value("", expression.exponent) if isinstance(expression, parser.ParsedPower) else ONE / 2
                size = self._dimension(base, symbols=symbols)
                return (
                    (size[0] * float(power), size[1] * float(power)) if size and isinstance(power, Fraction) else None
                )
        return (0, 0)

    def _value(self, text: str, expression: parser.Expression) -> Scalar:
        def value_of(typed: str) -> Scalar:
            return symbol(self._name(typed) or typed)

        return Evaluator(text, self.problem.units, limits.Clock(), value_of=value_of).value(expression)
