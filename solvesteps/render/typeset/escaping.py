"""Text that stays text, in each format."""

import re
import unicodedata

from solvesteps.render.typeset.symbol_letters import GREEK_NAMES, LOOKALIKES

LONGEST_WORD = 24  # characters
_FIXED_SPACES = "\u00a0\u2009\u202f"  # no-break, thin and narrow no-break
_ZERO_WIDTH_SPACE = "\u200b"
_RAISED_GLYPHS = "ªº™"  # Unicode calls these superscripts, but fonts have them as they are
_SCRIPT_COMMANDS = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}

_LATEX_TEXT = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}", "`": r"\textasciigrave{}",
    "[": "{[}", "]": "{]}", "*": "{*}", "\u00a0": "~", "\u2009": r"\,", "\u202f": r"\,", "′": "$'$", "″": "$''$",
}  # fmt: skip
_LATEX_MATHS = {letter: "\\" + name for letter, name in GREEK_NAMES.items()} | {
    "−": "-", "≤": r"\le", "≥": r"\ge", "≈": r"\approx", "≠": r"\ne", "∞": r"\infty", "√": r"\surd", "∑": r"\sum",
    "∫": r"\int", "∂": r"\partial", "⟨": r"\langle", "⟩": r"\rangle", "⋅": r"\cdot", "⇒": r"\Rightarrow",
}  # fmt: skip

_FIRST_OF_LIGATURE = re.compile(r"([-',])(?=\1)")  # TeX would join --, '' and ,,
_MARKDOWN_MARKUP = re.compile(r"([\\`*_\[\]<>#|$~&^@{}])")
_MARKDOWN_BLOCK_START = re.compile(r"^(\d*)([-+=:%]|(?<=\d)[.)](?= |$))", re.MULTILINE)


def latex_text(text: str) -> str:
    """Escape text for LaTeX. A word longer than a line may break anywhere."""
    return " ".join(_latex_word(word) for word in _printable(text).split(" "))


def breakable(text: str) -> str:
    """Let very long words break anywhere, since Typst would let them run off the page."""
    words = []
    for word in _printable(text).split(" "):
        if len(word) > 2 * LONGEST_WORD:
            word = _ZERO_WIDTH_SPACE.join(word)
        words.append(word)
    return " ".join(words)


def markdown_text(text: str) -> str:
    """Escape whatever Markdown would take for markup inside a line."""
    return _MARKDOWN_MARKUP.sub(r"\\\1", _printable(text))


def markdown_line(line: str) -> str:
    """Escape the start of each line that would otherwise begin a list, a rule or a definition."""
    return _MARKDOWN_BLOCK_START.sub(r"\1\\\2", line)


def _printable(text: str) -> str:
    composed = unicodedata.normalize("NFC", text)
    return "".join(character for character in composed if character.isprintable() or character in _FIXED_SPACES)


def _latex_word(word: str) -> str:
    separator = r"\allowbreak{}" if len(word) > LONGEST_WORD else ""
    escaped = separator.join(map(_latex_character, word))
    without_ligatures = _FIRST_OF_LIGATURE.sub(r"\1{}", escaped)
    return without_ligatures.replace("$'{}'$", "$''$")  # a double prime is meant to be joined


def _latex_character(character: str) -> str:
    if character in _LATEX_MATHS:
        return f"${_LATEX_MATHS[character]}$"
    style, _, code_points = unicodedata.decomposition(character).partition(" ")
    is_one_character = " " not in code_points
    if style in _SCRIPT_COMMANDS and is_one_character and character not in _RAISED_GLYPHS:
        on_the_line = chr(int(code_points, 16))
        return f"{_SCRIPT_COMMANDS[style]}{{{_latex_character(on_the_line)}}}"
    if character in _LATEX_TEXT:
        return _LATEX_TEXT[character]
    return LOOKALIKES.get(character, character)
