"""The verdict on each line. Lines are judged in the order of the solution, and a wrong one is carried into the rest."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import permutations

from solvesteps.algebra.exact.rational_functions import Scalar, total
from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.beam.compare import follows_from, number_matches, number_of
from solvesteps.checking.beam.diagnosis import BeamDiagnoser
from solvesteps.checking.beam.lines.student_line import AnswerKind, AnswerName, BeamValue, StudentLine, meaning
from solvesteps.checking.beam.replays.beam_replay import BeamReplay
from solvesteps.checking.beam.replays.change import Change
from solvesteps.checking.beam.replays.expected_values import expected_values, typical_size
from solvesteps.checking.beam.replays.replay_cache import Hypothesis, ReplayCache
from solvesteps.checking.beam.solution_order import is_solved_function, page_values
from solvesteps.checking.common.tolerances import FAR_OUT
from solvesteps.checking.common.verdicts import WRONG_UNIT, Cause, Verdict
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.beam.trace import BeamTrace


@dataclass(frozen=True)
class BeamJudgement:
    """The verdict on a line, with its cause if it is wrong and one is known."""

    verdict: Verdict
    cause: Cause | None = None
    expected: BeamReplay | None = None  # what a wrong line should have agreed with


def beam_judge(trace: BeamTrace, tolerance: float) -> BeamJudge:
    """Replay the correct solution, and make a judge that has seen no line yet."""
    cache = ReplayCache(trace, trace.assumptions)
    return BeamJudge(cache.correct(0), Hypothesis(cache), tolerance)


class BeamJudge:
    """Judges one student's lines in turn, and remembers what they have done wrong."""

    def __init__(self, correct: BeamReplay, no_mistakes: Hypothesis, tolerance: float) -> None:
        self.correct = correct  # at the first sample
        self._trace = correct.trace
        self._tolerance = tolerance
        self._no_mistakes = no_mistakes
        self._diagnoser = BeamDiagnoser(correct, no_mistakes, tolerance)

        self._so_far = no_mistakes  # with all that the student has done wrong so far
        self._correct_lines: list[StudentLine] = []
        self._wrong_values: dict[Name, Scalar] = {}
        self._wrong_locations: dict[BeamRequest | None, BeamValue] = {}  # of maxima
        self._wrong_times_ei: dict[tuple[AnswerKind, BeamRequest | None], BeamValue] = {}  # EI times an answer

    def correct_at_each_sample(self) -> list[BeamReplay]:
        """Give the correct solution at each set of values of the symbols."""
        cache = self._no_mistakes.cache
        return [cache.correct(index) for index in range(len(cache.samples))]

    def judge(self, line: StudentLine) -> BeamJudgement:
        """Give the verdict on the next line."""
        if not line.units_fit:
            return BeamJudgement("wrong", WRONG_UNIT)
        if self._is_correct(line):
            self._correct_lines.append(line)
            return BeamJudgement("correct")
        if self._is_carried(line):
            self._carry(line)
            return BeamJudgement("carried")

        expected = self._so_far
        if not expected.holds(partial(_has_line, line.name)):
            expected = self._no_mistakes
        diagnosis = self._diagnoser.diagnose(line, expected, self._correct_lines)
        if self._is_plausible(line, diagnosis.cause):
            if diagnosis.make_change:
                self._so_far = self._so_far.then(diagnosis.make_change)
            self._carry(line)
        return BeamJudgement("wrong", diagnosis.cause, expected.replay(0))

    def _is_correct(self, line: StudentLine) -> bool:
        if follows_from(self._no_mistakes, line, self._tolerance):
            return True
        if line.name.kind in ("max", "location", "inflection"):  # where it goes case by case, any one case will do
            return any(follows_from(case, line, self._tolerance) for case in self._cases)
        return False

    @cached_property
    def _cases(self) -> list[Hypothesis]:
        """The correct solution under the assumptions of each case that an answer has."""
        cases = []
        for finding in self._trace.findings:
            cases += [outcome.assumptions for outcome in finding.outcomes if outcome.bounds and outcome.assumptions]
        return [Hypothesis(ReplayCache(self._trace, assumptions)) for assumptions in dict.fromkeys(cases)]

    def _is_carried(self, line: StudentLine) -> bool:
        if self._is_value_at_wrong_location(line) or self._is_wrong_value_over_ei(line):
            return True
        if self._so_far.changes and follows_from(self._so_far, line, self._tolerance):
            return True
        return any(follows_from(hypothesis, line, self._tolerance) for hypothesis in self._by_sum_of_forces())

    def _is_value_at_wrong_location(self, line: StudentLine) -> bool:
        location = self._wrong_locations.get(meaning(line.name.request))
        if line.name.kind != "max" or location is None:
            return False

        def is_value_there(replay: BeamReplay) -> bool:
            value = replay.function(line.name).at(number_of(location, replay))
            return number_matches(replay, line, [value], self._tolerance)

        return self._so_far.holds(is_value_there)

    def _is_wrong_value_over_ei(self, line: StudentLine) -> bool:
        times_ei = self._wrong_times_ei.get((line.name.kind, meaning(line.name.request)))
        if line.name.times_ei or times_ei is None:
            return False

        def is_quotient(replay: BeamReplay) -> bool:
            value = number_of(times_ei, replay) / replay.rigidity
            return number_matches(replay, line, [value], self._tolerance)

        return self._so_far.holds(is_quotient)

    def _by_sum_of_forces(self) -> Iterator[Hypothesis]:
        """A student who has one of two reactions wrong may have taken the other from it, by the sum of the forces."""
        forces = [name for name in self.correct.sheet.known if is_real_reaction(name) and not name.is_couple]
        if len(forces) != 2:
            return
        for wrong, other in permutations(forces):
            if wrong in self._wrong_values and other not in self._wrong_values:
                remainder = total(self._trace.names[force] for force in forces) - self._wrong_values[wrong]
                yield self._so_far.with_change(Change(values={other: remainder}))

    def _carry(self, line: StudentLine) -> None:
        """Take a line that is not correct into the student's work, so that later lines may follow from it."""
        name = line.name
        if values := page_values(line, self.correct):
            self._wrong_values |= values
            self._so_far = self._so_far.with_change(Change(values=values))

        if name.kind == "function":
            function = {name: line.value.series}
            if is_solved_function(line, self.correct):
                self._so_far = self._so_far.with_change(Change(solved_functions=function))
            else:
                self._so_far = self._so_far.with_change(Change(functions=function))
        elif name.kind == "location":
            self._wrong_locations[meaning(name.request)] = line.value
        elif name.times_ei and not name.page_name:
            self._wrong_times_ei[name.kind, meaning(name.request)] = line.value

    def _is_plausible(self, line: StudentLine, cause: Cause | None) -> bool:
        """Tell whether a wrong line may be carried.

        A zero, a place off the beam, or a value thousands of times out makes the rest too easy to earn credit.
        """
        name = line.name
        if not line.values or not line.value.series.terms:
            return False
        if name.kind == "function" or (cause and cause.code == "units"):
            return True
        number = number_of(line.value, self.correct)
        if name.kind == "location":
            return 0 <= number <= self.correct.function(name).edges[-1]

        right_values = expected_values(self.correct, name)
        if right_values and right_values[0] != 0:
            size = abs(right_values[0])
        else:
            size = typical_size(self.correct, name)
        return size / FAR_OUT < abs(number) < size * FAR_OUT


def _has_line(name: AnswerName, replay: BeamReplay) -> bool:
    """After a wrong line, the areas or the integrals may be numbered another way."""
    if name.virtual_moment:
        page = replay.displacement_replay
        return page is not None and name.virtual_moment in page.virtual_moments
    if name.page_name:
        return bool(expected_values(replay, name))
    return True
