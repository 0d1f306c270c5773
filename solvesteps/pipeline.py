"""A problem solved and verified. Nothing is shown that has not come through here."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeAlias, overload

from solvesteps.algebra.exact.work_limit import WHOLE_PROBLEM, TooLargeError, allowance
from solvesteps.errors import ProblemError
from solvesteps.model.beam import BeamProblem
from solvesteps.model.frame import FrameProblem
from solvesteps.model.problem import Problem
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.trace import Checks, Verified

Solved: TypeAlias = Verified[BeamTrace | FrameTrace]


@contextmanager
def _within_reason(problem: Problem) -> Iterator[None]:
    try:
        with allowance(WHOLE_PROBLEM):
            yield
    except TooLargeError:
        hint = "Write the problem in numbers, or with fewer symbols and their `values`."
        raise ProblemError("The symbolic work grows too large for a page.", hint, None, problem.file) from None


def _beam(problem: BeamProblem) -> Verified[BeamTrace]:
    from solvesteps.methods.beam.solve_beam import solve_beam
    from solvesteps.verification.audit.beam import audit_beam
    from solvesteps.verification.stiffness.compare_beam import compare_beam

    trace = solve_beam(problem)
    return Verified(trace, Checks(audit_beam(trace), compare_beam(trace)))


def _frame(problem: FrameProblem) -> Verified[FrameTrace]:
    from solvesteps.methods.frame.solve_frame import solve_frame
    from solvesteps.verification.audit.frame import audit_frame
    from solvesteps.verification.stiffness.compare_frame import compare_frame

    trace = solve_frame(problem)
    return Verified(trace, Checks(audit_frame(trace), compare_frame(trace)))


@overload
def verified(problem: BeamProblem) -> Verified[BeamTrace]: ...
@overload
def verified(problem: FrameProblem) -> Verified[FrameTrace]: ...
def verified(problem: BeamProblem | FrameProblem) -> Solved:
    with _within_reason(problem):
        return _beam(problem) if isinstance(problem, BeamProblem) else _frame(problem)
