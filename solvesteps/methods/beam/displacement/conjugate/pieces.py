"""A cut through the conjugate beam: which piece is kept, and the shear and the moment on its face."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.displacement.conjugate.balances import moment_of_resultants
from solvesteps.methods.beam.displacement.positions import compare_beside, is_general, is_strictly_between, point_label
from solvesteps.trace.beam.areas import AreaShape
from solvesteps.trace.beam.conjugate import ConjugateCut, ConjugateReaction, has_arms_drawn
from solvesteps.trace.beam.displacements import DisplacementGoal
from solvesteps.trace.beam.names import ConjugateActionName

WORK_FOR_A_REACTION = 3  # as against that for one segment of the load


class KeptPiece(NamedTuple):
    """The piece between a cut and the `far_end` on one `side` of it, with the reactions that act on it."""

    side: int
    far_end: Scalar
    reactions: tuple[ConjugateReaction, ...]


def piece_to_keep(sheet: BeamWorksheet, goal: DisplacementGoal, reactions: Sequence[ConjugateReaction]) -> KeptPiece:
    """Choose the piece with less on it. At an end, that has no length, and only the reaction that is the answer."""
    length = sheet.problem.length
    if goal.at in (ZERO, length):
        is_couple = goal.quantity == "deflection"
        there = tuple(each for each in reactions if each.at == goal.at and each.name.is_couple == is_couple)
        return KeptPiece(-1 if goal.at == ZERO else 1, goal.at, there)

    def piece(side: int, far_end: Scalar) -> KeptPiece:
        # A support at the cut has no moment about it, so for a deflection it is left with the other piece.
        cut_side = goal.side if goal.quantity == "slope" else 0
        acting = (each for each in reactions if compare_beside(sheet, goal.at, cut_side, each.at) == -side)
        return KeptPiece(side, far_end, tuple(acting))

    def work(kept: KeptPiece) -> int:
        start, end = (kept.far_end, goal.at) if kept.side < 0 else (goal.at, kept.far_end)
        corners = sum(is_strictly_between(sheet, station, start, end) for station in sheet.stations)
        return corners + WORK_FOR_A_REACTION * len(kept.reactions)

    if goal.purpose in ("general", "level", "search") or is_general(goal.at):
        return piece(-1, ZERO)  # since x is measured from the left
    return min(piece(-1, ZERO), piece(1, length), key=work)


def reaction_at_end(goal: DisplacementGoal, piece: KeptPiece) -> Expr:
    """Write the shear or the moment just inside an end, as the reaction there."""
    sign = -piece.side if goal.quantity == "slope" else piece.side
    return tree.add(tree.signed(sign, reaction.name) for reaction in piece.reactions)


def record_cut(
    sheet: BeamWorksheet, goal: DisplacementGoal, piece: KeptPiece, shapes: tuple[AreaShape, ...]
) -> tuple[ConjugateActionName, Expr]:
    """Record the piece, and give the name and the working of its shear for a slope, or its moment for a deflection."""
    forces: list[Expr] = []
    moments: list[Expr] = []
    for at, name in piece.reactions:
        size = sheet.known[name]
        if name.is_couple:
            moments.append(Num(size * piece.side))
            continue
        forces.append(Num(-size * piece.side))
        if at != goal.at:
            moments.append(tree.times(Num(size), tree.put((at - goal.at) * piece.side)))
    shear_force = tree.add([*forces, *(Num(-shape.area.result * piece.side) for shape in shapes)])
    arms_are_drawn = has_arms_drawn(shapes, [goal.at])
    moments.append(moment_of_resultants(shapes, goal.at, side=-piece.side, sign=1, arms_are_drawn=arms_are_drawn))
    bending_moment = tree.add(moments)

    side = goal.side if goal.at in sheet.problem.hinges else 0
    shear = ConjugateActionName("shear", point_label(sheet, goal.at), side, system=sheet.page.count("conjugate cut"))
    moment = replace(shear, quantity="moment", side=0)
    sheet.page.named[shear] = exact_value(shear_force)
    sheet.page.named[moment] = exact_value(bending_moment)
    drawn_at = (goal.beyond + 2 * goal.segment.end) / 3 if goal.segment and is_general(goal.at) else goal.at
    sheet.record(ConjugateCut(goal.at, piece.side, shapes, piece.reactions, shear, moment, drawn_at))
    return (shear, shear_force) if goal.quantity == "slope" else (moment, bending_moment)
