"""The beam itself: its scale and depth, its hinges, and the names of its points and stretches."""

from dataclasses import dataclass
from functools import cached_property

from solvesteps.figures.specs.beam import BeamSpec
from solvesteps.figures.toolkit import support_symbols
from solvesteps.figures.toolkit.arrows import dot
from solvesteps.figures.toolkit.canvas import MEMBER, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, UP, Box, Point, along, heights_at
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot

_HALF_DEPTH = 3.0
_DEEPEST = 6.0


@dataclass(frozen=True)
class BeamBody:
    beam: BeamSpec
    length: float
    slender: bool = False  # drawn as its axis alone

    def x(self, position: float) -> float:
        return (position - self.beam.start) / ((self.beam.end - self.beam.start) or 1) * self.length

    def end_at(self, x: float) -> int:
        """−1 at the left end, +1 at the right, else 0."""
        return (x > self.length - 1e-6) - (x < 1e-6)

    def half_depth(self, x: float) -> float:
        return 0.0 if self.slender else max(heights_at(self.top_edge, x), default=_HALF_DEPTH)

    @cached_property
    def top_edge(self) -> list[Point]:
        if not self.beam.stiffness:
            return [complex(0, _HALF_DEPTH), complex(self.length, _HALF_DEPTH)]
        # By rank and not to scale, so that a step of 10 % shows and one of a hundredfold fits.
        ranks = sorted({stiffness for _, stiffness in self.beam.stiffness})
        step = min(2.0, (_DEEPEST - _HALF_DEPTH) / max(len(ranks) - 1, 1))
        return [
            complex(self.x(position), _HALF_DEPTH + step * ranks.index(stiffness))
            for span, stiffness in sorted(self.beam.stiffness, key=lambda stretch: stretch[0].start)
            for position in (span.start, span.end)
        ]


def draw_body(canvas: Canvas, body: BeamBody) -> None:
    edge = body.top_edge
    canvas.draw([*edge, *(point.conjugate() for point in reversed(edge))], MEMBER, "beam")
    canvas.reserved += [Box.around([a.conjugate(), b]) for a, b in zip(edge[::2], edge[1::2], strict=True)]
    for x in map(body.x, body.beam.hinges):
        support_symbols.hinge(canvas, x, max(support_symbols.HINGE_RADIUS, body.half_depth(x)))


def mark_names(canvas: Canvas, body: BeamBody) -> list[PendingLabel]:
    beam, notes = body.beam, []
    plain = [*beam.hinges, *(thing.at for thing in beam.supports), *(thing.at for thing in beam.forces)]
    for position, name in beam.names:
        x = body.x(position)
        end, top = body.end_at(x), body.half_depth(x) * UP
        if name and not end and all(abs(body.x(other) - x) > 1e-6 for other in plain):
            dot(canvas, x)
        above, below = Spot(x + top, UP), Spot(x - top, DOWN)
        coiled = any(support.rotational_spring and support.at == position for support in beam.supports)
        # The corner between a beam and its guide is too tight for a name, which goes behind the wall.
        guided = any(support.type == "guided" and support.at == position for support in beam.supports)
        beyond = (
            (support_symbols.GUIDE_HEIGHT + support_symbols.HATCH_DEPTH,) if guided else (10,) if coiled else (0.5, 3.5)
        )
        spots = [Spot(x + end * offset, end) for offset in beyond] if end else []
        spots += [above, below]
        for offset in (6.5, 12) if guided else (0.8, 3, 6.5, 12):
            for face, way in ((top, UP), (-top, DOWN)):
                spots += [Spot(x + face + side * offset, way + side) for side in ((end, -end) if end else (1, -1))]
        if end:
            spots.append(Spot(x + end * 13, end))
        notes.append(PendingLabel(name, spots, [x], [above, below]))
    return notes


def stiffness_notes(body: BeamBody) -> list[PendingLabel]:
    notes = []
    for span, _ in body.beam.stiffness:
        left, right = body.x(span.start), body.x(span.end)
        xs = [left + (right - left) * share for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.25, 0.75, 0.2, 0.8)]
        spots = [Spot(x + way * body.half_depth(xs[0]), way) for way in (DOWN, UP) for x in xs]
        inset = min(4.0, (right - left) / 2)
        notes.append(PendingLabel(span.label, spots, along(left + inset, right - inset, 4), [spots[0], spots[len(xs)]]))
    return notes
