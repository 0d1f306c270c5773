"""The report of `check` as a page. Its sentences are in `templates/wording/common/check.j2`."""

from collections.abc import Mapping
from typing import assert_never

from solvesteps.checking.common.verdicts import CheckedSheet, Result, Verdict
from solvesteps.render.page.writer import PageWriter


class ReportPage:
    """Writes a table of the verdicts, and then a comment on each line that has one."""

    def __init__(self, checked: CheckedSheet, out: PageWriter) -> None:
        self._checked = checked
        self._out = out

    def title(self) -> str:
        """Name the problem, if it has a title."""
        say = self._out.wording("common/check")
        if self._checked.title:
            return say.title_of(problem=self._out.literal(self._checked.title))
        return say.title()

    def subtitle(self) -> str:
        """Say how many lines are correct."""
        say = self._out.wording("common/check")
        correct = [result for result in self._checked.results if result.verdict == "correct"]
        return say.score(correct=len(correct), total=len(self._checked.results))

    def running_heads(self) -> list[str]:
        """Give none, since a report is short."""
        return []

    def letterhead_names(self) -> Mapping[str, object]:
        """Give what a letterhead may know of the report."""
        return {"marked": self._checked, "assignment": None, "student": None}

    def write_body(self) -> None:
        """Write the outcome, the table and the comments."""
        say = self._out.wording("common/check")
        self._out.paragraph(self._outcome())
        header = [say.line_column(), say.typed_column(), say.read_as_column(), say.verdict_column()]
        self._out.table(header, [self._row(result) for result in self._checked.results])
        for result in self._checked.results:
            if result.message:
                self._write_comment(result)

    def _outcome(self) -> str:
        say = self._out.wording("common/check")
        if self._checked.first_wrong:
            return say.first_goes_wrong(line=self._out.literal(self._checked.first_wrong))
        if self._checked.all_correct:
            return say.all_correct()
        return say.none_wrong()

    def _row(self, result: Result) -> list[str]:
        say = self._out.wording("common/check")
        if result.name == self._checked.first_wrong:
            verdict = say.first_wrong_cell()
        elif result.verdict == "wrong":
            verdict = say.wrong_cell()
        else:
            verdict = self._verdict_word(result.verdict)
        literal = self._out.literal
        return [literal(result.name), literal(result.typed), literal(result.read_as), verdict]

    def _write_comment(self, result: Result) -> None:
        say = self._out.wording("common/check")
        literal = self._out.literal
        self._out.heading(say.comment_heading(line=literal(result.name), verdict=self._verdict_word(result.verdict)), 3)
        self._out.paragraph(literal(result.message))
        if not result.right:
            return
        revealed = [say.right_answer(answer=literal(result.right))]
        if result.step:
            revealed.append(say.right_answer_source(step=literal(result.step)))
        self._out.items(revealed)

    def _verdict_word(self, verdict: Verdict) -> str:
        say = self._out.wording("common/check")
        match verdict:
            case "correct":
                return say.correct()
            case "wrong":
                return say.wrong()
            case "carried":
                return say.carried()
            case "unreadable":
                return say.unreadable()
            case _:
                assert_never(verdict)
