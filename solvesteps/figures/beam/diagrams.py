"""The loaded beam and its panels, stacked over one x axis."""

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.diagram_panel import draw_panel
from solvesteps.figures.beam.sketch import USUAL_LENGTH, draw_beam, is_crowded
from solvesteps.figures.specs.beam import DiagramsSpec
from solvesteps.figures.toolkit.arrows import AXIS, arrow
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, SMALL_FONT, USUAL_FONT, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, RIGHT, UP
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate
from solvesteps.figures.toolkit.ticks import GUIDE, draw_ticks

_TALLEST_FIGURE = 478.0  # 17 cm, less the rim
_PANEL_HEIGHT = 62.0
_LOWEST_PANEL = 30.0
_ATTEMPTS = 3  # to make the figure low enough
_BETWEEN_PANELS = 10.0
_ABOVE_X_AXIS = 6
_X_AXIS_OVERRUN = 14  # beyond the beam's end

_NARROWEST_MARGIN = 31
_WIDEST_LEFT_MARGIN = 80  # it holds the titles of the panels
_WIDEST_RIGHT_MARGIN = 55  # it holds the label of the x axis


def compose_diagrams(scene: DiagramsSpec) -> Canvas:
    """Lay out the beam over its panels, which are made lower if the figure would be too tall for a page."""
    sketch, body = _sketch_beam(scene)
    panel_height = _LOWEST_PANEL if scene.is_low else _PANEL_HEIGHT
    for _ in range(_ATTEMPTS):
        canvas = _stack(scene, sketch, body, panel_height)
        excess = canvas.bounds().size.imag - _TALLEST_FIGURE
        if excess <= 0 or panel_height == _LOWEST_PANEL or not scene.panels:
            break
        panel_height = max(panel_height - excess / len(scene.panels) - 1, _LOWEST_PANEL)
    return canvas


def _sketch_beam(scene: DiagramsSpec) -> tuple[Canvas, BeamBody]:
    """Draw the beam at a length that leaves margins for the labels of the axes."""
    crowded = is_crowded(scene.beam)
    sketch = Canvas(0, PAGE_WIDTH, font_size=SMALL_FONT if crowded else USUAL_FONT)
    widest_title = max((sketch.width_of(panel.title) for panel in scene.panels), default=0)
    left_margin = min(max(widest_title + 7, _NARROWEST_MARGIN), _WIDEST_LEFT_MARGIN)
    right_margin = min(max(sketch.width_of(scene.axis) + 18, _NARROWEST_MARGIN), _WIDEST_RIGHT_MARGIN)
    sketch.left = -left_margin
    sketch.right = PAGE_WIDTH - left_margin

    length = sketch.right - right_margin
    if not crowded:
        length = min(length, USUAL_LENGTH)
    body = BeamBody(scene.beam, length)
    draw_beam(sketch, body)
    return sketch, body


def _stack(scene: DiagramsSpec, sketch: Canvas, body: BeamBody, panel_height: float) -> Canvas:
    """Return a copy of the sketch with the panels and the x axis under it."""
    canvas = sketch.blank()
    canvas.paste(sketch, 0j)
    for panel in scene.panels:
        graph = sketch.blank()
        draw_panel(graph, panel, body, panel_height)
        canvas.paste_below(graph, gap=_BETWEEN_PANELS)
    _draw_x_axis(canvas, scene, sketch, body)
    return canvas


def _draw_x_axis(canvas: Canvas, scene: DiagramsSpec, sketch: Canvas, body: BeamBody) -> None:
    """Draw the x axis under everything, with a guide line from each tick up to the sketch."""
    y = canvas.bounds().bottom - _ABOVE_X_AXIS
    tip = complex(body.length + _X_AXIS_OVERRUN, y)
    arrow(canvas, complex(0, y), tip, AXIS, "axis")
    tick_xs = draw_ticks(canvas, [(body.x(at), text) for at, text in scene.ticks], y)
    spots = [Spot(tip, RIGHT), Spot(tip, RIGHT + UP), Spot(tip, RIGHT + DOWN)]
    annotate(canvas, [PendingLabel(scene.axis, spots)])
    for x in tick_xs:
        under_sketch = sketch.bounds(x - 2, x + 2).bottom - 2
        canvas.draw_around_labels(complex(x, y), complex(x, under_sketch), GUIDE, "guide")
