from fractions import Fraction

import mpmath
import pytest

from solvesteps.algebra.exact.elementary_functions import cos, exp, sin, sqrt
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ONE, PI, ZERO, symbol
from solvesteps.algebra.expressions.macaulay_series import Series, polynomial
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.to_series import NotIntegrableError, series_of
from solvesteps.algebra.expressions.tree import Valuation
from solvesteps.algebra.roots.closed_form import factors_of, solve_factor
from solvesteps.algebra.roots.sign_pattern import keeps_sign
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.beam.core.load_function import beginning_at

x, L, a = map(symbol, "xLa")


def test_the_power_rule_for_brackets_divides_only_from_the_step_upward():
    series = Series((Term(Fraction(7), power=-2, start=ONE, bracket=True),))
    powers_and_divisors = []
    for _ in range(5):
        series = series.integral()
        powers_and_divisors.append((series.terms[0].power, series.terms[0].divisor))
    assert powers_and_divisors == [(-1, 1), (0, 1), (1, 1), (2, 2), (3, 6)]


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (3 - (x - 5) ** 2, lambda t: 3 - (t - 5) ** 2),
        (x * x * sin(PI * x / 4 + 1), lambda t: t * t * mpmath.sin(mpmath.pi * t / 4 + 1)),
        (exp(1 - x / 2) * cos(x), lambda t: mpmath.exp(1 - t / 2) * mpmath.cos(t)),
        (sin(x) ** 2 * cos(3 * x), lambda t: mpmath.sin(t) ** 2 * mpmath.cos(3 * t)),
    ],
)
def test_a_load_switched_on_and_integrated_twice_matches_quadrature(ours, theirs):
    twice = Series(tuple(beginning_at(series_of(ours), Fraction(3, 2)))).integral().integral()
    assert float(twice.value(Valuation({"x": Fraction(4)}))) == pytest.approx(
        float(mpmath.quad(lambda t: theirs(t) * (4 - t), [1.5, 4]))
    )
    assert twice.value(Valuation({"x": ONE})) == 0


@pytest.mark.parametrize("load", [1 / (1 + x), sqrt(x), sin(x * x), 1 / x, 1 / cos(x)])
def test_what_has_no_such_integral_is_refused(load):
    with pytest.raises(NotIntegrableError):
        series_of(load)


@pytest.mark.parametrize(
    ("coefficients", "methods", "real"),
    [
        ([-6, 1, 1], ["linear", "linear"], [-3, 2]),
        ([-1, -1, 1], ["quadratic"], [(1 - 5**0.5) / 2, (1 + 5**0.5) / 2]),
        ([1, 0, 1], ["square"], []),
        ([-1, 0, -2, 0, 1], ["biquadratic"], [-((1 + 2**0.5) ** 0.5), (1 + 2**0.5) ** 0.5]),
        ([-2, 0, 0, 1], ["numerical"], [2 ** (1 / 3)]),
    ],
)
def test_every_root_is_found_by_the_plainest_means(coefficients, methods, real):
    factors = factors_of(polynomial(map(Fraction, coefficients)), monic=True)[1]
    solved = [solve_factor(factor, Assumptions()) for factor, _ in factors]
    roots = [root for solution in solved for root in solution.roots]
    assert [solution.method for solution in solved] == methods
    assert len(roots) == len(coefficients) - 1
    assert sorted(float(evaluate(r)) for r, imaginary in roots if not imaginary) == pytest.approx(real)


def test_a_cubic_is_proved_to_have_no_zero_only_where_it_has_none():
    assumptions, cubic = Assumptions().assuming(L - a), polynomial([-(L**3) - a * L * L, ZERO, ZERO, ONE])
    assert keeps_sign(cubic, ZERO, L, assumptions)
    assert not keeps_sign(cubic, ZERO, 2 * L, assumptions)
