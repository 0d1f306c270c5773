"""The load, the shear and the moment of the whole beam in singularity functions."""

from dataclasses import replace
from typing import Literal

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.resultants import rate_of
from solvesteps.model.beam_loads import CurvedLoad, LinearLoad, LineLoad
from solvesteps.model.dimensions import FORCE, MOMENT, Dimension, Quantity
from solvesteps.trace.beam.integration import Integration
from solvesteps.trace.beam.statics import LoadInBrackets, Loading
from solvesteps.trace.names import FunctionName
from solvesteps.trace.steps import Line, Piece


def beginning_at(series: Series, point: Scalar) -> list[Term]:
    """A series with no brackets, switched on at a point and written in powers of the distance from it."""
    about = series.of(each for term in series.terms for each in term.about(point)).collected()
    return [replace(term, start=point, bracket=True) for term in sorted(about.terms, key=lambda term: term.power)]


def spread_terms(work: BeamWorksheet, load: LineLoad) -> list[Term]:
    if isinstance(load, CurvedLoad):
        series = series_of(load.intensity)
    else:
        series = Series(()).of([Term(load.at_start, 0, load.start), Term(rate_of(load), 1, load.start)])
    return beginning_at(series, load.start) + beginning_at(series.scaled(-1), load.end)


def load_series(work: BeamWorksheet, *, ends: bool = True) -> Series:
    """Positive up. What begins at the right end is zero on the beam; without `ends`, so is what stands at the left."""
    terms = [each.term for each in work.actions() if ends or each.at != ZERO]
    terms += [term for load in work.spreads for term in spread_terms(work, load)]
    terms.sort(key=lambda term: work.index[term.start])
    return Series(()).of(term for term in terms if term.start != work.problem.length)


def rate_line(work: BeamWorksheet, load: LinearLoad) -> Line:
    """The size of a load's rate of change."""
    sign = work.assumptions.apparent_sign(rate_of(load))
    ends = sorted([load.at_end * sign, -load.at_start * sign], key=lambda end: -work.assumptions.apparent_sign(end))
    rise = tree.add(map(Num, ends))
    return Line((tree.Quotient(rise, Num(load.end - load.start)), Num(rate_of(load) * sign)))


def _onset(work: BeamWorksheet, load: LineLoad) -> LoadInBrackets:
    cancelled = load.end != work.problem.length
    if isinstance(load, CurvedLoad):
        return LoadInBrackets("curved", load.start, load.end, False, ZERO, ZERO, False, None, cancelled)
    sign = work.assumptions.apparent_sign(load.at_start or load.at_end)
    shape: Literal["uniform", "triangular", "trapezoidal"] = (
        "uniform" if not rate_of(load) else "trapezoidal" if load.at_start and load.at_end else "triangular"
    )
    rising = work.assumptions.apparent_sign(rate_of(load)) == sign
    ramp = rate_line(work, load) if rate_of(load) else None
    return LoadInBrackets(
        shape, load.start, load.end, sign > 0, load.at_start * sign, load.at_end * sign, rising, ramp, cancelled
    )


def without_first_brackets(series: Series) -> Series:
    """⟨x⟩ⁿ is xⁿ all along the beam."""
    return series.of(replace(t, bracket=False) if not t.start and t.power >= 0 else t for t in series.terms)


def write_load_shear_and_moment(work: BeamWorksheet, *, constants: bool) -> None:
    """With `constants`, they stand for all that acts at the left end."""
    for load in work.spreads:
        work.record(_onset(work, load))
    series = load_series(work, ends=not constants).scaled(work.notation.sign("load"))
    piece = work.define(Piece(FunctionName("load"), work.whole, series.collected()))
    at_right_end = any(each.at == work.problem.length for each in work.actions())
    work.record(Loading(piece, series, at_right_end, constants))
    stages: list[tuple[Quantity, Dimension]] = [("shear", FORCE), ("moment", MOMENT)]
    for quantity, unit in stages:
        sign = work.notation.sign(piece.name.quantity) * work.notation.sign(quantity)
        series = piece.series.scaled(sign).integral()
        series = without_first_brackets(series) if quantity == "moment" else series
        constant = work.constant(unit) if constants else None
        series = series.plus(Term(ONE, unknown=constant)) if constant else series
        result = work.define(Piece(FunctionName(quantity), work.whole, series, work.number()))
        piece = work.record(Integration(piece.name, sign, result, constant)).piece
        work.pieces[quantity] = (piece,)


def internal_forces(work: BeamWorksheet) -> dict[Quantity, tuple[Piece, ...]]:
    """Shear and moment once the reactions are known, for the diagrams. No step is recorded."""
    shear = load_series(work).integral()
    return {
        "shear": (Piece(FunctionName("shear"), work.whole, shear.scaled(work.notation.sign("shear"))),),
        "moment": (Piece(FunctionName("moment"), work.whole, shear.integral()),),
    }
