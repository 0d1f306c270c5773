"""Vertical dimension arrows. One that would cross a support or another arrow stands aside, on extension lines."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from solvesteps.figures.toolkit.arrows import MEASURE, arrow, head
from solvesteps.figures.toolkit.canvas import HAIR, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Box, Point, along
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot

_SHORTEST = 2 * MEASURE.head_length + 1  # that holds both heads
_TAIL = 9.0  # of the arrows that point in at a shorter one
_SHIFTS = range(0, 72, 2)
_DAYLIGHT = 4.5


class Gap(NamedTuple):
    first: Point
    second: Point
    label: str


def draw_offsets(canvas: Canvas, gaps: Sequence[Gap], length: float) -> list[PendingLabel]:
    """The arrows keep clear of what is already drawn, so the lines that they measure between are drawn later."""
    drawn = [Box.around(stroke.points) for stroke in canvas.strokes]
    taken: list[Box] = []
    notes = []
    # The shortest stand nearest, so that no extension line crosses an arrow.
    ordered = sorted(gaps, key=lambda gap: abs(gap.second - gap.first))
    for index, gap in enumerate(ordered):
        low, high = sorted((gap.first, gap.second), key=lambda point: point.imag)
        out = RIGHT if low.real >= length * 0.45 else LEFT
        tail = _TAIL * UP * (abs(high - low) < _SHORTEST)
        shifts = (out * by for by in _SHIFTS if _is_free(low - tail + out * by, high + tail + out * by, drawn))
        shift = next((by for by in shifts if _is_free(low + by, high + by, taken)), 0j)
        if shift:
            for end in (low, high):
                canvas.draw([end + 2 * out, end + shift + 3 * out], HAIR, "extension")
        low, high = low + shift, high + shift
        others = [end for other in ordered if other is not gap for end in other[:2]]
        _dimension(canvas, low, high, others)
        notes.append(_note(gap.label, low, high, out))
        # Its label goes between it and the next arrow out.
        shared = any(abs(other.first.real - gap.first.real) < _DAYLIGHT for other in ordered[index + 1 :])
        width = min(canvas.measure(gap.label).size.real + 3, 36) * shared
        taken.append(Box.around([low, high + out * width]))
    return notes


def _is_free(low: Point, high: Point, taken: Sequence[Box]) -> bool:
    """Arrows may stand end to end."""
    return not any(
        box.left - _DAYLIGHT < low.real < box.right + _DAYLIGHT
        and box.bottom + 0.5 < high.imag
        and low.imag < box.top - 0.5
        for box in taken
    )


def _dimension(canvas: Canvas, low: Point, high: Point, others: Sequence[Point]) -> None:
    canvas.draw([low, high], HAIR, "offset")
    for tip, way in ((low, DOWN), (high, UP)):
        if abs(high - low) >= _SHORTEST:
            head(canvas, tip, way, MEASURE, "offset")
        # In a chain, the neighbour's head serves for both.
        elif min((abs(tip - other) for other in others), default=math.inf) > 0.5:
            arrow(canvas, tip + _TAIL * way, tip, MEASURE, "offset")


def _note(label: str, low: Point, high: Point, out: Point) -> PendingLabel:
    places = [low + (high - low) * share for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
    spots = [Spot(place, side) for place in places for side in (out, -out)]
    if abs(high - low) < _SHORTEST:
        for tail, way in ((low + _TAIL * DOWN, DOWN), (high + _TAIL * UP, UP)):
            spots += [Spot(tail - way, out), Spot(tail - way, -out), Spot(tail, way)]
    subject = along(places[3], places[4], 3)
    return PendingLabel(label, spots, subject, spots[:2])
