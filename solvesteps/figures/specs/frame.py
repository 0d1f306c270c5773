"""What a figure of a truss or a frame shows.

A point or a direction is a complex number, x + iy with y up, in any one unit. Labels are as in `specs/beam.py`.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

BarState: TypeAlias = Literal["", "tension", "compression", "zero", "cut"]


@dataclass(frozen=True)
class JointSpec:
    """A joint and its name."""

    at: complex
    name: str
    pinned: bool = False  # drawn as a hinge


@dataclass(frozen=True)
class MemberSpec:
    """A straight member: a pin-ended bar, or one that bends."""

    start: complex
    end: complex
    bar: bool = False
    released: tuple[bool, bool] = (False, False)  # whether a bending member is pinned just short of its start, its end
    label: str = ""  # its force, its own stiffness or its change of temperature
    state: BarState = ""  # a redundant bar is `cut`
    fibre: int = 0  # a dashed line on its right (+1) or left (−1), seen from the start: positive M stretches that side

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


@dataclass(frozen=True)
class FrameCoupleSpec:
    """A couple at a point."""

    at: complex
    counter_clockwise: bool
    label: str


@dataclass(frozen=True)
class FrameDistributedLoadSpec:
    """A load on a member between two points, at any angle to it, or along it. A negative size is against `toward`."""

    start: complex
    end: complex
    toward: complex
    sizes: tuple[float, float]
    labels: tuple[str, str]  # of its ends; a uniform load has only the first


@dataclass(frozen=True)
class MeasureSpec:
    """A dimension along `x` or `y` outside the structure, or one along a `member`.

    Or else a `coordinate`: an arrow beside a member, from its origin.
    """

    start: complex
    end: complex
    label: str
    kind: Literal["x", "y", "member", "coordinate"]


@dataclass(frozen=True)
class FrameCutSpec:
    """The face that ends a piece, with its actions in their positive senses. The axial force points `outward`."""

    at: complex
    outward: complex
    shear_toward: complex
    counter_clockwise: bool
    labels: tuple[str, str, str]  # N, V and M


@dataclass(frozen=True)
class FrameSpec:
    """A sketch, a free body, a diagram of forces or a cut piece."""

    joints: tuple[JointSpec, ...]
    members: tuple[MemberSpec, ...]
    supports: tuple[FrameSupportSpec, ...] = ()
    forces: tuple[FrameForceSpec, ...] = ()
    couples: tuple[FrameCoupleSpec, ...] = ()
    spreads: tuple[FrameDistributedLoadSpec, ...] = ()
    measures: tuple[MeasureSpec, ...] = ()
    cut: FrameCutSpec | None = None


@dataclass(frozen=True)
class PinSpec:
    """The free body of a joint. Each bar pulls away from it, and each of the other `forces` points its own way."""

    name: str
    bars: tuple[tuple[complex, str], ...]  # (direction, label)
    forces: tuple[tuple[complex, str], ...]  # (direction, label)


@dataclass(frozen=True)
class PinsSpec:
    """Free bodies of joints, in rows."""

    pins: tuple[PinSpec, ...]


@dataclass(frozen=True)
class OrdinatesSpec:
    """A diagram on one member. A place is a fraction of the way from its start, and a value is drawn to its left."""

    start: complex
    end: complex
    curve: tuple[tuple[float, float], ...]  # (place, value); a jump is two points at one place
    marks: tuple[tuple[float, float, str], ...]  # (place, value, label)


@dataclass(frozen=True)
class FramePanelSpec:
    """The bare structure under one kind of diagram, all to one scale, or under its deflected shape."""

    title: str
    ordinates: tuple[OrdinatesSpec, ...] = ()
    moved: tuple[tuple[tuple[complex, complex], ...], ...] = ()  # each member's points, with their displacements


@dataclass(frozen=True)
class FramePanelsSpec:
    """Several panels of one structure, side by side."""

    structure: FrameSpec  # only its joints, members and supports are drawn
    panels: tuple[FramePanelSpec, ...]


FrameFigureSpec: TypeAlias = FrameSpec | PinsSpec | FramePanelsSpec
