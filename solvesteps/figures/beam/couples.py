"""Couples, each turned to the side of the beam where it has room, and the actions on a cut face."""

from collections.abc import Sequence
from typing import NamedTuple

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.distributed_loads import BeamLoadBlock
from solvesteps.figures.specs.beam import CoupleSpec, CutSpec
from solvesteps.figures.toolkit import arrows
from solvesteps.figures.toolkit.canvas import Canvas
from solvesteps.figures.toolkit.geometry import DOWN, UP, Point
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot

_RADIUS = 12.0  # beyond the face of the beam
_LARGEST_RADIUS = 27.0
_BETWEEN_ARCS = 6  # of couples at one point
_ROUND_A_COIL = 3  # added to the radius
_SAME_POINT = 6  # things that are nearer than this would share an arc's centre
_IN_THE_WAY = 20  # a support or a force that is nearer than this would meet an arc on its side
_HALF_WIDTH = 16  # of an arc above the beam

# Directions, in degrees.
_ABOVE = 90
_BELOW = 270


class _ArcBearing(NamedTuple):
    """The direction of an arc's midpoint and the angle that it spans, in degrees."""

    middle: float
    sweep: float


def draw_couples(canvas: Canvas, body: BeamBody, blocks: Sequence[BeamLoadBlock]) -> list[PendingLabel]:
    """Draw the couples and return their labels, the subject of each being its arc."""
    labels = []
    drawn: list[tuple[float, _ArcBearing]] = []
    for couple in body.beam.couples:
        x = body.x(couple.at)
        arc = _choose_arc(body, couple, blocks)
        radius = _radius(body, x, arc, drawn)
        label = arrows.couple(
            canvas, x, radius, arc.middle, arc.sweep, ccw=couple.counter_clockwise, label=couple.label, part="couple"
        )
        if not body.end_at(x) and couple.at not in body.beam.hinges:
            arrows.dot(canvas, x)
        labels.append(label)
        drawn.append((x, arc))
    return labels


def _radius(body: BeamBody, x: float, arc: _ArcBearing, drawn: Sequence[tuple[float, _ArcBearing]]) -> float:
    """Return a radius that takes an arc round the beam, and round any coil or earlier arc at its point."""
    arcs_inside = 0
    for other_x, other in drawn:
        on_opposite_sides = abs(arc.middle - other.middle) == 180
        if abs(x - other_x) < _SAME_POINT and not on_opposite_sides:
            arcs_inside += 1
    radius = _RADIUS + body.half_depth(x) + _BETWEEN_ARCS * arcs_inside
    if any(support.rotational_spring and abs(body.x(support.at) - x) < _SAME_POINT for support in body.beam.supports):
        radius += _ROUND_A_COIL
    return min(radius, _LARGEST_RADIUS)


def _choose_arc(body: BeamBody, couple: CoupleSpec, blocks: Sequence[BeamLoadBlock]) -> _ArcBearing:
    """Choose the side of its point on which a couple is drawn, and how far round it goes."""
    if couple.side:
        return _ArcBearing(_towards(couple.side), sweep=130)
    x = body.x(couple.at)
    nearby_supports = {support.type for support in body.beam.supports if abs(body.x(support.at) - x) < _IN_THE_WAY}

    end = body.end_at(x)
    if end:
        has_wall = "fixed" in nearby_supports or "guided" in nearby_supports
        if has_wall or body.is_severed_at(end):
            return _ArcBearing(_towards(-end), sweep=140)
        if nearby_supports:
            return _ArcBearing(_ABOVE - 65 * end, sweep=130)  # beyond the end, but raised clear of the support
        return _ArcBearing(_towards(end), sweep=150)

    nearby_roles = {force.role for force in body.beam.forces if abs(body.x(force.at) - x) < _IN_THE_WAY}
    if nearby_supports or "reaction" in nearby_roles:
        return _ArcBearing(_ABOVE, sweep=140)
    under_a_block = any(block.on_beam and block.highest(x - _HALF_WIDTH, x + _HALF_WIDTH) for block in blocks)
    if nearby_roles or under_a_block:
        return _ArcBearing(_BELOW, sweep=140)
    return _ArcBearing(_ABOVE, sweep=270)


def _towards(side: int) -> float:
    """Return the direction in degrees of the left (−1) or the right (+1)."""
    return 90 - 90 * side


def draw_cut(canvas: Canvas, face: Point, cut: CutSpec) -> list[PendingLabel]:
    """Draw the shear force and the bending moment on a cut face, and return their labels."""
    shear = draw_shear(canvas, face, cut.side, cut.shear, up=cut.shear_up)
    moment = arrows.couple(
        canvas,
        centre=face + 5 * cut.side,
        radius=16,
        middle=_towards(cut.side),
        sweep=110,
        ccw=cut.side > 0,  # sagging turns a right-hand face counter-clockwise
        label=cut.moment,
        part="moment",
    )
    return [shear, moment]


def draw_shear(canvas: Canvas, face: Point, side: int, label: str, *, up: bool) -> PendingLabel:
    """Draw a force along a face that looks to one `side`, and return its label."""
    way = UP if up else DOWN
    beside_face = face + 5.5 * side
    tail = beside_face - 12 * way
    tip = beside_face + 14 * way
    arrows.arrow(canvas, tail, tip, arrows.FORCE, "shear")
    spots = []
    for end, beyond in ((tip, way), (tail, -way)):
        spots += [Spot(end, beyond + lean * side) for lean in (0.5, 1, 0)]
    return PendingLabel(label, spots)
