"""Whether what a student wrote is what a replay gives."""

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.checking.beam.compare_functions import functions_match, student_function
from solvesteps.checking.beam.lines.student_line import BeamValue, StudentLine
from solvesteps.checking.beam.replays.beam_replay import BeamReplay
from solvesteps.checking.beam.replays.expected_values import TIE, expected_values, maxima, typical_size
from solvesteps.checking.beam.replays.replay_cache import Hypothesis
from solvesteps.checking.common.tolerances import NOISE, is_near


def number_of(value: BeamValue, replay: BeamReplay) -> float:
    """Evaluate a student's value at a replay's sample."""
    return float(evaluate(value.scalar, replay.sample))


def follows_from(hypothesis: Hypothesis, line: StudentLine, tolerance: float) -> bool:
    """Tell whether a line is what a hypothesis gives, at every sample."""
    return hypothesis.holds(lambda replay: line_matches(replay, line, tolerance))


def line_matches(replay: BeamReplay, line: StudentLine, tolerance: float, factor: float = 1.0) -> bool:
    """Tell whether a line is `factor` times what a replay gives."""
    name = line.name
    if name.kind == "function":
        return _function_matches(replay, line, tolerance, factor)
    expected = [value * factor for value in expected_values(replay, name)]
    if name.is_list:
        return _points_match(replay, line, expected, tolerance)

    if factor != 1:
        noise = NOISE * abs(factor) * typical_size(replay, name)
        if not any(abs(value) > noise for value in expected):
            return False  # any factor would fit a zero
    elif name.kind == "location" and expected and _is_on_a_flat_top(replay, line, expected):
        return True
    return number_matches(replay, line, expected, tolerance, factor)


def number_matches(
    replay: BeamReplay, line: StudentLine, expected: list[float], tolerance: float, factor: float = 1.0
) -> bool:
    """Tell whether a line is near any of the `expected` numbers, which are `factor` times the right ones."""
    number = number_of(line.value, replay)
    typical = typical_size(replay, line.name) * abs(factor)
    if line.name.kind == "max" and line.value.bare_magnitude:
        number = abs(number)
        expected = [abs(value) for value in expected]
    return any(is_near(number, value, tolerance, typical) for value in expected)


def _function_matches(replay: BeamReplay, line: StudentLine, tolerance: float, factor: float) -> bool:
    right = replay.function(line.name)
    has_impulses = any(term.power < 0 for term in line.value.series.terms)
    if not replay.has_load_function and not has_impulses:
        right = right.without_impulses()  # q(x) may then be the distributed load alone
    student = student_function(replay, line.value, right, tolerance)
    if factor != 1:
        right = right.scaled(factor)
    return functions_match(student, right, tolerance, is_load=line.name.quantity == "load")


def _points_match(replay: BeamReplay, line: StudentLine, expected: list[float], tolerance: float) -> bool:
    points = sorted(number_of(value, replay) for value in line.values)
    if len(points) != len(expected):
        return False
    return all(abs(point - right) <= tolerance * abs(right) for point, right in zip(points, expected, strict=True))


def _is_on_a_flat_top(replay: BeamReplay, line: StudentLine, locations: list[float]) -> bool:
    """Where a function is constant at its maximum, any place there is the location."""
    x = number_of(line.value, replay)
    if not min(locations) <= x <= max(locations):
        return False
    top = abs(maxima(replay, line.name)[0].value)
    size_there = abs(replay.function(line.name).at(x))
    return abs(size_there - top) <= TIE * top
