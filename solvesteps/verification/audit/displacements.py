"""The audit of the steps in `displacements`, beyond the sides of their lines."""

from __future__ import annotations

from fractions import Fraction
from functools import singledispatch
from itertools import pairwise
from typing import TYPE_CHECKING

from solvesteps.algebra.exact.evaluation import clean_sum, close
from solvesteps.algebra.expressions.tree import Group, Integral, Num, Quotient, X, signed, times
from solvesteps.model.beam import Coordinate
from solvesteps.trace.beam.displacements import (
    Areas,
    CaseShare,
    Comparison,
    Derived,
    DisplacementGoal,
    Integrals,
    MomentFunction,
    Tabulation,
)
from solvesteps.trace.names import FunctionName, placeholder
from solvesteps.trace.steps import Step

if TYPE_CHECKING:
    from solvesteps.verification.audit.beam import BeamAuditor


@singledispatch
def check_displacement(step: Step, auditor: BeamAuditor) -> None:
    """Most kinds have nothing but their lines."""


@check_displacement.register(DisplacementGoal)
def _aim(step: DisplacementGoal, auditor: BeamAuditor) -> None:
    if step.stretch:
        auditor.valuation = auditor.valuation.at("x", auditor.points(Coordinate(step.beyond, step.stretch.end))[0])


@check_displacement.register(MomentFunction)
def _moment(step: MomentFunction, auditor: BeamAuditor) -> None:
    auditor.define(step.piece)


@check_displacement.register(Derived)
def _derived(step: Derived, auditor: BeamAuditor) -> None:
    if step.found:
        auditor.equal((step.piece.series, signed(step.sign, step.found)), auditor.valuation)
    else:
        curve = auditor.pieces[FunctionName("deflection", step.piece.name.label)].series
        auditor.equal((step.piece.series, curve.derivative()), auditor.valuation)
    auditor.define(step.piece)


@check_displacement.register(Areas)
def _areas(step: Areas, auditor: BeamAuditor) -> None:
    """The shapes add up to the moment, and each has the height, area and centroid of its own term."""
    valuation, number = auditor.valuation, auditor.valuation.number
    for at in auditor.points(Coordinate(step.start, step.end), everywhere=True):
        there = (each.term for each in step.shapes if number(each.start) < at < number(each.end))
        total = clean_sum([term.value(valuation.at(term.variable.name, at)) for term in there])
        auditor.require(
            close(total, auditor.pieces[FunctionName("moment")].series.value(valuation.at(X.name, at))),
            "the shapes are not M",
        )
    for each in step.shapes:
        ends, once = (number(each.start), number(each.end)), each.term.scaled(1 / each.ratio).integral()
        (a, b), (c, d) = ([f.value(valuation.at(f.variable.name, at)) for at in ends] for f in (once, once.integral()))
        centroid = (ends[1] * b - ends[0] * a - (d - c)) / (b - a) if b != a else number(each.centroid.result)
        auditor.require(
            close(b - a, number(each.area.result)) and close(centroid, number(each.centroid.result)),
            "a shape is mismeasured",
        )


@check_displacement.register(Integrals)
def _integrals(step: Integrals, auditor: BeamAuditor) -> None:
    """Milne's rule, exact to the fifth degree, checks a tabled formula against the functions beside it."""
    number = auditor.valuation.number
    for each in step.strips:
        where, name = each.coordinate, each.moment.variable.name
        low, high = sorted(number(where.local(at)) for at in (where.start, where.end))
        places = [auditor.valuation.at(name, low + (high - low) * Fraction(i, 4)) for i in range(5)]
        if each.shapes or each.line is None:
            products = (
                each.moment.value(at) * each.weight.value(at) * n
                for at, n in zip(places, (7, 32, 12, 32, 7), strict=True)
            )
            total = clean_sum(list(products)) * (high - low) / 90 / number(each.ratio)
            auditor.require(
                close(total, number(each.line.result) if each.line else Fraction(0)),
                "an integral is not of its product",
            )
        else:
            integrand = each.line.sides[2]
            assert isinstance(integrand, Integral)
            product = times(Group(each.moment), Group(each.weight))
            auditor.equal((integrand.body, Quotient(product, Num(each.ratio))), places[1])
        if each.general is not None and step.variable is not None:
            load = placeholder(step.variable)
            at = places[1] if step.value is None else places[1].at(load, number(step.value))
            auditor.equal((each.general, each.moment), at)
            rise = each.general.value(at.at(load, at.sample[load] + 1)) - each.general.value(at)
            auditor.require(close(rise, each.weight.value(at)), "a partial derivative is wrong")


@check_displacement.register(CaseShare)
def _standard(step: CaseShare, auditor: BeamAuditor) -> None:
    valuation = auditor.valuation
    for letter, value in step.values:
        valuation = valuation.at(letter, auditor.valuation.number(value))
    auditor.equal((step.formula, Num(step.line.result)), valuation)


@check_displacement.register(Tabulation)
def _tabulation(step: Tabulation, auditor: BeamAuditor) -> None:
    number = auditor.valuation.number
    for a, b in pairwise(step.stations):
        for value, rate in (("rough_slope", "curvature"), ("rough_deflection", "rough_slope")):
            gain = (getattr(a, rate) + getattr(b, rate)) * (b.at - a.at) / 2
            auditor.require(close(number(getattr(a, value) + gain), number(getattr(b, value))), "a trapezoid is wrong")
    assumptions, moment = auditor.trace.assumptions, auditor.pieces.get(FunctionName("moment"))
    for each, following in zip(step.stations, (*step.stations[1:], None), strict=True):
        here, side = auditor.valuation.at("x", number(each.at)), 1 if following and following.at != each.at else -1
        if moment and not step.correction:
            auditor.equal((moment.series.opened(assumptions, each.at, side), Num(each.moment)), here)
        if step.correction:
            line = step.correction.opened(assumptions, each.at, side)
            pairs = (
                (line, each.deflection - each.rough_deflection),
                (line.derivative(), each.slope - each.rough_slope),
            )
            auditor.require(all(close(a.value(here), number(b)) for a, b in pairs), "a correction is wrong")


@check_displacement.register(Comparison)
def _comparison(step: Comparison, auditor: BeamAuditor) -> None:
    for _, values in step.rows:
        exact = (value for value, method in zip(values, step.methods, strict=True) if method.is_exact)
        auditor.equal([Num(value) for value in exact if value is not None], auditor.valuation)
