"""Exact tests of many candidate boxes or lines at once against what is on a canvas.

A box is given by its middle and its half size, and `lines` is an array with the two ends of a line in each row.
`[:, None]` sets each candidate against every obstacle.
"""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from solvesteps.figures.toolkit.canvas import CLEARANCE, Canvas
from solvesteps.figures.toolkit.geometry import TOLERANCE, Box, Point

Points: TypeAlias = NDArray[np.complex128]
Flags: TypeAlias = NDArray[np.bool_]

# Labels side by side need more than a word space between them, or they read as one.
_BETWEEN_LABELS = 4.5 + 2.2j
_BESIDE_TILTED_LABEL = 2.0
_CLEAR_OF_LINES = CLEARANCE * (1 + 1j)


def has_room(canvas: Canvas, centres: Points, size: Point) -> Flags:
    """Tell, for each centre, whether a label of this size would be clear of everything and within the page."""
    half = size / 2
    free = centres.real - half.real >= canvas.left - TOLERANCE
    free &= centres.real + half.real <= canvas.right + TOLERANCE
    free &= ~_overlaps_any(centres, half + _BETWEEN_LABELS, canvas.label_boxes())
    free &= ~_overlaps_any(centres, half, canvas.reserved)
    # Lines are the dearest to test, so only the centres that are still free are tried against them.
    if free.any():
        padded = half + _CLEAR_OF_LINES
        lines = _lines_near(canvas.segments(), centres[free], padded)
        free[free] = ~_meets_any_line(centres[free], padded, lines)
    return free


def has_room_tilted(canvas: Canvas, centres: Points, size: Point, way: Point, *, inline: bool = False) -> Flags:
    """Tell, for each centre, whether there is room for a label that reads along `way`.

    One that is `inline` ignores the line that it stands on. Dividing by `way` turns a point into the label's own axes.
    """
    half = size / 2
    upright_half = _upright_halves(np.array(half), way)
    free = (centres.real - upright_half.real >= canvas.left) & (centres.real + upright_half.real <= canvas.right)

    # Two rectangles overlap only if they do so in the axes of each.
    other_labels = [box.grown(_BESIDE_TILTED_LABEL) for box in canvas.label_boxes()]
    middles, halves = _middles_and_halves([*other_labels, *canvas.reserved])
    apart = centres[:, None] - middles
    overlap_in_page_axes = _within(apart, halves + upright_half)
    overlap_in_label_axes = _within(apart / way, _upright_halves(halves, way) + half)
    free &= ~(overlap_in_page_axes & overlap_in_label_axes).any(axis=1)

    padded = half + _CLEAR_OF_LINES
    lines = _lines_near(canvas.segments(), centres, abs(padded) * (1 + 1j)) / way
    if inline:
        off_the_label_axis = abs(lines.imag - (centres[0] / way).imag).max(axis=1) > TOLERANCE
        lines = lines[off_the_label_axis]
    return free & ~_meets_any_line(centres / way, padded, lines)


def crowding(canvas: Canvas, points: Points, room: float) -> NDArray[np.float64]:
    """Rate how crowded each point is: 1 on a line or in a reserved box, falling to 0 at `room` from any line."""
    lines = _lines_near(canvas.segments(), points, room * (1 + 1j))
    gaps = gaps_to(points, lines).min(axis=-1, initial=room)
    middles, halves = _middles_and_halves(canvas.reserved)
    in_reserved_box = _within(points[..., None] - middles, halves).any(axis=-1)
    return np.asarray(np.maximum(1 - gaps / room, in_reserved_box))


def gaps_to(points: Points, lines: Points) -> NDArray[np.float64]:
    """Return the distance from each point to the nearest part of each line."""
    run = lines[:, 1] - lines[:, 0]
    from_start = points[..., None] - lines[:, 0]
    share = (from_start * run.conjugate()).real / np.maximum(abs(run) ** 2, 1e-12)  # a line may have no length
    return np.asarray(abs(from_start - run * share.clip(0, 1)))


def reach(canvas: Canvas, origin: Point, way: Point, half_width: float = 2.0) -> float:
    """Return how far along a strip through `origin` the last line lies, or 0 if none enters the strip."""
    lines = (canvas.segments() - origin) / way  # in the strip's own axes
    lines = lines[(lines.imag.min(axis=1) <= half_width) & (lines.imag.max(axis=1) >= -half_width)]
    if not len(lines):
        return 0.0
    # An end that lies outside the strip is drawn back along its line to the strip's edge.
    run = (lines[:, 1] - lines[:, 0])[:, None]
    beyond_edge = lines.imag - lines.imag.clip(-half_width, half_width)
    ends = lines.real - beyond_edge * run.real / np.where(run.imag == 0, 1, run.imag)
    return float(ends.max())


