"""A beam divided into the table's beams: each rigid part is a cantilever, or a simple span with overhangs."""

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.displacement.positions import RigidPart, part_at, rigid_parts, supports_on
from solvesteps.methods.beam.displacement.superposition.split_loads import cases_on
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import TableBeam, TableSpan


def whole_beam_in_the_table(sheet: BeamWorksheet) -> TableSpan | None:
    """Recognise a propped or a fixed-ended span, whose own cases are shorter than those of the released beam."""
    problem = sheet.problem
    if not sheet.degree or problem.hinges or problem.redundants:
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
    """List a part's cantilevers, and last any span between two bearings, seen from where it has fewer cases."""
    first = bearings[0]
    last = bearings[-1]
    spans = cantilevers_beyond(part, first, last)
    if len(bearings) == 2:
        from_the_left = TableSpan("simple", origin=first, direction=1, length=last - first)
        from_the_right = TableSpan("simple", origin=last, direction=-1, length=last - first)
        spans.append(min(from_the_left, from_the_right, key=lambda span: len(cases_on(beam, span))))
    return spans


def cantilevers_beyond(part: RigidPart, first: Scalar, last: Scalar) -> list[TableSpan]:
    """List what sticks out of a part to the left of its first bearing, and to the right of its last."""
    left = TableSpan("cantilever", origin=first, direction=-1, length=first - part.start)
    right = TableSpan("cantilever", origin=last, direction=1, length=part.end - last)
    return [cantilever for cantilever in (left, right) if cantilever.length]
