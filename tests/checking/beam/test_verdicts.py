"""Verdicts and diagnoses. Each wrong value is worked out here by hand, with the mistake made in the open."""

import math

import pytest
from beams import random_beam
from helpers import CANTILEVER, SIMPLE, problem, sample
from sheets import marked, verdicts

from solvesteps import solve

MODEL = sample("point-and-triangular-load")
SPAN = ["beam: {length: 8 m, E: 200 GPa, I: 50e6 mm^4}", SIMPLE.replace("L", "8 m")]  # EI = 10 000 kN m²
POINT = problem(*SPAN, "loads: [{type: point, at: 1 m, value: 16 kN}]")  # A_y = 14, C1 = −35
PARTIAL = problem(*SPAN, "loads: [{type: distributed, from: 2 m, to: 4 m, value: 4 kN/m}]")  # A_y = 5
COUPLE = problem(*SPAN, "loads: [{type: moment, at: 2 m, value: 24 kN*m, direction: cw}]")  # A_y = −3
OVERHANG = problem(SPAN[0], SIMPLE.replace("L", "5 m"), "loads: [{type: point, at: 8 m, value: 10 kN}]")  # A_y = −6
UNIFORM = problem(SIMPLE, "loads: [{type: distributed, value: w}]")
US = problem(
    "beam: {length: 10 ft, E: 29000 ksi, I: 100 in^4}", CANTILEVER, "loads: [{type: point, at: 10 ft, value: 2 kip}]"
)


@pytest.mark.parametrize(
    ("given", "line"),
    [
        (MODEL, "max deflection: 11.0 mm down"),
        (MODEL, "max deflection: 0.433 in"),
        (MODEL, "v_max: -0.011"),
        (MODEL, "slope at A: 0.342° cw"),
        (MODEL, "θ_A: -77.6/EI"),
        (MODEL, "Ay: 22500 N ↑"),
        (MODEL, "R_A: A_y = 22.5 kN"),
        (MODEL, "moment at 1.5 m: 33.75 kN·m sagging"),
        (MODEL, "shear left of 1.5: 22.5"),
        (MODEL, "M(x): 22.5x − 20⟨x−1.5⟩ − 7.5⟨x−3⟩² + 5/6⟨x−3⟩³ + 20<x-6>"),
        (MODEL, "EI slope(x): 11.25x^2 - 10<x-1.5>^2 - 2.5<x-3>^3 + 0.208<x-3>^4 + C1"),
        (MODEL, "EI deflection(x): 3.75x^3 - 3.33<x-1.5>^3 - 0.625<x-3>^4 + 0.0417<x-3>^5 - 77.6x"),
        (MODEL, "M2(x): 2.5x + 30"),
        (MODEL, "inflection points: none"),
        (sample("overhang-in-terms-of-ei"), "deflection at C: -3110.4/EI"),
        (sample("overhang-in-terms-of-ei"), "deflection at C: 3110 kip ft^3/EI down"),
        (sample("overhang-in-terms-of-ei"), "B_y: -4 kip (↓)"),
        (sample("opposing-coordinates"), "EI v1'(x1): -30x1^2 + 630"),
        (sample("propped-cantilever"), "M(x): A_y x - M_A - wx^2/2"),
        (sample("propped-cantilever"), "max deflection: -0.00542 wL^4/EI"),
        (sample("propped-cantilever"), "elastic curve: -w x^2 (3L^2 - 5Lx + 2x^2)/48EI"),
        (sample("rod-over-a-table-edge"), "b: 1.41a"),
        (sample("load-anywhere-case-by-case"), "location of max deflection: L - sqrt((L^2 - a^2)/3)"),
        (UNIFORM, "q(x): -w"),
        (UNIFORM, "max deflection: 5wL^4/384EI"),
        (UNIFORM | {"notation": "german"}, "slope at A: wL^3/24EI"),
        (UNIFORM | {"notation": "german"}, "deflection at L/2: 5wL^4/384EI down"),
        (UNIFORM | {"notation": "crandall"}, "V(x): wx - wL/2"),
    ],
)
def test_a_right_line_is_correct_however_it_is_written(given, line):
    assert list(verdicts(given, line).values()) == ["correct"]


def test_a_formula_in_another_form_is_correct():
    loads = "loads: [{type: point, at: a, value: P}, {type: point, at: L - a, value: P}]"
    given = problem(SIMPLE, loads, "assume: [a < L/2]")
    assert verdicts(given, "deflection at L/2: Pa(4a^2-3L^2)/24EI") == {"deflection at L/2": "correct"}
    assert verdicts(given, "deflection at L/2: Pa(3a^2-3L^2)/24EI") == {"deflection at L/2": "wrong"}


