"""The dimensions of quantities, and the units that a problem is worked in."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar


class Dimension(NamedTuple):
    """Powers of force and of length."""

    force: int
    length: int


PURE, LENGTH, FORCE = Dimension(0, 0), Dimension(0, 1), Dimension(1, 0)
MOMENT, INTENSITY, MODULUS = Dimension(1, 1), Dimension(1, -1), Dimension(1, -2)
AREA, INERTIA, RIGIDITY = Dimension(0, 2), Dimension(0, 4), Dimension(1, 2)
Unit: TypeAlias = tuple[tuple[str, int], ...]  # standard names with their powers: (("kN", 1), ("m", -1))
Quantity: TypeAlias = Literal["load", "shear", "moment", "slope", "deflection"]


class DisplayUnit(NamedTuple):
    """A unit in which one kind of result is shown. `scale` is how many of it make one working unit."""

    name: str
    scale: Fraction


@dataclass(frozen=True)
class Units:
    """The working units, by their standard names."""

    force: str
    length: str
    deflection: str
    deflection_scale: Fraction  # deflection units in one unit of length
    slope: Literal["rad", "deg"] = "rad"
    size: DisplayUnit | None = None  # of a section, if the file states it
    stress: DisplayUnit | None = None  # likewise; it serves for the modulus too


@dataclass(frozen=True)
class Conversion:
    """A number that was typed in other units than the working ones: number·unit is `value` in working units."""

    number: Scalar
    unit: Unit
    value: Scalar
    dimension: Dimension


DIMENSIONS = {"load": INTENSITY, "shear": FORCE, "moment": MOMENT, "slope": PURE, "deflection": LENGTH}
