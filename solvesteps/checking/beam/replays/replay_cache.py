"""Replays at sample values of a problem's symbols. A line in symbols must hold at every sample."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from fractions import Fraction
from typing import TypeAlias

from solvesteps.algebra.exact.evaluation import Sample
from solvesteps.algebra.exact.rational_functions import symbols_in
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.checking.beam.replays.beam_replay import BeamReplay, replay_beam
from solvesteps.checking.beam.replays.change import Change
from solvesteps.checking.beam.replays.displacement_replay import DisplacementReplay, replay_displacement_method
from solvesteps.checking.common.replay_errors import UNWORKABLE
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.problem_symbols import symbols_of

SAMPLE_SCALES = (1, 23, Fraction(1, 11))  # so that an error in a small term shows at one of the samples

MakeChange: TypeAlias = Callable[[BeamReplay], Change]  # from the correct solution at a sample
ReplayTest: TypeAlias = Callable[[BeamReplay], bool]


def _samples(trace: BeamTrace, assumptions: Assumptions) -> list[Sample]:
    symbols = symbols_of(trace.problem)
    without_values = symbols - assumptions.values.keys()
    constrained = symbols_in(*assumptions.values.values(), *assumptions.facts) | trace.textbook_form.lengths
    free_to_scale = sorted(without_values - constrained)

    samples: list[Sample] = []
    count = len(SAMPLE_SCALES) if without_values else 1
    for seed in range(count):
        sample = dict(assumptions.sample(symbols | {"E", "I"}, seed, digits=3))
        for index, symbol in enumerate(free_to_scale):
            sample[symbol] *= SAMPLE_SCALES[(seed + index) % len(SAMPLE_SCALES)]
        samples.append(sample)
    return samples


class ReplayCache:
    """The samples for one beam, with the replays that many hypotheses share. Each is solved when first needed."""

    def __init__(self, trace: BeamTrace, assumptions: Assumptions) -> None:
        self.trace = trace
        self.samples = _samples(trace, assumptions)
        self._correct: dict[int, BeamReplay] = {}
        self._displacement_replays: dict[Hashable, DisplacementReplay | None] = {}

    def correct(self, sample_index: int) -> BeamReplay:
        """Give the correct solution at a sample."""
        if sample_index not in self._correct:
            self._correct[sample_index] = self.replay(sample_index, Change())
        return self._correct[sample_index]

    def replay(self, sample_index: int, change: Change) -> BeamReplay:
        """Solve the beam at a sample, with a change put in."""
        return replay_beam(self.trace, self.samples[sample_index], change, self._displacement_replay)

    def _displacement_replay(self, change: Change) -> DisplacementReplay | None:
        if not any(method.finds_displacements for method in self.trace.methods):
            return None
        key = (tuple(change.values.items()), tuple(change.functions.items()))
        if key not in self._displacement_replays:
            try:
                self._displacement_replays[key] = replay_displacement_method(self.trace, change)
            except UNWORKABLE:
                if not change.values and not change.functions:
                    raise  # the page itself was worked so, and the fault is ours
                self._displacement_replays[key] = None
        return self._displacement_replays[key]


class Hypothesis:
    """A guess at how the student has worked: the correct solution, with some changes made in turn."""

    def __init__(self, cache: ReplayCache, changes: tuple[MakeChange, ...] = ()) -> None:
        self.cache = cache
        self.changes = changes
        self._replays: dict[int, BeamReplay | None] = {}

    def then(self, make_change: MakeChange) -> Hypothesis:
        """Add a change that depends on the sample."""
        return Hypothesis(self.cache, (*self.changes, make_change))

    def with_change(self, change: Change) -> Hypothesis:
        """Add a change that is the same at every sample."""
        return self.then(lambda correct: change)

    def replay(self, sample_index: int) -> BeamReplay | None:
        """Give the solution at a sample, or None if the changes leave it with none."""
        if sample_index not in self._replays:
            self._replays[sample_index] = self._solve(sample_index)
        return self._replays[sample_index]

    def holds(self, test: ReplayTest) -> bool:
        """Tell whether there is a solution at every sample, and it passes a test."""
        try:
            for sample_index in range(len(self.cache.samples)):
                replay = self.replay(sample_index)
                if replay is None or not test(replay):
                    return False
        except KeyError:  # from the student's lines the diagram is cut another way, and has no such area
            if not self.changes:
                raise
            return False
        return True

    def _solve(self, sample_index: int) -> BeamReplay | None:
        correct = self.cache.correct(sample_index)
        replay = correct
        try:
            if self.changes:
                change = Change()
                for make_change in self.changes:
                    change = change.then(make_change(correct))
                replay = self.cache.replay(sample_index, change)
            return replay if replay.is_solved() else None
        except UNWORKABLE:
            return None
