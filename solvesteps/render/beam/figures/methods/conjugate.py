"""The conjugate beam on its supports, and its free bodies with the areas and the arms of their equations."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import Literal

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, total
from solvesteps.algebra.expressions.tree import Num
from solvesteps.figures.specs.beam import (
    AreaSpec,
    BeamSpec,
    ConjugateSpec,
    CoupleSpec,
    CutSpec,
    ForceSpec,
    GraphPoint,
    HingeForceSpec,
    LabelAt,
    MarkSpec,
    SpanSpec,
)
from solvesteps.model.dimensions import LENGTH
from solvesteps.render.beam.figures.drawn_beam import DrawnExtent
from solvesteps.render.beam.figures.marks import value_label
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.beam.areas import AreaShape
from solvesteps.trace.beam.conjugate import ConjugateBody, ConjugateCut, ConjugateReaction, has_arms_drawn
from solvesteps.trace.beam.displacements import Conjugate
from solvesteps.trace.beam.figure_data import CurvePoint
from solvesteps.trace.beam.names import ConjugateActionName

WIDEST_LABEL = 9.0  # em: a wider force goes by its name


class _ConjugateSketches(BeamSketches):
    """The conjugate beam, on which a general x is drawn at some place."""

    def __init__(self, sketches: BeamSketches, conjugate: Conjugate, general_place: Scalar = ZERO) -> None:
        super().__init__(sketches.tex, conjugate.beam)
        sample = sketches.tex.sample
        self.sample = sample | {"x": evaluate(general_place, sample)}
        self.figure_data = self.trace.figure_data(self.sample)

    def at(self, value: Scalar) -> float:
        return float(evaluate(value, self.sample))

    def length(self, start: Scalar, end: Scalar) -> SpanSpec:
        """Describe the dimension between two places, in either order."""
        start, end = sorted((start, end), key=self.at)
        label = self.tex.amount(end - start, None if self.tex.is_general(start, end) else LENGTH)
        return SpanSpec(self.at(start), self.at(end), label if width(label) <= 2 * WIDEST_LABEL else "")

    def chain(self, places: Sequence[Scalar]) -> tuple[SpanSpec, ...]:
        """Describe the dimensions from each place to the next."""
        distinct = {self.at(place): place for place in places}
        return tuple(self.length(distinct[left], distinct[right]) for left, right in pairwise(sorted(distinct)))


def conjugate_beam(sketches: BeamSketches, step: Conjugate) -> ConjugateSpec:
    """Describe the conjugate beam on its supports, under M/EI."""
    beam = BeamSketches(sketches.tex, step.beam).supported()
    load = sketches.figure_data.conjugate_load()
    peak = max(load, key=lambda point: abs(point.value), default=CurvePoint(0, 0))
    if not peak.value:
        return ConjugateSpec(beam)
    shapes = tuple(AreaSpec(run, centroid=None, label="") for run in _runs_of_one_sign(load, abs(peak.value)))
    return ConjugateSpec(beam, shapes, ordinates=(MarkSpec(*peak, f"{sketches.tex.name('moment')}/EI"),))


def _runs_of_one_sign(load: Sequence[CurvePoint], peak: float) -> list[tuple[GraphPoint, ...]]:
    """Part a curve where it meets the axis."""
    points = [GraphPoint(at, value if abs(value) > peak * 1e-9 else 0.0) for at, value in load]
    runs = [[points[0]]]
    for before, point in pairwise(points):
        if before.value * point.value < 0:
            zero = GraphPoint(before.at + (point.at - before.at) * before.value / (before.value - point.value), 0.0)
            runs[-1].append(zero)
            runs.append([zero])
        runs[-1].append(point)
        if not point.value:
            runs.append([point])
    return [tuple(run) for run in runs if any(point.value for point in run)]


def free_body(
    sketches: BeamSketches, conjugate: Conjugate, step: ConjugateBody, *, shows_supports: bool = False
) -> ConjugateSpec:
    """Describe a length of the conjugate beam under its resultants and its unknown reactions."""
    drawn = _ConjugateSketches(sketches, conjugate)
    beam = _with_reactions(drawn, _bare(drawn, step.start, step.end), step.reactions, solved=False)
    pivots = step.pivots
    if step.is_half:
        shear, moment = _action(drawn, "shear", step.end), _action(drawn, "moment", step.end)
        beam = replace(beam, cut=CutSpec(side=1, shear_up=False, shear=f"{shear} = 0", moment=moment))
        pivots = pivots or (step.end,)
    else:
        hinges = [(side, at) for side, at in ((-1, step.start), (1, step.end)) if at in conjugate.beam.hinges]
        forces = tuple(HingeForceSpec(side, side < 0, _action(drawn, "shear", at)) for side, at in hinges)
        beam = replace(beam, hinge_forces=forces)
    places = [step.start, step.end, *pivots, *(reaction.at for reaction in step.reactions)]
    figure = _loaded(drawn, beam, step.shapes, places, pivots)
    return replace(figure, supported=drawn.supported()) if shows_supports else figure


def _action(drawn: _ConjugateSketches, quantity: Literal["shear", "moment"], at: Scalar) -> str:
    name = _primed(drawn.tex.tex(ConjugateActionName(quantity, "")))
    point = drawn.tex.label(at)
    return f"{name}_{{{point}}}" if point else name


def cut_piece(sketches: BeamSketches, conjugate: Conjugate, step: ConjugateCut, *, names_shapes: bool) -> ConjugateSpec:
    """Describe the piece that a cut keeps, with each arm. If its shapes are new, it has their names and lengths."""
    drawn = _ConjugateSketches(sketches, conjugate, step.drawn_at)
    start, end = (ZERO, step.at) if step.kept < 0 else (step.at, conjugate.beam.length)
    beam = _with_reactions(drawn, _bare(drawn, start, end), step.reactions, solved=True)
    face = CutSpec(
        -step.kept,
        shear_up=step.kept > 0,
        shear=_primed(drawn.tex.tex(step.shear)),
        moment=_primed(drawn.tex.tex(step.moment)),
    )
    places = [start, end, *(reaction.at for reaction in step.reactions)]
    if names_shapes:
        places += [edge for shape in step.shapes for edge in (shape.start, shape.end)]
    return _loaded(drawn, replace(beam, cut=face), step.shapes, places, [step.at], names_shapes=names_shapes)


def _bare(drawn: _ConjugateSketches, start: Scalar, end: Scalar) -> BeamSpec:
    beam = drawn.bare(DrawnExtent(drawn.at(start), drawn.at(end)))
    return replace(beam, names=tuple(LabelAt(at, name) for at, name in beam.names if name))


def _with_reactions(
    drawn: _ConjugateSketches, beam: BeamSpec, reactions: Sequence[ConjugateReaction], *, solved: bool
) -> BeamSpec:
    """Add the reactions: unknown ones in their positive senses, and `solved` ones as they act."""
    forces = []
    couples = []
    for at, name in reactions:
        positive, label = True, _primed(drawn.tex.tex(name))
        if solved:
            value = drawn.trace.names[name]
            if not value:
                continue
            if size := _size(drawn, value):
                positive, label = drawn.tex.apparent_sign(value) > 0, size
        if name.is_couple:
            couples.append(CoupleSpec(drawn.at(at), positive, label))
        else:
            forces.append(ForceSpec(drawn.at(at), positive, label, "reaction"))
    return replace(beam, forces=tuple(forces), couples=tuple(couples))


def _size(drawn: _ConjugateSketches, value: Scalar) -> str:
    """Write a value without its sign, as the equations have it, or nothing if it is long."""
    text = drawn.tex.inline(Num(value * drawn.tex.apparent_sign(value)))
    return text if width(text) <= WIDEST_LABEL else ""


def _loaded(
    drawn: _ConjugateSketches,
    beam: BeamSpec,
    shapes: Sequence[AreaShape],
    places: Sequence[Scalar],
    pivots: Sequence[Scalar],
    *,
    names_shapes: bool = False,
) -> ConjugateSpec:
    """Add the shapes of the load and their resultants, with their arms about one pivot, or else their places."""
    outlines = drawn.figure_data.piled_outlines(shapes)
    areas = []
    resultants = []
    for shape, outline in zip(shapes, outlines, strict=True):
        edge, floor = (tuple(GraphPoint(*point) for point in curve) for curve in (outline.points, outline.floor))
        areas.append(AreaSpec(edge, centroid=None, label="", floor=floor))
        is_up = outline.centroid.value > 0
        label = _resultant_label(drawn, shape, is_up=is_up, is_named=names_shapes)
        resultants.append(ForceSpec(outline.centroid.at, is_up, label, "resultant"))

    centroids = [shape.centroid.result for shape in shapes]
    figure = ConjugateSpec(beam, tuple(areas), tuple(resultants), _ordinates(drawn, shapes, areas))
    if has_arms_drawn(shapes, pivots):
        pivot = pivots[0] if pivots else places[0]
        chain = drawn.chain(places)
        arms = dict.fromkeys(drawn.length(pivot, centroid) for centroid in centroids if centroid != pivot)
        return replace(
            figure, beam=replace(beam, dimensions=chain, arms=tuple(arm for arm in arms if arm not in chain))
        )

    tex = drawn.tex
    marked = dict.fromkeys([*pivots, *centroids, *places])
    labels = [LabelAt(drawn.at(place), tex.amount(place)) for place in marked]
    ticks = tuple(tick for tick in labels if width(tick.label) <= WIDEST_LABEL)
    unit = tex.unit(LENGTH) if all(map(tex.is_number, marked)) else ""
    return replace(figure, ticks=ticks, axis=rf"x\ ({unit})" if unit else "x")


def _resultant_label(drawn: _ConjugateSketches, shape: AreaShape, *, is_up: bool, is_named: bool) -> str:
    """Write the size of an area, whose arrow gives its sense. One that is long goes by its name alone."""
    name = drawn.tex.tex(shape.area.sides[0])
    if not is_up:
        name = f"|{name}|"
    acts_as_written = is_up == (drawn.tex.apparent_sign(shape.area.result) > 0)
    size = _size(drawn, shape.area.result) if acts_as_written else ""
    if size and is_named:
        return f"{name} = {size}"
    return size or name


def _primed(label: str) -> str:
    """Set a subscript under its prime, and not after it."""
    return label.replace("'", r"^{\prime}")


def _ordinates(
    drawn: _ConjugateSketches, shapes: Sequence[AreaShape], areas: Sequence[AreaSpec]
) -> tuple[MarkSpec, ...]:
    """Mark the height of each pile of shapes at its ends, and at the crown of a parabolic segment."""
    piles: dict[tuple[float, Fraction, bool], list[tuple[AreaShape, GraphPoint]]] = {}
    on_the_beam = set()  # the height of a pile that stands on a longer shape would be misread
    for along in (Fraction(0), Fraction(1), Fraction(1, 2)):
        for shape, area in zip(shapes, areas, strict=True):
            if shape.share_of_height(along):
                index = int(along * (len(area.outline) - 1))
                point = area.outline[index]
                place = (point.at, along, point.value > 0)
                piles.setdefault(place, []).append((shape, point))
                if not area.floor or not area.floor[index].value:
                    on_the_beam.add(place)

    marks = {}
    for (at, along, is_up), pile in piles.items():
        if (at, along, is_up) not in on_the_beam:
            continue
        if along == Fraction(1, 2) and all(shape.kind != "parabolic segment" for shape, _ in pile):
            continue
        if len(pile) > 1 and any(shape.redundant for shape, _ in pile):
            continue
        height = total(shape.height.result * shape.share_of_height(along) for shape, _ in pile)
        top = max((point for _, point in pile), key=lambda point: abs(point.value))
        if label := value_label(drawn, height * drawn.tex.apparent_sign(height), WIDEST_LABEL):
            marks[top.at, is_up, label] = MarkSpec(*top, _over_rigidity(label))
    return tuple(marks.values())


def _over_rigidity(label: str) -> str:
    """Give an ordinate its factor 1/EI, so that it is not taken for a force."""
    is_compound = any(sign in label for sign in "/+-")
    return f"({label})/EI" if is_compound else f"{label}/EI"
