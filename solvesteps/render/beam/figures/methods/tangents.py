"""The elastic curve with a tangent, and the deviations, slopes and deflections that are read from them."""

from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Expr
from solvesteps.figures.specs.beam import AngleSpec, GraphPoint, LabelAt, OffsetSpec, TangentLineSpec, TangentsSpec
from solvesteps.render.beam.figures.methods.moment_areas import letter_at
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.typeset.beam_letters import TIMES_EI
from solvesteps.trace.beam.areas import TangentGeometry

MOST_MARKED = 4  # of the displacements; any more would crowd the sketch
NEGLIGIBLE = 1e-3  # of the greatest deflection
REACH_OF_ANGLE = 0.2  # of the beam's length


def tangents(sketches: BeamSketches, uses: list[TangentGeometry]) -> TangentsSpec:
    """Describe the curve with the one tangent that some displacements are found from."""
    tex = sketches.tex
    data = sketches.figure_data
    reference = uses[0].reference
    contact = sketches.at(uses[0].tangent)
    within_part = (sketches.at(reference.start) + sketches.at(reference.end)) / 2
    curve = tuple(GraphPoint(*point) for point in data.elastic_curve())
    least = NEGLIGIBLE * max(abs(point.value) for point in curve)
    length = curve[-1].at

    def on_tangent(at: float, touching: float = contact) -> GraphPoint:
        return GraphPoint(*data.on_tangent(touching, at, towards=within_part))

    def label(name: Expr) -> str:
        return tex.tex(name).replace(TIMES_EI, "")

    marked = [geometry for geometry in uses if not tex.is_general(geometry.at)][:MOST_MARKED]
    places: list[Scalar] = [uses[0].tangent]
    offsets: list[OffsetSpec] = []
    angles = []
    note = ""
    reached = [contact] if marked else [sketches.at(reference.start), sketches.at(reference.end)]
    for geometry in marked:
        at = sketches.at(geometry.at)
        places.append(geometry.at)
        for theorem in geometry.theorems:
            if theorem.which == "deviation":
                point = sketches.at(theorem.point)
                places.append(theorem.point)
                reached.append(point)
                gap = OffsetSpec(
                    point, on_tangent(point).value, on_tangent(point, point).value, label(theorem.line.sides[0])
                )
                _add_offset(offsets, gap, least)
                if abs(gap.second - gap.first) <= least * NEGLIGIBLE**2:
                    note = f"{gap.label} = 0"
        height = on_tangent(at, at)
        if geometry.quantity == "deflection":
            _add_offset(offsets, OffsetSpec(at, 0, height.value, label(geometry.line.sides[0])), least)
            continue
        # An angle opens along the tangent that is drawn, or else to the right if there is room.
        towards = reached[-1] if at == contact else length * (at < length * (1 - REACH_OF_ANGLE))
        arm = on_tangent(at + REACH_OF_ANGLE * length * (1 if towards > at else -1), at)
        if abs(arm.value - height.value) > least:
            angles.append(AngleSpec(height, arm, label(geometry.line.sides[0])))

    if len(set(reached)) == 1:
        reached += [sketches.at(reference.start), sketches.at(reference.end)]
    if contact not in (0, length) and abs(on_tangent(0).value - on_tangent(length).value) <= least:
        reached += [max(contact - length / 8, 0), min(contact + length / 8, length)]
    ends = [end for end in (min(reached), max(reached)) if end != contact]
    lines = tuple(
        TangentLineSpec(on_tangent(contact), on_tangent(end), note if end == ends[-1] else "") for end in ends
    )

    beam = sketches.supported()
    letters = [LabelAt(sketches.at(at), letter_at(tex, at)) for at in dict.fromkeys(places) if not tex.label(at)]
    return TangentsSpec(replace(beam, names=(*beam.names, *letters)), curve, lines, tuple(offsets), tuple(angles))


def _add_offset(offsets: list[OffsetSpec], offset: OffsetSpec, least: float) -> None:
    """Mark a distance, unless it is too short to see. Two names for one distance share an arrow."""
    if abs(offset.second - offset.first) <= least or offset in offsets:
        return
    for index, other in enumerate(offsets):
        if other.at == offset.at and abs(other.first - offset.first) + abs(other.second - offset.second) <= least:
            offsets[index] = replace(other, label=f"{offset.label} = {other.label}")
            return
    offsets.append(offset)
