"""From wording to blocks. In wording, `$…$` is maths, `**…**` is bold and a blank line ends a paragraph."""

import re
from collections.abc import Sequence

from solvesteps.errors import OutputError
from solvesteps.render.page.blocks import (
    Block,
    BulletList,
    DisplayedEquation,
    Equations,
    Heading,
    Note,
    Paragraph,
    Run,
    Runs,
    Table,
)
from solvesteps.render.page.column_widths import cell_lines, column_widths, natural_width
from solvesteps.render.page.page_breaks import in_short_rows, kept_together
from solvesteps.render.typeset import line_breaking
from solvesteps.render.typeset.text_width import width

EQUATION_ROOM = 39.8  # em, beside the equation's number
NUMBER_ROOM = 2.7
BOX_ROOM = EQUATION_ROOM - 1
MOST_COLUMNS_UNSPLIT = 3
BETWEEN_EQUATIONS = r";\qquad "

# Inside wording, a number between private-use characters stands for a block, or for text that is not wording.
BLOCK, LITERAL, END = "\ue000", "\ue001", "\ue002"
LINE_BREAK = "\ue003"
_BLOCK_MARK = re.compile(f"{BLOCK}(\\d+){END}")
_LITERAL_MARK = re.compile(f"{LITERAL}(\\d+){END}")
_MARKED = re.compile(rf"(\$[^$]*\$|\*\*.*?\*\*|{LINE_BREAK})")
_SPACES = re.compile(r"[ \n]+")
BLANK_LINE = re.compile(r"\n\s*\n")


class Composer:
    """Keeps the blocks of a page, and gives a mark for each to put in the wording. `blocks` then reads it all back."""

    def __init__(self) -> None:
        self._placed: list[Block] = []
        self._literals: list[str] = []

    def place(self, block: Block) -> str:
        """Keep a block, and give its mark."""
        self._placed.append(block)
        return f"{BLOCK}{len(self._placed) - 1}{END}"

    def literal(self, text: str) -> str:
        """Keep the user's own text, in which no character is markup, and give its mark."""
        self._literals.append(" ".join(text.split()))
        return f"{LITERAL}{len(self._literals) - 1}{END}"

    def runs(self, wording: str) -> Runs:
        """Split a line of wording into plain text, bold text, maths and line breaks."""
        runs = []
        for index, part in enumerate(_MARKED.split(wording)):
            is_marked = index % 2 == 1
            if not is_marked:
                runs.append(Run("text", self._plain_text(part)))
            elif part == LINE_BREAK:
                runs.append(Run("break", "\n"))
            elif part.startswith("$"):
                runs.append(Run("maths", " ".join(part[1:-1].split())))
            else:
                _refuse_stray_marks(part)
                runs.append(Run("bold", self._plain_text(part[2:-2])))
        return tuple(run for run in runs if run.text)

    def equation(self, latex: str, number: int | None = None) -> str:
        """Place an equation, broken into rows that fit."""
        room = EQUATION_ROOM if number else EQUATION_ROOM + NUMBER_ROOM
        rows = line_breaking.rows(" ".join(latex.split()), room)
        return self.place(Equations((DisplayedEquation(tuple(rows), number),)))

    def boxed(self, latex: str, number: int | None = None) -> str:
        """Place an answer in a box.

        A box cannot break. What is too long for one gets a box for each part between commas, or else none.
        """
        if width(latex) < BOX_ROOM or number:
            parts = [latex.strip()]
        else:
            parts = latex.strip().split(r",\ ")
        marks = []
        for part in parts:
            shown = rf"\boxed{{{part}}}" if width(part) < BOX_ROOM else part
            marks.append(self.equation(shown, number))
        return "".join(marks)

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]], summed: bool = False) -> str:
        """Place a table, whose headings may have a second line. One too wide becomes two, and failing that a list."""
        head = tuple(self._lines(heading) for heading in header)
        body = [tuple(self.runs(cell.strip()) for cell in row) for row in rows]
        measured_rows = list(body)
        if head:
            measured_rows.insert(0, tuple(max(lines, key=natural_width) for lines in head))
        widths = column_widths(measured_rows)
        if widths is not None:
            cells = [tuple(map(cell_lines, row, widths)) for row in body]
            short_rows = tuple(part for row in cells for part in in_short_rows(row))
            return self.place(Table(head, short_rows, tuple(widths), summed and len(short_rows) == len(cells)))
        if len(header) > MOST_COLUMNS_UNSPLIT:
            return self._two_tables(header, rows, summed=summed)
        return self.items([_row_as_entry(header, row) for row in rows])

    def items(self, entries: Sequence[str]) -> str:
        """Place a list."""
        return self.place(BulletList(tuple(self.runs(entry.strip()) for entry in entries)))

    def heading(self, wording: str, level: int = 2, new_page: bool = False) -> str:
        """Place a heading."""
        return self.place(Heading(self.runs(wording.strip()), level, new_page))

    def note(self, wording: str) -> str:
        """Place a remark that is set apart."""
        return self.place(Note(self.runs(wording.strip())))

    def blocks(self, wording: str, *, dense: bool = False) -> list[Block]:
        """Turn finished wording into its paragraphs, with the placed blocks between them.

        On a `dense` page, short equations stand side by side.
        """
        blocks: list[Block] = []
        for index, part in enumerate(_BLOCK_MARK.split(wording)):
            is_mark = index % 2 == 1
            if is_mark:
                _append_block(blocks, self._placed[int(part)])
            else:
                blocks += [Paragraph(self.runs(text.strip())) for text in BLANK_LINE.split(part) if text.strip()]
        if dense:
            blocks = [_side_by_side(block) if isinstance(block, Equations) else block for block in blocks]
        return kept_together(blocks)

    def _plain_text(self, text: str) -> str:
        _refuse_stray_marks(text)
        text = _SPACES.sub(" ", text)
        return _LITERAL_MARK.sub(lambda mark: self._literals[int(mark[1])], text)

    def _lines(self, wording: str) -> tuple[Runs, ...]:
        return tuple(self.runs(line.strip()) for line in wording.strip().split("\n"))

    def _two_tables(self, header: Sequence[str], rows: Sequence[Sequence[str]], *, summed: bool) -> str:
        """Share the columns between two tables, which both keep the first."""
        middle = len(header) // 2 + 1
        marks = []
        for half in (slice(1, middle), slice(middle, None)):
            marks.append(self.table([header[0], *header[half]], [[row[0], *row[half]] for row in rows], summed))
        return "".join(marks)


