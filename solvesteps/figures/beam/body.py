"""The beam itself: its scale and depth, its hinges, and the labels of its points and segments."""

from dataclasses import dataclass
from functools import cached_property

from solvesteps.figures.specs.beam import BeamSpec
from solvesteps.figures.toolkit import support_symbols
from solvesteps.figures.toolkit.arrows import dot
from solvesteps.figures.toolkit.canvas import MEMBER, THIN, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, TOLERANCE, UP, Box, Point, along, heights_at
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot

_HALF_DEPTH = 3.0
_GREATEST_HALF_DEPTH = 6.0  # of the stiffest segment of a stepped beam
_GREATEST_STEP = 2.0
_SHARES_OF_SEGMENT = (0.5, 0.4, 0.6, 0.3, 0.7, 0.25, 0.75, 0.2, 0.8)  # where its stiffness may be written


@dataclass(frozen=True)
class BeamBody:
    """A beam as it lies on the page, `length` points long."""

    beam: BeamSpec
    length: float
    slender: bool = False  # drawn as its axis alone

    def x(self, position: float) -> float:
        """Return the x on the page of a position along the beam."""
        true_length = (self.beam.end - self.beam.start) or 1
        return (position - self.beam.start) / true_length * self.length

    def end_at(self, x: float) -> int:
        """Tell which end of the beam is at `x`: −1 for the left, +1 for the right, and 0 for neither."""
        if x < TOLERANCE:
            return -1
        if x > self.length - TOLERANCE:
            return 1
        return 0

    def is_severed_at(self, end: int) -> bool:
        """Tell whether an end of a free body is a cut or has been taken off a hinge, so that it has arrows beyond."""
        is_cut = self.beam.cut is not None and self.beam.cut.side == end
        return is_cut or any(force.side == end for force in self.beam.hinge_forces)

    def half_depth(self, x: float) -> float:
        """Return the distance from the axis to either face; at a step, that of the deeper side."""
        if self.slender:
            return 0.0
        return max(heights_at(self.top_edge, x), default=_HALF_DEPTH)

    @cached_property
    def top_edge(self) -> list[Point]:
        """The two ends of the top face of each segment, from left to right."""
        if not self.beam.stiffness:
            return [complex(0, _HALF_DEPTH), complex(self.length, _HALF_DEPTH)]
        # By rank and not to scale, so that a step of 10 % shows and one of a hundredfold fits.
        ranked = sorted({stiffness for _, stiffness in self.beam.stiffness})
        step = min(_GREATEST_STEP, (_GREATEST_HALF_DEPTH - _HALF_DEPTH) / max(len(ranked) - 1, 1))
        edge = []
        for segment, stiffness in sorted(self.beam.stiffness, key=lambda stiffness: stiffness.segment.start):
            y = _HALF_DEPTH + step * ranked.index(stiffness)
            left, right = max(segment.start, self.beam.start), min(segment.end, self.beam.end)
            if left < right:
                edge += [complex(self.x(left), y), complex(self.x(right), y)]
        return edge


def draw_body(canvas: Canvas, body: BeamBody) -> None:
    """Draw the beam and its hinges, and keep labels out of it."""
    top_edge = body.top_edge
    bottom_edge = [point.conjugate() for point in reversed(top_edge)]
    canvas.draw(top_edge + bottom_edge, MEMBER, "beam")
    for top_left, top_right in zip(top_edge[::2], top_edge[1::2], strict=True):
        canvas.reserved.append(Box.around([top_left.conjugate(), top_right]))
    for end_of_one, start_of_next in zip(top_edge[1::2], top_edge[2::2], strict=False):
        if end_of_one == start_of_next:  # a change of material makes no step to show it
            canvas.draw([end_of_one, end_of_one.conjugate()], THIN, "beam")
    for position in body.beam.hinges:
        x = body.x(position)
        support_symbols.hinge(canvas, x, radius=max(support_symbols.HINGE_RADIUS, body.half_depth(x)))


def mark_named_points(canvas: Canvas, body: BeamBody) -> list[PendingLabel]:
    """Put a dot on each named point that nothing else marks, and return the labels of the names."""
    beam = body.beam
    marked = [*beam.hinges, *(support.at for support in beam.supports), *(force.at for force in beam.forces)]
    labels = []
    for position, name in beam.names:
        x = body.x(position)
        if name and not body.end_at(x) and all(abs(body.x(other) - x) > TOLERANCE for other in marked):
            dot(canvas, x)
        labels.append(_name_label(body, position, name))
    return labels


def _name_label(body: BeamBody, position: float, name: str) -> PendingLabel:
    """Offer a name the spots beyond the beam's end, then above and below its point, then to either side of those."""
    x = body.x(position)
    end = body.end_at(x)
    top = body.half_depth(x) * UP
    above = Spot(x + top, UP)
    below = Spot(x - top, DOWN)
    offsets_beyond, offsets_aside = _name_offsets(body.beam, position)

    spots = []
    if end and not body.is_severed_at(end):
        spots += [Spot(x + end * offset, end) for offset in offsets_beyond]
    spots += [above, below]
    first_side = end or 1
    for offset in offsets_aside:
        for face, way in (above, below):
            spots += [Spot(face + side * offset, way + side) for side in (first_side, -first_side)]
    if end:
        spots.append(Spot(x + end * 13, end))  # further out, as a last resort
    return PendingLabel(name, spots, subject=[x], targets=[above, below])


def _name_offsets(beam: BeamSpec, position: float) -> tuple[list[float], list[float]]:
    """Return how far a name may stand beyond the beam's end, and how far aside, to clear a support at its point."""
    supports = [support for support in beam.supports if support.at == position]
    if any(support.type == "guided" for support in supports):
        # The corner between a beam and its guide is too tight for a name, which goes behind the wall.
        return [support_symbols.GUIDE_HEIGHT + support_symbols.HATCH_DEPTH], [6.5, 12]
    aside = [0.8, 3, 6.5, 12]
    if any(support.rotational_spring for support in supports):
        return [support_symbols.COIL_RADIUS], aside
    return [0.5, 3.5], aside


def stiffness_labels(body: BeamBody) -> list[PendingLabel]:
    """Return a label for each segment of a stepped beam, best placed under the segment's middle."""
    labels = []
    for segment, _ in body.beam.stiffness:
        left, right = max(body.x(segment.start), 0), min(body.x(segment.end), body.length)
        if left >= right:
            continue
        xs = [left + (right - left) * share for share in _SHARES_OF_SEGMENT]
        half_depth = body.half_depth(xs[0])
        below = [Spot(x + DOWN * half_depth, DOWN) for x in xs]
        above = [Spot(x + UP * half_depth, UP) for x in xs]
        inset = min(4.0, (right - left) / 2)
        subject = along(left + inset, right - inset, 4)
        labels.append(PendingLabel(segment.label, below + above, subject, targets=[below[0], above[0]]))
    return labels
