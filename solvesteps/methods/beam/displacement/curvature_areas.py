"""The M/EI diagram between two points, cut into rectangles, triangles and spandrels."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import load_series, without_first_brackets
from solvesteps.methods.beam.core.resultants import has_waves
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.methods.beam.displacement.positions import is_general, is_strictly_between
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam_loads import BasicLoads
from solvesteps.model.dimensions import LENGTH, MOMENT, RIGIDITY
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Areas, AreaShape, MomentFunction
from solvesteps.trace.names import FunctionName, NumberedName
from solvesteps.trace.steps import Piece

DUMMY_VARIABLE = Var("@s")  # runs along a shape whose end is the general x

Facts: TypeAlias = tuple[Scalar, ...]  # where a general x is taken to lie


class UnmeasuredShape(NamedTuple):
    """One shape before it is worked out: a term of M from `start` to `end`, where the rigidity is `ratio` times EI."""

    term: Term
    start: Scalar
    end: Scalar
    ratio: Scalar


class Cutting(NamedTuple):
    """One way to cut up a range of the diagram: `by_parts`, with a shape for each load, or segment by segment."""

    outlines: list[UnmeasuredShape]
    by_parts: bool


MOMENTS = Citations[BasicLoads, MomentFunction]()
AREAS = Citations[tuple[BasicLoads, Scalar, Scalar, Facts], Areas]()
SHAPES = Citations[tuple[BasicLoads, Var, Facts, UnmeasuredShape], AreaShape]()


def require_simple_shapes(sheet: BeamWorksheet, method: Method) -> None:
    """Refuse a beam whose moment is not a polynomial, since its diagram cannot be cut into shapes."""
    if has_waves(sheet):
        what = "a load with a sine, cosine or exponential, whose diagram has no simple shapes"
        raise error_messages.not_by(sheet, method, what, Method.VIRTUAL_WORK)


def state_moment(sheet: BeamWorksheet) -> Series:
    """Give M(x) for the whole beam, from what lies to the left of a section. It is recorded once for each loading."""
    stated = sheet.page.cited(MOMENTS)
    if sheet.loads not in stated:
        series = without_first_brackets(load_series(sheet).integral().integral()).collected()
        piece = sheet.define(Piece(FunctionName("moment"), sheet.whole, series, sheet.number()))
        stated[sheet.loads] = sheet.record(MomentFunction(piece))
    return stated[sheet.loads].piece.series


def facts_about(sheet: BeamWorksheet, *places: Scalar) -> Facts:
    """Give what a result at these places rests on. One at a general x may be cited only while x lies where it did."""
    return sheet.assumptions.facts if is_general(*places) else ()


def shapes_between(sheet: BeamWorksheet, first: Scalar, second: Scalar) -> tuple[AreaShape, ...]:
    """Give the shapes of the diagram between two places, in either order. A range is recorded once."""
    order = sheet.assumptions.compare(second, first)
    if order == 0:
        return ()
    if order > 0:
        start, end = first, second
    else:
        start, end = second, first

    stated = sheet.page.cited(AREAS)
    key = (sheet.loads, start, end, facts_about(sheet, start, end))
    if key not in stated:
        stated[key] = _record_areas(sheet, start, end)
    return stated[key].shapes


def _record_areas(sheet: BeamWorksheet, start: Scalar, end: Scalar) -> Areas:
    """Record the shapes of a range. One that the page already has keeps its number."""
    cutting = _best_cutting(sheet, start, end)
    variable = DUMMY_VARIABLE if is_general(start, end) else tree.X
    facts = facts_about(sheet, start, end)
    stated = sheet.page.cited(SHAPES)
    shapes = []
    all_are_stated = True
    for outline in cutting.outlines:
        key = (sheet.loads, variable, facts, outline)
        if key not in stated:
            stated[key] = _work_out_shape(sheet, outline, variable)
            all_are_stated = False
        shapes.append(stated[key])
    return sheet.record(Areas(start, end, cutting.by_parts, tuple(shapes), again=all_are_stated))


def _best_cutting(sheet: BeamWorksheet, start: Scalar, end: Scalar) -> Cutting:
    """Choose the cutting with the fewest shapes, unless the sheet says how this range must be cut."""
    cuttings = _possible_cuttings(sheet, start, end)
    must_be_by_parts = sheet.by_parts.get((start, end))
    for cutting in cuttings:
        if cutting.by_parts == must_be_by_parts:
            return cutting
    return min(cuttings, key=lambda cutting: len(cutting.outlines))


def _possible_cuttings(sheet: BeamWorksheet, start: Scalar, end: Scalar) -> list[Cutting]:
    """Cut a range segment by segment, and also by parts if its rigidity is the same throughout."""
    moment = state_moment(sheet)
    inner_stations = [at for at in sheet.stations if is_strictly_between(sheet, at, start, end)]
    earlier_stations = [at for at in sheet.stations if sheet.assumptions.compare(at, start) <= 0]
    ratios = [ratio_on(sheet, at) for at in (earlier_stations[-1], *inner_stations)]

    by_segments = []
    for (left, right), ratio in zip(pairwise([start, *inner_stations, end]), ratios, strict=True):
        for term in _fewest_terms_on(sheet, moment, left, right):
            by_segments.append(UnmeasuredShape(term, left, right, ratio))
    cuttings = [Cutting(by_segments, by_parts=False)]

    if len(set(ratios)) == 1 and not is_general(start):
        terms = _in_powers_about(moment.opened(sheet.assumptions, start), start)
        for term in moment.terms:
            if term.bracket and term.start in inner_stations:
                terms.append(replace(term, bracket=False))
        outlines = [UnmeasuredShape(term, term.start, end, ratios[0]) for term in terms]
        cuttings.append(Cutting(outlines, by_parts=True))
    return cuttings


def _fewest_terms_on(sheet: BeamWorksheet, moment: Series, left: Scalar, right: Scalar) -> list[Term]:
    """Expand the moment on one segment about whichever end gives fewer terms."""
    on_segment = moment.opened(sheet.assumptions, left)
    # A general x makes a poor vertex, since every coefficient would have x in it.
    vertices = [vertex for vertex in (left, right) if not is_general(vertex)]
    return min((_in_powers_about(on_segment, vertex) for vertex in vertices), key=len)


def _in_powers_about(series: Series, vertex: Scalar) -> list[Term]:
    """Write a series with no brackets in rising powers of x − vertex."""
    expanded: list[Term] = []
    for term in series.terms:
        expanded += term.about(vertex)
    terms = [replace(term, start=vertex) for term in series.of(expanded).collected().terms]
    return sorted(terms, key=lambda term: term.power)


def _work_out_shape(sheet: BeamWorksheet, outline: UnmeasuredShape, variable: Var) -> AreaShape:
    """Find the height, the area and the centroid of a shape, and give it the next number.

    A spandrel of degree n has the area bh/(n + 1), and its centroid is b/(n + 2) from its tall end.
    """
    term, start, end, ratio = outline
    number = sheet.page.count("area")
    degree = term.power
    base = tree.put(end - start)
    if term.start == start:  # its vertex is on the left
        tall_end = end
        share_of_base = Fraction(degree + 1, degree + 2)
    else:
        tall_end = start
        share_of_base = Fraction(1, degree + 2)

    series = Series((term,), variable)
    height = sheet.line(NumberedName("height", number, unit=MOMENT), tree.over(series.at(tall_end), Num(ratio)))

    share_of_rectangle = tree.part(1, degree + 1) if degree else tree.whole(1)
    area_formula = tree.times(share_of_rectangle, base, tree.put(height.result))
    area = sheet.line(NumberedName("area", number, unit=RIGIDITY), area_formula)

    from_start = tree.times(tree.part(share_of_base.numerator, share_of_base.denominator), base)
    centroid = sheet.line(NumberedName("area centroid", number, unit=LENGTH), tree.add([Num(start), from_start]))
    return AreaShape(series, ratio, start, end, height, area, centroid)


def sum_of_areas(shapes: Sequence[AreaShape], *, sign: int) -> list[Expr]:
    """Write `sign` times the sum of the areas: by their names, and then by their values."""
    by_names = tree.add(tree.signed(sign, shape.area.sides[0]) for shape in shapes)
    by_values = tree.add(Num(shape.area.result * sign) for shape in shapes)
    return [by_names, by_values]


def moment_of_areas(shapes: Sequence[AreaShape], about: Scalar, *, side: int, sign: int = 1) -> Expr:
    """Write `sign` times the first moment of the areas, about a point that lies to one `side` of them all."""
    moments = []
    for shape in shapes:
        if side > 0:
            arm = _distance(shape.centroid.result, about)
        else:
            arm = _distance(about, shape.centroid.result)
        moments.append(tree.times(Num(shape.area.result * sign), arm))
    return tree.add(moments)


def _distance(left: Scalar, right: Scalar) -> Expr:
    """Write the distance between two places. Between two numbers, the subtraction is shown."""
    if not left or symbols_in(left, right):
        return tree.put(right - left)
    return tree.Group(tree.add([Num(right), Num(-left)]))
