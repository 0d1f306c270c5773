"""A trace put into words: the wording templates are run, and give the blocks of the page."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from solvesteps.algebra.scalars import symbol, symbols_in
from solvesteps.figures.scenes import Scene
from solvesteps.problem import model
from solvesteps.render.blocks import Block, Composer, Figure, Runs
from solvesteps.render.diagrams import diagrams
from solvesteps.render.numbers import DIGITS
from solvesteps.render.outline import outline
from solvesteps.render.phrases import Phrases
from solvesteps.render.scenes import Scenes
from solvesteps.render.templating import environment
from solvesteps.trace.record import Checks, Trace

WORDING = ("phrases", "problem", "statics", "integration", "results", "searches", "closing")
DIMENSIONS = ("LENGTH", "FORCE", "MOMENT", "INTENSITY", "MODULUS", "INERTIA", "RIGIDITY")
LOADS = {model.PointLoad: "point", model.Couple: "couple", model.LinearLoad: "linear", model.CurvedLoad: "curved"}


@dataclass(frozen=True)
class Page:
    title: Runs
    subtitle: Runs
    blocks: list[Block]

    @property
    def figures(self) -> list[Figure]:
        return [block for block in self.blocks if isinstance(block, Figure)]


def _drawn_for(m: Phrases) -> list[str]:
    """The proportions at which a symbolic beam is drawn, if its symbols leave them open."""
    stations = [m.trace.order.put_in(at) for at in m.trace.stations]
    names = sorted(symbols_in(*stations), key=lambda name: (name not in symbols_in(stations[-1]), name))
    if not symbols_in(stations[-1]) or len(names) < 2:
        return []
    sizes = ((name, m.sample[name] / m.sample[names[0]]) for name in names[1:])
    return [f"{m.symbol(name)} = {float(size):.2g}{m.symbol(names[0])}" for name, size in sizes]


def compose(trace: Trace, checks: Checks, figures: bool) -> Page:
    m, composer = Phrases(trace, DIGITS), Composer()
    scenes, counts = Scenes(m), Counter[str]()
    builders: dict[str, Callable[..., Scene]] = {
        "sketch": scenes.sketch,
        "signs": scenes.convention,
        "free-body": scenes.free_body,
        "coordinates": scenes.coordinates,
        "cut": scenes.cut,
        "diagrams": partial(diagrams, scenes),
    }

    def figure(kind: str, description: str, *arguments: object, caption: str = "") -> str:
        counts[kind] += 1
        name = f"{kind}-{counts[kind]}" if kind == "cut" or counts[kind] > 1 else kind
        block = Figure(name, description, partial(builders[kind], *arguments), composer.runs(caption.strip()))
        return composer.place(block) if figures else "\n\n"

    words: dict[str, Any] = {}
    context = {
        "m": m,
        "w": words,
        "trace": trace,
        "problem": trace.problem,
        "notation": trace.notation,
        "parts": outline(trace.steps),
        "checks": checks,
        "figures": figures,
        "figure": figure,
        "scenes": scenes,
        "drawn_for": _drawn_for(m),
        "symbol": symbol,
        "degrees": math.degrees,
        "load_kind": lambda load: LOADS[type(load)],
        "paragraphs": lambda text: [composer.literal(each) for each in re.split(r"\n\s*\n", text) if each.strip()],
        **{name: getattr(model, name) for name in DIMENSIONS},
        **{
            name: getattr(composer, name)
            for name in ("literal", "equation", "boxed", "table", "items", "heading", "note")
        },
    }
    for name in WORDING:
        module = environment().get_template(f"wording/{name}.j2").make_module(context)
        words |= {key: macro for key, macro in vars(module).items() if not key.startswith("_")}
    title, subtitle = (composer.runs(words[key]().strip()) for key in ("title", "subtitle"))
    return Page(title, subtitle, composer.blocks(words["solution"]()))
