"""Replays at sample values of a problem's symbols. A line in symbols must hold at every sample."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache

from solvesteps.algebra.order import Order
from solvesteps.algebra.scalars import symbols_in
from solvesteps.checking.replay import Departure, Replay
from solvesteps.checking.reworking import Reworking
from solvesteps.errors import ProblemError
from solvesteps.methods.solver import POINT_METHODS
from solvesteps.trace.record import Trace
from solvesteps.trace.symbols import symbols_of

SIZES = (1, 23, Fraction(1, 11))  # so that an error in a small term shows at one of the samples
UNWORKABLE = (ArithmeticError, LookupError, TypeError, ValueError, ProblemError)  # from equations with no solution

Recipe = Callable[[Replay], Departure]  # from the true solution at a sample
Test = Callable[[Replay], bool]


def _samples(trace: Trace, order: Order) -> Iterator[dict[str, Fraction]]:
    own, of_values = symbols_of(trace.problem), symbols_in(*order.values.values())
    loose = sorted(own - order.values.keys() - of_values - symbols_in(*order.facts) - trace.arrangement.lengths)
    for seed in range(len(SIZES) if own - order.values.keys() else 1):
        sample = order.sample(own | {"E", "I"}, seed, digits=3)
        yield sample | {name: sample[name] * SIZES[(seed + i) % len(SIZES)] for i, name in enumerate(loose)}


class Bench:
    def __init__(self, trace: Trace, order: Order) -> None:
        self.trace, self.samples = trace, list(_samples(trace, order))
        self._reworked: dict[object, Reworking | None] = {}
        self.true = cache(lambda index: self._replay(index, Departure()))

    def _replay(self, index: int, departure: Departure) -> Replay:
        return Replay(self.trace, self.samples[index], departure, self._rework)

    def _rework(self, departure: Departure) -> Reworking | None:
        if POINT_METHODS.keys().isdisjoint(self.trace.method.split(", ")):
            return None
        key = (tuple(departure.values.items()), tuple(departure.early.items()))
        if key not in self._reworked:
            try:
                self._reworked[key] = Reworking(self.trace, departure.values, departure.early)
            except UNWORKABLE:
                if not any(key):
                    raise
                self._reworked[key] = None
        return self._reworked[key]

    def way(self, *recipes: Recipe) -> Way:
        return Way(self, recipes)


class Way:
    """One way through the problem: the true one, changed by each recipe in turn."""

    def __init__(self, bench: Bench, recipes: tuple[Recipe, ...]) -> None:
        self.bench, self.recipes = bench, recipes
        self.at = cache(self._at)

    def then(self, *recipes: Recipe) -> Way:
        return Way(self.bench, (*self.recipes, *recipes))

    def _at(self, index: int) -> Replay | None:
        true, departure = self.bench.true(index), Departure()
        try:
            for recipe in self.recipes:
                departure |= recipe(true)
            replay = self.bench._replay(index, departure) if self.recipes else true
            solved = not any(t.unknown for pieces in replay.curves.values() for p in pieces for t in p.series.terms)
        except UNWORKABLE:
            return None
        return replay if solved else None

    def holds(self, test: Test) -> bool:
        try:
            return all((replay := self.at(i)) is not None and test(replay) for i in range(len(self.bench.samples)))
        except KeyError:  # from the student's lines the diagram is cut another way, and has no such area
            if not self.recipes:
                raise
            return False
