"""The ranges of integration, the integral over each, and the work of supports that move."""

from collections.abc import Sequence
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ONE, Scalar, numerator_terms
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Powers
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.methods.beam.displacement.energy.load_systems import IntegrationRange, LoadSystem
from solvesteps.methods.beam.displacement.energy.product_table import substituted, with_table_entry
from solvesteps.methods.beam.displacement.positions import is_general, is_strictly_between, local_limits
from solvesteps.methods.beam.displacement.shared_steps import SCALED, record_displacement
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import BasicLoad, Couple, PointLoad
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal
from solvesteps.trace.beam.energy import Integrals, NumberedCoordinate, SolvedReaction, Strip
from solvesteps.trace.names import LoneIntegralName, NumberedName


def load_along(goal: DisplacementGoal, size: Scalar) -> BasicLoad:
    """Make the load that does work through a displacement: a force for a deflection, and a couple for a slope."""
    if goal.quantity == "deflection":
        return PointLoad(goal.at, size)
    return Couple(goal.at, size, goal.side)


def integration_ranges(
    sheet: BeamWorksheet, coordinates: Sequence[Coordinate], at: Scalar, middle: Scalar | None = None
) -> list[IntegrationRange]:
    """List the segments, with the one that holds a point cut in two there. With a `middle`, only the left half."""
    ranges = []
    for number, segment in enumerate(coordinates, 1):
        ratio = ratio_on(sheet, segment.start)
        if is_strictly_between(sheet, at, segment.start, segment.end):
            pieces = [replace(segment, end=at), replace(segment, start=at)][:: segment.direction]
            ranges += [
                IntegrationRange(piece, segment, number, part, ratio) for piece, part in zip(pieces, "ab", strict=True)
            ]
        else:
            ranges.append(IntegrationRange(segment, segment, number, "", ratio))
    if middle is None:
        return ranges
    # Half of a segment has no need of a letter.
    return [where._replace(part="") for where in ranges if sheet.assumptions.compare(where.coordinate.end, middle) <= 0]


def middle_if_halved(goal: DisplacementGoal, *systems: LoadSystem) -> Scalar | None:
    """Give the middle of the beam, if a load there leaves the integrand the same in both halves."""
    if goal.purpose == "general" or 2 * goal.at != systems[0].sheet.problem.length:
        return None
    sign = 1 if goal.quantity == "deflection" else -1  # a mirror reverses a couple
    if all(system.symmetry and system.symmetry.sign == sign for system in systems) and not goal.side:
        return goal.at
    return None


def from_the_ends(ranges: Sequence[IntegrationRange]) -> list[IntegrationRange]:
    """Put ranges in the order in which their coordinates reach them, so that each free body adds to the last."""
    return sorted(ranges, key=lambda where: (-where.coordinate.direction, where.number * where.coordinate.direction))


def joined(strips: Sequence[Strip]) -> list[Strip]:
    """Make one strip of neighbours that have the same integrand, measured from the same origin."""

    def integrand(strip: Strip) -> object:
        return strip.coordinate.origin, strip.coordinate.direction, strip.moment.terms, strip.weight.terms, strip.ratio

    kept = [strips[0]]
    for strip in strips[1:]:
        last = kept[-1]
        if integrand(strip) == integrand(last) and last.coordinate.end == strip.coordinate.start:
            nearer = last if strip.coordinate.direction > 0 else strip
            both = replace(last.coordinate, end=strip.coordinate.end)
            kept[-1] = replace(nearer, coordinate=both, is_joined=True)
        else:
            kept.append(strip)
    return kept


def numbered(ranges: Sequence[IntegrationRange]) -> tuple[NumberedCoordinate, ...]:
    """List the coordinates that some ranges use, each once."""
    first_use = {where.number: where.coordinate for where in reversed(ranges)}
    return tuple(NumberedCoordinate(*entry) for entry in sorted(first_use.items()))


def as_far_as_cut(ranges: Sequence[IntegrationRange], to_cut: Sequence[IntegrationRange]) -> list[IntegrationRange]:
    """List the ranges whose coordinates are drawn: those that are cut, and any whose number would be missed."""
    numbers = {where.number for where in to_cut}
    skipped = set(range(max(numbers, default=0))) - numbers
    return [where for where in ranges if where in to_cut or where.number in skipped]


def integrated(sheet: BeamWorksheet, strip: Strip, unit: Powers, name: Name | None = None) -> Strip:
    """Work out a strip's integral, unless it is plainly zero. Without a `name`, it takes the next number."""
    if not strip.moment.terms or not strip.weight.terms:
        return strip
    low, high = local_limits(strip.coordinate)
    if sheet.problem.integrals == "table":
        strip = with_table_entry(strip, sheet.assumptions)
    if strip.entry:
        working = [substituted(strip.entry, strip.heights)]
    else:
        working = _directly(strip.moment, strip.weight, low, high)
    if strip.ratio != 1:
        working = [tree.times(_reciprocal(strip.ratio), stage) for stage in working]
    value = exact_value(working[-1])
    if not strip.entry and not low:  # the lower limit gives nothing, so the upper one gives the result at once
        working.pop()
    if is_general(value):
        working.append(_as_written(value))
    name = name or NumberedName("integral", sheet.page.count("integral"), unit=unit)
    return replace(strip, line=sheet.line(name, *working, Num(value)))


