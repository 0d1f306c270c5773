"""The pages of the methods that do not integrate the beam's equation, in every notation and level of detail."""

import pytest
from helpers import POINT_METHODS, problem

from solvesteps import solve
from solvesteps.model.notation import PRESETS
from solvesteps.render.page.options import CHOICES

# The tip of the overhang sinks by Pa²(L + a)/(3EI) = 0.03, and the span's far end turns by PaL/(6EI) = 0.005.
OVERHANG = problem(
    "beam: {length: 6, EI: 800}",
    "supports: [{name: A, type: pin, at: 0}, {name: B, type: roller, at: 4}]",
    "points: {C: 6}",
    "loads: [{type: point, at: C, value: 3}]",
    "find: [deflection at C, slope at A, elastic curve]",
)
DEFLECTION = {"hibbeler": "v", "shigley": "y", "beer": "y", "gere": "v", "crandall": "v", "german": "w"}


@pytest.mark.parametrize("notation", PRESETS)
@pytest.mark.parametrize("method", [*POINT_METHODS, "numerical", "moment-area,virtual-work"])
def test_every_level_of_detail_has_the_notation_s_letter_and_sign(method, notation):
    solution = solve(OVERHANG, method, notation=notation)
    values = [solution.answers[key].value for key in ("deflection at C", "slope at A")]
    assert values == pytest.approx([-0.03, 0.005], rel=1e-2 if method == "numerical" else 1e-12)
    full, key, answers, sheet = (solution.to_markdown(detail=detail) for detail in CHOICES["detail"])
    assert len(full) > len(key) > len(answers)
    relation, sign = r"\approx" if method == "numerical" else "=", "" if notation == "german" else "-"
    result = f"{DEFLECTION[notation]}_{{C}} {relation} {sign}0.0"
    assert [result in page for page in (full, key, answers, sheet)] == [True, True, True, False]
