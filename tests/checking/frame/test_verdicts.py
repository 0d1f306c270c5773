"""`check` and `variants` on trusses and frames. The wrong values were worked by hand."""

import csv

import pytest
import yaml
from helpers import sample
from typer.testing import CliRunner

from solvesteps import solve
from solvesteps.checking.blank_answer_file import names_to_ask
from solvesteps.checking.choose_checker import checker_for
from solvesteps.checking.common.answer_file import entries_in
from solvesteps.cli import app
from solvesteps.reading.problem_source import ProblemSource

TRUSS, FRAME = "truss-load-heat-and-misfit", "frame-with-three-effects"
DROP = "vertical displacement at E"


def marked(name, text, reveal=False):
    entries = entries_in(text)
    checker = checker_for(ProblemSource.of(sample(name)), [each.name for each in entries], 0.01)
    return {each.name: each for each in checker.mark(entries, reveal).results}


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        (TRUSS, "Ax: 24 kN left\nR_D: 21000 N\nF_BA: 40 kN (C)\nCF: 35 tension\nforce in CE: 0\nn_FC: -5/9"),
        (TRUSS, f"{DROP}: 3.87 mm down\nv_E: -0.00387\nhorizontal displacement at F: 0.933 mm to the right"),
        (FRAME, "M_AB(x): 17.2x - 2.4x^2\nN1(x1): 6.4x1 - 22.9\nm2(x2): 4x/9\nJ1: 35.3\nEI: 9000 kN m^2"),
        (
            "portal-frame",
            "Δ10: 46.3 mm\nf11: 0.00378\nX1: -12.26 kN\nM1_s0(x1): 15x\nhorizontal displacement at B: 220/EI",
        ),
        ("three-hinged-frame", "A_x: wL^2/8h\nM1(x1): -wL^2 x/(8h)"),
    ],
)
def test_right_lines(name, lines):
    assert {key: each.verdict for key, each in marked(name, lines).items() if each.verdict != "correct"} == {}


@pytest.mark.parametrize(
    ("name", "line", "diagnosis"),
    [
        (TRUSS, "force in AB: 40 kN", "sign"),
        (TRUSS, f"{DROP}: 3.866 mm up", "sign"),
        (TRUSS, f"{DROP}: -3.866", "units"),
        (TRUSS, f"{DROP}: 4.612 mm down", "temperature-left-out"),  # 2.390 + 2.222
        (TRUSS, f"{DROP}: 5.359 mm down", "temperature-sign"),
        (TRUSS, f"{DROP}: 1.643 mm down", "misfit-left-out"),
        (TRUSS, f"{DROP}: 0.579 mm up", "misfit-sign"),
        (TRUSS, f"{DROP}: 2.224 m down", "units"),  # 4 mm taken as 4 m
        (TRUSS, f"{DROP}: 3.925 mm down", "one-stiffness"),  # BC gives 0.2370 for 0.1778
        (TRUSS, f"{DROP}: 3.056 mm down", "term-missing"),  # CD's 0.8102
        (TRUSS, f"{DROP}: 2.940 mm down", "term-sign"),  # AB's 0.4630, twice
        (TRUSS, f"{DROP}: 6.169 mm down", "signs-dropped"),
        (TRUSS, "D_y: 15 kN", "load-missing"),  # 45(4)/12
        (TRUSS, "force in AB: -30 kN", "sine-for-cosine"),  # 24/0.8
        (TRUSS, "force in AB: -17 kN", None),
        ("truss-by-castigliano", "vertical displacement at C: -845.3", "ei-left-out"),
        ("truss-by-castigliano", "vertical displacement at C: 0.02685 in down", "length-left-out"),  # 584/6/43500 ft
        (FRAME, "Delta_shear: 59.26e-6", "form-factor"),
        (FRAME, "M1(x1): 28 - 5.2x - 2.4x^2", "other-origin"),
    ],
)
def test_diagnoses(name, line, diagnosis):
    (result,) = marked(name, line).values()
    assert (result.verdict, result.diagnosis) == ("wrong", diagnosis)


