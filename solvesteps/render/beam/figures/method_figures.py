"""The figures that belong to one method or another: released and virtual beams, cases, areas and tangents."""

from collections.abc import Callable
from dataclasses import replace

from solvesteps.figures.specs.beam import (
    BeamSpec,
    DistributedLoadSpec,
    FigureSpec,
    GraphPoint,
    LabelAt,
)
from solvesteps.model.beam import BeamProblem
from solvesteps.render.beam.figures.moment_areas import areas
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.beam.figures.tangents import tangents
from solvesteps.trace.beam.displacements import Conjugate


def other_beam(sketches: BeamSketches, problem: BeamProblem) -> BeamSpec:
    """Describe a beam that the method has made from the problem's own, such as the released one."""
    return BeamSketches(sketches.tex, problem).supported()


def conjugate(sketches: BeamSketches, step: Conjugate) -> BeamSpec:
    """Describe the conjugate beam under its load of M/EI."""
    beam = other_beam(sketches, step.beam)
    profile = tuple(GraphPoint(*point) for point in sketches.figure_data.conjugate_load())
    peak = max(profile, key=lambda point: abs(point.value))
    if not peak.value:
        return replace(beam, distributed_loads=())
    label = LabelAt(peak.at, f"{sketches.tex.name('moment')}/EI")
    return replace(beam, distributed_loads=(DistributedLoadSpec(profile, (label,)),))


BUILDERS: dict[str, Callable[..., FigureSpec]] = {
    "other-beam": other_beam,
    "areas": areas,
    "conjugate": conjugate,
    "tangents": tangents,
}
