"""Which symbols make up each support of a beam, and which way they face."""

from itertools import pairwise

from solvesteps.figures import symbols
from solvesteps.figures.beams.body import Body
from solvesteps.figures.canvas import LINE, Canvas
from solvesteps.figures.geometry import DOWN, UP, Box, Pose
from solvesteps.figures.placing import Note
from solvesteps.figures.scenes import Support

_WALL = 17.0  # half its height
_ROOM = 27.0  # that a support needs at full size


def draw_supports(canvas: Canvas, body: Body) -> list[Note]:
    places = sorted(body.x(support.at) for support in body.beam.supports)
    closest = min((b - a for a, b in pairwise(places) if b > a), default=_ROOM)
    scale = min(1.0, max(0.62, closest / _ROOM))
    return [note for support in body.beam.supports for note in _support(canvas, body, support, scale)]


def room_above(body: Body) -> list[Box]:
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


def _outward(body: Body, x: float) -> int:
    return 1 if x > body.length / 2 else -1


def _support(canvas: Canvas, body: Body, support: Support, scale: float) -> list[Note]:
    x, notes = body.x(support.at), []
    foot = Pose(x + body.half_depth(x) * DOWN, scale)
    if support.type in ("fixed", "guided"):
        held = _wall if body.end_at(x) else _clamp
        foot = Pose(held(canvas, body, x, slides=support.type == "guided"), scale)
    elif support.type != "spring":
        (symbols.pin if support.type == "pin" else symbols.roller)(canvas, foot)
        foot = foot.then(symbols.HEIGHT * DOWN)
    sprung = bool(support.spring) or (support.type == "spring" and not support.rotational_spring)
    if sprung:
        if support.type == "roller":
            canvas.draw(foot.all(-8, 8), LINE, "spring")
        notes.append(symbols.spring(canvas, foot, support.spring))
        foot = foot.then(symbols.SPRING_HEIGHT * DOWN)
    if sprung or support.type in ("pin", "roller"):
        symbols.ground(canvas, foot)
        foot = foot.then(symbols.HATCH_DEPTH * DOWN)
    if support.rotational_spring:
        notes.append(symbols.rotational_spring(canvas, Pose(x), support.rotational_spring, _outward(body, x)))
    if support.settlement:
        under = Pose(complex(x, min(foot.origin.imag, canvas.bounds(x - 1, x + 1).bottom)))
        notes.append(symbols.settlement(canvas, under, support.settlement, down=support.settles_down))
    return notes


def _wall(canvas: Canvas, body: Body, x: float, *, slides: bool) -> complex:
    """Returns the foot of the symbol, as `_clamp` does."""
    pose = Pose(x, UP * body.end_at(x))
    if not slides:
        symbols.ground(canvas, pose, _WALL, "wall")
        return x + _WALL * DOWN
    symbols.guide(canvas, pose)
    symbols.ground(canvas, pose.then(symbols.GUIDE_HEIGHT * DOWN), _WALL, "wall")
    return x + body.end_at(x) * 1.3 + 11 * DOWN


def _clamp(canvas: Canvas, body: Body, x: float, *, slides: bool) -> complex:
    depth = body.half_depth(x)
    if not slides:
        for way in (UP, DOWN):
            symbols.ground(canvas, Pose(x + way * (depth + 0.8), way * 1j), 10, "clamp")
        return x + (depth + 0.8 + symbols.HATCH_DEPTH) * DOWN
    # A post under the beam that runs between two walls.
    for side in (1, -1):
        pose = Pose(x - side * 1.3 + (depth + 10) * DOWN, UP * side)
        symbols.guide(canvas, pose, 10)
        symbols.ground(canvas, pose.then(symbols.GUIDE_HEIGHT * DOWN - side), 7.5, "wall")
    return x + (depth + 20) * DOWN
