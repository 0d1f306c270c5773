"""What a beam's wording is given."""

from functools import partial
from typing import Any

from solvesteps.algebra.exact.rational_functions import symbols_in
from solvesteps.model import beam_loads
from solvesteps.render.beam.figures.diagrams import diagrams
from solvesteps.render.beam.figures.method_figures import BUILDERS
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.beam.maths_helpers import BeamMaths
from solvesteps.render.page.old_wording import OldPage
from solvesteps.render.page.problem_page import ProblemPage
from solvesteps.render.page.writer import PageWriter
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.trace import Checks

WORDING = ("problem", "statics", "integration", "results", "searches", "displacements", "closing", "key")
LOADS = {
    beam_loads.PointLoad: "point",
    beam_loads.Couple: "couple",
    beam_loads.LinearLoad: "linear",
    beam_loads.CurvedLoad: "curved",
}


def _drawn_for(m: BeamMaths) -> list[str]:
    """The proportions at which a symbolic beam is drawn, if its symbols leave them open."""
    stations = [m.trace.assumptions.put_in(at) for at in m.trace.stations]
    names = sorted(symbols_in(*stations), key=lambda name: (name not in symbols_in(stations[-1]), name))
    if not symbols_in(stations[-1]) or len(names) < 2:
        return []
    sizes = ((name, m.sample[name] / m.sample[names[0]]) for name in names[1:])
    return [f"{m.symbol(name)} = {float(size):.2g}{m.symbol(names[0])}" for name, size in sizes]


def beam_page(trace: BeamTrace, checks: Checks, out: PageWriter) -> ProblemPage[Any]:
    m = BeamMaths(trace, out.style)
    scenes = BeamSketches(m)
    builders: dict[str, Any] = {
        "sketch": scenes.sketch,
        "signs": scenes.convention,
        "free-body": scenes.free_body,
        "coordinates": scenes.coordinates,
        "cut": scenes.cut,
        "diagrams": partial(diagrams, scenes),
        **{kind: partial(builder, scenes) for kind, builder in BUILDERS.items()},
    }
    names = {"m": m, "scenes": scenes, "drawn_for": _drawn_for(m), "load_kind": lambda load: LOADS[type(load)]}
    return OldPage(out, m, checks, WORDING, builders, names)
