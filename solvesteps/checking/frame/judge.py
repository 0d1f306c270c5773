"""The verdict on each line of a truss or a frame. A wrong one is carried into the lines after it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import pairwise

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbol, total
from solvesteps.algebra.expressions.tree import Name, Num
from solvesteps.checking.beam import answer_names
from solvesteps.checking.beam.compare import is_near
from solvesteps.checking.beam.judge import CLOSE_ENOUGH, FAR_OUT, NEAR_MISS, ROUNDING, WRONG_UNIT
from solvesteps.checking.beam.last_step_mistakes import Cause, unit_factors
from solvesteps.checking.beam.replay_cache import UNWORKABLE
from solvesteps.checking.common.verdicts import Verdict
from solvesteps.checking.frame.answer_names import FrameAnswerName
from solvesteps.checking.frame.answer_values import FrameStudentLine
from solvesteps.checking.frame.mistakes import MISTAKES, slips_in
from solvesteps.checking.frame.replay import FrameReplay, with_stiffness
from solvesteps.model.dimensions import Quantity
from solvesteps.model.frame import FrameProblem
from solvesteps.trace.frame.names import StiffnessName
from solvesteps.trace.frame.steps import Balance, Movement, WorkSum
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.trace import placeholder_values

SAMPLES, POINTS = 3, 6
SIGN = Cause("sign", "The size is right and the sign is not. Check it against the sign convention.")
STRESS = Cause("sign", "The size is right, but tension and compression have changed places.")
OTHER_END = Cause("other-origin", "This is the function from the member's other end. `--blank` lists the origins.")
Expected = Callable[[Sample], Fraction]


class FrameJudge:
    def __init__(self, trace: FrameTrace, tolerance: float) -> None:
        self.trace, self.tolerance, self.problem = trace, tolerance, trace.worked
        assumptions, names = trace.problem.assumptions, symbols_of(trace.problem)
        self.samples = [
            assumptions.sample(names, seed, digits=3)
            for seed in range(SAMPLES if names - assumptions.values.keys() else 1)
        ]
        self.true = self.own = FrameReplay(self.problem, {})  # `own` has all that the student has done wrong so far
        self.values: dict[Name, Scalar] = {}
        self.correct: list[FrameStudentLine] = []

    def _places(self, slot: FrameAnswerName, sample: Sample) -> list[Sample]:
        if not slot.stretch:
            return [sample]
        low, high = evaluate(slot.stretch.low, sample), evaluate(slot.stretch.high, sample)
        return [{**sample, "x": low + (high - low) * i / (POINTS - 1)} for i in range(POINTS)]

    def _typical(self, slot: FrameAnswerName, sample: Sample) -> float:
        """What a value is small beside, if it should be zero."""
        alike = (value for name, value in self.trace.names.items() if name.unit == slot.name.unit)
        sample = {**placeholder_values(self.trace, sample), **sample}
        return float(max((abs(evaluate(value, sample)) for value in alike if slot.dimension.force), default=0))

    def _matches(self, given: FrameStudentLine, expected: Expected, tolerance: float) -> bool:
        try:
            for sample in self.samples:
                pairs = [
                    (float(evaluate(given.value, at)), float(expected(at))) for at in self._places(given.slot, sample)
                ]
                greatest = max(abs(right) for _, right in pairs)
                if greatest < 1e-25:
                    fits = all(is_near(ours, 0, tolerance, self._typical(given.slot, sample)) for ours, _ in pairs)
                else:
                    fits = all(abs(ours - right) <= tolerance * greatest for ours, right in pairs)
                if not fits:
                    return False
        except UNWORKABLE:
            return False
        return True

    def _fits(self, given: FrameStudentLine, replay: FrameReplay, tolerance: float, factor: float = 1) -> bool:
        right = replay.results.get(given.slot.name)
        return right is not None and self._matches(given, lambda at: evaluate(right, at) * Fraction(factor), tolerance)

    def judge(self, given: FrameStudentLine) -> tuple[Verdict, Cause | None]:
        if not given.fits:
            return "wrong", WRONG_UNIT
        if self._fits(given, self.true, self.tolerance):
            self.correct.append(given)
            return "correct", None
        others = (partial(evaluate, each) for each in self._by_another_joint(given.slot.name))
        if self._fits(given, self.own, self.tolerance) or any(self._matches(given, e, self.tolerance) for e in others):
            self._carry(given, self.problem)
            return "carried", None
        cause, problem = self._diagnosis(given)
        if self._is_plausible(given, cause):
            self._carry(given, problem)
        return "wrong", cause

    def _by_another_joint(self, name: Name) -> Iterator[Scalar]:
        """The student may have taken the joints in another order, and met an earlier wrong force there."""
        for step in (each for each in self.trace.steps if isinstance(each, Balance) and self.values):
            sizes = [each.size for each in step.actions]
            if name in sizes and any(each in self.values for each in sizes if isinstance(each, Name)):
                known = {**self.true.results, **self.values}
                values = [e.exact if isinstance(e, Num) else known[e] for e in sizes if isinstance(e, Num | Name)]
                for axis in (0, 1):
                    rest = total(
                        v * a.toward[axis] for v, a in zip(values, step.actions, strict=True) if a.size != name
                    )
                    if share := step.actions[sizes.index(name)].toward[axis]:
                        yield -rest / share

    def _replay(self, problem: FrameProblem, values: dict[Name, Scalar]) -> FrameReplay | None:
        try:
            return FrameReplay(problem, values)
        except (*UNWORKABLE, AssertionError):
            return None

    def _carry(self, given: FrameStudentLine, problem: FrameProblem) -> None:
        name = given.slot.name
        value = given.value if problem.assumptions.values else self.trace.assumptions.put_in(given.value)
        if isinstance(name, StiffnessName):
            problem = with_stiffness(problem, name.product, self.true.results[name], value)
        if not given.slot.is_movement and (replay := self._replay(problem, self.values | {name: value})):
            self.problem, self.own, self.values = problem, replay, self.values | {name: value}

    def _is_plausible(self, given: FrameStudentLine, cause: Cause | None) -> bool:
        """A zero, or a value thousands of times out, makes the rest too easy to earn credit."""
        if given.slot.stretch or not given.value or (cause and cause.code == "units"):
            return bool(given.value)
        sample = self.samples[0]
        right = abs(evaluate(self.true.results[given.slot.name], sample)) or self._typical(given.slot, sample)
        return right / FAR_OUT < abs(evaluate(given.value, sample)) < right * FAR_OUT

    def _last_sum(self, slot: FrameAnswerName) -> tuple[WorkSum, Scalar] | None:
        """The sum that gives a line, and the sign with which it does."""
        for step, following in pairwise((*self.own.page.steps, None)):
            if isinstance(step, WorkSum) and step.total.sides[0] == slot.name:
                return step, ONE
            if isinstance(step, WorkSum) and isinstance(following, Movement) and following.line.sides[0] == slot.name:
                return step, ONE if isinstance(following.line.sides[1], Name) else -ONE
        return None

    def _slips(self, slot: FrameAnswerName) -> Iterator[tuple[Cause, Expected]]:
        right = self.own.results.get(slot.name, ZERO)
        quantity: Quantity | None = None if not slot.is_movement else "slope" if slot.axis == "turn" else "deflection"
        for cause, factor in unit_factors(
            self.problem.units, answer_names.AnswerName("value", slot.dimension, quantity)
        ):
            yield (
                replace(cause, hint=cause.hint.replace("I (", "A or I (")),
                partial(evaluate, right * Fraction(factor)),
            )
        if slot.stretch:
            turned = substitute(right, {"x": slot.stretch.member.length - symbol("x")})
            yield from ((OTHER_END, partial(evaluate, each)) for each in (turned, -turned))
        if found := self._last_sum(slot):
            step, sign = found
            for i, (cause, _) in enumerate(slips_in(step, self.samples[0])):
                yield cause, partial(lambda i, at: list(slips_in(step, at))[i][1] * evaluate(sign), i)

    def _diagnosis(self, given: FrameStudentLine) -> tuple[Cause | None, FrameProblem]:
        """The first cause that gives the student's value, and the problem that they have in effect solved."""
        if any(self._fits(given, each, self.tolerance, -1) for each in (self.own, self.true)):
            if given.slot.is_movement and given.slot.axis == "y":
                hint = (
                    f"Here {self.problem.notation.deflection_positive} is positive; or write `up` or `down` after it."
                )
                return Cause("sign", f"The size is right and the sign is not. {hint}"), self.problem
            return STRESS if given.slot.axis == "bar" else SIGN, self.problem
        near = self._fits(given, self.own, NEAR_MISS * self.tolerance)
        tight = min(self.tolerance, CLOSE_ENOUGH / 3 if near else CLOSE_ENOUGH)
        slips = [cause for cause, expected in self._slips(given.slot) if self._matches(given, expected, tight)]
        if slips and not slips[0].code.startswith("term"):
            return slips[0], self.problem
        for cause, problem in (each for mistake in MISTAKES for each in mistake(self.problem)):
            replay = self._replay(problem, self.values)
            tests = ((given, tight), *((each, self.tolerance) for each in self.correct))
            if replay and all(self._fits(each, replay, tolerance) for each, tolerance in tests):
                return cause, problem
        if len(slips) > 1 and slips[0].code == slips[1].code:  # two members would do, so neither can be named
            return replace(slips[0], hint=slips[0].hint.partition(":")[0] + "."), self.problem
        return slips[0] if slips else ROUNDING if near else None, self.problem
