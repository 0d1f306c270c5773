"""The reactions of a superposition: from the table or from statics, and on the page only if something uses them."""

from dataclasses import replace

from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.mirror import mirror_reactions, unmirrored_reactions
from solvesteps.methods.beam.core.reactions import balance, find_reactions
from solvesteps.methods.beam.displacement.shared_steps import SCALED, names_of
from solvesteps.methods.beam.displacement.superposition.case_steps import state_cases
from solvesteps.methods.beam.displacement.superposition.shares import reaction_share
from solvesteps.methods.beam.displacement.superposition.spans import (
    bearings_of_parts,
    spans_of,
)
from solvesteps.methods.common.known_values import put_values_in
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_loads import Couple, PointLoad
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.trace.beam.displacements import ReactionSum, TableSpan
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.beam.statics import Determinacy, Equilibrium, Resultant
from solvesteps.trace.steps import Line


def cases_need_reactions(problem: BeamProblem) -> bool:
    """Tell whether a hinge passes a force on, or a spring gives under one."""
    return bool(problem.hinges) or _has_springs(problem)


def _has_springs(problem: BeamProblem) -> bool:
    return any(support.k or support.k_rotation for support in problem.supports)


def answers_need_reactions(problem: BeamProblem) -> bool:
    """Tell whether anything but slopes and deflections is asked for."""
    requests = [*problem.find, *((problem.solve_for.left, problem.solve_for.right) if problem.solve_for else ())]
    of_statics = (each for each in requests if isinstance(each, BeamRequest) and each.quantity not in SCALED)
    return problem.asks_for_reactions or any(of_statics)


def find_reactions_if_used(sheet: BeamWorksheet, determinate: BeamWorksheet) -> None:
    """Find the reactions of a determinate beam. If no answer uses them, only the diagrams and the checks have them."""
    if all(name in sheet.known for name in sheet.reaction_names):  # by an earlier method
        return
    if answers_need_reactions(sheet.problem) or cases_need_reactions(determinate.problem):
        first_step = len(sheet.page.steps)
        find_reactions(determinate, "remaining" if sheet.degree else "reactions")
        if not answers_need_reactions(sheet.problem) and not _has_springs(sheet.problem) and not sheet.symmetry:
            _keep_only_hung_parts(sheet, first_step)
        return
    off_the_page = BeamWorksheet(determinate.problem)
    balance(off_the_page)
    sheet.known |= off_the_page.known
    sheet.hides_reactions = True


def _keep_only_hung_parts(sheet: BeamWorksheet, first_step: int) -> None:
    """Cut the statics down to the parts that hang on hinges, if the moments about those give all their reactions."""
    stage, count, *steps = sheet.page.steps[first_step:]
    assert isinstance(count, Determinacy)
    spans = [span for part, bearings in bearings_of_parts(sheet).items() for span in spans_of(sheet, part, bearings)]
    tips = [(span.extent.position(span.length), span.direction) for span in spans if span.kind == "cantilever"]
    hung = [(tip, side) for tip, side in tips if tip in sheet.problem.hinges]

    def is_hung(rank: float) -> bool:
        return any((rank - sheet.index[hinge]) * side > 0 for hinge, side in hung)

    needed = names_of(reaction for reaction in sheet.reactions if is_hung(sheet.index[reaction.at]))
    equations = [step for step in steps if isinstance(step, Equilibrium)][: len(needed)]
    are_about_hinges = all((step.about, step.part) in hung for step in equations)
    if not needed or not are_about_hinges or {step.work[-1].sides[0] for step in equations} != set(needed):
        return
    resultants = [step for step in steps if isinstance(step, Resultant) and is_hung(sheet.index[step.start] + 0.5)]
    sheet.page.steps[first_step:] = [stage, replace(count, needed=tuple(needed)), *resultants, *equations]
    sheet.hides_reactions = True


def read_reactions(sheet: BeamWorksheet, span: TableSpan) -> None:
    """Add up the reactions of the cases of a beam that the table has. They go on the page only if they are used."""
    undo = sheet.save()
    sheet.record(BeamStage("reactions"))
    wanted = unmirrored_reactions(sheet) if sheet.symmetry else sheet.reaction_names
    for reaction in sheet.reactions:
        if reaction.unknown in wanted:
            _add_up_reaction(sheet, span, reaction)
    mirror_reactions(sheet)
    if answers_need_reactions(sheet.problem):
        put_values_in(sheet, sheet.reaction_names)
        return
    known = sheet.known
    undo()
    sheet.known = known
    sheet.hides_reactions = True


def _add_up_reaction(sheet: BeamWorksheet, span: TableSpan, reaction: Action) -> None:
    name = reaction.unknown
    assert name is not None
    shares = [reaction_share(sheet, span, case, reaction) for case in state_cases(sheet, span)]
    lines = [share.line for share in shares if share]
    direct: list[Expr] = []  # what stands on the support is in no case
    for load in sheet.loads:
        if isinstance(load, Couple) and reaction.is_couple and load.at == reaction.at:
            direct.append(Num(-load.moment))
        elif isinstance(load, PointLoad) and not reaction.is_couple and load.at == reaction.at:
            direct.append(Num(-load.force))
    named = tree.add([*(line.sides[0] for line in lines), *direct])
    values = tree.add([*(Num(line.result) for line in lines), *direct])
    sheet.known[name] = sheet.settle(name, exact_value(values))
    working = [side for side in (named, values) if not isinstance(side, Num)]
    sheet.record(ReactionSum(Line((name, *working, Num(sheet.known[name], name.unit))), bool(direct)))
