"""Finding room for labels: beside what they name, or else at the end of a leader, which is a thin line to it.

Labels of one `kind`, such as those of all the loads, could be confused, so each keeps nearest to its own subject.
`label_rows` has a third way, for a crowd.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvesteps.figures.toolkit.canvas import CLEARANCE, HAIR, Canvas
from solvesteps.figures.toolkit.collisions import distances, has_room, labels_crossed, lines_crossed
from solvesteps.figures.toolkit.geometry import DOWN, UP, Point, heading, unit

_GAPS = (2.8, 4.5, 7.0)  # between a label and its anchor
_COST_OF_WIDER_GAP = 2.5  # each wider gap is as bad as going this far down the list of spots
_CLEARLY_NEARER = 1.5  # by which a label is nearer to its own subject than to any other of its kind

_LEADER_LENGTHS = (11, 16, 22, 30, 40, 52, 66, 84, 110, 140)
# None is level or plumb, where it could be taken for a force or a dimension.
_LEADER_HEADINGS = np.array([heading(quarter + angle) for quarter in range(0, 360, 90) for angle in (20, 45, 62, 78)])
_CLEAR_OF_RIVALS = 5  # from a label on a leader to the other subjects of its kind
# What a leader's faults cost, in points of its length.
_COST_OF_DETOUR = 5
_COST_OF_CROSSING_A_LINE = 14
_COST_OF_CROSSING_A_LABEL = 300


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
        """The points of the thing that the label names."""
        return self.subject or [spot.anchor for spot in self.spots]

    @property
    def target(self) -> Spot:
        """The best place for a leader to end."""
        if self.targets:
            return self.targets[0]
        return self.spots[0]


class _Leader(NamedTuple):
    """A line from a label's subject, with the label at its end."""

    start: Point
    end: Point
    label_centre: Point


def square_to(point: Point, normal: Point, size: Point) -> Spot:
    """Return the spot that puts a label of this size straight out from a point of a line, whatever its slope."""
    corner = complex(*np.sign(np.round([normal.real, normal.imag], 6)))
    corner_to_centre = complex(corner.real * size.real, corner.imag * size.imag) / 2
    centre = point + normal * (corner_to_centre / normal).real
    return Spot(centre - corner_to_centre, corner)


def label_centre(spot: Spot, gap: float, size: Point) -> Point:
    """Return the centre of a label of this size that stands `gap` away from the spot's anchor."""
    # The direction, stretched until it meets the edge of a square.
    edge = spot.toward / max(abs(spot.toward.real), abs(spot.toward.imag))
    edge_to_centre = complex(edge.real * size.real, edge.imag * size.imag) / 2
    return spot.anchor + gap * unit(spot.toward) + edge_to_centre


def without_blanks(labels: Sequence[PendingLabel]) -> list[PendingLabel]:
    """Keep the labels that have something to show."""
    return [label for label in labels if label.text.strip()]


def annotate(canvas: Canvas, *kinds: Sequence[PendingLabel]) -> None:
    """Place every label: first all those that fit beside their subjects, and then the rest on leaders."""
    unplaced = []
    for kind in map(without_blanks, kinds):
        for label in kind:
            if not place_beside(canvas, label, kind):
                unplaced.append((label, kind))
    for label, kind in unplaced:
        place_with_leader(canvas, label, kind)


def place_with_leader(canvas: Canvas, note: PendingLabel, kind: Sequence[PendingLabel] = ()) -> None:
    """Place a label on a leader, however long that has to be."""
    if not place_on_leader(canvas, note, kind):
        _place_outside(canvas, note)


def count_leaders(canvas: Canvas) -> int:
    """Count the strokes of leaders on a canvas: the fewer, the better its labels have fitted."""
    return sum(stroke.part == "leader" for stroke in canvas.strokes)


def place_beside(canvas: Canvas, note: PendingLabel, kind: Sequence[PendingLabel] = ()) -> bool:
    """Write a label at the best of its spots that has room, and tell whether any had."""
    size = canvas.measure(note.text).size
    centres = np.array(_centres_best_first(note.spots, size))
    to_subject = distances(centres, size, note.points)
    to_rivals = distances(centres, size, _rivals(note, kind))
    usable = has_room(canvas, centres, size) & (to_rivals >= to_subject + _CLEARLY_NEARER)
    if not usable.any():
        return False
    first_usable = usable.argmax()
    canvas.write(note.text, complex(centres[first_usable]))
    return True


