"""The steps of the methods that do not integrate the beam's equation. Slopes and deflections in them are times EI."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Name
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.beam import BeamProblem, Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.steps import Line, Piece, Step, Work

Purpose = Literal["asked", "condition", "compatibility", "general", "part"]


@dataclass(frozen=True)
class Release(Step):
    """The redundants become loads on a determinate beam."""

    kind = "release"
    redundants: tuple[Name, ...]
    degree: int
    released: BeamProblem


@dataclass(frozen=True)
class DisplacementGoal(Step):
    """The start of the work for one displacement. At a `general` x, it holds anywhere in `stretch`."""

    kind = "aim"
    quantity: Quantity
    at: Scalar
    side: int
    purpose: Purpose
    stretch: Coordinate | None = None
    assumptions: Assumptions | None = None
    beyond: Scalar = ZERO  # where x is taken to be, while the work is done


@dataclass(frozen=True)
class Displacement(Step):
    """`line` is positive in the `sense` (up or counter-clockwise, or against that), and `result` in the notation's."""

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
    """What was found at a general x, as a function. With no `found`, it is the derivative of the deflection."""

    kind = "derived"
    piece: Piece
    found: Name | None
    sign: int = 1


@dataclass(frozen=True)
class MomentFunction(Step):
    kind = "moment"
    piece: Piece


@dataclass(frozen=True)
class AreaShape:
    """A rectangle, triangle or spandrel of the diagram: one `term` of M, over the stretch's multiple of EI."""

    term: Series
    ratio: Scalar
    start: Scalar
    end: Scalar
    height: Line
    area: Line
    centroid: Line

    @property
    def degree(self) -> int:
        return self.term.terms[0].power


@dataclass(frozen=True)
class Areas(Step):
    kind = "areas"
    start: Scalar
    end: Scalar
    by_parts: bool
    shapes: tuple[AreaShape, ...]
    again: bool = False  # the page already has every one of them

    def works(self) -> Iterator[Work]:
        return ((line,) for each in self.shapes for line in (each.height, each.area, each.centroid))


@dataclass(frozen=True)
class Theorem(Step):
    """The angle between the tangents at two points, or how far `point` lies above the `tangent` at another."""

    kind = "theorem"
    which: Literal["angle", "deviation"]
    point: Scalar
    tangent: Scalar
    line: Line


@dataclass(frozen=True)
class Tangent(Step):
    """The reference tangent of one rigid part, and why its direction is known. `other` is a second point used."""

    kind = "tangent"
    reason: Literal["fixed", "guided", "symmetry", "chord"]
    at: Scalar
    other: Scalar | None


@dataclass(frozen=True)
class SupportMovement(Step):
    """How far a spring or a settling support has moved."""

    kind = "yield"
    quantity: Quantity
    at: Scalar
    line: Line


@dataclass(frozen=True)
class Conjugate(Step):
    """Each conversion is a place, what the real beam has there, and what the conjugate beam has."""

    kind = "conjugate"
    conversions: tuple[tuple[Scalar, str, str], ...]
    beam: BeamProblem
    reactions: tuple[Name, ...]


@dataclass(frozen=True)
class UnitLoad(Step):
    """A unit load on the bare beam, or Castigliano's `variable` load among the real ones, later set to `value`."""

    kind = "probe"
    quantity: Quantity
    at: Scalar
    sense: int
    beam: BeamProblem
    reactions: tuple[Name, ...]
    variable: Name | None = None
    value: Scalar | None = None


@dataclass(frozen=True)
class Strip:
    """One stretch's integral. `general` is Castigliano's M with the variable load in it, and `weight` is m or ∂M/∂P."""

    coordinate: Coordinate
    moment: Series
    weight: Series
    ratio: Scalar
    general: Series | None
    shapes: str  # the product-integral formula used, if any
    line: Line | None  # none if the integrand is zero


@dataclass(frozen=True)
class Integrals(Step):
    kind = "integrals"
    strips: tuple[Strip, ...]
    variable: Name | None
    value: Scalar | None

    def works(self) -> Iterator[Work]:
        return ((each.line,) for each in self.strips if each.line)


@dataclass(frozen=True)
class TableSpan:
    """A beam of the table: its own x is zero at `origin`, and runs in the `direction`."""

    kind: str
    origin: Scalar
    direction: int
    length: Scalar

    @property
    def extent(self) -> Coordinate:
        """The part of the real beam that it covers, with the table's x as its coordinate."""
        far_end = self.origin + self.length * self.direction
        if self.direction > 0:
            return Coordinate(self.origin, far_end, self.origin, self.direction)
        return Coordinate(far_end, self.origin, self.origin, self.direction)


@dataclass(frozen=True)
class TableCase:
    """A case of the table on a span, in the table's signs. `source` is how its size follows from other loads."""

    number: int
    load: str
    size: Scalar
    reach: Scalar
    source: Line | None = None
    why: Literal["", "overhang", "hinge"] = ""


@dataclass(frozen=True)
class Splitting(Step):
    kind = "splitting"
    span: TableSpan
    cases: tuple[TableCase, ...]

    def works(self) -> Iterator[Work]:
        return ((each.source,) for each in self.cases if each.source)


@dataclass(frozen=True)
class CaseShare(Step):
    """One case's share: the table's `formula`, with the `values` of its letters."""

    kind = "standard"
    case: TableCase
    span: TableSpan
    formula: Expr
    values: tuple[tuple[str, Scalar], ...]
    line: Line
    first: bool
    quantity: Quantity
    at: Scalar


@dataclass(frozen=True)
class Station:
    """The `curvature` is M times EI over the local rigidity. The rough values are summed from zero at the left end."""

    at: Scalar
    moment: Scalar
    curvature: Scalar
    rough_slope: Scalar
    rough_deflection: Scalar
    slope: Scalar
    deflection: Scalar


@dataclass(frozen=True)
class Tabulation(Step):
    """Before the correction, or after it: `jumps` are the hinges' places with their unknowns."""

    kind = "tabulation"
    stations: tuple[Station, ...]
    intervals: int
    correction: Series | None = None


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
    """Each question's result by each method, in the notation's signs. None where a method gave no one value."""

    kind = "comparison"
    methods: tuple[Method, ...]
    rows: tuple[tuple[BeamRequest, tuple[Scalar | None, ...]], ...]


DisplacementStep: TypeAlias = (
    Release
    | DisplacementGoal
    | Displacement
    | Derived
    | MomentFunction
    | Areas
    | Theorem
    | Tangent
    | SupportMovement
    | Conjugate
    | UnitLoad
    | Integrals
    | Splitting
    | CaseShare
    | Tabulation
    | Accuracy
    | Comparison
)
