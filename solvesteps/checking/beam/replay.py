"""The solution worked again in numbers, with a student's own values or a classic mistake built in."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.algebra.expressions.tree import Name, X
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.checking.beam.answer_names import AnswerName
from solvesteps.checking.beam.piecewise_function import FunctionSegment, PiecewiseFunction
from solvesteps.checking.beam.replay_displacement_method import DisplacementReplay
from solvesteps.checking.beam.substitute_student_function import with_own
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import internal_forces, load_series
from solvesteps.methods.beam.solve_beam import METHODS
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.methods.common.page import Overrides, PageRecord
from solvesteps.model.beam import BeamProblem, Rigidity
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.methods import Method
from solvesteps.trace.beam.names import EI, SECOND_MOMENT
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.names import FunctionName, SymbolName
from solvesteps.trace.problem_symbols import at_values
from solvesteps.trace.steps import Piece

BENT = ("slope", "deflection")


@dataclass(frozen=True)
class Change:
    """How a replay differs from the true solution. Values and series may have the problem's symbols in them."""

    values: Mapping[Name, Scalar] = field(default_factory=dict)
    early: Mapping[AnswerName, Series] = field(default_factory=dict)  # functions, before the unknowns are solved for
    late: Mapping[AnswerName, Series] = field(default_factory=dict)  # and after
    problem: Callable[[BeamProblem], BeamProblem] | None = None
    load: Callable[[BeamReplay], list[Term]] | None = None  # what is added to the load in writing V and M
    piece: Callable[[Piece], Piece] | None = None
    conditions: Callable[[BeamReplay, list[Equation]], list[Equation]] | None = None
    rounding: int = 0  # the figures kept of each value
    brackets_kept: bool = False  # when a function is evaluated

    def __or__(self, other: Change) -> Change:
        both: dict[str, Any] = {}
        for key, ours in vars(self).items():
            theirs = getattr(other, key)
            both[key] = {**ours, **theirs} if isinstance(ours, Mapping) else theirs or ours
        return Change(**both)


def unbracketed(series: Series) -> Series:
    return series.of(replace(term, bracket=False) for term in series.terms if term.power >= 0)


def integrating_method(methods: Sequence[Method]) -> Method:
    """The one that gives the curves to compare with, in the coordinates that the page has."""
    in_stretches = not {Method.VIRTUAL_WORK, Method.CASTIGLIANO}.isdisjoint(methods)
    return next(
        (method for method in methods if method.integrates), Method.PIECEWISE if in_stretches else Method.SINGULARITY
    )


