"""Zeros found numerically, to many digits."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Any

from solvesteps.algebra.exact.evaluation import PRECISE, from_precise, to_precise
from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.exact.work_limit import TooLargeError

MOST_DEGREE = 40
GRID = 240


def polynomial_zeros(coefficients: list[Fraction]) -> tuple[tuple[Fraction, Fraction], ...]:
    """The real and imaginary parts of every zero of Σ cᵢ xⁱ, real ones first and in rising order."""
    while coefficients and not coefficients[-1]:
        coefficients = coefficients[:-1]
    return _polynomial_zeros(tuple(coefficients)) if len(coefficients) > 1 else ()


@lru_cache(maxsize=1024)
def _polynomial_zeros(coefficients: tuple[Fraction, ...]) -> tuple[tuple[Fraction, Fraction], ...]:
    degree = len(coefficients) - 1
    if degree == 1:
        return ((-coefficients[0] / coefficients[1], ZERO),)
    if degree > MOST_DEGREE:
        raise TooLargeError
    monic = [to_precise(value / coefficients[-1]) for value in reversed(coefficients)]
    scale = max(PRECISE.root(abs(value), n) for n, value in enumerate(monic) if n) or 1
    scaled = [value / scale**n for n, value in enumerate(monic)]
    try:
        found = PRECISE.polyroots(scaled, maxsteps=600, extraprec=250, roots_init=_rough_zeros(scaled))
    except PRECISE.NoConvergence:
        raise TooLargeError from None
    zeros = [
        (from_precise(z.real * scale), from_precise(z.imag * scale) if abs(z.imag) > 1e-27 else ZERO) for z in found
    ]
    zeros = [
        (real, sign * imaginary)
        for real, imaginary in zeros
        if imaginary >= 0
        for sign in ({-1, 1} if imaginary else {1})
    ]
    return tuple(sorted(zeros, key=lambda zero: (bool(zero[1]), float(zero[0]), zero[1])))


def _rough_zeros(monic: list[Any]) -> list[Any]:
    """Weierstrass's iteration in machine numbers, which leaves the slow, precise one only a few rounds."""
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


def zeros_between(derivatives: list[Callable[[Any], Any]], low: Fraction, high: Fraction) -> list[Fraction]:
    """The zeros of a smooth function, given with its first few derivatives.

    The zeros of each derivative join the grid on which the one before it is searched, so that a curve which only
    touches zero, or crosses it twice in a short way, is not missed.
    """
    grid = [to_precise(low + (high - low) * Fraction(i, GRID)) for i in range(GRID + 1)]
    zeros: list[Any] = []
    for function in reversed(derivatives):
        width = (grid[-1] - grid[0]) * 1e-20
        points = sorted(zeros + [x for x in grid if all(abs(x - zero) > width for zero in zeros)])
        values = [function(x) for x in points]
        noise = max(map(abs, values)) * 1e-42
        values = [value if abs(value) > noise else 0 for value in values]
        zeros = [x for x, value in zip(points, values, strict=True) if not value and noise]
        for (a, at_a), (b, at_b) in pairwise(zip(points, values, strict=True)):
            if at_a * at_b < 0:
                zeros.append(PRECISE.findroot(function, (a, b), solver="anderson", verify=False, maxsteps=200))
    return sorted(map(from_precise, zeros))


def sign_changes(function: Callable[[Fraction], Fraction], grid: list[Fraction]) -> list[Fraction]:
    """The zeros of a continuous function that a grid brackets."""

    def precise(point: Any) -> Any:
        return to_precise(function(from_precise(point)))

    values = [function(point) for point in grid]
    zeros = [point for point, value in zip(grid, values, strict=True) if not value]
    for (a, at_a), (b, at_b) in pairwise(zip(grid, values, strict=True)):
        if at_a * at_b < 0:
            size = to_precise(max(abs(at_a), abs(at_b)))
            zero = PRECISE.findroot(precise, (to_precise(a), to_precise(b)), "anderson", tol=size * 1e-46, verify=False)
            zeros.append(from_precise(zero))
    return sorted(zeros)
