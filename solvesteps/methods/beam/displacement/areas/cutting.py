"""One smooth piece of a moment diagram, cut into the shapes that the eye sees."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.displacement.areas.diagram_parts import DiagramPart, powers_about
from solvesteps.methods.beam.displacement.areas.free_lengths import free_side
from solvesteps.methods.beam.displacement.positions import GENERAL_X, as_far_as_known
from solvesteps.model.dimensions import LENGTH, MOMENT, RIGIDITY
from solvesteps.trace.beam.areas import AreaShape, DiagramPiece, ShapeKind
from solvesteps.trace.names import NumberedName, has_placeholders
from solvesteps.trace.steps import Line

LARGEST_PLAIN_DENOMINATOR = 8  # of the share of a length in symbols at which a straight piece is divided


class _Outline(NamedTuple):
    """A shape before it is measured. Its `height` is a moment, not yet divided by a multiple of EI."""

    kind: ShapeKind
    degree: int
    tall_side: int
    start: Scalar
    end: Scalar
    height: Expr


def cut_into_shapes(part: DiagramPart, piece: DiagramPiece, earlier: Iterable[DiagramPiece]) -> DiagramPiece:
    """Give a piece its shapes, each with the next number on the page."""
    piece, outlines = _outlines(part, piece)
    outlines = [outline for outline in outlines if exact_value(outline.height)]
    is_cut_short = None in (piece.first, piece.last) and [outline.kind for outline in outlines] == ["triangle"]
    if is_cut_short and (height := _by_similar_triangles(outlines[0], piece, earlier)):
        return replace(piece, cutting="similar", shapes=(_measured(part, outlines[0], height),))
    shapes = [_measured(part, outline, _over_ratio(outline.height, piece.ratio)) for outline in outlines]
    return replace(piece, shapes=tuple(shapes))


def half_of_a_parabola(
    part: DiagramPart, start: Scalar, end: Scalar, earlier: Iterable[DiagramPiece]
) -> DiagramPiece | None:
    """Take the part of each shape of an `earlier` parabola on a chord, if a length is one half of it."""
    for whole in earlier:
        first, last = whole.first, whole.last
        if whole.cutting != "chord" or (whole.redundant, whole.load) != (part.redundant, part.load):
            continue
        middle = (whole.start + whole.end) / 2
        if first is None or last is None or (start, end) not in ((whole.start, middle), (middle, whole.end)):
            continue
        inward = 1 if end == middle else -1
        outer = first if inward > 0 else last
        both = tree.add(Num(ordinate) for ordinate in (first, last) if ordinate)
        mean = tree.over(both, tree.whole(2))
        straight = [
            _Outline("triangle", 1, -inward, start, end, Num(outer)),
            _Outline("triangle", 1, inward, start, end, mean),
        ]
        if first == last:
            straight = [_Outline("rectangle", 0, 0, start, end, Num(outer))]
        shapes = [
            _measured(part, outline, _over_ratio(outline.height, whole.ratio))
            for outline in straight
            if exact_value(outline.height)
        ]
        curved = _Outline("half-parabola", 2, inward, start, end, Num(whole.shapes[-1].height.result))
        shapes.append(_measured(part, curved, curved.height))
        half = replace(whole, start=start, end=end, shapes=tuple(shapes), cutting="half")
        return replace(half, last=None) if inward > 0 else replace(half, first=None)
    return None


def _by_similar_triangles(outline: _Outline, piece: DiagramPiece, earlier: Iterable[DiagramPiece]) -> Expr | None:
    """Write a triangle's height from that of an `earlier` one with the same point and the same edge, if any."""
    for whole in earlier:
        is_on_its_line = (whole.moment.expanded(), whole.ratio) == (piece.moment.expanded(), piece.ratio)
        shares_its_point = whole.start == piece.start if outline.tall_side > 0 else whole.end == piece.end
        if is_on_its_line and shares_its_point and len(whole.shapes) == 1 and None not in (whole.first, whole.last):
            base = outline.end - outline.start
            above = tree.times(Num(whole.shapes[0].height.result), Num(base) if base == GENERAL_X else tree.put(base))
            return tree.Quotient(above, Num(whole.end - whole.start))
    return None


