"""The functions and the segments that a search runs over, in symbols or with the problem's values put in first."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Generic, TypeAlias, TypeVar

from solvesteps.algebra.exact.evaluation import has_closed_form
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.exact.work_limit import ONE_SEARCH, TooLargeError, allowance
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.roots.case_split import Case, by_cases, merge_equal_cases
from solvesteps.algebra.roots.closed_form import NoClosedFormError
from solvesteps.algebra.signs.assumptions import Assumptions, UndecidedError
from solvesteps.methods.beam.answers.search.root_search import SearchedSegment
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.in_numbers import piece_in_numbers
from solvesteps.methods.beam.core.mirror import within_reach
from solvesteps.methods.beam.core.value_at_point import piece_at
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.answers import CaseStart, Root
from solvesteps.trace.steps import Piece, Step

LONGEST_SYMBOLIC_ROOT = 60  # characters; where there are values, a longer formula helps nobody
T = TypeVar("T")


@dataclass(frozen=True)
class SearchResult(Generic[T]):
    """What a search found, and its steps. They are not yet on the page, since the search may be tried again."""

    steps: list[Step]
    answer: T


@dataclass(frozen=True)
class SearchRange:
    """The functions that are searched. If they are `in_numbers`, the problem's values have been put in."""

    sheet: BeamWorksheet
    pieces: dict[Quantity, tuple[Piece, ...]]
    in_numbers: bool
    all_roots: bool  # every segment is solved, not just those that can hold a zero

    def place(self, position: Scalar) -> Scalar:
        """Write one of the problem's positions as these functions have it."""
        return self.sheet.assumptions.put_in(position) if self.in_numbers else position

    def stations(self, between: tuple[Scalar, Scalar] | None) -> list[Scalar]:
        """List the stations of a range with its two ends, in symbols. On a symmetric beam it stops at the middle."""
        symmetry = self.sheet.symmetry
        if between is None and symmetry is None:
            return self.sheet.stations
        start, end = between or (ZERO, self.sheet.problem.length)
        if symmetry and end == symmetry.image(start):
            end = symmetry.middle
        compare = self.sheet.assumptions.compare
        inner = [at for at in self.sheet.stations if compare(at, start) > 0 and compare(at, end) < 0]
        return [start, *inner, end]

    def segments(self, quantity: Quantity, stations: list[Scalar], assumptions: Assumptions) -> list[SearchedSegment]:
        """Divide one of the functions at the stations."""
        length = self.place(self.sheet.problem.length)
        segments = []
        for start, end in pairwise(map(self.place, stations)):
            piece = piece_at(self.pieces[quantity], assumptions, start, 1)
            segments.append(SearchedSegment(piece, start, end, length, assumptions))
        return segments

    def terms(self) -> list[Term]:
        """List the terms of all the functions."""
        terms: list[Term] = []
        for pieces in self.pieces.values():
            for piece in pieces:
                terms += piece.series.terms
        return terms


# A search for one range of the symbols. It raises `UndecidedError` if that range must be split.
RangeSearch: TypeAlias = Callable[[SearchRange, Assumptions], SearchResult[T]]


def record_search(sheet: BeamWorksheet, quantities: list[Quantity], search: RangeSearch[T]) -> list[Case[T]]:
    """Record a search of some functions, case by case if need be, and give its answer in each case."""
    pieces = {quantity: within_reach(sheet, sheet.final(quantity)) for quantity in quantities}
    scope = SearchRange(sheet, pieces, in_numbers=False, all_roots=sheet.problem.all_roots)
    undo = sheet.save()
    try:
        cases = _search_in_best_form(scope, search)
    except UndecidedError:
        if scope.all_roots:
            raise
        # The signs at the ends of the segments may be undecided even though the roots are not.
        undo()
        cases = _search_in_best_form(replace(scope, all_roots=True), search)
    for number, case in enumerate(cases, 1):
        if len(cases) > 1:
            sheet.record(CaseStart(number, case.bounds, case.assumptions))
        sheet.page.steps += case.result.steps
    answers = [Case(case.bounds, case.assumptions, case.result.answer) for case in cases]
    return merge_equal_cases(answers, sheet.assumptions)


def _search_in_best_form(in_symbols: SearchRange, search: RangeSearch[T]) -> list[Case[SearchResult[T]]]:
    """Search in symbols. If those have values, put them in first unless the roots have short formulas."""
    sheet = in_symbols.sheet
    if not any(sheet.has_values(term.coefficient) or sheet.has_values(term.start) for term in in_symbols.terms()):
        return _search_by_cases(in_symbols, search)
    if sheet.numbers_first:
        return _search_by_cases(_with_values(in_symbols), search)

    try:
        cases = _search_by_cases(in_symbols, search)
        if any(has_a_long_root(case.result.steps) for case in cases):
            return _search_by_cases(_with_values(in_symbols), search)
    except (NoClosedFormError, UndecidedError, ZeroDivisionError):
        return _search_by_cases(_with_values(in_symbols), search)
    return cases


def _search_by_cases(scope: SearchRange, search: RangeSearch[T]) -> list[Case[SearchResult[T]]]:
    """Run a search for each range of the symbols. One in symbols counts as undecided if it grows too large."""

    def search_one_case(assumptions: Assumptions) -> SearchResult[T]:
        return search(scope, assumptions)

    if not any(symbols_in(term.size) for term in scope.terms()):
        return by_cases(search_one_case, scope.sheet.assumptions)
    try:
        with allowance(ONE_SEARCH):
            return by_cases(search_one_case, scope.sheet.assumptions)
    except TooLargeError:
        raise UndecidedError(ZERO) from None


def has_a_long_root(steps: list[Step]) -> bool:
    """Tell whether a root has a formula that is too long to help. One that prints as a decimal is never long."""
    roots = [step.real for step in steps if isinstance(step, Root)]
    return any(len(repr(root)) > LONGEST_SYMBOLIC_ROOT and has_closed_form(root) for root in roots)


def _with_values(scope: SearchRange) -> SearchRange:
    """Put the problem's values into the functions."""
    pieces = {}
    for quantity, in_symbols in scope.pieces.items():
        pieces[quantity] = tuple(piece_in_numbers(scope.sheet, piece) for piece in in_symbols)
    return replace(scope, pieces=pieces, in_numbers=True)
