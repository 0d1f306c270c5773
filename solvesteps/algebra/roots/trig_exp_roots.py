"""The roots, within limits, of a series that has sines, cosines or exponentials in it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from solvesteps.algebra.exact.elementary_functions import decimal
from solvesteps.algebra.exact.evaluation import PRECISE, close, evaluate, to_precise
from solvesteps.algebra.exact.numerical_roots import zeros_between
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.algebra.expressions.trig_exp_terms import Wave
from solvesteps.algebra.roots.closed_form import NoClosedFormError


def _stretched(term: Term, scale: Scalar) -> Term:
    wave = term.wave and replace(term.wave, rate=term.wave.rate * scale, frequency=term.wave.frequency * scale)
    return Term(term.size * scale**term.power, term.power, wave=wave)


def _term_function(term: Term) -> Callable[[Any], Any]:
    wave = term.wave or Wave()
    size, rate, frequency, phase = (to_precise(evaluate(v)) for v in (term.size, wave.rate, wave.frequency, wave.phase))
    trig = getattr(PRECISE, wave.trig) if wave.trig else lambda angle: 1
    return lambda x: size * x**term.power * (PRECISE.exp(rate * x) if rate else 1) * trig(frequency * x + phase)


def _function(series: Series) -> Callable[[Any], Any]:
    terms = [_term_function(term) for term in series.terms]
    return lambda x: PRECISE.fsum(term(x) for term in terms)


def wave_roots(expanded: Series, low: Scalar, high: Scalar, scale: Scalar) -> list[Scalar]:
    """Found numerically, so symbols may be there only as the `scale` of length and as a common factor."""
    scaled = expanded.of(_stretched(term, scale) for term in expanded.terms)
    scaled = scaled.scaled(1 / scaled.terms[0].size)
    low, high = low / scale, high / scale
    if symbols_in(scaled.as_scalar(), low, high) - {expanded.variable.name}:
        raise NoClosedFormError
    derivatives = [scaled, scaled.derivative(), scaled.derivative().derivative()]
    zeros = zeros_between([_function(each) for each in derivatives], evaluate(low), evaluate(high))
    simple = [zero.limit_denominator(1000) for zero in zeros]
    return [(near if close(near, zero) else decimal(zero)) * scale for near, zero in zip(simple, zeros, strict=True)]
