"""What is asked for, in words. All the text that depends on the kind of a request is here."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, assert_never

from solvesteps.model.frame_geometry import Axis
from solvesteps.model.frame_requests import FrameDiagram, FrameRequest
from solvesteps.render.page.wording import maths
from solvesteps.trace.findings import FrameFinding

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage


class FrameRequestWords(NamedTuple):
    """The two ways in which a request is named."""

    phrase: str  # inside a sentence
    heading: str  # as a heading, or at the start of a row


def asks_for_a_movement(page: FramePage) -> bool:
    """Tell whether some displacement or rotation is asked for."""
    return any(request.kind == "movement" for request in page.problem.find)


def asks_for_all_reactions(page: FramePage) -> bool:
    """Tell whether the answers list every reaction."""
    return any(request.kind == "reactions" for request in page.problem.find)


def request_phrases(page: FramePage) -> list[str]:
    """Name all the values that are asked for, as a sentence does."""
    return [request_words(page, request).phrase for request in page.problem.find if request.kind != "diagram"]


def diagram_phrases(page: FramePage) -> list[str]:
    """Name the diagrams that are asked for, as a sentence does."""
    return [diagram_words(page, diagram).phrase for diagram in page.problem.diagrams]


def request_words(page: FramePage, request: FrameRequest) -> FrameRequestWords:
    """Name what a request asks for."""
    say = page.out.wording("frame/requests")
    match request.kind:
        case "reactions":
            return FrameRequestWords(say.reactions(), say.reactions_heading())
        case "forces":
            if page.is_truss:
                return FrameRequestWords(say.member_forces(), say.member_forces_heading())
            return FrameRequestWords(say.axial_forces(), say.axial_forces_heading())
        case "force":
            return _force_words(page, request)
        case "reaction":
            return reaction_words(page, request.joint, request.axis)
        case "movement":
            return _movement_words(page, request)
        case "diagram":
            assert request.diagram is not None
            return diagram_words(page, request.diagram)
        case _:
            assert_never(request.kind)


def diagram_words(page: FramePage, diagram: FrameDiagram) -> FrameRequestWords:
    """Name a diagram. Its heading is that of the functions which it shows."""
    say = page.out.wording("frame/requests")
    match diagram:
        case "axial":
            return FrameRequestWords(say.axial_diagram(), say.axial_diagram_heading())
        case "shear":
            return FrameRequestWords(say.shear_diagram(), say.shear_diagram_heading())
        case "moment":
            return FrameRequestWords(say.moment_diagram(), say.moment_diagram_heading())
        case "shape":
            return FrameRequestWords(say.deflected_shape(), say.deflected_shape_heading())
        case _:
            assert_never(diagram)


def reaction_words(page: FramePage, joint_name: str, axis: Axis) -> FrameRequestWords:
    """Name one reaction."""
    say = page.out.wording("frame/requests")
    joint = page.joint(joint_name)
    match axis:
        case "x":
            return FrameRequestWords(say.horizontal_reaction(joint=joint), say.horizontal_reaction_heading(joint=joint))
        case "y":
            return FrameRequestWords(say.vertical_reaction(joint=joint), say.vertical_reaction_heading(joint=joint))
        case "turn":
            return FrameRequestWords(say.reaction_moment(joint=joint), say.reaction_moment_heading(joint=joint))
        case _:
            assert_never(axis)


def answer_row(page: FramePage, finding: FrameFinding) -> list[str]:
    """Give a finding's row in the table of answers: what it is, and its value with its sense."""
    say = page.out.wording("frame/requests")
    tex = page.tex
    request = finding.request
    assert request is not None and finding.name is not None
    value = finding.outcomes[0].value
    match request.kind:
        case "force":
            result = tex.result(value, finding.dimension)
            sense = page.sense("bar", tex.sign(value))
        case "reaction":
            result = tex.result(value, finding.dimension)
            sense = page.sense(request.axis, tex.sign(value))
        case "movement":
            result = tex.result(value * notation_sign(page, request.axis), finding.quantity)
            sense = page.sense(request.axis, tex.sign(value))
        case "reactions" | "forces" | "diagram":
            raise ValueError(f"'{request.key}' has no finding of its own")
        case _:
            assert_never(request.kind)
    answer = maths(f"{tex.tex(finding.name)} = {result}")
    if sense:
        answer = say.answer_with_sense(answer=answer, sense=sense)
    return [request_words(page, request).heading, answer]


def notation_sign(page: FramePage, axis: Axis) -> int:
    """Give what turns a movement with the answers' signs into the notation's, and back."""
    return 1 if axis == "x" else page.trace.notation.sign("deflection")


def _force_words(page: FramePage, request: FrameRequest) -> FrameRequestWords:
    say = page.out.wording("frame/requests")
    assert request.member is not None
    member = page.member(request.member)
    if page.problem.members[request.member].bar:
        return FrameRequestWords(say.bar_force(member=member), say.bar_force_heading(member=member))
    if not request.joint:
        return FrameRequestWords(say.axial_force(member=member), say.axial_force_heading(member=member))
    joint = page.joint(request.joint)
    return FrameRequestWords(
        say.axial_force_at_end(member=member, joint=joint), say.axial_force_at_end_heading(member=member, joint=joint)
    )


def _movement_words(page: FramePage, request: FrameRequest) -> FrameRequestWords:
    say = page.out.wording("frame/requests")
    joint = page.joint(request.joint)
    match request.axis:
        case "x":
            return FrameRequestWords(
                say.horizontal_displacement(joint=joint), say.horizontal_displacement_heading(joint=joint)
            )
        case "y":
            return FrameRequestWords(
                say.vertical_displacement(joint=joint), say.vertical_displacement_heading(joint=joint)
            )
        case "turn":
            return _rotation_words(page, request)
        case _:
            assert_never(request.axis)


def _rotation_words(page: FramePage, request: FrameRequest) -> FrameRequestWords:
    say = page.out.wording("frame/requests")
    joint = page.joint(request.joint)
    if request.member:
        member = page.member(request.member)
        return FrameRequestWords(
            say.rotation_of_member(member=member, joint=joint),
            say.rotation_of_member_heading(member=member, joint=joint),
        )
    if page.is_hinged(request.joint):
        return FrameRequestWords(say.rotation_beside_hinge(joint=joint), say.rotation_beside_hinge_heading(joint=joint))
    return FrameRequestWords(say.rotation(joint=joint), say.rotation_heading(joint=joint))
