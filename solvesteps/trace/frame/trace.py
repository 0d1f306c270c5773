"""The whole trace of a truss or a frame."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.frame import FrameProblem
from solvesteps.trace.findings import FrameFinding
from solvesteps.trace.frame.steps import FrameOnlyStep, Loadcase, MemberSegment, Redundants, UnknownForce
from solvesteps.trace.names import placeholder
from solvesteps.trace.steps import CommonStep
from solvesteps.trace.trace import Trace

# The audit and the page match on this, so mypy lists the places that must handle a new kind of step.
FrameStep: TypeAlias = CommonStep | FrameOnlyStep


@dataclass(frozen=True)
class FrameTrace(Trace[FrameProblem]):
    """Everything that was worked out for a truss or a frame."""

    steps: tuple[FrameStep, ...]
    findings: tuple[FrameFinding, ...]
    worked: FrameProblem  # the problem, or the same with its values put in first
    stretches: tuple[MemberSegment, ...]
    functions: Mapping[tuple[int, str], Series]  # the real N, V and M of each stretch, in the notation's signs
    forces: Mapping[UnknownForce, Scalar]

    @property
    def redundants(self) -> list[Name]:
        names = (name for step in self.steps if isinstance(step, Redundants) for name in step.redundants)
        return list({placeholder(name): name for name in names}.values())

    @property
    def variable_loads(self) -> list[Name]:
        return [step.variable for step in self.steps if isinstance(step, Loadcase) and step.variable]
