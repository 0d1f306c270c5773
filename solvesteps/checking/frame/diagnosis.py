"""Finds the cause of a wrong line in a truss or a frame: the first of the usual mistakes that gives its value."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, symbol
from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.common.tolerances import CLOSE_ENOUGH, NEAR_MISS
from solvesteps.checking.common.unit_mistakes import unit_mistakes
from solvesteps.checking.common.verdicts import ROUNDING, WRONG_SIGN, Cause
from solvesteps.checking.frame.answer_names import FrameAnswerName
from solvesteps.checking.frame.answer_values import FrameStudentLine
from solvesteps.checking.frame.compare import ExpectedValue, FrameComparer
from solvesteps.checking.frame.mistakes import mistaken_problems, mistaken_totals
from solvesteps.checking.frame.replay import FrameReplay, try_replay
from solvesteps.model.frame import FrameProblem
from solvesteps.trace.frame.work_steps import Movement, WorkSum

TENSION_FOR_COMPRESSION = Cause("sign", "The magnitude is right, but tension and compression have been interchanged.")
OTHER_END = Cause("other-origin", "This is the function from the member's other end. `--blank` lists the origins.")


class FrameDiagnosis(NamedTuple):
    """The cause of a wrong line, if one is known, and the problem that the student has in effect solved."""

    cause: Cause | None
    problem: FrameProblem


class _LastStepMistake(NamedTuple):
    cause: Cause
    value: ExpectedValue
    cause_without_member: Cause | None = None  # only a mistake in one term of a sum has this


class _SignedSum(NamedTuple):
    """The sum of work that gives a line, and the sign with which it does."""

    step: WorkSum
    sign: int


class FrameDiagnoser:
    """Tries the usual mistakes on the wrong lines of one answer file."""

    def __init__(self, correct: FrameReplay, comparer: FrameComparer, tolerance: float) -> None:
        self._correct = correct
        self._comparer = comparer
        self._tolerance = tolerance

    def diagnose(
        self, line: FrameStudentLine, so_far: FrameReplay, correct_lines: Sequence[FrameStudentLine]
    ) -> FrameDiagnosis:
        """Find a mistake that gives a line when it is made on top of the student's work `so_far`."""
        comparer = self._comparer
        if any(comparer.follows_from(replay, line, self._tolerance, factor=-1) for replay in (so_far, self._correct)):
            return FrameDiagnosis(_sign_cause(line.name, so_far.problem), so_far.problem)

        is_near_miss = comparer.follows_from(so_far, line, NEAR_MISS * self._tolerance)
        close_enough = CLOSE_ENOUGH / 3 if is_near_miss else CLOSE_ENOUGH
        tight = min(self._tolerance, close_enough)
        mistakes = self._last_step_mistakes(line.name, so_far)
        fitting = [mistake for mistake in mistakes if comparer.matches(line, mistake.value, tight)]
        if fitting and fitting[0].cause_without_member is None:
            return FrameDiagnosis(fitting[0].cause, so_far.problem)

        # A term may be wrong because the problem was mistaken, so that is tried before the term is blamed.
        for cause, problem in mistaken_problems(so_far.problem):
            replay = try_replay(problem, so_far.student_values)
            if replay and comparer.follows_from(replay, line, tight) and self._keeps_correct(replay, correct_lines):
                return FrameDiagnosis(cause, problem)

        if fitting:
            return FrameDiagnosis(_cause_in_one_term(fitting), so_far.problem)
        return FrameDiagnosis(ROUNDING if is_near_miss else None, so_far.problem)

    def _keeps_correct(self, replay: FrameReplay, correct_lines: Sequence[FrameStudentLine]) -> bool:
        """A mistake must fit the lines that were right, too."""
        return all(self._comparer.follows_from(replay, line, self._tolerance) for line in correct_lines)

    def _last_step_mistakes(self, name: FrameAnswerName, so_far: FrameReplay) -> Iterator[_LastStepMistake]:
        """List the mistakes that need no new solution: in the units, in a function's origin, and in the last sum."""
        result = so_far.results.get(name.page_name, ZERO)
        mixed_units = unit_mistakes(
            so_far.problem.units,
            name.dimension,
            is_displacement=name.is_movement,
            is_angle=name.is_movement and name.axis == "turn",
            section_properties="A or I",
        )
        for cause, factor in mixed_units:
            yield _LastStepMistake(cause, partial(evaluate, result * Fraction(factor)))

        if name.segment:
            from_other_end = substitute(result, {"x": name.segment.member.length - symbol("x")})
            yield _LastStepMistake(OTHER_END, partial(evaluate, from_other_end))
            yield _LastStepMistake(OTHER_END, partial(evaluate, -from_other_end))

        if last_sum := _sum_that_gives(name.page_name, so_far):
            for index, mistake in enumerate(mistaken_totals(last_sum.step, self._comparer.samples[0])):
                value = partial(_nth_mistaken_total, last_sum, index)
                yield _LastStepMistake(mistake.cause, value, mistake.cause_without_member)


def _sign_cause(name: FrameAnswerName, problem: FrameProblem) -> Cause:
    if name.is_movement and name.axis == "y":
        hint = f"Here {problem.notation.deflection_positive} is positive; or write `up` or `down` after it."
        return Cause("sign", f"The magnitude is right, but the sign is wrong. {hint}")
    if name.axis == "bar":
        return TENSION_FOR_COMPRESSION
    return WRONG_SIGN


def _cause_in_one_term(fitting: list[_LastStepMistake]) -> Cause | None:
    first = fitting[0]
    if len(fitting) > 1 and fitting[1].cause.code == first.cause.code:
        return first.cause_without_member  # two members would do, so neither can be named
    return first.cause


def _sum_that_gives(page_name: Name, replay: FrameReplay) -> _SignedSum | None:
    for step, following in pairwise((*replay.steps, None)):
        if not isinstance(step, WorkSum):
            continue
        if step.total.sides[0] == page_name:
            return _SignedSum(step, 1)
        if isinstance(following, Movement) and following.line.sides[0] == page_name:
            is_the_total_itself = isinstance(following.line.sides[1], Name)  # or else it is minus the total
            return _SignedSum(step, 1 if is_the_total_itself else -1)
    return None


def _nth_mistaken_total(last_sum: _SignedSum, index: int, sample: Sample) -> Fraction:
    return mistaken_totals(last_sum.step, sample)[index].total * last_sum.sign
