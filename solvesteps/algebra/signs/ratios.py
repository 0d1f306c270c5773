"""Polynomials that hang on one ratio of symbols, such as a/L or P/(wL). Their signs can be decided exactly.

For example, 3L² − 4a² is L²(3 − 4r²) with r = a/L, so its sign can change only at a zero of 3 − 4r².
"""

from fractions import Fraction
from math import gcd
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import clean_sum, close, constant_coefficients, evaluate, signum
from solvesteps.algebra.exact.numerical_roots import polynomial_zeros
from solvesteps.algebra.exact.polynomials import Monomial, plain_symbols, reciprocal, times
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, from_monomial, has_denominator, numerator_terms

SPAN_LETTERS = ("L", "l")


class RatioPolynomial(NamedTuple):
    """c₀ + c₁r + c₂r² + …, where r is the `ratio` and the `coefficients` have no symbols."""

    ratio: Scalar
    coefficients: list[Scalar]


def in_one_ratio(value: Scalar) -> RatioPolynomial | None:
    """Write a quantity as a positive monomial times a polynomial in one ratio, or return None if it is not one."""
    if has_denominator(value):
        return None
    constants = constant_coefficients(numerator_terms(value))
    if len(constants) < 2 or any(plain_symbols(monomial) != monomial for monomial in constants):
        return None

    # Any two terms tell what the ratio must be. Every other term must then be the first times a power of it.
    first, second, *_ = constants
    over_first = reciprocal(first)
    ratio = _usual_way_up(_in_lowest_powers(times(second, over_first)))
    coefficients = {}
    for monomial, constant in constants.items():
        power = _as_power_of(ratio, times(monomial, over_first))
        if power is None:
            return None
        coefficients[power] = constant
    powers = range(min(coefficients), max(coefficients) + 1)
    return RatioPolynomial(from_monomial(ratio), [coefficients.get(power, ZERO) for power in powers])


def _in_lowest_powers(monomial: Monomial) -> Monomial:
    """Return the simplest monomial of which this one is a power: a²/L² gives a/L."""
    divisor = gcd(*(power for _, power in monomial))
    return tuple((atom, power // divisor) for atom, power in monomial)


def _usual_way_up(ratio: Monomial) -> Monomial:
    """Of a ratio and its reciprocal, return the usual one: the span below, as in a/L, or else the first atom above."""
    for atom, power in ratio:
        if atom in SPAN_LETTERS:
            return ratio if power < 0 else reciprocal(ratio)
    _, first_power = ratio[0]
    return ratio if first_power > 0 else reciprocal(ratio)


def _as_power_of(ratio: Monomial, monomial: Monomial) -> int | None:
    """Return the n for which the monomial is ratioⁿ, or None if there is none."""
    if not monomial:
        return 0
    first_atom, first_power = ratio[0]
    exponent = dict(monomial).get(first_atom, 0) // first_power
    if monomial != tuple((atom, power * exponent) for atom, power in ratio):
        return None
    return exponent


def is_inside(value: Fraction, low: Scalar, high: Scalar | None) -> bool:
    """Tell whether a number is between the limits, and not on one. None is no upper limit."""
    if not _is_clearly_greater(value, evaluate(low)):
        return False
    return high is None or _is_clearly_greater(evaluate(high), value)


def _is_clearly_greater(left: Fraction, right: Fraction) -> bool:
    return left > right and not close(left, right)


def steady_sign(coefficients: list[Scalar], low: Scalar, high: Scalar | None) -> int | None:
    """Return the sign of c₀ + c₁r + … between the limits, or None if it has a zero there."""
    numbers = [evaluate(coefficient) for coefficient in coefficients]
    for zero in polynomial_zeros(numbers):
        if not zero.imaginary and is_inside(zero.real, low, high):
            return None
    # With no zero between the limits, any one point there gives the sign at all of them.
    if high is None:
        point = evaluate(low) + 1
    else:
        point = (evaluate(low) + evaluate(high)) / 2
    return signum(clean_sum([number * point**power for power, number in enumerate(numbers)]))
