"""The marker for a problem."""

from collections.abc import Sequence

from solvesteps.checking.beam.checker import BeamChecker
from solvesteps.checking.frame.checker import FrameChecker
from solvesteps.model.beam import BeamProblem
from solvesteps.reading.problem_source import ProblemSource

AnyChecker = BeamChecker | FrameChecker


def checker_for(source: ProblemSource, names: Sequence[str], tolerance: float) -> AnyChecker:
    """`names` are those of the student's lines, which may show what they have chosen to find."""
    problem = source.read()
    if isinstance(problem, BeamProblem):
        return BeamChecker(source, problem, names, tolerance)
    return FrameChecker(source, problem, names, tolerance)
