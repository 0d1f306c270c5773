"""From the bending moment to the slope and the deflection."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import beginning_at
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.model.beam import Coordinate
from solvesteps.model.dimensions import RIGIDITY, Dimension, Quantity
from solvesteps.trace.beam.integration import Curvature, Integration, Restatement
from solvesteps.trace.names import FunctionName, SlopeJumpName
from solvesteps.trace.steps import Line, Piece

# Of EI times each quantity, and so of its constant of integration.
_UNITS: dict[Quantity, Dimension] = {"slope": RIGIDITY, "deflection": Dimension(force=1, length=3)}


def integrate_twice(sheet: BeamWorksheet, moment: Piece) -> None:
    """Integrate one piece of the moment, and add EI times its slope and its deflection to the sheet's pieces."""
    sign = sheet.notation.sign("deflection")
    jumps = _slope_jumps(sheet, moment.coordinate)
    ratios = _rigidity_ratios(sheet, moment.coordinate)
    if ratios == {ONE}:
        slope = _integrate(sheet, moment, "slope", sign=sign, jumps=jumps)
    else:
        curvature = _state_curvature(sheet, moment, ratios, sign)
        slope = _integrate(sheet, curvature, "slope", sign=1, jumps=jumps)
    _integrate(sheet, slope, "deflection", sign=1, jumps={})


def _slope_jumps(sheet: BeamWorksheet, coordinate: Coordinate) -> dict[Scalar, SlopeJumpName]:
    """Name the jump in slope at each hinge inside a piece. Each is one more unknown."""
    hinges = sheet.problem.hinges
    inside = sheet.stations_inside(coordinate.start, coordinate.end, hinges)
    jumps = {}
    for number, hinge in enumerate(hinges, 1):
        if hinge in inside:
            jumps[hinge] = SlopeJumpName(sheet.label(hinge) or str(number), unit=RIGIDITY)
    return jumps


def _rigidity_ratios(sheet: BeamWorksheet, coordinate: Coordinate) -> set[Scalar]:
    """Give the multiples of the beam's EI that occur along a piece."""
    segment_starts = sheet.stations[sheet.index[coordinate.start] : sheet.index[coordinate.end]]
    return {ratio_on(sheet, start) for start in segment_starts}


def _integrate(
    sheet: BeamWorksheet, source: Piece, quantity: Quantity, *, sign: int, jumps: Mapping[Scalar, SlopeJumpName]
) -> Piece:
    """Record the integral of `sign` times a piece, with a new constant and a step at each of the `jumps`."""
    constant = sheet.constant(_UNITS[quantity])
    steps = [Term(ONE, power=0, start=hinge, bracket=True, unknown=name) for hinge, name in jumps.items()]
    series = source.series.scaled(sign).integral().plus(*steps, Term(ONE, unknown=constant))
    label = source.name.label
    if label:  # one segment's piece has its divisors worked out
        series = series.divided()
    integral = sheet.define(replace(source, name=FunctionName(quantity, label), series=series, number=sheet.number()))
    sheet.record(Integration(source.name, sign, integral, constant, tuple(jumps.values())))
    sheet.add_piece(quantity, integral)
    return integral


def _state_curvature(sheet: BeamWorksheet, moment: Piece, ratios: set[Scalar], sign: int) -> Piece:
    """Record EI times the curvature, where the rigidity is not the beam's own and so that is not just M."""
    if len(ratios) > 1:
        formula, series = _stepped_curvature(sheet, moment)
    else:
        (ratio,) = ratios
        formula = tree.Quotient(moment.call(), Num(ratio))
        series = moment.series.scaled(1 / ratio)
    curvature = Piece(FunctionName("curvature", moment.name.label), moment.coordinate, series.scaled(sign))
    sheet.record(Curvature(curvature, Line((curvature.head(), tree.signed(sign, formula), curvature.series))))
    return curvature


def _stepped_curvature(sheet: BeamWorksheet, moment: Piece) -> tuple[Expr, Series]:
    """Give M times a flexibility that changes at each step in rigidity: as a formula, and multiplied out."""
    first_flexibility = 1 / ratio_on(sheet, ZERO)
    flexibility: list[Expr] = [Num(first_flexibility)]
    series = moment.series.scaled(first_flexibility)
    for previous, station in pairwise(start for start, _ in sheet.worked_segments):
        ratio_after = ratio_on(sheet, station)
        ratio_before = ratio_on(sheet, previous)
        change = 1 / ratio_after - 1 / ratio_before
        if not change:
            continue
        switch = tree.Bracket(tree.minus(tree.X, station), 0)
        beyond = _moment_beyond(sheet, moment.series, station)
        difference = tree.Sum((_inverse(ratio_after), tree.Neg(_inverse(ratio_before))))
        restatement = Restatement(
            Coordinate(station, sheet.reach),
            change=Line((difference, Num(change))),
            line=Line((tree.times(moment.call(), switch), beyond)),
        )
        sheet.record(restatement)
        flexibility.append(tree.times(Num(change), switch))
        series = series.plus(*beyond.scaled(change).terms)

    ordered = sorted(series.collected().terms, key=lambda term: sheet.index[term.start] if term.bracket else 0)
    return tree.times(moment.call(), tree.add(flexibility)), series.of(ordered)


def _inverse(ratio: Scalar) -> Expr:
    return tree.over(tree.whole(1), Num(ratio))


def _moment_beyond(sheet: BeamWorksheet, moment: Series, station: Scalar) -> Series:
    """Write M(x)⟨x − station⟩⁰ in brackets that the power rule can integrate."""
    already_acting = beginning_at(moment.opened(sheet.assumptions, station), station)
    later = [term for term in moment.terms if term.bracket and sheet.index[term.start] > sheet.index[station]]
    return moment.of([*already_acting, *later])
