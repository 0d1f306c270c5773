"""Answers against the standard tables of beam formulas, by every formulation."""

import pytest
from helpers import CANTILEVER, FIXED, FORMULATIONS, PROPPED, SIMPLE, at_numbers, problem

from solvesteps import solve

UNIFORM = "loads: [{type: distributed, value: w}]"
OFF_CENTRE = "loads: [{type: point, at: a, value: P}]"
TIP = "loads: [{type: point, at: L, value: P}]"

TABLE = {
    "simple span, uniform": (
        [SIMPLE, UNIFORM],
        {"max deflection": "-5*w*L**4/(384*E*I)", "slope at B": "w*L**3/(24*E*I)", "max moment": "w*L**2/8"},
    ),
    "simple span, triangular": (
        [SIMPLE, "loads: [{type: distributed, start: 0, end: w}]"],
        {"slope at A": "-7*w*L**3/(360*E*I)", "max moment": "w*L**2/(9*sqrt(3))", "max shear": "-w*L/3"},
    ),
    "simple span, off centre": (
        [SIMPLE, OFF_CENTRE, "assume: [a < L/2]"],
        {
            "deflection at a": "-P*a**2*(L-a)**2/(3*E*I*L)",
            "max deflection": "-P*a*(L**2-a**2)**(3/2)/(9*sqrt(3)*E*I*L)",
            "shear right of a": "-P*a/L",
        },
    ),
    "simple span, end couple": (
        [SIMPLE, "loads: [{type: moment, at: B, value: M0, direction: ccw}]"],
        {"max deflection": "-M0*L**2/(9*sqrt(3)*E*I)", "max slope": "M0*L/(3*E*I)", "moment at B": "M0"},
    ),
    "simple span, sine": (
        [SIMPLE, "loads: [{type: distributed, value: w0 sin(pi x/L)}]"],
        {"max deflection": "-w0*L**4/(pi**4*E*I)", "max moment": "w0*L**2/pi**2"},
    ),
    "cantilever from the right": (
        ["supports: [{name: A, type: fixed, at: L}]", UNIFORM],
        {"max deflection": "-w*L**4/(8*E*I)", "slope at 0": "w*L**3/(6*E*I)", "moment at A": "-w*L**2/2"},
    ),
    "cantilever, parabolic": (
        [CANTILEVER, "loads: [{type: distributed, value: w0 (x/L)^2}]"],
        {"deflection at L": "-13*w0*L**4/(180*E*I)", "slope at L": "-w0*L**3/(10*E*I)"},
    ),
    "cantilever, cosine": (
        [CANTILEVER, "loads: [{type: distributed, value: w0 cos(pi x/(2L))}]"],
        {"deflection at L": "-2*w0*L**4*(pi**3-24)/(3*pi**4*E*I)"},
    ),
    "cantilever, stepped": (
        ["beam: {length: L, segments: [{from: 0, to: L/2, I: 2 I}]}", CANTILEVER, TIP],
        {"deflection at L": "-3*P*L**3/(16*E*I)", "slope at L": "-5*P*L**2/(16*E*I)"},
    ),
    "cantilever, round": (
        ["beam: {length: L, section: {shape: circle, diameter: d}}", CANTILEVER, TIP],
        {"max deflection": "-64*P*L**3/(3*pi*E*d**4)"},
    ),
    "overhang": (
        ["beam: {length: L + a}", SIMPLE, "loads: [{type: point, at: L + a, value: P}]"],
        {"max downward deflection": "-P*a**2*(L+a)/(3*E*I)", "max upward deflection": "P*a*L**2/(9*sqrt(3)*E*I)"},
    ),
    "propped, uniform": (
        [PROPPED, UNIFORM],
        {"reaction at B": "3*w*L/8", "reaction moment at A": "w*L**2/8", "inflection points": "L/4"}
        | {"max moment between L/4 and B": "9*w*L**2/128"},
    ),
    "propped, settling": (
        ["supports: [{name: A, type: fixed, at: 0}, {name: B, type: roller, at: L, settlement: d}]", "loads: []"],
        {"reaction at B": "-3*E*I*d/L**3", "slope at B": "-3*d/(2*L)"},
    ),
    "propped by a spring": (
        ["supports: [{name: A, type: fixed, at: 0}, {name: B, type: spring, at: L, k: k}]", TIP],
        {"deflection at B": "-P/(k + 3*E*I/L**3)"},
    ),
    "held by a rotational spring": (
        ["supports: [{name: A, type: pin, at: 0, k_rotation: k}]", TIP],
        {"deflection at L": "-P*L**3/(3*E*I) - P*L**2/k", "slope at A": "-P*L/k"},
    ),
    "fixed ends, off centre": (
        [FIXED, OFF_CENTRE],
        {"reaction moment at A": "P*a*(L-a)**2/L**2", "deflection at a": "-P*a**3*(L-a)**3/(3*E*I*L**3)"},
    ),
    "fixed and guided": (
        ["supports: [{name: A, type: fixed, at: 0}, {name: B, type: guided, at: L}]", TIP],
        {"deflection at B": "-P*L**3/(12*E*I)", "reaction moment at B": "P*L/2"},
    ),
    "two spans": (
        [
            "beam: {length: 2L}",
            "supports: [{type: pin, at: 0}, {type: roller, at: L}, {type: roller, at: 2L}]",
            UNIFORM,
        ],
        {"reaction at B": "5*w*L/4", "max moment": "-w*L**2/8", "max shear": "-5*w*L/8"},
    ),
    "two cantilevers hinged under a load": (
        ["beam: {length: L, hinges: [L/2]}", FIXED, "loads: [{type: point, at: L/2, value: P}]"],
        {"max deflection": "-P*L**3/(48*E*I)", "slope right of L/2": "P*L**2/(16*E*I)", "reaction at A": "P/2"},
    ),
}


