"""The route that superposition takes, and how its page reads. The answers are from Gere's and Hibbeler's tables."""

from dataclasses import replace

import pytest
from helpers import CANTILEVER, FIXED, PROPPED, SIMPLE, at_numbers, problem, steps_of

from solvesteps import solve
from solvesteps.algebra.expressions.tree import Var
from solvesteps.errors import VerificationError
from solvesteps.render.beam.figures.cases import NamedShare, splitting
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.beam.maths_helpers import BeamMaths
from solvesteps.render.page.options import Style
from solvesteps.verification.audit.beam import audit_beam

UNIFORM = "loads: [{type: distributed, value: w}]"
TWO_SPANS = "supports: [{name: A, type: pin, at: 0}, {name: B, type: roller, at: L}, {name: C, type: roller, at: 2L}]"


def superposed(*lines):
    return solve(problem(*lines), "superposition")


def assert_answers(solution, expected):
    for key, text in expected.items():
        assert at_numbers(solution.answers[key].exact) == pytest.approx(at_numbers(text)), key


@pytest.mark.parametrize(
    ("supports", "load", "expected"),
    [
        (PROPPED, "distributed, value: w", {"reaction at B": "3*w*L/8", "reaction moment at A": "w*L**2/8"}),
        (PROPPED, "point, at: L/2, value: P", {"reaction at B": "5*P/16", "reaction moment at A": "3*P*L/16"}),
        (PROPPED, "point, at: L, value: P", {"reaction at B": "P", "reaction at A": "0"}),
        (FIXED, "distributed, start: 0, end: w", {"reaction at A": "3*w*L/20", "reaction moment at B": "-w*L**2/20"}),
    ],
)
def test_the_table_gives_the_reactions_of_a_beam_that_it_has(supports, load, expected):
    solution = superposed(supports, f"loads: [{{type: {load}}}]", "find: [reactions]")
    assert_answers(solution, expected)
    assert "redundant" not in solution.to_markdown()


def test_compatibility_is_first_a_sum_of_named_deflections():
    page = superposed("beam: {length: 2L}", TWO_SPANS, UNIFORM, "find: [slope at A]").to_markdown()
    assert r"EI\,(v_{B})_{1} + EI\,(v_{B})_{2} = 0" in page
    assert r"\ell = 2L" in page.replace("  ", " ")
    assert "A_{y}" not in page
    assert page.count("Standard cases") == 1


def test_the_audit_sees_a_letter_of_the_table_that_is_also_the_problem_s():
    trace = superposed("beam: {length: 2L}", TWO_SPANS, UNIFORM, "find: [reactions]")._trace
    share = next(step for step in trace.steps if step.kind == "standard")
    ((length, value),) = share.values

    def renamed(expr):
        return Var("L") if expr == Var(length) else expr.mapped(renamed)

    clashing = replace(share, formula=renamed(share.formula), values=(("L", value),))
    with pytest.raises(VerificationError, match="two quantities"):
        audit_beam(replace(trace, steps=tuple(clashing if step is share else step for step in trace.steps)))


def test_a_cantilever_is_straight_beyond_its_load():
    solution = superposed(CANTILEVER, "loads: [{type: point, at: a, value: P}]", "find: [deflection at L]")
    assert_answers(solution, {"deflection at L": "-P*a**2*(3*L - a)/(6*E*I)"})
    assert r"-\frac{Pa^{3}}{3} - \frac{Pa^{2}}{2}(L - a)" in solution.to_markdown()
    assert not steps_of(solution, "equilibrium")


def test_a_stepped_cantilever_by_parts():
    beam = "beam: {length: L, segments: [{from: 0, to: L/2, I: 2 I}]}"
    solution = superposed(beam, CANTILEVER, UNIFORM, "find: [deflection at L]")
    assert_answers(solution, {"deflection at L": "-17*w*L**4/(256*E*I)"})


def test_a_compound_beam_with_a_step_at_its_hinge_needs_one_reaction():
    """The hinge passes P/2 to a cantilever of rigidity 2EI."""
    solution = superposed(
        "beam: {length: 2L, hinges: [L], segments: [{from: 0, to: L, I: 2 I}]}",
        "supports: [{type: fixed, at: 0}, {type: roller, at: 2L}]",
        "loads: [{type: point, at: 3L/2, value: P}]",
        "find: [deflection at 3L/2]",
    )
    assert_answers(solution, {"deflection at 3L/2": "-P*L**3/(24*E*I) - P*L**3/(48*E*I)"})
    assert len(steps_of(solution, "equilibrium")) == 1


def test_each_case_is_drawn_with_the_displacement_that_is_found():
    loads = "loads: [{type: distributed, value: w}, {type: point, at: L/2, value: P, direction: up}]"
    trace = superposed(SIMPLE, loads, "find: [deflection at L/2]")._trace
    (step,) = (step for step in trace.steps if step.kind == "splitting")
    shares = [NamedShare(share, share.line.sides[0]) for share in trace.steps if share.kind == "standard"]
    sagging, hogging = (part.shape for part in splitting(BeamSketches(BeamMaths(trace, Style())), step, shares).parts)
    assert max(point.value for point in sagging.curve) == min(point.value for point in hogging.curve) == 0
    assert [mark.label for mark in (*sagging.marks, *hogging.marks)] == ["(v_{C})_{1}", "(v_{C})_{2}"]


@pytest.mark.parametrize(
    ("supports", "wanted", "formula"),
    [
        (SIMPLE, "deflection at L/2", r"\frac{Pb(3L^{2} - 4b^{2})}{48}"),
        (SIMPLE, "deflection at L/4", r"\frac{Pbx(L^{2} - b^{2} - x^{2})}{6L}"),
        (SIMPLE, "deflection at 3L/4", r"\frac{Pa^{2}b^{2}}{3L}"),
        (SIMPLE, "slope at L", r"\frac{Pab(L + a)}{6L}"),
        (FIXED, "reactions", r"\frac{Pab^{2}}{L^{2}}"),
    ],
)
def test_a_force_between_supports_is_quoted_with_a_and_b(supports, wanted, formula):
    page = superposed(supports, "loads: [{type: point, at: 3L/4, value: P}]", f"find: [{wanted}]").to_markdown()
    assert formula in page
    assert "$b = L/4$ from $B$" in page


@pytest.mark.parametrize(("direction", "opposite"), [("down", "upward"), ("up", "downward")])
def test_a_load_on_the_outer_part_is_extended_and_cancelled(direction, opposite):
    loads = f"loads: [{{type: distributed, from: L/2, to: L, value: w, direction: {direction}}}]"
    page = superposed(CANTILEVER, loads, "find: [deflection at L]").to_markdown()
    assert f"So extend $w$ to $A$, and cancel the added part with an equal {opposite} load from $A$" in page