def _refuse_stray_marks(text: str) -> None:
    if "$" not in text and BLOCK not in text:
        return
    line = next(line for line in text.split("\n") if "$" in line or BLOCK in line).strip()
    raise OutputError(f"The wording has a stray $, or a block inside a sentence, near '{line[:60]}'.")


def _row_as_entry(header: Sequence[str], row: Sequence[str]) -> str:
    """Write a table's row as an entry of a list, with each cell after its heading."""
    headed_cells = zip(header or [""] * len(row), row, strict=True)
    return "; ".join(f"{heading.strip()} {cell.strip()}" for heading, cell in headed_cells if cell.strip())


def _append_block(blocks: list[Block], block: Block) -> None:
    """Add a block. Equations that follow each other form one display."""
    last = blocks[-1] if blocks else None
    if isinstance(last, Equations) and isinstance(block, Equations) and not (last.long or block.long):
        blocks[-1] = Equations(last.equations + block.equations)
    else:
        blocks.append(block)


def _side_by_side(block: Equations) -> Equations:
    """Join each short equation to the one before it, while the line has room."""
    lines: list[DisplayedEquation] = []
    for equation in block.equations:
        if lines and _is_plain_line(lines[-1]) and _is_plain_line(equation):
            joined = lines[-1].rows[0].body + BETWEEN_EQUATIONS + equation.rows[0].body
            if width(joined) <= EQUATION_ROOM:
                lines[-1] = DisplayedEquation((line_breaking.Row("", joined),), number=None)
                continue
        lines.append(equation)
    return Equations(tuple(lines))


def _is_plain_line(equation: DisplayedEquation) -> bool:
    return len(equation.rows) == 1 and equation.number is None and not equation.is_boxed
