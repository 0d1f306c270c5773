"""A check that a student could make: the moments about a point that no equation has used."""

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, parts, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.basic_loads import curved_loads
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.reactions import whole_free_body
from solvesteps.methods.beam.core.resultants import awkward_loads
from solvesteps.methods.common.known_values import put_values_in
from solvesteps.model.dimensions import MOMENT
from solvesteps.trace.beam.shortcuts import MomentCheck
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.beam.statics import Equilibrium
from solvesteps.trace.steps import Line

MOST_ACTIONS = 10  # with more, nobody would make the check by hand
MOST_TERMS_IN_A_SIZE = 3


def check_moments(sheet: BeamWorksheet) -> None:
    """Record the check, if the page has found the reactions and their moments are short enough to add up."""
    too_many = len(sheet.actions()) + len(sheet.distributed_loads) > MOST_ACTIONS
    if sheet.hides_reactions or too_many or awkward_loads(sheet.problem):
        return
    if any(load not in sheet.resultants for load in curved_loads(sheet.problem.loads)):
        return  # the check would be longer than the solution
    undo = sheet.save()
    sheet.record(BeamStage("check"))
    put_values_in(sheet, sheet.reaction_names)
    for about in _unused_pivots(sheet):
        if check := _moments_about(sheet, about):
            sheet.record(check)
            return
    undo()


def _unused_pivots(sheet: BeamWorksheet) -> list[Scalar]:
    used = [step.about for step in sheet.page.steps if isinstance(step, Equilibrium) and not step.part]
    places = [*(support.at for support in sheet.problem.supports), sheet.problem.length, ZERO]
    return [at for at in dict.fromkeys(places) if at not in used]


def _moments_about(sheet: BeamWorksheet, about: Scalar) -> MomentCheck | None:
    put_in = sheet.assumptions.put_in
    apparent_sign = sheet.assumptions.apparent_sign
    moments: dict[int, list[Expr]] = {-1: [], 1: []}
    for action in whole_free_body(sheet):
        size = put_in(action.size)
        offset = put_in(action.at - about)
        if _is_long(size) or _is_long(offset):
            return None
        sense = apparent_sign(size)
        if size and action.is_couple:
            moments[sense].append(Num(size * sense))
        elif size and offset:
            side = apparent_sign(offset)
            moments[sense * side].append(tree.Product((Num(size * sense), tree.put(offset * side))))
    if not moments[1] or not moments[-1]:
        return None
    return MomentCheck(about, clockwise=_summed(moments[-1]), counter_clockwise=_summed(moments[1]))


def _is_long(value: Scalar) -> bool:
    numerator, denominator = parts(value)
    return bool(symbols_in(value)) and (len(numerator) > MOST_TERMS_IN_A_SIZE or bool(denominator))


def _summed(moments: list[Expr]) -> Line:
    written = tree.add(moments)
    return Line((written, Num(exact_value(written), MOMENT)))
