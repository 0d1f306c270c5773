"""`notation`: a book's preset, or a mapping of separate settings."""

import re
from dataclasses import replace
from typing import Any

from solvesteps.errors import ProblemError
from solvesteps.model.notation import PRESETS, Notation
from solvesteps.reading.document.error_collector import ErrorCollector
from solvesteps.reading.document.fields import Fields, as_text
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Node, Pairs, Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.quantities import symbol_names

NAMES = Words(*PRESETS)
LETTERS = ("deflection", "slope", "load", "shear", "moment", "constant")
_DIRECTIONS = Words("up|upward|upwards", "down|downward|downwards")
CHOICES = {
    "reaction": Words("A_y|Ay", "R_A|RA|R"),
    "deflection_positive": _DIRECTIONS,
    "load_positive": _DIRECTIONS,
    "moment_side": Words("compression", "tension"),
}
SHEAR_SIGNS = ("dM/dx", "-dM/dx")
KEYS = Words("preset", *LETTERS[:-1], "constant|constants", "reaction|reactions", *list(CHOICES)[1:], "shear_sign")


def _letter(node: Text, key: str) -> str:
    text = tidy(node.text)
    text = re.sub("_?1$", "", text) if key == "constant" else text
    if not symbol_names.SYMBOL.fullmatch(text) or text in ("x", "E", "I", "pi", "π") or re.search(r"[\d{]", text):
        raise ProblemError(f"{node} cannot be the letter for the {key}.", "Give one letter, such as `y` or `phi`.")
    return symbol_names.identity(text)


def _setting(node: Text, key: str) -> str:
    if key in CHOICES:
        return CHOICES[key].read(node, f"a choice for `{key}`")
    if key != "shear_sign":
        return _letter(node, key)
    if (text := tidy(node.text).replace(" ", "").removeprefix("+")) not in SHEAR_SIGNS:
        raise ProblemError(f"{node} is not a sign of shear.", "Use `dM/dx` or `-dM/dx`.")
    return text


def read_notation(node: Node, faults: ErrorCollector) -> Notation:
    if not isinstance(node, Pairs):
        return PRESETS[NAMES.read(as_text(node, "`notation`"), "a notation")]
    fields = Fields(node, "`notation`", KEYS, faults)
    settings: dict[str, Any] = {}
    for key in fields.keys.keys() - {"preset"}:
        with faults.at(fields.line_of(key)):
            settings[key] = _setting(fields.text(key), key)
    notation = replace(read_notation(fields.text("preset"), faults) if "preset" in fields else Notation(), **settings)
    used = [getattr(notation, key) for key in LETTERS]
    if twice := [key for key, letter in zip(LETTERS, used, strict=True) if used.count(letter) > 1]:
        raise ProblemError(f"The {twice[0]} and the {twice[1]} have the same letter.", "Give one of them another.")
    return notation
