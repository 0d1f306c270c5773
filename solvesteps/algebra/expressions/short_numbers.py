"""Which numbers are short enough to be written exactly, as a decimal or as a fraction."""

from collections.abc import Collection
from fractions import Fraction

from solvesteps.algebra.exact.rational_functions import Scalar, numerator_terms

MOST_DECIMAL_FIGURES = 6
MOST_FRACTION_DIGITS = 4  # above and below the line together

_MANY_PLACES = 10**30
_TOO_LARGE = 10**5


def recurs(value: Fraction) -> bool:
    """Tell whether a number's decimal never ends."""
    return _MANY_PLACES % value.denominator != 0


def ends_soon(value: Scalar) -> bool:
    """Tell whether a number is a short decimal, or whether all those in a formula are."""
    if not isinstance(value, Fraction):
        return all(map(ends_soon, numerator_terms(value).values()))
    if recurs(value):
        return False
    digits = abs(value.numerator) * (_MANY_PLACES // value.denominator)
    return len(str(digits).rstrip("0")) <= MOST_DECIMAL_FIGURES


def is_short_fraction(value: Scalar) -> bool:
    """Tell whether a number is a fraction of few digits, such as 43/3 or 475/4, or is a short whole number."""
    if not isinstance(value, Fraction) or max(abs(value.numerator), value.denominator) >= _TOO_LARGE:
        return False
    return value.denominator == 1 or len(f"{abs(value.numerator)}{value.denominator}") <= MOST_FRACTION_DIGITS


def is_better_as_fraction(value: Scalar) -> bool:
    """Tell whether a number's decimal recurs, while its fraction is short."""
    return isinstance(value, Fraction) and is_short_fraction(value) and recurs(value)


def can_be_exact(value: Scalar) -> bool:
    """Tell whether a quantity can be written briefly with no rounding."""
    return ends_soon(value) or is_better_as_fraction(value)


def suit_fractions(values: Collection[Scalar]) -> bool:
    """Tell whether a page's reactions and constants are best carried as fractions: all are short, and one recurs."""
    return all(map(is_short_fraction, values)) and any(map(is_better_as_fraction, values))
