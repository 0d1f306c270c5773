"""The tables of a sum of work, with a row for each member or segment, and the integrals that go with them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbol
from solvesteps.algebra.expressions.tree import Name, Powers
from solvesteps.model.dimensions import AREA, FORCE, LENGTH, RIGIDITY
from solvesteps.model.frame import Member
from solvesteps.render.frame.maths_helpers import Column
from solvesteps.render.page.wording import maths
from solvesteps.trace.frame.names import RedundantName, StiffnessProduct
from solvesteps.trace.frame.steps import Effect, Share, WorkSum

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage


class TitledColumn(NamedTuple):
    """A column as the page has it. One that has no sum is a cell short."""

    title: str
    cells: list[str]


def write_bending(page: FramePage, step: WorkSum, effect: Effect) -> None:
    """Tabulate the moments of each segment, and integrate their products."""
    say = page.out.wording("frame/work_tables")
    tex = page.tex
    shares = effect.shares
    ranges = [maths(tex.span(share.segment)) for share in shares if share.segment]
    columns = [TitledColumn(say.range_column(), ranges), *_force_columns(page, step, effect, shares)]
    if _stiffness_varies(shares):
        columns.append(_titled("EI", tex.column([share.stiffness for share in shares], RIGIDITY)))
    _write_table(page, [page.member(share.member.ends) for share in shares], columns, summed=False)

    integrated = [share for share in shares if share.integral]
    if not integrated:
        return
    if page.explains:
        uses_formulas = any(share.shapes for share in shares)
        if uses_formulas:
            page.out.text(say.integrate_by_formulas())
        else:
            page.out.text(say.integrate())
    _write_integrals(page, integrated)
    if page.explains:
        if len(integrated) > 1:
            page.out.text(say.divide_and_add())
        else:
            page.out.text(say.divide())


def write_axial_or_shear(page: FramePage, step: WorkSum, effect: Effect, strains: Sequence[Effect]) -> None:
    """Tabulate and add up the work of axial force or of shear, with a column for each of the imposed `strains`."""
    say = page.out.wording("frame/work_tables")
    tex = page.tex
    shares = _shares_shown(step, effect, strains)
    integrated = [share for share in shares if share.integral]
    formula = _share_formula(page, step, effect)
    share_title = rf"\text{{{say.share_column()}}}" if integrated else formula
    columns = [
        *_force_columns(page, step, effect, shares),
        _titled(tex.length_letter, tex.column([share.length for share in shares], LENGTH)),
        *_stiffness_columns(page, effect, shares),
        *_work_columns(page, step, effect, shares, strains, title=share_title),
    ]

    real = maths(tex.work_letters(step, effect).real)
    if page.explains:
        _write_common_stiffness(page, effect, shares)
        if integrated:
            page.out.text(say.share_where_constant(formula=maths(formula), force=real))
    _write_table(page, [*(_row_name(page, share) for share in shares), say.sum_row()], columns, summed=True)
    if not integrated:
        return
    if page.explains:
        page.out.text(say.share_where_varying(force=real))
    _write_integrals(page, effect.shares)
    if page.explains:
        write_shares(page, integrated)


def write_shares(page: FramePage, shares: Iterable[Share]) -> None:
    """Work out each share on a line of its own, after its member's name."""
    for share in shares:
        page.out.equation(rf"{page.tex.member(share.member.ends)}:\quad {page.tex.chain(share.line)}")


def free_elongation(page: FramePage, strain: Effect) -> str:
    """Give the LaTeX of the formula for what temperature or a misfit adds to a member's length."""
    if strain.kind == "heat":
        return rf"\alpha\,\Delta T\,{page.tex.length_letter}"
    if strain.kind == "misfit":
        return r"\Delta L"
    raise ValueError(f"{strain.kind} is not an imposed strain")


def _shares_shown(step: WorkSum, effect: Effect, strains: Sequence[Effect]) -> Sequence[Share]:
    """Leave out the members that a unit redundant does not reach, where the table is one of many."""
    if step.purpose in ("asked", "least work") or strains:
        return effect.shares
    return [share for share in effect.shares if share.weight.terms] or effect.shares


def _row_name(page: FramePage, share: Share) -> str:
    """Name a member, with the coordinate if the row is for only a segment of it."""
    member = page.member(share.member.ends)
    if share.segment and share.length != share.member.length:
        return f"{member}, {maths(page.tex.tex(share.segment.variable))}"
    return member


def _force_columns(page: FramePage, step: WorkSum, effect: Effect, shares: Sequence[Share]) -> list[TitledColumn]:
    """Give the real force and the weight. A variable load is left in the first, and gets its value in a third."""
    say = page.out.wording("frame/work_tables")
    tex = page.tex
    letters = tex.work_letters(step, effect)
    # The power of length is 1 in a moment or a couple, and 0 in a force.
    internal_power = 1 if effect.kind == "bending" else 0
    unit_load_power = _unit_load_length_power(page, step)
    real_forces = [share.real for share in shares]

    if step.value is None:
        # The real forces of a flexibility coefficient are per unit of a redundant, which the total's dimension shows.
        force_power, length_power = _total_dimension(step)
        dimension = (force_power + 1, length_power + unit_load_power - 1 + internal_power)
        columns = [_titled(letters.real, tex.column(real_forces, dimension))]
    else:
        with_variable = [share.general for share in shares if share.general is not None]
        columns = [_titled(letters.real, tex.column(with_variable, (1, internal_power)))]
    if letters.weight != letters.real:
        weights = [share.weight for share in shares]
        columns.append(_titled(letters.weight, tex.column(weights, (0, internal_power - unit_load_power))))
    if step.value is not None:
        assert step.variable is not None
        title = rf"{letters.real}\ \text{{{say.at_value()}}}\ {tex.tex(step.variable)} = {tex.amount(step.value)}"
        columns.append(_titled(title, tex.column(real_forces, (1, internal_power))))
    return columns


