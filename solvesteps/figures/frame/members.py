"""Members, their rigid corners and their hinges."""

import cmath
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, assert_never

from solvesteps.figures.frame.scaled_geometry import ScaledFrame
from solvesteps.figures.specs.frame import BarState, MemberSpec
from solvesteps.figures.toolkit import support_symbols
from solvesteps.figures.toolkit.arrows import ArrowStyle, dot, head
from solvesteps.figures.toolkit.canvas import MEMBER, THIN, Canvas, Layer, Pen
from solvesteps.figures.toolkit.geometry import Point, Pose, counter_clockwise, unit

FIBRE_OFFSET = 2.2  # from the surface of a member to its dashed line

_OUTLINE = replace(MEMBER, width=0.0, fill=0.0)
_INSIDE = replace(MEMBER, width=0.0)
_OUTLINE_WIDTH = 0.75
_SLENDER_MEMBER = Pen(1.4, layer=Layer.BODY)
_FIBRE = Pen(0.5, dashes=(2.5, 1.8))
_BAR_PENS: dict[BarState, Pen] = {
    "": Pen(1.4, layer=Layer.BODY),
    "cut": Pen(1.4, layer=Layer.BODY),
    "tension": Pen(0.9, layer=Layer.BODY),
    "compression": Pen(2.0, layer=Layer.BODY),
    "zero": Pen(0.6, dashes=(3.0, 2.0), layer=Layer.BODY),
}
_TENSION_HEAD = ArrowStyle(THIN, 5.5, 3.8)
_COMPRESSION_HEAD = ArrowStyle(THIN, 6.0, 5.0)
_ROOM_FOR_HEADS = 48.0  # the typical member's length
_SHORTEST_WITH_HEADS = 36.0
_ROOM_FOR_FULL_WIDTH = 30.0  # the typical member's length; shorter bars are drawn thinner
_HALF_GAP = 3.5  # in a cut bar
_HALF_CUT_FACE = 2.8j
_CUT_HEAD = ArrowStyle(THIN, 8.0, 6.5)


class DrawnMemberEnd(NamedTuple):
    """One end of a member."""

    at: Point
    inward: Point  # the direction along the member
    released: bool


def member_ends(member: MemberSpec) -> tuple[DrawnMemberEnd, DrawnMemberEnd]:
    """Return the start and the end of a member."""
    start_released, end_released = member.released
    return (
        DrawnMemberEnd(member.start, unit(member.end - member.start), start_released),
        DrawnMemberEnd(member.end, unit(member.start - member.end), end_released),
    )


def draw_members(canvas: Canvas, frame: ScaledFrame) -> None:
    """Draw every member, and the joints between them."""
    members = frame.scene.members
    ends: list[Point] = []
    for member in members:
        ends += member.ends
    joints = dict.fromkeys(ends)
    hinges = [point for point in joints if frame.is_hinge(point)]
    rigid_joints = [point for point in joints if point not in hinges]

    if frame.half_depth:
        # Every outline is drawn first and every inside over them, which leaves no line across a rigid joint.
        _fill_bending_members(canvas, frame, rigid_joints, _OUTLINE, inset=0.0)
        _fill_bending_members(canvas, frame, rigid_joints, _INSIDE, inset=_OUTLINE_WIDTH)
    for member in members:
        if member.bar:
            _draw_bar(canvas, frame, member)
        elif not frame.half_depth:
            canvas.draw(member.ends, _SLENDER_MEMBER, "member")
        if member.fibre:
            _draw_fibre(canvas, frame, member)
        _draw_releases(canvas, frame, member, rigid_joints)
    for point in hinges:
        support_symbols.hinge(canvas, point, frame.hinge_radius)
    _dot_joints_on_straight_runs(canvas, frame)


