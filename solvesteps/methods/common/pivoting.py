"""One move of an elimination: which unknown to isolate, in which equation, and what it then equals."""

from collections import Counter
from fractions import Fraction
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import parts, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import LinearForm, combine, is_short, unknowns, written_form
from solvesteps.algebra.expressions.tree import Expr, Name, Num


class Pivot(NamedTuple):
    """An unknown, and the row of the equation that is to be rearranged for it."""

    row: int
    unknown: Name


def choose_pivot(forms: list[LinearForm]) -> Pivot:
    """Choose the shortest equation, and in it the unknown that is least trouble."""
    uses: Counter[Name] = Counter()
    candidates = []
    for row, form in enumerate(forms):
        for unknown in unknowns(form):
            uses[unknown] += 1
            candidates.append(Pivot(row, unknown))
    lengths = [len(unknowns(form)) for form in forms]

    def trouble(pivot: Pivot) -> tuple[bool, int, int, bool, bool]:
        coefficient = forms[pivot.row][pivot.unknown]
        is_sum = len(parts(coefficient)[0]) > 1  # it might be zero, so it comes last
        needs_division = coefficient not in (1, -1)
        return is_sum, lengths[pivot.row], uses[pivot.unknown], needs_division, bool(symbols_in(coefficient))

    return min(candidates, key=trouble)


def isolated(form: LinearForm, unknown: Name) -> LinearForm:
    """Give what an unknown equals, if the form is zero."""
    rest = {name: coefficient for name, coefficient in form.items() if name != unknown}
    return combine([(-1 / form[unknown], rest)])


def written_isolated(form: LinearForm, unknown: Name) -> Expr:
    """Write what an unknown equals.

    It stands over the unknown's coefficient where dividing through would bring in decimals that do not end.
    """
    quotient = isolated(form, unknown)
    if all(map(is_short, quotient.values())) or not all(map(is_short, form.values())):
        return written_form(quotient)
    divisor = form[unknown]
    assert isinstance(divisor, Fraction)  # since it is a short decimal
    divisor = abs(divisor)
    return tree.Quotient(written_form(combine([(divisor, quotient)])), Num(divisor))
