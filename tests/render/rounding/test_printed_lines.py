"""Every line of a page can be redone from the numbers printed in it."""

import re

import pytest
from awkward_problems import awkward_solution
from helpers import problem

from solvesteps import solve
from solvesteps.verification.calculator.page import redo_page

STEEL = "E: 200 GPa, I: 148e6 mm^4"


def failures(page):
    return [line for line in redo_page(page) if not line.holds]


def span(length, *lines, section=STEEL):
    supports = f"supports: [{{name: A, type: pin, at: 0}}, {{name: B, type: roller, at: {length}}}]"
    return problem(f"beam: {{length: {length}, {section}}}", supports, *lines)


@pytest.mark.parametrize("seed", range(24, 39))  # every method, symbols, trusses and a frame
def test_a_calculator_redoes_the_page_of_a_random_problem(seed):
    _, solution = awkward_solution(seed)
    page = solution.to_markdown()
    assert redo_page(page)
    assert failures(page) == []


def test_a_reaction_that_recurs_is_carried_as_its_fraction_and_answered_as_a_decimal():
    # B = (18 × 7.5 + 4 × 20)/15 = 43/3, and A = 22 − B = 23/3.
    page = solve(
        problem(
            "beam: {length: 20 ft, E: 29000 ksi, I: 204 in^4}",
            "supports: [{name: A, type: pin, at: 0}, {name: B, type: roller, at: 15 ft}]",
            "loads: [{type: distributed, from: A, to: B, value: 1.2 kip/ft}, {type: point, at: 20 ft, value: 4 kip}]",
            "find: [reactions, deflection at 20 ft]",
        ),
        "singularity",
    ).to_markdown()
    assert r"B_{y} = \frac{43}{3} = 14.33" in page
    assert r"\frac{23}{18}x^{3} - \frac{1}{20}x^{4}" in page
    assert r"$A_{y} = 7.667\ \mathrm{kip}$" in page
    assert not re.search("3333|6667", page)


def test_a_rounded_number_never_stands_over_a_divisor():
    loads = "loads: [{type: point, at: 1.7 m, value: 23.45 kN}, {type: distributed, value: 3 kN/m}]"
    page = solve(span("6.1 m", loads, "find: [elastic curve]"), "singularity").to_markdown()
    assert not re.search(r"\\frac\{\d+\.\d{3,}\}\{(2|6|24)\}", page)
    assert failures(page) == []


def test_the_second_of_two_angles_has_only_the_figures_that_follow_from_the_first():
    # PL²/16EI = 0.00152027 rad = 0.087105°, but 0.001520 rad is 0.08709°.
    beam = span("6 m", "loads: [{type: point, at: 3 m, value: 20 kN}]", "find: [slope at A]")
    assert r"-1.520\times10^{-3}\ \mathrm{rad} = -0.0871{}^{\circ}" in solve(beam).to_markdown()
    in_degrees = solve(beam | {"units": {"slope": "deg"}}).to_markdown()
    assert r"-0.08711{}^{\circ} = -1.520\times10^{-3}\ \mathrm{rad}" in in_degrees
    assert r"-1.5203\times10^{-3}\ \mathrm{rad}" in in_degrees


def test_of_two_values_that_nearly_tie_the_greater_looks_greater():
    # The moments under the loads are 2(2P + Q)/3 = 40.0033 and 2(P + 2Q)/3 = 40.0037 kN m.
    loads = "loads: [{type: point, at: 2 m, value: 20.0015 kN}, {type: point, at: 4 m, value: 20.002 kN}]"
    page = solve(span("6 m", loads, "find: [max moment]", "roots: all")).to_markdown()
    assert [line.holds for line in redo_page(page) if line.kind == "comparison"] == [True]


def test_a_repeated_root_is_tabulated_in_factors():
    # Beyond the support M is that of a triangle of load, which is a multiple of (x − 1000)³.
    page = solve(
        problem(
            "beam: {length: 1050 mm, E: 69 GPa, I: 255e4 mm^4}",
            "supports: [{type: pin, at: 100 mm}, {type: roller, at: 900 mm}]",
            "loads: [{type: distributed, from: 350 mm, to: 1000 mm, start: 11 N/mm, end: 0}]",
            "find: [inflection points]",
            "roots: all",
        )
    ).to_markdown()
    assert re.search(r"\| \$[\d.]+\(x(_\{\d\})? - \d+\)\^\{3\} = 0\$", page)
    assert failures(page) == []


def test_a_page_in_symbols_keeps_to_fractions_and_gives_a_long_one_its_decimal():
    # The wall's moment under a load at a from it is Pab(L + b)/2L²: with a = 0.37L, 0.1899765PL.
    supports = "supports: [{name: A, type: fixed, at: 0}, {name: B, type: roller, at: L}]"
    page = solve(problem(supports, "loads: [{type: point, at: 0.37L, value: P}]", "find: [reactions]")).to_markdown()
    assert r"\frac{379953PL}{2000000} \approx 0.1900PL" in page
    assert "0.37" not in page


def test_a_key_holds_as_a_solution_does():
    _, solution = awkward_solution(7)
    assert failures(solution.to_markdown(detail="key")) == []
