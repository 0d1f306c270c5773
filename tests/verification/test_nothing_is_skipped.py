"""A load or a step of an unknown class stops the solver and each check, instead of being left out."""

from dataclasses import dataclass, replace
from fractions import Fraction

import pytest
from helpers import sample

from solvesteps import solve
from solvesteps.methods.beam.solve_beam import solve_beam
from solvesteps.methods.frame.solve_frame import solve_frame
from solvesteps.trace.steps import Step
from solvesteps.verification.audit.beam import audit_beam
from solvesteps.verification.audit.frame import audit_frame
from solvesteps.verification.stiffness.compare_beam import compare_beam
from solvesteps.verification.stiffness.compare_frame import compare_frame

BEAM = "point-and-triangular-load"
FRAME = "three-hinged-frame"


@dataclass(frozen=True)
class Snowdrift:
    """It has the fields that a load is usually placed by, so that only its class tells it apart."""

    at: Fraction = Fraction(1)
    joint: str = "B"
    member: None = None


@dataclass(frozen=True)
class Digression(Step):
    kind = "digression"


def with_snowdrift(problem):
    return replace(problem, loads=(*problem.loads, Snowdrift()))


@pytest.mark.parametrize(("name", "solver"), [(BEAM, solve_beam), (FRAME, solve_frame)])
def test_the_solver_refuses_an_unknown_load(name, solver):
    problem = solve(sample(name))._trace.problem
    with pytest.raises(AssertionError, match="Snowdrift"):
        solver(with_snowdrift(problem))


@pytest.mark.parametrize(("name", "compare"), [(BEAM, compare_beam), (FRAME, compare_frame)])
def test_the_stiffness_check_refuses_an_unknown_load(name, compare):
    trace = solve(sample(name))._trace
    with pytest.raises(AssertionError, match="Snowdrift"):
        compare(replace(trace, problem=with_snowdrift(trace.problem)))


@pytest.mark.parametrize(("name", "audit"), [(BEAM, audit_beam), (FRAME, audit_frame)])
def test_the_audit_refuses_an_unknown_step(name, audit):
    trace = solve(sample(name))._trace
    with pytest.raises(AssertionError, match="Digression"):
        audit(replace(trace, steps=(*trace.steps, Digression())))
