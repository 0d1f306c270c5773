"""The shapes and the route of the moment-area method. The expected values are from Hibbeler and Gere, or by hand."""

from fractions import Fraction

import pytest
from helpers import CANTILEVER, SIMPLE, problem
from sheets import verdicts

from solvesteps import solve
from solvesteps.trace.beam.areas import Areas

SPAN = ["beam: {length: 12 m, EI: 12000 kN*m^2}", "supports: [{type: pin, at: 0}, {type: roller, at: 12 m}]"]
OFF_CENTRE = problem(*SPAN, "loads: [{type: point, at: 9 m, value: 8 kN}]", "find: [max deflection]")
OVERHANG = ["beam: {length: 8}", "supports: [{type: pin, at: 0}, {type: roller, at: 6}]", "find: [deflection at 8]"]
WALL = ["beam: {length: 6}", "supports: [{type: fixed, at: 0}]", "find: [deflection at 6]"]


def shapes_of(*lines):
    steps = solve(problem(*lines), "moment-area")._trace.steps
    shapes = [shape for step in steps if isinstance(step, Areas) for shape in step.new_shapes]
    return [(shape.kind, shape.area.result, shape.centroid.result) for shape in shapes]


@pytest.mark.parametrize(
    ("beam", "loads", "expected"),
    [
        # M is −18 at the wall and −6 at the tip: a trapezoid of one sign.
        (
            WALL,
            "{type: point, at: 6, value: 2}, {type: moment, at: 6, value: 6, direction: cw}",
            [("rectangle", -36, 3), ("triangle", -36, 2)],
        ),
        # M runs from −8 to 4, through zero at x = 4.
        (
            WALL,
            "{type: point, at: 6, value: 2}, {type: moment, at: 6, value: 4, direction: ccw}",
            [("triangle", -16, Fraction(4, 3)), ("triangle", 4, Fraction(16, 3))],
        ),
        # M is −4 over the roller, and the span's parabola is 2(6)²/8 high.
        (
            OVERHANG,
            "{type: distributed, value: 2}",
            [("triangle", -12, 4), ("parabolic segment", 36, 3), ("spandrel", Fraction(-8, 3), Fraction(13, 2))],
        ),
        # One shape for each load: PL = 12 and wa²/2 = 24 at the wall.
        (
            WALL,
            "{type: point, at: 6, value: 2}, {type: distributed, from: 0, to: 4, value: 3}",
            [("triangle", -36, 2), ("spandrel", -32, 1)],
        ),
        # wL²/6 = 18 at the wall, under a cubic.
        (WALL, "{type: distributed, start: 3, end: 0}", [("spandrel", -27, Fraction(6, 5))]),
    ],
)
def test_the_diagram_is_cut_as_the_eye_sees_it(beam, loads, expected):
    assert shapes_of(*beam, f"loads: [{loads}]") == expected


def test_a_symmetric_span_needs_only_half_of_its_parabola():
    found = shapes_of(*SPAN, "loads: [{type: distributed, value: 2 kN/m}]", "find: [slope at 0, max deflection]")
    assert found == [("half-parabola", 144, Fraction(15, 4))]


def test_a_maximum_takes_one_equation_and_one_deviation():
    solution = solve(OFF_CENTRE, "moment-area")
    # Pb(L² − b²)^1.5 / (9√3 L EI)
    assert solution.answers["max deflection"].value == pytest.approx(-1000 * 24 * 135**1.5 / (9 * 3**0.5 * 12 * 12000))
    assert [step.kind for step in solution._trace.steps].count("search") == 1
    assert "v_{D} = -t_{A/D}" in solution.to_markdown()


@pytest.mark.parametrize(("supports", "at", "side"), [(CANTILEVER, "L", "below"), (SIMPLE, "L/3", "above")])
def test_the_side_of_the_tangent_follows_from_the_sign(supports, at, side):
    beam = problem(supports, f"loads: [{{type: point, at: {at}, value: P}}]", f"find: [deflection at {at}]")
    assert f"$B$ is {side} the tangent at $A$" in solve(beam, "moment-area").to_markdown()


def test_the_areas_that_found_a_redundant_give_the_slope_too():
    supports = "supports: [{type: roller, at: 0}, {type: fixed, at: 6}]"
    lines = ["beam: {length: 6, EI: 1}", supports, "loads: [{type: distributed, value: 2}]"]
    lines.append("find: [reactions, slope at 0]")
    assert [kind for kind, *_ in shapes_of(*lines)] == ["spandrel", "triangle"]
    assert solve(problem(*lines), "moment-area").answers["slope at 0"].value == pytest.approx(-2 * 6**3 / 48)


def test_values_at_the_level_point_can_be_checked_under_its_letter():
    lines = ["EI t_A/D: 201.2", "v_D: -16.77 mm", "A1: 81"]
    assert set(verdicts(OFF_CENTRE | {"method": "moment-area"}, *lines).values()) == {"correct"}


def test_a_point_that_is_only_asked_for_takes_a_part_of_each_shape():
    """The span's load gives 12(6²)/8 = 54, and the tip load −15(2) = −30 at the support."""
    loads = "loads: [{type: distributed, from: 0, to: 6, value: 12}, {type: point, at: 8, value: 15}]"
    lines = [*OVERHANG[:2], loads, "find: [slope at 6, deflection at 8, deflection at 3]"]
    kinds = [kind for kind, *_ in shapes_of(*lines)]
    assert kinds == ["triangle", "parabolic segment", "triangle", "triangle", "half-parabola"]
    assert r"2\,\theta_{B} + t_{C/B}" in solve(problem(*lines), "moment-area").to_markdown()


@pytest.mark.parametrize("method", ["moment-area", "conjugate-beam"])
def test_a_load_s_own_part_is_cut_rightly_away_from_its_vertex(method):
    cantilever = {
        "beam": {"length": 6, "EI": 1},
        "supports": [{"type": "fixed", "at": 6}],
        "loads": [{"type": "distributed", "value": 2}, {"type": "point", "at": 0, "value": 3}],
        "find": ["slope at 2"],
    }
    # The area of M = −x² − 3x from 2 to 6.
    assert solve(cantilever, method).answers["slope at 2"].value == pytest.approx((6**3 - 2**3) / 3 + 1.5 * (36 - 4))
