"""Where lines and pages break."""

import io
import re
import shutil
import subprocess

import pytest
from helpers import SIMPLE, problem, sample
from markdown_it import MarkdownIt
from PIL import Image, ImageOps
from pypdf import PdfReader

from solvesteps import solve
from solvesteps.render.page.composer import Composer

needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="TeX is not installed")
needs_poppler = pytest.mark.skipif(not shutil.which("pdftoppm"), reason="Poppler is not installed")
ENGINES = ["typst", pytest.param("latex", marks=needs_tex)]
PARTS = "Find:\n(a) the slope;\n- the deflection;\n1. the rest."


def stated(statement):
    return solve(problem(SIMPLE, "loads: []", "find: [reactions]") | {"statement": statement})


def lines_of(pdf):
    text = subprocess.run(["pdftotext", "-layout", pdf, "-"], capture_output=True, check=True, text=True).stdout
    return [line.strip() for line in text.splitlines()]


def test_markdown_keeps_the_lines_of_a_statement():
    tokens = MarkdownIt().parse(stated(PARTS).to_markdown(detail="sheet"))
    (statement,) = [token for token in tokens if token.content.startswith("Find:")]
    assert [child.content for child in statement.children if child.type == "text"] == PARTS.split("\n")
    assert [child.type for child in statement.children].count("hardbreak") == 3


@needs_poppler
@pytest.mark.parametrize("engine", ENGINES)
def test_a_pdf_keeps_lines_and_numbers_whole(engine, tmp_path):
    data = " ".join(f"{'word ' * count}65 × 10⁶ mm and 20 kN/m" for count in range(12))
    lines = lines_of(stated(f"{PARTS}\n\n{data}").save(tmp_path / "sheet.pdf", detail="sheet", engine=engine))
    assert set(PARTS.split("\n")) <= set(lines)
    assert [line for line in lines if re.search(r"(65|×|10[6⁶]|20)$", line)] == []


@needs_poppler
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("lines", [0, 16, 32])
def test_no_wide_gap_is_left_before_the_diagrams(engine, lines, tmp_path):
    """A longer statement pushes the end of the working down the page."""
    source = sample("timber-cantilever").read_text("utf-8")
    statement = "\\n".join(["A line."] * (lines + 1))
    file = tmp_path / "beam.yaml"
    file.write_text(re.sub(r"(?m)^statement:.*\n", "", source) + f'statement: "{statement}"\n', "utf-8")
    pdf = solve(file).save(tmp_path / "beam.pdf", engine=engine)
    last_but_one = str(len(PdfReader(pdf).pages) - 1)
    command = ["pdftoppm", "-gray", "-r", "25.4", "-f", last_but_one, "-l", last_but_one, pdf]
    page = Image.open(io.BytesIO(subprocess.run(command, capture_output=True, check=True).stdout))
    body = ImageOps.invert(page.crop((0, 22, 210, 273)))  # a pixel is a millimetre
    assert body.getbbox()[3] > 0.55 * body.height


def test_the_last_lines_stay_together():
    composer = Composer()
    first, last = composer.blocks("".join(composer.equation(f"x = {number}") for number in range(20)))
    assert (len(first.equations), len(last.equations)) == (14, 6)
    assert not first.holds_on(13)
    assert all(map(last.holds_on, range(5)))


def test_a_box_stays_with_the_table_that_leads_to_it():
    composer = Composer()
    table, *_ = composer.blocks(composer.table([], [["a"]]) + composer.boxed("x = 1") + "\n\nMore." * 9)
    assert table.leads
