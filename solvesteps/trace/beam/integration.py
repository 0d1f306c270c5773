"""The steps from the bending moment to the elastic curve."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.beam import Coordinate, Segment, Support
from solvesteps.trace.names import FunctionName
from solvesteps.trace.steps import Line, Piece, Step, Work

ConditionReason: TypeAlias = Literal[
    "held", "settled", "level", "spring", "turning",  # at a support
    "joined", "smooth", "hinge",  # between segments
    "shear", "moment",  # at an end
    "symmetric", "antisymmetric", "half shear", "half moment",  # at the middle
]  # fmt: skip


@dataclass(frozen=True)
class RigidityStep(Step):
    """The second moment of a section, EI, and for a segment its ratio to the beam's EI."""

    kind = "rigidity"
    segment: Segment | None
    shape: str | None
    inertia: Line | None
    rigidity: Line | None
    ratio: Line | None = None


@dataclass(frozen=True)
class Restatement(Step):
    """The bending moment beyond a step in rigidity, in powers of the distance from that step."""

    kind = "restatement"
    coordinate: Coordinate
    change: Line
    line: Line


@dataclass(frozen=True)
class Curvature(Step):
    """EI times the curvature: the bending moment, over the segment's multiple of EI."""

    kind = "curvature"
    piece: Piece
    line: Line


@dataclass(frozen=True)
class Integration(Step):
    """`piece` is the integral of `sign` times the `source`, with any constant and any jumps at hinges."""

    kind = "integration"
    source: FunctionName
    sign: int
    piece: Piece
    constant: Name | None
    jumps: tuple[Name, ...] = ()


@dataclass(frozen=True)
class Condition(Step):
    """A boundary or continuity condition, and what it becomes in the equations that it cites."""

    kind = "condition"
    reason: ConditionReason
    at: Scalar
    support: Support | None
    statement: Line
    cites: tuple[int, ...]
    opposed: bool = False  # the coordinates on its two sides run opposite ways
    work: Work = ()


@dataclass(frozen=True)
class Recovery(Step):
    """A reaction at an end, from the shear or the moment there."""

    kind = "recovery"
    support: Support
    cites: int | None
    line: Line


@dataclass(frozen=True)
class Curve(Step):
    """A function with its unknowns, or with the problem's `numbers`, put in."""

    kind = "curve"
    piece: Piece
    cites: int | None
    numbers: bool


IntegrationStep: TypeAlias = RigidityStep | Restatement | Curvature | Integration | Condition | Recovery | Curve
