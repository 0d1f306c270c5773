import json
import math
from itertools import pairwise

import mpmath
import pytest
from beams import random_beam
from helpers import CANTILEVER, SIMPLE, at_numbers, problem

from solvesteps import ProblemError, solve
from solvesteps.render.beam.figures.diagrams import diagrams
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.beam.maths_helpers import BeamMaths
from solvesteps.render.page.options import Style

UNIT_BEAM = "beam: {length: 1, EI: 1}"
SPAN = "supports: [{type: pin, at: 0}, {type: roller, at: 1}]"
WALL = "supports: [{type: fixed, at: 0}]"


def assert_second_order(beam, key, expected, stations=(8, 16, 32)):
    answers = [solve(beam | {"find": [key], "stations": n}, "numerical").answers[key] for n in stations]
    assert all(answer.approximate for answer in answers)
    errors = [at_numbers(answer.exact) - float(expected) for answer in answers]
    assert [coarse / fine for coarse, fine in pairwise(errors)] == pytest.approx([4] * (len(errors) - 1), rel=0.05)


@pytest.mark.parametrize(
    ("supports", "load", "key", "expected"),
    [
        (SIMPLE, "distributed, value: w", "deflection at L/2", "-5*w*L**4/(384*E*I)"),
        (SIMPLE, "distributed, value: w", "max slope", "-w*L**3/(24*E*I)"),
        (SIMPLE, "point, at: L/2, value: P", "max deflection", "-P*L**3/(48*E*I)"),
        (CANTILEVER, "distributed, start: w, end: 0", "slope at L", "-w*L**3/(24*E*I)"),
        (SIMPLE, "distributed, value: w sin(pi x/L)", "deflection at L/2", "-w*L**4/(pi**4*E*I)"),
    ],
)
def test_the_error_from_a_book_s_formula_falls_at_second_order(supports, load, key, expected):
    assert_second_order(problem(supports, f"loads: [{{type: {load}}}]"), key, at_numbers(expected))


@pytest.mark.parametrize("seed", range(400, 404))
def test_the_error_on_a_random_beam_falls_at_second_order(seed):
    """Everything acts at a multiple of a half, so each of these grids is even."""
    beam, key = random_beam(seed), "deflection at 1.5"
    expected = solve(beam | {"find": [key]}, "singularity").answers[key].value
    assert_second_order(beam, key, expected, [n * beam["beam"]["length"] for n in (2, 4)])


def test_a_hinge_a_step_a_spring_and_settlement_together():
    """The hinge takes 1, and sinks by 1/(3·2). The middle beyond sinks by the mean of its ends, and by 2/48."""
    beam = problem(
        "beam: {length: 2, EI: 1, hinges: [1], segments: [{from: 0, to: 1, EI: 2}]}",
        "supports: [{type: fixed, at: 0}, {type: spring, at: 2, k: 10, settlement: 0.2}]",
        "loads: [{type: point, at: 1.5, value: 2}]",
    )
    assert_second_order(beam, "deflection at 1.5", -(1 / 6 + 0.1 + 0.2) / 2 - 2 / 48)


def test_a_tapered_cantilever_in_symbols():
    """By a unit load, the tip sinks by PL³/EI times the integral of s²/(1 + s), which is ln 2 − ½."""
    beam = problem("beam: {length: L, I: I (2 - x/L)}", CANTILEVER, "loads: [{type: point, at: L, value: P}]")
    assert_second_order(beam, "deflection at L", -(math.log(2) - 0.5) * at_numbers("P*L**3/(E*I)"))


def test_a_tapered_section_with_units_is_solved_numerically_unasked():
    beam = problem(
        "beam: {length: 2 m, E: 200 GPa, section: {shape: rectangle, width: 50 mm, height: 200 mm - x/20}}",
        WALL,
        "loads: [{type: point, at: 2 m, value: 5 kN}]",
        "find: [deflection at tip]",
    )
    expected = -mpmath.quad(lambda x: 5e3 * (2000 - x) ** 2 / (200e3 * 50 * (200 - x / 20) ** 3 / 12), [0, 2000])
    answer = solve(beam | {"stations": 50}).answers["deflection at tip"]
    assert (answer.value, answer.unit, answer.approximate) == (pytest.approx(float(expected), rel=1e-3), "mm", True)


