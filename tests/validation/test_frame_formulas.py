"""Trusses and frames with answers from formulas that books give, or from hand calculation."""

import pytest
import sympy
import yaml
from helpers import parsed, sample

from solvesteps import solve

METHODS = ("virtual-work", "castigliano")
PINS = "supports: [{type: pin, at: A}, {type: pin, at: D}]"
PORTAL = "joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}"
LINE = "joints: {A: [0, 0], B: [a, 0], D: [L, 0]}, members: [AB, BD]"

CASES = {
    # Timoshenko's three bars: the middle one takes P/(1 + 2cos³β).
    "three bars": (
        """truss: {joints: {A: [0, h], B: [a, h], C: [2a, h], D: [a, 0]}, members: [AD, BD, CD]}
supports: [{type: pin, at: A}, {type: pin, at: B}, {type: pin, at: C}]
loads: [{type: point, at: D, value: P}]""",
        {
            "force in BD": "P/(1 + 2*(h/sqrt(a**2 + h**2))**3)",
            "vertical displacement at D": "-P*h/(A*E)/(1 + 2*(h/sqrt(a**2 + h**2))**3)",
        },
    ),
    "warren girder": (
        """truss:
  joints: {A: [0, 0], B: [L, 0], D: [2L, 0], F: [L/2, sqrt(3) L/2], H: [3L/2, sqrt(3) L/2]}
  members: [AB, BD, AF, FB, BH, HD, FH]
supports: [{type: pin, at: A}, {type: roller, at: D}]
loads: [{type: point, at: B, value: P}]""",
        {"force in FH": "-P/sqrt(3)", "deflection at B": "-11*P*L/(6*A*E)"},
    ),
    "bar heated between walls": (
        f"""truss: {{joints: {{A: [0, 0], D: [L, 0]}}, members: [AD]}}
{PINS}
loads: [{{type: temperature, member: AD, change: T, alpha: alpha}}, {{type: misfit, member: AD, value: e}}]""",
        {"force in AD": "-A*E*(alpha*T + e/L)"},
    ),
    # Kleinlogel's two-hinged portal, with k = h/L: H = wL²/(4h(2k + 3)).
    "two-hinged portal": (
        f"""frame: {{{PORTAL}, members: [AB, BC, CD]}}
{PINS}
loads: [{{type: distributed, member: BC, value: w}}]""",
        {"horizontal reaction at A": "w*L**2/(4*h*(2*h/L + 3))", "vertical reaction at D": "w*L/2"},
    ),
    # Kleinlogel's fixed portal under a side load: M = Ph(3k + 1)/(2(6k + 1)).
    "fixed portal": (
        f"""frame: {{{PORTAL}, members: [AB, BC, CD]}}
supports: [{{type: fixed, at: A}}, {{type: fixed, at: D}}]
loads: [{{type: point, at: B, value: P, direction: right}}]""",
        {
            "reaction moment at A": "P*h*(3*h/L + 1)/(2*(6*h/L + 1))",
            "horizontal displacement at B": "P*h**3*(3*h/L + 2)/(12*E*I*(6*h/L + 1))",
        },
    ),
    "three-hinged portal": (
        f"""frame: {{{PORTAL[:-1]}, K: [L/2, h]}}, members: [AB, BK, KC, CD], hinges: [K]}}
{PINS}
loads: [{{type: point, at: K, value: P}}]""",
        {"horizontal reaction at A": "P*L/(4*h)", "vertical displacement at K": "-P*L**2*(2*h + L)/(48*E*I)"},
    ),
    # Bending says nothing of the thrust, which the two lengths share by their stiffness.
    "straight and fixed at both ends": (
        f"""frame: {{{LINE}}}
assume: [a < L]
supports: [{{type: fixed, at: A}}, {{type: fixed, at: D}}]
loads: [{{type: point, at: B, value: P}}, {{type: point, at: B, value: H, direction: right}}]""",
        {"horizontal reaction at A": "-H*(L - a)/L", "deflection at B": "-P*a**3*(L - a)**3/(3*E*I*L**3)"},
    ),
    "cantilever that shears": (
        """frame: {joints: {A: [0, 0], B: [L, 0]}, members: [AB], effects: [bending, shear], shear_factor: 10/9}
supports: [{type: fixed, at: A}]
loads: [{type: distributed, member: AB, start: w, end: 0}]""",
        {"deflection at B": "-w*L**4/(30*E*I) - 10*w*L**2/(54*G*A)", "rotation at B": "-w*L**3/(24*E*I)"},
    ),
    # The load is square to the member, to the right of the way from B to A, and its moment is wL²/2 with L = 5.
    "normal load, named backwards": (
        """frame: {joints: {A: [0, 0], B: [3, 4]}, members: [AB]}
supports: [{type: fixed, at: A}]
loads: [{type: distributed, member: BA, value: w, direction: normal}]""",
        {"horizontal reaction at A": "4*w", "reaction moment at A": "-25*w/2", "rotation at B": "125*w/(6*E*I)"},
    ),
    "axial force that varies": (
        """frame: {joints: {A: [0, 0], B: [0, h]}, members: [AB], effects: [bending, axial]}
supports: [{type: fixed, at: A}]
loads: [{type: distributed, member: AB, value: w}]""",
        {"force in AB": None, "force in AB at A": "-w*h", "deflection at B": "-w*h**2/(2*A*E)"},
    ),
    "the two sides of a hinge": (
        f"""frame: {{{LINE}, hinges: [B]}}
assume: [a < L]
supports: [{{type: fixed, at: A}}, {{type: roller, at: D}}]
loads: [{{type: point, at: B, value: P}}]""",
        {"rotation at B in AB": "-P*a**2/(2*E*I)", "rotation at B in BD": "P*a**3/(3*E*I*(L - a))"},
    ),
    # A square ring squeezed at the middle of two sides has PL/16 at its corners, and closes by 5PL³/192EI.
    "closed ring": (
        """frame:
  joints: {A: [0, 0], K: [L/2, 0], B: [L, 0], C: [L, L], J: [L/2, L], D: [0, L]}
  members: [AK, KB, BC, CJ, JD, DA]
supports: [{type: pin, at: K}, {type: roller, at: J, restrains: x}]
loads: [{type: point, at: J, value: P}]""",
        {"deflection at J": "-5*P*L**3/(192*E*I)"},
    ),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("case", CASES)
def test_formulas(case, method):
    text, expected = CASES[case]
    find = [key for key in expected if not key.startswith("force in AB at")]
    answers = solve(yaml.safe_load(text) | {"find": find}, method).answers
    for key, formula in expected.items():
        if formula:
            gap = parsed(answers[key].exact) - parsed(formula)
            values = {s: sympy.Rational(7 + 3 * i, 5 + i) for i, s in enumerate(sorted(gap.free_symbols, key=str))}
            assert abs(gap.subs(values).evalf(30)) < 1e-25, key


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        # Σ nNL/AE is 2.390 mm down, the warm chord lifts E by 0.7467 mm, and the short diagonal drops it 2.222 mm.
        ("truss-load-heat-and-misfit", "vertical displacement at E", -(2.39028 - 0.74667 + 2.22222)),
        ("truss-by-castigliano", "vertical displacement at C", -(2 * 64 * 8 + 2 * 1000 + 256 * 8) / 6 / 43500 * 12),
        # The tie takes 18(1.8)/(2.4 × 0.6) = 22.5 kN. The overhang bends by (wa⁴/8 + wa³L/6 − waL³/24)/EI.
        ("beam-hung-from-a-tie", "vertical displacement at C", -(22.5 * 2.5 * 3 / 30 + (1.296 + 3.456 - 3.456) / 4.8)),
    ],
)
def test_samples(name, key, value, method):
    assert solve(sample(name), method).answers[key].value == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize("redundants", [["AC"], "N_CD", ["force in BD"]])
