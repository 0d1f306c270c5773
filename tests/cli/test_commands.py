import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import ROOT, SAMPLES, parsed, sample

from solvesteps.errors import VerificationError
from solvesteps.model.methods import Method
from solvesteps.model.notation import PRESETS

MODEL = sample("point-and-triangular-load")
STARTERS = sorted((ROOT / "templates" / "starters").iterdir())


def test_with_no_options_it_writes_a_pdf_here_and_prints_the_answers(run, monkeypatch):
    monkeypatch.setenv("PATH", "")
    status, out, err = run("solve", MODEL)
    assert (status, err) == (0, "")
    assert "-10.99 mm" in out
    assert [path.name for path in Path().iterdir()] == ["point-and-triangular-load.pdf"]


@pytest.mark.parametrize(("format", "start"), [("md", "# Point load"), ("tex", r"\documentclass"), ("json", "{")])
def test_text_goes_to_standard_output_and_nothing_else_is_made(run, format, start):
    status, out, err = run("solve", MODEL, "--format", format)
    assert (status, err, list(Path().iterdir())) == (0, "", [])
    assert out.startswith(start)
    assert "includegraphics" not in out
    assert "![" not in out


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_json_has_exact_text_that_sympy_reads(run, path):
    output = json.loads(run("solve", path, "--format", "json")[1])
    assert output["schema"] == 1
    solved = output["problems"][0]
    roots = [step for step in solved["steps"] if step["kind"] == "root"]
    for result in [*solved["answers"].values(), *roots]:
        number = parsed(result["exact"])
        assert result["value"] is None or float(number) == pytest.approx(result["value"])


def test_a_symbol_left_in_an_answer_stands_for_a_whole_quantity(run):
    _, out, _ = run("solve", sample("overhang-in-terms-of-ei"), "--format", "json")
    answers = json.loads(out)["problems"][0]["answers"]
    assert answers["deflection at C"] == {"exact": "-15552/(5*E*I)", "value": None, "unit": "kip*ft^3"}
    assert answers["reaction at B"] == {"exact": "-4", "value": -4, "unit": "kip"}


@pytest.mark.parametrize("starter", STARTERS, ids=lambda path: path.stem)
def test_a_starter_file_solves_and_is_never_overwritten(run, starter):
    assert run("new", starter.stem)[1] == starter.read_text("utf-8")
    assert run("new", starter.stem, "-o", "mine.yaml")[0] == 0
    assert run("new", "-o", "mine.yaml")[0] == 2
    assert run("solve", "mine.yaml", "--format", "md")[0] == 0


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("at: 1.5 m", "at: 7 m", ["line 8", "7 m"]),
        ("20 kN}", "20 kN/m}", ["line 8", "force"]),
        ("loads:", "laods:", ["line 7", "loads"]),
        (
            "pin, at: 0}\n  - {name: B, type: roller",
            "guided, at: 0}\n  - {name: B, type: guided",
            ["line 4", "unstable"],
        ),
    ],
)
def test_bad_input_gets_status_2_and_its_place(run, old, new, words):
    Path("bad.yaml").write_text(MODEL.read_text().replace(old, new))
    status, out, err = run("solve", "bad.yaml")
    assert (status, out) == (2, "")
    assert all(word in err for word in ["bad.yaml", *words])


@pytest.mark.parametrize(
    "arguments",
    [
        ["missing.yaml"],
        [MODEL, "-o", "out.docx"],
        [MODEL, "-o", "out.md", "--format", "tex"],
        [MODEL, "--notation", "x"],
    ],
)
def test_a_bad_call_gets_status_2_and_writes_nothing(run, arguments):
    status, _, err = run("solve", *arguments)
    assert (status, list(Path().iterdir())) == (2, [])
    assert "Traceback" not in err


def test_no_output_overwrites_the_input(run):
    Path("beam.json").write_text(MODEL.read_text())
    assert run("solve", "beam.json", "-o", "./beam.json")[0] == 2
    assert Path("beam.json").read_text() == MODEL.read_text()


@pytest.mark.parametrize("fault", [OSError(28, "No space left on device"), KeyboardInterrupt()])
def test_a_failed_write_leaves_the_earlier_file_whole(run, monkeypatch, fault):
    Path("out.json").write_text("earlier")

    def half_written(path, content):
        with path.open("wb") as file:
            file.write(content[:10])
        raise fault

    monkeypatch.setattr(Path, "write_bytes", half_written)
    assert run("solve", MODEL, "-o", "out.json")[0] != 0
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"out.json": "earlier"}


def test_a_solution_that_fails_its_check_gets_status_3_and_no_document(run, monkeypatch):
    def disagree(trace):
        raise VerificationError("a reaction differs")

    monkeypatch.setattr("solvesteps.verification.stiffness.compare_beam.compare_beam", disagree)
    status, _, err = run("solve", MODEL)
    assert (status, list(Path().iterdir())) == (3, [])
    assert "a reaction differs" in err


@pytest.mark.parametrize(
    ("arguments", "spared"),
    [
        (["--help"], ["sympy", "jinja2", "matplotlib", "solvesteps.algebra", "solvesteps.pipeline"]),
        (["--version"], ["yaml"]),
        (["solve", MODEL, "--format", "md"], ["matplotlib"]),
        (["solve", MODEL, "--format", "json"], ["jinja2"]),
    ],
)
def test_slow_libraries_are_imported_only_when_needed(arguments, spared):
    command = [sys.executable, "-X", "importtime", "-m", "solvesteps", *arguments]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "solvesteps.cli" in imports
    assert [module for module in spared if f" {module}" in imports] == []


def test_the_help_names_every_method_notation_and_starter(run):
    solve_help = "".join(run("solve", "--help")[1].split())  # a name may be broken at its hyphen
    assert [name for name in [*Method, *PRESETS] if name not in solve_help] == []
    new_help = run("new", "--help")[1]
    assert [starter.stem for starter in STARTERS if starter.stem not in new_help] == []


def test_a_damaged_cache_of_templates_costs_only_time(tmp_path):
    command = [sys.executable, "-m", "solvesteps", "solve", MODEL, "--format", "md"]
    environment = os.environ | dict.fromkeys(("TMPDIR", "TEMP"), str(tmp_path))
    first = subprocess.run(command, env=environment, capture_output=True, check=True).stdout
    cached = list(tmp_path.rglob("*.cache"))
    for path in cached:
        path.write_bytes(path.read_bytes()[:20])
    assert cached
    assert subprocess.run(command, env=environment, capture_output=True, check=True).stdout == first
