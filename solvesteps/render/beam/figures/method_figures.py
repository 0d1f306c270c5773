"""The figures that belong to one method or another: released and virtual beams, cases, areas and tangents."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.tree import Num
from solvesteps.figures.specs import beam as specs
from solvesteps.methods.beam.answers.diagram_points import machine_function, profile
from solvesteps.model import beam as model
from solvesteps.model import beam_loads
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.beam.displacements import Areas, AreaShape, Conjugate, Splitting, TableCase, TableSpan, Theorem
from solvesteps.trace.steps import Step

OUTLINE_POINTS = 24
WIDEST_LABEL = 8
ENDS: dict[str, tuple[model.SupportType | None, ...]] = {
    "cantilever": ("fixed", None),
    "simple": ("pin", "roller"),
    "propped": ("fixed", "roller"),
    "fixed": ("fixed", "fixed"),
}


def other_beam(scenes: BeamSketches, problem: model.BeamProblem) -> specs.BeamSpec:
    return BeamSketches(scenes.m, problem).supported()


def _load(case: TableCase, span: TableSpan) -> beam_loads.BeamLoad:
    at = span.extent.position(case.reach)
    if case.load in ("point", "couple"):
        return (
            beam_loads.PointLoad(at, -case.size)
            if case.load == "point"
            else beam_loads.Couple(at, case.size * span.direction)
        )
    heights = (ZERO if case.load == "rising" else -case.size, ZERO if case.load == "falling" else -case.size)
    return beam_loads.LinearLoad(*(span.origin, at)[:: span.direction], *heights[:: span.direction])


def splitting(scenes: BeamSketches, step: Splitting) -> specs.SuperpositionSpec | specs.BeamSpec:
    where = step.span.extent
    ends = zip(ENDS[step.span.kind], (where.start, where.end)[:: where.direction], strict=True)
    bare = replace(scenes.problem, supports=tuple(model.Support("", kind, at) for kind, at in ends if kind), hinges=())

    def under(*cases: TableCase) -> specs.BeamSpec:
        beam = other_beam(scenes, replace(bare, loads=tuple(_load(case, step.span) for case in cases)))
        start, end = scenes.at(where.start), scenes.at(where.end)
        names = tuple(name for name in beam.names if start <= name[0] <= end and cases == step.cases)
        return replace(beam, start=start, end=end, names=names)

    if len(step.cases) < 2:
        return under(*step.cases)
    return specs.SuperpositionSpec(
        under(*step.cases), tuple((under(c), rf"\text{{Case {c.number}}}") for c in step.cases)
    )


def _outline(
    scenes: BeamSketches, shape: AreaShape
) -> tuple[Callable[[float], float], tuple[tuple[float, float], ...]]:
    function = machine_function(shape.term.scaled(1 / shape.ratio), scenes.m.sample)
    start, end = scenes.at(shape.start), scenes.at(shape.end)
    places = [start + (end - start) * i / OUTLINE_POINTS for i in range(OUTLINE_POINTS)] + [end]
    return function, tuple((x, function(x)) for x in places)


def _short(scenes: BeamSketches, value: Scalar) -> str:
    text = scenes.m.inline(Num(value))
    return text if width(text) <= WIDEST_LABEL else ""


def areas(scenes: BeamSketches, step: Areas) -> specs.AreasSpec:
    m, shapes = scenes.m, []
    for each in step.shapes:
        function, outline = _outline(scenes, each)
        centre = scenes.at(each.centroid.result)
        height = _short(scenes, each.height.result) or m.tex(each.height.sides[0])
        shapes.append(specs.AreaSpec(outline, (centre, function(centre) / 2), m.tex(each.area.sides[0]), height))
    edges = dict.fromkeys([step.start, step.end, *(at for each in step.shapes for at in (each.start, each.end))])
    ticks = tuple((scenes.at(at), m.label(at) or _short(scenes, at)) for at in edges)
    title = m.name("moment") + "/n" * any(each.ratio != 1 for each in step.shapes)
    return specs.AreasSpec(scenes.at(step.start), scenes.at(step.end), tuple(shapes), title, ticks)


def conjugate(scenes: BeamSketches, step: Conjugate) -> specs.BeamSpec:
    trace, sample = scenes.trace, scenes.m.sample
    points = profile(trace, "moment", sample).points
    rigidities = [
        (scenes.at(e.start), scenes.at(e.end), scenes.at(e.rigidity.EI / trace.problem.rigidity.EI))
        for e in trace.problem.segments
    ]
    # Each point is tested a little way towards the middle of its stretch, since two stand at every station.
    inward = [(points[max(i - 1, 0)][0] + points[min(i + 1, len(points) - 1)][0]) / 2 for i in range(len(points))]
    load = tuple(
        (x, m / next((n for a, b, n in rigidities if a < near < b), 1.0))
        for (x, m), near in zip(points, inward, strict=True)
    )
    peak = max(load, key=lambda point: abs(point[1]))
    spread = specs.DistributedLoadSpec(load, ((peak[0], f"{scenes.m.name('moment')}/EI"),))
    return replace(other_beam(scenes, step.beam), spreads=(spread,) if peak[1] else ())


def tangents(scenes: BeamSketches, entries: list[Step]) -> specs.TangentsSpec:
    """The curve with each tangent that these steps use, and the deviations from it."""
    m, trace = scenes.m, scenes.trace
    sign = trace.notation.sign("deflection")
    curve, slopes = (
        [(x, y * sign) for x, y in profile(trace, each, m.sample).points] for each in ("deflection", "slope")
    )

    def height(points: list[tuple[float, float]], at: float, towards: float) -> float:
        pairs = [(a, b) for a, b in pairwise(points) if a[0] <= at <= b[0] and a[0] < b[0]]
        (a, low), (b, high) = pairs[-1 if towards > at else 0]
        return low + (high - low) * (at - a) / (b - a)

    lines, offsets = [], []
    for step in (each for each in entries if isinstance(each, Theorem) and each.which == "deviation"):
        contact, point = scenes.at(step.tangent), scenes.at(step.point)
        start = height(curve, contact, point)
        end = start + height(slopes, contact, point) * (point - contact)
        lines.append(((contact, start), (point, end), ""))
        offsets.append(
            specs.OffsetSpec(point, end, height(curve, point, contact), m.tex(step.line.sides[0]).removeprefix(r"EI\,"))
        )
    return specs.TangentsSpec(scenes.supported(), tuple(curve), tuple(lines), tuple(offsets))


BUILDERS: dict[str, Callable[..., specs.FigureSpec]] = {
    "other-beam": other_beam,
    "cases": splitting,
    "areas": areas,
    "conjugate": conjugate,
    "tangents": tangents,
}
