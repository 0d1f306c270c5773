"""The stacked diagrams of a solution: what is drawn, and which values are marked."""

from dataclasses import replace

from solvesteps.algebra.exact.evaluation import approximate
from solvesteps.algebra.exact.rational_functions import ONE, Scalar, atoms_in, symbols_in
from solvesteps.algebra.expressions.tree import Num
from solvesteps.figures.specs.beam import MOST_LABELLED, DiagramsSpec, MarkSpec, PanelSpec
from solvesteps.methods.beam.answers.diagram_points import Landmark, profile
from solvesteps.model.dimensions import LENGTH, Quantity
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.beam.displacements import Tabulation
from solvesteps.trace.beam.numerical_scaling import as_decimal

WIDEST_MARK = 9.0  # em
WIDEST_PEAK = 15.0
WIDEST_TICK = 9.0


def _label(scenes: BeamSketches, value: Scalar, room: float, slashes: bool = False) -> str:
    printer = replace(scenes.m.short, slashes=slashes)
    text = printer(
        Num(
            value,
            decimal=approximate(value) != value and all(not a.symbols or a.kind == "symbol" for a in atoms_in(value)),
        )
    )
    return text if width(text) <= room else ""


def _panel(scenes: BeamSketches, quantity: Quantity) -> tuple[PanelSpec, list[Landmark]]:
    m, trace, units = scenes.m, scenes.trace, scenes.problem.units
    found = profile(trace, quantity, m.sample)
    bent = quantity in ("slope", "deflection")
    rigidity = trace.assumptions.put_in(scenes.problem.rigidity.EI)
    numeric = not symbols_in(*(each.value for each in found.landmarks))
    title, unit, scale = m.letters.at(quantity), m.unit(quantity), ONE / rigidity if bent else ONE
    if bent and numeric and symbols_in(rigidity):
        title, unit, scale = rf"EI\,{title}", m.unit(quantity, times_rigidity=True), ONE
    elif bent and numeric:
        own = rf"\mathrm{{{units.deflection}}}" if units else ""
        unit = r"\mathrm{rad}" if quantity == "slope" else own
        scale = scale * units.deflection_scale if units and quantity == "deflection" else scale
    factor = scenes.at(scale)
    heights = [scenes.at(each.value) * factor for each in found.landmarks]
    peak = max(map(abs, heights))
    marks = {}
    for each, height in zip(found.landmarks, heights, strict=True):
        rank = 3 if abs(height) >= peak * (1 - 1e-9) else 2 if each.stationary else 1
        room = WIDEST_PEAK if rank == 3 else WIDEST_MARK
        label = _label(scenes, each.value * scale, room) if abs(height) > peak * 1e-12 else ""
        turning = quantity != "slope" or each.stationary or each.at in _steep_places(scenes)
        if label and (turning or rank == 3):
            marks[each.at, label] = MarkSpec(scenes.at(each.at), height, label, rank)
    near = scenes.at(scenes.problem.length) / 12
    ranked = list(marks.values())
    if len(ranked) > 2 * MOST_LABELLED:  # a jump has two
        ranked = sorted((mark for mark in ranked if mark.rank > 1), key=lambda mark: -mark.rank)[:MOST_LABELLED]
    kept = [
        mark
        for mark in ranked
        if not any(o.label == mark.label and o.rank > mark.rank and abs(o.at - mark.at) < near for o in ranked)
    ]
    curve = tuple((x, value * factor) for x, value in found.points)
    down = (
        trace.notation.moment_side == "tension" if quantity == "moment" else bent and trace.notation.sign(quantity) < 0
    )
    heading = rf"{title}\ ({unit})" if unit and numeric else title
    return PanelSpec(heading, curve, tuple(kept), not bent, down), found.landmarks


def _tabulated(scenes: BeamSketches, table: Tabulation) -> PanelSpec:
    """Where there is no exact curve."""
    m, peak = scenes.m, max(table.stations, key=lambda each: abs(scenes.at(each.deflection)))
    curve = tuple((scenes.at(each.at), scenes.at(each.deflection)) for each in table.stations)
    label = m.result(
        scenes.trace.assumptions.put_in(as_decimal(peak.deflection) / scenes.problem.rigidity.EI), "deflection"
    )
    mark = MarkSpec(scenes.at(peak.at), scenes.at(peak.deflection), label)
    return PanelSpec(m.letters.at("deflection"), curve, (mark,), False, scenes.trace.notation.sign("deflection") < 0)


def _steep_places(scenes: BeamSketches) -> list[Scalar]:
    """Where a slope is of interest: the ends, the supports and the hinges."""
    problem = scenes.problem
    places = (scenes.trace.stations[0], problem.length, *problem.hinges, *(each.at for each in problem.supports))
    return [scenes.trace.assumptions.put_in(at) for at in places]


def diagrams(scenes: BeamSketches) -> DiagramsSpec:
    trace = scenes.trace
    panels = {quantity: _panel(scenes, quantity) for quantity in trace.curves}
    tables = [step for step in trace.steps if isinstance(step, Tabulation)]
    if tables and "deflection" not in panels:
        panels["deflection"] = _tabulated(scenes, tables[-1]), []
    stations = [trace.assumptions.put_in(at) for at in trace.stations]
    turns = [
        each.at for q in ("deflection", "moment") for each in (panels[q][1] if q in panels else []) if each.stationary
    ]
    asked = [
        o.at
        for finding in trace.findings
        if finding.kind in ("max", "inflection")
        for o in finding.outcomes
        if not o.bounds
    ]
    places = dict.fromkeys([stations[0], stations[-1], *_steep_places(scenes), *asked, *stations, *turns])
    ticks = tuple((scenes.at(at), _label(scenes, at, WIDEST_TICK, slashes=True)) for at in places)
    ticks = tuple(tick for tick in ticks if tick[1])
    unit = scenes.m.unit(LENGTH) if not symbols_in(*stations) else ""
    return DiagramsSpec(
        scenes.supported(), tuple(panel for panel, _ in panels.values()), ticks, rf"x\ ({unit})" if unit else "x"
    )
