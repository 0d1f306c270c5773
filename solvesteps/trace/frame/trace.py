"""The whole trace of a truss or a frame."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.frame import FrameProblem
from solvesteps.trace.findings import FrameFinding
from solvesteps.trace.frame.shortcuts import FrameShortcut
from solvesteps.trace.frame.steps import Loadcase, MemberSegment, Redundants, StaticsStep, UnknownForce
from solvesteps.trace.frame.work_steps import WorkStep
from solvesteps.trace.names import placeholder
from solvesteps.trace.steps import CommonStep
from solvesteps.trace.trace import Trace

if TYPE_CHECKING:
    from solvesteps.trace.frame.figure_data import FrameFigureData

# The audit and the page match on this, so mypy lists the places that must handle a new kind of step.
FrameStep: TypeAlias = CommonStep | StaticsStep | WorkStep | FrameShortcut


@dataclass(frozen=True)
class FrameTrace(Trace[FrameProblem]):
    """Everything that was worked out for a truss or a frame."""

    steps: tuple[FrameStep, ...]
    findings: tuple[FrameFinding, ...]
    worked: FrameProblem  # the problem, or the same with its values put in first
    segments: tuple[MemberSegment, ...]
    functions: Mapping[tuple[int, str], Series]  # the real N, V and M of each segment, in the notation's signs
    forces: Mapping[UnknownForce, Scalar]
    # The pipeline sets this. It is handed the trace, so that a copy with other findings or functions plots its own.
    plotter: Callable[[FrameTrace], FrameFigureData] | None = None

    def figure_data(self) -> FrameFigureData:
        """Give the sample values, the diagrams and the deflected shape that the figures need."""
        if self.plotter is None:
            raise ValueError("Only a trace that has come through the pipeline can be drawn.")
        return self.plotter(self)

    @property
    def redundants(self) -> list[Name]:
        """Each redundant once, though several methods may find it."""
        choices = [step for step in self.steps if isinstance(step, Redundants)]
        by_placeholder = {placeholder(name): name for choice in choices for name in choice.redundants}
        return list(by_placeholder.values())

    @property
    def has_one_unit_system(self) -> bool:
        """Whether the only unit load is that of a single redundant, whose forces then need no number."""
        return len(self.redundants) == 1 and not any(request.kind == "movement" for request in self.problem.find)

    @property
    def opening_variable_case(self) -> Loadcase | None:
        """The first system, if it has Castigliano's load on it and so stands for the real one too."""
        first = next(step for step in self.steps if isinstance(step, Loadcase))
        return first if first.variable else None

    @property
    def variable_loads(self) -> list[Name]:
        """The loads by which Castigliano's theorem differentiates."""
        return [step.variable for step in self.steps if isinstance(step, Loadcase) and step.variable]
