"""The whole trace of a beam."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

from solvesteps.algebra.exact.evaluation import Sample
from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.beam import BeamProblem
from solvesteps.model.dimensions import Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.beam.answers import AnswerStep
from solvesteps.trace.beam.conjugate import ConjugateStep
from solvesteps.trace.beam.displacements import DisplacementStep, ReactionSum, Release
from solvesteps.trace.beam.energy import EnergyStep, VariableLoad
from solvesteps.trace.beam.integration import IntegrationStep
from solvesteps.trace.beam.shortcuts import ShortcutStep, Symmetry
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.beam.statics import Determinacy, StaticsStep
from solvesteps.trace.findings import BeamFinding
from solvesteps.trace.names import VariableLoadName, placeholder
from solvesteps.trace.steps import CommonStep, Piece
from solvesteps.trace.trace import Trace

if TYPE_CHECKING:
    from solvesteps.trace.beam.figure_data import BeamFigureData

# The audit and the page match on this, so mypy lists the places that must handle a new kind of step.
BeamStep: TypeAlias = (
    CommonStep
    | BeamStage
    | StaticsStep
    | IntegrationStep
    | DisplacementStep
    | AnswerStep
    | ShortcutStep
    | ConjugateStep
    | EnergyStep
)


@dataclass(frozen=True)
class BeamTrace(Trace[BeamProblem]):
    """Everything that was worked out for a beam."""

    steps: tuple[BeamStep, ...]
    findings: tuple[BeamFinding, ...]
    curves: Mapping[Quantity, tuple[Piece, ...]]  # shear and moment always; slope and deflection if they were found
    stations: tuple[Scalar, ...]  # the ends of the segments
    # The pipeline sets this. It is handed the trace, so that a copy with other findings or curves plots its own.
    plotter: Callable[[BeamTrace, Sample], BeamFigureData] | None = None

    def figure_data(self, sample: Sample) -> BeamFigureData:
        """Give the curves that the figures need, at these values of the symbols.

        The caller chooses the sample, since a problem sheet is drawn without the value that `solve_for` found.
        """
        if self.plotter is None:
            raise ValueError("Only a trace that has come through the pipeline can be drawn.")
        return self.plotter(self, sample)

    @property
    def bends(self) -> bool:
        """Whether the solution is concerned with the curve, and not just with statics."""
        return "slope" in self.curves or any(finding.approximate for finding in self.findings)

    @property
    def symmetry(self) -> Symmetry | None:
        """The symmetry that the solution uses, if it uses one."""
        return next((step for step in self.steps if isinstance(step, Symmetry)), None)

    @property
    def spares_reactions(self) -> bool:
        """Whether it is a superposition that finds no reactions, other than any redundants."""
        finds_them = any(isinstance(step, Determinacy | ReactionSum) for step in self.steps)
        return self.methods == (Method.SUPERPOSITION,) and not finds_them

    @property
    def redundants(self) -> list[Name]:
        """Each redundant once, though several methods may find it."""
        releases = [step for step in self.steps if isinstance(step, Release)]
        by_placeholder = {placeholder(name): name for release in releases for name in release.redundants}
        return list(by_placeholder.values())

    @property
    def variable_loads(self) -> list[Name]:
        """The loads by which Castigliano's theorem differentiates."""
        variables = [step.variable for step in self.steps if isinstance(step, VariableLoad)]
        return [name for name in variables if isinstance(name, VariableLoadName)]
