"""The audit of a beam: which check each kind of step gets."""

from functools import partial
from typing import assert_never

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
from solvesteps.trace.beam.trace import BeamStep, BeamTrace
from solvesteps.trace.steps import Count, CoupledSystem, Elimination, MethodHeading, Numbers
from solvesteps.verification.audit import answers, areas, conjugate, displacements, energy, integration, shortcuts
from solvesteps.verification.audit.beam_auditor import BeamAuditor


def audit_beam(trace: BeamTrace) -> int:
    """Check every step, and return the number of checks made. Raises `VerificationError` at the first that fails."""
    auditor = BeamAuditor(trace)
    auditor.run(trace.steps, partial(_check, auditor))
    # The curves that are drawn and compared with the stiffness method must be those of the page.
    for pieces in trace.curves.values():
        for piece in pieces:
            auditor.require_as_defined(piece)
    return auditor.checks_made


def _check(auditor: BeamAuditor, step: BeamStep) -> None:
    match step:
        # These say nothing beyond their lines.
        case (
            Resultant() | Equilibrium() | LoadInBrackets() | SectionCut() | RigidityStep() | Condition()
            | Elimination() | CoupledSystem() | Recovery() | Value() | ValueTable() | KnownValue()
            | Displacement() | Theorem() | SupportMovement() | Splitting() | Confirmation() | MirroredReactions()
        ):  # fmt: skip
            auditor.check_lines(step)
        # These have no arithmetic of their own.
        case Coordinates() | Release() | Tangent() | Conjugate() | Accuracy() | Unanswered() | FreeEnd():
            pass
        case Numbers():
            with_values = auditor.sampled(auditor.trace.assumptions)
            for line in step.results:
                auditor.require_equal(line.sides, with_values)
        case MethodHeading():
            _begin_method(auditor)
        case BeamStage():
            _begin_stage(auditor, step)

        # Statics and integration
        case Determinacy():
            auditor.require(step.degree == len(step.reactions) - 2 - step.hinges, "the degree is miscounted")
        case Count():
            equations = step.equilibrium + step.conditions
            auditor.require(len(step.unknowns) == equations, "equations and unknowns do not match")
        case Loading():
            integration.check_loading(auditor, step)
        case Cut():
            integration.check_cut(auditor, step)
        case Restatement():
            auditor.require_equal(step.change.sides)
            auditor.require_identity(step.line, step.coordinate, everywhere=True)
        case Curvature():
            auditor.define(step.piece)
            auditor.require_identity(step.line, step.piece.coordinate, everywhere=True)
        case Integration():
            integration.check_integration(auditor, step)
        case Curve(numbers=True):
            if not auditor.has_exact_values:
                auditor.assume(auditor.trace.problem.assumptions)
            auditor.define(step.piece)
        case Curve() | MomentFunction():
            auditor.define(step.piece)

        # One displacement at a time
        case DisplacementGoal():
            displacements.begin_displacement(auditor, step)
        case NamedPoint():
            pass
        case TangentGeometry():
            areas.check_geometry(auditor, step)
        case LevelSegment():
            auditor.check_lines(step)
        case Derived():
            displacements.check_derived(auditor, step)
        case Areas():
            areas.check_areas(auditor, step)
        case ConjugateBody():
            conjugate.check_body(auditor, step)
        case ConjugateCut():
            conjugate.check_cut(auditor, step)
        case ReactionSum():
            auditor.check_lines(step)
        case (
            PrimaryBeam()
            | UnitLoad()
            | VariableLoad()
            | AddedReactions()
            | SegmentCuts()
            | SolvedMoment()
            | Integrals()
        ):
            energy.check_energy_step(auditor, step)
        case CaseShare():
            displacements.check_case_share(auditor, step)
        case Tabulation():
            displacements.check_tabulation(auditor, step)
        case Interpolation():
            displacements.check_interpolation(auditor, step)
        case Comparison():
            displacements.check_comparison(auditor, step)

        # Short cuts
        case Symmetry():
            shortcuts.check_symmetry(auditor, step)
        case MirrorImage():
            shortcuts.check_mirror_image(auditor, step)
        case Inspection():
            shortcuts.check_inspection(auditor, step)
        case Trends():
            shortcuts.check_trends(auditor, step)
        case Ordinates():
            shortcuts.check_ordinates(auditor, step)
        case MomentCheck():
            shortcuts.check_moment_check(auditor, step)

        # Answers
        case Sizing():
            answers.check_sizing(auditor, step)
        case Formula():
            auditor.require_identity(step.line, step.coordinate)
        case CaseStart():
            answers.begin_case(auditor, step)
        case Search():
            answers.check_search(auditor, step)
        case Requirement():
            answers.check_requirement(auditor, step)
        case Solving():
            answers.check_solving(auditor, step)
        case Root():
            answers.check_root(auditor, step)
        case Maximum():
            answers.check_maximum(auditor, step)
        case Inflections():
            answers.check_inflections(auditor, step)
        case SolvedUnknown():
            auditor.assume(auditor.trace.assumptions)
            auditor.check_lines(step)
        case _:
            assert_never(step)


def _begin_method(auditor: BeamAuditor) -> None:
    auditor.pieces.clear()  # each method has its own functions
    if _has_table_of_numbers(auditor.trace):
        auditor.assume(auditor.trace.assumptions)


def _begin_stage(auditor: BeamAuditor, stage: BeamStage) -> None:
    trace = auditor.trace
    if stage.topic == "unknown":
        auditor.assume(trace.problem.assumptions)  # its symbol has no value yet
    elif stage.request or stage.topic in ("diagrams", "check") or _has_table_of_numbers(trace):
        auditor.assume(trace.assumptions)


def _has_table_of_numbers(trace: BeamTrace) -> bool:
    """Such a table has the symbols' values in it from the start."""
    return not all(method.is_exact for method in trace.methods)
