"""Chooses the checker for a problem."""

from collections.abc import Sequence
from typing import TypeAlias, assert_never

from solvesteps.checking.beam.checker import BeamChecker, beam_checker
from solvesteps.checking.frame.checker import FrameChecker, frame_checker
from solvesteps.model.beam import BeamProblem
from solvesteps.model.frame import FrameProblem
from solvesteps.reading.problem_source import ProblemSource

AnyChecker: TypeAlias = BeamChecker | FrameChecker


def checker_for(source: ProblemSource, names: Sequence[str], tolerance: float) -> AnyChecker:
    """Read and solve a problem, and make the checker for it.

    `names` are those of the student's lines, which may show what they have chosen to find, and how.
    """
    problem = source.read()
    match problem:
        case BeamProblem():
            return beam_checker(source, problem, names, tolerance)
        case FrameProblem():
            return frame_checker(source, problem, names, tolerance)
        case _:
            assert_never(problem)
