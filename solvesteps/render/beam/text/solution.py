"""The teaching solution: the order of its page, and which function writes each kind of step."""

from functools import partial
from itertools import count
from typing import assert_never

from solvesteps.render.beam.figures.diagrams import diagrams
from solvesteps.render.beam.text.answers import (
    comparison,
    inflections,
    maxima,
    searches,
    solve_for,
    summary,
    trends,
    value_tables,
    values,
)
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.captions import diagrams_caption, diagrams_legend
from solvesteps.render.beam.text.common.parts import BeamEntry, BeamPart, RequirementRoots, SearchGroup
from solvesteps.render.beam.text.displacement import (
    areas,
    conjugate_beam,
    displacements,
    energy,
    moment_area,
    numerical,
    superposition,
)
from solvesteps.render.beam.text.problem.conventions import write_conventions
from solvesteps.render.beam.text.problem.statement import proportions_caption, write_given_and_find, write_statement
from solvesteps.render.beam.text.stages import method_heading, stage_heading, write_stage_opening
from solvesteps.render.beam.text.working import brackets, conditions, cuts, integration, reactions, rigidity, symmetry
from solvesteps.trace.beam.answers import (
    CaseStart,
    Confirmation,
    Formula,
    Inflections,
    Maximum,
    Ordinates,
    Requirement,
    Root,
    Search,
    Sizing,
    SolvedUnknown,
    Solving,
    Trends,
    Unanswered,
    Value,
    ValueTable,
)
from solvesteps.trace.beam.areas import Areas, NamedPoint, Tangent, TangentGeometry, Theorem
from solvesteps.trace.beam.conjugate import ConjugateBody, ConjugateCut
from solvesteps.trace.beam.displacements import (
    Accuracy,
    CaseShare,
    Comparison,
    Conjugate,
    Derived,
    Displacement,
    DisplacementGoal,
    Interpolation,
    LevelSegment,
    MomentFunction,
    ReactionSum,
    Release,
    Splitting,
    SupportMovement,
    Tabulation,
)
from solvesteps.trace.beam.energy import (
    AddedReactions,
    Integrals,
    PrimaryBeam,
    SegmentCuts,
    SolvedMoment,
    UnitLoad,
    VariableLoad,
)
from solvesteps.trace.beam.integration import (
    Condition,
    Curvature,
    Curve,
    Integration,
    Recovery,
    Restatement,
    RigidityStep,
)
from solvesteps.trace.beam.shortcuts import (
    FreeEnd,
    Inspection,
    KnownValue,
    MirroredReactions,
    MirrorImage,
    MomentCheck,
    Symmetry,
)
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.beam.statics import (
    Coordinates,
    Cut,
    Determinacy,
    Equilibrium,
    LoadInBrackets,
    Loading,
    Resultant,
    SectionCut,
)
from solvesteps.trace.steps import Count, CoupledSystem, Elimination, MethodHeading, Numbers

# The next step goes on in the same paragraph.
_RUNNING_ON = (
    Theorem,
    NamedPoint,
    ConjugateCut,
    LevelSegment,
    DisplacementGoal,
    LoadInBrackets,
    Symmetry,
    MomentCheck,
    FreeEnd,
    Inspection,
    Trends,
    MirrorImage,
    Count,
)


def write_solution(page: BeamPage) -> None:
    """Write the problem, each stage under its number, the answers and the diagrams."""
    say = page.out.wording("beam/solution")
    out = page.out
    write_statement(page)
    write_given_and_find(page)
    write_conventions(page)

    numbers = count(1)
    for part in page.parts:
        if isinstance(part.stage, MethodHeading):
            out.heading(method_heading(page, part.stage), 1)
        elif part.topic == "check" or _adds_nothing(part):
            continue
        elif not _finishes_the_curve(part) and not part.follows_symmetry:
            out.heading(say.numbered_heading(number=next(numbers), heading=stage_heading(page, part.stage)))
            write_stage_opening(page, part.stage, part)
        _write_entries(page, part)

    out.heading(say.numbered_heading(number=next(numbers), heading=say.answers_heading()))
    summary.write_answer_table(page)
    summary.write_caution(page)
    if page.parts[-1].topic == "check":
        out.end_paragraph()
        out.text(say.check_lead())
        _write_entries(page, page.parts[-1])
    summary.write_checks(page)
    if out.has_figures:
        out.heading(say.numbered_heading(number=next(numbers), heading=say.diagrams_heading()))
        write_diagrams(page, caption=proportions_caption(page))


def _adds_nothing(part: BeamPart) -> bool:
    """Tell a stage that would only repeat equations as they stand above."""
    if part.topic == "request" and part.entries:
        return all(isinstance(entry, Formula) and entry.repeats for entry in part.entries)
    return part.topic == "curve" and not part.entries


def _finishes_the_curve(part: BeamPart) -> bool:
    """Tell a stage that only divides the equations just above it by EI, and so needs no heading of its own."""
    before = part.earlier[-1] if part.earlier else None
    if not isinstance(before, BeamPart) or not before.entries or not part.entries:
        return False
    entries = [entry for entry in part.entries if not isinstance(entry, Numbers)]
    is_of_curve = bool(entries) and all(
        isinstance(entry, Formula) and entry.quantity in ("slope", "deflection") for entry in entries
    )
    return is_of_curve and (before.topic == "curve" or _finishes_the_curve(before))


def _write_entries(page: BeamPage, part: BeamPart) -> None:
    for entry in part.entries:
        _write_entry(page, entry, part)
        if not isinstance(entry, _RUNNING_ON):
            page.out.end_paragraph()


