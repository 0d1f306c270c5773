"""The stiffnesses of a frame in feet, worked out in inches as their data are given, and converted once."""

from __future__ import annotations

from typing import TYPE_CHECKING

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Num
from solvesteps.model.dimensions import MODULUS, RIGIDITY
from solvesteps.model.frame import MemberStiffness
from solvesteps.render.page.maths_helpers import INCHES_IN_A_FOOT
from solvesteps.render.typeset.unit_labels import latex_unit
from solvesteps.trace.frame.names import StiffnessName
from solvesteps.trace.steps import Line

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage

SQUARE = INCHES_IN_A_FOOT**2


def is_worked_in_inches(page: FramePage) -> bool:
    """Tell whether a frame's lengths are in feet, and its moduli and sections are numbers typed in other units."""
    problem = page.trace.worked
    if page.is_truss or problem.units is None or problem.units.length != "ft":
        return False
    for member in problem.members.values():
        given = member.stiffness
        sizes = [given.E, given.A if member.bar else given.I]
        if not member.bar and len(problem.effects) > 1:
            sizes.append(given.A)
        if not member.bar and "shear" in problem.effects:
            sizes.append(given.G)
        if any(size is None or symbols_in(size) for size in sizes):
            return False
    return any(conversion.dimension == MODULUS for conversion in page.tex.stated.conversions)


def write_product(page: FramePage, given: MemberStiffness, line: Line) -> None:
    """Multiply out EI, AE or GA in inches. `line` has the same in feet. Only EI then needs converting."""
    tex = page.tex
    name = line.sides[0]
    units = page.trace.worked.units
    assert isinstance(name, StiffnessName) and units is not None
    modulus = given.G if name.product == "GA" else given.E
    section, power = (given.I, 4) if name.product == "EI" else (given.A, 2)
    assert modulus is not None and section is not None

    numbers = (_decimal(modulus / SQUARE), _decimal(section * INCHES_IN_A_FOOT**power))
    product = _decimal(numbers[0].exact * numbers[1].exact)
    tex.expect(tree.Product(numbers), product.exact)
    factors = [
        rf"({tex.tex(numbers[0])}\ {latex_unit(((units.force, 1), ('in', -2)))})",
        rf"({tex.tex(numbers[1])}\ {latex_unit((('in', power),))})",
    ]
    if name.product == "AE":
        factors.reverse()
    working = f"{tex.tex(name)} = {''.join(factors)}"
    if name.product != "EI":
        page.out.equation(f"{working} = {tex.tex(line.sides[-1])}")
        return
    page.out.equation(rf"{working} = {tex.tex(product)}\ {latex_unit(((units.force, 1), ('in', 2)))}")
    over_square = tree.Quotient(product, tree.power(tree.whole(INCHES_IN_A_FOOT), 2))
    page.out.equation(tex.chain([name, over_square, Num(line.result, RIGIDITY, decimal=True)]))


def _decimal(value: Scalar) -> Num:
    return Num(value, decimal=True)
