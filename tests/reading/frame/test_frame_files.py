"""Truss and frame files: as people type them, and with the faults that they make."""

import pytest

from solvesteps import ProblemError, solve
from solvesteps.reading.frame import keywords
from solvesteps.reading.frame.raw_frame import FrameLoadType

TRUSS = """truss:
  E: 70 GPa
  A: 400 mm^2
  joints: {A: [0, 0], B: [8 m, 0], C: [4 m, 3 m]}
  members: [AB, AC, CB]
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: point, at: C, value: 4 kN, direction: right}
  - {type: temperature, member: AB, change: 10 K, alpha: 18e-6 /K}
find: [vertical displacement at C]
"""
FRAME = """frame:
  joints: {A: [0, 0], B: [0, 4], C: [3, 4], D: [3, 0]}
  members: [AB, BC, CD]
supports:
  - {type: fixed, at: A}
  - {type: pin, at: D}
loads:
  - {type: point, member: BC, at: 1, value: 5}
find: [rotation at B]
"""


@pytest.fixture
def solved(tmp_path):
    def run(text, old, new):
        assert old in text
        (tmp_path / "problem.yaml").write_text(text.replace(old, new), "utf-8")
        return solve(tmp_path / "problem.yaml")

    return run


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("E: 70 GPa\n  A: 400 mm^2", "EA: 28 MN"),
        ("E: 70 GPa\n  A: 400 mm^2", "AE: 28000 kN"),
        ("A: 400 mm^2", "Area: 4 cm²"),
        (
            "joints: {A: [0, 0], B: [8 m, 0], C: [4 m, 3 m]}",
            "Nodes:\n    A: (0, 0)\n    B: 8 m, 0\n    C: {x: 4, y: 3}",
        ),
        ("[4 m, 3 m]", "[4000 mm, 300 cm]"),
        ("[AB, AC, CB]", "[A-B, [A, C], {between: C–B, A: 1 A}]"),
        ("value: 4 kN, direction: right", "value: 4 kN →"),
        ("value: 4 kN, direction: right", "value: -4 kN, direction: 180°"),
        ("direction: right", "angle: 0"),
        ("roller, at: B", "Rocker, joint: B, restrains: vertical"),
        ("10 K, alpha: 18e-6 /K", "+10 °C, alpha: 18×10⁻⁶ K⁻¹"),
        ("10 K, alpha: 18e-6 /K", "18 deg F, alpha: 18e-6 1/K"),
        ("10 K, alpha: 18e-6 /K", "10 K, alpha: 10e-6 in/in/°F"),
        ("10 K, alpha: 18e-6 /K}", "T, alpha: 18e-6 per degree C}\nvalues: {T: 10 K}"),
        ("temperature, member: AB, change: 10 K, alpha: 18e-6 /K", "misfit, member: BA, value: 1.44 mm"),
        ("vertical displacement at C", "Vertical deflection of joint C"),
    ],
)
def test_spellings(solved, old, new):
    """A unit load down gives 2/3 in AB. The load strains AB by 2(8)/28000 m, and the heat by 1.44 mm."""
    (answer,) = solved(TRUSS, old, new).answers.values()
    assert (answer.value, answer.unit) == (pytest.approx(-2 / 3 * (16 / 28 + 1.44)), "mm")


