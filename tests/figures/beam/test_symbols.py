"""Each symbol is the right one, in the right place, pointing the right way."""

import pytest

from solvesteps.figures.draw import compose
from solvesteps.figures.specs.beam import (
    BeamSpec,
    ConventionSpec,
    CoupleSpec,
    CutSpec,
    DiagramsSpec,
    DistributedLoadSpec,
    ForceSpec,
    GraphPoint,
    LabelAt,
    MarkSpec,
    PanelSpec,
    SpanSpec,
    StiffnessSpec,
    SupportSpec,
)
from solvesteps.figures.toolkit.geometry import Box

UP, DOWN = 1j, -1j


def strokes(canvas, part):
    return [stroke for stroke in canvas.strokes if stroke.part == part]


def extent(canvas, part):
    return Box.around(point for stroke in strokes(canvas, part) for point in stroke.points)


def heads(canvas, part):
    """The tip and the direction of each arrowhead, from left to right."""
    triangles = [stroke.points for stroke in strokes(canvas, part) if stroke.pen.fill == 0]
    arrowheads = [(tip, tip - (a + b) / 2) for tip, a, b in triangles]
    return sorted(((tip, way / abs(way)) for tip, way in arrowheads), key=lambda head: head[0].real)


def ways(canvas, part):
    return [complex(round(way.real), round(way.imag)) for _, way in heads(canvas, part)]


def turns_counter_clockwise(head, centre):
    tip, way = head
    return ((tip - centre).conjugate() * way).imag > 0


@pytest.mark.parametrize("up", [True, False])
@pytest.mark.parametrize("role", ["load", "resultant", "reaction"])
def test_forces(role, up):
    canvas = compose(BeamSpec(2, 6, forces=(ForceSpec(3, up, "P", role),)))
    beam, arrow = extent(canvas, "beam"), extent(canvas, role)
    assert ways(canvas, role) == [UP if up else DOWN]
    assert heads(canvas, role)[0][0].real == pytest.approx(beam.right / 4)
    assert arrow.top <= beam.bottom if role == "reaction" else arrow.bottom >= beam.top
    assert any(stroke.pen.dashes for stroke in strokes(canvas, role)) == (role == "resultant")


@pytest.mark.parametrize("counter_clockwise", [True, False])
@pytest.mark.parametrize("support", [None, "pin", "fixed"])
@pytest.mark.parametrize("at", [0, 0.5, 1])
def test_couples(at, support, counter_clockwise):
    supports = (SupportSpec(support, at),) if support else ()
    canvas = compose(BeamSpec(0, 1, supports, couples=(CoupleSpec(at, counter_clockwise, "M"),)))
    [head] = heads(canvas, "couple")
    assert turns_counter_clockwise(head, at * extent(canvas, "beam").right) == counter_clockwise


@pytest.mark.parametrize("side", [-1, 1])
def test_a_couple_at_a_hinge_lies_on_the_side_that_it_turns(side):
    canvas = compose(BeamSpec(0, 2, couples=(CoupleSpec(1, True, "M", side),), hinges=(1,)))
    hinge, arc = extent(canvas, "hinge"), extent(canvas, "couple")
    assert arc.left > hinge.right if side > 0 else arc.right < hinge.left


def test_a_load_that_changes_sign_turns_its_arrows():
    canvas = compose(
        BeamSpec(0, 1, distributed_loads=(DistributedLoadSpec((GraphPoint(0, -5), GraphPoint(1, 5)), ()),))
    )
    middle = extent(canvas, "beam").right / 2
    assert {(tip.real > middle, way.imag > 0) for tip, way in heads(canvas, "distributed load")} == {
        (False, False),
        (True, True),
    }


def uniform(left, right, intensity):
    return DistributedLoadSpec((GraphPoint(left, intensity), GraphPoint(right, intensity)), ())


def test_adjoining_loads_share_a_scale_and_overlapping_ones_stack():
    canvas = compose(BeamSpec(0, 4, distributed_loads=(uniform(0, 2, -3), uniform(2, 4, -6), uniform(1.5, 2.5, -3))))
    low, high, stacked = sorted({stroke.points[-1].imag for stroke in strokes(canvas, "profile")})
    beam, base = extent(canvas, "beam").top, extent(canvas, "base").top
    assert high - beam == pytest.approx(2 * (low - beam))
    assert base > high
    assert stacked - base == pytest.approx(low - beam)


def test_a_point_load_rises_above_the_distributed_load_that_it_stands_in():
    canvas = compose(
        BeamSpec(0, 2, forces=(ForceSpec(1, False, "P"),), distributed_loads=(uniform(0, 2, -1), uniform(0, 2, -9)))
    )
    assert extent(canvas, "load").top > extent(canvas, "profile").top + 10
    assert extent(canvas, "load").bottom == pytest.approx(extent(canvas, "beam").top, abs=1)


