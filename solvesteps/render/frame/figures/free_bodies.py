"""The free bodies of a truss or a frame: the whole of it, a part, a joint, and the piece behind a cut."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple, assert_never

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Name, Num
from solvesteps.figures.specs.frame import (
    CutLabels,
    FrameCoupleSpec,
    FrameCutSpec,
    FrameDimensionSpec,
    FrameForceSpec,
    FrameSpec,
    JointArrow,
    JointFreeBodySpec,
    JointSpec,
    MemberSpec,
)
from solvesteps.model.dimensions import FORCE, MOMENT
from solvesteps.model.frame_geometry import Axis, Ends, Vector
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple
from solvesteps.render.figure_labels import multiple_of_power
from solvesteps.render.frame.figures.arms import body_arms, cut_arms
from solvesteps.render.frame.figures.drawn_frame import DrawnFrame, MemberMarks
from solvesteps.render.frame.figures.loads import couple_position, load_up_to_cut, loads_to_draw
from solvesteps.render.frame.figures.slopes import angle_note, slope_of
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.frame.steps import Balance, Forces, FrameAction, Loadcase, MemberCut, MemberSegment, UnknownForce

WIDEST_VALUE = 12  # em: a force with a longer value is labelled with its name
GAP = 0.3  # of a member's length, where it is cut from a joint
AXIS_VECTORS: dict[Axis, Vector] = {"x": (ONE, ZERO), "y": (ZERO, ONE), "turn": (ZERO, ZERO)}


class _ArrowLabel(NamedTuple):
    """The label of an action's arrow. `sign` is −1 if the arrow is turned round, to show the way that it acts."""

    sign: int
    text: str


def whole_free_body(frame: DrawnFrame, case: Loadcase) -> FrameSpec:
    """Describe the whole structure in one system of forces, cut open at its redundants."""
    cut_bars = {}
    cut_links = []
    for unknown, value in case.redundants:
        match unknown.kind:
            case "bar":
                assert unknown.member is not None
                cut_bars[unknown.member] = MemberMarks(label=frame.tex.amount(value) if value else "", state="cut")
            case "link":
                cut_links.append((unknown, value))
            case "reaction":
                pass  # it is among the case's actions
            case _:
                assert_never(unknown.kind)

    scene = _with_actions(frame, frame.skeleton(marks=cut_bars), case.actions, with_units=_has_units(case))
    scene = _with_geometry(frame, scene, frame.problem.members, case.actions)
    if isinstance(case.unit_load, FrameCouple):
        scene = _with_couple_on_its_member(frame, scene, case.unit_load)
    return _cut_open(frame, scene, cut_links)


def part_free_body(frame: DrawnFrame, step: Balance, case: Loadcase) -> FrameSpec:
    """Describe a part that hinges or bars join to the rest."""
    scene = _with_actions(frame, frame.skeleton(step.body.members), step.actions, with_units=_has_units(case))
    return _with_geometry(frame, scene, step.body.members, step.actions)


def _with_geometry(
    frame: DrawnFrame, scene: FrameSpec, members: Collection[Ends], actions: Sequence[FrameAction]
) -> FrameSpec:
    """Add the dimensions, and the slopes of the members."""
    sloped = [
        replace(drawn, slope=slope_of(frame.tex, frame.problem.members[ends].direction))
        for ends, drawn in zip(members, scene.members, strict=True)
    ]
    return replace(scene, members=tuple(sloped), dimensions=tuple(body_arms(frame, members, actions)))


def joint_free_body(frame: DrawnFrame, step: Balance) -> JointFreeBodySpec:
    """Describe a joint, with each bar whose force is unknown pulling away from it."""
    unknown_bars = []
    forces = []
    for action in step.actions:
        label = _arrow_label(frame, action, with_units=True)
        arrow = JointArrow(frame.point(action.toward) * label.sign, label.text, slope_of(frame.tex, action.toward))
        if action.source == "bar" and isinstance(action.size, Name):
            unknown_bars.append(arrow)
        else:
            forces.append(arrow)
    return JointFreeBodySpec(frame.tex.point(step.body.joints[0]), tuple(unknown_bars), tuple(forces))


