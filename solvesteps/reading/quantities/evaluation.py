"""The exact value of a parsed expression. Each step is checked against the limits before it can grow."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain
from typing import assert_never

from solvesteps.algebra.exact.elementary_functions import FUNCTIONS, sqrt
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.polynomials import Atom
from solvesteps.algebra.exact.rational_functions import (
    ONE,
    ZERO,
    Scalar,
    Symbolic,
    atoms_in,
    parts,
    symbol,
    symbols_in,
)
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import Unit, Units
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit, quoted, two_readings
from solvesteps.reading.quantities.numerals import too_many_digits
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
    spelled,
    walk,
)
from solvesteps.reading.quantities.units import size_in

_LARGEST_INTEGER = 10**limits.DIGITS
_LARGEST_EXPONENT = 4 * limits.DIGITS  # even a power of 2 has too many digits by then


def within_limits(value: Scalar, text: str) -> Scalar:
    """Return a value that is within the limits, and refuse any other. `text` is what it was read from."""
    if isinstance(value, Fraction):
        if abs(value.numerator) > _LARGEST_INTEGER or value.denominator > _LARGEST_INTEGER:
            raise too_many_digits(text)
        return value

    denominator_terms = sum(len(factor) * power for factor, power in value.below.items())
    if len(value.terms) > limits.TERMS or denominator_terms > limits.TERMS:
        raise _too_large(text, f"{limits.TERMS} terms")
    if sum(_is_function(atom) for atom in value.atoms) > limits.FUNCTIONS:
        raise _too_large(text, f"{limits.FUNCTIONS} different roots and functions")

    # The terms of the numerator, and then those of each factor of the denominator.
    for monomial, coefficient in chain(value.terms.items(), *value.below):
        within_limits(coefficient, text)
        for atom, power in monomial:
            _check_power(atom, power, text)
    return value


def _check_power(atom: Atom, power: int, text: str) -> None:
    if atom.kind != "exp":
        if abs(power) > limits.DEGREE:
            raise _too_large(text, f"degree {limits.DEGREE}")
    elif _is_too_steep(atom.argument, power):
        what = f"{quoted(text)} has too large or too fine an exponential"
        hint = "Keep its argument small, and round it to three figures."
        raise past_limit(what, f"exp({limits.EXP_ARGUMENT})", hint)


def _is_too_steep(argument: Scalar, power: int) -> bool:
    """Tell whether this power of exp(argument) is past the limits."""
    if symbols_in(argument):
        numerator, _ = parts(argument)
        coefficients = list(numerator.values())
    else:
        coefficients = [evaluate(argument)]
    if abs(power) > limits.EXP_STEPS:
        return True
    return max(abs(coefficient * power) for coefficient in coefficients) > limits.EXP_ARGUMENT


def _too_large(text: str, limit: str) -> ProblemError:
    return past_limit(f"{quoted(text)} is too large an expression", limit, "Simplify it.")


def _is_function(atom: Atom) -> bool:
    """Tell whether an atom is a root, a sine, a cosine or an exponential."""
    return atom.kind not in ("symbol", "pi")


def _has_function(value: Scalar) -> bool:
    return any(_is_function(atom) for atom in atoms_in(value))


def _is_plainly_negative(value: Scalar) -> bool:
    numerator, denominator = parts(value)
    if not value or denominator:
        return False
    return all(coefficient < 0 for coefficient in numerator.values())


@dataclass
class Evaluator:
    """Works out the exact value of one quantity, in the working units."""

    text: str  # as it was typed, for messages
    units: Units | None
    clock: limits.Clock
    position_of: Callable[[str], Scalar] = symbol  # of a named point
    value_of: Callable[[str], Scalar] = symbol  # of a symbol
    measured: list[tuple[Scalar, Unit]] = field(default_factory=list)  # each unit met, with the number before it

    def value(self, expression: Expression) -> Scalar:
        """Return the value of the quantity's expression, or of a part of it."""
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
                return self._sum(terms)
            case ParsedPower(base, exponent):
                return self._power(self.value(base), self.value(exponent))
            case ParsedCall("sqrt", argument):
                return self._root(self.value(argument))
            case ParsedCall(function, argument):
                return self._transcendental(function, argument)
            case _:
                assert_never(expression)

    def _checked(self, value: Scalar) -> Scalar:
        if isinstance(value, Symbolic):
            self.clock.check()
        return within_limits(value, self.text)

    def _sum(self, terms: tuple[ParsedTerm, ...]) -> Scalar:
        total: Scalar = ZERO
        for sign, term in terms:
            total = self._checked(total + self.value(term) * sign)
        return total

    def _product(self, factors: tuple[ParsedFactor, ...]) -> Scalar:
        product = self.value(factors[0].expression)
        for power, factor in factors[1:]:
            divides = power < 0
            if isinstance(factor, ParsedMeasure):
                has_no_number = divides or bool(symbols_in(product))
                number = ONE if has_no_number else product
                self.measured.append((number, factor.unit))
            value = self.value(factor)
            if divides:
                value = self._inverse(value)
            product = self._checked(product * value)
        return product

    def _check_factorable(self, value: Scalar) -> None:
        """Refuse a value that is too large to factorise, as division and roots do. The cost grows steeply."""
        numerator, _ = parts(value)
        if len(numerator) <= 1:
            return
        roots = sum(atom.kind == "sqrt" for atom in atoms_in(value))
        if len(numerator) * 2**roots > limits.DIVISOR_TERMS:
            raise _too_large(self.text, f"{limits.DIVISOR_TERMS} terms in a divisor or under a root")

    def _inverse(self, value: Scalar) -> Scalar:
        if not value:
            raise ProblemError(f"{quoted(self.text)} divides by zero.", "Check the divisor.")
        self._check_factorable(value)
        return self._checked(1 / value)

    def _power(self, base: Scalar, exponent: Scalar) -> Scalar:
        if not isinstance(exponent, Fraction) or exponent.denominator > 2:
            hint = "A power is a whole number or a half; write `exp(...)` for a power of e."
            raise ProblemError(f"{quoted(self.text)} has a power that cannot be worked exactly.", hint)
        if abs(exponent) > _LARGEST_EXPONENT:
            raise past_limit(f"{quoted(self.text)} has too large a power", f"{limits.DIGITS} digits", "Check it.")

        if exponent.denominator == 2:
            base = self._root(base)
        if exponent < 0:
            base = self._inverse(base)
        times = abs(exponent.numerator)
        if isinstance(base, Fraction):
            return self._checked(base**times)

        # One factor at a time, so that an expansion is stopped before it grows large.
        product: Scalar = ONE
        for _ in range(times):
            product = self._checked(product * base)
        return product

    def _root(self, value: Scalar) -> Scalar:
        if _is_plainly_negative(value):
            raise ProblemError(f"{quoted(self.text)} takes the root of a negative number.", "Check its signs.")
        if any(atom.kind == "sqrt" and _has_function(atom.argument) for atom in atoms_in(value)):
            raise _too_large(self.text, "one root inside another")
        self._check_factorable(value)
        return self._checked(sqrt(value))

    def _transcendental(self, function: str, argument: Expression) -> Scalar:
        """Work out a sine, a cosine or an exponential."""
        value = self.value(argument)
        if any(atom.kind in ("sin", "cos", "exp") or _has_function(atom.argument) for atom in atoms_in(value)):
            raise ProblemError(f"{quoted(self.text)} has one function inside another.", "Simplify it.")
        if function != "exp":
            _refuse_angle_without_unit(function, argument, value)
        self._check_factorable(value)
        return self._checked(FUNCTIONS[function](value))


def _refuse_angle_without_unit(function: str, argument: Expression, value: Scalar) -> None:
    """Refuse sin(30), which may be in degrees or radians. An angle with π or a symbol in it is in radians."""
    if not value or not isinstance(value, Fraction):
        return
    if any(isinstance(part, ParsedMeasure | ParsedSymbol | ParsedName) for part in walk(argument)):
        return
    angle = spelled(argument)
    raise two_readings(f"{function}({angle})", f"{function}({angle} deg)", f"{function}({angle} rad)")
