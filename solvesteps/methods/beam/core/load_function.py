"""The load, the shear and the moment of the whole beam in singularity functions."""

from dataclasses import replace
from typing import Literal, assert_never

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.resultants import rate_of
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import CurvedLoad, LinearLoad, LineLoad
from solvesteps.model.dimensions import DIMENSIONS, Quantity
from solvesteps.trace.beam.integration import Integration
from solvesteps.trace.beam.shortcuts import FreeEnd
from solvesteps.trace.beam.statics import LoadInBrackets, Loading
from solvesteps.trace.names import FunctionName
from solvesteps.trace.steps import Line, Piece


def write_load_shear_and_moment(sheet: BeamWorksheet, *, constants: bool) -> None:
    """Record the load function, and integrate it to the shear and the moment.

    With `constants`, a constant of integration in each stands for all that acts at the left end.
    """
    state_free_end(sheet)
    whole = load_series(sheet, ends=not constants).scaled(sheet.notation.sign("load"))
    series = whole.of(term for term in whole.terms if sheet.is_within_reach(term.start))
    # Under a wave, the constants depend on whether there is a bracket, and answer files know them with it.
    if constants and len(sheet.worked_segments) == 1 and not (series.has_waves and sheet.problem.is_for_checking):
        series = without_first_brackets(series)  # nothing begins or ends, so no bracket is needed
    else:
        for load in sheet.distributed_loads:
            if sheet.is_within_reach(load.start):
                sheet.record(_in_brackets(sheet, load))
    loading = sheet.define(Piece(FunctionName("load"), Coordinate(ZERO, sheet.reach), series.collected()))
    at_right_end = any(action.at == sheet.problem.length for action in sheet.actions())
    sheet.record(Loading(loading, series, at_right_end=at_right_end, ends_excluded=constants))

    shear = _integrate(sheet, loading, "shear", with_constant=constants)
    _integrate(sheet, shear, "moment", with_constant=constants)


def state_free_end(sheet: BeamWorksheet) -> None:
    """Say why a cantilever's reactions were not found, if they were not, and if that has not been said."""
    if sheet.from_free_end and not any(isinstance(step, FreeEnd) for step in sheet.page.steps):
        sheet.record(FreeEnd(sheet.problem.supports[0].at))


def _integrate(sheet: BeamWorksheet, source: Piece, quantity: Quantity, *, with_constant: bool) -> Piece:
    """Record the shear as the integral of the load, or the moment as that of the shear."""
    sign = sheet.notation.sign(source.name.quantity) * sheet.notation.sign(quantity)
    series = source.series.scaled(sign).integral()
    if quantity == "moment":
        series = without_first_brackets(series)
    constant = None
    if with_constant:
        constant = sheet.constant(DIMENSIONS[quantity])
        series = series.plus(Term(ONE, unknown=constant))
    integral = sheet.define(Piece(FunctionName(quantity), source.coordinate, series, sheet.number()))
    sheet.record(Integration(source.name, sign, integral, constant))
    sheet.pieces[quantity] = (integral,)
    return integral


def internal_forces(sheet: BeamWorksheet) -> dict[Quantity, tuple[Piece, ...]]:
    """Give the shear and the moment once the reactions are known, for the diagrams. No step is recorded."""
    shear = load_series(sheet).integral()
    return {
        "shear": (Piece(FunctionName("shear"), sheet.whole, shear.scaled(sheet.notation.sign("shear"))),),
        "moment": (Piece(FunctionName("moment"), sheet.whole, shear.integral()),),
    }


def load_series(sheet: BeamWorksheet, *, ends: bool = True) -> Series:
    """Give the load function, positive up, with the reactions in it.

    What begins at the right end is zero on the beam, and is left out. Without `ends`, so is what stands at the left.
    """
    terms = [action.term for action in sheet.actions() if ends or action.at != ZERO]
    for load in sheet.distributed_loads:
        terms += distributed_terms(sheet, load)
    terms.sort(key=lambda term: sheet.index[term.start])
    return Series(()).of(term for term in terms if term.start != sheet.problem.length)


def distributed_terms(sheet: BeamWorksheet, load: LineLoad) -> list[Term]:
    """Give the terms that switch a distributed load on at its start, and those that cancel it from its end."""
    intensity = intensity_of(load)
    return beginning_at(intensity, load.start) + beginning_at(intensity.scaled(-1), load.end)


def intensity_of(load: LineLoad) -> Series:
    """Give the intensity of a load, positive up, as a function of x with no brackets."""
    match load:
        case LinearLoad():
            height = Term(load.at_start, power=0, start=load.start)
            ramp = Term(rate_of(load), power=1, start=load.start)
            return Series(()).of([height, ramp])
        case CurvedLoad():
            return series_of(load.intensity)
        case _:
            assert_never(load)


def beginning_at(series: Series, point: Scalar) -> list[Term]:
    """Switch a series with no brackets on at a point, and write it in powers of the distance from there."""
    shifted: list[Term] = []
    for term in series.terms:
        shifted += term.about(point)
    rising_powers = sorted(series.of(shifted).collected().terms, key=lambda term: term.power)
    return [replace(term, start=point, bracket=True) for term in rising_powers]


def without_first_brackets(series: Series) -> Series:
    """Write ⟨x⟩ⁿ as xⁿ, which it is all along the beam."""
    terms = []
    for term in series.terms:
        if not term.start and term.power >= 0:
            terms.append(replace(term, bracket=False))
        else:
            terms.append(term)
    return series.of(terms)


def rate_line(sheet: BeamWorksheet, load: LinearLoad) -> Line:
    """Work out the size of a load's rate of change, as its rise over its length."""
    apparent_sign = sheet.assumptions.apparent_sign
    rate = rate_of(load)
    sign = apparent_sign(rate)
    ends = [load.at_end * sign, -load.at_start * sign]
    positive_first = sorted(ends, key=lambda end: -apparent_sign(end))
    rise = tree.add(map(Num, positive_first))
    return Line((tree.Quotient(rise, Num(load.end - load.start)), Num(rate * sign)))


def _in_brackets(sheet: BeamWorksheet, load: LineLoad) -> LoadInBrackets:
    """Make the step that says how a distributed load is written in brackets."""
    cancelled = sheet.is_within_reach(load.end)
    match load:
        case LinearLoad():
            sign = sheet.assumptions.apparent_sign(load.at_start or load.at_end)
            rate = rate_of(load)
            return LoadInBrackets(
                _shape_of(load),
                load.start,
                load.end,
                up=sign > 0,
                height=load.at_start * sign,
                end_height=load.at_end * sign,
                rising=sheet.assumptions.apparent_sign(rate) == sign,
                ramp=rate_line(sheet, load) if rate else None,
                cancelled=cancelled,
            )
        case CurvedLoad():
            return LoadInBrackets(
                "curved",
                load.start,
                load.end,
                up=False,
                height=ZERO,
                end_height=ZERO,
                rising=False,
                ramp=None,
                cancelled=cancelled,
            )
        case _:
            assert_never(load)


def _shape_of(load: LinearLoad) -> Literal["uniform", "triangular", "trapezoidal"]:
    if not rate_of(load):
        return "uniform"
    if load.at_start and load.at_end:
        return "trapezoidal"
    return "triangular"
