"""The figures that belong to one method or another: released and virtual beams, cases, areas and tangents."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.figures.specs.beam import (
    BeamSpec,
    DistributedLoadSpec,
    FigureSpec,
    GraphPoint,
    LabelAt,
    LoadCaseSpec,
    SuperpositionSpec,
)
from solvesteps.model.beam import BeamProblem, Support, SupportType
from solvesteps.model.beam_loads import BasicLoad, Couple, LinearLoad, PointLoad
from solvesteps.render.beam.figures.moment_areas import areas
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.beam.figures.tangents import tangents
from solvesteps.trace.beam.displacements import Conjugate, Splitting, TableCase, TableSpan


class _SpanSupports(NamedTuple):
    """The supports of a beam of the table: where its x is zero, and at its other end unless that is free."""

    at_origin: SupportType
    at_far_end: SupportType | None


SPAN_SUPPORTS = {
    "cantilever": _SpanSupports("fixed", None),
    "simple": _SpanSupports("pin", "roller"),
    "propped": _SpanSupports("fixed", "roller"),
    "fixed": _SpanSupports("fixed", "fixed"),
}


def other_beam(sketches: BeamSketches, problem: BeamProblem) -> BeamSpec:
    """Describe a beam that the method has made from the problem's own, such as the released one."""
    return BeamSketches(sketches.tex, problem).supported()


def splitting(sketches: BeamSketches, step: Splitting) -> SuperpositionSpec | BeamSpec:
    """Describe a span as the sum of cases of the table, or alone if it is a single case."""
    whole = _span_under(sketches, step.span, step.cases)
    if len(step.cases) < 2:
        return whole
    parts = []
    for case in step.cases:
        beam = replace(_span_under(sketches, step.span, [case]), names=())
        parts.append(LoadCaseSpec(beam, caption=rf"\text{{Case {case.number}}}"))
    return SuperpositionSpec(whole, tuple(parts))


def _span_under(sketches: BeamSketches, span: TableSpan, cases: Sequence[TableCase]) -> BeamSpec:
    loads = tuple(_load_of_case(case, span) for case in cases)
    beam = other_beam(sketches, replace(sketches.problem, supports=_span_supports(span), hinges=(), loads=loads))
    start = sketches.at(span.extent.start)
    end = sketches.at(span.extent.end)
    return replace(beam, start=start, end=end, names=tuple(name for name in beam.names if start <= name.at <= end))


def _span_supports(span: TableSpan) -> tuple[Support, ...]:
    types = SPAN_SUPPORTS[span.kind]
    supports = [Support("", types.at_origin, span.origin)]
    if types.at_far_end:
        supports.append(Support("", types.at_far_end, span.extent.position(span.length)))
    return tuple(supports)


def _load_of_case(case: TableCase, span: TableSpan) -> BasicLoad:
    """Turn a case, whose forces are positive down and whose x is the span's own, into a load on the beam."""
    reach = span.extent.position(case.reach)
    match case.load:
        case "point":
            return PointLoad(reach, -case.size)
        case "couple":
            return Couple(reach, case.size * span.direction)
        case "uniform" | "partial":
            return _load_from_origin(span, reach, at_origin=-case.size, at_reach=-case.size)
        case "rising":
            return _load_from_origin(span, reach, at_origin=ZERO, at_reach=-case.size)
        case "falling":
            return _load_from_origin(span, reach, at_origin=-case.size, at_reach=ZERO)
        case _:
            raise ValueError(f"There is no drawing of the table's case '{case.load}'.")


def _load_from_origin(span: TableSpan, reach: Scalar, *, at_origin: Scalar, at_reach: Scalar) -> LinearLoad:
    if span.direction > 0:
        return LinearLoad(span.origin, reach, at_origin, at_reach)
    return LinearLoad(reach, span.origin, at_reach, at_origin)


def conjugate(sketches: BeamSketches, step: Conjugate) -> BeamSpec:
    """Describe the conjugate beam under its load of M/EI."""
    beam = other_beam(sketches, step.beam)
    profile = tuple(GraphPoint(*point) for point in sketches.figure_data.conjugate_load())
    peak = max(profile, key=lambda point: abs(point.value))
    if not peak.value:
        return replace(beam, distributed_loads=())
    label = LabelAt(peak.at, f"{sketches.tex.name('moment')}/EI")
    return replace(beam, distributed_loads=(DistributedLoadSpec(profile, (label,)),))


BUILDERS: dict[str, Callable[..., FigureSpec]] = {
    "other-beam": other_beam,
    "cases": splitting,
    "areas": areas,
    "conjugate": conjugate,
    "tangents": tangents,
}
