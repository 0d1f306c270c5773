"""Free bodies of joints, in rows."""

import math

from solvesteps.figures.frame.forces_and_couples import ARROW_LENGTH, FrameForceDrawer
from solvesteps.figures.frame.grid import arrange_in_grid
from solvesteps.figures.frame.joint_labels import joint_label
from solvesteps.figures.frame.scaled_geometry import ScaledFrame
from solvesteps.figures.specs.frame import FrameForceSpec, FrameSpec, JointFreeBodiesSpec, JointFreeBodySpec, JointSpec
from solvesteps.figures.toolkit import arrows, support_symbols
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas
from solvesteps.figures.toolkit.geometry import Point, unit
from solvesteps.figures.toolkit.label_placement import PendingLabel, annotate

_MOST_COLUMNS = 4
_NARROW_ANGLE = 0.45  # between the directions of two bars whose labels would touch
_STAGGER = 13  # by which the later of two such arrows is longer


def compose_joint_free_bodies(scene: JointFreeBodiesSpec) -> Canvas:
    """Draw the free bodies of joints, in as many columns as the page holds."""
    cells = [_draw_free_body(free_body) for free_body in scene.free_bodies]
    for most_columns in range(_MOST_COLUMNS, 0, -1):
        canvas = arrange_in_grid(cells, _columns_for_even_rows(len(cells), most_columns))
        if canvas.bounds().size.real <= PAGE_WIDTH:
            break
    return canvas


def _columns_for_even_rows(count: int, most_columns: int) -> int:
    """Choose the number of columns so that six joints go three and three, not four and two."""
    if not count:
        return 1
    rows = math.ceil(count / most_columns)
    return math.ceil(count / rows)


def _draw_free_body(free_body: JointFreeBodySpec) -> Canvas:
    canvas = Canvas(-PAGE_WIDTH / 2, PAGE_WIDTH / 2)
    joint = JointSpec(0j, free_body.name, pinned=True)
    frame = ScaledFrame(FrameSpec(joints=(joint,), members=()), scale=1.0)
    support_symbols.hinge(canvas, joint.at, frame.hinge_radius)
    labels = _draw_bar_forces(canvas, free_body, frame.hinge_radius)
    drawer = FrameForceDrawer(canvas, frame)
    for toward, text in free_body.forces:
        labels.append(drawer.draw(FrameForceSpec(joint.at, toward, text)))
    canvas.reserved.clear()  # the places that the forces held for their labels
    annotate(canvas, labels, [joint_label(canvas, frame, joint)])
    return canvas


def _draw_bar_forces(canvas: Canvas, free_body: JointFreeBodySpec, radius: float) -> list[PendingLabel]:
    labels = []
    drawn: list[Point] = []
    for toward, text in free_body.bars:
        direction = unit(toward)
        close_bars = sum(abs(direction - other) < _NARROW_ANGLE for other in drawn)
        tail = direction * radius
        tip = direction * (radius + ARROW_LENGTH + 2 + _STAGGER * close_bars)
        labels.append(arrows.force(canvas, tail, tip, pulls=True, label=text, part="bar force"))
        drawn.append(direction)
    return labels
