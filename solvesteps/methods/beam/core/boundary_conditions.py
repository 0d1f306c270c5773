"""What the supports, and the joints between segments, require of the elastic curve.

Each condition is stated for the slope or the deflection itself. Its equation is for EI times that, as the pieces are.
"""

from typing import Literal, NamedTuple

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet, reaction_couple, reaction_force
from solvesteps.methods.beam.core.mirror import side_of_middle
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam import Support
from solvesteps.model.dimensions import LENGTH, Quantity
from solvesteps.trace.beam.integration import Condition
from solvesteps.trace.beam.shortcuts import Symmetry
from solvesteps.trace.steps import Line, Piece


class SpringReaction(NamedTuple):
    """A spring's force or couple, as it is `named` in a condition and as it is `written` in the equation."""

    named: Expr
    written: Expr


def written_at(sheet: BeamWorksheet, piece: Piece, position: Scalar, side: int) -> Expr:
    """Write a position into a piece's series, on one side of any jump there."""
    local = piece.coordinate.local(position)
    return piece.series.opened(sheet.assumptions, local, side * piece.coordinate.direction).at(local)


def called_at(piece: Piece, position: Scalar, side: int = 0) -> tree.Call:
    """Write a piece's name at a position, as in v(3), in the piece's own coordinate."""
    return piece.call(Num(piece.coordinate.local(position)), side * piece.coordinate.direction)


def cited(*pieces: Piece) -> tuple[int, ...]:
    """Give the equation numbers of those pieces that have one."""
    return tuple(piece.number for piece in pieces if piece.number)


def all_conditions(sheet: BeamWorksheet) -> list[Equation]:
    """List the boundary and continuity conditions from left to right: of the whole beam, or up to its middle."""
    conditions = []
    for station in sheet.stations:
        if sheet.symmetry is None or side_of_middle(sheet, station) < 0:
            conditions += conditions_at(sheet, station)
    if sheet.symmetry:
        conditions += _support_at_middle(sheet, sheet.symmetry) + mirror_conditions(sheet, sheet.symmetry)
    return conditions


def _support_at_middle(sheet: BeamWorksheet, symmetry: Symmetry) -> list[Equation]:
    """Give the condition of a support in the middle, on whichever of slope and deflection symmetry leaves free."""
    support = sheet.supports.get(symmetry.middle)
    if support and symmetry.sign > 0 and support.resists_force:
        return [deflection_condition(sheet, support, sheet.pieces["deflection"][-1])]
    if support and symmetry.sign < 0 and support.resists_moment:
        return [slope_condition(sheet, support, sheet.pieces["slope"][-1])]
    return []


def mirror_conditions(sheet: BeamWorksheet, symmetry: Symmetry) -> list[Equation]:
    """Write that a symmetric curve is level in the middle, unless it is hinged there. An antisymmetric one is zero."""
    middle = symmetry.middle
    if symmetry.sign > 0 and middle in sheet.problem.hinges:
        return []
    piece = sheet.pieces["slope" if symmetry.sign > 0 else "deflection"][-1]
    statement = Line((called_at(piece, middle), tree.NOTHING))
    step = Condition("symmetric" if symmetry.sign > 0 else "antisymmetric", middle, None, statement, cited(piece))
    return [Equation(written_at(sheet, piece, middle, side=-1), tree.NOTHING, step)]


def conditions_at(sheet: BeamWorksheet, position: Scalar) -> list[Equation]:
    """List the conditions at one station.

    A rigid support holds each of two pieces that meet at it. Anywhere else they hold each other.
    """
    support = sheet.supports.get(position)
    slopes = _pieces_touching(sheet, "slope", position)
    deflections = _pieces_touching(sheet, "deflection", position)
    conditions = []
    if support:
        conditions += _support_conditions(sheet, support, slopes, deflections)
    if len(slopes) == 2:
        slope_is_held = support is not None and support.type in ("fixed", "guided")
        deflection_is_held = support is not None and support.resists_force and support.k is None
        if not slope_is_held and position not in sheet.problem.hinges:
            conditions.append(_continuity(sheet, "slope", position, *slopes))
        if not deflection_is_held:
            conditions.append(_continuity(sheet, "deflection", position, *deflections))
    return conditions


