"""The lines that only the point-by-point methods have. Every value is worked out here by hand."""

import pytest
from helpers import CANTILEVER, SIMPLE, problem, sample
from sheets import marked, verdicts

from solvesteps.checking.blank_answer_file import names_to_ask
from solvesteps.checking.choose_checker import checker_for
from solvesteps.errors import ProblemError
from solvesteps.reading.problem_source import ProblemSource

# 12 kN at 6 m of 9, EI = 12 000: two triangles of height 24, so EI t_B/A = 72(5) + 36(2) and EI θ_A = −432/9.
AREAS = sample("moment-area")
# 6 kN at the tip, 4 kN/m on the stiffer 3 m. Coordinates run from the tip, so m = −x and J2 = ∫ 6x² dx from 0 to 2.
VIRTUAL = sample("virtual-work")
THREE_LOADS = problem(
    "beam: {length: 6}",
    CANTILEVER,
    "loads: [{type: point, at: 2, value: 5}, {type: point, at: 4, value: 3}, {type: point, at: 6, value: 2}]",
    "find: [deflection at 6]",
    "method: virtual-work",
)
TIP = problem(CANTILEVER, "loads: [{type: point, at: L, value: P}]", "find: [deflection at L]")


@pytest.mark.parametrize(
    ("given", "line"),
    [
        (AREAS, "A1: 72"),
        (AREAS, "A_2: 36/EI"),
        (AREAS, "A1: 0.006 rad"),
        (AREAS, "xbar_A2: 7 m"),
        (AREAS, "EI t_B/A: 432"),
        (AREAS, "t_{B/A}: 36 mm"),
        (AREAS, "t_B/A: 432/EI"),
        (AREAS, "t_B/A: 432 kN*m^3"),
        (VIRTUAL, "m2(x2) for deflection at C: -x2"),
        (VIRTUAL, "m1(x1) for slope at C: 1"),
        (VIRTUAL, "M2(x2): -6 x2"),
        (VIRTUAL, "J2: 16"),
        (sample("conjugate-beam"), "conjugate reaction at B: 70.56"),  # (80(26/3) − 270)/6
        (sample("superposition"), "EI deflection of case 2: -84.4"),  # 5wL⁴/384
        (sample("superposition"), "EI (theta_B)_3: -40"),  # ML/3
        (sample("castigliano"), "J2: w L^4/192"),
        (THREE_LOADS, "M1(x1): -10 x1 + 26"),  # from the tip: −2x − 3(x − 2) − 5(x − 4)
        (sample("three-methods"), "m1(x1): x1/2"),
        (sample("three-methods"), "m1b(x1): 3 - x1/2"),
        (sample("three-methods"), "deflection at C: 13.5 mm down"),
        (sample("numerical-taper"), "slope at B: -0.01"),  # ∫ 5(4 − x)/(8000 (1 − x/8)³) dx
        (TIP | {"method": "moment-area"}, "A1: -P L^2/2EI"),
        (TIP | {"method": "virtual-work"}, "m(x): -x"),
    ],
)
def test_right_lines(given, line):
    assert list(verdicts(given, line).values()) == ["correct"]


def test_a_wrong_area_is_carried_through_the_deviation_to_the_answers():
    lines = ["deflection at C: -14 mm", "slope at A: -52/EI", "EI t_B/A: 468", "A2: 54", "A1: 72"]
    assert list(verdicts(AREAS, *lines).items()) == [
        ("A1", "correct"),
        ("A2", "wrong"),
        ("EI t_B/A", "carried"),  # 72(5) + 54(2)
        ("slope at A", "carried"),
        ("deflection at C", "carried"),  # (−52(6) + 144)/12 000
    ]


def test_a_wrong_reference_slope_is_carried():
    found = verdicts(AREAS, "EI slope at A: -43.2", "EI deflection at C: -115.2", "EI t_C/A: 144")
    assert found == {"EI slope at A": "wrong", "EI t_C/A": "correct", "EI deflection at C": "carried"}


