"""The steps of the methods that do not integrate the beam's equation. Slopes and deflections in them are times EI."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Name
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.beam import BeamProblem, Coordinate, SupportType
from solvesteps.model.beam_loads import LinearLoad
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.beam.areas import Areas, NamedPoint, Tangent, TangentGeometry, Theorem
from solvesteps.trace.steps import Line, Piece, Step, Work

# Why a displacement is found: it is under `find`, in the condition of `solve_for`, at a redundant, at a general x,
# or needed as a part of another. For a maximum, a slope is found to `search` for the segment where it is zero, and a
# deflection at such a `level` point or at another `candidate`.
Purpose: TypeAlias = Literal["asked", "condition", "compatibility", "general", "part", "search", "level", "candidate"]

# What a real beam and its conjugate have at a place. Between the ends, a real support's type does not matter.
RealRestraint: TypeAlias = SupportType | Literal["free", "hinge", "support", "hinged support"]
ConjugateRestraint: TypeAlias = SupportType | Literal["free", "hinge"]

# The beams and the loads of superposition's table.
TableBeam: TypeAlias = Literal["cantilever", "simple", "propped", "fixed"]
TableLoad: TypeAlias = Literal["point", "couple", "uniform", "partial", "rising", "falling"]


@dataclass(frozen=True)
class Release(Step):
    """The redundants become loads on a determinate beam."""

    kind = "release"
    redundants: tuple[Name, ...]
    degree: int
    released: BeamProblem


@dataclass(frozen=True)
class DisplacementGoal(Step):
    """The start of the work for one displacement. At a `general` x, it holds anywhere in the segment `segment`."""

    kind = "aim"
    quantity: Quantity
    at: Scalar
    side: int
    purpose: Purpose
    segment: Coordinate | None = None
    assumptions: Assumptions | None = None
    beyond: Scalar = ZERO  # where x is taken to be, while the work is done


@dataclass(frozen=True)
class Displacement(Step):
    """A slope or a deflection at a point.

    `line` is EI times it, positive in the `sense`: up or counter-clockwise for +1. `result` is in the notation's sign.
    """

    kind = "displacement"
    quantity: Quantity
    at: Scalar
    side: int
    purpose: Purpose
    sense: int
    line: Line
    result: Line | None = None
    origin: Scalar | None = None  # the reference tangent's point, or the support whose rotation is used
    yielding: bool = False  # the supports' own movement is in it


@dataclass(frozen=True)
class Derived(Step):
    """What was found at a general x, as a function. With no `found`, it is the derivative of the deflection.

    A piece with no number is only set to zero, in the next step.
    """

    kind = "derived"
    piece: Piece
    found: Name | None
    sign: int = 1


@dataclass(frozen=True)
class LevelSegment(Step):
    """The segment in which a point of zero slope is sought, and why.

    The slope `changes sign` from EI times the `first` to EI times the `last`, in the notation's sign; or the segment
    runs between two `supports`; or it begins or ends where the slope is zero, and has `another` zero.
    """

    kind = "level segment"
    segment: Coordinate
    reason: Literal["changes sign", "supports", "another", "expected"]
    first: Line | None = None
    last: Line | None = None
    is_the_only_one: bool = False  # since the bending moment has one sign all along the beam


@dataclass(frozen=True)
class MomentFunction(Step):
    """M(x) for the whole beam, from which the M/EI diagram is drawn."""

    kind = "moment"
    piece: Piece


@dataclass(frozen=True)
class SupportMovement(Step):
    """How far a spring or a settling support has moved."""

    kind = "yield"
    quantity: Quantity
    at: Scalar
    line: Line


class SupportConversion(NamedTuple):
    """A place, what the real beam has there, and what the conjugate beam has."""

    at: Scalar
    real: RealRestraint
    conjugate: ConjugateRestraint


@dataclass(frozen=True)
class Conjugate(Step):
    """The conjugate beam, how its supports follow from the real ones, and its unknown reactions."""

    kind = "conjugate"
    conversions: tuple[SupportConversion, ...]
    beam: BeamProblem
    reactions: tuple[Name, ...]


@dataclass(frozen=True)
class TableSpan:
    """A beam of the table: its own x is zero at `origin`, and runs in the `direction`."""

    kind: TableBeam
    origin: Scalar
    direction: int
    length: Scalar
    ratio: Scalar = ONE  # its rigidity, over the beam's own

    @property
    def extent(self) -> Coordinate:
        """The part of the real beam that it covers, with the table's x as its coordinate."""
        far_end = self.origin + self.length * self.direction
        if self.direction > 0:
            return Coordinate(self.origin, far_end, self.origin, self.direction)
        return Coordinate(far_end, self.origin, self.origin, self.direction)


