"""The loads on a truss or a frame. Couples are positive counter-clockwise."""

from dataclasses import dataclass
from typing import TypeAlias

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.model.frame_geometry import Ends, Vector


@dataclass(frozen=True)
class FrameForce:
    """A force at a `joint`, or else `at` a distance along a `member`. Its `stated_direction` is a word, or radians."""

    size: Scalar
    toward: Vector
    stated_direction: str | Scalar
    joint: str = ""
    member: Ends | None = None
    at: Scalar = ZERO


@dataclass(frozen=True)
class FrameCouple:
    """A couple at a `joint`, or else `at` a distance along a `member`."""

    moment: Scalar
    joint: str = ""
    member: Ends | None = None
    at: Scalar = ZERO


@dataclass(frozen=True)
class DistributedLoad:
    """Per unit of the member's length, between two distances from its start; start < end."""

    member: Ends
    start: Scalar
    end: Scalar
    at_start: Scalar
    at_end: Scalar
    toward: Vector
    stated_direction: str | Scalar


@dataclass(frozen=True)
class TemperatureChange:
    """`change` is in the `degree` that `alpha` is per: K, C or F, or none."""

    member: Ends
    change: Scalar
    alpha: Scalar
    degree: str


@dataclass(frozen=True)
class Misfit:
    """A member that was made too long by `excess`, or too short if that is negative."""

    member: Ends
    excess: Scalar


FrameLoad: TypeAlias = FrameForce | FrameCouple | DistributedLoad | TemperatureChange | Misfit