def test_a_load_with_no_closed_form_integral():
    """By reciprocity, the load is weighted by the curve under a unit force at the middle."""
    beam = problem(UNIT_BEAM, SPAN, "loads: [{type: distributed, value: 1/(1 + x)}]")
    expected = -mpmath.quad(lambda x: (s := min(x, 1 - x)) * (3 - 4 * s**2) / 48 / (1 + x), [0, 0.5, 1])
    assert_second_order(beam, "deflection at 0.5", expected, (4, 8))
    reactions = solve(beam | {"find": ["reactions"]}, "numerical").answers
    assert [each.value for each in reactions.values()] == pytest.approx([2 * math.log(2) - 1, 1 - math.log(2)])


def test_a_maximum_is_found_between_stations():
    """Under an end couple, it is ML²/(9√3 EI) at L/√3, which is 0.023 from the nearest station."""
    load = "loads: [{type: moment, at: 1, value: 1, direction: ccw}]"
    answers = solve(problem(UNIT_BEAM, SPAN, load, "find: [max deflection]"), "numerical").answers
    assert answers["max deflection"].value == pytest.approx(-1 / (9 * math.sqrt(3)), rel=5e-3)
    assert answers["location of max deflection"].value == pytest.approx(1 / math.sqrt(3), abs=2e-3)


def test_only_what_comes_from_the_table_is_marked_approximate(run, tmp_path):
    find = "find: [reactions, moment at 0.5, slope at 1, elastic curve, max deflection]"
    (tmp_path / "beam.yaml").write_text("\n".join([UNIT_BEAM, WALL, "loads: [{type: distributed, value: 1}]", find]))
    command = "solve", "beam.yaml", "--method", "numerical"
    answers = json.loads(run(*command, "--format", "json")[1])["problems"][0]["answers"]
    marked = {key: answer["approximate"] for key, answer in answers.items() if "approximate" in answer}
    assert marked == dict.fromkeys(
        ["slope at 1", "elastic curve", "max deflection", "location of max deflection"], True
    )
    page = run(*command, "--format", "md")[1]
    assert "20 equal intervals" in page
    assert r"\boxed{\theta_{B} \approx" in page
    assert "an error of" in page


def test_an_exponential_taper():
    """By a unit load, the tip sinks by PL³/EI times the integral of (1 − s)² exp(s), which is 2e − 5."""
    beam = problem("beam: {length: L, I: I exp(-x/L)}", CANTILEVER, "loads: [{type: point, at: L, value: P}]")
    assert_second_order(beam, "deflection at L", -(2 * math.e - 5) * at_numbers("P*L**3/(E*I)"))


def test_a_position_in_symbols_is_refused_with_its_mend():
    with pytest.raises(ProblemError, match="values"):
        solve(problem(SIMPLE, "loads: [{type: point, at: a, value: P}]", "find: [slope at A]"), "numerical")


def test_the_interpolation_for_a_maximum_is_shown_with_its_numbers(run, tmp_path):
    """M = x, so the trial slopes are x²/2, the trial deflection at 1 is 3/16, and the slopes are x²/2 − 3/16."""
    load = "loads: [{type: moment, at: 1, value: 1, direction: ccw}]"
    (tmp_path / "beam.yaml").write_text("\n".join([UNIT_BEAM, SPAN, load, "find: [max deflection]", "stations: 2"]))
    page = run("solve", "beam.yaml", "--method", "numerical", "--format", "md")[1]
    assert r"0.5 + \frac{0.0625}{0.0625 + 0.3125}" in page
    assert "0.5833" in page


def test_the_diagrams_plot_the_table_beside_the_exact_curve():
    """The same beam, whose exact slope is x²/2 − 1/6."""
    load = "loads: [{type: moment, at: 1, value: 1, direction: ccw}]"
    trace = solve(problem(UNIT_BEAM, SPAN, load, "find: [slope at 0]", "stations: 2"), "numerical")._trace
    slope = diagrams(BeamSketches(BeamMaths(trace, Style()))).panels[-1]
    assert [point.value for point in slope.stations] == pytest.approx([-3 / 16, -1 / 16, 5 / 16])
    assert [mark.value for mark in slope.marks] == pytest.approx([-3 / 16, 5 / 16])
    assert slope.exact[0].value == pytest.approx(-1 / 6)
