"""Finding room for labels: beside what they name, else in a row with their kind, else at the end of a leader."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvesteps.figures.toolkit.canvas import CLEARANCE, HAIR, Canvas
from solvesteps.figures.toolkit.collisions import distances, has_room, labels_crossed, lines_crossed
from solvesteps.figures.toolkit.geometry import Point, heading, unit

_GAPS = (2.8, 4.5, 7.0)
_LEADER_LENGTHS = (11, 16, 22, 30, 40, 52, 66, 84, 110, 140)
# None is level or plumb, where it could be taken for a force or a dimension.
_LEADER_HEADINGS = np.array([heading(quarter + angle) for quarter in range(0, 360, 90) for angle in (20, 45, 62, 78)])
_CLEARLY_NEARER = 1.5


class Spot(NamedTuple):
    """A place for a label: just off `anchor`, on the side that `toward` points to."""

    anchor: Point
    toward: Point


@dataclass(frozen=True)
class PendingLabel:
    """A label that has yet to be placed."""

    text: str
    spots: Sequence[Spot]  # the best first
    subject: Sequence[Point] = ()  # points of the thing named; by default the spots' anchors
    targets: Sequence[Spot] = ()  # where a leader may end, and its best way out; by default the first spot

    @property
    def points(self) -> Sequence[Point]:
        return self.subject or [spot.anchor for spot in self.spots]

    @property
    def target(self) -> Spot:
        return (self.targets or self.spots)[0]


def square_to(point: Point, normal: Point, size: Point) -> Spot:
    """The spot that puts a label of this size straight out from a point of a line, whatever the line's slope."""
    corner = complex(*np.sign(np.round([normal.real, normal.imag], 6)))
    half = complex(corner.real * size.real, corner.imag * size.imag) / 2
    return Spot(point + normal * (half / normal).real - half, corner)


def annotate(canvas: Canvas, *kinds: Sequence[PendingLabel]) -> None:
    """Place every note. Those of one kind could be confused, so each keeps nearest to its own subject."""
    groups = [[note for note in kind if note.text.strip()] for kind in kinds]
    unplaced = [(note, group) for group in groups for note in group if not place_beside(canvas, note, group)]
    for note, group in unplaced:
        lead(canvas, note, group)


def lead(canvas: Canvas, note: PendingLabel, kind: Sequence[PendingLabel] = ()) -> None:
    """Place the note on a leader, however long that has to be."""
    if not place_on_leader(canvas, note, kind):
        _place_outside(canvas, note)


def place_beside(canvas: Canvas, note: PendingLabel, kind: Sequence[PendingLabel] = ()) -> bool:
    size = canvas.measure(note.text).size
    choices = sorted(
        (order + 2.5 * step, order, gap) for order in range(len(note.spots)) for step, gap in enumerate(_GAPS)
    )
    centres = np.array([label_centre(note.spots[order], gap, size) for _, order, gap in choices])
    good = has_room(canvas, centres, size)
    good &= distances(centres, size, _rivals(note, kind)) >= distances(centres, size, note.points) + _CLEARLY_NEARER
    if good.any():
        canvas.write(note.text, complex(centres[good.argmax()]))
    return bool(good.any())


def place_on_leader(
    canvas: Canvas, note: PendingLabel, kind: Sequence[PendingLabel] = (), worst: float = np.inf
) -> bool:
    """Take the cheapest leader that costs less than `worst`: its length, plus a charge for what it crosses."""
    size = canvas.measure(note.text).size
    targets = note.targets or [note.target]
    anchors = np.repeat([target.anchor for target in targets], len(_LEADER_HEADINGS))
    ways = np.tile(_LEADER_HEADINGS, len(targets))
    detours = 5 * abs(ways - np.repeat([unit(target.toward) for target in targets], len(_LEADER_HEADINGS)))
    offsets = np.array([label_centre(Spot(0j, way), 0, size + 2 * CLEARANCE * (1 + 1j)) for way in ways])
    rivals, best = _rivals(note, kind), None
    for length in _LEADER_LENGTHS:
        if length >= worst:
            break
        centres = anchors + ways * length + offsets
        free = np.flatnonzero(has_room(canvas, centres, size) & (distances(centres, size, rivals) > 5))
        if not len(free):
            continue
        starts, ends = (anchors + ways)[free], (anchors + ways * length)[free]
        costs = length + detours[free] + 14 * lines_crossed(canvas, starts, ends)
        costs += 300 * labels_crossed(canvas, starts, ends)
        pick = costs.argmin()
        if costs[pick] < worst:
            worst, best = costs[pick], (complex(starts[pick]), complex(ends[pick]), complex(centres[free[pick]]))
    if best:
        canvas.weave(best[0], best[1], HAIR, "leader")
        canvas.write(note.text, best[2])
    return best is not None


def _place_outside(canvas: Canvas, note: PendingLabel) -> None:
    """Above or below everything there is always room."""
    size, (anchor, toward) = canvas.measure(note.text).size, note.target
    x = min(max(anchor.real + 8, canvas.left + size.real / 2), canvas.right - size.real / 2)
    bounds = canvas.bounds()
    end, way = (complex(x, bounds.top + 3), 1j) if toward.imag >= 0 else (complex(x, bounds.bottom - 3), -1j)
    canvas.weave(anchor, end, HAIR, "leader")
    canvas.write(note.text, end + way * (size.imag / 2 + CLEARANCE))


def _rivals(note: PendingLabel, kind: Sequence[PendingLabel]) -> list[Point]:
    # A label that sits between two things which it describes equally well misleads nobody.
    return [point for other in kind if other.text != note.text for point in other.points]


def label_centre(spot: Spot, gap: float, size: Point) -> Point:
    edge = spot.toward / max(abs(spot.toward.real), abs(spot.toward.imag))
    return spot.anchor + gap * unit(spot.toward) + complex(edge.real * size.real, edge.imag * size.imag) / 2
