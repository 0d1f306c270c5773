"""What the wording of a truss or a frame is given."""

from functools import partial
from typing import Any

from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce, Misfit, TemperatureChange
from solvesteps.render.frame.figures.diagrams import diagrams
from solvesteps.render.frame.figures.sketches import FrameSketches
from solvesteps.render.frame.maths_helpers import FrameMaths
from solvesteps.render.page.old_wording import OldPage
from solvesteps.render.page.problem_page import ProblemPage
from solvesteps.render.page.writer import PageWriter
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.trace import Checks

WORDING = ("structure-problem", "structure-statics", "structure-work", "structure-closing")


LOADS = {
    FrameForce: "force",
    FrameCouple: "couple",
    DistributedLoad: "spread",
    TemperatureChange: "heat",
    Misfit: "misfit",
}


def frame_page(trace: FrameTrace, checks: Checks, out: PageWriter) -> ProblemPage[Any]:
    m = FrameMaths(trace, out.style)
    scenes = FrameSketches(m)
    builders: dict[str, Any] = {
        "sketch": scenes.sketch,
        "coordinates": scenes.coordinates,
        "free-body": scenes.free_body,
        "part": scenes.part,
        "joints": scenes.pins,
        "forces": scenes.forces,
        "cut": scenes.cut,
        "diagrams": partial(diagrams, scenes),
    }
    return OldPage(out, m, checks, WORDING, builders, {"m": m, "load_kind": lambda load: LOADS[type(load)]})
