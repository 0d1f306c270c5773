"""Each distributed load replaced by forces that have the same effect on equilibrium."""

from itertools import pairwise
from typing import Literal

from solvesteps.algebra.exact.rational_functions import Scalar, symbol
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Expr, Num, X
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_loads import CurvedLoad, LinearLoad, LineLoad
from solvesteps.model.dimensions import FORCE, LENGTH, MOMENT
from solvesteps.trace.beam import numerical_scaling
from solvesteps.trace.beam.statics import Resultant
from solvesteps.trace.names import NumberedName, NumberedRole
from solvesteps.trace.steps import Line


def awkward_loads(problem: BeamProblem) -> list[CurvedLoad]:
    """Those with no integral in closed form."""
    return [load for load in problem.loads if isinstance(load, CurvedLoad) and not load.has_closed_form]


def has_waves(work: BeamWorksheet) -> bool:
    return any(isinstance(load, CurvedLoad) and series_of(load.intensity).has_waves for load in work.spreads)


def rate_of(load: LinearLoad) -> Scalar:
    return (load.at_end - load.at_start) / (load.end - load.start)


def resultants_of(work: BeamWorksheet, load: LineLoad) -> list[Action]:
    """A load that passes a hinge is taken in parts. The steps are recorded the first time only."""
    if load not in work.resultants:
        work.resultants[load] = []
        inside = [h for h in work.problem.hinges if work.index[load.start] < work.index[h] < work.index[load.end]]
        for start, end in pairwise([load.start, *inside, load.end]):
            if isinstance(load, CurvedLoad) and load in awkward_loads(work.problem):
                _by_quadrature(work, load, start, end)
            elif isinstance(load, CurvedLoad):
                _curved(work, load, start, end)
            else:
                _linear(work, load, start, end)
    return [as_action(step) for step in work.resultants[load]]


def as_action(step: Resultant) -> Action:
    if step.place is not None:
        return Action(step.place.result, step.force.result * (1 if step.up else -1), False)
    assert step.couple is not None
    return Action(step.start, step.couple.result * (1 if step.up else -1), True)


def _named(work: BeamWorksheet, role: NumberedRole, value: Scalar, *working: Expr) -> Line:
    number = sum(map(len, work.resultants.values())) + 1
    name = NumberedName(role, number, unit={"resultant": FORCE, "centroid": LENGTH, "net moment": MOMENT}[role])
    value = work.page.named[name] = work.settle(name, value)
    return Line((name, *working, Num(value, name.unit)))


def _linear(work: BeamWorksheet, load: LinearLoad, start: Scalar, end: Scalar) -> None:
    left, right = (load.at_start + rate_of(load) * (at - load.start) for at in (start, end))
    of: Literal["", "trapezoid"] = "trapezoid" if left and right and left != right else ""

    def shape(height: Scalar, heavy_end: int, less: Scalar | None = None) -> None:
        sign = work.assumptions.apparent_sign(height)
        size = (
            tree.put(height * sign)
            if less is None
            else tree.Group(tree.Sum((Num((height + less) * sign), Num(-less * sign))))
        )
        area = tree.times(*([tree.part(1, 2)] if heavy_end else []), size, tree.put(end - start))
        fraction = {0: tree.part(1, 2), -1: tree.part(1, 3), 1: tree.part(2, 3)}[heavy_end]
        centroid = tree.add([Num(start), tree.times(fraction, tree.put(end - start))])
        force, place = _named(work, "resultant", exact(area), area), _named(work, "centroid", exact(centroid), centroid)
        step = Resultant("triangular" if heavy_end else "uniform", of, start, end, sign > 0, force, place)
        work.resultants[load].append(work.record(step))

    if left == right:
        return shape(left, 0)
    sign, growth = work.assumptions.known_sign(left), work.assumptions.known_sign(right - left)
    if of and sign and growth and sign == work.assumptions.known_sign(right):
        smaller, larger = (left, right) if growth == sign else (right, left)
        shape(smaller, 0)
        return shape(larger - smaller, growth * sign, smaller)
    for height, heavy_end in ((left, -1), (right, 1)):
        if height:
            shape(height, heavy_end)
    return None


def _integrated(integrand: Scalar, shown: Expr, start: Scalar, end: Scalar) -> tuple[Scalar, Expr, Expr]:
    primitive = series_of(integrand).integral()
    value = exact(primitive.at(end)) - exact(primitive.at(start))
    return value, tree.Integral(shown, X, Num(start), Num(end)), tree.Between(primitive, X, Num(start), Num(end))


def _curved(work: BeamWorksheet, load: CurvedLoad, start: Scalar, end: Scalar) -> None:
    series = series_of(load.intensity)
    net = _integrated(load.intensity, series, start, end)[0]
    sign = work.assumptions.apparent_sign(net) if net else -1
    shown = series.scaled(sign)
    size, *working = _integrated(load.intensity * sign, shown, start, end)
    force = _named(work, "resultant", size, *working)
    moment, integral, limits = _integrated(
        load.intensity * sign * symbol("x"), tree.times(X, tree.Group(shown)), start, end
    )
    if work.assumptions.known_sign(size) == 0:
        step = Resultant(
            "curved", "", start, end, sign > 0, force, None, _named(work, "net moment", moment, integral, limits)
        )
    else:
        share = tree.over(tree.whole(1), force.sides[0])
        ratio = tree.Quotient(Num(moment), Num(size))
        place = _named(work, "centroid", moment / size, tree.times(share, integral), tree.times(share, limits), ratio)
        step = Resultant("curved", "", start, end, sign > 0, force, place)
    work.resultants[load].append(work.record(step))


def _by_quadrature(work: BeamWorksheet, load: CurvedLoad, start: Scalar, end: Scalar) -> None:
    downward, limits = -load.intensity, (X, Num(start), Num(end))
    size, moment = (
        numerical_scaling.integral(*map(work.assumptions.put_in, (downward * arm, start, end)))
        for arm in (1, symbol("x"))
    )
    force = _named(work, "resultant", size, tree.Integral(Num(downward), *limits))
    first_moment = tree.Integral(tree.times(X, tree.put(downward)), *limits)
    if not size:
        step = Resultant("curved", "", start, end, False, force, None, _named(work, "net moment", moment, first_moment))
    else:
        working = (
            tree.times(tree.over(tree.whole(1), force.sides[0]), first_moment),
            tree.Quotient(Num(moment), Num(size)),
        )
        step = Resultant(
            "curved",
            "",
            start,
            end,
            False,
            force,
            _named(work, "centroid", numerical_scaling.as_decimal(moment / size), *working),
        )
    work.resultants[load].append(work.record(step))
