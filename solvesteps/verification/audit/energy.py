"""The audit of virtual work and Castigliano's theorem on a beam."""

from fractions import Fraction
from typing import assert_never

from solvesteps.algebra.exact.evaluation import clean_sum, close
from solvesteps.algebra.expressions.tree import Group, Integral, Name, Num, Valuation, times
from solvesteps.trace.beam.energy import (
    AddedReactions,
    EnergyStep,
    Integrals,
    LoadedBeam,
    PrimaryBeam,
    SegmentCuts,
    SolvedMoment,
    Strip,
    UnitLoad,
    VariableLoad,
)
from solvesteps.trace.names import SymbolName, placeholder
from solvesteps.trace.steps import Line
from solvesteps.verification.audit.beam_auditor import BeamAuditor
from solvesteps.verification.audit.integration import check_cut

BOOLE_WEIGHTS = (7, 32, 12, 32, 7)  # over 90; the rule is exact to the fifth degree


def check_energy_step(auditor: BeamAuditor, step: EnergyStep) -> None:
    """Check one of the steps that only these two methods have."""
    match step:
        case PrimaryBeam() | VariableLoad():
            _check_reactions(auditor, step.beam)
        case UnitLoad():
            _check_reactions(auditor, step.real)
            _check_reactions(auditor, step.virtual)
        case AddedReactions():
            auditor.check_lines(step)
        case SegmentCuts():
            for made in step.cuts:
                check_cut(auditor, made.cut)
        case SolvedMoment():
            _check_solved_moment(auditor, step)
        case Integrals():
            auditor.check_lines(step)
            for strip in step.strips:
                _check_strip(auditor, step, strip)
        case _:
            assert_never(step)


def _check_reactions(auditor: BeamAuditor, beam: LoadedBeam) -> None:
    """Check that the reactions that are drawn are those that the page finds."""
    for name, _, value in beam.reactions:
        auditor.require_equal((name, Num(value)))


def _check_solved_moment(auditor: BeamAuditor, step: SolvedMoment) -> None:
    """Check the substitution, and that the shear is the rate of change of the moment."""
    for piece in step.pieces:
        auditor.define(piece)
    moment, *shears = step.pieces
    auditor.require_identity(step.line, moment.coordinate)
    for shear in shears:
        rate = moment.series.derivative().scaled(step.sign)
        auditor.require_identity(Line((shear.call(), rate)), moment.coordinate)


def _check_strip(auditor: BeamAuditor, step: Integrals, strip: Strip) -> None:
    """Check that an integral is of the product of the functions beside it, and that the cuts have given those."""
    points = _quarter_points(auditor.valuation, strip)
    valuations = [auditor.valuation.at(strip.moment.variable.name, point) for point in points]
    inside = valuations[1]
    if strip.entry or strip.line is None:
        _check_by_boole(auditor, strip, valuations, length=points[-1] - points[0])
    else:
        integral = next(node for node in strip.line.sides[1].walk() if isinstance(node, Integral))
        auditor.require_equal((integral.body, times(Group(strip.moment), Group(strip.weight))), inside)
    if strip.line:
        for name, function in zip(strip.sources, (strip.general or strip.moment, strip.weight), strict=False):
            auditor.require(name in auditor.pieces, "no cut has given a function that is integrated")
            auditor.require_equal((auditor.pieces[name].series, function), inside)
    for at, moment, weight in strip.heights:
        there = inside.at(strip.moment.variable.name, inside.number(strip.coordinate.local(at)))
        auditor.require_equal((strip.moment, Num(moment)), there)
        auditor.require_equal((strip.weight, Num(weight)), there)
    if step.middle is not None:
        auditor.require(inside.number(strip.coordinate.end) <= inside.number(step.middle), "a half is more than half")
    if step.variable is not None:
        _check_derivative(auditor, step, step.variable, strip, inside)


def _check_derivative(auditor: BeamAuditor, step: Integrals, variable: Name, strip: Strip, inside: Valuation) -> None:
    assert strip.general is not None
    load = variable.symbol if isinstance(variable, SymbolName) else placeholder(variable)
    if step.value is not None:
        inside = inside.at(load, inside.number(step.value))
    auditor.require_equal((strip.general, strip.moment), inside)
    rise = strip.general.value(inside.at(load, inside.sample[load] + 1)) - strip.general.value(inside)
    auditor.require(close(rise, strip.weight.value(inside)), "a partial derivative is wrong")


def _quarter_points(valuation: Valuation, strip: Strip) -> list[Fraction]:
    coordinate = strip.coordinate
    low, high = sorted(valuation.number(coordinate.local(end)) for end in (coordinate.start, coordinate.end))
    return [low + (high - low) * Fraction(quarter, 4) for quarter in range(5)]


def _check_by_boole(auditor: BeamAuditor, strip: Strip, valuations: list[Valuation], length: Fraction) -> None:
    """For an integral that was taken from the table of products, or was said to be zero."""
    number = auditor.valuation.number
    products = [
        strip.moment.value(valuation) * strip.weight.value(valuation) * weight
        for valuation, weight in zip(valuations, BOOLE_WEIGHTS, strict=True)
    ]
    integral = clean_sum(products) * length / 90 / number(strip.ratio)
    claimed = number(strip.line.result) if strip.line else Fraction(0)
    auditor.require(close(integral, claimed), "an integral is not of its product")
