"""The unit that a student's plain number is read in."""

import pytest
from helpers import problem
from sheets import verdicts

# The tip turns PL²/2EI = 10(3²)/(2 × 9000) = 0.005 rad = 0.2865°, and falls PL³/3EI = 90/EI = 10 mm.
BEAM = (
    "beam: {length: 3 m, EI: 9000 kN*m^2}",
    "points: {B: 3 m}",
    "supports: [{name: A, type: fixed, at: 0}]",
    "loads: [{type: point, at: B, value: 10 kN}]",
    "find: [slope at B, deflection at B]",
)


@pytest.mark.parametrize(
    ("units", "name", "typed", "verdict"),
    [
        ("slope: deg", "slope at B", "-0.2865", "correct"),
        ("slope: deg", "slope at B", "0.2865 cw", "correct"),
        ("slope: deg", "slope at B", "-0.2865°", "correct"),
        ("slope: deg", "slope at B", "-0.005 rad", "correct"),
        ("slope: deg", "slope at B", "-45/EI", "correct"),
        ("slope: deg", "EI slope at B", "-45", "correct"),
        ("slope: deg", "slope at B", "-0.005", "wrong"),
        ("slope: rad", "slope at B", "-0.005", "correct"),
        ("deflection: mm", "deflection at B", "-10", "correct"),
        ("deflection: mm", "deflection at B", "-90/EI", "correct"),
    ],
)
def test_a_plain_number_is_in_the_unit_that_the_file_names(units, name, typed, verdict):
    source = problem(*BEAM, f"units: {{force: kN, length: m, {units}}}")
    assert verdicts(source, f"{name}: {typed}") == {name: verdict}
