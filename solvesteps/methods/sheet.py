"""The sheet that a method works on: the steps so far, and what they have established."""

from __future__ import annotations

from typing import TYPE_CHECKING, Generic, TypeVar

from solvesteps.algebra import written as w
from solvesteps.algebra.factored import Arrangement
from solvesteps.algebra.linear import exact
from solvesteps.algebra.scalars import Scalar, symbols_in
from solvesteps.algebra.written import Expr, Name, Num, Powers
from solvesteps.trace.record import Finding, P
from solvesteps.trace.steps import Line, Piece, Step

if TYPE_CHECKING:
    from solvesteps.methods.equations import Equation

S = TypeVar("S", bound=Step)


class Sheet(Generic[P]):
    def __init__(self, problem: P) -> None:
        self.problem, self.notation, self.order = problem, problem.notation, problem.order
        self.steps: list[Step] = []
        self.findings: list[Finding] = []
        self.known: dict[Name, Scalar] = {}  # the unknowns solved so far
        self.named: dict[Name, Scalar] = {}  # other quantities that the page names
        self.counts: dict[str, int] = {}  # of equations, constants and whatever else is numbered

    @property
    def arrangement(self) -> Arrangement:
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
        return not symbols_in(value).isdisjoint(self.order.values)

    def concluded(self, value: Scalar, unit: Powers) -> tuple[Expr, ...]:
        """A result, and where its symbols have values, the same with those written in, and what that comes to."""
        if not self.has_values(value):
            return (Num(value, unit),)
        final = self.order.put_in(value)
        filled = self.arrangement.filled(value, self.order.values)
        numbers = any(not symbols_in(self.order.values.get(name, value)) for name in symbols_in(value))
        return Num(value), *([] if isinstance(filled, w.Group) else [filled]), Num(final, unit, numbers)
