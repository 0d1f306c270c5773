"""The parts of a compound beam, drawn apart at its hinges and side by side."""

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.dimensions import draw_dimensions
from solvesteps.figures.beam.sketch import draw_without_dimensions
from solvesteps.figures.specs.beam import BodiesSpec
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas
from solvesteps.figures.toolkit.rows import in_a_row

_BETWEEN_BODIES = 8.0  # from the ink of one to that of the next
_MARGIN = 42.0  # for labels, beyond each end of a body
_ROOM_AT_HINGE = 40.0  # at the first attempt; likewise beyond the beam's two ends together
_EVEN_SHARE = 0.3  # of the width is shared out evenly, so that a short part has room for its labels
_ATTEMPTS = 3
_BETWEEN_ROWS = 8.0


def compose_bodies(scene: BodiesSpec) -> Canvas:
    """Lay out the bodies in a row, shortening them until it fits the page."""
    total = PAGE_WIDTH - _ROOM_AT_HINGE * len(scene.bodies) - 20
    for _ in range(_ATTEMPTS):
        sketches = _sketches(scene, total)
        row = in_a_row(sketches, _BETWEEN_BODIES)
        excess = row.bounds().size.real - PAGE_WIDTH
        if excess <= 0:
            return row
        total = max(total - excess - 5, total / 2)
    return _one_under_another(_sketches(scene, PAGE_WIDTH - 2 * _MARGIN))


def _sketches(scene: BodiesSpec, total: float) -> list[Canvas]:
    """Draw each body on a canvas of its own, with the dimensions of all of them on one level."""
    whole = scene.bodies[-1].end - scene.bodies[0].start
    drawn = []
    for beam in scene.bodies:
        share = _EVEN_SHARE / len(scene.bodies) + (1 - _EVEN_SHARE) * (beam.end - beam.start) / whole
        body = BeamBody(beam, total * share)
        canvas = Canvas(-_MARGIN, body.length + _MARGIN)
        draw_without_dimensions(canvas, body)
        drawn.append((canvas, body))
    lowest = min(canvas.bounds().bottom for canvas, _ in drawn)
    for canvas, body in drawn:
        draw_dimensions(canvas, body, below=lowest)
    return [canvas for canvas, _ in drawn]


def _one_under_another(sketches: list[Canvas]) -> Canvas:
    column = Canvas(0, PAGE_WIDTH)
    for sketch in sketches:
        column.paste_below(sketch, gap=_BETWEEN_ROWS)
    return column