def test_a_wrong_reaction_is_carried_into_the_areas():
    assert verdicts(AREAS, "A_y: 5", "A1: 90")["A1"] == "carried"  # ½(6)(30)


def test_a_wrong_virtual_moment_is_carried_into_its_integral():
    lines = ["m2(x2) for deflection at C: -2 x2", "J2: 32", "EI deflection at C: -187.25"]
    assert list(verdicts(VIRTUAL, *lines).values()) == ["wrong", "carried", "carried"]


@pytest.mark.parametrize(
    ("line", "code"), [("t_B/A: 432 m", "ei-left-out"), ("A1: -72", "sign"), ("A1: 72 kN", "units")]
)
def test_slips_are_named(line, code):
    assert marked(AREAS, line).results[0].diagnosis == code


def test_a_name_that_the_page_uses_twice_must_say_which():
    (result,) = marked(VIRTUAL, "m1(x1): 1").results
    assert result.verdict == "unreadable"


def test_the_table_s_value_and_the_exact_one_are_both_right():
    # Two intervals of 3 m under 8 kN/m: M is 0, 36, 0, and the sums give EI v_C = 81 − 324/2.
    span = ["beam: {length: 6 m}", SIMPLE.replace("L", "6 m"), "loads: [{type: distributed, value: 8 kN/m}]"]
    coarse = problem(*span, "points: {C: 3 m}", "method: numerical", "stations: 2", "find: [deflection at C]")
    for value, verdict in ((-81, "correct"), (-135, "correct"), (-100, "wrong")):
        assert verdicts(coarse, f"EI deflection at C: {value}") == {"EI deflection at C": verdict}


def test_a_tapered_beam_is_not_checked_against_a_uniform_one():
    found = verdicts(sample("numerical-taper"), "deflection at B: -13.33 mm", "deflection at 2 m: -4.167 mm")
    assert found == {"deflection at B": "wrong", "deflection at 2 m": "unreadable"}


def test_an_awkward_load_is_refused():
    given = problem(SIMPLE, "loads: [{type: distributed, value: w*sqrt(x/L)}]", "find: [deflection at L/2]")
    with pytest.raises(ProblemError, match="closed-form"):
        marked(given | {"method": "numerical"}, "A_y: w L")


@pytest.mark.parametrize(
    "name", ["superposition", "moment-area", "conjugate-beam", "virtual-work", "castigliano", "numerical-taper"]
)
def test_every_blank_line_can_be_marked_and_revealed(name):
    names = names_to_ask(checker_for(ProblemSource.of(sample(name)), [], 0.01))
    results = marked(sample(name), *(f"{each}: 0" for each in names), reveal=True).results
    assert len(results) == len(names) > 3
    assert all(result.verdict == "correct" or (result.verdict == "wrong" and result.right) for result in results)


def test_areas_by_parts_and_any_deviation_are_correct():
    # By parts, the reaction of 4 kN gives a triangle 9 long and 36 high, and the load one 3 long and −36 high.
    lines = ["h1: 36", "A1: 162", "xbar_A1: 6", "A2: -54/EI", "xbar_A2: 8 m", "EI t_A/B: 540", "EI theta_B/C: 36"]
    assert set(verdicts(AREAS, *lines).values()) == {"correct"}


def test_an_area_with_the_centroid_of_another_shape_is_not_correct():
    assert verdicts(AREAS, "A1: 162", "xbar_A1: 8")["A1"] == "wrong"


def test_cases_of_a_released_beam_are_correct_although_the_table_has_the_beam():
    propped = problem(
        "beam: {length: 6 m}",
        "supports: [{name: A, type: fixed, at: 0}, {name: B, type: roller, at: 6 m}]",
        "loads: [{type: distributed, value: 10 kN/m}, {type: point, at: 3 m, value: 16 kN}]",
        "find: [reactions]",
        "method: superposition",
    )
    # At the tip of the cantilever, 5PL³/48 and wL⁴/8.
    lines = ["EI deflection of case 1: -360", "EI deflection of case 2: -1620", "By: 27.5 kN"]
    assert set(verdicts(propped, *lines).values()) == {"correct"}
