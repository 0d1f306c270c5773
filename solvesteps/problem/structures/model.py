"""A plane truss or frame as it was understood. x is to the right, y is up, and couples are counter-clockwise."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.algebra.scalars import ZERO, Scalar
from solvesteps.problem.model import Stated

Vector: TypeAlias = tuple[Scalar, Scalar]
Axis: TypeAlias = Literal["x", "y", "turn"]


class Ends(NamedTuple):
    """A member is known by its joints, in the order in which the file names them."""

    start: str
    end: str

    @property
    def label(self) -> str:
        return f"{self.start}|{self.end}"

    def other(self, joint: str) -> str:
        return self.end if joint == self.start else self.start


@dataclass(frozen=True)
class Stiffness:
    """What was not given is a symbol. A factor is None where only a product with it was given."""

    EA: Scalar
    EI: Scalar
    E: Scalar | None
    A: Scalar | None
    I: Scalar | None
    G: Scalar
    GA: Scalar
    shear_factor: Scalar


@dataclass(frozen=True)
class Member:
    name: str  # as the answers spell it
    ends: Ends
    length: Scalar
    direction: Vector  # of unit length, from its start
    stiffness: Stiffness
    bar: bool = False
    released: tuple[str, ...] = ()  # the joints at which a bending member is pinned, hinges too


@dataclass(frozen=True)
class Support:
    joint: str
    type: Literal["pin", "roller", "fixed"]
    holds: tuple[Axis, ...]


@dataclass(frozen=True)
class Force:
    """At a `joint`, or else `at` a distance along a `member`. `way` is a direction's word, or its angle in radians."""

    size: Scalar
    toward: Vector
    way: str | Scalar
    joint: str = ""
    member: Ends | None = None
    at: Scalar = ZERO


@dataclass(frozen=True)
class Couple:
    moment: Scalar
    joint: str = ""
    member: Ends | None = None
    at: Scalar = ZERO


@dataclass(frozen=True)
class Spread:
    """Per unit of the member's length, between two distances from its start; start < end."""

    member: Ends
    start: Scalar
    end: Scalar
    at_start: Scalar
    at_end: Scalar
    toward: Vector
    way: str | Scalar


@dataclass(frozen=True)
class Heat:
    """`change` is in the `degree` that `alpha` is per: K, C or F, or none."""

    member: Ends
    change: Scalar
    alpha: Scalar
    degree: str


@dataclass(frozen=True)
class Misfit:
    member: Ends
    excess: Scalar


Load: TypeAlias = Force | Couple | Spread | Heat | Misfit


@dataclass(frozen=True)
class Ask:
    """One `find` phrase. A rotation at a hinge is that of one `member`."""

    key: str
    kind: Literal["reactions", "forces", "reaction", "force", "movement"]
    joint: str = ""
    axis: Axis = "y"
    member: Ends | None = None
    line: int | None = None


@dataclass(frozen=True)
class Structure(Stated):
    kind: Literal["truss", "frame"]
    joints: Mapping[str, Vector]
    members: Mapping[Ends, Member]
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]
    find: tuple[Ask, ...]
    effects: tuple[str, ...] = ("bending",)  # of bending members; a bar always stretches
    redundants: tuple[Ask, ...] = ()
