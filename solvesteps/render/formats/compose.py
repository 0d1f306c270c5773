"""Traces put into words: the wording templates are run, and give the blocks of a document."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import Any

from solvesteps.algebra.exact.rational_functions import symbol
from solvesteps.model import dimensions
from solvesteps.pipeline import Solved
from solvesteps.render.formats.templating import Templates
from solvesteps.render.page.blocks import Block, Composer, Figure, Runs
from solvesteps.render.page.options import Style
from solvesteps.render.page.stages import outline
from solvesteps.render.page.template_context import Kit
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.frame.trace import FrameTrace

WORDING = ("phrases", "equations")
DIMENSIONS = ("PURE", "LENGTH", "AREA", "FORCE", "MOMENT", "INTENSITY", "MODULUS", "INERTIA", "RIGIDITY")


@dataclass(frozen=True)
class Contents:
    """What a document is of. Only an assignment has `headings`: its title, course, date and the like."""

    problems: Sequence[Solved]
    marks: Sequence[Fraction | None] = (None,)
    headings: Mapping[str, str] | None = None
    student: str | None = None
    paper: str | None = None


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


def _common(composer: Composer, style: Style) -> dict[str, Any]:
    return {
        "detail": style.detail,
        "paragraphs": lambda text: [composer.literal(each) for each in re.split(r"\n\s*\n", text) if each.strip()],
        **{
            name: getattr(composer, name)
            for name in ("literal", "equation", "boxed", "table", "items", "heading", "note")
        },
    }


def _kit(trace: BeamTrace | FrameTrace, style: Style) -> Kit:
    if isinstance(trace, BeamTrace):
        from solvesteps.render.beam.template_context import beam_kit

        return beam_kit(trace, style)
    from solvesteps.render.frame.template_context import structure_kit

    return structure_kit(trace, style)


def _words(
    solved: Solved, composer: Composer, style: Style, templates: Templates, prefix: str | None
) -> dict[str, Any]:
    """The macros that word one problem. Its figures' names begin with `prefix`; with None, there are no figures."""
    kit, counts = _kit(solved.trace, style), Counter[str]()

    def figure(kind: str, description: str, *arguments: object, caption: str = "") -> str:
        counts[kind] += 1
        name = f"{prefix}{kind}-{counts[kind]}" if kind == "cut" or counts[kind] > 1 else f"{prefix}{kind}"
        block = Figure(name, description, partial(kit.builders[kind], *arguments), composer.runs(caption.strip()))
        return "\n\n" if prefix is None else composer.place(block)

    words: dict[str, Any] = {}
    context = _common(composer, style) | {
        "w": words,
        "trace": solved.trace,
        "problem": solved.trace.problem,
        "notation": solved.trace.notation,
        "parts": outline(solved.trace.steps),
        "checks": solved.checks,
        "figures": prefix is not None,
        "figure": figure,
        "symbol": symbol,
        "degrees": math.degrees,
        **kit.names,
        **{name: getattr(dimensions, name) for name in DIMENSIONS},
    }
    for name in (*WORDING, *kit.wording):
        words |= templates.macros(name, context)
    return words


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


def compose(contents: Contents, style: Style, figures: bool) -> Page:
    def context(composer: Composer, templates: Templates) -> dict[str, Any]:
        several = contents.headings is not None
        prefixes = (f"problem-{i}-" * several if figures else None for i in range(1, len(contents.problems) + 1))
        problems = [
            _words(each, composer, style, templates, p) for each, p in zip(contents.problems, prefixes, strict=True)
        ]
        marks = [None if each is None else float(each) for each in contents.marks]
        return {"problems": problems, "marks": marks, "assignment": contents.headings, "student": contents.student}

    return page_from("document", style, contents.paper, context)
