"""What the figures of whole solutions of trusses and frames show."""

import pytest
import yaml
from figures.frame.test_frame_figures import check, written

from solvesteps import solve
from solvesteps.figures.specs.frame import SlopeSpec
from solvesteps.render.page.options import Style

BRACKET = """
truss:
  joints: {{A: [0, 0], B: [{run}, 0], C: [0, {rise}]}}
  members: [AB, BC]
supports: [{{type: pin, at: A}}, {{type: pin, at: C}}]
loads: [{{type: point, at: B, value: P, direction: {direction}}}]
find: [member forces]
"""
BENT_CANTILEVER = """
frame:
  joints: {A: [0, 0], B: [6 ft, 8 ft], C: [16 ft, 8 ft], D: [16 ft, 2 ft]}
  members: [AB, BC, CD]
supports: [{type: fixed, at: A}]
loads:
  - {type: point, member: BC, at: 4 ft, value: 3 kip}
  - {type: point, at: D, value: 2 kip, direction: left}
  - {type: distributed, member: AB, value: 0.5 kip/ft}
find: [vertical displacement at C]
"""
PROPPED_FRAME = """
frame:
  joints: {A: [0, 0], B: [0, h], C: [L, h]}
  members: [AB, BC]
supports: [{type: fixed, at: A}, {type: roller, at: C}]
loads: [{type: distributed, member: BC, value: w}, {type: point, at: B, value: P, direction: right}]
find: [reactions]
"""


def figures(source):
    page = solve(yaml.safe_load(source))._publication.page(Style())
    return {figure.name: figure.scene() for figure in page.figures}


def distances(scene, kind):
    return [dimension.label.split("\\")[0] for dimension in scene.dimensions if dimension.kind == kind]


@pytest.mark.parametrize(
    ("run", "rise", "sides"),
    [
        ("8", "6", ("4", "3", "5")),
        ("L", "L", ("1", "1", r"\sqrt{2}")),
        ("L", "sqrt(3)*L", ("1", r"\sqrt{3}", "2")),
        ("a", "h", ("a", "h", r"\sqrt{a^{2} + h^{2}}")),
    ],
)
def test_a_sloping_bar_has_its_triangle_on_the_joint(run, rise, sides):
    joints = figures(BRACKET.format(run=run, rise=rise, direction="down"))["joints"]
    slopes = {bar.slope for joint in joints.free_bodies for bar in joint.bars}
    assert slopes == {None, SlopeSpec(*sides)}
    assert set(sides) <= set(written(check(joints)))


def test_a_sloping_load_has_its_acute_angle():
    sketch = figures(BRACKET.format(run=4, rise=3, direction="-115 deg"))["sketch"]
    assert written(check(sketch))[r"65^{\circ}"] == 1


def test_a_cut_has_the_arms_of_the_forces_behind_it_and_the_slope_of_its_member():
    cuts = figures(BENT_CANTILEVER)["cut-1"]
    [leg] = [body.scene for body in cuts.free_bodies if body.title.startswith("AB")]
    assert (distances(leg, "x"), distances(leg, "y")) == (["4"], ["6"])
    assert {"3", "4", "5"} <= set(written(check(cuts)))


def test_long_ordinates_stand_in_a_key_under_the_diagrams():
    canvas = check(figures(PROPPED_FRAME)["diagrams"])
    foot = min(point.imag for stroke in canvas.strokes for point in stroke.points)
    assert written(canvas)[r"\mathrm{(a)}"] == 2
    fractions = [label for label in canvas.labels if r"\frac" in label.text]
    assert fractions
    assert all(label.box.top < foot and label.outline.size.imag > 15 for label in fractions)
