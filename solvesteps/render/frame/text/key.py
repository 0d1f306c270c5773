"""The marker's key: the checkpoints and answers, and then the lines that a script should have, with few words."""

from __future__ import annotations

from fractions import Fraction
from itertools import groupby
from typing import TYPE_CHECKING, assert_never

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Expr, Name
from solvesteps.model.dimensions import Dimension
from solvesteps.model.frame_geometry import Ends
from solvesteps.render.frame.text import (
    answers,
    force_method,
    geometry,
    loadcases,
    loads,
    problem,
    requests,
    shortcuts,
    statics,
)
from solvesteps.render.frame.text.work import work_sums
from solvesteps.render.page.marks import (
    METHOD_WEIGHT,
    MINOR_WEIGHT,
    USUAL_WEIGHT,
    MarkedItem,
    like_answers,
    method_item,
    write_marked_table,
)
from solvesteps.render.page.wording import maths
from solvesteps.trace.frame.shortcuts import FrameSymmetry, Proportion, RedundantBySymmetry
from solvesteps.trace.frame.steps import (
    Balance,
    Forces,
    FrameResultant,
    FrameStage,
    Geometry,
    Loadcase,
    MemberCut,
    MemberSegments,
    Redundants,
    Stability,
    ZeroForce,
)
from solvesteps.trace.frame.trace import FrameStep
from solvesteps.trace.frame.work_steps import Compatibility, Movement, WorkSum
from solvesteps.trace.steps import Count, CoupledSystem, Elimination, MethodHeading, Numbers, Work

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage, FramePart


def write_key(page: FramePage, marks: Fraction | None) -> None:
    """Write the problem, its checkpoints and answers, and its working in brief."""
    say = page.out.wording("frame/key")
    out = page.out
    problem.write_sheet(page)
    out.heading(say.checkpoints_heading(), 3)
    write_marked_table(out, _marked_items(page, has_marks=bool(marks)), marks)
    answers.write_caution(page)
    answers.draw_diagrams(page, page.problem.diagrams)
    out.heading(say.working_heading(), 3)
    for part in page.parts:
        if isinstance(part.stage, MethodHeading):
            page.write_method_heading(part.stage.method, level=3)
        for step in part.entries:
            _write_step(page, step, part)
            out.end_paragraph()


def _marked_items(page: FramePage, *, has_marks: bool) -> list[MarkedItem]:
    """Give the redundants, the reactions unless the answers have them, and then each run of like answers."""
    say = page.out.wording("frame/key")
    items = []
    if has_marks and page.work_sums:
        items.append(method_item(page.out, page.method_phrase()))
    redundants = [_checkpoint(page, name, page.trace.names[name]) for name in page.trace.redundants]
    if redundants:
        items.append(MarkedItem([[say.redundants_row(), ", ".join(redundants)]], METHOD_WEIGHT))
    are_skipped = loadcases.loadcases_of(page)[0].skips_reactions
    reactions = [] if are_skipped or requests.asks_for_all_reactions(page) else _reactions(page)
    if reactions:
        items.append(MarkedItem([[say.reactions_row(), ", ".join(reactions)]], USUAL_WEIGHT))

    for kind, alike in groupby(page.trace.findings, key=lambda finding: finding.request and finding.request.kind):
        rows = [requests.answer_row(page, finding) for finding in alike]
        items.append(like_answers(rows, METHOD_WEIGHT if kind == "movement" else MINOR_WEIGHT))
    return items + [MarkedItem(answers.diagram_rows(page, diagram), METHOD_WEIGHT) for diagram in page.problem.diagrams]


def _reactions(page: FramePage) -> list[str]:
    reactions = []
    for step in page.trace.steps:
        if not isinstance(step, Forces) or step.role != "real":
            continue
        for unknown, line in zip(step.unknowns, step.lines, strict=True):
            if unknown.kind == "reaction":
                reactions.append(_checkpoint(page, line.sides[0], line.result))
    return reactions


def _checkpoint(page: FramePage, name: Expr, value: Scalar) -> str:
    assert isinstance(name, Name) and name.unit is not None
    result = page.tex.result(page.trace.assumptions.put_in(value), Dimension(*name.unit))
    return maths(f"{page.tex.tex(name)} = {result}")


