"""The M/EI diagram between two points, with its ordinates, cut into numbered shapes."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import TypeAlias

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbol, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import load_series, without_first_brackets
from solvesteps.methods.beam.core.resultants import has_waves
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.methods.beam.displacement.areas.cutting import cut_into_shapes, half_of_a_parabola
from solvesteps.methods.beam.displacement.areas.diagram_parts import DiagramPart, diagram_parts
from solvesteps.methods.beam.displacement.areas.free_lengths import PartLength, load_by_load
from solvesteps.methods.beam.displacement.positions import is_general, is_irrational, is_within
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam_loads import BasicLoads
from solvesteps.model.dimensions import MOMENT
from solvesteps.model.methods import Method
from solvesteps.trace.beam.areas import Areas, AreaShape, DiagramPiece, MomentOrdinate, SingleLoad
from solvesteps.trace.beam.displacements import MomentFunction
from solvesteps.trace.names import FunctionName
from solvesteps.trace.steps import Line, Piece

Facts: TypeAlias = tuple[Scalar, ...]  # where a general x is taken to lie

MOMENTS = Citations[BasicLoads, MomentFunction]()
# These two are kept by the beam's loads, and by the redundant or the single load whose part of the diagram they are in.
# They stay on the page from one method to the next.
ORDINATES = Citations[tuple[BasicLoads, SingleLoad | Scalar | None, Scalar, int], Scalar]()
PIECES = Citations[tuple[BasicLoads, SingleLoad | Scalar | None, Scalar, Scalar, Facts], DiagramPiece]()
EXTRA_CUTS = Citations[BasicLoads, tuple[Scalar, ...]]()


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


def draw_diagram(sheet: BeamWorksheet, needed: Iterable[Scalar] = (), only_asked: Sequence[Scalar] = ()) -> Areas:
    """Record the whole diagram, and measure its shapes.

    If only the length that takes in some places is `needed`, it is cut at those, and nothing beyond them is measured.
    Within that length it is not cut at a place that is `only_asked` for.
    """
    places = sheet.assumptions.sorted(needed) or [ZERO, sheet.problem.length]
    cuts = [at for at in places if at not in only_asked or at in (places[0], places[-1])]
    sheet.page.cited(EXTRA_CUTS)[sheet.loads] = tuple(cuts)
    return sheet.record(_areas(sheet, ZERO, sheet.problem.length, measured=(places[0], places[-1])))


def shapes_between(sheet: BeamWorksheet, first: Scalar, second: Scalar) -> tuple[AreaShape, ...]:
    """Give the shapes of the diagram between two places, in either order. One of them may be the general x.

    Any that the page does not have yet are recorded, with their ordinates.
    """
    order = sheet.assumptions.compare(second, first)
    if order == 0:
        return ()
    start, end = (first, second) if order > 0 else (second, first)
    areas = _areas(sheet, start, end, measured=(start, end))
    if areas.new_shapes:
        sheet.record(areas)
    return areas.shapes


def _areas(sheet: BeamWorksheet, start: Scalar, end: Scalar, *, measured: tuple[Scalar, Scalar]) -> Areas:
    stated = sheet.page.cited(PIECES)
    known_sign = sheet.assumptions.known_sign if is_general(start, end) else sheet.assumptions.sign
    parts = diagram_parts(sheet)
    pieces = []
    new_pieces = []
    ordinates: list[MomentOrdinate] = []
    for part, first, last in _lengths(parts, start, end):
        # A general x may lie on either side of a cut inside its segment, and then that cut is not made.
        inner = [at for at in _cuts(sheet, part, parts) if known_sign(at - first) == 1 and known_sign(last - at) == 1]
        for left, right in pairwise([first, *inner, last]):
            key = (sheet.loads, part.load or part.redundant, left, right, facts_about(sheet, left, right))
            if key in stated:
                pieces.append(stated[key])
                continue
            earlier = [each for (loads, *_), each in stated.items() if loads == sheet.loads]
            if half := half_of_a_parabola(part, left, right, earlier):
                stated[key] = half
                pieces.append(half)
                new_pieces.append(half)
                continue
            piece = _piece(part, left, right, ordinates)
            if is_within(sheet, left, *measured) and is_within(sheet, right, *measured):
                piece = stated[key] = cut_into_shapes(part, piece, earlier)
                new_pieces.append(piece)
            pieces.append(piece)
    return Areas(start, end, tuple(pieces), tuple(ordinates), tuple(new_pieces))


def _lengths(parts: list[DiagramPart], start: Scalar, end: Scalar) -> list[PartLength]:
    """List the parts that are drawn between two places, each with as much of its length as lies there."""
    if is_general(start, end):
        return [PartLength(part, start, end) for part in parts]
    compare = parts[0].sheet.assumptions.compare
    lengths = []
    for part, first, last in (length for whole in parts for length in load_by_load(whole)):
        left = first if first and compare(first, start) > 0 else start
        right = last if last != part.sheet.problem.length and compare(last, end) < 0 else end
        if compare(right, left) > 0:
            lengths.append(PartLength(part, left, right))
    return lengths


def _cuts(sheet: BeamWorksheet, part: DiagramPart, parts: list[DiagramPart]) -> list[Scalar]:
    """List where a part is cut: at its own stations, and wherever the beam changes or is held."""
    problem = sheet.problem
    places = [*part.stations, *sheet.supports, *problem.hinges, *sheet.page.cited(EXTRA_CUTS).get(sheet.loads, ())]
    places += [end for segment in problem.segments for end in (segment.start, segment.end)]
    places += [at for other in parts[1:] for at in other.stations]
    return sheet.assumptions.sorted(places)


def _piece(part: DiagramPart, start: Scalar, end: Scalar, ordinates: list[MomentOrdinate]) -> DiagramPiece:
    """Describe a piece by its end ordinates. Any that must be worked out are added to the `ordinates`."""
    sheet = part.sheet
    station = [at for at in sheet.stations if sheet.assumptions.compare(at, start) <= 0][-1]
    # A piece that ends at the general x, or at a root, is measured from its other end.
    first = None if is_general(start) else _ordinate(part, start, 1, ordinates, is_needed=is_general(end))
    last = None if is_general(end) else _ordinate(part, end, -1, ordinates, is_needed=first is None)
    ratio = ratio_on(sheet, station)
    return DiagramPiece(part.redundant, start, end, part.moment_after(start), ratio, first, last, load=part.load)


def _ordinate(
    part: DiagramPart, at: Scalar, side: int, ordinates: list[MomentOrdinate], *, is_needed: bool
) -> Scalar | None:
    """Give the moment just to one side of a place. At a root it is worked out only if it `is_needed`."""
    sheet = part.sheet
    if is_irrational(at) and at not in sheet.index and not is_needed:
        return None
    jumps = part.has_couple_at(at)
    if at in sheet.problem.hinges and not jumps:
        return ZERO
    stated = sheet.page.cited(ORDINATES)
    named_side = side if jumps and at not in (ZERO, sheet.problem.length) else 0
    key = (sheet.loads, part.load or part.redundant, at, named_side)
    if key not in stated:
        kept = part.simpler_side(at, side)
        working = part.moment(at, side, kept)
        stated[key] = exact_value(working)
        if working != tree.NOTHING:
            value = Num(stated[key], MOMENT if part.redundant is None else None)
            line = Line((part.as_reaction(at, side, kept) or working, value))
            if part.redundant is not None and isinstance(working, tree.Product) and _is_times_a_letter(working):
                line = Line((value,))  # A_y(L) would read as a function
            ordinates.append(MomentOrdinate(part.redundant, at, named_side, kept, line, part.load))
    return stated[key]


def _is_times_a_letter(product: tree.Product) -> bool:
    arm = exact_value(product.factors[-1])
    return any(arm == symbol(name) for name in symbols_in(arm))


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
