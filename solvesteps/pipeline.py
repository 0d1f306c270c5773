"""A problem solved and verified. Nothing is shown that has not come through here.

The imports are late, so that a beam loads nothing of a frame, and output with no figures loads nothing for them.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, TypeAlias, assert_never, overload

from solvesteps.algebra.exact.evaluation import Sample
from solvesteps.algebra.exact.work_limit import WHOLE_PROBLEM, TooLargeError, allowance
from solvesteps.errors import ProblemError
from solvesteps.model.beam import BeamProblem
from solvesteps.model.frame import FrameProblem
from solvesteps.model.problem import Problem
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.trace import Checks, Verified

if TYPE_CHECKING:
    from solvesteps.trace.beam.figure_data import BeamFigureData
    from solvesteps.trace.frame.figure_data import FrameFigureData

Solved: TypeAlias = Verified[BeamTrace | FrameTrace]


@overload
def verified(problem: BeamProblem) -> Verified[BeamTrace]: ...
@overload
def verified(problem: FrameProblem) -> Verified[FrameTrace]: ...
def verified(problem: BeamProblem | FrameProblem) -> Solved:
    """Solve a problem, audit every line of the solution, and compare its answers with the stiffness method's."""
    with _within_work_limit(problem):
        match problem:
            case BeamProblem():
                return _verified_beam(problem)
            case FrameProblem():
                return _verified_frame(problem)
            case _:
                assert_never(problem)


@contextmanager
def _within_work_limit(problem: Problem) -> Iterator[None]:
    """Refuse the problem if its algebra takes more than the allowance."""
    try:
        with allowance(WHOLE_PROBLEM):
            yield
    except TooLargeError:
        hint = "Write the problem in numbers, or with fewer symbols and their `values`."
        raise ProblemError("The symbolic work grows too large for a page.", hint, None, problem.file) from None


def _verified_beam(problem: BeamProblem) -> Verified[BeamTrace]:
    from solvesteps.methods.beam.solve_beam import solve_beam
    from solvesteps.verification.audit.beam import audit_beam
    from solvesteps.verification.stiffness.compare_beam import compare_beam

    trace = solve_beam(problem)
    checks = Checks(lines=audit_beam(trace), steepest_slope=compare_beam(trace))
    return Verified(replace(trace, plotter=_beam_plotter), checks)


def _verified_frame(problem: FrameProblem) -> Verified[FrameTrace]:
    from solvesteps.methods.frame.solve_frame import solve_frame
    from solvesteps.verification.audit.frame import audit_frame
    from solvesteps.verification.stiffness.compare_frame import compare_frame

    trace = solve_frame(problem)
    checks = Checks(lines=audit_frame(trace), steepest_slope=compare_frame(trace))
    return Verified(replace(trace, plotter=_frame_plotter), checks)


def _beam_plotter(trace: BeamTrace, sample: Sample) -> BeamFigureData:
    from solvesteps.methods.beam.answers.diagram_points import BeamPlotter

    return BeamPlotter(trace, sample)


def _frame_plotter(trace: FrameTrace) -> FrameFigureData:
    from solvesteps.methods.frame.diagram_points import FramePlotter
    from solvesteps.verification.stiffness.frame_model import solve_frame_by_stiffness

    return FramePlotter(trace, solve_by_stiffness=solve_frame_by_stiffness)
