"""The figures of a superposition: each case with its deflected shape, and a cantilever that turns at its root."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Expr
from solvesteps.figures.specs.beam import (
    BeamSpec,
    DeflectedShapeSpec,
    GraphPoint,
    LoadCaseSpec,
    OffsetSpec,
    ShapeMarkSpec,
    SuperpositionSpec,
    TangentLineSpec,
    TangentsSpec,
)
from solvesteps.model.beam import Support, SupportType
from solvesteps.model.beam_loads import BasicLoad, Couple, LinearLoad, PointLoad
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.trace.beam.displacements import CaseShare, Displacement, Splitting, TableCase, TableSpan
from solvesteps.trace.beam.names import CaseShareName

CURVE_INTERVALS = 32
MOST_MARKS = 4  # on one small curve


class NamedShare(NamedTuple):
    """A case's displacement, and the name that the page gives to EI times it."""

    share: CaseShare
    name: Expr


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


def splitting(sketches: BeamSketches, step: Splitting, shares: Sequence[NamedShare]) -> SuperpositionSpec:
    """Describe a span as the sum of cases of the table, each with those of its displacements that the page finds."""
    parts = []
    for case, curves in zip(step.cases, step.curves, strict=True):
        own = [named for named in shares if named.share.case.number == case.number]
        shape = DeflectedShapeSpec(_curve(sketches, step.span, case, curves), _marks(sketches, own))
        beam = _span_under(sketches, step.span, [case], [named.share.at for named in own])
        parts.append(LoadCaseSpec(beam, rf"\text{{Case {case.number}}}", shape))
    concentrated = [case for case in step.cases if case.load in ("point", "couple")]
    whole = _span_under(sketches, step.span, concentrated, [], step.distributed) if len(parts) > 1 else None
    return SuperpositionSpec(whole, tuple(parts))


def _curve(
    sketches: BeamSketches, span: TableSpan, case: TableCase, curves: tuple[Scalar, Scalar]
) -> tuple[GraphPoint, ...]:
    length, reach, origin = (evaluate(value, sketches.tex.sample) for value in (span.length, case.reach, span.origin))
    points = []
    for interval in range(CURVE_INTERVALS + 1):
        x = length * Fraction(interval, CURVE_INTERVALS)
        height = evaluate(curves[x > reach], {"L": length, "a": reach, "x": x}) * case.sense
        points.append(GraphPoint(float(origin + x * span.direction), float(height)))
    return tuple(sorted(points))


def _marks(sketches: BeamSketches, shares: Sequence[NamedShare]) -> tuple[ShapeMarkSpec, ...]:
    marks = []
    for share, name in shares:
        if not sketches.tex.is_general(share.at):
            is_slope = share.quantity == "slope"
            at = sketches.at(share.at)
            marks.append(ShapeMarkSpec(at, _label(sketches, name), True, not is_slope, has_tangent=is_slope))
    return tuple(dict.fromkeys(marks))[:MOST_MARKS]


def _label(sketches: BeamSketches, times_rigidity: Expr) -> str:
    return sketches.tex.tex(times_rigidity).replace(r"EI\,", "")


def _span_under(
    sketches: BeamSketches,
    span: TableSpan,
    cases: Sequence[TableCase],
    places: Sequence[Scalar],
    distributed: Sequence[LinearLoad] = (),
) -> BeamSpec:
    """Describe a span under some cases and `distributed` loads, with dimensions to the loads and other places."""
    loads = (*distributed, *(_load_of_case(case, span) for case in cases))
    problem = replace(sketches.problem, supports=_span_supports(span), hinges=(), segments=(), loads=loads)
    beam = BeamSketches(sketches.tex, problem).supported()
    extent = span.extent
    start, end = sketches.at(extent.start), sketches.at(extent.end)
    marked = [extent.start, extent.end, *(extent.position(case.reach) for case in cases)]
    marked += [at for load in distributed for at in (load.start, load.end)]
    marked += [at for at in places if sketches.tex.label(at)]  # any other place is not known until it is found
    names = tuple(name for name in beam.names if name.at in map(sketches.at, marked))
    return replace(beam, start=start, end=end, names=names, dimensions=sketches.dimensions(marked))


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


def turned_cantilever(sketches: BeamSketches, step: Displacement) -> TangentsSpec:
    """Describe the elastic curve, with a deflection divided by the tangent at the root of its cantilever."""
    assert step.origin is not None
    curve = tuple(GraphPoint(*point) for point in sketches.figure_data.elastic_curve())
    at, root = sketches.at(step.at), sketches.at(step.origin)
    named, values = (_terms(side) for side in (step.line.sides[1], step.line.sides[-2]))
    if len(named) == 1:
        values = [step.line.sides[-1]]

    offsets = []
    bending = [term for term in named if isinstance(term, CaseShareName)]
    on_tangent = 0.0
    for term, value in zip(named[: len(named) - len(bending)], values, strict=False):
        height = on_tangent + sketches.at(exact_value(value)) * step.sense
        offsets.append(OffsetSpec(at, on_tangent, height, _label(sketches, _without_sign(term))))
        on_tangent = height
    if bending:
        on_curve = sketches.at(step.line.result) * step.sense
        offsets.append(OffsetSpec(at, on_tangent, on_curve, _label(sketches, tree.add(bending))))
    tangent = TangentLineSpec(GraphPoint(root, _height_on(curve, root)), GraphPoint(at, on_tangent), label="")
    return TangentsSpec(sketches.supported(), curve, (tangent,), tuple(offsets))


def _terms(expr: Expr) -> list[Expr]:
    return list(expr.terms) if isinstance(expr, tree.Sum) else [expr]


def _without_sign(term: Expr) -> Expr:
    return term.body if isinstance(term, tree.Neg) else term


def _height_on(curve: Sequence[GraphPoint], at: float) -> float:
    """Give the height of a curve at a station, which is one of its points."""
    return min(curve, key=lambda point: abs(point.at - at)).value
