"""Solving a problem, and the solution as a program sees it."""

from __future__ import annotations

import base64
import json
import os
from collections.abc import Callable, Mapping
from dataclasses import asdict
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Literal, get_args

from solvesteps import files
from solvesteps.algebra.effort import WHOLE_PROBLEM, TooLargeError, allowance
from solvesteps.crosscheck.compare import crosscheck
from solvesteps.errors import ProblemError
from solvesteps.methods import refusals
from solvesteps.methods.solver import trace_of
from solvesteps.notation import PRESETS
from solvesteps.problem.reader import read_problem
from solvesteps.render.data import Answer, Data, Step
from solvesteps.trace.audit import audit
from solvesteps.trace.record import Checks, Trace

if TYPE_CHECKING:
    from solvesteps.render.page import Page

Format = Literal["pdf", "tex", "md", "json"]
Engine = Literal["auto", "latex", "typst"]
Flavour = Literal["dollars", "github"]

SCHEMA = 1
EXTENSIONS = {".pdf": "pdf", ".tex": "tex", ".md": "md", ".markdown": "md", ".json": "json"}


def _one_of(value: str, choices: tuple[str, ...], what: str) -> None:
    if value not in choices:
        raise ProblemError(f"There is no {what} '{value}'.", f"Use one of {', '.join(choices)}.")


class Solution:
    """A worked solution that has passed the audit and the stiffness check. `solve` makes one."""

    def __init__(self, trace: Trace) -> None:
        self._trace, self._data = trace, Data(trace)
        self._checks = Checks(audit(trace), crosscheck(trace))
        self._pages: dict[bool, Page] = {}

    @cached_property
    def answers(self) -> dict[str, Answer]:
        """By their `find` phrases, with the signs and units of the JSON output."""
        return dict(self._data.answers())

    @cached_property
    def steps(self) -> list[Step]:
        """The whole trace, in order."""
        return [self._data.step(step) for step in self._trace.steps]

    def to_markdown(self, *, flavour: Flavour = "dollars") -> str:
        """The page without its figures. The `github` flavour has maths as GitHub wants it."""
        return self._source("md", flavour=flavour)

    def to_latex(self) -> str:
        """A whole LaTeX document, without the figures."""
        return self._source("tex")

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        format: Format | None = None,
        engine: Engine = "auto",
        flavour: Flavour = "dollars",
    ) -> Path:
        """Write the format that the extension names. A .tex or .md file gets a folder of figures beside it."""
        from solvesteps.render import documents, engines

        path = Path(path)
        chosen = format or EXTENSIONS.get(path.suffix.lower())
        if chosen is None:
            raise ProblemError(
                f"The name {path} does not say which format to write.", "End it in .pdf, .tex, .md or .json."
            )
        _one_of(chosen, get_args(Format), "format")
        _one_of(engine, get_args(Engine), "engine")
        if chosen == "pdf":
            output = {path: engines.pdf(self._page(figures=True), engine)}
        elif chosen == "json":
            output = {path: self._to_json().encode()}
        else:
            folder, kind = files.figure_folder(path), "pdf" if chosen == "tex" else "svg"
            drawn = documents.drawings(self._page(figures=True), "pdf" if chosen == "tex" else "svg")
            text = self._source("tex" if chosen == "tex" else "md", lambda name: f"{folder}/{name}.{kind}", flavour)
            output = {path.parent / folder / name: content for name, content in drawn.items()} | {path: text.encode()}
        files.write_all(output, [self._trace.problem.file])
        return path

    def _page(self, *, figures: bool) -> Page:
        from solvesteps.render.page import compose

        if figures not in self._pages:
            self._pages[figures] = compose(self._trace, self._checks, figures)
        return self._pages[figures]

    def _source(
        self, layout: Literal["md", "tex"], link: Callable[[str], str] | None = None, flavour: Flavour = "dollars"
    ) -> str:
        from solvesteps.render import documents

        _one_of(flavour, get_args(Flavour), "flavour of Markdown")
        return documents.source(self._page(figures=link is not None), layout, link or str, github=flavour == "github")

    def _to_json(self) -> str:
        problem = {
            "title": self._trace.problem.title or "",
            "method": self._trace.method,
            "answers": {key: asdict(answer) for key, answer in self.answers.items()},
            "steps": [asdict(step) for step in self.steps],
        }
        return json.dumps({"schema": SCHEMA, "problems": [problem]}, indent=2) + "\n"

    def _repr_markdown_(self) -> str:
        """Jupyter shows the page, with its figures inside it."""
        from solvesteps.render import documents

        drawn = documents.drawings(self._page(figures=True), "svg")
        return self._source(
            "md", lambda name: f"data:image/svg+xml;base64,{base64.b64encode(drawn[f'{name}.svg']).decode()}"
        )

    def __str__(self) -> str:
        from solvesteps.render.summary import summary

        return summary(self.answers)

    def __repr__(self) -> str:
        return f"<Solution by {self._trace.method}: {', '.join(self.answers)}>"


def solve(
    problem: str | os.PathLike[str] | Mapping[str, object], method: str | None = None, *, notation: str | None = None
) -> Solution:
    """Solve the problem in a file, or in a mapping with the same keys. `method` and `notation` override its own."""
    read = read_problem(problem)
    preset = (notation or read.notation).lower()
    _one_of(preset, tuple(PRESETS), "notation")
    try:
        with allowance(WHOLE_PROBLEM):
            return Solution(trace_of(read, (method or read.method).lower(), PRESETS[preset]))
    except TooLargeError:
        raise refusals.too_large(read) from None
