"""Symmetry, proportion and a common stiffness in trusses and frames. The values are from textbooks' formulas."""

from dataclasses import replace

import pytest
import yaml
from helpers import lines_of

from solvesteps import solve
from solvesteps.checking.choose_checker import checker_for
from solvesteps.checking.common.answer_file import entries_in
from solvesteps.errors import VerificationError
from solvesteps.reading.problem_source import ProblemSource
from solvesteps.verification.audit.frame import audit_frame

ROOF = yaml.safe_load("""
truss:
  E: 200 GPa
  A: 500 mm^2
  joints: {A: [0, 0], B: [4 m, 0], C: [8 m, 0], D: [4 m, 3 m]}
  members: [AB, BC, AD, DC, BD]
supports: [{type: pin, at: A}, {type: roller, at: C}]
loads: [{type: point, at: B, value: 60 kN}]
find: [reactions, vertical displacement at B]""")


def portal(support, *loads):
    return {
        "frame": {
            "joints": {"A": [0, 0], "B": [0, "L"], "C": ["L", "L"], "D": ["L", 0]},
            "members": ["AB", "BC", "CD"],
        },
        "supports": [{"type": support, "at": joint} for joint in "AD"],
        "loads": list(loads),
        "find": "reactions",
    }


def test_half_of_a_symmetric_truss_is_solved_and_its_sum_is_divided_once():
    """ΣN²L/P = (2·40²·4 + 2·50²·5 + 60²·3)/60 = 810 kN m, and AE = 100 000 kN."""
    solution = solve(ROOF)
    page = solution.to_markdown()
    assert "2*A_y - 60 = 0" in lines_of(solution, "balance") and "Joint $C$" not in page
    assert "$n = N/60$" in page and "| $AB$, $BC$ |" in page
    assert r"\frac{810}{100\,000}" in page and r"\mathrm{m^{2}}" not in page


def test_symmetry_can_be_turned_off():
    solution = solve(ROOF | {"symmetry": "off"})
    assert "symmetric" not in solution.to_markdown() and solution.answers == solve(ROOF).answers


@pytest.mark.parametrize("method", ["virtual-work", "castigliano"])
def test_symmetry_gives_a_redundant_of_a_fixed_portal(method):
    """A square portal under a uniform load has a thrust of wL/12."""
    solution = solve(portal("fixed", {"type": "distributed", "member": "BC", "value": "w"}), method)
    assert lines_of(solution, "redundant_by_symmetry")[-1].startswith("X2 = ")
    assert sum(step.kind == "compatibility" for step in solution._trace.steps) == 2
    assert solution.answers["horizontal reaction at A"].exact in ("w*L/12", "L*w/12")


def test_antisymmetry_leaves_a_pinned_portal_with_no_integrals():
    pushes = [{"type": "point", "at": joint, "value": "P", "direction": "right"} for joint in "BC"]
    solution = solve(portal("pin", *pushes))
    assert not lines_of(solution, "work_sum") and "antisymmetric" in solution.to_markdown()
    assert solution.answers["horizontal reaction at D"].exact == "-P"


def test_heat_in_one_column_spoils_the_symmetry():
    heat = {"type": "temperature", "member": "AB", "change": "T", "alpha": "alpha"}
    assert not lines_of(solve(portal("fixed", heat)), "redundant_by_symmetry")


@pytest.mark.parametrize(
    ("kind", "change"),
    [
        ("frame_symmetry", lambda step: {"parity": -1}),
        ("frame_symmetry", lambda step: {"middle": step.middle + 1}),
        (
            "proportion",
            lambda step: {"lines": (replace(step.lines[1], sides=(step.lines[0].sides[0], *step.lines[1].sides[1:])),)},
        ),
        ("work_sum", lambda step: {"effects": (replace(step.effects[0], summed=step.total),)}),
    ],
)
def test_the_audit_catches_a_false_short_cut(kind, change):
    trace = solve(ROOF)._trace
    steps = tuple(replace(step, **change(step)) if step.kind == kind else step for step in trace.steps)
    with pytest.raises(VerificationError, match=kind):
        audit_frame(replace(trace, steps=steps))


def test_check_reads_what_the_page_names_and_carries_a_mirrored_slip():
    entries = entries_in("n_DC: -0.833\nAE Delta: 810 kN m\nN_AB: 44 kN\nN_BC: 44 kN")
    checker = checker_for(ProblemSource.of(ROOF), [entry.name for entry in entries], 0.01)
    verdicts = {result.name: result.verdict for result in checker.mark(entries, False).results}
    assert verdicts == {"n_DC": "correct", "AE Delta": "correct", "N_AB": "wrong", "N_BC": "carried"}
