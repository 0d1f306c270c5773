"""Assignments, levels of detail and notations."""

import json
import re
from pathlib import Path

import pytest
from helpers import ROOT, SAMPLES, SIMPLE, problem, sample
from pypdf import PdfReader

from solvesteps import ProblemError, solve

ASSIGNMENT = ROOT / "samples" / "assignments" / "deflections.yaml"
MODEL = sample("point-and-triangular-load")
UNIFORM = problem(SIMPLE, "loads: [{type: distributed, value: p}]", "method: singularity")


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


@pytest.mark.parametrize("engine", ["typst", "auto"])
def test_a_key_has_a_page_for_each_problem_under_running_heads(run, engine):
    assert run("solve", ASSIGNMENT, "--detail", "key", "--paper", "letter", "--engine", engine, "-o", "key.pdf")[0] == 0
    texts = pages("key.pdf")
    assert 4 <= len(texts) <= 5
    assert "40 marks" in texts[0]
    assert all("Mechanics of Materials" in text and text.endswith(str(number)) for number, text in enumerate(texts, 1))
    assert round(PdfReader("key.pdf").pages[0].mediabox.width) == 612


def test_json_has_every_problem(run):
    assert len(json.loads(run("solve", ASSIGNMENT, "--format", "json")[1])["problems"]) == 4


def test_all_errors_come_in_one_run_each_with_its_problem(run):
    Path("off.yaml").write_text(MODEL.read_text().replace("at: 1.5 m", "at: 9 m"))
    inline = "{beam: {length: 2}, supports: [{type: pin, at: 0}]}"
    Path("set.yaml").write_text(f"corse: X\nproblems:\n  - off.yaml\n  - {inline}\n  - absent.yaml\n  - set.yaml\n")
    status, _, err = run("solve", "set.yaml")
    starts = [
        "set.yaml, line 1: `corse`",
        "off.yaml, line 8: Problem 1",
        "set.yaml, line 4: Problem 2: The beam is unstable",
    ]
    starts += [
        "set.yaml, line 5: Problem 3: There is no file",
        "set.yaml, line 6: Problem 4: `set.yaml` is an assignment",
    ]
    assert status == 2
    assert [line[: len(start)] for line, start in zip(err.splitlines(), starts, strict=True)] == starts


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_each_level_of_detail_is_shorter_than_the_last(path):
    solution = solve(path)
    full, key, answers, sheet = (solution.to_markdown(detail=each) for each in ("full", "key", "answers", "sheet"))
    assert len(full) > len(key) > len(answers)
    assert "$$" not in sheet
    assert "|" not in sheet


@pytest.mark.parametrize("format", ["md", "json", "pdf"])
def test_a_sheet_gives_nothing_away(run, format):
    out = run("solve", MODEL, "--detail", "sheet", "--format", format, "--engine", "typst")[1]
    assert not re.search(r"22\.5|45/2|10\.99", out + ("".join(pages(f"{MODEL.stem}.pdf")) if format == "pdf" else ""))


def test_digits(run):
    assert r"-10.9917\ \mathrm{mm}" in run("solve", MODEL, "--format", "md", "--digits", "6")[1]
    assert r"-11.0\ \mathrm{mm}" in run("solve", MODEL, "--format", "md", "--digits", "3")[1]


@pytest.mark.parametrize(
    ("notation", "lines"),
    [
        ("hibbeler", [r"q(x) = \frac{pL}{2}", r"V(x) = \int q", r"A_{y}", r"v_{\max} = -\frac{5pL"]),
        ("shigley", [r"q(x) = \frac{pL}{2}", r"R_{A}", r"y_{\max} = -\frac{5pL"]),
        ("beer", [r"w(x) = -\frac{pL}{2}", r"V(x) = -\int w", r"y_{\max} = -\frac{5pL"]),
        ("gere", [r"q(x) = -\frac{pL}{2}", r"V(x) = -\int q", r"v_{\max} = -\frac{5pL"]),
        ("crandall", [r"V(x) = -\int q", r"M_{b}(x) = -\int V", r"EI\,\phi(x)", "c_{1} = -"]),
        ("german", [r"Q(x) = -\int q", r"EI\,w'' = -M", r"w_{\max} = \frac{5pL"]),
        (
            {
                "preset": "gere",
                "deflection": "δ",
                "deflection_positive": "down",
                "constant": "k1",
                "shear_sign": "-dM/dx",
            },
            [r"V(x) = \int q", r"\delta_{\max} = \frac{5pL", r"k_{1} = \frac{pL^{3}}{24}"],
        ),
    ],
)
def test_a_notation_changes_letters_and_signs(notation, lines):
    page = solve(UNIFORM | {"notation": notation}).to_markdown()
    assert [line for line in lines if line not in page] == []


@pytest.mark.parametrize("notation", [{"deflection": "q"}, {"slope": "angle"}, {"load_positive": "left"}, "hibler"])
def test_a_notation_that_cannot_be_is_refused(notation):
    with pytest.raises(ProblemError):
        solve(UNIFORM | {"notation": notation})
