"""The blocks of a page, in no particular format. A layout sets them, and users' layouts rely on every name here."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, Literal

from solvesteps.figures.specs.beam import FigureSpec
from solvesteps.render.typeset.line_breaking import Row
from solvesteps.render.typeset.text_width import text_width, width

TABLE_ROOM = 42.5  # em
BOLD_WIDENING = 1.15
MOST_ROWS_TOGETHER = 8  # a longer equation may break across pages
MOST_TABLE_LINES_TOGETHER = 13  # likewise a table, in which a line with a fraction counts twice


@dataclass(frozen=True)
class Run:
    """A piece of a line that is all of one kind. The text of maths is LaTeX, and a `break` ends the line."""

    kind: Literal["text", "bold", "maths", "break"]
    text: str

    @property
    def is_tall(self) -> bool:
        """Whether it stands higher than a line of text."""
        return self.kind == "maths" and (r"\frac" in self.text or r"\sqrt" in self.text)

    @property
    def width(self) -> float:
        """Its estimated width, in em."""
        if self.kind == "maths":
            return width(self.text)
        if self.kind == "bold":
            return text_width(self.text) * BOLD_WIDENING
        return text_width(self.text)


Runs = tuple[Run, ...]
CellLines = tuple[Runs, ...]


class Block:
    """Anything that stands on its own on the page. A layout tells blocks apart by their `kind`."""

    kind: ClassVar[str]


@dataclass(frozen=True)
class Heading(Block):
    """A heading. Level 1 is a problem of an assignment, 2 a stage of a solution, and 3 a part of a stage."""

    kind = "heading"
    runs: Runs
    level: int
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph(Block):
    """A paragraph. One that `leads` into what follows stays on the same page with it."""

    kind = "paragraph"
    runs: Runs
    leads: bool = False


@dataclass(frozen=True)
class Note(Block):
    """A remark that is set apart from the working."""

    kind = "note"
    runs: Runs


@dataclass(frozen=True)
class BulletList(Block):
    """A list."""

    kind = "items"
    entries: tuple[Runs, ...]


@dataclass(frozen=True)
class DisplayedEquation:
    """One equation, broken into rows that fit the page."""

    rows: tuple[Row, ...]
    number: int | None

    @property
    def is_boxed(self) -> bool:
        """Whether it is an answer in a box."""
        return r"\boxed" in self.rows[0].body


@dataclass(frozen=True)
class Equations(Block):
    """Equations that are displayed together, one under another."""

    kind = "equations"
    equations: tuple[DisplayedEquation, ...]
    leads: bool = False  # all of it stays on a page with the next block

    @property
    def long(self) -> bool:
        """Whether it may break across pages inside an equation."""
        return any(len(equation.rows) > MOST_ROWS_TOGETHER for equation in self.equations)

    def holds_on(self, index: int) -> bool:
        """Tell whether an equation stays on a page with the next: no first or last line, and no box, stands alone."""
        following = self.equations[index + 1 :]
        if self.leads or not following:
            return self.leads
        if following[0].is_boxed:
            return True
        is_first_alone = index == 0 and len(self.equations[0].rows) == 1
        is_last_alone = len(following) == 1 and len(following[0].rows) == 1
        return is_first_alone or is_last_alone


@dataclass(frozen=True)
class Table(Block):
    """A table. `widths` are in em, and None where the column takes what it needs."""

    kind = "table"
    header: tuple[CellLines, ...]
    rows: tuple[tuple[CellLines, ...], ...]
    widths: tuple[float | None, ...]
    summed: bool = False  # a rule sets off the last row
    leads: bool = False  # it stays on a page with the next block

    @property
    def height(self) -> int:
        """About how many lines of text it is as tall as."""
        return sum(max(map(_height_of, row)) for row in (*self.rows, self.header) if row)

    @property
    def long(self) -> bool:
        """Whether it may break across pages."""
        return self.height > MOST_TABLE_LINES_TOGETHER


def _height_of(cell: CellLines) -> int:
    return sum(2 if any(run.is_tall for run in line) else 1 for line in cell)


@dataclass(frozen=True)
class Figure(Block):
    """A figure. Its `scene` is built only if it is drawn."""

    kind = "figure"
    name: str
    description: str
    scene: Callable[[], FigureSpec]
    caption: Runs = ()
    is_free_body: bool = False
    room_after: float = 0  # em, for the working that stays on a page with it; 0 if none does
