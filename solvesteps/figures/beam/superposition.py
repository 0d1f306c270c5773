"""A beam as the sum of its load cases: small sketches on a grid, with = and + between them."""

from collections.abc import Sequence
from typing import NamedTuple

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.sketch import SMALL_FONT, compose_beam, draw_beam, leaders
from solvesteps.figures.specs.beam import BeamSpec, SuperpositionSpec
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas
from solvesteps.figures.toolkit.geometry import UP
from solvesteps.figures.toolkit.label_outlines import outline

_SIGN_SIZE = 12.0
_SIGN_LIFT = 10.0  # level with the names of the ends, a sign would read as "B = A"
_TIGHTEST, _WIDEST = 17.0, 30.0  # the gap that holds a sign
_BETWEEN_ROWS = 12.0
_ABOVE_CAPTION = 6.0
_TOLERATED = 1  # leaders on one small beam


class _Grid(NamedTuple):
    columns: int
    length: float  # of each beam
    margin: float  # for labels, beyond each end


class _Cell(NamedTuple):
    sign: str  # on its left
    sketch: Canvas
    caption: str


# Each is tried in turn; the last has room for the widest label.
_GRIDS = (_Grid(3, 108, 32), _Grid(3, 96, 32), _Grid(3, 90, 17), _Grid(2, 135, 30), _Grid(1, 250, 70))


def compose_superposition(scene: SuperpositionSpec) -> Canvas:
    for grid in _GRIDS:
        cells = [
            _Cell("+" if index else "=", _sketch(beam, grid), caption)
            for index, (beam, caption) in enumerate(scene.parts)
        ]
        whole = _sketch(scene.whole, grid)
        # The whole carries every load, so it may need a row to itself where its parts do not.
        apart = leaders(whole) > _TOLERATED
        canvas = _arrange(cells if apart else [_Cell("", whole, ""), *cells], grid)
        if canvas.bounds().size.real <= PAGE_WIDTH:
            break
    if apart:
        whole = compose_beam(scene.whole)
        above, below = whole.bounds(), canvas.bounds()
        across = (below.left + below.right - above.left - above.right) / 2
        canvas.paste(whole, complex(across, below.top + _BETWEEN_ROWS - above.bottom))
    return canvas


def _sketch(beam: BeamSpec, grid: _Grid) -> Canvas:
    return draw_beam(Canvas(-grid.margin, grid.length + grid.margin, SMALL_FONT), BeamBody(beam, grid.length))


def _arrange(cells: Sequence[_Cell], grid: _Grid) -> Canvas:
    canvas = Canvas(0, PAGE_WIDTH)
    columns = _columns(canvas, cells, grid)
    for first in range(0, len(cells), grid.columns):
        row, cells_in_row = canvas.blank(), cells[first : first + grid.columns]
        for cell, (sign_at, beam_at) in zip(cells_in_row, columns, strict=False):
            row.paste(cell.sketch, beam_at)
            if cell.sign:
                row.write(cell.sign, sign_at + _SIGN_LIFT * UP, outline(cell.sign).scaled(_SIGN_SIZE))
        captioned = [(cell, x) for cell, (_, x) in zip(cells_in_row, columns, strict=False) if cell.caption.strip()]
        top = min((cell.sketch.bounds().bottom for cell, _ in captioned), default=0) - _ABOVE_CAPTION
        tallest = max((row.measure(cell.caption).size.imag for cell, _ in captioned), default=0)
        for cell, x in captioned:
            row.write(cell.caption, complex(x + grid.length / 2, top - tallest / 2))
        canvas.paste(row, UP * (canvas.bounds().bottom - _BETWEEN_ROWS - row.bounds().top))
    return canvas


def _columns(canvas: Canvas, cells: Sequence[_Cell], grid: _Grid) -> list[tuple[float, float]]:
    """Where each column has its sign, and the left end of its beams."""
    reaches = []
    for column in range(min(grid.columns, len(cells))):
        inks = [cell.sketch.bounds() for cell in cells[column :: grid.columns]]
        caption = max(canvas.measure(cell.caption).size.real for cell in cells[column :: grid.columns])
        left = min((grid.length - caption) / 2, *(ink.left for ink in inks))
        reaches.append((left, max((grid.length + caption) / 2, *(ink.right for ink in inks))))
    spare = PAGE_WIDTH - sum(right - left for left, right in reaches)
    gap = min(max(spare / max(len(reaches), 1), _TIGHTEST), _WIDEST)
    places, x = [], 0.0
    for left, right in reaches:
        places.append((x + gap / 2, x + gap - left))
        x += gap + right - left
    return places
