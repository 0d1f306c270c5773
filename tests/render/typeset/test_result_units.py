"""Final numbers come in units that a teacher would use, on the page and in the terminal alike."""

import pytest

from solvesteps import solve


def cantilever(beam, load, **keys):
    supports = [{"name": "A", "type": "fixed", "at": 0}]
    loads = [{"type": "point", "at": beam["length"], "value": load}]
    return solve({"beam": beam, "points": {"B": beam["length"]}, "supports": supports, "loads": loads, **keys})


@pytest.mark.parametrize(
    ("beam", "load", "deflection", "units", "modulus"),
    [  # E = PL³/3Iv
        ({"length": "3 m", "I": "9e6 mm^4"}, "2 kN", "10 mm", {}, "200 GPa"),
        ({"length": "3 m", "I": "9e6 mm^4"}, "2 kN", "10 mm", {"stress": "MPa"}, "200000 MPa"),
        ({"length": "5 ft", "I": "72 in^4"}, "3 kip", "0.1 in", {}, "30000 ksi"),
    ],
)
def test_a_modulus_is_in_a_unit_of_stress(beam, load, deflection, units, modulus):
    condition = {"symbol": "E", "such_that": f"deflection at B = {deflection} down"}
    solution = cantilever(beam | {"E": "E"}, load, solve_for=condition, **({"units": units} if units else {}))
    number, unit = modulus.split()
    assert modulus in str(solution)
    assert rf"E = {number}\ \mathrm{{{unit}}}" in solution.to_markdown(detail="answers").replace(r"\,", "")


def test_a_force_and_a_moment_get_a_prefix_in_place_of_a_power_of_ten():
    small = cantilever({"length": "1.5 m"}, "500 N", units={"force": "MN"}, find=["reactions"])
    assert r"500\ \mathrm{N}" in small.to_markdown(detail="answers")
    assert "750 N*m" in str(small)
    assert {answer.unit for answer in small.answers.values()} == {"MN", "MN*m"}
    large = cantilever({"length": "2000 mm"}, "6000 N", find=["reactions"])
    assert r"12\ \mathrm{kN\,m}" in large.to_markdown(detail="answers")


def test_degrees_come_first_if_the_file_asks_for_them():
    # PL²/2EI = 0.005 rad
    beam = {"length": "3 m", "EI": "1800 kN*m^2"}
    solution = cantilever(beam, "2 kN", units={"slope": "deg"}, find=["slope at B"])
    assert r"-0.2865{}^{\circ} = -0.005\ \mathrm{rad}" in solution.to_markdown(detail="answers")
    assert "-0.2865 deg" in str(solution)
