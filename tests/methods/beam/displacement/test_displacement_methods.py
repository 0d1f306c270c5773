"""Superposition, moment-area, the conjugate beam, virtual work and Castigliano."""

import re
from functools import cache
from itertools import pairwise

import pytest
import sympy
from beams import random_beam, stations
from helpers import (
    CANTILEVER,
    FIXED,
    NAMES,
    POINT_METHODS,
    PROPPED,
    SIMPLE,
    at_numbers,
    lines_of,
    parsed,
    problem,
    steps_of,
)

from solvesteps import ProblemError, solve
from solvesteps.trace.names import force_or_couple

UNIFORM = "loads: [{type: distributed, value: w}]"
AT_THE_TIP = "loads: [{type: point, at: L, value: P}]"
TWO_SPANS = "supports: [{name: A, type: pin, at: 0}, {name: B, type: roller, at: L}, {name: C, type: roller, at: 2L}]"
SEEDS = range(300, 318)


def takes(method, beam):
    """The limits in the docs. Superposition takes a guided support only if it is released, so none is tried."""
    supports, own = beam["supports"], beam["beam"]
    if method == "superposition":
        return "segments" not in own and all(each["type"] != "guided" for each in supports)
    inside = [each for each in supports if each["type"] in ("fixed", "guided") and 0 < each["at"] < own["length"]]
    yielding = [each for each in supports if each.keys() & {"k", "k_rotation", "settlement"}]
    return method != "conjugate-beam" or not (inside or yielding)


@cache
def drawn(seed):
    """Curves and maxima cost the most, so only every third beam is asked for them."""
    beam = random_beam(seed, special=seed % 4 > 0)
    if seed % 3:
        beam["find"] = [phrase for phrase in beam["find"] if " at " in phrase or phrase == "reactions"]
    return beam | {"integrals": ["direct", "table"][seed % 2]}


@cache
def by_singularity(seed):
    return solve(drawn(seed), "singularity").answers


def polynomials(text, places):
    """A curve's polynomial between each two places, whether it is written in brackets or in pieces."""
    curve, x = parsed(text).rewrite(sympy.Piecewise), NAMES["x"]
    middles = (sympy.Rational(a + b) / 2 for a, b in pairwise(places))
    return [curve.xreplace({test: test.subs(x, at) for test in curve.atoms(sympy.Rel)}).expand() for at in middles]


@pytest.mark.parametrize(
    ("seed", "method"),
    [(seed, method) for seed in SEEDS for method in POINT_METHODS if takes(method, drawn(seed))],
)
def test_a_random_beam_has_exactly_the_answers_of_singularity_functions(seed, method):
    ours, theirs = dict(solve(drawn(seed), method).answers), dict(by_singularity(seed))
    if "elastic curve" in theirs:
        first, second = (polynomials(each.pop("elastic curve").exact, stations(drawn(seed))) for each in (ours, theirs))
        assert first == second
    assert ours == theirs


def test_the_random_beams_have_every_feature():
    for feature in ("hinges", "segments", "'k'", "k_rotation", "settlement", "guided", "fixed"):
        assert any(feature in str(drawn(seed)) for seed in SEEDS), feature
    for method in POINT_METHODS:
        assert sum(takes(method, drawn(seed)) for seed in SEEDS) >= 6


# From the usual tables of beam deflections, or from those by a line of arithmetic. EI is 1.
BOOK = {
    "uniform load": (
        [SIMPLE, "loads: [{type: distributed, value: w}]"],
        {"max deflection": "-5*w*L**4/384", "deflection at L/4": "-19*w*L**4/2048", "slope at A": "-w*L**3/24"},
    ),
    "off-centre load": (
        [SIMPLE, "loads: [{type: point, at: a, value: P}]", "assume: [a > L/2]"],
        {
            "deflection at a": "-P*a**2*(L - a)**2/(3*L)",
            "slope at B": "P*a*(L**2 - a**2)/(6*L)",
            "max deflection": "-P*(L - a)*(2*a*L - a**2)**(3/2)/(9*sqrt(3)*L)",
        },
    ),
    "triangle on a cantilever": (
        [CANTILEVER, "loads: [{type: distributed, start: w, end: 0}]"],
        {"elastic curve": "-w*x**2*(10*L**3 - 10*L**2*x + 5*L*x**2 - x**3)/(120*L)", "max slope": "-w*L**3/24"},
    ),
    "overhang": (
        ["beam: {length: L + a}", SIMPLE, "loads: [{type: point, at: L + a, value: P}]"],
        {"deflection at tip": "-P*a**2*(L + a)/3", "max upward deflection": "P*a*L**2/(9*sqrt(3))"},
    ),
    "propped": (
        [PROPPED, UNIFORM],
        {"slope at B": "w*L**3/48", "max deflection": "-w*L**4*(39 + 55*sqrt(33))/65536", "inflection points": "L/4"},
    ),
    "fixed ends": (
        [FIXED, "loads: [{type: point, at: L/2, value: P}]"],
        {"deflection at midspan": "-P*L**3/192", "moment at midspan": "P*L/8"},
    ),
    "two spans": (
        ["beam: {length: 2L}", TWO_SPANS, UNIFORM],
        {"moment at B": "-w*L**2/8", "slope at A": "-w*L**3/48"},
    ),
    "hinge": (  # half of the simple span's load stands on the cantilever's tip
        [
            "beam: {length: L + a, hinges: [L]}",
            "supports: [{type: fixed, at: 0}, {type: roller, at: L + a}]",
            "loads: [{type: point, at: L + a/2, value: P}]",
        ],
        {
            "deflection at L": "-P*L**3/6",
            "slope left of L": "-P*L**2/4",
            "slope right of L": "P*L**3/(6*a) - P*a**2/16",
        },
    ),
}


