"""What the wording of a truss or a frame is given."""

from functools import partial

from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce, Misfit, TemperatureChange
from solvesteps.render.frame.build_diagrams import diagrams
from solvesteps.render.frame.build_sketches import FrameSketches
from solvesteps.render.frame.maths_helpers import FrameMaths
from solvesteps.render.page.options import Style
from solvesteps.render.page.template_context import Builders, Kit
from solvesteps.trace.frame.trace import FrameTrace

WORDING = ("structure-problem", "structure-statics", "structure-work", "structure-closing")


LOADS = {
    FrameForce: "force",
    FrameCouple: "couple",
    DistributedLoad: "spread",
    TemperatureChange: "heat",
    Misfit: "misfit",
}


def structure_kit(trace: FrameTrace, style: Style) -> Kit:
    m = FrameMaths(trace, style)
    scenes = FrameSketches(m)
    builders: Builders = {
        "sketch": scenes.sketch,
        "coordinates": scenes.coordinates,
        "free-body": scenes.free_body,
        "part": scenes.part,
        "joints": scenes.pins,
        "forces": scenes.forces,
        "cut": scenes.cut,
        "diagrams": partial(diagrams, scenes),
    }
    return Kit(WORDING, builders, {"m": m, "load_kind": lambda load: LOADS[type(load)]})
