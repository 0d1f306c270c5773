"""Words in scripts that Computer Modern lacks, set in whichever fonts have them."""

import unicodedata
import warnings
from collections.abc import Iterable
from functools import cache

from matplotlib import font_manager, ft2font
from matplotlib.font_manager import FontProperties

from solvesteps.errors import SolveStepsWarning

# These come with Matplotlib. Between them they have Latin, Greek, Cyrillic, Hebrew, Arabic, Armenian and Georgian.
_OWN_FAMILIES = ("STIXGeneral", "DejaVu Serif", "DejaVu Sans")
_SHAPES_TEXT = hasattr(ft2font, "__libraqm_version__")  # from Matplotlib 3.11
_RIGHT_TO_LEFT = ("R", "AL")


def font_for(words: str) -> FontProperties:
    """Return a font that has all the characters of some words, or failing that, the most of them."""
    best = max(_own_fonts(), key=lambda path: _coverage(path, words))
    if _coverage(best, words) < len(words):
        best = max([best, *_system_fonts()], key=lambda path: _coverage(path, words))
    return FontProperties(fname=best)


def warn_of_faults(words: Iterable[str]) -> None:
    """Warn of any of these words that a figure cannot show as the text does."""
    for word in dict.fromkeys(words):
        if _coverage(str(font_for(word).get_file()), word) < len(word):
            _warn(f"No font on this computer can set {word}, so the figures show boxes in its place.")
        elif not _SHAPES_TEXT and sum(unicodedata.bidirectional(letter) in _RIGHT_TO_LEFT for letter in word) > 1:
            _warn(f"The figures have the letters of {word} in the wrong order. Matplotlib 3.11 or later sets them.")


def _warn(message: str) -> None:
    warnings.warn(message, SolveStepsWarning, stacklevel=3)


@cache
def _own_fonts() -> list[str]:
    return [str(font_manager.findfont(FontProperties(family=[family]))) for family in _OWN_FAMILIES]


@cache
def _system_fonts() -> list[str]:
    """List the computer's fonts, the plain faces first."""

    def is_styled(path: str) -> bool:
        return any(style in path.lower() for style in ("bold", "black", "italic", "oblique", "light", "thin", "mono"))

    return sorted(font_manager.findSystemFonts(), key=lambda path: (is_styled(path), path))


@cache
def _coverage(path: str, words: str) -> int:
    """Count the characters that a font can draw as outlines."""
    try:
        font = ft2font.FT2Font(path)
    except (OSError, RuntimeError):
        return 0
    if not font.scalable:
        return 0
    return sum(font.get_char_index(ord(character)) != 0 for character in words)
