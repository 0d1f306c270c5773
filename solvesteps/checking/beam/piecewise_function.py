"""A function along the beam as one plain expression to each stretch, for comparing and for scanning in floats."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.beam.answers.diagram_points import machine_function

POINTS = 24
HALVINGS = 45


@dataclass(frozen=True)
class FunctionSegment:
    low: Fraction
    high: Fraction
    series: Series
    impulses: tuple[Term, ...] = ()  # at `low`

    @cached_property
    def function(self) -> Callable[[float], float]:
        """Like terms are added exactly first, so that a stretch where they cancel is zero, not noise."""
        about = self.series.of(each for term in self.series.terms for each in term.about(self.low))
        return machine_function(about.collected(), {})

    @cached_property
    def grid(self) -> list[float]:
        low, high = float(self.low), float(self.high)
        return [*(low + (high - low) * i / POINTS for i in range(POINTS)), high]

    def zeros(self) -> Iterator[float]:
        """Where it changes sign."""
        for (a, first), (b, last) in pairwise((x, self.function(x)) for x in self.grid):
            if first * last < 0 or (not first and a != self.grid[0]):
                for _ in range(HALVINGS):
                    middle = (a + b) / 2
                    a, b = (middle, b) if self.function(middle) * first > 0 else (a, middle)
                yield a

    def turns(self) -> Iterator[float]:
        return replace(self, series=self.series.derivative()).zeros()


@dataclass(frozen=True)
class PiecewiseFunction:
    segments: tuple[FunctionSegment, ...]

    @staticmethod
    def of(series: Series, low: Fraction, high: Fraction, stations: Iterable[Fraction] = ()) -> PiecewiseFunction:
        series = series.of(replace(t, start=evaluate(t.start)) if t.bracket else t for t in series.terms)
        inner = {*stations, *(evaluate(term.start) for term in series.terms if term.bracket)}
        spans = pairwise([low, *sorted(at for at in inner if low < at < high), high])
        impulses = [term for term in series.terms if term.power < 0]
        return PiecewiseFunction(
            tuple(
                FunctionSegment(a, b, series.after(Assumptions(), a), tuple(t for t in impulses if t.start == a))
                for a, b in spans
            )
        )

    def scaled(self, factor: float) -> PiecewiseFunction:
        size = Fraction(factor)
        return PiecewiseFunction(
            tuple(
                replace(each, series=each.series.scaled(size), impulses=tuple(t.scaled(size) for t in each.impulses))
                for each in self.segments
            )
        )

    @property
    def edges(self) -> list[Fraction]:
        return [*(each.low for each in self.segments), self.segments[-1].high]

    def segment(self, point: float | Fraction, side: int = 1) -> FunctionSegment:
        """Off either end, the nearest."""
        behind = [each for each in self.segments if (each.low <= point if side >= 0 else each.low < point)]
        return behind[-1] if behind else self.segments[0]

    def at(self, point: float | Fraction, side: int = 1) -> float:
        return self.segment(point, side).function(float(point))

    @cached_property
    def size(self) -> float:
        return max(abs(each.function(x)) for each in self.segments for x in each.grid)

    def candidates(self, low: Fraction, high: Fraction) -> list[tuple[float, float]]:
        """Places and values among which the greatest must be."""
        found = []
        for each in (each for each in self.segments if each.high > low and each.low < high):
            a, b = float(max(each.low, low)), float(min(each.high, high))
            found += [(x, each.function(x)) for x in (a, *(x for x in each.turns() if a < x < b), b)]
        return found

    def sign_changes(self) -> list[float]:
        step, noise = float(self.edges[-1]) * 1e-5, self.size**2 * 1e-24
        places = [*map(float, self.edges[1:-1]), *(x for each in self.segments for x in each.zeros())]
        inside = sorted(x for x in places if step < x < self.edges[-1] - step)
        changes = [x for x in inside if self.at(x - step) * self.at(x + step) < -noise]
        return [x for x, before in zip(changes, [-1.0, *changes], strict=False) if x - before > step]
