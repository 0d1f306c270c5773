"""The reactions, from the equilibrium of the whole beam and of the parts beside its hinges."""

from solvesteps.algebra.exact.rational_functions import ONE, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import Form, combine, unknowns
from solvesteps.algebra.expressions.tree import Expr
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.resultants import resultants_of
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.trace.beam.stages import BeamStage, BeamTopic
from solvesteps.trace.beam.statics import Determinacy, Equilibrium

Ranked = list[tuple[float, Action]]  # with a rank along the beam; a resultant's lies just past its load's start


def _free_body(work: BeamWorksheet) -> Ranked:
    ranked: Ranked = [(work.index[each.at] + each.side / 4, each) for each in work.actions()]
    for load in work.spreads:
        actions = resultants_of(work, load)
        ranked += [(work.index[step.start] + 0.5, a) for step, a in zip(work.resultants[load], actions, strict=True)]
    return sorted(ranked, key=lambda pair: pair[0])


def _moment(work: BeamWorksheet, action: Action, about: Scalar) -> Expr:
    if action.is_couple:
        return action.written()
    if action.at == about:
        return tree.NOTHING
    side = work.assumptions.apparent_sign(action.at - about)
    return tree.times(action.written(side), tree.put((action.at - about) * side))


def _moments(work: BeamWorksheet, body: Ranked, about: Scalar, part: int = 0) -> Equation:
    acting = [action for rank, action in body if not part or (rank - work.index[about]) * part > 0]
    return Equation(tree.add(_moment(work, action, about) for action in acting), tree.NOTHING, Equilibrium(about, part))


def _forces(body: Ranked) -> Equation:
    return Equation(tree.add(a.written() for _, a in body if not a.is_couple), tree.NOTHING, Equilibrium(None, 0))


def state_determinacy(work: BeamWorksheet) -> None:
    names = tuple(each.unknown for each in work.reactions if each.unknown)
    work.record(Determinacy(names, len(work.problem.hinges), work.degree))


def find_reactions(work: BeamWorksheet, topic: BeamTopic = "reactions") -> list[Equation]:
    """Solve for the reactions if equilibrium is enough. If not, state its equations, and return them."""
    if all(each.unknown in work.known for each in work.reactions):  # by an earlier method on the same page
        return []
    work.record(BeamStage("equilibrium" if work.degree else topic))
    state_determinacy(work)
    return balance(work)


def balance(work: BeamWorksheet) -> list[Equation]:
    body = _free_body(work)
    supports = [support.at for support in work.problem.supports if support.resists_force]
    at_hinges = [[_moments(work, body, hinge, part) for part in (-1, 1)] for hinge in work.problem.hinges]
    simpler = [min(pair, key=lambda each: len(each.open_unknowns(work))) for pair in at_hinges]
    # With more unknowns than equations, moments about the right end leave out the one reaction that M(x) lacks.
    about = supports[-1] if work.degree else supports[0]
    independent = [*simpler, _moments(work, body, about), _forces(body)]
    if len(supports) == 1 or work.degree:
        independent.reverse()
    if work.degree:
        left = linear_equations.solve_singly(work, independent)
        for equation in left:
            linear_equations.state(work, equation)
        return left
    others = [each for pair in at_hinges for each in pair if each not in simpler]
    others += [_moments(work, body, at) for at in supports[1:] if at_hinges]
    stuck = linear_equations.solve_singly(work, independent + others)
    linear_equations.solve(work, _independent(work, stuck))
    work.page.named |= work.known if work.system else {}
    return []


def _independent(work: BeamWorksheet, candidates: list[Equation]) -> list[Equation]:
    """Those of the equations that say something new, the shortest first."""
    kept: list[Equation] = []
    pivots: list[tuple[tree.Name, Form]] = []
    for equation in sorted(candidates, key=lambda each: len(each.open_unknowns(work))):
        form: Form = {name: equation.form[name] for name in equation.open_unknowns(work)}
        for name, row in pivots:
            if name in form:
                form = combine([(ONE, form), (-form[name] / row[name], row)])
        if form:
            kept.append(equation)
            pivots.append((unknowns(form)[0], form))
    return kept
