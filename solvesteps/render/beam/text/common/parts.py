"""The steps of a beam's trace, gathered as its page presents them: in stages, and each equation with its roots."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeAlias, TypeVar

from solvesteps.model.dimensions import Quantity
from solvesteps.render.page.parts import Kind, Part
from solvesteps.trace.beam.answers import Ordinates, Requirement, Root, Search, Sizing, Solving
from solvesteps.trace.beam.stages import BeamStage, BeamTopic
from solvesteps.trace.beam.trace import BeamStep
from solvesteps.trace.steps import MethodHeading

EquationStep = TypeVar("EquationStep", bound=Search | Requirement, covariant=True)


@dataclass(frozen=True)
class EquationRoots(Generic[EquationStep]):
    """One equation, with how its factors were solved, and their roots."""

    step: EquationStep
    solvings: list[Solving] = field(default_factory=list)
    roots: list[Root] = field(default_factory=list)

    @property
    def accepted(self) -> list[Root]:
        """The roots that were not rejected."""
        return [root for root in self.roots if root.accepted]


class RequirementRoots(EquationRoots[Requirement]):
    """The condition of `solve_for`, with its roots."""


@dataclass(frozen=True)
class SearchGroup:
    """The searches of neighbouring segments, which share one table."""

    equations: list[EquationRoots[Search]]


BeamEntry: TypeAlias = BeamStep | SearchGroup | RequirementRoots


class BeamPart(Part[BeamStage | MethodHeading, BeamEntry]):
    """A stage of a beam's solution, or the heading of one method among several."""

    @property
    def topic(self) -> BeamTopic | None:
        """The stage's topic. A method's heading has none."""
        return self.stage.topic if isinstance(self.stage, BeamStage) else None

    @property
    def has_redundants(self) -> bool:
        """Whether the method has chosen redundants."""
        return self._comes_after("redundants")

    @property
    def is_released(self) -> bool:
        """Whether the redundants are still unknown, so that the work is on the released beam."""
        return self.has_redundants and not self._comes_after("remaining")

    @property
    def follows_symmetry(self) -> bool:
        """Whether it is the statics that a stage on symmetry leads into, under one heading."""
        before = self.earlier[-1].stage if self.earlier else None
        return self.topic in ("reactions", "equilibrium") and before == BeamStage("symmetry")

    @property
    def keeps_rigidity(self) -> bool:
        """Whether it solves a condition for EI times a displacement, which is therefore not divided by EI."""
        return bool(self.of_kind(Sizing)) or any(roots.step.times_rigidity for roots in self.of_kind(RequirementRoots))

    def follows_table_of(self, quantity: Quantity) -> bool:
        """Tell whether an earlier stage has tabulated a function for its diagram."""
        return any(quantity in table.quantities for part in self.earlier for table in part.of_kind(Ordinates))

    def already_written(self, kind: type[Kind], entry: BeamEntry) -> list[Kind]:
        """List the entries of one kind that come before this one, in its method's whole solution."""
        earlier = [other for part in self.earlier for other in part.of_kind(kind)]
        return earlier + [other for other in self.entries[: self.index(entry)] if isinstance(other, kind)]

    def _comes_after(self, topic: BeamTopic) -> bool:
        return any(isinstance(part.stage, BeamStage) and part.stage.topic == topic for part in self.earlier)


def gather_parts(steps: Sequence[BeamStep]) -> list[BeamPart]:
    """Put each step under the stage that it follows."""
    parts: list[BeamPart] = []
    for step in steps:
        if isinstance(step, MethodHeading):
            parts.append(BeamPart(step, method=step.method))
        elif isinstance(step, BeamStage) and parts:
            last = parts[-1]
            parts.append(BeamPart(step, earlier=(*last.earlier, last), method=last.method))
        elif isinstance(step, BeamStage):
            parts.append(BeamPart(step))
        else:
            _add_entry(parts[-1].entries, step)
    return parts


def _add_entry(entries: list[BeamEntry], step: BeamStep) -> None:
    last = entries[-1] if entries else None
    if isinstance(step, Search) and isinstance(last, SearchGroup):
        last.equations.append(EquationRoots(step))
    elif isinstance(step, Search):
        entries.append(SearchGroup([EquationRoots(step)]))
    elif isinstance(step, Requirement):
        entries.append(RequirementRoots(step))
    elif isinstance(step, Solving):
        _open_equation(last).solvings.append(step)
    elif isinstance(step, Root):
        _open_equation(last).roots.append(step)
    else:
        entries.append(step)


def _open_equation(last: BeamEntry | None) -> EquationRoots[Search | Requirement]:
    """Give the equation that a root or a solving belongs to, which is the one just before it."""
    if isinstance(last, SearchGroup):
        return last.equations[-1]
    assert isinstance(last, RequirementRoots)
    return last
