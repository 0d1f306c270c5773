"""Mistakes in the last step, which need no new solution.

The value is the right one times something, or is taken from the wrong place on the right curve.
"""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.numerical_roots import polynomial_zeros
from solvesteps.algebra.roots.closed_form import coefficients_of
from solvesteps.checking.beam.lines.student_line import AnswerName
from solvesteps.checking.beam.replays.beam_replay import BeamReplay
from solvesteps.checking.beam.replays.expected_values import greatest_among, searched_range
from solvesteps.checking.beam.replays.piecewise_function import FunctionPoint
from solvesteps.checking.common.unit_mistakes import WrongFactor, unit_mistakes
from solvesteps.checking.common.verdicts import WRONG_SIGN, Cause
from solvesteps.model.beam_loads import PointLoad
from solvesteps.model.dimensions import LENGTH
from solvesteps.trace.beam.names import RigidityName
from solvesteps.trace.names import ConstantName


def wrong_factors(replay: BeamReplay, name: AnswerName) -> list[WrongFactor]:
    """List the mistakes of sign, of EI and of units. They come in the same order at every sample."""
    is_location = name.kind == "location"
    is_deflection = name.quantity == "deflection" and not is_location
    is_over_ei = name.is_over_ei and not is_location

    mistakes = []
    if name.dimension != LENGTH or is_deflection:  # any other length has no sign to mistake
        mistakes.append(WrongFactor(WRONG_SIGN, -1.0))
    if is_over_ei:
        cause = Cause("ei-left-out", f"This is EI times the {name.quantity}. Divide by EI.")
        mistakes.append(WrongFactor(cause, replay.rigidity))
    elif isinstance(name.page_name, ConstantName):
        hint = "This is the constant over EI. Give the one in the equation that has EI on its left."
        mistakes.append(WrongFactor(Cause("ei-left-out", hint), 1 / replay.rigidity))
    mistakes += unit_mistakes(
        replay.problem.units,
        name.dimension,
        is_displacement=is_over_ei,
        is_angle=name.quantity == "slope" and not is_location,
        is_rigidity=isinstance(name.page_name, RigidityName),
    )
    return mistakes


def _greatest_inside(replay: BeamReplay, name: AnswerName) -> list[FunctionPoint]:
    low, high = searched_range(replay, name)
    ends = (float(low), float(high))
    inside = [point for point in replay.function(name).candidates(low, high) if point.x not in ends]
    if not inside:
        return []
    return greatest_among(inside, replay, name)


def _at_midspans(replay: BeamReplay, name: AnswerName) -> list[FunctionPoint]:
    supports = [evaluate(support.at) for support in replay.problem.supports]
    spans = [*pairwise(supports), searched_range(replay, name)]
    return [_point_at((start + end) / 2, replay, name) for start, end in spans]


def _under_point_loads(replay: BeamReplay, name: AnswerName) -> list[FunctionPoint]:
    point_loads = [load for load in replay.sheet.loads if isinstance(load, PointLoad)]
    return [_point_at(evaluate(load.at), replay, name) for load in point_loads]


def _point_at(x: Fraction, replay: BeamReplay, name: AnswerName) -> FunctionPoint:
    return FunctionPoint(float(x), replay.function(name).at(x))


def _at_rejected_roots(replay: BeamReplay, name: AnswerName) -> list[FunctionPoint]:
    """The student may put such a root into the same segment's equation, or into the right one."""
    points = []
    for segment in replay.function(name).segments:
        if segment.series.has_waves:
            continue
        derivative = segment.series.derivative().expanded()
        coefficients = [evaluate(coefficient) for coefficient in coefficients_of(derivative)]
        for real, imaginary in polynomial_zeros(coefficients):
            if not imaginary and not segment.low <= real <= segment.high:
                points.append(FunctionPoint(float(real), segment.function(float(real))))
                points.append(_point_at(real, replay, name))
    return points


def _at_turning_points(replay: BeamReplay, name: AnswerName) -> list[FunctionPoint]:
    points = []
    for segment in replay.function(name).segments:
        points += [FunctionPoint(x, segment.function(x)) for x in segment.turning_points()]
    return points


class WrongPlace(NamedTuple):
    """A mistake in finding a maximum: its code, what the student is told, and the points that it leads to."""

    code: str
    hint: str
    points: Callable[[BeamReplay, AnswerName], list[FunctionPoint]]


# In the order in which they are tried.
WRONG_PLACES = (
    WrongPlace(
        "free-end-overlooked",
        "This is the greatest value inside the beam, but an end may have a greater one. Check the ends.",
        _greatest_inside,
    ),
    WrongPlace(
        "max-at-midspan",
        "This is at midspan, but the maximum is there only for a symmetric beam and loading. Find its location.",
        _at_midspans,
    ),
    WrongPlace(
        "max-under-load",
        "This is under a load, but the maximum need not be there. Find its location.",
        _under_point_loads,
    ),
    WrongPlace(
        "rejected-root",
        "This comes from a root that lies outside the segment whose equation gave it.",
        _at_rejected_roots,
    ),
    WrongPlace(
        "local-maximum",
        "This is a peak, but not the greatest one. Compare all the candidates by magnitude.",
        _at_turning_points,
    ),
)