def solved_truss(frame: DrawnFrame, step: Forces, case: Loadcase | None, *, with_reactions: bool) -> FrameSpec:
    """Describe each bar with its force, under the loads of a `case` or the problem, on its reactions or supports."""

    def final(value: Scalar) -> Scalar:
        return frame.trace.assumptions.put_in(value) if step.role == "real" else value

    joints = frame.problem.joints
    redundants = dict(case.redundants) if case else {}
    marks = {}
    actions = []
    for unknown, line in zip(step.unknowns, step.lines, strict=True):
        force = final(line.result)
        if unknown.member and unknown in redundants:
            marks[unknown.member] = MemberMarks(label=frame.tex.amount(force) if force else "", state="cut")
        elif unknown.member:
            marks[unknown.member] = _bar_force_marks(frame, force)
        elif force and (with_reactions or unknown in redundants):
            toward = AXIS_VECTORS[unknown.axis]
            actions.append(FrameAction(Num(force), joints[unknown.joint], toward, source="reaction"))

    loads = frame.problem.loads if case is None else case.loads
    for load in loads_to_draw(frame, loads).forces:
        actions.append(FrameAction(Num(final(load.size)), joints[load.joint], load.toward))
    scene = _with_actions(frame, frame.skeleton(marks=marks), actions, with_units=False)
    if not with_reactions:
        released = {frame.joints[unknown.joint] for unknown in redundants if unknown.kind == "reaction"}
        scene = replace(scene, supports=tuple(each for each in frame.supports() if each.at not in released))
    if case is None or _has_units(case):
        return scene
    # Under a unit load this figure serves as the free body too.
    return _with_geometry(frame, scene, frame.problem.members, case.actions)


def cut_free_body(frame: DrawnFrame, step: MemberCut) -> FrameSpec:
    """Describe the piece behind a cut, with N, V and M on its face."""
    segment = step.segment
    origin = frame.joints[segment.origin]
    outward = frame.point(segment.direction)
    reach = frame.number(segment.low + (segment.high - segment.low) * 7 / 10)  # this stands for any x
    face = origin + outward * reach

    behind = frame.skeleton(step.behind)
    joints = behind.joints or (JointSpec(origin, frame.tex.point(segment.origin)),)
    cut = FrameCutSpec(
        at=face,
        outward=outward,
        shear_toward=outward * -1j * frame.trace.notation.sign("shear"),
        counter_clockwise=segment.fibre > 0,
        labels=CutLabels(*(frame.tex.tex(piece.name) for piece in step.pieces)),
    )
    scene = FrameSpec(
        joints=tuple(replace(joint, pinned=joint.pinned and joint.at != origin) for joint in joints),
        members=(*behind.members, MemberSpec(origin, face, slope=slope_of(frame.tex, segment.direction))),
        distributed_loads=tuple(
            load_up_to_cut(frame, load, origin=segment.origin, face=face) for load in step.distributed_loads
        ),
        dimensions=(frame.coordinate_arrow(segment, reach), *cut_arms(frame, step)),
        cut=cut,
    )
    scene = _with_actions(frame, scene, step.actions, with_units=step.role != "virtual")
    for load in step.distributed_loads:
        scene = _with_resultants_up_to_cut(frame, scene, step.segment, load, reach)
    return scene


def _with_resultants_up_to_cut(
    frame: DrawnFrame, scene: FrameSpec, segment: MemberSegment, load: DistributedLoad, reach: float
) -> FrameSpec:
    """Add the resultants of a load that the cut passes through, a rectangle's and a triangle's, with their arms."""
    if segment.origin == load.member.start:
        begins, first, last = segment.local(load.start), load.at_start, load.at_end
    else:
        begins, first, last = segment.local(load.end), load.at_end, load.at_start
    length = tree.minus(segment.variable, begins)
    outward = frame.point(segment.direction)
    face = frame.joints[segment.origin] + outward * reach

    forces = list(scene.forces)
    dimensions = list(scene.dimensions)
    for factor, power in ((first, 1), ((last - first) / (load.end - load.start) / 2, 2)):
        if factor:
            sign = frame.tex.apparent_sign(factor)
            centroid = face - outward * (reach - frame.number(begins)) / (power + 1)
            size = multiple_of_power(frame.tex.inline, factor * sign, length, power)
            forces.append(FrameForceSpec(centroid, frame.point(load.toward) * sign, size, "resultant"))
            arm = frame.tex.inline(tree.over(length, tree.whole(power + 1)))
            dimensions.insert(0, FrameDimensionSpec(centroid, face, arm, "member"))
    return replace(scene, forces=tuple(forces), dimensions=tuple(dimensions))


def _has_units(case: Loadcase) -> bool:
    """Tell whether a system's forces are written with units. Those under a unit load are pure numbers."""
    return case.role not in ("unit", "virtual")


def _bar_force_marks(frame: DrawnFrame, force: Scalar) -> MemberMarks:
    short = frame.tex.short
    sign = frame.tex.sign(force)
    if sign > 0:
        return MemberMarks(short(Num(force)), state="tension", state_letter="T")
    if sign < 0:
        return MemberMarks(short(Num(-force)), state="compression", state_letter="C")
    if not force:
        return MemberMarks(short(Num(force)), state="zero")
    return MemberMarks(short(Num(force)))  # its sign depends on the symbols


