"""The conjugate beam's free bodies. The beams are those of Hibbeler's Structural Analysis, or of the usual tables."""

import pytest
from helpers import SIMPLE, at_numbers, problem, steps_of

from solvesteps import solve
from solvesteps.figures.draw import compose
from solvesteps.render.beam.figures.methods.conjugate import cut_piece, free_body
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.beam.maths_helpers import BeamMaths
from solvesteps.render.page.options import Style
from solvesteps.trace.beam.conjugate import ConjugateBody, ConjugateCut
from solvesteps.trace.beam.displacements import Conjugate
from solvesteps.verification.calculator.page import redo_page

OVERHANG = (
    "beam: {length: 8, EI: 1}",
    "supports: [{type: pin, at: 0}, {type: roller, at: 6}]",
    "loads: [{type: point, at: 3, value: 4}, {type: point, at: 8, value: 2}]",
)
WALLS = "supports: [{name: A, type: fixed, at: 0}, {name: B, type: fixed, at: L}]"


def solved(*lines):
    return solve(problem(*lines), "conjugate-beam")


def figures(solution):
    trace = solution._trace
    sketches = BeamSketches(BeamMaths(trace, Style()))
    (conjugate,) = [step for step in trace.steps if isinstance(step, Conjugate)]
    bodies = [free_body(sketches, conjugate, step) for step in trace.steps if isinstance(step, ConjugateBody)]
    cuts = [step for step in trace.steps if isinstance(step, ConjugateCut)]
    return bodies, [cut_piece(sketches, conjugate, step, names_shapes=False) for step in cuts]


def forces(figure):
    return [(force.at, force.up, force.label) for force in figure.resultants]


def test_the_free_body_has_the_triangles_of_the_diagram_at_their_centroids():
    """M is 4 under the first load and −4 over the roller, so it is zero at 4.5."""
    (body,), (piece,) = figures(solved(*OVERHANG, "find: [deflection at 8, deflection at 3]"))
    assert forces(body) == [(2, True, "6"), (3.5, True, "3"), (5.5, False, "3"), (pytest.approx(20 / 3), False, "4")]
    assert forces(piece) == [(2, True, "6")]
    assert [(force.up, force.label) for force in piece.beam.forces] == [(False, "5")]
    assert {"6", "5"} <= {label.text for label in compose(piece).labels}


def test_only_the_reaction_that_is_used_is_found():
    solution = solved(*OVERHANG, "find: [slope at 0]")
    (body,), _ = figures(solution)
    assert (body.beam.start, body.beam.end) == (0, 6)
    assert solution.answers["slope at 0"].value == -5


def test_the_piece_with_less_on_it_is_kept():
    loads = "loads: [{type: point, at: L/4, value: P}, {type: point, at: L/2, value: P}]"
    _, (piece,) = figures(solved(SIMPLE, loads, "find: [deflection at 3L/4]"))
    assert piece.beam.cut.side == -1
    assert len(piece.resultants) == 1


def test_the_end_moments_are_letters_on_the_free_body():
    solution = solved(WALLS, "loads: [{type: point, at: L/3, value: P}]", "find: [reactions]")
    (body,), _ = figures(solution)
    labels = " ".join(force.label for force in body.resultants)
    assert "M_{A}" in labels
    assert "M_{B}" in labels
    assert at_numbers(solution.answers["reaction moment at A"].exact) == pytest.approx(at_numbers("4*P*L/27"))


def test_a_symmetric_beam_is_worked_on_one_half_with_one_unknown():
    solution = solved(WALLS, "loads: [{type: distributed, value: w}]", "find: [deflection at L/2]")
    (body,), (piece,) = figures(solution)
    assert forces(body) == forces(piece)
    assert len(body.resultants) == 2
    assert at_numbers(solution.answers["deflection at L/2"].exact) == pytest.approx(at_numbers("-w*L**4/(384*E*I)"))


def test_a_maximum_is_where_the_conjugate_shear_is_zero():
    """The conjugate shear is x² − 45, and the moment there is −45x + x³/3."""
    span = "supports: [{type: pin, at: 0}, {type: roller, at: 12}]"
    solution = solved(
        "beam: {length: 12, EI: 1}", span, "loads: [{type: point, at: 9, value: 8}]", "find: [max deflection]"
    )
    assert len(steps_of(solution, "search")) == 1
    assert solution.answers["max deflection"].value == pytest.approx(-30 * 45**0.5)
    assert all(line.holds for line in redo_page(solution.to_markdown()))


@pytest.mark.parametrize(("symmetry", "area"), [("auto", "w L^3/24EI"), ("off", "w L^3/12EI")])
def test_an_area_that_is_copied_from_the_page_is_marked_correct(symmetry, area, run, tmp_path):
    """The area is that of half the parabola, or of all of it."""
    lines = [
        "beam: {length: L}",
        SIMPLE,
        "loads: [{type: distributed, value: w}]",
        "find: [slope at A]",
        "method: conjugate-beam",
    ]
    (tmp_path / "beam.yaml").write_text("\n".join([*lines, f"symmetry: {symmetry}"]))
    (tmp_path / "answers.yaml").write_text(f"A1: {area}")
    assert run("check", "beam.yaml", "answers.yaml")[1].split()[0] == "correct"


def test_a_cantilever_has_no_real_reactions_and_its_ordinates_are_not_forces():
    """The moment at the wall is 2(3) + 4(6) = 30."""
    loads = "loads: [{type: point, at: 3, value: 2}, {type: point, at: 6, value: 4}]"
    solution = solved("beam: {length: 6, EI: 1}", "supports: [{type: fixed, at: 0}]", loads, "find: [slope at 6]")
    (body,), _ = figures(solution)
    assert "30/EI" in [mark.label for mark in body.ordinates]
    page = solution.to_markdown()
    assert "A_{y}" not in page
    assert "acts upward at the right end, so it is a negative shear" in page
