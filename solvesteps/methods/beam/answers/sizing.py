"""A size of the section as the unknown of `solve_for`: first the second moment that is needed, and then the size."""

from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ONE, Scalar, last_coefficient, powers_of, symbol, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.algebra.roots.closed_form import nth_root_of
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.model.dimensions import INERTIA, DisplayUnit
from solvesteps.model.sections import Section, Size
from solvesteps.trace.beam.answers import Sizing
from solvesteps.trace.beam.names import SECOND_MOMENT, SizeName
from solvesteps.trace.steps import Line


def record_sizing(sheet: BeamWorksheet, unknown: str, displacement: Scalar, limit: Scalar) -> bool:
    """Record the second moment that makes a displacement equal to a limit, and tell whether there is one.

    There is not unless the displacement depends on the unknown only through 1/I.
    """
    put_in = sheet.assumptions.put_in
    rigidity = sheet.problem.rigidity
    section = rigidity.section
    if not sheet.problem.sizes_its_section or section is None or rigidity.E is None or not limit:
        return False
    times_rigidity = displacement * put_in(rigidity.EI)
    modulus = put_in(rigidity.E)
    needed = times_rigidity / (modulus * limit)
    if unknown in symbols_in(times_rigidity, limit) or sheet.assumptions.known_sign(needed) != 1:
        return False

    sign = sheet.assumptions.apparent_sign(limit)
    divisor = tree.Product((_factor(modulus), _factor(limit * sign)))
    working = Line((SECOND_MOMENT, tree.Quotient(Num(times_rigidity * sign), divisor), Num(needed, INERTIA)))
    unit = None if symbols_in(needed) else sheet.problem.size_unit
    converted = needed * unit.scale**4 if unit else needed
    formulas = [Line((SECOND_MOMENT, section.second_moment_formula(_letters(sheet, section, unknown))))]
    size = None
    if rearranged := _rearranged(sheet, section, unknown, converted, unit):
        formulas.append(rearranged.in_letters)
        size = rearranged.in_numbers
    sheet.record(Sizing(working, unit, converted, tuple(formulas), size))
    return True


def _factor(value: Scalar) -> Expr:
    return Num(value) if symbols_in(value) else tree.put(value)


def _letters(sheet: BeamWorksheet, section: Section, unknown: str) -> dict[Size, Expr]:
    """Write each size as its letter if it is a number, and otherwise as it was given."""
    letters: dict[Size, Expr] = {}
    for size, value in section.sizes.items():
        if not symbols_in(value):
            letters[size] = SizeName(size)
        elif value == symbol(unknown):
            letters[size] = Var(unknown)
        else:
            letters[size] = tree.put(value)
    return letters


class _Rearranged(NamedTuple):
    in_letters: Line
    in_numbers: Line


def _rearranged(
    sheet: BeamWorksheet, section: Section, unknown: str, needed: Scalar, unit: DisplayUnit | None
) -> _Rearranged | None:
    """Turn I = c·hⁿ into h = ⁿ√(I/c), with the lengths in the section's unit. Give None if I is no such product."""
    assert sheet.problem.rigidity.I is not None
    put_in = sheet.assumptions.put_in
    (degree, coefficient), *others = powers_of(put_in(sheet.problem.rigidity.I), unknown).items()
    if others or degree < 1 or unknown in symbols_in(coefficient):
        return None
    scale = unit.scale if unit else ONE
    coefficient = coefficient * scale ** (4 - degree)
    root = Num(nth_root_of(needed / coefficient, degree))

    # A size that is known stays in sight, as the b of h = ∛(12I/b).
    other_letters: list[Expr] = []
    other_numbers: list[Expr] = []
    for size, given in section.sizes.items():
        if unknown not in symbols_in(given) and len(section.sizes) == 2:
            value = put_in(given) * scale
            coefficient = coefficient / value ** (4 - degree)
            other_letters.append(tree.power(Num(given) if symbols_in(given) else SizeName(size), 4 - degree))
            other_numbers.append(Num(value) if degree == 3 else tree.power(_factor(value), 4 - degree))
    if symbols_in(coefficient):
        return None
    number = last_coefficient(coefficient)  # the 1/64 of π/64

    def formula(second_moment: Expr, others: list[Expr]) -> Expr:
        above = tree.times(tree.whole(number.denominator), second_moment)
        below = tree.times(tree.whole(number.numerator), Num(coefficient / number), *others)
        return tree.root(tree.over(above, below), degree)

    in_letters = Line((Var(unknown), formula(SECOND_MOMENT, other_letters)))
    return _Rearranged(in_letters, Line((Var(unknown), formula(tree.put(needed), other_numbers), root)))