def _unit_load_length_power(page: FramePage, step: WorkSum) -> int:
    """Give the power of length in the load or the redundant that the weights are per unit of."""
    if not step.numbers:
        return 1 - _total_dimension(step)[1]
    redundant = next(
        name for name in page.trace.redundants if isinstance(name, RedundantName) and name.number == step.numbers[0]
    )
    return 1 if redundant.is_couple else 0


def _total_dimension(step: WorkSum) -> Powers:
    total = step.total.sides[0]
    assert isinstance(total, Name) and total.unit is not None
    return total.unit


def _stiffness_columns(page: FramePage, effect: Effect, shares: Sequence[Share]) -> list[TitledColumn]:
    """Give the areas and the stiffnesses, where they tell the reader something."""
    tex = page.tex
    varies = _stiffness_varies(shares)
    areas = [share.member.stiffness.A for share in shares if share.member.stiffness.A is not None]
    has_all_areas = len(areas) == len(shares)
    columns = []
    if has_all_areas and (varies or tex.is_number(areas[0])):
        columns.append(_titled("A", tex.given_column(areas, AREA)))
    if not varies:
        return columns
    stiffnesses = [share.stiffness for share in shares]
    modulus_varies = len({share.member.stiffness.E for share in shares}) > 1
    if not has_all_areas or modulus_varies or any(map(tex.is_number, stiffnesses)):
        columns.append(_titled(_stiffness_product(effect), tex.column(stiffnesses, FORCE)))
    return columns


def _write_common_stiffness(page: FramePage, effect: Effect, shares: Sequence[Share]) -> None:
    """Give the stiffness that all the rows have, unless it is only its own letters."""
    say = page.out.wording("frame/work_tables")
    product = _stiffness_product(effect)
    modulus = "G" if product == "GA" else "E"
    stiffness = shares[0].stiffness
    if not _stiffness_varies(shares) and stiffness != symbol(modulus) * symbol("A"):
        page.out.text(say.common_stiffness(stiffness=maths(f"{product} = {page.tex.amount(stiffness, FORCE)}")))


def _work_columns(
    page: FramePage, step: WorkSum, effect: Effect, shares: Sequence[Share], strains: Sequence[Effect], *, title: str
) -> list[TitledColumn]:
    """Give the columns that are summed, all with the same power of ten."""
    tex = page.tex
    dimension = _total_dimension(step)
    all_work: list[Scalar] = []
    for summed in (effect, *strains):
        all_work += [share.line.result for share in summed.shares]

    work = [share.line.result for share in shares]
    columns = [_titled(title, tex.scaled_column([*work, effect.total.result], dimension, beside=all_work))]
    weight = tex.work_letters(step, effect).weight_as_factor
    for strain in strains:
        work = [_work_in_member(strain, share.member) for share in shares]
        column = tex.scaled_column([*work, strain.total.result], dimension, beside=all_work)
        columns.append(_titled(weight + free_elongation(page, strain), column))
    return columns


def _work_in_member(strain: Effect, member: Member) -> Scalar:
    work: Scalar = ZERO
    for share in strain.shares:
        if share.member is member:
            work += share.line.result
    return work


def _share_formula(page: FramePage, step: WorkSum, effect: Effect) -> str:
    """Give the LaTeX of nNL/AE or its like."""
    letters = page.tex.work_letters(step, effect)
    if step.variable:
        product = letters.real + letters.weight_as_factor
    else:
        product = letters.weight + letters.real
    factor = "K" if effect.kind == "shear" else ""
    return f"{factor}{product}{page.tex.length_letter}/{_stiffness_product(effect)}"


def _write_integrals(page: FramePage, shares: Iterable[Share]) -> None:
    """Work out the shares' integrals. A formula from the table is introduced once for a run of shares."""
    tex = page.tex
    last_shapes = ""
    for share in shares:
        if share.integral is None:
            continue
        sides = share.integral.sides
        integral = tex.chain(sides if page.explains else sides[:2] + sides[-1:])
        if not share.shapes:
            page.out.equation(integral)
            continue
        if page.explains and share.shapes != last_shapes:
            page.out.text(page.product_formula(share.shapes))
        last_shapes = share.shapes
        page.out.equation(rf"{tex.member(share.member.ends)}:\quad {integral}")


def _write_table(page: FramePage, row_names: Sequence[str], columns: Sequence[TitledColumn], *, summed: bool) -> None:
    say = page.out.wording("frame/work_tables")
    rows = []
    for index, name in enumerate(row_names):
        cells = [column.cells[index] if index < len(column.cells) else "" for column in columns]
        rows.append([name, *cells])
    page.out.table([say.member_column(), *(column.title for column in columns)], rows, summed=summed)


def _titled(latex: str, column: Column) -> TitledColumn:
    """Head a column with some mathematics, and with its unit on a second line."""
    unit = maths(column.unit) if column.unit else ""
    return TitledColumn(f"{maths(latex)}\n{unit}", [maths(cell) for cell in column.cells])


def _stiffness_product(effect: Effect) -> StiffnessProduct:
    return "GA" if effect.kind == "shear" else "AE"


def _stiffness_varies(shares: Sequence[Share]) -> bool:
    return len({share.stiffness for share in shares}) > 1
