"""The steps that answer a beam's `find` and `solve_for`: values, roots, maxima and inflections."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import NOTHING, Expr, Var
from solvesteps.algebra.roots.case_split import Bound
from solvesteps.algebra.roots.closed_form import SolvedFactor
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import DisplayUnit, Quantity
from solvesteps.trace.steps import Line, Piece, Step, Work

# A value is asked for; is in a condition; is a candidate for a maximum, or a minor one that is only tabulated;
# is a peak of a diagram; or is wanted for the sake of its mirror image.
EvaluationPurpose: TypeAlias = Literal["asked", "condition", "candidate", "minor", "peak", "image"]


@dataclass(frozen=True)
class Formula(Step):
    """A function that was asked for, in its final form."""

    kind = "formula"
    quantity: Quantity
    coordinate: Coordinate
    line: Line
    repeats: bool = False  # the page has given it in this form already
    opens: int | None = None  # the equation whose brackets were opened to give it


@dataclass(frozen=True)
class Value(Step):
    """A function at a point. `result` divides by EI and puts any values in; a `minor` one is only tabulated."""

    kind = "value"
    quantity: Quantity
    at: Scalar
    side: int
    piece: Piece
    purpose: EvaluationPurpose
    line: Line
    result: Line | None


@dataclass(frozen=True)
class TabulatedValue:
    """One row of a `ValueTable`. `line` is the working, which is at the `image` of its place if it has one."""

    at: Scalar
    side: int
    line: Line
    answer: Scalar  # in the notation's sign, with any values put in
    kept: int = 0  # the side of its cut on which the free body lies
    image: Scalar | None = None


@dataclass(frozen=True)
class ValueTable(Step):
    """Many values of one kind: from the equations that it `cites`, or else each from a cut."""

    kind = "values"
    quantity: Quantity
    rows: tuple[TabulatedValue, ...]
    cites: tuple[int, ...]
    rates: Work = ()  # how fast each sloping load on a cut grows

    def works(self) -> Iterator[Work]:
        for line in (*self.rates, *(row.line for row in self.rows)):
            yield (line,)


class Ordinate(NamedTuple):
    """A function just to the left and just to the right of a station. There is nothing beyond an end."""

    at: Scalar
    left: Scalar | None
    right: Scalar | None


@dataclass(frozen=True)
class Ordinates(Step):
    """The values at the ends of the segments from which a diagram is drawn, for each of its `quantities`."""

    kind = "ordinates"
    quantities: tuple[Quantity, ...]
    values: tuple[tuple[Ordinate, ...], ...]
    has_no_peak: bool = False  # the moment has none between the stations


@dataclass(frozen=True)
class SegmentTrend:
    """A function just inside the `first` and the `last` end of a segment, and what its sign does between them.

    One that `may turn` has the same sign at both ends, but is not shown to keep it.
    """

    start: Scalar
    end: Scalar
    first: Scalar
    last: Scalar
    verdict: Literal["positive", "negative", "zero", "changes sign", "may turn"]
    turns: bool = False  # it keeps its sign by moving away from zero, and then back
    cites: int | None = None
    backwards: Var | None = None  # its coordinate, if that runs to the left and so gives a slope the other sign

    @property
    def is_solved(self) -> bool:
        """Whether its equation has to be solved."""
        return self.verdict in ("changes sign", "may turn")


@dataclass(frozen=True)
class Trends(Step):
    """The segments in which a function can be zero. A slope is times EI, and for x from the left end.

    `growth` is +1 if the function never falls all along them, and −1 if it never rises.
    """

    kind = "trends"
    quantity: Quantity
    segments: tuple[SegmentTrend, ...]
    growth: int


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
    times_rigidity: bool = False  # both sides are EI times a displacement


@dataclass(frozen=True)
class SolvedUnknown(Step):
    """The value that `solve_for` finds. One found `by_trial` is followed by the steps that confirm it."""

    kind = "unknown"
    line: Line
    by_trial: bool
    bound: int = 0  # for a limit: +1 if it is the least value that will do, and −1 if it is the greatest


@dataclass(frozen=True)
class Sizing(Step):
    """The second moment that a condition needs, and the `size` of the section that has it, if a formula gives one.

    `needed` is in working units. `converted` and `size` are in the `unit` of the section. `formulas` gives I in
    the letters of the sizes, and then that rearranged.
    """

    kind = "sizing"
    needed: Line
    unit: DisplayUnit | None
    converted: Scalar
    formulas: Work
    size: Line | None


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
    reason: Literal["root", "end", "limit", "middle", "hinge", "corner", "flat"]
    until: Scalar | None = None
    call: Expr = NOTHING
    value: Scalar = ZERO


@dataclass(frozen=True)
class Maximum(Step):
    """The candidates compared. There are no `winners` if nothing moves in the direction asked.

    `images` are the places in the right half of a symmetric beam that mirror the winners.
    One that `is_recalled` was found for `solve_for`, and has no candidates.
    """

    kind = "maximum"
    request: BeamRequest
    candidates: tuple[Candidate, ...]
    winners: tuple[Candidate, ...]
    result: Line
    place: Work
    images: tuple[Candidate, ...] = ()
    is_recalled: bool = False


@dataclass(frozen=True)
class Crossing:
    """A place where the moment is zero or jumps, with its sign on each side."""

    at: Scalar
    left: int
    right: int
    jump: bool
    is_image: bool = False  # of one in the left half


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
    | ValueTable
    | Ordinates
    | Trends
    | Sizing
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
