"""A long sum of brackets as one polynomial a segment, so that work on each segment does not go through every term."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import comb
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar


class ShiftedPower(NamedTuple):
    """The term size·(x − start)^power."""

    size: Fraction
    start: Fraction
    power: int


@dataclass(frozen=True, eq=False)
class SegmentPolynomials:
    """A function as the points where its brackets start, and its polynomial before, between and after them."""

    starts: list[Fraction]
    polynomials: list[list[Fraction]]  # c₀, c₁, … of each; there is one more than there are starts

    @staticmethod
    def of(plain: Iterable[ShiftedPower], brackets: Iterable[ShiftedPower]) -> SegmentPolynomials:
        """Multiply out a sum of terms. The `plain` ones hold everywhere, and `brackets` from their starts onward."""
        coefficients: list[Fraction] = []
        for term in plain:
            coefficients = _plus(coefficients, term)
        starts = []
        polynomials = [coefficients]
        for bracket in sorted(brackets, key=lambda bracket: bracket.start):
            starts.append(bracket.start)
            polynomials.append(_plus(polynomials[-1], bracket))
        return SegmentPolynomials(starts, polynomials)

    def coefficients(self, point: Fraction, side: int = 1) -> list[Fraction]:
        """Return c₀, c₁, … just right of a point, or just left of it if `side` is negative."""
        if side < 0:
            return self.polynomials[bisect_left(self.starts, point)]
        return self.polynomials[bisect_right(self.starts, point)]


def _plus(coefficients: list[Fraction], term: ShiftedPower) -> list[Fraction]:
    """Add a term to c₀, c₁, …, by the binomial theorem. A negative power is an impulse, and adds nothing."""
    size, start, power = term
    total = list(coefficients)
    while len(total) <= power:
        total.append(ZERO)
    for n in range(power + 1):
        total[n] += size * comb(power, n) * (-start) ** (power - n)
    return total


def horner(coefficients: list[Fraction], point: Scalar) -> Scalar:
    """Return the value of c₀ + c₁x + … at a point, by Horner's rule."""
    value: Scalar = ZERO
    for coefficient in reversed(coefficients):
        value = value * point + coefficient
    return value