def _arrow_label(frame: DrawnFrame, action: FrameAction, *, with_units: bool) -> _ArrowLabel:
    """Label an action. A known size is drawn the way that it acts, and any other in its positive sense."""
    if not isinstance(action.size, Num):
        return _ArrowLabel(1, frame.tex.inline(action.size))
    size = action.size.exact
    if frame.tex.has_placeholders(size):
        return _ArrowLabel(1, frame.tex.amount(size))
    dimension = None
    if with_units:
        dimension = MOMENT if action.turn else FORCE
    text = frame.size_label(size, dimension, as_typed=False)
    if width(text) > WIDEST_VALUE:
        return _by_name(frame, action, size) or _ArrowLabel(frame.tex.apparent_sign(size), text)
    return _ArrowLabel(frame.tex.apparent_sign(size), text + angle_note(frame.tex, action.toward))


def _by_name(frame: DrawnFrame, action: FrameAction, size: Scalar) -> _ArrowLabel | None:
    """Label a reaction, or a force in a hinge or a bar, by the name under which the page has found it."""
    for step in frame.trace.steps:
        if not isinstance(step, Forces) or step.role != "real":
            continue
        for unknown, line in zip(step.unknowns, step.lines, strict=True):
            joints = [unknown.joint] if unknown.joint else unknown.member or ()
            if line.result in (size, -size) and any(frame.problem.joints[joint] == action.at for joint in joints):
                return _ArrowLabel(1 if line.result == size else -1, frame.tex.tex(line.sides[0]))
    return None


def _with_actions(
    frame: DrawnFrame, scene: FrameSpec, actions: Iterable[FrameAction], *, with_units: bool
) -> FrameSpec:
    forces = []
    couples = []
    for action in actions:
        at = frame.point(action.at)
        label = _arrow_label(frame, action, with_units=with_units)
        if action.turn:
            couples.append(FrameCoupleSpec(at, counter_clockwise=action.turn * label.sign > 0, label=label.text))
        else:
            toward = frame.point(action.toward) * label.sign
            slope = slope_of(frame.tex, action.toward)
            in_bar = action.source == "bar" and label.sign > 0
            forces.append(FrameForceSpec(at, toward, label.text, _role(action), slope, in_bar))
    return replace(scene, forces=tuple(forces), couples=tuple(couples))


def _role(action: FrameAction) -> Literal["load", "resultant", "reaction"]:
    match action.source:
        case "load" | "resultant":
            return action.source
        case "reaction" | "bar" | "link":
            return "reaction"
        case _:
            assert_never(action.source)


def _with_couple_on_its_member(frame: DrawnFrame, scene: FrameSpec, load: FrameCouple) -> FrameSpec:
    """Move a unit or a variable couple off a hinge, and onto the member that it turns."""
    if not load.member:
        return scene
    acts_at = frame.along(load.member, load.at)
    couples = []
    for couple in scene.couples:
        if couple.at == acts_at:
            couple = replace(couple, at=couple_position(frame, load))
        couples.append(couple)
    return replace(scene, couples=tuple(couples))


def _cut_open(frame: DrawnFrame, scene: FrameSpec, links: Sequence[tuple[UnknownForce, Scalar]]) -> FrameSpec:
    """Leave a gap where a member is cut from a joint, with a redundant on the member and its opposite on the joint."""
    members = dict(zip(frame.problem.members, scene.members, strict=True))
    forces = list(scene.forces)
    couples = list(scene.couples)
    for link, value in links:
        assert link.member is not None
        face = frame.short_of(link.member, link.joint, GAP)
        if link.joint == link.member.start:
            members[link.member] = replace(members[link.member], start=face)
        else:
            members[link.member] = replace(members[link.member], end=face)
        if not value:
            continue

        label = _arrow_label(frame, FrameAction(Num(value), frame.problem.joints[link.joint]), with_units=False)
        for at, sense in ((face, label.sign), (frame.joints[link.joint], -label.sign)):
            match link.axis:
                case "x":
                    forces.append(FrameForceSpec(at, sense, label.text))
                case "y":
                    forces.append(FrameForceSpec(at, sense * 1j, label.text))
                case "turn":
                    couples.append(FrameCoupleSpec(at, counter_clockwise=sense > 0, label=label.text))
                case _:
                    assert_never(link.axis)
    return replace(scene, members=tuple(members.values()), forces=tuple(forces), couples=tuple(couples))
