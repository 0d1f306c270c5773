"""A solved truss or frame as its figures need it: sample values, the members' diagrams and the deflected shape."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, groupby
from typing import Protocol

from solvesteps.algebra.exact.evaluation import Sample, apply, approximate, evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.roots.closed_form import coefficients_of
from solvesteps.model.frame import FrameProblem
from solvesteps.model.frame_geometry import Ends
from solvesteps.trace.frame.figure_data import MemberCurvePoint, MemberDisplacement, MemberLandmark, MemberProfile
from solvesteps.trace.frame.names import InternalForce
from solvesteps.trace.frame.steps import MemberSegment
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.trace import placeholder_values

SAMPLES_TRIED = 60
TALLEST_SHAPE = Fraction(3, 4)  # height over width: a taller structure is cramped and wastes the page
BEST_LENGTH_RATIO = Fraction(7, 10)  # of the shortest to the longest
SLENDERNESS = 400  # A over I, where they are only symbols
INTERVALS_ON_CURVE = 16
NEAR_END = 0.04  # of a segment: a peak nearer than this to its end has no label of its own
NEGLIGIBLE_VALUE = 1e-20
NEGLIGIBLE_DISPLACEMENT = 1e-18  # of the structure's size


class DeflectedFrame(Protocol):
    """A solution that knows how every point of a member moves."""

    def shape(self, member: Ends, points: int, /) -> Sequence[tuple[float, complex]]:
        """Give distances along a member, with their displacements."""


class FramePlotter:
    """Works out the `FrameFigureData` of a trace.

    The methods find only the displacements that were asked, so the whole shape comes from `solve_by_stiffness`.
    The pipeline hands that in, and the methods stay independent of their own check.
    """

    def __init__(self, trace: FrameTrace, solve_by_stiffness: Callable[[FrameProblem, Sample], DeflectedFrame]) -> None:
        self._trace = trace
        self._solve_by_stiffness = solve_by_stiffness

    @cached_property
    def sample(self) -> Sample:
        """Round values at which no member is much shorter than the others, and the structure is wide."""
        problem = self._trace.problem
        assumptions = problem.assumptions
        lengths_are_open = bool(self._trace.textbook_form.lengths - assumptions.values.keys())
        tries = SAMPLES_TRIED if lengths_are_open else 1
        symbols = symbols_of(problem)
        samples = (assumptions.sample(symbols, seed, digits=2) for seed in range(tries))
        sample = min(samples, key=self._awkwardness)
        if "A" in sample and "A" not in assumptions.values:
            sample["A"] *= SLENDERNESS
        return sample | placeholder_values(self._trace, sample)

    def profiles(self, quantity: InternalForce) -> list[MemberProfile]:
        """Give the diagram of N, V or M on each bending member."""
        by_member = groupby(self._trace.segments, key=lambda segment: segment.member.ends)
        return [self._profile(quantity, list(segments)) for _, segments in by_member]

    def deflected_shape(self) -> dict[Ends, list[MemberDisplacement]]:
        """Give the displacements along every member."""
        problem = self._trace.worked
        solved = self._solve_by_stiffness(problem, self.sample)
        shape = {}
        for ends, member in problem.members.items():
            intervals = 1 if member.bar else INTERVALS_ON_CURVE
            shape[ends] = [MemberDisplacement(*point) for point in solved.shape(ends, intervals)]

        size = max(abs(complex(self._number(x), self._number(y))) for x, y in problem.joints.values())
        greatest = max(abs(point.displacement) for point in chain.from_iterable(shape.values()))
        if greatest < size * NEGLIGIBLE_DISPLACEMENT:
            # Nothing moves, and the figure must not exaggerate what is left of a zero.
            for ends, points in shape.items():
                shape[ends] = [MemberDisplacement(point.distance, 0j) for point in points]
        return shape

    def _number(self, value: Scalar) -> float:
        return float(evaluate(value, self.sample))

    def _awkwardness(self, sample: Sample) -> Fraction:
        lengths = [evaluate(member.length, sample) for member in self._trace.problem.members.values()]
        lengths += [evaluate(segment.high - segment.low, sample) for segment in self._trace.segments]
        awkwardness = abs(min(lengths) / max(lengths) - BEST_LENGTH_RATIO)
        xs, ys = ([evaluate(point[axis], sample) for point in self._trace.problem.joints.values()] for axis in (0, 1))
        if max(xs) > min(xs):
            awkwardness += max((max(ys) - min(ys)) / (max(xs) - min(xs)) - TALLEST_SHAPE, Fraction(0))
        return awkwardness

    def _profile(self, quantity: InternalForce, segments: Sequence[MemberSegment]) -> MemberProfile:
        put_in = self._trace.assumptions.put_in
        first = segments[0]
        length = self._number(first.member.length)
        points: list[MemberCurvePoint] = []
        landmarks: list[MemberLandmark] = []
        for segment in segments:
            series = self._trace.functions[segment.number, quantity].converted(put_in)
            low = put_in(segment.low)
            high = put_in(segment.high)
            points += self._points(series, low, high, member_length=length)
            landmarks += self._landmarks(series, low, high, member_length=length)
        return MemberProfile(first.member.ends, first.origin, first.fibre, tuple(points), tuple(landmarks))

    def _points(self, series: Series, low: Scalar, high: Scalar, *, member_length: float) -> list[MemberCurvePoint]:
        intervals = INTERVALS_ON_CURVE if _degree(series) > 1 else 1
        terms = [(self._number(term.size), term.power) for term in series.terms]
        points = []
        for index in range(intervals + 1):
            x = self._number(low + (high - low) * index / intervals)
            value = sum(size * x**power for size, power in terms)
            points.append(MemberCurvePoint(x / member_length, value))
        return points

    def _landmarks(self, series: Series, low: Scalar, high: Scalar, *, member_length: float) -> list[MemberLandmark]:
        is_constant = _degree(series) == 0
        places = [(low + high) / 2] if is_constant else [low, *self._peaks(series, low, high), high]
        landmarks = []
        for at in places:
            value = exact_value(series.at(at))
            if abs(self._number(value)) > NEGLIGIBLE_VALUE:
                place = self._number(at) / member_length
                landmarks.append(MemberLandmark(place, value, inside_segment=at not in (low, high)))
        return landmarks

    def _peaks(self, series: Series, low: Scalar, high: Scalar) -> list[Scalar]:
        """Find the peaks well inside a segment: in numbers, or in symbols if the place is a fixed share of it."""
        peaks = []
        for at in _stationary_places(series):
            share = (at - approximate(low)) / approximate(high - low)
            if not symbols_in(share) and NEAR_END < self._number(share) < 1 - NEAR_END:
                peaks.append(at)
        return peaks


def _degree(series: Series) -> int:
    return max((term.power for term in series.terms), default=0)


def _stationary_places(series: Series) -> list[Scalar]:
    """Solve for where a parabola is stationary, or a cubic that has no symbols."""
    coefficients = [approximate(size) for size in coefficients_of(series.derivative().expanded())]
    if len(coefficients) == 2:
        constant, linear = coefficients
        return [-constant / linear]
    if len(coefficients) == 3 and not symbols_in(*coefficients):
        constant, linear, quadratic = coefficients
        discriminant = evaluate(linear**2 - 4 * constant * quadratic)
        if discriminant > 0:
            root = apply("sqrt", discriminant)
            return [(-linear + sign * root) / (2 * quadratic) for sign in (-1, 1)]
    return []
