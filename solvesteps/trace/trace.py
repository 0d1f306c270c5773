"""A whole trace: the steps, and what they found."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import degrees
from typing import Any, Generic, Literal, TypeVar

from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.expressions.tree import Name
from solvesteps.algebra.roots.case_split import Bound
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Dimension, Quantity
from solvesteps.model.frame import FrameProblem
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.model.methods import Method
from solvesteps.model.notation import Notation
from solvesteps.model.problem import Problem
from solvesteps.trace.beam_steps import Piece, Step
from solvesteps.trace.displacement_steps import Release, UnitLoad, placeholder
from solvesteps.trace.frame_steps import Loadcase, MemberSegment, Redundants, UnknownForce

P = TypeVar("P", bound=Problem)


@dataclass(frozen=True)
class Outcome:
    """A value, with the answers' signs and any `values` put in, where it occurs and when it holds."""

    value: Scalar
    at: Scalar = ZERO
    side: int = 0
    bounds: tuple[Bound, ...] = ()
    assumptions: Assumptions | None = None  # of its case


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
    request: BeamRequest | None = None
    approximate: bool = False
    reference: Outcome | None = None  # the exact result that an approximate one is set beside
    frame_request: FrameRequest | None = None  # of a truss or a frame


@dataclass(frozen=True)
class Trace(Generic[P]):
    problem: P
    methods: tuple[Method, ...]  # in the order of the page
    notation: Notation
    assumptions: Assumptions  # with the value that `solve_for` found
    textbook_form: TextbookForm
    steps: tuple[Step, ...]
    names: Mapping[Name, Scalar]
    findings: tuple[Finding, ...]

    @property
    def redundants(self) -> list[Name]:
        found = (name for step in self.steps if isinstance(step, Release | Redundants) for name in step.redundants)
        return list({placeholder(name): name for name in found}.values())


@dataclass(frozen=True)
class FrameTrace(Trace[FrameProblem]):
    worked: FrameProblem  # the problem, or the same with its values put in first
    stretches: tuple[MemberSegment, ...]
    functions: Mapping[tuple[int, str], Series]  # the real N, V and M of each stretch, in the notation's signs
    forces: Mapping[UnknownForce, Scalar]


@dataclass(frozen=True)
class BeamTrace(Trace[BeamProblem]):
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


def placeholder_values(trace: Trace[Any], sample: Sample) -> dict[str, Fraction]:
    """The redundants have their final values. A variable load may have any."""
    found = {placeholder(name): evaluate(trace.names[name], sample) for name in trace.redundants}
    variables = (step.variable for step in trace.steps if isinstance(step, UnitLoad | Loadcase) and step.variable)
    return found | {placeholder(name): Fraction(137, 101) for name in variables}
