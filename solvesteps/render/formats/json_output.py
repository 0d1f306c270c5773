"""A trace as plain data: the answers and the steps of the JSON output and the Python API."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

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
from solvesteps.trace.findings import Finding
from solvesteps.trace.frame.trace import FrameTrace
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


class _CaseValue(NamedTuple):
    """A value, and the bounds on the symbols within which it holds."""

    value: Scalar
    bounds: tuple[Bound, ...] = ()


class TraceData:
    """Writes the answers and the steps of one trace as text that SymPy parses."""

    def __init__(self, trace: BeamTrace | FrameTrace) -> None:
        self.trace = trace
        self.problem = trace.problem

    @cached_property
    def speller(self) -> Speller:
        """The speller with the page's letters. It keeps fractions even where the page has decimals."""
        letters_class = BeamLetters if isinstance(self.trace, BeamTrace) else FrameLetters
        letters = letters_class.of(self.trace)
        return Speller(replace(self.trace.textbook_form, decimal=False), letters.plain, letters.placeholders)

    def answers(self) -> Iterator[tuple[str, Answer]]:
        """Give every answer with its key, in the order of the findings."""
        for finding in self.trace.findings:
            for key, answer in self._answers_of(finding):
                yield key, replace(answer, approximate=finding.approximate)

    def step(self, step: Step) -> StepData:
        """Give the kind of a step and its equations."""
        if isinstance(step, Root):
            return self._root(step)
        lines = tuple(" = ".join(map(self.speller.text, sides)) for sides in _equations(step))
        return StepData(step.kind, lines)

    def _root(self, root: Root) -> RootData:
        real = self.problem.assumptions.put_in(root.real)
        imaginary = self.problem.assumptions.put_in(root.imaginary)
        exact = self.speller.scalar(real)
        if imaginary:
            exact += f" + ({self.speller.scalar(imaginary)})*sqrt(-1)"
            value = None
        else:
            value = _number(real)
        return RootData(root.kind, (), exact, value, root.accepted, root.reason)

    def _answers_of(self, finding: Finding[Any]) -> Iterator[tuple[str, Answer]]:
        if finding.kind == "function" and isinstance(self.trace, BeamTrace):
            yield finding.key, self._function(self.trace, finding)
        elif finding.kind == "inflection":
            yield from self._inflections(finding)
        else:
            quantity = "" if finding.kind == "unknown" else finding.quantity
            values = [_CaseValue(outcome.value, outcome.bounds) for outcome in finding.outcomes]
            yield finding.key, self._answer(values, finding.dimension, quantity)
        if finding.kind == "max":
            places = [_CaseValue(outcome.at, outcome.bounds) for outcome in finding.outcomes]
            yield f"location of {finding.key}", self._answer(places, LENGTH)

    def _answer(self, cases: list[_CaseValue], dimension: Powers, quantity: str = "") -> Answer:
        values = [case.value for case in cases]
        unit, scale = self._unit_and_scale(values, dimension, quantity)
        texts = [self.speller.scalar(value * scale) for value in values]
        exact = self._by_cases(texts, [case.bounds for case in cases])
        number = _number(values[0] * scale) if len(set(values)) == 1 else None
        return Answer(exact, number, unit)

    def _unit_and_scale(self, values: list[Scalar], dimension: Powers, quantity: str) -> tuple[str, Scalar]:
        """The unit of an answer, and what turns working units into it."""
        units = self.problem.units
        if units and quantity == "deflection" and not symbols_in(*values):
            return units.deflection, units.deflection_scale
        unit = self._working_unit(values, dimension)
        if units and quantity == "slope" and not unit:
            return "rad", ONE
        return unit, ONE

    def _working_unit(self, values: list[Scalar], dimension: Powers) -> str:
        return plain_unit(unit_of(values, dimension, self.problem))

    def _by_cases(self, texts: list[str], bounds_of_cases: list[tuple[Bound, ...]]) -> str:
        if len(set(texts)) == 1:
            return texts[0]
        return _piecewise(texts, [self._condition(bounds) for bounds in bounds_of_cases])

    def _condition(self, bounds: tuple[Bound, ...]) -> str:
        """Each case takes its upper edge, where the formulas on both sides agree."""
        spell = self.speller.scalar
        tests = [f"{spell(bound.quantity)} > {spell(bound.low)}" for bound in bounds if bound.low is not None]
        tests += [f"{spell(bound.quantity)} <= {spell(bound.high)}" for bound in bounds if bound.high is not None]
        if len(tests) == 1:
            return tests[0]
        return f"And({', '.join(tests)})"

    def _function(self, trace: BeamTrace, finding: Finding[Any]) -> Answer:
        assumptions = trace.assumptions
        starts = assumptions.sorted(piece.coordinate.start for piece in finding.pieces)
        pieces = sorted(finding.pieces, key=lambda piece: starts.index(piece.coordinate.start))
        functions = [_from_the_left(trace, finding.quantity, piece) for piece in pieces]
        if symbols_in(*map(assumptions.put_in, trace.stations)):
            # x is a number in the working unit, so a symbol that is a length beside it must be one too.
            unit = self._working_unit([ZERO], finding.dimension)
        else:
            sizes = [term.size for function in functions for term in function.terms]
            unit = self._working_unit(sizes, finding.dimension)
        texts = [self.speller.text(function) for function in functions]
        if len(texts) == 1:
            return Answer(texts[0], None, unit)
        ends = [assumptions.put_in(piece.coordinate.end) for piece in pieces]
        conditions = [f"x < {self.speller.scalar(end)}" for end in ends]
        return Answer(_piecewise(texts, conditions), None, unit)

    def _inflections(self, finding: Finding[Any]) -> Iterator[tuple[str, Answer]]:
        """All the points as one answer, and then, unless they depend on the case, each under a numbered key."""
        places_by_case: dict[tuple[Bound, ...], list[Scalar]] = {}
        for outcome in finding.outcomes:
            places = places_by_case.setdefault(outcome.bounds, [])
            if outcome.value:  # zero marks a case that has no such point
                places.append(outcome.value)
        points = [self._answer([_CaseValue(place)], LENGTH) for places in places_by_case.values() for place in places]
        is_one_case = len(places_by_case) == 1

        texts = [self._one_or_tuple(places) for places in places_by_case.values()]
        exact = self._by_cases(texts, list(places_by_case))
        value = points[0].value if is_one_case and len(points) == 1 else None
        unit = points[0].unit if points else self._working_unit([ZERO], LENGTH)
        yield finding.key, Answer(exact, value, unit)
        if is_one_case:
            for number, point in enumerate(points, 1):
                yield f"inflection point {number}", point

    def _one_or_tuple(self, values: list[Scalar]) -> str:
        listed = ", ".join(map(self.speller.scalar, values))
        return listed if len(values) == 1 else f"({listed})"


