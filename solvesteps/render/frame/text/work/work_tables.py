"""The one table that some sums of work share, with a row for each member or segment."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions.tree import Name, Powers
from solvesteps.model.dimensions import AREA, FORCE, LENGTH, RIGIDITY
from solvesteps.render.frame.maths_helpers import Column
from solvesteps.render.page.wording import maths
from solvesteps.render.typeset.unit_labels import latex_unit
from solvesteps.trace.frame.names import RedundantName, StiffnessProduct
from solvesteps.trace.frame.work_steps import CommonStiffness, Effect, Share, WorkSum

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage

MOST_COLUMNS = 7  # beside the members' names


class TitledColumn(NamedTuple):
    """A column as the page has it. One that has no sum is a cell short."""

    title: str
    cells: list[str]


def write_functions(page: FramePage, sums: Sequence[WorkSum], index: int) -> None:
    """Tabulate, for the effect at some index, the forces that a frame's sums of work multiply."""
    say = page.out.wording("frame/work_tables")
    tex = page.tex
    effect = sums[0].effects[index]
    rows = list(range(len(effect.shares)))
    if page.trace.redundants and len(sums) == 1:  # a unit load leaves much of a released frame unstrained
        rows = [row for row in rows if effect.shares[row].weight.terms] or rows
    shares = [effect.shares[row] for row in rows]
    if all(share.segment for share in shares):
        extent = TitledColumn(say.range_column(), [maths(tex.span(share.segment)) for share in shares if share.segment])
    else:
        extent = _titled(tex.length_letter, tex.column([share.length for share in shares], LENGTH))
    columns = [extent, *_force_columns(page, sums, index, rows)]

    common = effect.common
    if common.letters is None:
        product, dimension = ("EI", RIGIDITY) if effect.kind == "bending" else (_stiffness_product(effect), FORCE)
        columns.insert(1, _titled(product, tex.column([share.stiffness for share in shares], dimension)))
    elif any(share.stiffness != common.value for share in shares):
        columns.insert(1, TitledColumn(say.rigidity_column(), [_rigidity(page, share, common) for share in shares]))
        if tex.is_number(common.value) and sums[0] is page.work_sums[0]:
            members = dict.fromkeys(share.member.ends for share in effect.shares if share.stiffness == common.value)
            page.out.text(say.rigidity_is_that_of(rigidity=maths(common.letters), members=page.members(members)))
    _write_table(page, [_row_name(page, share) for share in shares], columns, summed=False)


def write_bars(page: FramePage, sums: Sequence[WorkSum], tabulated: Sequence[WorkSum]) -> None:
    """Tabulate a truss's forces, with a column of products, and its sum, for each of the `tabulated` sums of work."""
    say = page.out.wording("frame/work_tables")
    tex = page.tex
    effect = sums[0].effects[0]
    rows = [row for row, share in enumerate(effect.shares) if share.copies]
    shares = [effect.shares[row] for row in rows]
    names = [_row_name(page, share) for share in shares]
    if any(share.image for share in shares):
        page.out.text(say.mirrored_bars())

    columns = _force_columns(page, sums, 0, rows)
    columns.append(_titled(tex.length_letter, tex.column([share.length for share in shares], LENGTH)))
    products = [_product_column(page, step, rows) for step in tabulated]
    if any(step.effects[0].total.result for step in sums):
        columns += _stiffness_columns(page, effect, shares)
    if len(columns) + len(products) <= MOST_COLUMNS:
        _write_table(page, names + [say.sum_row()] * bool(products), columns + products, summed=bool(products))
        return
    _write_table(page, names, columns, summed=False)
    if products:
        _write_table(page, [*names, say.sum_row()], products, summed=True)


def free_elongation(page: FramePage, strain: Effect) -> str:
    """Give the LaTeX of the formula for what temperature or a misfit adds to a member's length."""
    if strain.kind == "heat":
        return rf"\alpha\,\Delta T\,{page.tex.length_letter}"
    if strain.kind == "misfit":
        return r"\Delta L"
    raise ValueError(f"{strain.kind} is not an imposed strain")


def _row_name(page: FramePage, share: Share) -> str:
    """Name a member, with its mirror image if the row is for both."""
    member = page.member(share.member.ends)
    if page.is_truss and share.image:
        return f"{member}, {page.member(share.image)}"
    return member


def _rigidity(page: FramePage, share: Share, common: CommonStiffness) -> str:
    """Write a member's stiffness as a multiple of the common one."""
    tex = page.tex
    if not tex.is_number(common.value):
        return maths(tex.amount(share.stiffness))
    multiple = "" if share.stiffness == common.value else tex.amount(share.stiffness / common.value)
    return maths(f"{multiple}{common.letters}")


