"""Quantities that parse well, and may still not be what was meant. Each is refused with both spellings."""

import re

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import INERTIA, LENGTH, MODULUS, RIGIDITY, Units
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import quoted, two_readings
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.quantities.prescan import Prescan
from solvesteps.reading.quantities.tokens import Token
from solvesteps.reading.quantities.units import US, dimension_of, is_us

_PLAIN = r"[0-9][0-9.,]*(?: ?[A-Za-z]+/[A-Za-z]+| ?[A-Za-z]{2,})?"
_RANGE = re.compile(rf"{_PLAIN} ?- ?{_PLAIN}|0 ?- ?[^x]+|.+(?: to |->|→|\.\.).+")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]00")
_FLATTENED_POWER = re.compile(r"(?<=[^\W_])([Llabcdhr])([2-4])(?![0-9])")


def refuse_a_range(text: str, hint: str) -> None:
    """As a load, `0-10 kN/m` is no subtraction."""
    plain = tidy(text[: limits.EXPRESSION_LENGTH])
    if _RANGE.fullmatch(plain) and not re.search(r"[0-9]x", plain):
        raise ProblemError(f"{quoted(text)} looks like a range.", hint)


def vet_units(text: str, tokens: list[Token], units: Units, survey: Prescan) -> None:
    for index, token in enumerate(tokens):
        if token.phrase is None:
            continue
        unit, before = token.phrase.readings[0], tokens[index - 1].text
        if re.match(r"(?i)k\b", token.text) and units.length not in US and token.text[0] not in survey.declared:
            raise two_readings(text, *(re.sub(r"(?<![A-Za-z])[kK]\b", name, text) for name in ("kN", "kip")))
        in_thousands = dimension_of(unit) in (MODULUS, INERTIA, RIGIDITY) or unit == (("N", 1),)
        small = not is_us(unit[0][0]) and unit not in ((("GPa", 1),), (("m", 4),))
        if index == 1 and in_thousands and small and _THOUSANDS.fullmatch(before):
            readings = before.rstrip("0").rstrip("."), before.replace(".", "")
            raise two_readings(text, *(text.replace(before, each) for each in readings))


def _stands_elsewhere(name: str, survey: Prescan) -> bool:
    """It is declared, or is plainly a length of the problem."""
    lengths = (each for each in (*survey.quantities, *survey.positions) if each.dimension == LENGTH)
    return name in survey.declared or any(name in each.symbols for each in lengths)


def vet_symbols(text: str, tokens: list[Token], survey: Prescan) -> None:
    if [token.text for token in tokens[1:]] == ["(", "x", ")"] and tokens[0].kind == "symbol":
        hint = f"Give its formula, such as `{tokens[0].text} (x/L)^2`, or write `{tokens[0].text}*x` for the product."
        raise ProblemError(f"{quoted(text)} names a function, and does not say what it is.", hint)
    for token in (each for each in tokens if each.kind == "symbol"):
        name = token.text
        if name in "lL" and _stands_elsewhere(name.swapcase(), survey) and not _stands_elsewhere(name, survey):
            hint = f"Write `{name.swapcase()}`, or if it is another symbol, add `symbols: [{name}]`."
            raise ProblemError(f"{quoted(text)} has `{name}`, and the length is `{name.swapcase()}`.", hint)
        for found in _FLATTENED_POWER.finditer(token.word):  # wL2/8 is what a copy makes of wL²/8
            if found[0] == name and f"{found[1]}1" not in survey.symbols and not _stands_elsewhere(name, survey):
                raise two_readings(text, *(text.replace(name, found.expand(rf"\1{mark}\2")) for mark in "^_"))
