"""The top of the page: the statement of the problem, what is given, and the conventions."""

from __future__ import annotations

from typing import TYPE_CHECKING

from solvesteps.model.beam import SupportType
from solvesteps.model.dimensions import AREA, INERTIA, MODULUS
from solvesteps.model.frame import FrameSupport
from solvesteps.model.methods import Method
from solvesteps.render.frame.text import loads, requests, stiffness
from solvesteps.render.frame.text.work import inches
from solvesteps.render.page.wording import maths

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage

MOST_MEMBERS_READ_OFF_A_SKETCH = 40
MOST_SYMBOLS_TO_FIND = 10


def write_sheet(page: FramePage) -> None:
    """State the problem, with whatever data its sketch does not show."""
    say = page.out.wording("frame/problem")
    _write_statement(page)
    if not page.out.has_figures or len(page.problem.members) > MOST_MEMBERS_READ_OFF_A_SKETCH:
        _write_given(page)
        return
    sideways_rollers = [support for support in page.problem.supports if _is_sideways_roller(support)]
    connections = [say.roller_holds_horizontally(joint=page.joint(roller.joint)) for roller in sideways_rollers]
    if hinges := _hinges(page):
        connections.append(say.there_is(entries=hinges))
    page.out.paragraph(
        *stiffness.stiffness_sentences(page), *connections, loads.unsketched_loads(page), *page.known_of_symbols()
    )


def write_problem(page: FramePage) -> None:
    """State the problem in full, as a teaching solution begins."""
    say = page.out.wording("frame/problem")
    _write_statement(page)
    page.out.paragraph(say.given_label())
    _write_given(page)
    page.out.paragraph(say.find(requests=_values_to_find(page) + requests.diagram_phrases(page)))
    _write_conventions(page)


def _values_to_find(page: FramePage) -> list[str]:
    """Name the values in symbols if they are few, and if our own statement has just said them in words."""
    symbols = dict.fromkeys(maths(page.tex.tex(finding.name)) for finding in page.trace.findings if finding.name)
    if page.problem.statement or len(symbols) > MOST_SYMBOLS_TO_FIND:
        return requests.request_phrases(page)
    return list(symbols)


def _write_statement(page: FramePage) -> None:
    say = page.out.wording("frame/problem")
    structure = page.structure()
    if page.problem.statement:
        for paragraph in page.out.literal_paragraphs(page.problem.statement):
            page.out.paragraph(paragraph)
    else:
        task = page.task(requests.request_phrases(page), requests.diagram_phrases(page))
        if page.out.has_figures:
            page.out.text(say.task_for_sketch(structure=structure, task=task))
        else:
            page.out.text(say.task_for_data(structure=structure, task=task))
        if page.problem.methods[0] is not Method.AUTO:
            page.out.text(say.use_method(method=page.method_phrase()))
    page.out.figure("sketch", say.sketch_description(structure=structure), page.sketches.sketch)


def _write_given(page: FramePage) -> None:
    say = page.out.wording("frame/problem")
    about_members = stiffness.stiffness_sentences(page)
    if not page.out.has_figures or len(page.problem.members) > MOST_MEMBERS_READ_OFF_A_SKETCH:
        about_members.insert(0, say.members(members=page.members(page.problem.members)))
    entries = [
        _joints(page),
        " ".join(about_members),
        say.supports_and_hinges(entries=_supports(page) + _hinges(page)),
        loads.given_loads(page),
        " ".join(page.known_of_symbols()),
    ]
    page.out.items([entry for entry in entries if entry])


def _joints(page: FramePage) -> str:
    say = page.out.wording("frame/problem")
    tex = page.tex
    problem = page.problem
    joints = [maths(rf"{tex.point(name)}\,{tex.pair(x, y)}") for name, (x, y) in problem.joints.items()]
    if problem.units and not page.trace.textbook_form.lengths and not problem.assumptions.values:
        return say.joints_in_unit(joints=joints, unit=page.length_unit())
    return say.joints(joints=joints)


def _supports(page: FramePage) -> list[str]:
    """List the supports by kind."""
    say = page.out.wording("frame/problem")
    joints_by_kind: dict[tuple[SupportType, bool], list[str]] = {}
    for support in page.problem.supports:
        joints_by_kind.setdefault((support.type, _is_sideways_roller(support)), []).append(page.joint(support.joint))
    entries = []
    for (kind, is_sideways), joints in joints_by_kind.items():
        supports = page.supports_at(kind, joints)
        if kind == "roller":
            supports = say.on_a_wall(rollers=supports) if is_sideways else say.on_a_level(rollers=supports)
        entries.append(supports)
    return entries


def _is_sideways_roller(support: FrameSupport) -> bool:
    return support.holds == ("x",)


def _hinges(page: FramePage) -> list[str]:
    """Describe each joint at which bending members are pinned."""
    say = page.out.wording("frame/problem")
    bending_members = [member for member in page.problem.members.values() if not member.bar]
    hinges = []
    for joint in page.problem.joints:
        meeting = [member for member in bending_members if joint in member.ends]
        pinned = [member.ends for member in meeting if joint in member.released]
        if not pinned:
            continue
        if len(pinned) == len(meeting):
            hinges.append(say.hinge(joint=page.joint(joint)))
        else:
            hinges.append(say.hinge_in_some_members(joint=page.joint(joint), members=page.members(pinned)))
    return hinges


def _write_conventions(page: FramePage) -> None:
    say = page.out.wording("frame/problem")
    out = page.out
    notation = page.trace.notation
    out.text(say.conventions_label())
    conversions = list(page.tex.stated.conversions)
    if page.trace.worked.typed_area or page.stiffness_cancels or inches.is_worked_in_inches(page):
        # The sizes of the sections are not converted.
        conversions = [each for each in conversions if each.dimension not in (AREA, INERTIA, MODULUS)]
    page.write_working_units(conversions, values_first=not page.trace.worked.assumptions.values)
    out.text(say.signs_of_forces())
    if page.trace.segments:
        turning = page.sense("turn", -notation.sign("shear"))
        out.text(say.sign_of_shear(shear=maths(page.tex.letter("shear")), sense=turning))
    axes = {request.axis for request in page.problem.find if request.kind == "movement"}
    vertical = page.sense("y", notation.sign("deflection"))
    turning = page.sense("turn", notation.sign("slope"))
    if axes == {"turn"}:
        out.text(say.signs_of_rotations(turning=turning))
    elif "turn" in axes:
        out.text(say.signs_of_displacements_and_rotations(vertical=vertical, turning=turning))
    elif axes:
        out.text(say.signs_of_displacements(vertical=vertical))
    out.end_paragraph()