def point_curve(x):
    """EI v under POINT, right of the load."""
    return 14 * x**3 / 6 - 16 * (x - 1) ** 3 / 6 - 35 * x


DIAGNOSES = [
    (MODEL, "C1: 77.6", "sign"),
    (MODEL, "M(x): -22.5x + 20<x-1.5> + 7.5<x-3>^2 - 5/6 <x-3>^3", "sign"),
    (MODEL, "reaction at A: 22.5 N", "units"),
    (MODEL, "reaction at A: 22.5 kN*m", "units"),
    (MODEL, f"max deflection: {142.89 / (200e6 * 65e6)} m", "units"),
    (MODEL, "slope at A: -0.342 rad", "units"),
    (US, f"deflection at 10 ft: {-2 * 10**3 / (3 * 29000 * 100)} in", "units"),
    (MODEL, "slope at A: -77.6 rad", "ei-left-out"),
    (UNIFORM, "max deflection: 5wL^4/384", "ei-left-out"),
    (MODEL, f"reaction at B: {(20 * 1.5 + 22.5 * 5) / 6}", "triangle-centroid"),
    (MODEL, f"reaction at B: {(20 * 1.5 + 45 * 4) / 6}", "triangle-half"),
    (PARTIAL, "M(x): 5x - 2<x-2>^2", "load-not-cancelled"),
    (PARTIAL, f"C1: {-(5 * 8**3 / 6 - 4 * 6**4 / 24) / 8}", "load-not-cancelled"),
    (COUPLE, "M(x): -3x - 24<x-2>^0", "couple-sign"),
    (COUPLE, f"C1: {-(-3 * 8**3 / 6 + 24 * 6**3 / 6) / 8}", "couple-power"),
    (MODEL, "M(x): 22.5x - 7.5<x-3>^2 + 5/6 <x-3>^3", "missing-load"),
    (OVERHANG, "M(x): -6x", "missing-reaction"),
    (POINT, f"C1: {-(14 * 8**3 - 16 * 7**3) / 8}", "not-divided"),
    (POINT, "EI slope(x): 14x^2 - 16<x-1>^2 + C1", "not-divided"),
    (POINT, f"C2: {16 * (0 - 1) ** 3 / 6}", "bracket-kept"),
    (POINT, f"EI v(0.2): {point_curve(0.2)}", "bracket-kept"),
    (POINT, f"deflection at 2 m: {(point_curve(2) + 70) / 10} mm", "constant-zero"),
    (OVERHANG, f"C1: {-(-6 * 8**3 / 6 + 16 * 3**3 / 6) / 8}", "wrong-condition"),
    (sample("opposing-coordinates"), f"C1: {270 + (-540 + 180)}", "no-minus-in-continuity"),
    (MODEL, f"location of max deflection: {math.sqrt(77.625 / 11.25)}", "rejected-root"),
    (POINT, f"max deflection: {(14 * 5**1.5 / 6 - 35 * 5**0.5) / 10} mm", "rejected-root"),
    (POINT, f"max deflection: {point_curve(4) / 10} mm", "max-at-midspan"),
    (POINT, f"max deflection: {point_curve(1) / 10} mm", "max-under-load"),
    (OVERHANG, f"max deflection: {10 * 3 * 25 / (9 * math.sqrt(3)) / 10} mm", "free-end-overlooked"),
    (sample("timber-cantilever"), f"max deflection: {3.17088 / (11e6 * 0.25 * 0.1**3 / 12)} m", "width-height-swapped"),
    (MODEL, "C1: -78.9", "rounding"),
    (MODEL, "C1: -31.7", None),
    (UNIFORM, "max deflection: 5wL^4/96EI", None),
]


@pytest.mark.parametrize(("given", "line", "code"), DIAGNOSES)
def test_a_mistake_is_named_only_if_it_gives_the_value(given, line, code):
    (result,) = marked(given, line).results
    assert (result.verdict, result.diagnosis) == ("wrong", code)
    assert code or "None of the usual mistakes" in result.message


def test_a_value_miscopied_after_a_correct_constant():
    sheet = marked(sample("overhang-in-terms-of-ei"), "deflection at C: -3310.4/EI", "C2: -3110.4")
    assert [(each.name, each.verdict) for each in sheet.results] == [("C2", "correct"), ("deflection at C", "wrong")]
    assert "one digit" in sheet.results[1].message


