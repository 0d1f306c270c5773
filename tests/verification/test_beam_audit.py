"""A coefficient is corrupted in each kind of step, and the audit or the stiffness check must notice."""

from dataclasses import fields, is_dataclass, replace
from fractions import Fraction
from functools import cache
from typing import get_args

import pytest
from helpers import BEAMS, CANTILEVER, problem, sample

from solvesteps import solve
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Num
from solvesteps.errors import VerificationError
from solvesteps.trace.beam.answers import Ordinate, Root, SegmentTrend
from solvesteps.trace.beam.conjugate import ConjugateBody, ConjugateCut
from solvesteps.trace.beam.displacements import Comparison, Station
from solvesteps.trace.beam.shortcuts import Inspection, MirrorImage, Symmetry
from solvesteps.trace.beam.statics import Determinacy
from solvesteps.trace.beam.trace import BeamStep
from solvesteps.trace.steps import Count
from solvesteps.verification.audit.beam import audit_beam
from solvesteps.verification.stiffness.compare_beam import compare_beam

SLIP = Fraction(1001, 1000)
NO_ARITHMETIC = {
    "primary beam",
    "variable load",
    "stage",
    "free end",
    "coordinates",
    "unanswered",
    "case",
    "aim",
    "conjugate",
    "probe",
    "release",
    "tangent",
    "point",
}
ONLY_QUOTES_RESULTS = {"accuracy", "known"}
NOT_PRINTED = {"resultants", "request", "support", "segment", "winners"}
BY_TRIAL = problem(
    "beam: {length: 6, EI: 900}",
    "supports: [{type: pin, at: 0}, {type: roller, at: 6}]",
    "loads: [{type: point, at: 2, value: P}, {type: distributed, value: 1}]",
    "solve_for: {symbol: P, such_that: max deflection = 0.05}",
    "find: [reactions]",
)
ON_A_SPRING = problem(
    "beam: {length: 6, EI: 900}",
    "supports: [{type: pin, at: 0}, {type: spring, at: 6, k: 50, settlement: 0.01}]",
    "loads: [{type: point, at: 2, value: 3}, {type: distributed, value: 1}]",
    "find: [deflection at 3]",
    "integrals: table",
)
MIRRORED = problem(
    "beam: {length: 6, EI: 900}",
    "supports: [{type: pin, at: 0}, {type: roller, at: 6}]",
    "loads: [{type: point, at: 3, value: 4}]",
    "find: [SFD, slope at 6, deflection at 1, deflection at 2, deflection at 4, deflection at 5]",
)
BETWEEN_STATIONS = problem(
    "beam: {length: 6, EI: 900}",
    "supports: [{type: pin, at: 0}, {type: roller, at: 6}]",
    "loads: [{type: point, at: 2, value: 3}]",
    "find: [max deflection]",
    "method: numerical",
    "stations: 3",
)
SIZED = problem(
    "beam: {length: 3 m, E: 10 GPa, section: {shape: rectangle, width: 50 mm, height: h}}",
    CANTILEVER,
    "loads: [{type: point, at: 3 m, value: 2 kN}]",
    "solve_for: {symbol: h, such_that: max deflection = 20 mm}",
    "find: [shear at 1 m]",
)
BY_A_DUMMY = problem(
    "beam: {length: 6}",
    "supports: [{type: pin, at: 0}, {type: roller, at: 6}]",
    "loads: [{type: point, at: 2, value: 4}]",
    "find: [reactions, slope at 0]",
    "method: castigliano",
)
FROM_THE_TABLE = problem(
    "beam: {length: 6}",
    "supports: [{type: fixed, at: 0}, {type: roller, at: 6}]",
    "loads: [{type: point, at: 2, value: 4}, {type: distributed, value: 1}]",
    "find: [reactions]",
    "method: superposition",
)
BY_LEAST_WORK = problem(
    "beam: {length: 6}",
    "supports: [{type: fixed, at: 0}, {type: roller, at: 6}]",
    "loads: [{type: distributed, value: 2}]",
    "find: [shear and moment diagrams]",
    "method: castigliano",
)
CITED = {("value", "piece"), ("standard", "case")}  # printed, and audited, in an earlier step