def _outlines(part: DiagramPart, piece: DiagramPiece) -> tuple[DiagramPiece, list[_Outline]]:
    first, last = piece.first, piece.last
    intensity = part.intensity_after(piece.start)
    is_uniform = all(term.power == 0 for term in intensity.terms)
    if first is None or last is None or not is_uniform:
        return _by_parts(part, piece)
    if not intensity.terms:
        return _straight(part, piece, first, last, may_divide=True)

    shear = piece.moment.derivative()  # not the force beyond an end, since one load's part has no reactions
    if not exact_value(shear.at(piece.start)):
        return piece, _from_vertex(part, piece, -1, at_vertex=first, at_other_end=last)
    if not exact_value(shear.at(piece.end)):
        return piece, _from_vertex(part, piece, 1, at_vertex=last, at_other_end=first)
    if free_side(part.sheet, piece.start, piece.end):
        return _by_parts(part, piece)
    _, under_chord = _straight(part, piece, first, last, may_divide=False)
    rise = _load_times_square(part, -intensity.terms[0].size, piece, divisor=8)
    segment = _Outline("parabolic segment", 2, 0, piece.start, piece.end, rise)
    return replace(piece, cutting="chord"), [*under_chord, segment]


def _known_sign(part: DiagramPart, value: Scalar) -> int | None:
    return None if has_placeholders(value) else part.sheet.assumptions.known_sign(value)


def _exceeds(part: DiagramPart, value: Scalar, other: Scalar) -> bool:
    """Tell whether one ordinate is proved to have the sign of another, and to be larger."""
    return _known_sign(part, (value - other) / other) == 1


def _straight(
    part: DiagramPart, piece: DiagramPiece, first: Scalar, last: Scalar, *, may_divide: bool
) -> tuple[DiagramPiece, list[_Outline]]:
    """Cut up what lies under the straight line between two ordinates."""
    start, end = piece.start, piece.end

    def rectangle(height: Scalar) -> _Outline:
        return _Outline("rectangle", 0, 0, start, end, Num(height))

    falling = _Outline("triangle", 1, -1, start, end, Num(first))
    rising = _Outline("triangle", 1, 1, start, end, Num(last))
    if first == last:
        return piece, [rectangle(first)]
    if not first or not last:
        return piece, [falling, rising]
    if _exceeds(part, first, last):
        return piece, [rectangle(last), falling._replace(height=_difference(first, last))]
    if _exceeds(part, last, first):
        return piece, [rectangle(first), rising._replace(height=_difference(last, first))]

    share = first / (first - last)
    if may_divide and _is_plain_share(share, end - start) and (sign := _known_sign(part, first)):
        heights = tree.Quotient(Num(first * sign), tree.Sum((Num(first * sign), Num(-last * sign))))
        at = start + share * (end - start)
        zero = Line((tree.add([Num(start), tree.times(heights, tree.put(end - start))]), Num(at, LENGTH)))
        return replace(piece, zero=zero), [falling._replace(end=at), rising._replace(start=at)]
    return replace(piece, cutting="two triangles"), [falling, rising]


def _is_plain_share(share: Scalar, length: Scalar) -> bool:
    """Tell whether a share of a length is one that a reader would mark: a short decimal, or a simple fraction."""
    if not isinstance(share, Fraction) or not 0 < share < 1:
        return False
    distance = share * length
    if isinstance(distance, Fraction):
        return (distance * 100).denominator == 1
    return share.denominator <= LARGEST_PLAIN_DENOMINATOR


def _difference(value: Scalar, other: Scalar) -> Expr:
    return tree.add([Num(value), Num(-other)])


def _from_vertex(
    part: DiagramPart, piece: DiagramPiece, side: int, *, at_vertex: Scalar, at_other_end: Scalar
) -> list[_Outline]:
    """Cut up a parabola whose vertex is at the end on one `side`."""
    start, end = piece.start, piece.end
    if not at_other_end or _exceeds(part, at_vertex, at_other_end):
        base = at_other_end
        curved = _Outline("half-parabola", 2, side, start, end, _difference(at_vertex, base))
    else:
        base = at_vertex
        curved = _Outline("spandrel", 2, -side, start, end, _difference(at_other_end, base))
    return [_Outline("rectangle", 0, 0, start, end, Num(base)), curved]


