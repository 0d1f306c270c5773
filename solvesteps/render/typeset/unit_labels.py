"""The unit of a quantity that may still have symbols in it, each of which stands for a whole quantity."""

from solvesteps.algebra.exact.polynomials import Atom, Monomial
from solvesteps.algebra.exact.rational_functions import Scalar, parts
from solvesteps.algebra.expressions.tree import Powers
from solvesteps.model.dimensions import Unit
from solvesteps.model.problem import Problem
from solvesteps.trace.names import is_placeholder, stands_for_a_couple

Shares = tuple[float, float]  # powers of force and of length, which a surd may halve


def _of_atom(atom: Atom, problem: Problem) -> Shares | None:
    if atom.kind == "symbol" and is_placeholder(atom):  # a redundant, or a variable load
        return 1, stands_for_a_couple(atom)
    if atom.kind == "symbol":
        return (0, 0) if atom == "x" else problem.dimensions.get(atom)
    inner = _carried(atom.argument, problem)
    return (
        inner and (inner[0] / 2, inner[1] / 2)
        if atom.kind in ("sqrt", "length")
        else (0, 0)
        if inner == (0, 0)
        else None
    )


def _of_sum(monomials: list[Monomial], problem: Problem) -> Shares | None:
    found = set()
    for monomial in monomials:
        force = length = 0.0
        for atom, power in monomial:
            if (own := _of_atom(atom, problem)) is None:
                return None
            force, length = force + own[0] * power, length + own[1] * power
        found.add((force, length))
    return None if len(found) > 1 else found.pop() if found else (0, 0)


def _carried(value: Scalar, problem: Problem) -> Shares | None:
    """The dimension that the symbols bring with them, if it is the same in every term."""
    terms, below = parts(value)
    result = _of_sum(list(terms), problem)
    for factor, power in below.items():
        own = _of_sum([monomial for monomial, _ in factor], problem)
        result = result and own and (result[0] - own[0] * power, result[1] - own[1] * power)
    return result


def unit_of(values: list[Scalar], dimension: Powers, problem: Problem) -> Unit:
    """One unit for all the values. Where none fits, the symbols are numbers in the working units."""
    if problem.units is None:
        return ()
    found = {_carried(value, problem) for value in values if value}
    carried = (found.pop() if len(found) == 1 else None) or (0, 0)
    carried = carried if all(share % 1 == 0 for share in carried) else (0, 0)
    names = (problem.units.force, problem.units.length)
    unit = [(name, power - int(share)) for name, power, share in zip(names, dimension, carried, strict=True)]
    return tuple(pair for pair in unit if pair[1])


def _spelled(unit: Unit, times: str, power: str) -> str:
    above, below = (
        [name if abs(n) == 1 else power.format(name, abs(n)) for name, n in unit if n * sign > 0] for sign in (1, -1)
    )
    divisor = f"({times.join(below)})" if len(below) > 1 else "".join(below)
    return f"{times.join(above) or '1'}/{divisor}" if below else times.join(above)


def plain_unit(unit: Unit) -> str:
    return _spelled(unit, "*", "{}^{}")


def latex_unit(unit: Unit) -> str:
    spelled = _spelled(unit, r"\,", "{}^{{{}}}")
    if spelled.startswith("1/"):  # after a number, 1/m would read as part of it
        spelled = r"\,".join(f"{name}^{{{power}}}" for name, power in unit)
    return rf"\mathrm{{{spelled}}}" if unit else ""
