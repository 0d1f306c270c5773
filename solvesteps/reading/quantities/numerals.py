"""Numbers as people write them: decimal commas, thousands separators, powers of ten and mixed numbers."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit, quoted, two_readings

_MIXED_NUMBER = re.compile(  # 6 1/2, 6-1/2
    r"""
    (?P<whole> [0-9]{1,9} ) (?P<gap> [ -] )
    (?P<numerator> [0-9]{1,9} ) / (?P<denominator> [0-9]{1,9} )
    (?! [0-9.,^] )
    """,
    re.VERBOSE,
)
_NUMBER = re.compile(
    r"""
    (?P<mantissa>
        [0-9]{1,3} (?: [ '_][0-9]{3} )+ (?![0-9]) (?: [.,][0-9]+ )?     # 1 500, 1'500.5
      | [0-9]+ (?: [.,][0-9]+ )* (?: \. (?![0-9.]) )?                   # 15, 1.5, 1,500.5, 15.
      | \. [0-9]+                                                       # .5
    )
    (?: [eE] (?P<exponent> [-+]?[0-9]+ ) )?
    """,
    re.VERBOSE,
)
_SPACER = re.compile("[ '_]")  # it can only separate thousands
_IN_THOUSANDS = {
    ",": re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?"),  # 1,500,000.5
    ".": re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?"),  # 1.500.000,5
}
_DECIMAL_COMMA = re.compile(
    r"""
      [0-9] , (?: [0-9]{1,2} | [0-9]{4,} ) (?![0-9,])   # before any count of digits but three
    | (?<![0-9]) 0 , [0-9]                              # or after a lone zero
    """,
    re.VERBOSE,
)

# What a copy from a PDF makes of ×10⁶ and ×10⁻³, and of 6½.
_LIKELY_POWER = "-[1-9][0-9]? | [1-9] | 1[0-2]"
_FLATTENED_POWER_OF_TEN = re.compile(
    rf"""
    (?<=[0-9]) [ ]?
    (?:
        [×x*] [ ]? 10 (?P<bare> {_LIKELY_POWER} ) (?![0-9.,^])              # 65×106
      | [×x*]? [ ]? \( 10 (?P<bracketed> {_LIKELY_POWER} ) \) (?!\^)        # 65(106)
    )
    """,
    re.VERBOSE,
)
_FLATTENED_FRACTION = re.compile(r"(?P<whole>[0-9]+)(?P<numerator>[0-9])⁄(?P<denominator>[0-9]+)")  # 61⁄2

_POINT_FOR_TIMES = re.compile(r"(?P<factor>[0-9][0-9.,]*)\.10(?=\^)")  # 2.10^5
_RAISED_POINT = re.compile(r"[0-9]+·(?!10\^)[0-9]+")  # 2·5
_X_FOR_TIMES = re.compile(  # 2 x 10^5
    r"""
    (?<=[0-9.]) [ ]? [xX] [ ]?
    (?= \(? 10 \)? [ ]? (?: \^ | \*\* ) )
    """,
    re.VERBOSE,
)
_SPACED_DELTA_T = re.compile(r"\b(?P<delta>[Dd]elta|Δ) T\b")
_BRACED_POWER = re.compile(r"\^\{(?P<power>-?[0-9]+)\}(?![0-9.])")  # m^{4}, as in LaTeX


@dataclass(frozen=True)
class SeparatorClues:
    """What the surroundings say of a lone comma or point before three digits, as in 1,500."""

    us_units: bool = False  # the quantity is in US units, whose writers group with commas
    decimal_comma: bool = False  # the file has a decimal comma somewhere


class Numeral(NamedTuple):
    """A number that was found in a text."""

    value: Fraction
    end: int


def has_decimal_comma(text: str) -> bool:
    """Tell whether a text has a comma that can only be a decimal mark."""
    return "," in text and bool(_DECIMAL_COMMA.search(text))


def with_plain_products(text: str) -> str:
    """Write `*` for each sign of multiplication and `^` for `**`. A text whose numbers are ambiguous is refused."""
    _refuse_flattened_numbers(text)
    _refuse_ambiguous_points(text)
    text = _SPACED_DELTA_T.sub(_close_up_delta_t, text)
    text = _BRACED_POWER.sub(_unbrace_power, text)
    text = _X_FOR_TIMES.sub("*", text)
    return text.replace("**", "^").replace("×", "*").replace("·", "*")


def _close_up_delta_t(match: re.Match[str]) -> str:
    return match["delta"] + "T"


def _unbrace_power(match: re.Match[str]) -> str:
    return "^" + match["power"]


def _refuse_flattened_numbers(text: str) -> None:
    """Refuse `65×106` and `61⁄2`, which may be what a copy has made of 65×10⁶ and 6½."""
    if match := _FLATTENED_POWER_OF_TEN.search(text):
        before, after = text[: match.start()], text[match.end() :]
        power = match["bare"] or match["bracketed"]
        if power.startswith("-"):
            literal = f"(10 - {power.removeprefix('-')})"
        else:
            literal = f"10{power}.0"
        raise two_readings(text, f"{before}e{power}{after}", f"{before}*{literal}{after}")

    if match := _FLATTENED_FRACTION.search(text):
        mixed_number = f"{match['whole']} {match['numerator']}/{match['denominator']}"
        raise two_readings(text, text.replace(match[0], mixed_number), text.replace("⁄", "/"))


def _refuse_ambiguous_points(text: str) -> None:
    """Refuse `2.10^5` and `2·5`, whose point may be a decimal mark or a sign of multiplication."""
    if match := _POINT_FOR_TIMES.search(text):
        as_product = text.replace(match[0], f"{match['factor']}*10")
        as_decimal = text.replace(match[0], f"({match[0]})")
        raise two_readings(text, as_product, as_decimal)
    if _RAISED_POINT.search(text):
        raise two_readings(text, text.replace("·", ".", 1), text.replace("·", "*", 1))


def number_at(text: str, start: int, clues: SeparatorClues, *, inches: bool = False) -> Numeral | None:
    """Read the number that begins at `start`. As the `inches` after feet, `6-1/2` can only be a mixed number."""
    if mixed_number := _mixed_number_at(text, start, inches=inches):
        return mixed_number
    match = _NUMBER.match(text, start)
    if not match:
        return None

    whole, _, decimals = _without_separators(match["mantissa"], clues).partition(".")
    power_of_ten = int(match["exponent"] or 0) - len(decimals)
    if abs(power_of_ten) > limits.DIGITS:
        raise too_many_digits(text)
    digits = int(whole + decimals)
    if power_of_ten >= 0:
        return Numeral(Fraction(digits * 10**power_of_ten), match.end())
    return Numeral(Fraction(digits, 10**-power_of_ten), match.end())


def _mixed_number_at(text: str, start: int, *, inches: bool) -> Numeral | None:
    match = _MIXED_NUMBER.match(text, start)
    if not match:
        return None
    numerator, denominator = int(match["numerator"]), int(match["denominator"])
    is_power_or_divisor = text[:start].rstrip().endswith(("^", "/"))
    if is_power_or_divisor or not 0 < numerator < denominator:
        return None
    if match["gap"] == "-" and not inches:
        typed = match[0]
        raise two_readings(typed, typed.replace("-", " "), typed.replace("-", " - "))
    return Numeral(int(match["whole"]) + Fraction(numerator, denominator), match.end())


def too_many_digits(text: str) -> ProblemError:
    """Make the error for a number that is past the limit on digits."""
    what = f"{quoted(text)} is too large or too small a number"
    return past_limit(what, f"{limits.DIGITS} digits", "Check its powers, or round it.")


def _without_separators(number: str, clues: SeparatorClues) -> str:
    """Rewrite a number with a point for its decimal mark, and nothing between its thousands."""
    if number.isdigit():
        return number
    if _SPACER.search(number):
        return _SPACER.sub("", number).replace(",", ".")

    if number.count(",") + number.count(".") > 1:
        for separator, pattern in _IN_THOUSANDS.items():
            if pattern.fullmatch(number):
                return number.replace(separator, "").replace(",", ".")
        raise ProblemError(f"{quoted(number)} is not a number.", "Write it with one decimal point and no separators.")

    if _IN_THOUSANDS[","].fullmatch(number):  # 1,500
        if clues.us_units and not clues.decimal_comma:
            return number.replace(",", "")
        raise _decimal_or_thousands(number)
    if clues.decimal_comma and _IN_THOUSANDS["."].fullmatch(number):  # 1.500
        raise _decimal_or_thousands(number)
    return number.replace(",", ".")


def _decimal_or_thousands(number: str) -> ProblemError:
    """Make the error for a number with one comma or point, which may mark either its decimals or its thousands."""
    as_decimal = number.replace(",", ".").rstrip("0").rstrip(".")
    if as_decimal == number:
        as_decimal += "0"  # 1.125 would be refused again, and 1.1250 is not
    in_thousands = number.replace(",", "").replace(".", "")
    return two_readings(number, as_decimal, in_thousands)
