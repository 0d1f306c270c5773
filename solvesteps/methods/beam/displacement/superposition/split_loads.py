"""The loads on one span, as a sum of the table's cases."""

from collections.abc import Iterator
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.resultants import rate_of
from solvesteps.model.beam_loads import Couple, LinearLoad, PointLoad
from solvesteps.trace.beam.displacements import TableCase, TableSpan


def _from_the_origin(reach: Scalar, first: Scalar, rate: Scalar, span: TableSpan, sign: int) -> Iterator[TableCase]:
    """A load that is `first` + rate·x from x = 0 to `reach`."""
    last = first + rate * reach
    if not reach:
        return
    if first and not last:
        yield TableCase(0, "falling", first * sign, reach)
        return
    if first:
        yield TableCase(0, "uniform" if reach == span.length else "partial", first * sign, reach)
    if rate:
        yield TableCase(0, "rising", rate * reach * sign, reach)


def _spread(work: BeamWorksheet, load: LinearLoad, span: TableSpan) -> Iterator[TableCase]:
    """One that starts inside the span is carried back to the origin, and that part is taken off again."""
    where = span.extent
    start, end = (
        max(load.start, where.start, key=work.index.__getitem__),
        min(load.end, where.end, key=work.index.__getitem__),
    )
    if work.index[start] < work.index[end]:
        near, far = [where.local(at) for at in (start, end)][:: span.direction]
        first, rate = -(load.at_start + rate_of(load) * (span.origin - load.start)), -rate_of(load) * span.direction
        yield from _from_the_origin(far, first, rate, span, 1)
        yield from _from_the_origin(near, first, rate, span, -1)


def cases_on(work: BeamWorksheet, span: TableSpan) -> list[TableCase]:
    """What stands on a support, or on a hinge at the far end, is left to the caller."""
    where, found = span.extent, list[TableCase]()
    low, high = work.index[where.start], work.index[where.end]
    for load in work.loads:
        if isinstance(load, LinearLoad):
            found += _spread(work, load, span)
        elif isinstance(load, PointLoad | Couple) and low <= work.index[load.at] + getattr(load, "side", 0) / 2 <= high:
            reach = where.local(load.at)
            at_the_end = reach == span.length
            if isinstance(load, PointLoad):
                held = not reach or (at_the_end and (span.kind != "cantilever" or load.at in work.problem.hinges))
                found += [] if held else [TableCase(0, "point", -load.force, reach)]
            elif not ((not reach and span.kind != "simple") or (at_the_end and span.kind == "fixed")):
                found.append(TableCase(0, "couple", load.moment * span.direction, reach))
    return merged(found)


def merged(cases: list[TableCase]) -> list[TableCase]:
    """Spread loads of one shape and reach are one case. Neighbouring loads often cancel so."""
    kept: dict[object, TableCase] = {}
    for i, case in enumerate(cases):
        key = i if case.load in ("point", "couple") else (case.load, case.reach)
        kept[key] = replace(case, size=kept[key].size + case.size) if key in kept else case
    return [case for case in kept.values() if case.size]


def moment_at_the_wall(cases: list[TableCase]) -> Expr:
    """Of a cantilever's cases, counter-clockwise in the table's own view."""
    shares = {
        "uniform": tree.part(1, 2),
        "partial": tree.part(1, 2),
        "rising": tree.part(1, 3),
        "falling": tree.part(1, 6),
    }

    def moment(case: TableCase) -> Expr:
        if case.load in shares:
            return tree.Neg(tree.times(shares[case.load], tree.put(case.size), tree.Power(tree.put(case.reach), 2)))
        return (
            Num(case.size)
            if case.load == "couple"
            else tree.times(Num(-case.size), tree.put(case.reach))
            if case.reach != ZERO
            else tree.NOTHING
        )

    return tree.add(map(moment, cases))
