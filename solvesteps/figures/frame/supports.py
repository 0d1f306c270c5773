"""Supports, each with its ground on the side that the members leave free."""

import cmath
import math

from solvesteps.figures.frame.scaled_geometry import SAME, ScaledFrame
from solvesteps.figures.specs.frame import FrameSupportSpec
from solvesteps.figures.toolkit import support_symbols
from solvesteps.figures.toolkit.canvas import Canvas
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Point, Pose

_WALL = 12.0  # half its length
_ROOM = 28.0  # that a support needs at full size


def draw_support(
    canvas: Canvas, skeleton: ScaledFrame, support: FrameSupportSpec, size: float = 1.0, by: Point = 0j
) -> None:
    """It is moved `by` as much as its joint is."""
    others = [abs(other.at - support.at) for other in skeleton.scene.supports if other.at != support.at]
    size = max(0.55, min(size, skeleton.usual_length / _ROOM, *(gap / _ROOM for gap in others)))
    way = ground_side(skeleton, support)
    hinged = support.type != "fixed" and skeleton.is_hinge(support.at)
    pose = Pose(support.at + by + way * (0 if hinged else skeleton.face(support.at, way) - 0.3), way * 1j * size)
    if support.type == "fixed":
        support_symbols.ground(canvas, pose, _WALL, "wall")
    else:
        (support_symbols.pin if support.type == "pin" else support_symbols.roller)(canvas, pose)
        support_symbols.ground(canvas, pose.then(support_symbols.HEIGHT * DOWN))


def ground_side(skeleton: ScaledFrame, support: FrameSupportSpec) -> Point:
    arms = skeleton.arms(support.at)
    bending = [arm.way for arm in arms if arm.bends]
    if support.type == "fixed" and len(bending) == 1:
        return -bending[0]
    outward = LEFT if support.at.real <= 0 else RIGHT
    # Supports one above another are on a wall.
    apart = [other.at - support.at for other in skeleton.scene.supports]
    on_wall = any(abs(gap.real) < SAME < abs(gap.imag) for gap in apart)
    liking = {DOWN: 0.0, UP: 32.0, outward: -5.0 if on_wall else 34.0, -outward: 36.0}
    if support.type == "roller":
        liking = {way: cost for way, cost in liking.items() if bool(way.real) == (support.holds == "x")}

    def cost(way: Point) -> float:
        clear = min((abs(math.degrees(cmath.phase(arm.way / way))) for arm in arms), default=180.0)
        return liking[way] + max(90 - clear, 0) + 3 * max(50 - clear, 0)

    return min(liking, key=cost)
