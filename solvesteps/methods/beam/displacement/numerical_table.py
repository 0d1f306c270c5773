"""The numerical method's table: M/EI summed twice by trapezoids, and then corrected to meet the supports."""

from dataclasses import replace
from typing import Literal, NamedTuple

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.evaluation import approximate
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbol, total
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Num
from solvesteps.algebra.signs.assumptions import UndecidedError
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.load_function import load_series
from solvesteps.methods.beam.core.resultants import awkward_loads
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.methods.beam.displacement.positions import compare_beside, point_label
from solvesteps.methods.beam.displacement.shared_steps import SCALED, restrained_by, support_movement
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam import Support
from solvesteps.model.beam_loads import CurvedLoad
from solvesteps.trace.beam.displacements import Station
from solvesteps.trace.beam.integration import Condition
from solvesteps.trace.beam.names import ValueName
from solvesteps.trace.beam.numerical_scaling import NotAScaleError, integral, scale_of, shortened
from solvesteps.trace.names import SlopeJumpName
from solvesteps.trace.steps import Elimination, Line


class _CurvatureRow(NamedTuple):
    """A place, the moment there, and that over the local multiple of EI."""

    at: Scalar
    moment: Scalar
    curvature: Scalar


def rough_stations(sheet: BeamWorksheet) -> list[Station]:
    """Sum the curvature twice by trapezoids, from a slope and a deflection of zero at the left end."""
    sign = sheet.notation.sign("deflection")
    stations: list[Station] = []
    for row in _curvature_rows(sheet):
        curvature = row.curvature * sign
        slope: Scalar = ZERO
        deflection: Scalar = ZERO
        if stations:
            previous = stations[-1]
            interval = row.at - previous.at
            slope = previous.rough_slope + (previous.curvature + curvature) * interval / 2
            deflection = previous.rough_deflection + (previous.rough_slope + slope) * interval / 2
        stations.append(Station(row.at, row.moment, curvature, slope, deflection, slope=ZERO, deflection=ZERO))

    _require_one_scale([station.at for station in stations])
    _require_one_scale([station.curvature for station in stations])
    _require_one_scale([station.rough_deflection for station in stations])
    return stations


def _require_one_scale(column: list[Scalar]) -> None:
    """Raise `NotAScaleError` unless a column is numbers times one product of symbols, as a table needs."""
    scale_of(total(value**2 for value in column))  # squares, so that nothing cancels


def _places(sheet: BeamWorksheet) -> list[Scalar]:
    """List equal intervals and every place where something acts or is asked for, so no trapezoid spans a corner."""
    problem = sheet.problem
    places = list(sheet.stations)
    places += [problem.length * i / problem.stations for i in range(problem.stations + 1)]
    for request in problem.find:
        places.append(request.at)
        if request.between:
            places += request.between
    try:
        return sheet.assumptions.sorted(map(sheet.assumptions.put_in, places))
    except UndecidedError:
        raise NotAScaleError from None


def _curvature_rows(sheet: BeamWorksheet) -> list[_CurvatureRow]:
    """Find the moment and the curvature at each place. It has two rows where either jumps, and at a hinge."""
    assumptions = sheet.assumptions
    loads_by_quadrature = awkward_loads(sheet.problem)
    closed_form_moment = _moment_without(sheet, loads_by_quadrature)
    places = _places(sheet)
    hinges = [assumptions.put_in(hinge) for hinge in sheet.problem.hinges]

    rows: list[_CurvatureRow] = []
    for at in places:
        moment_by_quadrature = _moment_by_quadrature(sheet, loads_by_quadrature, at, places)
        rows_here: list[_CurvatureRow] = []
        for side in _sides_on_the_beam(at, places):
            ratio = _rigidity_ratio(sheet, at, side)
            moment = approximate(_value_beside(sheet, closed_form_moment, at, side) + moment_by_quadrature)
            row = _CurvatureRow(at, moment, shortened(approximate(moment / assumptions.put_in(ratio))))
            if at in hinges or row not in rows_here:
                rows_here.append(row)
        rows += rows_here
    return rows


def _sides_on_the_beam(at: Scalar, places: list[Scalar]) -> list[int]:
    if at == places[0]:
        return [1]
    if at == places[-1]:
        return [-1]
    return [-1, 1]


def _value_beside(sheet: BeamWorksheet, series: Series, at: Scalar, side: int) -> Scalar:
    return exact_value(series.opened(sheet.assumptions, at, side).at(at))


def _moment_without(sheet: BeamWorksheet, left_out: list[CurvedLoad]) -> Series:
    """Give M(x) from the reactions and all but some of the loads, with any values put in."""
    loads = tuple(load for load in sheet.loads if load not in left_out)
    beam = sheet.another_beam(replace(sheet.problem, loads=loads))
    beam.known = sheet.known
    return load_series(beam).integral().integral().converted(sheet.assumptions.put_in)


