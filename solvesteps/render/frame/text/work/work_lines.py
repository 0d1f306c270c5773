"""The lines that add up one effect in a sum of work, and divide it by the common stiffness."""

from __future__ import annotations

from typing import TYPE_CHECKING

from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.render.frame.text.work import work_tables
from solvesteps.render.page.maths_helpers import ARROW
from solvesteps.render.page.wording import maths
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.frame.work_steps import Effect, Share, WorkSum

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage

WIDEST_REPEATED = 20  # em: a longer sum in symbols is written only once it has been divided


def write_effect(page: FramePage, step: WorkSum, effect: Effect, *, is_tabulated: bool, in_brief: bool) -> None:
    """Work out what one cause adds to a sum of work. A truss's table may have added its bars already.

    `in_brief` gives only the value of each member's integral.
    """
    tex = page.tex
    name = step.name_of(effect)
    if effect.summed is None:
        page.out.equation(tex.sum_of(effect, name))
        return
    if is_tabulated:
        page.out.equation(_from_the_table(page, step, effect, name))
        return

    sides = effect.summed.sides
    if in_brief:
        sides = sides[-2:]
    elif effect.by_member:
        if step.purpose != "asked":  # it is one of several under the same table
            page.out.text(page.out.wording("frame/work_sums").integrals_for(total=maths(tex.tex(name))))
        _write_integrals(page, effect)
    if not page.explains and len(sides) > 2:
        sides = (sides[0], sides[-1])
    if not effect.summed.result and len(sides) == 1:
        page.out.equation(f"{tex.tex(name)} = 0")
        return
    divides = effect.common.letters is not None and not step.is_undivided
    if divides and not tex.is_number(effect.common.value):
        if len(sides) == 1:  # the one integral is on the line above
            page.out.equation(tex.chain([name, effect.total.sides[-1]]))
            return
        if width(tex.short(sides[-1])) > WIDEST_REPEATED:
            sides = sides[:-1]
    line = f"{tex.undivided(effect, name)} = {tex.chain(sides)}"
    if divides:
        line += ARROW + tex.chain([name, *_division(page, effect)])
    page.out.equation(line)


def _from_the_table(page: FramePage, step: WorkSum, effect: Effect, name: Expr) -> str:
    tex = page.tex
    assert effect.summed is not None
    column = rf"\sum {work_tables.bar_product(page, step)}"
    if step.is_undivided or effect.common.letters is None:
        total = effect.summed.sides[-1]
        assert isinstance(total, Num)
        as_in_the_table = Num(total.exact, total.unit, decimal=page.trace.textbook_form.decimal)
        return f"{tex.undivided(effect, name)} = {column} = {tex.chain([as_in_the_table])}"
    formula = rf"\frac{{1}}{{{tex.common_stiffness(effect.common)}}}{column}"
    return f"{tex.tex(name)} = {formula} = {tex.chain(_division(page, effect))}"


def _division(page: FramePage, effect: Effect) -> tuple[Expr, ...]:
    """Give the sum over the stiffness, and the result. With a stiffness in symbols the two are the same."""
    if page.tex.is_number(effect.common.value):
        return effect.total.sides[1:]
    return effect.total.sides[-1:]


def _write_integrals(page: FramePage, effect: Effect) -> None:
    """Work out each integral on a line. It is named only where there are no redundants, and so few integrals."""
    tex = page.tex
    for share in effect.shares:
        if share.integral is None or not share.copies:
            continue
        sides = _stages(page, share, share.integral.sides[1:])
        if not page.trace.redundants:
            sides = (share.integral.sides[0], *sides)
        page.out.equation(rf"{tex.member(share.member.ends)}:\quad {tex.chain(sides)}")


def _stages(page: FramePage, share: Share, sides: tuple[Expr, ...]) -> tuple[Expr, ...]:
    """Keep the stages of an integral that add something. A single term needs no line on which it is multiplied out."""
    if share.shapes:
        return sides
    first, *_, antiderivative, result = sides
    are_constants = not any(term.power for term in (*share.weight.terms, *share.real.terms))
    if are_constants or not page.explains:
        return first, result
    if len(share.weight.terms) == 1 or len(share.real.terms) == 1:
        return first, antiderivative, result
    return sides