@dataclass(frozen=True)
class TableCase:
    """A case of the table on a span, in the table's signs. `source` is how its magnitude follows from other loads."""

    number: int
    load: TableLoad
    size: Scalar
    reach: Scalar  # the table's a: where the load acts, or where it ends
    source: Line | None = None
    why: Literal["", "overhang", "hinge", "step"] = ""
    sense: int = 1  # the page draws it the way that it acts, and puts in its size times this
    letters: tuple[tuple[str, Scalar], ...] = ()  # the table's letters that the page needs for it, with their values
    solved: Expr | None = None  # its magnitude with the redundants put in, once they are found


class CarriedLoad(NamedTuple):
    """A distributed load that starts inside a span. It is extended to the span's origin, and the excess taken off."""

    near: Scalar
    far: Scalar
    intensity: Scalar | None  # positive down, if it is uniform
    is_merged: bool  # its cases have been added to those of another load


@dataclass(frozen=True)
class Splitting(Step):
    """The loads on one span, as a sum of the table's cases.

    Each case has two `curves`, up to a and beyond it: EI times its deflection in L, a and x, for a size of 1.
    """

    kind = "splitting"
    span: TableSpan
    cases: tuple[TableCase, ...]
    curves: tuple[tuple[Scalar, Scalar], ...]
    length_letter: str  # the variable that stands for the span's length in the formulas
    carried_back: tuple[CarriedLoad, ...]
    distributed: tuple[LinearLoad, ...]  # as they are given, as far as they lie on the span

    def works(self) -> Iterator[Work]:
        """Give the working for each case whose size follows from other loads."""
        return ((case.source,) for case in self.cases if case.source)


@dataclass(frozen=True)
class CaseShare(Step):
    """One case's share of a displacement, or of a reaction: the table's `formula`, with the `values` of its letters."""

    kind = "standard"
    case: TableCase
    span: TableSpan
    formula: Expr
    values: tuple[tuple[str, Scalar], ...]
    line: Line
    quantity: Quantity  # a reaction's force is a shear, and its couple a moment
    at: Scalar
    is_past_the_load: bool = False  # on a cantilever, which is straight there


@dataclass(frozen=True)
class ReactionSum(Step):
    """A reaction of a beam that the table has, as the sum of its cases' shares and of any load on the support."""

    kind = "reaction sum"
    line: Line
    has_direct_load: bool


@dataclass(frozen=True)
class Station:
    """A row of the numerical method's table.

    The `curvature` is M times EI over the local rigidity. The rough values are summed from zero at the left end.
    """

    at: Scalar
    moment: Scalar
    curvature: Scalar
    rough_slope: Scalar
    rough_deflection: Scalar
    slope: Scalar
    deflection: Scalar


@dataclass(frozen=True)
class Tabulation(Step):
    """The numerical method's table as it is first summed, or with the `correction` that makes it meet the supports."""

    kind = "tabulation"
    stations: tuple[Station, ...]
    intervals: int
    correction: Series | None = None


@dataclass(frozen=True)
class Interpolation(Step):
    """The `place` between two stations at which the derivative of a `quantity` is zero, if it varies linearly."""

    kind = "interpolation"
    quantity: Quantity
    stations: tuple[Scalar, Scalar]
    derivatives: tuple[Scalar, Scalar]  # times EI, at those stations
    place: Line


@dataclass(frozen=True)
class Accuracy(Step):
    """An approximate result beside the exact one, or else beside those with two and four times the stations."""

    kind = "accuracy"
    request: BeamRequest
    value: Scalar
    exact: Scalar | None
    refined: tuple[Scalar, ...] = ()


@dataclass(frozen=True)
class Comparison(Step):
    """Each request's result by each method, in the notation's signs. None where a method gave no one value."""

    kind = "comparison"
    methods: tuple[Method, ...]
    rows: tuple[tuple[BeamRequest, tuple[Scalar | None, ...]], ...]


DisplacementStep: TypeAlias = (
    Release
    | DisplacementGoal
    | Displacement
    | Derived
    | LevelSegment
    | MomentFunction
    | Areas
    | Theorem
    | Tangent
    | TangentGeometry
    | NamedPoint
    | SupportMovement
    | Conjugate
    | Splitting
    | CaseShare
    | ReactionSum
    | Tabulation
    | Interpolation
    | Accuracy
    | Comparison
)
