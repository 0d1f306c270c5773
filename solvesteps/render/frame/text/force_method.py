"""The redundants: which they are, the equations that fix them, and the real forces that follow."""

from __future__ import annotations

from typing import TYPE_CHECKING, assert_never

from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.frame_geometry import Axis, Ends
from solvesteps.render.frame.text import requests
from solvesteps.render.page.wording import maths
from solvesteps.trace.frame.steps import Forces, FrameStage, FrameTopic, Redundants, UnknownForce
from solvesteps.trace.frame.work_steps import Compatibility, WorkSum
from solvesteps.trace.steps import Line

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage, FramePart

MOST_STATED = 2  # more equations of compatibility are stated as one, with a subscript


def write_redundants(page: FramePage, step: Redundants) -> None:
    """Say which forces are taken as the redundants, and where the structure is cut to release them."""
    say = page.out.wording("frame/force_method")
    out = page.out
    cuts = []
    for unknown in step.unknowns:
        if unknown.kind == "link" and unknown.member:
            cuts.append(say.member_from_joint(member=page.member(unknown.member), joint=page.joint(unknown.joint)))
    if cuts:
        out.text(say.cut_members(cuts=list(dict.fromkeys(cuts))))

    redundants = [
        say.redundant(definition=definition, meaning=_describe(page, unknown))
        for definition, unknown in zip(redundant_definitions(page, step), step.unknowns, strict=True)
    ]
    bars = _cut_bars(step)
    if len(redundants) == 1 and bars:
        out.text(say.cut_one_bar(member=page.members(bars), redundant=redundants[0], structure=page.structure()))
    elif len(redundants) == 1:
        out.text(say.take_one_redundant(redundant=redundants[0], structure=page.structure()))
    elif bars:
        others = len(redundants) - len(bars)
        out.text(say.cut_bars(members=page.members(bars), others=others, structure=page.structure()))
        out.items(redundants)
    else:
        out.text(say.take_several_redundants(structure=page.structure()))
        out.items(redundants)


def _cut_bars(step: Redundants) -> list[Ends]:
    return [unknown.member for unknown in step.unknowns if unknown.kind == "bar" and unknown.member]


def redundant_definitions(page: FramePage, step: Redundants) -> list[str]:
    """Equate each redundant with the force that it is in the real structure."""
    tex = page.tex
    return [maths(f"{tex.tex(name)} = {tex.tex(real)}") for name, real in zip(step.redundants, step.real, strict=True)]


def write_compatibility(page: FramePage, step: Compatibility, part: FramePart) -> None:
    """Write one of the equations that fix the redundants."""
    say = page.out.wording("frame/force_method")
    statement = page.tex.chain(step.statement)
    if isinstance(step.statement.sides[0], Name):  # one total is zero, which is short enough to lead its equation
        page.write_work(step.work, rf"{statement}:\quad ")
        return
    if part.is_first(step):
        choice = next(each for earlier in part.earlier for each in earlier.of_kind(Redundants))
        if bars := _cut_bars(choice):
            others = len(choice.unknowns) - len(bars)
            page.out.text(say.cuts_stay_closed(structure=page.structure(), cuts=len(bars), others=others))
        else:
            page.out.text(say.no_gap(structure=page.structure(), redundants=len(choice.unknowns)))
        _write_statements(page, part)
    page.write_work(step.work)


def _write_statements(page: FramePage, part: FramePart) -> None:
    """Give the equations of compatibility in names, and say what they are multiplied by."""
    say = page.out.wording("frame/force_method")
    tex = page.tex
    count = len(page.trace.redundants)
    statements = [
        step.statement for step in part.of_kind(Compatibility) if not isinstance(step.statement.sides[0], Name)
    ]
    if len(statements) == count > MOST_STATED:
        terms = [f"f_{{i{number}}}{tex.redundant(number)}" for number in (1, 2, count)]
        numbers = "1, 2, 3"
        if count > len(terms):
            terms.insert(2, r"\ldots")
            numbers = rf"1, \ldots, {count}"
        page.out.equation(rf"{' + '.join([tex.general_gap(), *terms])} = 0 \qquad (i = {numbers})")
    else:
        for statement in statements:
            page.out.equation(tex.chain(statement))
    gap = part.earlier[-1].of_kind(WorkSum)[0]
    if gap.multiplier == 1:
        page.out.text(say.put_in_coefficients())
    else:
        page.out.text(say.multiply_through(stiffness=maths(page.tex.common_stiffness(gap.effects[0].common))))


def write_real_forces(page: FramePage, step: Forces, part: FramePart) -> None:
    """Give each real force, from the values of the redundants."""
    say = page.out.wording("frame/force_method")
    redundants = page.trace.redundants
    redundant_forces = {name for earlier in part.earlier for each in earlier.of_kind(Redundants) for name in each.real}
    found = [Line((line.sides[0], line.sides[-1])) for line in step.lines if line.sides[0] in redundant_forces]
    values = [maths(page.tex.chain(line) + page.arrow(line)) for line in found]
    page.out.text(say.redundants_themselves(values=values))
    first = maths(page.tex.tex(redundants[0]))
    if any(has_topic(earlier, "released") for earlier in part.earlier):
        if len(redundants) == 1:
            page.out.text(say.add_one_redundant(structure=page.structure(), redundant=first))
        else:
            page.out.text(say.add_each_redundant(structure=page.structure()))
    elif len(redundants) == 1:
        page.out.text(say.put_in_one_value(redundant=first))
    else:
        page.out.text(say.put_in_values())
    has_reactions = not page.is_truss or any(request.kind in ("reactions", "reaction") for request in page.problem.find)
    for unknown, line in zip(step.unknowns, step.lines, strict=True):
        if line.sides[0] not in redundant_forces and (has_reactions or unknown.kind != "reaction"):
            page.write_work((line,))


def has_topic(part: FramePart, topic: FrameTopic) -> bool:
    """Tell whether a part is the stage with this topic."""
    return isinstance(part.stage, FrameStage) and part.stage.topic == topic


def _describe(page: FramePage, unknown: UnknownForce) -> str:
    say = page.out.wording("frame/force_method")
    match unknown.kind:
        case "reaction":
            return requests.reaction_words(page, unknown.joint, unknown.axis).phrase
        case "bar":
            assert unknown.member is not None
            return say.force_in_bar(member=page.member(unknown.member))
        case "link":
            assert unknown.member is not None
            return _describe_end_force(
                page, unknown.axis, member=page.member(unknown.member), joint=page.joint(unknown.joint)
            )
        case _:
            assert_never(unknown.kind)


def _describe_end_force(page: FramePage, axis: Axis, *, member: str, joint: str) -> str:
    say = page.out.wording("frame/force_method")
    match axis:
        case "x":
            return say.horizontal_end_force(member=member, joint=joint)
        case "y":
            return say.vertical_end_force(member=member, joint=joint)
        case "turn":
            return say.end_moment(member=member, joint=joint)
        case _:
            assert_never(axis)
