"""Traces put into words: the wording templates are run, and give the blocks of a document."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Any, assert_never

from solvesteps.render.formats.templating import Templates
from solvesteps.render.page.blocks import Block, Composer, Figure, Runs
from solvesteps.render.page.document import Contents, Document
from solvesteps.render.page.options import Style
from solvesteps.render.page.problem_page import ProblemPage
from solvesteps.render.page.wording import Wording
from solvesteps.render.page.writer import PageWriter
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.trace import Verified


@dataclass(frozen=True)
class Page:
    templates: Templates
    paper: str
    letterhead: list[Runs]
    title: Runs
    subtitle: Runs
    blocks: list[Block]
    heads: list[Runs] = field(default_factory=list)  # left and right, on every page but the first

    @property
    def figures(self) -> list[Figure]:
        return [block for block in self.blocks if isinstance(block, Figure)]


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


def compose(contents: Contents, style: Style, figures: bool) -> Page:
    """Write the document of a problem or an assignment."""
    composer = Composer()
    templates = Templates(style.templates)
    with templates.blamed():
        grammar = templates.macros("common/grammar", {})

        @cache
        def wording(name: str) -> Wording:
            return Wording(templates.macros(name, dict(grammar)))

        out = PageWriter(composer, style, wording, figures=figures)
        document = Document(contents, [_problem_page(solved, out) for solved in contents.problems], out)
        marks = [None if worth is None else float(worth) for worth in contents.marks]
        names = _common(composer, style) | {
            "marks": marks,
            "assignment": contents.headings,
            "student": contents.student,
        }
        title = composer.runs(document.title())
        subtitle = composer.runs(document.subtitle())
        heads = [composer.runs(head) for head in document.running_heads()]
        lines = templates.macros("letterhead", names)["letterhead"]().strip().split("\n")
        letterhead = [composer.runs(line.strip()) for line in lines if line.strip()]
        document.write_body()
        blocks = out.blocks()
    return Page(templates, style.paper or contents.paper or "a4", letterhead, title, subtitle, blocks, heads)


def _common(composer: Composer, style: Style) -> dict[str, Any]:
    return {
        "detail": style.detail,
        "paragraphs": lambda text: [composer.literal(each) for each in re.split(r"\n\s*\n", text) if each.strip()],
        **{
            name: getattr(composer, name)
            for name in ("literal", "equation", "boxed", "table", "items", "heading", "note")
        },
    }


def page_from(
    name: str, style: Style, paper: str | None, context: Callable[[Composer, Templates], dict[str, Any]]
) -> Page:
    """The page that a wording file's `title`, `subtitle`, `heads` and `body` give, under the letterhead."""
    composer, templates = Composer(), Templates(style.templates)

    def lines(wording: str) -> list[Runs]:
        return [composer.runs(line.strip()) for line in wording.strip().split("\n") if line.strip()]

    with templates.blamed():
        names = _common(composer, style) | context(composer, templates)
        words = templates.macros("letterhead", names) | templates.macros(name, names)
        title, subtitle, left, right = (
            composer.runs(words[k]().strip()) for k in ("title", "subtitle", "left_head", "right_head")
        )
        letterhead, blocks = lines(words["letterhead"]()), composer.blocks(words["body"]())
    return Page(
        templates,
        style.paper or paper or "a4",
        letterhead,
        title,
        subtitle,
        blocks,
        [left, right] if left or right else [],
    )
