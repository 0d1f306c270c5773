"""Trusses and frames: every label is clear and present, and arrows, supports and diagrams lie the right way."""

from collections import Counter
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from figures.frame import frame_scenes as scenes
from figures.frame.frame_scenes import FRAMES, PIECES, TRUSSES
from matplotlib.path import Path

from solvesteps.figures.draw import compose, draw
from solvesteps.figures.specs import frame as specs
from solvesteps.figures.specs.frame import FramePanelSpec, FramePanelsSpec, FrameSpec, JointSpec, MemberSpec
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, SOLID, Layer
from solvesteps.figures.toolkit.geometry import Box, unit

WHOLE = TRUSSES | FRAMES
KEY = (r"\mathrm{tension}", r"\mathrm{compression}")
BEAM = FrameSpec((JointSpec(0j, "A"), JointSpec(4 + 0j, "B")), (MemberSpec(0j, 4 + 0j),))


def path(points):
    return Path(np.array(points, complex).view(float).reshape(-1, 2))


def rim(label, daylight):
    """The rectangle round the glyphs, turned as they are."""
    tiles = label.outline.tiles
    way = unit(sum(tiles[-1].corners) - sum(tiles[0].corners)) if tiles else 1
    low, high = Box.around(label.outline.vertices[label.outline.codes != Path.CLOSEPOLY] / way).grown(daylight).corners
    corners = [low, complex(high.real, low.imag), high, complex(low.real, high.imag), low]
    return path([label.centre + way * corner for corner in corners])


def outline_of(stroke):
    """The points of a stroke, closed if it is filled."""
    if stroke.pen.fill is None:
        return stroke.points
    return (*stroke.points, stroke.points[0])


def touching(canvas):
    """The labels that touch another label or a line, each with what it touches."""
    rims = [(label, rim(label, 0.9)) for label in canvas.labels]
    pairs = [(a.text, b.text) for (a, one), (b, other) in combinations(rims, 2) if one.intersects_path(other)]
    boxes = np.array([label.box for label in canvas.labels]).reshape(-1, 4)
    for stroke in canvas.strokes:
        if stroke.pen.layer != Layer.SHADE:
            line = path(outline_of(stroke))
            box = Box.around(stroke.points).grown(2)
            near = np.flatnonzero((boxes[:, :2] < box[2:]).all(1) & (boxes[:, 2:] > box[:2]).all(1))
            pairs += [(rims[i][0].text, stroke.part) for i in near if rims[i][1].intersects_path(line, filled=False)]
    return pairs


def check(scene):
    """Compose a figure, and assert that its labels are clear and that it fits the page."""
    canvas = compose(scene)
    assert touching(canvas) == []
    assert canvas.bounds().size.real <= PAGE_WIDTH
    return canvas


def written(canvas):
    return Counter(label.text for label in canvas.labels)


def labels_of(scene):
    """Every label that a scene asks for, with its count."""
    texts = [member.full_label for member in scene.members]
    texts += [thing.label for thing in (*scene.forces, *scene.couples, *scene.dimensions)]
    texts += [text for load in scene.distributed_loads for text in load.labels] + [joint.name for joint in scene.joints]
    return Counter(filter(None, [*texts, *(scene.cut.labels if scene.cut else ())]))


def points_of(canvas, part):
    return [point for stroke in canvas.strokes if stroke.part == part for point in stroke.points]


def heads(canvas, part):
    """The tip and the direction of each arrowhead."""
    triangles = [stroke.points for stroke in canvas.strokes if stroke.part == part and stroke.pen == SOLID]
    return [(tip, unit(tip - (left + right) / 2)) for tip, left, right in triangles]


SCENES = {
    **WHOLE,
    **PIECES,
    **{f"{name}, free": scenes.free_body(scene) for name, scene in FRAMES.items()},
    **{f"{name}, solved": scenes.solved(scene) for name, scene in TRUSSES.items() if name != "41 bars"},
}


@pytest.mark.parametrize("name", SCENES)
def test_textbook_figures_are_clear_and_need_no_leaders(name):
    canvas = check(SCENES[name])
    assert written(canvas) == labels_of(SCENES[name])
    assert not points_of(canvas, "leader")


@pytest.mark.parametrize("seed", (1, 3, 4, 7, 8, 10, 13, 15))
def test_random_structures(seed):
    scene = scenes.random_structure(seed)
    canvas = check(scene)
    assert written(canvas) == labels_of(scene)
    for role in ("load", "reaction", "resultant"):
        wanted = [unit(force.toward) for force in scene.forces if force.role == role]
        assert [way for _, way in heads(canvas, role)] == pytest.approx(wanted)


def test_a_bar_says_whether_it_is_in_tension_or_compression():
    strut = scenes.changed(BEAM, 0, bar=True, label="5", state="compression", state_letter="C")
    assert written(check(strut)) == Counter(["A", "B", r"5\ \mathrm{(C)}"])


def test_a_crowded_truss_keeps_its_numbers_and_gains_a_key():
    scene = scenes.solved(TRUSSES["41 bars"])
    numbers = Counter(member.label for member in scene.members)
    assert written(check(scene)) >= numbers + Counter(KEY)


def test_a_huge_truss_keeps_the_names_of_its_supports_and_one_dimension():
    scene = scenes.pratt(100)
    canvas = compose(replace(scenes.solved(scene), forces=(), supports=scene.supports, dimensions=scene.dimensions))
    assert set(written(canvas)) == {*KEY, "A", scenes.name(100), r"100 \times 3\ \mathrm{m}", r"3\ \mathrm{m}"}
    assert canvas.bounds().size.real <= PAGE_WIDTH


