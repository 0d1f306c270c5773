"""What the supports, and the joints between stretches, require of the elastic curve."""

from collections.abc import Iterator

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet, reaction_couple, reaction_force
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam import Support
from solvesteps.model.dimensions import LENGTH, Quantity
from solvesteps.trace.beam.integration import Condition
from solvesteps.trace.steps import Line, Piece


def written_at(work: BeamWorksheet, piece: Piece, position: Scalar, side: int) -> Expr:
    """A piece's series with a place written in, on one side of any jump there."""
    local = piece.coordinate.local(position)
    return piece.series.opened(work.assumptions, local, side * piece.coordinate.direction).at(local)


def called_at(piece: Piece, position: Scalar, side: int = 0) -> tree.Call:
    return piece.call(Num(piece.coordinate.local(position)), side * piece.coordinate.direction)


def cited(*pieces: Piece) -> tuple[int, ...]:
    return tuple(piece.number for piece in pieces if piece.number)


def _touching(work: BeamWorksheet, quantity: Quantity, position: Scalar) -> list[Piece]:
    """The one piece that holds a station, or the two that meet there, left first."""
    at = work.index[position]
    pieces = [p for p in work.pieces[quantity] if work.index[p.coordinate.start] <= at <= work.index[p.coordinate.end]]
    return sorted(pieces, key=lambda piece: work.index[piece.coordinate.start])


def _rigidity_over(work: BeamWorksheet, stiffness: Scalar) -> Expr:
    return tree.Quotient(Num(work.problem.rigidity.EI), Num(stiffness))


def deflection_condition(
    work: BeamWorksheet, support: Support, piece: Piece, force: tuple[Expr, Expr] | None = None
) -> Equation:
    """`force` is a spring's force as it is named and as it is written, if that is not just its reaction."""
    sign = work.notation.sign("deflection")
    drop = -support.settlement * sign
    stated: list[Expr] = [Num(drop, LENGTH if drop and not support.k else None)]
    scaled = [tree.times(Num(work.problem.rigidity.EI), tree.put(drop)) if drop else tree.NOTHING]
    if support.k is not None:
        named, written = force or (reaction_force(support),) * 2
        stated.append(tree.signed(-sign, tree.Quotient(named, Num(support.k))))
        scaled.append(tree.signed(-sign, tree.times(_rigidity_over(work, support.k), written)))
    statement = Line((called_at(piece, support.at), tree.add(stated)))
    step = Condition(
        "spring" if support.k else "settled" if drop else "held", support.at, support, statement, cited(piece)
    )
    return Equation(written_at(work, piece, support.at, 1), tree.add(scaled), step)


def slope_condition(
    work: BeamWorksheet, support: Support, piece: Piece, couple: tuple[Expr, Expr] | None = None
) -> Equation:
    stated: Expr = tree.NOTHING
    scaled: Expr = tree.NOTHING
    if support.k_rotation is not None:
        named, written = couple or (reaction_couple(support),) * 2
        sign = -work.notation.sign("slope") * piece.coordinate.direction
        stated = tree.signed(sign, tree.Quotient(named, Num(support.k_rotation)))
        scaled = tree.signed(sign, tree.times(_rigidity_over(work, support.k_rotation), written))
    statement = Line((called_at(piece, support.at), stated))
    step = Condition("turning" if support.k_rotation else "level", support.at, support, statement, cited(piece))
    return Equation(written_at(work, piece, support.at, 1), scaled, step)


def _continuity(work: BeamWorksheet, quantity: Quantity, position: Scalar, left: Piece, right: Piece) -> Equation:
    opposed = left.coordinate.direction != right.coordinate.direction
    sign = -1 if opposed and quantity == "slope" else 1
    statement = Line((called_at(left, position), tree.signed(sign, called_at(right, position))))
    step = Condition(
        "smooth" if quantity == "slope" else "joined", position, None, statement, cited(left, right), opposed
    )
    other = written_at(work, right, position, 1)
    return Equation(
        written_at(work, left, position, -1), other if sign > 0 else tree.signed(-1, tree.Group(other)), step
    )


def conditions_at(work: BeamWorksheet, position: Scalar) -> Iterator[Equation]:
    """A rigid support holds each of two pieces that meet at it; anywhere else they hold each other."""
    support = work.supports.get(position)
    slopes, deflections = (_touching(work, quantity, position) for quantity in ("slope", "deflection"))
    if support and support.resists_moment:
        rigid = support.k_rotation is None
        yield from (slope_condition(work, support, piece) for piece in (slopes if rigid else slopes[:1]))
    if support and support.resists_force:
        rigid = support.k is None
        yield from (deflection_condition(work, support, each) for each in (deflections if rigid else deflections[:1]))
    if len(slopes) == 2:
        if position not in work.problem.hinges and not (support and support.type in ("fixed", "guided")):
            yield _continuity(work, "slope", position, *slopes)
        if not (support and support.resists_force and support.k is None):
            yield _continuity(work, "deflection", position, *deflections)


def all_conditions(work: BeamWorksheet) -> list[Equation]:
    return [equation for station in work.stations for equation in conditions_at(work, station)]
