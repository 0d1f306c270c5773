"""The load-deflection equation: four integrations of the load, with four constants from the two ends."""

from __future__ import annotations

from typing import Literal

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, total
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value, put_in
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet, reaction_couple, reaction_force
from solvesteps.methods.beam.core.boundary_conditions import (
    SpringReaction,
    called_at,
    cited,
    conditions_at,
    deflection_condition,
    mirror_conditions,
    slope_condition,
    written_at,
)
from solvesteps.methods.beam.core.integrate_curvature import integrate_twice
from solvesteps.methods.beam.core.load_function import write_load_shear_and_moment
from solvesteps.methods.beam.core.mirror import side_of_middle
from solvesteps.methods.beam.core.reactions import state_determinacy
from solvesteps.methods.beam.core.rigidity import state_rigidity_if_needed_early
from solvesteps.methods.common.linear_equations import Equation, solve_together
from solvesteps.model.beam import Support
from solvesteps.model.beam_loads import Couple, PointLoad
from solvesteps.model.dimensions import DIMENSIONS
from solvesteps.trace.beam.integration import Condition, ConditionReason, Recovery
from solvesteps.trace.beam.shortcuts import Symmetry
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.steps import Line


def derive(sheet: BeamWorksheet) -> None:
    """Find the elastic curve by integrating the load four times, and then the reactions at the ends from it."""
    sheet.record(BeamStage("load"))
    state_determinacy(sheet)
    write_load_shear_and_moment(sheet, constants=True)
    state_rigidity_if_needed_early(sheet)
    integrate_twice(sheet, sheet.pieces["moment"][0])

    sheet.record(BeamStage("conditions"))
    ends = [_EndAction(sheet, ZERO, "shear"), _EndAction(sheet, ZERO, "moment")]
    conditions = [action.condition() for action in ends]
    for station in sheet.stations[1:-1]:
        if sheet.symmetry is None or side_of_middle(sheet, station) < 0:
            conditions += conditions_at(sheet, station)
            if station in sheet.problem.hinges:
                conditions.append(_hinge_condition(sheet, station))
    far_end = _far_end(sheet)
    conditions += [action.condition() for action in far_end]
    if sheet.symmetry:
        conditions += _mirror_conditions(sheet, sheet.symmetry)
    solve_together(sheet, equilibrium=[], conditions=conditions)

    reacting = [action for action in ends + far_end if action.reacting_support()]
    recoveries = [action.recover_reaction() for action in reacting]
    if recoveries and sheet.problem.asks_for_reactions:
        sheet.record(BeamStage("recovery"))
        sheet.page.steps += recoveries
    elif recoveries:
        sheet.hides_reactions = True


def _far_end(sheet: BeamWorksheet) -> list[_EndAction]:
    """List the actions at the right end. In the middle of a symmetric beam, only one is shared between its halves."""
    if sheet.symmetry:
        return [_EndAction(sheet, sheet.symmetry.middle, "shear" if sheet.symmetry.sign > 0 else "moment")]
    return [_EndAction(sheet, sheet.problem.length, "shear"), _EndAction(sheet, sheet.problem.length, "moment")]


def _mirror_conditions(sheet: BeamWorksheet, symmetry: Symmetry) -> list[Equation]:
    return mirror_conditions(sheet, symmetry) or [_hinge_condition(sheet, symmetry.middle)]


def _hinge_condition(sheet: BeamWorksheet, hinge: Scalar) -> Equation:
    """Write that a hinge carries no moment. A couple left of the pin is balanced by the moment just before it."""
    moment = sheet.pieces["moment"][0]
    couples = _couples_at(sheet, hinge)
    value = Num(total(couple.moment for couple in couples if couple.side < 0))
    side = -1 if couples else 0
    statement = Line((called_at(moment, hinge, side), value))
    step = Condition("hinge", hinge, None, statement, cited(moment))
    return Equation(written_at(sheet, moment, hinge, side=-1), value, step)


