"""A beam that a method has made from the problem's own, such as the released one or the virtual one."""

from solvesteps.figures.specs.beam import (
    BeamSpec,
)
from solvesteps.model.beam import BeamProblem
from solvesteps.render.beam.figures.sketches import BeamSketches


def other_beam(sketches: BeamSketches, problem: BeamProblem) -> BeamSpec:
    """Describe a beam that the method has made from the problem's own, such as the released one."""
    return BeamSketches(sketches.tex, problem).supported()
