"""A crowd of labels set out in one row, in the order of their subjects, on leaders that cannot cross."""

from collections.abc import Sequence
from itertools import accumulate
from statistics import fmean

from solvesteps.figures.canvas import CLEARANCE, HAIR, Canvas
from solvesteps.figures.placing import Note, place_beside

_TOLERATED = 2  # stray leaders; more than these look worse than a row


def fan_if_crowded(canvas: Canvas, notes: Sequence[Note], side: int) -> Sequence[Note]:
    """If the notes are too crowded to sit by their subjects, write them above (+1) or below (−1) all that is drawn.

    Returns the notes that are still to be placed.
    """
    notes = [note for note in notes if note.text.strip()]
    if len(notes) <= _TOLERATED:
        return notes
    written = len(canvas.labels)
    failures = sum(not place_beside(canvas, note, notes) for note in notes)
    del canvas.labels[written:]
    if failures > _TOLERATED and _fan(canvas, sorted(notes, key=lambda note: note.spots[0].anchor.real), side):
        return []
    return notes


def _fan(canvas: Canvas, notes: Sequence[Note], side: int) -> bool:
    anchors = [note.spots[0].anchor for note in notes]
    upright = [canvas.measure(note.text) for note in notes]
    for shapes, space, furthest in ((upright, 6.0, 45.0), ([shape.turned() for shape in upright], 3.0, 400.0)):
        widths = [shape.size.real + space for shape in shapes]
        if sum(widths) > canvas.right - canvas.left:
            continue
        places = _spread([anchor.real for anchor in anchors], widths, canvas.left, canvas.right)
        shift = max(abs(x - anchor.real) for x, anchor in zip(places, anchors, strict=True))
        if shift <= furthest:
            break
    else:
        return False
    ink = canvas.bounds(min(places[0] - widths[0], anchors[0].real), max(places[-1] + widths[-1], anchors[-1].real))
    knee = (ink.top if side > 0 else ink.bottom) + side
    level = knee + side * (0 if shift < 1 else min(8 + shift / 3, 40))
    for anchor, x in zip(anchors, places, strict=True):
        if abs(knee - anchor.imag) > (6 if shift < 1 else 2):
            canvas.weave(anchor + side * 1j, complex(anchor.real, knee), HAIR, "leader")
        if level != knee:
            canvas.weave(complex(anchor.real, knee), complex(x, level), HAIR, "leader")
    for note, shape, x in zip(notes, shapes, places, strict=True):
        canvas.write(note.text, complex(x, level + side * (CLEARANCE + shape.size.imag / 2)), shape)
    return True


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
