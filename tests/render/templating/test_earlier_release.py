"""A folder that was copied from release e3b8607. The stored copy beside this file must never be edited."""

import shutil
from pathlib import Path

import pytest
from helpers import ROOT, sample
from pypdf import PdfReader

from solvesteps.render.page.blocks import Block
from solvesteps.render.templating.releases import comparable, released_templates

ASSIGNMENT = ROOT / "samples" / "assignments" / "deflections.yaml"
QUIZ = ROOT / "samples" / "assignments" / "varied-quiz.yaml"
BEAM = sample("point-and-triangular-load")
ANSWERS = ROOT / "samples" / "answers" / BEAM.name
TRUSS = sample("truss-load-heat-and-misfit")

DOCUMENT = "wording/document.j2"
STATICS = "wording/structure-statics.j2"
LETTERHEAD = "{% macro letterhead() %}\n"
LAYOUT_EDITS = {
    "md": ("# {{ page.title", "# ME 323: {{ page.title"),
    "tex": (r"\LARGE\bfseries ", r"\LARGE\bfseries ME 323: "),
    "typ": ('weight: "bold")[', 'weight: "bold")[ME 323: '),
}

needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
pytestmark = pytest.mark.usefixtures("old_folder")


def markdown(run, problem):
    return run("solve", problem, "--format", "md", "--templates", "mine")


def built_in_markdown(run, problem):
    return run("solve", problem, "--format", "md")[1]


def edit_layout(edit, markup):
    edit(f"layout.{markup}.j2", *LAYOUT_EDITS[markup])


def edit_letterhead(edit):
    edit("wording/letterhead.j2", LETTERHEAD, f"{LETTERHEAD}Génie civil\n")


def edit_logic(edit):
    """Make a change that cannot be carried over, in the macro `body`."""
    edit(DOCUMENT, '("sheet", "full")', '("sheet",)')


def test_the_record_of_the_release_is_the_stored_copy(old_folder):
    paths = old_folder.rglob("*.j2")
    stored = {path.relative_to(old_folder).as_posix(): comparable(path.read_text("utf-8")) for path in paths}
    assert stored in released_templates()


@pytest.mark.parametrize("format", ["md", "tex"])
@pytest.mark.parametrize("problem", [ASSIGNMENT, TRUSS], ids=lambda path: path.stem)
def test_an_unedited_folder_changes_nothing(run, problem, format):
    built_in = run("solve", problem, "--format", format)[1]
    assert run("solve", problem, "--format", format, "--templates", "mine") == (0, built_in, "")


@pytest.mark.parametrize("markup", ["md", "tex"])
@pytest.mark.parametrize("problem", [ASSIGNMENT, TRUSS], ids=lambda path: path.stem)
def test_an_edited_layout_is_honoured(run, edit, problem, markup):
    edit_layout(edit, markup)
    status, page, err = run("solve", problem, "--format", markup, "--templates", "mine")
    assert (status, err) == (0, "")
    assert "ME 323: " in page


@pytest.mark.parametrize("markup", LAYOUT_EDITS)
def test_a_released_layout_knows_every_kind_of_block(old_folder, markup):
    layout = (old_folder / f"layout.{markup}.j2").read_text("utf-8")
    assert [block.kind for block in Block.__subclasses__() if f'block.kind == "{block.kind}"' not in layout] == []


@pytest.mark.parametrize("markup", [pytest.param("tex", marks=needs_latex), "typ"])
@pytest.mark.parametrize("problem", [ASSIGNMENT, TRUSS], ids=lambda path: path.stem)
def test_a_pdf_has_the_edited_layout_and_letterhead(run, edit, problem, markup):
    edit_layout(edit, markup)
    edit_letterhead(edit)
    status, _, err = run("solve", problem, "--templates", "mine", "-o", "out.pdf")
    assert (status, err) == (0, "")
    first_page = PdfReader("out.pdf").pages[0].extract_text()
    assert "ME 323" in first_page
    assert "Génie civil" in first_page


def test_a_layout_that_imports_a_released_wording_file_is_told_that_it_has_gone(run, edit):
    line = edit("layout.md.j2", "{% set inline", '{% from "wording/document.j2" import worth %}{% set inline')
    status, _, err = markdown(run, TRUSS)
    assert status == 2
    assert f"layout.md.j2, line {line}: This template fails: this release has no template wording/document.j2." in err


def test_a_letterhead_has_the_names_that_it_had(run, edit):
    blanks = "{{ detail }}, {{ marks | length }}, {{ student }}, {{ assignment.course }}, {{ problems[0].title() }}"
    edit("wording/letterhead.j2", LETTERHEAD, f"{LETTERHEAD}{blanks}\n")
    page = markdown(run, ASSIGNMENT)[1]
    assert page.startswith("full, 4, None, Mechanics of Materials, Simple span under a triangular load\n")


