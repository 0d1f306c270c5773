"""Whether a student's line about a truss or a frame is what a replay gives."""

from collections.abc import Callable
from fractions import Fraction
from typing import TypeAlias

from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.checking.common.replay_errors import UNWORKABLE
from solvesteps.checking.common.tolerances import is_near
from solvesteps.checking.frame.answer_names import FrameAnswerName
from solvesteps.checking.frame.answer_values import FrameStudentLine
from solvesteps.checking.frame.replay import FrameReplay
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.trace import placeholder_values

SAMPLES = 3
POINTS_ALONG_A_SEGMENT = 6
ROUNDED_ZERO = 1e-25  # a replay may hold its results as many digits, and not exactly

ExpectedValue: TypeAlias = Callable[[Sample], Fraction]


class FrameComparer:
    """Compares lines at sample values of a problem's symbols. A line in symbols must hold at every sample."""

    def __init__(self, trace: FrameTrace) -> None:
        self._trace = trace
        assumptions = trace.problem.assumptions
        symbols = symbols_of(trace.problem)
        count = SAMPLES if symbols - assumptions.values.keys() else 1
        self.samples = [assumptions.sample(symbols, seed, digits=3) for seed in range(count)]

    def follows_from(self, replay: FrameReplay, line: FrameStudentLine, tolerance: float, factor: int = 1) -> bool:
        """Tell whether a line is `factor` times what a replay gives."""
        result = replay.results.get(line.name.page_name)
        if result is None:
            return False
        return self.matches(line, lambda sample: evaluate(result, sample) * factor, tolerance)

    def matches(self, line: FrameStudentLine, expected: ExpectedValue, tolerance: float) -> bool:
        """Tell whether a line has the expected value at every sample."""
        try:
            return all(self._matches_at(sample, line, expected, tolerance) for sample in self.samples)
        except UNWORKABLE:
            return False

    def typical_size(self, name: FrameAnswerName, sample: Sample) -> float:
        """Give what a force or a moment is small beside, if it should be zero."""
        if not name.dimension.force:
            return 0.0
        sample = {**placeholder_values(self._trace, sample), **sample}
        alike = [value for other, value in self._trace.names.items() if other.unit == name.page_name.unit]
        return float(max((abs(evaluate(value, sample)) for value in alike), default=0))

    def _matches_at(self, sample: Sample, line: FrameStudentLine, expected: ExpectedValue, tolerance: float) -> bool:
        points = _points_to_compare(line.name, sample)
        student_values = [float(evaluate(line.value, point)) for point in points]
        right_values = [float(expected(point)) for point in points]
        greatest = max(abs(right) for right in right_values)
        if greatest < ROUNDED_ZERO:
            typical = self.typical_size(line.name, sample)
            return all(is_near(value, 0, tolerance, typical) for value in student_values)
        pairs = zip(student_values, right_values, strict=True)
        return all(abs(value - right) <= tolerance * greatest for value, right in pairs)


def _points_to_compare(name: FrameAnswerName, sample: Sample) -> list[Sample]:
    """Give the sample itself, or for a function, the sample with each of several values of x."""
    if name.segment is None:
        return [sample]
    low = evaluate(name.segment.low, sample)
    high = evaluate(name.segment.high, sample)
    step = (high - low) / (POINTS_ALONG_A_SEGMENT - 1)
    return [{**sample, "x": low + step * i} for i in range(POINTS_ALONG_A_SEGMENT)]
