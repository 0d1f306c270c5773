"""The reactions, from the equilibrium of the whole beam and of the parts beside its hinges."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ONE, Scalar, symbol, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import LinearForm, combine, unknowns
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.mirror import (
    degree_left,
    hinges_to_balance,
    in_terms_of_the_left,
    mirror_reactions,
    unmirrored_reactions,
)
from solvesteps.methods.beam.core.resultants import resultants_of
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.known_values import put_values_in
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.trace.beam.stages import BeamStage, BeamTopic
from solvesteps.trace.beam.statics import Determinacy, Equilibrium
from solvesteps.trace.names import has_placeholders


class _RankedAction(NamedTuple):
    """An action with its rank along the beam, which is the index of its station.

    A couple beside a hinge ranks a quarter to that side. A resultant ranks a half past its load's start.
    """

    rank: float
    action: Action


class _HingeEquations(NamedTuple):
    """The moments about a hinge of the parts on its two sides. The `simpler` has no more unknowns than the `other`."""

    simpler: Equation
    other: Equation


def find_reactions(sheet: BeamWorksheet, topic: BeamTopic = "reactions") -> list[Equation]:
    """Solve for the reactions if equilibrium is enough. If not, state its equations, and return them."""
    if all(name in sheet.known for name in sheet.reaction_names):  # by an earlier method, or off the page
        return []
    sheet.record(BeamStage("equilibrium" if degree_left(sheet) else topic))
    state_determinacy(sheet)
    unsolved = balance_by_symmetry(sheet) if sheet.symmetry else balance(sheet)
    if not degree_left(sheet):
        mirror_reactions(sheet)
        put_values_in(sheet, sheet.reaction_names)
    return unsolved


def state_determinacy(sheet: BeamWorksheet) -> None:
    """Record the count of the reactions against the equations of statics."""
    count = Determinacy(tuple(sheet.reaction_names), hinges=len(sheet.problem.hinges), degree=sheet.degree)
    if sheet.symmetry:
        count = replace(count, unmirrored=tuple(unmirrored_reactions(sheet)), degree_left=degree_left(sheet))
    sheet.record(count)


def balance_by_symmetry(sheet: BeamWorksheet) -> list[Equation]:
    """Do as `balance` does, with the reactions on the right written as those on the left.

    Of the two equations for the whole beam, symmetry satisfies one.
    """
    assert sheet.symmetry is not None
    body = [_RankedAction(rank, in_terms_of_the_left(sheet, action)) for rank, action in _ranked_free_body(sheet)]
    equations = []
    for hinge in hinges_to_balance(sheet):
        left_part = [ranked for ranked in body if ranked.rank < sheet.index[hinge]]
        equations.append(_moments_about(sheet, left_part, hinge, part=-1))
    if sheet.symmetry.sign > 0:
        equations.append(_vertical_forces(body))
    else:
        pivot = next(support.at for support in sheet.problem.supports if support.resists_force)
        equations.append(_moments_about(sheet, body, pivot))

    if degree_left(sheet):
        return _solve_what_can_be(sheet, equations)
    linear_equations.solve(sheet, equations)
    return []


def _solve_what_can_be(sheet: BeamWorksheet, equations: list[Equation]) -> list[Equation]:
    """Solve the equations that have one unknown. State the others, and return them."""
    unsolved = linear_equations.solve_singly(sheet, equations)
    for equation in unsolved:
        linear_equations.state(sheet, equation)
    return unsolved


def whole_free_body(sheet: BeamWorksheet) -> list[Action]:
    """List the forces and couples on the beam from left to right, with resultants for its distributed loads."""
    return [action for _, action in _ranked_free_body(sheet)]


def balance(sheet: BeamWorksheet) -> list[Equation]:
    """Record the equations of equilibrium and solve what they can. Return those that still have unknowns."""
    body = _ranked_free_body(sheet)
    supports = [support.at for support in sheet.problem.supports if support.resists_force]
    at_hinges = [_hinge_equations(sheet, body, hinge) for hinge in sheet.problem.hinges]
    # With more unknowns than equations, moments about the right end leave out the one reaction that M(x) lacks.
    about = supports[-1] if sheet.degree else supports[0]
    equations = [hinge.simpler for hinge in at_hinges]
    equations += [_moments_about(sheet, body, about), _vertical_forces(body)]
    if len(supports) == 1 or sheet.degree:
        equations.reverse()

    if sheet.degree:
        return _solve_what_can_be(sheet, equations)

    if at_hinges:  # these say nothing new, but one of them may have a single unknown
        equations += [hinge.other for hinge in at_hinges]
        equations += [_moments_about(sheet, body, support) for support in supports[1:]]
    coupled = linear_equations.solve_singly(sheet, equations)
    linear_equations.solve(sheet, _independent(sheet, coupled))
    if sheet.system:  # the trace takes only the real beam's unknowns from its sheet
        sheet.page.named.update(sheet.known)
    return []


def _ranked_free_body(sheet: BeamWorksheet) -> list[_RankedAction]:
    """List what acts on the beam from left to right, with each distributed load replaced by its resultants."""
    body = [_RankedAction(sheet.index[action.at] + action.side / 4, action) for action in sheet.actions()]
    for load in sheet.distributed_loads:
        actions = resultants_of(sheet, load)
        for step, action in zip(sheet.resultants[load], actions, strict=True):
            body.append(_RankedAction(sheet.index[step.start] + 0.5, action))
    return sorted(body, key=lambda ranked: ranked.rank)


def _vertical_forces(body: list[_RankedAction]) -> Equation:
    actions = [action for _, action in body if not action.is_couple]
    counts = Counter(action.unknown for action in actions)  # symmetry makes two reactions one unknown
    forces = []
    for action in actions:
        if action.unknown is None:
            forces.append(action.written())
        elif action.unknown in counts:
            forces.append(tree.times(tree.whole(counts.pop(action.unknown)), action.written()))
    return Equation(tree.add(forces), tree.NOTHING, Equilibrium(about=None, part=0))


def _hinge_equations(sheet: BeamWorksheet, body: list[_RankedAction], hinge: Scalar) -> _HingeEquations:
    hinge_rank = sheet.index[hinge]
    left_part = [ranked for ranked in body if ranked.rank < hinge_rank]
    right_part = [ranked for ranked in body if ranked.rank > hinge_rank]
    left = _moments_about(sheet, left_part, hinge, part=-1)
    right = _moments_about(sheet, right_part, hinge, part=1)
    if len(left.open_unknowns(sheet)) <= len(right.open_unknowns(sheet)):
        return _HingeEquations(simpler=left, other=right)
    return _HingeEquations(simpler=right, other=left)


def _moments_about(sheet: BeamWorksheet, body: list[_RankedAction], about: Scalar, *, part: int = 0) -> Equation:
    """Write the moments on a free body: the whole beam, or the `part` to one side of a hinge."""
    moments = [_moment_of(sheet, action, about) for _, action in body]
    return Equation(tree.add(moments), tree.NOTHING, Equilibrium(about, part))


def _moment_of(sheet: BeamWorksheet, action: Action, about: Scalar) -> Expr:
    """Write an action's counter-clockwise moment, with its lever arm positive."""
    if action.is_couple:
        return action.written()
    if action.at == about:
        return tree.NOTHING
    offset = action.at - about
    side = sheet.assumptions.apparent_sign(offset)
    if sheet.role == "virtual" and action.unknown is None:  # the unit load is seen in its moment, as 1(9)
        return tree.Product((action.written(side), tree.put(offset * side)))
    arm = offset * side
    if has_placeholders(action.size) and any(arm == symbol(name) for name in symbols_in(arm)):
        return Num(action.size * offset)  # A_y(L) would read as a function
    return tree.times(action.written(side), tree.put(arm))


def _independent(sheet: BeamWorksheet, candidates: list[Equation]) -> list[Equation]:
    """Keep those of the equations that say something new, the shortest first."""
    kept: list[Equation] = []
    pivot_rows: dict[Name, LinearForm] = {}
    for equation in sorted(candidates, key=lambda candidate: len(candidate.open_unknowns(sheet))):
        form: LinearForm = {name: equation.form[name] for name in equation.open_unknowns(sheet)}
        for name, row in pivot_rows.items():
            if name in form:
                form = combine([(ONE, form), (-form[name] / row[name], row)])
        if form:
            kept.append(equation)
            pivot_rows[unknowns(form)[0]] = form
    return kept
