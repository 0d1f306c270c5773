"""Which symbols make up each support of a beam, and which way they face."""

import math
from itertools import pairwise
from typing import assert_never

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.specs.beam import NEW_LINE, SupportSpec
from solvesteps.figures.toolkit import support_symbols
from solvesteps.figures.toolkit.canvas import LINE, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, UP, Box, Point, Pose
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot

_FULL_WIDTH = 27.0  # that a support needs at full size
_SMALLEST_SCALE = 0.62
_BETWEEN_STIFFNESSES = 5.0
_WALL_HALF_HEIGHT = 17.0
_CLAMP_HALF_WIDTH = 10
_CLAMP_GAP = 0.8  # between the beam and each jaw
_POST_HALF_HEIGHT = 10
_HALF_PLATE = 1.3  # half the thickness of a guide's plate


def draw_supports(canvas: Canvas, body: BeamBody) -> list[PendingLabel]:
    """Draw the supports, smaller if any stand close, and return the labels of their springs and settlements."""
    scale = support_scale(body)
    labels = []
    for support in body.beam.supports:
        labels += draw_support(canvas, body, support, scale)
    return labels


def support_scale(body: BeamBody) -> float:
    """Return the size at which the supports have room, where 1 is their full size."""
    return min(1.0, max(_SMALLEST_SCALE, _least_spacing(body) / _FULL_WIDTH))


def _least_spacing(body: BeamBody) -> float:
    xs = sorted(body.x(support.at) for support in body.beam.supports)
    return min((right - left for left, right in pairwise(xs) if right > left), default=math.inf)


def room_taken_above(body: BeamBody) -> list[Box]:
    """Return what the supports take of the space where distributed loads have their arrows."""
    boxes = []
    for support in body.beam.supports:
        x = body.x(support.at)
        if support.rotational_spring:
            coil = Box(x - 12, 0, x + 12, 12)
            ground_of_tail = Box.centred(x + _outward(body, x) * support_symbols.COIL_TAIL + 11j, size=13 + 13j)
            boxes += [coil, ground_of_tail]
        match support.type:
            case "fixed" | "guided" if body.end_at(x):
                boxes.append(Box.centred(x, size=4 + 24j))  # a wall
            case "fixed":
                boxes.append(Box.centred(x, size=24 + 24j))  # a clamp
            case "pin" | "roller" | "spring" | "guided":
                pass  # these lie wholly under the beam
            case _:
                assert_never(support.type)
    return boxes


def _outward(body: BeamBody, x: float) -> int:
    """Return the side of the nearer end: −1 for the left, +1 for the right."""
    return 1 if x > body.length / 2 else -1


def draw_support(canvas: Canvas, body: BeamBody, support: SupportSpec, scale: float) -> list[PendingLabel]:
    """Draw a support's symbols from the beam downward, each at the foot of the one before."""
    x = body.x(support.at)
    labels = []
    foot = _draw_main_symbol(canvas, body, support, scale)

    has_spring = bool(support.spring) or (support.type == "spring" and not support.rotational_spring)
    if has_spring:
        if support.type == "roller":
            canvas.draw(foot.all(-8, 8), LINE, "spring")  # a plate for the wheels to run on
        beside_spring = support_symbols.spring(canvas, foot, support.spring)
        foot = foot.then(support_symbols.SPRING_HEIGHT * DOWN)
    if has_spring or support.type in ("pin", "roller"):
        support_symbols.ground(canvas, foot)
        foot = foot.then(support_symbols.HATCH_DEPTH * DOWN)
    if support.rotational_spring:
        side = _outward(body, x)
        labels.append(support_symbols.rotational_spring(canvas, Pose(x), support.rotational_spring, side))
    if support.settlement:
        lowest = min(foot.origin.imag, canvas.bounds(x - 1, x + 1).bottom)
        underneath = Pose(complex(x, lowest))
        labels.append(support_symbols.settlement(canvas, underneath, support.settlement, down=support.settles_down))
    if has_spring:
        labels.append(_stiffness_label(canvas, body, beside_spring, x))
    return labels


