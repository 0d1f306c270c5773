"""A beam problem as it was understood: exact, in working units, and with one sign convention.

Positions run from the left end. Forces and intensities are positive up, couples counter-clockwise.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.algebra.order import Order
from solvesteps.algebra.scalars import ZERO, Scalar, symbol
from solvesteps.notation import Notation


class Dimension(NamedTuple):
    """Powers of force and of length."""

    force: int
    length: int


PURE, LENGTH, FORCE = Dimension(0, 0), Dimension(0, 1), Dimension(1, 0)
MOMENT, INTENSITY, MODULUS = Dimension(1, 1), Dimension(1, -1), Dimension(1, -2)
AREA, INERTIA, RIGIDITY = Dimension(0, 2), Dimension(0, 4), Dimension(1, 2)

PLAIN_RIGIDITY = symbol("E") * symbol("I")  # where the file gives none

Unit: TypeAlias = tuple[tuple[str, int], ...]  # standard names with their powers: (("kN", 1), ("m", -1))
Quantity: TypeAlias = Literal["load", "shear", "moment", "slope", "deflection"]
SupportType: TypeAlias = Literal["pin", "roller", "fixed", "guided", "spring"]


@dataclass(frozen=True)
class Units:
    """The working units, by their standard names."""

    force: str
    length: str
    deflection: str
    deflection_scale: Fraction  # deflection units in one unit of length


@dataclass(frozen=True)
class Conversion:
    """A number that was typed in other units than the working ones: number·unit is `value` in working units."""

    number: Scalar
    unit: Unit
    value: Scalar
    dimension: Dimension


@dataclass(frozen=True)
class Support:
    name: str
    type: SupportType
    at: Scalar
    k: Scalar | None = None
    k_rotation: Scalar | None = None
    settlement: Scalar = ZERO  # positive down; under a spring, it is the spring's base that settles

    @property
    def resists_force(self) -> bool:
        return self.type in ("pin", "roller", "fixed") or self.k is not None

    @property
    def resists_moment(self) -> bool:
        return self.type in ("fixed", "guided") or self.k_rotation is not None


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


Load: TypeAlias = PointLoad | Couple | LinearLoad | CurvedLoad


@dataclass(frozen=True)
class Section:
    shape: Literal["rectangle", "circle", "tube", "i-beam"]
    sizes: Mapping[str, Scalar]  # by the keys of the problem file


@dataclass(frozen=True)
class Rigidity:
    """`E` and `I` are None where only their product was given. What was not given is the symbol E or I."""

    EI: Scalar
    E: Scalar | None = None
    I: Scalar | None = None
    section: Section | None = None


@dataclass(frozen=True)
class Segment:
    """A stretch whose rigidity is not the beam's own."""

    start: Scalar
    end: Scalar
    rigidity: Rigidity


@dataclass(frozen=True)
class Coordinate:
    """It covers start < end, and its point is `origin + direction * coordinate` from the left end."""

    start: Scalar
    end: Scalar
    origin: Scalar = ZERO
    direction: int = 1

    def local(self, position: Scalar) -> Scalar:
        return (position - self.origin) * self.direction

    def position(self, local: Scalar) -> Scalar:
        return self.origin + local * self.direction


@dataclass(frozen=True)
class Question:
    """One `find` phrase. `reaction` asks for one support's force (`shear`) or `moment`, and only in `solve_for`."""

    key: str  # the phrase as the file has it
    kind: Literal["reactions", "reaction", "function", "value", "max", "inflection"]
    quantity: Quantity = "deflection"
    at: Scalar = ZERO
    place: str = ""  # `at` as the file has it
    side: int = 0  # −1 for "left of", +1 for "right of"
    between: tuple[Scalar, Scalar] | None = None  # in rising order
    sense: int = 0  # +1 for "max upward", −1 for "max downward"
    line: int | None = None


@dataclass(frozen=True)
class SolveFor:
    """`symbol` is fixed by `left = factor * right`, or by `left = right` for a plain quantity.

    `magnitude` says that `left` is compared without its sign, as a `max …` is with a limit.
    """

    symbol: str
    left: Question
    right: Question | Scalar
    factor: Scalar
    magnitude: bool
    line: int | None = None
    typed: str = ""  # the right side, if it is a quantity


@dataclass(frozen=True, kw_only=True)
class Stated:
    """What a beam, a truss and a frame all have."""

    order: Order  # the facts that the positions imply, those of `assume`, and the `values`
    assumed: tuple[tuple[Scalar, Scalar], ...] = ()  # `assume`, each as (smaller, larger)
    units: Units | None = None
    conversions: tuple[Conversion, ...] = ()  # each once, in the file's order
    dimensions: Mapping[str, Dimension] = field(default_factory=dict)  # of the symbols, where it can be told
    decimal: bool = True  # its lengths are numbers, or a decimal was typed beside a symbol
    default_find: bool = False  # the file has no `find`
    method: str = "auto"
    more_methods: tuple[str, ...] = ()  # if `method` is a list
    integrals: str = "direct"
    notation: Notation = field(default_factory=Notation)
    title: str | None = None
    statement: str | None = None
    file: str | None = None
    lines: Mapping[str, int] = field(default_factory=dict)  # of the top-level keys


@dataclass(frozen=True)
class Problem(Stated):
    """A beam. The order of all its positions follows from `order`, and positions that coincide are equal (`==`)."""

    length: Scalar
    rigidity: Rigidity
    supports: tuple[Support, ...]  # from left to right, at most one to a position
    loads: tuple[Load, ...]  # in the file's order
    find: tuple[Question, ...]
    hinges: tuple[Scalar, ...] = ()  # from left to right, never at an end
    segments: tuple[Segment, ...] = ()  # from left to right, with no overlap
    points: Mapping[str, Scalar] = field(default_factory=dict)  # every name, supports too
    coordinates: tuple[Coordinate, ...] = ()  # as the file numbers them; they tile the beam, if there are any
    solve_for: SolveFor | None = None
    redundants: tuple[tuple[str, bool], ...] = ()  # each a support's name, and whether it is its couple
    stations: int = 20
    taper: Rigidity | None = None  # with x in it; `rigidity` is then its value at the stiffer end
