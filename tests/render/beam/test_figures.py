"""What the figures of whole solutions show."""

import re
from dataclasses import replace

import pytest
from beams import random_beam
from figures.beam.test_label_clearance import check
from helpers import CANTILEVER, SIMPLE, problem, sample

from solvesteps import solve
from solvesteps.figures.draw import compose
from solvesteps.figures.toolkit.geometry import Box
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.beam.maths_helpers import BeamMaths
from solvesteps.render.page.options import Style
from solvesteps.trace.beam.statics import Coordinates, Cut

CENTRAL_LOAD = "loads: [{type: point, at: L/2, value: P}]"


def figures(source, detail="full", method=None):
    page = solve(source, method)._publication.page(Style(detail=detail))
    return {figure.name: figure.scene() for figure in page.figures}


def labels(things):
    return [thing.label.replace(" ", "") for thing in things]


def resultants(body):
    return [force for force in body.forces if force.role == "resultant"]


def number_in(label):
    return float(re.fullmatch(r"(?:F_\{\d+\} = )?([\d.]+)", label)[1])


def test_a_triangle_on_a_cut_has_its_resultant_a_third_of_the_way_back():
    beam = problem(SIMPLE, "loads: [{type: distributed, start: 0, end: w}]", "find: [moment function]")
    piece = figures(beam, method="double-integration")["cut-1"]
    [resultant] = resultants(piece)
    assert labels([resultant]) == ["wx^{2}/(2L)"]
    assert resultant.at == pytest.approx(piece.end * 2 / 3)
    assert labels(piece.arms) == ["x/3"]


def test_a_cut_may_keep_the_free_end_and_coordinates_may_stop_at_the_middle():
    beam = problem(CANTILEVER, "loads: [{type: distributed, value: w}]", "coordinates: [{from: 0, to: L}]")
    trace = solve(beam, "piecewise")._trace
    sketches = BeamSketches(BeamMaths(trace, Style()))
    [cut] = [step for step in trace.steps if isinstance(step, Cut)]
    piece = sketches.cut(replace(cut, kept=1))
    assert (piece.cut.side, piece.end) == (-1, sketches.whole_extent().end)
    assert labels(piece.forces) == ["w(L-x)"]
    assert labels(piece.arms) == ["(L-x)/2", "L-x"]

    halved = sketches.coordinates(Coordinates((cut.coordinate,), chosen=True, middle=trace.problem.length / 2))
    assert any(stroke.part == "centre line" for stroke in compose(halved).strokes)


@pytest.mark.parametrize(
    ("place", "moment"),
    # By hand: the net load is 24 at x = 3, 18 at 4 and 12 at 8, so R_A = (72 + 36 − 24)/6 = 14.
    [(3, 14 * 3 - 12 * 1.5 - 4.5 * 1), (6, -12 * 2), (1, 14 - 4 * 0.5 - 0.5 / 3)],
)
def test_the_arrows_of_a_cut_piece_give_its_moment(place, moment):
    beam = problem(
        "beam: {length: 8.0}",
        "supports: [{name: A, type: pin, at: 0}, {name: B, type: roller, at: 6}]",
        "loads: [{type: distributed, from: 0, to: 6, start: 4.5, end: 10.5}, {type: point, at: 8, value: 12},",
        "  {type: distributed, from: 0, to: 6, value: 0.5, direction: up}]",
        f"find: [moment at {place}]",
    )
    piece = figures(beam)["cut-1"]
    drawn = sum(number_in(force.label) * (1 if force.up else -1) * abs(force.at - place) for force in piece.forces)
    assert drawn == pytest.approx(moment)


def test_a_sliver_at_a_wall_has_both_reactions():
    piece = figures(problem(CANTILEVER, "loads: [{type: point, at: L, value: P}]", "find: [reactions, moment at A]"))
    sliver = piece["cut-1"]
    assert sliver.is_sliver
    assert (labels(sliver.forces), labels(sliver.couples)) == (["P"], ["PL"])


def test_a_hinge_parts_the_free_body_and_its_force_acts_both_ways():
    left, right = figures(sample("compound-beam-with-a-hinge"))["free-body"].bodies
    assert [tuple(force) for force in left.hinge_forces + right.hinge_forces] == [
        (1, False, "V_{B}"),
        (-1, True, "V_{B}"),
    ]


