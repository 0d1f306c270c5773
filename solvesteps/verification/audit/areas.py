"""The audit of the M/EI diagram: its ordinates, and the shapes that it is cut into."""

from fractions import Fraction

from solvesteps.algebra.exact.evaluation import clean_sum, close, quadrature
from solvesteps.algebra.expressions.tree import Valuation, X
from solvesteps.trace.beam.areas import Areas, AreaShape, DiagramPiece, TangentGeometry
from solvesteps.verification.audit.base import SOMEWHERE
from solvesteps.verification.audit.beam_auditor import NEAR_BOTH_ENDS, BeamAuditor


def check_areas(auditor: BeamAuditor, step: Areas) -> None:
    """Check that the ordinates and the shapes are those of the moment, and each shape's area and centroid."""
    auditor.check_lines(step)
    valuation = auditor.valuation
    for piece in dict.fromkeys((*step.pieces, *step.new_pieces)):
        for at, ordinate in ((piece.start, piece.first), (piece.end, piece.last)):
            if ordinate is not None:
                value = piece.moment.value(valuation.at(X.name, valuation.number(at)))
                auditor.require(close(value, valuation.number(ordinate)), "an ordinate is not M")
        if piece.shapes or piece in step.new_pieces:
            for along in (*NEAR_BOTH_ENDS, SOMEWHERE):
                auditor.require(_add_up_to_the_moment(piece, along, valuation), "the shapes are not M")
        for shape in piece.shapes:
            for line in (shape.height, shape.area, shape.centroid):
                auditor.require_equal(line.sides)
            auditor.require(_is_measured_rightly(shape, valuation), "a shape is mismeasured")


def check_geometry(auditor: BeamAuditor, step: TangentGeometry) -> None:
    """Check a relation that is read from the sketch, with the angles and deviations that it names."""
    for each in (step, *step.theorems):
        auditor.check_lines(each)


def _add_up_to_the_moment(piece: DiagramPiece, along: Fraction, valuation: Valuation) -> bool:
    number = valuation.number
    point = number(piece.start) + along * (number(piece.end) - number(piece.start))
    heights = []
    for shape in piece.shapes:
        start, end = number(shape.start), number(shape.end)
        if start < point < end:
            heights.append(number(shape.height.result) * shape.share_of_height((point - start) / (end - start)))
    return close(clean_sum(heights) * number(piece.ratio), piece.moment.value(valuation.at(X.name, point)))


def _is_measured_rightly(shape: AreaShape, valuation: Valuation) -> bool:
    number = valuation.number
    start = number(shape.start)
    base = number(shape.end) - start
    limits = (Fraction(0), Fraction(1), shape.degree + 1)
    area = quadrature(shape.share_of_height, *limits)
    first_moment = quadrature(lambda along: along * shape.share_of_height(along), *limits)
    has_its_area = close(area * base * number(shape.height.result), number(shape.area.result))
    return has_its_area and close(start + base * first_moment / area, number(shape.centroid.result))
