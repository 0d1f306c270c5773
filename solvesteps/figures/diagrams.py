"""The loaded beam and its panels, stacked over one x axis."""

from collections.abc import Sequence

import numpy as np

from solvesteps.figures.arrows import AXIS, arrow
from solvesteps.figures.beams.body import Body
from solvesteps.figures.beams.sketch import SMALL_FONT, USUAL_LENGTH, draw_beam, is_crowded
from solvesteps.figures.canvas import PAGE_WIDTH, THIN, Canvas, Layer, Pen
from solvesteps.figures.collisions import has_room
from solvesteps.figures.geometry import DOWN, RIGHT, UP
from solvesteps.figures.panels import draw_panel
from solvesteps.figures.placing import Note, Spot, annotate
from solvesteps.figures.scenes import Diagrams

_TALLEST = 478.0  # 17 cm, less the rim
_PANEL_HEIGHT, _LOWEST_PANEL = 62.0, 30.0
_GAP = 10.0
_GUIDE = Pen(0.35, grey=0.6, dashes=(2.0, 2.0), layer=Layer.GUIDE)


def compose_diagrams(scene: Diagrams) -> Canvas:
    crowded = is_crowded(scene.beam)
    sketch = Canvas(0, PAGE_WIDTH, SMALL_FONT if crowded else 9.0)
    titles = max((sketch.measure(panel.title).size.real for panel in scene.panels), default=0)
    margin = min(max(titles + 7, 31), 80)
    sketch.left, sketch.right = -margin, PAGE_WIDTH - margin
    room = sketch.right - min(max(sketch.measure(scene.axis).size.real + 18, 31), 55)
    body = Body(scene.beam, room if crowded else min(room, USUAL_LENGTH))
    draw_beam(sketch, body)
    height = _PANEL_HEIGHT
    for _ in range(3):
        canvas = _stack(scene, sketch, body, height)
        excess = canvas.bounds().size.imag - _TALLEST
        if excess <= 0 or height == _LOWEST_PANEL or not scene.panels:
            break
        height = max(height - excess / len(scene.panels) - 1, _LOWEST_PANEL)
    return canvas


def _stack(scene: Diagrams, sketch: Canvas, body: Body, height: float) -> Canvas:
    canvas = sketch.blank()
    canvas.paste(sketch, 0j)
    for panel in scene.panels:
        part = sketch.blank()
        draw_panel(part, panel, body.x, body.length, height)
        canvas.paste(part, UP * (canvas.bounds().bottom - _GAP - part.bounds().top))
    y = canvas.bounds().bottom - 6
    ticks = [(body.x(at), text) for at, text in scene.ticks]
    for x in _x_axis(canvas, ticks, scene.axis, complex(body.length + 14, y)):
        canvas.weave(complex(x, y), complex(x, sketch.bounds(x - 2, x + 2).bottom - 2), _GUIDE, "guide")
    return canvas


def _x_axis(canvas: Canvas, ticks: Sequence[tuple[float, str]], label: str, tip: complex) -> list[float]:
    """Returns the ticks that found room."""
    y, kept = tip.imag, []
    arrow(canvas, complex(0, y), tip, AXIS, "axis")
    tallest = max((canvas.measure(text).size.imag for _, text in ticks), default=0)
    for x, text in ticks:
        size = canvas.measure(text).size
        # A label may stand a little off centre to make room for its tick, as long as it stays under it.
        centres = complex(x, y - 5.5 - tallest / 2) + size.real * np.array([0, 0.2, -0.2, 0.4, -0.4])
        free = has_room(canvas, centres, size)
        if not text or free.any():
            canvas.draw([complex(x, y), complex(x, y - 3)], THIN, "tick")
            kept.append(x)
        if text and free.any():
            canvas.write(text, complex(centres[free.argmax()]))
    annotate(canvas, [Note(label, [Spot(tip, RIGHT), Spot(tip, RIGHT + UP), Spot(tip, RIGHT + DOWN)])])
    return kept
