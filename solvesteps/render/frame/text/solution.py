"""The teaching solution: its numbered headings, and who writes each kind of step."""

from __future__ import annotations

from typing import TYPE_CHECKING, assert_never

from solvesteps.render.frame.text import (
    answers,
    cuts,
    force_method,
    geometry,
    loadcases,
    problem,
    requests,
    shortcuts,
    statics,
)
from solvesteps.render.frame.text.work import work_sums
from solvesteps.trace.frame.shortcuts import FrameSymmetry, Proportion, RedundantBySymmetry
from solvesteps.trace.frame.steps import (
    INTERNAL,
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
from solvesteps.trace.steps import Count, CoupledSystem, Elimination, MethodHeading, Numbers

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage, FramePart


def write_solution(page: FramePage) -> None:
    """Write the problem, each stage of its solution, the answers and the diagrams."""
    say = page.out.wording("frame/solution")
    out = page.out
    problem.write_problem(page)
    stages = 0
    for part in page.parts:
        if isinstance(part.stage, MethodHeading):
            page.write_method_heading(part.stage.method, level=1)
        else:
            stages += 1
            out.heading(say.numbered(number=stages, heading=_heading(page, part.stage, part)))
        _write_part(page, part)

    out.heading(say.numbered(number=stages + 1, heading=say.answers_heading()))
    answers.write_answers(page)
    out.paragraph(say.checks())
    if out.has_figures and (page.trace.segments or requests.asks_for_a_movement(page) or page.problem.diagrams):
        heading = say.diagrams_heading() if page.trace.segments else say.deflected_shape_heading()
        out.heading(say.numbered(number=stages + 2, heading=heading))
        answers.draw_diagrams(page, (*INTERNAL, "shape") if page.trace.segments else ("shape",))


def _heading(page: FramePage, stage: FrameStage, part: FramePart) -> str:
    say = page.out.wording("frame/solution")
    match stage.topic:
        case "structure":
            return say.structure_heading()
        case "real":
            if page.is_truss and not _finds_a_reaction(part):
                return say.member_forces_heading()
            if page.is_truss:
                return say.truss_statics_heading()
            if any(case.skips_reactions for case in part.of_kind(Loadcase)):
                return say.internal_forces_heading()
            return say.frame_statics_heading()
        case "numbers":
            return say.numbers_heading()
        case "movement":
            assert stage.request is not None
            return requests.request_words(page, stage.request).heading
        case "redundants":
            return say.redundants_heading()
        case "released":
            return say.released_heading(structure=page.structure())
        case "unit":
            return say.unit_redundants_heading(redundants=len(page.trace.redundants))
        case "symmetry":
            return say.symmetry_heading()
        case "flexibility":
            return say.flexibility_heading(structure=page.structure())
        case "with redundants":
            return say.with_redundants_heading()
        case "least work":
            return say.derivatives_heading()
        case "compatibility":
            if force_method.has_topic(part.earlier[-1], "least work"):
                return say.least_work_heading()
            return say.compatibility_heading()
        case "final":
            return say.real_forces_heading()
        case _:
            assert_never(stage.topic)


def _finds_a_reaction(part: FramePart) -> bool:
    actions = [action for balance in part.of_kind(Balance) for action in balance.actions]
    return any(action.source == "reaction" for action in actions)


def _write_part(page: FramePage, part: FramePart) -> None:
    say = page.out.wording("frame/solution")
    if force_method.has_topic(part, "least work"):
        page.out.text(say.why_least_work())
    for step in part.entries:
        _write_step(page, step, part)
        # All the zero-force members share one paragraph, and a proportion or a unit redundant goes on from its load.
        after = part.after(step)
        goes_on = isinstance(after, Proportion) or (
            isinstance(step, Loadcase) and step.role == "unit" and not page.is_truss
        )
        if not (isinstance(step, ZeroForce) and isinstance(after, ZeroForce)) and not goes_on:
            page.out.end_paragraph()


def _write_forces(page: FramePage, step: Forces, part: FramePart) -> None:
    if step.added and force_method.has_topic(part, "movement"):
        return  # no force was asked for
    if step.added and page.trace.redundants:
        force_method.write_real_forces(page, step, part)
    elif step.added:
        statics.write_forces_at_value(page, step)
    if step.role not in ("unit", "virtual"):  # those are drawn before their equations
        statics.draw_truss_forces(page, step, part)


def _write_step(page: FramePage, step: FrameStep, part: FramePart) -> None:
    match step:
        case Stability():
            geometry.write_stability(page, step)
        case Geometry():
            geometry.write_geometry(page, step)
        case MemberSegments():
            geometry.write_coordinates(page, step)
        case Loadcase():
            loadcases.write_loadcase(page, step, part)
            if step.role in ("unit", "virtual") and (forces := loadcases.forces_of(step, part)):
                statics.draw_truss_forces(page, forces, part)
        case FrameResultant():
            statics.write_resultant(page, step, part)
        case ZeroForce():
            statics.write_zero_force(page, step, part)
        case Balance():
            statics.write_balance(page, step, part)
        case Elimination():
            page.write_elimination(step, begins=statics.begins_elimination(step, part))
        case CoupledSystem():
            page.write_coupled_system(step)
        case Forces():
            _write_forces(page, step, part)
        case MemberCut():
            cuts.write_cut(page, step, part)
        case Redundants():
            force_method.write_redundants(page, step)
        case FrameSymmetry():
            shortcuts.write_mirror_image(page, step, part)
        case RedundantBySymmetry():
            shortcuts.write_redundant(page, step)
        case Proportion():
            shortcuts.write_proportion(page, step, part)
        case WorkSum():
            work_sums.write_work_sum(page, step, part)
        case Compatibility():
            force_method.write_compatibility(page, step, part)
        case Movement():
            answers.write_movement(page, step)
            work_sums.write_causes(page, part.latest(WorkSum, step), step)
        case Numbers():
            answers.write_numbers(page, step)
        case FrameStage() | MethodHeading():
            pass  # each heads a part, and is never an entry in one
        case Count():
            raise TypeError("the unknowns of a truss or a frame are counted in a Stability step")
        case _:
            assert_never(step)