def write_diagrams(page: BeamPage, caption: str = "") -> None:
    """Draw the beam over its diagrams."""
    say = page.out.wording("beam/solution")
    caption = f"{diagrams_caption(page)} {caption}"
    figure = partial(diagrams, page.sketches, diagrams_legend(page))
    page.out.figure("diagrams", say.diagrams_description(), figure, caption)


def _write_entry(page: BeamPage, entry: BeamEntry, part: BeamPart) -> None:
    match entry:
        # Statics
        case Determinacy():
            reactions.write_determinacy(page, entry, part)
        case Resultant():
            reactions.write_resultant(page, entry)
        case Equilibrium() if part.already_written(Conjugate, entry):
            conjugate_beam.write_balance(page, entry, part)
        case Equilibrium():
            reactions.write_equilibrium(page, entry, part)
        case LoadInBrackets():
            brackets.write_load_in_brackets(page, entry, part)
        case Loading():
            brackets.write_loading(page, entry, part)
        case Coordinates():
            cuts.write_coordinates(page, entry)
        case Cut():
            cuts.write_cut(page, entry, part)
        case SectionCut():
            cuts.write_section_cut(page, entry, part)

        # Integration
        case RigidityStep():
            rigidity.write_rigidity(page, entry)
        case Restatement():
            rigidity.write_restatement(page, entry)
        case Curvature():
            integration.write_curvature(page, entry, part)
        case Integration():
            integration.write_integration(page, entry, part)
        case Curve():
            integration.write_curve(page, entry, part)
        case Count():
            conditions.write_count(page, entry, part)
        case Condition():
            conditions.write_condition(page, entry)
        case Recovery():
            conditions.write_recovery(page, entry, part)

        # Simultaneous equations
        case Elimination():
            page.write_elimination(entry, begins=part.is_first(entry))
        case CoupledSystem():
            page.write_coupled_system(entry)

        # One displacement at a time
        case Release():
            displacements.write_release(page, entry, part)
        case DisplacementGoal():
            displacements.write_goal(page, entry, part)
        case Displacement():
            displacements.write_displacement(page, entry, part)
        case LevelSegment():
            displacements.write_level_segment(page, entry)
        case Derived():
            displacements.write_derived(page, entry, part)
        case SupportMovement():
            displacements.write_support_movement(page, entry)
        case MomentFunction():
            areas.write_moment_function(page, entry)
        case Areas():
            areas.write_areas(page, entry, part)
        case Tangent():
            moment_area.write_tangent(page, entry, part)
        case NamedPoint():
            moment_area.write_named_point(page, entry)
        case TangentGeometry():
            moment_area.write_geometry(page, entry)
        case Theorem():
            moment_area.write_theorem(page, entry, part)
        case Conjugate():
            conjugate_beam.write_conjugate(page, entry, part)
        case ConjugateBody():
            conjugate_beam.write_body(page, entry, part)
        case ConjugateCut():
            conjugate_beam.write_cut(page, entry, part)
        case (
            PrimaryBeam()
            | UnitLoad()
            | VariableLoad()
            | AddedReactions()
            | SegmentCuts()
            | SolvedMoment()
            | Integrals()
        ):
            energy.write_energy_step(page, entry, part)
        case Splitting():
            superposition.write_splitting(page, entry)
        case ReactionSum():
            superposition.write_reaction_sum(page, entry, part)
        case CaseShare():
            superposition.write_case_share(page, entry, part)
        case Tabulation():
            numerical.write_tabulation(page, entry, part)
        case Interpolation():
            numerical.write_interpolation(page, entry)
        case Accuracy():
            numerical.write_accuracy(page, entry, part)

        # Short cuts
        case Symmetry():
            symmetry.write_symmetry(page, entry)
        case MirroredReactions():
            symmetry.write_mirrored_reactions(page, entry)
        case FreeEnd():
            symmetry.write_free_end(page, entry, part)
        case MirrorImage():
            values.write_mirror_image(page, entry)
        case KnownValue():
            values.write_known_value(page, entry)
        case Inspection():
            trends.write_inspection(page, entry)
        case Trends():
            trends.write_trends(page, entry, part)
        case MomentCheck():
            summary.write_moment_check(page, entry)

        # Answers
        case ValueTable():
            value_tables.write_value_table(page, entry)
        case Ordinates():
            value_tables.write_ordinates(page, entry)
        case Sizing():
            solve_for.write_sizing(page, entry)
        case Value():
            values.write_value(page, entry, part)
        case Formula():
            values.write_formula(page, entry, part)
        case Numbers():
            values.write_numbers(page, entry, part)
        case CaseStart():
            searches.write_case_start(page, entry)
        case SearchGroup():
            searches.write_searches(page, entry, part)
        case Maximum():
            maxima.write_maximum(page, entry, part)
        case Unanswered():
            maxima.write_unanswered(page)
        case Inflections():
            inflections.write_inflections(page, entry, part)
        case RequirementRoots():
            solve_for.write_requirement(page, entry, part)
        case SolvedUnknown():
            solve_for.write_solved_unknown(page, entry)
        case Confirmation():
            solve_for.write_confirmation(page, entry)
        case Comparison():
            comparison.write_comparison(page, entry)

        case MethodHeading() | BeamStage() | Search() | Requirement() | Solving() | Root():
            raise TypeError(f"`gather_parts` leaves no {type(entry).__name__} among the entries")
        case _:
            assert_never(entry)
