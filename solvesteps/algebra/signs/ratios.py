"""Polynomials that hang on one ratio of symbols, such as a/L or P/(wL). Their signs can be decided exactly."""

from fractions import Fraction
from math import gcd

from solvesteps.algebra.exact.evaluation import clean_sum, close, evaluate
from solvesteps.algebra.exact.numerical_roots import polynomial_zeros
from solvesteps.algebra.exact.polynomials import Monomial, Terms, reciprocal, times
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, from_monomial, from_terms, parts


def _upright(monomial: Monomial) -> Monomial:
    """Of a ratio and its reciprocal, the usual one: a/L and P/(wL), with the span below."""
    span = [power for atom, power in monomial if atom in ("L", "l")]
    return reciprocal(monomial) if (span[0] > 0 if span else monomial[0][1] < 0) else monomial


def in_one_ratio(value: Scalar) -> tuple[Scalar, list[Scalar]] | None:
    """The ratio r, and the constants c₀, c₁, …, such that value = (a positive monomial) · Σ cᵢ rⁱ."""
    terms, below = parts(value)
    groups: dict[Monomial, Terms] = {}
    for monomial, number in terms.items():
        symbolic = tuple(pair for pair in monomial if pair[0].symbols)
        groups.setdefault(symbolic, {})[times(monomial, reciprocal(symbolic))] = number
    if below or len(groups) < 2 or any(atom.kind != "symbol" for m in groups for atom, _ in m):
        return None
    first, second, *_ = groups
    step = times(second, reciprocal(first))
    common = gcd(*(power for _, power in step))
    step = _upright(tuple((atom, power // common) for atom, power in step))
    coefficients = {}
    for monomial, group in groups.items():
        offset = times(monomial, reciprocal(first))
        power = dict(offset).get(step[0][0], 0) // step[0][1]
        if offset != tuple((atom, n * power) for atom, n in step if power):
            return None
        coefficients[power] = from_terms(group)
    powers = range(min(coefficients), max(coefficients) + 1)
    return from_monomial(step), [coefficients.get(power, ZERO) for power in powers]


def is_inside(value: Fraction, low: Scalar, high: Scalar | None) -> bool:
    above = value > evaluate(low) and not close(value, evaluate(low))
    return above and (high is None or (value < evaluate(high) and not close(value, evaluate(high))))


def steady_sign(coefficients: list[Scalar], low: Scalar, high: Scalar | None) -> int | None:
    """The sign of the polynomial between the limits, if it has no zero there."""
    numbers = [evaluate(coefficient) for coefficient in coefficients]
    if any(not imaginary and is_inside(real, low, high) for real, imaginary in polynomial_zeros(numbers)):
        return None
    point = evaluate(low) + 1 if high is None else (evaluate(low) + evaluate(high)) / 2
    value = clean_sum([number * point**power for power, number in enumerate(numbers)])
    return (value > 0) - (value < 0)