def _reciprocal(ratio: Scalar) -> Expr:
    return tree.Quotient(tree.whole(1), Num(ratio))


def _directly(moment: Series, weight: Series, low: Scalar, high: Scalar) -> list[Expr]:
    """Write the integral, the same multiplied out, its antiderivative between the limits, and the values at those."""
    limits = (moment.variable, Num(low), Num(high))
    product = _multiplied_out(moment, weight)
    antiderivative = product.integral().divided()
    factors: Expr = tree.times(tree.Group(weight), tree.Group(moment))
    if weight == moment:
        factors = tree.Power(tree.Group(weight), 2)
    stages: list[Expr] = [tree.Integral(factors, *limits)]
    if weight == moment and weight.terms == (Term(ONE, power=1),):  # x² needs no multiplying out
        stages.clear()
    if weight.terms != (Term(ONE),):  # nor does a weight of 1
        stages.append(tree.Integral(product, *limits))
    upper, lower = (exact_value(antiderivative.at(limit)) for limit in (high, low))
    at_limits: Expr = _as_written(upper - lower)
    if upper and lower and not is_general(low, high):  # two polynomials in x would cancel past any printed figures
        at_limits = tree.Sum((_as_written(upper), tree.Neg(_as_subtracted(lower))))
    return [*stages, tree.Between(antiderivative, *limits), at_limits]


def _as_written(value: Scalar) -> Expr:
    """Write a value. One with the general x in it stays in powers of x, to be added to others."""
    if not is_general(value):
        return Num(value)
    series = series_of(value).expanded()
    return tree.add(Num(series.of([term]).as_scalar()) for term in series.terms)


def _as_subtracted(value: Scalar) -> Expr:
    terms = list(numerator_terms(value).values())
    is_plain = len(terms) == 1 and terms[0] > 0
    return _as_written(value) if is_plain else tree.Group(_as_written(value))


def _multiplied_out(moment: Series, weight: Series) -> Series:
    products = [
        replace(term, coefficient=term.size * factor.size, divisor=1, power=term.power + factor.power)
        for term in moment.terms
        for factor in weight.terms
    ]
    if len(weight.terms) == 1 and not moment.has_waves:  # the terms stay in the order of M's
        return moment.of(products).without_divisors()
    return moment.of(products).expanded()


def work_of_moving_supports(shares: Sequence[SolvedReaction], real: LoadSystem) -> list[Expr]:
    """Write what each support that moves adds: its share of a unit load, times EI times how far it gives way.

    A spring gives way under the reaction of the `real` system.
    """
    rigidity = tree.put(real.sheet.problem.rigidity.EI)
    terms = []
    for name, at, share in shares:
        support = real.sheet.supports[at]
        stiffness = support.k_rotation if name.is_couple else support.k
        if share and support.settlement and not name.is_couple:
            terms.append(tree.times(rigidity, tree.put(share), tree.put(support.settlement)))
        if share and stiffness and (reaction := real.reaction_at(at, is_couple=name.is_couple)):
            terms.append(
                tree.times(rigidity, tree.put(share), tree.Group(tree.Quotient(Num(reaction), Num(stiffness))))
            )
    return terms


def summed(step: Integrals, support_work: Sequence[Expr]) -> list[Expr]:
    """Write the sum of the integrals by name and by value, twice over if they cover half of the beam."""
    lines = [strip.line for strip in step.strips if strip.line]
    names = tree.add(line.sides[0] for line in lines)
    values = tree.add(_as_written(line.result) for line in lines)
    if step.middle is not None and lines:
        names = tree.times(tree.whole(2), tree.Group(names) if len(lines) > 1 else names)
        values = tree.times(tree.whole(2), tree.Group(values))
    if support_work:
        return [tree.add([values, *support_work])]
    return [names, values]


def is_one_integral(strips: Sequence[Strip], middle: Scalar | None, support_work: Sequence[Expr]) -> bool:
    """Tell whether there is a single integral, which is neither doubled nor added to."""
    count = sum(bool(strip.moment.terms and strip.weight.terms) for strip in strips)
    return count == 1 and middle is None and not support_work


def record_total(
    sheet: BeamWorksheet, goal: DisplacementGoal, step: Integrals, support_work: Sequence[Expr], *, sense: int
) -> Displacement:
    """Work out and record the integrals, and the displacement that they and the work of any supports add up to."""
    unit = SCALED[goal.quantity]
    name = None
    if is_one_integral(step.strips, step.middle, support_work) and not is_general(goal.at):
        name = LoneIntegralName("integral", sheet.page.count("lone integral"), unit=unit)
    step = replace(step, strips=tuple(integrated(sheet, strip, unit, name) for strip in step.strips))
    sheet.record(replace(step, supports_move=bool(support_work)))
    return record_displacement(sheet, goal, *summed(step, support_work), sense=sense, yielding=bool(support_work))