def distances(centres: Points, size: Point, points: Sequence[Point]) -> NDArray[np.float64]:
    """Return the distance from the box at each centre to the nearest of the points."""
    apart = centres[:, None] - np.array(points, complex)
    across = np.maximum(abs(apart.real) - size.real / 2, 0)
    upward = np.maximum(abs(apart.imag) - size.imag / 2, 0)
    return np.asarray(np.hypot(across, upward).min(axis=1, initial=np.inf))


def labels_crossed(canvas: Canvas, starts: Points, ends: Points) -> NDArray[np.int_]:
    """Count the labels that each candidate line would pass through."""
    middles, halves = _middles_and_halves([box.grown(CLEARANCE) for box in canvas.label_boxes()])
    return np.asarray(_lines_meet_boxes(starts[:, None], ends[:, None], middles, halves).sum(axis=1))


def lines_crossed(canvas: Canvas, starts: Points, ends: Points) -> NDArray[np.int_]:
    """Count the drawn lines that each candidate line would cross."""
    lines = _lines_near(canvas.segments(), np.concatenate([starts, ends]), 0j)
    candidates = (starts[:, None], ends[:, None])
    drawn = (lines[:, 0], lines[:, 1])
    crossing = _separates(candidates, drawn) & _separates(drawn, candidates)
    return np.asarray(crossing.sum(axis=1))


def _separates(line: tuple[Points, Points], other: tuple[Points, Points]) -> Flags:
    """Tell whether the two ends of the `other` line lie on opposite sides of `line`."""
    start, end = line
    run = end - start
    return _cross(run, other[0] - start) * _cross(run, other[1] - start) < 0


def _overlaps_any(centres: Points, half: Point, boxes: Sequence[Box]) -> Flags:
    """Tell, for each centre, whether a box of this half size there would overlap any of the boxes."""
    middles, halves = _middles_and_halves(boxes)
    return np.asarray(_within(centres[:, None] - middles, halves + half).any(axis=1))


def _meets_any_line(centres: Points, half: Point, lines: Points) -> Flags:
    """Tell, for each centre, whether a box of this half size there would meet any of the lines."""
    return np.asarray(_lines_meet_boxes(lines[:, 0], lines[:, 1], centres[:, None], np.array(half)).any(axis=1))


def _middles_and_halves(boxes: Sequence[Box]) -> tuple[Points, Points]:
    edges = np.array(boxes, float).reshape(-1, 4)
    bottom_left = edges[:, 0] + 1j * edges[:, 1]
    top_right = edges[:, 2] + 1j * edges[:, 3]
    return (bottom_left + top_right) / 2, (top_right - bottom_left) / 2


def _within(apart: Points, halves: Points) -> Flags:
    """Tell whether points that are so far `apart` from the middles of boxes lie inside them."""
    return (abs(apart.real) < halves.real) & (abs(apart.imag) < halves.imag)


def _upright_halves(halves: Points, way: Point) -> Points:
    """Return the half sizes of the upright boxes round boxes that are turned to lie along `way`."""
    cos, sin = abs(way.real), abs(way.imag)
    half_widths = halves.real * cos + halves.imag * sin
    half_heights = halves.real * sin + halves.imag * cos
    return np.asarray(half_widths + 1j * half_heights)


def _lines_near(lines: Points, points: Points, margin: Point) -> Points:
    """Keep only the lines that come within `margin` of the box round the points."""
    bottom_left = complex(points.real.min(), points.imag.min()) - margin
    top_right = complex(points.real.max(), points.imag.max()) + margin
    middle = np.array((bottom_left + top_right) / 2)
    half = np.array((top_right - bottom_left) / 2)
    return lines[_lines_meet_boxes(lines[:, 0], lines[:, 1], middle, half)]


def _lines_meet_boxes(starts: Points, ends: Points, middles: Points, halves: Points) -> Flags:
    """Tell whether lines meet boxes, by trying the three axes that could separate them."""
    half_run = (ends - starts) / 2
    apart = starts + half_run - middles
    overlap_in_x = abs(apart.real) <= halves.real + abs(half_run.real)
    overlap_in_y = abs(apart.imag) <= halves.imag + abs(half_run.imag)
    overlap_across = abs(_cross(half_run, apart)) <= halves.real * abs(half_run.imag) + halves.imag * abs(half_run.real)
    return np.asarray(overlap_in_x & overlap_in_y & overlap_across)


def _cross(first: Points, second: Points) -> NDArray[np.float64]:
    return first.real * second.imag - first.imag * second.real
