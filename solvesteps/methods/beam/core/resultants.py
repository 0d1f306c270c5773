"""Each distributed load replaced by forces that have the same effect on equilibrium."""

from itertools import pairwise
from typing import Literal, NamedTuple, assert_never

from solvesteps.algebra.exact.rational_functions import Scalar, symbol
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Expr, Num, X
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.beam.core.basic_loads import curved_loads
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_loads import CurvedLoad, LinearLoad, LineLoad
from solvesteps.model.dimensions import FORCE, LENGTH, MOMENT, Dimension
from solvesteps.trace.beam import numerical_scaling
from solvesteps.trace.beam.statics import Resultant
from solvesteps.trace.names import NumberedName, NumberedRole
from solvesteps.trace.steps import Line

_UNITS: dict[NumberedRole, Dimension] = {"resultant": FORCE, "centroid": LENGTH, "net moment": MOMENT}


class _LoadBlock(NamedTuple):
    """A rectangle or a triangle of load. The triangle of a trapezoid may stand on a rectangle of height `base`."""

    height: Scalar
    tall_end: Literal["neither", "left", "right"]
    base: Scalar | None = None


# How far along a block its centroid lies.
_CENTROIDS = {"neither": tree.part(1, 2), "left": tree.part(1, 3), "right": tree.part(2, 3)}


class _DefiniteIntegral(NamedTuple):
    """An integral as it is `written`, its antiderivative `between_limits`, and its `value`."""

    written: Expr
    between_limits: Expr
    value: Scalar


def awkward_loads(problem: BeamProblem) -> list[CurvedLoad]:
    """List the loads that have no integral in closed form."""
    return [load for load in curved_loads(problem.loads) if not load.has_closed_form]


def has_waves(sheet: BeamWorksheet) -> bool:
    """Tell whether any load has a sine, a cosine or an exponential in it."""
    return any(isinstance(load, CurvedLoad) and series_of(load.intensity).has_waves for load in sheet.distributed_loads)


def rate_of(load: LinearLoad) -> Scalar:
    """Give the rate at which a load's intensity grows from left to right."""
    return (load.at_end - load.at_start) / (load.end - load.start)


def resultants_of(sheet: BeamWorksheet, load: LineLoad) -> list[Action]:
    """Give the forces or couples that stand for a load. Their steps are recorded the first time only.

    A load that passes a hinge is taken in parts.
    """
    if load not in sheet.resultants:
        sheet.resultants[load] = []
        hinges = sheet.stations_inside(load.start, load.end, sheet.problem.hinges)
        for start, end in pairwise([load.start, *hinges, load.end]):
            _record_resultants(sheet, load, start, end)
    return [_as_action(step) for step in sheet.resultants[load]]


def _as_action(step: Resultant) -> Action:
    sign = 1 if step.up else -1
    if step.place is not None:
        return Action(step.place.result, step.force.result * sign, is_couple=False)
    assert step.couple is not None
    return Action(step.start, step.couple.result * sign, is_couple=True)


def _record_resultants(sheet: BeamWorksheet, load: LineLoad, start: Scalar, end: Scalar) -> None:
    """Record the resultants of the part of a load from `start` to `end`."""
    match load:
        case LinearLoad():
            _record_blocks(sheet, load, start, end)
        case CurvedLoad() if load.has_closed_form:
            _record(sheet, load, _by_integration(sheet, load, start, end))
        case CurvedLoad():
            _record(sheet, load, _by_quadrature(sheet, load, start, end))
        case _:
            assert_never(load)


def _record(sheet: BeamWorksheet, load: LineLoad, step: Resultant) -> None:
    sheet.record(step)
    sheet.resultants[load].append(step)


def _named_line(sheet: BeamWorksheet, role: NumberedRole, value: Scalar, *working: Expr) -> Line:
    """Work out the size, the place or the moment of the page's next resultant, under that resultant's number."""
    number = sum(len(steps) for steps in sheet.resultants.values()) + 1
    name = NumberedName(role, number, unit=_UNITS[role])
    value = sheet.settle(name, value)
    sheet.page.named[name] = value
    return Line((name, *working, Num(value, name.unit)))


def _record_blocks(sheet: BeamWorksheet, load: LinearLoad, start: Scalar, end: Scalar) -> None:
    rate = rate_of(load)
    left = load.at_start + rate * (start - load.start)
    right = load.at_start + rate * (end - load.start)
    is_trapezoid = left and right and left != right
    of: Literal["", "trapezoid"] = "trapezoid" if is_trapezoid else ""
    for block in _split_into_blocks(sheet.assumptions, left, right):
        _record(sheet, load, _resultant_of_block(sheet, block, start, end, of))


