"""A whole trace: the steps, and what they found."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import degrees
from typing import Any, Generic, TypeVar

from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.expressions.tree import Name
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.methods import Method
from solvesteps.model.notation import Notation
from solvesteps.model.problem import Problem
from solvesteps.trace.names import placeholder
from solvesteps.trace.steps import Step

P = TypeVar("P", bound=Problem)


@dataclass(frozen=True)
class Trace(Generic[P]):
    """What the traces of beams and of frames both have. Each adds its own kinds of step and of finding."""

    problem: P
    methods: tuple[Method, ...]  # in the order of the page
    notation: Notation
    assumptions: Assumptions  # with the value that `solve_for` found
    textbook_form: TextbookForm
    steps: tuple[Step, ...]
    names: Mapping[Name, Scalar]

    @property
    def redundants(self) -> list[Name]:
        """Each redundant once, though several methods may find it."""
        raise NotImplementedError

    @property
    def variable_loads(self) -> list[Name]:
        """The loads by which Castigliano's theorem differentiates."""
        raise NotImplementedError

    @property
    def placeholders(self) -> dict[str, Name]:
        """The name that each placeholder symbol stands for."""
        return {placeholder(name): name for name in (*self.redundants, *self.variable_loads)}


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
    values = {placeholder(name): evaluate(trace.names[name], sample) for name in trace.redundants}
    return values | {placeholder(name): Fraction(137, 101) for name in trace.variable_loads}


T = TypeVar("T", bound=Trace[Any], covariant=True)


@dataclass(frozen=True)
class Verified(Generic[T]):
    """A trace that has passed the audit and the stiffness check."""

    trace: T
    checks: Checks
