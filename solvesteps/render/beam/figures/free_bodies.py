"""The free bodies of a beam: the whole of it, and the piece behind a cut."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.figures.specs.beam import BeamSpec, CoupleSpec, CutSpec, ForceSpec
from solvesteps.model.dimensions import FORCE
from solvesteps.render.beam.figures.drawn_beam import DrawnBeam, DrawnExtent
from solvesteps.render.beam.figures.loads import loaded
from solvesteps.trace.beam.names import ReactionName, is_real_reaction
from solvesteps.trace.beam.statics import Cut, Resultant, SectionCut
from solvesteps.trace.names import FunctionName, has_placeholders

LONGEST_VALUE = 40  # characters of LaTeX: a reaction that is longer goes by its name
SLIVERS_IN_BEAM = 8  # a cut beside an end leaves a sliver, which is drawn as this part of the beam's length


def whole_free_body(beam: DrawnBeam, resultants: Sequence[Resultant]) -> BeamSpec:
    """Describe the whole beam under its loads, their resultants and the unknown reactions."""
    extent = beam.whole_extent()
    body = loaded(beam, extent, as_typed=False)
    body = _with_reactions(beam, body, extent, solved=False)
    body = _with_resultants(beam, body, resultants)
    return replace(body, dimensions=beam.dimensions(beam.trace.stations))


def cut_free_body(beam: DrawnBeam, cut: Cut | SectionCut) -> BeamSpec:
    """Describe the piece behind a cut, with the shear force and the bending moment on its face."""
    match cut:
        case Cut():
            return _piece_behind_general_cut(beam, cut)
        case SectionCut():
            return _piece_behind_section(beam, cut)
        case _:
            assert_never(cut)


def _piece_behind_general_cut(beam: DrawnBeam, cut: Cut) -> BeamSpec:
    coordinate = cut.coordinate
    extent = _extent_behind(beam, beam.general_place(coordinate), coordinate.direction, includes_cut=False)
    body = loaded(beam, extent, as_typed=False, cut=cut)
    return replace(
        _as_cut_piece(beam, body, extent, cut, subscript=cut.label),
        dimensions=beam.dimensions(_stations_on(beam, extent)),
        coordinates=(beam.coordinate_arrow(coordinate, cut.pieces[0].series.variable),),
    )


def _piece_behind_section(beam: DrawnBeam, cut: SectionCut) -> BeamSpec:
    direction = cut.coordinate.direction
    extent = _extent_behind(beam, beam.at(cut.at), direction, includes_cut=cut.side == direction)
    body = loaded(beam, extent, as_typed=False)
    return replace(
        _as_cut_piece(beam, body, extent, cut, subscript=""),
        dimensions=beam.dimensions([*_stations_on(beam, extent), cut.at]),
    )


def _extent_behind(beam: DrawnBeam, cut_at: float, direction: int, *, includes_cut: bool) -> DrawnExtent:
    """Give the part from a cut back to the end of the beam, against the `direction` of the coordinate."""
    if direction > 0:
        return DrawnExtent(0.0, cut_at, includes_end=includes_cut)
    return DrawnExtent(cut_at, beam.at(beam.problem.length), includes_start=includes_cut)


def _stations_on(beam: DrawnBeam, extent: DrawnExtent) -> list[Scalar]:
    return [station for station in beam.trace.stations if extent.start <= beam.at(station) <= extent.end]


def _as_cut_piece(
    beam: DrawnBeam, body: BeamSpec, extent: DrawnExtent, cut: Cut | SectionCut, *, subscript: str
) -> BeamSpec:
    """Add the reactions, the resultants and the cut face to a loaded piece."""
    direction = cut.coordinate.direction
    body = _with_reactions(beam, body, extent, solved=not _has_unknown_reactions(cut))
    body = _with_resultants(beam, body, cut.resultants)
    if extent.start == extent.end:
        sliver = beam.at(beam.problem.length) / SLIVERS_IN_BEAM
        if direction > 0:
            body = replace(body, end=extent.end + sliver)
        else:
            body = replace(body, start=extent.start - sliver)
    face = CutSpec(
        side=direction,
        shear_up=direction * beam.trace.notation.sign("shear") < 0,
        shear=beam.tex.tex(FunctionName("shear", subscript)),
        moment=beam.tex.tex(FunctionName("moment", subscript)),
    )
    return replace(body, cut=face)


def _has_unknown_reactions(cut: Cut | SectionCut) -> bool:
    """Tell whether a cut's equations have a reaction by its name, or a value that hangs on a redundant."""
    for line in (*cut.forces, *cut.moments):
        for side in line.sides:
            if any(_is_unknown(node) for node in side.walk()):
                return True
    return False


def _is_unknown(node: Expr) -> bool:
    if isinstance(node, Num):
        return has_placeholders(node.exact)
    return is_real_reaction(node)


def _with_reactions(beam: DrawnBeam, body: BeamSpec, extent: DrawnExtent, *, solved: bool) -> BeamSpec:
    """Add the reactions: unknown ones in their positive senses, and `solved` ones as they act."""
    forces = list(body.forces)
    couples = list(body.couples)
    for name, value in beam.trace.names.items():
        if not is_real_reaction(name):
            continue
        at = beam.at(beam.problem.points[name.support])
        if not extent.holds(at) or (solved and not value):
            continue
        if solved:
            positive = beam.tex.apparent_sign(value) > 0
            label = _solved_reaction_label(beam, name, value, positive=positive)
        else:
            positive = True
            label = beam.tex.tex(name)
        if name.is_couple:
            couples.append(CoupleSpec(at, positive, label))
        else:
            forces.append(ForceSpec(at, positive, label, "reaction"))
    return replace(body, forces=tuple(forces), couples=tuple(couples))


def _solved_reaction_label(beam: DrawnBeam, name: ReactionName, value: Scalar, *, positive: bool) -> str:
    """Write a reaction's size. Its name can stand for a long one only if the arrow points the positive way."""
    size = beam.size_label(value, name.unit or FORCE, as_typed=False)
    if len(size) > LONGEST_VALUE and positive:
        return beam.tex.tex(name)
    return size


def _with_resultants(beam: DrawnBeam, body: BeamSpec, resultants: Iterable[Resultant]) -> BeamSpec:
    forces = list(body.forces)
    for resultant in resultants:
        if resultant.place is None:
            continue  # a load with no net force has no line of action
        at = beam.at(resultant.place.result)
        if body.start <= at <= body.end:
            forces.append(ForceSpec(at, resultant.up, beam.tex.tex(resultant.force.sides[0]), "resultant"))
    return replace(body, forces=tuple(forces))
