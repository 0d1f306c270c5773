"""The statics of one system of loads: its free bodies, their equations, and the forces that they give."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, assert_never

from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Num, Sum
from solvesteps.model.dimensions import FORCE
from solvesteps.render.frame.text import requests
from solvesteps.render.frame.text.loadcases import needs_whole_free_body
from solvesteps.render.page.wording import maths
from solvesteps.trace.frame.steps import Balance, Body, Forces, FrameResultant, Loadcase, ZeroForce
from solvesteps.trace.steps import Elimination, Line

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage, FramePart

JOINTS_IN_A_FIGURE = 12
PARTS_IN_A_FIGURE = 2
MOST_JOINTS_DRAWN = 36
FORCE_SUMS = {"x": r"{\rightarrow}\ \sum F_x", "y": r"{\uparrow}\ \sum F_y"}


def write_resultant(page: FramePage, step: FrameResultant, part: FramePart) -> None:
    """Give the resultant of a distributed load, or of one triangle of it, and its place."""
    say = page.out.wording("frame/statics")
    member = page.member(step.load.member)
    joint = page.joint(step.load.member.start)
    match step.shape:
        case "uniform":
            page.out.text(say.uniform_resultant(member=member, joint=joint))
        case "triangular":
            page.out.text(say.triangular_resultant(member=member, joint=joint))
        case "half":
            before = part.before(step)
            is_second_triangle = isinstance(before, FrameResultant) and before.load == step.load
            if not is_second_triangle:
                page.out.text(say.resultants_of_two_triangles(member=member, joint=joint))
        case _:
            assert_never(step.shape)
    page.out.equation(rf"{page.tex.chain(step.force)},\qquad {page.tex.chain(step.place)}")


def write_zero_force(page: FramePage, step: ZeroForce, part: FramePart) -> None:
    """Say why some members at a joint carry nothing."""
    say = page.out.wording("frame/statics")
    if part.is_first(step):
        page.out.text(say.zero_force_label())
    joint = page.joint(step.joint)
    members = page.members(step.members)
    forces = [page.tex.tex(line.sides[0]) for line in step.lines]
    result = maths(" = ".join([*forces, "0"]))
    if not step.alone:
        page.out.text(say.zero_across_a_line(joint=joint, members=members, result=result))
    elif len(forces) > 1:
        page.out.text(say.zero_at_an_angle(joint=joint, members=members, result=result))
    else:
        page.out.text(say.zero_alone(joint=joint, members=members, result=result))


def write_balance(page: FramePage, step: Balance, part: FramePart) -> None:
    """Write an equation of equilibrium, after naming its free body if that is a new one."""
    if step.body.kind == "whole" and part.latest(Loadcase, step).role in ("unit", "virtual") and _is_direct(step, part):
        _write_unit_reactions(page, step, part)
        return
    before = part.before(step)
    has_same_body = isinstance(before, Balance) and before.body == step.body and before.check == step.check
    if not has_same_body and _has_no_horizontal_load(step, part):
        say = page.out.wording("frame/statics")
        result = maths(page.tex.chain(step.work[0]))
        page.out.paragraph(say.no_horizontal_load(result=result))
        _introduce_body(page, step, part)
        return
    if not has_same_body:
        _introduce_body(page, step, part)
    if step.check:
        page.out.equation(f"{balance_sum(page, step)} = {page.tex.chain(step.work[0])}")
    elif _is_solved_for_an_opposite_force(step):  # its arrow would be that of the force on the other body
        page.out.equation(rf"{balance_sum(page, step)} = 0:\quad {page.tex.work(step.work)}", step.work[-1].number)
    else:
        page.write_work(step.work, rf"{balance_sum(page, step)} = 0:\quad ")


def _is_solved_for_an_opposite_force(step: Balance) -> bool:
    """Whether an equation gives a force at a hinge that acts on this body against its positive sense."""
    unknown = step.work[-1].sides[0]
    links = [action for action in step.actions if action.source == "link"]
    return any(action.size == tree.Neg(unknown) or (action.size == unknown and -1 in action.toward) for action in links)


def _has_no_horizontal_load(step: Balance, part: FramePart) -> bool:
    """Whether the first of the whole structure's equations says only that its one horizontal reaction is zero."""
    if step.body.kind != "whole" or step.axis != "x" or len(_same_body(step, part)) < 2:
        return False
    return sum(bool(action.toward[0]) for action in step.actions) == 1


