"""Numerical integration: slopes, deflections and their maxima, read from a table of stations."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import approximate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.resultants import awkward_loads
from solvesteps.methods.beam.core.rigidity import state_rigidity
from solvesteps.methods.beam.displacement.base import DisplacementMethod
from solvesteps.methods.beam.displacement.curvature_areas import state_moment
from solvesteps.methods.beam.displacement.numerical_table import corrected_stations, rough_stations, solve_correction
from solvesteps.methods.beam.displacement.positions import is_within
from solvesteps.methods.beam.displacement.shared_steps import begin_stage, record_displacement
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import LENGTH, Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal, Interpolation, Station, Tabulation
from solvesteps.trace.beam.numerical_scaling import as_decimal, scale_of
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.findings import Outcome
from solvesteps.trace.names import FunctionName
from solvesteps.trace.steps import Line, Piece


class _TabulatedValue(NamedTuple):
    """A place at or between the stations, and how EI times a displacement there follows from the table."""

    at: Scalar
    working: Expr
    interpolation: Interpolation | None = None


class Numerical(DisplacementMethod):
    """Integration by trapezoids, which also takes a tapered beam, or a load with no integral in closed form."""

    name = Method.NUMERICAL

    def __init__(self) -> None:
        super().__init__()
        self.stations: tuple[Station, ...] = ()  # once they are corrected

    def validate(self, sheet: BeamWorksheet) -> None:
        if sheet.degree:
            raise self.refusal(sheet, "an indeterminate beam", instead=Method.SINGULARITY)
        if sheet.problem.solve_for:
            raise self.refusal(sheet, "`solve_for`", instead=Method.SINGULARITY)

    def prepare(self, sheet: BeamWorksheet) -> None:
        """Record the table as it is first summed, and again once it is corrected."""
        begin_stage(sheet, "tabulation")
        state_rigidity(sheet)
        if not awkward_loads(sheet.problem):
            state_moment(sheet)
        intervals = sheet.problem.stations
        rough = rough_stations(sheet)
        sheet.record(Tabulation(tuple(rough), intervals))

        sheet.record(BeamStage("correction"))
        correction = solve_correction(sheet, rough)
        self.stations = tuple(corrected_stations(sheet, rough, correction))
        sheet.record(Tabulation(self.stations, intervals, correction))

    def displacement(self, sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
        """Read a value from the table, in which a hinge has a row for each side."""
        at = sheet.assumptions.put_in(goal.at)
        rows = [station for station in self.stations if station.at == at]
        station = rows[0] if goal.side < 0 else rows[-1]
        return _record_in_decimals(sheet, goal, Num(_value_at(station, goal.quantity)))

    def curves(self, sheet: BeamWorksheet) -> None:
        """Join the stations by straight lines. These are for the JSON; the page has the table."""
        for quantity in ("slope", "deflection"):
            pieces = []
            for left, right in pairwise(self.stations):
                if left.at != right.at:
                    pieces.append(_straight_line(left, right, quantity))
            sheet.pieces[quantity] = tuple(pieces)

    def maximum(self, sheet: BeamWorksheet, request: BeamRequest) -> Outcome:
        """Find the greatest value in the table, or between two stations where the derivative changes sign."""
        quantity = request.quantity
        sign = sheet.notation.sign(quantity)
        start, end = request.between or (ZERO, sheet.problem.length)
        stations = [station for station in self.stations if is_within(sheet, station.at, start, end)]
        candidates = [_TabulatedValue(station.at, Num(_value_at(station, quantity))) for station in stations]
        candidates += _turning_points(sheet, stations, quantity)
        greatest = _greatest(sheet, candidates, sense=request.sense * sign)

        at = greatest.at
        if greatest.interpolation:
            at = sheet.record(greatest.interpolation).place.result
        goal = DisplacementGoal(quantity, at, side=0, purpose="condition")
        step = _record_in_decimals(sheet, goal, greatest.working)
        assert step.result is not None
        return Outcome(step.result.result * sign, at)


def _value_at(station: Station, quantity: Quantity) -> Scalar:
    """Give EI times the corrected slope or deflection at a station."""
    match quantity:
        case "slope":
            return station.slope
        case "deflection":
            return station.deflection
        case _:
            raise ValueError(f"the table's displacements do not include the {quantity}")


def _derivative_at(station: Station, quantity: Quantity) -> Scalar:
    """Give the rate at which `_value_at` changes along the beam."""
    return station.slope if quantity == "deflection" else station.curvature


def _record_in_decimals(sheet: BeamWorksheet, goal: DisplacementGoal, working: Expr) -> Displacement:
    """Record a displacement from the table, which has the notation's signs, as a value known only by its digits."""
    value = Num(as_decimal(exact_value(working)))
    step = record_displacement(sheet, goal, working, value, sense=sheet.notation.sign(goal.quantity))
    *shown, result = step.line.sides
    step = replace(step, line=Line((*shown, tree.in_decimals(result))))
    sheet.page.steps[-1] = step
    return step


