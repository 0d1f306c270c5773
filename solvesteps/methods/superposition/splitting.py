"""The loads on one span, as a sum of the table's cases."""

from collections.abc import Iterator
from dataclasses import replace

from solvesteps.algebra import written as w
from solvesteps.algebra.scalars import ZERO, Scalar
from solvesteps.algebra.written import Expr, Num
from solvesteps.methods.resultants import rate_of
from solvesteps.methods.working import Working
from solvesteps.problem.model import Coordinate, Couple, LinearLoad, PointLoad
from solvesteps.trace.displacements import Loaded, Span


def extent(span: Span) -> Coordinate:
    ends = [span.origin, span.origin + span.length * span.direction][:: span.direction]
    return Coordinate(ends[0], ends[1], span.origin, span.direction)


def _from_the_origin(reach: Scalar, first: Scalar, rate: Scalar, span: Span, sign: int) -> Iterator[Loaded]:
    """A load that is `first` + rate·x from x = 0 to `reach`."""
    last = first + rate * reach
    if not reach:
        return
    if first and not last:
        yield Loaded(0, "falling", first * sign, reach)
        return
    if first:
        yield Loaded(0, "uniform" if reach == span.length else "partial", first * sign, reach)
    if rate:
        yield Loaded(0, "rising", rate * reach * sign, reach)


def _spread(work: Working, load: LinearLoad, span: Span) -> Iterator[Loaded]:
    """One that starts inside the span is carried back to the origin, and that part is taken off again."""
    where = extent(span)
    start, end = (
        max(load.start, where.start, key=work.index.__getitem__),
        min(load.end, where.end, key=work.index.__getitem__),
    )
    if work.index[start] < work.index[end]:
        near, far = [where.local(at) for at in (start, end)][:: span.direction]
        first, rate = -(load.at_start + rate_of(load) * (span.origin - load.start)), -rate_of(load) * span.direction
        yield from _from_the_origin(far, first, rate, span, 1)
        yield from _from_the_origin(near, first, rate, span, -1)


def cases_on(work: Working, span: Span) -> list[Loaded]:
    """What stands on a support, or on a hinge at the far end, is left to the caller."""
    where, found = extent(span), list[Loaded]()
    low, high = work.index[where.start], work.index[where.end]
    for load in work.problem.loads:
        if isinstance(load, LinearLoad):
            found += _spread(work, load, span)
        elif isinstance(load, PointLoad | Couple) and low <= work.index[load.at] + getattr(load, "side", 0) / 2 <= high:
            reach = where.local(load.at)
            at_the_end = reach == span.length
            if isinstance(load, PointLoad):
                held = not reach or (at_the_end and (span.kind != "cantilever" or load.at in work.problem.hinges))
                found += [] if held else [Loaded(0, "point", -load.force, reach)]
            elif not ((not reach and span.kind != "simple") or (at_the_end and span.kind == "fixed")):
                found.append(Loaded(0, "couple", load.moment * span.direction, reach))
    return merged(found)


def merged(cases: list[Loaded]) -> list[Loaded]:
    """Spread loads of one shape and reach are one case. Neighbouring loads often cancel so."""
    kept: dict[object, Loaded] = {}
    for i, case in enumerate(cases):
        key = i if case.load in ("point", "couple") else (case.load, case.reach)
        kept[key] = replace(case, size=kept[key].size + case.size) if key in kept else case
    return [case for case in kept.values() if case.size]


def moment_at_the_wall(cases: list[Loaded]) -> Expr:
    """Of a cantilever's cases, counter-clockwise in the table's own view."""
    shares = {"uniform": w.part(1, 2), "partial": w.part(1, 2), "rising": w.part(1, 3), "falling": w.part(1, 6)}

    def moment(case: Loaded) -> Expr:
        if case.load in shares:
            return w.Neg(w.times(shares[case.load], w.put(case.size), w.Power(w.put(case.reach), 2)))
        return (
            Num(case.size)
            if case.load == "couple"
            else w.times(Num(-case.size), w.put(case.reach))
            if case.reach != ZERO
            else w.NOTHING
        )

    return w.add(map(moment, cases))
