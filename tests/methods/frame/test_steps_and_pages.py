"""What the trace and the page of a truss or a frame hold, and that the audit guards them."""

from dataclasses import replace
from fractions import Fraction

import pytest
import yaml
from helpers import lines_of, sample

from solvesteps import solve
from solvesteps.algebra.expressions.tree import Num
from solvesteps.errors import VerificationError
from solvesteps.trace.findings import Outcome
from solvesteps.verification.audit.frame import audit_frame
from solvesteps.verification.stiffness.compare_frame import compare_frame

TRUSS, FRAME = "truss-load-heat-and-misfit", "frame-with-three-effects"


def test_joints_are_taken_with_two_unknowns_at_most():
    solution = solve(sample(TRUSS))
    assert lines_of(solution, "zero_force") == ["N_CE = 0"]
    assert lines_of(solution, "balance")[2:4] == ["D_y*12 - 45*4 - 24*3 = 0", "D_y = 21"]
    assert not lines_of(solution, "system") and not lines_of(solution, "elimination")


def test_the_table_keeps_the_areas_as_typed_and_each_cause_has_its_direction():
    page = solve(sample(TRUSS)).to_markdown()
    row = next(line for line in page.split("\n") if line.startswith("| $BC$")).replace("$", "").replace(" ", "")
    # n = −4/9; (4/9)(32)(4)/1600 = 0.03556; −(4/9)(12e-6)(35)(4) = −0.7467 mm.
    assert row.startswith("|BC|-32|-0.4444") and row.endswith("|4|1600|0.03556|")
    assert r"$0.7467\ \mathrm{mm}$ upward due to the change of temperature" in page
    assert r"\boxed{v_{E} = -3.866\ \mathrm{mm}\ \ (\text{downward})}" in page


def test_a_truss_with_no_order_of_joints_is_solved_simultaneously():
    problem = """truss:
  joints: {A: [0, 0], B: [8, 0], C: [10, 4], D: [6, 8], E: [1, 7], F: [-2, 3]}
  members: [AB, BC, CD, DE, EF, FA, AD, BE, CF]
supports: [{type: pin, at: A}, {type: roller, at: B}]
loads: [{type: point, at: D, value: 10}]"""
    solution = solve(yaml.safe_load(problem))
    assert lines_of(solution, "system") and "solved simultaneously" in solution.to_markdown()
    assert solution.answers["vertical reaction at B"].value == 7.5


def test_cuts_give_the_three_functions_and_each_effect_its_share():
    solution = solve(sample(FRAME))
    # A_y = 86/3. Along AB, 0.8 of each vertical force is axial and 0.6 is across it.
    found = [line.replace(" ", "") for line in lines_of(solution, "member_cut")[1:6:2]]
    assert found == ["N1(x_1)=32/5*x_1-344/15", "V1(x_1)=-24/5*x_1+86/5", "M1(x_1)=-12/5*x_1**2+86/5*x_1"]
    assert "to the left due to axial force" in solution.to_markdown()


def test_the_force_method_writes_compatibility():
    solution = solve(sample("portal-frame"))
    # EI Δ₁₀ = 320 + 1584/2, and EI f₁₁ = 2(64/3) + 96/2.
    assert lines_of(solution, "compatibility") == ["Delta10 + f11*X1 = 0", "1112 + 272/3*X1 = 0", "X1 = -417/34"]


def test_a_notation_changes_the_page_and_not_the_answers():
    usual, german = (solve(sample(TRUSS), notation=name) for name in ("hibbeler", "german"))
    assert usual.answers == german.answers
    assert r"w_{E} = 3.866\ \mathrm{mm}\ \ (\text{downward})" in german.to_markdown()


def _spoilt(line):
    last = line.sides[-1]
    return replace(line, sides=(*line.sides[:-1], Num(last.exact * Fraction(101, 100) + 1)))


def _in_a_share(step, **change):
    effect = step.effects[0]
    share = next(each for each in effect.shares if each.line.result)
    changed = replace(share, **{key: how(getattr(share, key)) for key, how in change.items()})
    shares = tuple(changed if each is share else each for each in effect.shares)
    return replace(step, effects=(replace(effect, shares=shares), *step.effects[1:]))


def _in_a_function(step):
    piece = replace(step.pieces[2], series=step.pieces[2].series.scaled(2))
    return replace(step, pieces=(*step.pieces[:2], piece))


