"""The roots, within limits, of a series that has sines, cosines or exponentials in it."""

from dataclasses import replace
from fractions import Fraction

from solvesteps.algebra.exact.elementary_functions import decimal
from solvesteps.algebra.exact.evaluation import PRECISE, PreciseNumber, close, evaluate, to_precise
from solvesteps.algebra.exact.numerical_roots import PreciseFunction, zeros_between
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.trig_exp_terms import Wave
from solvesteps.algebra.roots.closed_form import NoClosedFormError

LARGEST_SIMPLE_DENOMINATOR = 1000


def wave_roots(expanded: Series, low: Scalar, high: Scalar, scale: Scalar) -> list[Scalar]:
    """Find the roots of an expanded series from low to high, in rising order.

    They are found numerically, so symbols may be there only as the `scale` of length and as a common factor.
    Raise `NoClosedFormError` if there are others.
    """
    scaled = expanded.of(_in_scaled_variable(term, scale) for term in expanded.terms)
    scaled = scaled.scaled(1 / scaled.terms[0].size)
    scaled_low = low / scale
    scaled_high = high / scale
    if symbols_in(scaled.as_scalar(), scaled_low, scaled_high) - {expanded.variable.name}:
        raise NoClosedFormError
    derivatives = [scaled, scaled.derivative(), scaled.derivative().derivative()]
    functions = [_series_function(series) for series in derivatives]
    zeros = zeros_between(functions, evaluate(scaled_low), evaluate(scaled_high))
    return [_simple_fraction_or_decimal(zero) * scale for zero in zeros]


def _in_scaled_variable(term: Term, scale: Scalar) -> Term:
    """Write a term in ξ, where x = ξ·scale."""
    wave = term.wave
    if wave is not None:
        wave = replace(wave, rate=wave.rate * scale, frequency=wave.frequency * scale)
    return Term(term.size * scale**term.power, term.power, wave=wave)


def _simple_fraction_or_decimal(zero: Fraction) -> Scalar:
    """Recognise a root such as 1/2 from its digits, and mark any other as a decimal."""
    simple = zero.limit_denominator(LARGEST_SIMPLE_DENOMINATOR)
    if close(simple, zero):
        return simple
    return decimal(zero)


def _series_function(series: Series) -> PreciseFunction:
    """Turn a series of numbers into a function that mpmath can search."""
    term_functions = [_term_function(term) for term in series.terms]

    def series_value(x: PreciseNumber) -> PreciseNumber:
        return PRECISE.fsum(term_value(x) for term_value in term_functions)

    return series_value


def _term_function(term: Term) -> PreciseFunction:
    wave = term.wave or Wave()
    size = to_precise(evaluate(term.size))
    rate = to_precise(evaluate(wave.rate))
    frequency = to_precise(evaluate(wave.frequency))
    phase = to_precise(evaluate(wave.phase))

    def term_value(x: PreciseNumber) -> PreciseNumber:
        value = size * x**term.power
        if rate:
            value *= PRECISE.exp(rate * x)
        if wave.trig == "sin":
            value *= PRECISE.sin(frequency * x + phase)
        elif wave.trig == "cos":
            value *= PRECISE.cos(frequency * x + phase)
        return value

    return term_value
