"""The stacked diagrams of a solution: what is drawn, and which values are marked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from solvesteps.algebra.exact.evaluation import approximate
from solvesteps.algebra.exact.rational_functions import ONE, Scalar, atoms_in, symbols_in
from solvesteps.algebra.expressions.tree import Num
from solvesteps.figures.specs.beam import MOST_LABELLED, DiagramsSpec, GraphPoint, LabelAt, MarkSpec, PanelSpec
from solvesteps.model.dimensions import LENGTH, Quantity
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.beam.displacements import Tabulation
from solvesteps.trace.beam.numerical_scaling import as_decimal

if TYPE_CHECKING:
    from solvesteps.trace.beam.figure_data import Landmark

# In em. A wider label is left out.
WIDEST_MARK = 9.0
WIDEST_PEAK = 15.0
WIDEST_TICK = 9.0

# The ranks of marks. Where there is no room for all, the lower go without.
PEAK_RANK = 3
STATIONARY_RANK = 2
ORDINARY_RANK = 1

NEIGHBOURHOODS_IN_BEAM = 12  # equal marks within this part of the beam's length share a label
DISPLACEMENTS = ("slope", "deflection")


class _PanelAxis(NamedTuple):
    """What a panel plots: its title with any unit, and what turns the trace's values into that."""

    title: str
    scale: Scalar


def diagrams(sketches: BeamSketches) -> DiagramsSpec:
    """Describe the loaded beam over a graph of each function that was found."""
    trace = sketches.trace
    panels = [_panel(sketches, quantity) for quantity in trace.curves]
    tables = [step for step in trace.steps if isinstance(step, Tabulation)]
    if tables and "deflection" not in trace.curves:
        panels.append(_tabulated_panel(sketches, tables[-1]))

    stations = [trace.assumptions.put_in(at) for at in trace.stations]
    unit = "" if symbols_in(*stations) else sketches.tex.unit(LENGTH)
    return DiagramsSpec(sketches.supported(), tuple(panels), _ticks(sketches, stations), _with_unit("x", unit))


def _with_unit(title: str, unit: str) -> str:
    return rf"{title}\ ({unit})" if unit else title


def _panel(sketches: BeamSketches, quantity: Quantity) -> PanelSpec:
    notation = sketches.trace.notation
    profile = sketches.figure_data.profile(quantity)
    in_numbers = not symbols_in(*(landmark.value for landmark in profile.landmarks))
    axis = _axis(sketches, quantity, in_numbers=in_numbers)

    factor = sketches.at(axis.scale)
    curve = tuple(GraphPoint(at, value * factor) for at, value in profile.points)
    marks = _thinned(sketches, _marks(sketches, quantity, profile.landmarks, axis.scale))

    is_displacement = quantity in DISPLACEMENTS
    if quantity == "moment":
        positive_down = notation.moment_side == "tension"
    else:
        positive_down = is_displacement and notation.sign(quantity) < 0
    return PanelSpec(axis.title, curve, marks, filled=not is_displacement, positive_down=positive_down)


def _axis(sketches: BeamSketches, quantity: Quantity, *, in_numbers: bool) -> _PanelAxis:
    """Choose what to plot. The trace has a slope or a deflection times EI, and only numbers are given a unit."""
    tex = sketches.tex
    letter = tex.letters.at(quantity)
    if quantity not in DISPLACEMENTS:
        unit = tex.unit(quantity) if in_numbers else ""
        return _PanelAxis(_with_unit(letter, unit), ONE)

    rigidity = sketches.trace.assumptions.put_in(sketches.problem.rigidity.EI)
    if not in_numbers:
        return _PanelAxis(letter, ONE / rigidity)
    if symbols_in(rigidity):
        return _PanelAxis(_with_unit(rf"EI\,{letter}", tex.unit(quantity, times_rigidity=True)), ONE)
    if quantity == "slope":
        return _PanelAxis(_with_unit(letter, r"\mathrm{rad}"), ONE / rigidity)
    units = sketches.problem.units
    if not units:
        return _PanelAxis(letter, ONE / rigidity)
    return _PanelAxis(_with_unit(letter, rf"\mathrm{{{units.deflection}}}"), ONE / rigidity * units.deflection_scale)


