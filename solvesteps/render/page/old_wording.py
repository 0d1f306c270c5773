"""The page of a problem, from wording files that still drive it themselves."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from solvesteps.algebra.exact.rational_functions import symbol
from solvesteps.model import dimensions
from solvesteps.render.page.old_stages import outline
from solvesteps.render.page.problem_page import ProblemPage
from solvesteps.render.page.writer import PageWriter
from solvesteps.trace.steps import Line
from solvesteps.trace.trace import Checks

DIMENSIONS = ("PURE", "LENGTH", "AREA", "FORCE", "MOMENT", "INTENSITY", "MODULUS", "INERTIA", "RIGIDITY")


class OldPage(ProblemPage[Any]):
    def __init__(
        self,
        out: PageWriter,
        tex: Any,
        checks: Checks,
        files: tuple[str, ...],
        builders: dict[str, Callable[..., Any]],
        names: dict[str, Any],
    ) -> None:
        super().__init__(out, tex, checks)

        def figure(kind: str, description: str, *arguments: object, caption: str = "") -> str:
            out.figure(kind, description, partial(builders[kind], *arguments), caption)
            return out._written.pop()

        self.words: dict[str, Any] = {}
        context = {
            "detail": out.style.detail,
            "paragraphs": out.literal_paragraphs,
            "w": self.words,
            "m": tex,
            "trace": tex.trace,
            "problem": tex.trace.problem,
            "notation": tex.trace.notation,
            "parts": outline(tex.trace.steps),
            "checks": checks,
            "figures": out.has_figures,
            "figure": figure,
            "symbol": symbol,
            "degrees": math.degrees,
            **names,
            **{name: getattr(dimensions, name) for name in DIMENSIONS},
            **{
                n: getattr(out._composer, n)
                for n in ("literal", "equation", "boxed", "table", "items", "heading", "note")
            },
        }
        from solvesteps.render.templating.templates import Templates

        templates = Templates(out.style.templates)
        for name in ("phrases", "equations", *files):
            self.words |= templates.macros(name, context)

    def title(self) -> str:
        return str(self.words["title"]())

    def method_phrase(self) -> str:
        return str(self.words["method_name"]())

    def write_solution(self) -> None:
        self.out.text(self.words["full"]())

    def write_key(self) -> None:
        self.out.text(self.words["key"]())

    def write_answers(self) -> None:
        self.out.text(self.words["answers"](), self.words["caution"]())

    def write_sheet(self) -> None:
        self.out.text(self.words["sheet"]())

    def arrow(self, line: Line) -> str:
        return ""
