"""Writing a page from top to bottom: sentences run on into paragraphs, and blocks stand between them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

from solvesteps.figures.specs.beam import FigureSpec
from solvesteps.render.page.blocks import Block, Figure
from solvesteps.render.page.composer import BLANK_LINE, LINE_BREAK, Composer
from solvesteps.render.page.options import Style
from solvesteps.render.page.wording import Wording

PARAGRAPH_BREAK = "\n\n"
FREE_BODIES = ("free-body", "conjugate-body", "cut", "part")  # kinds of figure that the next equation is read from
ALWAYS_NUMBERED = ("cut",)  # kinds of figure whose first file is numbered too


class PageWriter:
    """Collects the text and the blocks of a document. Its text is wording: `$…$` is maths and `**…**` is bold."""

    def __init__(self, composer: Composer, style: Style, wording: Callable[[str], Wording], *, figures: bool) -> None:
        self.style = style
        self.wording = wording  # gives a file's macros, by a name such as "beam/statics"
        self.has_figures = figures
        self._composer = composer
        self._written: list[str] = []
        self._figure_prefix = ""
        self._figure_counts: Counter[str] = Counter()

    def blocks(self) -> list[Block]:
        """Give all that has been written."""
        return self._composer.blocks("".join(self._written), dense=self.style.detail == "key")

    def literal(self, text: str) -> str:
        """Wrap the user's own text, so that no character of it is taken for markup."""
        return self._composer.literal(text)

    def text(self, *sentences: str) -> None:
        """Add sentences to the paragraph that is being written."""
        self._written += [f"{sentence} " for sentence in sentences if sentence]

    def end_paragraph(self) -> None:
        """End the paragraph, if one is open. Any block does so too."""
        self._written.append(PARAGRAPH_BREAK)

    def paragraph(self, *sentences: str) -> None:
        """Write a paragraph of its own."""
        self.end_paragraph()
        self.text(*sentences)
        self.end_paragraph()

    def literal_paragraphs(self, text: str) -> list[str]:
        """Split the user's own text at its blank lines, and wrap each paragraph as `literal` does, line by line."""
        paragraphs = [paragraph.strip().splitlines() for paragraph in BLANK_LINE.split(text)]
        return [LINE_BREAK.join(self.literal(line) for line in lines if line.strip()) for lines in paragraphs if lines]

    def heading(self, wording: str, level: int = 2, *, new_page: bool = False) -> None:
        """Add a heading. Level 1 is a problem or a method, 2 a stage, and 3 a part of a stage."""
        self._written.append(self._composer.heading(wording, level, new_page=new_page))

    def equation(self, latex: str, number: int | None = None) -> None:
        """Display an equation."""
        self._written.append(self._composer.equation(latex, number))

    def boxed(self, latex: str, number: int | None = None) -> None:
        """Display an answer in a box."""
        self._written.append(self._composer.boxed(latex, number))

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]], *, summed: bool = False) -> None:
        """Add a table. If it is `summed`, a rule sets off its last row."""
        self._written.append(self._composer.table(header, rows, summed=summed))

    def items(self, entries: Sequence[str]) -> None:
        """Add a list."""
        self._written.append(self._composer.items(entries))

    def note(self, wording: str) -> None:
        """Add a remark that is set apart from the working."""
        self._written.append(self._composer.note(wording))

    def start_figures(self, prefix: str) -> None:
        """Begin the names of the figures that follow with a prefix, and number them afresh."""
        self._figure_prefix = prefix
        self._figure_counts.clear()

    def figure(self, kind: str, description: str, spec: Callable[[], FigureSpec], caption: str = "") -> None:
        """Add a figure, whose file is named for its `kind`. `spec` is called only if the figure is drawn."""
        if not self.has_figures:
            self.end_paragraph()
            return
        self._figure_counts[kind] += 1
        name = self._figure_prefix + kind
        if kind in ALWAYS_NUMBERED or self._figure_counts[kind] > 1:
            name += f"-{self._figure_counts[kind]}"
        figure = Figure(name, description, spec, self._composer.runs(caption.strip()), is_free_body=kind in FREE_BODIES)
        self._written.append(self._composer.place(figure))
