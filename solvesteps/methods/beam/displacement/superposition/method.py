"""Superposition: the course of the method, and the compatibility of its cases at a redundant."""

from typing import assert_never

from solvesteps.algebra.exact.rational_functions import symbol
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Num
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.reactions import find_reactions
from solvesteps.methods.beam.core.rigidity import state_rigidity, state_rigidity_if_needed_early
from solvesteps.methods.beam.displacement.base import DisplacementMethod
from solvesteps.methods.beam.displacement.redundants import (
    choose_redundants,
    compatibility_equation,
    record_remaining_reactions,
    released_problem,
)
from solvesteps.methods.beam.displacement.shared_steps import begin_stage, names_of, restrained_by
from solvesteps.methods.beam.displacement.superposition.case_steps import keep_cases, state_cases
from solvesteps.methods.beam.displacement.superposition.reactions import (
    answers_need_reactions,
    cases_need_reactions,
    find_reactions_if_used,
    read_reactions,
)
from solvesteps.methods.beam.displacement.superposition.spans import (
    bearings_of_parts,
    spans_of,
    whole_beam_in_the_table,
)
from solvesteps.methods.beam.displacement.superposition.sums import record_sum, superpose, terms_of
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.known_values import put_values_in
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam_loads import Couple, CurvedLoad, LinearLoad, PointLoad
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal, Release
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.names import placeholder
from solvesteps.trace.placeholders import lifted
from solvesteps.trace.steps import Line


class Superposition(DisplacementMethod):
    """Superposition of the cases in a table."""

    name = Method.SUPERPOSITION
    finds_level_points = True

    def validate(self, sheet: BeamWorksheet) -> None:
        for load in sheet.loads:
            match load:
                case PointLoad() | Couple() | LinearLoad():
                    pass  # each is a sum of the table's cases
                case CurvedLoad():
                    raise self.refusal(sheet, "a load that is not in its table", instead=Method.VIRTUAL_WORK)
                case _:
                    assert_never(load)

    def derive(self, sheet: BeamWorksheet, curve: bool) -> None:
        sheet.method = self
        self.validate(sheet)
        if whole_beam := whole_beam_in_the_table(sheet):
            self.prepare(sheet)
            read_reactions(sheet, whole_beam)
        elif sheet.degree:
            self._solve_for_redundants(sheet)
        else:
            find_reactions_if_used(sheet, sheet)
            self.prepare(sheet)
        if curve:
            state_rigidity(sheet)

    def prepare(self, sheet: BeamWorksheet) -> None:
        """Split a determinate beam, or one that the table has, into spans, and the loads on each into cases."""
        begin_stage(sheet, "cases")
        if whole_beam := whole_beam_in_the_table(sheet):
            state_cases(sheet, whole_beam)
            return
        for part, bearings in bearings_of_parts(sheet).items():
            for span in spans_of(sheet, part, bearings):
                state_cases(sheet, span)

    def displacement(self, sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
        return superpose(sheet if whole_beam_in_the_table(sheet) else self.determinate_beam(sheet), goal)

    def _solve_for_redundants(self, sheet: BeamWorksheet) -> None:
        """Release the beam and solve for the redundants. Its statics wait until then, unless the cases need them."""
        redundants = choose_redundants(sheet)
        names = names_of(redundants)
        released = sheet.another_beam(released_problem(sheet, redundants, [symbol(placeholder(n)) for n in names]))
        sheet.record(BeamStage("redundants"))
        sheet.record(Release(tuple(names), sheet.degree, released.problem))
        if cases_need_reactions(released.problem):
            find_reactions(released, "released")
        self.prepare(released)
        state_rigidity_if_needed_early(sheet)  # the support that was released may be the one that yields
        sheet.record(BeamStage("compatibility"))
        linear_equations.solve(sheet, [_state_compatibility(sheet, released, each, redundants) for each in redundants])

        self.redundants = redundants
        solved = self.determinate_beam(sheet)
        keep_cases(released, solved, {name: sheet.known[name] for name in names})
        if cases_need_reactions(released.problem):
            record_remaining_reactions(sheet, released, names)
            return
        if answers_need_reactions(sheet.problem):
            put_values_in(sheet, names)
        find_reactions_if_used(sheet, solved)


def _state_compatibility(
    sheet: BeamWorksheet, released: BeamWorksheet, redundant: Action, redundants: list[Action]
) -> Equation:
    """Record that the cases' displacements at a redundant add up to the movement of the support there."""
    names = names_of(redundants)
    goal = sheet.record(DisplacementGoal(restrained_by(redundant), redundant.at, side=0, purpose="compatibility"))
    terms = terms_of(released, goal)
    if terms.origin is not None or terms.yielding:
        equation = compatibility_equation(sheet, record_sum(released, goal, terms), names)
    else:
        values = tree.add(terms.values)
        line = Line((tree.add(terms.named), Num(exact_value(values))))
        summed = Displacement(goal.quantity, goal.at, goal.side, goal.purpose, terms.sense, line)
        collected = compatibility_equation(sheet, summed, names)
        equation = Equation(lifted(values, names), collected.right, collected.step)
    linear_equations.state(sheet, equation)
    return equation
