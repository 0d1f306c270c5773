"""Replays at sample values of a problem's symbols. A line in symbols must hold at every sample."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache

from solvesteps.algebra.exact.rational_functions import symbols_in
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.checking.beam.replay import BeamReplay, Change
from solvesteps.checking.beam.replay_displacement_method import DisplacementReplay
from solvesteps.errors import ProblemError
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.problem_symbols import symbols_of

SIZES = (1, 23, Fraction(1, 11))  # so that an error in a small term shows at one of the samples
UNWORKABLE = (ArithmeticError, LookupError, TypeError, ValueError, ProblemError)  # from equations with no solution

MakeChange = Callable[[BeamReplay], Change]  # from the true solution at a sample
Test = Callable[[BeamReplay], bool]


def _samples(trace: BeamTrace, assumptions: Assumptions) -> Iterator[dict[str, Fraction]]:
    own, of_values = symbols_of(trace.problem), symbols_in(*assumptions.values.values())
    loose = sorted(
        own - assumptions.values.keys() - of_values - symbols_in(*assumptions.facts) - trace.textbook_form.lengths
    )
    for seed in range(len(SIZES) if own - assumptions.values.keys() else 1):
        sample = assumptions.sample(own | {"E", "I"}, seed, digits=3)
        yield sample | {name: sample[name] * SIZES[(seed + i) % len(SIZES)] for i, name in enumerate(loose)}


class ReplayCache:
    def __init__(self, trace: BeamTrace, assumptions: Assumptions) -> None:
        self.trace, self.samples = trace, list(_samples(trace, assumptions))
        self._reworked: dict[object, DisplacementReplay | None] = {}
        self.true = cache(lambda index: self._replay(index, Change()))

    def _replay(self, index: int, departure: Change) -> BeamReplay:
        return BeamReplay(self.trace, self.samples[index], departure, self._rework)

    def _rework(self, departure: Change) -> DisplacementReplay | None:
        if not any(method.finds_displacements for method in self.trace.methods):
            return None
        key = (tuple(departure.values.items()), tuple(departure.early.items()))
        if key not in self._reworked:
            try:
                self._reworked[key] = DisplacementReplay(self.trace, departure.values, departure.early)
            except UNWORKABLE:
                if not any(key):
                    raise
                self._reworked[key] = None
        return self._reworked[key]

    def way(self, *recipes: MakeChange) -> Hypothesis:
        return Hypothesis(self, recipes)


class Hypothesis:
    """One way through the problem: the true one, changed by each recipe in turn."""

    def __init__(self, bench: ReplayCache, recipes: tuple[MakeChange, ...]) -> None:
        self.bench, self.recipes = bench, recipes
        self.at = cache(self._at)

    def then(self, *recipes: MakeChange) -> Hypothesis:
        return Hypothesis(self.bench, (*self.recipes, *recipes))

    def _at(self, index: int) -> BeamReplay | None:
        true, departure = self.bench.true(index), Change()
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