def test_the_deflected_shape_carries_the_answers_and_stands_for_the_graph_of_v():
    closing = figures(problem(SIMPLE, CENTRAL_LOAD, "find: [slope at A, max deflection]"))["diagrams"]
    assert labels(closing.deflected.marks) == [r"v_{\max}={-PL^{3}/(48EI)}", r"\theta_{A}={-PL^{2}/(16EI)}"]
    assert [panel.title for panel in closing.panels] == ["V", "M", r"\theta"]
    assert check(closing).bounds().size.imag < 305


def test_a_page_of_forces_has_no_displacements():
    propped = "supports: [{type: fixed, at: 0}, {type: roller, at: L}]"
    closing = figures(problem(propped, CENTRAL_LOAD, "find: [reactions]"))["diagrams"]
    assert closing.deflected is None
    assert [panel.title for panel in closing.panels] == ["V", "M"]
    signs = figures(problem(SIMPLE, CENTRAL_LOAD, "find: [moment at L/4]"))["signs"]
    assert (signs.deflection, signs.load) == ("", "")


@pytest.mark.parametrize(("assumed", "conditions"), [("[]", 1), ("[a < L/2]", 0)])
def test_a_peak_that_holds_on_one_side_of_the_middle_says_so(assumed, conditions):
    beam = problem(SIMPLE, "loads: [{type: point, at: a, value: P}]", "find: [elastic curve]", f"assume: {assumed}")
    [peak] = figures(beam)["diagrams"].deflected.marks
    assert len(re.findall(r"\n\(a/L [<>] 1/2\)", peak.label)) == conditions


@pytest.mark.parametrize(
    ("beam", "change", "expected"),
    [
        ("", "I: 2I", ["I", "2I"]),
        ("E: 200 GPa, I: 4e6 mm^4,", "E: 70 GPa", ["E=200GPa", "E=70GPa"]),
        (
            "E: 200 GPa, section: {shape: circle, diameter: 30 mm},",
            "section: {shape: circle, diameter: 40 mm}",
            ["d=30mm", "d=40mm"],
        ),
    ],
)
def test_steps_are_labelled_with_their_data(beam, change, expected):
    stepped = f"beam: {{length: 2 m, {beam} segments: [{{from: 1 m, to: 2 m, {change}}}]}}"
    sketch = figures(problem(stepped, CANTILEVER, "loads: [{type: point, at: 2 m, value: 1 kN}]"), "sheet")["sketch"]
    assert [re.sub(r"\\mathrm|[\\{} ]", "", step.segment.label) for step in sketch.stiffness] == expected


def test_each_stiffness_stands_under_its_own_spring():
    springs = [{"type": "spring", "at": f"{at} m", "k": f"{100 + at} kN/m"} for at in range(9)]
    sketch = figures(problem("beam: {length: 8 m, EI: 900 kN*m^2}", "find: [reactions]") | {"supports": springs})
    canvas = check(sketch["sketch"])
    coils = [Box.around(stroke.points) for stroke in canvas.strokes if stroke.part == "spring"]
    for at, coil in enumerate(coils):
        [label] = [label for label in canvas.labels if str(100 + at) in label.text]
        assert coil.left < label.centre.real < coil.right
        assert label.box.top < coil.bottom


def test_a_sheet_has_the_coordinate_that_it_asks_for_and_answers_have_those_that_they_use():
    overhang = "supports: [{type: pin, at: 0}, {type: roller, at: L/2}]"
    beam = problem(overhang, "loads: [{type: point, at: L, value: P}]", "method: double-integration")
    curve = beam | {"find": ["elastic curve"]}
    assert labels(figures(curve, "sheet")["sketch"].coordinates) == ["x"]
    assert labels(figures(curve, "answers")["sketch"].coordinates) == ["x_{1}", "x_{2}"]
    assert figures(beam | {"find": ["reactions"]}, "sheet")["sketch"].coordinates == ()


def test_no_extension_line_runs_on_from_an_arrow():
    canvas = compose(figures(sample("point-and-triangular-load"))["free-body"])
    boxes = [(stroke.part, Box.around(stroke.points)) for stroke in canvas.strokes]
    arrows = [box for part, box in boxes if part in ("load", "reaction", "resultant")]
    for line in (box for part, box in boxes if part == "extension"):
        assert all(arrow.bottom - line.top > 10 for arrow in arrows if arrow.left <= line.left <= arrow.right)


@pytest.mark.parametrize("seed", range(6))
def test_no_label_of_a_random_solution_is_struck_through(seed):
    method = "double-integration" if seed % 2 else "singularity"
    for scene in figures(random_beam(seed, special=seed % 3 == 0), method=method).values():
        check(scene)
