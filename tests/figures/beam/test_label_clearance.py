"""No label touches a label or a line. Measured from the glyphs by Matplotlib's geometry, not by the placer's."""

from collections import Counter
from itertools import combinations, pairwise

import numpy as np
import pytest
from figures.beam.method_scenes import random_areas, random_superposition, random_tangents
from figures.beam.random_scenes import random_beam, random_diagrams
from matplotlib.path import Path
from matplotlib.transforms import Bbox

from solvesteps.figures.draw import compose
from solvesteps.figures.specs.beam import (
    AreasSpec,
    BeamSpec,
    ConventionSpec,
    CoupleSpec,
    DiagramsSpec,
    DistributedLoadSpec,
    ForceSpec,
    GraphPoint,
    LabelAt,
    MarkSpec,
    PanelSpec,
    SpanSpec,
    SuperpositionSpec,
    SupportSpec,
    TangentsSpec,
)
from solvesteps.figures.toolkit.canvas import BOLD, Canvas, Layer

CM = 72 / 2.54
DAYLIGHT = 0.7  # points of white, at the least, round the box of a label's ink


def ink_box(label):
    points = (label.outline.vertices + label.centre)[label.outline.codes != Path.CLOSEPOLY]
    return Bbox.from_extents(points.real.min(), points.imag.min(), points.real.max(), points.imag.max())


def touching(canvas):
    boxes = [(label.text, ink_box(label)) for label in canvas.labels]
    clashes = [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.padded(DAYLIGHT).overlaps(other)]
    edges = np.array([box.padded(2).extents for _, box in boxes]).reshape(-1, 4)
    for stroke in canvas.strokes:
        if stroke.pen.layer == Layer.SHADE:
            continue
        filled = stroke.pen.fill is not None
        xy = np.array([(point.real, point.imag) for point in stroke.points + stroke.points[:filled]])
        for index in np.flatnonzero((edges[:, :2] <= xy.max(0)).all(1) & (edges[:, 2:] >= xy.min(0)).all(1)):
            text, box = boxes[index]
            if Path(xy).intersects_bbox(box.padded(DAYLIGHT + stroke.pen.width / 2), filled=filled):
                clashes.append((text, stroke.part))
    return clashes


def labels_of(beam):
    texts = [thing.label for thing in (*beam.forces, *beam.couples, *beam.dimensions, *beam.arms, *beam.coordinates)]
    texts += [force.label for force in beam.hinge_forces]
    texts += [text for load in beam.distributed_loads for _, text in load.labels] + [name for _, name in beam.names]
    texts += [text for held in beam.supports for text in (held.spring, held.rotational_spring, held.settlement)]
    texts += [span.label for span, _ in beam.stiffness] + ([beam.cut.shear, beam.cut.moment] if beam.cut else [])
    return Counter(filter(None, texts))


def check(scene):
    canvas = compose(scene)
    written = Counter(label.text.replace("=\n", "= ") for label in canvas.labels)  # a stiffness may be wrapped
    assert touching(canvas) == []
    assert canvas.bounds().size.real + 4 <= 15.5 * CM
    if isinstance(scene, BeamSpec):
        assert written == labels_of(scene)
    elif isinstance(scene, DiagramsSpec):
        assert written >= labels_of(scene.beam) + Counter([scene.axis, *(panel.title for panel in scene.panels)])
    elif isinstance(scene, SuperpositionSpec):
        beams = sum((labels_of(part.beam) for part in scene.parts), labels_of(scene.whole))
        captions = Counter(part.caption for part in scene.parts if part.caption)
        assert written == beams + captions + Counter("=" + "+" * (len(scene.parts) - 1))
    elif isinstance(scene, AreasSpec):
        for row in scene.rows:
            assert {row.title, *(each.label for each in (*row.shapes, *row.ordinates))} <= {"", *written}
    elif isinstance(scene, TangentsSpec):
        texts = [offset.label for offset in scene.offsets] + [text for *_, text in (*scene.tangents, *scene.beam.names)]
        assert written >= Counter(filter(None, texts))
    return canvas


def kilonewtons(value):
    return rf"{value}\ \mathrm{{kN}}"


def chain(*stations):
    return tuple(SpanSpec(a, b, rf"{b - a:.3g}\ \mathrm{{m}}") for a, b in pairwise(stations))


