"""A trace as plain data: the answers and the steps of the JSON output and the Python API."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.plain_text import Speller
from solvesteps.algebra.expressions.tree import Expr, Powers
from solvesteps.algebra.roots.case_split import Bound
from solvesteps.model.dimensions import LENGTH
from solvesteps.render.typeset.beam_letters import BeamLetters
from solvesteps.render.typeset.frame_letters import FrameLetters
from solvesteps.render.typeset.unit_labels import plain_unit, unit_of
from solvesteps.trace.beam.answers import Requirement, Root, Search, Solving
from solvesteps.trace.beam.displacements import Derived, MomentFunction
from solvesteps.trace.beam.integration import Curve, Integration
from solvesteps.trace.beam.statics import Loading
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.findings import Finding, Outcome
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Piece, Step

SCHEMA = 1


@dataclass(frozen=True)
class Answer:
    """`exact` is text that SymPy parses, and `value` is its number if it is one. Either is in `unit`."""

    exact: str
    value: float | None
    unit: str
    approximate: bool = False


@dataclass(frozen=True)
class StepData:
    """One step of the solution, with its equations as text."""

    kind: str
    lines: tuple[str, ...]


@dataclass(frozen=True)
class RootData(StepData):
    """A root of the equation before it, and why it was accepted or rejected."""

    exact: str
    value: float | None
    accepted: bool
    reason: str


class TraceData:
    def __init__(self, trace: BeamTrace | FrameTrace) -> None:
        self.trace, self.problem = trace, trace.problem

    @cached_property
    def speller(self) -> Speller:
        kind = BeamLetters if isinstance(self.trace, BeamTrace) else FrameLetters
        letters = kind(self.trace.notation, symbols_of(self.problem), self.trace.placeholders)
        return Speller(replace(self.trace.textbook_form, decimal=False), letters.plain, letters.placeholders)

    def _number(self, value: Scalar) -> float | None:
        return None if symbols_in(value) else float(evaluate(value))

    def _unit(self, values: list[Scalar], dimension: Powers, quantity: str) -> tuple[str, Scalar]:
        """The unit, and what turns working units into it."""
        units = self.problem.units
        if units and quantity == "deflection" and not symbols_in(*values):
            return units.deflection, units.deflection_scale
        unit = plain_unit(unit_of(values, dimension, self.problem))
        return unit or ("rad" if units and quantity == "slope" else ""), ONE

    def _condition(self, bounds: tuple[Bound, ...]) -> str:
        """Each case takes its upper edge, where the formulas on both sides agree."""
        spell = self.speller.scalar
        tests = [f"{spell(b.quantity)} > {spell(b.low)}" for b in bounds if b.low is not None]
        tests += [f"{spell(b.quantity)} <= {spell(b.high)}" for b in bounds if b.high is not None]
        return tests[0] if len(tests) == 1 else f"And({', '.join(tests)})"

    def _by_cases(self, cases: list[tuple[str, tuple[Bound, ...]]]) -> str:
        if len({text for text, _ in cases}) == 1:
            return cases[0][0]
        return _piecewise([(text, self._condition(bounds)) for text, bounds in cases])

    def _answer(self, cases: list[tuple[Scalar, tuple[Bound, ...]]], dimension: Powers, quantity: str = "") -> Answer:
        values = [value for value, _ in cases]
        unit, scale = self._unit(values, dimension, quantity)
        exact = self._by_cases([(self.speller.scalar(value * scale), bounds) for value, bounds in cases])
        return Answer(exact, self._number(values[0] * scale) if len(set(values)) == 1 else None, unit)

    def _from_the_left(self, trace: BeamTrace, finding: Finding[Any], piece: Piece) -> Series:
        where, put_in = piece.coordinate, self.trace.assumptions.put_in
        factor = self.trace.notation.sign(finding.quantity) / (trace.problem.rigidity.EI if piece.is_scaled else ONE)
        series = piece.series
        if not any(term.bracket for term in series.terms):
            series = series.moved(-where.origin * where.direction, where.direction, tree.X).expanded()
        series = series.scaled(factor).converted(put_in)
        return series.of(replace(term, coefficient=term.size, divisor=1) for term in series.terms)

    def _function(self, trace: BeamTrace, finding: Finding[Any]) -> Answer:
        assumptions = self.trace.assumptions
        starts = assumptions.sorted(piece.coordinate.start for piece in finding.pieces)
        pieces = sorted(finding.pieces, key=lambda piece: starts.index(piece.coordinate.start))
        series = [self._from_the_left(trace, finding, piece) for piece in pieces]
        terms = [term for each in series for term in each.terms]
        # x is a number in the working unit, so a symbol that is a length beside it must be one too.
        lengths = symbols_in(*(assumptions.put_in(at) for at in trace.stations))
        sizes: list[Scalar] = [ZERO] if lengths else [term.size for term in terms]
        unit = plain_unit(unit_of(sizes, finding.dimension, self.problem))
        ends = [f"x < {self.speller.scalar(assumptions.put_in(piece.coordinate.end))}" for piece in pieces]
        texts = [self.speller.text(each) for each in series]
        return Answer(texts[0] if len(texts) == 1 else _piecewise(list(zip(texts, ends, strict=True))), None, unit)

    def _inflections(self, finding: Finding[Any]) -> Iterator[tuple[str, Answer]]:
        """One point is a plain answer, and any other number of them a tuple. Each also has a numbered key."""
        cases: dict[tuple[Bound, ...], list[Outcome]] = {}
        for outcome in finding.outcomes:
            cases.setdefault(outcome.bounds, []).extend([outcome] if outcome.value else [])
        points = [self._answer([(each.value, ())], LENGTH) for case in cases.values() for each in case]
        listed = [(", ".join(self.speller.scalar(each.value) for each in case), case) for case in cases.values()]
        texts = [text if len(case) == 1 else f"({text})" for text, case in listed]
        unit = points[0].unit if points else plain_unit(unit_of([ZERO], LENGTH, self.problem))
        value = points[0].value if len(points) == len(cases) == 1 else None
        yield finding.key, Answer(self._by_cases(list(zip(texts, cases, strict=True))), value, unit)
        yield from ((f"inflection point {i}", point) for i, point in enumerate(points, 1) if len(cases) == 1)

    def answers(self) -> Iterator[tuple[str, Answer]]:
        for each in self.trace.findings:
            yield from ((key, replace(answer, approximate=each.approximate)) for key, answer in self._answers(each))

    def _answers(self, finding: Finding[Any]) -> Iterator[tuple[str, Answer]]:
        if finding.kind == "function" and isinstance(self.trace, BeamTrace):
            yield finding.key, self._function(self.trace, finding)
        elif finding.kind == "inflection":
            yield from self._inflections(finding)
        else:
            quantity = finding.quantity if finding.kind != "unknown" else ""
            values = [(each.value, each.bounds) for each in finding.outcomes]
            yield finding.key, self._answer(values, finding.dimension, quantity)
        if finding.kind == "max":
            yield f"location of {finding.key}", self._answer([(o.at, o.bounds) for o in finding.outcomes], LENGTH)

    def _equations(self, step: Step) -> Iterator[tuple[Expr, ...]]:
        if isinstance(step, Loading | Integration | Curve | MomentFunction | Derived):
            yield step.piece.head(), step.piece.series
        elif isinstance(step, Search):
            yield *step.line.sides, tree.NOTHING
        elif isinstance(step, Requirement):
            yield from ((step.left, step.right), (step.equation, tree.NOTHING))
        elif isinstance(step, Solving):
            yield step.solved.factor, tree.NOTHING
        else:
            yield from (line.sides for work in step.works() for line in work)

    def step(self, step: Step) -> StepData:
        if not isinstance(step, Root):
            return StepData(
                step.kind, tuple(" = ".join(map(self.speller.text, sides)) for sides in self._equations(step))
            )
        real, imaginary = (self.problem.assumptions.put_in(part) for part in (step.real, step.imaginary))
        exact = self.speller.scalar(real) + (f" + ({self.speller.scalar(imaginary)})*sqrt(-1)" if imaginary else "")
        return RootData("root", (), exact, None if imaginary else self._number(real), step.accepted, step.reason)


def _piecewise(cases: list[tuple[str, str]]) -> str:
    tests = [*(test for _, test in cases[:-1]), "True"]
    return f"Piecewise({', '.join(f'({text}, {test})' for (text, _), test in zip(cases, tests, strict=True))})"
