"""Characters that Typst's own fonts lack, and would leave blank without a word."""

import re

# Latin, Greek, Cyrillic, punctuation, scripts, currency, letter-like signs, arrows and mathematics.
BUILT_IN = re.compile("[\u0000-\u04ff\u1e00-\u20bf\u2100-\u22ff\u27e8\u27e9]")


def unusual_characters(text: str) -> set[str]:
    """Find the characters of a text that Typst's own fonts do not cover."""
    return set(BUILT_IN.sub("", text))


def without_a_font(characters: set[str]) -> str:
    """Return those of the characters that none of the system's fonts has."""
    if not characters:
        return ""
    from matplotlib import font_manager, ft2font

    missing = characters
    for path in font_manager.findSystemFonts():
        try:
            font = ft2font.FT2Font(path)
        except (OSError, RuntimeError):
            continue
        missing = {character for character in missing if not font.get_char_index(ord(character))}
        if not missing:
            break
    return "".join(sorted(missing))
