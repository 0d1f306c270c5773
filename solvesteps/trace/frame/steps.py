"""The steps of a truss or a frame."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Name, Var
from solvesteps.model.frame import Member
from solvesteps.model.frame_geometry import Axis, Ends, Vector
from solvesteps.model.frame_loads import DistributedLoad, FrameLoad, Misfit, TemperatureChange
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.trace.frame.names import EffectKind, InternalForce, SystemRole
from solvesteps.trace.steps import Line, Piece, Step, Work

INTERNAL: tuple[InternalForce, ...] = ("axial", "shear", "moment")
FrameTopic: TypeAlias = Literal[
    "structure", "real", "numbers", "movement",
    # With redundants
    "redundants", "released", "unit", "flexibility", "with redundants", "least work", "compatibility", "final",
]  # fmt: skip


@dataclass(frozen=True)
class FrameStage(Step):
    """The start of a part of the solution. The topic `movement` has the `request` that it answers."""

    kind = "stage"
    topic: FrameTopic
    request: FrameRequest | None = None


class UnknownForce(NamedTuple):
    """A `link` acts on a member's end where it is pinned or cut, and its opposite acts on the joint."""

    kind: Literal["reaction", "bar", "link"]
    joint: str = ""
    axis: Axis = "y"
    member: Ends | None = None


@dataclass(frozen=True)
class FrameAction:
    """A force of some `size` along a unit vector, or a couple if it has a `turn`, which is +1 for counter-clockwise."""

    size: Expr
    at: Vector
    toward: Vector = (ZERO, ZERO)
    turn: int = 0
    source: Literal["load", "resultant", "reaction", "bar", "link"] = "load"


@dataclass(frozen=True)
class Body:
    """The whole structure, a pin at which only bars meet, or a `part`: bending members that are rigidly joined."""

    kind: Literal["whole", "joint", "part"]
    joints: tuple[str, ...] = ()
    members: tuple[Ends, ...] = ()


@dataclass(frozen=True)
class MemberSegment:
    """Its coordinate is zero at the `origin`. Positive M stretches its right side if `fibre` is +1, else its left."""

    number: int
    member: Member
    origin: str
    direction: Vector
    fibre: int
    low: Scalar
    high: Scalar

    @property
    def variable(self) -> Var:
        return Var(f"x@{self.number}")

    def local(self, from_start: Scalar) -> Scalar:
        """The coordinate of a place along the member, and the other way about."""
        return from_start if self.origin == self.member.ends.start else self.member.length - from_start


@dataclass(frozen=True)
class Incline:
    member: Member
    run: Scalar
    rise: Scalar
    length: Line
    cosine: Line
    sine: Line


@dataclass(frozen=True)
class Geometry(Step):
    """The members that are neither level nor plumb, and each stiffness that is a product of numbers."""

    kind = "geometry"
    inclines: tuple[Incline, ...]
    stiffnesses: tuple[tuple[tuple[Ends, ...], Line], ...]

    def works(self) -> Iterator[Work]:
        yield from ((line,) for each in self.inclines for line in (each.length, each.cosine, each.sine))
        yield from ((line,) for _, line in self.stiffnesses)


@dataclass(frozen=True)
class Stability(Step):
    """`links` are the forces in hinges, and `loops` the closed rings of rigid joints, each with three unknowns."""

    kind = "stability"
    reactions: int
    bars: int
    links: int
    loops: int
    pins: int
    parts: int
    degree: int


@dataclass(frozen=True)
class Redundants(Step):
    kind = "redundants"
    redundants: tuple[Name, ...]
    unknowns: tuple[UnknownForce, ...]
    real: tuple[Name, ...]  # their names in the real structure


@dataclass(frozen=True)
class Loadcase(Step):
    """The start of the statics of one system. `redundants` are the values that it gives them."""

    kind = "loadcase"
    role: SystemRole
    loads: tuple[FrameLoad, ...]
    redundants: tuple[tuple[UnknownForce, Scalar], ...]
    actions: tuple[FrameAction, ...]  # on the whole structure
    number: int = 0  # of the redundant whose unit value it is
    probe: FrameLoad | None = None  # the unit load, or Castigliano's `variable` one, which later gets its `value`
    variable: Name | None = None
    value: Scalar = ZERO


