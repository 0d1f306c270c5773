"""From an expression in x to a series that can be integrated term by term."""

from solvesteps.algebra.exact.elementary_functions import exp
from solvesteps.algebra.exact.polynomials import Atom, Monomial, power_of, without
from solvesteps.algebra.exact.rational_functions import (
    ZERO,
    Scalar,
    expanded_denominator,
    from_monomial,
    numerator_terms,
    powers_of,
    symbols_in,
)
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.trig_exp_terms import ScaledWave, Wave


class NotIntegrableError(ArithmeticError):
    """It is not a sum of products of polynomials, and of sines, cosines and exponentials of linear arguments."""


def series_of(value: Scalar) -> Series:
    """Write a quantity in the symbol x as an expanded series. Raise `NotIntegrableError` if it is not one."""
    denominator = expanded_denominator(value)
    if "x" in symbols_in(denominator):
        raise NotIntegrableError
    terms = []
    for monomial, coefficient in numerator_terms(value).items():
        terms += _terms_of(coefficient / denominator, monomial)
    return Series(()).of(terms).expanded()


def _terms_of(coefficient: Scalar, monomial: Monomial) -> list[Term]:
    """Write coefficient·monomial as terms of a series. A product of sines and cosines becomes a sum of them."""
    power_of_x = power_of(monomial, "x")
    if power_of_x < 0:
        raise NotIntegrableError
    constant_part = tuple((atom, power) for atom, power in monomial if "x" not in atom.symbols)
    functions_of_x = [(atom, power) for atom, power in without(monomial, "x") if "x" in atom.symbols]

    waves = [ScaledWave(coefficient * from_monomial(constant_part), Wave())]
    for atom, power in functions_of_x:
        for multiplier in _as_product_of_waves(atom, power):
            waves = _sum_times(waves, multiplier)

    terms = []
    for size, wave in waves:
        if wave == Wave():
            terms.append(Term(size, power_of_x))
        else:
            terms.append(Term(size, power_of_x, wave=wave))
    return terms


def _as_product_of_waves(atom: Atom, power: int) -> list[ScaledWave]:
    """List the waves whose product is a power of a function of x."""
    if atom.kind == "exp":
        rate, shift = _slope_and_intercept(atom.argument * power)
        return [ScaledWave(exp(shift), Wave(rate))]
    if (atom.kind == "sin" or atom.kind == "cos") and power > 0:
        frequency, phase = _slope_and_intercept(atom.argument)
        wave = Wave(trig=atom.kind, frequency=frequency, phase=phase)
        return [wave.tidied()] * power
    raise NotIntegrableError


def _sum_times(waves: list[ScaledWave], multiplier: ScaledWave) -> list[ScaledWave]:
    """Multiply a sum of waves by one more wave."""
    products = []
    for size, wave in waves:
        for factor, product in wave.times(multiplier.wave):
            products.append(ScaledWave(size * factor * multiplier.factor, product))
    return products


def _slope_and_intercept(argument: Scalar) -> tuple[Scalar, Scalar]:
    """Return m and c of an argument mx + c."""
    coefficients = powers_of(argument, "x")
    if not coefficients.keys() <= {0, 1} or "x" in symbols_in(*coefficients.values()):
        raise NotIntegrableError
    return coefficients.get(1, ZERO), coefficients.get(0, ZERO)
