"""The whole trace of a beam."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.beam import BeamProblem
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.answers import AnswerStep
from solvesteps.trace.beam.displacements import DisplacementStep, Release, UnitLoad
from solvesteps.trace.beam.integration import IntegrationStep
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.beam.statics import StaticsStep
from solvesteps.trace.findings import BeamFinding
from solvesteps.trace.names import placeholder
from solvesteps.trace.steps import CommonStep, Piece
from solvesteps.trace.trace import Trace

# The audit and the page match on this, so mypy lists the places that must handle a new kind of step.
BeamStep: TypeAlias = CommonStep | BeamStage | StaticsStep | IntegrationStep | DisplacementStep | AnswerStep


@dataclass(frozen=True)
class BeamTrace(Trace[BeamProblem]):
    """Everything that was worked out for a beam."""

    steps: tuple[BeamStep, ...]
    findings: tuple[BeamFinding, ...]
    curves: Mapping[Quantity, tuple[Piece, ...]]  # shear and moment always; slope and deflection if they were found
    stations: tuple[Scalar, ...]  # the ends of the stretches

    @property
    def bends(self) -> bool:
        """Whether the solution is concerned with the curve, and not just with statics."""
        return "slope" in self.curves or any(finding.approximate for finding in self.findings)

    @property
    def redundants(self) -> list[Name]:
        names = (name for step in self.steps if isinstance(step, Release) for name in step.redundants)
        return list({placeholder(name): name for name in names}.values())

    @property
    def variable_loads(self) -> list[Name]:
        return [step.variable for step in self.steps if isinstance(step, UnitLoad) and step.variable]
