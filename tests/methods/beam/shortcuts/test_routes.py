"""Each short cut, on a beam from the tables: the book's answer, by the work that a teacher would do."""

import math

import pytest
from helpers import CANTILEVER, FIXED, FORMULATIONS, POINT_METHODS, SIMPLE, at_numbers, parsed, problem, steps_of

from solvesteps import solve

CENTRAL = "loads: [{type: point, at: L/2, value: P}]"
UNIFORM = "loads: [{type: distributed, value: w}]"


def kinds(solution):
    return [step.kind for step in solution.steps]


def exact(solution, key):
    return parsed(solution.answers[key].exact)


@pytest.mark.parametrize("method", FORMULATIONS + POINT_METHODS)
def test_a_central_load_needs_no_roots_by_any_method(method):
    solution = solve(problem(SIMPLE, CENTRAL, "find: [max deflection]"), method)
    assert exact(solution, "max deflection") == parsed("-P*L**3/(48*E*I)")
    assert {"symmetry", "inspection"} <= set(kinds(solution))
    assert "root" not in kinds(solution)


@pytest.mark.parametrize("method", FORMULATIONS)
def test_half_is_solved_and_the_function_still_covers_the_whole_beam(method):
    solution = solve(problem(SIMPLE, CENTRAL, "find: [elastic curve, slope at B]"), method)
    assert "C_{5}" not in solution.to_markdown()
    for x in (2, 5):  # each is 2 from an end of a span of 7
        book = -13 * 2 * (3 * 7**2 - 4 * 2**2) / (48 * 17 * 19)
        assert at_numbers(solution.answers["elastic curve"].exact, x=x) == pytest.approx(book)
    assert exact(solution, "slope at B") == parsed("P*L**2/(16*E*I)")


@pytest.mark.parametrize("method", FORMULATIONS)
def test_a_central_couple_is_antisymmetric(method):
    loads = "loads: [{type: moment, at: L/2, value: M0, direction: ccw}]"
    solution = solve(problem(SIMPLE, loads, "find: [reactions, slope at A, slope at L/2]"), method)
    assert "antisymmetric" in solution.to_markdown()
    assert exact(solution, "reaction at B") == parsed("-M0/L")
    assert exact(solution, "slope at A") == parsed("-M0*L/(24*E*I)")
    assert exact(solution, "slope at L/2") == parsed("M0*L/(12*E*I)")


def test_fixed_ends_have_their_maximum_in_the_middle():
    solution = solve(problem(FIXED, UNIFORM, "find: [max deflection, inflection points]"))
    assert exact(solution, "max deflection") == parsed("-w*L**4/(384*E*I)")
    assert "changes sign only once" in solution.to_markdown()
    assert at_numbers(solution.answers["inflection point 2"].exact) == pytest.approx(7 * (1 / 2 + 3**0.5 / 6))


@pytest.mark.parametrize(
    "difference",
    [
        "loads: [{type: point, at: L/4, value: P}, {type: point, at: 3L/4, value: Q}]",
        "supports: [{type: pin, at: 0}, {type: roller, at: L, settlement: d}]",
        "beam: {length: L, segments: [{from: 0, to: L/2, I: 2I}]}",
        "loads: [{type: distributed, start: 0, end: w}]",
        "symmetry: off",
    ],
)
def test_a_beam_that_is_nearly_symmetric_is_solved_whole(difference):
    solution = solve(problem(SIMPLE, CENTRAL, "find: [deflection at L/2]") | problem(difference))
    assert "symmetry" not in kinds(solution)


def test_a_cantilever_needs_neither_reactions_nor_roots():
    solution = solve(problem(CANTILEVER, UNIFORM, "find: [max deflection, elastic curve]"))
    assert exact(solution, "max deflection") == parsed("-w*L**4/(8*E*I)")
    assert (exact(solution, "elastic curve") + parsed("w*x**2*(6*L**2 - 4*L*x + x**2)/(24*E*I)")).expand() == 0
    assert not {"equilibrium", "root"} & set(kinds(solution))


def test_a_cantilever_whose_moment_changes_sign_is_searched():
    # The tip force undoes the tip deflection, 3wL/8, so this is the propped cantilever.
    loads = "loads: [{type: distributed, value: w}, {type: point, at: L, value: 3wL/8, direction: up}]"
    solution = solve(problem(CANTILEVER, loads, "find: [max deflection]"))
    assert at_numbers(solution.answers["location of max deflection"].exact) == pytest.approx(7 * (15 - 33**0.5) / 16)
    assert "(0.57846L)^" in solution.to_markdown()


def test_only_the_segment_in_which_the_slope_changes_sign_is_solved():
    loads = "loads: [{type: point, at: 7, value: 10}]"
    supports = "supports: [{type: pin, at: 0}, {type: roller, at: 10}]"
    solution = solve(problem("beam: {length: 10, EI: 1000}", supports, loads, "find: [max deflection]"))
    place = ((10**2 - 3**2) / 3) ** 0.5
    assert [(root.value, root.accepted) for root in steps_of(solution, "root")] == [
        (pytest.approx(-place), False),
        (pytest.approx(place), True),
    ]


