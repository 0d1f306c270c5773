"""The steps of a truss or a frame."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Name, Var
from solvesteps.model.frame import Member
from solvesteps.model.frame_geometry import Axis, Ends, Vector
from solvesteps.model.frame_loads import DistributedLoad, FrameLoad, Misfit, TemperatureChange
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.trace.frame.names import EffectKind, InternalForce, StiffnessProduct, SystemRole
from solvesteps.trace.steps import Line, Piece, Step, Work

INTERNAL: tuple[InternalForce, ...] = ("axial", "shear", "moment")
FrameTopic: TypeAlias = Literal[
    "structure", "real", "numbers", "movement",
    # With redundants
    "redundants", "released", "unit", "flexibility", "with redundants", "least work", "compatibility", "final",
    "symmetry",
]  # fmt: skip
ResultantShape: TypeAlias = Literal["uniform", "triangular", "half"]  # a `half` is one triangle of a trapezoid
WorkPurpose: TypeAlias = Literal["asked", "gap", "flexibility", "least work", "stretching"]


@dataclass(frozen=True)
class FrameStage(Step):
    """The start of a part of the solution. The topic `movement` has the `request` that it answers."""

    kind = "stage"
    topic: FrameTopic
    request: FrameRequest | None = None


class UnknownForce(NamedTuple):
    """A reaction, the tension in a bar, or a link.

    A link acts on a member's end where it is pinned or cut, and its opposite acts on the joint.
    """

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
    """A length of a bending member, from `low` to `high`, along which N, V and M each have one formula."""

    number: int
    member: Member
    origin: str  # the joint at which the coordinate is zero
    direction: Vector  # of the coordinate
    fibre: int  # +1 if positive M stretches the side to the right of that direction, and −1 for the left
    low: Scalar
    high: Scalar

    @property
    def variable(self) -> Var:
        """The segment's own coordinate."""
        return Var(f"x@{self.number}")

    def local(self, from_start: Scalar) -> Scalar:
        """Turn a distance from the member's start into the coordinate there, or the other way about."""
        if self.origin == self.member.ends.start:
            return from_start
        return self.member.length - from_start


@dataclass(frozen=True)
class Incline:
    """A sloping member's triangle, and the cosine and sine of its acute angle with the horizontal."""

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
    stiffnesses: tuple[tuple[tuple[Ends, ...], Line], ...]  # each with the members that have it

    def works(self) -> Iterator[Work]:
        """Give the length, the cosine and the sine of each incline, and then the stiffnesses."""
        for incline in self.inclines:
            yield (incline.length,)
            yield (incline.cosine,)
            yield (incline.sine,)
        for _, line in self.stiffnesses:
            yield (line,)


@dataclass(frozen=True)
class Stability(Step):
    """The count of unknowns against equations, which gives the `degree` of indeterminacy."""

    kind = "stability"
    reactions: int
    bars: int
    links: int  # the forces in hinges
    loops: int  # the closed rings of rigid joints, each with three unknowns
    pins: int  # the bodies with two equations
    parts: int  # the bodies with three
    degree: int


@dataclass(frozen=True)
class Redundants(Step):
    """The choice of redundants: X₁, X₂ and so on, and the unknown force that each stands for."""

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
    unit_load: FrameLoad | None = None  # the unit load, or Castigliano's `variable` one, which later gets its `value`
    variable: Name | None = None
    value: Scalar = ZERO


@dataclass(frozen=True)
class FrameResultant(Step):
    """The resultant of a distributed load or of one triangle of it, with its distance from the member's start."""

    kind = "lump"
    load: DistributedLoad
    shape: ResultantShape
    force: Line
    place: Line


@dataclass(frozen=True)
class ZeroForce(Step):
    """Bars that are seen to carry nothing: they are `alone` at a joint, or all else there lies on one line."""

    kind = "zero_force"
    joint: str
    alone: bool
    actions: tuple[FrameAction, ...]
    members: tuple[Ends, ...]
    lines: Work

    def works(self) -> Iterator[Work]:
        """Give each line apart, since none follows from another."""
        return ((line,) for line in self.lines)


@dataclass(frozen=True)
class Balance(Step):
    """One equation of a free body. One that is a `check` has no unknown left."""

    kind = "balance"
    body: Body
    actions: tuple[FrameAction, ...]
    axis: Axis
    about: str = ""  # the joint, for a sum of moments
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
        """Give each force's line apart, since none follows from another."""
        return ((line,) for line in self.lines)


@dataclass(frozen=True)
class MemberSegments(Step):
    """The segments of all the bending members, with their coordinates."""

    kind = "stretches"
    segments: tuple[MemberSegment, ...]


