"""A sum of work: what it is for, its formula, and how its effects add up. Its tables are in `work_tables`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, assert_never

from solvesteps.render.frame.text import work_tables
from solvesteps.render.page.wording import maths
from solvesteps.trace.frame.names import EffectKind, StiffnessProduct, WorkTotalName
from solvesteps.trace.frame.steps import Effect, WorkSum

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage, FramePart

MOST_REDUNDANTS_TABULATED = 4  # with more, a flexibility coefficient gets one line


def write_work_sum(page: FramePage, step: WorkSum, part: FramePart) -> None:
    """Write a sum of work, in a solution or in a key."""
    if step.purpose == "flexibility" and (not page.explains or len(page.trace.redundants) > MOST_REDUNDANTS_TABULATED):
        _write_in_one_line(page, step, part)
        return
    if page.explains:
        page.out.text(_purpose(page, step))
        _write_formula(page, step)
    # In a truss, temperature and misfit are more columns in the table of axial force.
    strain_columns = _imposed_strains(step) if page.is_truss else []
    for effect in step.effects:
        _write_effect(page, step, effect, strain_columns)
    if len(step.effects) > 1:
        _write_total(page, step)


def _write_in_one_line(page: FramePage, step: WorkSum, part: FramePart) -> None:
    say = page.out.wording("frame/work_sums")
    before = part.before(step)
    follows_another = isinstance(before, WorkSum) and before.purpose == "flexibility"
    if page.explains and not follows_another:
        page.out.text(say.flexibilities_in_brief())
    if len(step.effects) > 1:
        working = step.total.sides[-2:]
    else:
        working = step.effects[0].total.sides[1:]
    page.out.equation(page.tex.added([step.total.sides[0], *working]))


def _purpose(page: FramePage, step: WorkSum) -> str:
    """Say what the sum gives."""
    say = page.out.wording("frame/work_sums")
    redundants = [maths(page.tex.redundant(number)) for number in step.numbers]
    match step.purpose:
        case "asked":
            return _purpose_of_movement(page, step)
        case "gap":
            return say.gap(structure=page.structure(), redundant=redundants[0])
        case "flexibility":
            along, cause = redundants
            if step.numbers[0] == step.numbers[1]:
                return say.direct_flexibility(redundant=along)
            return say.cross_flexibility(cause=cause, along=along)
        case "least work":
            return say.least_work(redundant=redundants[0])
        case "stretching":
            if len(redundants) == 1:
                return say.redundant_bends_nothing(redundant=redundants[0])
            assert step.combination is not None
            return say.combination_bends_nothing(combination=maths(page.tex.inline(step.combination)))
        case _:
            assert_never(step.purpose)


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


def _write_formula(page: FramePage, step: WorkSum) -> None:
    total = page.tex.tex(step.total.sides[0])
    if step.purpose == "asked" and not step.variable:
        total = rf"1 \times {total}"
    sums = [rf"\sum {_term(page, step, effect)}" for effect in step.effects]
    page.out.equation(f"{total} = {' + '.join(sums)}")


def _term(page: FramePage, step: WorkSum, effect: Effect) -> str:
    """Give the LaTeX of the formula for what one member adds."""
    match effect.kind:
        case "bending":
            return _elastic_term(page, step, effect, stiffness="EI")
        case "axial":
            return _elastic_term(page, step, effect, stiffness="AE")
        case "shear":
            return _elastic_term(page, step, effect, stiffness="GA", factor="K")
        case "heat" | "misfit":
            weight = page.tex.work_letters(step, effect).weight_as_factor
            return rf"{weight}\,{work_tables.free_elongation(page, effect)}"
        case _:
            assert_never(effect.kind)


def _elastic_term(
    page: FramePage, step: WorkSum, effect: Effect, *, stiffness: StiffnessProduct, factor: str = ""
) -> str:
    letters = page.tex.work_letters(step, effect)
    if step.variable:
        product = rf"{factor}{letters.real}\,{letters.weight_as_factor}"
    else:
        product = f"{factor}{letters.weight}{letters.real}"
    if effect.kind == "bending" or any(share.integral for share in effect.shares):
        return rf"\int \frac{{{product}}}{{{stiffness}}}\,dx"
    return rf"\frac{{{product}{page.tex.length_letter}}}{{{stiffness}}}"


def _write_effect(page: FramePage, step: WorkSum, effect: Effect, strain_columns: Sequence[Effect]) -> None:
    out = page.out
    is_one_of_several = len(step.effects) > 1
    total_name = effect.total.sides[0] if is_one_of_several else step.total.sides[0]
    if is_one_of_several and not strain_columns:
        out.text(_effect_label(page, effect.kind))
    match effect.kind:
        case "bending":
            work_tables.write_bending(page, step, effect)
            out.equation(page.tex.sum_of(effect, total_name))
        case "axial" | "shear":
            work_tables.write_axial_or_shear(page, step, effect, strain_columns)
            if not strain_columns:
                out.equation(page.tex.chain([total_name, effect.total.sides[-1]]))
        case "heat" | "misfit":
            if not strain_columns:
                out.equation(page.tex.sum_of(effect, total_name))
            elif page.explains:
                _explain_strain_column(page, step, effect)
        case _:
            assert_never(effect.kind)


def _explain_strain_column(page: FramePage, step: WorkSum, effect: Effect) -> None:
    say = page.out.wording("frame/work_sums")
    term = maths(_term(page, step, effect))
    if effect.kind == "heat":
        page.out.text(say.temperature_adds(term=term))
    else:
        page.out.text(say.misfit_adds(term=term))
    work_tables.write_shares(page, effect.shares)


def _write_total(page: FramePage, step: WorkSum) -> None:
    """Add up the effects, and for a displacement say how much of it each gives."""
    say = page.out.wording("frame/work_sums")
    if page.explains:
        page.out.text(say.add_the_parts())
    page.out.equation(page.tex.added(step.total.sides))

    has_redundants = bool(page.trace.redundants)
    # With redundants, the real forces come from heat and misfit too, so the effects are not separate.
    if step.purpose != "asked" or (has_redundants and _imposed_strains(step)):
        return
    percentages = page.tex.percentages(step)
    if not percentages:
        return
    shares = [
        _effect_share(page, effect.kind, maths(percentage))
        for effect, percentage in zip(step.effects, percentages, strict=True)
    ]
    page.out.text(say.shares_of_total(shares=shares))
    if has_redundants:
        page.out.text(say.shares_depend_on_redundants())


def _effect_label(page: FramePage, kind: EffectKind) -> str:
    say = page.out.wording("frame/work_sums")
    match kind:
        case "bending":
            return say.bending_label()
        case "axial":
            return say.axial_label()
        case "shear":
            return say.shear_label()
        case "heat":
            return say.temperature_label()
        case "misfit":
            return say.misfit_label()
        case _:
            assert_never(kind)


def _effect_share(page: FramePage, kind: EffectKind, percentage: str) -> str:
    say = page.out.wording("frame/work_sums")
    match kind:
        case "bending":
            return say.bending_gives(percentage=percentage)
        case "axial":
            if page.is_truss:
                return say.load_gives(percentage=percentage)
            return say.axial_force_gives(percentage=percentage)
        case "shear":
            return say.shear_gives(percentage=percentage)
        case "heat":
            return say.temperature_gives(percentage=percentage)
        case "misfit":
            return say.misfit_gives(percentage=percentage)
        case _:
            assert_never(kind)


def _imposed_strains(step: WorkSum) -> list[Effect]:
    """Give the effects that change a member's length with no force: temperature and misfit."""
    return [effect for effect in step.effects if effect.kind in ("heat", "misfit")]