def _number(value: Scalar) -> float | None:
    return None if symbols_in(value) else float(evaluate(value))


def _piecewise(texts: Sequence[str], conditions: Sequence[str]) -> str:
    """The last piece holds wherever the others do not."""
    tests = [*conditions[:-1], "True"]
    pieces = [f"({text}, {test})" for text, test in zip(texts, tests, strict=True)]
    return f"Piecewise({', '.join(pieces)})"


def _from_the_left(trace: BeamTrace, quantity: str, piece: Piece) -> Series:
    """A piece in x from the left end, with the answers' signs, no factor of EI, and the values put in."""
    series = piece.series
    if not any(term.bracket for term in series.terms):
        coordinate = piece.coordinate
        series = series.moved(-coordinate.origin * coordinate.direction, coordinate.direction, tree.X).expanded()
    rigidity = trace.problem.rigidity.EI if piece.is_scaled else ONE
    series = series.scaled(trace.notation.sign(quantity) / rigidity).converted(trace.assumptions.put_in)
    return series.of(replace(term, coefficient=term.size, divisor=1) for term in series.terms)


def _equations(step: Step) -> list[tuple[Expr, ...]]:
    """The sides of each equation in a step."""
    if isinstance(step, Loading | Integration | Curve | MomentFunction | Derived):
        return [(step.piece.head(), step.piece.series)]
    if isinstance(step, Search):
        return [(*step.line.sides, tree.NOTHING)]
    if isinstance(step, Requirement):
        return [(step.left, step.right), (step.equation, tree.NOTHING)]
    if isinstance(step, Solving):
        return [(step.solved.factor, tree.NOTHING)]
    return [line.sides for work in step.works() for line in work]
