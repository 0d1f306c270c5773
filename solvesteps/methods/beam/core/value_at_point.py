"""A function's value at a place."""

from collections.abc import Sequence
from dataclasses import replace

from solvesteps.algebra.exact.evaluation import evaluate, has_closed_form, is_long_surd
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.per_segment_polynomials import horner
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.boundary_conditions import called_at
from solvesteps.model.beam import PLAIN_RIGIDITY
from solvesteps.model.dimensions import DIMENSIONS, RIGIDITY, Dimension, Quantity
from solvesteps.trace.beam.answers import EvaluationPurpose, Value
from solvesteps.trace.beam.names import EI
from solvesteps.trace.steps import Line, Piece

# A sum in symbols is also shown with each term worked out, if it and the place that was put in are this short.
MOST_TERMS_WORKED_OUT = 6
LONGEST_PLACE_WORKED_OUT = 11  # characters


def may_jump(sheet: BeamWorksheet, quantity: Quantity, position: Scalar) -> bool:
    """Tell whether a hinge, a force or a couple at a place may make a quantity jump there."""
    if quantity == "deflection" or position in (ZERO, sheet.problem.length):
        return False
    if quantity == "slope":
        return position in sheet.problem.hinges
    acting_here = [action for action in sheet.actions() if action.at == position and action.size]
    if quantity == "moment":
        return any(action.is_couple for action in acting_here)
    return any(not action.is_couple for action in acting_here)


def piece_at(pieces: Sequence[Piece], assumptions: Assumptions, position: Scalar, side: int) -> Piece:
    """Give the piece on one side of a place. With no side, give the one that is least work there."""
    if len(pieces) == 1:
        return pieces[0]
    compare = assumptions.compare
    holding = []
    for piece in pieces:
        if compare(position, piece.coordinate.start) >= 0 and compare(position, piece.coordinate.end) <= 0:
            holding.append(piece)

    on_that_side = []
    if side > 0:
        on_that_side = [piece for piece in holding if compare(position, piece.coordinate.end) < 0]
    elif side < 0:
        on_that_side = [piece for piece in holding if compare(position, piece.coordinate.start) > 0]

    def effort(piece: Piece) -> tuple[bool, int]:
        is_away_from_origin = piece.coordinate.local(position) != 0
        return is_away_from_origin, len(piece.series.terms)

    return min(on_that_side or holding, key=effort)


def from_the_left(piece: Piece) -> int:
    """Give the sign that turns a piece's value into that for x from the left. Only a slope depends on the direction."""
    return piece.coordinate.direction if piece.name.quantity == "slope" else 1


def scaled_unit(piece: Piece, quantity: Quantity) -> Dimension:
    """Give the dimension of a piece's own values, which for a slope or a deflection are times EI."""
    dimension = DIMENSIONS[quantity]
    if not piece.is_scaled:
        return dimension
    return Dimension(dimension.force + RIGIDITY.force, dimension.length + RIGIDITY.length)


def unscaled(sheet: BeamWorksheet, piece: Piece, quantity: Quantity, call: Expr, scaled: Scalar) -> Line:
    """Go from a piece's own value to the result: over EI, for x from the left, and with any values put in."""
    if not piece.is_scaled:
        return Line((call, *sheet.concluded(scaled, DIMENSIONS[quantity])))
    sign = from_the_left(piece)
    return over_rigidity(sheet, quantity, tree.signed(sign, call), scaled * sign)


def over_rigidity(sheet: BeamWorksheet, quantity: Quantity, head: Expr, scaled: Scalar) -> Line:
    """Write that `head` is the `scaled` value over EI, and what that comes to with any values put in."""
    rigidity = sheet.problem.rigidity.EI
    unit = DIMENSIONS[quantity]
    final_rigidity = sheet.assumptions.put_in(rigidity)
    if sheet.has_values(rigidity) and not symbols_in(scaled, final_rigidity):
        result = Num(scaled / final_rigidity, unit, decimal=True)
        return Line((head, tree.Quotient(Num(scaled), Num(final_rigidity, decimal=True)), result))
    if sheet.has_values(rigidity) and not symbols_in(scaled):
        filled = sheet.textbook_form.filled(rigidity, sheet.assumptions.values)
        result = Num(sheet.assumptions.put_in(scaled / rigidity), unit, decimal=True)
        return Line((head, tree.Quotient(Num(scaled), filled), result))
    sides = [head]
    if scaled and rigidity != PLAIN_RIGIDITY:
        sides.append(tree.Quotient(Num(scaled), Num(rigidity)))
    sides += sheet.concluded(scaled / rigidity, unit)
    return Line(tuple(sides))


def evaluate_at(
    sheet: BeamWorksheet,
    assumptions: Assumptions,
    piece: Piece,
    quantity: Quantity,
    position: Scalar,
    side: int,
    purpose: EvaluationPurpose,
) -> Value:
    """Make the step that evaluates a piece at a place. It is returned, not recorded.

    `side` matters only where the function may jump.
    """
    local = piece.coordinate.local(position)
    inward = -1 if assumptions.compare(position, piece.coordinate.end) == 0 else 1
    local_side = (side or inward) * piece.coordinate.direction
    written = _put_into(piece, assumptions, local, local_side, show_terms=purpose != "minor")
    value = exact_value(written)
    if not symbols_in(value) and assumptions.sign(value) == 0:
        value = ZERO

    call = called_at(piece, position, side)
    head = tree.times(EI, call) if piece.is_scaled else call
    last = Num(value, scaled_unit(piece, quantity), decimal=is_long_surd(local))  # rounded terms give no surd
    line = with_rounded_surds(Line((head, *_working(written, local), last)))
    result = None
    if purpose in ("asked", "condition", "image"):
        result = unscaled(sheet, piece, quantity, call, value)
    return Value(quantity, position, side, piece, purpose, line, result)


def _put_into(piece: Piece, assumptions: Assumptions, local: Scalar, side: int, *, show_terms: bool) -> Expr:
    """Write a value of its coordinate into a piece. Without `show_terms`, a long series of numbers is just summed."""
    if not show_terms:
        polynomials = piece.series.per_segment
        if polynomials and not symbols_in(local):
            return Num(horner(polynomials.coefficients(evaluate(local), side), local))
    return piece.series.opened(assumptions, local, side).at(local)


def _working(written: Expr, local: Scalar) -> list[Expr]:
    """List what stands between a function's name and its value."""
    if isinstance(written, Num):
        return []
    if not isinstance(written, tree.Sum) or len(symbols_in(local)) != 1:
        return [written]
    is_rounded = is_long_surd(local) or not has_closed_form(local)
    if len(written.terms) > MOST_TERMS_WORKED_OUT or (len(repr(local)) > LONGEST_PLACE_WORKED_OUT and not is_rounded):
        return [written]
    term_by_term = tree.Sum(tuple(Num(exact_value(term), decimal=is_rounded) for term in written.terms))
    return [written, term_by_term]


def with_rounded_surds(line: Line) -> Line:
    """Ask for decimals in place of each long surd in a line, as a book does once it has given a root's closed form."""

    def rounded(expr: Expr) -> Expr:
        if isinstance(expr, Num):
            return replace(expr, decimal=True) if is_long_surd(expr.exact) else expr
        return expr.mapped(rounded)

    return replace(line, sides=tuple(map(rounded, line.sides)))
