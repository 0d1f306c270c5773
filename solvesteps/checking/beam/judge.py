"""The verdict on each line. Lines are judged in the order of the solution, and a wrong one is carried into the rest."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, total
from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.beam import compare, last_step_mistakes
from solvesteps.checking.beam.answer_names import AnswerName
from solvesteps.checking.beam.answer_values import BeamValue
from solvesteps.checking.beam.last_step_mistakes import Cause
from solvesteps.checking.beam.mistakes import MISTAKES, Ways
from solvesteps.checking.beam.replay import BENT, BeamReplay, Change
from solvesteps.checking.beam.replay_cache import Hypothesis, MakeChange, ReplayCache, Test
from solvesteps.checking.beam.solution_order import StudentLine, is_late, meaning
from solvesteps.checking.common.verdicts import Verdict
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.beam.trace import BeamTrace

CLOSE_ENOUGH = 0.003  # for a mistake to have given a value, unless that value has fewer figures
NEAR_MISS = 3  # tolerances
MOST_REPLAYS = 80  # for one line
MOST_WORK = 4000  # replays times stations times supports, which only a beam of many spans reaches
FAR_OUT = 1e4
WRONG_UNIT = Cause("units", "Its unit is not one for this kind of quantity.")
ROUNDING = Cause("rounding", "A near miss, as comes from rounding too early. Keep more figures until the last step.")


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    cause: Cause | None = None
    base: BeamReplay | None = None  # what a wrong line should have agreed with


def _nth(ways: Callable[[BeamReplay], Ways], index: int, true: BeamReplay) -> Change:
    return list(ways(true))[index]


def _always(departure: Change) -> MakeChange:
    return lambda true: departure


def _has(slot: AnswerName, replay: BeamReplay) -> bool:
    """After a wrong line, the areas or the integrals may be numbered another way."""
    return bool(replay.shape(slot) if slot.weight else compare.expected(replay, slot) if slot.name else True)


class BeamJudge:
    def __init__(self, trace: BeamTrace, tolerance: float) -> None:
        self.trace, self.tolerance = trace, tolerance
        self.bench = ReplayCache(trace, trace.assumptions)
        self.true = self.bench.true(0)
        self.right = self.own = self.bench.way()  # `own` has all that the student has done wrong so far
        self.correct: list[StudentLine] = []
        self.values: dict[Name, Scalar] = {}  # the student's wrong ones
        self.places: dict[BeamRequest | None, BeamValue] = {}  # where they have wrongly put a maximum
        self.scaled: dict[tuple[str, BeamRequest | None], BeamValue] = {}  # wrong values of EI times a result

    def judge(self, given: StudentLine) -> Judgement:
        if not all(reading.fits for reading in given.readings):
            return Judgement("wrong", WRONG_UNIT)
        if self._is_correct(given):
            self.correct.append(given)
            return Judgement("correct")
        if self._is_carried(given):
            self._carry(given)
            return Judgement("carried")
        base = self.own if self.own.holds(partial(_has, given.slot)) else self.right
        cause, mistake = self._diagnosis(given, base)
        if self._is_plausible(given, cause):
            self.own = self.own.then(mistake) if mistake else self.own
            self._carry(given)
        return Judgement("wrong", cause, base.at(0))

    def _test(
        self, given: StudentLine, tolerance: float, factor: Callable[[BeamReplay], float] = lambda replay: 1.0
    ) -> Test:
        def test(replay: BeamReplay) -> bool:
            if given.slot.kind != "inflection" or given.slot.label:
                return compare.matches(replay, given.slot, given.reading, tolerance, factor(replay))
            points = [point * factor(replay) for point in compare.expected(replay, given.slot)]
            ours = sorted(compare.number_of(replay, reading) for reading in given.readings)
            near = (abs(a - b) <= tolerance * abs(b) for a, b in zip(ours, points, strict=True))
            return len(ours) == len(points) and all(near)

        return test

    @cached_property
    def _cases(self) -> list[Hypothesis]:
        orders = {
            o.assumptions for finding in self.trace.findings for o in finding.outcomes if o.bounds and o.assumptions
        }
        return [ReplayCache(self.trace, assumptions).way() for assumptions in orders]

    def _is_correct(self, given: StudentLine) -> bool:
        """Where the answer goes case by case, that of any one case will do."""
        test = self._test(given, self.tolerance)
        by_cases = given.slot.kind in ("max", "location", "inflection")
        return self.right.holds(test) or (by_cases and any(way.holds(test) for way in self._cases))

    def _is_carried(self, given: StudentLine) -> bool:
        def there(place: BeamValue, replay: BeamReplay) -> bool:
            values = [replay.shape(given.slot).at(compare.number_of(replay, place))]
            return compare.matches_number(replay, given.slot, given.reading, values, self.tolerance)

        def divided(scaled: BeamValue, replay: BeamReplay) -> bool:
            values = [compare.number_of(replay, scaled) / float(evaluate(replay.problem.rigidity.EI))]
            return compare.matches_number(replay, given.slot, given.reading, values, self.tolerance)

        request = meaning(given.slot.request)
        place = self.places.get(request) if given.slot.kind == "max" else None
        scaled = None if given.slot.scaled else self.scaled.get((given.slot.kind, request))
        if (place and self.own.holds(partial(there, place))) or (scaled and self.own.holds(partial(divided, scaled))):
            return True
        return any(way.holds(self._test(given, self.tolerance)) for way in self._own_ways())

    def _own_ways(self) -> Iterator[Hypothesis]:
        """A student who has one reaction wrong may have taken the other from it, by the sum of the forces."""
        yield from [self.own] if self.own.recipes else []
        forces = [name for name in self.true.known if is_real_reaction(name) and not name.is_couple]
        for wrong, other in (forces, forces[::-1]) if len(forces) == 2 else ():
            if wrong in self.values and other not in self.values:
                rest = total(self.trace.names[name] for name in forces) - self.values[wrong]
                yield self.own.then(_always(Change({other: rest})))

    def _named_values(self, given: StudentLine) -> dict[Name, Scalar]:
        """The line as the page names it. A reference tangent's slope has a name there, and later lines rest on it."""
        slot, page = given.slot, self.true.reworked
        names = [(slot.name, 1)] if slot.name else []
        if page and slot.kind == "value" and slot.request:
            names = page.displacements(slot.request)
        factor = self.trace.problem.rigidity.EI if slot.quantity in BENT and not slot.scaled else 1
        return {name: given.reading.scalar * factor * sign for name, sign in names}

    def _carry(self, given: StudentLine) -> None:
        slot = given.slot
        if values := self._named_values(given):
            self.values |= values
            self.own = self.own.then(_always(Change(values)))
        if slot.kind == "function":
            functions = {slot: given.reading.series}
            departure = Change(late=functions) if is_late(given, self.true) else Change(early=functions)
            self.own = self.own.then(_always(departure))
        elif slot.kind == "location":
            self.places[meaning(slot.request)] = given.reading
        elif slot.scaled and not slot.name:
            self.scaled[slot.kind, meaning(slot.request)] = given.reading

    def _is_plausible(self, given: StudentLine, cause: Cause | None) -> bool:
        """A zero, a place off the beam, or a value thousands of times out makes the rest too easy to earn credit."""
        if not given.readings or not given.reading.series.terms:
            return False
        if given.slot.kind == "function" or (cause and cause.code == "units"):
            return True
        value = compare.number_of(self.true, given.reading)
        if given.slot.kind == "location":
            return 0 <= value <= self.true.shape(given.slot).edges[-1]
        right = abs([*compare.expected(self.true, given.slot), 0.0][0]) or compare.typical_size(self.true, given.slot)
        return right / FAR_OUT < abs(value) < right * FAR_OUT

    def _diagnosis(self, given: StudentLine, base: Hypothesis) -> tuple[Cause | None, MakeChange | None]:
        """The first cause that gives the student's value, and for a mistake in the working, how to make it again."""
        tight = min(self.tolerance, max([CLOSE_ENOUGH, *(reading.precision for reading in given.readings)]))
        near = base.holds(self._test(given, NEAR_MISS * self.tolerance))
        if near:  # so small a gap is rounding, unless a mistake gives the value to its last figure
            tight = min(tight, max([CLOSE_ENOUGH / 6, *(reading.precision for reading in given.readings)]))
        for way in dict.fromkeys([base, self.right]):
            if cause := self._slip(given, way, tight):
                return cause, None
        tests = [self._test(given, tight), *(self._test(each, self.tolerance) for each in self.correct)]
        rough = near and tight > CLOSE_ENOUGH  # of so many mistakes, one would give two figures by chance
        size = len(self.trace.stations) * len(self.trace.problem.supports)
        for cause, recipe in islice(self._mistakes(), 0 if rough else min(MOST_REPLAYS, MOST_WORK // size + 1)):
            way = base.then(recipe)
            if all(way.holds(test) for test in tests):  # it must fit the lines that were right, too
                return cause, recipe
        return ROUNDING if near or self._is_from_rounding(given, base, tight) else None, None

    def _mistakes(self) -> Iterator[tuple[Cause, MakeChange]]:
        for cause, ways in MISTAKES:
            yield from ((cause, partial(_nth, ways, index)) for index, _ in enumerate(ways(self.true)))

    def _slip(self, given: StudentLine, base: Hypothesis, tight: float) -> Cause | None:
        slot, first = given.slot, base.at(0) or self.true
        for slip in last_step_mistakes.FACTORS:
            for i, (cause, _) in enumerate(slip(first, slot)):
                factor = partial(lambda slip, i, replay: list(slip(replay, slot))[i][1], slip, i)
                if base.holds(self._test(given, self.tolerance if cause.code == "sign" else tight, factor)):
                    return cause

        def from_one_of(
            places: Callable[[BeamReplay, AnswerName], last_step_mistakes.Places], replay: BeamReplay
        ) -> bool:
            values = [value if slot.kind == "max" else place for _, place, value in places(replay, slot)]
            return compare.matches_number(replay, slot, given.reading, [value for value in values if value], tight)

        for places in last_step_mistakes.PLACES if slot.kind in ("max", "location") else ():
            if base.holds(partial(from_one_of, places)):
                return next(places(first, slot))[0]
        return None

    def _is_from_rounding(self, given: StudentLine, base: Hypothesis, tight: float) -> bool:
        """Just what rounded values lead to: the student's own, or the right ones to three figures."""
        rounded = {name: value for each in self.correct for name, value in self._named_values(each).items()}
        ways = [base.then(_always(Change(rounded)))] if rounded else []
        ways.append(base.then(_always(Change(rounding=3))))
        return any(way.holds(self._test(given, tight)) for way in ways)
