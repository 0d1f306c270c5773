"""Numbers as people write them: decimal commas, thousands separators, powers of ten and mixed numbers."""

import re
from dataclasses import dataclass
from fractions import Fraction

from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit, quoted, two_readings

_MIXED = re.compile(r"([0-9]{1,9})([ -])([0-9]{1,9})/([0-9]{1,9})(?![0-9.,^])")
_SPACED = r"[0-9]{1,3}(?:[ '_][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?"
_NUMBER = re.compile(rf"({_SPACED}|[0-9]+(?:[.,][0-9]+)*(?:\.(?![0-9.]))?|\.[0-9]+)(?:[eE]([-+]?[0-9]+))?")
_GROUPED = {
    ",": re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?"),
    ".": re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?"),
}
_DECIMAL_COMMA = re.compile(r"[0-9],(?:[0-9]{1,2}|[0-9]{4,})(?![0-9,])|(?<![0-9])0,[0-9]")
# What a copy from a PDF makes of ×10⁶ and ×10⁻³.
_POWER = "(-[1-9][0-9]?|[1-9]|1[0-2])"
_FLATTENED = re.compile(rf"(?<=[0-9]) ?(?:[×x*] ?10{_POWER}(?![0-9.,^])|[×x*]? ?\(10{_POWER}\)(?!\^))")
_FLAT_FRACTION = re.compile(r"([0-9]+)([0-9])⁄([0-9]+)")  # and of 6½
_POINT_FOR_TIMES = re.compile(r"([0-9][0-9.,]*)\.10(?=\^)")
_RAISED_POINT = re.compile(r"([0-9]+)·(?!10\^)([0-9]+)")
_TIMES_TEN = re.compile(r"(?<=[0-9.]) ?[xX] ?(?=\(?10\)? ?(?:\^|\*\*))")


@dataclass(frozen=True)
class Marks:
    """What the surroundings say of a lone separator before three digits."""

    us: bool = False  # the quantity is in US units, whose writers group with commas
    decimal_comma: bool = False  # the file has a decimal comma somewhere


def has_decimal_comma(text: str) -> bool:
    return "," in text and bool(_DECIMAL_COMMA.search(text))


def with_plain_products(text: str) -> str:
    """`*` for each sign of multiplication and `^` for `**`."""
    if found := _FLATTENED.search(text):
        before, after = text[: found.start()], text[found.end() :]
        power = found[1] or found[2]
        literal = f"(10 - {power[1:]})" if power[0] == "-" else f"10{power}.0"
        raise two_readings(text, f"{before}e{power}{after}", f"{before}*{literal}{after}")
    if found := _FLAT_FRACTION.search(text):
        raise two_readings(text, text.replace(found[0], found.expand(r"\1 \2/\3")), text.replace("⁄", "/"))
    if found := _POINT_FOR_TIMES.search(text):
        raise two_readings(text, text.replace(found[0], f"{found[1]}*10"), text.replace(found[0], f"({found[0]})"))
    if found := _RAISED_POINT.search(text):
        raise two_readings(text, text.replace("·", ".", 1), text.replace("·", "*", 1))
    text = re.sub(r"\b([Dd]elta|Δ) T\b", r"\1T", text)
    text = re.sub(r"\^\{(-?[0-9]+)\}(?![0-9.])", r"^\1", text)
    return _TIMES_TEN.sub("*", text).replace("**", "^").replace("×", "*").replace("·", "*")


def number_at(text: str, start: int, marks: Marks, *, inches: bool = False) -> tuple[Fraction, int] | None:
    """The number that begins here, and where it ends. After feet, `6-1/2` can only be a mixed number."""
    mixed = _MIXED.match(text, start)
    if mixed and 0 < int(mixed[3]) < int(mixed[4]) and text[:start].rstrip()[-1:] not in ("^", "/"):
        if mixed[2] == "-" and not inches:
            raise two_readings(mixed[0], mixed[0].replace("-", " "), mixed[0].replace("-", " - "))
        return int(mixed[1]) + Fraction(int(mixed[3]), int(mixed[4])), mixed.end()
    found = _NUMBER.match(text, start)
    if not found:
        return None
    whole, _, decimals = _plain(found[1], marks).partition(".")
    power = int(found[2] or 0) - len(decimals)
    if abs(power) > limits.DIGITS:
        raise too_many_digits(text)
    digits = int(whole + decimals)
    return (Fraction(digits * 10**power) if power >= 0 else Fraction(digits, 10**-power)), found.end()


def too_many_digits(text: str) -> ProblemError:
    what = f"{quoted(text)} is too large or too small a number"
    return past_limit(what, f"{limits.DIGITS} digits", "Check its powers, or round it.")


def _plain(number: str, marks: Marks) -> str:
    """With a point for the decimal mark, and no separators."""
    if number.isdigit():
        return number
    if any(separator in number for separator in " '_"):
        return re.sub("[ '_]", "", number).replace(",", ".")
    count = number.count(",") + number.count(".")
    for separator, pattern in _GROUPED.items():
        if not pattern.fullmatch(number):
            continue
        grouped = number.replace(separator, "").replace(",", ".")
        if count > 1 or (separator == "," and marks.us and not marks.decimal_comma):
            return grouped
        if separator == "," or marks.decimal_comma:
            decimal = number.replace(",", ".").rstrip("0").rstrip(".")
            raise two_readings(number, decimal + "0" * (decimal == number), grouped)
    if count > 1:
        raise ProblemError(f"{quoted(number)} is not a number.", "Write it with one decimal point and no separators.")
    return number.replace(",", ".")
