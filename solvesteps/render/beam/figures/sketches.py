"""The figures that any beam's solution may have: its sketch, the sign convention, its coordinates and free bodies."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from solvesteps.algebra.expressions.tree import X
from solvesteps.figures.specs.beam import BeamSpec, BodiesSpec, ConventionSpec, SpanSpec
from solvesteps.model.beam_loads import CurvedLoad
from solvesteps.render.beam.figures.cut_pieces import cut_free_body
from solvesteps.render.beam.figures.drawn_beam import DrawnBeam
from solvesteps.render.beam.figures.free_bodies import whole_free_body
from solvesteps.render.beam.figures.loads import curved_load_formula, curved_load_sense, loaded
from solvesteps.render.beam.figures.stiffness import labelled_steps
from solvesteps.trace.beam.statics import Coordinates, Cut, Equilibrium, Loading, Resultant, SectionCut

if TYPE_CHECKING:
    from solvesteps.trace.beam.figure_data import BeamFigureData

SHARE_OF_X_ARROW = 0.2  # of the beam's length


class BeamSketches(DrawnBeam):
    """What a page asks for its figures. `diagrams` and `method_figures` build the others from one of these."""

    @cached_property
    def figure_data(self) -> BeamFigureData:
        """The solved curves of the problem's own beam, at the values at which it is drawn."""
        return self.trace.figure_data(self.tex.sample)

    def supported(self) -> BeamSpec:
        """Describe the beam on its supports and under its loads, with no dimensions."""
        beam = loaded(self, self.whole_extent(), as_typed=True)
        return replace(beam, supports=self.supports(), stiffness=labelled_steps(self))

    def sketch(self, *, with_coordinates: bool = False) -> BeamSpec:
        """Describe the beam as the problem gives it, and perhaps the coordinates that its page asks for or uses."""
        places = [*self.trace.stations, *self.problem.points.values()]
        beam = replace(self.supported(), dimensions=self.dimensions(places))
        if not with_coordinates:
            return beam

        x_arrow = (SpanSpec(0.0, self.whole_extent().end * SHARE_OF_X_ARROW, "x"),)
        step = next((step for step in self.trace.steps if isinstance(step, Coordinates)), None)
        # Coordinates that the solver chose are part of the solution, and no sheet gives them away.
        if step is None or (step.chosen and self.tex.is_sheet):
            return replace(beam, coordinates=x_arrow)
        numbered = self.coordinates(step)
        answers_in_x = any(piece.series.variable == X for finding in self.trace.findings for piece in finding.pieces)
        arrows = numbered.coordinates + x_arrow if answers_in_x else numbered.coordinates
        return replace(beam, coordinates=arrows, centre_line=numbered.centre_line)

    def coordinates(self, step: Coordinates) -> BeamSpec:
        """Describe the beam with an arrow for each coordinate."""
        arrows = []
        for number, coordinate in enumerate(step.coordinates, start=1):
            arrows.append(self.coordinate_arrow(coordinate, self.tex.variable(number)))
        centre_line = None if step.middle is None else self.at(step.middle)
        return replace(self.supported(), coordinates=tuple(arrows), centre_line=centre_line)

    def free_body(
        self, resultants: Sequence[Resultant], equations: Sequence[Equilibrium] = ()
    ) -> BeamSpec | BodiesSpec:
        """Describe the free body of the whole beam, with the arms that its `equations` have."""
        return whole_free_body(self, resultants, equations)

    def cut(self, step: Cut | SectionCut) -> BeamSpec:
        """Describe the free body that a cut keeps."""
        return cut_free_body(self, step)

    def convention(self) -> ConventionSpec:
        """Describe the positive senses of those quantities that the page uses."""
        letters = self.tex.letters
        notation = self.trace.notation
        has_load_function = any(isinstance(step, Loading) for step in self.trace.steps)
        return ConventionSpec(
            deflection=letters.at("deflection") if self.trace.bends else "",
            load=letters.at("load") if has_load_function else "",
            shear=letters.at("shear"),
            moment=letters.at("moment"),
            deflection_up=notation.sign("deflection") > 0,
            load_up=notation.sign("load") > 0,
            shear_up_on_left_face=notation.sign("shear") > 0,
        )

    def intensity(self, load: CurvedLoad) -> str:
        """Write a curved load as the sketch labels it, so that the text can say the same."""
        return curved_load_formula(self.tex, load)

    def direction(self, load: CurvedLoad) -> int:
        """Give the sense in which that `intensity` is positive: +1 for up, and −1 for down."""
        return curved_load_sense(self.tex, load)
