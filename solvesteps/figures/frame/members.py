"""Members, their rigid corners and their hinges."""

import cmath
from dataclasses import replace

from solvesteps.figures.frame.scaled_geometry import ScaledFrame
from solvesteps.figures.specs.frame import MemberSpec
from solvesteps.figures.toolkit import support_symbols
from solvesteps.figures.toolkit.arrows import ArrowStyle, dot, head
from solvesteps.figures.toolkit.canvas import MEMBER, THIN, Canvas, Layer, Pen
from solvesteps.figures.toolkit.geometry import Point, Pose, counter_clockwise, unit

# Every outline is drawn first and every inside over them, which leaves no line across a rigid joint.
_OUTLINE = replace(MEMBER, width=0.0, fill=0.0)
_INSIDE = replace(MEMBER, width=0.0)
_EDGE = 0.75
_FIBRE = Pen(0.5, dashes=(2.5, 1.8))
_BARS = {
    "": Pen(1.4, layer=Layer.BODY),
    "cut": Pen(1.4, layer=Layer.BODY),
    "tension": Pen(0.9, layer=Layer.BODY),
    "compression": Pen(2.0, layer=Layer.BODY),
    "zero": Pen(0.6, dashes=(3.0, 2.0), layer=Layer.BODY),
}
_SLENDER = Pen(1.4, layer=Layer.BODY)
_HEADS = {"tension": ArrowStyle(THIN, 5.5, 3.8), "compression": ArrowStyle(THIN, 6.0, 5.0)}
_ROOM_FOR_HEADS = 48.0
_GAP = 3.5  # half of that in a cut bar


def draw_members(canvas: Canvas, skeleton: ScaledFrame) -> None:
    members = skeleton.scene.members
    ends = dict.fromkeys(end for member in members for end in (member.start, member.end))
    hinges = [point for point in ends if skeleton.is_hinge(point)]
    rigid = [point for point in ends if point not in hinges]
    if skeleton.half_depth:
        for pen, inset in ((_OUTLINE, 0.0), (_INSIDE, _EDGE)):
            shapes = [_strip(skeleton, member, inset) for member in members if not member.bar]
            shapes += [_mitre(skeleton, point, skeleton.half_depth - inset) for point in rigid]
            for shape in filter(None, shapes):
                canvas.draw(counter_clockwise(shape), pen, "member")
    for member in members:
        if member.bar:
            _bar(canvas, skeleton, member)
        elif not skeleton.half_depth:
            canvas.draw([member.start, member.end], _SLENDER, "member")
        if member.fibre:
            _fibre(canvas, skeleton, member)
        for end, other, released in zip(_ends(member), _ends(member)[::-1], member.released, strict=True):
            if (released or member.bar) and end in rigid and len(skeleton.arms(end)) > (not released):
                support_symbols.hinge(canvas, end + release(skeleton, end, unit(other - end)), skeleton.hinge_radius)
    for point in hinges:
        support_symbols.hinge(canvas, point, skeleton.hinge_radius)
    for joint in skeleton.scene.joints:
        arms = skeleton.arms(joint.at)
        # Nothing else would show where a joint lies on a straight run.
        if joint.name and len(arms) == 2 and abs(arms[0].way + arms[1].way) < 0.05 and not skeleton.is_hinge(joint.at):
            dot(canvas, joint.at)


def release(skeleton: ScaledFrame, joint: Point, way: Point) -> Point:
    """From a joint to the hinge of a released end, which just touches the members that stay rigid."""
    turns = [way / arm.way for arm in skeleton.arms(joint) if arm.bends and abs(arm.way - way) > 1e-6]
    sine = min((abs(turn.imag) for turn in turns if turn.real > 0), default=1.0)
    return way * (skeleton.half_depth + skeleton.hinge_radius) / max(sine, 0.55) * bool(turns)


def half_width(skeleton: ScaledFrame, member: MemberSpec) -> float:
    return _BARS[member.state].width / 2 if member.bar else skeleton.half_depth


def gap_share(skeleton: ScaledFrame, member: MemberSpec) -> float:
    """Where a redundant bar is cut: at its middle, unless another crosses it."""
    return (1 + max(skeleton.crossings(member), default=0)) / 2


def draw_key(canvas: Canvas) -> None:
    """What the weights of the bars mean, under all that is drawn."""
    y = canvas.bounds().bottom - 10
    for x, state in ((-75.0, "tension"), (5.0, "compression")):
        text = rf"\mathrm{{{state}}}"
        canvas.draw([complex(x, y), complex(x + 20, y)], _BARS[state], "key")
        canvas.write(text, complex(x + 24 + canvas.measure(text).size.real / 2, y))


def _ends(member: MemberSpec) -> tuple[Point, Point]:
    return member.start, member.end


def _strip(skeleton: ScaledFrame, member: MemberSpec, inset: float) -> list[Point]:
    way = unit(member.end - member.start)
    # A free end is closed by the outline; at a joint the inside must reach its neighbours.
    start, end = (
        point + inward * inset * (-0.2 if sum(arm.bends for arm in skeleton.arms(point)) > 1 else 1)
        for point, inward in ((member.start, way), (member.end, -way))
    )
    side = way * 1j * (skeleton.half_depth - inset)
    return [start - side, end - side, end + side, start + side]


def _mitre(skeleton: ScaledFrame, joint: Point, half: float) -> list[Point]:
    """What fills the outside of a corner, if the joint has one."""
    ways = sorted((arm.way for arm in skeleton.arms(joint) if arm.bends), key=cmath.phase)
    for first, second in zip(ways, ways[1:] + ways[:1], strict=True):
        if (second / first).imag < -1e-6:
            a, b = first * 1j, second * -1j
            point = [(a + b) / (1 + (a / b).real)] if (a / b).real > -0.6 else []
            return Pose(joint, half).all(0, first, first + a, a, *point, b, second + b, second)
    return []


def _bar(canvas: Canvas, skeleton: ScaledFrame, member: MemberSpec) -> None:
    pen, length = _BARS[member.state], abs(member.end - member.start)
    pen = replace(pen, width=pen.width * min(max(skeleton.usual_length / 30, 0.4), 1.0))
    way = unit(member.end - member.start)
    start, end = (
        point if skeleton.is_hinge(point) else point + release(skeleton, point, inward)
        for point, inward in ((member.start, way), (member.end, -way))
    )
    if member.state == "cut":
        gap = Pose(start + (end - start) * gap_share(skeleton, member), way)
        for joint, face in ((start, -min(_GAP, length / 8)), (end, min(_GAP, length / 8))):
            canvas.draw([joint, gap.at(face)], pen, "bar")
            canvas.draw(gap.all(face - 2.8j, face + 2.8j), THIN, "cut face")
        return
    canvas.draw([start, end], pen, "bar")
    if member.state in _HEADS and skeleton.usual_length >= _ROOM_FOR_HEADS and length > 36:
        style, pulls = _HEADS[member.state], member.state == "tension"
        tip = min(length / 8, 11.0) + style.head_length * pulls
        for joint, inward in ((start, way), (end, -way)):
            head(canvas, joint + inward * tip, inward if pulls else -inward, style, member.state)


def _fibre(canvas: Canvas, skeleton: ScaledFrame, member: MemberSpec) -> None:
    way = unit(member.end - member.start)
    aside = way * -1j * member.fibre * (skeleton.half_depth + 2.2)
    inset = way * min(8.0, abs(member.end - member.start) / 4)
    canvas.draw([member.start + inset + aside, member.end - inset + aside], _FIBRE, "fibre")
