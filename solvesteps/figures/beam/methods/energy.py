"""The real and the virtual beam side by side, and their moment diagrams one over the other."""

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.diagram_panel import draw_panel
from solvesteps.figures.beam.dimensions import draw_dimensions, length_for_dimensions
from solvesteps.figures.beam.sketch import USUAL_LENGTH, compose_beam, draw_beam
from solvesteps.figures.specs.beam import BeamSpec, ProductDiagramsSpec, SideBySideSpec
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas
from solvesteps.figures.toolkit.geometry import DOWN
from solvesteps.figures.toolkit.label_placement import count_leaders
from solvesteps.figures.toolkit.rows import in_a_row
from solvesteps.figures.toolkit.ticks import GUIDE

_BEAM_LENGTHS = (172.0, 155.0)  # to try in turn, for two in a row
_PIECE_LENGTHS = (130.0, 150.0, 112.0)
_MARGIN = 48.0  # for labels, beyond each end
_LEAST_GAP = 14.0
_WIDEST_GAP = 44.0
_BETWEEN_ROWS = 10.0
_ABOVE_CAPTION = 9.0

_PANEL_HEIGHT = 44.0
_BETWEEN_PANELS = 7.0
_TITLE_MARGIN = 70.0
_UNDER_PANELS = 7.0
_CLEAR_OF_GUIDE = 3.0


def compose_side_by_side(scene: SideBySideSpec) -> Canvas:
    """Lay out the beams in a row if they can be read at that size, and otherwise one under another."""
    beams = [part.beam for part in scene.parts]
    for length in _PIECE_LENGTHS if beams[0].cut else _BEAM_LENGTHS:
        sketches = [_sketch(beam, length) for beam in beams]
        spare = PAGE_WIDTH - sum(sketch.bounds().size.real for sketch in sketches)
        has_room = all(length_for_dimensions(beam) <= length for beam in beams)
        if has_room and spare >= _LEAST_GAP and not any(map(count_leaders, sketches)):
            lowest = min(sketch.bounds().bottom for sketch in sketches)
            for sketch, part in zip(sketches, scene.parts, strict=True):
                _write_caption(sketch, part.caption, lowest)
            return in_a_row(sketches, min(spare, _WIDEST_GAP))

    column = Canvas(0, PAGE_WIDTH)
    for part in scene.parts:
        sketch = compose_beam(part.beam)
        _write_caption(sketch, part.caption, sketch.bounds().bottom)
        if column.strokes:
            column.paste_below(sketch, gap=_BETWEEN_ROWS)
        else:
            column.paste(sketch, 0j)
    return column


def _sketch(beam: BeamSpec, length: float) -> Canvas:
    canvas = Canvas(-_MARGIN, length + _MARGIN)
    draw_beam(canvas, BeamBody(beam, length))
    return canvas


def _write_caption(sketch: Canvas, caption: str, below: float) -> None:
    if caption:
        ink = sketch.bounds()
        sketch.write(caption, complex((ink.left + ink.right) / 2, below - _ABOVE_CAPTION))


def compose_product_diagrams(scene: ProductDiagramsSpec) -> Canvas:
    """Lay out the diagrams on one axis, with the names of the points and the lengths of the segments under them."""
    body = BeamBody(scene.beam, USUAL_LENGTH)
    canvas = Canvas(-_TITLE_MARGIN, PAGE_WIDTH - _TITLE_MARGIN)
    for panel in scene.panels:
        graph = canvas.blank()
        draw_panel(graph, panel, body, _PANEL_HEIGHT)
        canvas.paste(graph, DOWN * (canvas.drop_to_clear(graph) + _BETWEEN_PANELS) if canvas.strokes else 0j)

    top = canvas.bounds().top
    names_at = canvas.bounds().bottom - _UNDER_PANELS
    ends = {end for span in scene.beam.dimensions for end in (span.start, span.end)}
    for at, name in scene.beam.names:
        if at in ends:
            canvas.write(name, complex(body.x(at), names_at))
    footer = canvas.blank()
    draw_dimensions(footer, body)
    lowest = canvas.bounds().bottom
    for at in sorted(ends):
        canvas.draw_around_labels(
            complex(body.x(at), lowest), complex(body.x(at), top), GUIDE, "guide", _CLEAR_OF_GUIDE
        )
    canvas.paste_below(footer, gap=1.0)
    return canvas
