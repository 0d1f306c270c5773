"""The free body that a cut leaves, with each force of its equations and the arms of the resultants."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.figures.specs.beam import BeamSpec, CutSpec, ForceSpec, LabelAt, SpanSpec
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import LinearLoad
from solvesteps.model.dimensions import FORCE, INTENSITY, LENGTH, Dimension
from solvesteps.render.beam.figures.actions import MOST_RESULTANTS_IN_FULL, centroids, with_reactions, with_resultants
from solvesteps.render.beam.figures.drawn_beam import DrawnBeam, DrawnExtent
from solvesteps.render.beam.figures.loads import linear_load, loaded, with_trapezoids_divided
from solvesteps.render.beam.figures.stiffness import unlabelled_steps
from solvesteps.render.figure_labels import multiple_of_power
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.beam.statics import Cut, Resultant, SectionCut
from solvesteps.trace.names import FunctionName, has_placeholders

SLIVER = 1e-6  # of the beam's length: what a cut just beside an end leaves


@dataclass(frozen=True)
class _CutFace:
    """Where a piece is cut: at a `place`, or else anywhere along a `variable`."""

    beam: DrawnBeam
    coordinate: Coordinate
    side: int  # +1 if the cut is the piece's right end, −1 if its left
    at: float
    place: Scalar = ZERO
    variable: Var | None = None

    def distance_from(self, position: Scalar) -> Expr:
        """Write the distance to the cut from a place on the piece."""
        if self.variable is None:
            return Num((self.place - position) * self.side)
        local = self.coordinate.local(position)
        if self.side == self.coordinate.direction:
            return tree.minus(self.variable, local)
        return tree.Sum((Num(local), tree.Neg(self.variable)))

    def multiple(self, factor: Scalar, position: Scalar, power: int, dimension: Dimension) -> str:
        """Write a factor times a power of the distance from a place, as w(x − a) or as a number with its unit."""
        tex = self.beam.tex
        distance = self.distance_from(position)
        if isinstance(distance, Num):
            return tex.amount(factor * distance.exact**power, dimension)
        return multiple_of_power(tex.inline, factor, distance, power)

    def dimension(self, position: Scalar, divisor: int = 1) -> SpanSpec:
        """Describe the distance to the cut from a place, or a part of that distance."""
        distance = self.distance_from(position)
        if isinstance(distance, Num):
            label = self.beam.tex.amount(distance.exact / divisor, LENGTH)
        else:
            label = self.beam.tex.inline(tree.over(distance, tree.whole(divisor)))
        far_end = self.part_way_to(position, divisor)
        return SpanSpec(min(far_end, self.at), max(far_end, self.at), label)

    def part_way_to(self, position: Scalar, divisor: int) -> float:
        """Give the point that lies a half or a third of the way from the cut to a place, or at the place itself."""
        if divisor == 1:
            return self.beam.at(position)
        return self.at + (self.beam.at(position) - self.at) / divisor


def cut_free_body(beam: DrawnBeam, cut: Cut | SectionCut) -> BeamSpec:
    """Describe the piece that a cut keeps, with the shear force and the bending moment on its face."""
    match cut:
        case Cut():
            return _piece_of_general_cut(beam, cut)
        case SectionCut():
            return _piece_of_section(beam, cut)
        case _:
            assert_never(cut)


def _piece_of_general_cut(beam: DrawnBeam, cut: Cut) -> BeamSpec:
    coordinate = cut.coordinate
    variable = cut.pieces[0].series.variable
    side = -cut.kept if cut.kept else coordinate.direction
    face = _CutFace(beam, coordinate, side, beam.general_place(coordinate), variable=variable)
    extent = _extent_kept(face, includes_cut=False)
    body = _piece(face, extent, cut, subscript=cut.label)
    body = replace(body, dimensions=beam.dimensions(_stations_on(beam, extent)))
    if side == coordinate.direction:
        return replace(body, coordinates=(beam.coordinate_arrow(coordinate, variable),))
    # The origin is on the part that was taken away, so the piece has its own length instead.
    far_end = ZERO if side > 0 else beam.problem.length
    return replace(body, arms=(*body.arms, face.dimension(far_end)))


def _piece_of_section(beam: DrawnBeam, cut: SectionCut) -> BeamSpec:
    face = _CutFace(beam, cut.coordinate, cut.coordinate.direction, beam.at(cut.at), place=cut.at)
    extent = _extent_kept(face, includes_cut=cut.side == face.side)
    if extent.start == extent.end:
        return _sliver(face, cut)
    body = _piece(face, extent, cut, subscript="")
    chain = beam.dimensions([*_stations_on(beam, extent), cut.at])
    return replace(body, dimensions=chain, arms=tuple(arm for arm in body.arms if arm not in chain))


def _sliver(face: _CutFace, cut: SectionCut) -> BeamSpec:
    """Describe what a cut just beside an end leaves: no length, but all that acts at that end."""
    body = _piece(face, DrawnExtent(face.at, face.at), cut, subscript="")
    beyond = face.at + face.side * SLIVER * face.beam.whole_extent().end
    start, end = sorted((face.at, beyond))
    return replace(body, start=start, end=end, dimensions=(SpanSpec(start, end, r"{\approx}\,0"),), is_sliver=True)


def _extent_kept(face: _CutFace, *, includes_cut: bool) -> DrawnExtent:
    """Give the part from a cut to the end of the beam."""
    if face.side > 0:
        return DrawnExtent(0.0, face.at, includes_end=includes_cut)
    return DrawnExtent(face.at, face.beam.whole_extent().end, includes_start=includes_cut)


def _stations_on(beam: DrawnBeam, extent: DrawnExtent) -> list[Scalar]:
    return [station for station in beam.trace.stations if extent.reaches(beam.at(station))]


def _piece(face: _CutFace, extent: DrawnExtent, cut: Cut | SectionCut, *, subscript: str) -> BeamSpec:
    """Describe a piece with all that acts on it, and the arms of the resultants."""
    beam = face.beam
    severed = _severed_loads(face, cut.resultants)
    body = with_trapezoids_divided(loaded(beam, extent, as_typed=False, leave_out=severed))
    body = with_reactions(beam, body, extent, solved=not _has_unknown_reactions(cut))
    body = with_resultants(beam, body, cut.resultants)
    body = replace(body, arms=tuple(face.dimension(place) for place in centroids(cut.resultants)))
    for load in severed:
        body = _with_severed_load(face, body, extent, load)
    if not cut.moments or len(body.arms) > MOST_RESULTANTS_IN_FULL + 1:
        body = replace(body, arms=())

    actions = CutSpec(
        side=face.side,
        shear_up=face.side * beam.trace.notation.sign("shear") < 0,
        shear=beam.tex.tex(FunctionName("shear", subscript)),
        moment=beam.tex.tex(FunctionName("moment", subscript)),
    )
    return replace(body, cut=actions, stiffness=unlabelled_steps(beam))


def _severed_loads(face: _CutFace, whole: Sequence[Resultant]) -> list[LinearLoad]:
    """List the uniform and sloping loads that run up to the cut, but not those that the equations take `whole`."""
    beam = face.beam
    ends_of_whole = [beam.at(step.end if face.side > 0 else step.start) for step in whole]
    severed = []
    for load in beam.problem.loads:
        if isinstance(load, LinearLoad):
            outer, inner = (beam.at(end) for end in (load.start, load.end)[:: face.side])
            is_reached = (face.at - outer) * face.side > 0
            runs_on = (inner - face.at) * face.side > 0
            if is_reached and (runs_on or (inner == face.at and inner not in ends_of_whole)):
                severed.append(load)
    return severed


def _with_severed_load(face: _CutFace, body: BeamSpec, extent: DrawnExtent, load: LinearLoad) -> BeamSpec:
    """Add the part of a load up to the cut: a rectangle as high as its outer end, and a triangle of what it gains."""
    beam = face.beam
    outer_end, height = (load.start, load.at_start) if face.side > 0 else (load.end, load.at_end)
    rate = (load.at_end - load.at_start) / (load.end - load.start) * face.side

    forces = list(body.forces)
    arms = list(body.arms)
    for factor, power in ((height, 1), (rate / 2, 2)):
        if factor:
            sign = beam.tex.apparent_sign(factor)
            label = face.multiple(factor * sign, outer_end, power, FORCE)
            forces.append(ForceSpec(face.part_way_to(outer_end, power + 1), sign > 0, label, "resultant"))
            arms.append(face.dimension(outer_end, divisor=power + 1))

    block = linear_load(beam, load, extent, as_typed=False)
    if rate:
        block = replace(block, rectangle=beam.at(height))
    if rate and beam.at(load.start) < face.at < beam.at(load.end):
        at_cut = LabelAt(face.at, _intensity_at_cut(face, outer_end, height, rate))
        block = replace(block, labels=(*block.labels, at_cut))
    return replace(body, forces=tuple(forces), arms=tuple(arms), distributed_loads=(*body.distributed_loads, block))


def _intensity_at_cut(face: _CutFace, outer_end: Scalar, height: Scalar, rate: Scalar) -> str:
    """Write the size of a sloping load where the cut passes through it."""
    beam = face.beam
    tex = beam.tex
    distance = face.distance_from(outer_end)
    if isinstance(distance, Num):
        return beam.size_label(height + rate * distance.exact, INTENSITY, as_typed=False)
    drawn = beam.at(height) + beam.at(rate) * abs(face.at - beam.at(outer_end))
    sense = 1 if drawn > 0 else -1
    rate_sign = tex.apparent_sign(rate)
    gain = face.multiple(rate * rate_sign, outer_end, 1, INTENSITY)
    if rate * rate_sign == 1 and isinstance(distance, tree.Sum):
        gain = f"({gain})"
    grows = rate_sign == sense
    if not height:
        return gain if grows else f"-{gain}"
    return f"{tex.amount(height * sense)} {'+' if grows else '-'} {gain}"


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
