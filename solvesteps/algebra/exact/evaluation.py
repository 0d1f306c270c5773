"""Values of exact quantities. Irrational ones become fractions of `DIGITS` digits, so one arithmetic serves all."""

from collections.abc import Callable, Iterable, Mapping
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import cache, lru_cache
from math import isqrt, lcm
from typing import Any, TypeAlias

import mpmath

from solvesteps.algebra.exact.elementary_functions import NotRealError, replace_atoms
from solvesteps.algebra.exact.polynomials import Atom, Monomial, Terms
from solvesteps.algebra.exact.rational_functions import (
    ONE,
    ZERO,
    Scalar,
    Symbolic,
    atoms_in,
    expanded_denominator,
    from_atom,
    from_terms,
)

DIGITS = 60
NOISE = Fraction(1, 10**40)  # a sum this much smaller than its terms is zero
NOISE_BITS = NOISE.denominator.bit_length()
PRECISE: Any = mpmath.mp.clone()  # a copy, so that other users of mpmath keep their own precision
PRECISE.dps = DIGITS

_ROOT_BITS = 200  # binary places of a square root, which make `DIGITS` digits
_MOST_EXACT_BITS = 100  # a longer denominator is taken to come from a rounded irrational
_CLOSENESS = 10**25  # numbers that differ by one part in this are equal
_SMALLEST_SCALE = Fraction(1, 1000)  # smaller numbers are compared to a part of this, so that noise is close to zero

Sample: TypeAlias = Mapping[str, Fraction]  # a number for each symbol
PreciseNumber: TypeAlias = Any  # a number of mpmath, which has no types


def to_precise(value: Fraction) -> PreciseNumber:
    """Convert a fraction to a number of mpmath."""
    return PRECISE.mpf(value.numerator) / value.denominator


def from_precise(value: PreciseNumber) -> Fraction:
    """Convert a number of mpmath to a fraction."""
    numerator, denominator = mpmath.libmp.to_rational(PRECISE.mpf(value)._mpf_)
    return Fraction(int(numerator), int(denominator))


def signum(value: Fraction) -> int:
    """Return the sign of a number: 1, 0 or −1."""
    if value.numerator > 0:
        return 1
    if value.numerator < 0:
        return -1
    return 0


def apply(function: str, argument: Fraction) -> Fraction:
    """Return the value of a named function at a number."""
    match function:
        case "abs":
            return abs(argument)
        case "sqrt" | "length":
            return _square_root(argument)
        case "exp":
            return from_precise(PRECISE.exp(to_precise(argument)))
        case "sin":
            return _sine_or_cosine(PRECISE.sin, argument)
        case "cos":
            return _sine_or_cosine(PRECISE.cos, argument)
        case _:
            raise ValueError(f"not a function: {function}")


def nth_root(value: Fraction, degree: int) -> Fraction:
    """Return the positive root of some degree of a number."""
    if degree == 2 or value < 0:
        return _square_root(value)
    return from_precise(PRECISE.root(to_precise(value), degree))


def _square_root(value: Fraction) -> Fraction:
    """Return √(p/q) as √(pq)/q, worked in whole numbers, so that the root of a perfect square is exact."""
    if value < 0:
        raise NotRealError
    radicand = (value.numerator * value.denominator) << (2 * _ROOT_BITS)
    return Fraction(isqrt(radicand), value.denominator << _ROOT_BITS)


def _sine_or_cosine(function: Callable[[PreciseNumber], PreciseNumber], angle: Fraction) -> Fraction:
    value = from_precise(function(to_precise(angle)))
    if abs(value) < NOISE * abs(angle):
        return ZERO  # sin π, with π rounded
    return value


