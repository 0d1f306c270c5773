"""A solved problem or assignment, ready to be written in any format."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from solvesteps.files import format_of, write_all
from solvesteps.model.methods import keywords_of
from solvesteps.pipeline import Solved, verified
from solvesteps.reading.assignments import Assignment
from solvesteps.render.formats.json_output import SCHEMA, Answer, TraceData
from solvesteps.render.formats.terminal import summary
from solvesteps.render.page.options import Style

if TYPE_CHECKING:
    from solvesteps.render.formats.compose import Page


@dataclass(frozen=True)
class Publication:
    assignment: Assignment
    problems: list[Solved]
    student: str | None = None

    def page(self, style: Style, *, figures: bool = True) -> Page:
        from solvesteps.render.formats.compose import (
            Contents,  # JSON needs no Jinja
            compose,  # JSON needs no Jinja
        )

        own = self.assignment
        marks, headings = [entry.marks for entry in own.entries], own.headings if own.root else None
        return compose(Contents(self.problems, marks, headings, self.student, own.paper), style, figures)

    def text(self, format: str, style: Style) -> str:
        """Without figures."""
        if format == "json":
            return (
                json.dumps({"schema": SCHEMA, "problems": [_as_data(each, style) for each in self.problems]}, indent=2)
                + "\n"
            )
        from solvesteps.render.formats import documents

        return documents.source(
            self.page(style, figures=False), "tex" if format == "tex" else "md", flavour=style.flavour
        )

    def files(self, path: Path, format: str, style: Style) -> dict[Path, bytes]:
        if format == "json":
            return {path: self.text(format, style).encode()}
        from solvesteps.render.formats import documents

        return documents.files_of(self.page(style), path, format, style)

    def save(self, path: Path, format: str | None, style: Style) -> None:
        write_all(self.files(path, format_of(path, format), style), self.assignment.files)

    def summary(self, style: Style) -> str:
        texts = [summary(dict(TraceData(each.trace).answers()), style.digits) for each in self.problems]
        caution = "\nCaution: the slopes are too large for small-deflection theory. Check E, I and the units."
        texts = [text + caution * each.checks.is_too_steep for text, each in zip(texts, self.problems, strict=True)]
        return "\n\n".join(f"Problem {i}\n{text}" if self.assignment.root else text for i, text in enumerate(texts, 1))


def _without_defaults(answer: Answer) -> dict[str, object]:
    return {key: value for key, value in asdict(answer).items() if key != "approximate" or value}


def _as_data(solved: Solved, style: Style) -> dict[str, object]:
    data, hidden = TraceData(solved.trace), style.detail == "sheet"
    return {
        "title": solved.trace.problem.title or "",
        "method": keywords_of(solved.trace.methods),
        "answers": {} if hidden else {key: _without_defaults(answer) for key, answer in data.answers()},
        "steps": [] if hidden else [asdict(data.step(step)) for step in solved.trace.steps],
    }


def publication_of(assignment: Assignment, student: str | None = None) -> Publication:
    return Publication(assignment, assignment.each(lambda source: verified(source.read())), student)