def test_an_effect_left_out():
    """Bending gives PL³/3EI = 0.9 mm, and shear 1.2PL/GA = 0.36 mm more."""
    problem = """frame: {E: 10 GPa, G: 0.5 GPa, I: 1e8 mm^4, A: 18000 mm^2, effects: [bending, shear],
  joints: {A: [0, 0], B: [1 m, 0]}, members: [AB]}
supports: [{type: fixed, at: A}]
loads: [{type: point, at: B, value: 2.7 kN}]"""
    entries = entries_in("deflection at B: 0.9 mm down")
    checker = checker_for(ProblemSource.of(yaml.safe_load(problem)), ["deflection at B"], 0.01)
    assert checker.mark(entries, False).results[0].diagnosis == "effect-left-out"


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        (TRUSS, "D_y: 18 kN\nA_y: 27 kN\nforce in CD: 30 kN C\nforce in ED: 24 kN"),
        (TRUSS, "force in AB: -50 kN\nforce in BF: 30 kN"),  # by joint B, which the page takes last
        (FRAME, "M2(x2): 20x\nJ2: 23.7"),  # (4/9)(20)(8/3)
        ("portal-frame", "f11: 0.005\nX1: -9.267\nA_x: -5.733"),
    ],
)
def test_a_wrong_line_is_carried(name, lines):
    first, *others = (each.verdict for each in marked(name, lines).values())
    assert (first, set(others)) == ("wrong", {"carried"})


def test_right_values_are_given_only_on_request():
    assert marked(TRUSS, "force in CD: -30")["force in CD"].right == ""
    result = marked(TRUSS, "force in CD: -30", reveal=True)["force in CD"]
    assert result.right == "-35 kN" and result.step.startswith("joint D")


def test_unreadable_lines():
    results = marked(TRUSS, "force in AD: 3 kN\nA_x: 24 kN down\nD_y: 21 m")
    assert [each.verdict for each in results.values()] == ["wrong", "unreadable", "unreadable"]


def test_the_blank_sheet_follows_the_solution():
    names = names_to_ask(checker_for(ProblemSource.of(sample(TRUSS)), [], 0.01))
    assert names.index("D_y") < names.index("force in AB") < names.index("n_AB") < names.index(DROP)


def test_variants(tmp_path):
    text = sample(TRUSS).read_text().replace("change: 35 K", "change: T").replace("45 kN", "P")
    ranges = "vary: {T: {from: 10 K, to: 50 K, step: 10 K}, P: [30 kN, 60 kN, 900 kN]}\n"
    (tmp_path / "truss.yaml").write_text(f"{text}{ranges}require: [abs({DROP}) < 10 mm, force in CF > 0]\n")
    arguments = ["variants", tmp_path / "truss.yaml", "--count", 2, "--format", "md", "-o", tmp_path / "class"]
    assert CliRunner().invoke(app, list(map(str, arguments))).exit_code == 0
    for row in csv.DictReader((tmp_path / "class/answers.csv").read_text("utf-8-sig").splitlines()):
        load = float(row["P"].split()[0])
        assert load < 900 and row["T"].endswith("0 K")
        assert float(row["force in CD (kN)"]) == pytest.approx(-(4 * load + 72) / 12 / 0.6)
        assert solve(tmp_path / "class" / row["id"] / "problem.yaml").answers[DROP].value < 0


TIE = """frame:
  E: 1000 ksi
  I: 144 in^4
  joints: {A: [0, 0], B: [4 ft, 0], D: [4 ft, 3 ft]}
  members: [AB, {between: [D, B], type: bar, A: 1 in^2}]
supports: [{type: fixed, at: A}, {type: pin, at: D}]
loads: [{type: point, at: B, value: 1 kip}, {type: point, at: B, value: 2 kip left}]
find: [vertical displacement at B]"""
POST = """truss: {EA: 1000 kip, joints: {A: [0, 0], B: [10 ft, 0]}, members: [AB]}
supports: [{type: pin, at: A}, {type: roller, at: B}]
loads: [{type: point, at: B, value: 5 kip, direction: right}]
find: [horizontal displacement at B]"""


def judged(problem, line):
    entries = entries_in(line)
    return (
        checker_for(ProblemSource.of(yaml.safe_load(problem)), [entries[0].name], 0.01).mark(entries, False).results[0]
    )


@pytest.mark.parametrize("line", ["horizontal displacement at B: 0.6 in right", "Δ_B: 0.6 in to the right"])
def test_inches_before_a_direction(line):
    assert judged(POST, line).verdict == "correct"  # PL/AE = 5 × 120/1000


def test_a_tie_left_out_is_not_blamed_on_the_members_stiffnesses():
    """The beam gives L³/3EI = 64/3000 of f₁₁, and the tie L/AE = 3/1000."""
    assert judged(TIE, "f11: 0.02133").diagnosis == "term-missing"
