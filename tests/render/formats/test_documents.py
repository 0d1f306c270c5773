"""Whole documents, from both engines."""

import io
import os
import re
import shutil
import subprocess

import pytest
from beams import random_beam
from helpers import SAMPLES, SIMPLE, problem, sample
from pypdf import PdfReader

from solvesteps import solve
from solvesteps.errors import SolveStepsWarning
from solvesteps.render.formats import pdf_engines
from solvesteps.render.page.options import Style

needs_tex = pytest.mark.skipif(not shutil.which("pdflatex") and not os.environ.get("CI"), reason="TeX is not installed")
ENGINES = ["typst", pytest.param("latex", marks=needs_tex)]
HOSTILE = r"""50% & $x$ #1 _a_ *b* {c} \input{f} ~ ^ <i> | "q" `t` @me // [l](u) --"""


def text_of(pdf):
    return "".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)


def right_edge(pdf):
    """Of the text, in points from the page's right side."""
    words = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    return 595.28 - max(map(float, re.findall(r'xMax="([\d.]+)"', words)))


def twenty_spans():
    supports = [{"type": "roller", "at": f"{4 * i} m"} for i in range(21)]
    loads = [{"type": "point", "at": f"{4 * i + 1.5} m", "value": f"{10 + i} kN"} for i in range(20)]
    beam = {"length": "80 m", "E": "200 GPa", "I": "80e6 mm^4"}
    return {"beam": beam, "supports": supports, "loads": [*loads, {"type": "distributed", "value": "5 kN/m"}]}


CROWDED = {
    "twenty spans": twenty_spans,
    "curved loads": lambda: random_beam(20, special=True, curved=True),
    "many symbols": lambda: problem(
        "supports: [{type: fixed, at: 0}, {type: spring, at: L, k: k}]",
        "loads: [{type: point, at: a, value: P}, {type: distributed, from: a, to: b, start: w, end: w0}]",
        "assume: [a < b]",
        "find: [reactions, elastic curve, deflection at b]",
    ),
}
PROBLEMS = {path.stem: lambda path=path: path for path in SAMPLES} | CROWDED
# Lines are broken before either engine sees them, so each sample needs only one. The crowded pages get both.
BY_LATEX = [*(path.stem for path in SAMPLES[::2]), *CROWDED]
BY_TYPST = [*(path.stem for path in SAMPLES[1::2]), *CROWDED]


@needs_tex
@pytest.mark.parametrize("name", BY_LATEX)
def test_latex_has_no_overfull_line(name):
    pdf, log = pdf_engines.run_latex(solve(PROBLEMS[name]())._publication.page(Style()))
    assert re.findall("Overfull.*", log) == []
    assert "Answers" in text_of(pdf)


@pytest.mark.parametrize("name", BY_TYPST)
def test_typst_stays_inside_the_margins(name):
    pdf = pdf_engines.run_typst(solve(PROBLEMS[name]())._publication.page(Style()))
    assert "Answers" in text_of(pdf)
    if shutil.which("pdftotext"):
        assert right_edge(pdf) > 58  # the margin is 62, and punctuation may hang


def titled(text):
    return solve(problem(SIMPLE, "loads: []", "find: [reactions]") | {"title": text, "statement": text})


@pytest.mark.parametrize("engine", ENGINES)
def test_the_user_s_text_stays_text_in_a_pdf(engine, tmp_path):
    pdf = titled(HOSTILE).save(tmp_path / "100% #1.pdf", engine=engine).read_bytes()
    assert "".join(text_of(pdf).split()).count("".join(HOSTILE.split())) == 2


def test_the_user_s_text_stays_text_in_markdown():
    from markdown_it import MarkdownIt

    tokens = MarkdownIt().parse(titled("1. " + HOSTILE).to_markdown())
    plain = [[(child.type, child.content) for child in token.children] for token in tokens if token.type == "inline"]
    assert plain.count([("text", "1. " + HOSTILE)]) == 2


@needs_tex
def test_what_latex_cannot_set_goes_to_typst_with_a_warning(tmp_path):
    with pytest.warns(SolveStepsWarning, match="Typst made the PDF"):
        pdf = titled("Прогиб балки").save(tmp_path / "out.pdf").read_bytes()
    assert "Прогиб" in text_of(pdf)


def test_a_character_that_no_font_has_gets_a_warning(tmp_path):
    with pytest.warns(SolveStepsWarning, match="No font"):
        titled("\U00013000\U00016a40").save(tmp_path / "out.pdf", engine="typst")


@pytest.mark.parametrize("suffix", [".md", pytest.param(".tex", marks=needs_tex)])
def test_a_saved_source_works_when_moved_with_its_figures(suffix, tmp_path):
    solve(sample("timber-cantilever")).save(tmp_path / "here" / f"Übung (1) & 2{suffix}")
    moved = (tmp_path / "here").rename(tmp_path / "there")
    source = next(moved.glob(f"*{suffix}")).rename(moved / f"key{suffix}")
    figures = re.findall(r"[({]([\w-]+/[\w-]+\.(?:svg|pdf))[)}]", source.read_text("utf-8"))
    assert len(figures) == 4
    assert all((moved / figure).is_file() for figure in figures)
    if suffix == ".tex":
        subprocess.run(["pdflatex", "-halt-on-error", source.name], cwd=moved, check=True, capture_output=True)
        assert "Timber" in text_of((moved / "key.pdf").read_bytes())


def test_github_s_flavour_fences_the_maths():
    page = solve(sample("timber-cantilever")).to_markdown(flavour="github")
    assert "```math" in page
    assert "$$" not in page


def test_jupyter_gets_the_page_with_its_figures_inside():
    assert solve(sample("timber-cantilever"))._repr_markdown_().count("](data:image/svg+xml;base64,") == 4


def test_a_sheet_lists_the_loads_that_its_sketch_has_no_room_to_label(tmp_path):
    loads = [{"type": "point", "at": i + 1, "value": 700 + i} for i in range(60)]
    supports = [{"type": "pin", "at": 0}, {"type": "roller", "at": 61}]
    solution = solve({"beam": {"length": 61}, "supports": supports, "loads": loads, "find": ["reactions"]})
    text = solution.save(tmp_path / "sheet.md", detail="sheet").read_text()
    assert all(f"${700 + i}$" in text for i in range(60))
