"""A function's value at a place."""

from collections.abc import Sequence
from typing import Literal

from solvesteps.algebra.exact.evaluation import approximate, evaluate, has_closed_form
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.expressions.per_segment_polynomials import horner
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.boundary_conditions import called_at
from solvesteps.model.beam import PLAIN_RIGIDITY
from solvesteps.model.dimensions import DIMENSIONS, Dimension, Quantity
from solvesteps.trace.beam.answers import Value
from solvesteps.trace.beam.names import EI
from solvesteps.trace.steps import Line, Piece


def may_jump(work: BeamWorksheet, quantity: Quantity, position: Scalar) -> bool:
    if quantity == "deflection" or position in (ZERO, work.problem.length):
        return False
    if quantity == "slope":
        return position in work.problem.hinges
    return any(
        each.at == position and each.is_couple == (quantity == "moment") and each.size for each in work.actions()
    )


def piece_at(pieces: Sequence[Piece], assumptions: Assumptions, position: Scalar, side: int) -> Piece:
    """The piece on that side of a place. With no side, the one that is least work there."""
    if len(pieces) == 1:
        return pieces[0]
    holding = [
        p
        for p in pieces
        if assumptions.compare(position, p.coordinate.start) >= 0 >= assumptions.compare(position, p.coordinate.end)
    ]
    beyond = [
        p
        for p in holding
        if side and assumptions.compare(position, p.coordinate.end if side > 0 else p.coordinate.start)
    ]
    return min(beyond or holding, key=lambda p: (p.coordinate.local(position) != 0, len(p.series.terms)))


def from_the_left(piece: Piece) -> int:
    """What turns a piece's value into that for x from the left end: only a slope depends on the direction."""
    return piece.coordinate.direction if piece.name.quantity == "slope" else 1


def scaled_unit(piece: Piece, quantity: Quantity) -> Dimension:
    force, length = DIMENSIONS[quantity]
    return Dimension(force + 1, length + 2) if piece.is_scaled else DIMENSIONS[quantity]


def unscaled(work: BeamWorksheet, piece: Piece, quantity: Quantity, call: Expr, scaled: Scalar) -> Line:
    """From a piece's own value to the result: over EI, for x from the left, and with any values put in."""
    if not piece.is_scaled:
        return Line((call, *work.concluded(scaled, DIMENSIONS[quantity])))
    return over_rigidity(work, quantity, tree.signed(from_the_left(piece), call), scaled * from_the_left(piece))


def over_rigidity(work: BeamWorksheet, quantity: Quantity, head: Expr, scaled: Scalar) -> Line:
    rigidity = work.problem.rigidity.EI
    if work.has_values(rigidity) and not symbols_in(scaled):
        filled = work.textbook_form.filled(rigidity, work.assumptions.values)
        final = Num(work.assumptions.put_in(scaled / rigidity), DIMENSIONS[quantity], True)
        return Line((head, tree.Quotient(Num(scaled), filled), final))
    quotient = [tree.Quotient(Num(scaled), Num(rigidity))] if scaled and rigidity != PLAIN_RIGIDITY else []
    return Line((head, *quotient, *work.concluded(scaled / rigidity, DIMENSIONS[quantity])))


def evaluate_at(
    work: BeamWorksheet,
    assumptions: Assumptions,
    piece: Piece,
    quantity: Quantity,
    position: Scalar,
    side: int,
    purpose: Literal["asked", "candidate", "minor", "condition"],
) -> Value:
    """The step is returned, not recorded. `side` matters only where the function may jump."""
    local = piece.coordinate.local(position)
    inward = -1 if assumptions.compare(position, piece.coordinate.end) == 0 else 1
    beside, unfolded = (side or inward) * piece.coordinate.direction, piece.series.unfolded
    if purpose == "minor" and unfolded and not symbols_in(local):
        written: Expr = Num(horner(unfolded.coefficients(evaluate(local), beside), local))
    else:
        written = piece.series.opened(assumptions, local, beside).at(local)
    value = exact(written)
    if not symbols_in(value) and assumptions.sign(value) == 0:
        value = ZERO
    forms = [] if isinstance(written, Num) else [written]
    if isinstance(written, tree.Sum) and symbols_in(local) and len(written.terms) <= 6 and len(symbols_in(local)) == 1:
        termwise = tree.Sum(tuple(Num(exact(term)) for term in written.terms))
        forms += [termwise] if len(repr(local)) < 12 else []
    call = called_at(piece, position, side)
    head = tree.times(EI, call) if piece.is_scaled else call
    line = Line((head, *forms, Num(value, scaled_unit(piece, quantity))))
    result = unscaled(work, piece, quantity, call, value) if purpose in ("asked", "condition") else None
    rounded = None
    if (
        isinstance(written, tree.Sum)
        and len(symbols_in(local)) == 1
        and has_closed_form(local)
        and approximate(local) != local
    ):
        terms = tree.Sum(tuple(Num(exact(term), decimal=True) for term in written.terms))
        rounded = Line((terms, Num(value, decimal=True)))
    return Value(quantity, position, side, piece, purpose, line, result, rounded)
