"""The audit of a beam: its integrals, roots and maxima, beyond the sides of its lines."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import singledispatchmethod
from itertools import pairwise

from solvesteps.algebra.exact.evaluation import clean_sum, close, is_zero_at
from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.algebra.expressions.tree import Call, Name, Neg, Num, Sum, Valuation, Var, times
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.beam import Coordinate
from solvesteps.model.methods import Method
from solvesteps.trace.beam.answers import (
    CaseStart,
    Formula,
    Inflections,
    Maximum,
    Requirement,
    Root,
    Search,
    SolvedUnknown,
    Solving,
)
from solvesteps.trace.beam.integration import Curvature, Curve, Integration, Restatement
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.beam.statics import Cut, Determinacy, Loading
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Count, Line, MethodHeading, Piece, Step
from solvesteps.verification.audit.base import SOMEWHERE, Auditor, DefinedFunction
from solvesteps.verification.audit.displacements import check_displacement


class BeamAuditor(Auditor[BeamTrace]):
    def __init__(self, trace: BeamTrace) -> None:
        super().__init__(trace)
        self.pieces: dict[Name, Piece] = {}
        self.equation: Search | Requirement | None = None
        self.assumptions: Assumptions | None = None

    def _turn_to(self, assumptions: Assumptions) -> None:
        if assumptions is not self.assumptions:
            self.assumptions, self.usual = assumptions, self._sampled(assumptions)
        self.valuation = self.usual

    def _sampled(self, assumptions: Assumptions) -> Valuation:
        return self._valuation(assumptions.sample(symbols_of(self.trace.problem)))

    def points(self, coordinate: Coordinate, everywhere: bool = False) -> list[Fraction]:
        """Local points: in a coordinate's last stretch, where every bracket counts, or else at both ends of each."""
        stations, number = self.trace.stations, self.valuation.number
        start, end, origin = map(number, (coordinate.start, coordinate.end, coordinate.origin))
        first, last = bisect_right(stations, start, key=number), bisect_left(stations, end, key=number)
        inner = map(number, stations[first:last])
        spans = list(pairwise([start, *inner, end]))[0 if everywhere else -1 :]
        shares = (SOMEWHERE / 10**6, 1 - SOMEWHERE / 10**6) if everywhere else (SOMEWHERE,)
        return [(a + (b - a) * share - origin) * coordinate.direction for a, b in spans for share in shares]

    def identity(self, line: Line, coordinate: Coordinate, everywhere: bool = False) -> None:
        calls = (node for side in line.sides for node in side.walk() if isinstance(node, Call))
        variable = next(call.argument for call in calls if isinstance(call.argument, Var))
        for point in self.points(coordinate, everywhere):
            self.equal(line.sides, self.valuation.at(variable.name, point))

    def define(self, piece: Piece) -> None:
        """A function that is given again in the same coordinate must be the same function."""
        old, new = self.pieces.get(piece.name), piece.coordinate
        if old and (old.coordinate.origin, old.coordinate.direction) == (new.origin, new.direction):
            self.identity(Line((piece.head(), piece.series)), piece.coordinate)
        self.pieces[piece.name], self.functions[piece.name] = piece, DefinedFunction(piece)

    @singledispatchmethod
    def check(self, step: Step) -> None:
        self.equations(step)
        check_displacement(step, self)

    @check.register
    def _(self, step: BeamStage) -> None:
        if step.topic == "unknown":
            self._turn_to(self.trace.problem.assumptions)
        elif step.request or Method.NUMERICAL in self.trace.methods:
            self._turn_to(self.trace.assumptions)  # a table of numbers has the values in from the start

    @check.register
    def _(self, step: MethodHeading) -> None:
        self.pieces.clear()  # each method has its own functions
        if Method.NUMERICAL in self.trace.methods:
            self._turn_to(self.trace.assumptions)

    @check.register
    def _(self, step: SolvedUnknown) -> None:
        self._turn_to(self.trace.assumptions)
        self.equations(step)

    @check.register
    def _(self, step: Determinacy) -> None:
        self.require(step.degree == len(step.reactions) - 2 - step.hinges, "the degree is miscounted")

    @check.register
    def _(self, step: Count) -> None:
        self.require(len(step.unknowns) == step.equilibrium + step.conditions, "equations and unknowns do not match")

    @check.register
    def _(self, step: Loading) -> None:
        self.require(
            self._vanishes([*step.terms.terms, *step.piece.series.scaled(-1).terms]), "its terms do not add up"
        )
        self.define(step.piece)

    @check.register
    def _(self, step: Curve) -> None:
        self.define(step.piece)

    @check.register
    def _(self, step: Cut) -> None:
        for piece in step.pieces:
            self.define(piece)
        for line in step.rates:
            self.equal(line.sides, self.valuation)
        for line in (*step.forces, *step.moments):
            self.identity(line, step.coordinate)

    @check.register
    def _(self, step: Restatement) -> None:
        self.equal(step.change.sides, self.valuation)
        self.identity(step.line, step.coordinate, everywhere=True)

    @check.register
    def _(self, step: Curvature) -> None:
        self.define(step.piece)
        self.identity(step.line, step.piece.coordinate, everywhere=True)

    @check.register
    def _(self, step: Formula) -> None:
        self.identity(step.line, step.coordinate)

    @check.register
    def _(self, step: Integration) -> None:
        """The integral, less its new constants, differentiates back term by term."""
        new, series = (step.constant, *step.jumps), step.piece.series
        terms = [term for term in series.terms if term.unknown is None or term.unknown not in new]
        source = self.pieces[step.source].series.scaled(-step.sign)
        # A force or a couple at the left end is an impulse there, which a plain constant in V or M stands for.
        impulses = step.piece.name.quantity in ("shear", "moment")
        switched = series.of(replace(term, bracket=True) if impulses else term for term in terms)
        self.require(self._vanishes([*switched.derivative().terms, *source.terms]), "it does not differentiate back")
        self.define(step.piece)

    def _vanishes(self, terms: list[Term]) -> bool:
        like: dict[object, list[Fraction]] = {}
        for term in terms:
            start = term.start if term.power or term.bracket else ZERO
            like.setdefault((term.power, start, term.unknown, term.wave), []).append(self.valuation.number(term.size))
        return not any(map(clean_sum, like.values()))

    @check.register
    def _(self, step: CaseStart) -> None:
        self.valuation = self._sampled(step.assumptions)
        facts = (fact for bound in step.bounds for fact in bound.facts())
        self.require(all(self.valuation.number(fact) > 0 for fact in facts), "a case lies outside its bounds")

    @check.register
    def _(self, step: Search) -> None:
        self.equation = step
        forms = (*step.line.sides, step.equation, *([step.factored] if step.factored else []))
        self.identity(Line(forms), step.coordinate)

    @check.register
    def _(self, step: Requirement) -> None:
        self.equation = step
        cleared = times(Num(step.multiplier), Sum((step.left, Neg(step.right))))
        self.equal((cleared, step.equation, *([step.factored] if step.factored else [])), self.valuation)

    def _is_root(self, series: Series, real: Fraction, imaginary: Fraction = ZERO) -> bool:
        sizes = [self.valuation.number(term.size) for term in series.terms]
        if not series.has_waves:
            return is_zero_at(zip(sizes, (term.power for term in series.terms), strict=True), real, imaginary)
        at = self.valuation.at(series.variable.name, real)
        addends = [series.of([term]).value(at) for term in series.terms]
        scale = sum((abs(each) for each in sizes), max(abs(each) for each in addends))
        return abs(sum(addends, ZERO)) * 10**25 <= scale

    @check.register
    def _(self, step: Solving) -> None:
        solved, number = step.solved, self.valuation.number
        results = [number(result) for result in solved.results]
        for result in results:
            self.require(self._is_root(solved.reduced or solved.factor, result), "a result does not solve its equation")
            if solved.formula is not None:
                branches = (solved.formula.value(replace(self.valuation, branch=branch)) for branch in (-1, 1))
                self.require(any(close(each, result) for each in branches), "a formula does not give its result")
        for real, imaginary in solved.roots:
            self.require(self._is_root(solved.factor, number(real), number(imaginary)), "a root does not fit")
            if solved.change is not None and not imaginary:
                changed = solved.change.value(self.valuation.at(solved.factor.variable.name, number(real)))
                self.require(any(close(changed, result) for result in results), "a change of variable does not fit")

    @check.register
    def _(self, step: Root) -> None:
        assert self.equation is not None
        number, equation = self.valuation.number, self.equation
        real = number(step.real)
        self.require(self._is_root(equation.equation, real, number(step.imaginary)), "a root does not fit its equation")
        if isinstance(equation, Search):
            where = equation.coordinate
            start, end, at = number(where.start), number(where.end), number(where.origin) + real * where.direction
            inside = not step.imaginary and (start <= at <= end or close(at, start) or close(at, end))
            self.require(inside == step.accepted and close(at, number(step.position)), "a root has the wrong fate")
        elif step.accepted:
            self.equal((equation.left, equation.right), self.valuation.at(equation.equation.variable.name, real))

    @check.register
    def _(self, step: Maximum) -> None:
        self.equations(step)
        number, sense = self.valuation.number, step.request.sense * self.trace.notation.sign(step.request.quantity)
        size: Callable[[Fraction], Fraction] = (lambda value: value * sense) if sense else abs
        for each in step.candidates:
            self.require(close(each.call.value(self.valuation), number(each.value)), "a candidate has the wrong value")
        greatest = max(size(number(each.value)) for each in step.candidates)
        for winner, place in zip(step.winners, step.place, strict=True):
            right = close(size(number(winner.value)), greatest) and close(number(winner.at), number(place.result))
            self.require(right, "the greatest candidate was not chosen")
        self.valuation = self.usual

    @check.register
    def _(self, step: Inflections) -> None:
        self.equations(step)
        changes = (Num(each.at) for each in step.crossings if each.left * each.right < 0)
        for change, place in zip(changes, step.places, strict=True):
            self.equal((change, place.sides[0]), self.valuation)
        self.valuation = self.usual


def audit_beam(trace: BeamTrace) -> int:
    """The number of checks made. `VerificationError` at the first that fails."""
    auditor = BeamAuditor(trace)
    auditor.run()
    for piece in (piece for pieces in trace.curves.values() for piece in pieces if piece.name in auditor.pieces):
        auditor.define(piece)  # the curves that are drawn and cross-checked are those of the page
    return auditor.lines
