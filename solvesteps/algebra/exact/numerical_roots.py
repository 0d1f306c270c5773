"""Zeros found numerically, to many digits."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from solvesteps.algebra.exact.evaluation import PRECISE, PreciseNumber, from_precise, to_precise
from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.exact.work_limit import TooLargeError

MOST_DEGREE = 40
GRID_INTERVALS = 240

PreciseFunction: TypeAlias = Callable[[PreciseNumber], PreciseNumber]


class NumericalZero(NamedTuple):
    """A zero of a polynomial, as a complex number. A real one has exactly 0 for its imaginary part."""

    real: Fraction
    imaginary: Fraction


def polynomial_zeros(coefficients: list[Fraction]) -> tuple[NumericalZero, ...]:
    """Find every zero of c₀ + c₁x + …, real ones first and in rising order."""
    while coefficients and not coefficients[-1]:
        coefficients = coefficients[:-1]
    if len(coefficients) < 2:
        return ()
    return _polynomial_zeros(tuple(coefficients))


@lru_cache(maxsize=1024)
def _polynomial_zeros(coefficients: tuple[Fraction, ...]) -> tuple[NumericalZero, ...]:
    degree = len(coefficients) - 1
    if degree == 1:
        return (NumericalZero(-coefficients[0] / coefficients[1], ZERO),)
    if degree > MOST_DEGREE:
        raise TooLargeError

    # In falling powers and led by 1, as mpmath takes them, with x scaled so that the largest zero is about 1.
    monic = [to_precise(coefficient / coefficients[-1]) for coefficient in reversed(coefficients)]
    scale = max(PRECISE.root(abs(coefficient), n) for n, coefficient in enumerate(monic) if n) or 1
    scaled = [coefficient / scale**n for n, coefficient in enumerate(monic)]
    try:
        scaled_zeros = PRECISE.polyroots(scaled, maxsteps=600, extraprec=250, roots_init=_rough_zeros(scaled))
    except PRECISE.NoConvergence:
        raise TooLargeError from None

    zeros = []
    for scaled_zero in scaled_zeros:
        real = from_precise(scaled_zero.real * scale)
        if abs(scaled_zero.imag) <= 1e-27:
            zeros.append(NumericalZero(real, ZERO))
        elif scaled_zero.imag > 0:  # it gives its partner too, so that the two are exact conjugates
            imaginary = from_precise(scaled_zero.imag * scale)
            zeros.append(NumericalZero(real, -imaginary))
            zeros.append(NumericalZero(real, imaginary))
    return tuple(sorted(zeros, key=lambda zero: (bool(zero.imaginary), float(zero.real), zero.imaginary)))


def _rough_zeros(monic: list[PreciseNumber]) -> list[PreciseNumber]:
    """Run Weierstrass's iteration in machine numbers, which leaves the slow, precise one only a few rounds."""
    coefficients = [float(value) for value in monic]
    zeros = [(0.4 + 0.9j) ** n for n in range(len(monic) - 1)]
    for _ in range(25):
        for i, zero in enumerate(zeros):
            step = 0j
            for coefficient in coefficients:
                step = step * zero + coefficient
            for other in zeros[:i] + zeros[i + 1 :]:
                step /= (zero - other) or 1
            zeros[i] = zero - step
    return [PRECISE.mpc(zero + 1e-15j * (n + 1)) for n, zero in enumerate(zeros)]


def zeros_between(derivatives: list[PreciseFunction], low: Fraction, high: Fraction) -> list[Fraction]:
    """Find the zeros of a smooth function, which is given first and followed by its first few derivatives.

    The zeros of each derivative join the grid on which the one before it is searched, so that a curve which only
    touches zero, or crosses it twice in a short way, is not missed.
    """
    grid = [to_precise(low + (high - low) * Fraction(index, GRID_INTERVALS)) for index in range(GRID_INTERVALS + 1)]
    least_gap = (grid[-1] - grid[0]) * 1e-20
    zeros: list[PreciseNumber] = []
    for function in reversed(derivatives):
        clear_of_zeros = [point for point in grid if all(abs(point - zero) > least_gap for zero in zeros)]
        zeros = _zeros_on_grid(function, sorted(zeros + clear_of_zeros))
    return sorted(map(from_precise, zeros))


def _zeros_on_grid(function: PreciseFunction, points: list[PreciseNumber]) -> list[PreciseNumber]:
    """Find the zeros at the points, and one between each two points at which the function's signs differ."""
    values = [function(point) for point in points]
    noise = max(map(abs, values)) * 1e-42
    if not noise:
        return []  # it is zero throughout, so no point is singled out
    values = [value if abs(value) > noise else 0 for value in values]
    zeros = [point for point, value in zip(points, values, strict=True) if not value]
    for (left, left_value), (right, right_value) in pairwise(zip(points, values, strict=True)):
        if left_value * right_value < 0:
            zeros.append(PRECISE.findroot(function, (left, right), solver="anderson", verify=False, maxsteps=200))
    return zeros


def sign_changes(function: Callable[[Fraction], Fraction], grid: list[Fraction]) -> list[Fraction]:
    """Find the zeros of a continuous function that lie on a grid, or that neighbouring points of it bracket."""

    def precise_function(point: PreciseNumber) -> PreciseNumber:
        return to_precise(function(from_precise(point)))

    values = [function(point) for point in grid]
    zeros = [point for point, value in zip(grid, values, strict=True) if not value]
    for (left, left_value), (right, right_value) in pairwise(zip(grid, values, strict=True)):
        if left_value * right_value < 0:
            tolerance = to_precise(max(abs(left_value), abs(right_value))) * 1e-46
            limits = (to_precise(left), to_precise(right))
            zero = PRECISE.findroot(precise_function, limits, solver="anderson", tol=tolerance, verify=False)
            zeros.append(from_precise(zero))
    return sorted(zeros)
