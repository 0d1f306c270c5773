"""Sheets, keys and answers stand alone."""

import random
import re
from fractions import Fraction

import pytest
import yaml
from helpers import CANTILEVER, SIMPLE, problem, sample

from solvesteps import solve
from solvesteps.errors import ProblemError
from solvesteps.render.page.marks import shared_out
from solvesteps.render.page.options import Style

SPAN = "supports: [{name: A, type: pin, at: 0}, {name: B, type: roller, at: 4 m}]"
LOADED = "loads: [{type: distributed, value: w}]"


def words_of(source, detail, folder):
    """The text of a document that has its figures, with the markup of its maths taken out."""
    text = solve(source).save(folder / "page.md", detail=detail).read_text("utf-8")
    return re.sub(r"\\mathrm|[${}]", "", text).replace("\\ ", " ")


def from_sample(name, **keys):
    return yaml.safe_load(sample(name).read_text("utf-8")) | keys


@pytest.mark.parametrize(
    ("lines", "data"),
    [
        (
            [
                "beam: {length: 4 m, E: 70 GPa, section: {shape: circle, diameter: 50 mm},"
                " segments: [{from: 1 m, to: 3 m, E: 200 GPa, section: {shape: circle, diameter: 80 mm}}]}",
                SPAN,
            ],
            ["80 mm from x = 1 m to x = 3 m, and 50 mm elsewhere", "200 GPa", "70 GPa", "to the right from A"],
        ),
        (
            [
                "beam: {length: 4 m, E: 9 GPa, I: 2e8 mm^4, segments: [{from: 0, to: 1 m, EI: 700 kN*m^2}]}",
                SPAN,
            ],
            ["EI = 700 kN", "E = 9 GPa"],
        ),
        (
            [
                "beam: {length: 6 m, EI: 900 kN*m^2, hinges: [2 m]}",
                "supports: [{type: fixed, at: 0}, {type: spring, at: 3 m, k: 45 kN/m},"
                " {type: pin, at: 6 m, settlement: 7 mm, k_rotation: 80 kN*m}]",
            ],
            ["hinge at x = 2 m", "B has stiffness 45 kN/m", "C settles by 7 mm", "80 kN\\,m per radian"],
        ),
    ],
)
def test_a_sheet_gives_in_words_what_is_not_a_dimension_or_a_load(lines, data, tmp_path):
    sheet = words_of(problem(*lines, "loads: [{type: distributed, value: 2 kN/m}]"), "sheet", tmp_path)
    assert [datum for datum in data if datum not in sheet] == []


def test_a_sheet_has_the_assumptions_and_the_hinges_of_a_frame(tmp_path):
    beam = problem(SIMPLE, "loads: [{type: point, at: a, value: P}]", "assume: [a < L/2]")
    assert "Assume a < L/2." in words_of(beam, "sheet", tmp_path)
    assert "hinge at C" in words_of(sample("three-hinged-frame"), "sheet", tmp_path)


def test_answers_say_where_their_coordinates_start():
    coordinates = "coordinates: [{from: A, to: C}, {from: B, to: C}]"
    load = "loads: [{type: point, at: C, value: P}]"
    source = problem(SIMPLE, "points: {C: L/3}", load, coordinates, "method: piecewise", "find: [elastic curve]")
    for detail in ("answers", "sheet"):
        assert "$x_{2}$ is measured to the left from $B$" in solve(source).to_markdown(detail=detail)
    assert "measured" not in solve(source | {"find": ["slope at A"]}).to_markdown(detail="answers")


@pytest.mark.parametrize(
    ("supports", "name"),
    [
        (
            "{type: fixed, at: 0}, {type: spring, at: L/2, k: k}, {type: spring, at: L, k: k}",
            "Spring-supported cantilever",
        ),
        ("{type: spring, at: 0, k: k}, {type: spring, at: L, k: k}", "Spring-supported beam"),
        ("{type: pin, at: 0, k_rotation: k}", "Elastically restrained beam"),
        ("{type: fixed, at: L/3}", "Beam"),
        ("{type: fixed, at: 0}, {type: fixed, at: L/2}", "Beam"),
        ("{type: roller, at: L/4}, {type: fixed, at: L}", "Propped cantilever"),
    ],
)
def test_the_kind_of_beam_is_named_truly(supports, name):
    page = solve(problem(f"supports: [{supports}]", LOADED, "find: [reactions]")).to_markdown(detail="answers")
    assert page.startswith(f"# {name}\n")


