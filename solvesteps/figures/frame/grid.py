"""Small figures in rows and columns, their origins in line."""

import math
from collections.abc import Sequence

from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas

NARROWEST_COLUMN_GAP = 10.0
_WIDEST_COLUMN_GAP = 34.0
_ROW_GAP = 14.0


def arrange_to_fit(cells: Sequence[Canvas], most_columns: int) -> Canvas:
    """Paste the cells onto one canvas, in as many columns as the page holds."""
    for columns in range(most_columns, 0, -1):
        canvas = arrange_in_grid(cells, _columns_for_even_rows(len(cells), columns))
        if canvas.bounds().size.real <= PAGE_WIDTH:
            break
    return canvas


def _columns_for_even_rows(count: int, most_columns: int) -> int:
    """Choose the number of columns so that six cells go three and three, not four and two."""
    if not count:
        return 1
    rows = math.ceil(count / most_columns)
    return math.ceil(count / rows)


def arrange_in_grid(cells: Sequence[Canvas], columns: int) -> Canvas:
    """Paste the cells onto one canvas, row by row. The result may be wider than the page."""
    boxes = [cell.bounds() for cell in cells]
    lefts = []
    widths = []
    for column in range(min(columns, len(cells))):
        column_boxes = boxes[column::columns]
        left = min(box.left for box in column_boxes)
        right = max(box.right for box in column_boxes)
        lefts.append(left)
        widths.append(right - left)
    gap = _column_gap(widths)

    canvas = Canvas(0, PAGE_WIDTH)
    y = 0.0
    for first in range(0, len(cells), columns):
        row = slice(first, first + columns)
        y -= max(box.top for box in boxes[row])
        x = 0.0
        for column, cell in enumerate(cells[row]):
            canvas.paste(cell, complex(x - lefts[column], y))
            x += widths[column] + gap
        y += min(box.bottom for box in boxes[row]) - _ROW_GAP
    return canvas


def _column_gap(widths: Sequence[float]) -> float:
    spare = PAGE_WIDTH - 0.01 - sum(widths)  # a hair less, so that rounding cannot overfill the page
    gap = spare / max(len(widths) - 1, 1)
    return min(max(gap, NARROWEST_COLUMN_GAP), _WIDEST_COLUMN_GAP)
