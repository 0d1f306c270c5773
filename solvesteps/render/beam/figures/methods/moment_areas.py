"""The M/EI diagram with its ordinates, its lengths and its numbered shapes."""

from itertools import pairwise

from solvesteps.algebra.exact.evaluation import is_long_surd
from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Num
from solvesteps.figures.specs.beam import AreaRowSpec, AreaSpec, AreasSpec, GraphPoint, LabelAt, MarkSpec, SpanSpec
from solvesteps.model.beam import PLAIN_RIGIDITY
from solvesteps.model.dimensions import LENGTH
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.beam.maths_helpers import BeamMaths
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.beam.areas import Areas, AreaShape, DiagramPiece, NamedPoint, SingleLoad
from solvesteps.trace.beam.figure_data import CurvePoint

WIDEST_LABEL = 10  # em


def areas(sketches: BeamSketches, step: Areas) -> AreasSpec:
    """Describe a range of the diagram, with a row for each of its parts."""
    tex = sketches.tex
    owners = list(dict.fromkeys((piece.redundant, piece.load) for piece in step.pieces))
    rows = []
    for redundant, load in owners:
        pieces = [piece for piece in step.pieces if (piece.redundant, piece.load) == (redundant, load)]
        title = f"{tex.name('moment')}/EI"
        if load:
            title += rf"\ ({load_label(tex, load)})"
        elif any(other is not None for other, _ in owners):
            title += r"\ (\text{loads})" if redundant is None else rf"\ ({tex.tex(redundant)})"
        if any(piece.moment.expanded().terms for piece in pieces):
            rows.append(_row(sketches, pieces, title))

    spans: list[DiagramPiece | AreaShape] = [*step.pieces, *step.shapes]
    edges = sorted({end for span in spans for end in (span.start, span.end)}, key=sketches.at)
    names = [LabelAt(sketches.at(edge), letter_at(tex, edge)) for edge in edges]
    lengths = [
        SpanSpec(sketches.at(start), sketches.at(end), _if_short(tex.amount(end - start, LENGTH)))
        for start, end in pairwise(edges)
    ]
    return AreasSpec(sketches.at(step.start), sketches.at(step.end), tuple(rows), tuple(names), tuple(lengths))


def letter_at(tex: BeamMaths, at: Scalar) -> str:
    """Write the name of a point, or else the letter that the method gave it, if it has either."""
    given = (step.letter for step in tex.trace.steps if isinstance(step, NamedPoint) and step.at == at)
    return tex.label(at) or next(given, "")


def load_label(tex: BeamMaths, load: SingleLoad) -> str:
    """Name a load by where it acts."""
    start, end = letter_at(tex, load.start), letter_at(tex, load.end)
    if load.kind == "distributed":
        if start and end:
            return rf"\text{{load on }}{start}{end}"
        return rf"\text{{load from }}{start or tex.position(load.start)}\text{{ to }}{end or tex.position(load.end)}"
    noun = "couple" if load.kind == "couple" else "load"
    return rf"\text{{{noun} at }}{start or tex.position(load.start)}"


def has_shapes_on_both_sides(sketches: BeamSketches, piece: DiagramPiece) -> bool:
    """Tell whether shapes of a piece lie over each other across the axis, so that their edge is not the diagram's."""
    if piece.zero or len(piece.shapes) < 2:
        return False
    return len({outline.centroid.value > 0 for outline in sketches.figure_data.stacked_outlines(piece)}) > 1


def _row(sketches: BeamSketches, pieces: list[DiagramPiece], title: str) -> AreaRowSpec:
    data = sketches.figure_data
    shapes = []
    sums = []
    marks = []
    for piece in pieces:
        edge = _points(data.piece_outline(piece))
        outlines = data.stacked_outlines(piece)
        for shape, outline in zip(piece.shapes, outlines, strict=True):
            label = sketches.tex.tex(shape.area.sides[0])
            shapes.append(
                AreaSpec(_points(outline.points), GraphPoint(*outline.centroid), label, _points(outline.floor))
            )
            is_read_from_ordinates = piece.cutting != "by parts" and piece.first is not None and piece.last is not None
            if not outline.floor and (shape.kind == "parabolic segment" or not is_read_from_ordinates):
                peak = max(outline.points, key=lambda point: abs(point.value))
                marks.append(MarkSpec(*peak, _over_rigidity(sketches, shape.height.result)))
        if not piece.shapes and piece.moment.expanded().terms:
            shapes.append(AreaSpec(edge, centroid=None, label=""))
        if has_shapes_on_both_sides(sketches, piece):
            sums.append(edge)
        for point, ordinate in ((edge[0], piece.first), (edge[-1], piece.last)):
            if ordinate:
                marks.append(MarkSpec(*point, _over_rigidity(sketches, ordinate / piece.ratio)))
    distinct = {(mark.at, mark.label): mark for mark in marks if mark.label}
    return AreaRowSpec(title, tuple(shapes), tuple(distinct.values()), tuple(sums))


def _points(curve: tuple[CurvePoint, ...]) -> tuple[GraphPoint, ...]:
    return tuple(GraphPoint(*point) for point in curve)


def _over_rigidity(sketches: BeamSketches, height: Scalar) -> str:
    tex = sketches.tex
    if tex.is_number(height):
        return f"{tex.inline(Num(height, decimal=True))}/EI"
    return _if_short(tex.inline(Num(height / PLAIN_RIGIDITY, decimal=is_long_surd(height))))


def _if_short(text: str) -> str:
    return text if width(text) <= WIDEST_LABEL else ""
