"""How a run of letters falls into symbols: `w0L` is w0 times L, and `alpha` is one letter."""

import re
import unicodedata

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import Dimension
from solvesteps.reading.document.error_collector import did_you_mean, nearest, quoted, two_readings
from solvesteps.reading.quantities.units import unit_words

_GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξρστυφχψω"
}
_GREEK |= {letter.upper(): name.title() for letter, name in _GREEK.items() if letter in "γδθλξσφψω"}
_CHANGES = dict.fromkeys(("ΔT", "DeltaT", "deltaT", "dT"), "DeltaT") | dict.fromkeys(("ΔL", "DeltaL"), "DeltaL")
_SPELLED_OUT = _GREEK | _CHANGES
_LETTER = "|".join([*_CHANGES, *sorted(_GREEK.values(), key=len, reverse=True), f"[A-Za-z{''.join(_GREEK)}]"])

SYMBOL = re.compile(rf"({_LETTER})(?:_?([0-9]+)|_\{{([A-Za-z0-9]+)\}}|_([A-Za-z]+[0-9]*))?")
WORD = re.compile(r"[^\W\d_](?:_\{\w*\}|\w)*")
FUNCTION = re.compile(r"(?:sqrt|sin|cos|exp)(?![a-z]|$)", re.I)
PI_WORD = re.compile("pi|π")

_OTHER_FUNCTION = re.compile(r"(a?r?c?(?:tan|cot|sec|csc)h?|a(?:rc)?(?:sin|cos)|sinh|cosh|log|ln|abs|min|max)\d*", re.I)
_NOT_A_VALUE = re.compile(r"nan|no|yes|true|false|none|null|nil|one|two|six|ten|tbd|up|cw|ccw|sin|cos|exp", re.I)
_SMALL_WORDS = ("to", "at", "of", "on", "or", "and", "per", "the", "for", "run", "all")
_MASS = re.compile(r"kgs?|tons?|tonnes?|kilograms?|lbm", re.I)
_LIKE_A_WORD = re.compile(r"[a-z]{4}|[A-Z]{5}|([A-Za-z])\1")
_NO_LETTER = re.compile("|".join([r"_\{?[A-Za-z]*", "(?i:sqrt|sin|cos|exp)$", "pi", *_CHANGES, *_GREEK.values()]))
_MASS_MEND = "Give the weight as a force: in `kN`, `lb` or `kip`, or in `kgf` or `tf` (the weight of 1000 kg)."


def symbol_name(found: re.Match[str]) -> str:
    letter, _, braced, loose = found.groups()
    # R_AL might be R_A times L; M_max and I_AB cannot well be products.
    if loose and re.search(r".L$|[a-z][A-Z]|^[A-Z][a-z]$", loose):
        raise two_readings(found[0], f"{letter}_{loose[0]} {loose[1:]}", f"{letter}_{{{loose}}}")
    return f"{letter}_{braced}" if braced else found[0]


def identity(name: str) -> str:
    """The same for `w0` and `w_0`, and for `α` and `alpha`."""
    found = SYMBOL.fullmatch(name)
    if len(name) == 1 or not found:
        return _GREEK.get(name, name)
    return f"{_SPELLED_OUT.get(found[1], found[1])}_{found[2] or found[4] or ''}".rstrip("_")


def not_symbols(word: str) -> ProblemError | None:
    """Why a word should not be taken for a product, in any problem."""
    if _OTHER_FUNCTION.fullmatch(word):
        return ProblemError(f"{quoted(word)} is not a known function.", "The functions are sqrt, sin, cos and exp.")
    if _MASS.fullmatch(word):
        return ProblemError(f"{quoted(word)} is a mass or one of several tons, not a force.", _MASS_MEND)
    if word in ("PI", "Pi"):
        return two_readings(word, "pi", f"P*{word[1]}")
    if word.lower() in ("inf", "infinite", "infinity", "rigid"):
        return ProblemError(f"{quoted(word)} is not a number.", "For something rigid, give a very large stiffness.")
    if word in _SMALL_WORDS:
        hint = f"A quantity is only numbers, symbols and a unit. For a product, write {quoted('*'.join(word))}."
        return ProblemError(f"The word {quoted(word)} has no meaning here.", hint)
    letters = _NO_LETTER.sub(" ", word)
    if _NOT_A_VALUE.fullmatch(word) or _LIKE_A_WORD.search(letters):
        hint = did_you_mean(nearest(word, unit_words()), "Give a number, or write a product of symbols with `*`.")
        return ProblemError(f"{quoted(word)} is not a number, a unit or a symbol.", hint)
    if re.search("[A-Za-z]o", letters) and (len(word) < 4 or not unit_mend(word)):  # wo, for w₀
        return two_readings(word, *(re.sub("(?<=[A-Za-z])o", each, word, count=1) for each in ("0", "*o")))
    return None


def unit_mend(word: str, dimension: Dimension | None = None) -> str | None:
    """The unit that a word was probably meant to be, of that `dimension` if it is the whole unit."""
    if word in ("t", "T"):
        return _MASS_MEND
    if word.lower() == "mn":
        return "Write `MN` for meganewtons or `mN` for millinewtons."
    near = nearest(word, unit_words(dimension), 0.66) if len(word) > 1 else None
    return near and did_you_mean(near, "")
