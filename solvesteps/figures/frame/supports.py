"""Supports, each with its ground on the side that the members leave free."""

import cmath
import math
from collections.abc import Sequence
from typing import assert_never

from solvesteps.figures.frame.scaled_geometry import SAME_POINT, Arm, ScaledFrame
from solvesteps.figures.specs.frame import FrameSupportSpec
from solvesteps.figures.toolkit import support_symbols
from solvesteps.figures.toolkit.canvas import Canvas
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Point, Pose

_HALF_WALL = 12.0
_ROOM_AT_FULL_SIZE = 28.0
_SMALLEST_SIZE = 0.55
_OVERLAP = 0.3  # of a support and the outline of its member


def draw_support(
    canvas: Canvas, frame: ScaledFrame, support: FrameSupportSpec, *, size: float = 1.0, displacement: Point = 0j
) -> None:
    """Draw a support and its ground, at `size` times the full size or less, moved by its joint's `displacement`."""
    side = _ground_side(frame, support)
    if support.type != "fixed" and frame.is_hinge(support.at):
        offset = 0.0  # its point lies under the hinge
    else:
        offset = frame.distance_to_surface(support.at, side) - _OVERLAP
    pose = Pose(support.at + displacement + side * offset, side * 1j * _size_that_fits(frame, support, size))
    match support.type:
        case "fixed":
            support_symbols.ground(canvas, pose, _HALF_WALL, "wall")
        case "pin":
            support_symbols.pin(canvas, pose)
            support_symbols.ground(canvas, pose.then(support_symbols.HEIGHT * DOWN))
        case "roller":
            support_symbols.roller(canvas, pose)
            support_symbols.ground(canvas, pose.then(support_symbols.HEIGHT * DOWN))
        case _:
            assert_never(support.type)


def _size_that_fits(frame: ScaledFrame, support: FrameSupportSpec, wanted: float) -> float:
    """Shrink a support where the members are short or another support is near."""
    gaps = [abs(other.at - support.at) for other in frame.scene.supports if other.at != support.at]
    room = min([frame.typical_length, *gaps])
    return max(_SMALLEST_SIZE, min(wanted, room / _ROOM_AT_FULL_SIZE))


def _ground_side(frame: ScaledFrame, support: FrameSupportSpec) -> Point:
    """Choose the direction from a support's joint to its ground."""
    bending = frame.bending_directions(support.at)
    if support.type == "fixed" and len(bending) == 1:
        return -bending[0]  # a wall is square to its one member

    side_costs = _side_costs(frame, support)
    sides = list(side_costs)
    if support.type == "roller":
        held = (LEFT, RIGHT) if support.holds == "x" else (DOWN, UP)
        sides = [side for side in sides if side in held]
    arms = frame.arms(support.at)

    def cost(side: Point) -> float:
        angle = _degrees_to_nearest_arm(side, arms)
        return side_costs[side] + max(90 - angle, 0) + 3 * max(50 - angle, 0)

    return min(sides, key=cost)


def _side_costs(frame: ScaledFrame, support: FrameSupportSpec) -> dict[Point, float]:
    """Rate the four sides, members apart: below is the usual one, but supports one above another are on a wall."""
    outward = LEFT if support.at.real <= 0 else RIGHT
    gaps = [other.at - support.at for other in frame.scene.supports]
    on_wall = any(abs(gap.real) < SAME_POINT < abs(gap.imag) for gap in gaps)
    outward_cost = -5.0 if on_wall else 34.0
    return {DOWN: 0.0, UP: 32.0, outward: outward_cost, -outward: 36.0}


def _degrees_to_nearest_arm(side: Point, arms: Sequence[Arm]) -> float:
    angles = [abs(math.degrees(cmath.phase(arm.direction / side))) for arm in arms]
    return min(angles, default=180.0)
