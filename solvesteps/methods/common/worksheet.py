"""The sheet that a method works on: the steps so far, and what they have established."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Generic, TypeVar

from solvesteps.algebra.exact.evaluation import approximate, is_long_surd
from solvesteps.algebra.exact.rational_functions import ONE, Scalar, from_terms, numerator_terms, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Powers
from solvesteps.methods.common.page import PageRecord
from solvesteps.trace.beam.numerical_scaling import NotAScaleError, scale_of
from solvesteps.trace.steps import Line, Piece, Step
from solvesteps.trace.trace import P

if TYPE_CHECKING:
    from solvesteps.methods.common.linear_equations import Equation

S = TypeVar("S", bound=Step)


class Worksheet(Generic[P]):
    """One beam or frame being worked on a page, with the unknowns that have been found for it."""

    def __init__(self, problem: P, page: PageRecord) -> None:
        self.problem = problem
        self.page = page
        self.notation = problem.notation
        self.assumptions = problem.assumptions
        self.may_subtract = False  # a pair of equations is otherwise solved by substitution, as `check` expects
        self.known: dict[Name, Scalar] = {}

    @property
    def textbook_form(self) -> TextbookForm:
        """How the page arranges a quantity in symbols."""
        raise NotImplementedError

    def record(self, step: S) -> S:
        """Put a step on the page, and return it."""
        self.page.steps.append(step)
        return step

    def settle(self, name: Name, value: Scalar) -> Scalar:
        """Give the value that the work goes on with: this one, unless `check` has put in a student's."""
        return self.page.overrides.override_value(name, value)

    def define(self, piece: Piece) -> Piece:
        """Give the function that the work goes on with, as `settle` does a value."""
        return self.page.overrides.override_function(piece)

    def impose(self, conditions: list[Equation]) -> list[Equation]:
        """Give the conditions that the work goes on with, as `settle` does a value."""
        return self.page.overrides.override_conditions(conditions)

    def number(self) -> int:
        """Give the next equation's number."""
        return self.page.count("equation")

    def line(self, name: Name, *working: Expr) -> Line:
        """Work something out under a name. If the page has used that name before, the two are kept apart."""
        name = replace(name, system=self.page.count(name) - 1)
        value = self.settle(name, exact_value(working[-1]))
        self.page.named[name] = value
        shown = [form for form in working if not isinstance(form, Num)]
        return Line((name, *shown, Num(value, name.unit)))

    def has_values(self, value: Scalar) -> bool:
        """Tell whether the problem's `values` give any symbol of a quantity a value."""
        return not symbols_in(value).isdisjoint(self.assumptions.values)

    def concluded(self, value: Scalar, unit: Powers) -> tuple[Expr, ...]:
        """Write a result. Where its symbols have values, add the same with those put in, and what that comes to."""
        if not self.has_values(value):
            return (Num(value, unit),)
        values = self.assumptions.values
        final = self.assumptions.put_in(value)
        filled = self.filled(value)
        gets_a_number = any(name in values and not symbols_in(values[name]) for name in symbols_in(value))

        sides: list[Expr] = [Num(value)]
        if not isinstance(filled, tree.Group):  # a lone value in parentheses would say nothing
            sides.append(filled)
        sides.append(Num(final, unit, decimal=gets_a_number))
        return tuple(sides)

    def filled(self, value: Scalar, *, is_rounded: bool = False) -> Expr:
        """Write a quantity with the values in place of its symbols. A long surd has been rounded by then."""
        values = self.assumptions.values
        if is_long_surd(value) or is_rounded:
            with suppress(NotAScaleError):
                scale = scale_of(approximate(value))
                above, below = (self.textbook_form.filled(part, values) for part in _above_and_below(scale))
                return tree.over(tree.Product((Num(value / scale, decimal=True), above)), below)
        return self.textbook_form.filled(value, values)


def _above_and_below(scale: Scalar) -> tuple[Scalar, Scalar]:
    """Part a product of powers into the numerator and the denominator of a fraction."""
    (monomial,) = numerator_terms(scale)
    above = from_terms({tuple((atom, power) for atom, power in monomial if power > 0): ONE})
    return above, above / scale
