"""What every step is made of, and the steps that beams and frames share."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Literal, TypeAlias

from solvesteps.algebra.exact.rational_functions import ONE, Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Call, Expr, Name, Num, times
from solvesteps.model.beam import Coordinate
from solvesteps.model.methods import Method
from solvesteps.trace.beam.names import EI
from solvesteps.trace.names import FunctionName


@dataclass(frozen=True)
class Line:
    """Expressions that are all equal. One that is used again has a number."""

    sides: tuple[Expr, ...]
    number: int | None = None
    factor: Scalar = ONE  # what the line before was multiplied by

    @property
    def result(self) -> Scalar:
        """The value of the last side, which must be a `Num`."""
        last = self.sides[-1]
        assert isinstance(last, Num)
        return last.exact


Work = tuple[Line, ...]  # each line follows from the one before


@dataclass(frozen=True)
class Piece:
    """A function over one coordinate's segment, in the notation's signs. Slopes and deflections are times EI.

    A slope is the derivative in the piece's own coordinate.
    """

    name: FunctionName
    coordinate: Coordinate
    series: Series
    number: int | None = None

    @property
    def is_scaled(self) -> bool:
        """Whether the series is EI times the function."""
        return self.name.quantity in ("curvature", "slope", "deflection")

    def call(self, argument: Expr | None = None, side: int = 0) -> Call:
        """Write the function at a point, or else at its own variable."""
        return Call(self.name, argument or self.series.variable, side)

    def head(self, argument: Expr | None = None, side: int = 0) -> Expr:
        """What the series equals."""
        return times(EI, self.call(argument, side)) if self.is_scaled else self.call(argument, side)


@dataclass(frozen=True)
class Step:
    """One record of a solution. Its `kind` is its name in the JSON."""

    kind: ClassVar[str]

    def works(self) -> Iterator[Work]:
        """Give each run of lines in the step, in the order of its fields."""
        for part in vars(self).values():
            if isinstance(part, Line):
                yield (part,)
            elif isinstance(part, tuple) and part and isinstance(part[0], Line):
                yield part


@dataclass(frozen=True)
class MethodHeading(Step):
    """The start of one method's work, on a page that has several."""

    kind = "stage"
    method: Method


@dataclass(frozen=True)
class Count(Step):
    """The unknowns, against the number of equations of equilibrium and of conditions that fix them."""

    kind = "count"
    unknowns: tuple[Name, ...]
    equilibrium: int
    conditions: int


@dataclass(frozen=True)
class Elimination(Step):
    """Equation `cites` is rearranged for an unknown (`isolate`), has equation `using` put in, or has values put in."""

    kind = "elimination"
    action: Literal["isolate", "replace", "subtract", "evaluate"]
    unknown: Name
    cites: int
    using: int | None
    work: Work
    multiple: int = 1  # of the equation that is subtracted


@dataclass(frozen=True)
class CoupledSystem(Step):
    """The solution of too many coupled equations to eliminate on a page."""

    kind = "system"
    cites: tuple[int, ...]
    solution: Work


@dataclass(frozen=True)
class Numbers(Step):
    """Results with the values of their symbols put in."""

    kind = "numbers"
    results: Work


CommonStep: TypeAlias = MethodHeading | Count | Elimination | CoupledSystem | Numbers
