"""Small figures in rows and columns, their origins in line."""

from collections.abc import Sequence

from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas

TIGHTEST, _WIDEST = 10.0, 34.0  # between columns
_BETWEEN_ROWS = 14.0


def arrange(cells: Sequence[Canvas], columns: int) -> Canvas:
    canvas, inks = Canvas(0, PAGE_WIDTH), [cell.bounds() for cell in cells]
    reaches = [
        (min(ink.left for ink in inks[column::columns]), max(ink.right for ink in inks[column::columns]))
        for column in range(min(columns, len(cells)))
    ]
    spare = PAGE_WIDTH - 0.01 - sum(right - left for left, right in reaches)
    gap = min(max(spare / max(len(reaches) - 1, 1), TIGHTEST), _WIDEST)
    y = 0.0
    for first in range(0, len(cells), columns):
        row = slice(first, first + columns)
        x, y = 0.0, y - max(ink.top for ink in inks[row])
        for cell, (left, right) in zip(cells[row], reaches, strict=False):
            canvas.paste(cell, complex(x - left, y))
            x += right - left + gap
        y += min(ink.bottom for ink in inks[row]) - _BETWEEN_ROWS
    return canvas
