"""Exact tests of many candidate boxes or lines at once against what is on a canvas."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from solvesteps.figures.toolkit.canvas import CLEARANCE, Canvas
from solvesteps.figures.toolkit.geometry import Box, Point

Points: TypeAlias = NDArray[np.complex128]
Flags: TypeAlias = NDArray[np.bool_]

# Labels side by side need more than a word space between them, or they read as one.
_BETWEEN_LABELS = 4.5 + 2.2j


def has_room(canvas: Canvas, centres: Points, size: Point) -> Flags:
    """For each centre, whether a label of this size would be clear of everything and within the page."""
    half = size / 2
    free = (centres.real - half.real >= canvas.left - 1e-6) & (centres.real + half.real <= canvas.right + 1e-6)
    for boxes, span in ((canvas.lettered(), half + _BETWEEN_LABELS), (canvas.reserved, half)):
        middles, halves = _middles_and_halves(boxes)
        free &= ~_within(centres[:, None] - middles, halves + span).any(1)
    if free.any():
        padded = half + CLEARANCE * (1 + 1j)
        lines = _near(canvas.segments(), centres[free], padded)
        free[free] = ~_meet(lines[:, 0], lines[:, 1], centres[free][:, None], np.array(padded)).any(1)
    return free


def has_room_tilted(canvas: Canvas, centres: Points, size: Point, way: Point, *, inline: bool = False) -> Flags:
    """As `has_room`, for a label that reads along `way`. One that is `inline` ignores the line that it stands on."""
    half = size / 2
    upright = _extents(np.array(half), way)
    free = (centres.real - upright.real >= canvas.left) & (centres.real + upright.real <= canvas.right)
    middles, halves = _middles_and_halves([*(box.grown(2.0) for box in canvas.lettered()), *canvas.reserved])
    apart = centres[:, None] - middles
    free &= ~(_within(apart, halves + upright) & _within(apart / way, _extents(halves, way) + half)).any(1)
    padded = half + CLEARANCE * (1 + 1j)
    lines = _near(canvas.segments(), centres, abs(padded) * (1 + 1j)) / way
    if inline:
        lines = lines[abs(lines.imag - (centres[0] / way).imag).max(axis=1) > 1e-6]
    return np.asarray(free & ~_meet(lines[:, 0], lines[:, 1], centres[:, None] / way, np.array(padded)).any(1))


def crowding(canvas: Canvas, points: Points, room: float) -> NDArray[np.float64]:
    """For each point: 1 on a line or in a reserved box, falling to 0 where the nearest line is `room` away."""
    lines = _near(canvas.segments(), points, room * (1 + 1j))
    gaps = gaps_to(points, lines).min(axis=-1, initial=room)
    middles, halves = _middles_and_halves(canvas.reserved)
    return np.asarray(np.maximum(1 - gaps / room, _within(points[..., None] - middles, halves).any(-1)))


def gaps_to(points: Points, lines: Points) -> NDArray[np.float64]:
    """From each point to each segment."""
    run, apart = lines[:, 1] - lines[:, 0], points[..., None] - lines[:, 0]
    share = (apart * run.conjugate()).real / np.maximum(abs(run) ** 2, 1e-12)
    return np.asarray(abs(apart - run * share.clip(0, 1)))


def reach(canvas: Canvas, origin: Point, way: Point, half_width: float = 2.0) -> float:
    """How far along a strip through `origin` the last line lies; 0 if none enters the strip."""
    lines = (canvas.segments() - origin) / way
    lines = lines[(lines.imag.min(axis=1) <= half_width) & (lines.imag.max(axis=1) >= -half_width)]
    run = (lines[:, 1] - lines[:, 0])[:, None]
    beyond = lines.imag - lines.imag.clip(-half_width, half_width)
    ends = lines.real - beyond * run.real / np.where(run.imag == 0, 1, run.imag)
    return float(ends.max()) if len(ends) else 0.0


def distances(centres: Points, size: Point, points: Sequence[Point]) -> NDArray[np.float64]:
    """From the box at each centre to the nearest of the points."""
    apart = centres[:, None] - np.array(points, complex)
    across, up = np.maximum(abs(apart.real) - size.real / 2, 0), np.maximum(abs(apart.imag) - size.imag / 2, 0)
    return np.asarray(np.hypot(across, up).min(axis=1, initial=np.inf))


def labels_crossed(canvas: Canvas, starts: Points, ends: Points) -> NDArray[np.int_]:
    middles, halves = _middles_and_halves([box.grown(CLEARANCE) for box in canvas.lettered()])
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


def _within(apart: Points, halves: Points) -> Flags:
    return (abs(apart.real) < halves.real) & (abs(apart.imag) < halves.imag)


def _extents(halves: Points, way: Point) -> Points:
    """The half sizes of the upright boxes round boxes that are turned."""
    cos, sin = abs(way.real), abs(way.imag)
    return np.asarray(halves.real * cos + halves.imag * sin + 1j * (halves.real * sin + halves.imag * cos))


def _near(lines: Points, points: Points, margin: Point) -> Points:
    low = complex(points.real.min(), points.imag.min()) - margin
    high = complex(points.real.max(), points.imag.max()) + margin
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
