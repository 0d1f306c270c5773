"""The steps that answer a beam's `find` and `solve_for`: values, roots, maxima and inflections."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import NOTHING, Expr
from solvesteps.algebra.roots.case_split import Bound
from solvesteps.algebra.roots.closed_form import SolvedFactor
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.steps import Line, Piece, Step, Work


@dataclass(frozen=True)
class Formula(Step):
    """A function that was asked for, in its final form."""

    kind = "formula"
    quantity: Quantity
    coordinate: Coordinate
    line: Line


@dataclass(frozen=True)
class Value(Step):
    """A function at a point. `result` divides by EI and puts any values in; a `minor` one is only tabulated."""

    kind = "value"
    quantity: Quantity
    at: Scalar
    side: int
    piece: Piece
    purpose: Literal["asked", "candidate", "minor", "condition"]
    line: Line
    result: Line | None
    in_decimals: Line | None = None  # the same sum, where it has surds that are hard to follow


@dataclass(frozen=True)
class CaseStart(Step):
    """The steps up to the next `Maximum` or `Inflections` hold within these bounds."""

    kind = "case"
    number: int
    bounds: tuple[Bound, ...]
    assumptions: Assumptions


@dataclass(frozen=True)
class Search(Step):
    """The equation `head = 0` on one segment. `line` opens the brackets and multiplies out, and `factored` factors.

    It is `flat` if it holds throughout, and `steady` if some factor was proved to keep its sign without being solved.
    """

    kind = "search"
    coordinate: Coordinate
    cites: int | None
    line: Line
    equation: Series
    factored: Expr | None
    outcome: Literal["roots", "flat", "constant", "steady", "numerical"]

    @property
    def opened(self) -> Expr:
        """The function with its brackets opened, before it is multiplied out."""
        return self.line.sides[1]


@dataclass(frozen=True)
class Requirement(Step):
    """The condition of `solve_for`, and the polynomial in the unknown that it comes to."""

    kind = "requirement"
    left: Expr
    right: Expr
    multiplier: Scalar  # that clears left − right of its denominators
    equation: Series
    factored: Expr | None


@dataclass(frozen=True)
class SolvedUnknown(Step):
    """The value that `solve_for` finds. One found `by_trial` is followed by the steps that confirm it."""

    kind = "unknown"
    line: Line
    by_trial: bool


@dataclass(frozen=True)
class Confirmation(Step):
    """The two sides of the condition, with the value found by trial."""

    kind = "confirmation"
    line: Line


@dataclass(frozen=True)
class Solving(Step):
    """How a factor of the equation before was solved. It is `used` if one of its roots was accepted."""

    kind = "solving"
    solved: SolvedFactor
    used: bool


@dataclass(frozen=True)
class Root(Step):
    """A root of the equation before, in that equation's variable, and its place from the left end."""

    kind = "root"
    real: Scalar
    imaginary: Scalar
    position: Scalar
    reason: Literal[
        "in its stretch",
        "not real",
        "off the beam",
        "outside its stretch",
        "admissible",
        "not positive",
        "against the assumptions",
    ]

    @property
    def accepted(self) -> bool:
        """Whether the root is kept."""
        return self.reason in ("in its stretch", "admissible")


@dataclass(frozen=True)
class Candidate:
    """A place where a maximum may lie, or a segment (`until`) over which the function is constant."""

    at: Scalar
    side: int
    reason: Literal["root", "end", "limit", "hinge", "corner", "flat"]
    until: Scalar | None = None
    call: Expr = NOTHING
    value: Scalar = ZERO


@dataclass(frozen=True)
class Maximum(Step):
    """The candidates compared. There are no `winners` if nothing moves in the direction asked."""

    kind = "maximum"
    request: BeamRequest
    candidates: tuple[Candidate, ...]
    winners: tuple[Candidate, ...]
    result: Line
    place: Work


@dataclass(frozen=True)
class Crossing:
    """A place where the moment is zero or jumps, with its sign on each side."""

    at: Scalar
    left: int
    right: int
    jump: bool


@dataclass(frozen=True)
class Inflections(Step):
    """The places where the moment might change sign, and the working for those where it does."""

    kind = "inflections"
    crossings: tuple[Crossing, ...]
    places: Work


@dataclass(frozen=True)
class Unanswered(Step):
    """A maximum that only the default `find` asked for, and that cannot be given in symbols."""

    kind = "unanswered"
    request: BeamRequest


AnswerStep: TypeAlias = (
    Formula
    | Value
    | CaseStart
    | Search
    | Requirement
    | SolvedUnknown
    | Confirmation
    | Solving
    | Root
    | Maximum
    | Inflections
    | Unanswered
)
