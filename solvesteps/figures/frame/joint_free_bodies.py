"""Free bodies of joints, in rows."""

from solvesteps.figures.frame.forces_and_couples import ARROW_LENGTH, FrameForceDrawer
from solvesteps.figures.frame.grid import arrange_in_one_row, arrange_in_rows
from solvesteps.figures.frame.joint_labels import joint_label
from solvesteps.figures.frame.notes.slope_triangles import SLOPED_ARROW_LENGTH, SlopingLine, draw_slopes, sloping_shaft
from solvesteps.figures.frame.scaled_geometry import ScaledFrame
from solvesteps.figures.specs.frame import FrameForceSpec, FrameSpec, JointFreeBodiesSpec, JointFreeBodySpec, JointSpec
from solvesteps.figures.toolkit import arrows, support_symbols
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas
from solvesteps.figures.toolkit.geometry import Point, unit
from solvesteps.figures.toolkit.label_placement import PendingLabel, annotate

_EXTRA_LENGTHS = (0, 10, 22, 36)
_NARROW_ANGLE = 0.45  # between the directions of two bars whose labels would touch
_STAGGER = 13  # by which the later of two such arrows is longer


def compose_joint_free_bodies(scene: JointFreeBodiesSpec) -> Canvas:
    """Draw the free bodies of joints, as many to a row as the page holds."""
    cells = [_draw_free_body(free_body) for free_body in scene.free_bodies]
    return arrange_in_one_row(cells) or arrange_in_rows(cells)


def _draw_free_body(free_body: JointFreeBodySpec) -> Canvas:
    """Draw a joint, with longer sloping arrows for as long as their triangles find no room."""
    for extra_length in _EXTRA_LENGTHS:
        canvas = Canvas(-PAGE_WIDTH / 2, PAGE_WIDTH / 2)
        if not _draw_joint(canvas, free_body, SLOPED_ARROW_LENGTH + extra_length):
            break
    # Joints whose arrows point up and joints whose arrows point down then make a row no taller than either.
    centred = canvas.blank()
    centred.paste(canvas, -sum(canvas.bounds().corners) / 2)
    return centred


def _draw_joint(canvas: Canvas, free_body: JointFreeBodySpec, sloped_length: float) -> int:
    """Draw a joint and its forces, and count the slopes that are left unmarked."""
    joint = JointSpec(0j, free_body.name, pinned=True)
    frame = ScaledFrame(FrameSpec(joints=(joint,), members=()), scale=1.0)
    support_symbols.hinge(canvas, joint.at, frame.hinge_radius)
    labels, sloping = _draw_bar_forces(canvas, free_body, frame.hinge_radius, sloped_length)
    drawer = FrameForceDrawer(canvas, frame, sloped_length=sloped_length)
    for toward, text, slope in free_body.forces:
        labels.append(drawer.draw(FrameForceSpec(joint.at, toward, text, slope=slope)))
    canvas.reserved.clear()  # the places that the forces held for their labels
    annotate(canvas, labels, [joint_label(canvas, frame, joint)])
    return sum(draw_slopes(canvas, [line]) for line in [*sloping, *drawer.sloping])


def _draw_bar_forces(
    canvas: Canvas, free_body: JointFreeBodySpec, radius: float, sloped_length: float
) -> tuple[list[PendingLabel], list[SlopingLine]]:
    labels = []
    sloping = []
    drawn: list[Point] = []
    for toward, text, slope in free_body.bars:
        direction = unit(toward)
        close_bars = sum(abs(direction - other) < _NARROW_ANGLE for other in drawn)
        length = sloped_length if slope else ARROW_LENGTH + 2 + _STAGGER * close_bars
        tail = direction * radius
        tip = direction * (radius + length)
        labels.append(arrows.force(canvas, tail, tip, pulls=True, label=text, part="bar force"))
        if slope:
            sloping.append(sloping_shaft(tail, tip, slope))
        drawn.append(direction)
    return labels, sloping
