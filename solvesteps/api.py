"""Solving a problem, and the solution as a program sees it."""

from __future__ import annotations

import os
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from solvesteps.errors import ProblemError
from solvesteps.model.methods import keywords_of
from solvesteps.publishing import Publication, publication_of
from solvesteps.reading.assignments import read_assignment
from solvesteps.render.formats import documents
from solvesteps.render.formats.json_output import Answer, StepData, TraceData
from solvesteps.render.formats.markup import text_with_svg_inside
from solvesteps.render.formats.registry import MARKDOWN, Format, format_of
from solvesteps.render.page.options import Detail, Engine, Flavour, Style


class Solution:
    """A worked solution that has passed the audit and the stiffness check. `solve` makes one."""

    def __init__(self, publication: Publication) -> None:
        self._publication = publication
        self._trace = publication.problems[0].trace

    @cached_property
    def answers(self) -> dict[str, Answer]:
        """The answers by their `find` phrases, with the signs and units of the JSON output."""
        return dict(TraceData(self._trace).answers())

    @cached_property
    def steps(self) -> list[StepData]:
        """Every step of the solution, in order."""
        trace_data = TraceData(self._trace)
        return [trace_data.step(step) for step in self._trace.steps]

    def to_markdown(self, *, detail: Detail = "full", flavour: Flavour = "dollars") -> str:
        """Return the page as Markdown, without its figures. The `github` flavour has maths as GitHub wants it."""
        return documents.as_text(self._publication, Format.MD, Style(detail=detail, flavour=flavour))

    def to_latex(self, *, detail: Detail = "full") -> str:
        """Return a whole LaTeX document, without the figures."""
        return documents.as_text(self._publication, Format.TEX, Style(detail=detail))

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        detail: Detail = "full",
        engine: Engine = "auto",
        flavour: Flavour = "dollars",
    ) -> Path:
        """Write the format that the extension names. A .tex or .md file gets a folder of figures beside it."""
        output = Path(path)
        style = Style(detail=detail, engine=engine, flavour=flavour)
        self._publication.save(output, format_of(output), style)
        return output

    def _repr_markdown_(self) -> str:
        """Jupyter shows the page, with its figures inside it."""
        return text_with_svg_inside(self._publication.page(Style()), MARKDOWN)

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
        hint = "Solve its problems one by one, or use the command."
        raise ProblemError("This is an assignment.", hint, file=assignment.file)
    return Solution(publication_of(assignment))
