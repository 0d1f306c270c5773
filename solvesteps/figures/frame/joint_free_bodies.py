"""Free bodies of joints, in rows."""

import math

from solvesteps.figures.frame.forces_and_couples import LENGTH, Actions
from solvesteps.figures.frame.grid import arrange
from solvesteps.figures.frame.joint_labels import name_note
from solvesteps.figures.frame.scaled_geometry import ScaledFrame
from solvesteps.figures.specs.frame import FrameForceSpec, FrameSpec, JointSpec, PinSpec, PinsSpec
from solvesteps.figures.toolkit import arrows, support_symbols
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas
from solvesteps.figures.toolkit.geometry import Point, unit
from solvesteps.figures.toolkit.label_placement import annotate

_NARROW = 0.45  # between the directions of two bars whose labels would touch


def compose_pins(scene: PinsSpec) -> Canvas:
    cells = [_free_body(pin) for pin in scene.pins]
    for most in (4, 3, 2, 1):
        # Six joints go three and three, not four and two.
        rows = math.ceil(len(cells) / most)
        canvas = arrange(cells, math.ceil(len(cells) / rows) if cells else 1)
        if canvas.bounds().size.real <= PAGE_WIDTH:
            break
    return canvas


def _free_body(pin: PinSpec) -> Canvas:
    canvas, joint = Canvas(-PAGE_WIDTH / 2, PAGE_WIDTH / 2), JointSpec(0j, pin.name, pinned=True)
    skeleton = ScaledFrame(FrameSpec((joint,), ()), 1.0)
    radius = skeleton.hinge_radius
    support_symbols.hinge(canvas, 0j, radius)
    notes = []
    drawn: list[Point] = []
    for toward, label in pin.bars:
        way = unit(toward)
        far = way * (radius + LENGTH + 2 + 13 * sum(abs(way - other) < _NARROW for other in drawn))
        notes.append(arrows.force(canvas, way * radius, far, pulls=True, label=label, part="bar force"))
        drawn.append(way)
    actions = Actions(canvas, skeleton)
    notes += [actions.force(FrameForceSpec(0j, toward, label)) for toward, label in pin.forces]
    canvas.reserved.clear()
    annotate(canvas, notes, [name_note(canvas, skeleton, joint)])
    return canvas
