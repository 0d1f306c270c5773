"""A crowd of labels set out in one row, in the order of their subjects, on leaders that cannot cross."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from statistics import fmean

from solvesteps.figures.toolkit.canvas import CLEARANCE, HAIR, Canvas
from solvesteps.figures.toolkit.label_placement import PendingLabel, place_beside

_TOLERATED = 2  # stray leaders; more than these look worse than a row
_SMALLEST_FONT = 7.0


def fan_if_crowded(canvas: Canvas, side: int, *kinds: Sequence[PendingLabel]) -> list[Sequence[PendingLabel]]:
    """If the notes are too crowded to sit by their subjects, write them above (+1) or below (−1) all that is drawn.

    Returns what is still to be placed, kind by kind. Where the row cannot hold them all, the last kinds stay out.
    """
    groups: list[Sequence[PendingLabel]] = [[note for note in kind if note.text.strip()] for kind in kinds]
    if sum(map(len, groups)) <= _TOLERATED:
        return groups
    written = len(canvas.labels)
    failures = [sum(not place_beside(canvas, note, group) for note in group) for group in groups]
    del canvas.labels[written:]
    for count in range(len(groups), 0, -1):
        crowded = failures[count - 1] and sum(failures[:count]) > _TOLERATED
        if crowded and _fan(canvas, [note for group in groups[:count] for note in group], side):
            return groups[count:]
    return groups


def _fan(canvas: Canvas, notes: Sequence[PendingLabel], side: int) -> bool:
    lanes, notes = _lanes(notes, side)
    upright = [canvas.measure(note.text) for note in notes]
    turned = [shape.turned() for shape in upright]
    smaller = [shape.scaled(_SMALLEST_FONT / canvas.font_size) for shape in turned]
    for shapes, space, furthest in ((upright, 6.0, 45.0), (turned, 3.0, math.inf), (smaller, 2.0, math.inf)):
        widths = [shape.size.real + space for shape in shapes]
        places = _spread(lanes, widths, canvas.left, canvas.right)
        shift = max(abs(x - lane) for x, lane in zip(places, lanes, strict=True))
        if sum(widths) <= canvas.right - canvas.left and shift <= furthest:
            break
    else:
        return False
    ink = canvas.bounds(min(places[0] - widths[0], lanes[0]), max(places[-1] + widths[-1], lanes[-1]))
    knee = (ink.top if side > 0 else ink.bottom) + side
    level = knee + side * (0 if shift < 1 else min(8 + shift / 3, 40))
    for note, lane, x in zip(notes, lanes, places, strict=True):
        start = note.target.anchor + side * 1j
        aside = complex(lane, start.imag + side * min(lane - start.real, abs(knee - start.imag)))
        if level != knee or abs(knee - start.imag) > 5:
            for piece in pairwise([start, aside, complex(lane, knee), complex(x, level)]):
                canvas.weave(*piece, HAIR, "leader")
    for note, shape, x in zip(notes, shapes, places, strict=True):
        canvas.write(note.text, complex(x, level + side * (CLEARANCE + shape.size.imag / 2)), shape)
    return True


def _lanes(notes: Sequence[PendingLabel], side: int) -> tuple[list[float], list[PendingLabel]]:
    """Where each leader runs outward, from left to right. One whose subject stands behind another's steps aside."""
    laid: list[tuple[float, PendingLabel]] = []
    for note in sorted(notes, key=lambda note: -side * note.target.anchor.imag):
        x, y = note.target.anchor.real, note.target.anchor.imag
        ahead = [other.target.anchor for _, other in laid if side * (other.target.anchor.imag - y) > 15]
        laid.append((x + 4 * sum(abs(point.real - x) < 1.5 for point in ahead), note))
    laid.sort(key=lambda pair: pair[0])
    return [lane for lane, _ in laid], [note for _, note in laid]


def _spread(wanted: Sequence[float], widths: Sequence[float], left: float, right: float) -> list[float]:
    """The centres nearest to those wanted, in least squares, at which nothing overlaps (pool adjacent violators)."""
    packed = [end - width / 2 for end, width in zip(accumulate(widths), widths, strict=True)]
    pools: list[list[float]] = []
    for x, offset in zip(wanted, packed, strict=True):
        pools.append([x - offset])
        while len(pools) > 1 and fmean(pools[-2]) > fmean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    starts = [min(max(fmean(pool), left), right - sum(widths)) for pool in pools for _ in pool]
    return [start + offset for start, offset in zip(starts, packed, strict=True)]