def release_offset(frame: ScaledFrame, end: DrawnMemberEnd) -> Point:
    """Return the step from a joint to the hinge of a released end, which just touches the members that stay rigid."""
    others = [direction for direction in frame.bending_directions(end.at) if abs(direction - end.inward) > 1e-6]
    if not others:
        return 0j
    turns = [end.inward / direction for direction in others]
    sharpest_sine = min((abs(turn.imag) for turn in turns if turn.real > 0), default=1.0)
    return end.inward * (frame.half_depth + frame.hinge_radius) / max(sharpest_sine, 0.55)


def half_width(frame: ScaledFrame, member: MemberSpec) -> float:
    """Return the distance from the axis of a member to its edge."""
    if member.bar:
        return _BAR_PENS[member.state].width / 2
    return frame.half_depth


def gap_fraction(frame: ScaledFrame, member: MemberSpec) -> float:
    """Return how far along a redundant bar it is cut: at its middle, unless another crosses it."""
    last_crossing = max(frame.crossings(member), default=0)
    return (1 + last_crossing) / 2


def draw_key(canvas: Canvas) -> None:
    """Draw the key to the weights of the bars, under all that is drawn."""
    y = canvas.bounds().bottom - 10
    _draw_key_entry(canvas, "tension", -75.0, y)
    _draw_key_entry(canvas, "compression", 5.0, y)


def _draw_key_entry(canvas: Canvas, state: BarState, x: float, y: float) -> None:
    text = rf"\mathrm{{{state}}}"
    canvas.draw([complex(x, y), complex(x + 20, y)], _BAR_PENS[state], "key")
    canvas.write(text, complex(x + 24 + canvas.measure(text).size.real / 2, y))


def _fill_bending_members(
    canvas: Canvas, frame: ScaledFrame, rigid_joints: Sequence[Point], pen: Pen, *, inset: float
) -> None:
    """Fill the bending members and their corners, to within `inset` of their surface."""
    shapes = [_rectangle(frame, member, inset) for member in frame.scene.members if not member.bar]
    shapes += [_mitre(frame, joint, inset) for joint in rigid_joints]
    for shape in shapes:
        if shape:
            canvas.draw(counter_clockwise(shape), pen, "member")


def _rectangle(frame: ScaledFrame, member: MemberSpec, inset: float) -> list[Point]:
    first, last = member_ends(member)
    start = _end_of_fill(frame, first, inset)
    end = _end_of_fill(frame, last, inset)
    side = first.inward * 1j * (frame.half_depth - inset)
    return [start - side, end - side, end + side, start + side]


def _end_of_fill(frame: ScaledFrame, end: DrawnMemberEnd, inset: float) -> Point:
    if len(frame.bending_directions(end.at)) > 1:
        return end.at - end.inward * inset * 0.2  # at a joint the inside must reach its neighbours
    return end.at + end.inward * inset  # a free end is closed by the outline


def _mitre(frame: ScaledFrame, joint: Point, inset: float) -> list[Point]:
    """Return the polygon that fills the outside of a corner, or nothing if the joint has no outside corner."""
    directions = sorted(frame.bending_directions(joint), key=cmath.phase)
    for first, second in zip(directions, directions[1:] + directions[:1], strict=True):
        is_reflex = (second / first).imag < -1e-6
        if not is_reflex:
            continue
        first_normal = first * 1j
        second_normal = second * -1j
        cosine = (first_normal / second_normal).real
        polygon = [0, first, first + first_normal, first_normal]
        if cosine > -0.6:  # a sharper corner is left blunt, or its point would be very long
            polygon.append((first_normal + second_normal) / (1 + cosine))
        polygon += [second_normal, second + second_normal, second]
        return Pose(joint, frame.half_depth - inset).all(*polygon)
    return []


