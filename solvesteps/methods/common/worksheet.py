"""The sheet that a method works on: the steps so far, and what they have established."""

from __future__ import annotations

from typing import TYPE_CHECKING, Generic, TypeVar

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Powers
from solvesteps.trace.beam_steps import Line, Piece, Step
from solvesteps.trace.trace import Finding, P

if TYPE_CHECKING:
    from solvesteps.methods.common.linear_equations import Equation

S = TypeVar("S", bound=Step)


class Worksheet(Generic[P]):
    def __init__(self, problem: P) -> None:
        self.problem, self.notation, self.assumptions = problem, problem.notation, problem.assumptions
        self.steps: list[Step] = []
        self.findings: list[Finding] = []
        self.known: dict[Name, Scalar] = {}  # the unknowns solved so far
        self.named: dict[Name, Scalar] = {}  # other quantities that the page names
        self.counts: dict[str, int] = {}  # of equations, constants and whatever else is numbered

    @property
    def textbook_form(self) -> TextbookForm:
        raise NotImplementedError

    def record(self, step: S) -> S:
        self.steps.append(step)
        return step

    def settle(self, name: Name, value: Scalar) -> Scalar:
        """The value that the work goes on with. This and the next two are where `check` puts in a student's own."""
        return value

    def define(self, piece: Piece) -> Piece:
        return piece

    def impose(self, conditions: list[Equation]) -> list[Equation]:
        return conditions

    def count(self, what: str) -> int:
        self.counts[what] = self.counts.get(what, 0) + 1
        return self.counts[what]

    def number(self) -> int:
        return self.count("equation")

    def line(self, role: str, label: str, unit: Powers, *working: Expr) -> Line:
        """Work something out and give it a name of its own."""
        name = Name(role, label, unit, self.count(f"{role} {label}") - 1)
        value = self.named[name] = self.settle(name, exact(working[-1]))
        return Line((name, *(each for each in working if not isinstance(each, Num)), Num(value, unit)))

    def has_values(self, value: Scalar) -> bool:
        return not symbols_in(value).isdisjoint(self.assumptions.values)

    def concluded(self, value: Scalar, unit: Powers) -> tuple[Expr, ...]:
        """A result, and where its symbols have values, the same with those written in, and what that comes to."""
        if not self.has_values(value):
            return (Num(value, unit),)
        final = self.assumptions.put_in(value)
        filled = self.textbook_form.filled(value, self.assumptions.values)
        numbers = any(not symbols_in(self.assumptions.values.get(name, value)) for name in symbols_in(value))
        return Num(value), *([] if isinstance(filled, tree.Group) else [filled]), Num(final, unit, numbers)