def _straight_line(left: Station, right: Station, quantity: Quantity) -> Piece:
    left_value = _value_at(left, quantity)
    gradient = (_value_at(right, quantity) - left_value) / (right.at - left.at)
    intercept = left_value - gradient * left.at
    series = Series(()).of([Term(as_decimal(intercept)), Term(as_decimal(gradient), power=1)])
    return Piece(FunctionName(quantity), Coordinate(left.at, right.at), series)


def _turning_points(sheet: BeamWorksheet, stations: list[Station], quantity: Quantity) -> list[_TabulatedValue]:
    """Interpolate for each zero of the derivative. Up to it, the value gains the area of a triangle."""
    points = []
    for left, right in pairwise(stations):
        if left.at == right.at:
            continue
        left_rate = _derivative_at(left, quantity)
        right_rate = _derivative_at(right, quantity)
        if sheet.assumptions.sign(left_rate) * sheet.assumptions.sign(right_rate) >= 0:
            continue
        distance = approximate((right.at - left.at) * left_rate / (left_rate - right_rate))
        height = tree.Group(Num(left_rate, decimal=True))
        base = tree.Group(Num(distance, decimal=True))
        gain = tree.times(tree.part(1, 2), height, base)
        working = tree.add([Num(_value_at(left, quantity), decimal=True), gain])
        place = _place_of_zero(sheet, left, right, quantity, distance)
        interpolation = Interpolation(quantity, (left.at, right.at), (left_rate, right_rate), place)
        points.append(_TabulatedValue(left.at + distance, working, interpolation))
    return points


def _place_of_zero(sheet: BeamWorksheet, left: Station, right: Station, quantity: Quantity, distance: Scalar) -> Line:
    """Work out by similar triangles where a derivative is zero, which is at a `distance` beyond the left station."""
    rates = [_derivative_at(station, quantity) for station in (left, right)]
    sizes = [Num(rate * sheet.assumptions.sign(rate) / scale_of(approximate(rate))) for rate in rates]
    share = tree.Quotient(sizes[0], tree.add(sizes))
    by_proportion = tree.add([Num(left.at), tree.times(share, tree.put(right.at - left.at))])
    sides = (by_proportion, tree.add([Num(left.at), Num(distance)]), Num(as_decimal(left.at + distance), LENGTH))
    return Line(tuple(map(tree.in_decimals, sides)))


def _greatest(sheet: BeamWorksheet, candidates: list[_TabulatedValue], *, sense: int) -> _TabulatedValue:
    """Find the first candidate that goes furthest in the `sense`, or with a sense of zero in either direction."""
    greatest = candidates[0]
    greatest_size = None
    for candidate in candidates:
        value = exact_value(candidate.working)
        size = value * (sense or sheet.assumptions.sign(value))
        if greatest_size is None or sheet.assumptions.compare(size, greatest_size) > 0:
            greatest = candidate
            greatest_size = size
    return greatest
