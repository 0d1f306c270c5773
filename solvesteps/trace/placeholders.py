"""Expressions that have a redundant's placeholder inside their numbers."""

from solvesteps.algebra.exact.rational_functions import ZERO, powers_of, symbols_in
from solvesteps.algebra.expressions.linear_forms import LinearForm, written_form
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.trace.names import placeholder


def lifted(expr: Expr, redundants: list[Name]) -> Expr:
    """Write the same expression with the redundants as unknowns, not as symbols inside its numbers."""
    if not isinstance(expr, Num):
        return expr.mapped(lambda child: lifted(child, redundants))
    rest = expr.exact
    form: LinearForm = {}
    for name in redundants:
        if placeholder(name) in symbols_in(expr.exact):
            powers = powers_of(rest, placeholder(name))
            form[name] = powers[1]
            rest = powers.get(0, ZERO)
    if not form:
        return expr
    return written_form(form | {None: rest})
