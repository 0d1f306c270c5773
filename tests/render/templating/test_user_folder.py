"""A folder that `solvesteps templates` has made, and that an instructor has edited."""

import shutil
from pathlib import Path

import pytest
from helpers import sample

TRUSS = sample("truss-load-heat-and-misfit")
STATICS = "wording/frame/statics.j2"
SENTENCE = "Take the joints in turn"
LETTERHEAD = "{% macro letterhead() %}\n"

pytestmark = pytest.mark.usefixtures("new_folder")


def markdown(run):
    return run("solve", TRUSS, "--format", "md", "--templates", "mine")


def test_only_templates_are_copied():
    assert {path.suffix for path in Path("mine").rglob("*") if path.is_file()} == {".j2"}
    assert not Path("mine/releases").exists()


def test_an_unedited_folder_changes_nothing(run):
    assert markdown(run) == (0, run("solve", TRUSS, "--format", "md")[1], "")


def test_one_sentence_and_the_letterhead_change_with_no_python(run, edit):
    edit(STATICS, SENTENCE, "Take 100% of the joints")
    edit("wording/letterhead.j2", LETTERHEAD, f"{LETTERHEAD}School of R&D\n")
    Path("mine/wording/frame/problem.j2").unlink()
    status, page, err = run("solve", TRUSS, "--format", "tex", "--templates", "mine")
    assert (status, err) == (0, "")
    assert r"Take 100\% of the joints" in page
    assert r"School of R\&D" in page


def test_copying_again_keeps_edits_and_restores_what_is_missing(run, edit):
    edit(STATICS, SENTENCE, "Go round the joints")
    Path("mine/layout.md.j2").unlink()
    assert "Wrote 1 template" in run("templates", "mine")[1]
    assert "Go round the joints" in markdown(run)[1]


def test_a_file_may_hold_just_one_macro(run):
    Path("mine", STATICS).write_text("{% macro take_joints_in_turn() %}Go round the joints.{% endmacro %}")
    status, page, err = markdown(run)
    assert (status, err) == (0, "")
    assert "Go round the joints." in page


@pytest.mark.parametrize(
    ("changed", "warning"),
    [
        ("take_joints_in_turn(order)", "it must be `take_joints_in_turn()`"),
        ("take_joints()", "no built-in macro has that name"),
    ],
)
def test_a_macro_that_does_not_fit_is_named_and_gives_way(run, edit, changed, warning):
    line = edit(STATICS, "take_joints_in_turn()", changed)
    status, page, err = markdown(run)
    assert (status, page) == (0, run("solve", TRUSS, "--format", "md")[1])
    assert f"(line {line}) is not used: {warning}" in err


def test_a_misnamed_file_is_named(run):
    Path("mine", STATICS).rename("mine/wording/frame/static.j2")
    status, _, err = markdown(run)
    assert status == 0
    assert "static.j2 is not used" in err


@pytest.mark.parametrize(
    "mistake",
    ["{% if %}", "{{ nothing.here }}", "{{ ''.__class__.__mro__ }}", "{{ 1 / 0 }}", "$\\unheard x$", "one $ sign"],
)
def test_a_mistake_in_a_template_is_reported_with_its_line(run, edit, mistake):
    line = edit(STATICS, SENTENCE, mistake)
    status, _, err = run("solve", TRUSS, "--templates", "mine", "--engine", "typst")
    assert status == 2
    assert f"statics.j2, line {line}:" in err


def test_text_outside_a_macro_is_not_lost_in_silence(run, edit):
    line = edit("wording/letterhead.j2", "{% endmacro %}", "{% endmacro %}Civil Engineering")
    status, _, err = markdown(run)
    assert status == 2
    assert f"letterhead.j2, line {line}: Text outside a macro" in err


def test_a_latex_layout_is_never_silently_dropped(run, edit, monkeypatch):
    line = edit("layout.tex.j2", r"\begin{document}", "\\unheardof\n\\begin{document}")
    if shutil.which("pdflatex"):
        status, _, err = run("solve", TRUSS, "--templates", "mine")
        assert status == 2
        assert f"layout.tex.j2, line {line}:" in err
    monkeypatch.setenv("PATH", "")
    status, _, err = run("solve", TRUSS, "--templates", "mine")
    assert status == 2
    assert "needs pdflatex" in err
    status, _, err = run("solve", TRUSS, "--templates", "mine", "--engine", "typst")
    assert status == 0
    assert "layout.tex.j2 is not used" in err
