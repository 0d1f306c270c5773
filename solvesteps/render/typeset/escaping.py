"""Text that stays text, in each format."""

import re
import unicodedata

from solvesteps.render.typeset.symbol_letters import GREEK_NAMES, LOOKALIKES

_LATEX = {c: "\\" + c for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}", "`": r"\textasciigrave{}",
    "[": "{[}", "]": "{]}", "*": "{*}", "\u00a0": "~", "\u2009": r"\,", "\u202f": r"\,", "′": "$'$", "″": "$''$",
}  # fmt: skip
_MATHS = {letter: "\\" + name for letter, name in GREEK_NAMES.items()} | {
    "−": "-", "≤": r"\le", "≥": r"\ge", "≈": r"\approx", "≠": r"\ne", "∞": r"\infty", "√": r"\surd", "∑": r"\sum",
    "∫": r"\int", "∂": r"\partial", "⟨": r"\langle", "⟩": r"\rangle", "⋅": r"\cdot", "⇒": r"\Rightarrow",
}  # fmt: skip
LONGEST_WORD = 24


def _latex_character(character: str) -> str:
    if character in _MATHS:
        return f"${_MATHS[character]}$"
    style, _, code = unicodedata.decomposition(character).partition(" ")
    if style in ("<super>", "<sub>") and " " not in code and character not in "ªº™":
        return rf"\text{style[1:-1]}script{{{_latex_character(chr(int(code, 16)))}}}"
    return _LATEX.get(character) or LOOKALIKES.get(character, character)


def _printable(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFC", text) if c.isprintable() or c in "\u00a0\u2009\u202f")


def latex_text(text: str) -> str:
    """Pairs that TeX would join (--, '', ,,) are kept apart, and a word longer than a line may break."""
    words = []
    for word in _printable(text).split(" "):
        joint = r"\allowbreak{}" if len(word) > LONGEST_WORD else ""
        words.append(
            re.sub(r"([-',])(?=\1)", r"\1{}", joint.join(map(_latex_character, word))).replace("$'{}'$", "$''$")
        )
    return " ".join(words)


def breakable(text: str) -> str:
    """For Typst, which would let a word longer than a line run off the page."""
    return " ".join(
        "\u200b".join(word) if len(word) > 2 * LONGEST_WORD else word for word in _printable(text).split(" ")
    )


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>#|$~&^@{}])", r"\\\1", _printable(text))


def markdown_line(line: str) -> str:
    """A paragraph must not begin as a list, a rule or a definition does."""
    return re.sub(r"^(\d*)([-+=:%]|(?<=\d)[.)](?= |$))", r"\1\\\2", line)
