"""A solved problem or assignment, ready to be written in any format."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from solvesteps.files import write_all
from solvesteps.pipeline import Solved, verified
from solvesteps.reading.assignments import Assignment
from solvesteps.render.formats import documents
from solvesteps.render.formats.json_document import solutions_as_json
from solvesteps.render.formats.registry import Format
from solvesteps.render.formats.terminal import answers_summary
from solvesteps.render.page.options import Style
from solvesteps.trace.problem_symbols import in_numbers

if TYPE_CHECKING:
    from solvesteps.render.formats.compose import Page


@dataclass(frozen=True)
class Publication:
    """An assignment with its verified solutions: the document that `solve` and `variants` write."""

    assignment: Assignment
    problems: list[Solved]
    student: str | None = None  # whose variant it is

    def in_numbers(self) -> Publication:
        """Solve the problems again with their `values` put in from the start, as a student would work them."""
        return replace(self, problems=[_solved_in_numbers(solved) for solved in self.problems])

    def page(self, style: Style, *, figures: bool = True) -> Page:
        """Put the solutions into words."""
        from solvesteps.render.formats.compose import compose  # JSON needs no Jinja
        from solvesteps.render.page.document import Contents

        assignment = self.assignment
        marks = [entry.marks for entry in assignment.entries]
        headings = assignment.headings if assignment.root else None
        contents = Contents(self.problems, marks, headings, self.student, assignment.paper)
        return compose(contents, style, figures=figures)

    def as_json(self, style: Style) -> str:
        """Return the answers and the steps as JSON."""
        return solutions_as_json([solved.trace for solved in self.problems], style.detail)

    def save(self, path: Path, format: Format, style: Style) -> None:
        """Write the document, with any figures that go beside it."""
        write_all(documents.as_files(self, path, format, style), inputs=self.assignment.files)

    def summary(self, style: Style) -> str:
        """Return every problem's answers, as a few lines for the terminal."""
        summaries = []
        for number, solved in enumerate(self.problems, start=1):
            summary = answers_summary(solved.trace, solved.checks, style.digits)
            if self.assignment.root:
                summary = f"Problem {number}\n{summary}"
            summaries.append(summary)
        return "\n\n".join(summaries)


def publication_of(assignment: Assignment, student: str | None = None) -> Publication:
    """Solve and verify every problem of an assignment."""
    problems: list[Solved] = assignment.map_problems(lambda source: verified(source.read()))
    return Publication(assignment, problems, student)


def _solved_in_numbers(solved: Solved) -> Solved:
    problem = solved.trace.problem
    if not problem.assumptions.values:
        return solved
    return verified(in_numbers(problem))
