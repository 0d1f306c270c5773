"""A whole trace: the steps, and what they found."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import degrees
from typing import Any, Generic, Literal, TypeVar

from solvesteps.algebra.cases import Bound
from solvesteps.algebra.factored import Arrangement
from solvesteps.algebra.numeric import Sample, evaluate
from solvesteps.algebra.order import Order
from solvesteps.algebra.scalars import ZERO, Scalar
from solvesteps.algebra.series import Series
from solvesteps.algebra.written import Name
from solvesteps.notation import Notation
from solvesteps.problem.model import (
    FORCE,
    INTENSITY,
    LENGTH,
    MOMENT,
    PURE,
    Dimension,
    Problem,
    Quantity,
    Question,
    Stated,
)
from solvesteps.problem.structures.model import Ask, Structure
from solvesteps.trace.displacements import Probe, Release, stand_in
from solvesteps.trace.steps import Piece, Step
from solvesteps.trace.structures import Loadcase, Redundants, Stretch, Unknown

P = TypeVar("P", bound=Stated)
DIMENSIONS = {"load": INTENSITY, "shear": FORCE, "moment": MOMENT, "slope": PURE, "deflection": LENGTH}


@dataclass(frozen=True)
class Outcome:
    """A value, with the answers' signs and any `values` put in, where it occurs and when it holds."""

    value: Scalar
    at: Scalar = ZERO
    side: int = 0
    bounds: tuple[Bound, ...] = ()
    order: Order | None = None  # of its case


@dataclass(frozen=True)
class Finding:
    """An answer. `outcomes` has one entry a case, or one a point of inflection; a function has `pieces` instead."""

    key: str
    kind: Literal["reaction", "value", "max", "function", "inflection", "unknown"]
    quantity: Quantity
    dimension: Dimension
    outcomes: tuple[Outcome, ...] = ()
    pieces: tuple[Piece, ...] = ()
    name: Name | None = None
    question: Question | None = None
    approximate: bool = False
    reference: Outcome | None = None  # the exact result that an approximate one is set beside
    ask: Ask | None = None  # of a truss or a frame


@dataclass(frozen=True)
class Record(Generic[P]):
    problem: P
    method: str
    notation: Notation
    order: Order  # with the value that `solve_for` found
    arrangement: Arrangement
    steps: tuple[Step, ...]
    names: Mapping[Name, Scalar]
    findings: tuple[Finding, ...]

    @property
    def redundants(self) -> list[Name]:
        found = (name for step in self.steps if isinstance(step, Release | Redundants) for name in step.redundants)
        return list({stand_in(name): name for name in found}.values())


@dataclass(frozen=True)
class StructureTrace(Record[Structure]):
    worked: Structure  # the problem, or the same with its values put in first
    stretches: tuple[Stretch, ...]
    functions: Mapping[tuple[int, str], Series]  # the real N, V and M of each stretch, in the notation's signs
    forces: Mapping[Unknown, Scalar]


@dataclass(frozen=True)
class Trace(Record[Problem]):
    curves: Mapping[Quantity, tuple[Piece, ...]]  # shear and moment always; slope and deflection if they were found
    stations: tuple[Scalar, ...]  # the ends of the stretches

    @property
    def bends(self) -> bool:
        """Whether the solution is concerned with the curve, and not just with statics."""
        return "slope" in self.curves or any(finding.approximate for finding in self.findings)


@dataclass(frozen=True)
class Checks:
    """What the verification of a trace came to."""

    lines: int
    steepest_slope: float | None  # in radians, where it is a number

    @property
    def is_too_steep(self) -> bool:
        """For small-deflection theory: past 4.7°, v″ is 1 % off the true curvature."""
        return degrees(self.steepest_slope or 0) > 4.7


def stand_in_values(trace: Record[Any], sample: Sample) -> dict[str, Fraction]:
    """The redundants have their final values. A variable load may have any."""
    found = {stand_in(name): evaluate(trace.names[name], sample) for name in trace.redundants}
    variables = (step.variable for step in trace.steps if isinstance(step, Probe | Loadcase) and step.variable)
    return found | {stand_in(name): Fraction(137, 101) for name in variables}