SPOILERS = [
    (TRUSS, "stability", lambda s: replace(s, bars=s.bars + 1)),
    (TRUSS, "geometry", lambda s: replace(s, inclines=(replace(s.inclines[0], sine=_spoilt(s.inclines[0].sine)),))),
    (TRUSS, "zero_force", lambda s: replace(s, actions=s.actions[1:])),
    (TRUSS, "balance", lambda s: replace(s, work=(_spoilt(s.work[0]), *s.work[1:]))),
    (TRUSS, "forces", lambda s: replace(s, lines=tuple(map(_spoilt, s.lines)))),
    (TRUSS, "work_sum", lambda s: replace(s, effects=s.effects[1:])),
    (TRUSS, "work_sum", lambda s: _in_a_share(s, weight=lambda series: series.scaled(2))),
    (TRUSS, "work_sum", lambda s: _in_a_share(s, length=lambda length: length + 1)),
    (TRUSS, "movement", lambda s: replace(s, line=_spoilt(s.line))),
    ("truss-by-castigliano", "work_sum", lambda s: _in_a_share(s, general=lambda series: series.scaled(2))),
    (FRAME, "lump", lambda s: replace(s, place=_spoilt(s.place))),
    (FRAME, "member_cut", _in_a_function),
    (FRAME, "work_sum", lambda s: _in_a_share(s, integral=_spoilt)),
    (FRAME, "work_sum", lambda s: _in_a_share(s, real=lambda series: series.scaled(2))),
    ("portal-frame", "compatibility", lambda s: replace(s, work=(_spoilt(s.work[0]),))),
]


@pytest.mark.parametrize(("name", "kind", "spoil"), SPOILERS)
def test_the_audit_catches_a_spoilt_step(name, kind, spoil):
    trace = solve(sample(name))._trace
    target = next(step for step in trace.steps if step.kind == kind)
    with pytest.raises(VerificationError, match=kind):
        audit_frame(replace(trace, steps=tuple(spoil(step) if step is target else step for step in trace.steps)))


@pytest.mark.parametrize("name", [TRUSS, FRAME, "portal-frame", "three-hinged-frame"])
def test_the_stiffness_check_catches_an_answer_that_is_slightly_out(name):
    trace = solve(sample(name))._trace
    wrong = replace(
        trace.findings[-1], outcomes=(Outcome(trace.findings[-1].outcomes[0].value * Fraction(1000001, 10**6)),)
    )
    with pytest.raises(VerificationError, match="stiffness method"):
        compare_frame(replace(trace, findings=(wrong,)))


def page_of(text, **options):
    return solve(yaml.safe_load(text), **options).to_markdown()


TRIANGLE = """truss: {joints: {A: [0, 0], B: [8a, 0], C: [4a, 3a]}, members: [AB, AC, CB]}
supports: [{type: pin, at: A}, {type: %s, at: B}]
loads: [{type: temperature, member: AB, change: %s, alpha: alpha}]
find: [vertical displacement at C]
"""


@pytest.mark.parametrize("change", ["ΔT", "dT", "Delta T"])
def test_a_change_of_temperature_is_one_symbol(change):
    """n = 2/3 in AB, which is 8a long."""
    assert r"v_{C} = -\frac{16\alpha\Delta Ta}{3}" in page_of(TRIANGLE % ("roller", change))


def test_heat_has_no_share_of_a_sum_whose_forces_it_has_changed():
    loaded = TRIANGLE.replace("loads: [", "loads: [{type: point, at: C, value: P}, ")
    assert "downward due to the change of temperature" in page_of(loaded % ("roller", "T"))
    braced = (loaded % ("pin", "T")).replace("member: AB", "member: [AB, AC]")
    assert "due to the change of temperature" not in page_of(braced)


def test_a_force_that_is_exactly_zero_asks_for_no_more_figures():
    page = page_of("""truss:
  joints: {A: [0, 0], B: [20, 0], C: [40, 0], D: [60, 0], K: [80, 0], F: [20, 15], G: [40, 20], H: [60, 15]}
  members: [AB, BC, CD, DK, AF, FG, GH, HK, BF, CG, DH, FC, HC]
supports: [{type: pin, at: A}, {type: roller, at: K}]
loads: [{type: point, at: B, value: 20}, {type: point, at: C, value: 20}, {type: point, at: D, value: 20}]""")
    assert "41.23" in page and "41.2310" not in page  # 10√17


def test_a_ring_is_cut_in_words_and_a_dummy_load_is_not_named_like_the_shear():
    page = page_of(
        """frame: {joints: {A: [0, 0], B: [0, L], C: [L, L], D: [L, 0]}, members: [AB, BC, CD, DA]}
supports: [{type: pin, at: A}, {type: roller, at: D}]
loads: [{type: point, member: BC, at: L/2, value: P}]
find: [horizontal displacement at C]""",
        method="castigliano",
        notation="german",
    )
    assert "Cut $DA$ from $A$." in page
    assert "Apply a dummy force $W$" in page