@pytest.mark.parametrize("method", FORMULATIONS)
@pytest.mark.parametrize("name", TABLE)
def test_the_answer_is_the_table_s(name, method):
    lines, expected = TABLE[name]
    find = ["reactions", *(key for key in expected if not key.startswith("reaction"))]
    answers = solve(problem(*lines) | {"find": find}, method).answers
    for key, formula in expected.items():
        assert at_numbers(answers[key].exact) == pytest.approx(at_numbers(formula), rel=1e-12), key


@pytest.mark.parametrize("method", FORMULATIONS)
@pytest.mark.parametrize("x", [1, 2, 5.5])
def test_functions_are_given_in_x_from_the_left_end(method, x):
    find = "find: [elastic curve, shear function, moment function]"
    answers = solve(problem(SIMPLE, "loads: [{type: point, at: b, value: P}]", find), method).answers
    near, far, sign = ("x", "(L-b)", 1) if x < 3 else ("(L-x)", "b", -1)
    expected = {
        "elastic curve": f"-P*{far}*{near}*(L**2 - {far}**2 - {near}**2)/(6*E*I*L)",
        "shear function": f"{sign}*P*{far}/L",
        "moment function": f"P*{far}*{near}/L",
    }
    for key, formula in expected.items():
        assert at_numbers(answers[key].exact, x=x) == pytest.approx(at_numbers(formula, x=x))


@pytest.mark.parametrize(
    ("section", "inertia"),
    [
        ("{shape: rectangle, width: 100 mm, height: 200 mm}", 100 * 200**3 / 12),
        ("{shape: tube, diameter: 100 mm, thickness: 10 mm}", 3.141592653589793 * (100**4 - 80**4) / 64),
        ("{shape: i-beam, width: 100 mm, height: 200 mm, flange: 10 mm, web: 6 mm}", (100 * 200**3 - 94 * 180**3) / 12),
    ],
)
def test_a_section_gives_its_second_moment(section, inertia):
    beam = f"beam: {{length: 2 m, E: 70 GPa, section: {section}}}"
    solution = solve(
        problem(beam, CANTILEVER, "loads: [{type: point, at: 2 m, value: 3 kN}]", "find: [max deflection]")
    )
    answer = solution.answers["max deflection"]
    assert (answer.value, answer.unit) == (pytest.approx(-3000 * 2000**3 / (3 * 70000 * inertia)), "mm")