@dataclass(frozen=True)
class MemberCut(Step):
    """The piece behind a cut, with an equation and a function for each of `INTERNAL`."""

    kind = "member_cut"
    role: SystemRole
    segment: MemberSegment
    behind: tuple[Ends, ...]  # the whole members that the piece has
    actions: tuple[FrameAction, ...]
    distributed_loads: tuple[DistributedLoad, ...]  # those that the cut passes through
    rates: Work  # how fast the intensity changes, for each of those that is not uniform
    equations: tuple[Work, ...]
    pieces: tuple[Piece, ...]

    def works(self) -> Iterator[Work]:
        """Give the rates, and then the equations."""
        for line in self.rates:
            yield (line,)
        yield from self.equations


@dataclass(frozen=True)
class Share:
    """What a bar or a segment adds to a sum of work.

    `weight` is n, v or m, or Castigliano's derivative of the `general` function.
    `sources` are the names under which the page has already given the weight and the real function.
    """

    member: Member
    segment: MemberSegment | None  # None for a bar
    weight: Series
    real: Series
    general: Series | None
    sources: tuple[Expr | None, Expr | None]
    length: Scalar
    stiffness: Scalar  # EI, AE or GA
    factor: Scalar  # the form factor for shear, and otherwise 1
    line: Line
    integral: Line | None = None
    shapes: str = ""  # the product-integral formula used, if any
    strain: TemperatureChange | Misfit | None = None
    product: Line | None = None  # in a truss: the share times the common stiffness, as its table has it
    copies: int = 1  # 2 if it stands for its mirror `image` too, which then has 0
    image: Ends | None = None


class CommonStiffness(NamedTuple):
    """What is kept outside a sum of work. A truss's E is per the unit that its areas were typed in."""

    letters: StiffnessProduct | Literal["E"] | None  # None if the members share nothing, and the value is 1
    value: Scalar


NOTHING_IN_COMMON = CommonStiffness(None, ONE)


@dataclass(frozen=True)
class Effect:
    """The part of a sum of work that has one cause, member by member."""

    kind: EffectKind
    shares: tuple[Share, ...]
    total: Line
    common: CommonStiffness = NOTHING_IN_COMMON
    summed: Line | None = None  # the total times the common stiffness; a temperature or a misfit has none
    by_member: bool = False  # each integral is worked out before the sum, and not in it


@dataclass(frozen=True)
class WorkSum(Step):
    """A sum of work over all the members, which gives one displacement.

    Its `purpose` is one of these:

        asked         a displacement that the problem asks for
        gap           Δᵢ₀, that of the released structure along a redundant, under the loads
        flexibility   fᵢⱼ, the same under a unit value of a redundant
        least work    ∂U/∂Xᵢ, which is zero
        stretching    that along a `combination` of redundants which bends no member; it is zero too
    """

    kind = "work_sum"
    purpose: WorkPurpose
    numbers: tuple[int, ...]  # of the redundants that give the weight and the real forces
    effects: tuple[Effect, ...]
    total: Line
    variable: Name | None = None  # the load by which the energy is differentiated, and then its value
    value: Scalar | None = None
    combination: Expr | None = None
    is_undivided: bool = False  # its common stiffness cancels from the equation that it goes into

    @property
    def contributing(self) -> list[Effect]:
        """The effects in which some member does work. If there is none, the first stands for them all."""
        working = [
            effect for effect in self.effects if any(share.integral or share.line.result for share in effect.shares)
        ]
        return working or [self.effects[0]]

    def name_of(self, effect: Effect) -> Expr:
        """Name an effect's subtotal, which is the total itself if no other effect contributes."""
        return effect.total.sides[0] if len(self.contributing) > 1 else self.total.sides[0]

    @property
    def multiplier(self) -> Scalar:
        """What the total is multiplied by in its equation."""
        return self.effects[0].common.value if self.is_undivided else ONE

    def works(self) -> Iterator[Work]:
        """Give the shares and the total of each effect, and then the whole sum."""
        for effect in self.effects:
            for share in effect.shares:
                if share.integral is not None:
                    yield (share.integral,)
                yield (share.product or share.line,)
            if effect.summed is not None:
                yield (effect.summed,)
            yield (effect.total,)
        yield (self.total,)


@dataclass(frozen=True)
class Compatibility(Step):
    """One equation for the redundants: its `statement` in names, and its `work` in numbers."""

    kind = "compatibility"
    statement: Line
    work: Work = ()


@dataclass(frozen=True)
class Movement(Step):
    """A joint's displacement or rotation, turned from the `sense` of its load into the notation's sign."""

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