@pytest.mark.parametrize(
    ("problem", "file", "old", "new"),
    [
        (TRUSS, STATICS, "Take the joints in turn", "Go round 100 joints, one by one"),
        (TRUSS, STATICS, "was not needed, so it gives a check", "is spare, so it checks the **rest**"),
        (TRUSS, "wording/structure-closing.j2", "Determinacy and geometry", "Counting and measuring"),
        (ASSIGNMENT, DOCUMENT, "Worked solutions", "Model answers"),
    ],
)
def test_new_words_follow_their_sentence_and_change_nothing_else(run, edit, problem, file, old, new):
    built_in = built_in_markdown(run, problem)
    assert old in built_in
    edit(file, old, new)
    assert markdown(run, problem) == (0, built_in.replace(old, new), "")


def test_an_edit_to_a_frames_sentence_leaves_a_beams_alone(run, edit):
    edit("wording/structure-statics.j2", "Take the joints in turn", "Take the pins in turn")
    assert "Take the pins in turn" in markdown(run, TRUSS)[1]
    assert markdown(run, BEAM) == (0, built_in_markdown(run, BEAM), "")


def test_changed_logic_is_named_and_the_other_edits_are_kept(run, edit):
    edit_logic(edit)
    edit(DOCUMENT, "Worked solutions", "Model answers")
    status, page, err = markdown(run, ASSIGNMENT)
    assert (status, page) == (0, built_in_markdown(run, ASSIGNMENT).replace("Worked solutions", "Model answers"))
    assert err.count("Warning") == 1
    assert "the macro `body` (line 25)" in err
    assert "now in wording/common/document.j2" in err


def test_a_file_that_cannot_be_parsed_is_named_and_the_page_is_made(run, edit):
    line = edit(STATICS, "Take the joints in turn", "{% if %}")
    status, page, err = markdown(run, TRUSS)
    assert (status, page) == (0, built_in_markdown(run, TRUSS))
    assert f"cannot be read in the macro `step_balance` (line {line})" in err


def test_maths_that_cannot_be_typeset_is_blamed_on_the_old_file(run, edit):
    line = edit(STATICS, "Take the joints in turn", r"Take the $\unheard$ joints in turn")
    status, _, err = run("solve", TRUSS, "--templates", "mine", "--engine", "typst")
    assert status == 2
    assert f"structure-statics.j2, line {line}:" in err


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_windows_editor_makes_no_edit_of_its_own(run, edit, old_folder, encoding):
    edit_letterhead(edit)
    edit(STATICS, "Take the joints in turn", "Go round the joints")
    expected = built_in_markdown(run, TRUSS).replace("Take the joints in turn", "Go round the joints")
    for path in old_folder.rglob("*.j2"):
        path.write_text(path.read_text("utf-8").rstrip(), encoding, newline="\r\n")
    assert markdown(run, TRUSS) == (0, f"Génie civil\n\n{expected}", "")


def test_copying_into_an_old_folder_adds_the_new_files_and_both_are_used(run, edit):
    edit_layout(edit, "md")
    edit(STATICS, "Take the joints in turn", "Go round the joints")
    before = markdown(run, TRUSS)
    assert "kept the 4 that were there" in run("templates", "mine")[1]
    assert markdown(run, TRUSS) == before
    edit("wording/frame/statics.j2", "was not needed", "is spare")
    assert markdown(run, TRUSS) == (0, before[1].replace("was not needed", "is spare"), "")


def test_check_uses_the_folder(run, edit):
    edit_layout(edit, "md")
    edit_letterhead(edit)
    edit("wording/check.j2", "first goes wrong", "first slips")
    status, report, err = run("check", BEAM, ANSWERS, "--format", "md", "--templates", "mine")
    assert (status, err) == (1, "")
    assert [text for text in ("Génie civil", "ME 323: ", "first slips") if text not in report] == []


def test_variants_use_the_folder_and_warn_once(run, edit):
    edit_layout(edit, "md")
    edit_letterhead(edit)
    edit_logic(edit)
    status, _, err = run("variants", QUIZ, "--count", 3, "--format", "md", "--templates", "mine", "-o", "class")
    assert status == 0
    assert err.count("the macro `body`") == 1
    pages = [path.read_text("utf-8") for path in Path("class").glob("*/*.md")]
    assert len(pages) == 6
    assert all("Génie civil" in page and "ME 323: " in page for page in pages)
