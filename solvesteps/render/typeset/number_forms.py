"""The form that each quantity takes on a page: a decimal, a fraction or a formula.

What is printed and what is worked out to choose its figures both start from here, so the two cannot disagree.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from solvesteps.algebra.exact.evaluation import approximate, has_closed_form
from solvesteps.algebra.exact.rational_functions import ONE, Scalar, symbol, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.short_numbers import (
    can_be_exact,
    is_better_as_fraction,
    is_short_fraction,
)
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.expressions.tree import Expr, Num, Powers
from solvesteps.render.typeset.decimals import Decimals, leading_digits

TOO_LONG_TO_BE_EXACT = 10**9  # above or below the line of a fraction


@dataclass(frozen=True)
class Digits(Expr):
    """A number that is printed as a decimal, unless it `may_be_fraction` and the page needs it exactly."""

    exact: Fraction = field(compare=False)
    size: float  # the same number, which is far quicker to compare
    may_be_fraction: bool = False
    is_result: bool = field(default=False, compare=False)  # of its line, which may cut it short

    def __hash__(self) -> int:
        return hash(self.size)

    @cached_property
    def key(self) -> str:
        """What its figures are listed under."""
        return leading_digits(self.size)

    def is_fraction(self, decimals: Decimals) -> bool:
        """Tell whether a page prints it as a fraction."""
        return self.may_be_fraction and abs(self.exact) in decimals.fractions


@dataclass(frozen=True)
class ArrangedQuantity(Expr):
    """A quantity in the `form` that a book would give it, with the powers of its `unit` if that is shown."""

    exact: Scalar
    form: Expr
    unit: Powers | None

    def children(self) -> Iterable[Expr]:
        return (self.form,)

    def mapped(self, change: tree.Rewrite) -> Expr:
        return ArrangedQuantity(self.exact, change(self.form), self.unit)


def digits_in(written: Expr) -> list[Digits]:
    """List the decimals of a written expression."""
    if isinstance(written, Digits):
        return [written]
    return [number for child in written.children() for number in digits_in(child)]


@dataclass(frozen=True)
class NumberForms:
    """How one printer writes quantities. `fractions` are the numbers that its page needs exactly."""

    textbook_form: TextbookForm
    bare_decimals: bool
    fractions: frozenset[Fraction] = frozenset()

    def written(self, expr: Expr) -> Expr:
        """Give an expression as it is printed: any `Num` left in it is an exact fraction."""
        match expr:
            case Num():
                return self._quantity(expr)
            case Series():
                return self._series(expr)
            case tree.Sum():
                return _in_one_form([self.written(term) for term in expr.terms], self.fractions)
            case tree.Quotient():
                return self._quotient(expr)
            case tree.Apply(function="sin" | "cos" | "exp"):  # an angle or an exponent is never rounded
                terms = expr.argument.terms if isinstance(expr.argument, tree.Sum) else (expr.argument,)
                argument = tree.add(map(_as_one_quantity, terms))
                return tree.Apply(expr.function, self._with_decimals(False).written(argument))
            case _:
                return expr.mapped(self.written)

    def _with_decimals(self, decimal: bool) -> NumberForms:
        if decimal == self.textbook_form.decimal and not self.bare_decimals:
            return self
        return NumberForms(replace(self.textbook_form, decimal=decimal), False, self.fractions)

    def _wants_decimals(self, number: Num) -> bool:
        if number.decimal or self.textbook_form.decimal or not has_closed_form(number.exact):
            return True
        return self.bare_decimals and not symbols_in(number.exact)

    def _quantity(self, number: Num) -> Expr:
        if not self._wants_decimals(number):
            exact_form = self._form(number.exact, decimal=False)
            if not any(isinstance(node, Num) and _is_too_long(node.exact) for node in exact_form.walk()):
                return _with_unit(number.exact, exact_form, number.unit)
        value = approximate(number.exact)
        form = self._form(value, decimal=True)
        may_have_fractions = self.textbook_form.decimal and not number.decimal
        return _with_unit(value, form if may_have_fractions else without_fractions(form), number.unit)

    def _form(self, value: Scalar, *, decimal: bool) -> Expr:
        if isinstance(value, Fraction):
            return _digits(value) if decimal else Num(value)
        forms = self._with_decimals(decimal)
        arranged = forms.textbook_form.arranged(value)
        return forms.written(_without_requests(arranged)) if decimal else arranged

    def _series(self, series: Series) -> Expr:
        """A polynomial is all fractions or all decimals. But loads, and terms over divisors, stay as given."""
        is_plain = not any((term.bracket and term.power < 1) or term.divisor > 1 for term in series.terms)
        numbers = [term.coefficient for term in series.terms if isinstance(term.coefficient, Fraction)]
        if (
            series.decimal
            or not is_plain
            or len(numbers) < len(series.terms)
            or not any(map(is_better_as_fraction, numbers))
        ):
            return self.written(series.written)
        if not all(map(is_short_fraction, numbers)):
            return without_fractions(self.written(series.written))
        if any(abs(number) in self.fractions for number in numbers):
            series = series.divided()
        return self.written(series.written)

    def _quotient(self, expr: tree.Quotient) -> Expr:
        if tree.is_number(expr.below, 1):
            return self.written(expr.above)
        above = self.written(expr.above)
        if isinstance(expr.above, Num) and isinstance(expr.below, Num) and isinstance(expr.below.exact, Fraction):
            if expr.above.exact == expr.below.exact:
                return self.written(Num(ONE))
            # wL/2 over 6 is wL/12, while 22.5 over 6 stays as it is.
            is_formula = bool(symbols_in(expr.above.exact)) and not self.textbook_form.decimal
            if expr.below.exact.denominator == 1 and (is_formula or _has_a_fraction(above)):
                return self.written(Num(expr.above.exact / expr.below.exact))
        return tree.Quotient(_over_or_under(above), _over_or_under(self.written(expr.below)))


def _over_or_under(written: Expr) -> Expr:
    """Give a side of a fraction. It has no fraction of its own, and the line is bracket enough for a number."""
    if isinstance(written, tree.Group) and isinstance(written.body, Digits) and written.body.size > 0:
        written = written.body
    return without_fractions(written)


def _digits(value: Fraction) -> Digits:
    return Digits(value, float(value), is_better_as_fraction(value))


def _with_unit(value: Scalar, form: Expr, unit: Powers | None) -> Expr:
    if isinstance(value, Fraction) and not unit:
        return form
    return ArrangedQuantity(value, form, unit)


def _is_too_long(value: Scalar) -> bool:
    return isinstance(value, Fraction) and max(abs(value.numerator), value.denominator) >= TOO_LONG_TO_BE_EXACT


def _has_a_fraction(written: Expr) -> bool:
    if isinstance(written, Num):
        return isinstance(written.exact, Fraction) and written.exact.denominator > 1
    return isinstance(written, tree.Quotient) or any(map(_has_a_fraction, written.children()))


def _without_requests(arranged: Expr) -> Expr:
    """The numbers of a formula in decimals all ask for decimals, though a short fraction may serve."""
    if isinstance(arranged, Num):
        return Num(arranged.exact)
    return arranged.mapped(_without_requests)


def without_fractions(written: Expr) -> Expr:
    """Give a written expression in which each of the decimals must stay one."""
    if isinstance(written, Digits):
        return replace(written, may_be_fraction=False) if written.may_be_fraction else written
    return written.mapped(without_fractions)


def as_result(written: Expr) -> Expr:
    """Give a written expression whose decimals are marked as the result of a line."""
    if isinstance(written, Digits):
        return Digits(written.exact, written.size, written.may_be_fraction, is_result=True)
    return written.mapped(as_result)


def _coefficients(term: Expr) -> list[Digits]:
    """The numbers that a term begins with."""
    match term:
        case Digits():
            return [term]
        case tree.Neg(body=first) | tree.Product(factors=(first, *_)) | ArrangedQuantity(form=first):
            return _coefficients(first)
        case tree.Sum():
            return [number for inner in term.terms for number in _coefficients(inner)]
        case _:
            return []


def is_coordinate(node: Expr) -> bool:
    """Tell x, or another variable of our own, from a symbol of the problem."""
    return isinstance(node, tree.Var) and (node == tree.X or "@" in node.name)


def _in_one_form(terms: list[Expr], fractions: frozenset[Fraction]) -> Expr:
    """Write a sum. In a polynomial, no coefficient is a fraction if another is rounded."""
    coefficients = [number for term in terms for number in _coefficients(term)]
    has_fractions = any(number.may_be_fraction for number in coefficients)
    whole = tree.Sum(tuple(terms))
    if not has_fractions:
        return whole
    if all(can_be_exact(number.exact) for number in coefficients):
        shows_one = any(number.may_be_fraction and abs(number.exact) in fractions for number in coefficients)
        return whole.mapped(_with_exact_coefficient) if shows_one and len(terms) > 1 else whole
    is_polynomial = any(isinstance(node, tree.Power) or is_coordinate(node) for node in whole.walk())
    return whole.mapped(_with_decimal_coefficient) if is_polynomial else whole


def _with_exact_coefficient(term: Expr) -> Expr:
    match term:
        case Digits(may_be_fraction=True):
            return Num(term.exact)
        case tree.Product(factors=(first, *others)):
            return tree.Product((_with_exact_coefficient(first), *others))
        case tree.Neg():
            return term.mapped(_with_exact_coefficient)
        case _:
            return term


def _with_decimal_coefficient(term: Expr) -> Expr:
    if isinstance(term, tree.Product):
        first, *others = term.factors
        return tree.Product((_with_decimal_coefficient(first), *others))
    if isinstance(term, tree.Neg):
        return term.mapped(_with_decimal_coefficient)
    return without_fractions(term)


def _as_one_quantity(term: Expr) -> Expr:
    """πx/L, not (π/L)x."""
    match term:
        case tree.Product((Num(exact=coefficient), tree.Var(name))):
            return Num(coefficient * symbol(name))
        case _:
            return term
