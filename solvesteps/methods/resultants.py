"""Each distributed load replaced by forces that have the same effect on equilibrium."""

from itertools import pairwise
from typing import Literal

from solvesteps.algebra import written as w
from solvesteps.algebra.expansion import NotIntegrableError, series_of
from solvesteps.algebra.linear import exact
from solvesteps.algebra.scalars import Scalar, symbol
from solvesteps.algebra.written import Expr, Name, Num, X
from solvesteps.methods import quadrature
from solvesteps.methods.working import Action, Spread, Working
from solvesteps.problem.model import FORCE, LENGTH, MOMENT, CurvedLoad, LinearLoad, Problem
from solvesteps.trace.steps import Line, Resultant


def awkward_loads(problem: Problem) -> list[CurvedLoad]:
    """Those with no integral in closed form."""
    found = []
    for load in (load for load in problem.loads if isinstance(load, CurvedLoad)):
        try:
            series_of(load.intensity)
        except NotIntegrableError:
            found.append(load)
    return found


def has_waves(work: Working) -> bool:
    return any(isinstance(load, CurvedLoad) and series_of(load.intensity).has_waves for load in work.spreads)


def rate_of(load: LinearLoad) -> Scalar:
    return (load.at_end - load.at_start) / (load.end - load.start)


def resultants_of(work: Working, load: Spread) -> list[Action]:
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


def _named(work: Working, role: str, value: Scalar, *working: Expr) -> Line:
    number = sum(map(len, work.resultants.values())) + 1
    name = Name(role, str(number), {"resultant": FORCE, "centroid": LENGTH, "net moment": MOMENT}[role])
    value = work.named[name] = work.settle(name, value)
    return Line((name, *working, Num(value, name.unit)))


def _linear(work: Working, load: LinearLoad, start: Scalar, end: Scalar) -> None:
    left, right = (load.at_start + rate_of(load) * (at - load.start) for at in (start, end))
    of: Literal["", "trapezoid"] = "trapezoid" if left and right and left != right else ""

    def shape(height: Scalar, heavy_end: int, less: Scalar | None = None) -> None:
        sign = work.order.apparent_sign(height)
        size = (
            w.put(height * sign) if less is None else w.Group(w.Sum((Num((height + less) * sign), Num(-less * sign))))
        )
        area = w.times(*([w.part(1, 2)] if heavy_end else []), size, w.put(end - start))
        fraction = {0: w.part(1, 2), -1: w.part(1, 3), 1: w.part(2, 3)}[heavy_end]
        centroid = w.add([Num(start), w.times(fraction, w.put(end - start))])
        force, place = _named(work, "resultant", exact(area), area), _named(work, "centroid", exact(centroid), centroid)
        step = Resultant("triangular" if heavy_end else "uniform", of, start, end, sign > 0, force, place)
        work.resultants[load].append(work.record(step))

    if left == right:
        return shape(left, 0)
    sign, growth = work.order.known_sign(left), work.order.known_sign(right - left)
    if of and sign and growth and sign == work.order.known_sign(right):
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
    return value, w.Integral(shown, X, Num(start), Num(end)), w.Between(primitive, X, Num(start), Num(end))


def _curved(work: Working, load: CurvedLoad, start: Scalar, end: Scalar) -> None:
    series = series_of(load.intensity)
    net = _integrated(load.intensity, series, start, end)[0]
    sign = work.order.apparent_sign(net) if net else -1
    shown = series.scaled(sign)
    size, *working = _integrated(load.intensity * sign, shown, start, end)
    force = _named(work, "resultant", size, *working)
    moment, integral, limits = _integrated(load.intensity * sign * symbol("x"), w.times(X, w.Group(shown)), start, end)
    if work.order.known_sign(size) == 0:
        step = Resultant(
            "curved", "", start, end, sign > 0, force, None, _named(work, "net moment", moment, integral, limits)
        )
    else:
        share = w.over(w.whole(1), force.sides[0])
        ratio = w.Quotient(Num(moment), Num(size))
        place = _named(work, "centroid", moment / size, w.times(share, integral), w.times(share, limits), ratio)
        step = Resultant("curved", "", start, end, sign > 0, force, place)
    work.resultants[load].append(work.record(step))


def _by_quadrature(work: Working, load: CurvedLoad, start: Scalar, end: Scalar) -> None:
    downward, limits = -load.intensity, (X, Num(start), Num(end))
    size, moment = (
        quadrature.integral(*map(work.order.put_in, (downward * arm, start, end))) for arm in (1, symbol("x"))
    )
    force = _named(work, "resultant", size, w.Integral(Num(downward), *limits))
    first_moment = w.Integral(w.times(X, w.put(downward)), *limits)
    if not size:
        step = Resultant("curved", "", start, end, False, force, None, _named(work, "net moment", moment, first_moment))
    else:
        working = w.times(w.over(w.whole(1), force.sides[0]), first_moment), w.Quotient(Num(moment), Num(size))
        step = Resultant(
            "curved",
            "",
            start,
            end,
            False,
            force,
            _named(work, "centroid", quadrature.as_decimal(moment / size), *working),
        )
    work.resultants[load].append(work.record(step))
