"""Exact tests of many candidate boxes or lines at once against what is on a canvas."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from solvesteps.figures.canvas import CLEARANCE, Canvas
from solvesteps.figures.geometry import Box, Point

Points: TypeAlias = NDArray[np.complex128]
Flags: TypeAlias = NDArray[np.bool_]

# Labels side by side need more than a word space between them, or they read as one.
_BETWEEN_LABELS = 4.5 + 2.2j


def has_room(canvas: Canvas, centres: Points, size: Point) -> Flags:
    """For each centre, whether a label of this size would be clear of everything and within the page."""
    half = size / 2
    free = (centres.real - half.real >= canvas.left - 1e-6) & (centres.real + half.real <= canvas.right + 1e-6)
    for boxes, reach in (([label.box for label in canvas.labels], half + _BETWEEN_LABELS), (canvas.reserved, half)):
        middles, halves = _middles_and_halves(boxes)
        apart = centres[:, None] - middles
        free &= ~((abs(apart.real) < halves.real + reach.real) & (abs(apart.imag) < halves.imag + reach.imag)).any(1)
    if free.any():
        padded = half + CLEARANCE * (1 + 1j)
        lines = _near(canvas.segments(), centres[free], padded)
        free[free] = ~_meet(lines[:, 0], lines[:, 1], centres[free][:, None], np.array(padded)).any(1)
    return free


def distances(centres: Points, size: Point, points: Sequence[Point]) -> NDArray[np.float64]:
    """From the box at each centre to the nearest of the points."""
    apart = centres[:, None] - np.array(points, complex)
    across, up = np.maximum(abs(apart.real) - size.real / 2, 0), np.maximum(abs(apart.imag) - size.imag / 2, 0)
    return np.asarray(np.hypot(across, up).min(axis=1, initial=np.inf))


def labels_crossed(canvas: Canvas, starts: Points, ends: Points) -> NDArray[np.int_]:
    middles, halves = _middles_and_halves([label.box.grown(CLEARANCE) for label in canvas.labels])
    return np.asarray(_meet(starts[:, None], ends[:, None], middles, halves).sum(axis=1))


def lines_crossed(canvas: Canvas, starts: Points, ends: Points) -> NDArray[np.int_]:
    lines = _near(canvas.segments(), np.concatenate([starts, ends]), 0j)
    a, b, c, d = starts[:, None], ends[:, None], lines[:, 0], lines[:, 1]
    crossing = (_cross(b - a, c - a) * _cross(b - a, d - a) < 0) & (_cross(d - c, a - c) * _cross(d - c, b - c) < 0)
    return np.asarray(crossing.sum(axis=1))


def _middles_and_halves(boxes: Sequence[Box]) -> tuple[Points, Points]:
    edges = np.array(boxes, float).reshape(-1, 4)
    low, high = edges[:, 0] + 1j * edges[:, 1], edges[:, 2] + 1j * edges[:, 3]
    return (low + high) / 2, (high - low) / 2


def _near(lines: Points, points: Points, reach: Point) -> Points:
    low = complex(points.real.min(), points.imag.min()) - reach
    high = complex(points.real.max(), points.imag.max()) + reach
    return lines[_meet(lines[:, 0], lines[:, 1], np.array((low + high) / 2), np.array((high - low) / 2))]


def _meet(starts: Points, ends: Points, middles: Points, halves: Points) -> Flags:
    """Segments against boxes, by the three axes that could separate them."""
    run = (ends - starts) / 2
    apart = starts + run - middles
    return np.asarray(
        (abs(apart.real) <= halves.real + abs(run.real))
        & (abs(apart.imag) <= halves.imag + abs(run.imag))
        & (abs(_cross(run, apart)) <= halves.real * abs(run.imag) + halves.imag * abs(run.real))
    )


def _cross(a: Points, b: Points) -> NDArray[np.float64]:
    return a.real * b.imag - a.imag * b.real
