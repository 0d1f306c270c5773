"""Free bodies of joints, in rows."""

from solvesteps.figures import arrows
from solvesteps.figures.canvas import PAGE_WIDTH, Canvas
from solvesteps.figures.geometry import unit
from solvesteps.figures.placing import annotate
from solvesteps.figures.structures.scenes import Pins


def compose_pins(scene: Pins) -> Canvas:
    canvas = Canvas(0, PAGE_WIDTH)
    for index, pin in enumerate(scene.pins):
        at = complex(70 + 145 * (index % 3), -100 * (index // 3))
        ends = [(at + 28 * unit(way), text) for way, text in (*pin.bars, *pin.forces)]
        annotate(canvas, [arrows.force(canvas, at, far, pulls=True, label=text, part="load") for far, text in ends])
    return canvas