@pytest.mark.parametrize(
    ("names", "reactions"),
    [
        (("R1", "R_2"), ("R_{1}", "R_{2}")),
        (("RA", "R_B"), ("R_{A}", "R_{B}")),
        (("A", "RA"), ("R_{A}", r"R_{\text{RA}}")),
    ],
)
def test_a_support_that_is_named_for_its_reaction_lends_it_the_name(names, reactions):
    supports = [{"name": name, "type": "pin", "at": at} for name, at in zip(names, (0, "L"), strict=True)]
    source = problem(LOADED, "find: [reactions]", "notation: gere") | {"supports": supports}
    answers = solve(source).to_markdown(detail="answers")
    assert re.findall(r"\| \$(R\S+) =", answers) == list(reactions)


def test_shares_of_marks_add_up_exactly():
    generator = random.Random(1)
    for _ in range(500):
        marks = Fraction(generator.randint(1, 400), generator.choice([1, 1, 2, 4, 10]))
        weights = generator.choices([1, 2, 3, 6], k=generator.randint(1, 12))
        shares = shared_out(marks, weights)
        assert sum(shares) == marks
        assert min(shares) > 0 or marks < Fraction(len(weights), 100)


@pytest.mark.parametrize("name", ["point-and-triangular-load", "portal-frame", "truss-load-heat-and-misfit"])
@pytest.mark.parametrize("marks", [3, 7.5, 20])
def test_the_column_of_marks_adds_up_to_its_total(name, marks):
    key = solve(from_sample(name, marks=marks)).to_markdown(detail="key")
    table = key[key.index("| Marks |") :].split("\n\n")[0]
    *shares, total = map(Fraction, re.findall(r"\| ([\d.]+)(?: for these \d+)? \|$", table, re.MULTILINE))
    assert sum(shares) == total == marks


def test_a_key_in_numbers_has_the_same_answers():
    source = problem(CANTILEVER, LOADED, "values: {L: 3 m, w: 4 kN/m}", "find: [deflection at L]")
    publication = solve(source)._publication
    (in_symbols,), (in_numbers,) = publication.problems, publication.in_numbers().problems
    assert in_numbers.trace.problem.length == 3
    assert [finding.outcomes[0].value for finding in in_numbers.trace.findings] == [
        finding.outcomes[0].value for finding in in_symbols.trace.findings
    ]


@pytest.mark.parametrize(
    ("phrase", "diagrams"),
    [
        ("shear diagram", ["shear"]),
        ("the bending moment diagram", ["moment"]),
        ("shear and moment diagrams", ["shear", "moment"]),
        ("SFD and BMD", ["shear", "moment"]),
        ("Axial force diagram", ["axial"]),
        ("deflected shape", ["shape"]),
    ],
)
def test_a_frames_key_draws_the_diagrams_that_are_asked_for(phrase, diagrams):
    publication = solve(from_sample("three-hinged-frame", find=[phrase]))._publication
    assert publication.problems[0].trace.problem.diagrams == diagrams
    (figure,) = [figure for figure in publication.page(Style(detail="key")).figures if figure.name == "diagrams"]
    assert len(figure.scene().panels) == len(diagrams)


def test_a_truss_has_a_deflected_shape_but_no_moment_diagram(tmp_path):
    assert "diagrams.svg" in words_of(from_sample("truss-braced-panel", find=["deflected shape"]), "answers", tmp_path)
    with pytest.raises(ProblemError, match="member forces"):
        solve(from_sample("truss-braced-panel", find=["BMD"]))


@pytest.mark.parametrize(
    ("unknown", "condition", "words"),
    [
        ("I", "max deflection <= L/400", "least I for which the maximum deflection does not exceed L/400 (L being"),
        ("P", "max deflection < 5 mm", "greatest P for which the maximum deflection does not exceed 5 mm"),
        ("P", "deflection at C = -5 mm", "value of P for which the deflection at C is 5 mm downward"),
        ("P", "slope at A = 0.5 deg cw", "slope at A is 0.5^\\circ clockwise"),
        ("P", "moment at C = -moment at B", "is equal and opposite to the bending moment at B"),
        ("P", "reaction at B = 2 reaction at A", "is twice the reaction at A"),
    ],
)
def test_a_condition_is_stated_as_a_lecturer_would(unknown, condition, words, tmp_path):
    source = problem(
        "beam: {length: 5 m, E: 200 GPa}",
        "points: {C: 2 m}",
        SPAN,
        "loads: [{type: point, at: C, value: P}, {type: point, at: 5 m, value: 1 kN}]",
        "values: {P: 30 kN}" if unknown == "I" else "values: {I: 2e7 mm^4}",
        "find: [reactions]",
    )
    assert words in words_of(source | {"solve_for": {"symbol": unknown, "such_that": condition}}, "sheet", tmp_path)


def test_a_beams_diagrams_are_drawn_in_its_key_and_its_answers(tmp_path):
    source = problem(SIMPLE, LOADED, "find: [reactions, deflected shape]")
    assert "determine the reactions, and draw the deflected shape" in words_of(source, "sheet", tmp_path)
    assert all("diagrams.svg" in words_of(source, detail, tmp_path) for detail in ("key", "answers"))
