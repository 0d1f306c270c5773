"""Quantities that parse well, and may still not be what was meant. Each is refused with both spellings."""

import re

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import INERTIA, LENGTH, MODULUS, RIGIDITY, Unit, Units
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import quoted, two_readings
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.quantities.prescan import STARTS_WITH_K, Prescan
from solvesteps.reading.quantities.tokens import Token
from solvesteps.reading.quantities.unit_table import US, is_us
from solvesteps.reading.quantities.units import dimension_of

_NUMBER_AND_ANY_UNIT = r"[0-9][0-9.,]* (?: [ ]?[A-Za-z]+/[A-Za-z]+ | [ ]?[A-Za-z]{2,} )?"
_RANGE = re.compile(
    rf"""
      {_NUMBER_AND_ANY_UNIT} [ ]?-[ ]? {_NUMBER_AND_ANY_UNIT}   # 5-10 kN/m
    | 0 [ ]?-[ ]? [^x]+                                         # 0-w
    | .+ (?: [ ]to[ ] | -> | → | \.\. ) .+                      # 5 to 10
    """,
    re.VERBOSE,
)
_MULTIPLE_OF_X = re.compile(r"[0-9]x")
_LONE_K = re.compile(r"(?<![A-Za-z])[kK]\b")
_POINT_BEFORE_ROUND_HUNDREDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]00")  # 210.000, 2.500
_FLATTENED_POWER = re.compile(
    r"""
    (?<=[^\W_])                     # after a letter or a digit
    (?P<letter> [Llabcdhr] )        # a usual letter for a length
    (?P<power> [2-4] ) (?![0-9])
    """,
    re.VERBOSE,
)


def refuse_a_range(text: str, hint: str) -> None:
    """Refuse a text that looks like a range. As a load, `0-10 kN/m` is no subtraction."""
    plain = tidy(text[: limits.EXPRESSION_LENGTH])
    if _RANGE.fullmatch(plain) and not _MULTIPLE_OF_X.search(plain):
        raise ProblemError(f"{quoted(text)} looks like a range.", hint)


def refuse_doubtful_units(text: str, tokens: list[Token], units: Units, prescan: Prescan) -> None:
    """Refuse a quantity whose unit makes it doubtful, in a problem with these working `units`."""
    for index, token in enumerate(tokens):
        if token.phrase is None:
            continue
        if units.length not in US:
            _refuse_lone_k(text, token, prescan)
        if index == 1:
            _refuse_point_for_thousands(text, tokens[0].text, token.phrase.readings[0])


def _refuse_lone_k(text: str, unit: Token, prescan: Prescan) -> None:
    """Refuse `5 k` in a metric problem, where it may be a kip or a kilonewton."""
    if STARTS_WITH_K.match(unit.text) and unit.text[0] not in prescan.declared:
        raise two_readings(text, _LONE_K.sub("kN", text), _LONE_K.sub("kip", text))


def _refuse_point_for_thousands(text: str, number: str, unit: Unit) -> None:
    """Refuse `210.000 MPa`, whose point may mark thousands, as it does in much of Europe."""
    if _POINT_BEFORE_ROUND_HUNDREDS.fullmatch(number) and _is_counted_in_thousands(unit):
        as_decimal = number.rstrip("0").rstrip(".")
        in_thousands = number.replace(".", "")
        raise two_readings(text, text.replace(number, as_decimal), text.replace(number, in_thousands))


def _is_counted_in_thousands(unit: Unit) -> bool:
    """Tell whether a unit is metric, and so small that a problem usually has thousands of it."""
    first_name, _ = unit[0]
    if is_us(first_name) or unit == (("GPa", 1),) or unit == (("m", 4),):
        return False
    return unit == (("N", 1),) or dimension_of(unit) in (MODULUS, INERTIA, RIGIDITY)


def refuse_doubtful_symbols(text: str, tokens: list[Token], prescan: Prescan) -> None:
    """Refuse a quantity whose symbols are probably not what was meant."""
    _refuse_undefined_function(text, tokens)
    for token in tokens:
        if token.kind == "symbol":
            _refuse_length_in_wrong_case(text, token.text, prescan)
            _refuse_flattened_power(text, token, prescan)


def _refuse_undefined_function(text: str, tokens: list[Token]) -> None:
    """Refuse `w(x)`, which would be read as w times x."""
    if [token.text for token in tokens[1:]] == ["(", "x", ")"] and tokens[0].kind == "symbol":
        name = tokens[0].text
        hint = f"Give its formula, such as `{name} (x/L)^2`, or write `{name}*x` for the product."
        raise ProblemError(f"{quoted(text)} names a function, and does not say what it is.", hint)


def _refuse_length_in_wrong_case(text: str, name: str, prescan: Prescan) -> None:
    """Refuse `l` where the length is `L`, and the other way about."""
    if name not in ("l", "L"):
        return
    other_case = name.swapcase()
    if _is_established(other_case, prescan) and not _is_established(name, prescan):
        hint = f"Write `{other_case}`, or if it is another symbol, add `symbols: [{name}]`."
        raise ProblemError(f"{quoted(text)} has `{name}`, and the length is `{other_case}`.", hint)


def _refuse_flattened_power(text: str, symbol: Token, prescan: Prescan) -> None:
    """Refuse `wL2/8`, which is what a copy makes of wL²/8, unless the problem has an L1 or an L2 of its own."""
    name = symbol.text
    for match in _FLATTENED_POWER.finditer(symbol.word):
        letter, power = match.groups()
        if match[0] == name and f"{letter}1" not in prescan.symbols and not _is_established(name, prescan):
            raise two_readings(text, text.replace(name, f"{letter}^{power}"), text.replace(name, f"{letter}_{power}"))


def _is_established(name: str, prescan: Prescan) -> bool:
    """Tell whether a symbol is declared, or stands in one of the problem's lengths."""
    if name in prescan.declared:
        return True
    scanned = (*prescan.quantities, *prescan.positions)
    return any(quantity.dimension == LENGTH and name in quantity.symbols for quantity in scanned)
