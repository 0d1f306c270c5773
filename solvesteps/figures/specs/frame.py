"""What a figure of a truss or a frame shows.

A point or a direction is a complex number, x + iy with y up, in any one unit. Labels are as in `specs/beam.py`.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

BarState: TypeAlias = Literal["", "tension", "compression", "zero", "cut"]
StateLetter: TypeAlias = Literal["", "T", "C"]


@dataclass(frozen=True)
class JointSpec:
    """A joint and its name."""

    at: complex
    name: str
    pinned: bool = False  # drawn as a hinge


class SlopeSpec(NamedTuple):
    """The labels of the three sides of a slope triangle, or else of the acute `angle` with the horizontal."""

    run: str = ""
    rise: str = ""
    length: str = ""
    angle: str = ""


class ReleasedEnds(NamedTuple):
    """Whether a bending member is pinned just short of each of its ends."""

    start: bool
    end: bool


NO_RELEASE = ReleasedEnds(start=False, end=False)


@dataclass(frozen=True)
class MemberSpec:
    """A straight member: a pin-ended bar, or one that bends."""

    start: complex
    end: complex
    bar: bool = False
    released: ReleasedEnds = NO_RELEASE
    label: str = ""  # its force, its own stiffness or its change of temperature
    state: BarState = ""  # a redundant bar is `cut`
    state_letter: StateLetter = ""  # written after the label, unless the truss is too crowded for it
    fibre: int = 0  # a dashed line on its right (+1) or left (−1), seen from the start: positive M stretches that side
    slope: SlopeSpec | None = None  # of several members with one slope, only one is marked

    @property
    def full_label(self) -> str:
        """Its label, with any (T) or (C)."""
        if self.state_letter:
            return rf"{self.label}\ \mathrm{{({self.state_letter})}}"
        return self.label

    @property
    def ends(self) -> tuple[complex, complex]:
        """Its start and its end."""
        return self.start, self.end

    @property
    def length(self) -> float:
        """The distance between its ends."""
        return abs(self.end - self.start)


@dataclass(frozen=True)
class FrameSupportSpec:
    """A support. The drawing chooses the side on which the ground lies."""

    at: complex
    type: Literal["pin", "roller", "fixed"]
    holds: Literal["x", "y"] = "y"  # the one axis that a roller holds


@dataclass(frozen=True)
class FrameForceSpec:
    """A force at a point. The drawing chooses whether it pushes or pulls; a resultant is dashed."""

    at: complex
    toward: complex
    label: str
    role: Literal["load", "reaction", "resultant"] = "load"
    slope: SlopeSpec | None = None
    in_bar: bool = False  # the force of a bar, which is best drawn pulling


@dataclass(frozen=True)
class FrameCoupleSpec:
    """A couple at a point."""

    at: complex
    counter_clockwise: bool
    label: str


class EndSizes(NamedTuple):
    """The intensity of a distributed load at each of its ends."""

    start: float
    end: float


class EndLabels(NamedTuple):
    """The label at each end of a distributed load. A uniform load has only the first."""

    start: str
    end: str


@dataclass(frozen=True)
class FrameDistributedLoadSpec:
    """A load on a member between two points, at any angle to it, or along it. A negative size is against `toward`."""

    start: complex
    end: complex
    toward: complex
    sizes: EndSizes
    labels: EndLabels


@dataclass(frozen=True)
class FrameDimensionSpec:
    """A dimension along `x` or `y` outside the structure, or one along a `member`.

    Or else a `coordinate`: an arrow beside a member, from its origin.
    """

    start: complex
    end: complex
    label: str
    kind: Literal["x", "y", "member", "coordinate"]


class CutLabels(NamedTuple):
    """The labels of N, V and M on a cut face."""

    axial: str
    shear: str
    moment: str


@dataclass(frozen=True)
class FrameCutSpec:
    """The face that ends a piece, with its actions in their positive senses. The axial force points `outward`."""

    at: complex
    outward: complex
    shear_toward: complex
    counter_clockwise: bool
    labels: CutLabels


@dataclass(frozen=True)
class FrameSpec:
    """A sketch, a free body, a diagram of forces or a cut piece."""

    joints: tuple[JointSpec, ...]
    members: tuple[MemberSpec, ...]
    supports: tuple[FrameSupportSpec, ...] = ()
    forces: tuple[FrameForceSpec, ...] = ()
    couples: tuple[FrameCoupleSpec, ...] = ()
    distributed_loads: tuple[FrameDistributedLoadSpec, ...] = ()
    dimensions: tuple[FrameDimensionSpec, ...] = ()
    cut: FrameCutSpec | None = None  # it ends the last of the members


class TitledFreeBody(NamedTuple):
    """One of several free bodies in a figure."""

    scene: FrameSpec
    title: str


@dataclass(frozen=True)
class FreeBodyRowsSpec:
    """Free bodies of parts or of cut pieces, in rows."""

    free_bodies: tuple[TitledFreeBody, ...]


class JointArrow(NamedTuple):
    """A force on the free body of a joint."""

    toward: complex
    label: str
    slope: SlopeSpec | None = None


@dataclass(frozen=True)
class JointFreeBodySpec:
    """The free body of a joint. Each bar pulls away from it, and each of the other `forces` points its own way."""

    name: str
    bars: tuple[JointArrow, ...]
    forces: tuple[JointArrow, ...]


@dataclass(frozen=True)
class JointFreeBodiesSpec:
    """Free bodies of joints, in rows."""

    free_bodies: tuple[JointFreeBodySpec, ...]


class MemberGraphPoint(NamedTuple):
    """A point of a member's diagram."""

    place: float
    value: float


class MemberMarkSpec(NamedTuple):
    """A key value on a member's diagram."""

    place: float
    value: float
    label: str


@dataclass(frozen=True)
class MemberDiagramSpec:
    """A diagram on one member. A place is a fraction of the way from its start, and a value is drawn to its left."""

    start: complex
    end: complex
    curve: tuple[MemberGraphPoint, ...]  # a jump is two points at one place
    marks: tuple[MemberMarkSpec, ...]


class DisplacedPoint(NamedTuple):
    """A point of a member as it was built, and how far it moves."""

    at: complex
    displacement: complex


@dataclass(frozen=True)
class FramePanelSpec:
    """The bare structure under one kind of diagram, all to one scale, or under its deflected shape."""

    title: str
    diagrams: tuple[MemberDiagramSpec, ...] = ()
    deflected_shape: tuple[tuple[DisplacedPoint, ...], ...] = ()  # the points of each member
    movements: tuple[JointSpec, ...] = ()  # a joint's displacement or rotation, in place of its name


@dataclass(frozen=True)
class FramePanelsSpec:
    """Several panels of one structure, side by side."""

    structure: FrameSpec  # only its joints, members and supports are drawn
    panels: tuple[FramePanelSpec, ...]


FrameFigureSpec: TypeAlias = FrameSpec | FreeBodyRowsSpec | JointFreeBodiesSpec | FramePanelsSpec
