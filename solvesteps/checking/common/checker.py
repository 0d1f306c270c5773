"""The part of marking that is the same for beams, trusses and frames."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Generic, TypeVar

from solvesteps.checking.common.answer_file import AnswerEntry
from solvesteps.checking.common.verdicts import CheckedSheet, Result
from solvesteps.errors import ProblemError

LineT = TypeVar("LineT")


class Checker(ABC, Generic[LineT]):
    """Marks one student's answers to one problem. `LineT` is a line as it was read."""

    def __init__(self, title: str | None) -> None:
        self.title = title

    def mark(self, entries: Sequence[AnswerEntry], reveal: bool) -> CheckedSheet:
        """Judge the entries in the order of the solution. With `reveal`, give the right values too."""
        readable = []
        unreadable = []
        for entry in entries:
            try:
                readable.append((entry, self._read_entry(entry)))
            except ProblemError as error:
                where = f"Line {entry.line}: " if entry.line else ""
                unreadable.append(Result(entry.name, entry.text, "unreadable", message=where + _explanation(error)))

        readable.sort(key=lambda entry_and_line: self._rank(entry_and_line[1]))
        judged = [self._result(entry, line, reveal=reveal) for entry, line in readable]
        return CheckedSheet(self.title, (*judged, *unreadable))

    def flaw(self, entry: AnswerEntry) -> str:
        """Say why an entry cannot be read, or nothing if it can."""
        try:
            self._read_entry(entry)
        except ProblemError as error:
            return _explanation(error)
        return ""

    @abstractmethod
    def line_names(self) -> list[str]:
        """List the names of the solution's lines, in its order. Some may be repeated, or be of no use to `mark`."""

    @abstractmethod
    def advice(self) -> list[str]:
        """List what a student must know to answer: the signs, the units and the coordinates."""

    def _read_entry(self, entry: AnswerEntry) -> LineT:
        if entry.flaw:
            raise ProblemError(entry.flaw)
        return self._read_line(entry)

    @abstractmethod
    def _read_line(self, entry: AnswerEntry) -> LineT:
        """Read an entry's name and value, or raise a `ProblemError` that says why they cannot be read."""

    @abstractmethod
    def _rank(self, line: LineT) -> tuple[float, ...]:
        """Give the key that sorts a line into its place in the solution."""

    @abstractmethod
    def _result(self, entry: AnswerEntry, line: LineT, *, reveal: bool) -> Result:
        """Judge the next line, in the light of those before it."""


def _explanation(error: ProblemError) -> str:
    return f"{error.cause} {error.hint}".strip()
