"""The top of the page: the statement of the problem, what is given, and the conventions."""

from __future__ import annotations

from typing import TYPE_CHECKING

from solvesteps.model.dimensions import LENGTH
from solvesteps.model.frame import FrameSupport
from solvesteps.model.methods import Method
from solvesteps.render.frame.text import loads, requests, stiffness
from solvesteps.render.page.wording import maths

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage


def write_sheet(page: FramePage) -> None:
    """State the problem, with whatever data its sketch does not show."""
    say = page.out.wording("frame/problem")
    _write_statement(page)
    if not page.out.has_figures:
        _write_given(page)
        return
    page.out.text(*stiffness.stiffness_sentences(page), loads.unsketched_loads(page))
    data = page.symbol_data()
    if data:
        page.out.text(say.take_data(data=data))
    page.out.end_paragraph()


def write_problem(page: FramePage) -> None:
    """State the problem in full, as a teaching solution begins."""
    say = page.out.wording("frame/problem")
    _write_statement(page)
    page.out.paragraph(say.given_label())
    _write_given(page)
    if page.problem.statement:  # the user's own words may not list all that is found
        page.out.paragraph(say.find(requests=requests.request_phrases(page)))
    _write_conventions(page)


def _write_statement(page: FramePage) -> None:
    say = page.out.wording("frame/problem")
    structure = page.structure()
    if page.problem.statement:
        for paragraph in page.out.literal_paragraphs(page.problem.statement):
            page.out.paragraph(paragraph)
    else:
        asked = requests.request_phrases(page)
        if page.out.has_figures:
            page.out.text(say.determine_for_sketch(structure=structure, requests=asked))
        else:
            page.out.text(say.determine_for_data(structure=structure, requests=asked))
        if page.problem.methods[0] is not Method.AUTO:
            page.out.text(say.use_method(method=page.method_phrase()))
    page.out.figure("sketch", say.sketch_description(structure=structure), page.sketches.sketch)


def _write_given(page: FramePage) -> None:
    say = page.out.wording("frame/problem")
    about_members = stiffness.stiffness_sentences(page)
    if not page.out.has_figures:
        about_members.insert(0, say.members(members=page.members(page.problem.members)))
    supports = [_support(page, support) for support in page.problem.supports]
    entries = [
        _joints(page),
        " ".join(about_members),
        say.supports_and_hinges(entries=supports + _hinges(page)),
        loads.given_loads(page),
    ]
    data = page.symbol_data()
    if data:
        entries.append(say.data(data=data))
    page.out.items(entries)


def _joints(page: FramePage) -> str:
    say = page.out.wording("frame/problem")
    tex = page.tex
    problem = page.problem
    joints = [maths(rf"{tex.point(name)}\,{tex.pair(x, y)}") for name, (x, y) in problem.joints.items()]
    if problem.units and not page.trace.textbook_form.lengths and not problem.assumptions.values:
        return say.joints_in_unit(joints=joints, unit=maths(tex.unit(LENGTH)))
    return say.joints(joints=joints)


def _support(page: FramePage, support: FrameSupport) -> str:
    say = page.out.wording("frame/problem")
    name = page.support_name(support.type)
    joint = page.joint(support.joint)
    if support.type != "roller":
        return say.support(support=name, joint=joint)
    if support.holds[0] == "x":
        return say.support_holding_horizontally(support=name, joint=joint)
    return say.support_holding_vertically(support=name, joint=joint)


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
    page.write_working_units(values_first=not page.trace.worked.assumptions.values)
    out.text(say.signs_of_forces())
    if page.trace.segments:
        turning = page.sense("turn", -notation.sign("shear"))
        out.text(say.sign_of_shear(shear=maths(page.tex.letter("shear")), sense=turning))
    if requests.asks_for_a_movement(page):
        vertical = page.sense("y", notation.sign("deflection"))
        if any(request.axis == "turn" for request in page.problem.find):
            turning = page.sense("turn", notation.sign("slope"))
            out.text(say.signs_of_displacements_and_rotations(vertical=vertical, turning=turning))
        else:
            out.text(say.signs_of_displacements(vertical=vertical))
    out.end_paragraph()
