"""The method of sections: shear and moment from the equilibrium of the part behind a cut."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.linear_forms import exact_value, is_short
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.methods.beam.core.basic_loads import curved_loads
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.free_body import BodyBehindCut, is_behind_cut, near_end, near_intensity
from solvesteps.methods.beam.core.load_function import state_free_end
from solvesteps.methods.beam.core.resultants import rate_of
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import CurvedLoad, LinearLoad, LineLoad
from solvesteps.model.dimensions import DIMENSIONS, Quantity
from solvesteps.trace.beam.names import Nameless, ValueName
from solvesteps.trace.beam.statics import Cut, SectionCut
from solvesteps.trace.names import FunctionName
from solvesteps.trace.steps import Line, Piece, Work

_SHEAR_THEN_MOMENT: tuple[Quantity, ...] = ("shear", "moment")


def cut_segment(
    sheet: BeamWorksheet,
    coordinate: Coordinate,
    label: str,
    variable: Var,
    wanted: set[Quantity],
    *,
    either_piece: bool = False,
) -> None:
    """Record a cut anywhere in one segment, and add its pieces to the `wanted` functions: shear, moment or both.

    With `either_piece`, the free body is the one with less on it, although the coordinate runs from the left.
    """
    keeps_right_piece = sheet.from_free_end < 0 and coordinate.direction > 0
    may_choose = either_piece and not sheet.from_free_end and not sheet.problem.is_for_checking
    if may_choose and not curved_loads(sheet.problem.loads):
        on_the_left = terms_to_write(sheet, coordinate.start, side=1, direction=1)
        keeps_right_piece = terms_to_write(sheet, coordinate.start, side=1, direction=-1) < on_the_left
    if keeps_right_piece:
        from_the_right = replace(coordinate, origin=sheet.problem.length, direction=-1)
        body = BodyBehindCut(sheet, from_the_right, variable, x_from_left=True)
        body.gather(coordinate.start, side=1)
    else:
        body = _body_for_segment(sheet, coordinate, variable)
    lines: dict[Quantity, Work] = {"shear": (), "moment": ()}
    pieces = []
    for quantity in _SHEAR_THEN_MOMENT:
        if quantity not in wanted:
            continue
        written: Expr = _cancelled(body.series(quantity))
        tidy = _cancelled(_tidied(body.series(quantity)))
        if keeps_right_piece:
            written = body.written(quantity)
            tidy = body.series(quantity).moved(sheet.problem.length, -1, variable).expanded()
        piece = sheet.define(Piece(FunctionName(quantity, label), coordinate, tidy, sheet.number()))
        sides = [piece.call(), written]
        if piece.series != written:
            sides.append(piece.series)
        lines[quantity] = (body.equilibrium(quantity, piece.call()), Line(tuple(sides), piece.number))
        pieces.append(piece)
        sheet.add_piece(quantity, piece)

    cut = Cut(
        label,
        coordinate,
        rates=tuple(body.rates),
        forces=lines["shear"],
        moments=lines["moment"],
        pieces=tuple(pieces),
        resultants=tuple(body.resultants),
        curved=body.has_curved_load,
        kept=int(keeps_right_piece),
    )
    sheet.record(cut)


def moment_on(sheet: BeamWorksheet, coordinate: Coordinate, variable: Var) -> Series:
    """Give the bending moment on a segment, term by term, with no cut recorded."""
    return _body_for_segment(sheet, coordinate, variable).series("moment")


def _body_for_segment(sheet: BeamWorksheet, coordinate: Coordinate, variable: Var) -> BodyBehindCut:
    body = BodyBehindCut(sheet, coordinate, variable)
    body.gather(coordinate.start, side=1)
    return body


def _cancelled(series: Series) -> Series:
    """Write 4x² for (8/2)x², unless some other divisor would leave a recurring decimal."""
    sizes = [term.size for term in series.terms if term.divisor > 1]
    return series.without_divisors() if all(isinstance(size, Fraction) and is_short(size) for size in sizes) else series


def _tidied(series: Series) -> Series:
    """Multiply a series out if that makes it no longer. A term with an unknown keeps its lever arm."""
    known = series.of(term for term in series.terms if term.unknown is None)
    expanded = known.expanded()
    if len(expanded.terms) > len(known.terms):
        return series.collected()
    if not any(term.start for term in known.collected().terms):  # there is nothing to multiply out
        return series.collected()
    with_unknowns = [term for term in series.terms if term.unknown]
    return series.of([*with_unknowns, *expanded.terms])


def cut_at(sheet: BeamWorksheet, position: Scalar, side: int, wanted: Mapping[Quantity, int]) -> dict[Quantity, Scalar]:
    """Record a cut just to one side of a place, and give the shear, the moment or both there, in the notation's sign.

    `wanted` has the side that the page names for each quantity, which is 0 unless it jumps there.
    """
    state_free_end(sheet)
    body = body_at(sheet, position, side, states_heights=True)
    values = {}
    lines: dict[Quantity, Work] = {"shear": (), "moment": ()}
    for quantity, shown_side in wanted.items():
        values[quantity] = exact_value(body.series(quantity).at(body.coordinate.local(position)))
        name = name_at_section(sheet, quantity, position, shown_side, values[quantity])
        result = Line((name, *sheet.concluded(values[quantity], DIMENSIONS[quantity])))
        lines[quantity] = (body.equilibrium(quantity, name), result)

    cut = SectionCut(
        position,
        side if any(wanted.values()) else 0,
        body.coordinate,
        rates=tuple(body.rates),
        forces=lines["shear"],
        moments=lines["moment"],
        resultants=tuple(body.resultants),
        heights=tuple(body.heights),
    )
    sheet.record(cut)
    return values


def body_at(sheet: BeamWorksheet, position: Scalar, side: int, *, states_heights: bool = False) -> BodyBehindCut:
    """Cut the beam just to one side of a place, and give the piece that has less on it."""
    direction = _simpler_direction(sheet, position, side)
    origin = ZERO if direction > 0 else sheet.problem.length
    coordinate = Coordinate(position, position, origin, direction)
    body = BodyBehindCut(sheet, coordinate, Num(coordinate.local(position)))
    body.states_heights = states_heights
    body.gather(position, side)
    return body


def name_at_section(sheet: BeamWorksheet, quantity: Quantity, position: Scalar, side: int, value: Scalar) -> ValueName:
    """Name the shear or the moment at a section, and note its value."""
    point = _point_name(sheet, position, quantity)
    name = ValueName(quantity, point, side, unit=DIMENSIONS[quantity], system=sheet.page.count("section"))
    sheet.page.named[name] = value
    return name


def _simpler_direction(sheet: BeamWorksheet, position: Scalar, side: int) -> int:
    """Choose the free body with less on it: +1 for the part to the left of the cut, −1 for that to the right."""
    if sheet.from_free_end:
        return sheet.from_free_end
    if position in (ZERO, sheet.problem.length):
        return side  # the sliver at the end
    from_the_left = terms_to_write(sheet, position, side=side, direction=1)
    from_the_right = terms_to_write(sheet, position, side=side, direction=-1)
    return 1 if from_the_left <= from_the_right else -1


def _point_name(sheet: BeamWorksheet, position: Scalar, quantity: Quantity) -> str | Nameless:
    support = sheet.supports.get(position)
    if quantity == "moment" and support and support.resists_moment:
        return Nameless.PARTICULAR  # M_A is its reaction
    return sheet.label(position) or Nameless.PARTICULAR


def terms_to_write(sheet: BeamWorksheet, position: Scalar, *, side: int, direction: int) -> int:
    """Count how much there is to write for the part behind a cut. An unknown reaction counts double."""
    terms = 0
    for action in sheet.actions():
        if action.size and is_behind_cut(sheet, action.at, position, side, direction):
            terms += 2 if action.unknown else 1
    for load in sheet.distributed_loads:
        if is_behind_cut(sheet, near_end(load, direction), position, side, direction):
            terms += _terms_of(load, direction)
    return terms


def _terms_of(load: LineLoad, direction: int) -> int:
    match load:
        case LinearLoad():
            is_rectangle_and_triangle = rate_of(load) and near_intensity(load, direction)
            return 2 if is_rectangle_and_triangle else 1
        case CurvedLoad():
            return 2
        case _:
            assert_never(load)
