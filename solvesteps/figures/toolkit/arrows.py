"""Straight and curved arrows, at any angle. A force or a couple returns its label, to be placed later."""

import math
from dataclasses import dataclass, replace

from solvesteps.figures.toolkit.canvas import BOLD, HAIR, SOLID, THIN, Canvas, Layer, Pen, StrokePart
from solvesteps.figures.toolkit.geometry import Point, Pose, along, arc, heading, nearest_diagonal, unit
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot


@dataclass(frozen=True)
class ArrowStyle:
    """The pen of an arrow's shaft, and the size of its head."""

    pen: Pen
    head_length: float
    head_width: float


FORCE = ArrowStyle(BOLD, head_length=7.5, head_width=4.8)
RESULTANT = ArrowStyle(Pen(1.1, dashes=(3.0, 2.0)), head_length=7.5, head_width=4.8)
MOMENT = ArrowStyle(Pen(1.1), head_length=6.5, head_width=4.6)
DISTRIBUTED_LOAD = ArrowStyle(THIN, head_length=4.6, head_width=3.0)  # the small arrows of a distributed load
AXIS = ArrowStyle(THIN, head_length=5.5, head_width=3.2)
MEASURE = ArrowStyle(HAIR, head_length=5.0, head_width=2.5)

_SHORTEST_ARROW = 1.3  # in lengths of its head; a shorter one has a smaller head
_SHAFT_SETBACK = 0.8  # from the tip, in lengths of the head
_ARC_IN_HEAD = 3  # degrees by which a couple's arc runs on into its head
_OFF_THE_INK = 0.6  # from the middle of a shaft or an arc to its edge
_SHARES_OF_SWEEP = (0, -0.17, 0.17, -0.33, 0.33, -0.5, 0.5)  # where a couple's label may go, from the arc's midpoint
_SLASH = 1.6 + 1.6j  # half of the stroke that ends a dimension line with no room for heads
_DOT_PEN = replace(SOLID, layer=Layer.JOINT)


def head(canvas: Canvas, tip: Point, way: Point, style: ArrowStyle, part: StrokePart) -> None:
    """Draw an arrowhead that points in the direction `way`."""
    barb = complex(-style.head_length, style.head_width / 2)
    canvas.draw(Pose(tip, unit(way)).all(0, barb, barb.conjugate()), SOLID, part)


def arrow(canvas: Canvas, tail: Point, tip: Point, style: ArrowStyle, part: StrokePart) -> None:
    """Draw a straight arrow, with a smaller head if it is very short."""
    shrink = min(1.0, abs(tip - tail) / (_SHORTEST_ARROW * style.head_length))
    style = replace(style, head_length=style.head_length * shrink, head_width=style.head_width * shrink)
    # The shaft stops inside the head, or its width would blunt the point.
    shaft_end = tip - unit(tip - tail) * style.head_length * _SHAFT_SETBACK
    canvas.draw([tail, shaft_end], style.pen, part)
    head(canvas, tip, tip - tail, style, part)


def load_arrow(canvas: Canvas, foot: Point, top: Point, *, upward: bool) -> None:
    """Draw one of the small arrows of a distributed load."""
    if upward:
        arrow(canvas, foot, top, DISTRIBUTED_LOAD, "distributed load")
    else:
        arrow(canvas, top, foot, DISTRIBUTED_LOAD, "distributed load")


def force(
    canvas: Canvas, near: Point, far: Point, *, pulls: bool, label: str, part: StrokePart, style: ArrowStyle = FORCE
) -> PendingLabel:
    """Draw a force that acts at `near`, and return its label, which goes at the other end."""
    if pulls:
        arrow(canvas, near, far, style, part)
    else:
        arrow(canvas, far, near, style, part)
    return PendingLabel(label, _spots_at_far_end(near, far), subject=along(near, far, 3))


