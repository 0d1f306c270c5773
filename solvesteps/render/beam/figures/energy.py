"""The figures of virtual work and Castigliano's theorem: the loaded beams, their cut pieces, and M over m."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, numerator_terms
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Valuation
from solvesteps.figures.specs.beam import (
    BeamSpec,
    CoupleSpec,
    ForceSpec,
    GraphPoint,
    LoadCaseSpec,
    MarkSpec,
    PanelSpec,
    ProductDiagramsSpec,
    SideBySideSpec,
)
from solvesteps.model.beam import Coordinate
from solvesteps.render.beam.figures.actions import LONGEST_VALUE, centroids, with_resultants
from solvesteps.render.beam.figures.cut_pieces import cut_free_body
from solvesteps.render.beam.figures.drawn_beam import DrawnBeam, DrawnExtent
from solvesteps.render.beam.figures.loads import loaded, with_trapezoids_divided
from solvesteps.render.beam.figures.stiffness import unlabelled_steps
from solvesteps.render.beam.maths_helpers import BeamMaths
from solvesteps.trace.beam.energy import CutOfBeam, Integrals, LoadedBeam, NumberedCoordinate, SolvedReaction
from solvesteps.trace.beam.statics import Resultant
from solvesteps.trace.names import has_placeholders

CURVE_INTERVALS = 24  # to a segment


class DrawnSystem(DrawnBeam):
    """A beam under one system of loads, with its own stations and reactions. A general x is drawn at `x`."""

    def __init__(self, tex: BeamMaths, beam: LoadedBeam, x: Scalar | None) -> None:
        super().__init__(tex, beam.problem)
        self.beam = beam
        self.trace = replace(tex.trace, stations=beam.stations, names={})
        self.sample = tex.sample if x is None else {**tex.sample, "x": evaluate(x, tex.sample)}

    def at(self, value: Scalar) -> float:
        return float(evaluate(value, self.sample))

    def with_own_reactions(self, body: BeamSpec, *, named: bool) -> BeamSpec:
        """Add the reactions that act on a body. A unit load, and so its reactions, are pure numbers."""
        forces = list(body.forces)
        couples = list(body.couples)
        if self.beam.role == "virtual":
            forces = [replace(force, label="1") for force in forces]
            couples = [replace(couple, label="1") for couple in couples]
        for reaction in self.beam.reactions:
            at = self.at(reaction.at)
            if not body.start <= at <= body.end or not (reaction.value or named):
                continue
            positive, label = self._arrow(reaction, named=named)
            if reaction.name.is_couple:
                couples.append(CoupleSpec(at, positive, label))
            else:
                forces.append(ForceSpec(at, positive, label, "reaction"))
        return replace(body, forces=tuple(forces), couples=tuple(couples))

    def _arrow(self, reaction: SolvedReaction, *, named: bool) -> tuple[bool, str]:
        """A reaction that is yet to be found is named, and points the positive way. A known one points as it acts."""
        name, _, value = reaction
        if named:
            return True, self.tex.tex(name)
        if has_placeholders(value):
            positive = self.tex.apparent_sign(value) > 0 or not _is_one_term(value)
        elif self.tex.is_general(value):
            positive = self.at(value) > 0
        else:
            positive = self.tex.sign(value, self.problem.assumptions) >= 0
        label = self.tex.amount(value if positive else -value, None if has_placeholders(value) else name.unit)
        if len(label) > LONGEST_VALUE:
            return True, self.tex.tex(name)
        return positive, label


def _is_one_term(value: Scalar) -> bool:
    return len(numerator_terms(value)) == 1


def loaded_beam(
    drawn: DrawnSystem,
    coordinates: Sequence[NumberedCoordinate],
    *,
    is_unsolved: bool,
    resultants: Sequence[Resultant] = (),
    places: Sequence[Scalar] = (),
) -> BeamSpec:
    """Describe a whole beam with its reactions, or else its supports, and coordinates. `places` get dimensions too."""
    body = loaded(drawn, drawn.whole_extent(), as_typed=False)
    if resultants:
        body = with_resultants(drawn, with_trapezoids_divided(body), resultants)
    body = drawn.with_own_reactions(body, named=is_unsolved)
    arrows = [drawn.coordinate_arrow(coordinate, drawn.tex.variable(number)) for number, coordinate in coordinates]
    return replace(
        body,
        supports=() if drawn.beam.reactions else drawn.supports(),
        stiffness=unlabelled_steps(drawn),
        dimensions=drawn.dimensions([*drawn.beam.stations, *centroids(resultants), *places]),
        coordinates=tuple(arrows),
    )


def side_by_side(beams: Sequence[BeamSpec], captions: Sequence[str]) -> BeamSpec | SideBySideSpec:
    """Put the real and the virtual beam, or their pieces, in one figure."""
    if len(beams) == 1:
        return beams[0]
    return SideBySideSpec(tuple(LoadCaseSpec(*captioned) for captioned in zip(beams, captions, strict=True)))


def cut_piece(tex: BeamMaths, made: CutOfBeam, x: Scalar | None) -> BeamSpec:
    """Describe the free body behind a cut in one system."""
    drawn = DrawnSystem(tex, made.beam, x)
    body = drawn.with_own_reactions(cut_free_body(drawn, made.cut), named=False)
    assert body.cut is not None
    # No equation has the shear force, but the piece would not be in equilibrium without it.
    shear = body.cut.shear
    if made.beam.role == "virtual":  # a small v would be the deflection
        shear = rf"\bar{{V}}_{{{made.cut.label}}}"
    return replace(body, cut=replace(body.cut, moment=tex.tex(made.cut.pieces[0].name), shear=shear))


def product_diagrams(tex: BeamMaths, step: Integrals, titles: tuple[str, str]) -> ProductDiagramsSpec:
    """Describe the diagrams of the two factors where they are integrated, with the heights that are used."""
    beam = DrawnBeam(tex)
    strips = sorted(step.worked, key=lambda strip: beam.at(strip.coordinate.start))
    heights = [height for strip in strips for height in strip.heights]
    at_ends = [height for strip in strips for height in (*strip.heights[:1], *strip.heights[-1:])]
    factors = [
        ([strip.moment for strip in strips], [(height.at, height.moment) for height in heights]),
        ([strip.weight for strip in strips], [(height.at, height.weight) for height in at_ends]),
    ]
    panels = []
    for title, (functions, ordinates) in dict(zip(titles, factors, strict=True)).items():
        curve: list[GraphPoint] = []
        for strip, function in zip(strips, functions, strict=True):
            points = _plotted(beam, strip.coordinate, function)
            if curve and curve[-1].at != points[0].at:  # nothing is integrated in between
                curve += [GraphPoint(curve[-1].at, 0.0), GraphPoint(points[0].at, 0.0)]
            curve += points
        marks = [
            MarkSpec(beam.at(at), beam.at(value), tex.amount(value)) for at, value in dict.fromkeys(ordinates) if value
        ]
        panels.append(PanelSpec(title, tuple(curve), tuple(marks)))

    ends = [end for strip in strips for end in (strip.coordinate.start, strip.coordinate.end)]
    bare = beam.bare(DrawnExtent(min(map(beam.at, ends)), max(map(beam.at, ends))))
    return ProductDiagramsSpec(replace(bare, dimensions=beam.dimensions(ends)), tuple(panels))


def _plotted(beam: DrawnBeam, coordinate: Coordinate, function: Series) -> list[GraphPoint]:
    valuation = Valuation(beam.tex.sample)
    points = []
    for index in range(CURVE_INTERVALS + 1):
        at = coordinate.start + (coordinate.end - coordinate.start) * Fraction(index, CURVE_INTERVALS)
        here = valuation.at(function.variable.name, valuation.number(coordinate.local(at)))
        points.append(GraphPoint(beam.at(at), float(function.value(here))))
    return points
