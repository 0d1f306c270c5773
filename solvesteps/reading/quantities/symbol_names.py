"""How a run of letters falls into symbols: `w0L` is w0 times L, and `alpha` is one letter."""

import re
import unicodedata

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import Dimension
from solvesteps.reading.document.error_collector import did_you_mean, nearest, quoted, two_readings
from solvesteps.reading.quantities.units import unit_words


def _greek_names() -> dict[str, str]:
    """Map each Greek letter to its name: α to alpha, and Δ to Delta."""
    names = {}
    for letter in "αβγδεζηθικλμνξρστυφχψω":
        name = unicodedata.name(letter).removeprefix("GREEK SMALL LETTER ").lower()
        names[letter] = name.replace("lamda", "lambda")  # Unicode's spelling
    for letter in "γδθλξσφψω":
        names[letter.upper()] = names[letter].title()
    return names


_GREEK = _greek_names()
# A change of temperature or of length is one symbol, and no product.
_CHANGES = {
    "ΔT": "DeltaT",
    "DeltaT": "DeltaT",
    "deltaT": "DeltaT",
    "dT": "DeltaT",
    "ΔL": "DeltaL",
    "DeltaL": "DeltaL",
}
_SPELLED_OUT = _GREEK | _CHANGES

_GREEK_NAMES_LONGEST_FIRST = sorted(_GREEK.values(), key=len, reverse=True)
_ONE_CHARACTER = f"[A-Za-z{''.join(_GREEK)}]"
_LETTER = "|".join([*_CHANGES, *_GREEK_NAMES_LONGEST_FIRST, _ONE_CHARACTER])

SYMBOL = re.compile(
    rf"(?P<letter>{_LETTER})"
    r"(?:_?(?P<digits>[0-9]+)"  # w0, w_0
    r"|_\{(?P<braced>[A-Za-z0-9]+)\}"  # M_{max}
    r"|_(?P<unbraced>[A-Za-z]+[0-9]*))?"  # M_max
)
WORD = re.compile(r"[^\W\d_](?:_\{\w*\}|\w)*")  # a letter, and then any letters, digits and subscripts
FUNCTION = re.compile(r"(?:sqrt|sin|cos|exp)(?![a-z]|$)", re.IGNORECASE)
PI_WORD = re.compile("pi|π")

# R_AL might be R_A times L; M_max and I_AB cannot well be products.
_SUBSCRIPT_OR_PRODUCT = re.compile(
    r"""
      .L$               # R_AL
    | [a-z][A-Z]        # w_aB
    | ^[A-Z][a-z]$      # R_Ab
    """,
    re.VERBOSE,
)

_OTHER_FUNCTION = re.compile(
    r"""
    (?:
        a?r?c? (?:tan|cot|sec|csc) h?
      | a(?:rc)? (?:sin|cos)
      | sinh | cosh | log | ln | abs | min | max
    )
    \d*
    """,
    re.VERBOSE | re.IGNORECASE,
)
_NOT_A_VALUE = re.compile(r"nan|no|yes|true|false|none|null|nil|one|two|six|ten|tbd|up|cw|ccw|sin|cos|exp", re.I)
_INFINITIES = ("inf", "infinite", "infinity", "rigid")
_SMALL_WORDS = ("to", "at", "of", "on", "or", "and", "per", "the", "for", "run", "all")
_MASS = re.compile(r"kgs?|tons?|tonnes?|kilograms?|lbm", re.IGNORECASE)
_MASS_HINT = "Give the weight as a force: in `kN`, `lb` or `kip`, or in `kgf` or `tf` (the weight of 1000 kg)."