def _couples_at(sheet: BeamWorksheet, position: Scalar) -> list[Couple]:
    return [load for load in sheet.loads if isinstance(load, Couple) and load.at == position]


def _forces_at(sheet: BeamWorksheet, position: Scalar) -> list[PointLoad]:
    return [load for load in sheet.loads if isinstance(load, PointLoad) and load.at == position]


class _EndAction:
    """The shear or the moment at one end. It is `sign` times the reaction and the `applied` load together.

    Just left of the middle of a symmetric beam it is half of that.
    """

    def __init__(self, sheet: BeamWorksheet, at: Scalar, quantity: Literal["shear", "moment"]) -> None:
        self.sheet = sheet
        self.at = at
        self.quantity = quantity
        self.support = sheet.supports.get(at)
        self.piece = sheet.pieces[quantity][0]
        self.is_middle = at not in (ZERO, sheet.problem.length)
        inward = 1 if at == ZERO else -1
        if quantity == "shear":
            self.sign = inward * sheet.notation.sign("shear")
            self.applied = total(load.force for load in _forces_at(sheet, at))
        else:
            self.sign = -inward
            self.applied = total(couple.moment for couple in _couples_at(sheet, at))
        jumps = self.is_middle and bool(self.applied or self.reacting_support())
        self.call = called_at(self.piece, at, inward if jumps else 0)
        self.written = written_at(sheet, self.piece, at, inward)

    def condition(self) -> Equation:
        """Write what the end requires: of the displacement if a support reacts, and otherwise of this action."""
        support = self.reacting_support()
        if support is None:
            return self._free_condition()
        reaction = SpringReaction(named=self._reaction(self.call), written=self._reaction(self.written))
        if self.quantity == "shear":
            return deflection_condition(self.sheet, support, self.sheet.pieces["deflection"][0], reaction)
        return slope_condition(self.sheet, support, self.sheet.pieces["slope"][0], reaction)

    def recover_reaction(self) -> Recovery:
        """Find the support's reaction, once the constants are known. The step is returned, not recorded."""
        support = self.reacting_support()
        assert support is not None
        sheet = self.sheet
        name = reaction_force(support) if self.quantity == "shear" else reaction_couple(support)
        values: dict[Name, Expr] = {unknown: Num(value) for unknown, value in sheet.known.items()}
        filled = self._reaction(put_in(self.written, values))
        sheet.known[name] = sheet.settle(name, exact_value(filled))

        sides = [name, self._reaction(self.call)]
        if not isinstance(filled, Num):
            sides.append(filled)
        sides.append(Num(sheet.known[name], name.unit))
        return Recovery(support, self.piece.number, Line(tuple(sides)))

    def reacting_support(self) -> Support | None:
        """Give the support here, if it has a reaction of this kind."""
        if self.support is None:
            return None
        reacts = self.support.resists_force if self.quantity == "shear" else self.support.resists_moment
        return self.support if reacts else None

    def _free_condition(self) -> Equation:
        value = self.applied * self.sign
        reason: ConditionReason = self.quantity
        if self.is_middle:
            value = value / 2
            reason = "half shear" if self.quantity == "shear" else "half moment"
        unit = DIMENSIONS[self.quantity] if value else None
        statement = Line((self.call, Num(value, unit)))
        step = Condition(reason, self.at, self.support, statement, cited(self.piece))
        return Equation(self.written, Num(value), step)

    def _reaction(self, internal: Expr) -> Expr:
        """Write the reaction in terms of the shear or the moment."""
        if (self.sign < 0 or self.is_middle) and not isinstance(internal, tree.Name | tree.Call):
            internal = tree.Group(internal)
        if self.is_middle:
            internal = tree.times(tree.whole(2), internal)
        return tree.add([tree.signed(self.sign, internal), Num(-self.applied)])
