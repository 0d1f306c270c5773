"""The printer, the line breaker and the translator."""

import re
from fractions import Fraction

import pytest
from helpers import SAMPLES, SIMPLE, problem

from solvesteps import solve
from solvesteps.errors import OutputError
from solvesteps.render.typeset import line_breaking
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.text_width import width
from solvesteps.render.typeset.typst_maths import to_typst

BAD_MANNERS = re.compile(r"\+ -|- -|\\cdot|x\^\{1\}|(?<![\d.,{^_-])1(?:x|\\langle|[A-Z])|[a-z$)]\.[A-Z]|\{\{|None")


@pytest.mark.parametrize(
    ("value", "latex"),
    [
        ("77.625", "77.625"),
        ("2/3", "0.6667"),
        ("2.96999", "2.96999"),
        ("2.9699999", "2.970"),
        ("9.9999999", "10.00"),
        ("13000", r"13\,000"),
        ("123456.78", r"123\,457"),
        ("2e8", r"200\times10^{6}"),
        ("65e-6", r"65\times10^{-6}"),
    ],
)
def test_decimals_are_exact_if_they_end_soon_and_otherwise_have_four_figures(value, latex):
    assert Decimals().latex(Fraction(value)) == latex


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_a_page_has_none_of_a_computer_s_habits(path):
    assert BAD_MANNERS.findall(solve(path).to_markdown()) == []


def test_a_long_line_breaks_at_its_outer_signs_and_loses_nothing():
    latex = "M(x) = " + " - ".join(rf"\frac{{{n}}}{{6}}\langle x - {n}\rangle^{{3}}" for n in range(1, 30))
    rows = line_breaking.lines(latex, 30)
    assert " ".join(rows) == latex
    assert all(width(row) <= 30 and row.count("langle") == row.count("rangle") for row in rows)


def test_the_translator_raises_on_what_it_does_not_know():
    assert to_typst(r"\frac{wL^{2}}{8}") == "frac(w attach(L, t: 2), 8)"
    for latex in (r"\input{x}", r"\frac{1}", "a # b", "{a"):
        with pytest.raises(OutputError):
            to_typst(latex)


def test_the_page_s_letters_give_way_to_the_user_s():
    loads = "loads: [{type: distributed, value: q}, {type: moment, at: 0, value: M_A, direction: cw}]"
    page = solve(problem("supports: [{name: A, type: fixed, at: L}]", loads), "singularity").to_markdown()
    assert "p(x) = " in page
    assert "M_{R,A} = " in page


def test_steep_slopes_get_a_caution():
    def page(load):
        beam = "beam: {length: 2, EI: 100}"
        return solve(
            problem(beam, SIMPLE.replace("L", "2"), f"loads: [{{type: point, at: 1, value: {load}}}]")
        ).to_markdown()

    # The slope PL²/16EI passes 4.7° at P = 32.8.
    assert "Caution" not in page(32)
    assert "Caution" in page(34)
