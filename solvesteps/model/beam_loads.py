"""The loads on a beam. Forces and intensities are positive up, and couples counter-clockwise."""

from dataclasses import dataclass
from typing import TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar


@dataclass(frozen=True)
class PointLoad:
    at: Scalar
    force: Scalar


@dataclass(frozen=True)
class Couple:
    at: Scalar
    moment: Scalar
    side: int = 0  # on a hinge: −1 if it turns the part to the left, +1 the part to the right


@dataclass(frozen=True)
class LinearLoad:
    """A uniform, triangular or trapezoidal load, with start < end."""

    start: Scalar
    end: Scalar
    at_start: Scalar
    at_end: Scalar


@dataclass(frozen=True)
class CurvedLoad:
    """A load whose intensity is an expression in the symbol x, other than a straight line; start < end."""

    start: Scalar
    end: Scalar
    intensity: Scalar
    line: int | None = None


BeamLoad: TypeAlias = PointLoad | Couple | LinearLoad | CurvedLoad
LineLoad = LinearLoad | CurvedLoad
