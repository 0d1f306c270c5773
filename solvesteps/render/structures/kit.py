"""What the wording of a truss or a frame is given."""

from functools import partial

from solvesteps.render.kit import Builders, Kit
from solvesteps.render.structures.diagrams import diagrams
from solvesteps.render.structures.phrases import StructurePhrases
from solvesteps.render.structures.scenes import StructureScenes
from solvesteps.render.style import Style
from solvesteps.trace.record import StructureTrace

WORDING = ("structure-problem", "structure-statics", "structure-work", "structure-closing")


def structure_kit(trace: StructureTrace, style: Style) -> Kit:
    m = StructurePhrases(trace, style)
    scenes = StructureScenes(m)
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
    return Kit(WORDING, builders, {"m": m, "load_kind": lambda load: type(load).__name__.lower()})
