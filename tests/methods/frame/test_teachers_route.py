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


@pytest.mark.parametrize("method", ["castigliano", "virtual work"])
def test_cuts_that_keep_the_free_end_need_no_reactions(method):
    page = solve(BENT | {"find": ["rotation at C", "vertical displacement at C"], "method": method}).to_markdown()
    assert page.count("the reactions are not needed") == 1
    assert "whole frame" not in page and "A_{x}" not in page


def test_forces_at_a_cut_are_summed_to_the_right_and_upward():
    """Above a cut in the column, N pulls down beside the 3 kip, and V acts to the left against the 2 kip."""
    page = solve(BENT | {"find": "reactions"}).to_markdown()
    assert r"{\uparrow}\ \sum F_y = 0:\quad -N_{1}(x_{1}) - 3 = 0" in page
    assert r"{\rightarrow}\ \sum F_x = 0:\quad -V_{1}(x_{1}) + 2 = 0" in page


def test_a_virtual_free_body_is_cut_once():
    loads = [{"type": "point", "member": "BC", "at": "3 ft", "value": "3 kip"}]
    page = solve(BENT | {"loads": loads, "method": "virtual work"}).to_markdown()
    assert page.count("carries the same forces as that for") == 1
