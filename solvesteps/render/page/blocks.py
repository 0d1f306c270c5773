"""A page in no particular format. The wording templates write it, and a layout template sets it."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

from solvesteps.errors import OutputError
from solvesteps.figures.specs.beam import FigureSpec
from solvesteps.render.typeset import line_breaking
from solvesteps.render.typeset.line_breaking import Row
from solvesteps.render.typeset.text_width import text_width, width

EQUATION_ROOM = 39.8  # em, beside the equation's number
TABLE_ROOM = 42.5
COLUMN_GAP = 1.1
NARROW_LIST = 8.2
MOST_ROWS_TOGETHER = 8  # a longer equation, or a table twice as long, may break across pages

# The wording is text in which a private-use character stands for each thing that is not wording.
BLOCK, LITERAL, END = "\ue000", "\ue001", "\ue002"


@dataclass(frozen=True)
class Run:
    kind: Literal["text", "bold", "maths"]
    text: str

    @property
    def is_tall(self) -> bool:
        return self.kind == "maths" and (r"\frac" in self.text or r"\sqrt" in self.text)

    @property
    def width(self) -> float:
        return (
            width(self.text) if self.kind == "maths" else text_width(self.text) * (1.15 if self.kind == "bold" else 1)
        )


Runs = tuple[Run, ...]


class Block:
    kind: ClassVar[str]


@dataclass(frozen=True)
class Heading(Block):
    """Level 1 is a problem of an assignment, 2 a stage of a solution, and 3 a part of a stage."""

    kind = "heading"
    runs: Runs
    level: int
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph(Block):
    """One that `leads` into what follows stays on the same page with it."""

    kind = "paragraph"
    runs: Runs
    leads: bool = False


@dataclass(frozen=True)
class Note(Block):
    kind = "note"
    runs: Runs


@dataclass(frozen=True)
class BulletList(Block):
    kind = "items"
    entries: tuple[Runs, ...]


@dataclass(frozen=True)
class DisplayedEquation:
    rows: tuple[Row, ...]
    number: int | None


@dataclass(frozen=True)
class Equations(Block):
    kind = "equations"
    equations: tuple[DisplayedEquation, ...]

    @property
    def long(self) -> bool:
        return any(len(each.rows) > MOST_ROWS_TOGETHER for each in self.equations)

    def holds_on(self, index: int) -> bool:
        """Whether an equation stays on a page with the next: no first or last line, and no box, stands alone."""
        following = self.equations[index + 1 :]
        return bool(following) and (index == 0 or len(following) == 1 or r"\boxed" in following[0].rows[0].body)


@dataclass(frozen=True)
class Table(Block):
    """A cell is a tuple of lines. `widths` are in em, and None where the column takes what it needs."""

    kind = "table"
    header: tuple[tuple[Runs, ...], ...]
    rows: tuple[tuple[tuple[Runs, ...], ...], ...]
    widths: tuple[float | None, ...]
    summed: bool = False  # a rule sets off the last row

    @property
    def long(self) -> bool:
        return sum(max(map(len, row)) for row in self.rows) > 2 * MOST_ROWS_TOGETHER


@dataclass(frozen=True)
class Figure(Block):
    """The scene is built only if the figure is drawn."""

    kind = "figure"
    name: str
    description: str
    scene: Callable[[], FigureSpec]
    caption: Runs = ()


def _natural_width(cell: Runs) -> float:
    return sum(run.width for run in cell)


def _least_width(cell: Runs) -> float:
    words = (
        [line_breaking.narrowest(run.text)] if run.kind == "maths" else map(text_width, run.text.split())
        for run in cell
    )
    return max((size for sizes in words for size in sizes), default=0) + 0.6


def _cell_lines(cell: Runs, room: float | None) -> tuple[Runs, ...]:
    lines: list[Runs] = [()]
    for run in cell:
        first, *others = line_breaking.lines(run.text, room - 0.5) if room and run.kind == "maths" else [run.text]
        lines[-1] += (Run(run.kind, first),)
        lines += [(Run("maths", "{}" + other),) for other in others]
    return tuple(lines)


def _column_widths(rows: list[tuple[Runs, ...]]) -> list[float | None] | None:
    """Columns of lists and sentences give way first, and then the widest. None if the table cannot be made to fit."""
    columns = list(zip(*rows, strict=True))
    room = TABLE_ROOM - COLUMN_GAP * (len(columns) - 1)
    widest = [max(column, key=_natural_width) for column in columns]
    wanted = list(map(_natural_width, widest))
    if sum(wanted) <= room:
        return [None] * len(columns)
    least = [min(size, max(map(_least_width, column))) for size, column in zip(wanted, columns, strict=True)]
    lists = [
        max(low, min(size, NARROW_LIST)) if any(run.kind != "maths" for run in cell) else size
        for low, size, cell in zip(least, wanted, widest, strict=True)
    ]
    for floors, ceilings in ((lists, wanted), (least, lists)):
        for cap in range(int(room), 0, -1):
            widths = [max(low, min(size, cap)) for low, size in zip(floors, ceilings, strict=True)]
            if sum(widths) <= room:
                return [round(given, 1) if given < size else None for given, size in zip(widths, wanted, strict=True)]
    return None


class Composer:
    """Collects what the wording asks for, and turns the finished wording into blocks."""

    def __init__(self) -> None:
        self._blocks: list[Sequence[Block]] = []
        self._literals: list[str] = []

    def place(self, *blocks: Block) -> str:
        self._blocks.append(blocks)
        return f"{BLOCK}{len(self._blocks) - 1}{END}"

    def literal(self, text: str) -> str:
        """The user's own text, in which no character is markup."""
        self._literals.append(" ".join(text.split()))
        return f"{LITERAL}{len(self._literals) - 1}{END}"

    def runs(self, wording: str) -> Runs:
        """$…$ is maths and **…** is bold."""
        runs = []
        for i, part in enumerate(re.split(r"(\$[^$]*\$|\*\*.*?\*\*)", wording)):
            if i % 2 and part[0] == "$":
                runs.append(Run("maths", " ".join(part[1:-1].split())))
                continue
            if "$" in part or BLOCK in part:
                near = next(line for line in part.split("\n") if "$" in line or BLOCK in line).strip()
                raise OutputError(f"The wording has a stray $, or a block inside a sentence, near '{near[:60]}'.")
            text = re.sub(r"[ \n]+", " ", part[2:-2] if i % 2 else part)
            text = re.sub(f"{LITERAL}(\\d+){END}", lambda found: self._literals[int(found[1])], text)
            runs.append(Run("bold" if i % 2 else "text", text))
        return tuple(run for run in runs if run.text)

    def equation(self, latex: str, number: int | None = None) -> str:
        rows = line_breaking.rows(" ".join(latex.split()), EQUATION_ROOM + (0 if number else 2.7))
        return self.place(Equations((DisplayedEquation(tuple(rows), number),)))

    def boxed(self, latex: str, number: int | None = None) -> str:
        """A box cannot break. What is too long for one gets a box for each part between commas, or else none."""
        parts = [latex.strip()] if width(latex) < EQUATION_ROOM - 1 or number else latex.strip().split(r",\ ")
        return "".join(self.equation(rf"\boxed{{{p}}}" if width(p) < EQUATION_ROOM - 1 else p, number) for p in parts)

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]], summed: bool = False) -> str:
        """A heading may have a second line. A table too wide for the page becomes two, and failing that a list."""
        head = tuple(tuple(self.runs(line.strip()) for line in each.strip().split("\n")) for each in header)
        body = [tuple(self.runs(cell.strip()) for cell in row) for row in rows]
        widths = _column_widths([tuple(max(lines, key=_natural_width) for lines in head), *body] if head else body)
        if widths is None and len(header) > 3:
            halves = slice(1, len(header) // 2 + 1), slice(len(header) // 2 + 1, None)
            return "".join(self.table([header[0], *header[h]], [[r[0], *r[h]] for r in rows], summed) for h in halves)
        if widths is None:
            labelled = (zip(header or [""] * len(row), row, strict=True) for row in rows)
            return self.items(["; ".join(f"{h.strip()} {c.strip()}" for h, c in row if c.strip()) for row in labelled])
        cells = tuple(tuple(map(_cell_lines, row, widths)) for row in body)
        return self.place(Table(head, cells, tuple(widths), summed))

    def items(self, entries: Sequence[str]) -> str:
        return self.place(BulletList(tuple(self.runs(entry.strip()) for entry in entries)))

    def heading(self, wording: str, level: int = 2, new_page: bool = False) -> str:
        return self.place(Heading(self.runs(wording.strip()), level, new_page))

    def note(self, wording: str) -> str:
        return self.place(Note(self.runs(wording.strip())))

    def blocks(self, wording: str) -> list[Block]:
        """A blank line ends a paragraph. Equations that follow each other form one display."""
        blocks: list[Block] = []
        for i, part in enumerate(re.split(f"{BLOCK}(\\d+){END}", wording)):
            texts = () if i % 2 else (text.strip() for text in re.split(r"\n\s*\n", part))
            for block in self._blocks[int(part)] if i % 2 else [Paragraph(self.runs(text)) for text in texts if text]:
                last = blocks[-1] if blocks else None
                if isinstance(last, Equations) and isinstance(block, Equations) and not (last.long or block.long):
                    blocks[-1] = Equations(last.equations + block.equations)
                    continue
                if isinstance(last, Paragraph) and isinstance(block, Equations | Table | BulletList | Figure):
                    blocks[-1] = Paragraph(last.runs, leads=True)
                blocks.append(block)
        return blocks
