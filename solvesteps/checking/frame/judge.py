"""The verdict on each line of a truss or a frame. A wrong one is carried into the lines after it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, total
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.checking.common.tolerances import FAR_OUT
from solvesteps.checking.common.verdicts import WRONG_UNIT, Cause, Verdict
from solvesteps.checking.frame.answer_values import FrameStudentLine
from solvesteps.checking.frame.compare import FrameComparer
from solvesteps.checking.frame.diagnosis import FrameDiagnoser
from solvesteps.checking.frame.replay import FrameReplay, replay_frame, try_replay, with_stiffness
from solvesteps.methods.frame.core.mirror import mirror_of
from solvesteps.model.frame import FrameProblem
from solvesteps.trace.frame.names import FrameForceName, StiffnessName
from solvesteps.trace.frame.steps import Balance
from solvesteps.trace.frame.trace import FrameTrace


class FrameJudgement(NamedTuple):
    """The verdict on a line, with its cause if it is wrong and one is known."""

    verdict: Verdict
    cause: Cause | None = None


def frame_judge(trace: FrameTrace, tolerance: float) -> FrameJudge:
    """Replay the correct solution, and make a judge that has seen no line yet."""
    return FrameJudge(trace, replay_frame(trace.worked, student_values={}), tolerance)


class FrameJudge:
    """Judges one student's lines in turn, and remembers what they have done wrong."""

    def __init__(self, trace: FrameTrace, correct: FrameReplay, tolerance: float) -> None:
        self.correct = correct
        self._trace = trace
        self._tolerance = tolerance
        self._comparer = FrameComparer(trace)
        self._diagnoser = FrameDiagnoser(correct, self._comparer, tolerance)
        self._mirror = mirror_of(trace.worked, self._comparer.samples[0])
        self._so_far = correct  # with all that the student has done wrong so far
        self._correct_lines: list[FrameStudentLine] = []

    def judge(self, line: FrameStudentLine) -> FrameJudgement:
        """Give the verdict on the next line."""
        if not line.unit_fits:
            return FrameJudgement("wrong", WRONG_UNIT)
        if self._comparer.follows_from(self.correct, line, self._tolerance):
            self._correct_lines.append(line)
            return FrameJudgement("correct")
        if self._is_carried(line):
            self._carry(line, self._so_far.problem)
            return FrameJudgement("carried")

        diagnosis = self._diagnoser.diagnose(line, self._so_far, self._correct_lines)
        if self._is_plausible(line, diagnosis.cause):
            self._carry(line, diagnosis.problem)
        return FrameJudgement("wrong", diagnosis.cause)

    def _is_carried(self, line: FrameStudentLine) -> bool:
        if self._comparer.follows_from(self._so_far, line, self._tolerance):
            return True
        page_name = line.name.page_name
        for value in (*self._values_by_other_joints(page_name), *self._values_by_symmetry(page_name)):
            if self._comparer.matches(line, partial(evaluate, value), self._tolerance):
                return True
        return False

    def _values_by_symmetry(self, force: Name) -> Iterator[Scalar]:
        """The student may have copied a wrong force to its mirror image, where the right ones are equal in size."""
        if self._mirror is None or not isinstance(force, FrameForceName):
            return
        member = force.member and self._mirror.members[force.member]
        image = replace(force, joint=self._mirror.joints.get(force.joint, ""), member=member)
        right = self.correct.results
        if image in self._so_far.student_values:
            for sign in (1, -1):
                if right[force] == right[image] * sign:
                    yield self._so_far.student_values[image] * sign

    def _values_by_other_joints(self, force: Name) -> Iterator[Scalar]:
        """The student may have taken the joints in another order, and met an earlier wrong force there."""
        wrong_values = self._so_far.student_values
        for step in self._trace.steps:
            if not isinstance(step, Balance):
                continue
            forces = [action.size for action in step.actions if isinstance(action.size, Name)]
            if force in forces and any(other in wrong_values for other in forces):
                yield from self._values_that_balance(step, force)

    def _values_that_balance(self, step: Balance, force: Name) -> Iterator[Scalar]:
        """Solve the horizontal and then the vertical equation of a free body for one of its forces."""
        unknown = next(action for action in step.actions if action.size == force)
        others = [action for action in step.actions if action.size != force]
        for axis in (0, 1):
            if unknown.toward[axis]:
                sum_of_others = total(self._student_size(action.size) * action.toward[axis] for action in others)
                yield -sum_of_others / unknown.toward[axis]

    def _student_size(self, size: Expr) -> Scalar:
        if isinstance(size, Num):
            return size.exact
        assert isinstance(size, Name)
        if size in self._so_far.student_values:
            return self._so_far.student_values[size]
        return self.correct.results[size]

    def _carry(self, line: FrameStudentLine, problem: FrameProblem) -> None:
        """Work on from a line that is not correct, in the problem that the student has in effect solved."""
        if line.name.is_movement:
            return  # nothing is worked out from it
        page_name = line.name.page_name
        value = line.value
        if not problem.assumptions.values:  # any that it had were put in before it was solved
            value = self._trace.assumptions.put_in(value)
        if isinstance(page_name, StiffnessName):
            problem = with_stiffness(problem, page_name.product, right=self.correct.results[page_name], wrong=value)
        if replay := try_replay(problem, {**self._so_far.student_values, page_name: value}):
            self._so_far = replay

    def _is_plausible(self, line: FrameStudentLine, cause: Cause | None) -> bool:
        """Tell whether a wrong line may be carried.

        A zero, or a value thousands of times out, makes the rest too easy to earn credit.
        """
        if not line.value:
            return False
        if line.name.segment or (cause and cause.code == "units"):
            return True
        sample = self._comparer.samples[0]
        right = evaluate(self.correct.results[line.name.page_name], sample)
        size = abs(right) or self._comparer.typical_size(line.name, sample)
        return size / FAR_OUT < abs(evaluate(line.value, sample)) < size * FAR_OUT
