"""How a replay differs from the correct solution, and how that is put in while a method runs."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import TypeAlias

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Name, X
from solvesteps.checking.beam.lines.student_line import DISPLACEMENTS, AnswerName
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.methods.common.page import Overrides
from solvesteps.model.beam import BeamProblem
from solvesteps.trace.names import FunctionName
from solvesteps.trace.steps import Piece

StudentFunctions: TypeAlias = Mapping[AnswerName, Series]

LOAD_FUNCTION = FunctionName("load")
_INTEGRATIONS_OF_THE_LOAD = {"load": 0, "shear": 1, "moment": 2}


@dataclass(frozen=True)
class Change:
    """How a replay differs from the correct solution. Values and series may have the problem's symbols in them."""

    values: Mapping[Name, Scalar] = field(default_factory=dict)
    functions: StudentFunctions = field(default_factory=dict)  # put in before the unknowns are solved for
    solved_functions: StudentFunctions = field(default_factory=dict)  # put in after
    edit_problem: Callable[[BeamProblem], BeamProblem] | None = None
    extra_load: Callable[[BeamWorksheet], list[Term]] | None = None  # what is added to the load in writing V and M
    edit_function: Callable[[Piece], Piece] | None = None
    edit_conditions: Callable[[BeamWorksheet, list[Equation]], list[Equation]] | None = None
    figures: int = 0  # how many are kept of each value, if it is rounded
    brackets_kept: bool = False  # even where they are negative, when a function is evaluated

    def then(self, later: Change) -> Change:
        """Make both changes. Where they change the same thing, the later one holds."""
        return Change(
            values={**self.values, **later.values},
            functions={**self.functions, **later.functions},
            solved_functions={**self.solved_functions, **later.solved_functions},
            edit_problem=later.edit_problem or self.edit_problem,
            extra_load=later.extra_load or self.extra_load,
            edit_function=later.edit_function or self.edit_function,
            edit_conditions=later.edit_conditions or self.edit_conditions,
            figures=later.figures or self.figures,
            brackets_kept=later.brackets_kept or self.brackets_kept,
        )


class ChangeOverrides(Overrides):
    """Puts a change into the work on one sheet, and notes what the method finds."""

    def __init__(self, sheet: BeamWorksheet, change: Change, sample: Sample) -> None:
        self._sheet = sheet
        self._change = change
        self._sample = sample
        self.order: dict[Name, int] = {}  # in which the values and the functions were found
        self.functions: dict[FunctionName, Piece] = {}

    def override_value(self, name: Name, value: Scalar) -> Scalar:
        self.order.setdefault(name, len(self.order))
        if name in self._change.values:
            return substitute(self._change.values[name], self._sample)
        if self._change.figures:
            return Fraction(f"{float(evaluate(value)):.{self._change.figures - 1}e}")
        return value

    def override_function(self, piece: Piece) -> Piece:
        self.order.setdefault(piece.name, len(self.order))
        change = self._change
        # Once there is a load function, V and M are its integrals, and have the extra load already.
        is_from_the_loads = piece.name.quantity == "load" or LOAD_FUNCTION not in self.functions
        if change.extra_load and is_from_the_loads:
            extra_terms = self._terms_from(change.extra_load(self._sheet), piece)
            piece = replace(piece, series=piece.series.plus(*extra_terms))
        if change.edit_function:
            piece = change.edit_function(piece)
        piece = with_student_function(self._sheet, piece, in_numbers(change.functions, self._sample))
        self.functions[piece.name] = piece
        return piece

    def override_conditions(self, conditions: list[Equation]) -> list[Equation]:
        if self._change.edit_conditions:
            return self._change.edit_conditions(self._sheet, conditions)
        return conditions

    def _terms_from(self, load: list[Term], piece: Piece) -> tuple[Term, ...]:
        """Give what more load adds to a function that is written straight from the loads."""
        quantity = piece.name.quantity
        if quantity in DISPLACEMENTS:
            return ()
        series = Series(tuple(load)).with_known(self._sheet.known)
        for _ in range(_INTEGRATIONS_OF_THE_LOAD[quantity]):
            series = series.integral()

        if quantity != "load":
            coordinate = piece.coordinate
            at_the_cut = series.opened(self._sheet.assumptions, coordinate.start)
            if coordinate.direction < 0:  # a piece to the right of its cut has on it all that one to the left has not
                at_the_cut = at_the_cut.plus(*without_brackets(series).scaled(-1).terms)
            series = at_the_cut.moved(coordinate.origin, coordinate.direction, X)
        return series.scaled(self._sheet.notation.sign(quantity)).terms


def without_brackets(series: Series) -> Series:
    """Turn each Macaulay bracket into a parenthesis, and drop the impulses."""
    return series.of(replace(term, bracket=False) for term in series.terms if term.power >= 0)


def in_numbers(functions: StudentFunctions, sample: Sample) -> StudentFunctions:
    """Put a sample's values for the symbols in a student's functions."""
    return {name: series.converted(lambda value: substitute(value, sample)) for name, series in functions.items()}


def with_student_function(sheet: BeamWorksheet, piece: Piece, functions: StudentFunctions) -> Piece:
    """Put the student's function in the place of one that a method has written, if they have given it."""
    for name, series in functions.items():
        if name.covers(piece.name) and not name.virtual_moment:
            terms = _written_like(piece, name, series, sheet).terms
            return replace(piece, series=Series(terms, piece.series.variable))
    return piece


def _written_like(piece: Piece, name: AnswerName, series: Series, sheet: BeamWorksheet) -> Series:
    """Write a student's function as the method has its piece: times EI, and in the piece's coordinate."""
    series = series.with_known(sheet.known)
    if piece.is_scaled and not name.times_ei:
        series = series.scaled(sheet.problem.rigidity.EI)
    if piece.name.label and not name.local:
        coordinate = piece.coordinate
        series = series.opened(sheet.assumptions, coordinate.start).moved(coordinate.origin, coordinate.direction, X)
        if name.quantity == "slope":
            series = series.scaled(coordinate.direction)
    return series