def _write_step(page: FramePage, step: FrameStep, part: FramePart) -> None:
    say = page.out.wording("frame/key")
    match step:
        case MemberSegments():
            page.out.text(coordinates_sentence(page), signs_sentence(page))
        case Redundants():
            page.out.text(say.redundants(definitions=force_method.redundant_definitions(page, step)))
        case Loadcase():
            _write_unit_load(page, step)
        case Balance():
            _write_balance(page, step, part)
        case MemberCut():
            _write_internal_forces(page, step)
        case FrameSymmetry():
            shortcuts.write_mirror_image(page, step, part)
        case RedundantBySymmetry():
            shortcuts.write_redundant(page, step)
        case Proportion():
            shortcuts.write_proportion(page, step, part)
        case WorkSum():
            work_sums.write_work_sum(page, step, part)
        case Compatibility():
            page.out.equation(page.tex.work(_first_and_last(step.work)))
        case Movement():
            if answers.changes_sign(step):
                page.out.equation(page.tex.chain(step.line.sides[:2] + step.line.sides[-1:]))
        case Stability() | Count() | Geometry() | FrameResultant() | ZeroForce():
            pass  # groundwork, which a marker does not need
        case Elimination() | CoupledSystem() | Forces() | Numbers():
            pass  # what they come to is among the checkpoints, the answers or the tables of work
        case FrameStage() | MethodHeading():
            pass  # each heads a part, and is never an entry in one
        case _:
            assert_never(step)


def coordinates_sentence(page: FramePage) -> str:
    """Say where the coordinate of each segment starts."""
    say = page.out.wording("frame/key")
    coordinates = [
        say.coordinate(
            coordinate=maths(page.tex.tex(segment.variable)),
            member=page.member(segment.member.ends),
            joint=page.joint(segment.origin),
        )
        for segment in page.trace.segments
    ]
    return say.coordinates(coordinates=coordinates)


def signs_sentence(page: FramePage) -> str:
    """Say which side of each member a positive moment puts in tension."""
    say = page.out.wording("frame/key")
    members_by_side: dict[str, list[Ends]] = {}
    for segment in page.trace.segments:
        members_by_side.setdefault(geometry.side_in_tension(page, segment), []).append(segment.member.ends)
    sides = [
        say.side_of_members(side=side, members=page.members(dict.fromkeys(members)))
        for side, members in members_by_side.items()
    ]
    return say.positive_moment(moment=maths(page.tex.letter("moment")), sides=sides)


def _write_unit_load(page: FramePage, step: Loadcase) -> None:
    say = page.out.wording("frame/key")
    if step.unit_load is None:
        return
    load = loads.unit_load_words(page, step.unit_load)
    if step.variable:
        name = maths(page.tex.tex(step.variable))
        page.out.text(say.variable_load(name=name, direction=load.direction, place=load.place))
    else:
        page.out.text(say.unit_load(direction=load.direction, place=load.place))


def _write_balance(page: FramePage, step: Balance, part: FramePart) -> None:
    """Give an equation of equilibrium under the real loads."""
    is_under_real_loads = force_method.has_topic(part, "real") or force_method.has_topic(part, "released")
    has_variable_load = part.latest(Loadcase, step) is page.trace.opening_variable_case
    if step.check or not (is_under_real_loads or has_variable_load):
        return
    lead = statics.balance_sum(page, step)
    if step.body.kind == "joint":
        if page.work_sums:
            return  # their tables have the force in every bar
        lead = rf"{page.tex.point(step.body.joints[0])},\ \ {lead}"
    page.out.equation(rf"{lead}:\quad {page.tex.work(_first_and_last(step.work))}{page.arrow(step.work[-1])}")


def _write_internal_forces(page: FramePage, step: MemberCut) -> None:
    """Give the real N, V and M, unless a displacement's tables have those that matter."""
    if step.role == "real" and not requests.asks_for_a_movement(page):
        page.out.equation(r",\ \ ".join(page.tex.chain(work[-1]) for work in step.equations))


def _first_and_last(work: Work) -> Work:
    return (work[0], work[-1]) if len(work) > 1 else work