def _pieces_touching(sheet: BeamWorksheet, quantity: Quantity, position: Scalar) -> list[Piece]:
    """Give the one piece that holds a station, or the two that meet there, left first."""
    index = sheet.index
    here = index[position]
    touching = []
    for piece in sheet.pieces[quantity]:
        if index[piece.coordinate.start] <= here <= index[piece.coordinate.end]:
            touching.append(piece)
    return sorted(touching, key=lambda piece: index[piece.coordinate.start])


def _support_conditions(
    sheet: BeamWorksheet, support: Support, slopes: list[Piece], deflections: list[Piece]
) -> list[Equation]:
    # A spring's condition is written for one piece only. Continuity holds the other.
    if support.k_rotation is not None:
        slopes = slopes[:1]
    if support.k is not None:
        deflections = deflections[:1]
    conditions = []
    if support.resists_moment:
        conditions += [slope_condition(sheet, support, piece) for piece in slopes]
    if support.resists_force:
        conditions += [deflection_condition(sheet, support, piece) for piece in deflections]
    return conditions


def deflection_condition(
    sheet: BeamWorksheet, support: Support, piece: Piece, force: SpringReaction | None = None
) -> Equation:
    """Write that the beam deflects at a support by its settlement, and by what its spring gives.

    `force` is the spring's force, if that is not just the name of its reaction.
    """
    sign = sheet.notation.sign("deflection")
    settlement = -support.settlement * sign
    unit = LENGTH if settlement and not support.k else None
    stated: list[Expr] = [Num(settlement, unit)]
    times_ei: list[Expr] = []
    if settlement:
        times_ei.append(tree.times(Num(sheet.problem.rigidity.EI), tree.put(settlement)))
    if support.k is not None:
        if force is None:
            force = SpringReaction(named=reaction_force(support), written=reaction_force(support))
        stated.append(tree.signed(-sign, tree.Quotient(force.named, Num(support.k))))
        times_ei.append(tree.signed(-sign, tree.times(_rigidity_over(sheet, support.k), force.written)))

    statement = Line((called_at(piece, support.at), tree.add(stated)))
    step = Condition(_reason_for_deflection(support), support.at, support, statement, cited(piece))
    return Equation(written_at(sheet, piece, support.at, side=1), tree.add(times_ei), step)


def _reason_for_deflection(support: Support) -> Literal["spring", "settled", "held"]:
    if support.k:
        return "spring"
    if support.settlement:
        return "settled"
    return "held"


def slope_condition(
    sheet: BeamWorksheet, support: Support, piece: Piece, couple: SpringReaction | None = None
) -> Equation:
    """Write that the beam is level at a support, or turns by what its spring gives.

    `couple` is the spring's couple, if that is not just the name of its reaction.
    """
    stated: Expr = tree.NOTHING
    times_ei: Expr = tree.NOTHING
    if support.k_rotation is not None:
        if couple is None:
            couple = SpringReaction(named=reaction_couple(support), written=reaction_couple(support))
        sign = -sheet.notation.sign("slope") * piece.coordinate.direction
        stated = tree.signed(sign, tree.Quotient(couple.named, Num(support.k_rotation)))
        times_ei = tree.signed(sign, tree.times(_rigidity_over(sheet, support.k_rotation), couple.written))

    statement = Line((called_at(piece, support.at), stated))
    step = Condition("turning" if support.k_rotation else "level", support.at, support, statement, cited(piece))
    return Equation(written_at(sheet, piece, support.at, side=1), times_ei, step)


def _rigidity_over(sheet: BeamWorksheet, stiffness: Scalar) -> Expr:
    return tree.Quotient(Num(sheet.problem.rigidity.EI), Num(stiffness))


def _continuity(sheet: BeamWorksheet, quantity: Quantity, position: Scalar, left: Piece, right: Piece) -> Equation:
    """Write that two pieces agree where they meet. In coordinates that run opposite ways, slopes differ in sign."""
    opposed = left.coordinate.direction != right.coordinate.direction
    right_call: Expr = called_at(right, position)
    right_value = written_at(sheet, right, position, side=1)
    if opposed and quantity == "slope":
        right_call = tree.Neg(right_call)
        right_value = tree.Neg(tree.Group(right_value))

    reason: Literal["smooth", "joined"] = "smooth" if quantity == "slope" else "joined"
    statement = Line((called_at(left, position), right_call))
    step = Condition(reason, position, None, statement, cited(left, right), opposed=opposed)
    return Equation(written_at(sheet, left, position, side=-1), right_value, step)
