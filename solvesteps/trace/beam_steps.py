"""The kinds of step. Each holds its lines as they are written, and no sentence: the wording is in the templates."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Literal

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import NOTHING, Call, Expr, Name, Num, times
from solvesteps.algebra.roots.case_split import Bound
from solvesteps.algebra.roots.closed_form import SolvedFactor
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.beam import Coordinate, Segment, Support
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.model.frame_requests import FrameRequest

EI = Name("EI", unit=(1, 2))


@dataclass(frozen=True)
class Line:
    """Expressions that are all equal. One that is used again has a number."""

    sides: tuple[Expr, ...]
    number: int | None = None
    factor: Scalar = ONE  # what the line before was multiplied by

    @property
    def result(self) -> Scalar:
        last = self.sides[-1]
        assert isinstance(last, Num)
        return last.exact


Work = tuple[Line, ...]  # each line follows from the one before


@dataclass(frozen=True)
class Piece:
    """A function over one coordinate's stretch, in the notation's signs. Slopes and deflections are times EI.

    A slope is the derivative in the piece's own coordinate.
    """

    name: Name
    coordinate: Coordinate
    series: Series
    number: int | None = None

    @property
    def is_scaled(self) -> bool:
        return self.name.role in ("curvature", "slope", "deflection")

    def call(self, argument: Expr | None = None, side: int = 0) -> Call:
        return Call(self.name, argument or self.series.variable, side)

    def head(self, argument: Expr | None = None, side: int = 0) -> Expr:
        """What the series equals."""
        return times(EI, self.call(argument, side)) if self.is_scaled else self.call(argument, side)


@dataclass(frozen=True)
class Step:
    kind: ClassVar[str]

    def works(self) -> Iterator[Work]:
        for part in vars(self).values():
            if isinstance(part, Line):
                yield (part,)
            elif isinstance(part, tuple) and part and isinstance(part[0], Line):
                yield part


@dataclass(frozen=True)
class Stage(Step):
    """The start of a part of the solution."""

    kind = "stage"
    topic: str
    request: BeamRequest | None = None
    frame_request: FrameRequest | None = None  # of a truss or a frame


@dataclass(frozen=True)
class Determinacy(Step):
    kind = "determinacy"
    reactions: tuple[Name, ...]
    hinges: int
    degree: int


@dataclass(frozen=True)
class Resultant(Step):
    """A distributed load's size (a magnitude, acting `up` or not) and its place.

    A curved load whose net force is zero has a `couple` instead of a place. `of` tells a part of a trapezoid.
    """

    kind = "resultant"
    shape: Literal["uniform", "triangular", "curved"]
    of: Literal["", "trapezoid"]
    start: Scalar
    end: Scalar
    up: bool
    force: Line
    place: Line | None
    couple: Line | None = None


@dataclass(frozen=True)
class Equilibrium(Step):
    """Moments `about` a point, or else vertical forces; of the whole beam, or of the `part` to one side of a hinge."""

    kind = "equilibrium"
    about: Scalar | None
    part: int
    work: Work = ()


@dataclass(frozen=True)
class LoadInBrackets(Step):
    """How a distributed load is written in brackets. `ramp` is its rate of growth, if it has one."""

    kind = "onset"
    shape: Literal["uniform", "triangular", "trapezoidal", "curved"]
    start: Scalar
    end: Scalar
    up: bool
    height: Scalar
    end_height: Scalar
    rising: bool  # the ramp adds to the load, in the direction `up`
    ramp: Line | None
    cancelled: bool


@dataclass(frozen=True)
class Loading(Step):
    kind = "loading"
    piece: Piece
    terms: Series  # load by load, before like terms are added
    at_right_end: bool  # something acts there, and was left out
    ends_excluded: bool  # what acts at the ends goes into the end conditions


@dataclass(frozen=True)
class Coordinates(Step):
    kind = "coordinates"
    coordinates: tuple[Coordinate, ...]
    chosen: bool


@dataclass(frozen=True)
class Cut(Step):
    """The free body behind a cut anywhere in a stretch. The coordinate grows towards the cut."""

    kind = "cut"
    label: str
    coordinate: Coordinate
    rates: Work  # how fast each sloping load on the cut grows
    forces: Work
    moments: Work
    pieces: tuple[Piece, ...]
    resultants: tuple[Resultant, ...]  # of the loads that lie wholly on the piece
    curved: bool


@dataclass(frozen=True)
class SectionCut(Step):
    """The free body behind a cut at one place, or just to one `side` of it."""

    kind = "section"
    at: Scalar
    side: int
    coordinate: Coordinate
    rates: Work
    forces: Work
    moments: Work
    resultants: tuple[Resultant, ...]


@dataclass(frozen=True)
class RigidityStep(Step):
    """The second moment of a section, EI, and for a segment its ratio to the beam's EI."""

    kind = "rigidity"
    segment: Segment | None
    shape: str | None
    inertia: Line | None
    rigidity: Line | None
    ratio: Line | None = None


