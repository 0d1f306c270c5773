"""The unit of a quantity that may still have symbols in it, each of which stands for a whole quantity."""

from collections.abc import Iterable

from solvesteps.algebra.exact.polynomials import Atom, Monomial
from solvesteps.algebra.exact.rational_functions import Scalar, parts, symbol, symbols_in
from solvesteps.algebra.expressions.tree import Powers
from solvesteps.model.dimensions import FORCE, MOMENT, PURE, Unit
from solvesteps.model.problem import Problem
from solvesteps.trace.names import is_placeholder, stands_for_a_couple

# The powers of force and of length that symbols bring with them. A surd may halve them.
Carried = tuple[float, float]


def unit_of(values: list[Scalar], dimension: Powers, problem: Problem) -> Unit:
    """Find one unit for all the values: their dimension, less what their symbols carry.

    Where no one unit fits, the symbols are taken as numbers in the working units.
    """
    if problem.units is None or _are_multiples_of_the_unknown(values, dimension, problem):
        return ()
    carried = _common({_carried_by(value, problem) for value in values if value})
    if carried is None or any(power % 1 != 0 for power in carried):
        carried = PURE
    force, length = dimension
    carried_force, carried_length = carried
    unit = ((problem.units.force, force - int(carried_force)), (problem.units.length, length - int(carried_length)))
    return tuple((name, power) for name, power in unit if power)


def _are_multiples_of_the_unknown(values: list[Scalar], dimension: Powers, problem: Problem) -> bool:
    """A span that is sought is written L and L/2, not L m."""
    unknown = problem.unknown_in_working_units
    if unknown is None or not any(values) or problem.dimensions.get(unknown) != dimension:
        return False
    return not symbols_in(*(value / symbol(unknown) for value in values))


def plain_unit(unit: Unit) -> str:
    """Write a unit as plain text, such as kN*m^2."""
    return _spelled(unit, times="*", power_form="{}^{}")


def latex_unit(unit: Unit) -> str:
    """Write a unit as upright LaTeX."""
    if not unit:
        return ""
    spelled = _spelled(unit, times=r"\,", power_form="{}^{{{}}}")
    if spelled.startswith("1/"):  # after a number, 1/m would read as part of it
        spelled = r"\,".join(f"{name}^{{{power}}}" for name, power in unit)
    return rf"\mathrm{{{spelled}}}"


def _spelled(unit: Unit, times: str, power_form: str) -> str:
    above = []
    below = []
    for name, power in unit:
        factor = name if abs(power) == 1 else power_form.format(name, abs(power))
        if power > 0:
            above.append(factor)
        elif power < 0:
            below.append(factor)
    numerator = times.join(above)
    if not below:
        return numerator
    denominator = times.join(below)
    if len(below) > 1:
        denominator = f"({denominator})"
    return f"{numerator or '1'}/{denominator}"


def _common(dimensions: set[Carried | None]) -> Carried | None:
    """The dimension that all have, or None if they differ or one is not known."""
    if not dimensions:
        return PURE
    if len(dimensions) > 1:
        return None
    return next(iter(dimensions))


def _times_power(dimension: Carried | None, factor: Carried | None, power: float) -> Carried | None:
    if dimension is None or factor is None:
        return None
    return dimension[0] + factor[0] * power, dimension[1] + factor[1] * power


def _carried_by(value: Scalar, problem: Problem) -> Carried | None:
    """The dimension that the symbols bring with them, if it is the same in every term."""
    numerator, denominator = parts(value)
    carried = _carried_by_sum(numerator, problem)
    for factor, power in denominator.items():
        monomials = [monomial for monomial, _ in factor]
        carried = _times_power(carried, _carried_by_sum(monomials, problem), -power)
    return carried


def _carried_by_sum(monomials: Iterable[Monomial], problem: Problem) -> Carried | None:
    return _common({_carried_by_monomial(monomial, problem) for monomial in monomials})


def _carried_by_monomial(monomial: Monomial, problem: Problem) -> Carried | None:
    carried: Carried | None = PURE
    for atom, power in monomial:
        carried = _times_power(carried, _carried_by_atom(atom, problem), power)
    return carried


def _carried_by_atom(atom: Atom, problem: Problem) -> Carried | None:
    if atom.kind == "symbol":
        return _carried_by_symbol(atom, problem)
    inside = _carried_by(atom.argument, problem)
    if atom.kind in ("sqrt", "length"):
        return _times_power(PURE, inside, 0.5)
    if atom.kind == "radical":
        return _times_power(PURE, inside, 1 / atom.degree)
    return PURE if inside == PURE else None


def _carried_by_symbol(name: str, problem: Problem) -> Carried | None:
    if is_placeholder(name):  # a redundant, or a variable load
        return MOMENT if stands_for_a_couple(name) else FORCE
    if name in ("x", problem.unknown_in_working_units):  # it is a number in the working unit
        return PURE
    return problem.dimensions.get(name)
