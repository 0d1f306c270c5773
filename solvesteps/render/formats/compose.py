"""A document put into words: the page, in no particular format, that a layout then sets."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, Protocol, assert_never

from solvesteps.render.page.blocks import Block, Figure, Runs
from solvesteps.render.page.composer import Composer
from solvesteps.render.page.document import Contents, Document
from solvesteps.render.page.options import Style
from solvesteps.render.page.problem_page import ProblemPage
from solvesteps.render.page.rehearsal import rehearsed
from solvesteps.render.page.wording import Wording
from solvesteps.render.page.writer import PageWriter
from solvesteps.render.templating.templates import Templates
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.trace import Verified


@dataclass(frozen=True)
class Page:
    """What a layout knows as `page`. Users' layouts rely on the names of its fields."""

    templates: Templates
    paper: str
    letterhead: list[Runs]
    title: Runs
    subtitle: Runs
    blocks: list[Block]
    heads: list[Runs]  # left and right, on every page but the first; or neither

    @property
    def figures(self) -> list[Figure]:
        """The figures among its blocks."""
        return [block for block in self.blocks if isinstance(block, Figure)]


class PageSource(Protocol):
    """Whatever writes a whole page: worked solutions, or the report of `check`."""

    def title(self) -> str:
        """Give the title."""

    def subtitle(self) -> str:
        """Give the line under the title."""

    def running_heads(self) -> list[str]:
        """Give the left and the right head of every page but the first, or neither."""

    def letterhead_names(self) -> Mapping[str, object]:
        """Give what a letterhead may know of the document."""

    def write_body(self) -> None:
        """Write all that comes under the subtitle."""


def compose(contents: Contents, style: Style, figures: bool) -> Page:
    """Write the document of a problem or an assignment."""

    def document(out: PageWriter) -> Document:
        pages = [rehearsed(partial(_problem_page, solved), out) for solved in contents.problems]
        return Document(contents, pages, out)

    return compose_page(document, style, figures=figures, paper=contents.paper)


def compose_page(
    make_source: Callable[[PageWriter], PageSource], style: Style, *, figures: bool, paper: str | None = None
) -> Page:
    """Write any document under the letterhead. `paper` is its own, which the style's overrules."""
    composer = Composer()
    templates = Templates(style.templates)
    with templates.blamed():
        grammar = templates.macros("common/grammar", {})

        @cache
        def wording(file: str) -> Wording:
            return Wording(templates.macros(file, grammar))

        out = PageWriter(composer, style, wording, figures=figures)
        source = make_source(out)
        title = composer.runs(source.title())
        subtitle = composer.runs(source.subtitle())
        heads = [composer.runs(head) for head in source.running_heads()]
        names = {**grammar, **_letterhead_tools(composer, out), **source.letterhead_names()}
        letterhead_lines = templates.macros("letterhead", names)["letterhead"]().split("\n")
        letterhead = [composer.runs(line.strip()) for line in letterhead_lines if line.strip()]
        source.write_body()
        blocks = out.blocks()
    return Page(templates, style.paper or paper or "a4", letterhead, title, subtitle, blocks, heads)


def _letterhead_tools(composer: Composer, out: PageWriter) -> dict[str, object]:
    """Give the names that every letterhead may use. Users' letterheads rely on them."""
    return {
        "detail": out.style.detail,
        "literal": composer.literal,
        "paragraphs": out.literal_paragraphs,
        "equation": composer.equation,
        "boxed": composer.boxed,
        "table": composer.table,
        "items": composer.items,
        "heading": composer.heading,
        "note": composer.note,
    }


def _problem_page(solved: Verified[BeamTrace | FrameTrace], out: PageWriter) -> ProblemPage[Any]:
    # Imported here, so that a beam's page does not load a frame's.
    match solved.trace:
        case BeamTrace():
            from solvesteps.render.beam.text.page import beam_page

            return beam_page(solved.trace, solved.checks, out)
        case FrameTrace():
            from solvesteps.render.frame.text.page import frame_page

            return frame_page(solved.trace, solved.checks, out)
        case _:
            assert_never(solved.trace)