class BeamReplay(BeamWorksheet, Overrides):
    """It raises whatever a solver may, if the departure leaves equations that cannot be solved."""

    def __init__(
        self, trace: BeamTrace, sample: Sample, departure: Change, rework: Callable[[Change], DisplacementReplay | None]
    ) -> None:
        problem, self._rework, self.methods = trace.problem, rework, trace.methods
        own = {name.symbol: evaluate(v, sample) for name, v in departure.values.items() if isinstance(name, SymbolName)}
        self.sample, self.departure = {**sample, **own}, departure
        self.sequence: dict[Name, int] = {}  # when each was found
        self.defined: dict[FunctionName, Piece] = {}
        self._shapes: dict[AnswerName, PiecewiseFunction] = {}
        numeric = at_values(replace(problem, find=(BeamRequest("", "function", "shear"),), solve_for=None), self.sample)
        numeric = replace(numeric, assumptions=Assumptions(), rigidity=self._rigidity(numeric))
        super().__init__(departure.problem(numeric) if departure.problem else numeric, PageRecord(self))
        METHODS[integrating_method(self.methods)](self)

    def _rigidity(self, problem: BeamProblem) -> Rigidity:
        given, own = problem.rigidity, {name: self.put(v) for name, v in self.departure.values.items()}
        from_inertia = (given.E or ONE) * own[SECOND_MOMENT] if SECOND_MOMENT in own else given.EI
        return replace(given, EI=own.get(EI, from_inertia), I=own.get(SECOND_MOMENT, given.I))

    def put(self, value: Scalar) -> Scalar:
        return substitute(value, self.sample)

    def override_value(self, name: Name, value: Scalar) -> Scalar:
        self.sequence.setdefault(name, len(self.sequence))
        if name in self.departure.values:
            return self.put(self.departure.values[name])
        figures = self.departure.rounding
        return Fraction(f"{float(evaluate(value)):.{figures - 1}e}") if figures else value

    def override_function(self, piece: Piece) -> Piece:
        self.sequence.setdefault(piece.name, len(self.sequence))
        if self.departure.load and (piece.name.quantity == "load" or FunctionName("load") not in self.defined):
            piece = replace(piece, series=piece.series.plus(*self._extra(piece, self.departure.load(self))))
        piece = self.departure.piece(piece) if self.departure.piece else piece
        self.defined[piece.name] = self._own(piece, self.departure.early)
        return self.defined[piece.name]

    def override_conditions(self, conditions: list[Equation]) -> list[Equation]:
        return self.departure.conditions(self, conditions) if self.departure.conditions else conditions

    def _extra(self, piece: Piece, load: list[Term]) -> tuple[Term, ...]:
        """What more load adds to a function that is written straight from the loads."""
        role, where = piece.name.quantity, piece.coordinate
        if role in BENT:
            return ()
        series = Series(tuple(load)).with_known(self.known)
        for _ in range(("load", "shear", "moment").index(role)):
            series = series.integral()
        if role != "load":  # a piece to the right of its cut has on it all that a piece to the left has not
            behind = unbracketed(series).scaled(-1).terms if where.direction < 0 else ()
            series = series.opened(self.assumptions, where.start).plus(*behind).moved(where.origin, where.direction, X)
        return series.scaled(self.notation.sign(role)).terms

    def _own(self, piece: Piece, functions: Mapping[AnswerName, Series]) -> Piece:
        return with_own(self, piece, {slot: series.converted(self.put) for slot, series in functions.items()})

    @cached_property
    def reworked(self) -> DisplacementReplay | None:
        """The method's own page, if it works point by point and can be worked from these lines."""
        return self._rework(self.departure)

    @cached_property
    def curves(self) -> dict[str, list[Piece]]:
        load = Piece(FunctionName("load"), self.whole, load_series(self).scaled(self.notation.sign("load")))
        found: dict[str, list[Piece]] = {
            "load": [load],
            **{key: list(each) for key, each in internal_forces(self).items()},
        }
        for role in {name.quantity for name in self.defined}:
            pieces = [piece for name, piece in self.defined.items() if name.quantity == role]
            found[role] = [replace(piece, series=piece.series.with_known(self.known)) for piece in pieces]
        return found

    def result(self, name: Name) -> Scalar:
        rigidity = self.problem.rigidity
        given: dict[Name, Scalar] = {EI: rigidity.EI, SECOND_MOMENT: rigidity.I or ZERO}
        found = self.page.named | self.known | given
        if isinstance(name, SymbolName):
            return self.sample[name.symbol]
        return self.put(self.reworked.results[name]) if name not in found and self.reworked else found[name]

    def by_the_page(self, slot: AnswerName) -> list[Scalar]:
        """What a point-by-point method makes of a slot, where that may not be what the curves give."""
        inexact, request = Method.NUMERICAL in self.methods, slot.request
        departs = self.departure.values or self.departure.early
        if slot.quantity not in BENT or not (inexact or departs or slot.name) or not (page := self.reworked):
            return []
        rigidity = self.problem.rigidity.EI
        if slot.name is not None:
            values = [page.results[slot.name]] if slot.name in page.results else []
        elif request and slot.kind == "value":
            values = [page.results[name] * sign for name, sign in page.displacements(request)]
        elif request and slot.kind == "max":
            values = [each.value * self.notation.sign(slot.quantity) * rigidity for each in page.outcomes(request)]
        else:
            return [each.at for each in page.outcomes(request) if each.at is not None] if request else []
        return [value if slot.scaled else value / rigidity for value in values]

    def shape(self, slot: AnswerName) -> PiecewiseFunction:
        """The function that a slot names, or whose value it is."""
        if slot.weight:
            piece = (self.reworked.weights if self.reworked else {})[slot.weight]
            where = piece.coordinate
            low, high = sorted(evaluate(where.local(end), self.sample) for end in (where.start, where.end))
            return PiecewiseFunction.of(piece.series.converted(self.put), low, high, ())
        slot = AnswerName("function", slot.dimension, slot.quantity, None, None, slot.label, slot.local, slot.scaled)
        if slot not in self._shapes:
            self._shapes[slot] = PiecewiseFunction(tuple(sorted(self._segments(slot), key=lambda each: each.low)))
        return self._shapes[slot]

    def _segments(self, slot: AnswerName) -> Iterator[FunctionSegment]:
        assert slot.quantity is not None
        pieces = self.curves[slot.quantity]
        for piece in (self._own(each, self.departure.late) for each in pieces):
            if slot.label and piece.name.label not in ("", slot.label):
                continue
            where, series = piece.coordinate, piece.series
            series = series.scaled(1 / self.problem.rigidity.EI if piece.is_scaled and not slot.scaled else 1)
            series = unbracketed(series) if self.departure.brackets_kept else series
            ends = [where.local(where.start), where.local(where.end)]
            if not slot.local and (where.origin or where.direction < 0):
                series = series.moved(-where.origin * where.direction, where.direction, X)
                series, ends = (
                    series.scaled(where.direction if slot.quantity == "slope" else 1),
                    [where.start, where.end],
                )
            if slot.label and not piece.name.label:
                ends = list(self.stretches[int(slot.label) - 1])
            low, high = sorted(map(evaluate, ends))
            yield from PiecewiseFunction.of(
                series, low, high, map(evaluate, () if slot.local else self.stations)
            ).segments