def _marks(sketches: BeamSketches, quantity: Quantity, landmarks: Sequence[Landmark], scale: Scalar) -> list[MarkSpec]:
    """Mark the landmarks that are not zero, that are of interest, and whose values are short enough to write."""
    factor = sketches.at(scale)
    heights = [sketches.at(landmark.value) * factor for landmark in landmarks]
    peak = max(map(abs, heights))
    ends_and_supports = _ends_hinges_and_supports(sketches)

    marks = {}
    for landmark, height in zip(landmarks, heights, strict=True):
        if abs(height) <= peak * 1e-12:
            continue
        rank = _rank(landmark, is_peak=abs(height) >= peak * (1 - 1e-9))
        if quantity == "slope" and rank == ORDINARY_RANK and landmark.at not in ends_and_supports:
            continue
        room = WIDEST_PEAK if rank == PEAK_RANK else WIDEST_MARK
        label = _label(sketches, landmark.value * scale, room)
        if label:
            # Segments that meet with no jump give the same mark twice.
            marks[landmark.at, label] = MarkSpec(sketches.at(landmark.at), height, label, rank)
    return list(marks.values())


def _rank(landmark: Landmark, *, is_peak: bool) -> int:
    if is_peak:
        return PEAK_RANK
    if landmark.stationary:
        return STATIONARY_RANK
    return ORDINARY_RANK


def _thinned(sketches: BeamSketches, marks: list[MarkSpec]) -> tuple[MarkSpec, ...]:
    """Keep only the highest ranks of a crowd, and drop any mark that reads the same as a better one close by."""
    if len(marks) > 2 * MOST_LABELLED:  # a jump has two
        notable = [mark for mark in marks if mark.rank > ORDINARY_RANK]
        marks = sorted(notable, key=lambda mark: -mark.rank)[:MOST_LABELLED]
    near = sketches.at(sketches.problem.length) / NEIGHBOURHOODS_IN_BEAM

    kept = []
    for mark in marks:
        better = (other for other in marks if other.label == mark.label and other.rank > mark.rank)
        if not any(abs(other.at - mark.at) < near for other in better):
            kept.append(mark)
    return tuple(kept)


def _label(sketches: BeamSketches, value: Scalar, room: float, *, slashes: bool = False) -> str:
    """Write a value with its surds and π as decimals, or nothing if it is wider than the `room`."""
    has_surds = approximate(value) != value
    decimal = has_surds and all(not atom.symbols or atom.kind == "symbol" for atom in atoms_in(value))
    printer = replace(sketches.tex.short, slashes=slashes)
    text = printer(Num(value, decimal=decimal))
    return text if width(text) <= room else ""


def _tabulated_panel(sketches: BeamSketches, table: Tabulation) -> PanelSpec:
    """Plot the deflections of the numerical method's table, where there is no exact curve."""
    trace = sketches.trace
    curve = tuple(GraphPoint(sketches.at(station.at), sketches.at(station.deflection)) for station in table.stations)
    peak = max(table.stations, key=lambda station: abs(sketches.at(station.deflection)))
    deflection = trace.assumptions.put_in(as_decimal(peak.deflection) / sketches.problem.rigidity.EI)
    mark = MarkSpec(sketches.at(peak.at), sketches.at(peak.deflection), sketches.tex.result(deflection, "deflection"))
    return PanelSpec(
        sketches.tex.letters.at("deflection"),
        curve,
        marks=(mark,),
        filled=False,
        positive_down=trace.notation.sign("deflection") < 0,
    )


def _ticks(sketches: BeamSketches, stations: Sequence[Scalar]) -> tuple[LabelAt, ...]:
    """Label places on the x axis, the most needed first."""
    places = [
        stations[0],
        stations[-1],
        *_ends_hinges_and_supports(sketches),
        *_places_in_answers(sketches),
        *stations,
        *_stationary_places(sketches, "deflection"),
        *_stationary_places(sketches, "moment"),
    ]
    ticks = []
    for place in dict.fromkeys(places):
        label = _label(sketches, place, WIDEST_TICK, slashes=True)
        if label:
            ticks.append(LabelAt(sketches.at(place), label))
    return tuple(ticks)


def _ends_hinges_and_supports(sketches: BeamSketches) -> list[Scalar]:
    """List the places where a slope is of interest."""
    problem = sketches.problem
    places = [sketches.trace.stations[0], problem.length, *problem.hinges]
    places += [support.at for support in problem.supports]
    return [sketches.trace.assumptions.put_in(place) for place in places]


def _places_in_answers(sketches: BeamSketches) -> list[Scalar]:
    """List the places of the maxima and the points of inflection, but not those that hold in only one case."""
    places = []
    for finding in sketches.trace.findings:
        if finding.kind in ("max", "inflection"):
            places += [outcome.at for outcome in finding.outcomes if not outcome.bounds]
    return places


def _stationary_places(sketches: BeamSketches, quantity: Quantity) -> list[Scalar]:
    if quantity not in sketches.trace.curves:
        return []
    return [landmark.at for landmark in sketches.figure_data.profile(quantity).landmarks if landmark.stationary]