def _force_beyond(part: DiagramPart, piece: DiagramPiece, side: int) -> Expr:
    """Write the upward force on all that lies beyond the end of a piece on one `side`."""
    return part.upward_force(piece.start if side < 0 else piece.end, -side, kept=side)


def _load_times_square(part: DiagramPart, intensity: Scalar, piece: DiagramPiece, *, divisor: int) -> Expr:
    """Write wl² over a divisor."""
    sign = part.sheet.assumptions.apparent_sign(intensity)
    above = tree.times(Num(intensity * sign), tree.power(tree.put(piece.end - piece.start), 2))
    return tree.signed(sign, tree.over(above, tree.whole(divisor)))


def _by_parts(part: DiagramPart, piece: DiagramPiece) -> tuple[DiagramPiece, list[_Outline]]:
    """Take a piece as a cantilever, with a shape each for the moment and the force at its tip, and for its load."""
    choices = {}
    for side, moment in ((-1, piece.first), (1, piece.last)):
        if moment is not None:
            choices[side] = _cantilever(part, piece, side, moment)
    outlines = choices.get(free_side(part.sheet, piece.start, piece.end)) or min(choices.values(), key=len)
    if len(outlines) > 1:
        return replace(piece, cutting="by parts"), outlines
    if outlines and piece.first is not None and piece.last is not None:
        return piece, [outlines[0]._replace(height=Num(piece.first or piece.last))]
    return piece, outlines


def _cantilever(part: DiagramPart, piece: DiagramPiece, side: int, moment_at_tip: Scalar) -> list[_Outline]:
    start, end = piece.start, piece.end
    force = _force_beyond(part, piece, side)
    if isinstance(force, tree.Sum):
        force = tree.Group(force)
    outlines = [
        _Outline("rectangle", 0, 0, start, end, Num(moment_at_tip)),
        _Outline("triangle", 1, -side, start, end, tree.times(force, tree.put(end - start))),
    ]
    for term in powers_about(part.intensity_after(start), start if side < 0 else end):
        at_wall = term.size * ((start - end) * side) ** term.power
        height = _load_times_square(part, at_wall, piece, divisor=(term.power + 1) * (term.power + 2))
        outlines.append(_Outline("spandrel", term.power + 2, -side, start, end, height))
    return [outline for outline in outlines if exact_value(outline.height)]


def _shares(outline: _Outline) -> tuple[Fraction, Fraction]:
    """Give a shape's area as a share of bh, and the distance of its centroid from its left end as a share of b."""
    if outline.kind == "parabolic segment":
        return Fraction(2, 3), Fraction(1, 2)
    if outline.kind == "half-parabola":
        area, from_tall_end = Fraction(2, 3), Fraction(3, 8)
    else:
        area, from_tall_end = Fraction(1, outline.degree + 1), Fraction(1, outline.degree + 2)
    return area, from_tall_end if outline.tall_side < 0 else 1 - from_tall_end


def _over_ratio(height: Expr, ratio: Scalar) -> Expr:
    if ratio != 1 and any(isinstance(node, tree.Quotient) for node in height.walk()):
        return tree.Quotient(tree.Group(height), Num(ratio))
    return tree.over(height, Num(ratio))


def _measured(part: DiagramPart, outline: _Outline, over_rigidity: Expr) -> AreaShape:
    """Find the height, the area and the centroid of a shape."""
    sheet = part.sheet
    number = sheet.page.count("area")
    base = tree.put(outline.end - outline.start)
    of_rectangle, of_base = _shares(outline)

    height = sheet.line(NumberedName("height", number, unit=MOMENT), over_rigidity)
    factor = tree.part(*of_rectangle.as_integer_ratio()) if outline.degree else tree.whole(1)
    area = sheet.line(NumberedName("area", number, unit=RIGIDITY), tree.times(factor, base, tree.put(height.result)))
    from_left_end = tree.add([Num(outline.start), tree.times(tree.part(*of_base.as_integer_ratio()), base)])
    centroid = sheet.line(NumberedName("area centroid", number, unit=LENGTH), from_left_end)

    lines = [as_far_as_known(line, outline.start, outline.end) for line in (height, area, centroid)]
    kind, degree, tall_side, start, end, _ = outline
    return AreaShape(kind, degree, tall_side, part.redundant, start, end, *lines)