def _stiffness_label(canvas: Canvas, body: BeamBody, beside_spring: PendingLabel, x: float) -> PendingLabel:
    """Put a stiffness straight under its own spring: between two springs, it could belong to either."""
    text = beside_spring.text
    if canvas.width_of(text) + _BETWEEN_STIFFNESSES > _least_spacing(body):
        text = text.replace(" = ", f" ={NEW_LINE}")
    underneath = Spot(complex(x, canvas.bounds(x - 1, x + 1).bottom), DOWN)
    leaning = [Spot(underneath.anchor, DOWN + lean) for lean in (0.4, -0.4)]
    return PendingLabel(text, [underneath, *leaning], subject=[underneath.anchor])


def _draw_main_symbol(canvas: Canvas, body: BeamBody, support: SupportSpec, scale: float) -> Pose:
    """Draw the symbol that holds the beam, and return the pose of its foot, where a spring or the ground goes."""
    x = body.x(support.at)
    under_beam = Pose(x + body.half_depth(x) * DOWN, scale)
    match support.type:
        case "pin":
            support_symbols.pin(canvas, under_beam)
            return under_beam.then(support_symbols.HEIGHT * DOWN)
        case "roller":
            support_symbols.roller(canvas, under_beam)
            return under_beam.then(support_symbols.HEIGHT * DOWN)
        case "fixed" if body.end_at(x):
            return Pose(_draw_wall(canvas, body, x), scale)
        case "fixed":
            return Pose(_draw_clamp(canvas, body, x), scale)
        case "guided" if body.end_at(x):
            return Pose(_draw_guided_end(canvas, body, x), scale)
        case "guided":
            return Pose(_draw_guided_post(canvas, body, x), scale)
        case "spring":
            return under_beam  # its springs hold the beam themselves
        case _:
            assert_never(support.type)


def _draw_wall(canvas: Canvas, body: BeamBody, x: float) -> Point:
    """Draw the wall at a fixed end, and return its foot."""
    support_symbols.ground(canvas, Pose(x, UP * body.end_at(x)), _WALL_HALF_HEIGHT, "wall")
    return x + _WALL_HALF_HEIGHT * DOWN


def _draw_clamp(canvas: Canvas, body: BeamBody, x: float) -> Point:
    """Draw the two jaws that fix a beam between its ends, and return the foot of the lower one."""
    to_jaw = body.half_depth(x) + _CLAMP_GAP
    for way in (UP, DOWN):
        support_symbols.ground(canvas, Pose(x + way * to_jaw, way * 1j), _CLAMP_HALF_WIDTH, "clamp")
    return x + (to_jaw + support_symbols.HATCH_DEPTH) * DOWN


def _draw_guided_end(canvas: Canvas, body: BeamBody, x: float) -> Point:
    """Draw a plate that rolls up and down a wall, and return the foot of the plate."""
    end = body.end_at(x)
    pose = Pose(x, UP * end)
    plate_half_height = 11.0
    support_symbols.guide(canvas, pose, plate_half_height)
    support_symbols.ground(canvas, pose.then(support_symbols.GUIDE_HEIGHT * DOWN), _WALL_HALF_HEIGHT, "wall")
    return x + end * _HALF_PLATE + plate_half_height * DOWN


def _draw_guided_post(canvas: Canvas, body: BeamBody, x: float) -> Point:
    """Draw a post under the beam that runs between two walls, and return its foot."""
    half_depth = body.half_depth(x)
    for side in (1, -1):
        pose = Pose(x - side * _HALF_PLATE + (half_depth + _POST_HALF_HEIGHT) * DOWN, UP * side)
        support_symbols.guide(canvas, pose, _POST_HALF_HEIGHT)
        wall = pose.then(support_symbols.GUIDE_HEIGHT * DOWN - side)
        support_symbols.ground(canvas, wall, half_width=7.5, part="wall")
    return x + (half_depth + 2 * _POST_HALF_HEIGHT) * DOWN
