"""Finds the cause of a wrong line: the first of the usual mistakes that gives the student's value."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.beam.compare import follows_from, line_matches, number_matches
from solvesteps.checking.beam.lines.student_line import StudentLine
from solvesteps.checking.beam.mistakes.in_the_last_step import WRONG_PLACES, WrongPlace, wrong_factors
from solvesteps.checking.beam.mistakes.registry import MISTAKES, Mistake
from solvesteps.checking.beam.replays.beam_replay import BeamReplay
from solvesteps.checking.beam.replays.change import Change
from solvesteps.checking.beam.replays.replay_cache import Hypothesis, MakeChange
from solvesteps.checking.beam.solution_order import page_values
from solvesteps.checking.common.tolerances import CLOSE_ENOUGH, NEAR_MISS
from solvesteps.checking.common.verdicts import ROUNDING, WRONG_SIGN, Cause

MOST_REPLAYS = 80  # for one line
MOST_WORK = 4000  # replays times stations times supports, which only a beam of many spans reaches
USUAL_FIGURES = 3  # to which students round


class BeamDiagnosis(NamedTuple):
    """The cause of a wrong line, if one is known. For a mistake in the working, also how to make it again."""

    cause: Cause | None
    make_change: MakeChange | None = None


class BeamDiagnoser:
    """Tries the usual mistakes on the wrong lines of one answer file."""

    def __init__(self, correct: BeamReplay, no_mistakes: Hypothesis, tolerance: float) -> None:
        self._correct = correct
        self._no_mistakes = no_mistakes
        self._tolerance = tolerance

    def diagnose(self, line: StudentLine, so_far: Hypothesis, correct_lines: Sequence[StudentLine]) -> BeamDiagnosis:
        """Find a mistake that gives a line when it is made on top of the student's work `so_far`."""
        is_near_miss = follows_from(so_far, line, NEAR_MISS * self._tolerance)
        tight = self._tight_tolerance(line, is_near_miss=is_near_miss)

        for hypothesis in dict.fromkeys([so_far, self._no_mistakes]):
            cause = self._wrong_factor(line, hypothesis, tight) or self._wrong_place(line, hypothesis, tight)
            if cause:
                return BeamDiagnosis(cause)

        # Of so many mistakes in the working, one would give a near miss of two figures by chance.
        is_too_rough = is_near_miss and tight > CLOSE_ENOUGH
        if not is_too_rough:
            for cause, make_change in islice(self._mistakes_in_the_working(), self._most_replays()):
                hypothesis = so_far.then(make_change)
                if follows_from(hypothesis, line, tight) and self._keeps_correct(hypothesis, correct_lines):
                    return BeamDiagnosis(cause, make_change)

        if is_near_miss or self._is_from_rounding(line, so_far, correct_lines, tight):
            return BeamDiagnosis(ROUNDING)
        return BeamDiagnosis(None)

    def _tight_tolerance(self, line: StudentLine, *, is_near_miss: bool) -> float:
        """Say how nearly a mistake must give the value, to be named as its cause."""
        close_enough = CLOSE_ENOUGH
        if is_near_miss:  # so small a gap is rounding, unless a mistake gives the value to its last figure
            close_enough /= 6
        precision = max((value.precision for value in line.values), default=0.0)
        return min(self._tolerance, max(close_enough, precision))

    def _wrong_factor(self, line: StudentLine, hypothesis: Hypothesis, tight: float) -> Cause | None:
        replay = hypothesis.replay(0) or self._correct
        for index, (cause, _) in enumerate(wrong_factors(replay, line.name)):
            tolerance = self._tolerance if cause == WRONG_SIGN else tight
            if hypothesis.holds(partial(_is_out_by_factor, index, line, tolerance)):
                return cause
        return None

    def _wrong_place(self, line: StudentLine, hypothesis: Hypothesis, tight: float) -> Cause | None:
        if line.name.kind not in ("max", "location"):
            return None
        for mistake in WRONG_PLACES:
            if hypothesis.holds(partial(_is_taken_at, mistake, line, tight)):
                return Cause(mistake.code, mistake.hint)
        return None

    def _mistakes_in_the_working(self) -> Iterator[tuple[Cause, MakeChange]]:
        for mistake in MISTAKES:
            for index, _ in enumerate(mistake.changes(self._correct)):
                yield Cause(mistake.code, mistake.hint), partial(_nth_change, mistake, index)

    def _most_replays(self) -> int:
        trace = self._correct.trace
        work_of_one = len(trace.stations) * len(trace.problem.supports)
        return min(MOST_REPLAYS, MOST_WORK // work_of_one + 1)

    def _keeps_correct(self, hypothesis: Hypothesis, correct_lines: Sequence[StudentLine]) -> bool:
        """A mistake must fit the lines that were right, too."""
        return all(follows_from(hypothesis, line, self._tolerance) for line in correct_lines)

    def _is_from_rounding(
        self, line: StudentLine, so_far: Hypothesis, correct_lines: Sequence[StudentLine], tight: float
    ) -> bool:
        """Tell whether a line is just what rounded values lead to: the student's own, or ours to three figures."""
        as_typed: dict[Name, Scalar] = {}
        for correct_line in correct_lines:
            as_typed |= page_values(correct_line, self._correct)
        if as_typed and follows_from(so_far.with_change(Change(values=as_typed)), line, tight):
            return True
        return follows_from(so_far.with_change(Change(figures=USUAL_FIGURES)), line, tight)


def _is_out_by_factor(index: int, line: StudentLine, tolerance: float, replay: BeamReplay) -> bool:
    factor = wrong_factors(replay, line.name)[index].factor  # EI, for one, differs from sample to sample
    return line_matches(replay, line, tolerance, factor)


def _is_taken_at(mistake: WrongPlace, line: StudentLine, tolerance: float, replay: BeamReplay) -> bool:
    points = mistake.points(replay, line.name)
    if line.name.kind == "max":
        numbers = [point.value for point in points]
    else:
        numbers = [point.x for point in points]
    return number_matches(replay, line, [number for number in numbers if number != 0], tolerance)


def _nth_change(mistake: Mistake, index: int, correct: BeamReplay) -> Change:
    return list(mistake.changes(correct))[index]
