"""The areas that found the redundants, used again for the real beam's slopes and deflections."""

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import put_in
from solvesteps.algebra.expressions.tree import Expr, Name
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.displacement.areas.reference_tangents import curve_requests
from solvesteps.methods.beam.displacement.curvature_areas import EXTRA_CUTS, shapes_between
from solvesteps.methods.beam.displacement.positions import is_general, is_strictly_between, is_within
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam_loads import BasicLoads
from solvesteps.trace.beam.areas import AreaShape
from solvesteps.trace.placeholders import lifted

KEPT = Citations[BasicLoads, tuple[tuple[AreaShape, ...], list[Name]]]()  # the shapes, and the redundants in them


def _measured_length(released: BeamWorksheet) -> tuple[Scalar, Scalar]:
    places = released.page.cited(EXTRA_CUTS)[released.loads]
    return places[0], places[-1]


def areas_serve_again(sheet: BeamWorksheet, released: BeamWorksheet) -> bool:
    """Tell whether only values are asked for, at places that lie between the released beam's shapes."""
    requests = [request for request in curve_requests(sheet) if request.kind != "reactions"]
    if any(request.kind != "value" or is_general(request.at) for request in requests):
        return False
    start, end = _measured_length(released)
    places = [*(request.at for request in requests), *sheet.problem.hinges]
    if not all(at in sheet.index and is_within(sheet, at, start, end) for at in places):
        return False
    shapes = shapes_between(released, start, end)
    return not any(is_strictly_between(sheet, at, shape.start, shape.end) for at in places for shape in shapes)


def keep_areas(sheet: BeamWorksheet, released: BeamWorksheet, redundants: list[Name]) -> None:
    """Let the real beam use the released beam's shapes."""
    sheet.page.cited(KEPT)[sheet.loads] = (shapes_between(released, *_measured_length(released)), redundants)


def shapes_with_redundants(sheet: BeamWorksheet, first: Scalar, second: Scalar) -> tuple[AreaShape, ...] | None:
    """Give the kept shapes between two places, in either order, if any were kept."""
    if sheet.loads not in sheet.page.cited(KEPT):
        return None
    shapes, _ = sheet.page.cited(KEPT)[sheet.loads]
    start, *_, end = sheet.assumptions.sorted([first, second])
    return tuple(each for each in shapes if all(is_within(sheet, at, start, end) for at in (each.start, each.end)))


def with_redundants_put_in(sheet: BeamWorksheet, working: Expr) -> Expr:
    """Put the values of the redundants into some working with the kept shapes."""
    if sheet.loads not in sheet.page.cited(KEPT):
        return working
    _, names = sheet.page.cited(KEPT)[sheet.loads]
    return put_in(lifted(working, names), {name: tree.put(sheet.known[name]) for name in names})