# The parts of a word in which letters belong together: subscripts, a function at its end, and names of letters.
_NOT_SINGLE_LETTERS = re.compile(
    "|".join([r"_\{?[A-Za-z]*", "(?i:sqrt|sin|cos|exp)$", "pi", *_CHANGES, *_GREEK.values()])
)
_LIKE_A_WORD = re.compile(
    r"""
      [a-z]{4}          # four small letters in a row
    | [A-Z]{5}          # five capitals
    | ([A-Za-z])\1      # a doubled letter
    """,
    re.VERBOSE,
)
_O_AFTER_A_LETTER = re.compile("(?<=[A-Za-z])o")  # wo, for w₀


def symbol_name(match: re.Match[str]) -> str:
    """Return the name of the symbol that `SYMBOL` has matched, without braces. An ambiguous subscript is refused."""
    letter, unbraced = match["letter"], match["unbraced"]
    if unbraced and _SUBSCRIPT_OR_PRODUCT.search(unbraced):
        as_product = f"{letter}_{unbraced[0]} {unbraced[1:]}"
        as_one_symbol = f"{letter}_{{{unbraced}}}"
        raise two_readings(match[0], as_product, as_one_symbol)
    if match["braced"]:
        return f"{letter}_{match['braced']}"
    return match[0]


def identity(name: str) -> str:
    """Return what all spellings of a symbol share: the same for `w0` and `w_0`, and for `α` and `alpha`."""
    if len(name) == 1:
        return _GREEK.get(name, name)
    match = SYMBOL.fullmatch(name)
    if not match:
        return name
    letter = _SPELLED_OUT.get(match["letter"], match["letter"])
    subscript = match["digits"] or match["unbraced"]
    if subscript:
        return f"{letter}_{subscript}"
    return letter


def error_if_not_symbols(word: str) -> ProblemError | None:
    """Return the error for a word that should not be taken for a product of symbols in any problem, or None."""
    if _OTHER_FUNCTION.fullmatch(word):
        return ProblemError(f"{quoted(word)} is not a known function.", "The functions are sqrt, sin, cos and exp.")
    if _MASS.fullmatch(word):
        return ProblemError(f"{quoted(word)} is a mass or an ambiguous ton, not a force.", _MASS_HINT)
    if word in ("PI", "Pi"):
        return two_readings(word, "pi", f"P*{word[1]}")
    if word.lower() in _INFINITIES:
        return ProblemError(f"{quoted(word)} is not a number.", "For something rigid, give a very large stiffness.")
    if word in _SMALL_WORDS:
        hint = f"A quantity is only numbers, symbols and a unit. For a product, write {quoted('*'.join(word))}."
        return ProblemError(f"The word {quoted(word)} has no meaning here.", hint)

    single_letters = _NOT_SINGLE_LETTERS.sub(" ", word)
    if _NOT_A_VALUE.fullmatch(word) or _LIKE_A_WORD.search(single_letters):
        hint = did_you_mean(nearest(word, unit_words()), "Give a number, or write a product of symbols with `*`.")
        return ProblemError(f"{quoted(word)} is not a number, a unit or a symbol.", hint)
    if _O_AFTER_A_LETTER.search(single_letters) and not _is_like_a_long_unit(word):
        with_zero = _O_AFTER_A_LETTER.sub("0", word, count=1)
        as_product = _O_AFTER_A_LETTER.sub("*o", word, count=1)
        return two_readings(word, with_zero, as_product)
    return None


def _is_like_a_long_unit(word: str) -> bool:
    return len(word) >= 4 and unit_hint(word) is not None


def unit_hint(word: str, dimension: Dimension | None = None) -> str | None:
    """Return a hint that names the unit that a word was probably meant to be, or None if it is like none.

    Where the word is the whole unit of a quantity, give its `dimension`, and only units of that are suggested.
    """
    if word in ("t", "T"):
        return _MASS_HINT
    if word.lower() == "mn":
        return "Write `MN` for meganewtons or `mN` for millinewtons."
    if len(word) <= 1:
        return None
    unit = nearest(word, unit_words(dimension), cutoff=0.66)
    if unit is None:
        return None
    return did_you_mean(unit, otherwise="")
