"""What a replay gives for a line that is a number."""

from fractions import Fraction
from typing import assert_never

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.checking.beam.lines.student_line import AnswerName
from solvesteps.checking.beam.replays.beam_replay import BeamReplay
from solvesteps.checking.beam.replays.piecewise_function import FunctionPoint
from solvesteps.model.dimensions import MOMENT

TIE = 1e-7  # two peaks that differ by less than this share are equally great

_BENDING_MOMENT = AnswerName("function", MOMENT, "moment")


def expected_values(replay: BeamReplay, name: AnswerName) -> list[float]:
    """List the values that a replay gives for a name. There are several at a jump, or on a tie."""
    by_the_method = [float(evaluate(value, replay.sample)) for value in values_by_displacement_method(replay, name)]
    if name.is_displacement and (name.page_name or replay.problem.taper):
        return by_the_method  # the curves have no areas, and take no account of a taper
    return _values_by_the_curves(replay, name) + by_the_method


def values_by_displacement_method(replay: BeamReplay, name: AnswerName) -> list[Scalar]:
    """List what the page's displacement method gives for a name, where that may not be what the curves give."""
    is_approximate = not all(method.is_exact for method in replay.trace.methods)
    has_student_lines = replay.change.values or replay.change.functions
    may_differ = is_approximate or has_student_lines or name.page_name
    if not name.is_displacement or not may_differ:
        return []
    page = replay.displacement_replay
    if page is None:
        return []

    rigidity = replay.problem.rigidity.EI
    request = name.request
    if name.page_name and name.page_name in page.values:
        times_ei = [page.values[name.page_name]]
    elif request is None:
        return []
    elif name.kind == "value":
        times_ei = [page.values[page_name] * sign for page_name, sign in page.displacement_names(request)]
    elif name.kind == "max":
        sign = replay.problem.notation.sign(request.quantity)
        times_ei = [outcome.value * sign * rigidity for outcome in page.outcomes(request)]
    else:
        return [outcome.at for outcome in page.outcomes(request)]  # the location of a maximum

    if name.times_ei:
        return times_ei
    return [value / rigidity for value in times_ei]


def _values_by_the_curves(replay: BeamReplay, name: AnswerName) -> list[float]:
    match name.kind:
        case "named" | "symbol":
            assert name.page_name is not None
            return [float(evaluate(replay.named_value(name.page_name)))]
        case "inflection":
            points = replay.function(_BENDING_MOMENT).sign_changes()
            if name.is_list:
                return points
            from_that_one = points[int(name.label) - 1 :]
            return from_that_one[:1]
        case "value":
            assert name.request is not None
            x = replay.position(name.request.at)
            sides = [name.request.side] if name.request.side else [-1, 1]
            return [replay.function(name).at(x, side) for side in sides]
        case "max":
            return [point.value for point in maxima(replay, name)]
        case "location":
            return [point.x for point in maxima(replay, name)]
        case "function":
            raise AssertionError("a function is not a number")
        case _:
            assert_never(name.kind)


def searched_range(replay: BeamReplay, name: AnswerName) -> tuple[Fraction, Fraction]:
    """Give the part of the beam in which a maximum is sought."""
    assert name.request is not None
    low, high = name.request.between or (ZERO, replay.problem.length)
    return replay.position(low), replay.position(high)


def maxima(replay: BeamReplay, name: AnswerName) -> list[FunctionPoint]:
    """List each point at which a maximum is reached."""
    candidates = replay.function(name).candidates(*searched_range(replay, name))
    return greatest_among(candidates, replay, name)


def greatest_among(candidates: list[FunctionPoint], replay: BeamReplay, name: AnswerName) -> list[FunctionPoint]:
    """Pick the greatest points: by magnitude, or in the sense that the request names."""
    assert name.request is not None
    sense = name.request.sense * replay.problem.notation.sign(name.request.quantity)
    if sense:
        sizes = [point.value * sense for point in candidates]
    else:
        sizes = [abs(point.value) for point in candidates]
    top = max(sizes)
    greatest = [point for point, size in zip(candidates, sizes, strict=True) if size >= top - TIE * abs(top)]
    if top > 0:
        return greatest
    return [FunctionPoint(point.x, 0.0) for point in greatest]  # the beam nowhere moves that way


def typical_size(replay: BeamReplay, name: AnswerName) -> float:
    """Give what a value is small beside, if it should be zero."""
    if name.kind in ("value", "max"):
        return replay.function(name).size
    length = float(evaluate(replay.problem.length))
    force = replay.function(_BENDING_MOMENT).size / length
    if name.is_over_ei:
        return force / replay.rigidity * length ** (2 + name.dimension.length)
    return float(force**name.dimension.force * length**name.dimension.length)
