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

# Each key but `preset` is a field of `Notation`.
KEYS = Words(
    "preset",
    "deflection",
    "slope",
    "load",
    "shear",
    "moment",
    "constant|constants",
    "reaction|reactions",
    "deflection_positive",
    "load_positive",
    "moment_side",
    "shear_sign",
)
_DIRECTIONS = Words("up|upward|upwards", "down|downward|downwards")
CHOICES = {
    "reaction": Words("A_y|Ay", "R_A|RA|R"),
    "deflection_positive": _DIRECTIONS,
    "load_positive": _DIRECTIONS,
    "moment_side": Words("compression", "tension"),
}
SHEAR_SIGNS = ("dM/dx", "-dM/dx")
_RESERVED_LETTERS = ("x", "E", "I", "pi", "π")


def read_notation(node: Node, faults: ErrorCollector) -> Notation:
    """Read the name of a preset, or a mapping of settings that may start from one."""
    if not isinstance(node, Pairs):
        return _read_preset(as_text(node, "`notation`"))

    fields = Fields(node, "`notation`", KEYS, faults)
    settings: dict[str, Any] = {}  # keyword arguments of `Notation`, whose types differ
    for key in fields.keys.keys() - {"preset"}:
        with faults.at(fields.line_of(key)):
            settings[key] = _read_setting(fields.text(key), key)

    preset = Notation()
    if "preset" in fields:
        preset = _read_preset(fields.text("preset"))
    notation = replace(preset, **settings)
    _check_letters_differ(notation)
    return notation


def _read_preset(node: Text) -> Notation:
    return PRESETS[NAMES.read(node, "a notation")]


def _read_setting(node: Text, key: str) -> str:
    if key in CHOICES:
        return CHOICES[key].read(node, f"a choice for `{key}`")
    if key == "shear_sign":
        return _read_shear_sign(node)
    return _read_letter(node, key)


def _read_shear_sign(node: Text) -> str:
    sign = tidy(node.text).replace(" ", "").removeprefix("+")
    if sign not in SHEAR_SIGNS:
        raise ProblemError(f"{node} is not a sign convention for shear.", "Use `dM/dx` or `-dM/dx`.")
    return sign


def _read_letter(node: Text, key: str) -> str:
    letter = tidy(node.text)
    if key == "constant":
        letter = re.sub("_?1$", "", letter)  # C1 names the constants C1, C2, …
    if not symbol_names.SYMBOL.fullmatch(letter) or letter in _RESERVED_LETTERS or re.search(r"[\d{]", letter):
        raise ProblemError(f"{node} cannot be the letter for the {key}.", "Give one letter, such as `y` or `phi`.")
    return symbol_names.identity(letter)


def _check_letters_differ(notation: Notation) -> None:
    letters = {
        "deflection": notation.deflection,
        "slope": notation.slope,
        "load": notation.load,
        "shear": notation.shear,
        "moment": notation.moment,
        "constant": notation.constant,
    }
    in_use = list(letters.values())
    clashing = [quantity for quantity, letter in letters.items() if in_use.count(letter) > 1]
    if clashing:
        cause = f"The {clashing[0]} and the {clashing[1]} have the same letter."
        raise ProblemError(cause, "Give one of them another.")
