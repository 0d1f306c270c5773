"""The loads on one span, as a sum of the table's cases. The table's forces act down, and its x is the span's own."""

from collections.abc import Hashable
from dataclasses import replace
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.resultants import rate_of
from solvesteps.methods.beam.displacement.positions import local_limits
from solvesteps.model.beam_loads import Couple, CurvedLoad, LinearLoad, PointLoad
from solvesteps.trace.beam.displacements import CarriedLoad, TableCase, TableLoad, TableSpan

UNNUMBERED = 0  # a case gets its number when it goes on the page


def cases_on(beam: BeamWorksheet, span: TableSpan) -> list[TableCase]:
    """Split the loads on a span into cases. What stands on a support, or on a hinge at the far end, is left out."""
    cases: list[TableCase] = []
    for load in beam.loads:
        match load:
            case PointLoad():
                cases += _cases_of_force(beam, load, span)
            case Couple():
                cases += _cases_of_couple(beam, load, span)
            case LinearLoad():
                cases += _cases_of_linear_load(beam, load, span)
            case CurvedLoad():
                raise ValueError("the table has no curved load, so the method should have refused it")
            case _:
                assert_never(load)
    return _merged(cases)


def loads_carried_back(beam: BeamWorksheet, span: TableSpan) -> tuple[CarriedLoad, ...]:
    """List the loads that start inside a span, if a case is there to take off what was added to them."""
    cases = cases_on(beam, span)
    reaches = [case.reach for case in cases if case.load not in ("point", "couple")]
    carried = []
    for load in beam.loads:
        if not isinstance(load, LinearLoad) or not (limits := _limits_on(beam, load, span)):
            continue
        near, far = limits
        if near in reaches:
            intensity = None if rate_of(load) else -load.at_start
            is_merged = any(case not in cases for case in _cases_of_linear_load(beam, load, span))
            carried.append(CarriedLoad(span.extent.position(near), span.extent.position(far), intensity, is_merged))
    return tuple(carried)


def distributed_on(beam: BeamWorksheet, span: TableSpan) -> tuple[LinearLoad, ...]:
    """List the parts of the distributed loads that lie on a span."""
    parts = []
    for load in beam.loads:
        if isinstance(load, LinearLoad) and (limits := _limits_on(beam, load, span)):
            start, end = (span.extent.position(limit) for limit in limits[:: span.direction])
            at_start, at_end = (load.at_start + rate_of(load) * (at - load.start) for at in (start, end))
            parts.append(LinearLoad(start, end, at_start, at_end))
    return tuple(parts)


def _limits_on(beam: BeamWorksheet, load: LinearLoad, span: TableSpan) -> tuple[Scalar, Scalar] | None:
    """Give the span's own x at the near and the far end of the part of a load that is on it."""
    extent = span.extent
    start = max(load.start, extent.start, key=lambda at: beam.index[at])
    end = min(load.end, extent.end, key=lambda at: beam.index[at])
    if beam.index[start] >= beam.index[end]:
        return None
    return local_limits(replace(extent, start=start, end=end))


def _is_on_span(beam: BeamWorksheet, at: Scalar, side: int, span: TableSpan) -> bool:
    """Tell whether a station is on a span. At either end, what acts on the outer `side` of it is not."""
    extent = span.extent
    first = beam.index[extent.start]
    last = beam.index[extent.end]
    return (first, 0) <= (beam.index[at], side) <= (last, 0)


def _cases_of_force(beam: BeamWorksheet, load: PointLoad, span: TableSpan) -> list[TableCase]:
    if not _is_on_span(beam, load.at, 0, span):
        return []
    reach = span.extent.local(load.at)
    has_free_tip = span.kind == "cantilever" and load.at not in beam.problem.hinges
    if not reach or (reach == span.length and not has_free_tip):
        return []
    return [TableCase(UNNUMBERED, "point", -load.force, reach)]


def _cases_of_couple(beam: BeamWorksheet, load: Couple, span: TableSpan) -> list[TableCase]:
    if not _is_on_span(beam, load.at, load.side, span):
        return []
    reach = span.extent.local(load.at)
    is_at_near_wall = not reach and span.kind != "simple"
    is_at_far_wall = reach == span.length and span.kind == "fixed"
    if is_at_near_wall or is_at_far_wall:
        return []
    return [TableCase(UNNUMBERED, "couple", load.moment * span.direction, reach)]


def _cases_of_linear_load(beam: BeamWorksheet, load: LinearLoad, span: TableSpan) -> list[TableCase]:
    """Split a distributed load. One that starts inside the span is carried back to x = 0, and that part taken off."""
    limits = _limits_on(beam, load, span)
    if limits is None:
        return []

    near, far = limits
    upward_rate = rate_of(load)
    at_origin = -(load.at_start + upward_rate * (span.origin - load.start))
    rate = -upward_rate * span.direction
    carried_back = _cases_from_origin(span, at_origin, rate, reach=far)
    taken_off = _cases_from_origin(span, -at_origin, -rate, reach=near)
    return carried_back + taken_off


def _cases_from_origin(span: TableSpan, at_origin: Scalar, rate: Scalar, *, reach: Scalar) -> list[TableCase]:
    """Split a load whose intensity is `at_origin` + rate·x, from x = 0 to its `reach`."""
    if not reach:
        return []
    gain = rate * reach
    if at_origin and not at_origin + gain:
        return [TableCase(UNNUMBERED, "falling", at_origin, reach)]

    cases = []
    if at_origin:
        shape: TableLoad = "uniform" if reach == span.length else "partial"
        cases.append(TableCase(UNNUMBERED, shape, at_origin, reach))
    if rate:
        cases.append(TableCase(UNNUMBERED, "rising", gain, reach))
    return cases


def _merged(cases: list[TableCase]) -> list[TableCase]:
    """Make one case of the distributed loads that have the same shape and reach. Neighbouring loads often cancel so."""
    merged: dict[Hashable, TableCase] = {}
    for position, case in enumerate(cases):
        key = (case.load, case.reach)
        if case.load in ("point", "couple"):
            merged[position] = case  # a concentrated load always keeps a case of its own
        elif key in merged:
            merged[key] = replace(case, size=merged[key].size + case.size)
        else:
            merged[key] = case
    return [case for case in merged.values() if case.size]
