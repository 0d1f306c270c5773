"""The functions and the stretches that a search runs over, in symbols or with the problem's values put in first."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.exact.work_limit import ONE_SEARCH, TooLargeError, allowance
from solvesteps.algebra.roots.case_split import Case, by_cases, merged
from solvesteps.algebra.roots.closed_form import NoClosedFormError
from solvesteps.algebra.signs.assumptions import Assumptions, UndecidedError
from solvesteps.methods.beam.answers.root_search import SearchedSegment
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.value_at_point import piece_at
from solvesteps.model.beam import Coordinate
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.answers import CaseStart, Root
from solvesteps.trace.beam.integration import Curve
from solvesteps.trace.steps import Piece, Step

LONGEST_SYMBOLIC_ROOT = 60  # characters; where there are values, a longer formula helps nobody
T = TypeVar("T")


class SearchRange:
    def __init__(self, work: BeamWorksheet, quantities: list[Quantity], *, numbers: bool) -> None:
        self.work, self.numbers = work, numbers
        self.pieces = {quantity: tuple(map(self._piece, work.final(quantity))) for quantity in quantities}

    def place(self, position: Scalar) -> Scalar:
        return self.work.assumptions.put_in(position) if self.numbers else position

    def _piece(self, piece: Piece) -> Piece:
        if not self.numbers:
            return piece
        for step in self.work.page.steps:
            if isinstance(step, Curve) and step.numbers and step.cites == piece.number:
                return step.piece
        old = piece.coordinate
        coordinate = Coordinate(self.place(old.start), self.place(old.end), self.place(old.origin), old.direction)
        series = piece.series.converted(self.place).collected().divided()
        changed = replace(piece, coordinate=coordinate, series=series, number=self.work.number())
        return self.work.record(Curve(changed, piece.number, True)).piece

    def stations(self, between: tuple[Scalar, Scalar] | None) -> list[Scalar]:
        """In symbols, as the problem has them."""
        stations, assumptions = self.work.stations, self.work.assumptions
        if between is None:
            return stations
        start, end = between
        return [start, *(s for s in stations if assumptions.compare(s, start) > 0 > assumptions.compare(s, end)), end]

    def stretches(self, quantity: Quantity, stations: list[Scalar], assumptions: Assumptions) -> list[SearchedSegment]:
        length = self.place(self.work.problem.length)
        return [
            SearchedSegment(piece_at(self.pieces[quantity], assumptions, start, 1), start, end, length, assumptions)
            for start, end in pairwise(map(self.place, stations))
        ]


def searched(
    work: BeamWorksheet, quantities: list[Quantity], search: Callable[[SearchRange, Assumptions], tuple[list[Step], T]]
) -> list[Case[T]]:
    """Record a search, case by case if need be. With values, it stays in symbols only while the roots are short."""

    def attempt(numbers: bool) -> list[Case[tuple[list[Step], T]]]:
        scope = SearchRange(work, quantities, numbers=numbers)
        if all(
            not symbols_in(term.size) for pieces in scope.pieces.values() for p in pieces for term in p.series.terms
        ):
            return by_cases(lambda assumptions: search(scope, assumptions), work.assumptions)
        try:
            with allowance(ONE_SEARCH):
                return by_cases(lambda assumptions: search(scope, assumptions), work.assumptions)
        except TooLargeError:
            raise UndecidedError(ZERO) from None

    terms = [term for quantity in quantities for piece in work.final(quantity) for term in piece.series.terms]
    if not any(work.has_values(value) for term in terms for value in (term.coefficient, term.start)):
        cases = attempt(False)
    elif work.numbers_first:
        cases = attempt(True)
    else:
        try:
            cases = attempt(False)
            roots = [step for case in cases for step in case.result[0] if isinstance(step, Root)]
            if any(len(repr(root.real)) > LONGEST_SYMBOLIC_ROOT and "#" not in repr(root.real) for root in roots):
                cases = attempt(True)
        except (NoClosedFormError, UndecidedError, ZeroDivisionError):
            cases = attempt(True)
    for number, case in enumerate(cases, 1):
        if len(cases) > 1:
            work.record(CaseStart(number, case.bounds, case.assumptions))
        work.page.steps += case.result[0]
    return merged([Case(case.bounds, case.assumptions, case.result[1]) for case in cases], work.assumptions)
