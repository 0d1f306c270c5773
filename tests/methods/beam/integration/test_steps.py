"""The steps themselves, line by line, against solutions worked by hand."""

import pytest
from helpers import CANTILEVER, SIMPLE, lines_of, markdown, parsed, problem, sample, steps_of

from solvesteps import solve


def test_singularity_functions_read_as_they_are_written_by_hand():
    page = markdown("point-and-triangular-load")
    lines = [
        r"F_{1} = \frac{1}{2}(15)(3) = 22.5\ \mathrm{kN}",
        r"3 + \frac{1}{3}(3) = 4\ \mathrm{m}",
        r"-20(1.5) - 22.5(4) + B_{y}(6) = 0",
        r"A_{y} - 20 - 22.5 + 20 = 0",
        r"q(x) = 22.5\langle x\rangle^{-1} - 20\langle x - 1.5\rangle^{-1} - 15\langle x - 3\rangle^{0}",
        r"22.5x - 20\langle x - 1.5\rangle^{1} - \frac{15}{2}\langle x - 3\rangle^{2} + \frac{5}{6}\langle x - 3",
        r"\frac{22.5}{6}x^{3} - \frac{20}{6}\langle x - 1.5\rangle^{3} - \frac{15}{24}\langle x - 3\rangle^{4}",
        r"C_{2} = 0",
        r"\frac{22.5}{6}(6)^{3} - \frac{20}{6}(4.5)^{3} - \frac{15}{24}(3)^{4} + \frac{5}{120}(3)^{5} + C_{1}(6) = 0",
        r"6C_{1} + 465.75 = 0",
        r"C_{1} = -77.625\ \mathrm{kN\,m^{2}}",
        r"= 13\,000\ \mathrm{kN\,m^{2}}",
        r"1.25x^{2} + 30x - 100.125 = 0",
        r"3.75(2.970)^{3} - 3.333(1.470)^{3} - 77.625(2.970) = -142.9",
        r"v_{\max} = -10.99\ \mathrm{mm}",
    ]
    places = [page.index(line) for line in lines]
    assert places == sorted(places)


def test_opposing_coordinates_give_one_constant_at_a_time():
    solution = solve(sample("opposing-coordinates"))
    assert [step.lines[-1] for step in steps_of(solution, "cut")] == ["M1(x_1) = -60*x_1", "M2(x_2) = -30*x_2"]
    conditions = steps_of(solution, "condition")
    assert [step.lines[-1] for step in conditions] == ["C4 = 0", "C3 = 180", "C1 = 630", "C2 = -1620"]
    assert conditions[2].lines[0] == "v1_x(3) = -v2_x(6)"
    assert "run in opposite directions" in solution.to_markdown()


def test_a_load_that_stops_short_is_cancelled():
    loads = "loads: [{type: distributed, from: 1, to: 3, start: 2, end: 8}]"
    solution = solve(problem("beam: {length: 5}", "supports: [{type: fixed, at: 5}]", loads), "singularity")
    step, ramp = "SingularityFunction(x, {}, 0)", "SingularityFunction(x, {}, 1)"
    expected = f"q(x) = -2*{step.format(1)} - 3*{ramp.format(1)} + 8*{step.format(3)} + 3*{ramp.format(3)}"
    assert lines_of(solution, "loading") == [expected]


def test_a_question_about_shear_needs_no_integration():
    solution = solve(sample("shear-and-moment-by-sections"))
    assert not steps_of(solution, "integration")
    assert lines_of(solution, "formula")[1::2] == ["V2(x) = -8*x + 73/2", "M2(x) = -4*x**2 + 73/2*x - 195/4"]
    assert [solution.answers[f"shear {side} of A"].value for side in ("left", "right")] == [-6, 24.5]


def test_four_integrations_leave_the_end_reactions_to_the_last():
    solution = solve(sample("fixed-ends-by-load-deflection"))
    assert lines_of(solution, "loading") == ["q(x) = -50*SingularityFunction(x, 3, -1)"]
    assert [line.split(" + ")[-1] for line in lines_of(solution, "integration")] == ["C1", "C2", "C3", "C4"]
    recovered = [float(parsed(line.split(" = ")[-1])) for line in lines_of(solution, "recovery")]
    assert recovered == [50 * 25 * 14 / 512, 50 * 3 * 25 / 64, 50 * 9 * 18 / 512, -50 * 9 * 5 / 64]


def test_an_indeterminate_beam_states_its_degree_and_shows_the_elimination():
    page = markdown("propped-cantilever", method="singularity")
    assert "indeterminate to degree 1" in page
    assert r"= A_{y}x - M_{A} - \frac{w}{2}x^{2}" in page
    assert "4LA_{y} - 12M_{A} = wL^{2}" in page
    assert "Multiply (2) by 4, and add it to (7)" in page


def test_a_large_system_is_solved_at_once():
    solution = solve(problem(sample("five-span-beam").read_text(), "symmetry: off"))
    assert len(lines_of(solution, "system")) == 6
    # By the three-moment equation: 2/19 wl² at the first inner support, less 3/152 Pl for the middle span's load.
    assert solution.answers["reaction at A"].value == pytest.approx(20 - (2 / 19 * 160 - 3 / 152 * 160) / 4)


@pytest.mark.parametrize(
    ("lines", "method"),
    [
        ([SIMPLE, "loads: [{type: distributed, value: w}]"], "double integration"),
        ([SIMPLE, "loads: [{type: point, at: L/3, value: P}]"], "singularity functions"),
        (
            ["beam: {length: L, segments: [{from: 0, to: L/2, I: 2 I}]}", CANTILEVER, "loads: []"],
            "piecewise integration",
        ),
        ([SIMPLE, "loads: [{type: point, at: L/3, value: P}]", "find: [max moment]"], "statics"),
    ],
)
def test_auto_chooses_as_a_teacher_would(lines, method):
    assert f"Worked solution by {method}" in solve(problem(*lines)).to_markdown()


def test_a_cantilever_s_coordinate_starts_at_its_free_end():
    solution = solve(problem(CANTILEVER, "loads: [{type: point, at: L, value: P}]"), "piecewise")
    assert lines_of(solution, "cut")[-1] == "M1(x_1) = -P*x_1"
