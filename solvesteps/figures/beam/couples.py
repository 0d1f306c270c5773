"""Couples, each turned to the side of the beam where it has room, and the actions on a cut face."""

from collections.abc import Sequence

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.distributed_loads import BeamLoadBlock
from solvesteps.figures.specs.beam import CoupleSpec, CutSpec
from solvesteps.figures.toolkit import arrows
from solvesteps.figures.toolkit.canvas import Canvas
from solvesteps.figures.toolkit.geometry import DOWN, UP, Box, Point
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot

_RADIUS = 12.0  # beyond the face of the beam
_LARGEST = 27.0


def draw_couples(
    canvas: Canvas, body: BeamBody, blocks: Sequence[BeamLoadBlock]
) -> tuple[list[PendingLabel], list[Box]]:
    """Returns the notes, and the room that the arcs take."""
    notes, boxes = [], []
    drawn: list[tuple[float, float]] = []
    for couple in body.beam.couples:
        x = body.x(couple.at)
        middle, sweep = _bearing(body, couple, blocks)
        inside = sum(abs(x - other) < 6 and abs(middle - bearing) != 180 for other, bearing in drawn)
        coiled = any(support.rotational_spring and abs(body.x(support.at) - x) < 6 for support in body.beam.supports)
        radius = min(_RADIUS + body.half_depth(x) + 6 * inside + 3 * coiled, _LARGEST)
        note = arrows.couple(
            canvas, x, radius, middle, sweep, ccw=couple.counter_clockwise, label=couple.label, part="couple"
        )
        if not body.end_at(x) and couple.at not in body.beam.hinges:
            arrows.dot(canvas, x)
        notes.append(note)
        boxes.append(Box.around(note.subject).grown(2.5))
        drawn.append((x, middle))
    return notes, boxes


def _bearing(body: BeamBody, couple: CoupleSpec, blocks: Sequence[BeamLoadBlock]) -> tuple[float, float]:
    """The direction of the arc's midpoint and its sweep, in degrees."""
    beam, x = body.beam, body.x(couple.at)
    end = body.end_at(x)
    supports = [support.type for support in beam.supports if abs(body.x(support.at) - x) < 20]
    if couple.side:
        return 90 - 90 * couple.side, 130
    if end and ("fixed" in supports or "guided" in supports or (beam.cut and beam.cut.side == end)):
        return 90 + 90 * end, 140
    if end:
        return (90 - 65 * end, 130) if supports else (90 - 90 * end, 150)
    roles = {force.role for force in beam.forces if abs(body.x(force.at) - x) < 20}
    busy_above = roles - {"reaction"} or any(block.on_beam and block.highest(x - 16, x + 16) for block in blocks)
    if supports or "reaction" in roles:
        return 90, 140
    return (270, 140) if busy_above else (90, 270)


def draw_cut(canvas: Canvas, face: Point, cut: CutSpec) -> list[PendingLabel]:
    """Sagging turns a right-hand face counter-clockwise."""
    out = cut.side
    way = UP if cut.shear_up else DOWN
    tail, tip = face + 5.5 * out - 12 * way, face + 5.5 * out + 14 * way
    arrows.arrow(canvas, tail, tip, arrows.FORCE, "shear")
    spots = [Spot(end, toward + lean * out) for end, toward in ((tip, way), (tail, -way)) for lean in (0.5, 1, 0)]
    moment = arrows.couple(canvas, face + 5 * out, 16, 90 - 90 * out, 110, ccw=out > 0, label=cut.moment, part="moment")
    return [PendingLabel(cut.shear, spots), moment]
