"""Decimals as a page shows them: exact if they end soon, and otherwise rounded."""

from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

DIGITS = 4
SHORT = 6  # a decimal with no more significant figures than this is shown in full
PLAIN_EXPONENTS = range(-3, 6)


def _rounded(value: Fraction, digits: int) -> Decimal:
    return Context(digits, ROUND_HALF_UP).divide(Decimal(value.numerator), Decimal(value.denominator))


@dataclass
class Decimals:
    """Significant figures for every number. One that a later line needs more of has more wherever it stands."""

    digits: int = DIGITS
    raised: dict[Fraction, int] = field(default_factory=dict)

    def figures(self, value: Fraction) -> int:
        return self.raised.get(abs(value), self.digits)

    def decimal(self, value: Fraction) -> Decimal:
        figures = self.figures(value)
        full = _rounded(value, max(figures, self.digits + SHORT - DIGITS))
        if Fraction(full) == value:
            return full.normalize(Context(60))
        whole_digits = full.adjusted() + 1 if full.adjusted() in PLAIN_EXPONENTS else 0
        rounded = _rounded(value, max(figures, whole_digits))
        return rounded.quantize(Decimal(1).scaleb(rounded.adjusted() + 1 - max(figures, whole_digits)))

    def shown(self, value: Fraction) -> Fraction:
        return Fraction(self.decimal(value))

    def last_place(self, value: Fraction) -> Fraction:
        figures = max(self.figures(value), len(self.decimal(value).as_tuple().digits))
        return Fraction(10) ** (_rounded(value, 20).adjusted() + 1 - figures)

    def parts(self, value: Fraction) -> tuple[str, int]:
        """The digits of the magnitude, and a power of ten that is a multiple of three."""
        number = self.decimal(abs(value))
        exponent = 0 if not number or number.adjusted() in PLAIN_EXPONENTS else number.adjusted() // 3 * 3
        return format(number.scaleb(-exponent), "f"), exponent

    def latex(self, value: Fraction) -> str:
        digits, exponent = self.parts(value)
        whole, point, rest = digits.partition(".")
        digits = (f"{int(whole):,}".replace(",", r"\,") if len(whole) > 4 else whole) + point + rest
        return rf"{digits}\times10^{{{exponent}}}" if exponent else digits

    def plain(self, value: Fraction) -> str:
        digits, exponent = self.parts(value)
        return f"{'-' * (value < 0)}{digits}{f'e{exponent}' if exponent else ''}"
