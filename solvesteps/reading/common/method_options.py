"""How a problem is to be solved: `method`, and the settings that some methods have."""

import re
from typing import Any

from solvesteps.errors import ProblemError
from solvesteps.model.beam import Support
from solvesteps.model.methods import METHODS_BY_KEYWORD
from solvesteps.reading.document import keywords
from solvesteps.reading.document.error_collector import ErrorCollector, listed
from solvesteps.reading.document.fields import Fields, as_text, is_empty
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy

STATIONS = range(2, 201)
INTEGRALS = keywords.Words("direct", "table|tables")


def listed_texts(top: Fields, key: str) -> list[Text]:
    texts = (as_text(item, f"`{key}`") for item in top.items(key))
    return [text.part(piece) for text in texts for piece in text.text.split(",") if piece.strip()]


def _redundant(node: Text, supports: tuple[Support, ...]) -> tuple[str, bool]:
    """`B`, `B_y`, `R_B` or `reaction at B` is a force; `M_A` or `reaction moment at A` is a couple."""
    spellings: dict[str, tuple[str, bool]] = {}
    for each in supports:
        couples = (f"M{each.name}", f"reactionmomentat{each.name}", f"momentat{each.name}", each.name)
        forces = (f"{each.name}y", f"R{each.name}", f"reactionat{each.name}", each.name)
        spellings |= dict.fromkeys(couples if each.resists_moment else (), (each.name, True))
        spellings |= dict.fromkeys(forces if each.resists_force else (), (each.name, False))
    squeezed = {re.sub(r"[\s_]", "", text): meaning for text, meaning in spellings.items()}
    if found := squeezed.get(re.sub(r"[\s_{}]", "", tidy(node.text))):
        return found
    names = (f"reaction {'moment ' * couple}at {name}" for name, couple in dict.fromkeys(spellings.values()))
    raise ProblemError(f"{node} is not one of the reactions.", f"Use {listed(names)}.", node.line)


def read_approach(top: Fields, faults: ErrorCollector) -> dict[str, Any]:
    """Fields of `Stated`."""
    found: dict[str, Any] = {}
    with faults.at(top.line_of("method")):
        if methods := list(
            dict.fromkeys(keywords.METHODS.read(text, "a method") for text in listed_texts(top, "method"))
        ):
            found["methods"] = tuple(METHODS_BY_KEYWORD[keyword] for keyword in methods)
    with faults.at(top.line_of("integrals")):
        if not is_empty(top.get("integrals")):
            found["integrals"] = INTEGRALS.read(top.text("integrals"), "a way to integrate")
    return found


def read_beam_approach(top: Fields, supports: tuple[Support, ...], faults: ErrorCollector) -> dict[str, Any]:
    """Fields of a `Problem`."""
    found: dict[str, Any] = {}
    with faults.at(top.line_of("redundants")):
        texts = listed_texts(top, "redundants") if supports else []
        found["redundants"] = tuple(dict.fromkeys(_redundant(text, supports) for text in texts))
    with faults.at(top.line_of("stations")):
        if not is_empty(top.get("stations")):
            node = top.text("stations")
            if not re.fullmatch("[0-9]{1,3}", node.text) or int(node.text) not in STATIONS:
                raise ProblemError(f"There cannot be {node} stations.", f"Ask for {STATIONS[0]} to {STATIONS[-1]}.")
            found["stations"] = int(node.text)
    return found
