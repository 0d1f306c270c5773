"""The steps of a truss or a frame that statics alone gives: its geometry, its free bodies and its cuts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions.tree import Expr, Name, Var
from solvesteps.model.frame import Member
from solvesteps.model.frame_geometry import Axis, Ends, Vector
from solvesteps.model.frame_loads import DistributedLoad, FrameLoad
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.trace.frame.names import InternalForce, SystemRole
from solvesteps.trace.steps import Line, Piece, Step, Work

INTERNAL: tuple[InternalForce, ...] = ("axial", "shear", "moment")
FrameTopic: TypeAlias = Literal[
    "structure", "real", "numbers", "movement",
    # With redundants
    "redundants", "released", "unit", "flexibility", "with redundants", "least work", "compatibility", "final",
    "symmetry",
]  # fmt: skip
ResultantShape: TypeAlias = Literal["uniform", "triangular", "half"]  # a `half` is one triangle of a trapezoid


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

    def axis_of(self, force: InternalForce) -> Vector:
        """Give the direction of the coordinate for the axial force, and that to its left for the shear."""
        cosine, sine = self.direction
        return (cosine, sine) if force == "axial" else (-sine, cosine)

    def positive_way(self, force: InternalForce) -> Vector:
        """Give the way in which forces are summed to find N or V: right or up, unless the member slopes."""
        x, y = self.axis_of(force)
        if x and y:
            return x, y
        return (ONE, ZERO) if x else (ZERO, ONE)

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
    skips_reactions: bool = False  # every cut keeps a free end, so the page does not find them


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

    @property
    def gives_a_reaction(self) -> bool:
        """Whether it is solved for a reaction, alone or together with other equations."""
        reactions = [action.size for action in self.actions if action.source == "reaction"]
        last = self.work[-1]
        return not self.check and (bool(reactions) if last.number else last.sides[0] in reactions)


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


StaticsStep: TypeAlias = (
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
)