def _same_body(step: Balance, part: FramePart) -> list[Balance]:
    """Give the equations of a free body that stand together on the page."""
    return [other for other in part.run(step) if isinstance(other, Balance) and other.body == step.body]


def _is_direct(step: Balance, part: FramePart) -> bool:
    """Whether each equation of a free body gives one force by itself."""
    return not any(other.work[-1].number for other in _same_body(step, part))


def _write_unit_reactions(page: FramePage, step: Balance, part: FramePart) -> None:
    """Give the reactions to a unit load in a sentence. One that takes any arithmetic has its equation."""
    say = page.out.wording("frame/statics")
    balances = _same_body(step, part)
    if step is not balances[0]:
        return
    if all(_is_seen_at_once(balance) for balance in balances):
        results = [maths(page.tex.chain(balance.work[-1])) for balance in balances]
        page.out.text(say.whole_structure_gives(structure=page.structure(), results=results))
        return
    page.out.text(say.whole_structure(structure=page.structure()))
    for balance in balances:
        page.write_work(balance.work, rf"{balance_sum(page, balance)} = 0:\quad ")


def _is_seen_at_once(step: Balance) -> bool:
    """Whether a reaction is zero, or just balances one other term."""
    left = step.work[0].sides[0]
    terms = left.terms if isinstance(left, Sum) else (left,)
    return len(terms) <= 2 and step.work[-1].sides[0] in terms


def balance_sum(page: FramePage, step: Balance) -> str:
    """Give the LaTeX of the sum that is zero, with its positive sense."""
    match step.axis:
        case "x" | "y":
            return FORCE_SUMS[step.axis]
        case "turn":
            return rf"{{\circlearrowleft}}\ \sum M_{{{page.tex.point(step.about)}}}"
        case _:
            assert_never(step.axis)


def begins_elimination(step: Elimination, part: FramePart) -> bool:
    """Tell whether a step is the first in solving a set of simultaneous equations."""
    return part.is_first(step) or isinstance(part.before(step), Balance)


def write_forces_at_value(page: FramePage, step: Forces) -> None:
    """Give the forces that were asked for, from those that have Castigliano's load in them."""
    say = page.out.wording("frame/statics")
    page.out.text(say.forces_at_value(value=page.variable_at_its_value()))
    asked = {finding.name for finding in page.trace.findings}
    for line in step.lines:
        if line.sides[0] in asked:
            page.write_work((line,))
    if not page.is_truss:  # the axial force of a bending member comes from its cuts
        tabulated = {line.sides[0] for line in step.lines}
        for finding in page.trace.findings:
            if finding.name and finding.name not in tabulated and finding.request and finding.request.kind == "force":
                page.write_work((Line((finding.name, Num(page.trace.names[finding.name], FORCE))),))


def _reactions_are_worked(page: FramePage, step: Forces, part: FramePart) -> bool:
    """Whether the page gives the reactions of a truss in one system, so that its figure may show their values."""
    if step.added:
        return requests.asks_for_all_reactions(page)
    case = part.latest(Loadcase, step)
    return any(each.gives_a_reaction and part.latest(Loadcase, each) is case for each in part.of_kind(Balance))


def draw_truss_forces(page: FramePage, step: Forces, part: FramePart) -> None:
    """Draw a truss with the force in each member, unless they are all zero or have a variable in them."""
    say = page.out.wording("frame/statics")
    forces = [line.result for line in step.lines]
    if not page.is_truss or not page.out.has_figures or not any(forces):
        return
    match step.role:
        case "real":
            has_values = page.trace.worked.assumptions.values
            subject = say.real_forces_with_values() if has_values else say.real_forces()
            unit = page.tex.column(map(page.trace.assumptions.put_in, forces), FORCE).unit
        case "released":
            subject = say.released_forces()
            unit = page.tex.column(forces, FORCE).unit
        case "unit":
            subject = say.unit_redundant_forces()
            unit = ""
        case "virtual":
            subject = say.virtual_forces()
            unit = ""
        case "varied":
            return
        case _:
            assert_never(step.role)
    caption = say.forces_caption(forces=subject, unit=maths(unit) if unit else "")
    loadcase = None if step.added else part.latest(Loadcase, step)
    drawing = partial(page.sketches.forces, step, loadcase, with_reactions=_reactions_are_worked(page, step, part))
    page.out.figure("forces", say.forces_description(), drawing, caption)