def _spots_at_far_end(near: Point, far: Point) -> list[Spot]:
    """List the spots for a force's label: beyond its far end, then beside its shaft, then off its corners."""
    outward = unit(far - near)
    rightward = outward * 1j
    if rightward.real <= 0:
        rightward = outward * -1j

    spots = [Spot(far, outward + rightward * lean) for lean in (0, 0.7, -0.7)]
    for setback in (4, 10, abs(far - near) / 2):
        for side in (rightward, -rightward):
            spots.append(Spot(far - outward * setback + side * _OFF_THE_INK, side))
    spots += [Spot(far, outward + rightward), Spot(far, outward - rightward)]
    return spots


def couple(
    canvas: Canvas,
    centre: Point,
    radius: float,
    middle: float,
    sweep: float,
    *,
    ccw: bool,
    label: str,
    part: StrokePart,
) -> PendingLabel:
    """Draw a curved arrow of `sweep` degrees whose midpoint lies at the angle `middle`, and return its label."""
    sense = 1 if ccw else -1
    start = middle - sense * sweep / 2
    end = middle + sense * sweep / 2
    neck = end - sense * math.degrees(MOMENT.head_length / radius)  # the angle at which the head begins
    canvas.draw(arc(centre, radius, start, neck + sense * _ARC_IN_HEAD), MOMENT.pen, part)
    tip = centre + radius * heading(end)
    head(canvas, tip, tip - centre - radius * heading(neck), MOMENT, part)

    ways = [heading(middle + sweep * share) for share in _SHARES_OF_SWEEP]
    radial = [Spot(centre + (radius + _OFF_THE_INK) * way, way) for way in ways]
    # Level with a member, a label would run into it: slide outward above or below instead.
    diagonal = [Spot(spot.anchor, nearest_diagonal(spot.toward)) for spot in radial[1:]]
    return PendingLabel(label, radial + diagonal, subject=arc(centre, radius, start, end), targets=radial)


def measure_line(canvas: Canvas, start: Point, end: Point, half_gap: float = 0.0, *, directed: bool) -> None:
    """Draw a dimension line, or a coordinate's arrow if it is `directed`, with a gap in the middle for its label."""
    if directed:
        _coordinate_arrow(canvas, start, end, half_gap)
    else:
        _dimension_line(canvas, start, end, half_gap)


def _coordinate_arrow(canvas: Canvas, start: Point, end: Point, half_gap: float) -> None:
    way = unit(end - start)
    shaft_end = end - way * min(2.0, abs(end - start) / 2)
    pieces = _split_at_gap(start, end, half_gap)
    pieces[-1][-1] = shaft_end  # inside the head, as for any arrow
    for piece in pieces:
        canvas.draw(piece, AXIS.pen, "coordinate")
    dot(canvas, start, radius=1.1, part="origin")
    head(canvas, end, way, AXIS, "coordinate")


def _dimension_line(canvas: Canvas, start: Point, end: Point, half_gap: float) -> None:
    for piece in _split_at_gap(start, end, half_gap):
        canvas.draw(piece, MEASURE.pen, "dimension")
    way = unit(end - start)
    heads_fit = abs(end - start) > 2 * MEASURE.head_length + 2
    for tip, outward in ((start, -way), (end, way)):
        if heads_fit:
            head(canvas, tip, outward, MEASURE, "dimension")
        else:
            canvas.draw(Pose(tip, way).all(-_SLASH, _SLASH), THIN, "dimension")


def _split_at_gap(start: Point, end: Point, half_gap: float) -> list[list[Point]]:
    """Return the pieces of a line on either side of a gap in its middle, or the whole line if there is no gap."""
    if not half_gap:
        return [[start, end]]
    middle = (start + end) / 2
    way = unit(end - start)
    return [[start, middle - way * half_gap], [middle + way * half_gap, end]]


def dot(canvas: Canvas, centre: Point, radius: float = 1.3, part: StrokePart = "dot") -> None:
    """Draw a solid dot, over whatever else is there."""
    canvas.draw(arc(centre, radius, 0, 360), _DOT_PEN, part)
