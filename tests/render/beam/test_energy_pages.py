"""Virtual work and Castigliano's theorem do the statics once, and cut for each moment that they integrate."""

import re

import pytest
from helpers import problem

from solvesteps import solve
from solvesteps.figures.draw import compose
from solvesteps.render.beam.figures.energy import product_diagrams
from solvesteps.render.beam.maths_helpers import BeamMaths
from solvesteps.render.page.options import Style
from solvesteps.verification.calculator.page import redo_page

SPAN = "supports: [{name: A, type: pin, at: 0}, {name: B, type: roller, at: 12}]"
WALL = "supports: [{name: A, type: fixed, at: 0}]"
PROPPED = "supports: [{name: A, type: fixed, at: 0}, {name: B, type: roller, at: 12}]"
BOTH = ["virtual-work", "castigliano"]


def solved(method, supports, loads, find, *more):
    return solve(problem("beam: {length: 12, EI: 1}", supports, f"loads: [{loads}]", f"find: [{find}]", *more), method)


def steps(solution, kind):
    return [step for step in solution._trace.steps if step.kind == kind]


@pytest.mark.parametrize("method", BOTH)
def test_a_cantilever_needs_no_reactions_and_no_cut_beyond_the_point(method):
    solution = solved(method, WALL, "{type: point, at: 12, value: 2}", "deflection at 6")
    assert solution.answers["deflection at 6"].value == pytest.approx(-5 * 2 * 12**3 / 48)
    assert not steps(solution, "equilibrium")
    assert [(step.coordinate.start, step.coordinate.end) for step in steps(solution, "cuts")] == [(0, 6)]


@pytest.mark.parametrize("method", BOTH)
def test_symmetry_halves_the_integrals(method):
    solution = solved(method, SPAN, "{type: uniform, value: 2}", "deflection at 6")
    (integrals,) = steps(solution, "integrals")
    assert [strip.line.result for strip in integrals.strips] == [5 * 2 * 12**4 / 768]
    assert all(redone.holds for redone in redo_page(solution.to_markdown()))


def test_the_real_beam_is_cut_once_for_two_displacements():
    solution = solved("virtual-work", SPAN, "{type: point, at: 4, value: 9}", "deflection at 4, slope at 0")
    roles = [made.beam.role for step in steps(solution, "cuts") for made in step.cuts]
    assert (roles.count("real"), roles.count("virtual")) == (2, 4)


def test_castigliano_finds_the_reactions_only_with_the_variable_load():
    solution = solved("castigliano", SPAN, "{type: point, at: 4, value: 9}", "deflection at 4")
    assert solution.answers["deflection at 4"].value == pytest.approx(-9 * 4**2 * 8**2 / (3 * 12))
    assert len(steps(solution, "equilibrium")) == 2


def test_a_load_with_a_letter_of_its_own_is_the_variable():
    given = problem("beam: {length: L}", WALL, "loads: [{type: point, at: L, value: P}]", "find: [deflection at L]")
    page = solve(given, "castigliano").to_markdown()
    assert r"\partial P" in page
    assert "Q" not in page


def test_the_flexibility_method_has_the_coefficients_of_a_cantilever():
    solution = solved("virtual-work", PROPPED, "{type: point, at: 6, value: 50}", "reactions")
    coefficients = [strip.line.result for step in steps(solution, "integrals") for strip in step.worked]
    assert coefficients == [-5 * 50 * 12**3 / 48, 12**3 / 3]
    assert solution.answers["reaction at B"].value == pytest.approx(5 * 50 / 16)


def test_the_product_diagrams_show_the_heights_that_the_formulas_use():
    solution = solved("virtual-work", SPAN, "{type: point, at: 4, value: 9}", "deflection at 4", "integrals: table")
    (integrals,) = steps(solution, "integrals")
    spec = product_diagrams(BeamMaths(solution._trace, Style()), integrals, ("M", "m"))
    peaks = [[mark.value for mark in panel.marks] for panel in spec.panels]
    assert peaks == [[pytest.approx(9 * 4 * 8 / 12)], [pytest.approx(4 * 8 / 12)]]
    assert {"M", "m", "24", "4", "8"} <= {label.text for label in compose(spec).labels}


@pytest.mark.parametrize("method", BOTH)
def test_the_diagrams_of_an_indeterminate_beam_go_on_from_the_moments_found(method):
    solution = solved(method, PROPPED, "{type: uniform, value: 2}", "moment diagram, max moment, shear at 3")
    assert not steps(solution, "cut")
    assert len(steps(solution, "solved moment")) == 1
    assert abs(solution.answers["max moment"].value) == pytest.approx(2 * 12**2 / 8)
    assert solution.answers["shear at 3"].value == pytest.approx(5 * 2 * 12 / 8 - 2 * 3)


def test_a_negative_result_is_opposite_to_the_unit_load():
    solution = solved("virtual-work", WALL, "{type: point, at: 12, value: 2, direction: up}", "deflection at 12")
    assert "moves opposite to the unit load: upward" in solution.to_markdown()


@pytest.mark.parametrize("method", BOTH)
def test_a_lone_integral_takes_no_number_and_an_idle_segment_is_dismissed_first(method):
    loads = "{type: point, at: 12, value: 2}, {type: point, at: 6, value: 3}"
    page = solved(method, WALL, loads, "deflection at 6, slope at 12").to_markdown()
    assert set(re.findall(r"J_\{(\d)\}", page)) == {"1", "2"}
    assert re.search("adds nothing|nothing to integrate", page).start() < page.index("**Segment**")


def test_a_formula_of_the_table_is_displayed_after_its_heights_are_worked():
    solution = solved("virtual-work", SPAN, "{type: point, at: 4, value: 9}", "deflection at 4", "integrals: table")
    page = solution.to_markdown()
    assert page.index("6(4) = 24") < page.index(r"J_{1} = \frac{1}{3}m_{\text{right}}M_{\text{right}}")


def test_factors_in_fractions_are_multiplied_out_in_fractions():
    supports = "supports: [{type: pin, at: 0}, {type: roller, at: 18}]"
    loads = "loads: [{type: uniform, from: 0, to: 18, value: 2}, {type: point, at: 24, value: 5}]"
    given = problem("beam: {length: 24, EI: 1}", supports, loads, "find: [deflection at 24, slope at 0]")
    page = solve(given, "virtual-work").to_markdown()
    assert r"\frac{103}{54}" in page  # (1/18)(49/3) + 1
    assert all(redone.holds for redone in redo_page(page))
