"""The audit of the methods that find one displacement at a time."""

from itertools import pairwise

from solvesteps.algebra.exact.evaluation import close
from solvesteps.algebra.expressions.tree import Num, X, signed
from solvesteps.model.beam import Coordinate
from solvesteps.trace.beam.displacements import (
    CaseShare,
    Comparison,
    Derived,
    DisplacementGoal,
    Interpolation,
    Station,
    Tabulation,
)
from solvesteps.trace.names import FunctionName
from solvesteps.verification.audit.beam_auditor import BeamAuditor


def begin_displacement(auditor: BeamAuditor, step: DisplacementGoal) -> None:
    """Give a general x a value, where the work that follows takes it to be."""
    if step.segment:
        (point,) = auditor.points(Coordinate(step.beyond, step.segment.end))
        auditor.valuation = auditor.valuation.at(X.name, point)


def check_derived(auditor: BeamAuditor, step: Derived) -> None:
    """Check a function against what was found at a general x, or a slope against its deflection."""
    if step.found:
        auditor.require_equal((step.piece.series, signed(step.sign, step.found)))
    else:
        deflection = auditor.pieces[FunctionName("deflection", step.piece.name.label)].series
        auditor.require_equal((step.piece.series, deflection.derivative()))
    auditor.define(step.piece)


def check_case_share(auditor: BeamAuditor, step: CaseShare) -> None:
    """Check that the table's formula gives a case's share, with the values of its letters put in.

    Any letter that is not marked as the table's has the value that it has in the rest of the page.
    """
    auditor.check_lines(step)
    valuation = auditor.valuation
    for letter, value in step.values:
        auditor.require(letter not in auditor.valuation.sample, "one letter stands for two quantities")
        valuation = valuation.at(letter, auditor.valuation.number(value))
    auditor.require_equal((step.formula, Num(step.line.result)), valuation)


def check_tabulation(auditor: BeamAuditor, step: Tabulation) -> None:
    """Check the numerical method's table: its trapezoids, and then its moments or its corrections."""
    for before, after in pairwise(step.stations):
        _check_trapezoids(auditor, before, after)
    assumptions = auditor.trace.assumptions
    moment = auditor.pieces.get(FunctionName("moment"))
    for station, following in zip(step.stations, (*step.stations[1:], None), strict=True):
        here = auditor.valuation.at(X.name, auditor.valuation.number(station.at))
        side = 1 if following and following.at != station.at else -1
        if step.correction:
            correction = step.correction.opened(assumptions, station.at, side)
            deflection_fits = close(correction.value(here), here.number(station.deflection - station.rough_deflection))
            slope_fits = close(correction.derivative().value(here), here.number(station.slope - station.rough_slope))
            auditor.require(deflection_fits and slope_fits, "a correction is wrong")
        elif moment:
            auditor.require_equal((moment.series.opened(assumptions, station.at, side), Num(station.moment)), here)


def _check_trapezoids(auditor: BeamAuditor, before: Station, after: Station) -> None:
    number = auditor.valuation.number
    width = after.at - before.at
    slope = before.rough_slope + (before.curvature + after.curvature) * width / 2
    deflection = before.rough_deflection + (before.rough_slope + after.rough_slope) * width / 2
    auditor.require(close(number(slope), number(after.rough_slope)), "a trapezoid is wrong")
    auditor.require(close(number(deflection), number(after.rough_deflection)), "a trapezoid is wrong")


def check_interpolation(auditor: BeamAuditor, step: Interpolation) -> None:
    """Check that the straight line between the derivatives at two stations is zero at the place that was found."""
    auditor.check_lines(step)
    left, right = map(auditor.valuation.number, step.stations)
    at_left, at_right = map(auditor.valuation.number, step.derivatives)
    place = auditor.valuation.number(step.place.result)
    is_zero = close(at_left * (right - place), at_right * (left - place))
    auditor.require(left < place < right and is_zero, "an interpolation is wrong")


def check_comparison(auditor: BeamAuditor, step: Comparison) -> None:
    """Check that the exact methods agree."""
    for _, values in step.rows:
        by_method = zip(values, step.methods, strict=True)
        auditor.require_equal([Num(value) for value, method in by_method if method.is_exact and value is not None])