def _draw_bar(canvas: Canvas, frame: ScaledFrame, bar: MemberSpec) -> None:
    pen = _BAR_PENS[bar.state]
    thinning = min(max(frame.typical_length / _ROOM_FOR_FULL_WIDTH, 0.4), 1.0)
    pen = replace(pen, width=pen.width * thinning)
    ends = [_at_its_hinge(frame, end) for end in member_ends(bar)]
    line = [end.at for end in ends]
    match bar.state:
        case "cut":
            _draw_cut_bar(canvas, frame, bar, ends, pen)
        case "tension" | "compression":
            canvas.draw(line, pen, "bar")
            if frame.typical_length >= _ROOM_FOR_HEADS and bar.length > _SHORTEST_WITH_HEADS:
                _draw_bar_heads(canvas, bar, ends)
        case "" | "zero":
            canvas.draw(line, pen, "bar")
        case _:
            assert_never(bar.state)


def _at_its_hinge(frame: ScaledFrame, end: DrawnMemberEnd) -> DrawnMemberEnd:
    """Move the end of a bar to its hinge, which at a rigid joint stands a little way off."""
    if frame.is_hinge(end.at):
        return end
    return end._replace(at=end.at + release_offset(frame, end))


def _draw_cut_bar(
    canvas: Canvas, frame: ScaledFrame, bar: MemberSpec, ends: Sequence[DrawnMemberEnd], pen: Pen
) -> None:
    start, end = ends
    gap = Pose(start.at + (end.at - start.at) * gap_fraction(frame, bar), start.inward)
    half_gap = min(_HALF_GAP, bar.length / 8)
    for joint, face in ((start.at, -half_gap), (end.at, half_gap)):
        canvas.draw([joint, gap.at(face)], pen, "bar")
        canvas.draw(gap.all(face - _HALF_CUT_FACE, face + _HALF_CUT_FACE), THIN, "cut face")
        if bar.label:
            # Tension pulls each face toward the other.
            toward_gap = start.inward if face < 0 else -start.inward
            tip = gap.at(face) - toward_gap
            head(canvas, tip, toward_gap, _CUT_HEAD, "bar force")


def _draw_bar_heads(canvas: Canvas, bar: MemberSpec, ends: Sequence[DrawnMemberEnd]) -> None:
    """Draw the arrowheads that show a tie pulling on its joints, or a strut pushing on them."""
    clear = min(bar.length / 8, 11.0)  # from the joint to the head
    for end in ends:
        if bar.state == "tension":
            tip = end.at + end.inward * (clear + _TENSION_HEAD.head_length)
            head(canvas, tip, end.inward, _TENSION_HEAD, "tension")
        else:
            tip = end.at + end.inward * clear
            head(canvas, tip, -end.inward, _COMPRESSION_HEAD, "compression")


def _draw_fibre(canvas: Canvas, frame: ScaledFrame, member: MemberSpec) -> None:
    """Draw the dashed line on the side that a positive moment puts in tension."""
    direction = unit(member.end - member.start)
    aside = direction * -1j * member.fibre * (frame.half_depth + FIBRE_OFFSET)
    inset = direction * min(8.0, member.length / 4)
    canvas.draw([member.start + inset + aside, member.end - inset + aside], _FIBRE, "fibre")


def _draw_releases(canvas: Canvas, frame: ScaledFrame, member: MemberSpec, rigid_joints: Sequence[Point]) -> None:
    """Draw a hinge on each end of a member that is pinned to a rigid joint."""
    for end in member_ends(member):
        if not (end.released or member.bar) or end.at not in rigid_joints:
            continue
        # A bar that meets nothing ends in a cut face, and has no hinge there.
        fewest_arms = 1 if end.released else 2
        if len(frame.arms(end.at)) >= fewest_arms:
            support_symbols.hinge(canvas, end.at + release_offset(frame, end), frame.hinge_radius)


def _dot_joints_on_straight_runs(canvas: Canvas, frame: ScaledFrame) -> None:
    """Put a dot on each named joint between two members in line, since nothing else would show where it lies."""
    for joint in frame.scene.joints:
        arms = frame.arms(joint.at)
        in_line = len(arms) == 2 and abs(arms[0].direction + arms[1].direction) < 0.05
        if joint.name and in_line and not frame.is_hinge(joint.at):
            dot(canvas, joint.at)
