"""Where exact surds would multiply past all use, values are carried to 60 digits instead."""

from collections.abc import Iterable
from fractions import Fraction

from solvesteps.algebra.exact.elementary_functions import decimal
from solvesteps.algebra.exact.evaluation import NOISE, approximate, has_closed_form
from solvesteps.algebra.exact.rank import in_digits
from solvesteps.algebra.exact.rational_functions import (
    ONE,
    ZERO,
    Scalar,
    Symbolic,
    atoms_in,
    from_monomial,
    parts,
    total,
)

NEGLIGIBLE = Fraction(1, 10**35)  # a smaller coefficient is what rounding has left of a zero
LARGEST_PLAIN_DENOMINATOR = 10**9
MOST_DENOMINATOR_BITS = 100
MOST_SURDS = 3
MOST_SURD_TERMS = 24  # terms in a product of the surds, times the number of equations


def is_awkward(value: Scalar) -> bool:
    """Whether a value has a sine, π or a surd under a surd, whose relations the algebra does not know."""
    for atom in atoms_in(value):
        is_simple_surd = atom.kind == "sqrt" and isinstance(atom.argument, Fraction)
        if not atom.symbols and not is_simple_surd:
            return True
    return False


def have_too_many_surds(coefficients: Iterable[Scalar], *, equations: int) -> bool:
    """Whether equations are too much to solve exactly. Dividing by a sum of n different surds gives 2ⁿ terms."""
    surds = set()
    for coefficient in coefficients:
        surds |= {atom for atom in atoms_in(coefficient) if not atom.symbols}
    if not surds:
        return False
    terms: int = 2 ** len(surds)
    return len(surds) > MOST_SURDS or equations * terms > MOST_SURD_TERMS


def is_long(value: Scalar) -> bool:
    """Whether a value already has a decimal in it, or a fraction too long to be worth keeping exact."""
    if not has_closed_form(value):
        return True
    numerator, _ = parts(value)
    return any(coefficient.denominator.bit_length() > MOST_DENOMINATOR_BITS for coefficient in numerator.values())


def rounded(value: Scalar) -> Scalar:
    """Round each coefficient, and mark it as a decimal unless it has come out as a plain fraction."""
    return _round_coefficients(value, as_decimal=True)


def rational(value: Scalar) -> Scalar:
    """Round each coefficient to a fraction, which can be divided by."""
    return _round_coefficients(value, as_decimal=False)


def _round_coefficients(value: Scalar, *, as_decimal: bool) -> Scalar:
    terms, denominator = parts(approximate(value))
    numerator = total(
        _round(coefficient, as_decimal=as_decimal) * from_monomial(monomial) for monomial, coefficient in terms.items()
    )
    if denominator:
        return numerator * Symbolic({(): ONE}, denominator)
    return numerator


def _round(number: Fraction, *, as_decimal: bool) -> Scalar:
    if abs(number) < NEGLIGIBLE:
        return ZERO
    plain = number.limit_denominator(LARGEST_PLAIN_DENOMINATOR)
    if abs(plain - number) < NOISE * abs(number):
        return plain
    digits = Fraction(in_digits(number))
    return decimal(digits) if as_decimal else digits
