"""Numerical integration: M/EI summed twice by trapezoids, and then corrected to meet the supports."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.evaluation import approximate
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbol, total
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.algebra.expressions.tree import Num
from solvesteps.algebra.signs.assumptions import UndecidedError
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import load_series
from solvesteps.methods.beam.core.resultants import awkward_loads
from solvesteps.methods.beam.core.rigidity import ratio_on, state_rigidity
from solvesteps.methods.beam.displacement.base import (
    SCALED,
    DisplacementMethod,
    begin,
    displaced,
    point_label,
    support_movement,
)
from solvesteps.methods.beam.displacement.curvature_areas import state_moment
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Displacement, Purpose, Station, Tabulation
from solvesteps.trace.beam.integration import Condition
from solvesteps.trace.beam.names import ValueName
from solvesteps.trace.beam.numerical_scaling import NotAScaleError, as_decimal, integral, scale_of, shortened
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.findings import Outcome
from solvesteps.trace.names import FunctionName, SlopeJumpName
from solvesteps.trace.steps import Line, Piece


def _places(work: BeamWorksheet) -> list[Scalar]:
    """Equal intervals, and every place where something acts or is asked for, so that no trapezoid spans a corner."""
    problem, put_in = work.problem, work.assumptions.put_in
    even = [problem.length * i / problem.stations for i in range(problem.stations + 1)]
    asked = [at for request in problem.find for at in (request.at, *(request.between or ()))]
    try:
        return work.assumptions.sorted(map(put_in, [*work.stations, *even, *asked]))
    except UndecidedError:
        raise NotAScaleError from None


def _curvatures(work: BeamWorksheet) -> Iterator[tuple[Scalar, Scalar, Scalar]]:
    """Each place with M and the curvature: twice where either jumps, or at a hinge."""
    problem, assumptions, put_in = work.problem, work.assumptions, work.assumptions.put_in
    awkward = awkward_loads(problem)
    plain = work.another_beam(replace(problem, loads=tuple(load for load in problem.loads if load not in awkward)))
    plain.known = work.known
    moment, places = load_series(plain).integral().integral().converted(put_in), _places(work)
    for at in places:
        ends = (
            (load, min(at, put_in(load.end), key=places.index))
            for load in awkward
            if assumptions.compare(at, load.start) > 0
        )
        spread = total(
            integral(put_in(load.intensity) * (at - symbol("x")), put_in(load.start), end) for load, end in ends
        )
        rows = []
        for side in (side for side, end in ((-1, places[0]), (1, places[-1])) if at != end):
            start = [station for station in work.stations if (assumptions.compare(at, station) or side) > 0][-1]
            ratio = (
                substitute(problem.taper.EI, {"x": at}) / problem.rigidity.EI
                if problem.taper
                else ratio_on(work, start)
            )
            if assumptions.known_sign(ratio) != 1:
                raise error_messages.no_rigidity(work, at)
            value = approximate(exact(moment.opened(assumptions, at, side).at(at)) + spread)
            rows.append((at, value, shortened(approximate(value / put_in(ratio)))))
        yield from rows if at in map(put_in, problem.hinges) else dict.fromkeys(rows)


def _summed(work: BeamWorksheet) -> list[Station]:
    sign, stations = work.notation.sign("deflection"), list[Station]()
    for at, moment, curvature in _curvatures(work):
        slope: Scalar = ZERO
        deflection: Scalar = ZERO
        if stations:
            last, step = stations[-1], at - stations[-1].at
            slope = last.rough_slope + (last.curvature + curvature * sign) * step / 2
            deflection = last.rough_deflection + (last.rough_slope + slope) * step / 2
        stations.append(Station(at, moment, curvature * sign, slope, deflection, ZERO, ZERO))
    for column in ("at", "curvature", "rough_deflection"):
        scale_of(total(getattr(each, column) ** 2 for each in stations))  # a table has one scale to a column
    return stations


def _corrected(work: BeamWorksheet, stations: list[Station]) -> tuple[list[Station], Series]:
    """Add the rigid motion, and the turn at each hinge, that the supports require."""
    put_in, assumptions = work.assumptions.put_in, work.assumptions
    terms = [
        Term(ONE, 1, unknown=work.constant(SCALED["slope"])),
        Term(ONE, unknown=work.constant(SCALED["deflection"])),
    ]
    system = work.page.count("system")  # an exact method on the same page has jumps of its own
    terms += [
        Term(ONE, 1, put_in(h), True, unknown=SlopeJumpName(point_label(work, h), unit=SCALED["slope"], system=system))
        for h in work.problem.hinges
    ]
    correction, conditions = Series(tuple(terms)), []
    for each in work.reactions:
        quantity: Quantity = "slope" if each.is_couple else "deflection"
        at, support = put_in(each.at), work.supports[each.at]
        station = next(station for station in stations if station.at == at)
        rough = station.rough_slope if each.is_couple else station.rough_deflection
        added = (correction.derivative() if each.is_couple else correction).opened(assumptions, at).at(at)
        target = Num(put_in(exact(support_movement(work, support, quantity))) * work.notation.sign(quantity))
        name = work.line(ValueName(quantity, support.name, times_ei=True, unit=SCALED[quantity]), target).sides[0]
        rigid = not (support.k_rotation if each.is_couple else support.k or support.settlement)
        step = Condition("held" if rigid else "settled", each.at, support, Line((name, target)), ())
        step = replace(step, reason="level") if each.is_couple and rigid else step
        conditions.append(Equation(tree.add([Num(rough, decimal=True), added]), target, step))
    linear_equations.solve(work, conditions)
    known, done = correction.with_known(work.known), []
    for i, station in enumerate(stations):
        side = -1 if i + 1 < len(stations) and stations[i + 1].at == station.at else 1
        slope, deflection = (
            exact(each.opened(assumptions, station.at, side).at(station.at)) for each in (known.derivative(), known)
        )
        done.append(
            replace(station, slope=station.rough_slope + slope, deflection=station.rough_deflection + deflection)
        )
    return done, correction


class Numerical(DisplacementMethod):
    name = Method.NUMERICAL
    is_exact = False

    def __init__(self) -> None:
        super().__init__()
        self.stations: tuple[Station, ...] = ()  # once they are corrected

    def validate(self, work: BeamWorksheet) -> None:
        if work.degree:
            self.refuse(work, "an indeterminate beam", Method.SINGULARITY)
        if work.problem.solve_for:
            self.refuse(work, "`solve_for`", Method.SINGULARITY)

    def prepare(self, work: BeamWorksheet) -> None:
        begin(work, "tabulation")
        state_rigidity(work)
        if not awkward_loads(work.problem):
            state_moment(work)
        rough = _summed(work)
        work.record(Tabulation(tuple(rough), work.problem.stations))
        work.record(BeamStage("correction"))
        stations, correction = _corrected(work, rough)
        self.stations = work.record(Tabulation(tuple(stations), work.problem.stations, correction)).stations

    def _found(
        self, work: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose, *working: tree.Expr
    ) -> Displacement:
        value = Num(as_decimal(exact(working[-1])))
        return work.record(
            displaced(work, quantity, at, side, purpose, *working, value, sense=work.notation.sign(quantity))
        )

    def displacement(
        self, work: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose
    ) -> Displacement:
        there = [station for station in self.stations if station.at == work.assumptions.put_in(at)]
        return self._found(work, quantity, at, side, purpose, Num(getattr(there[0 if side < 0 else -1], quantity)))

    def curves(self, work: BeamWorksheet) -> None:
        """Straight lines between the stations. They are for the JSON; the page has the table."""
        for quantity in ("slope", "deflection"):
            pieces = []
            for a, b in (pair for pair in pairwise(self.stations) if pair[0].at != pair[1].at):
                rate = (getattr(b, quantity) - getattr(a, quantity)) / (b.at - a.at)
                series = Series(()).of(
                    [Term(as_decimal(getattr(a, quantity) - rate * a.at)), Term(as_decimal(rate), 1)]
                )
                pieces.append(Piece(FunctionName(quantity), Coordinate(a.at, b.at), series))
            work.pieces[quantity] = tuple(pieces)

    def maximum(self, work: BeamWorksheet, request: BeamRequest) -> Outcome:
        """The greatest in the table, or between two stations where the derivative changes sign."""
        assumptions, quantity = work.assumptions, request.quantity
        low, high = request.between or (ZERO, work.problem.length)
        inside = [
            each
            for each in self.stations
            if assumptions.compare(each.at, low) >= 0 >= assumptions.compare(each.at, high)
        ]
        candidates: list[tuple[Scalar, tree.Expr]] = [(each.at, Num(getattr(each, quantity))) for each in inside]
        for a, b in pairwise(inside):
            first, second = (each.slope if quantity == "deflection" else each.curvature for each in (a, b))
            if a.at != b.at and assumptions.sign(first) * assumptions.sign(second) < 0:
                step = approximate((b.at - a.at) * first / (first - second))
                gain = tree.times(tree.part(1, 2), *(tree.Group(Num(each, decimal=True)) for each in (first, step)))
                candidates.append((a.at + step, tree.add([Num(getattr(a, quantity), decimal=True), gain])))
        sense = request.sense * work.notation.sign(quantity)
        best, best_size = candidates[0], None
        for candidate in candidates:
            size = exact(candidate[1]) * (sense or assumptions.sign(exact(candidate[1])))
            if best_size is None or assumptions.compare(size, best_size) > 0:
                best, best_size = candidate, size
        at = best[0] if best[0] in (each.at for each in inside) else as_decimal(best[0])
        result = self._found(work, quantity, at, 0, "condition", best[1]).result
        assert result is not None
        return Outcome(result.result * work.notation.sign(quantity), at)