def test_one_slip_is_reported_once():
    c1 = -(12 * 8**3 / 6 - 16 * 7**3 / 6) / 8
    lines = [
        f"deflection at 1 m: {(2 + c1) / 10} mm",
        f"C1: {c1}",
        "M(x): 12x - 16<x-1>",
        "reaction at A: 12 kN",
        "C2: 0",
    ]
    sheet = marked(POINT, *lines)
    assert [each.verdict for each in sheet.results] == ["wrong", "carried", "correct", "carried", "carried"]
    assert sheet.first_wrong == "reaction at A"


def test_a_second_slip_is_found_on_top_of_the_first():
    found = marked(POINT, "C1: -50", "slope at A: 0.005").results
    assert [(each.verdict, each.diagnosis) for each in found] == [("wrong", None), ("wrong", "sign")]


@pytest.mark.parametrize(
    "lines",
    [
        ["location of max deflection: 2 m", f"max deflection: {point_curve(2) / 10} mm"],
        ["EI: 12000", "slope at A: -35/12000"],
        ["EI slope at A: -41", "slope at A: -0.0041"],
    ],
)
def test_the_last_steps_carry_too(lines):
    assert list(verdicts(POINT, *lines).values()) == ["wrong", "carried"]


def test_a_zero_earns_no_credit():
    assert verdicts(POINT, "C1: 0", "slope at A: 0") == {"C1": "wrong", "slope at A": "wrong"}


def test_a_wrong_function_is_pointed_at():
    (result,) = marked(MODEL, "M(x): 22.5x - 20<x-1.5> - 7.5<x-3>^2 - 5/6 <x-3>^3").results
    assert "right up to x = 3" in result.message
    assert "<x - 3>^3 has the wrong sign" in result.message


def test_an_unreadable_line_stops_no_other():
    lines = ["C1: [3 +", "reaction at A: 22.5 kNN", "slop at A: 1", "just words", "C2 = 0", "B_y: __import__('os')"]
    sheet = marked(MODEL, *lines)
    assert [each.verdict for each in sheet.results] == ["correct", *["unreadable"] * 5]
    assert "Line 3" in sheet.results[3].message
    assert "`slope at A`" in sheet.results[3].message


def test_right_values_are_shown_only_on_request():
    hidden, shown = (marked(MODEL, "C1: -31.7", reveal=reveal).results[0] for reveal in (False, True))
    assert "77" not in repr(hidden)
    assert shown.right == "-77.625 kN*m^2"
    assert "6*C1 + 465.75 = 0" in shown.step


OTHER_UNITS = {
    "kN": ("lb", 224.809),
    "kN*m": ("kip*ft", 0.737562),
    "mm": ("in", 1 / 25.4),
    "m": ("ft", 1 / 0.3048),
    "rad": ("deg", 57.29578),
}


@pytest.mark.parametrize("seed", range(400, 424))
def test_right_answers_rounded_and_in_other_units_are_never_wrong(seed):
    method = ["singularity", "piecewise", "load-deflection"][seed % 3]
    beam = random_beam(seed, special=seed % 2, curved=seed % 8 == 0) | {
        "units": {"length": "m", "force": "kN"},
        "method": method,
    }
    lines = [
        f"{key}: {answer.value * OTHER_UNITS[answer.unit][1]:.3g} {OTHER_UNITS[answer.unit][0]}"
        for key, answer in solve(beam).answers.items()
        if answer.value is not None
    ]
    assert {name: verdict for name, verdict in verdicts(beam, *lines).items() if verdict != "correct"} == {}


@pytest.mark.parametrize(
    "line",
    [
        "M(x): 22.5x - 20[x-1.5] - 7.5[x-3]^2 + 5/6 [x-3]^3",
        "M: 22.5x - 20{x-1.5} - 7.5‹x–3›² + (5<x-3>^(3))/6",
        "M(x): 22.5x - 20<x-1.5>1 - 7.5<x-3>2 + 5<x-3>3/6",
        "EI dv/dx: 11.25x^2 - 10<x-1.5>^2 - 2.5<x-3>^3 + (5/24)<x-3>^4 - 77.625",
        "M(x): 22.5x - 20<x-1.5> - 7.5<x-3>^{2} + (5<x-3>^3)/6 + <x-6>^(10)",
        "Ra: 22.5 kN Ans.",
        "Δ_max: 11.0 mm down",
    ],
)
def test_other_ways_of_writing_a_right_line(line):
    assert list(verdicts(MODEL, line).values()) == ["correct"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [("location of max deflection: 2.9", "rounding"), ("C1: -77.6/EI", "ei-left-out")],
)
def test_no_cause_is_named_by_chance(line, cause):
    (result,) = marked(MODEL, line).results
    assert (result.verdict, result.diagnosis) == ("wrong", cause)
