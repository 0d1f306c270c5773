"""The signs that a function takes between two limits, proved without solving for its zeros."""

from itertools import groupby, pairwise
from math import comb

from solvesteps.algebra.exact.rational_functions import ONE, Scalar, symbols_in, total
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.roots.closed_form import NoClosedFormError, coefficients_of
from solvesteps.algebra.roots.trig_exp_roots import wave_roots
from solvesteps.algebra.signs.assumptions import Assumptions, UndecidedError

MOST_HALVINGS = 4


def sign_pattern(series: Series, low: Scalar, high: Scalar, assumptions: Assumptions) -> list[int] | None:
    """List the signs of a series with no brackets from low to high, such as [−1, 1]. None if they are not proved.

    A place where it only touches zero does not count, and a function that is zero throughout has no signs.
    """
    series = series.expanded()
    if series.has_waves:
        return _pattern_between_zeros(series, low, high, assumptions)
    return _polynomial_pattern(series, low, high, assumptions, MOST_HALVINGS)


def joined_signs(signs: list[int]) -> list[int]:
    """Leave out the zeros, and each sign that repeats the one before."""
    return [sign for sign, _ in groupby(sign for sign in signs if sign)]


def _polynomial_pattern(
    series: Series, low: Scalar, high: Scalar, assumptions: Assumptions, halvings: int
) -> list[int] | None:
    """A polynomial changes sign no more often than its Bernstein coefficients do, and begins and ends as they do."""
    signs = _bernstein_signs(series, low, high, assumptions)
    proved = [sign for sign in signs if sign is not None]
    if len(proved) < len(signs):
        return None
    pattern = joined_signs(proved)
    if len(pattern) <= 2:
        return pattern
    if not halvings:
        return None
    middle = (low + high) / 2
    left = _polynomial_pattern(series, low, middle, assumptions, halvings - 1)
    right = _polynomial_pattern(series, middle, high, assumptions, halvings - 1)
    if left is None or right is None:
        return None
    return joined_signs(left + right)


def _pattern_between_zeros(series: Series, low: Scalar, high: Scalar, assumptions: Assumptions) -> list[int] | None:
    try:
        zeros = wave_roots(series, low, high, high if symbols_in(low, high) else ONE)
        places = assumptions.sorted([low, high, *zeros])
        return joined_signs([assumptions.sign(exact_value(series.at((a + b) / 2))) for a, b in pairwise(places)])
    except (NoClosedFormError, UndecidedError):
        return None


def keeps_sign(factor: Series, low: Scalar, high: Scalar, assumptions: Assumptions, *, halvings: int = 2) -> bool:
    """Try to prove that a polynomial has no zero from low to high, without solving it. False proves nothing.

    Between its limits, a polynomial is a weighted average of its Bernstein coefficients, as a Bézier curve is of its
    control points. If they share a sign, it has that sign throughout. They lie nearer the curve on a shorter
    interval, so where they disagree the interval is halved, up to `halvings` times.
    """
    signs = _bernstein_signs(factor, low, high, assumptions)
    sign_at_low = signs[0]
    sign_at_high = signs[-1]
    if not sign_at_low or sign_at_low != sign_at_high:
        return False
    if all(sign in (0, sign_at_low) for sign in signs):
        return True
    middle = (low + high) / 2
    if halvings <= 0:
        return False
    halves = [(low, middle), (middle, high)]
    return all(keeps_sign(factor, start, end, assumptions, halvings=halvings - 1) for start, end in halves)


def _bernstein_signs(factor: Series, low: Scalar, high: Scalar, assumptions: Assumptions) -> list[int | None]:
    """List the signs of a polynomial's Bernstein coefficients from low to high, with None for one that is unknown."""
    terms_about_low = []
    for term in factor.terms:
        terms_about_low += term.about(low)
    about_low = Series(tuple(terms_about_low)).collected()
    # In t = (x − low)/(high − low), which runs from 0 to 1.
    in_t = about_low.of(Term(term.size * (high - low) ** term.power, term.power) for term in about_low.terms)
    coefficients = coefficients_of(in_t)

    degree = len(coefficients) - 1
    signs = []
    for k in range(degree + 1):
        # The kth Bernstein coefficient, times a positive number.
        bernstein = total(coefficients[i] * comb(degree - i, k - i) for i in range(k + 1))
        signs.append(assumptions.known_sign(bernstein))
    return signs
