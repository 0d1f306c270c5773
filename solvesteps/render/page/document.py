"""A whole document: one problem, or an assignment of several, with its title and running heads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, assert_never

from jinja2 import Environment
from jinja2.filters import do_truncate

from solvesteps.render.page.problem_page import ProblemPage
from solvesteps.render.page.writer import PageWriter
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.trace import Verified

SEPARATOR = " · "
LONGEST_LEFT_HEAD = 80
LONGEST_RIGHT_HEAD = 70


@dataclass(frozen=True)
class Contents:
    """What a document is of. Only an assignment has `headings`: its title, course, date and the like."""

    problems: Sequence[Verified[BeamTrace | FrameTrace]]
    marks: Sequence[Fraction | None] = (None,)
    headings: Mapping[str, str] | None = None
    student: str | None = None
    paper: str | None = None


class Document:
    """Writes the pages of the problems in turn, at the level of detail that was asked for."""

    def __init__(self, contents: Contents, pages: Sequence[ProblemPage[Any]], out: PageWriter) -> None:
        self._contents = contents
        self._assignment = contents.headings
        self._pages = pages
        self._out = out

    def title(self) -> str:
        """Give the assignment's title, or the one problem's."""
        say = self._out.wording("common/document")
        if self._assignment is None:
            return self._pages[0].title()
        if "title" in self._assignment:
            return self._out.literal(self._assignment["title"])
        return say.assignment_title()

    def subtitle(self) -> str:
        """Say what kind of document it is, for whom and when, and what it is worth."""
        say = self._out.wording("common/document")
        pieces = [self._kind()]
        if self._contents.student:
            pieces.append(self._out.literal(self._contents.student))
        if self._assignment and "date" in self._assignment:
            pieces.append(self._out.literal(self._assignment["date"]))
        total = sum(float(marks) for marks in self._contents.marks if marks)
        if total:
            pieces.append(say.worth(marks=total))
        return SEPARATOR.join(piece for piece in pieces if piece)

    def running_heads(self) -> list[str]:
        """Give the left and the right head of every page but the first, or neither."""
        say = self._out.wording("common/document")
        left = right = ""
        if self._contents.student:
            left = self._shortened(self._contents.student, LONGEST_LEFT_HEAD)
        elif self._assignment and "course" in self._assignment:
            left = self._shortened(self._assignment["course"], LONGEST_LEFT_HEAD)
        if self._assignment is not None:
            title = self._shortened(self._assignment.get("title", say.assignment_title()), LONGEST_RIGHT_HEAD)
            right = SEPARATOR.join(piece for piece in (title, self._kind()) if piece)
        return [left, right] if left or right else []

    def letterhead_names(self) -> Mapping[str, object]:
        """Give what a letterhead may know of the document. Users' letterheads rely on these names."""
        problems = []
        for page in self._pages:
            subtitle = partial(self._kind_of_solution, page)
            problems.append({"title": page.title, "subtitle": subtitle, "method_name": page.method_phrase})
        return {
            "problems": problems,
            "marks": [None if marks is None else float(marks) for marks in self._contents.marks],
            "assignment": self._assignment,
            "student": self._contents.student,
        }

    def write_body(self) -> None:
        """Write the instructions, and then each problem under its heading."""
        say = self._out.wording("common/document")
        detail = self._out.style.detail
        if self._assignment and "instructions" in self._assignment and detail in ("sheet", "full"):
            for paragraph in self._out.literal_paragraphs(self._assignment["instructions"]):
                self._out.paragraph(paragraph)
        for number, page in enumerate(self._pages, 1):
            if self._assignment is not None:
                self._out.start_figures(f"problem-{number}-")
                new_page = number > 1 and detail == "full"
                self._out.heading(self._problem_heading(number, page), 1, new_page=new_page)
            elif detail == "full":
                self._out.heading(say.problem_heading())
            self._write_problem(page, self._contents.marks[number - 1])
            self._out.end_paragraph()

    def _write_problem(self, page: ProblemPage[Any], marks: Fraction | None) -> None:
        match self._out.style.detail:
            case "full":
                page.write_solution()
            case "key":
                page.write_key(marks)
            case "answers":
                page.write_answers()
            case "sheet":
                page.write_sheet()
            case unknown:
                assert_never(unknown)

    def _problem_heading(self, number: int, page: ProblemPage[Any]) -> str:
        say = self._out.wording("common/document")
        marks = self._contents.marks[number - 1]
        if marks:
            return say.numbered_problem_with_marks(
                number=number, title=page.title(), worth=say.worth(marks=float(marks))
            )
        return say.numbered_problem(number=number, title=page.title())

    def _kind(self) -> str:
        if self._assignment is None:
            return self._kind_of_solution(self._pages[0])
        say = self._out.wording("common/document")
        match self._out.style.detail:
            case "full":
                return say.worked_solutions()
            case "key":
                return say.key()
            case "answers":
                return say.answers()
            case "sheet":
                return ""
            case unknown:
                assert_never(unknown)

    def _kind_of_solution(self, page: ProblemPage[Any]) -> str:
        say = self._out.wording("common/document")
        match self._out.style.detail:
            case "full":
                return say.worked_solution_by(method=page.method_phrase())
            case "key":
                return say.key_by(method=page.method_phrase())
            case "answers":
                return say.answers()
            case "sheet":
                return ""
            case unknown:
                assert_never(unknown)

    def _shortened(self, text: str, length: int) -> str:
        """Cut the user's text at a word, so that it fits a running head."""
        return self._out.literal(do_truncate(Environment(), text, length))
