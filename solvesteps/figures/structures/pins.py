"""Free bodies of joints, in rows."""

import math

from solvesteps.figures import arrows, symbols
from solvesteps.figures.canvas import PAGE_WIDTH, Canvas
from solvesteps.figures.geometry import Point, unit
from solvesteps.figures.placing import annotate
from solvesteps.figures.structures.actions import LENGTH, Actions
from solvesteps.figures.structures.grid import arrange
from solvesteps.figures.structures.naming import name_note
from solvesteps.figures.structures.scenes import Force, Joint, Pin, Pins, Structure
from solvesteps.figures.structures.skeleton import Skeleton

_NARROW = 0.45  # between the directions of two bars whose labels would touch


def compose_pins(scene: Pins) -> Canvas:
    cells = [_free_body(pin) for pin in scene.pins]
    for most in (4, 3, 2, 1):
        # Six joints go three and three, not four and two.
        rows = math.ceil(len(cells) / most)
        canvas = arrange(cells, math.ceil(len(cells) / rows) if cells else 1)
        if canvas.bounds().size.real <= PAGE_WIDTH:
            break
    return canvas


def _free_body(pin: Pin) -> Canvas:
    canvas, joint = Canvas(-PAGE_WIDTH / 2, PAGE_WIDTH / 2), Joint(0j, pin.name, pinned=True)
    skeleton = Skeleton(Structure((joint,), ()), 1.0)
    radius = skeleton.hinge_radius
    symbols.hinge(canvas, 0j, radius)
    notes = []
    drawn: list[Point] = []
    for toward, label in pin.bars:
        way = unit(toward)
        far = way * (radius + LENGTH + 2 + 13 * sum(abs(way - other) < _NARROW for other in drawn))
        notes.append(arrows.force(canvas, way * radius, far, pulls=True, label=label, part="bar force"))
        drawn.append(way)
    actions = Actions(canvas, skeleton)
    notes += [actions.force(Force(0j, toward, label)) for toward, label in pin.forces]
    canvas.reserved.clear()
    annotate(canvas, notes, [name_note(canvas, skeleton, joint)])
    return canvas
