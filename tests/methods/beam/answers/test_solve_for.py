import math

import pytest
from helpers import CANTILEVER, SIMPLE, at_numbers, problem, sample, steps_of

from solvesteps import ProblemError, solve

LIFTED = "loads: [{type: distributed, value: w}, {type: point, at: L, value: P, direction: up}]"
OVERHANGS = [
    "supports: [{name: A, type: pin, at: a}, {name: B, type: roller, at: L - a}]",
    "loads: [{type: distributed, value: w}]",
    "assume: [a < L/2]",
]


def unknown(lines, symbol, condition, **options):
    wanted = {"solve_for": {"symbol": symbol, "such_that": condition}, "find": ["reactions"]}
    return solve(problem(*lines) | wanted, **options)


def test_the_rod_lifts_off_over_root_two_times_the_overhang():
    solution = solve(sample("rod-over-a-table-edge"))
    assert solution.answers["b"].exact == "sqrt(2)*a"
    assert at_numbers(solution.answers["reaction at B"].exact) == pytest.approx(at_numbers("w*a/(2*sqrt(2))"))
    assert sorted(root.reason for root in steps_of(solution, "root")) == ["admissible", "not positive"]


@pytest.mark.parametrize("notation", ["hibbeler", "german"])
@pytest.mark.parametrize(
    ("lines", "symbol", "condition", "expected"),
    [
        ([CANTILEVER, LIFTED], "P", "deflection at L = 0", "3*w*L/8"),
        (OVERHANGS, "a", "moment at L/2 = -moment at A", "(sqrt(2) - 1)*L/2"),
        (
            ["supports: [{type: fixed, at: 0}, {type: spring, at: L, k: k}]", OVERHANGS[1]],
            "k",
            "reaction at B = w L/4",
            "6*E*I/L**3",
        ),
    ],
)
def test_unknown_loads_lengths_and_stiffnesses(lines, symbol, condition, expected, notation):
    answer = unknown(lines, symbol, condition, notation=notation).answers[symbol]
    assert at_numbers(answer.exact) == pytest.approx(at_numbers(expected))


def test_the_second_moment_for_a_deflection_limit():
    answer = solve(sample("sizing-for-a-deflection-limit")).answers["I"]
    assert (answer.value, answer.unit) == (pytest.approx(5 * 15 * 7.2**3 * 360 / (384 * 200e6)), "m^4")


def test_a_load_whose_maximum_moves_with_it_is_found_by_trial():
    lines = [
        "beam: {length: 6 m, EI: 10000 kN*m^2}",
        SIMPLE.replace("L", "6 m"),
        "loads: [{type: point, at: 2 m, value: P}, {type: distributed, value: 5 kN/m}]",
    ]
    load = unknown(lines, "P", "max deflection = L/360").answers["P"].value

    def sag(s):  # by superposition, at s from the right end
        return (load * 2 * s * (36 - 4 - s * s) / 36 + 5 * s * (216 - 12 * s * s + s**3) / 24) / 10000

    assert math.isclose(max(sag(i / 1000) for i in range(4000)), 6 / 360, rel_tol=1e-6)


@pytest.mark.parametrize(
    ("lines", "condition", "cause"),
    [
        ([CANTILEVER, LIFTED.replace("up", "down")], "deflection at L = 0", "No admissible value of P"),
        ([CANTILEVER, LIFTED], "deflection at 0 = 0", "does not depend on P"),
    ],
)
def test_a_condition_that_fixes_nothing_is_refused(lines, condition, cause):
    with pytest.raises(ProblemError, match=cause):
        unknown(lines, "P", condition)
