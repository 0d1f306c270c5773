"""The claims that run term by term from one printed function to a later one."""

from collections.abc import Callable, Container, Iterable, Iterator
from typing import NamedTuple

from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Name, Var
from solvesteps.render.rounding.calculator import Calculator
from solvesteps.render.rounding.claims import Claim, terms_of, true_claims, unrounded
from solvesteps.render.rounding.expansions import lone_number
from solvesteps.render.typeset.decimals import leading_digits

_SAMPLED = Calculator(unrounded, sampled=True)


class _Likeness(NamedTuple):
    """What tells a term: the x, x − a or bracket that it is a power of, that power, and its coefficient's digits."""

    base: Expr
    power: int
    digits: str


def claims_between_functions(
    printed: Iterable[Expr], worked_out: Container[Expr], value_of: Callable[[Name], Expr]
) -> Iterator[Claim]:
    """A coefficient follows from the term before it was integrated, or before its unknown was put in.

    A function that is `worked_out` in its own line owes nothing to those before it.
    """
    integrals: dict[_Likeness, Expr] = {}  # of the terms of the last function
    put_in: dict[_Likeness, Expr] = {}  # the terms that had an unknown
    for function in printed:
        terms = [term for term in map(_coefficient_and_power, terms_of(function)) if term]
        if not terms:
            continue
        is_derived = function not in worked_out
        earlier, integrals = integrals, {}
        for coefficient, base, power in terms:
            filled = _filled(coefficient, value_of)
            digits = _digits_of(filled)
            if not digits:
                continue
            likeness = _Likeness(base, power, digits)
            if filled != coefficient:
                put_in[likeness] = filled
                continue
            for source in (put_in.pop(likeness, None), earlier.get(likeness)):
                if source and is_derived:
                    yield from true_claims(Claim(source, coefficient))
                    yield from true_claims(Claim(tree.Neg(source), coefficient))
            integral = tree.Quotient(coefficient, tree.whole(max(power + 1, 1)))
            integrals[_Likeness(base, power + 1, _digits_of(integral))] = integral


def _coefficient_and_power(term: Expr) -> tuple[Expr, Expr, int] | None:
    """Split a term into its coefficient, what is raised to a power, and that power."""
    match term:
        case tree.Neg():
            return _coefficient_and_power(term.body)
        case tree.Product((*factors, tree.Bracket(base, power) | tree.Power(Var() | tree.Sum() as base, int(power)))):
            return _product(factors), base, power
        case tree.Product((*factors, Var() | tree.Sum() as base)):
            return _product(factors), base, 1
        case _:
            return None


def _product(factors: list[Expr]) -> Expr:
    return factors[0] if len(factors) == 1 else tree.Product(tuple(factors))


def _filled(expr: Expr, value_of: Callable[[Name], Expr]) -> Expr:
    if isinstance(expr, Name):
        return value_of(expr)
    if isinstance(expr, tree.Call):
        return expr
    return expr.mapped(lambda child: _filled(child, value_of))


def _digits_of(coefficient: Expr) -> str:
    """Give the leading digits of a coefficient, or nothing if it is zero or is not a number."""
    try:
        value = lone_number(_SAMPLED(coefficient)).value
    except ArithmeticError:
        return ""
    return leading_digits(value) if value else ""