def clean_sum(addends: list[Fraction]) -> Fraction:
    """Add up numbers, and return zero if all that is left is the noise of rounded irrationals."""
    if len(addends) == 1:
        return addends[0]
    denominator = lcm(*[addend.denominator for addend in addends])  # one reduction, not one for each term
    numerator = sum([addend.numerator * (denominator // addend.denominator) for addend in addends])
    result = Fraction(numerator, denominator)
    if result.denominator.bit_length() <= _MOST_EXACT_BITS:
        return result
    largest = max(_binary_magnitude(addend) for addend in addends if addend)
    if _binary_magnitude(result) < largest - NOISE_BITS:
        return ZERO
    return result


def _binary_magnitude(value: Fraction) -> int:
    """Return log₂|value|, roughly."""
    return value.numerator.bit_length() - value.denominator.bit_length()


def evaluate(value: Scalar, sample: Sample | None = None) -> Fraction:
    """Return a quantity as a number. `sample` must give a number for each of its symbols."""
    if not isinstance(value, Symbolic):
        return value
    atom_values = {atom: _atom_value(atom, sample or {}) for atom in value.atoms}
    result = _polynomial_value(value.terms, atom_values)
    for factor, power in value.below.items():
        result /= _polynomial_value(dict(factor), atom_values) ** power
    return result


def _polynomial_value(terms: Terms, atom_values: Mapping[Atom, Fraction]) -> Fraction:
    addends = []
    for monomial, coefficient in terms.items():
        addend = coefficient
        for atom, power in monomial:
            addend *= atom_values[atom] ** power
        addends.append(addend)
    return clean_sum(addends)


def _atom_value(atom: Atom, sample: Sample) -> Fraction:
    if atom.kind == "symbol":
        return sample[atom]
    if atom.kind == "radical":
        return nth_root(evaluate(atom.argument, sample), atom.degree)
    if not atom.symbols:
        return _constant_value(atom)
    return apply(atom.kind, evaluate(atom.argument, sample))


@lru_cache(maxsize=1024)
def _constant_value(atom: Atom) -> Fraction:
    if atom.kind == "pi":
        return from_precise(PRECISE.pi)
    if atom.kind == "decimal":
        return evaluate(atom.argument)
    if atom.kind == "radical":
        return _atom_value(atom, {})
    return apply(atom.kind, evaluate(atom.argument))


def constant_coefficients(terms: Terms) -> dict[Monomial, Scalar]:
    """Collect the terms that are alike in their symbols: 2L + √3·L − πa gives {L: 2 + √3, a: −π}."""
    groups: dict[Monomial, Terms] = {}
    for monomial, coefficient in terms.items():
        symbolic_part = tuple([(atom, power) for atom, power in monomial if atom.symbols])
        constant_part = tuple([(atom, power) for atom, power in monomial if not atom.symbols])
        groups.setdefault(symbolic_part, {})[constant_part] = coefficient
    return {symbolic_part: from_terms(group) for symbolic_part, group in groups.items()}


def numeric_terms(terms: Terms) -> Terms:
    """Return the same polynomial, with surds, pi and decimals multiplied into its coefficients."""
    numeric: Terms = {}
    for monomial, constant in constant_coefficients(terms).items():
        coefficient = evaluate(constant)
        if coefficient:
            numeric[monomial] = coefficient
    return numeric


def approximate(value: Scalar) -> Scalar:
    """Return the quantity with only its symbols left exact: √2·L becomes 1.414…·L."""
    if not isinstance(value, Symbolic) or all(atom.symbols for atom in value.atoms):
        return value
    denominator = replace_atoms(expanded_denominator(value), _approximate_atom)
    return from_terms(numeric_terms(value.terms)) / denominator


def _approximate_atom(atom: Atom) -> Scalar:
    return from_atom(atom) if atom.symbols else _constant_value(atom)


def has_closed_form(value: Scalar) -> bool:
    """Tell whether a quantity is free of numbers that are known only by their digits."""
    return all(atom.kind != "decimal" and has_closed_form(atom.argument) for atom in atoms_in(value))


def is_long_surd(value: Scalar) -> bool:
    """Tell a number such as 1 − 1/√3 or √(1 − 4/√30), perhaps times symbols, from a plain surd such as 1/√3."""
    if not isinstance(value, Symbolic):
        return False
    surds = [atom for atom in value.atoms if atom.kind == "sqrt"]
    if not surds or any(atom.symbols for atom in surds) or len(constant_coefficients(value.terms)) > 1:
        return False
    return len(value.terms) > 1 or any(isinstance(atom.argument, Symbolic) for atom in surds)


def close(left: Fraction, right: Fraction) -> bool:
    """Tell whether two numbers are equal, to far more digits than a page shows and far fewer than are carried."""
    if left == right:
        return True
    return abs(left - right) * _CLOSENESS <= max(abs(left), abs(right), _SMALLEST_SCALE)


def is_zero_at(terms: Iterable[tuple[Fraction, int]], real: Fraction, imaginary: Fraction) -> bool:
    """Tell whether Σ size·z^power is nothing beside its terms, at the complex number z = real + i·imaginary.

    Each of `terms` is a size and a power. Decimals spare the reducing of long fractions.
    """
    with localcontext(Context(DIGITS)):
        x = Decimal(real.numerator) / real.denominator
        y = Decimal(imaginary.numerator) / imaginary.denominator
        real_parts = []
        imaginary_parts = []
        for size, power in terms:
            a = Decimal(size.numerator) / size.denominator
            b = Decimal(0)
            for _ in range(power):
                a, b = a * x - b * y, a * y + b * x  # (a + ib)(x + iy)
            real_parts.append(a)
            imaginary_parts.append(b)
        largest_term = max(abs(a) + abs(b) for a, b in zip(real_parts, imaginary_parts, strict=True))
        residual = max(abs(sum(real_parts, Decimal(0))), abs(sum(imaginary_parts, Decimal(0))))
        return residual * _CLOSENESS <= largest_term


def quadrature(
    function: Callable[[Fraction], Fraction], low: Fraction, high: Fraction, degree: int | None = None
) -> Fraction:
    """Integrate a smooth function to about 45 digits, or exactly if it is a polynomial of at most `degree`."""
    if degree is None:
        return _smooth_integral(function, low, high)
    width = high - low
    addends = [function(low + width * point) * weight for point, weight in _newton_cotes_rule(degree)]
    return clean_sum(addends) * width


def _smooth_integral(function: Callable[[Fraction], Fraction], low: Fraction, high: Fraction) -> Fraction:
    left, right = sorted((low, high))

    def integrand(point: PreciseNumber) -> PreciseNumber:
        within_limits = min(max(from_precise(point), left), right)  # rounding may put a point just outside
        return to_precise(function(within_limits))

    with PRECISE.workdps(50):
        limits = [to_precise(low), to_precise(high)]
        # Gauss's rule is the quicker, but only tanh-sinh copes with a root's infinite slope at an end.
        integral, error = PRECISE.quadgl(integrand, limits, error=True, maxdegree=5)
        if error <= abs(integral) * 1e-44:
            return from_precise(integral)
        return from_precise(PRECISE.quadts(integrand, limits))


@cache
def _newton_cotes_rule(degree: int) -> list[tuple[Fraction, Fraction]]:
    """Return the points and weights of Newton and Cotes's open rule on 0 to 1, which is exact up to `degree`.

    A point's weight is the integral of its Lagrange polynomial, which is 1 there and 0 at the other points.
    """
    points = [Fraction(2 * index + 1, 2 * degree + 2) for index in range(degree + 1)]
    rule = []
    for point in points:
        coefficients = _lagrange_polynomial(point, points)
        weight = sum((coefficient / (power + 1) for power, coefficient in enumerate(coefficients)), ZERO)
        rule.append((point, weight))
    return rule


def _lagrange_polynomial(point: Fraction, points: list[Fraction]) -> list[Fraction]:
    """Return c₀, c₁, … of the product of (x − other)/(point − other) over all the other points."""
    coefficients = [ONE]
    for other in points:
        if other == point:
            continue
        times_x = [ZERO, *coefficients]
        times_one = [*coefficients, ZERO]
        coefficients = [(a - other * b) / (point - other) for a, b in zip(times_x, times_one, strict=True)]
    return coefficients
