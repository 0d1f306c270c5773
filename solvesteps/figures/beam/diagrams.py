"""The loaded beam and its panels, stacked over one x axis."""

from collections.abc import Sequence

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.diagram_panel import draw_panel
from solvesteps.figures.beam.sketch import SMALL_FONT, USUAL_LENGTH, draw_beam, is_crowded
from solvesteps.figures.specs.beam import DiagramsSpec
from solvesteps.figures.toolkit.arrows import AXIS, arrow
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, RIGHT, UP
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate
from solvesteps.figures.toolkit.ticks import GUIDE, draw_ticks

_TALLEST = 478.0  # 17 cm, less the rim
_PANEL_HEIGHT, _LOWEST_PANEL = 62.0, 30.0
_GAP = 10.0


def compose_diagrams(scene: DiagramsSpec) -> Canvas:
    crowded = is_crowded(scene.beam)
    sketch = Canvas(0, PAGE_WIDTH, SMALL_FONT if crowded else 9.0)
    titles = max((sketch.measure(panel.title).size.real for panel in scene.panels), default=0)
    margin = min(max(titles + 7, 31), 80)
    sketch.left, sketch.right = -margin, PAGE_WIDTH - margin
    room = sketch.right - min(max(sketch.measure(scene.axis).size.real + 18, 31), 55)
    body = BeamBody(scene.beam, room if crowded else min(room, USUAL_LENGTH))
    draw_beam(sketch, body)
    height = _PANEL_HEIGHT
    for _ in range(3):
        canvas = _stack(scene, sketch, body, height)
        excess = canvas.bounds().size.imag - _TALLEST
        if excess <= 0 or height == _LOWEST_PANEL or not scene.panels:
            break
        height = max(height - excess / len(scene.panels) - 1, _LOWEST_PANEL)
    return canvas


def _stack(scene: DiagramsSpec, sketch: Canvas, body: BeamBody, height: float) -> Canvas:
    canvas = sketch.blank()
    canvas.paste(sketch, 0j)
    for panel in scene.panels:
        part = sketch.blank()
        draw_panel(part, panel, body.x, body.length, height)
        canvas.paste(part, UP * (canvas.bounds().bottom - _GAP - part.bounds().top))
    y = canvas.bounds().bottom - 6
    ticks = [(body.x(at), text) for at, text in scene.ticks]
    for x in _x_axis(canvas, ticks, scene.axis, complex(body.length + 14, y)):
        canvas.weave(complex(x, y), complex(x, sketch.bounds(x - 2, x + 2).bottom - 2), GUIDE, "guide")
    return canvas


def _x_axis(canvas: Canvas, ticks: Sequence[tuple[float, str]], label: str, tip: complex) -> list[float]:
    """Returns the ticks that found room."""
    arrow(canvas, complex(0, tip.imag), tip, AXIS, "axis")
    kept = draw_ticks(canvas, ticks, tip.imag)
    annotate(canvas, [PendingLabel(label, [Spot(tip, RIGHT), Spot(tip, RIGHT + UP), Spot(tip, RIGHT + DOWN)])])
    return kept
