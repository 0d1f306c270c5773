"""Which blocks stay on a page together, so that nothing is stranded at the foot of one or the head of the next."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil

from solvesteps.render.page.blocks import (
    MOST_ROWS_TOGETHER,
    TABLE_ROOM,
    Block,
    CellLines,
    Equations,
    Figure,
    Heading,
    Paragraph,
    Table,
)

FEWEST_LINES_ON_LAST_PAGE = 6
LINES_IN_A_PART_OF_A_ROW = 4

# Estimated heights, in em, with the space around each.
TEXT_LINE_HEIGHT = 1.6
EQUATION_ROW_HEIGHT = 3.2


def kept_together(blocks: Sequence[Block]) -> list[Block]:
    """Mark the blocks that stay with the next one: lead-ins, the working before a box, and the last few lines."""
    marked = [_leading(block) if _leads_into(block, following) else block for block, following in pairwise(blocks)]
    marked = _with_ending_together([*marked, *blocks[-1:]])
    for index, block in enumerate(marked):
        if isinstance(block, Figure) and block.is_free_body:
            marked[index] = replace(block, room_after=_room_for_first_equation(marked[index + 1 :]))
    return marked


def _room_for_first_equation(blocks: Sequence[Block]) -> float:
    """Estimate the height, in em, of the first equation with its lead-in. It is 0 if something else comes first."""
    lines = 0
    for block in blocks:
        if isinstance(block, Equations) and not block.long:
            rows = 0
            for index, equation in enumerate(block.equations):
                rows += len(equation.rows)
                if not block.holds_on(index):
                    break
            return round(lines * TEXT_LINE_HEIGHT + rows * EQUATION_ROW_HEIGHT, 1)
        if isinstance(block, Heading) and block.level > 2:  # one figure may serve several parts of a stage
            lines += 2
            continue
        if not (isinstance(block, Paragraph) and block.leads):
            break
        lines += ceil(sum(run.width for run in block.runs) / TABLE_ROOM)
    return 0


def _leads_into(block: Block, following: Block) -> bool:
    if isinstance(following, Heading):
        return False
    if isinstance(block, Paragraph):
        return not isinstance(following, Paragraph) or block.runs[-1].text.endswith(":")
    return isinstance(following, Equations) and following.equations[0].is_boxed


def _leading(block: Block) -> Block:
    if isinstance(block, Paragraph) or (isinstance(block, Equations | Table) and not block.long):
        return replace(block, leads=True)
    return block


def _with_ending_together(blocks: list[Block]) -> list[Block]:
    """Keep enough of the end together that the last page is not left with a line or two."""
    ending: list[Block] = []
    lines = 0
    while blocks and lines < FEWEST_LINES_ON_LAST_PAGE:
        block = blocks.pop()
        if isinstance(block, Heading) and block.new_page:
            return [*blocks, block, *ending]
        if isinstance(block, Equations):
            wanted = FEWEST_LINES_ON_LAST_PAGE - lines
            if len(block.equations) > wanted:
                blocks.append(Equations(block.equations[:-wanted]))
                block = Equations(block.equations[-wanted:])
        lines += _lines_in(block)
        is_held = bool(ending) or isinstance(block, Equations)
        ending.insert(0, _leading(block) if is_held else block)
    return blocks + ending


def _lines_in(block: Block) -> int:
    """Count a block's lines, or at least enough of them to tell whether it could stand alone on a page."""
    if isinstance(block, Equations):
        return sum(len(equation.rows) for equation in block.equations)
    if isinstance(block, Table):
        return block.height
    return FEWEST_LINES_ON_LAST_PAGE if isinstance(block, Figure) else 1


def in_short_rows(row: tuple[CellLines, ...]) -> Iterator[tuple[CellLines, ...]]:
    """Divide a table's row of very many lines into several, since a page can break only between rows."""
    line_count = max(map(len, row))
    if line_count <= MOST_ROWS_TOGETHER:
        yield row
        return
    for first in range(0, line_count, LINES_IN_A_PART_OF_A_ROW):
        yield tuple(cell[first : first + LINES_IN_A_PART_OF_A_ROW] or ((),) for cell in row)


def with_lead_ins(blocks: Sequence[Block]) -> list[tuple[list[Block], Block]]:
    """Pair each figure with the headings and the sentences that lead into it, and any other block with none."""
    pairs: list[tuple[list[Block], Block]] = []
    for block in blocks:
        lead_in: list[Block] = []
        while isinstance(block, Figure) and pairs and _is_lead_in(pairs[-1][1]):
            lead_in.insert(0, pairs.pop()[1])
        pairs.append((lead_in, block))
    return pairs


def _is_lead_in(block: Block) -> bool:
    return isinstance(block, Heading) or (isinstance(block, Paragraph) and block.leads)
