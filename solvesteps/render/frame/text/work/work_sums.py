"""A sum of work: what it is for, its formula, and how its effects add up. Its tables are in `work_tables`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, assert_never

from solvesteps.render.frame.maths_helpers import WorkLetters
from solvesteps.render.frame.text.work import work_lines, work_tables
from solvesteps.render.page.wording import maths
from solvesteps.trace.frame.names import EffectKind, WorkTotalName
from solvesteps.trace.frame.work_steps import Effect, Movement, WorkSum

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage, FramePart

MOST_REDUNDANTS_TABULATED = 4  # with more, a flexibility coefficient gets one line


def write_work_sum(page: FramePage, step: WorkSum, part: FramePart) -> None:
    """Write a sum of work, in a solution or in a key. Those that fix the redundants go together, under one table."""
    sums = [step]
    if step.purpose not in ("asked", "stretching"):
        sums = part.of_kind(WorkSum)
        if step is not sums[0]:
            return
    if page.explains:
        _introduce(page, sums)

    if page.is_truss:
        work_tables.write_bars(page, sums, [each for each in sums if _has_a_column(page, each)])
    elif len(sums) > 1:
        for index, effect in enumerate(step.effects):
            if effect.summed is not None:
                work_tables.write_functions(page, sums, index)
        _explain_working(page, [effect for each in sums for effect in each.effects])

    if page.explains and any(len(each.contributing) < len(each.effects) for each in sums):
        _write_idle_effects(page, sums)
    in_brief = [each for each in sums if _is_one_of_many(page, each)]
    for each in sums:
        if in_brief and each is in_brief[0] and page.explains:
            page.out.text(page.out.wording("frame/work_sums").flexibilities_in_brief())
        is_tabulated = page.is_truss and _has_a_column(page, each)
        for index, effect in enumerate(each.effects):
            if any(effect is other for other in each.contributing):
                if len(sums) == 1:
                    _begin_effect(page, each, index)
                work_lines.write_effect(
                    page, each, effect, is_tabulated=is_tabulated, in_brief=_is_one_of_many(page, each)
                )
        if len(each.contributing) > 1:
            if page.explains and len(sums) == 1:
                page.out.text(page.out.wording("frame/work_sums").add_the_parts())
            sides = each.total.sides
            if len(sides) > 3 and not page.tex.is_number(each.total.result):
                sides = (*sides[:2], sides[-1])  # formulas would only be written twice
            page.out.equation(page.tex.added(sides))


def _write_idle_effects(page: FramePage, sums: Sequence[WorkSum]) -> None:
    """Say why some terms of the formula are not worked out."""
    say = page.out.wording("frame/work_sums")
    if len(sums) > 1:
        page.out.text(say.zero_terms_left_out())
        return
    (step,) = sums
    for effect in step.effects:
        if not any(effect is other for other in step.contributing):
            letters = page.tex.work_letters(step, effect)
            if effect.summed is None:
                members = page.members(dict.fromkeys(share.member.ends for share in effect.shares))
                where = say.zero_in_members(force=maths(letters.weight), members=members)
            else:
                where = say.zero_throughout(product=maths(letters.product))
            page.out.text(say.adds_nothing(cause=_cause(page, effect.kind), reason=where))


def _begin_effect(page: FramePage, step: WorkSum, index: int) -> None:
    """Name one cause of a sum that stands alone, and in a frame give its table."""
    say = page.out.wording("frame/work_sums")
    effect = step.effects[index]
    if effect.summed is None:
        members = page.members(dict.fromkeys(share.member.ends for share in effect.shares))
        page.out.text(say.temperature_in(members=members) if effect.kind == "heat" else say.misfit_in(members=members))
    elif not page.is_truss:
        if len(step.contributing) > 1:
            page.out.text(say.cause_label(cause=_cause(page, effect.kind)))
        work_tables.write_functions(page, [step], index)
        _explain_working(page, [effect])


def _is_one_of_many(page: FramePage, step: WorkSum) -> bool:
    """Whether a sum is one of so many flexibility coefficients that each gets only a line."""
    return step.purpose == "flexibility" and len(page.trace.redundants) > MOST_REDUNDANTS_TABULATED


def _has_a_column(page: FramePage, step: WorkSum) -> bool:
    """Whether a truss's table has a column of products for a sum."""
    if _is_one_of_many(page, step):
        return False
    return len(step.effects) == 1 or any(share.real.terms for share in step.effects[0].shares)


def _introduce(page: FramePage, sums: Sequence[WorkSum]) -> None:
    """Say what the sums give, and by what formula."""
    say = page.out.wording("frame/work_sums")
    tex = page.tex
    step = sums[0]
    total = tex.tex(step.total.sides[0])
    letters = [tex.work_letters(step, effect) for effect in step.effects]
    match step.purpose:
        case "asked":
            page.out.text(_purpose_of_movement(page, step))
            if not step.variable:
                total = rf"1 \times {total}"
        case "gap" | "flexibility":
            _introduce_flexibilities(page, sums)
            return
        case "least work":
            if len(sums) > 1:
                variable = tex.redundant("i")
                total = rf"\frac{{\partial U}}{{\partial {variable}}}"
                letters = [tex.derivative_letters(effect, variable) for effect in step.effects]
        case "stretching":
            if len(step.numbers) == 1:
                page.out.text(say.redundant_bends_nothing(redundant=maths(tex.redundant(step.numbers[0]))))
            else:
                assert step.combination is not None
                page.out.text(say.combination_bends_nothing(combination=maths(tex.inline(step.combination))))
        case _:
            assert_never(step.purpose)
    page.out.equation(_formula(page, total, step.effects, letters))


