"""What all the figures of a beam are built from: its places as numbers, its supports and its dimensions."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.tree import Powers, Var
from solvesteps.figures.specs.beam import BeamSpec, LabelAt, SpanSpec, SupportSpec
from solvesteps.model.beam import BeamProblem, Coordinate, Support
from solvesteps.model.dimensions import INTENSITY, LENGTH, MOMENT
from solvesteps.render.beam.maths_helpers import BeamMaths
from solvesteps.render.typeset.symbol_letters import subscripted

PAST_MIDDLE = 0.15  # of a segment: how far beyond its middle a general x is drawn


class DrawnExtent(NamedTuple):
    """The part of a beam that a figure shows, and whether it takes in what acts just at each of its ends."""

    start: float
    end: float
    includes_start: bool = True
    includes_end: bool = True
    ends_at_hinges: bool = False  # and not at a cut beside one

    def holds(self, at: float, side: int = 0) -> bool:
        """Tell whether something that acts at a place, or on one `side` of a hinge there, belongs to this part."""
        if self.start < at < self.end:
            return True
        if side and self.ends_at_hinges:
            return at == (self.start if side > 0 else self.end)
        return (at == self.start and self.includes_start) or (at == self.end and self.includes_end)

    def reaches(self, at: float) -> bool:
        """Tell whether a place lies on this part, or at either end of it."""
        return self.start <= at <= self.end


class DrawnBeam:
    """A beam with sample values for its symbols. It is drawn at those values, and labelled in the symbols."""

    def __init__(self, tex: BeamMaths, problem: BeamProblem | None = None) -> None:
        """With a `problem`, it is that other beam, such as a released one, that is drawn."""
        self.tex = tex
        self.trace = tex.trace
        self.problem = problem or tex.trace.problem

    def at(self, value: Scalar) -> float:
        """Give the number at which a place, or any other quantity, is drawn."""
        return float(evaluate(value, self.tex.sample))

    def size_label(self, value: Scalar, dimension: Powers, *, as_typed: bool) -> str:
        """Write a value with no sign. A sketch has the data `as_typed`, and a free body in the working units."""
        size = value * self.tex.apparent_sign(value)
        if as_typed:
            return self.tex.given(size, dimension)
        return self.tex.amount(size, dimension)

    def whole_extent(self) -> DrawnExtent:
        """Give the extent of the whole beam."""
        return DrawnExtent(0.0, self.at(self.problem.length))

    def bare(self, extent: DrawnExtent) -> BeamSpec:
        """Describe a part of the beam with only its hinges and the names of its points."""
        names: dict[float, str] = {}
        for position in self.problem.points.values():
            at = self.at(position)
            if extent.reaches(at):
                names[at] = self.tex.label(position)
        hinges = [self.at(hinge) for hinge in self.problem.hinges]
        return BeamSpec(
            extent.start,
            extent.end,
            hinges=tuple(at for at in hinges if extent.start < at < extent.end),
            names=tuple(LabelAt(at, name) for at, name in names.items()),
        )

    def dimensions(self, places: Iterable[Scalar]) -> tuple[SpanSpec, ...]:
        """Describe a chain of dimensions from each place to the next."""
        exact_places = {self.at(place): place for place in places}
        dimensions = []
        for left, right in pairwise(sorted(exact_places)):
            distance = exact_places[right] - exact_places[left]
            unit = None if self.tex.is_general(distance) else LENGTH
            dimensions.append(SpanSpec(left, right, self.tex.amount(distance, unit)))
        return tuple(dimensions)

    def general_place(self, coordinate: Coordinate) -> float:
        """Give the place that stands for any x in a coordinate's segment."""
        middle = (self.at(coordinate.start) + self.at(coordinate.end)) / 2
        return middle + coordinate.direction * PAST_MIDDLE * self.at(coordinate.end - coordinate.start)

    def coordinate_arrow(self, coordinate: Coordinate, variable: Var) -> SpanSpec:
        """Describe the arrow from a coordinate's origin to its `general_place`."""
        return SpanSpec(self.at(coordinate.origin), self.general_place(coordinate), self.tex.tex(variable))

    def supports(self) -> tuple[SupportSpec, ...]:
        """Describe the supports, with their springs and settlements."""
        return tuple(self._support(support) for support in self.problem.supports)

    def _support(self, support: Support) -> SupportSpec:
        settlement = support.settlement
        return SupportSpec(
            support.type,
            self.at(support.at),
            spring=self._spring_label("k", support.k, INTENSITY),
            rotational_spring=self._spring_label("k_r", support.k_rotation, MOMENT),
            settlement=self._settlement_label(support),
            settles_down=self.tex.apparent_sign(settlement) > 0,
        )

    def _settlement_label(self, support: Support) -> str:
        """A bare length could be taken for a dimension, so a number is named as a displacement."""
        if not support.settlement:
            return ""
        size = self.size_label(support.settlement, LENGTH, as_typed=True)
        if symbols_in(support.settlement):
            return size
        return f"{subscripted('Delta', self.tex.label(support.at))} = {size}"

    def _spring_label(self, letter: str, stiffness: Scalar | None, dimension: Powers) -> str:
        if not stiffness:
            return ""
        given = self.tex.given(stiffness, dimension)
        if symbols_in(stiffness):
            return given
        if dimension == MOMENT and self.problem.units:
            return rf"{letter} = {given}\mathrm{{/rad}}"
        return f"{letter} = {given}"
