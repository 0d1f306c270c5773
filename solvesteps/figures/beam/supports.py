"""Which symbols make up each support of a beam, and which way they face."""

from itertools import pairwise

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.specs.beam import SupportSpec
from solvesteps.figures.toolkit import support_symbols
from solvesteps.figures.toolkit.canvas import LINE, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, UP, Box, Pose
from solvesteps.figures.toolkit.label_placement import PendingLabel

_WALL = 17.0  # half its height
_ROOM = 27.0  # that a support needs at full size


def draw_supports(canvas: Canvas, body: BeamBody) -> list[PendingLabel]:
    places = sorted(body.x(support.at) for support in body.beam.supports)
    closest = min((b - a for a, b in pairwise(places) if b > a), default=_ROOM)
    scale = min(1.0, max(0.62, closest / _ROOM))
    return [note for support in body.beam.supports for note in _support(canvas, body, support, scale)]


def room_above(body: BeamBody) -> list[Box]:
    """What the supports take of the space where distributed loads have their arrows."""
    boxes = []
    for support in body.beam.supports:
        x = body.x(support.at)
        if support.rotational_spring:
            boxes.append(Box(x - 12, 0, x + 12, 12))
            boxes.append(Box.centred(x + _outward(body, x) * 17 + 11j, 13 + 13j))
        if support.type == "fixed" or (support.type == "guided" and body.end_at(x)):
            boxes.append(Box.centred(x, (4 if body.end_at(x) else 24) + 24j))
    return boxes


def _outward(body: BeamBody, x: float) -> int:
    return 1 if x > body.length / 2 else -1


def _support(canvas: Canvas, body: BeamBody, support: SupportSpec, scale: float) -> list[PendingLabel]:
    x, notes = body.x(support.at), []
    foot = Pose(x + body.half_depth(x) * DOWN, scale)
    if support.type in ("fixed", "guided"):
        held = _wall if body.end_at(x) else _clamp
        foot = Pose(held(canvas, body, x, slides=support.type == "guided"), scale)
    elif support.type != "spring":
        (support_symbols.pin if support.type == "pin" else support_symbols.roller)(canvas, foot)
        foot = foot.then(support_symbols.HEIGHT * DOWN)
    sprung = bool(support.spring) or (support.type == "spring" and not support.rotational_spring)
    if sprung:
        if support.type == "roller":
            canvas.draw(foot.all(-8, 8), LINE, "spring")
        notes.append(support_symbols.spring(canvas, foot, support.spring))
        foot = foot.then(support_symbols.SPRING_HEIGHT * DOWN)
    if sprung or support.type in ("pin", "roller"):
        support_symbols.ground(canvas, foot)
        foot = foot.then(support_symbols.HATCH_DEPTH * DOWN)
    if support.rotational_spring:
        notes.append(support_symbols.rotational_spring(canvas, Pose(x), support.rotational_spring, _outward(body, x)))
    if support.settlement:
        under = Pose(complex(x, min(foot.origin.imag, canvas.bounds(x - 1, x + 1).bottom)))
        notes.append(support_symbols.settlement(canvas, under, support.settlement, down=support.settles_down))
    return notes


def _wall(canvas: Canvas, body: BeamBody, x: float, *, slides: bool) -> complex:
    """Returns the foot of the symbol, as `_clamp` does."""
    pose = Pose(x, UP * body.end_at(x))
    if not slides:
        support_symbols.ground(canvas, pose, _WALL, "wall")
        return x + _WALL * DOWN
    support_symbols.guide(canvas, pose)
    support_symbols.ground(canvas, pose.then(support_symbols.GUIDE_HEIGHT * DOWN), _WALL, "wall")
    return x + body.end_at(x) * 1.3 + 11 * DOWN


def _clamp(canvas: Canvas, body: BeamBody, x: float, *, slides: bool) -> complex:
    depth = body.half_depth(x)
    if not slides:
        for way in (UP, DOWN):
            support_symbols.ground(canvas, Pose(x + way * (depth + 0.8), way * 1j), 10, "clamp")
        return x + (depth + 0.8 + support_symbols.HATCH_DEPTH) * DOWN
    # A post under the beam that runs between two walls.
    for side in (1, -1):
        pose = Pose(x - side * 1.3 + (depth + 10) * DOWN, UP * side)
        support_symbols.guide(canvas, pose, 10)
        support_symbols.ground(canvas, pose.then(support_symbols.GUIDE_HEIGHT * DOWN - side), 7.5, "wall")
    return x + (depth + 20) * DOWN
