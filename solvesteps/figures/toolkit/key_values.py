"""The key values of a diagram: a dot on the curve, and a label where there is room for one."""

from collections.abc import Sequence

from solvesteps.figures.toolkit.arrows import dot
from solvesteps.figures.toolkit.canvas import Canvas
from solvesteps.figures.toolkit.geometry import TOLERANCE, Box, Point, heights_at
from solvesteps.figures.toolkit.label_placement import PendingLabel, place_beside, place_on_leader, place_with_leader

SAME_HEIGHT = 1e-3

_DOT_RADIUS = 1.4
_LONGEST_LEADER = 28.0  # for a mark that may go without a label
_ALWAYS_LABELLED = 2  # the first in rank, at whatever cost in leaders


def flat_between(curve: Sequence[Point], a: Point, b: Point) -> bool:
    """Tell whether two points are at one height, and the curve stays at that height between them."""
    left, right = sorted((a.real, b.real))
    heights = [b.imag]
    heights += [point.imag for point in curve if left + TOLERANCE < point.real < right - TOLERANCE]
    if right - left > TOLERANCE:
        heights += heights_at(curve, (left + right) / 2)
    return all(abs(height - a.imag) < SAME_HEIGHT for height in heights)


def hold_marks(canvas: Canvas, points: Sequence[Point]) -> None:
    """Keep labels off the places of the marks, since a mark's dot is drawn only once its label has found room."""
    canvas.reserved += [Box.centred(point, 0).grown(_DOT_RADIUS + 0.9) for point in points]


def label_marks(canvas: Canvas, notes: Sequence[PendingLabel], always: int = _ALWAYS_LABELLED) -> None:
    """Place the marks' labels in order, and draw their dots. After the first `always`, one with no room is left out."""
    placed: list[PendingLabel] = []
    for index, label in enumerate(notes):
        # Beside its mark, a label must not seem to name any other; on a leader, it may take a lesser mark's room.
        if not place_beside(canvas, label, notes):
            if index < always:
                place_with_leader(canvas, label, placed)
            elif not place_on_leader(canvas, label, placed, cost_limit=_LONGEST_LEADER):
                continue
        placed.append(label)
        if len(label.subject) == 1:
            dot(canvas, label.subject[0], _DOT_RADIUS, "mark")