def _introduce_body(page: FramePage, step: Balance, part: FramePart) -> None:
    say = page.out.wording("frame/statics")
    out = page.out
    body = step.body
    if step.check:
        out.text(say.spare_joint(joint=page.joint(body.joints[0])))
        return
    loadcase = part.latest(Loadcase, step)
    # The bodies are drawn under the real loads, and not again for each unit load.
    is_drawn = (loadcase.role != "unit" and not loadcase.unit_load) or loadcase is page.trace.opening_variable_case
    match body.kind:
        case "whole":
            out.text(say.whole_structure(structure=page.structure()))
        case "joint":
            has_no_other_figure = loadcase.role == "varied" and not needs_whole_free_body(page, loadcase, part)
            if (is_drawn or has_no_other_figure) and page.is_truss and _is_first_joint(step, part):
                _introduce_joints(page, part)
            out.text(say.joint(joint=page.joint(body.joints[0])))
        case "part":
            if is_drawn:
                _draw_parts(page, step, part, loadcase)
            out.text(_name_rigid_part(page, step))
        case _:
            assert_never(body.kind)


def _introduce_joints(page: FramePage, part: FramePart) -> None:
    """Begin the method of joints, with the free bodies of all the joints that it takes."""
    say = page.out.wording("frame/statics")
    joints = [balance for body, balance in _first_balances(part).items() if body.kind == "joint"]
    page.out.paragraph(say.take_joints_in_turn() if len(joints) > 1 else say.take_one_joint())
    if len(joints) > MOST_JOINTS_DRAWN:
        return
    for start in range(0, len(joints), JOINTS_IN_A_FIGURE):
        batch = joints[start : start + JOINTS_IN_A_FIGURE]
        page.out.figure("joints", say.joints_description(), partial(page.sketches.pins, batch))


def _draw_parts(page: FramePage, step: Balance, part: FramePart, loadcase: Loadcase) -> None:
    """Draw the free bodies of a few rigid parts side by side, before the first of them is worked."""
    say = page.out.wording("frame/statics")
    bodies = [balance for body, balance in _first_balances(part).items() if body.kind == "part"]
    for start in range(0, len(bodies), PARTS_IN_A_FIGURE):
        if bodies[start] is step:
            batch = bodies[start : start + PARTS_IN_A_FIGURE]
            page.out.figure("part", say.rigid_part_description(), partial(page.sketches.parts, batch, loadcase))


def _name_rigid_part(page: FramePage, step: Balance) -> str:
    """Name a part by its members. A load on a hinge's pin is on one part only, so say which."""
    say = page.out.wording("frame/statics")
    loaded_points = {action.at for action in step.actions if action.source == "load" and not action.turn}
    pins = [
        say.loaded_pin(joint=page.joint(joint))
        for joint in step.body.joints
        if page.is_hinged(joint) and page.trace.worked.joints[joint] in loaded_points
    ]
    members = page.members(step.body.members)
    if pins:
        return say.rigid_part_with_pins(members=members, pins=pins)
    return say.rigid_part(members=members)


def _is_first_joint(step: Balance, part: FramePart) -> bool:
    at_joints = (entry for entry in part.entries if isinstance(entry, Balance) and entry.body.kind == "joint")
    return next(at_joints) is step


def _first_balances(part: FramePart) -> dict[Body, Balance]:
    """Give the first equation of each free body, in the order of the page."""
    firsts: dict[Body, Balance] = {}
    for balance in part.of_kind(Balance):
        if not balance.check:
            firsts.setdefault(balance.body, balance)
    return firsts
