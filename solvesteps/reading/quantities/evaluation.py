"""The exact value of a parsed expression. Each step is checked against the limits before it can grow."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

from solvesteps.algebra.exact.elementary_functions import FUNCTIONS, sqrt
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, Symbolic, atoms_in, parts, symbol, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import Unit, Units
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit, quoted, two_readings
from solvesteps.reading.quantities.numerals import too_many_digits
from solvesteps.reading.quantities.parser import (
    Expression,
    ParsedCall,
    ParsedMeasure,
    ParsedName,
    ParsedNumber,
    ParsedPower,
    ParsedProduct,
    ParsedSum,
    ParsedSymbol,
    spelled,
    walk,
)
from solvesteps.reading.quantities.units import size_in

_LARGEST = 10**limits.DIGITS


def _too_large(text: str, limit: str) -> ProblemError:
    return past_limit(f"{quoted(text)} is too large an expression", limit, "Simplify it.")


def checked(value: Scalar, text: str) -> Scalar:
    if isinstance(value, Fraction):
        if abs(value.numerator) > _LARGEST or value.denominator > _LARGEST:
            raise too_many_digits(text)
        return value
    if len(value.terms) > limits.TERMS or sum(len(f) * n for f, n in value.below.items()) > limits.TERMS:
        raise _too_large(text, f"{limits.TERMS} terms")
    if sum(atom.kind not in ("symbol", "pi") for atom in value.atoms) > limits.FUNCTIONS:
        raise _too_large(text, f"{limits.FUNCTIONS} different roots and functions")
    for monomial, number in (*value.terms.items(), *(term for factor in value.below for term in factor)):
        checked(number, text)
        for atom, power in monomial:
            if atom.kind != "exp" and abs(power) > limits.DEGREE:
                raise _too_large(text, f"degree {limits.DEGREE}")
            if atom.kind == "exp" and _is_too_steep(atom.argument, power):
                hint = "Keep its argument small, and round it to three figures."
                limit = f"exp({limits.EXP_ARGUMENT})"
                raise past_limit(f"{quoted(text)} has too large or too fine an exponential", limit, hint)
    return value


def _is_too_steep(argument: Scalar, power: int) -> bool:
    numbers = parts(argument)[0].values() if symbols_in(argument) else [evaluate(argument)]
    sizes = (abs(number * power) for number in numbers)
    return abs(power) > limits.EXP_STEPS or max(sizes) > limits.EXP_ARGUMENT


@dataclass
class Evaluator:
    text: str
    units: Units | None
    clock: limits.Clock
    position_of: Callable[[str], Scalar] = symbol
    value_of: Callable[[str], Scalar] = symbol
    measured: list[tuple[Scalar, Unit]] = field(default_factory=list)  # each unit, with the number before it

    def value(self, expression: Expression) -> Scalar:
        match expression:
            case ParsedNumber(value):
                return self._checked(value)
            case ParsedProduct(factors):
                return self._product(factors)
            case ParsedMeasure(unit):
                return size_in(unit, self.units)
            case ParsedSymbol(name):
                return self.value_of(name)
            case ParsedName(name):
                return self.position_of(name)
            case ParsedSum(terms):
                total: Scalar = ZERO
                for sign, term in terms:
                    total = self._checked(total + self.value(term) * sign)
                return total
            case ParsedPower(base, exponent):
                return self._power(self.value(base), self.value(exponent))
            case ParsedCall(function, argument):
                return self._call(function, argument)

    def _checked(self, value: Scalar) -> Scalar:
        if isinstance(value, Symbolic):
            self.clock.check()
        return checked(value, self.text)

    def _product(self, factors: tuple[tuple[int, Expression], ...]) -> Scalar:
        result = self.value(factors[0][1])
        for power, factor in factors[1:]:
            if isinstance(factor, ParsedMeasure):
                self.measured.append((ONE if symbols_in(result) or power < 0 else result, factor.unit))
            value = self.value(factor)
            result = self._checked(result * (value if power > 0 else self._inverse(value)))
        return result

    def _factorable(self, value: Scalar) -> Scalar:
        """Division and roots factorise, whose cost grows steeply."""
        terms = parts(value)[0]
        roots = sum(atom.kind == "sqrt" for atom in atoms_in(value))
        if len(terms) << roots > limits.DIVISOR_TERMS and len(terms) > 1:
            raise _too_large(self.text, f"{limits.DIVISOR_TERMS} terms in a divisor or under a root")
        return value

    def _inverse(self, value: Scalar) -> Scalar:
        if not value:
            raise ProblemError(f"{quoted(self.text)} divides by zero.", "Check the divisor.")
        return self._checked(1 / self._factorable(value))

    def _power(self, base: Scalar, exponent: Scalar) -> Scalar:
        if not isinstance(exponent, Fraction) or exponent.denominator > 2:
            hint = "A power is a whole number or a half; write `exp(...)` for a power of e."
            raise ProblemError(f"{quoted(self.text)} has a power that cannot be worked exactly.", hint)
        if abs(exponent) > 4 * limits.DIGITS:
            raise past_limit(f"{quoted(self.text)} has too large a power", f"{limits.DIGITS} digits", "Check it.")
        if exponent.denominator == 2:
            base = self._root(base)
        if exponent < 0:
            base = self._inverse(base)
        if isinstance(base, Fraction):
            return self._checked(base ** abs(exponent.numerator))
        result: Scalar = ONE
        for _ in range(abs(exponent.numerator)):
            result = self._checked(result * base)
        return result

    def _root(self, value: Scalar) -> Scalar:
        if value and all(number < 0 for number in parts(value)[0].values()) and not parts(value)[1]:
            raise ProblemError(f"{quoted(self.text)} takes the root of a negative number.", "Check its signs.")
        if any(atom.kind == "sqrt" and not _is_flat(atom.argument) for atom in atoms_in(value)):
            raise _too_large(self.text, "one root inside another")
        return self._checked(sqrt(self._factorable(value)))

    def _call(self, function: str, argument: Expression) -> Scalar:
        value = self.value(argument)
        if function == "sqrt":
            return self._root(value)
        if any(atom.kind in ("sin", "cos", "exp") or not _is_flat(atom.argument) for atom in atoms_in(value)):
            raise ProblemError(f"{quoted(self.text)} has one function inside another.", "Simplify it.")
        plain = not any(isinstance(part, ParsedMeasure | ParsedSymbol | ParsedName) for part in walk(argument))
        if function != "exp" and plain and value and isinstance(value, Fraction):
            angle = spelled(argument)
            raise two_readings(f"{function}({angle})", f"{function}({angle} deg)", f"{function}({angle} rad)")
        return self._checked(FUNCTIONS[function](self._factorable(value)))


def _is_flat(value: Scalar) -> bool:
    return all(atom.kind in ("symbol", "pi") for atom in atoms_in(value))
