"""Decimals as a page shows them: exact if they end soon, and otherwise rounded."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

from solvesteps.algebra.expressions.short_numbers import MOST_DECIMAL_FIGURES

DIGITS = 4
PLAIN_EXPONENTS = range(-3, 6)
LEAST_PLAIN_IF_ROUNDED = -4  # 0.0004686 is a result, while 223×10⁻⁶ is a datum
MOST_DIGITS_UNGROUPED = 4

_NUDGE = 1 + 1e-14  # so that a decimal that ends in 5 rounds the same way, however it was worked out
_WIDE = Context(60)


def leading_digits(value: Fraction | float) -> str:
    """Give what a number is known by on a page. It is the same for 0.0123 m as for −12.3 mm."""
    return f"{abs(float(value)) * _NUDGE:.11e}".partition("e")[0]


def _figures(number: Decimal) -> int:
    return len(number.as_tuple().digits)


def _rounded(value: Fraction, figures: int) -> Decimal:
    """Round a number, and keep the zeros at its end."""
    rounded = Context(figures, ROUND_HALF_UP).divide(Decimal(value.numerator), Decimal(value.denominator))
    return rounded.quantize(Decimal(1).scaleb(rounded.adjusted() + 1 - figures), context=_WIDE)


@dataclass(frozen=True)
class Decimals:
    """The significant figures of every number. Those that differ from `digits` are listed by their leading digits.

    A number that is `raised` has at least so many figures, and one that is `cut` has just so many. One of the
    `fractions` is written as a fraction wherever its place allows.
    """

    digits: int = DIGITS
    raised: Mapping[str, int] = field(default_factory=dict)
    cut: Mapping[str, int] = field(default_factory=dict)
    fractions: frozenset[Fraction] = frozenset()
    least_plain: int = LEAST_PLAIN_IF_ROUNDED  # the exponent below which a rounded number has a power of ten
    ends_within: int = MOST_DECIMAL_FIGURES - DIGITS  # a decimal with no more extra figures than this is shown whole

    def with_raised(self, figures: Mapping[str, int]) -> Decimals:
        """Give the same, but with more figures for some numbers."""
        return replace(self, raised={**self.raised, **figures})

    def uncut(self) -> Decimals:
        """Give the same, but with no number cut short."""
        return replace(self, cut={}) if self.cut else self

    def decimal(self, value: Fraction) -> Decimal:
        """Give a number as it is shown."""
        key = leading_digits(value) if self.raised or self.cut else ""
        if key in self.cut:
            return _rounded(value, self.cut[key])
        figures = self.raised.get(key, self.digits)
        full = _rounded(value, max(figures, self.digits + self.ends_within))
        if full == value:
            return full.normalize(_WIDE)
        whole_digits = full.adjusted() + 1 if full.adjusted() in PLAIN_EXPONENTS else 0
        return _rounded(value, max(figures, whole_digits))

    def shown(self, value: Fraction) -> Fraction:
        """Give the number that a reader would copy."""
        return Fraction(self.decimal(value))

    def latex(self, value: Fraction) -> str:
        """Write a number's magnitude as LaTeX."""
        digits, exponent = self._parts(value)
        whole, point, rest = digits.partition(".")
        if len(whole) > MOST_DIGITS_UNGROUPED:
            whole = f"{int(whole):,}".replace(",", r"\,")
        power_of_ten = rf"\times10^{{{exponent}}}" if exponent else ""
        return whole + point + rest + power_of_ten

    def plain(self, value: Fraction) -> str:
        """Write a number as plain text, with its sign."""
        digits, exponent = self._parts(value)
        sign = "-" if value < 0 else ""
        return f"{sign}{digits}e{exponent}" if exponent else sign + digits

    def _parts(self, value: Fraction) -> tuple[str, int]:
        """The digits of the magnitude, and a power of ten that is a multiple of three."""
        number = self.decimal(abs(value))
        if number == abs(value):
            is_plain = not number or number.adjusted() in PLAIN_EXPONENTS
        else:  # one that is cut short of its units would need false zeros
            is_plain = self.least_plain <= number.adjusted() < min(PLAIN_EXPONENTS.stop, _figures(number))
        if is_plain:
            return format(number, "f"), 0
        exponent = number.adjusted() // 3 * 3
        return format(number.scaleb(-exponent, _WIDE), "f"), exponent
