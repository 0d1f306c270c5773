"""The boundary and continuity conditions, and the reactions that follow from them."""

from typing import assert_never

from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.integration import Condition, Recovery
from solvesteps.trace.beam.statics import Equilibrium
from solvesteps.trace.steps import Count, Elimination

MOST_UNKNOWNS_NAMED = 10


def write_count(page: BeamPage, step: Count, part: BeamPart) -> None:
    """Count the unknowns against the equations that fix them."""
    say = page.out.wording("beam/working/conditions")
    number = len(step.unknowns)
    if not step.equilibrium and number <= 2:
        page.out.text(say.two_conditions_fix(unknowns=page.names(step.unknowns)))
        return
    if number <= MOST_UNKNOWNS_NAMED:
        page.out.text(say.there_are_these_unknowns(number=number, unknowns=page.names(step.unknowns)))
    else:
        page.out.text(say.there_are_unknowns(number=number))
    if step.equilibrium:
        page.out.text(say.equilibrium_and_conditions_fix_them(equations=step.equilibrium, conditions=step.conditions))
    else:
        page.out.text(say.conditions_fix_them(conditions=step.conditions))
    first = part.after(step)
    assert isinstance(first, Condition | Equilibrium | Elimination)
    if first.work[-1].number is None:  # it was solved at once, so nothing will cite it
        page.out.text(say.single_unknowns_come_first())


def write_condition(page: BeamPage, step: Condition) -> None:
    """Give the reason for a condition, and what it becomes in the equations that it cites."""
    say = page.out.wording("beam/working/conditions")
    page.out.text(_reason(page, step))
    if not step.cites:
        page.write_work(step.work)
    elif len(step.work) == 1 and not step.work[0].number and step.work[0].result == 0:
        page.out.text(say.other_terms_are_zero(equations=page.cite(step.cites), result=maths(page.tex.work(step.work))))
    else:
        page.out.text(say.in_equations(equations=page.cite(step.cites)))
        page.write_work(step.work)


def _reason(page: BeamPage, step: Condition) -> str:
    say = page.out.wording("beam/working/conditions")
    condition = maths(page.tex.inline_chain(step.statement))
    place = page.place(step.at)
    support = page.support_name(step.support.type) if step.support else ""
    match step.reason:
        case "held":
            return say.support_allows_no_deflection(support=support, place=place, condition=condition)
        case "settled":
            return say.support_has_moved(support=support, place=place, condition=condition)
        case "level":
            return say.support_allows_no_rotation(support=support, place=place, condition=condition)
        case "spring":
            settles = bool(step.support and step.support.settlement)
            return say.spring_is_shortened(place=place, settles=settles, condition=condition)
        case "turning":
            return say.spring_opposes_rotation(place=place, condition=condition)
        case "symmetric":
            return say.level_by_symmetry(condition=condition)
        case "antisymmetric":
            return say.still_by_antisymmetry(condition=condition)
        case "half shear" if step.statement.result:
            return say.halves_share_the_force(condition=condition)
        case "half shear":
            return say.no_shear_by_symmetry(condition=condition)
        case "half moment" if step.statement.result:
            return say.halves_share_the_couple(condition=condition)
        case "half moment":
            return say.no_moment_by_antisymmetry(condition=condition)
        case "joined":
            return say.segments_meet(place=place, condition=condition)
        case "smooth" if step.opposed:
            return say.opposed_segments_share_a_tangent(place=place, condition=condition)
        case "smooth":
            return say.segments_share_a_tangent(place=place, condition=condition)
        case "hinge":
            return say.hinge_carries_no_moment(place=place, has_couple=bool(step.statement.result), condition=condition)
        case "shear" if step.statement.result:
            return say.shear_balances_end_force(place=place, condition=condition)
        case "shear" if step.support is None and not page.support_at(step.at):
            return say.no_force_at_free_end(place=place, condition=condition)
        case "shear":
            return say.no_force_at_end(place=place, condition=condition)
        case "moment" if step.statement.result:
            return say.moment_balances_end_couple(place=place, condition=condition)
        case "moment" if (held := page.support_at(step.at)) and not held.resists_moment:
            return say.support_carries_no_moment(support=page.support_name(held.type), place=place, condition=condition)
        case "moment":
            return say.no_couple_at_end(place=place, condition=condition)
        case _:
            assert_never(step.reason)


def write_recovery(page: BeamPage, step: Recovery, part: BeamPart) -> None:
    """Find a reaction at an end, from the shear force or the bending moment there."""
    say = page.out.wording("beam/working/conditions")
    if part.is_first(step):
        page.out.text(say.reactions_balance_the_ends())
    if step.support.at not in (0, page.problem.length):
        page.out.text(say.middle_support_carries_both_halves())
    page.out.text(say.from_equation_at(equation=step.cites, point=maths(page.tex.label(step.support.at))))
    page.write_work((step.line,))
