"""One plain spelling for what keyboards, textbooks and word processors write in many ways."""

import re
import unicodedata

_PLAIN_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣", "-")
    | dict.fromkeys("′’‘´ʹʼ", "'")
    | dict.fromkeys("″”“„ʺ", '"')
    | dict.fromkeys("⋅∙•", "·")
    | dict.fromkeys("✕⨯", "×")
    | dict.fromkeys("÷∕", "/")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("≤⩽≦", "<=")
    | dict.fromkeys("≥⩾≧", ">=")
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad", "")
    | {"∗": "*", "ˆ": "^", "∆": "Δ"}
)
_SUPERSCRIPT = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_SUBSCRIPT_LETTERS = re.compile("[ₐ-ₜᵢ-ᵥⱼ]+")
_TYPESET_FRACTION = re.compile(
    r"""
    (?P<digit_before> [0-9][ ]? )?      # the 6 of 6½
    (?P<fraction>
        [¼-¾⅐-⅞]                        # one character
      | [⁰¹²³⁴-⁹]{1,3} ⁄ [₀-₉]{1,3}     # or raised digits over lowered ones
    )
    """,
    re.VERBOSE,
)
_FRACTION_SLASH = re.compile("(?P<numerator>[0-9]{0,9})⁄(?P<denominator>[0-9]{0,9})")
_IN_CURLY_QUOTES = re.compile("[“„‘](?P<inside>.*)[”“’]")


def tidy(text: str) -> str:
    """Rewrite a text with ASCII signs, quotes and powers, and single spaces.

    × and · stay, since what they mean hangs on their place.
    """
    if not text.isascii():
        if match := _IN_CURLY_QUOTES.fullmatch(text.strip()):  # a word processor's quotes, which YAML leaves on
            text = match["inside"]
        text = _TYPESET_FRACTION.sub(_plain_fraction, text)
        text = _SUPERSCRIPT.sub(_plain_power, text)
        text = _SUBSCRIPT_LETTERS.sub(r"_\g<0>", text)
        text = _normalised(text.translate(_PLAIN_SIGNS))
    return " ".join(text.split())


def folded(text: str) -> str:
    """Reduce a key or a word to the form that is compared: no letter case, and spaces for hyphens and underscores."""
    words = tidy(text).casefold().replace("_", " ").replace("-", " ").split()
    return " ".join(words)


def _normalised(text: str) -> str:
    """Replace raised, lowered, wide and other variants of characters with the ordinary ones."""
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    return _FRACTION_SLASH.sub(_plain_slash, text)


def _plain_slash(match: re.Match[str]) -> str:
    """Write 1⁄2 as 1/2. The fraction slash stays in 61⁄2, which may have been 6½, for `numerals` to refuse."""
    numerator, denominator = match.groups()
    if len(numerator) > 1 and denominator and int(numerator) > int(denominator):
        return match[0]
    return f"{numerator}/{denominator}"


def _plain_fraction(match: re.Match[str]) -> str:
    """Write 6½ as `6 1/2`, and ½ alone as `(1/2)`."""
    fraction = _normalised(match["fraction"])
    if match["digit_before"]:
        return f"{match['digit_before'].strip()} {fraction} "
    return f"({fraction})"


def _plain_power(match: re.Match[str]) -> str:
    """Write ² as `^2`, and keep it apart from a digit that follows."""
    power = "^" + _normalised(match[0])
    next_character = match.string[match.end() : match.end() + 1]
    if next_character.isdigit():
        return power + " "
    return power
