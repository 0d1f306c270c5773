"""Numbers for the numerical method, where symbols may be no more than a scale."""

from decimal import Context, Decimal
from fractions import Fraction

from solvesteps.algebra.exact.elementary_functions import decimal, substitute
from solvesteps.algebra.exact.evaluation import approximate, evaluate, quadrature
from solvesteps.algebra.exact.polynomials import primitive
from solvesteps.algebra.exact.rational_functions import Scalar, from_monomial, parts, symbol, symbols_in


class NotAScaleError(ArithmeticError):
    """The symbols do not come out as one common factor."""


def scale_of(value: Scalar, keeping: str = "") -> Scalar:
    """The product of symbols that leaves a number, or a function of the symbol `keeping`."""
    common = primitive(parts(value)[0])[1] if value else ()
    scale = from_monomial(tuple(pair for pair in common if pair[0].kind == "symbol" and pair[0] != keeping))
    if symbols_in(value / scale) - {keeping}:
        raise NotAScaleError
    return scale


def shortened(value: Scalar) -> Scalar:
    """Cut to many decimals, since a sum of quotients, kept exact, grows to thousands of digits."""
    scale = scale_of(value)
    number = evaluate(value / scale)
    if number.denominator < 10**12:
        return value
    return scale * Fraction(Context(prec=45).divide(Decimal(number.numerator), Decimal(number.denominator)))


def as_decimal(value: Scalar) -> Scalar:
    """The same value, marked as one that is known only by its digits."""
    scale = scale_of(approximate(value))
    return decimal(evaluate(approximate(value) / scale)) * scale


def integral(integrand: Scalar, start: Scalar, end: Scalar) -> Scalar:
    """Of an expression in x that has no integral in closed form."""
    length = scale_of(end)
    scaled = substitute(integrand, {"x": symbol("x") * length}) * length
    scale, (low, high) = scale_of(scaled, "x"), (start / length, end / length)
    if symbols_in(low, high):
        raise NotAScaleError
    shape = scaled / scale
    return decimal(quadrature(lambda x: evaluate(shape, {"x": x}), evaluate(low), evaluate(high))) * scale
