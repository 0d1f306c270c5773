"""The deflected shape, the loaded beam and its panels, stacked over one x axis."""

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.deflected_shape import draw_deflected_shape
from solvesteps.figures.beam.diagram_panel import draw_panel
from solvesteps.figures.beam.sketch import USUAL_LENGTH, draw_beam, is_crowded
from solvesteps.figures.beam.stations import draw_legend
from solvesteps.figures.specs.beam import DiagramsSpec
from solvesteps.figures.toolkit.arrows import AXIS, arrow
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, SMALL_FONT, USUAL_FONT, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, RIGHT, UP
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate
from solvesteps.figures.toolkit.ticks import GUIDE, draw_ticks

_HEIGHT_OF_PANELS = 96.0  # of all their curves together
_TALLEST_PANEL = 44.0
_LOWEST_PANEL = 30.0
_SQUEEZED_PANEL = 22.0
_UNDER_SHAPE = 7.0
_BETWEEN_PANELS = 5.0
_ABOVE_X_AXIS = 4
_ABOVE_LEGEND = 10
_BETWEEN_GUIDES = 3.0
_CLEAR_OF_GUIDE = 3.5  # any nearer, and a guide would seem to pass through the label
_X_AXIS_OVERRUN = 14  # beyond the beam's end

_NARROWEST_MARGIN = 31
_WIDEST_LEFT_MARGIN = 80  # it holds the titles of the panels
_WIDEST_RIGHT_MARGIN = 55  # it holds the label of the x axis


def compose_diagrams(scene: DiagramsSpec) -> Canvas:
    """Lay out the beam under its deflected shape and over its panels."""
    sketch, body = _sketch_beam(scene)
    canvas = sketch.blank()
    canvas.paste(sketch, 0j)
    if scene.deflected:
        shape = sketch.blank()
        draw_deflected_shape(shape, scene.deflected, body)
        canvas.paste(shape, UP * (shape.drop_to_clear(sketch) + _UNDER_SHAPE))

    panel_height = min(max(_HEIGHT_OF_PANELS / max(len(scene.panels), 1), _LOWEST_PANEL), _TALLEST_PANEL)
    if scene.is_low:
        panel_height = _SQUEEZED_PANEL
    for panel in scene.panels:
        graph = sketch.blank()
        draw_panel(graph, panel, body, panel_height)
        canvas.paste(graph, DOWN * (canvas.drop_to_clear(graph) + _BETWEEN_PANELS))
    _draw_x_axis(canvas, scene, sketch, body)
    if scene.legend:
        draw_legend(canvas, complex(0, canvas.bounds().bottom - _ABOVE_LEGEND), *scene.legend)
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


def _draw_x_axis(canvas: Canvas, scene: DiagramsSpec, sketch: Canvas, body: BeamBody) -> None:
    """Draw the x axis under everything, with a guide line from each tick up to the sketch."""
    y = canvas.bounds().bottom - _ABOVE_X_AXIS
    tip = complex(body.length + _X_AXIS_OVERRUN, y)
    arrow(canvas, complex(0, y), tip, AXIS, "axis")
    tick_xs = draw_ticks(canvas, [(body.x(at), text) for at, text in scene.ticks], y)
    spots = [Spot(tip, RIGHT), Spot(tip, RIGHT + UP), Spot(tip, RIGHT + DOWN)]
    annotate(canvas, [PendingLabel(scene.axis, spots)])
    for index, x in enumerate(tick_xs):
        if any(abs(x - earlier) < _BETWEEN_GUIDES for earlier in tick_xs[:index]):
            continue
        under_sketch = sketch.bounds(x - 2, x + 2).bottom - 2
        canvas.draw_around_labels(complex(x, y), complex(x, under_sketch), GUIDE, "guide", _CLEAR_OF_GUIDE)
