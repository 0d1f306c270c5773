"""The stacked diagrams of a solution: what is drawn, and which values are marked."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from solvesteps.algebra.exact.rational_functions import ONE, Scalar, symbols_in
from solvesteps.figures.specs.beam import MOST_LABELLED, DiagramsSpec, GraphPoint, LabelAt, MarkSpec, PanelSpec
from solvesteps.model.dimensions import LENGTH, Quantity
from solvesteps.render.beam.figures.deflected_shape import deflected_shape, shows_displacements
from solvesteps.render.beam.figures.marks import (
    DEGREES_IN_RADIAN,
    answers_drawn,
    ends_hinges_and_supports,
    slopes_are_in_degrees,
    value_label,
    with_condition,
)
from solvesteps.render.beam.figures.methods.tabulated import exact_points, plotted_rows, profile_drawn, station_points
from solvesteps.render.beam.figures.sketches import BeamSketches

if TYPE_CHECKING:
    from solvesteps.trace.beam.figure_data import Landmark

# In em. A wider label is left out.
WIDEST_MARK = 14.0
WIDEST_PEAK = 18.0
WIDEST_TICK = 9.0

# The ranks of marks. Where there is no room for all, the lower go without.
PEAK_RANK = 3
STATIONARY_RANK = 2
ORDINARY_RANK = 1

MOST_TICKS_WITH_PEAKS = 12  # the places of peaks that were not asked for are not added to more
STEEP_SLOPE = 0.1  # rad
NEIGHBOURHOODS_IN_BEAM = 12  # equal marks within this part of the beam's length share a label


class _PanelAxis(NamedTuple):
    """What a panel plots: its title with any unit, and what turns the trace's values into that."""

    title: str
    scale: Scalar


def diagrams(sketches: BeamSketches, legend: tuple[str, str] | None = None) -> DiagramsSpec:
    """Describe the loaded beam over a graph of each function. The deflected shape stands for the graph of v."""
    trace = sketches.trace
    bends = shows_displacements(trace)
    quantities: list[Quantity] = ["shear", "moment"]
    drawn = {request.quantity for request in trace.problem.find if request.is_drawn}
    if bends and ("slope" in drawn or drawn.isdisjoint(quantities)):  # diagrams that are asked for get the room
        quantities.append("slope")
    known = [quantity for quantity in quantities if quantity in trace.curves or plotted_rows(trace, quantity)]
    panels = [_panel(sketches, quantity) for quantity in known]
    shape = deflected_shape(sketches) if bends else None

    stations = [trace.assumptions.put_in(at) for at in trace.stations]
    unit = "" if symbols_in(*stations) else sketches.tex.unit(LENGTH)
    ticks = _ticks(sketches, stations)
    return DiagramsSpec(sketches.supported(), tuple(panels), ticks, _with_unit("x", unit), shape, legend=legend)


def _with_unit(title: str, unit: str) -> str:
    return rf"{title}\ ({unit})" if unit else title


def _panel(sketches: BeamSketches, quantity: Quantity) -> PanelSpec:
    notation = sketches.trace.notation
    profile = profile_drawn(sketches, quantity)
    in_numbers = not symbols_in(*(landmark.value for landmark in profile.landmarks))
    axis = _axis(sketches, quantity, in_numbers=in_numbers)

    factor = sketches.at(axis.scale)
    curve = tuple(GraphPoint(at, value * factor) for at, value in profile.points)
    marks = _thinned(sketches, _marks(sketches, quantity, profile.landmarks, axis.scale))

    is_slope = quantity == "slope"
    if quantity == "moment":
        positive_down = notation.moment_side == "tension"
    else:
        positive_down = is_slope and notation.sign(quantity) < 0
    panel = PanelSpec(axis.title, curve, marks, filled=not is_slope, positive_down=positive_down)
    return replace(
        panel, stations=station_points(sketches, quantity, factor), exact=exact_points(sketches, quantity, factor)
    )


