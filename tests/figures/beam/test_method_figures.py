"""What the figures of superposition and moment-area must show, beyond keeping their labels clear."""

import pytest
from figures.beam.method_scenes import spandrel

from solvesteps.figures.draw import compose
from solvesteps.figures.specs.beam import (
    AreaRowSpec,
    AreasSpec,
    BeamSpec,
    ForceSpec,
    GraphPoint,
    LabelAt,
    LoadCaseSpec,
    OffsetSpec,
    SpanSpec,
    StiffnessSpec,
    SuperpositionSpec,
    SupportSpec,
    TangentsSpec,
)
from solvesteps.figures.toolkit.geometry import Box

SIMPLE = BeamSpec(0, 10, (SupportSpec("pin", 0), SupportSpec("roller", 10)))


def boxes(canvas, part):
    return [Box.around(stroke.points) for stroke in canvas.strokes if stroke.part == part]


def label_box(canvas, text):
    [box] = [label.box for label in canvas.labels if label.text == text]
    return box


def test_cases_stand_level_three_to_a_row():
    parts = tuple(
        LoadCaseSpec(BeamSpec(0, 10, forces=(ForceSpec(5, False, "P"),) * count), "v") for count in (1, 2, 0, 1)
    )
    levels = [box.top for box in boxes(compose(SuperpositionSpec(SIMPLE, parts)), "beam")]
    assert levels == pytest.approx([levels[0]] * 3 + [levels[3]] * 2)
    assert levels[3] < levels[0]


def test_shapes_on_one_axis_share_a_scale_and_parts_stand_apart():
    loads = AreaRowSpec("M", (spandrel(0, 4, 8, 1, "A_1"), spandrel(10, 4, 4, 1, "A_2")), ())
    redundant = AreaRowSpec("M", (spandrel(0, 10, -4, 2, "A_3"),), ())
    first, second, third = boxes(compose(AreasSpec(0, 10, (loads, redundant))), "outline")
    assert first.bottom == second.bottom > third.top
    assert first.size.imag == pytest.approx(2 * second.size.imag)


def test_fifteen_parts_fit_a_page():
    rows = tuple(AreaRowSpec("M", (spandrel(0, 10, 1, 1, f"A_{{{index}}}"),), ()) for index in range(15))
    assert compose(AreasSpec(0, 10, rows, (LabelAt(0, "A"),))).bounds().size.imag < 22 * 72 / 2.54


def test_offsets_stand_clear_of_a_support_and_of_each_other():
    canvas = compose(
        TangentsSpec(
            SIMPLE, (GraphPoint(0, 0), GraphPoint(10, 0)), (), (OffsetSpec(10, 0, -1, "a"), OffsetSpec(10, 0, -2, "b"))
        )
    )
    short, long = (box for box in boxes(canvas, "offset") if not box.size.real)
    assert max(box.right for box in boxes(canvas, "ground")) < short.left < label_box(canvas, "a").left < long.left


def test_a_stiffness_does_not_read_as_one_with_a_name():
    steps = (
        StiffnessSpec(SpanSpec(0, 3, "EI"), 1),
        StiffnessSpec(SpanSpec(3, 9, "2EI"), 2),
        StiffnessSpec(SpanSpec(9, 12, "EI"), 1),
    )
    canvas = compose(BeamSpec(0, 12, forces=(ForceSpec(6, False, "P"),), names=(LabelAt(6, "C"),), stiffness=steps))
    assert label_box(canvas, "C").left - label_box(canvas, "2EI").right > 18


def test_the_name_of_a_guided_end_is_behind_its_wall():
    canvas = compose(BeamSpec(0, 1, (SupportSpec("guided", 1),), names=(LabelAt(1, "B"),)))
    assert label_box(canvas, "B").left > max(box.right for box in boxes(canvas, "hatching"))
