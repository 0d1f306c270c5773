"""One plain spelling for what keyboards, textbooks and word processors write in many ways."""

import re
import unicodedata

_PLAIN = str.maketrans(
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
_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = re.compile("[ₐ-ₜᵢ-ᵥⱼ]+")
_FRACTION = re.compile("([0-9] ?)?([¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]{1,3}⁄[₀-₉]{1,3})")
_SLASHED = re.compile("([0-9]{0,9})⁄([0-9]{0,9})")
_QUOTED = re.compile("[“„‘](.*)[”“’]")


def _slashed(found: re.Match[str]) -> str:
    """The fraction slash stays in 61⁄2, which may have been 6½, for the reader of numbers to refuse."""
    above, below = found.groups()
    return found[0] if len(above) > 1 and below and int(above) > int(below) else f"{above}/{below}"


def _compatible(text: str) -> str:
    return _SLASHED.sub(_slashed, unicodedata.normalize("NFKC", text).replace("−", "-"))


def _fraction(found: re.Match[str]) -> str:
    return f"{found[1].strip()} {_compatible(found[2])} " if found[1] else f"({_compatible(found[2])})"


def _raised(found: re.Match[str]) -> str:
    return "^" + _compatible(found[0]) + " " * found.string[found.end() : found.end() + 1].isdigit()


def tidy(text: str) -> str:
    """ASCII signs, quotes and powers, and single spaces. × and · stay, since what they mean hangs on their place."""
    if not text.isascii():
        if inner := _QUOTED.fullmatch(text.strip()):  # a word processor's quotes, which YAML leaves on
            text = inner[1]
        text = _RAISED.sub(_raised, _FRACTION.sub(_fraction, text))
        text = _LOWERED.sub(lambda found: "_" + found[0], text)
        text = _compatible(text.translate(_PLAIN))
    return " ".join(text.split())


def folded(text: str) -> str:
    """A key or a word, without its letter case and with hyphens and underscores as spaces."""
    return " ".join(tidy(text).casefold().replace("_", " ").replace("-", " ").split())