def corruptions(part):
    """Copies of a record, each with one number a little wrong."""
    if isinstance(part, Num):
        yield from [replace(part, exact=part.exact * SLIP)] if part.exact else []
    elif isinstance(part, Term):
        yield from [part.scaled(SLIP)] if part.unknown is None else []
    elif isinstance(part, Root):
        yield replace(part, real=part.real * SLIP + Fraction(1, 1000))
        yield replace(part, reason="not real" if part.accepted else "in its stretch")
    elif isinstance(part, Determinacy | Count):
        yield replace(part, degree=9) if part.kind == "determinacy" else replace(part, conditions=99)
    elif isinstance(part, Symmetry):
        yield replace(part, sign=-part.sign)
    elif isinstance(part, Inspection):
        yield replace(part, bending=-part.bending)
    elif isinstance(part, MirrorImage):
        yield replace(part, image=part.image * SLIP + 1)
    elif isinstance(part, SegmentTrend):
        yield replace(part, last=part.last * SLIP + 1)
        yield replace(part, verdict="negative" if part.verdict == "positive" else "positive")
    elif isinstance(part, Ordinate):
        yield from [part._replace(left=part.left * SLIP)] if part.left else []
    elif isinstance(part, Station):
        columns = (name for name in ("moment", "curvature", "rough_slope", "rough_deflection") if getattr(part, name))
        yield from (replace(part, **{name: getattr(part, name) * SLIP}) for name in columns)
    elif isinstance(part, ConjugateBody):
        yield replace(part, end=part.end / SLIP)
    elif isinstance(part, ConjugateCut):
        yield replace(part, at=part.at * SLIP)
        yield replace(part, shapes=part.shapes[1:])
    elif isinstance(part, Comparison):
        for i, (request, (first, *others)) in enumerate(part.rows):
            yield replace(part, rows=(*part.rows[:i], (request, (first * SLIP, *others)), *part.rows[i + 1 :]))
    elif isinstance(part, tuple):
        for i, each in enumerate(part):
            yield from ((*part[:i], wrong, *part[i + 1 :]) for wrong in corruptions(each))
    elif is_dataclass(part):
        for name in (each.name for each in fields(part) if each.name not in NOT_PRINTED):
            if (getattr(part, "kind", None), name) in CITED:
                continue
            yield from (replace(part, **{name: wrong}) for wrong in corruptions(getattr(part, name)))


@cache
def traces():
    extras = [
        BY_A_DUMMY,
        BY_LEAST_WORK,
        BY_TRIAL,
        FROM_THE_TABLE,
        BETWEEN_STATIONS,
        MIRRORED,
        SIZED,
        problem(sample("five-span-beam").read_text(), "symmetry: off"),
    ]
    found = [solve(ON_A_SPRING, "virtual-work,moment-area")._trace, *(solve(path)._trace for path in BEAMS)]
    return [*found, solve(sample("stepped-shaft"), "singularity")._trace, *(solve(extra)._trace for extra in extras)]


def is_caught(trace, index, wrong):
    changed = replace(trace, steps=(*trace.steps[:index], wrong, *trace.steps[index + 1 :]))
    try:
        audit_beam(changed)
    except VerificationError:
        return True
    return False


KINDS = {step.kind for step in get_args(BeamStep)}


@pytest.mark.parametrize("kind", sorted(KINDS - NO_ARITHMETIC - ONLY_QUOTES_RESULTS))
def test_a_slip_in_each_kind_of_step_is_caught(kind):
    found = [(t, i, list(corruptions(step))) for t in traces() for i, step in enumerate(t.steps) if step.kind == kind]
    trace, index, slips = max(found, key=lambda each: min(len(each[2]), 6))
    assert slips
    assert [wrong for wrong in slips[:12] if not is_caught(trace, index, wrong)] == []


def test_a_slip_in_a_corrected_deflection_is_caught():
    trace = solve(ON_A_SPRING, "numerical")._trace
    index, step = [(i, step) for i, step in enumerate(trace.steps) if step.kind == "tabulation"][-1]
    *others, last = step.stations
    assert is_caught(trace, index, replace(step, stations=(*others, replace(last, deflection=last.deflection * SLIP))))


def test_a_consistent_solution_of_the_wrong_beam_fails_the_stiffness_check():
    right, other = (
        solve(problem(CANTILEVER, f"loads: [{{type: point, at: L, value: {value}}}]"))._trace for value in ("P", "2P")
    )
    mixed = replace(other, problem=right.problem)
    assert audit_beam(mixed) > 0
    with pytest.raises(VerificationError, match="stiffness"):
        compare_beam(mixed)


def test_a_maximum_that_is_only_a_local_one_fails_the_stiffness_check():
    trace = solve(sample("propped-cantilever"))._trace
    sagging = solve(
        problem(sample("propped-cantilever").read_text()) | {"find": ["max moment between L/2 and B"]}
    )._trace
    wrong = replace(trace.findings[-1], outcomes=sagging.findings[0].outcomes)
    with pytest.raises(VerificationError, match="max moment"):
        compare_beam(replace(trace, findings=(wrong,)))