def assert_answers(solution, expected):
    for key, text in expected.items():
        found = parsed(solution.answers[key].exact).subs({NAMES["E"]: 1, NAMES["I"]: 1})
        numbers = {NAMES[name]: n for name, n in zip("LaPwxkd", (17, 11, 3, 5, 7, 2, 13), strict=True)}
        assert (found - parsed(text)).subs(numbers).expand() == 0, key


@pytest.mark.parametrize("method", POINT_METHODS)
@pytest.mark.parametrize("name", BOOK)
def test_a_beam_in_symbols_has_the_book_s_answers(name, method):
    lines, expected = BOOK[name]
    solution = solve(problem(*lines) | {"find": list(expected)}, method)
    assert_answers(solution, expected)
    assert steps_of(solution, "displacement")
    assert not steps_of(solution, "integration")
    assert not any(answer.approximate for answer in solution.answers.values())


@pytest.mark.parametrize("method", POINT_METHODS)
def test_a_cantilever_twice_as_stiff_in_its_first_half(method):
    beam = "beam: {length: L, segments: [{from: 0, to: L/2, I: 2 I}]}"
    solution = solve(problem(beam, CANTILEVER, AT_THE_TIP, "find: [deflection at L, slope at L]"), method)
    assert_answers(solution, {"deflection at L": "-3*P*L**3/16", "slope at L": "-5*P*L**2/16"})


@pytest.mark.parametrize("method", [each for each in POINT_METHODS if each != "conjugate-beam"])
def test_a_prop_that_is_a_spring_on_a_settling_base(method):
    """The tip sinks by wL⁴/8 − RL³/3, and that is d + R/k."""
    supports = "supports: [{name: A, type: fixed, at: 0}, {name: B, type: spring, at: L, k: k, settlement: d}]"
    solution = solve(problem(supports, UNIFORM, "find: [reactions]"), method)
    assert_answers(solution, {"reaction at B": "(w*L**4/8 - d)/(L**3/3 + 1/k)"})


@pytest.mark.parametrize("integrals", ["direct", "table"])
@pytest.mark.parametrize("method", ["virtual-work", "castigliano"])
def test_the_energy_methods_take_a_sine_load(method, integrals):
    lines = SIMPLE, "loads: [{type: distributed, value: w sin(pi x/L)}]", "find: [deflection at L/2]"
    solution = solve(problem(*lines, f"integrals: {integrals}"), method)
    assert_answers(solution, {"deflection at L/2": "-w*L**4/pi**4"})


@pytest.mark.parametrize("method", POINT_METHODS)
def test_an_unknown_load_is_solved_for(method):
    loads = "loads: [{type: distributed, value: w}, {type: point, at: L, value: P, direction: up}]"
    wanted = "solve_for: {symbol: P, such_that: deflection at L = 0}"
    assert_answers(solve(problem(CANTILEVER, loads, wanted, "find: [reactions]"), method), {"P": "3*w*L/8"})


@pytest.mark.parametrize("method", POINT_METHODS)
@pytest.mark.parametrize("redundant", ["B", "M_A", "A_y"])
def test_any_redundant_gives_the_same_reactions(redundant, method):
    beam = problem(PROPPED, UNIFORM, "find: [reactions]", f"redundants: [{redundant}]")
    if (redundant, method) == ("A_y", "superposition"):  # what is left at A is a guided end
        with pytest.raises(ProblemError, match="moment-area"):
            solve(beam, method)
        return
    solution = solve(beam, method)
    assert_answers(
        solution, {"reaction at A": "5*w*L/8", "reaction moment at A": "w*L**2/8", "reaction at B": "3*w*L/8"}
    )
    assert released(solution) == [("couple" if "M" in redundant else "force", "B" if redundant == "B" else "A")]


def released(solution):
    (step,) = (step for step in solution._trace.steps if step.kind == "release")
    return [(force_or_couple(name.is_couple), name.support) for name in step.redundants]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([PROPPED], [("force", "B")]),
        (["beam: {length: 2L}", TWO_SPANS], [("force", "B")]),
        ([FIXED], [("force", "B"), ("couple", "B")]),
        ([FIXED, "redundants: [reaction moment at A, M_B]"], [("couple", "A"), ("couple", "B")]),
        ([FIXED, "redundants: R_A, M_A"], [("force", "A"), ("couple", "A")]),
    ],
)
def test_the_released_beam_is_a_cantilever_or_a_simple_span_unless_the_file_says(lines, expected):
    assert released(solve(problem(*lines, UNIFORM, "find: [reactions]"), "virtual-work")) == expected


