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

NOTHING = Fraction(1, 10**35)
LARGEST_FIELD = 24  # terms in a product of the surds, times the number of equations


def is_long(value: Scalar) -> bool:
    return not has_closed_form(value) or any(each.denominator.bit_length() > 100 for each in parts(value)[0].values())


def _by_coefficient(value: Scalar, as_decimal: bool) -> Scalar:
    def held(number: Fraction) -> Scalar:
        if abs(number) < NOTHING:
            return ZERO
        if abs((short := number.limit_denominator(10**9)) - number) < NOISE * abs(number):
            return short
        return decimal(Fraction(in_digits(number))) if as_decimal else Fraction(in_digits(number))

    terms, below = parts(approximate(value))
    above = total(held(number) * from_monomial(monomial) for monomial, number in terms.items())
    return above * Symbolic({(): ONE}, below) if below else above


def rounded(value: Scalar) -> Scalar:
    """Marked as a decimal, unless it has come out as a plain fraction."""
    return _by_coefficient(value, True)


def rational(value: Scalar) -> Scalar:
    """To divide by."""
    return _by_coefficient(value, False)


def is_awkward(value: Scalar) -> bool:
    """It has a sine, π or a surd under a surd, whose relations the algebra does not know."""
    return any(not a.symbols and not (a.kind == "sqrt" and isinstance(a.argument, Fraction)) for a in atoms_in(value))


def have_too_many_surds(values: Iterable[Scalar], equations: int) -> bool:
    """Dividing by a sum of n different surds gives 2ⁿ terms."""
    surds = {atom for value in values for atom in atoms_in(value) if not atom.symbols}
    return bool(surds) and (len(surds) > 3 or equations << len(surds) > LARGEST_FIELD)
