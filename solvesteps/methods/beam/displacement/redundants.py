"""An indeterminate beam's redundants: which to release, the equation for each, and the reactions that follow."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value, put_in
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.stability import moving_parts
from solvesteps.methods.beam.displacement.shared_steps import support_movement
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam import BeamProblem, Support, SupportType
from solvesteps.model.beam_loads import BeamLoad, Couple, PointLoad
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.displacements import Displacement
from solvesteps.trace.beam.integration import Condition
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.placeholders import lifted
from solvesteps.trace.steps import Line, Numbers

# What each type of support becomes once one of its reactions is released. A spring with no stiffness holds nothing.
WITHOUT_ITS_COUPLE: dict[SupportType, SupportType] = {
    "fixed": "pin",
    "guided": "spring",
    "pin": "pin",
    "roller": "roller",
    "spring": "spring",
}
WITHOUT_ITS_FORCE: dict[SupportType, SupportType] = {
    "fixed": "guided",
    "guided": "spring",
    "pin": "spring",
    "roller": "spring",
    "spring": "spring",
}


def choose_redundants(sheet: BeamWorksheet, *, couples_first: bool = False) -> list[Action]:
    """Choose the reactions to release, from left to right: the file's, or else those that a book would take."""
    if sheet.problem.redundants:
        return _redundants_in_the_file(sheet)

    chosen: list[Action] = []
    in_order = sorted(sheet.reactions, key=lambda reaction: _release_order(sheet, reaction))
    if couples_first:
        outermost = (sheet.problem.supports[0].at, sheet.problem.supports[-1].at)
        in_order.sort(key=lambda reaction: (not reaction.is_couple, reaction.at in outermost))
    for reaction in in_order:
        if len(chosen) < sheet.degree and _is_stable_without(sheet, [*chosen, reaction]):
            chosen.append(reaction)
    return [reaction for reaction in sheet.reactions if reaction in chosen]


def _redundants_in_the_file(sheet: BeamWorksheet) -> list[Action]:
    chosen = []
    for reaction in sheet.reactions:
        if reaction.unknown and (reaction.unknown.support, reaction.is_couple) in sheet.problem.redundants:
            chosen.append(reaction)
    if len(chosen) != sheet.degree or not _is_stable_without(sheet, chosen):
        raise error_messages.bad_redundants(sheet, len(chosen))
    return chosen


def _release_order(sheet: BeamWorksheet, reaction: Action) -> tuple[bool, ...]:
    """Rank a reaction by the reasons to keep it, the strongest first.

    So supports that yield are released first, and then those that leave a cantilever or a simple span.
    """
    supports = sheet.problem.supports
    support = sheet.supports[reaction.at]
    first_wall = next((wall.at for wall in supports if wall.type == "fixed"), None)
    if reaction.is_couple:
        yields = bool(support.k_rotation) or support.type == "guided"
    else:
        yields = bool(support.k or support.settlement)

    is_at_first_wall = reaction.at == first_wall
    is_force = not reaction.is_couple
    is_outermost = support in (supports[0], supports[-1])
    return is_at_first_wall, not yields, is_force, is_outermost


def _is_stable_without(sheet: BeamWorksheet, redundants: Sequence[Action]) -> bool:
    return not moving_parts(sheet, _supports_without(sheet, redundants))


def _supports_without(sheet: BeamWorksheet, redundants: Sequence[Action]) -> tuple[Support, ...]:
    """Give what is left of the supports once these reactions are released."""
    released_couples = [redundant.at for redundant in redundants if redundant.is_couple]
    released_forces = [redundant.at for redundant in redundants if not redundant.is_couple]
    remaining = []
    for support in sheet.problem.supports:
        if support.at in released_couples:
            support = replace(support, type=WITHOUT_ITS_COUPLE[support.type], k_rotation=None)
        if support.at in released_forces:
            support = replace(support, type=WITHOUT_ITS_FORCE[support.type], k=None, settlement=ZERO)
        if support.resists_force or support.resists_moment:
            remaining.append(support)
    return tuple(remaining)


def released_problem(sheet: BeamWorksheet, redundants: Sequence[Action], sizes: Sequence[Scalar]) -> BeamProblem:
    """Make the determinate beam on which the redundants act as loads of the given sizes."""
    loads: list[BeamLoad] = list(sheet.loads)
    for redundant, size in zip(redundants, sizes, strict=True):
        if redundant.is_couple:
            loads.append(Couple(redundant.at, size))
        else:
            loads.append(PointLoad(redundant.at, size))
    return replace(sheet.problem, supports=_supports_without(sheet, redundants), loads=tuple(loads))


def compatibility_equation(sheet: BeamWorksheet, displacement: Displacement, redundants: list[Name]) -> Equation:
    """Equate the released beam's displacement at a redundant to the movement of the support there."""
    support = sheet.supports[displacement.at]
    movement = tree.signed(displacement.sense, support_movement(sheet, support, displacement.quantity))
    statement = Line((displacement.line.sides[0], movement))
    reason = _reason_for_condition(support, displacement.quantity)
    condition = Condition(reason, displacement.at, support, statement, cites=())
    return Equation(lifted(Num(displacement.line.result), redundants), movement, condition)


def _reason_for_condition(
    support: Support, quantity: Quantity
) -> Literal["turning", "level", "spring", "settled", "held"]:
    if quantity == "slope":
        return "turning" if support.k_rotation else "level"
    if support.k:
        return "spring"
    if support.settlement:
        return "settled"
    return "held"


def record_remaining_reactions(sheet: BeamWorksheet, released: BeamWorksheet, redundants: list[Name]) -> None:
    """Put the redundants' values into the released beam's reactions, which gives those of the real beam."""
    sheet.record(BeamStage("remaining"))
    values: dict[Name, Expr] = {name: tree.put(sheet.known[name]) for name in redundants}
    lines = []
    for name, reaction in released.known.items():
        if not is_real_reaction(name):
            continue
        in_redundants = lifted(Num(reaction), redundants)
        with_values = put_in(in_redundants, values)
        sheet.known[name] = sheet.settle(name, exact_value(with_values))
        result = Num(sheet.known[name], name.unit)
        if in_redundants == with_values:  # it does not depend on them
            lines.append(Line((name, result)))
        else:
            lines.append(Line((name, in_redundants, with_values, result)))
    sheet.record(Numbers(tuple(lines)))