def test_one_cut_serves_shear_and_moment():
    solution = solve(problem(SIMPLE, UNIFORM, "find: [shear at L/4, moment at L/4]"))
    assert kinds(solution).count("section") == 1
    assert [exact(solution, key) for key in solution.answers] == [parsed("w*L/4"), parsed("3*w*L**2/32")]


def test_many_moments_go_in_one_table():
    solution = solve(problem(SIMPLE, UNIFORM, "find: [moment at L/8, moment at L/4, moment at L/2, moment at 3L/4]"))
    assert "section" not in kinds(solution)
    assert [exact(solution, key) / parsed("w*L**2") * 128 for key in solution.answers] == [7, 12, 16, 12]


def test_diagrams_come_with_the_peak_of_the_moment():
    loads = "loads: [{type: distributed, from: 0, to: L/2, value: w}]"
    solution = solve(problem(SIMPLE, loads, "find: [shear and moment diagrams]"))
    assert list(solution.answers) == ["shear diagram", "moment diagram"]
    assert r"\frac{9wL^{2}}{128}" in solution.to_markdown()


JOIST = (
    "beam: {length: 4 m, E: 10 GPa, section: {shape: rectangle, width: 50 mm, height: h}}",
    "supports: [{type: pin, at: 0}, {type: roller, at: 4 m}]",
    "loads: [{type: distributed, value: 1.5 kN/m}]",
    "find: [max deflection, slope at 0]",
)


def test_a_depth_comes_through_the_second_moment_in_the_unit_of_the_width():
    solution = solve(problem(*JOIST, "solve_for: {symbol: h, such_that: max deflection <= 10 mm}"))
    needed = 5 * 1.5 * 4000**4 / (384 * 10_000 * 10)  # mm⁴
    depth = (12 * needed / 50) ** (1 / 3)
    assert solution.answers["h"].value == pytest.approx(depth / 1000)
    page = solution.to_markdown()
    assert rf"h \ge {math.ceil(depth * 10) / 10:g}\ \mathrm{{mm}}" in page
    assert r"\sqrt[3]" in page
    assert kinds(solution).count("inspection") == 1


def test_a_load_that_meets_a_limit_is_the_greatest():
    beam = "beam: {length: 2 m, EI: 800 kN*m^2}"
    loads = "loads: [{type: point, at: 2 m, value: P}]"
    solution = solve(problem(beam, CANTILEVER, loads, "solve_for: {symbol: P, such_that: max deflection <= 10 mm}"))
    assert r"P \le 3\ \mathrm{kN}" in solution.to_markdown()  # 3EIδ/L³


@pytest.mark.parametrize(
    ("section", "size"),
    [
        ("{shape: rectangle, width: b, height: h}", "(4*P*L**3/(E*b*d))**(1/3)"),
        ("{shape: circle, diameter: h}", "(64*P*L**3/(3*pi*E*d))**(1/4)"),
    ],
)
def test_a_size_is_found_in_symbols_too(section, size):
    solution = solve(
        problem(
            f"beam: {{length: L, section: {section}}}",
            CANTILEVER,
            "loads: [{type: point, at: L, value: P}]",
            "solve_for: {symbol: h, such_that: max deflection = d}",
            "find: [max deflection, slope at L]",
        )
    )
    assert at_numbers(solution.answers["h"].exact) == pytest.approx(at_numbers(size))
    assert exact(solution, "max deflection") == parsed("-d")
    assert exact(solution, "slope at L") == parsed("-3*d/(2*L)")


def test_a_span_that_is_sought_is_worked_in_decimals_and_rounded_down():
    solution = solve(
        {
            "beam": {"length": "L", "E": "200 GPa", "I": "20e6 mm^4"},
            "supports": [{"type": "pin", "at": 0}, {"type": "roller", "at": "L"}],
            "loads": [{"type": "distributed", "from": 0, "to": "L", "value": "7.5 kN/m"}],
            "solve_for": {"symbol": "L", "such_that": "max deflection <= L/360"},
        }
    )
    span = (384 * 4000 / (5 * 7.5 * 360)) ** (1 / 3)
    assert solution.answers["L"].value == pytest.approx(span)
    page = solution.to_markdown()
    assert rf"L \le {math.floor(span * 1000) / 1000}\ \mathrm{{m}}" in page
    assert r"\sqrt[3]" in page
    assert r"L\ \mathrm{m}" not in page


def test_the_rigidity_of_a_beam_in_feet_is_worked_out_in_inches():
    page = solve(
        {
            "beam": {
                "length": "6 ft",
                "E": "1600 ksi",
                "section": {"shape": "rectangle", "width": "4 in", "height": "9 in"},
            },
            "supports": [{"type": "fixed", "at": 0}],
            "loads": [{"type": "point", "at": "6 ft", "value": "2 kip"}],
            "find": ["max deflection"],
        }
    ).to_markdown()
    assert rf"= {4 * 9**3 // 12}\ \mathrm{{in^{{4}}}}" in page
    assert rf"= {1600 * 243 // 144}\ \mathrm{{kip\,ft^{{2}}}}" in page
    assert "ft^{4}" not in page