@pytest.mark.parametrize(
    ("supports", "loads", "reason"),
    [
        (CANTILEVER, UNIFORM, "fixed"),
        (SIMPLE, UNIFORM, "symmetry"),
        (SIMPLE, "loads: [{type: point, at: L/3, value: P}]", "chord"),
    ],
)
def test_the_reference_tangent_is_the_one_that_a_book_takes(supports, loads, reason):
    steps = solve(problem(supports, loads, "find: [deflection at L/2]"), "moment-area")._trace.steps
    assert [step.reason for step in steps if step.kind == "tangent"] == [reason]


@pytest.mark.parametrize("method", ["virtual-work", "castigliano"])
@pytest.mark.parametrize(
    ("supports", "load", "key", "shapes", "expected"),
    [
        (
            CANTILEVER,
            "moment, at: L, value: P L, direction: ccw",
            "slope at L",
            ("rectangle", "rectangle", 1),
            "P*L**2",
        ),
        (CANTILEVER, "point, at: L, value: P", "slope at L", ("rectangle", "triangle", 2), "-P*L**2/2"),
        (CANTILEVER, "point, at: L, value: P", "deflection at L", ("triangle", "triangle", 3), "-P*L**3/3"),
        (SIMPLE, "moment, at: L, value: P L, direction: ccw", "slope at A", ("triangle", "triangle", 6), "-P*L**2/6"),
        (CANTILEVER, "point, at: L, value: P", "deflection at L/2", ("triangle", "trapezoid", 6), "-5*P*L**3/48"),
        (SIMPLE, "distributed, value: w", "slope at A", ("triangle", "parabola", 6), "-w*L**3/24"),
        (CANTILEVER, "distributed, start: w, end: 0", "deflection at L", None, "-w*L**4/30"),  # no table has a cubic
    ],
)
def test_each_product_integral_formula(supports, load, key, shapes, expected, method):
    solution = solve(problem(supports, f"loads: [{{type: {load}}}]", f"find: [{key}]", "integrals: table"), method)
    assert_answers(solution, {key: expected})
    (step,) = (step for step in solution._trace.steps if step.kind == "integrals")
    assert {strip.entry and strip.entry[:3] for strip in step.strips if strip.line} == {shapes}
    assert (r"\int_" in solution.to_markdown()) == (not shapes)


def test_a_list_of_methods_has_the_statics_once_and_ends_in_a_comparison():
    beam = problem(SIMPLE, UNIFORM, "find: [reactions, deflection at L/2, max moment]")
    solution = solve(beam | {"method": ["numerical", "moment-area", "superposition", "singularity"]})
    assert_answers(solution, {"deflection at L/2": "-5*w*L**4/384", "max moment": "w*L**2/8"})
    assert not solution.answers["deflection at L/2"].approximate
    assert lines_of(solution, "equilibrium") == lines_of(solve(beam, "singularity"), "equilibrium")
    page = solution.to_markdown()
    headings = re.findall("^#+ By (.*)", page, re.MULTILINE)
    assert headings == ["the moment-area method", "superposition", "singularity functions", "numerical integration"]
    comparison = page[page.index("Comparison") : page.index("Answers")]
    assert comparison.count(r"-\frac{5wL^{4}}{384EI}") == 3
    assert all(heading in comparison for heading in headings)


def test_each_method_of_a_list_finds_the_redundants_itself():
    solution = solve(problem(PROPPED, UNIFORM, "find: [reactions, slope at B]"), ",".join(POINT_METHODS))
    assert_answers(solution, {"reaction at B": "3*w*L/8", "slope at B": "w*L**3/48"})
    assert len(steps_of(solution, "release")) == len(POINT_METHODS) - 1  # the table of superposition has this beam


@pytest.mark.parametrize(
    "methods", ["load-deflection, castigliano", "virtual-work, load-deflection", "singularity, numerical"]
)
def test_methods_on_one_page_keep_their_unknowns_apart(methods):
    """The hinge passes P/2 to a cantilever of length L/2, whose tip sinks by (P/2)(L/2)³/3EI."""
    supports = "supports: [{type: fixed, at: 0}, {type: roller, at: L}]"
    loads = "loads: [{type: point, at: 3L/4, value: P}]"
    beam = problem("beam: {length: L, hinges: [L/2]}", supports, loads, "find: [deflection at L/2]")
    exact = solve(beam, methods).answers["deflection at L/2"].exact
    assert at_numbers(exact) == pytest.approx(at_numbers("-P*L**3/(48*E*I)"))


def test_sections_may_follow_cuts_that_ran_the_other_way():
    """A propped cantilever under a central load has 3PL/16 at its wall."""
    supports = "supports: [{type: fixed, at: 0}, {type: roller, at: L}]"
    beam = problem(supports, "loads: [{type: point, at: L/2, value: P}]", "find: [max moment]")
    exact = solve(beam, "virtual-work").answers["max moment"].exact
    assert at_numbers(exact) == pytest.approx(at_numbers("-3*P*L/16"))