@dataclass(frozen=True)
class FrameResultant(Step):
    """The resultant of a distributed load or of one triangle of it, with its distance from the member's start."""

    kind = "lump"
    load: DistributedLoad
    shape: Literal["uniform", "triangular", "half"]
    force: Line
    place: Line


@dataclass(frozen=True)
class ZeroForce(Step):
    """At a joint, the bars are `alone`, or all else there lies on one line."""

    kind = "zero_force"
    joint: str
    alone: bool
    actions: tuple[FrameAction, ...]
    members: tuple[Ends, ...]
    lines: Work

    def works(self) -> Iterator[Work]:
        return ((line,) for line in self.lines)


@dataclass(frozen=True)
class Balance(Step):
    """One equation of a free body. One that is a `check` has no unknown left."""

    kind = "balance"
    body: Body
    actions: tuple[FrameAction, ...]
    axis: Axis
    about: str = ""
    check: bool = False
    work: Work = ()


@dataclass(frozen=True)
class Forces(Step):
    """Reactions and forces in bars and hinges, as statics has found them, or else `added` up from other systems."""

    kind = "forces"
    role: SystemRole
    unknowns: tuple[UnknownForce, ...]
    lines: Work
    added: bool = False

    def works(self) -> Iterator[Work]:
        return ((line,) for line in self.lines)


@dataclass(frozen=True)
class MemberSegments(Step):
    kind = "stretches"
    stretches: tuple[MemberSegment, ...]


@dataclass(frozen=True)
class MemberCut(Step):
    """The piece behind a cut, with an equation and a function for each of `INTERNAL`."""

    kind = "member_cut"
    role: SystemRole
    stretch: MemberSegment
    behind: tuple[Ends, ...]
    actions: tuple[FrameAction, ...]
    spreads: tuple[DistributedLoad, ...]  # those that the cut passes through
    rates: Work
    equations: tuple[Work, ...]
    pieces: tuple[Piece, ...]

    def works(self) -> Iterator[Work]:
        return iter((*((line,) for line in self.rates), *self.equations))


@dataclass(frozen=True)
class Share:
    """What a bar or a stretch adds. `weight` is n, v or m, or Castigliano's derivative of the `general` function.

    `sources` are the names under which the page has already given the weight and the real function.
    """

    member: Member
    stretch: MemberSegment | None
    weight: Series
    real: Series
    general: Series | None
    sources: tuple[Expr | None, Expr | None]
    length: Scalar
    stiffness: Scalar
    factor: Scalar
    line: Line
    integral: Line | None = None
    shapes: str = ""  # the product-integral formula used, if any
    strain: TemperatureChange | Misfit | None = None


@dataclass(frozen=True)
class Effect:
    kind: EffectKind
    shares: tuple[Share, ...]
    total: Line


@dataclass(frozen=True)
class WorkSum(Step):
    """A displacement that was `asked`, a `gap` or a `flexibility` of the released structure, or one that is zero.

    That is by `least work`, or by the `stretching` of members where a `combination` of redundants bends none.
    """

    kind = "work_sum"
    purpose: Literal["asked", "gap", "flexibility", "least work", "stretching"]
    numbers: tuple[int, ...]  # of the redundants that give the weight and the real forces
    effects: tuple[Effect, ...]
    total: Line
    variable: Name | None = None
    value: Scalar | None = None
    combination: Expr | None = None

    def works(self) -> Iterator[Work]:
        for effect in self.effects:
            yield from ((line,) for each in effect.shares for line in (each.integral, each.line) if line)
            yield (effect.total,)
        yield (self.total,)


@dataclass(frozen=True)
class Compatibility(Step):
    kind = "compatibility"
    statement: Line
    work: Work = ()


@dataclass(frozen=True)
class Movement(Step):
    """From the displacement in the `sense` of its load to that with the notation's sign."""

    kind = "movement"
    request: FrameRequest
    sense: int
    line: Line


FrameOnlyStep: TypeAlias = (
    FrameStage
    | Geometry
    | Stability
    | Redundants
    | Loadcase
    | FrameResultant
    | ZeroForce
    | Balance
    | Forces
    | MemberSegments
    | MemberCut
    | WorkSum
    | Compatibility
    | Movement
)
