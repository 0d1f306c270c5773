"""Small figures in rows and columns, their origins in line."""

from collections.abc import Sequence

from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas

NARROWEST_COLUMN_GAP = 10.0
_WIDEST_COLUMN_GAP = 34.0
_ROW_GAP = 12.0
_MOST_REDUCTION = 0.84  # of a whole row, with its lettering


def arrange_in_one_row(cells: Sequence[Canvas]) -> Canvas | None:
    """Paste the cells side by side, unless the row would have to be reduced by more than a little to fit the page."""
    if not cells:
        return None
    row = arrange_in_grid(cells, len(cells))
    reduction = min((PAGE_WIDTH - 0.01) / row.bounds().size.real, 1.0)
    return _reduced(row, reduction) if reduction >= _MOST_REDUCTION else None


def _reduced(canvas: Canvas, factor: float) -> Canvas:
    reduced = canvas.blank()
    for stroke in canvas.strokes:
        reduced.draw([point * factor for point in stroke.points], stroke.pen, stroke.part)
    for label in canvas.labels:
        reduced.write(label.text, label.centre * factor, label.outline.scaled(factor))
    return reduced


def arrange_in_rows(cells: Sequence[Canvas]) -> Canvas:
    """Paste the cells onto one canvas in as few centred rows as the page allows, so six go three and three."""
    widths = [cell.bounds().size.real for cell in cells]
    fewest = len(_rows(widths, most_in_row=len(cells)))
    even_rows = (_rows(widths, most_in_row=count) for count in range(1, len(cells) + 1))
    canvas = Canvas(-PAGE_WIDTH / 2, PAGE_WIDTH / 2)
    for row in next((rows for rows in even_rows if len(rows) == fewest), []):
        line = arrange_in_grid([cells[index] for index in row], len(row))
        box = line.bounds()
        top = canvas.bounds().bottom - _ROW_GAP
        canvas.paste(line, complex(-(box.left + box.right) / 2, top - box.top))
    return canvas


def _rows(widths: Sequence[float], *, most_in_row: int) -> list[list[int]]:
    """Fill each row in turn with the indices of the cells that it holds."""
    rows: list[list[int]] = []
    room = 0.0
    for index, width in enumerate(widths):
        if not rows or width > room or len(rows[-1]) == most_in_row:
            rows.append([])
            room = PAGE_WIDTH - 0.01
        rows[-1].append(index)
        room -= width + NARROWEST_COLUMN_GAP
    return rows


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