@pytest.mark.parametrize(("name", "side"), [("Pratt", -1j), ("tower", -1j), ("hanging", 1j), ("on a wall", -1)])
def test_the_ground_lies_away_from_the_members(name, side):
    canvas = compose(TRUSSES[name])
    bars, ground = ([(point / side).real for point in points_of(canvas, part)] for part in ("bar", "ground"))
    assert min(ground) > max(bars)


def test_both_axes_have_one_scale():
    size = Box.around(points_of(compose(TRUSSES["three bars"]), "bar")).size
    assert size.real / size.imag == pytest.approx(8 / 3)


@pytest.mark.parametrize(("state", "inward"), [("tension", True), ("compression", False)])
def test_a_tie_pulls_on_its_joints_and_a_strut_pushes(state, inward):
    arrowheads = heads(compose(scenes.changed(BEAM, 0, bar=True, state=state)), state)
    assert [(tip / way).real < 0 for tip, way in arrowheads] == [inward, inward]


def test_a_force_along_a_member_steps_aside():
    ((tip, _),) = heads(check(replace(BEAM, forces=(specs.FrameForceSpec(2 + 0j, 1, "P"),))), "load")
    assert abs(tip.imag) > 6


@pytest.mark.parametrize("counter_clockwise", [True, False])
def test_a_couple_turns_its_own_way(counter_clockwise):
    ((tip, way),) = heads(
        check(replace(BEAM, couples=(specs.FrameCoupleSpec(2 + 0j, counter_clockwise, "M"),))), "couple"
    )
    assert ((way / tip).imag > 0) == counter_clockwise


@pytest.mark.parametrize("toward", [-1j, 1j, 1, 0.6 - 0.8j])
def test_a_load_that_changes_sign_turns_round(toward):
    arrowheads = heads(
        check(
            replace(
                BEAM,
                distributed_loads=(
                    specs.FrameDistributedLoadSpec(
                        0j, 4 + 0j, toward, specs.EndSizes(-5, 5), specs.EndLabels("a", "b")
                    ),
                ),
            )
        ),
        "distributed load",
    )
    assert [arrowheads[0][1], arrowheads[-1][1]] == pytest.approx([-toward, toward])


@pytest.mark.parametrize("name", PIECES)
def test_the_actions_on_a_cut_have_their_senses(name):
    cut, canvas = PIECES[name].cut, compose(PIECES[name])
    assert [heads(canvas, part)[0][1] for part in ("axial", "shear")] == pytest.approx([cut.outward, cut.shear_toward])


@pytest.mark.parametrize("name", ["Howe roof", "on a wall", "tower"])
def test_joints(name):
    scene = scenes.pins(TRUSSES[name])
    canvas = check(scene)
    texts = [text for pin in scene.free_bodies for _, text, *_ in (*pin.bars, *pin.forces, (0, pin.name))]
    assert written(canvas) == Counter(texts)
    wanted = [unit(way) for pin in scene.free_bodies for way, *_ in pin.bars]
    assert [way for _, way in heads(canvas, "bar force")] == pytest.approx(wanted)


def test_a_load_between_two_bars_in_line_lies_on_neither():
    canvas = check(
        specs.JointFreeBodiesSpec(
            (
                specs.JointFreeBodySpec(
                    "B", (specs.JointArrow(1, "F_1"), specs.JointArrow(-1, "F_2")), (specs.JointArrow(1, "P"),)
                ),
            )
        )
    )
    assert abs(heads(canvas, "load")[0][0].imag - heads(canvas, "bar force")[0][0].imag) > 5


@pytest.mark.parametrize("name", [*FRAMES, "tower"])
def test_panels(name):
    scene = scenes.panels(WHOLE[name])
    canvas = check(scene)
    values = {text for panel in scene.panels for diagram in panel.diagrams for *_, text in diagram.marks}
    assert set(written(canvas)) >= values | {panel.title for panel in scene.panels}
    assert canvas.bounds().size.imag <= 520


def test_a_value_is_drawn_to_the_left_of_its_member():
    column = FrameSpec((), (MemberSpec(0j, 4j),))
    canvas = check(
        FramePanelsSpec(
            column,
            (
                FramePanelSpec(
                    "M",
                    (
                        specs.MemberDiagramSpec(
                            0j,
                            4j,
                            (specs.MemberGraphPoint(0, 0), specs.MemberGraphPoint(1, 5)),
                            (specs.MemberMarkSpec(1, 5, "5"),),
                        ),
                    ),
                ),
            ),
        )
    )
    assert Box.around(points_of(canvas, "area")).right == pytest.approx(points_of(canvas, "member")[0].real)


@pytest.mark.parametrize("format", ["svg", "pdf"])
def test_panels_of_nothing_but_zeros(format):
    flat = FramePanelSpec(
        "N", (specs.MemberDiagramSpec(0j, 4 + 0j, (specs.MemberGraphPoint(0, 0), specs.MemberGraphPoint(1, 0)), ()),)
    )
    scene = FramePanelsSpec(
        BEAM,
        (
            flat,
            FramePanelSpec("v", deflected_shape=((specs.DisplacedPoint(0j, 0j), specs.DisplacedPoint(4 + 0j, 0j)),)),
        ),
    )
    assert written(check(scene))["0"] == 1
    assert draw(scene, format)
