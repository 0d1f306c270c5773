import csv
from pathlib import Path

import pytest
import yaml
from helpers import ROOT
from pypdf import PdfReader

FOLDER = ROOT / "samples" / "assignments"
CANTILEVER = """
beam: {length: L, EI: 1000 kN*m^2}
supports: [{name: A, type: fixed, at: 0}]
loads: [{type: point, at: a, value: P}]
find: [deflection at L]
vary: {L: [2 m, 3 m], a: {from: 500 mm, to: 2.5 m, step: 1 m}, P: {from: 1 kN, to: 3 kN, step: 1 kN}}
"""


def rows(folder):
    with Path(folder, "answers.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def variants(run, text, *options, folder="out"):
    Path("varied.yaml").write_text(text)
    return run("variants", "varied.yaml", "-o", folder, "--format", "json", *options)


def numbers(row):
    return float(row["L"].split()[0]), float(row["a"].split()[0]) / 1000, float(row["P"].split()[0])


def test_the_sample_class_gets_sheets_keys_and_files_that_check_reads(run):
    arguments = [
        "variants",
        FOLDER / "varied-quiz.yaml",
        "--roster",
        FOLDER / "roster.csv",
        "-o",
        "out",
        "--engine",
        "typst",
    ]
    assert run(*arguments)[0] == 0
    assert sorted(path.name for path in Path("out/00102").iterdir()) == ["key.pdf", "problem.yaml", "sheet.pdf"]
    assert ["00102" in page.extract_text() for page in PdfReader("out/sheets.pdf").pages] == [False, True, False]
    problem = yaml.safe_load(Path("out/00102/problem.yaml").read_text())["problems"][0]
    span, a, load = (float(problem["values"][name].split()[0]) for name in "LaP")
    Path("mine.yaml").write_text(f"deflection at C: {load * a**2 * (span - a) ** 2 / (3 * 13000 * span)} m down")
    assert run("check", "out/00102/problem.yaml", "mine.yaml")[0] == 0
    before = Path("out/00102/key.pdf").read_bytes()
    assert run(*arguments)[0] == 0
    assert Path("out/00102/key.pdf").read_bytes() == before


def test_counted_variants_all_differ_and_invalid_draws_are_drawn_again(run):
    status, out, _ = variants(run, CANTILEVER, "--count", "15")
    assert (status, "share" in out) == (0, False)
    assert len({numbers(row) for row in rows("out")}) == 15  # of 18, three have the load off the beam
    for row in rows("out"):
        span, a, load = numbers(row)
        assert float(row["deflection at L (mm)"]) == pytest.approx(-load * a**2 * (3 * span - a) / 6)
    assert "have the same numbers: 1, 16." in variants(run, CANTILEVER, "--count", "16")[1]


@pytest.mark.parametrize(
    "limit", ["abs(max deflection) < L/1000", "max deflection < L/1000", "1000 |deflection at L| < L"]
)
def test_require_is_met(run, limit):
    assert variants(run, f"{CANTILEVER}require: ['{limit}', P > 1 kN]", "--count", "4")[0] == 0
    assert all(load > 1 and load * a**2 * (3 * span - a) / 6 < span for span, a, load in map(numbers, rows("out")))


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("require: [abs(max deflection) < 0.01 mm]", "line 7: No draw is valid: all 18 were tried"),
        ("require: [max deflection < 5]", "lacks a unit"),
        ("require: [Z < 5 m]", "line 7: `Z` is not"),
        ("values: {P: 1 kN}", "`P` is given twice"),
    ],
)
def test_what_cannot_be_drawn_is_explained_and_nothing_is_written(run, more, message):
    status, _, err = variants(run, CANTILEVER + more, "--count", "3")
    assert (status, message in err, Path("out").exists()) == (2, True, False), err


def test_a_late_enrolment_changes_nobody_else_and_the_seed_changes_everybody(run):
    def drawn(ids, seed):
        Path("roster.csv").write_text("\n".join(["id", *ids]))
        variants(run, CANTILEVER, "--roster", "roster.csv", "--seed", seed)
        return {row["id"]: numbers(row) for row in rows("out")}

    early = drawn("bcde", "1")
    assert early.items() < drawn("eadcb", "1").items()
    assert early != drawn("bcde", "2")


def test_a_seed_draws_the_numbers_that_it_always_has(run):
    Path("roster.csv").write_text("id\nada\n00102\n")
    variants(run, CANTILEVER, "--roster", "roster.csv", "--seed", "2026")
    assert [numbers(row) for row in rows("out")] == [(3, 2.5, 2), (3, 1.5, 1)]
    variants(run, CANTILEVER, "--count", "2")
    assert [numbers(row) for row in rows("out")] == [(3, 1.5, 2), (3, 0.5, 3)]


def test_no_name_becomes_a_formula(run):
    Path("roster.csv").write_text("id,name\n1,=1+1\n2,@x\n3,Zoë\n", "utf-8")
    variants(run, CANTILEVER, "--roster", "roster.csv")
    assert [row["name"] for row in rows("out")] == ["'=1+1", "'@x", "Zoë"]
    assert Path("out/answers.csv").read_bytes().startswith(b"\xef\xbb\xbf")


def test_solve_shows_one_draw_and_check_refuses_to_guess(run):
    Path("varied.yaml").write_text(CANTILEVER)
    Path("mine.yaml").write_text("reaction at A: 1 kN")
    status, _, err = run("solve", "varied.yaml", "--format", "md")
    assert (status, "one draw" in err) == (0, True)
    assert run("check", "varied.yaml", "mine.yaml")[0] == 2


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ("[10, 20, 30 kN]", "some lack one"),
        ("[10 kN, 30 kNN]", "Did you mean `kN`"),
        ("[-10 kN, 20 kN]", "is not positive"),
        ("10 to 40 kN", "looks like a range"),
    ],
)
def test_a_faulty_choice_is_not_passed_over(run, choices, message):
    status, _, err = variants(run, CANTILEVER.replace("{from: 1 kN, to: 3 kN, step: 1 kN}", choices), "--count", "2")
    assert (status, message in err, "line 6" in err) == (2, True, True), err


def test_choices_share_a_unit_so_that_a_bare_position_means_one_thing(run):
    text = CANTILEVER.split("vary")[0].replace("at: a, value: P", "at: 2, value: 3 kN") + "vary: {L: [2 m, 2500 mm]}"
    assert variants(run, text, "--count", "2")[0] == 0
    deflections = {row["L"]: float(value) for row in rows("out") for key, value in row.items() if "deflection" in key}
    assert deflections == pytest.approx({"2 m": -8, "2.5 m": -11})  # Pa²(3L − a)/6EI
