"""What a key gives marks for, what stays together on a page, and what a figure or a sentence leaves out."""

import re

import pytest
from helpers import CANTILEVER, problem

from solvesteps import solve
from solvesteps.render.typeset.line_breaking import rows
from solvesteps.render.typeset.text_width import width

PROPPED = (
    "beam: {length: 5 m, EI: 9000 kN*m^2}",
    "supports: [{name: A, type: fixed, at: 0}, {name: B, type: roller, at: 5 m}]",
    "loads: [{type: distributed, value: 4 kN/m}]",
    "find: [reactions, max deflection]",
)
TIP_DEFLECTION = (
    CANTILEVER,
    "loads: [{type: distributed, from: 0, to: L/2, value: w}, {type: point, at: L, value: P}]",
    "values: {L: 3 m, w: 4 kN/m, P: 2 kN}",
    "find: [deflection at L]",
)


@pytest.mark.parametrize("marks", [5, 7.5, 10, 15, 20, 25])
def test_like_answers_earn_alike_and_copying_earns_nothing(marks):
    key = solve(problem(*PROPPED, f"marks: {marks}")).to_markdown(detail="key")
    earned = dict(re.findall(r"^\| (.+?) \|.*\| ([\d.]+) \|$", key, re.MULTILINE))
    assert earned["Reaction at $A$"] == earned["Reaction moment at $A$"] == earned["Reaction at $B$"] != "0"
    assert earned["Constants"] == earned["Rigidity"] == "0"


@pytest.mark.parametrize("method", ["piecewise", "load-deflection"])
def test_reactions_that_are_not_needed_are_no_checkpoint(method):
    assert "| Reactions |" not in solve(problem(*TIP_DEFLECTION, f"method: {method}")).to_markdown(detail="key")


def test_reactions_that_are_never_found_are_given_no_values():
    assert "A_{y}" not in solve(problem(*TIP_DEFLECTION, "method: piecewise")).to_markdown()


def test_only_a_free_body_keeps_room_for_an_equation(tmp_path):
    text = solve(problem(*TIP_DEFLECTION, "method: piecewise")).save(tmp_path / "page.tex").read_text("utf-8")
    room = dict(re.findall(r"^\\fitfigure.*?/([\w-]+)\.pdf.*\{([\d.]+)em\}$", text, re.MULTILINE))
    assert {name for name in room if float(room[name])} == {"cut-1", "cut-2"}


def test_a_last_constant_is_not_alone_on_its_row():
    equation = "y = 11x^{5} + 12x^{4} + 13x^{3} + 14x^{2} + C_{1}x + C_{2}"
    broken = rows(equation, width(equation) - 0.1)
    assert len(broken) == 2
    assert "C_{1}x + C_{2}" in broken[-1].body


def test_inches_are_spelt_out():
    source = problem(
        "beam: {length: 40 in, E: 30 Mpsi, I: 2 in^4}",
        "supports: [{type: fixed, at: 0}]",
        "loads: [{type: point, at: 40 in, value: 90 lb}]",
        "find: [elastic curve]",
    )
    page = solve(source).to_markdown()
    assert "Work in pounds and inches" in page
    assert r"in $\mathrm{in}$" not in page