@pytest.mark.parametrize(
    ("text", "old", "new", "line", "message"),
    [
        (TRUSS, "AB, AC, CB", "AB, AC", 1, "the joint `C` can move.*lacks 1 restraint"),
        (TRUSS, "roller, at: B", "roller, at: B, restrains: x", 1, "joints `B` and `C` can move.*badly arranged"),
        (TRUSS, "C: [4 m, 3 m]", "C: [8 m, 0]", 5, "`CB` has zero length"),
        (TRUSS, "C: [4 m, 3 m]", "C: [4 m, 0]", 5, "`C` lies on the member `AB`"),
        (TRUSS, "AC, CB", "AC, CD", 5, "there is no `D`"),
        (TRUSS, "AC, CB", "AC, CB, BA", 5, "two members between"),
        (TRUSS, "3 m]}", "3 m], D: [9 m, 9 m]}", 4, "No member meets the joint `D`"),
        (TRUSS, "[4 m, 3 m]", "[4,5 m, 3 m]", 4, "Write `4.5 m`"),
        (TRUSS, "10 K", "10 deg", 11, "temperature scale"),
        (TRUSS, "[4 m, 3 m]", "[4000 mm, 3]", 4, "no unit"),
        (TRUSS, "400 mm^2", "400 mm^4", 3, "an area is needed"),
        (TRUSS, "A: 400 mm^2", "I: 400 mm^4", 3, "only axial force"),
        (TRUSS, "at: C, value", "at: c, value", 10, "no joint `c`. Did you mean `C`"),
        (TRUSS, "direction: right", "direction: 30", 10, "`30 deg`"),
        (TRUSS, "direction: right", "direction: normal", 10, "cannot be `normal`"),
        (TRUSS, "point, at: C, value: 4 kN, direction: right", "moment, at: C, value: 4 kNm cw", 10, "cannot carry"),
        (TRUSS, "point, at: C, value: 4 kN", "udl, member: AB, value: 4 kN/m", 10, "only at its joints"),
        (TRUSS, "member: AB", "member: AD", 11, "no member `AD`"),
        (TRUSS, "vertical displacement at C", "rotation at C", 12, "has no rotation"),
        (TRUSS, "vertical displacement at C", "max deflection", 12, "not something that can be found"),
        (TRUSS, "find:", "method: moment-area\nfind:", 12, "for beams only"),
        (TRUSS, "find:", "redundants: [AB]\nfind:", 12, "Without these redundants the truss is unstable"),
        (TRUSS, "truss:", "trus:", 1, "Did you mean `truss`"),
        (FRAME, "CD]", "CD]\n  hinges: [A, B, C]", 1, "joints `B` and `C` can move"),
        (FRAME, "at: 1,", "at: 4,", 8, "lies off the member"),
        (FRAME, "[AB, BC,", "[AB, {between: BC, release: A},", 3, "not an end of `BC`"),
        (FRAME, "C: [3, 4]", "C: [a - b, 4]", 3, "which way the member `BC` runs.*assume"),
        (FRAME, "point, member: BC, at: 1, value: 5", "udl, member: BC, value: 2x", 8, "give `start` and `end`"),
        (FRAME, "CD]", "CD]\n  effects: [axial]", 4, "leaves out `bending`"),
        (FRAME, "pin, at: D", "spring, at: D", 6, "not a type of support"),
        (FRAME, "D}\nloads:", "B}\nloads:\n  - {type: misfit, member: AB, value: 1}", 1, "axially rigid"),
    ],
)
def test_faults(solved, text, old, new, line, message):
    with pytest.raises(ProblemError, match=message) as caught:
        solved(text, old, new)
    assert caught.value.line == line


def test_all_faults_come_in_one_run(solved):
    with pytest.raises(ProblemError) as caught:
        solved(TRUSS.replace("70 GPa", "70 kN").replace("10 K", "ten K"), "roller, at: B", "roller, at: Z")
    assert [error.line for error in caught.value.errors] == [2, 8, 11]


def test_after_a_fault_only_the_wording_of_find_is_checked(solved):
    """The support that is lost might have been at B, so nothing is said of its reaction."""
    text = TRUSS.replace("vertical displacement at C", "reaction at B, rotation at Z, max deflection")
    with pytest.raises(ProblemError) as caught:
        solved(text, "roller, at: B", "rollr, at: B")
    assert [error.line for error in caught.value.errors] == [8, 12]
    assert "not something that can be found" in caught.value.errors[1].cause


def test_every_type_of_load_has_a_reader():
    assert set(keywords.LOAD_TYPES.standard) == set(FrameLoadType)
