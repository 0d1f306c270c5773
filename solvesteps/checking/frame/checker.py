"""Marks an answer file for a truss or a frame."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ONE, Scalar, symbols_in
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Call, Name, Num
from solvesteps.checking.common.answer_file import AnswerEntry
from solvesteps.checking.common.checker import Checker
from solvesteps.checking.common.plain_text import ANOTHER_KIND, PlainSpeller, with_heading
from solvesteps.checking.common.typed_values import bare_deflection_scale
from solvesteps.checking.common.verdicts import Result, RightAnswer, verdict_message
from solvesteps.checking.frame.advice import frame_advice
from solvesteps.checking.frame.answer_names import FrameAnswerName, FrameAnswerNames
from solvesteps.checking.frame.answer_values import FrameStudentLine, FrameValueReader
from solvesteps.checking.frame.judge import FrameJudge, frame_judge
from solvesteps.errors import ProblemError
from solvesteps.model.frame import FrameProblem
from solvesteps.pipeline import verified
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.frame.find_grammar import FrameRequestReader
from solvesteps.reading.frame.joint_and_member_names import FrameNames
from solvesteps.reading.problem_source import ProblemSource
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.frame_letters import FrameLetters
from solvesteps.render.typeset.unit_labels import plain_unit, unit_of
from solvesteps.trace.frame.steps import Balance
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.names import has_placeholders
from solvesteps.trace.steps import Line, Step, Work


def frame_checker(
    source: ProblemSource, problem: FrameProblem, typed_names: Sequence[str], tolerance: float
) -> FrameChecker:
    """Solve a truss or a frame, and make the checker for a student's lines that have these names."""
    trace = verified(replace(_also_asking(problem, typed_names), works_every_force=True)).trace
    reader = FrameValueReader(problem, bare_deflection_scale(source, problem))
    return FrameChecker(trace, frame_judge(trace, tolerance), reader)


def _also_asking(problem: FrameProblem, typed_names: Sequence[str]) -> FrameProblem:
    """Add to `find` each name that is a request, since a student may check what it does not list."""
    naming = FrameNames(problem.joints)
    naming.members = {ends: member.name for ends, member in problem.members.items()}
    phrasebook = FrameRequestReader(naming, problem.members, problem.supports)
    requests = {request.key: request for request in problem.find}
    for name in typed_names:
        with suppress(ProblemError):  # it may be a name in letters, which is looked up later
            requests |= {request.key: request for request in phrasebook.asks(Text(name)) if request.key not in requests}
    return replace(problem, find=tuple(requests.values()))


class FrameChecker(Checker[FrameStudentLine]):
    """Marks one student's answers for a truss or a frame. `frame_checker` makes one."""

    def __init__(self, trace: FrameTrace, judge: FrameJudge, reader: FrameValueReader) -> None:
        super().__init__(trace.problem.title)
        letters = FrameLetters.of(trace)
        self._trace = trace
        self._judge = judge
        self._reader = reader
        self._names = FrameAnswerNames(trace, letters)
        self._speller = PlainSpeller(trace.textbook_form, letters.plain)

    def line_names(self) -> list[str]:
        return self._names.to_ask

    def advice(self) -> list[str]:
        return frame_advice(self._trace, self._speller)

    def _read_line(self, entry: AnswerEntry) -> FrameStudentLine:
        name = self._names.find(entry.name)
        if has_placeholders(self._judge.correct.results[name.page_name]):
            raise ProblemError("A line that still has a redundant in it is not checked.", "Leave it out.")
        line = self._reader.read(entry.text, name)
        undivided = replace(name, multiplier=ONE, multiplied_unit=None)
        return line._replace(name=undivided, value=line.value / name.multiplier)

    def _rank(self, line: FrameStudentLine) -> tuple[float, ...]:
        return (line.name.rank,)

    def _result(self, entry: AnswerEntry, line: FrameStudentLine, *, reveal: bool) -> Result:
        verdict, cause = self._judge.judge(line)
        right = RightAnswer()
        if reveal and verdict != "correct":
            right = self._right_answer(line.name)
        return Result(
            entry.name,
            entry.text,
            verdict,
            read_as=self._amount(line.value, line.name) if line.unit_fits else ANOTHER_KIND,
            diagnosis=cause.code if cause else None,
            message=verdict_message(verdict, cause),
            right=right.value,
            step=right.step,
        )

    def _amount(self, value: Scalar, name: FrameAnswerName) -> str:
        """Spell a function, or a value with its unit."""
        if name.segment:
            return self._speller.text(series_of(value))
        problem = self._trace.problem
        unit = plain_unit(unit_of([value], name.dimension, problem))
        if symbols_in(value):
            return f"{self._speller.scalar(value)} {unit}".strip()
        if name.is_movement and name.axis == "turn":
            unit = "rad"
        elif name.is_movement and problem.units:
            unit = problem.units.deflection
            value = value * problem.units.deflection_scale
        return f"{Decimals().plain(evaluate(value))} {unit}".strip()

    def _right_answer(self, name: FrameAnswerName) -> RightAnswer:
        value = self._trace.assumptions.put_in(self._judge.correct.results[name.page_name])
        return RightAnswer(self._amount(value, name), self._step_text(name))

    def _step_text(self, name: FrameAnswerName) -> str:
        """Spell the lines that give a value or a function."""
        if name.step is None:
            return ""
        for work in name.step.works():
            if _defines(work[-1], name.page_name):
                equations = [] if _is_bare_result(work) else [self._speller.equation(line) for line in work]
                return with_heading(_heading_of(name.step), ", so ".join(equations))
        return ""


def _defines(line: Line, page_name: Name) -> bool:
    """Tell whether a line says what a value or a function equals."""
    if len(line.sides) < 2:
        return False
    left_side = line.sides[0]
    if isinstance(left_side, Call):
        return left_side.function == page_name
    return left_side == page_name


def _is_bare_result(work: Work) -> bool:
    """Tell whether some working is only a name and its value, which the student is shown anyway."""
    if len(work) > 1:
        return False
    sides = work[0].sides
    return len(sides) == 2 and isinstance(sides[1], Num)


def _heading_of(step: Step) -> str:
    if not isinstance(step, Balance):
        return ""
    if step.body.kind == "joint":
        return f"joint {step.body.joints[0]}"
    return "equilibrium"
