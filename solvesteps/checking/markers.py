"""The marker for a problem."""

from collections.abc import Sequence

from solvesteps.checking.marking import Marker
from solvesteps.checking.structures.marking import StructureMarker
from solvesteps.problem.model import Problem
from solvesteps.problem.sources import Source

AnyMarker = Marker | StructureMarker


def marker_for(source: Source, names: Sequence[str], tolerance: float) -> AnyMarker:
    """`names` are those of the student's lines, which may show what they have chosen to find."""
    problem = source.read()
    if isinstance(problem, Problem):
        return Marker(source, problem, names, tolerance)
    return StructureMarker(source, problem, names, tolerance)
