"""A crowd of labels set out in one row, in the order of their subjects, on leaders that cannot cross.

`side` is +1 for a row above all that is drawn, and −1 for one below. Each leader runs straight out in a lane of its
own, and bends at a knee, just clear of the drawing, to reach its label.
"""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from statistics import fmean
from typing import NamedTuple

from solvesteps.figures.toolkit.canvas import CLEARANCE, HAIR, Canvas
from solvesteps.figures.toolkit.label_outlines import LabelOutline
from solvesteps.figures.toolkit.label_placement import PendingLabel, place_beside, without_blanks

_LEADERS_TOLERATED = 2  # more stray leaders than these look worse than a row
_SMALLEST_FONT = 7.0
_SHORTEST_LEADER = 5  # a label that is straight out from its subject, and no further than this, needs none
_LANE_WIDTH = 4
# One subject stands in the way of another's leader if it is this nearly in line, and this much further out.
_IN_LINE = 1.5
_FURTHER_OUT = 15


class _Lane(NamedTuple):
    """The vertical on which a label's leader runs outward."""

    x: float
    label: PendingLabel


class _RowStyle(NamedTuple):
    """One way to set the labels of a row."""

    shapes: Sequence[LabelOutline]
    space: float  # between neighbours
    shift_allowed: float  # from a lane to its label


class _LabelRow(NamedTuple):
    """The labels of a row as laid out, from left to right."""

    shapes: Sequence[LabelOutline]
    widths: Sequence[float]  # with the space between neighbours
    centres: Sequence[float]
    greatest_shift: float  # from a lane to its label


def place_in_row_if_crowded(canvas: Canvas, *kinds: Sequence[PendingLabel], side: int) -> list[list[PendingLabel]]:
    """Write the labels in a row if they are too crowded to sit by their subjects.

    Returns what is still to be placed, kind by kind. Where the row cannot hold them all, the last kinds stay out.
    """
    groups = [without_blanks(kind) for kind in kinds]
    if sum(len(group) for group in groups) <= _LEADERS_TOLERATED:
        return groups
    leaders_needed = _count_leaders_needed(canvas, groups)
    for count in range(len(groups), 0, -1):
        last_kind_needs_leaders = leaders_needed[count - 1] > 0
        if last_kind_needs_leaders and sum(leaders_needed[:count]) > _LEADERS_TOLERATED:
            labels = [label for group in groups[:count] for label in group]
            if _place_in_row(canvas, labels, side):
                return groups[count:]
    return groups


def _count_leaders_needed(canvas: Canvas, kinds: Sequence[Sequence[PendingLabel]]) -> list[int]:
    """Count the labels of each kind that find no room beside their subjects, by a trial that is then undone."""
    already_written = len(canvas.labels)
    counts = []
    for kind in kinds:
        unplaced = 0
        for label in kind:
            if not place_beside(canvas, label, kind):
                unplaced += 1
        counts.append(unplaced)
    del canvas.labels[already_written:]
    return counts


def _place_in_row(canvas: Canvas, labels: Sequence[PendingLabel], side: int) -> bool:
    """Write the labels in a row, with their leaders, and tell whether the page was wide enough."""
    lanes = _lanes(labels, side)
    row = _fit_row(canvas, lanes)
    if row is None:
        return False

    left = min(row.centres[0] - row.widths[0], lanes[0].x)
    right = max(row.centres[-1] + row.widths[-1], lanes[-1].x)
    ink = canvas.bounds(left, right)
    knee_y = ink.top + 1 if side > 0 else ink.bottom - 1
    row_y = knee_y
    if row.greatest_shift >= 1:
        # The further the leaders have to slant, the more height they need to stay apart.
        row_y += side * min(8 + row.greatest_shift / 3, 40)

    for lane, x in zip(lanes, row.centres, strict=True):
        _draw_leader(canvas, lane, knee_y, complex(x, row_y), side)
    for lane, shape, x in zip(lanes, row.shapes, row.centres, strict=True):
        centre = complex(x, row_y + side * (CLEARANCE + shape.size.imag / 2))
        canvas.write(lane.label.text, centre, shape)
    return True


def _draw_leader(canvas: Canvas, lane: _Lane, knee_y: float, end: complex, side: int) -> None:
    start = lane.label.target.anchor + side * 1j
    to_knee = abs(knee_y - start.imag)
    if end.imag == knee_y and to_knee <= _SHORTEST_LEADER:
        return
    joins_lane = complex(lane.x, start.imag + side * min(lane.x - start.real, to_knee))  # at 45°
    for piece_start, piece_end in pairwise([start, joins_lane, complex(lane.x, knee_y), end]):
        canvas.draw_around_labels(piece_start, piece_end, HAIR, "leader")


def _lanes(labels: Sequence[PendingLabel], side: int) -> list[_Lane]:
    """Give each leader a lane, from left to right. One whose subject stands behind another's steps aside."""
    lanes: list[_Lane] = []
    outermost_first = sorted(labels, key=lambda label: -side * label.target.anchor.imag)
    for label in outermost_first:
        anchor = label.target.anchor
        in_the_way = 0
        for lane in lanes:
            apart = lane.label.target.anchor - anchor
            if side * apart.imag > _FURTHER_OUT and abs(apart.real) < _IN_LINE:
                in_the_way += 1
        lanes.append(_Lane(anchor.real + _LANE_WIDTH * in_the_way, label))
    return sorted(lanes, key=lambda lane: lane.x)


def _fit_row(canvas: Canvas, lanes: Sequence[_Lane]) -> _LabelRow | None:
    """Lay the labels out upright if they fit, else reading upward, else in smaller type too."""
    upright = [canvas.measure(lane.label.text) for lane in lanes]
    turned = [shape.turned() for shape in upright]
    smaller = [shape.scaled(_SMALLEST_FONT / canvas.font_size) for shape in turned]
    styles = (
        _RowStyle(upright, space=6.0, shift_allowed=45.0),
        _RowStyle(turned, space=3.0, shift_allowed=math.inf),
        _RowStyle(smaller, space=2.0, shift_allowed=math.inf),
    )
    wanted = [lane.x for lane in lanes]
    for style in styles:
        widths = [shape.size.real + style.space for shape in style.shapes]
        centres = _centres_without_overlap(wanted, widths, canvas.left, canvas.right)
        greatest_shift = max(abs(centre - x) for centre, x in zip(centres, wanted, strict=True))
        if sum(widths) <= canvas.right - canvas.left and greatest_shift <= style.shift_allowed:
            return _LabelRow(style.shapes, widths, centres, greatest_shift)
    return None


def _centres_without_overlap(
    wanted: Sequence[float], widths: Sequence[float], left: float, right: float
) -> list[float]:
    """Return the centres nearest to those wanted, in least squares, at which nothing overlaps.

    This is the method of pooling adjacent violators. Pack the labels tight, starting from zero; each must then move
    at least as far as the one before it. Neighbours that want otherwise are pooled, and move by their mean.
    """
    packed = [end - width / 2 for end, width in zip(accumulate(widths), widths, strict=True)]
    pools: list[list[float]] = []
    for x, packed_centre in zip(wanted, packed, strict=True):
        pools.append([x - packed_centre])
        while len(pools) > 1 and fmean(pools[-2]) > fmean(pools[-1]):
            last = pools.pop()
            pools[-1] += last

    moves: list[float] = []
    for pool in pools:
        move = min(max(fmean(pool), left), right - sum(widths))
        moves += [move] * len(pool)
    return [move + packed_centre for move, packed_centre in zip(moves, packed, strict=True)]