def _force_columns(page: FramePage, sums: Sequence[WorkSum], index: int, rows: Sequence[int]) -> list[TitledColumn]:
    """Give each force that some sums of work use, once."""
    columns: dict[str, TitledColumn] = {}
    for step in sums:
        effect = step.effects[index]
        for letter, column in _forces_of(page, step, effect, [effect.shares[row] for row in rows]).items():
            columns.setdefault(letter, column)
    if sums[0].purpose == "gap":  # the released structure's, and then the unit redundants' in order
        return [
            columns[letter] for letter in sorted(columns, key=lambda letter: ("(0)" not in letter, len(letter), letter))
        ]
    return list(columns.values())


def _forces_of(page: FramePage, step: WorkSum, effect: Effect, shares: Sequence[Share]) -> dict[str, TitledColumn]:
    """Give the real force and the weight. A variable load is left in the first, and gets its value in a third."""
    say = page.out.wording("frame/work_tables")
    tex = page.tex
    letters = tex.work_letters(step, effect)
    # The power of length is 1 in a moment or a couple, and 0 in a force.
    internal_power = 1 if effect.kind == "bending" else 0
    unit_load_power = _unit_load_length_power(page, step)
    real_forces = [share.real for share in shares]

    columns = {}
    if step.value is None:
        # The real forces of a flexibility coefficient are per unit of a redundant, which the total's dimension shows.
        force_power, length_power = _total_dimension(step)
        dimension = (force_power + 1, length_power + unit_load_power - 1 + internal_power)
        columns[letters.real] = tex.column(real_forces, dimension)
    else:
        with_variable = [share.general for share in shares if share.general is not None]
        columns[letters.real] = tex.column(with_variable, (1, internal_power))
    columns[letters.weight] = tex.column([share.weight for share in shares], (0, internal_power - unit_load_power))
    if step.value is not None:
        assert step.variable is not None
        title = rf"{letters.real}\ \text{{{say.at_value()}}}\ {tex.tex(step.variable)} = {tex.amount(step.value)}"
        columns[title] = tex.column(real_forces, (1, internal_power))
    return {title: _titled(title, column) for title, column in columns.items()}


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
    """Give the part of a bar's stiffness that is not common to all."""
    if effect.common.letters is None:
        return [_titled("AE", page.tex.column([share.stiffness for share in shares], FORCE))]
    if effect.common.letters != "E":
        return []
    areas = [share.stiffness / effect.common.value for share in shares]
    column = page.tex.column(areas, AREA)
    if typed := page.trace.worked.typed_area:
        column = column._replace(unit=f"({latex_unit(typed.unit)})")
    return [_titled("A", column)]


def _product_column(page: FramePage, step: WorkSum, rows: Sequence[int]) -> TitledColumn:
    """Give nNL or its like for each bar, doubled where the row is for two, and then the sum."""
    tex = page.tex
    effect = step.effects[0]
    assert effect.summed is not None
    shares = [effect.shares[row] for row in rows]
    values = [*(share.product.result if share.product else ZERO for share in shares), effect.summed.result]
    force_power, length_power = _total_dimension(step)
    if effect.common.letters is None:
        column = tex.scaled_column(values, (force_power, length_power))
    elif effect.common.letters != "E":
        column = tex.column(values, (force_power + 1, length_power))
    else:
        column = tex.column(values, (force_power + 1, length_power - 2))
        if page.trace.worked.typed_area and tex.is_number(effect.summed.result):
            column = column._replace(unit=f"({tex.per_typed_area((force_power + 1, length_power))})")
    for row, share in enumerate(shares):
        if share.image and share.product:
            column.cells[row] = f"2({column.cells[row]})"
    return _titled(bar_product(page, step), column)


def bar_product(page: FramePage, step: WorkSum) -> str:
    """Give the LaTeX of nNL, over the part of AE that differs from bar to bar."""
    effect = step.effects[0]
    below = {None: "/AE", "E": "/A"}.get(effect.common.letters, "")
    return f"{page.tex.work_letters(step, effect).product}{page.tex.length_letter}{below}"


def _write_table(page: FramePage, row_names: Sequence[str], columns: Sequence[TitledColumn], *, summed: bool) -> None:
    """Write a table, in several parts if it has too many columns."""
    say = page.out.wording("frame/work_tables")
    width = math.ceil(len(columns) / math.ceil(len(columns) / MOST_COLUMNS))
    for start in range(0, len(columns), width):
        shown = columns[start : start + width]
        rows = []
        for index, name in enumerate(row_names):
            rows.append([name, *(column.cells[index] if index < len(column.cells) else "" for column in shown)])
        page.out.table([say.member_column(), *(column.title for column in shown)], rows, summed=summed)


def _titled(latex: str, column: Column) -> TitledColumn:
    """Head a column with some mathematics, and with its unit on a second line."""
    unit = maths(column.unit) if column.unit else ""
    return TitledColumn(f"{maths(latex)}\n{unit}", [maths(cell) for cell in column.cells])


def _stiffness_product(effect: Effect) -> StiffnessProduct:
    return "GA" if effect.kind == "shear" else "AE"
