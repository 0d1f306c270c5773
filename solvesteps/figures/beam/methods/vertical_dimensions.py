"""Vertical dimension arrows. One that would cross a support or another arrow stands aside, on extension lines."""

from collections.abc import Sequence
from typing import NamedTuple

from solvesteps.figures.toolkit.arrows import MEASURE, arrow, head
from solvesteps.figures.toolkit.canvas import HAIR, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Box, Point, along, part_way
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot

_SHORTEST = 2 * MEASURE.head_length + 1  # that holds both heads
_TAIL = 9.0  # of the arrows that point in at a shorter one
_SHIFTS = range(0, 72, 2)  # how far aside an arrow may stand
_CLEARANCE = 4.5  # on either side of an arrow
_SAME_POINT = 0.5
_MOST_ROOM_FOR_LABEL = 36


class VerticalDimension(NamedTuple):
    """A distance to be shown between two points of the page, one above the other."""

    first: Point
    second: Point
    label: str


def draw_vertical_dimensions(
    canvas: Canvas, dimensions: Sequence[VerticalDimension], beam_length: float
) -> list[PendingLabel]:
    """Draw the dimensions and return their labels.

    The arrows keep clear of what is already drawn, so the lines that they measure between are drawn later.
    """
    drawn_before = [Box.around(stroke.points) for stroke in canvas.strokes]
    other_arrows: list[Box] = []
    labels = []
    # The shortest stand nearest, so that no extension line crosses an arrow.
    ordered = sorted(dimensions, key=lambda dimension: abs(dimension.second - dimension.first))
    for index, dimension in enumerate(ordered):
        low, high = sorted((dimension.first, dimension.second), key=lambda point: point.imag)
        outward = RIGHT if low.real >= beam_length * 0.45 else LEFT
        shift = _shift_to_clear(low, high, outward, drawn_before, other_arrows)
        if shift:
            for end in (low, high):
                canvas.draw([end + 2 * outward, end + shift + 3 * outward], HAIR, "extension")
        low += shift
        high += shift
        _draw_arrow(canvas, low, high, others=ordered[:index] + ordered[index + 1 :])
        labels.append(_label(dimension.label, low, high, outward))

        room_for_label = 0.0
        if any(abs(later.first.real - dimension.first.real) < _CLEARANCE for later in ordered[index + 1 :]):
            # Its label goes between it and the next arrow out.
            room_for_label = min(canvas.width_of(dimension.label) + 3, _MOST_ROOM_FOR_LABEL)
        other_arrows.append(Box.around([low, high + outward * room_for_label]))
    return labels


def _shift_to_clear(
    low: Point, high: Point, outward: Point, drawn_before: Sequence[Box], other_arrows: Sequence[Box]
) -> Point:
    """Return the least shift that takes an arrow clear of everything, or none if no shift does."""
    tail = _TAIL * UP if abs(high - low) < _SHORTEST else 0j
    for distance in _SHIFTS:
        shift = outward * distance
        clear_of_drawing = _is_clear(low - tail + shift, high + tail + shift, drawn_before)
        if clear_of_drawing and _is_clear(low + shift, high + shift, other_arrows):
            return shift
    return 0j


def _is_clear(low: Point, high: Point, boxes: Sequence[Box]) -> bool:
    """Tell whether an arrow misses all the boxes. It may just touch one, so that arrows can stand end to end."""
    for box in boxes:
        in_line = box.left - _CLEARANCE < low.real < box.right + _CLEARANCE
        if in_line and box.bottom + _SAME_POINT < high.imag and low.imag < box.top - _SAME_POINT:
            return False
    return True


def _draw_arrow(canvas: Canvas, low: Point, high: Point, *, others: Sequence[VerticalDimension]) -> None:
    """Draw a line with a head at each end; if it is too short for that, the heads point in at it from outside."""
    canvas.draw([low, high], HAIR, "offset")
    for tip, way in ((low, DOWN), (high, UP)):
        if abs(high - low) >= _SHORTEST:
            head(canvas, tip, way, MEASURE, "offset")
        elif not any(_ends_at(other, tip) for other in others):  # in a chain, the neighbour's head serves for both
            arrow(canvas, tip + _TAIL * way, tip, MEASURE, "offset")


def _ends_at(dimension: VerticalDimension, point: Point) -> bool:
    return min(abs(point - dimension.first), abs(point - dimension.second)) <= _SAME_POINT


def _label(text: str, low: Point, high: Point, outward: Point) -> PendingLabel:
    """Offer a label the spots beside its arrow, from the middle outward, and then round any tails."""
    spots = []
    for place in part_way(low, high, (0.5, 0.35, 0.65, 0.2, 0.8)):
        spots += [Spot(place, outward), Spot(place, -outward)]
    if abs(high - low) < _SHORTEST:
        for tip, way in ((low, DOWN), (high, UP)):
            tail = tip + _TAIL * way
            spots += [Spot(tail - way, outward), Spot(tail - way, -outward), Spot(tail, way)]
    lowest, highest = part_way(low, high, (0.2, 0.8))
    return PendingLabel(text, spots, subject=along(lowest, highest, 3), targets=spots[:2])
