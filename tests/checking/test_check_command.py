import io
import json
import sys
from pathlib import Path

import pytest
from helpers import ROOT, SAMPLES, sample
from pypdf import PdfReader

from solvesteps.checking.beam.diagnosis import BeamDiagnoser, BeamDiagnosis

MODEL = sample("point-and-triangular-load")
SHEETS = ROOT / "samples" / "answers"


@pytest.mark.parametrize(
    ("name", "first", "code"),
    [
        ("point-and-triangular-load", "reaction at B", "triangle-centroid"),
        ("opposing-coordinates", "C1", "no-minus-in-continuity"),
    ],
)
def test_the_sample_sheets(run, name, first, code):
    status, out, _ = run("check", sample(name), SHEETS / f"{name}.yaml", "--format", "json")
    report = json.loads(out)
    assert (status, report["schema"], report["first_wrong"], report["results"][first]["diagnosis"]) == (
        1,
        1,
        first,
        code,
    )


def test_piped_output_is_plain_and_the_tolerance_can_be_set(run):
    Path("mine.yaml").write_text("C1: -79\n")
    status, out, _ = run("check", MODEL, "mine.yaml")
    assert (status, "\x1b" in out, out.startswith("-> wrong")) == (1, False, True)
    assert run("check", MODEL, "mine.yaml", "--tolerance", "2%")[0] == 0
    assert run("check", MODEL, "mine.yaml", "--tolerance", "0.5")[0] == 2


def test_a_terminal_gets_colour(run, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True, raising=False)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    Path("mine.yaml").write_text("'[bold]': 1\n")
    out = run("check", MODEL, "mine.yaml")[1]
    assert "\x1b[" in out
    assert "[bold]" in out


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_every_name_of_a_blank_sheet_can_be_read(run, path, monkeypatch):
    # The causes of so many wrong lines would take long to seek, and are not what is tested.
    monkeypatch.setattr(BeamDiagnoser, "diagnose", lambda *_: BeamDiagnosis(None))
    monkeypatch.setattr("solvesteps.checking.frame.mistakes.MOST_TRIED", 1)
    names = [line for line in run("check", path, "--blank")[1].splitlines() if not line.startswith("#")]
    Path("mine.yaml").write_text("".join(f"{name} 0\n" for name in names))
    results = json.loads(run("check", path, "mine.yaml", "--format", "json", "--reveal")[1])["results"]
    assert len(results) == len(names) > 3
    assert [name for name, result in results.items() if result["verdict"] == "unreadable"] == []


def test_with_no_file_the_lines_are_asked_for(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO("20 kN\n\n\n\n22.5x\n"))
    status, out, asked = run("check", MODEL, "--format", "json")
    assert "reaction at B: " in asked
    assert (status, {k: v["verdict"] for k, v in json.loads(out)["results"].items()}) == (
        1,
        {"reaction at B": "correct", "M(x)": "wrong"},
    )


def test_a_report_keeps_the_student_s_text_as_text(run):
    Path("mine.yaml").write_text("C1: 77.6\n'$a_1$ #x': '\\input{f} *b*'\n")
    assert run("check", MODEL, "mine.yaml", "-o", "report.pdf", "--engine", "typst")[0] == 1
    text = PdfReader("report.pdf").pages[0].extract_text()
    assert all(words in text for words in ("first goes wrong at C1", "$a_1$ #x", r"\input{f} *b*"))
    run("check", MODEL, "mine.yaml", "-o", "report.md")
    assert r"\$a\_1\$ \#x" in Path("report.md").read_text()


def test_one_problem_of_an_assignment(run):
    Path("mine.yaml").write_text("reaction at B: 5P/16\n")
    assignment = ROOT / "samples" / "assignments" / "deflections.yaml"
    assert run("check", assignment, "mine.yaml", "--problem", "4")[0] == 0
    status, _, err = run("check", assignment, "mine.yaml")
    assert (status, "--problem" in err) == (2, True)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_an_answer_file_saved_on_windows(run, encoding):
    Path("mine.yaml").write_bytes("slope at A: 0.342° cw\r\nreaction at A: 22,5 kN\r\n".encode(encoding))
    assert run("check", MODEL, "mine.yaml")[0] == 0