@dataclass(frozen=True)
class Restatement(Step):
    """The bending moment beyond a step in rigidity, in powers of the distance from that step."""

    kind = "restatement"
    coordinate: Coordinate
    change: Line
    line: Line


@dataclass(frozen=True)
class Curvature(Step):
    """EI times the curvature: the bending moment, over the stretch's multiple of EI."""

    kind = "curvature"
    piece: Piece
    line: Line


@dataclass(frozen=True)
class Integration(Step):
    """`piece` is the integral of `sign` times the `source`, with any constant and any jumps at hinges."""

    kind = "integration"
    source: Name
    sign: int
    piece: Piece
    constant: Name | None
    jumps: tuple[Name, ...] = ()


@dataclass(frozen=True)
class Count(Step):
    kind = "count"
    unknowns: tuple[Name, ...]
    equilibrium: int
    conditions: int


@dataclass(frozen=True)
class Condition(Step):
    """A boundary or continuity condition, and what it becomes in the equations that it cites."""

    kind = "condition"
    reason: Literal["held", "settled", "level", "spring", "turning", "joined", "smooth", "shear", "moment", "hinge"]
    at: Scalar
    support: Support | None
    statement: Line
    cites: tuple[int, ...]
    opposed: bool = False  # the coordinates on its two sides run opposite ways
    work: Work = ()


@dataclass(frozen=True)
class Elimination(Step):
    """Equation `cites` is rearranged for an unknown (`isolate`), has equation `using` put in, or has values put in."""

    kind = "elimination"
    action: Literal["isolate", "replace", "evaluate"]
    unknown: Name
    cites: int
    using: int | None
    work: Work


@dataclass(frozen=True)
class CoupledSystem(Step):
    """The solution of too many coupled equations to eliminate on a page."""

    kind = "system"
    cites: tuple[int, ...]
    solution: Work


@dataclass(frozen=True)
class Recovery(Step):
    """A reaction at an end, from the shear or the moment there."""

    kind = "recovery"
    support: Support
    cites: int | None
    line: Line


@dataclass(frozen=True)
class Curve(Step):
    """A function with its unknowns, or with the problem's `numbers`, put in."""

    kind = "curve"
    piece: Piece
    cites: int | None
    numbers: bool


@dataclass(frozen=True)
class Formula(Step):
    """A function that was asked for, in its final form."""

    kind = "formula"
    quantity: Quantity
    coordinate: Coordinate
    line: Line


@dataclass(frozen=True)
class Numbers(Step):
    """Results with the values of their symbols put in."""

    kind = "numbers"
    results: Work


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
    """The equation `head = 0` on one stretch. `line` opens the brackets and multiplies out, and `factored` factors.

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
        return self.reason in ("in its stretch", "admissible")


@dataclass(frozen=True)
class Candidate:
    """A place where a maximum may lie, or a stretch (`until`) over which the function is constant."""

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
    kind = "inflections"
    crossings: tuple[Crossing, ...]
    places: Work


@dataclass(frozen=True)
class Unanswered(Step):
    """A maximum that only the default `find` asked for, and that cannot be given in symbols."""

    kind = "unanswered"
    request: BeamRequest