def _split_into_blocks(assumptions: Assumptions, left: Scalar, right: Scalar) -> list[_LoadBlock]:
    """Split a straight line with these two end heights into rectangles and triangles.

    A trapezoid is a triangle on a rectangle if it is known which end is the taller. Otherwise it is two triangles.
    """
    if left == right:
        return [_LoadBlock(left, "neither")]
    sign = assumptions.known_sign(left)
    growth = assumptions.known_sign(right - left)
    if sign and growth and sign == assumptions.known_sign(right):
        if growth == sign:
            return [_LoadBlock(left, "neither"), _LoadBlock(right - left, "right", base=left)]
        return [_LoadBlock(right, "neither"), _LoadBlock(left - right, "left", base=right)]
    triangles = [_LoadBlock(left, "left"), _LoadBlock(right, "right")]
    return [triangle for triangle in triangles if triangle.height]


def _resultant_of_block(
    sheet: BeamWorksheet, block: _LoadBlock, start: Scalar, end: Scalar, of: Literal["", "trapezoid"]
) -> Resultant:
    sign = sheet.assumptions.apparent_sign(block.height)
    if block.base is None:
        height = tree.put(block.height * sign)
    else:
        top = block.height + block.base
        height = tree.Group(tree.Sum((Num(top * sign), Num(-block.base * sign))))
    width = tree.put(end - start)

    shape: Literal["uniform", "triangular"]
    if block.tall_end == "neither":
        shape = "uniform"
        area = tree.times(height, width)
    else:
        shape = "triangular"
        area = tree.times(tree.part(1, 2), height, width)
    centroid = tree.add([Num(start), tree.times(_CENTROIDS[block.tall_end], width)])

    force = _named_line(sheet, "resultant", exact_value(area), area)
    place = _named_line(sheet, "centroid", exact_value(centroid), centroid)
    return Resultant(shape, of, start, end, up=sign > 0, force=force, place=place)


def _by_integration(sheet: BeamWorksheet, load: CurvedLoad, start: Scalar, end: Scalar) -> Resultant:
    """Find a curved load's resultant exactly. One whose net force is zero is a couple."""
    series = series_of(load.intensity)
    net_force = _integrate(load.intensity, series, start, end).value
    sign = sheet.assumptions.apparent_sign(net_force) if net_force else -1
    intensity = load.intensity * sign
    shown = series.scaled(sign)

    size = _integrate(intensity, shown, start, end)
    force = _named_line(sheet, "resultant", size.value, size.written, size.between_limits)
    moment = _integrate(intensity * symbol("x"), tree.times(X, tree.Group(shown)), start, end)
    if sheet.assumptions.known_sign(size.value) == 0:
        couple = _named_line(sheet, "net moment", moment.value, moment.written, moment.between_limits)
        return Resultant("curved", "", start, end, up=sign > 0, force=force, place=None, couple=couple)

    working = [
        _over_force(moment.written, force),
        _over_force(moment.between_limits, force),
        tree.Quotient(Num(moment.value), Num(size.value)),
    ]
    place = _named_line(sheet, "centroid", moment.value / size.value, *working)
    return Resultant("curved", "", start, end, up=sign > 0, force=force, place=place)


def _integrate(integrand: Scalar, shown: Expr, start: Scalar, end: Scalar) -> _DefiniteIntegral:
    """Integrate a function of x, which the page writes as `shown`."""
    antiderivative = series_of(integrand).integral()
    return _DefiniteIntegral(
        written=tree.Integral(shown, X, Num(start), Num(end)),
        between_limits=tree.Between(antiderivative, X, Num(start), Num(end)),
        value=exact_value(antiderivative.at(end)) - exact_value(antiderivative.at(start)),
    )


def _by_quadrature(sheet: BeamWorksheet, load: CurvedLoad, start: Scalar, end: Scalar) -> Resultant:
    """Find the resultant of a load with no closed-form integral, in decimals and positive down."""
    put_in = sheet.assumptions.put_in
    downward = -load.intensity
    size = numerical_scaling.integral(put_in(downward), put_in(start), put_in(end))
    moment = numerical_scaling.integral(put_in(downward * symbol("x")), put_in(start), put_in(end))

    force = _named_line(sheet, "resultant", size, tree.Integral(Num(downward), X, Num(start), Num(end)))
    first_moment = tree.Integral(tree.times(X, tree.put(downward)), X, Num(start), Num(end))
    if not size:
        couple = _named_line(sheet, "net moment", moment, first_moment)
        return Resultant("curved", "", start, end, up=False, force=force, place=None, couple=couple)

    working = [_over_force(first_moment, force), tree.Quotient(Num(moment), Num(size))]
    place = _named_line(sheet, "centroid", numerical_scaling.as_decimal(moment / size), *working)
    return Resultant("curved", "", start, end, up=False, force=force, place=place)


def _over_force(first_moment: Expr, force: Line) -> Expr:
    """Write 1/F times a first moment, with F the name that the `force` line gives."""
    return tree.times(tree.over(tree.whole(1), force.sides[0]), first_moment)
