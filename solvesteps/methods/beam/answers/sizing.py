"""A size of the section as the unknown of `solve_for`: first the second moment that is needed, and then the size."""

from solvesteps.algebra.exact.rational_functions import ONE, Scalar, last_coefficient, powers_of, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.algebra.roots.closed_form import nth_root_of
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.model.dimensions import INERTIA, DisplayUnit
from solvesteps.trace.beam.answers import Sizing
from solvesteps.trace.beam.names import SECOND_MOMENT
from solvesteps.trace.steps import Line


def record_sizing(sheet: BeamWorksheet, unknown: str, displacement: Scalar, limit: Scalar) -> bool:
    """Record the second moment that makes a displacement equal to a limit, and tell whether there is one.

    There is not unless the displacement depends on the unknown only through 1/I.
    """
    put_in = sheet.assumptions.put_in
    rigidity = sheet.problem.rigidity
    if not sheet.problem.sizes_its_section or rigidity.I is None or rigidity.E is None or not limit:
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
    sheet.record(Sizing(working, unit, converted, _size_by_formula(sheet, unknown, converted, unit)))
    return True


def _factor(value: Scalar) -> Expr:
    return Num(value) if symbols_in(value) else tree.put(value)


def _size_by_formula(sheet: BeamWorksheet, unknown: str, needed: Scalar, unit: DisplayUnit | None) -> Line | None:
    """Turn I = c·hⁿ into h = ⁿ√(I/c), with the lengths in the section's unit. Give None if I is no such product."""
    assert sheet.problem.rigidity.I is not None
    put_in = sheet.assumptions.put_in
    powers = powers_of(put_in(sheet.problem.rigidity.I), unknown)
    (degree, coefficient), *others = powers.items()
    if others or degree < 1 or unknown in symbols_in(coefficient) or (unit and symbols_in(coefficient)):
        return None
    scale = unit.scale if unit else ONE
    coefficient = coefficient * scale ** (4 - degree)
    size = nth_root_of(needed / coefficient, degree)

    # The other size stays in sight, as the b of h = ∛(12I/b).
    section = sheet.problem.rigidity.section
    assert section is not None
    below: list[Expr] = []
    for value in map(put_in, section.sizes.values()):
        if unknown not in symbols_in(value):
            power = 3 if degree == 1 else 1
            coefficient = coefficient / (value * scale) ** power
            below.append(Num(value * scale) if power == 1 else tree.power(_factor(value * scale), power))
    number = last_coefficient(coefficient)  # the 1/64 of π/64
    above = tree.times(tree.whole(number.denominator), _factor(needed))
    below = [tree.whole(number.numerator), Num(coefficient / number), *below]
    return Line((Var(unknown), tree.root(tree.over(above, tree.times(*below)), degree), Num(size)))