def _centres_best_first(spots: Sequence[Spot], size: Point) -> list[Point]:
    """List the centres that a label could have, at each of its spots with each of the gaps."""
    choices = []
    for index in range(len(spots)):
        for widening, gap in enumerate(_GAPS):
            cost = index + _COST_OF_WIDER_GAP * widening
            choices.append((cost, index, gap))
    return [label_centre(spots[index], gap, size) for _, index, gap in sorted(choices)]


def place_on_leader(
    canvas: Canvas, label: PendingLabel, kind: Sequence[PendingLabel] = (), *, cost_limit: float = np.inf
) -> bool:
    """Write a label on the cheapest leader that costs less than `cost_limit`, and tell whether there was one."""
    leader = _cheapest_leader(canvas, label, _rivals(label, kind), cost_limit)
    if leader is None:
        return False
    canvas.draw_around_labels(leader.start, leader.end, HAIR, "leader")
    canvas.write(label.text, leader.label_centre)
    return True


def _cheapest_leader(canvas: Canvas, label: PendingLabel, rivals: Sequence[Point], cost_limit: float) -> _Leader | None:
    """Find the leader of least cost: its length, plus a charge for its detour and for what it crosses."""
    size = canvas.measure(label.text).size
    padded_size = size + 2 * CLEARANCE * (1 + 1j)
    targets = label.targets or [label.target]

    # Each array has an entry for every heading from every target.
    anchors = np.repeat([target.anchor for target in targets], len(_LEADER_HEADINGS))
    best_ways = np.repeat([unit(target.toward) for target in targets], len(_LEADER_HEADINGS))
    ways = np.tile(_LEADER_HEADINGS, len(targets))
    detour_costs = _COST_OF_DETOUR * abs(ways - best_ways)
    end_to_centre = np.array([label_centre(Spot(0j, way), 0, padded_size) for way in ways])

    cheapest = None
    for length in _LEADER_LENGTHS:
        if length >= cost_limit:
            break
        centres = anchors + ways * length + end_to_centre
        clear_of_rivals = distances(centres, size, rivals) > _CLEAR_OF_RIVALS
        free = np.flatnonzero(has_room(canvas, centres, size) & clear_of_rivals)
        if not len(free):
            continue
        starts = (anchors + ways)[free]
        ends = (anchors + ways * length)[free]
        costs = length + detour_costs[free]
        costs += _COST_OF_CROSSING_A_LINE * lines_crossed(canvas, starts, ends)
        costs += _COST_OF_CROSSING_A_LABEL * labels_crossed(canvas, starts, ends)
        best = costs.argmin()
        if costs[best] < cost_limit:
            cost_limit = costs[best]
            cheapest = _Leader(complex(starts[best]), complex(ends[best]), complex(centres[free[best]]))
    return cheapest


def _place_outside(canvas: Canvas, label: PendingLabel) -> None:
    """Write a label on a leader above or below everything, where there is always room."""
    size = canvas.measure(label.text).size
    anchor, toward = label.target
    aslant = anchor.real + 8  # so that the leader is not plumb
    x = min(max(aslant, canvas.left + size.real / 2), canvas.right - size.real / 2)
    ink = canvas.bounds()
    if toward.imag >= 0:
        way = UP
        end = complex(x, ink.top + 3)
    else:
        way = DOWN
        end = complex(x, ink.bottom - 3)
    canvas.draw_around_labels(anchor, end, HAIR, "leader")
    canvas.write(label.text, end + way * (size.imag / 2 + CLEARANCE))


def _rivals(label: PendingLabel, kind: Sequence[PendingLabel]) -> list[Point]:
    """List the points of the other things of its kind, which the label must not seem to name."""
    points: list[Point] = []
    for other in kind:
        # A label that sits between two things which it describes equally well misleads nobody.
        if other.text != label.text:
            points += other.points
    return points
