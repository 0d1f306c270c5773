"""A marked answer sheet, and the part of marking that is the same for beams, trusses and frames."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, Literal, TypeVar

from solvesteps.algebra.exact.rational_functions import ONE
from solvesteps.checking.common.answer_file import AnswerEntry
from solvesteps.errors import ProblemError
from solvesteps.model.problem import Problem
from solvesteps.reading.document.nodes import Pairs
from solvesteps.reading.problem_source import ProblemSource

G = TypeVar("G")
Verdict = Literal["correct", "wrong", "carried", "unreadable"]

CARRIED = "This follows rightly from your earlier wrong line. Mend that, and work this again."
NO_CAUSE = "None of the usual mistakes gives this."


@dataclass(frozen=True)
class Result:
    name: str
    typed: str
    verdict: Verdict
    read_as: str = ""
    diagnosis: str | None = None
    message: str = ""
    right: str = ""  # only if the answers are revealed
    step: str = ""


@dataclass(frozen=True)
class CheckedSheet:
    title: str | None
    results: tuple[Result, ...]

    @property
    def first_wrong(self) -> str | None:
        return next((result.name for result in self.results if result.verdict == "wrong"), None)

    @property
    def all_correct(self) -> bool:
        return all(result.verdict == "correct" for result in self.results)


class Checker(Generic[G]):
    """`G` is a line as it was read."""

    def __init__(self, source: ProblemSource, problem: Problem) -> None:
        units, self.title = source.get("units"), problem.title
        stated = isinstance(units, Pairs) and any(key.text.lower() == "deflection" for key, _ in units.pairs)
        self.bare_deflection: Fraction = problem.units.deflection_scale if stated and problem.units else ONE

    def _given(self, entry: AnswerEntry) -> G:
        """`ProblemError` says why it cannot be read."""
        raise NotImplementedError

    def _rank(self, given: G) -> Any:
        """Where it comes in the solution."""
        raise NotImplementedError

    def _result(self, entry: AnswerEntry, given: G, reveal: bool) -> Result:
        raise NotImplementedError

    def _read(self, entry: AnswerEntry) -> G:
        if entry.flaw:
            raise ProblemError(entry.flaw)
        return self._given(entry)

    def flaw(self, entry: AnswerEntry) -> str:
        """Why a line cannot be read, if it cannot."""
        try:
            self._read(entry)
        except ProblemError as error:
            return f"{error.cause} {error.hint}".strip()
        return ""

    def mark(self, entries: Sequence[AnswerEntry], reveal: bool) -> CheckedSheet:
        readable, unreadable = [], []
        for entry in entries:
            try:
                readable.append((entry, self._read(entry)))
            except ProblemError as error:
                where = f"Line {entry.line}: " if entry.line else ""
                unreadable.append(
                    Result(entry.name, entry.text, "unreadable", message=f"{where}{error.cause} {error.hint}".strip())
                )
        readable.sort(key=lambda pair: self._rank(pair[1]))
        return CheckedSheet(
            self.title, (*(self._result(entry, given, reveal) for entry, given in readable), *unreadable)
        )
