"""Supports and joints. Each is drawn in its own axes, with the member at the origin and the ground towards −y."""

import math

from solvesteps.figures.toolkit.arrows import MEASURE, arrow
from solvesteps.figures.toolkit.canvas import HAIR, LINE, THIN, Canvas, Layer, Pen, StrokePart
from solvesteps.figures.toolkit.geometry import Box, Point, Pose, along, arc, heading
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot

HEIGHT = 14.0  # of a pin or a roller, down to its ground
SPRING_HEIGHT = 26.0
GUIDE_HEIGHT = 7.0
HINGE_RADIUS = 3.4
HATCH_DEPTH = 4.0
COIL_RADIUS = 10  # of a rotational spring
COIL_TAIL = 17  # from the middle of a rotational spring to the ground that holds its tail

_HATCH_PITCH = 3.0
_TRIANGLE_HALF_BASE = 7.5
_WHEEL_RADIUS = 2.0
_AXLE_HEIGHT = 2.2  # above the ground
_PLATE_THICKNESS = 2.6
_ZIGZAG_HALF_WIDTH = 4.5
_ZIGZAG_PITCH = 2.5

_TRIANGLE_PEN = Pen(0.7, fill=1.0)
_WHEEL_PEN = Pen(0.6, fill=1.0)
_PLATE_PEN = Pen(0.7, fill=0.4)
_COIL_PEN = Pen(0.7, layer=Layer.JOINT)
_HINGE_PEN = Pen(0.8, fill=1.0, layer=Layer.JOINT)
_NEW_LEVEL_PEN = Pen(0.55, dashes=(2.0, 1.0))


def ground(canvas: Canvas, pose: Pose, half_width: float = 11.0, part: StrokePart = "ground") -> None:
    """Draw a line with hatching behind it: the ground, or a wall if the pose is turned."""
    canvas.draw(pose.all(-half_width, half_width), LINE, part)
    for top in along(-half_width + HATCH_DEPTH, half_width, _HATCH_PITCH):
        canvas.draw(pose.all(top, top - HATCH_DEPTH * (1 + 1j)), HAIR, "hatching")
    canvas.draw(pose.all(-half_width + 1, -half_width - 1j), HAIR, "hatching")  # a short stroke fills the corner


def pin(canvas: Canvas, pose: Pose) -> None:
    """Draw a pin, whose ground belongs `HEIGHT` away."""
    _triangle(canvas, pose, HEIGHT, "pin")


def roller(canvas: Canvas, pose: Pose) -> None:
    """Draw a roller, whose ground belongs `HEIGHT` away."""
    _triangle(canvas, pose, HEIGHT - 2 * _AXLE_HEIGHT, "roller")
    axle = pose.then((_AXLE_HEIGHT - HEIGHT) * 1j)
    _wheels(canvas, axle, offset=4.0, part="roller")


def guide(canvas: Canvas, pose: Pose, half_width: float = 11.0) -> None:
    """Draw a plate that rolls along its ground, which belongs `GUIDE_HEIGHT` away."""
    thickness = _PLATE_THICKNESS * 1j
    plate = pose.all(-half_width, half_width, half_width - thickness, -half_width - thickness)
    canvas.draw(plate, _PLATE_PEN, "guided")
    axle = pose.then((_AXLE_HEIGHT - GUIDE_HEIGHT) * 1j)
    _wheels(canvas, axle, offset=half_width * 0.55, part="guided")


def spring(canvas: Canvas, pose: Pose, label: str) -> PendingLabel:
    """Draw a spring, whose ground belongs `SPRING_HEIGHT` away, and return its label."""
    zigzag = [complex(_ZIGZAG_HALF_WIDTH * (-1) ** turn, -6.25 - _ZIGZAG_PITCH * turn) for turn in range(7)]
    canvas.draw(pose.all(0, -5j, *zigzag, -22.5j, -SPRING_HEIGHT * 1j), LINE, "spring")
    spots = []
    for depth in (14, 9, 18):
        for side in (1, -1):
            spots.append(Spot(pose.at(4.8 * side - depth * 1j), pose.axis * side))
    return PendingLabel(label, spots, targets=spots[:2])


def rotational_spring(canvas: Canvas, pose: Pose, label: str, side: int) -> PendingLabel:
    """Draw a coil round the origin, and return its label. Its tail is held above the member, on the given side."""
    steps = 90  # of 9° each, winding outward to end at the top
    coil = []
    for step in range(steps + 1):
        radius = 1 + (COIL_RADIUS - 1) * step / steps
        coil.append(radius * heading(90 + side * (steps - step) * 9))
    tail = complex(COIL_TAIL * side, COIL_RADIUS)
    canvas.draw(pose.all(0, *coil, tail), _COIL_PEN, "rotational spring")
    ground(canvas, pose.then(tail + 1j, axis=1j * side), half_width=5.5)

    ways = [1j, 1j - 0.8 * side, 1j + 0.8 * side, 0.6j - side, -0.7j + side, -0.7j - side]
    spots = [Spot(pose.at((COIL_RADIUS + 0.4) * way / abs(way)), pose.axis * way) for way in ways]
    above_ground = Spot(pose.at(17j + 14 * side), pose.axis * 1j)
    spots.insert(2, above_ground)
    return PendingLabel(label, spots, targets=spots[:2])


def settlement(canvas: Canvas, pose: Pose, label: str, *, down: bool) -> PendingLabel:
    """Draw a measured movement from a full line to a dashed one, and return its label.

    Unlike a force, it is thin and ends on a level.
    """
    upper, lower = -2j, -14j
    if down:
        start, end = upper, lower
    else:
        start, end = lower, upper
    canvas.draw(pose.all(start - 4, start + 4), THIN, "level")
    canvas.draw(pose.all(end - 7, end + 7), _NEW_LEVEL_PEN, "level")
    arrow(canvas, pose.at(start), pose.at(end), MEASURE, "settlement")

    beside = [Spot(pose.at(7 * side + (upper + lower) / 2), pose.axis * side) for side in (1, -1)]
    below = Spot(pose.at(lower), pose.axis * -1j)
    return PendingLabel(label, [*beside, below], targets=[below])


def hinge(canvas: Canvas, centre: Point, radius: float = HINGE_RADIUS) -> None:
    """Draw a hinge as an open circle, over the members that it joins."""
    canvas.draw(arc(centre, radius, 0, 360), _HINGE_PEN, "hinge")


def _triangle(canvas: Canvas, pose: Pose, height: float, part: StrokePart) -> None:
    """Draw the triangle of a pin or a roller, and keep labels out of it."""
    corners = pose.all(0, complex(-_TRIANGLE_HALF_BASE, -height), complex(_TRIANGLE_HALF_BASE, -height))
    canvas.draw(corners, _TRIANGLE_PEN, part)
    centroid = sum(corners) / 3
    canvas.reserved.append(Box.centred(centroid, abs(pose.axis) * math.sqrt(height) * (1 + 1j)))


def _wheels(canvas: Canvas, axle: Pose, *, offset: float, part: StrokePart) -> None:
    """Draw two wheels, each `offset` from the middle."""
    for centre in axle.all(-offset, offset):
        canvas.draw(arc(centre, _WHEEL_RADIUS * abs(axle.axis), 0, 360), _WHEEL_PEN, part)
