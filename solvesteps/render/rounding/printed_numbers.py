"""Decimals as they are printed, in floating point and remembered, since each is asked for many times."""

from functools import lru_cache
from typing import NamedTuple

from solvesteps.algebra.expressions.tree import Expr
from solvesteps.render.typeset.decimals import PLAIN_EXPONENTS, Decimals
from solvesteps.render.typeset.number_forms import Digits, digits_in


class Rounded(NamedTuple):
    """A decimal as it is printed. Its `last_place` is zero if it is exact and too short to be taken as rounded."""

    value: float
    figures: int
    last_place: float
    is_exact: bool


def as_printed(number: Digits, decimals: Decimals) -> Rounded:
    """Give a number as a page prints it."""
    if number.is_fraction(decimals):
        is_long = abs(number.exact.numerator) >= 10 ** (decimals.digits - 1)
        return Rounded(number.size, 0, 1 / number.exact.denominator if is_long else 0, True)
    cut = decimals.cut.get(number.key) if number.is_result else None
    return _rounded(number, decimals.digits, decimals.raised.get(number.key), cut, decimals.ends_within)


@lru_cache(maxsize=8192)
def _rounded(number: Digits, digits: int, raised: int | None, cut: int | None, ends_within: int) -> Rounded:
    key = number.key
    decimals = Decimals(digits, {key: raised} if raised else {}, {key: cut} if cut else {}, ends_within=ends_within)
    shown = decimals.decimal(number.exact)
    is_exact = shown == number.exact
    figures = len(shown.as_tuple().digits)
    if is_exact and shown.adjusted() in PLAIN_EXPONENTS:
        figures = max(figures, shown.adjusted() + 1)  # a reader takes the zeros of 21 750 as figures
    last_place = 0 if is_exact and figures < digits else 10.0 ** (shown.adjusted() + 1 - figures)
    return Rounded(float(shown), figures, last_place, is_exact)


def is_rounded(written: Expr, decimals: Decimals) -> bool:
    """Tell whether any number in a written expression is printed rounded."""
    return not all(as_printed(number, decimals).is_exact for number in digits_in(written))
