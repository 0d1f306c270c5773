"""A long sum of brackets as one polynomial a stretch, so that work on each stretch does not go through every term."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from fractions import Fraction
from math import comb

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar

ShiftedPower = tuple[Fraction, Fraction, int]  # size, start and power of size·(x − start)^power


class Unfolded:
    def __init__(self, plain: Iterable[ShiftedPower], brackets: Iterable[ShiftedPower]) -> None:
        self._starts: list[Fraction] = []
        self._polynomials: list[list[Fraction]] = [[]]
        for monomial in plain:
            self._add(*monomial)
        for size, start, power in sorted(brackets, key=lambda monomial: monomial[1]):
            self._starts.append(start)
            self._polynomials.append(self._polynomials[-1].copy())
            self._add(size, start, power)

    def _add(self, size: Fraction, start: Fraction, power: int) -> None:
        last = self._polynomials[-1]
        last += [ZERO] * (power + 1 - len(last))
        for n in range(power + 1):
            last[n] += size * comb(power, n) * (-start) ** (power - n)

    def coefficients(self, point: Fraction, side: int = 1) -> list[Fraction]:
        """c₀, c₁, … just to one side of a point."""
        return self._polynomials[(bisect_left if side < 0 else bisect_right)(self._starts, point)]


def horner(coefficients: list[Fraction], point: Scalar) -> Scalar:
    value: Scalar = ZERO
    for coefficient in reversed(coefficients):
        value = value * point + coefficient
    return value
