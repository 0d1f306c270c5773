import re

import pytest
from helpers import CANTILEVER, FORMULATIONS, POINT_METHODS, PROPPED, SIMPLE, problem

from solvesteps import ProblemError, solve

LOAD = "loads: [{type: point, at: 1, value: 1}]"


def beam(hinges, supports):
    listed = ", ".join(f"{{type: {kind}, at: {at}}}" for at, kind in supports.items())
    return [f"beam: {{length: 10, hinges: {hinges}}}", f"supports: [{listed}]", LOAD]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (beam([], {3: "roller"}), "unstable: it can turn about A"),
        (beam([], {0: "guided", 10: "guided"}), "unstable: nothing holds it up"),
        (beam([4], {0: "pin", 10: "roller"}), "mechanism, in which the part from A to B can move"),
        # Three reactions for one hinge is the right count, but all three are on one part.
        (beam([8], {0: "pin", 3: "roller", 6: "roller"}), "the part from x = 8 to x = 10 can move"),
        (beam([2, 4, 6], {0: "fixed", 10: "fixed"}), "the part from x = 2 to x = 6 can move"),
        ([SIMPLE, "loads: [{type: distributed, value: w0 L/(L + x)}]"], "no closed-form integral"),
        ([*beam([], {0: "fixed"}), "coordinates: [{from: 0, to: 10}]"], "passes x = 1.*Split it there"),
    ],
)
def test_the_cause_is_named(lines, message):
    with pytest.raises(ProblemError, match=message):
        solve(problem(*lines))


def test_an_unknown_method_lists_the_known_ones():
    with pytest.raises(ProblemError, match="singularity"):
        solve(problem(*beam([], {0: "fixed"})), "guessing")


UNIFORM = "loads: [{type: distributed, value: w}]"
SINE = "loads: [{type: distributed, value: w sin(pi x/L)}]"
AWKWARD = "loads: [{type: distributed, value: w L/(L + x)}]"
TAPER = "beam: {length: L, I: I (2 - x/L)}"
UNKNOWN = "solve_for: {symbol: w, such_that: deflection at L = -d}"


@pytest.mark.parametrize(
    ("method", "lines", "cause"),
    [
        ("superposition", ["beam: {length: L, segments: [{from: 0, to: L/2, I: 2 I}]}", SIMPLE], "two supports"),
        ("superposition", ["loads: [{type: distributed, value: w (x/L)^2}]"], "not in its table"),
        ("superposition", ["supports: [{type: pin, at: 0}, {type: guided, at: L}]"], "deflect but not turn"),
        ("moment-area", [SINE], "sine"),
        ("conjugate-beam", [SINE], "sine"),
        ("conjugate-beam", ["supports: [{type: pin, at: 0}, {type: spring, at: L, k: k}]"], "springs"),
        ("conjugate-beam", ["supports: [{type: fixed, at: 0, settlement: d}]"], "settlement"),
        ("conjugate-beam", ["supports: [{type: fixed, at: L/2}]"], "between the ends"),
        ("numerical", [PROPPED], "indeterminate"),
        ("numerical", [UNKNOWN], "solve_for"),
        ("virtual-work,moment-area", [SINE], "moment-area does not take"),
        ("auto", [AWKWARD], "no closed-form integral"),
        ("castigliano", [AWKWARD], "no closed-form integral"),
        *((method, [TAPER], "varies with x") for method in (*FORMULATIONS, *POINT_METHODS)),
    ],
)
def test_a_method_that_refuses_names_one_that_solves_the_problem(method, lines, cause):
    refused = problem(CANTILEVER, UNIFORM, "find: [deflection at L]", "stations: 2", *lines)
    with pytest.raises(ProblemError, match=cause) as refusal:
        solve(refused, method)
    (other,) = re.findall("`method: ([a-z-]+)`", str(refusal.value))
    assert "deflection at L" in solve(refused, other).answers


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([TAPER, PROPPED], "indeterminate beam. No method here does"),
        ([TAPER, PROPPED, "method: singularity"], "varies with x. No method here does"),
        ([AWKWARD, "method: numerical", "find: [max moment]"], "shear or moment.*No method here does"),
        (["beam: {length: L, I: I (1 - x/L)}"], "not positive at B"),
        (["beam: {length: L, I: I (2 - x/L), segments: [{from: 0, to: L/2, I: I}]}"], "cannot go with `segments`"),
        (
            ["method: numerical", "loads: [{type: point, at: L, value: P}, {type: distributed, value: w}]"],
            "needs numbers.*`values`",
        ),
        ([PROPPED, "method: castigliano", "redundants: [A, B]"], "degree 1, and `redundants` names 2"),
        (
            [*beam([2], {0: "pin", 4: "roller", 7: "roller", 10: "roller"}), "method: moment-area", "redundants: [A]"],
            "Without these redundants the beam is unstable",
        ),
    ],
)
def test_what_no_other_method_would_fix_is_explained(lines, message):
    with pytest.raises(ProblemError, match=message):
        solve(problem(CANTILEVER, UNIFORM, *lines))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        *((f"stations: {n}", "2 to 200") for n in ("1", "0", "-4", "201", "2.5", "many", "1e400")),
        ("stations: [4, 8]", "single value"),
        ("integrals: simpson", "`direct` or `table`"),
        ("integrals: [table]", "single value"),
        ("redundants: [Z]", "`Z` is not one of the reactions.*reaction at B"),
        ("redundants: [M_B]", "`M_B` is not one of the reactions"),
        ("redundants: {B: 1}", "not a mapping"),
        ("method: [moment-area, guessing]", "`guessing` is not a method"),
        ("method: [[moment-area]]", "not a list"),
    ],
)
def test_a_bad_setting_of_the_method_is_reported_with_its_line(line, message, tmp_path):
    path = tmp_path / "beam.yaml"
    path.write_text("\n".join(["beam: {length: L}", PROPPED, line, UNIFORM]))
    with pytest.raises(ProblemError, match=f"(?s)line 3.*{message}"):
        solve(path)
