"""Fitting the columns of a table to the width of the page."""

from collections.abc import Sequence

from solvesteps.render.page.blocks import TABLE_ROOM, Run, Runs
from solvesteps.render.typeset import line_breaking
from solvesteps.render.typeset.text_width import text_width

COLUMN_GAP = 1.1  # em
NARROW_TEXT_COLUMN = 8.2
SLACK_FOR_A_WORD = 0.6
SLACK_FOR_MATHS = 0.5


def natural_width(cell: Runs) -> float:
    """Measure a cell that is set on one line."""
    return sum(run.width for run in cell)


def column_widths(rows: Sequence[Sequence[Runs]]) -> list[float | None] | None:
    """Give each column's width, or None for a column that can have all it needs.

    Columns of lists and sentences give way first, and then the widest. If the table cannot be made to fit, the whole
    result is None.
    """
    columns = list(zip(*rows, strict=True))
    room = TABLE_ROOM - COLUMN_GAP * (len(columns) - 1)
    widest_cells = [max(column, key=natural_width) for column in columns]
    wanted = [natural_width(cell) for cell in widest_cells]
    if sum(wanted) <= room:
        return [None] * len(columns)

    least = []
    with_text_narrowed = []
    for column, widest_cell, wanted_width in zip(columns, widest_cells, wanted, strict=True):
        least_width = min(wanted_width, max(_least_width(cell) for cell in column))
        least.append(least_width)
        if any(run.kind != "maths" for run in widest_cell):
            with_text_narrowed.append(max(least_width, min(wanted_width, NARROW_TEXT_COLUMN)))
        else:
            with_text_narrowed.append(wanted_width)

    widths = _fit(room, floors=with_text_narrowed, ceilings=wanted)
    if widths is None:
        widths = _fit(room, floors=least, ceilings=with_text_narrowed)
    if widths is None:
        return None
    return [round(given, 1) if given < needed else None for given, needed in zip(widths, wanted, strict=True)]


def cell_lines(cell: Runs, room: float | None) -> tuple[Runs, ...]:
    """Break the maths of a cell to fit its column. The typesetter breaks text by itself."""
    lines: list[Runs] = [()]
    for run in cell:
        if not room or run.kind != "maths":
            lines[-1] += (run,)
            continue
        first, *continuations = line_breaking.lines(run.text, room - SLACK_FOR_MATHS)
        lines[-1] += (Run("maths", first),)
        lines += [(Run("maths", "{}" + continuation),) for continuation in continuations]
    return tuple(lines)


def _fit(room: float, *, floors: list[float], ceilings: list[float]) -> list[float] | None:
    """Narrow the widest columns, an em at a time, until all fit."""
    for cap in range(int(room), 0, -1):
        widths = [max(floor, min(ceiling, cap)) for floor, ceiling in zip(floors, ceilings, strict=True)]
        if sum(widths) <= room:
            return widths
    return None


def _least_width(cell: Runs) -> float:
    """Measure the widest thing in a cell that cannot be broken."""
    unbreakable = []
    for run in cell:
        if run.kind == "maths":
            unbreakable.append(line_breaking.narrowest(run.text))
        else:
            unbreakable += [text_width(word) for word in run.text.split()]
    return max(unbreakable, default=0) + SLACK_FOR_A_WORD