def test_any_redundant_gives_the_same_forces(redundants):
    problem = yaml.safe_load(sample("truss-braced-panel").read_text()) | {"redundants": redundants}
    solution = solve(problem)
    assert parsed(solution.answers["force in AC"].exact) == parsed("P/sqrt(2)")
    assert f"X_{{1}} = N_{{{redundants[-1][-2:] if isinstance(redundants, list) else 'CD'}}}" in solution.to_markdown()


def test_values_go_in_last_or_under_a_root_first():
    frame = yaml.safe_load(CASES["two-hinged portal"][0]) | {"values": {"h": "3 m", "L": "5 m", "w": "4 kN/m"}}
    solution = solve(frame | {"find": "reactions"})
    assert solution.answers["horizontal reaction at A"].value == pytest.approx(4 * 25 / (12 * 4.2))
    assert "starts in symbols" in solution.to_markdown()
    truss = yaml.safe_load(CASES["three bars"][0]) | {"values": {"a": "4 m", "h": "3 m", "P": "10 kN"}}
    solution = solve(truss)
    assert solution.answers["force in BD"].value == pytest.approx(10 / (1 + 2 * 0.6**3))
    assert "substituted at the start" in solution.to_markdown()


def test_a_joint_placed_by_an_angle():
    """The bars are at 20° and 0°, so the sloping one takes P/sin 20°."""
    problem = """truss: {joints: {A: [0, 0], B: [4 cos(20 deg) m, 0], D: [0, 4 sin(20 deg) m]}, members: [AB, BD]}
loads: [{type: point, at: B, value: 5 kN}]
"""
    answers = solve(yaml.safe_load(problem + PINS)).answers
    assert answers["force in BD"].value == pytest.approx(5 / 0.342020143325669, rel=1e-13)
    assert len(answers["force in BD"].exact) <= 17


def test_a_member_that_may_rise_or_fall():
    """A cantilever's tip turns by P·b·ℓ/2EI, whatever its slope."""
    text = """frame: {joints: {A: [0, a], B: [b, h]}, members: [AB]}
supports: [{type: fixed, at: A}]
loads: [{type: point, at: B, value: P}]
find: [rotation at B]"""
    found = parsed(solve(yaml.safe_load(text)).answers["rotation at B"].exact)
    assert sympy.simplify(found - parsed("-P*b*sqrt(b**2 + (h - a)**2)/(2*E*I)")) == 0
