"""The keys `slope`, `stress` and `size` of `units`, and the bare numbers that take them."""

from fractions import Fraction

import pytest

from solvesteps.algebra.exact.rational_functions import PI
from solvesteps.model.dimensions import DisplayUnit
from solvesteps.reading.problem_source import ProblemSource, read_problem
from tests.problem_cases import assert_refused, point, span

METRIC = {"length": "m", "force": "kN", "stress": "GPa", "size": "mm", "slope": "deg"}
RECTANGLE = {"shape": "rectangle", "width": 100, "height": 200}


def with_slope(target, **keys):
    return span(
        units=METRIC, loads=[point("P", 2)], solve_for={"symbol": "P", "such_that": f"slope at A = {target}"}, **keys
    )


def test_the_units_have_their_scales():
    units = read_problem(span(units=METRIC)).units
    assert (units.slope, units.size, units.stress) == ("deg", ("mm", 1000), ("GPa", Fraction(1, 10**6)))
    assert read_problem(span(units={"stress": "kN/cm²"})).units.stress == DisplayUnit("kN/cm^2", Fraction(1, 10**4))


@pytest.mark.parametrize(
    ("keys", "rigidity"),
    [
        ({"beam": {"E": 200, "I": "65e6"}}, 13000),
        ({"beam": {"E": "2 * 100", "I": "65 × 10^6"}}, 13000),
        ({"values": {"E": 200, "I": "65e6"}}, 13000),
        ({"beam": {"E": "200000 MPa", "I": "6500 cm^4"}}, 13000),
        ({"beam": {"E": 12, "section": RECTANGLE}}, 800),
    ],
)
def test_bare_moduli_and_sizes_take_their_own_units(keys, rigidity):
    problem = read_problem(span(6, units=METRIC, **keys))
    assert problem.length == 6
    assert problem.assumptions.put_in(problem.rigidity.EI) == rigidity


def test_feet_with_ksi_and_inches():
    units = {"length": "ft", "force": "kip", "stress": "ksi", "size": "in"}
    assert read_problem(span(20, {"E": 29000, "I": 510}, units=units)).rigidity.EI * 144 == 29000 * 510


def test_a_truss_takes_them_too():
    truss = {"E": 200, "A": 500, "joints": {"A": [0, 0], "B": [4, 0]}, "members": ["AB"]}
    supports = [{"type": "pin", "at": "A"}, {"type": "roller", "at": "B"}]
    (member,) = ProblemSource.of({"truss": truss, "supports": supports, "units": METRIC}).read().members.values()
    assert member.stiffness.EA == 100_000


@pytest.mark.parametrize(("target", "radians"), [("-0.5", -PI / 360), ("2 cw", -PI / 90), ("0", 0), ("1 rad", 1)])
def test_a_bare_slope_is_in_degrees(target, radians):
    assert read_problem(with_slope(target)).solve_for.right == radians


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (span(beam={"EI": 13000}, units=METRIC), "kN*mm^2"),
        (span(beam={"section": RECTANGLE | {"height": "200 - x/20"}}, units=METRIC), "each term"),
        (span(beam={"section": RECTANGLE | {"height": "h"}}, values={"h": 200}, units=METRIC), "200 mm"),
        (span(beam={"I": "b h^3/12"}, values={"b": "1 mm", "h": 200}, units=METRIC), "Add its unit"),
        (span(beam={"E": "K"}, values={"K": 200}, units=METRIC), "200 GPa"),
        (span(beam={"section": RECTANGLE | {"height": "h"}}, symbols="h", assume="h > 100", units=METRIC), "100 mm"),
        (with_slope("1/200"), "deg"),
        (with_slope("t", values={"t": 2}), "2 deg"),
        (span(units={"stress": "kN"}), "not a unit of stress"),
        (span(units={"slope": "mm"}), "`rad` or `deg`"),
    ],
)
def test_a_number_that_could_be_in_either_unit_is_refused(problem, words):
    assert_refused(problem, words)
