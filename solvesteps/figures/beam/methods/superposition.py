"""A beam as the sum of its load cases: small sketches on a grid, with = and + between them."""

from collections.abc import Sequence
from typing import NamedTuple

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.deflected_shape import draw_deflected_shape
from solvesteps.figures.beam.sketch import compose_beam, draw_beam
from solvesteps.figures.specs.beam import BeamSpec, DeflectedShapeSpec, SuperpositionSpec
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, SMALL_FONT, Canvas
from solvesteps.figures.toolkit.geometry import UP
from solvesteps.figures.toolkit.label_outlines import outline
from solvesteps.figures.toolkit.label_placement import count_leaders

_SIGN_SIZE = 12.0
_SIGN_LIFT = 10.0  # level with the names of the ends, a sign would read as "B = A"
_NARROWEST_GAP = 17.0  # between columns, where a sign goes
_WIDEST_GAP = 30.0
_BETWEEN_ROWS = 12.0
_ABOVE_CAPTION = 6.0
_ABOVE_SHAPE = 5.0
_LEADERS_TOLERATED = 1  # on one small beam


class _CaseGrid(NamedTuple):
    """How many small beams stand in a row, and how large they are."""

    columns: int
    length: float  # of each beam
    margin: float  # for labels, beyond each end


class _CaseCell(NamedTuple):
    """One small beam of the sum."""

    sign: str  # on its left
    sketch: Canvas
    caption: str


class _CaseColumn(NamedTuple):
    """Where a column has its signs, and the left ends of its beams."""

    sign_x: float
    beam_x: float


# Each is tried in turn; the last has room for the widest label.
_GRIDS = (
    _CaseGrid(columns=3, length=108, margin=32),
    _CaseGrid(columns=3, length=96, margin=32),
    _CaseGrid(columns=3, length=90, margin=17),
    _CaseGrid(columns=2, length=135, margin=30),
    _CaseGrid(columns=1, length=250, margin=70),
)
_WITH_SHAPES = _CaseGrid(columns=2, length=145, margin=34)
_ALONE = _CaseGrid(columns=1, length=170, margin=70)


def compose_superposition(scene: SuperpositionSpec) -> Canvas:
    """Lay out the whole beam and its load cases on the first grid that fits the page."""
    if scene.whole is None:
        (part,) = scene.parts
        return _arrange([_CaseCell("", _small_sketch(part.beam, _ALONE, part.shape), part.caption)], _ALONE)
    grids: Sequence[_CaseGrid] = _GRIDS
    if any(part.shape for part in scene.parts):
        grids = (_WITH_SHAPES, *_GRIDS[-2:])
    for grid in grids:
        cells = []
        for index, (beam, caption, shape) in enumerate(scene.parts):
            sign = "=" if index == 0 else "+"
            cells.append(_CaseCell(sign, _small_sketch(beam, grid, shape), caption))
        whole = _small_sketch(scene.whole, grid)
        # The whole carries every load, so it may need a row to itself where its parts do not.
        whole_fits_a_cell = count_leaders(whole) <= _LEADERS_TOLERATED
        if grid is _WITH_SHAPES and len(cells) % grid.columns == 0:
            whole_fits_a_cell = False  # the parts fill their rows
        if whole_fits_a_cell:
            cells.insert(0, _CaseCell(sign="", sketch=whole, caption=""))
        canvas = _arrange(cells, grid)
        if canvas.bounds().size.real <= PAGE_WIDTH:
            break
    if not whole_fits_a_cell:
        is_clear = grid is _WITH_SHAPES and not count_leaders(whole)
        _paste_centred_above(canvas, whole if is_clear else compose_beam(scene.whole))
    return canvas


def _small_sketch(beam: BeamSpec, grid: _CaseGrid, shape: DeflectedShapeSpec | None = None) -> Canvas:
    canvas = Canvas(-grid.margin, grid.length + grid.margin, SMALL_FONT)
    body = BeamBody(beam, grid.length)
    draw_beam(canvas, body)
    if shape:
        deflected = canvas.blank()
        draw_deflected_shape(deflected, shape, body)
        canvas.paste_below(deflected, gap=_ABOVE_SHAPE)
    return canvas


def _paste_centred_above(canvas: Canvas, sketch: Canvas) -> None:
    above, below = sketch.bounds(), canvas.bounds()
    across = (below.left + below.right - above.left - above.right) / 2
    canvas.paste(sketch, complex(across, below.top + _BETWEEN_ROWS - above.bottom))


def _arrange(cells: Sequence[_CaseCell], grid: _CaseGrid) -> Canvas:
    canvas = Canvas(0, PAGE_WIDTH)
    columns = _columns(canvas, cells, grid)
    for first in range(0, len(cells), grid.columns):
        row = canvas.blank()
        _draw_row(row, cells[first : first + grid.columns], columns, grid)
        canvas.paste_below(row, gap=_BETWEEN_ROWS)
    return canvas


def _draw_row(canvas: Canvas, cells: Sequence[_CaseCell], columns: Sequence[_CaseColumn], grid: _CaseGrid) -> None:
    """Draw one row of beams with their signs, and their captions on one level underneath."""
    captioned = []
    for cell, column in zip(cells, columns, strict=False):  # the last row may be short
        canvas.paste(cell.sketch, column.beam_x)
        if cell.sign:
            canvas.write(cell.sign, column.sign_x + _SIGN_LIFT * UP, outline(cell.sign).scaled(_SIGN_SIZE))
        if cell.caption.strip():
            captioned.append((cell, column))
    if not captioned:
        return
    top = min(cell.sketch.bounds().bottom for cell, _ in captioned) - _ABOVE_CAPTION
    tallest = max(canvas.height_of(cell.caption) for cell, _ in captioned)
    for cell, column in captioned:
        canvas.write(cell.caption, complex(column.beam_x + grid.length / 2, top - tallest / 2))


def _columns(canvas: Canvas, cells: Sequence[_CaseCell], grid: _CaseGrid) -> list[_CaseColumn]:
    """Place the columns side by side, sharing the page's spare width among the gaps."""
    count = min(grid.columns, len(cells))
    extents = [_column_extent(canvas, cells[index :: grid.columns], grid) for index in range(count)]
    spare = PAGE_WIDTH - sum(right - left for left, right in extents)
    gap = min(max(spare / max(count, 1), _NARROWEST_GAP), _WIDEST_GAP)
    columns = []
    x = 0.0
    for left, right in extents:
        columns.append(_CaseColumn(sign_x=x + gap / 2, beam_x=x + gap - left))
        x += gap + right - left
    return columns


def _column_extent(canvas: Canvas, cells: Sequence[_CaseCell], grid: _CaseGrid) -> tuple[float, float]:
    """Return how far left and right a column's sketches and captions reach, from the left end of its beams."""
    inks = [cell.sketch.bounds() for cell in cells]
    widest_caption = max(canvas.width_of(cell.caption) for cell in cells)
    left = min((grid.length - widest_caption) / 2, *(ink.left for ink in inks))
    right = max((grid.length + widest_caption) / 2, *(ink.right for ink in inks))
    return left, right