def _introduce_flexibilities(page: FramePage, sums: Sequence[WorkSum]) -> None:
    say = page.out.wording("frame/work_sums")
    tex = page.tex
    gap, flexibility = sums[0], sums[-1]
    if len(page.trace.redundants) == 1:
        names = [tex.tex(step.total.sides[0]) for step in (gap, flexibility)]
        page.out.text(say.one_gap(gap=maths(names[0]), flexibility=maths(names[1]), redundant=maths(tex.redundant(1))))
        i = j = "1"
    else:
        i, j = "i", "j"
        names = [tex.general_gap(), "f_{ij}"]
        page.out.text(say.gaps(gap=maths(names[0]), along=maths(tex.redundant(i)), cause=maths(tex.redundant(j))))
    formulas = []
    for name, step, other in zip(names, (gap, flexibility), ("0", j), strict=True):
        letters = [tex.letters_of_systems(effect, i, other) for effect in step.effects]
        formulas.append(_formula(page, name, step.effects, letters))
    if len(gap.effects) == 1:
        formulas = [r",\qquad ".join(formulas)]
    for formula in formulas:
        page.out.equation(formula)


def _explain_working(page: FramePage, effects: Sequence[Effect]) -> None:
    """Say what the lines under a table will take for granted."""
    say = page.out.wording("frame/work_sums")
    if not page.explains:
        return
    shares = [share for effect in effects for share in effect.shares]
    working = [share for share in shares if share.integral or share.line.result]
    pairs = dict.fromkeys((share.member.ends, share.image) for share in working if share.copies == 2)
    mirrored = [say.mirrors(image=page.member(image), member=page.member(ends)) for ends, image in pairs if image]
    if mirrored:
        page.out.text(say.counted_twice(pairs=mirrored))
    if any(share.integral for share in shares):
        page.out.text(say.integrate())
    for shapes in dict.fromkeys(share.shapes for share in shares if share.shapes):
        page.out.text(page.product_formula(shapes))


def _purpose_of_movement(page: FramePage, step: WorkSum) -> str:
    say = page.out.wording("frame/work_sums")
    if not step.variable:
        return say.unit_load_work()
    total = step.total.sides[0]
    assert isinstance(total, WorkTotalName)
    energy = say.complementary_energy() if _imposed_strains(step) else say.strain_energy()
    variable = maths(page.tex.tex(step.variable))
    if total.kind == "turn":
        return say.rotation_is_derivative(energy=energy, variable=variable)
    return say.displacement_is_derivative(energy=energy, variable=variable)


def _formula(page: FramePage, total: str, effects: Sequence[Effect], letters: Sequence[WorkLetters]) -> str:
    sums = [rf"\sum {_term(page, effect, each)}" for effect, each in zip(effects, letters, strict=True)]
    return f"{total} = {' + '.join(sums)}"


def _term(page: FramePage, effect: Effect, letters: WorkLetters) -> str:
    """Give the LaTeX of the formula for what one member adds."""
    match effect.kind:
        case "bending":
            return rf"\int \frac{{{letters.product}}}{{EI}}\,dx"
        case "axial":
            product, stiffness = letters.product, "AE"
        case "shear":
            product, stiffness = f"K{letters.product}", "GA"
        case "heat" | "misfit":
            return rf"{letters.weight_as_factor}\,{work_tables.free_elongation(page, effect)}"
        case _:
            assert_never(effect.kind)
    if any(share.integral for share in effect.shares):
        return rf"\int \frac{{{product}}}{{{stiffness}}}\,dx"
    return rf"\frac{{{product}{page.tex.length_letter}}}{{{stiffness}}}"


def write_causes(page: FramePage, step: WorkSum, movement: Movement) -> None:
    """Say how far, and which way, each cause moves the joint. With redundants the causes are not separate."""
    say = page.out.wording("frame/work_sums")
    tex = page.tex
    effects = [effect for effect in step.effects if effect.total.result]
    values = [effect.total.result for effect in effects]
    if page.trace.redundants or len(effects) < 2 or not all(map(tex.sign, values)):
        return
    axis = movement.request.axis
    causes = []
    for effect, value in zip(effects, values, strict=True):
        sign = tex.sign(value)
        with_values = page.trace.assumptions.put_in(value)
        size = tex.result(with_values * sign, "slope" if axis == "turn" else "deflection")
        if with_values != value:
            size = f"{tex.amount(value * sign)} = {size}"
        causes.append(
            say.due_to(size=maths(size), sense=page.sense(axis, sign * movement.sense), cause=_cause(page, effect.kind))
        )
    joint = page.joint(movement.request.joint)
    page.out.paragraph(
        say.turns(joint=joint, causes=causes) if axis == "turn" else say.moves(joint=joint, causes=causes)
    )


def _cause(page: FramePage, kind: EffectKind) -> str:
    say = page.out.wording("frame/work_sums")
    match kind:
        case "bending":
            return say.bending()
        case "axial":
            return say.loading() if page.is_truss else say.axial_force()
        case "shear":
            return say.shear()
        case "heat":
            return say.temperature()
        case "misfit":
            return say.misfit()
        case _:
            assert_never(kind)


def _imposed_strains(step: WorkSum) -> list[Effect]:
    """Give the effects that change a member's length with no force: temperature and misfit."""
    return [effect for effect in step.effects if effect.kind in ("heat", "misfit")]
