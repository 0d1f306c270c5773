"""Written expressions that are linear in their unknowns: their exact form, and putting known values in.

A page shows an expression such as R_B(6) − 12(2) as it was written. To solve it, its form is {R_B: 6, None: −24}.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TypeAlias

from solvesteps.algebra.exact.elementary_functions import FUNCTIONS
from solvesteps.algebra.exact.polynomials import plain_symbols, primitive
from solvesteps.algebra.exact.rational_functions import (
    ONE,
    ZERO,
    Scalar,
    from_monomial,
    has_denominator,
    numerator_terms,
    symbol,
    symbols_in,
    total,
)
from solvesteps.algebra.expressions.tree import (
    Apply,
    Expr,
    Group,
    Name,
    Neg,
    Num,
    Power,
    Product,
    Quotient,
    Sum,
    add,
    is_number,
    over,
    times,
)

LARGEST_CLEARED = 10**6  # an equation keeps its fractions rather than have a larger coefficient
LARGEST_CLEARED_IN_NUMBERS = 10**4  # there decimals serve as well

LinearForm: TypeAlias = dict[
    Name | None, Scalar
]  # the coefficient of each unknown, and under None the constant; no zeros


def combine(weighted_forms: Iterable[tuple[Scalar, LinearForm]]) -> LinearForm:
    """Add up forms, each multiplied by its weight."""
    combined: LinearForm = {}
    for weight, form in weighted_forms:
        for name, coefficient in form.items():
            if weight is not ONE:  # most weights are, and exact multiplication is slow
                coefficient = weight * coefficient
            if name in combined:
                coefficient = combined[name] + coefficient
            combined[name] = coefficient
    return {name: coefficient for name, coefficient in combined.items() if coefficient}


def form_of(expr: Expr) -> LinearForm:
    """Work out the coefficient of each unknown in an expression. Raise `TypeError` if it is not linear in them."""
    match expr:
        case Num():
            return _constant_form(expr.exact)
        case Name():
            return {expr: ONE}
        case Group():
            return form_of(expr.body)
        case Neg():
            return {name: -coefficient for name, coefficient in form_of(expr.body).items()}
        case Sum():
            return combine((ONE, form_of(term)) for term in expr.terms)
        case Quotient():
            return combine([(1 / exact_value(expr.below), form_of(expr.above))])
        case Power(exponent=int()):
            return _constant_form(exact_value(expr.base) ** int(expr.exponent))
        case Apply():
            return _constant_form(FUNCTIONS[expr.function](exact_value(expr.argument)))
        case Product():
            return _product_form(expr)
        case _:
            raise TypeError(f"not linear: {expr}")


def _constant_form(value: Scalar) -> LinearForm:
    return {None: value} if value else {}


def _product_form(expr: Product) -> LinearForm:
    """Multiply the one factor that may have unknowns by all the others."""
    unknowns_first = sorted(map(form_of, expr.factors), key=lambda form: not unknowns(form))
    product, *constants = unknowns_first
    for constant in constants:
        product = combine([(_constant_of(constant), product)])
    return product


def _constant_of(form: LinearForm) -> Scalar:
    if unknowns(form):
        raise TypeError(f"not a constant: {form}")
    return form.get(None, ZERO)


def exact_value(expr: Expr) -> Scalar:
    """Work out the exact value of an expression that has no unknowns."""
    return _constant_of(form_of(expr))


def unknowns(form: LinearForm) -> list[Name]:
    """List the unknowns of a form, in the order they came."""
    return [name for name in form if name is not None]


def with_known(form: LinearForm, known: Mapping[Name, Scalar]) -> LinearForm:
    """Put in the values of those unknowns that have been found, which moves them into the constant."""
    weighted_forms: list[tuple[Scalar, LinearForm]] = []
    for name, coefficient in form.items():
        if name is not None and name in known:
            weighted_forms.append((coefficient, {None: known[name]}))
        else:
            weighted_forms.append((ONE, {name: coefficient}))
    return combine(weighted_forms)


def written_form(form: LinearForm) -> Expr:
    """Write a form as an expression: the unknowns in the order they came, then the constant."""
    terms = [times(Num(form[name]), name) for name in unknowns(form)]
    terms.append(Num(form.get(None, ZERO)))
    return add(terms)


def is_short(value: Scalar) -> bool:
    """Tell whether a quantity is a decimal that ends within three places."""
    return isinstance(value, Fraction) and 1000 % value.denominator == 0


def clearing_factor(form: LinearForm) -> Scalar:
    """Return what clears an equation of fractions and common factors, or 1 if that would not help work by hand.

    For R·L³/3 − wL⁴/8 = 0 it is 24/L³, which leaves 8R − 3wL = 0.
    """
    if _is_best_left_uncleared(form):
        return ONE
    # A marker for each coefficient keeps their terms apart in one polynomial.
    marked = total(coefficient * symbol(f"@{index}") for index, coefficient in enumerate(form.values()))
    content, common, cleared = primitive(numerator_terms(marked))
    largest = LARGEST_CLEARED if symbols_in(*form.values()) else LARGEST_CLEARED_IN_NUMBERS
    if max(abs(number) for _, number in cleared) > largest:
        return ONE
    return 1 / (abs(content) * from_monomial(plain_symbols(common)))


def _is_best_left_uncleared(form: LinearForm) -> bool:
    coefficients = form.values()
    if all(map(is_short, coefficients)) or any(map(has_denominator, coefficients)):
        return True
    if not symbols_in(*coefficients):
        return False
    return all(_has_whole_numbers(form[name]) for name in unknowns(form))


def _has_whole_numbers(value: Scalar) -> bool:
    return all(number.denominator == 1 for number in numerator_terms(value).values())


def put_in(expr: Expr, values: Mapping[Name, Expr]) -> Expr:
    """Write the same expression with values in place of its names. A term that becomes zero is left out."""
    if isinstance(expr, Name):
        return values.get(expr, expr)
    if isinstance(expr, Num | Power | Apply):
        return expr  # in a linear expression, these hold no unknown
    filled = expr.mapped(lambda child: put_in(child, values))
    match filled:
        case Sum():
            return add(filled.terms)
        case Product() if any(is_number(factor, 0) for factor in filled.factors):
            return Num(ZERO)
        case Quotient():
            return over(filled.above, filled.below)
        case Neg() if is_number(filled.body, 0):
            return filled.body
        case _:
            return filled  # it has no zero to leave out
