"""The keys and words that all problem files share, each with its synonyms.

Those of beams alone are in `reading/beam/keywords.py`, and those of trusses and frames in `reading/frame/keywords.py`.
"""

import re
from collections.abc import Mapping

from solvesteps.errors import ProblemError
from solvesteps.reading.document.error_collector import did_you_mean, listed, nearest
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import folded, tidy


class Words:
    """The words that may stand in one place of a file. Letter case, hyphens and underscores do not matter.

    Each entry is a standard word and then its synonyms, with `|` between. `hints` answer the usual slips.
    """

    def __init__(self, *entries: str, hints: Mapping[str, str] | None = None) -> None:
        self.hints = dict(hints or {})
        self.standard: list[str] = []
        self._meanings: dict[str, str] = {}
        for entry in entries:
            spellings = entry.split("|")
            self.standard.append(spellings[0])
            for spelling in spellings:
                self._meanings[folded(spelling)] = spellings[0]

    @property
    def spellings(self) -> list[str]:
        """Every word and synonym, folded."""
        return list(self._meanings)

    def meaning(self, text: str) -> str | None:
        """Return the standard word that the text spells, if it spells one."""
        # Most files have the plain spelling, which needs no folding.
        return self._meanings.get(text) or self._meanings.get(folded(text).removesuffix("."))

    def nearest(self, text: str) -> str | None:
        """Return the standard word that was probably meant. A slip that has a hint of its own has none."""
        if folded(text) in self.hints:
            return None
        spelling = nearest(folded(text), self._meanings)
        return self._meanings[spelling] if spelling else None

    def hint(self, text: str) -> str:
        """Say what to write in place of a text that is none of the words."""
        if hint := self.hints.get(folded(text)):
            return hint
        return did_you_mean(self.nearest(text), f"Use {listed(self.standard)}.")

    def read(self, node: Text, what: str) -> str:
        """Return the standard word, or raise an error that says that the text is not `what`."""
        if word := self.meaning(node.text):
            return word
        raise ProblemError(f"{node} is not {what}.", self.hint(node.text), node.line)


# The top level of a file.
SHARED_KEYS = (
    "title",
    "statement",
    "supports|support",
    "loads|load",
    "find",
    "method|methods",
    "assume|assumptions",
    "values",
    "units",
    "symbols",
    "notation",
    "marks",
    "vary",
    "require",
    "redundants|redundant",
    "integrals",
)
ASSIGNMENT_KEY_HINTS = dict.fromkeys(
    ("course", "instructor", "date"), "It belongs to an assignment, which lists its `problems`."
)
# A beam's, which are also those of a problem whose kind is not yet known.
PROBLEM_KEYS = Words(
    "beam",
    *SHARED_KEYS,
    "points",
    "coordinates",
    "solve_for",
    "stations",
    "symmetry",
    "roots",
    hints={
        **dict.fromkeys(("length", "e", "i", "ei", "section", "hinges", "segments"), "Indent it under `beam`."),
        **dict.fromkeys(("truss", "frame"), "A problem has only one of `beam`, `truss` and `frame`."),
        **ASSIGNMENT_KEY_HINTS,
    },
)
UNITS_KEYS = Words("length", "force", "deflection", "slope|angle|rotation", "stress|modulus", "size|section")

# Entries from which beams and frames build their own `Words`.
NAME = "name|label"
TYPE = "type|kind"
SHAPE = "shape|type"
AT = "at|position|location|x"
VALUE = "value|magnitude"
INTENSITY_VALUE = VALUE + "|intensity"
DIRECTION = "direction|dir|sense"

YOUNGS_MODULUS = "E|modulus|elastic modulus|young's modulus|youngs modulus|modulus of elasticity"
SECOND_MOMENT = "I|inertia|moment of inertia|second moment of area"
FLEXURAL_RIGIDITY = "EI|rigidity|flexural rigidity"

PIN = "pin|pinned|hinged|simple|pin support|pinned support|pinned end|simple support"
ROLLER = "roller|rocker|roller support"
FIXED = "fixed|clamped|clamp|built-in|builtin|encastre|encastré|wall|fixed support|fixed end|clamped end|built-in end"

POINT_LOAD = "point|force|point load|point force|concentrated|concentrated load|concentrated force"
COUPLE = "moment|couple|point moment|concentrated moment"
DISTRIBUTED_LOAD = "distributed|distributed load|line load"
UNIFORM_LOAD = "uniform|udl|uniform load|uniformly distributed"
LINEAR_LOAD = "linear|triangular|trapezoidal|triangular load|trapezoidal load|uvl|triangle|trapezoid"
DISTRIBUTED_LOAD_HINTS = {"at": "Give its extent with `from` and `to`."}

# The keys that decide which other keys a load or a section may have.
KIND_KEYS = {"type": Words(TYPE), "shape": Words(SHAPE)}

# Pairs of directions. The first of each pair is the positive one.
UP = "up|upward|upwards|↑"
DOWN = "down|downward|downwards|↓"
VERTICAL = Words(UP, DOWN)
TURNING = Words(
    "ccw|counterclockwise|counter-clockwise|anticlockwise|anti-clockwise|acw|↺|⟲|↶",
    "cw|clockwise|↻|⟳|↷",
)
BENDING = Words("sagging", "hogging")

_ARROW = "[↑↓←→↺⟲↶↻⟳↷]"
_LEADING_ARROW = re.compile(rf"^({_ARROW}) ?(.+)")
_LAST_WORD = re.compile(rf"(?:[ ,(](?P<word>(?:counter |anti )?[a-z-]{{2,}})\)?|(?P<arrow>{_ARROW}))$", re.I)
_LONGEST_DIRECTION = 40  # characters; only the end of a long quantity is searched


def sign_of(word: str, directions: Words) -> int:
    """Return +1 for the first of a pair of directions, and −1 for the second."""
    return 1 if word == directions.standard[0] else -1


def split_word(node: Text, directions: Words) -> tuple[Text, str | None]:
    """Split a quantity from the direction that follows it, if one does. An arrow may also stand before it."""
    text = _LEADING_ARROW.sub(r"\2 \1", tidy(node.text))
    match = _LAST_WORD.search(text[-_LONGEST_DIRECTION:])
    if match is None:
        return node, None
    direction = directions.meaning(match["word"] or match["arrow"])
    if direction is None:
        return node, None
    quantity = text.removesuffix(match[0]).rstrip(" ,")
    return node.part(quantity), direction


def split_direction(node: Text, directions: Words) -> tuple[Text, int]:
    """Split `5 mm down` into `5 mm` and −1. The sign is 0 where no direction follows the quantity."""
    quantity, direction = split_word(node, directions)
    if direction is None:
        return quantity, 0
    return quantity, sign_of(direction, directions)
