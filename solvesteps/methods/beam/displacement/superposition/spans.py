"""A beam divided into the table's beams: each rigid part is a cantilever, or a simple span with overhangs."""

from itertools import groupby

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.methods.beam.displacement.positions import RigidPart, part_at, rigid_parts, supports_on
from solvesteps.methods.beam.displacement.superposition.split_loads import cases_on
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import TableBeam, TableSpan


def whole_beam_in_the_table(sheet: BeamWorksheet) -> TableSpan | None:
    """Recognise a propped or a fixed-ended span, whose own cases are shorter than those of the released beam."""
    problem = sheet.problem
    if not sheet.degree or problem.hinges or problem.redundants or problem.segments:
        return None
    if [support.at for support in problem.supports] != [ZERO, problem.length]:
        return None
    for support in problem.supports:
        if support.k or support.k_rotation or support.settlement or support.type == "guided":
            return None

    left, right = problem.supports
    kind: TableBeam = "fixed" if left.type == right.type else "propped"
    if left.type == "fixed":
        return TableSpan(kind, origin=ZERO, direction=1, length=problem.length)
    return TableSpan(kind, origin=problem.length, direction=-1, length=problem.length)


def bearings_of_parts(beam: BeamWorksheet) -> dict[RigidPart, list[Scalar]]:
    """Find what each part of a determinate beam rests on. A part comes after those that carry it.

    It rests on one wall, or on two points, each of which is a support or the hinge to a part that is held.
    """
    parts = rigid_parts(beam)
    bearings: dict[RigidPart, list[Scalar]] = {}
    for _ in range(len(parts)):  # each pass holds at least one more
        for part in parts:
            if part in bearings:
                continue
            supports = supports_on(beam, part)
            if not all(support.resists_force for support in supports):
                what = "a support that lets the beam deflect but not turn"
                raise error_messages.not_by(beam, Method.SUPERPOSITION, what, Method.MOMENT_AREA)
            held_hinges = [end for end, side in part.ends_with_sides() if part_at(beam, end, side) in bearings]
            points = beam.assumptions.sorted([*(support.at for support in supports), *held_hinges])
            if len(points) == 2 or any(support.resists_moment for support in supports):
                bearings[part] = points
    return bearings


def spans_of(beam: BeamWorksheet, part: RigidPart, bearings: list[Scalar]) -> list[TableSpan]:
    """List a part's spans, each before the one that carries it. A simple span is seen from where it has fewer cases."""
    first = bearings[0]
    last = bearings[-1]
    spans = [*_cantilevers(beam, part.start, first, -1), *reversed(_cantilevers(beam, last, part.end, 1))]
    if len(bearings) == 2:
        (_, _, ratio), *other_segments = _uniform_segments(beam, first, last)
        if other_segments:
            what = "a stepped beam whose rigidity changes between two supports"
            raise error_messages.not_by(beam, Method.SUPERPOSITION, what, Method.MOMENT_AREA)
        from_the_left = TableSpan("simple", first, 1, last - first, ratio)
        from_the_right = TableSpan("simple", last, -1, last - first, ratio)
        spans.append(min(from_the_left, from_the_right, key=lambda span: len(cases_on(beam, span))))
    return spans


def spans_beside(beam: BeamWorksheet, span: TableSpan) -> list[TableSpan]:
    """List the spans of the rigid part that a span belongs to."""
    part = part_at(beam, span.extent.start, side=1)
    return spans_of(beam, part, bearings_of_parts(beam)[part])


def _cantilevers(beam: BeamWorksheet, start: Scalar, end: Scalar, direction: int) -> list[TableSpan]:
    """Divide what sticks out in a direction into a cantilever for each rigidity, from left to right."""
    return [
        TableSpan("cantilever", left if direction > 0 else right, direction, right - left, ratio)
        for left, right, ratio in _uniform_segments(beam, start, end)
    ]


def _uniform_segments(beam: BeamWorksheet, start: Scalar, end: Scalar) -> list[tuple[Scalar, Scalar, Scalar]]:
    """List the ends of each segment of one rigidity between two stations, and its multiple of the beam's own."""
    segments = beam.segments[beam.index[start] : beam.index[end]]
    uniform = []
    for ratio, group in groupby(segments, key=lambda segment: ratio_on(beam, segment[0])):
        alike = list(group)
        uniform.append((alike[0][0], alike[-1][1], ratio))
    return uniform