def _axis(sketches: BeamSketches, quantity: Quantity, *, in_numbers: bool) -> _PanelAxis:
    """Choose what to plot. The trace has a slope times EI, and only numbers are given a unit."""
    tex = sketches.tex
    letter = tex.letters.at(quantity)
    if quantity != "slope":
        unit = tex.unit(quantity) if in_numbers else ""
        return _PanelAxis(_with_unit(letter, unit), ONE)

    rigidity = sketches.trace.assumptions.put_in(sketches.problem.rigidity.EI)
    if not in_numbers:
        return _PanelAxis(letter, ONE / rigidity)
    if symbols_in(rigidity):
        return _PanelAxis(_with_unit(rf"EI\,{letter}", tex.unit(quantity, times_rigidity=True)), ONE)
    if slopes_are_in_degrees(sketches):
        return _PanelAxis(_with_unit(letter, r"\mathrm{deg}"), DEGREES_IN_RADIAN / rigidity)
    # Slopes are small, and a power of ten in the title keeps their labels short and alike.
    steepest = max(abs(point.value) for point in profile_drawn(sketches, quantity).points) / sketches.at(rigidity)
    if not 0 < steepest < STEEP_SLOPE:
        return _PanelAxis(_with_unit(letter, r"\mathrm{rad}"), ONE / rigidity)
    power = 3 * math.ceil(math.log10(STEEP_SLOPE / steepest) / 3)
    return _PanelAxis(_with_unit(letter, rf"10^{{-{power}}}\,\mathrm{{rad}}"), ONE * 10**power / rigidity)


def _marks(sketches: BeamSketches, quantity: Quantity, landmarks: Sequence[Landmark], scale: Scalar) -> list[MarkSpec]:
    """Mark the landmarks that are not zero, that are of interest, and whose values are short enough to write."""
    factor = sketches.at(scale)
    heights = [sketches.at(landmark.value) * factor for landmark in landmarks]
    highest, lowest = max(heights), min(heights)
    peak = max(highest, -lowest)
    ends_and_supports = ends_hinges_and_supports(sketches)

    marks = {}
    for landmark, height in zip(landmarks, heights, strict=True):
        if abs(height) <= peak * 1e-12:
            continue
        extreme = highest if height > 0 else lowest
        rank = _rank(landmark, is_peak=abs(height) >= abs(extreme) * (1 - 1e-9))
        is_smooth = quantity == "slope" or plotted_rows(sketches.trace, quantity)
        if is_smooth and rank != PEAK_RANK and landmark.at not in ends_and_supports:
            continue
        room = WIDEST_PEAK if rank == PEAK_RANK else WIDEST_MARK
        label = with_condition(sketches, value_label(sketches, landmark.value * scale, room), landmark.bounds)
        if label:
            # Segments that meet with no jump give the same mark twice.
            marks[landmark.at, label] = MarkSpec(sketches.at(landmark.at), height, label, rank)
    if quantity != "slope":  # the deflected shape has those that were asked for
        for answer in answers_drawn(sketches, quantity):
            label = with_condition(sketches, value_label(sketches, answer.value, WIDEST_PEAK), answer.bounds)
            if label:
                marks[answer.at, label] = MarkSpec(sketches.at(answer.at), sketches.at(answer.value), label, PEAK_RANK)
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


def _ticks(sketches: BeamSketches, stations: Sequence[Scalar]) -> tuple[LabelAt, ...]:
    """Label places on the x axis, the most needed first."""
    places = [
        stations[0],
        stations[-1],
        *ends_hinges_and_supports(sketches),
        *_places_in_answers(sketches),
        *stations,
    ]
    with_peaks = list(dict.fromkeys([*places, *_stationary_places(sketches, "moment")]))
    if len(with_peaks) <= MOST_TICKS_WITH_PEAKS:
        places = with_peaks
    ticks = []
    for place in dict.fromkeys(places):
        label = value_label(sketches, place, WIDEST_TICK)
        if label:
            ticks.append(LabelAt(sketches.at(place), label))
    return tuple(ticks)


def _places_in_answers(sketches: BeamSketches) -> list[Scalar]:
    """List the places of the answers, but not those that hold in only one case."""
    places = []
    for finding in sketches.trace.findings:
        if finding.kind in ("max", "inflection", "value"):
            places += [outcome.at for outcome in finding.outcomes if not outcome.bounds]
    return [sketches.trace.assumptions.put_in(place) for place in places if not sketches.tex.is_general(place)]


def _stationary_places(sketches: BeamSketches, quantity: Quantity) -> list[Scalar]:
    if quantity not in sketches.trace.curves:
        return []
    landmarks = sketches.figure_data.profile(quantity).landmarks
    return [landmark.at for landmark in landmarks if landmark.stationary and not landmark.bounds]
