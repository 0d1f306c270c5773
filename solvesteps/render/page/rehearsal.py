"""The first writing of a page, which serves only to learn what it prints, and so which figures its numbers need."""

from collections.abc import Callable, Sequence
from typing import Any

from solvesteps.render.page.blocks import Block
from solvesteps.render.page.composer import Composer
from solvesteps.render.page.problem_page import ProblemPage
from solvesteps.render.page.writer import PARAGRAPH_BREAK, PageWriter


class _Transcriber(Composer):
    """Keeps the bare text of a page, with a blank line round each block. It measures and breaks nothing."""

    text = ""

    def equation(self, latex: str, number: int | None = None) -> str:
        return _as_block(latex)

    def boxed(self, latex: str, number: int | None = None) -> str:
        return _as_block(latex)

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]], summed: bool = False) -> str:
        return self.items([cell for row in rows for cell in row])

    def items(self, entries: Sequence[str]) -> str:
        return _as_block(" | ".join(entries))

    def blocks(self, wording: str, *, dense: bool = False) -> list[Block]:
        self.text = wording
        return []


def _as_block(text: str) -> str:
    return PARAGRAPH_BREAK + text + PARAGRAPH_BREAK


def rehearsed(make_page: Callable[[PageWriter], ProblemPage[Any]], out: PageWriter) -> ProblemPage[Any]:
    """Make a problem's page, with the figures that its working needs."""
    page = make_page(out)
    if out.style.detail not in ("full", "key"):
        return page
    transcriber = _Transcriber()
    scratch = PageWriter(transcriber, out.style, out.wording, figures=out.has_figures)
    draft = make_page(scratch)
    draft.tex.start_log()
    if out.style.detail == "full":
        draft.write_solution()
    else:
        draft.write_key(None)
    scratch.blocks()
    page.tex.adopt(draft.tex.figures_needed(transcriber.text))
    return page
