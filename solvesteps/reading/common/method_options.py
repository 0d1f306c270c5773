"""How a problem is to be solved: `method`, and the settings that beams and frames share."""

import re
from collections.abc import Mapping
from typing import TypedDict, TypeVar

from solvesteps.model.methods import METHODS_BY_KEYWORD, Method
from solvesteps.reading.document.error_collector import ErrorCollector
from solvesteps.reading.document.fields import Fields, as_text, is_empty
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy

RedundantT = TypeVar("RedundantT")

SYMMETRY = Words("auto|on|true|yes", "off|false|no|none")


def _spellings(method: Method) -> str:
    """List the ways in which a syllabus names a method, as an entry of `Words`."""
    if method is Method.AUTO:
        return method.value
    spellings: list[str] = []
    for name in (method.value, *method.synonyms):
        spellings += [name, f"{name} method", f"method of {name}"]
    return "|".join(spellings)


METHODS = Words(
    *map(_spellings, Method),
    hints={"slope deflection": "There is no slope-deflection method here. `superposition` solves by compatibility."},
)
INTEGRALS = Words("direct", "table|tables")


class MethodOptions(TypedDict, total=False):
    """Fields of a `Problem`. One that the file does not give is left out, and so keeps its default."""

    methods: tuple[Method, ...]
    integrals: str


def read_method_options(top: Fields, faults: ErrorCollector) -> MethodOptions:
    """Read `method` and `integrals`."""
    options = MethodOptions()
    with faults.at(top.line_of("method")):
        methods = [METHODS_BY_KEYWORD[METHODS.read(text, "a method")] for text in listed_texts(top, "method")]
        if methods:
            options["methods"] = tuple(dict.fromkeys(methods))
    with faults.at(top.line_of("integrals")):
        if not is_empty(top.get("integrals")):
            options["integrals"] = INTEGRALS.read(top.text("integrals"), "a way to integrate")
    return options


def listed_texts(top: Fields, key: str) -> list[Text]:
    """Return the items under a key, whether they are a list or have commas between them."""
    texts = []
    for item in top.items(key):
        node = as_text(item, f"`{key}`")
        texts += [node.part(piece) for piece in node.text.split(",") if piece.strip()]
    return texts


def look_up_redundant(node: Text, spellings: Mapping[str, RedundantT]) -> RedundantT | None:
    """Find the redundant that a text names. Spaces, underscores and braces do not count, so `R_{B}` is `RB`."""
    squeezed = {re.sub(r"[\s_]", "", spelling): redundant for spelling, redundant in spellings.items()}
    return squeezed.get(re.sub(r"[\s_{}]", "", tidy(node.text)))


def read_choice(top: Fields, key: str, choices: Words, faults: ErrorCollector) -> str:
    """Read a setting that is one of a few words. The first of them is the default."""
    if not is_empty(top.get(key)):
        with faults.at(top.line_of(key)):
            return choices.read(top.text(key), f"a choice for `{key}`")
    return choices.standard[0]
