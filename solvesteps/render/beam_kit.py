"""What a beam's wording is given."""

from functools import partial

from solvesteps.algebra.scalars import symbols_in
from solvesteps.problem import model
from solvesteps.render.beam_phrases import BeamPhrases
from solvesteps.render.diagrams import diagrams
from solvesteps.render.kit import Builders, Kit
from solvesteps.render.method_scenes import BUILDERS
from solvesteps.render.scenes import Scenes
from solvesteps.render.style import Style
from solvesteps.trace.record import Trace

WORDING = ("problem", "statics", "integration", "results", "searches", "displacements", "closing", "key")
LOADS = {model.PointLoad: "point", model.Couple: "couple", model.LinearLoad: "linear", model.CurvedLoad: "curved"}


def _drawn_for(m: BeamPhrases) -> list[str]:
    """The proportions at which a symbolic beam is drawn, if its symbols leave them open."""
    stations = [m.trace.order.put_in(at) for at in m.trace.stations]
    names = sorted(symbols_in(*stations), key=lambda name: (name not in symbols_in(stations[-1]), name))
    if not symbols_in(stations[-1]) or len(names) < 2:
        return []
    sizes = ((name, m.sample[name] / m.sample[names[0]]) for name in names[1:])
    return [f"{m.symbol(name)} = {float(size):.2g}{m.symbol(names[0])}" for name, size in sizes]


def beam_kit(trace: Trace, style: Style) -> Kit:
    m = BeamPhrases(trace, style)
    scenes = Scenes(m)
    builders: Builders = {
        "sketch": scenes.sketch,
        "signs": scenes.convention,
        "free-body": scenes.free_body,
        "coordinates": scenes.coordinates,
        "cut": scenes.cut,
        "diagrams": partial(diagrams, scenes),
        **{kind: partial(builder, scenes) for kind, builder in BUILDERS.items()},
    }
    names = {"m": m, "scenes": scenes, "drawn_for": _drawn_for(m), "load_kind": lambda load: LOADS[type(load)]}
    return Kit(WORDING, builders, names)
