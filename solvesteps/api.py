"""Solving a problem, and the solution as a program sees it."""

from __future__ import annotations

import base64
import os
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Literal

from solvesteps.errors import ProblemError
from solvesteps.model.methods import keywords_of
from solvesteps.publishing import Publication, publication_of
from solvesteps.reading.assignments import read_assignment
from solvesteps.render.formats.json_output import Answer, StepData, TraceData
from solvesteps.render.page.options import Style

Detail = Literal["full", "key", "answers", "sheet"]
Flavour = Literal["dollars", "github"]


class Solution:
    """A worked solution that has passed the audit and the stiffness check. `solve` makes one."""

    def __init__(self, publication: Publication) -> None:
        self._publication = publication
        self._trace = publication.problems[0].trace

    @cached_property
    def answers(self) -> dict[str, Answer]:
        """By their `find` phrases, with the signs and units of the JSON output."""
        return dict(TraceData(self._trace).answers())

    @cached_property
    def steps(self) -> list[StepData]:
        """The whole trace, in order."""
        return list(map(TraceData(self._trace).step, self._trace.steps))

    def to_markdown(self, *, detail: Detail = "full", flavour: Flavour = "dollars") -> str:
        """The page without its figures. The `github` flavour has maths as GitHub wants it."""
        return self._publication.text("md", Style(detail, flavour=flavour))

    def to_latex(self, *, detail: Detail = "full") -> str:
        """A whole LaTeX document, without the figures."""
        return self._publication.text("tex", Style(detail))

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        detail: Detail = "full",
        engine: Literal["auto", "latex", "typst"] = "auto",
        flavour: Flavour = "dollars",
    ) -> Path:
        """Write the format that the extension names. A .tex or .md file gets a folder of figures beside it."""
        self._publication.save(Path(path), None, Style(detail, engine=engine, flavour=flavour))
        return Path(path)

    def _repr_markdown_(self) -> str:
        """Jupyter shows the page, with its figures inside it."""
        from solvesteps.render.formats import documents

        page = self._publication.page(Style())
        drawn = {name: base64.b64encode(svg).decode() for name, svg in documents.drawings(page, "svg").items()}
        return documents.source(page, "md", lambda name: f"data:image/svg+xml;base64,{drawn[f'{name}.svg']}")

    def __str__(self) -> str:
        return self._publication.summary(Style())

    def __repr__(self) -> str:
        return f"<Solution by {keywords_of(self._trace.methods)}: {', '.join(self.answers)}>"


def solve(
    path_or_mapping: str | os.PathLike[str] | Mapping[str, object],
    method: str | None = None,
    *,
    notation: str | None = None,
) -> Solution:
    """Solve the problem in a file, or in a mapping with the same keys. `method` and `notation` override its own."""
    assignment = read_assignment(path_or_mapping).overridden(method=method, notation=notation)
    if assignment.root:
        raise ProblemError(
            "This is an assignment.", "Solve its problems one by one, or use the command.", None, assignment.file
        )
    return Solution(publication_of(assignment))
