"""Written expressions that are linear in their unknowns: their exact form, and putting known values in."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TypeAlias

from solvesteps.algebra.exact.elementary_functions import FUNCTIONS
from solvesteps.algebra.exact.polynomials import primitive
from solvesteps.algebra.exact.rational_functions import (
    ONE,
    ZERO,
    Scalar,
    from_monomial,
    parts,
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

LARGEST_CLEARED = 10**6

Form: TypeAlias = dict[Name | None, Scalar]  # the coefficient of each unknown, and under None the constant; no zeros


def combine(parts: Iterable[tuple[Scalar, Form]]) -> Form:
    result: Form = {}
    for weight, form in parts:
        for name, value in form.items():
            value = value if weight is ONE else weight * value
            result[name] = result[name] + value if name in result else value
    return {name: value for name, value in result.items() if value}


def form_of(expr: Expr) -> Form:
    match expr:
        case Num():
            return {None: expr.exact} if expr.exact else {}
        case Name():
            return {expr: ONE}
        case Group():
            return form_of(expr.body)
        case Neg():
            return {name: -value for name, value in form_of(expr.body).items()}
        case Sum():
            return combine((ONE, form_of(term)) for term in expr.terms)
        case Quotient():
            return combine([(1 / exact(expr.below), form_of(expr.above))])
        case Power(exponent=int()):
            return form_of(Num(exact(expr.base) ** int(expr.exponent)))
        case Apply():
            return form_of(Num(FUNCTIONS[expr.function](exact(expr.argument))))
        case Product():
            first, *others = sorted(map(form_of, expr.factors), key=lambda form: not unknowns(form))
            for other in others:
                first = combine([(_constant(other), first)])
            return first
    raise TypeError(f"not linear: {expr}")


def _constant(form: Form) -> Scalar:
    if unknowns(form):
        raise TypeError(f"not a constant: {form}")
    return form.get(None, ZERO)


def exact(expr: Expr) -> Scalar:
    return _constant(form_of(expr))


def unknowns(form: Form) -> list[Name]:
    return [name for name in form if name is not None]


def with_known(form: Form, known: Mapping[Name, Scalar]) -> Form:
    return combine(
        (value, {None: known[name]}) if name is not None and name in known else (ONE, {name: value})
        for name, value in form.items()
    )


def written_form(form: Form) -> Expr:
    """The unknowns in the order they came, then the constant."""
    return add([*(times(Num(form[name]), name) for name in unknowns(form)), Num(form.get(None, ZERO))])


def is_short(value: Scalar) -> bool:
    """A decimal that ends within three places."""
    return isinstance(value, Fraction) and 1000 % value.denominator == 0


def clearing_factor(form: Form) -> Scalar:
    """What clears an equation of fractions and common factors, if that makes it easier to work with by hand."""
    values = list(form.values())
    whole = all(number.denominator == 1 for name in unknowns(form) for number in parts(form[name])[0].values())
    if all(map(is_short, values)) or any(parts(value)[1] for value in values) or (whole and symbols_in(*values)):
        return ONE
    # A marker for each coefficient keeps their terms apart in one polynomial.
    content, common, cleared = primitive(parts(total(value * symbol(f"@{i}") for i, value in enumerate(values)))[0])
    if max(abs(number) for _, number in cleared) > LARGEST_CLEARED:
        return ONE
    return 1 / (abs(content) * from_monomial(tuple(pair for pair in common if pair[0].kind == "symbol")))


def put_in(expr: Expr, values: Mapping[Name, Expr]) -> Expr:
    """The same expression with these in place of its names. A term that becomes zero is left out."""
    if isinstance(expr, Name):
        return values.get(expr, expr)
    if isinstance(expr, Num | Power | Apply):
        return expr
    match changed := expr.mapped(lambda child: put_in(child, values)):
        case Sum():
            return add(changed.terms)
        case Product() if any(is_number(factor, 0) for factor in changed.factors):
            return Num(ZERO)
        case Quotient():
            return over(changed.above, changed.below)
        case Neg() if is_number(changed.body, 0):
            return changed.body
    return changed
