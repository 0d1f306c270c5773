"""The quick ways give what the long ways give."""

import random
from fractions import Fraction

import pytest
import sympy

from solvesteps import solve
from solvesteps.algebra.exact.primality import is_proved_prime
from solvesteps.algebra.expressions.per_segment_polynomials import SegmentPolynomials, ShiftedPower, horner

x = sympy.Symbol("x")


def test_no_polynomial_that_factors_is_called_prime_and_most_primes_are_proved():
    chance, primes, proved = random.Random(1), 0, 0

    def drawn(degree, of=x):
        return chance.randint(1, 6) * of**degree + sum(chance.randint(-9, 9) * of**n for n in range(degree))

    for _ in range(60):
        y, k, s = chance.randint(1, 3) * x + chance.randint(-4, 4), chance.randint(1, 5), chance.randint(-5, 5)
        even = [drawn(2, y**2), drawn(1, y**2) * drawn(1, y**2), (y**2 + s) ** 2 - (k * y) ** 2]
        for candidate in (drawn(2), drawn(3), drawn(4), drawn(2) * drawn(2), drawn(1) * drawn(3), *even):
            polynomial = sympy.Poly(candidate, x)
            claimed = is_proved_prime([int(c) for c in reversed(polynomial.all_coeffs())])
            assert polynomial.is_irreducible or not claimed, polynomial
            primes, proved = primes + polynomial.is_irreducible, proved + claimed
    assert proved > 0.95 * primes > 100


@pytest.mark.parametrize(("at", "side", "value"), [(1, 1, 3), (2, -1, 6), (2, 1, 11), (5, 1, 15 + 5 - 2 * 2**2)])
def test_brackets_multiplied_out_for_each_segment(at, side, value):
    """3x + 5⟨x − 2⟩⁰ − 2⟨x − 3⟩² + 7⟨x − 1⟩⁻¹"""
    brackets = [
        ShiftedPower(Fraction(size), Fraction(start), power)
        for size, start, power in ((-2, 3, 2), (5, 2, 0), (7, 1, -1))
    ]
    segments = SegmentPolynomials.of([ShiftedPower(Fraction(3), Fraction(0), 1)], brackets)
    assert horner(segments.coefficients(Fraction(at), side), Fraction(at)) == value


def test_many_loads_give_the_sum_of_the_book_formula_and_a_trace_in_proportion():
    def solved(count):
        places = [Fraction(10 * i + 5, count) for i in range(count)]
        solution = solve(
            {
                "beam": {"length": "10 m", "EI": "1000 kN m^2"},
                "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "10 m"}],
                "loads": [{"type": "point", "at": f"{float(at)} m", "value": "1 kN"} for at in places],
                "find": ["max deflection", "max moment"],
                "method": "singularity",
            }
        )
        arms = [min(at, 10 - at) for at in places]
        assert solution.answers["max moment"].value == pytest.approx(sum(arms) / 2)
        middle = sum(b * (300 - 4 * b * b) / 48 for b in arms)  # mm
        assert solution.answers["max deflection"].value == pytest.approx(-middle)
        return sum(len(line) for step in solution.steps for line in step.lines)

    assert solved(80) < 5 * solved(20)
