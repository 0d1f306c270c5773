"""Supports and joints. Each is drawn in its own frame, with the member at the origin and the ground towards −y."""

import math

from solvesteps.figures.toolkit.arrows import MEASURE, arrow
from solvesteps.figures.toolkit.canvas import HAIR, LINE, THIN, Canvas, Layer, Pen
from solvesteps.figures.toolkit.geometry import Box, Point, Pose, along, arc, heading
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot

HEIGHT = 14.0  # of a pin or a roller, down to its ground
SPRING_HEIGHT = 26.0
GUIDE_HEIGHT = 7.0
HINGE_RADIUS = 3.4
HATCH_DEPTH = 4.0

_BODY = Pen(0.7, fill=1.0)
_JOINT = Pen(0.8, fill=1.0, layer=Layer.JOINT)


def ground(canvas: Canvas, pose: Pose, half_width: float = 11.0, part: str = "ground") -> None:
    canvas.draw(pose.all(-half_width, half_width), LINE, part)
    for top in along(-half_width + HATCH_DEPTH, half_width, 3.0):
        canvas.draw(pose.all(top, top - HATCH_DEPTH * (1 + 1j)), HAIR, "hatching")
    canvas.draw(pose.all(-half_width + 1, -half_width - 1j), HAIR, "hatching")


def pin(canvas: Canvas, pose: Pose) -> None:
    _triangle(canvas, pose, HEIGHT, "pin")


def roller(canvas: Canvas, pose: Pose) -> None:
    _triangle(canvas, pose, HEIGHT - 4.4, "roller")
    _wheels(canvas, pose.then((2.2 - HEIGHT) * 1j), 4.0, "roller")


def guide(canvas: Canvas, pose: Pose, half_width: float = 11.0) -> None:
    """A plate that rolls along its ground, which belongs `GUIDE_HEIGHT` away."""
    plate = pose.all(-half_width, half_width, half_width - 2.6j, -half_width - 2.6j)
    canvas.draw(plate, Pen(0.7, fill=0.4), "guided")
    _wheels(canvas, pose.then((2.2 - GUIDE_HEIGHT) * 1j), half_width * 0.55, "guided")


def spring(canvas: Canvas, pose: Pose, label: str) -> PendingLabel:
    coils = [complex(4.5 * (-1) ** turn, -6.25 - 2.5 * turn) for turn in range(7)]
    canvas.draw(pose.all(0, -5j, *coils, -22.5j, -SPRING_HEIGHT * 1j), LINE, "spring")
    spots = [Spot(pose.at(4.8 * side - depth * 1j), pose.axis * side) for depth in (14, 9, 18) for side in (1, -1)]
    return PendingLabel(label, spots, targets=spots[:2])


def rotational_spring(canvas: Canvas, pose: Pose, label: str, side: int) -> PendingLabel:
    """A coil round the origin, whose tail is held above the member, on the given side."""
    turns = [(1 + 9 * step / 90) * heading(90 + side * (90 - step) * 9) for step in range(91)]
    canvas.draw(pose.all(0, *turns, 10j + 17 * side), Pen(0.7, layer=Layer.JOINT), "rotational spring")
    ground(canvas, pose.then(11j + 17 * side, 1j * side), 5.5)
    ways = [1j, 1j - 0.8 * side, 1j + 0.8 * side, 0.6j - side, -0.7j + side, -0.7j - side]
    spots = [Spot(pose.at(10.4 * way / abs(way)), pose.axis * way) for way in ways]
    spots.insert(2, Spot(pose.at(17j + 14 * side), pose.axis * 1j))
    return PendingLabel(label, spots, targets=spots[:2])


def settlement(canvas: Canvas, pose: Pose, label: str, *, down: bool) -> PendingLabel:
    """A measured movement from a full line to a dashed one: unlike a force, it is thin and ends on a level."""
    start, end = (-2j, -14j) if down else (-14j, -2j)
    canvas.draw(pose.all(start - 4, start + 4), THIN, "level")
    canvas.draw(pose.all(end - 7, end + 7), Pen(0.55, dashes=(2.0, 1.0)), "level")
    arrow(canvas, pose.at(start), pose.at(end), MEASURE, "settlement")
    spots = [Spot(pose.at(7 * side - 8j), pose.axis * side) for side in (1, -1)]
    below = Spot(pose.at(-14j), pose.axis * -1j)
    return PendingLabel(label, [*spots, below], targets=[below])


def hinge(canvas: Canvas, centre: Point, radius: float = HINGE_RADIUS) -> None:
    canvas.draw(arc(centre, radius, 0, 360), _JOINT, "hinge")


def _triangle(canvas: Canvas, pose: Pose, height: float, part: str) -> None:
    corners = pose.all(0, complex(-7.5, -height), complex(7.5, -height))
    canvas.draw(corners, _BODY, part)
    canvas.reserved.append(Box.centred(sum(corners) / 3, abs(pose.axis) * math.sqrt(height) * (1 + 1j)))


def _wheels(canvas: Canvas, pose: Pose, offset: float, part: str) -> None:
    for centre in pose.all(-offset, offset):
        canvas.draw(arc(centre, 2.0 * abs(pose.axis), 0, 360), Pen(0.6, fill=1.0), part)