def _moment_by_quadrature(sheet: BeamWorksheet, loads: list[CurvedLoad], at: Scalar, places: list[Scalar]) -> Scalar:
    """Give the moment, at one of the `places`, of what lies to its left of the loads that have no closed form."""
    put_in = sheet.assumptions.put_in
    moments = []
    for load in loads:
        if sheet.assumptions.compare(at, load.start) > 0:
            end = min(at, put_in(load.end), key=places.index)
            arm = at - symbol("x")
            moments.append(integral(put_in(load.intensity) * arm, put_in(load.start), end))
    return total(moments)


def _rigidity_ratio(sheet: BeamWorksheet, at: Scalar, side: int) -> Scalar:
    """Give the rigidity just to one side of a place, over the beam's own. It must be positive."""
    problem = sheet.problem
    if problem.taper:
        ratio = substitute(problem.taper.EI, {"x": at}) / problem.rigidity.EI
    else:
        earlier_stations = [station for station in sheet.stations if compare_beside(sheet, at, side, station) > 0]
        ratio = ratio_on(sheet, earlier_stations[-1])
    if sheet.assumptions.known_sign(ratio) != 1:
        raise error_messages.no_rigidity(sheet, at)
    return ratio


def solve_correction(sheet: BeamWorksheet, stations: list[Station]) -> Series:
    """Solve for the rigid motion, and the turn at each hinge, that make the rough curve meet the supports.

    The series that is returned has them as unknowns, whose values are in `sheet.known`.
    """
    rotation = sheet.constant(SCALED["slope"])
    translation = sheet.constant(SCALED["deflection"])
    terms = [Term(ONE, power=1, unknown=rotation), Term(ONE, power=0, unknown=translation)]
    system = sheet.page.count("system")  # an exact method on the same page has jumps of its own
    for hinge in sheet.problem.hinges:
        jump = SlopeJumpName(point_label(sheet, hinge), unit=SCALED["slope"], system=system)
        terms.append(Term(ONE, power=1, start=sheet.assumptions.put_in(hinge), bracket=True, unknown=jump))
    correction = Series(tuple(terms))

    conditions = [_support_condition(sheet, reaction, stations, correction) for reaction in sheet.reactions]
    steps = sheet.page.steps
    first = len(steps)
    linear_equations.solve(sheet, conditions)
    for index, step in enumerate(steps[first:], first):
        if isinstance(step, Condition | Elimination):
            steps[index] = replace(step, work=tuple(map(_in_decimals, step.work)))
    return correction


def _in_decimals(line: Line) -> Line:
    """Write a line as the table is written, so that an entry does not come back as a fraction."""
    return replace(line, sides=tuple(map(tree.in_decimals, line.sides)))


def _support_condition(sheet: BeamWorksheet, reaction: Action, stations: list[Station], correction: Series) -> Equation:
    """Equate the rough value at a support, with its correction, to the support's own movement."""
    quantity = restrained_by(reaction)
    support = sheet.supports[reaction.at]
    at = sheet.assumptions.put_in(reaction.at)
    station = next(station for station in stations if station.at == at)
    if reaction.is_couple:
        rough_value = station.rough_slope
        added = correction.derivative()
    else:
        rough_value = station.rough_deflection
        added = correction
    corrected_value = tree.add([Num(rough_value, decimal=True), added.opened(sheet.assumptions, at).at(at)])

    movement = sheet.assumptions.put_in(exact_value(support_movement(sheet, support, quantity)))
    target = Num(movement * sheet.notation.sign(quantity))
    line = sheet.line(ValueName(quantity, support.name, times_ei=True, unit=SCALED[quantity]), target)
    statement = Line((line.sides[0], target))
    condition = Condition(_reason_for_condition(support, reaction), reaction.at, support, statement, cites=())
    return Equation(corrected_value, target, condition)


def _reason_for_condition(support: Support, reaction: Action) -> Literal["level", "held", "settled"]:
    """Say why a displacement is known. A spring's reaction is known by statics, so it counts as having settled."""
    if reaction.is_couple:
        return "settled" if support.k_rotation else "level"
    return "settled" if support.k or support.settlement else "held"


def corrected_stations(sheet: BeamWorksheet, stations: list[Station], correction: Series) -> list[Station]:
    """Add the solved correction to the rough slope and deflection at each station."""
    added_deflection = correction.with_known(sheet.known)
    added_slope = added_deflection.derivative()
    corrected = []
    for i, station in enumerate(stations):
        is_first_of_two = i + 1 < len(stations) and stations[i + 1].at == station.at
        side = -1 if is_first_of_two else 1
        slope = station.rough_slope + _value_beside(sheet, added_slope, station.at, side)
        deflection = station.rough_deflection + _value_beside(sheet, added_deflection, station.at, side)
        corrected.append(replace(station, slope=slope, deflection=deflection))
    return corrected