SIMPLE = (SupportSpec("pin", 0), SupportSpec("roller", 10))
SPANS = range(0, 81, 4)
AWKWARD = {
    "bare": BeamSpec(0, 1),
    "loads 1 % apart": BeamSpec(
        0,
        10,
        SIMPLE,
        (ForceSpec(5, False, "P"), ForceSpec(5.1, False, kilonewtons(35))),
        dimensions=chain(0, 5, 5.1, 10),
    ),
    "short overhang": BeamSpec(
        0,
        10.05,
        SIMPLE,
        (ForceSpec(10.05, False, "P"),),
        names=(LabelAt(10, "B"), LabelAt(10.05, "C")),
        dimensions=chain(0, 10, 10.05),
    ),
    "20 spans": BeamSpec(
        0,
        80,
        tuple(SupportSpec("roller", at) for at in SPANS),
        tuple(ForceSpec(at + 2, False, kilonewtons(at + 40), "resultant") for at in SPANS[:-1]),
        distributed_loads=tuple(
            DistributedLoadSpec(
                (GraphPoint(at, -9), GraphPoint(at + 4, -9)), (LabelAt(at + 2, rf"{at}\ \mathrm{{kN/m}}"),)
            )
            for at in SPANS[:-1]
        ),
        names=tuple(LabelAt(at, chr(ord("A") + at // 4)) for at in SPANS),
        dimensions=chain(*SPANS),
    ),
    "30 loads": BeamSpec(
        0, 10, SIMPLE, tuple(ForceSpec((step + 3) ** 2 / 110, False, kilonewtons(step)) for step in range(30))
    ),
    "30 fractions": BeamSpec(
        0, 10, SIMPLE, tuple(ForceSpec(step / 3, False, rf"\frac{{P}}{{{step}}}") for step in range(30))
    ),
    "all at one point": BeamSpec(
        0,
        10,
        (SupportSpec("roller", 5, "k", "k_r", r"\delta"),),
        (ForceSpec(5, False, "P"), ForceSpec(5, True, "Q"), ForceSpec(5, True, "B_y", "reaction")),
        (CoupleSpec(5, True, "M_1", -1), CoupleSpec(5, False, "M_2", 1)),
        (DistributedLoadSpec((GraphPoint(0, -1), GraphPoint(10, -1)), (LabelAt(5, "w"),)),),
        hinges=(5,),
        names=(LabelAt(5, "B"),),
    ),
    "wider than the page": BeamSpec(0, 10, SIMPLE, (ForceSpec(0, False, " + ".join(["P_1"] * 40)),)),
    "convention": ConventionSpec("v", "q", "V", "M"),
    "convention reversed": ConventionSpec("w", "p(x)", r"V + \Delta V", r"M + \Delta M", False, False, False),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_scenes(name):
    check(AWKWARD[name])


@pytest.mark.parametrize("seed", range(60))
def test_random_beams(seed):
    check(random_beam(seed))


@pytest.mark.parametrize("seed", range(15))
def test_random_diagrams(seed):
    check(random_diagrams(seed))


@pytest.mark.parametrize("seed", range(6))
def test_random_superpositions(seed):
    check(random_superposition(seed))


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.parametrize("make", [random_areas, random_tangents])
def test_random_moment_area_figures(make, seed):
    check(make(seed))


def test_the_check_sees_a_label_on_a_line_or_on_a_label():
    canvas = Canvas(0, 100)
    canvas.draw([0, 100], BOLD, "beam")
    for text, centre in (("A", 10 + 3j), ("B", 50 + 20j), ("C", 55 + 20j)):
        canvas.write(text, centre)
    assert touching(canvas) == [("B", "C"), ("A", "beam")]


def test_close_loads_keep_their_labels_on_their_own_sides():
    canvas = check(AWKWARD["loads 1 % apart"])
    boxes = {label.text: ink_box(label) for label in canvas.labels}
    left, right = sorted({s.points[0].real for s in canvas.strokes if s.part == "load"})
    assert boxes["P"].x1 < left
    assert boxes[kilonewtons(35)].containsx(right)


def test_a_crowd_of_labels_keeps_the_order_of_its_loads():
    labels = sorted(check(AWKWARD["30 loads"]).labels, key=lambda label: label.centre.real)
    assert [label.text for label in labels] == [kilonewtons(step) for step in range(30)]


def test_marks_of_low_rank_and_late_ticks_give_way():
    marks = [MarkSpec(step / 100, step / 100, f"0.{step:02}00", rank=step == 37) for step in range(100)]
    ticks = (LabelAt(0.5, "5.000"), LabelAt(0.501, "5.010"), LabelAt(0.502, "5.020"), LabelAt(1, "10"))
    canvas = check(
        DiagramsSpec(BeamSpec(0, 1), (PanelSpec("M", (GraphPoint(0, 0), GraphPoint(1, 1)), tuple(marks)),), ticks, "x")
    )
    written = {label.text for label in canvas.labels}
    assert {"0.3700", "5.000", "5.010", "10"} <= written
    assert "5.020" not in written
    assert len(written) < 50
