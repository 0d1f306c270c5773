"""The diagrams of N, V and M, and the deflected shape."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from solvesteps.algebra.exact.evaluation import apply, approximate, evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Num
from solvesteps.algebra.roots.closed_form import coefficients_of
from solvesteps.figures.specs import frame as specs
from solvesteps.model.dimensions import FORCE, MOMENT
from solvesteps.render.frame.figures.sketches import FrameSketches
from solvesteps.trace.frame.steps import INTERNAL, MemberSegment
from solvesteps.verification.stiffness.frame_model import solve_frame_by_stiffness

POINTS = 16  # on a curve
CLOSE = 0.04  # of a stretch: a peak nearer than this to its end has no label of its own


def _peaks(series: Series, low: Scalar, high: Scalar, own: FrameSketches) -> Iterator[Scalar]:
    """In numbers, or in symbols if the place is a fixed share of the stretch."""
    sizes = [approximate(each) for each in coefficients_of(series.derivative().expanded())] if series.terms else []
    roots = []
    if len(sizes) == 2:
        roots = [-sizes[0] / sizes[1]]
    elif len(sizes) == 3 and not symbols_in(*sizes) and evaluate(gap := sizes[1] ** 2 - 4 * sizes[0] * sizes[2]) > 0:
        roots = [(-sizes[1] + sign * apply("sqrt", evaluate(gap))) / (2 * sizes[2]) for sign in (-1, 1)]
    for root in roots:
        share = (root - approximate(low)) / approximate(high - low)
        if not symbols_in(share) and CLOSE < own.number(share) < 1 - CLOSE:
            yield root


def _ordinates(own: FrameSketches, quantity: str, stretches: list[MemberSegment]) -> specs.OrdinatesSpec:
    """Drawn from the coordinate's origin. Positive values lie away from the dashed side, as a beam's lie above it."""
    m, trace, first = own.m, own.trace, stretches[0]
    put_in, length = trace.assumptions.put_in, own.number(first.member.length)
    side = first.fibre * (-1 if quantity == "moment" and trace.notation.moment_side == "tension" else 1)
    curve: list[tuple[float, float]] = []
    marks: list[tuple[float, float, str]] = []
    for stretch in stretches:
        series, low, high = (
            trace.functions[stretch.number, quantity].converted(put_in),
            put_in(stretch.low),
            put_in(stretch.high),
        )
        degree = max((term.power for term in series.terms), default=0)
        steps, sizes = POINTS if degree > 1 else 1, [(own.number(term.size), term.power) for term in series.terms]
        for x in (own.number(low + (high - low) * i / steps) for i in range(steps + 1)):
            curve.append((x / length, side * sum(size * x**power for size, power in sizes)))
        for at in (low, *_peaks(series, low, high, own), high) if degree else ((low + high) / 2,):
            value = exact(series.at(at))
            if abs(own.number(value)) > 1e-20:
                marks.append(
                    (
                        own.number(at) / length,
                        side * own.number(value),
                        m.short(Num(value, decimal=at not in (low, high) and not symbols_in(value))),
                    )
                )
    start = own.places[first.origin]
    end = own.places[first.member.ends.other(first.origin)]
    return specs.OrdinatesSpec(start, end, tuple(curve), tuple(dict.fromkeys(marks)))


def _bars(own: FrameSketches) -> Iterator[specs.OrdinatesSpec]:
    middle = sum(own.places.values()) / len(own.places)
    for unknown, force in own.trace.forces.items():
        if unknown.kind == "bar" and unknown.member and force:
            (start, end), size = (own.places[joint] for joint in unknown.member), own.number(force)
            size = abs(size) * (-1 if ((middle - start) / (end - start)).imag > 1e-9 else 1)  # on the outer side
            label = own.m.short(Num(own.trace.assumptions.put_in(force)))
            yield specs.OrdinatesSpec(start, end, ((0, size), (1, size)), ((0.5, size, label),))


def _deflected(own: FrameSketches) -> specs.FramePanelSpec:
    """It comes from the stiffness check, and no answer rests on it."""
    solved = solve_frame_by_stiffness(own.problem, own.sample)
    shapes = ((ends, solved.shape(ends, 1 if each.bar else POINTS)) for ends, each in own.problem.members.items())
    moved = tuple(tuple((own.along(ends, at), move) for at, move in shape) for ends, shape in shapes)
    size = max(abs(each) for each in own.places.values())
    if max(abs(move) for shape in moved for _, move in shape) < size * 1e-18:
        moved = tuple(tuple((at, 0j) for at, _ in shape) for shape in moved)
    return specs.FramePanelSpec(r"\text{deflected shape, exaggerated}", moved=moved)


def diagrams(own: FrameSketches) -> specs.FramePanelsSpec:
    m, panels = own.m, []
    for quantity in INTERNAL if own.trace.stretches else ():
        groups = groupby(own.trace.stretches, key=lambda each: each.member.ends)
        ordinates = [_ordinates(own, quantity, list(group)) for _, group in groups]
        ordinates += _bars(own) if quantity == "axial" else ()
        sizes = (
            own.trace.assumptions.put_in(t.size)
            for (_, q), f in own.trace.functions.items()
            if q == quantity
            for t in f.terms
        )
        unit = "" if symbols_in(*sizes) else m.unit(MOMENT if quantity == "moment" else FORCE)
        panels.append(specs.FramePanelSpec(m.letter(quantity) + (rf"\ ({unit})" if unit else ""), tuple(ordinates)))
    return specs.FramePanelsSpec(replace(own.skeleton(), supports=own.supports()), (*panels, _deflected(own)))
