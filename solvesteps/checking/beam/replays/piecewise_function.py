"""A function along the beam as one plain expression to each segment, for comparing and for scanning in floats."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.beam.answers.diagram_points import machine_function

GRID_INTERVALS = 24
HALVINGS = 45


class FunctionPoint(NamedTuple):
    """A place along the beam, and a function's value there."""

    x: float
    value: float


def grid_between(low: Fraction, high: Fraction) -> list[float]:
    """List evenly spaced places from one end of a range to the other."""
    start = float(low)
    end = float(high)
    places = [start + (end - start) * i / GRID_INTERVALS for i in range(GRID_INTERVALS)]
    return [*places, end]


@dataclass(frozen=True)
class FunctionSegment:
    """A series in numbers and with no brackets, which holds from `low` to `high`."""

    low: Fraction
    high: Fraction
    series: Series
    impulses: tuple[Term, ...] = ()  # at `low`

    @cached_property
    def function(self) -> Callable[[float], float]:
        """The series in floats. Like terms are added exactly first, so that where they cancel it is zero, not noise."""
        terms = []
        for term in self.series.terms:
            terms += term.about(self.low)
        return machine_function(self.series.of(terms).collected(), {})

    @cached_property
    def grid(self) -> list[float]:
        """The places at which it is scanned."""
        return grid_between(self.low, self.high)

    def zeros(self) -> Iterator[float]:
        """Find where it changes sign."""
        values = [self.function(x) for x in self.grid]
        for (left, at_left), (right, at_right) in pairwise(zip(self.grid, values, strict=True)):
            is_zero_inside = at_left == 0 and left != self.grid[0]
            if at_left * at_right < 0 or is_zero_inside:
                yield self._bisect(left, right, at_left)

    def _bisect(self, left: float, right: float, at_left: float) -> float:
        for _ in range(HALVINGS):
            middle = (left + right) / 2
            if self.function(middle) * at_left > 0:
                left = middle
            else:
                right = middle
        return left

    def turning_points(self) -> Iterator[float]:
        """Find where its derivative changes sign."""
        return replace(self, series=self.series.derivative()).zeros()

    def scaled(self, factor: Fraction) -> FunctionSegment:
        """Multiply it by a number."""
        impulses = tuple(term.scaled(factor) for term in self.impulses)
        return replace(self, series=self.series.scaled(factor), impulses=impulses)


@dataclass(frozen=True)
class PiecewiseFunction:
    """Segments that follow one another from left to right."""

    segments: tuple[FunctionSegment, ...]

    @staticmethod
    def of(series: Series, low: Fraction, high: Fraction, stations: Iterable[Fraction] = ()) -> PiecewiseFunction:
        """Cut a series in numbers wherever a bracket starts, and at the `stations` too."""
        series = series.of(_with_numeric_start(term) for term in series.terms)
        cuts = set(stations) | {evaluate(term.start) for term in series.terms if term.bracket}
        inner_cuts = sorted(cut for cut in cuts if low < cut < high)
        impulses = [term for term in series.terms if term.power < 0]

        segments = []
        for start, end in pairwise([low, *inner_cuts, high]):
            at_start = tuple(term for term in impulses if term.start == start)
            segments.append(FunctionSegment(start, end, series.after(Assumptions(), start), at_start))
        return PiecewiseFunction(tuple(segments))

    def scaled(self, factor: float) -> PiecewiseFunction:
        """Multiply it by a number."""
        exact_factor = Fraction(factor)
        return PiecewiseFunction(tuple(segment.scaled(exact_factor) for segment in self.segments))

    def without_impulses(self) -> PiecewiseFunction:
        """Leave the concentrated forces and couples out of a load function."""
        return PiecewiseFunction(tuple(replace(segment, impulses=()) for segment in self.segments))

    @property
    def edges(self) -> list[Fraction]:
        """The ends of the segments, from left to right."""
        starts = [segment.low for segment in self.segments]
        return [*starts, self.segments[-1].high]

    def segment_at(self, x: float | Fraction, side: int = 1) -> FunctionSegment:
        """Give the segment to one side of a place. Off either end, it is the nearest."""
        for segment in reversed(self.segments):
            if segment.low < x or (side >= 0 and segment.low == x):
                return segment
        return self.segments[0]

    def at(self, x: float | Fraction, side: int = 1) -> float:
        """Give the value just to one side of a place."""
        return self.segment_at(x, side).function(float(x))

    @cached_property
    def size(self) -> float:
        """Its greatest magnitude, roughly."""
        magnitudes = []
        for segment in self.segments:
            magnitudes += [abs(segment.function(x)) for x in segment.grid]
        return max(magnitudes)

    def candidates(self, low: Fraction, high: Fraction) -> list[FunctionPoint]:
        """List the points in a range among which the greatest must be: the segments' ends and turning points."""
        points = []
        for segment in self.segments:
            if segment.high <= low or segment.low >= high:
                continue
            start = float(max(segment.low, low))
            end = float(min(segment.high, high))
            inside = [x for x in segment.turning_points() if start < x < end]
            points += [FunctionPoint(x, segment.function(x)) for x in (start, *inside, end)]
        return points

    def sign_changes(self) -> list[float]:
        """List the places inside the beam where it changes sign, by passing through zero or by a jump."""
        length = self.edges[-1]
        step = float(length) * 1e-5
        noise = self.size**2 * 1e-24
        places = [float(edge) for edge in self.edges[1:-1]]
        for segment in self.segments:
            places += segment.zeros()
        inside = sorted(x for x in places if step < x < length - step)
        changes = [x for x in inside if self.at(x - step) * self.at(x + step) < -noise]
        # A zero at an edge has been found twice.
        return [x for previous, x in pairwise([-1.0, *changes]) if x - previous > step]


def _with_numeric_start(term: Term) -> Term:
    if term.bracket:
        return replace(term, start=evaluate(term.start))
    return term
