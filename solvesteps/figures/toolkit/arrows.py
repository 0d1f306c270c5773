"""Straight and curved arrows, at any angle. A force or a couple returns the note that will label it."""

import math
from dataclasses import dataclass, replace

from solvesteps.figures.toolkit.canvas import BOLD, HAIR, SOLID, THIN, Canvas, Layer, Pen
from solvesteps.figures.toolkit.geometry import Point, Pose, along, arc, heading, unit
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot


@dataclass(frozen=True)
class ArrowStyle:
    pen: Pen
    head_length: float
    head_width: float


FORCE = ArrowStyle(BOLD, 7.5, 4.8)
RESULTANT = ArrowStyle(Pen(1.1, dashes=(3.0, 2.0)), 7.5, 4.8)
MOMENT = ArrowStyle(Pen(1.1), 6.5, 4.6)
SPREAD = ArrowStyle(THIN, 4.6, 3.0)
AXIS = ArrowStyle(THIN, 5.5, 3.2)
MEASURE = ArrowStyle(HAIR, 5.0, 2.5)


def head(canvas: Canvas, tip: Point, way: Point, style: ArrowStyle, part: str) -> None:
    back = complex(-style.head_length, style.head_width / 2)
    canvas.draw(Pose(tip, unit(way)).all(0, back, back.conjugate()), SOLID, part)


def arrow(canvas: Canvas, tail: Point, tip: Point, style: ArrowStyle, part: str) -> None:
    shrink = min(1.0, abs(tip - tail) / (1.3 * style.head_length))
    style = replace(style, head_length=style.head_length * shrink, head_width=style.head_width * shrink)
    # The shaft stops inside the head, or its width would blunt the point.
    canvas.draw([tail, tip - unit(tip - tail) * style.head_length * 0.8], style.pen, part)
    head(canvas, tip, tip - tail, style, part)


def force(
    canvas: Canvas, near: Point, far: Point, *, pulls: bool, label: str, part: str, style: ArrowStyle = FORCE
) -> PendingLabel:
    """A force that acts at `near`, labelled at its other end."""
    arrow(canvas, *((near, far) if pulls else (far, near)), style, part)
    out = unit(far - near)
    right = out * 1j if (out * 1j).real > 0 else out * -1j
    spots = [Spot(far, out + right * lean) for lean in (0, 0.7, -0.7)]
    for back in (4, 10, abs(far - near) / 2):
        spots += [Spot(far - out * back + side * 0.6, side) for side in (right, -right)]
    spots += [Spot(far, out + right), Spot(far, out - right)]
    return PendingLabel(label, spots, along(near, far, 3))


def couple(
    canvas: Canvas, centre: Point, radius: float, middle: float, sweep: float, *, ccw: bool, label: str, part: str
) -> PendingLabel:
    """An arc of `sweep` degrees whose midpoint lies at the angle `middle`."""
    sense = 1 if ccw else -1
    start, end = middle - sense * sweep / 2, middle + sense * sweep / 2
    neck = end - sense * math.degrees(MOMENT.head_length / radius)
    canvas.draw(arc(centre, radius, start, neck + sense * 3), MOMENT.pen, part)
    tip = centre + radius * heading(end)
    head(canvas, tip, tip - centre - radius * heading(neck), MOMENT, part)
    angles = [middle + sweep * share for share in (0, -0.17, 0.17, -0.33, 0.33, -0.5, 0.5)]
    spots = [Spot(centre + (radius + 0.6) * heading(angle), heading(angle)) for angle in angles]
    # Level with a member, a label would run into it: slide outward above or below instead.
    slid = [Spot(anchor, complex(math.copysign(1, way.real), math.copysign(1, way.imag))) for anchor, way in spots]
    return PendingLabel(label, spots + slid[1:], arc(centre, radius, start, end), spots)


def measure_line(canvas: Canvas, start: Point, end: Point, half_gap: float = 0.0, *, directed: bool) -> None:
    """A dimension line, or a coordinate's arrow, with a gap in the middle for its label."""
    length, middle, way = abs(end - start), (start + end) / 2, unit(end - start)
    style, part = (AXIS, "coordinate") if directed else (MEASURE, "dimension")
    stop = end - way * min(2.0, length / 2) * directed
    for piece in [(start, middle - way * half_gap), (middle + way * half_gap, stop)] if half_gap else [(start, stop)]:
        canvas.draw(piece, style.pen, part)
    if directed:
        dot(canvas, start, 1.1, "origin")
        head(canvas, end, way, style, part)
        return
    for tip, outward in ((start, -way), (end, way)):
        if length > 2 * style.head_length + 2:
            head(canvas, tip, outward, style, part)
        else:
            canvas.draw(Pose(tip, way).all(-1.6 - 1.6j, 1.6 + 1.6j), THIN, part)


def dot(canvas: Canvas, centre: Point, radius: float = 1.3, part: str = "dot") -> None:
    canvas.draw(arc(centre, radius, 0, 360), replace(SOLID, layer=Layer.JOINT), part)
