"""The numerical method's table as the closing figure plots it."""

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.figures.specs.beam import GraphPoint
from solvesteps.model.dimensions import Quantity
from solvesteps.render.beam.figures.marks import answers_drawn
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.trace.beam.displacements import Station, Tabulation
from solvesteps.trace.beam.figure_data import CurvePoint, Landmark, Profile
from solvesteps.trace.beam.numerical_scaling import as_decimal
from solvesteps.trace.beam.trace import BeamTrace


def plotted_rows(trace: BeamTrace, quantity: Quantity) -> tuple[Station, ...]:
    """Give the table's rows if a quantity is plotted from them, since the answers are or it has no formula."""
    is_from_table = quantity in ("slope", "deflection") or (quantity == "moment" and quantity not in trace.curves)
    if trace.methods[0].is_exact or not is_from_table:
        return ()
    return next((step.stations for step in reversed(trace.steps) if isinstance(step, Tabulation)), ())


def _entry(row: Station, quantity: Quantity) -> Scalar:
    return {"moment": row.moment, "slope": row.slope, "deflection": row.deflection}[quantity]


def station_points(sketches: BeamSketches, quantity: Quantity, factor: float) -> tuple[GraphPoint, ...]:
    """Give a column of the table, times a factor."""
    rows = plotted_rows(sketches.trace, quantity)
    return tuple(GraphPoint(sketches.at(row.at), sketches.at(_entry(row, quantity)) * factor) for row in rows)


def exact_points(sketches: BeamSketches, quantity: Quantity, factor: float) -> tuple[GraphPoint, ...]:
    """Give the exact curve that is drawn beside a column of the table, times a factor, if the beam has one."""
    if quantity not in sketches.trace.curves or not plotted_rows(sketches.trace, quantity):
        return ()
    return tuple(GraphPoint(at, value * factor) for at, value in sketches.figure_data.profile(quantity).points)


def profile_drawn(sketches: BeamSketches, quantity: Quantity) -> Profile:
    """Give a column of the table, with any maximum that was found between its rows, or else the exact diagram."""
    trace = sketches.trace
    rows = plotted_rows(trace, quantity)
    if not rows:
        return sketches.figure_data.profile(quantity)
    entries = [(row.at, _entry(row, quantity)) for row in rows]
    rigidity = trace.assumptions.put_in(sketches.problem.rigidity.EI)
    for answer in answers_drawn(sketches, quantity):
        if answer.approximate and answer.request.kind == "max" and all(answer.at != row.at for row in rows):
            entries.append((answer.at, answer.value * rigidity))
    entries.sort(key=lambda entry: sketches.at(entry[0]))
    points = tuple(CurvePoint(sketches.at(at), sketches.at(value)) for at, value in entries)
    landmarks = tuple(Landmark(at, value and as_decimal(value), stationary=False) for at, value in entries)
    return Profile(points, landmarks)