@pytest.mark.parametrize(
    ("support", "parts"),
    [
        (SupportSpec("pin", 0), {"pin", "ground"}),
        (SupportSpec("roller", 1), {"roller", "ground"}),
        (SupportSpec("fixed", 2), {"wall"}),
        (SupportSpec("fixed", 1), {"clamp"}),
        (SupportSpec("guided", 0), {"guided", "wall"}),
        (SupportSpec("guided", 1), {"guided", "wall"}),
        (SupportSpec("spring", 1, spring="k"), {"spring", "ground"}),
        (SupportSpec("spring", 1, rotational_spring="k"), {"rotational spring", "ground"}),
        (SupportSpec("pin", 0, rotational_spring="k"), {"pin", "rotational spring", "ground"}),
    ],
)
def test_supports(support, parts):
    assert {stroke.part for stroke in compose(BeamSpec(0, 2, (support,))).strokes} == {"beam", "hatching", *parts}


def test_walls_are_hatched_on_the_far_side():
    left, right = (compose(BeamSpec(0, 1, (SupportSpec("fixed", at),))) for at in (0, 1))
    assert extent(left, "hatching").right <= 0
    assert extent(right, "hatching").left >= extent(right, "beam").right


@pytest.mark.parametrize("down", [True, False])
def test_settlement(down):
    canvas = compose(BeamSpec(0, 1, (SupportSpec("roller", 1, settlement="d", settles_down=down),)))
    assert ways(canvas, "settlement") == [DOWN if down else UP]


def test_the_stiffer_segment_is_deeper():
    canvas = compose(
        BeamSpec(0, 2, stiffness=(StiffnessSpec(SpanSpec(0, 1, "EI"), 1), StiffnessSpec(SpanSpec(1, 2, "1.1EI"), 1.1)))
    )
    [beam] = strokes(canvas, "beam")
    assert min(point.real for point in beam.points if point.imag == extent(canvas, "beam").top) > 100


def test_coordinates_point_from_their_origins_and_overlapping_dimensions_take_two_rows():
    coordinates, dimensions = (SpanSpec(0, 1, "x_1"), SpanSpec(3, 1, "x_2")), (SpanSpec(0, 3, "L"), SpanSpec(0, 1, "a"))
    canvas = compose(BeamSpec(0, 3, coordinates=coordinates, dimensions=dimensions))
    assert set(ways(canvas, "coordinate")) == {1, -1}
    assert [tip.real for tip, _ in heads(canvas, "coordinate")] == pytest.approx([extent(canvas, "beam").right / 3] * 2)
    heights = {label.text: label.centre.imag for label in canvas.labels}
    assert heights["a"] > heights["L"] > heights["x_1"] == heights["x_2"]


@pytest.mark.parametrize("shear_up", [True, False])
@pytest.mark.parametrize("side", [-1, 1])
def test_a_cut_face_has_its_shear_and_a_sagging_moment(side, shear_up):
    canvas = compose(BeamSpec(0, 1, cut=CutSpec(side, shear_up, "V", "M")))
    face = extent(canvas, "beam").right * (side > 0)
    assert ways(canvas, "shear") == [UP if shear_up else DOWN]
    assert 0 < (heads(canvas, "shear")[0][0].real - face) * side < 10
    assert turns_counter_clockwise(heads(canvas, "moment")[0], face) == (side > 0)


@pytest.mark.parametrize("flags", [(True, True, True), (False, True, False), (True, False, False)])
def test_convention(flags):
    canvas = compose(ConventionSpec("v", "q", "V", "M", *flags))
    deflection, load, shear = (UP if flag else DOWN for flag in flags)
    assert ways(canvas, "deflection axis") == [deflection]
    assert set(ways(canvas, "distributed load")) == {load}
    assert ways(canvas, "shear") == [shear, -shear]
    assert [turns_counter_clockwise(head, 0) for head in heads(canvas, "moment")] == [False, True]


@pytest.mark.parametrize("positive_down", [True, False])
def test_a_panel_lines_up_with_the_beam_and_plots_positive_along_its_axis(positive_down):
    panel = PanelSpec(
        "M", (GraphPoint(0, 0), GraphPoint(1, 3), GraphPoint(4, 0)), (MarkSpec(1, 3, "3"),), positive_down=positive_down
    )
    canvas = compose(
        DiagramsSpec(BeamSpec(0, 4, forces=(ForceSpec(1, False, "P"),)), (panel,), (LabelAt(1, "1"),), "x")
    )
    peak = sum(extent(canvas, "mark").corners) / 2
    assert peak.real == pytest.approx(heads(canvas, "load")[0][0].real) == extent(canvas, "guide").left
    assert (peak.imag < extent(canvas, "zero line").top) == positive_down
    assert ways(canvas, "axis")[0] == (DOWN if positive_down else UP)
