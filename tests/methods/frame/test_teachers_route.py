"""The order and the words of a frame's page. The values are from statics by hand."""

import pytest
import yaml

from solvesteps import solve

BENT = yaml.safe_load("""
frame:
  E: 29000 ksi
  I: 600 in^4
  joints: {A: [0, 0], B: [0, 10 ft], C: [8 ft, 10 ft]}
  members: [AB, BC]
supports: [{type: fixed, at: A}]
loads: [{type: point, at: C, value: 3 kip}, {type: point, at: B, value: 2 kip, direction: right}]
find: [reactions, vertical displacement at C]
method: castigliano""")

PANEL = yaml.safe_load("""
truss:
  joints: {A: [0, 0], B: [4 m, 0], C: [4 m, 3 m], D: [0, 3 m]}
  members: [AB, BC, CD, AD, AC, BD]
supports: [{type: pin, at: A}, {type: roller, at: B}]
loads: [{type: point, at: D, value: 12 kN, direction: right}, {type: point, at: C, value: 20 kN}]
find: [member forces]""")


def test_castiglianos_load_is_on_the_frame_from_the_start():
    """M at A is 8P + 2(10), and EI is 29 000 × 600 in inches."""
    solution = solve(BENT)
    assert solution.to_markdown().count("For the whole frame") == 1
    page = solution.to_markdown()
    assert "8(3) + 20 = 44" in page
    assert r"\frac{17\,400\,000}{12^{2}}" in page or r"\frac{17.4\times10^{6}}{12^{2}}" in page
    assert "ft^{4}" not in page


@pytest.mark.parametrize("words", ["the force method", "Cut $BD$", "no reactions", "nor overlap", "n^{2}L", "A_{y}"])
def test_a_redundant_bar_is_cut(words):
    assert words in solve(PANEL).to_markdown()


def test_an_oblique_load_is_resolved_by_its_components():
    """The member has cosine 0.8, and the load at 60° has cosine 0.5."""
    problem = {
        "frame": {"joints": {"A": [0, 0], "B": ["4 m", "3 m"]}, "members": ["AB"]},
        "supports": [{"type": "fixed", "at": "A"}],
        "loads": [{"type": "point", "at": "B", "value": "12 kN", "direction": "-60 deg"}],
        "find": "reactions",
    }
    page = solve(problem).to_markdown()
    assert "0.8(0.5)(12)" in page and "0.1196" not in page
