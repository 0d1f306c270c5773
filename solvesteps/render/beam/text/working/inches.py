"""EI of a beam in feet, worked out in inches as its data are given, and converted once."""

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.model.beam import Rigidity
from solvesteps.model.dimensions import INERTIA, LENGTH, MODULUS, RIGIDITY, Conversion
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.page.maths_helpers import INCHES_IN_A_FOOT
from solvesteps.render.typeset.unit_labels import latex_unit
from solvesteps.trace.steps import Line

SQUARE = INCHES_IN_A_FOOT**2


def is_worked_in_inches(page: BeamPage) -> bool:
    """Tell whether the lengths are in feet, and every E and I is a number that was typed in other units."""
    problem = page.problem
    if problem.units is None or problem.units.length != "ft" or not page.trace.bends:
        return False
    if problem.taper or (problem.segments and problem.assumptions.values):
        return False
    for given in _rigidities(page):
        if given.E is None or given.I is None or symbols_in(problem.assumptions.put_in(given.EI)):
            return False
    return any(conversion.dimension == MODULUS for conversion in problem.conversions)


def conversions_to_show(page: BeamPage) -> list[Conversion]:
    """List the data that are converted to the working units. Those that only make up EI may not be."""
    conversions = page.problem.conversions
    if not is_worked_in_inches(page):
        return list(conversions)
    put_in = page.problem.assumptions.put_in
    sizes = [put_in(size) for given in _rigidities(page) if given.section for size in given.section.sizes.values()]
    settlements = [support.settlement for support in page.problem.supports]
    lengths_in_use = {*page.trace.stations, *settlements, *(-settlement for settlement in settlements)}

    def is_of_rigidity(conversion: Conversion) -> bool:
        if conversion.dimension == LENGTH:
            return conversion.value in sizes and conversion.value not in lengths_in_use
        return conversion.dimension in (MODULUS, INERTIA)

    return [conversion for conversion in conversions if not is_of_rigidity(conversion)]


def write_second_moment(page: BeamPage, given: Rigidity, line: Line) -> None:
    """Work out I from the sizes of the section, in inches. `line` has the same in feet."""
    assert given.section is not None
    put_in = page.problem.assumptions.put_in
    sizes = {size: tree.put(put_in(value) * INCHES_IN_A_FOOT) for size, value in given.section.sizes.items()}
    sides = [*line.sides[:2], given.section.second_moment_formula(sizes), _second_moment(page, given)]
    page.out.equation(rf"{page.tex.chain(sides)}\ {latex_unit((('in', 4),))}")


def write_product(page: BeamPage, given: Rigidity, name: Expr) -> None:
    """Multiply E by I in inches, and divide by 144."""
    tex = page.tex
    units = page.problem.units
    assert units is not None and given.E is not None
    put_in = page.problem.assumptions.put_in
    rigidity = put_in(given.EI)
    factors = [_decimal(put_in(given.E) / SQUARE), _second_moment(page, given)]
    tex.expect(tree.Product(tuple(factors)), rigidity * SQUARE)
    modulus = rf"{tex.tex(factors[0])}\ {latex_unit(((units.force, 1), ('in', -2)))}"
    inertia = rf"{tex.tex(factors[1])}\ {latex_unit((('in', 4),))}"
    in_inches = rf"{tex.tex(_decimal(rigidity * SQUARE))}\ {latex_unit(((units.force, 1), ('in', 2)))}"
    page.out.equation(f"{tex.tex(name)} = ({modulus})({inertia}) = {in_inches}")
    over_square = tree.Quotient(_decimal(rigidity * SQUARE), tree.power(tree.whole(INCHES_IN_A_FOOT), 2))
    page.out.equation(tex.chain([name, over_square, Num(rigidity, RIGIDITY, decimal=True)]))


def _rigidities(page: BeamPage) -> list[Rigidity]:
    return [page.problem.rigidity, *(segment.rigidity for segment in page.problem.segments)]


def _second_moment(page: BeamPage, given: Rigidity) -> Num:
    assert given.I is not None
    return _decimal(page.problem.assumptions.put_in(given.I) * SQUARE**2)


def _decimal(value: Scalar) -> Num:
    return Num(value, decimal=True)
