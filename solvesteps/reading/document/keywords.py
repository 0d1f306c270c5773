"""The keys and words of a problem file, each with its synonyms."""

import re
from collections.abc import Mapping

from solvesteps.errors import ProblemError
from solvesteps.model import sections
from solvesteps.model.methods import Method
from solvesteps.reading.document.error_collector import did_you_mean, listed, nearest
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import folded, tidy


class Words:
    """Each entry is a standard word and then its synonyms, with `|` between. `hints` answer the usual slips."""

    def __init__(self, *entries: str, hints: Mapping[str, str] | None = None) -> None:
        self.standard = [entry.split("|")[0] for entry in entries]
        self.entries, self.hints = entries, dict(hints or {})
        self._meanings = {folded(word): entry.split("|")[0] for entry in entries for word in entry.split("|")}

    def meaning(self, text: str) -> str | None:
        return self._meanings.get(text) or self._meanings.get(folded(text).removesuffix("."))

    def nearest(self, text: str) -> str | None:
        near = None if folded(text) in self.hints else nearest(folded(text), self._meanings)
        return near and self._meanings[near]

    def hint(self, text: str) -> str:
        return self.hints.get(folded(text)) or did_you_mean(self.nearest(text), f"Use {listed(self.standard)}.")

    def read(self, node: Text, what: str) -> str:
        if word := self.meaning(node.text):
            return word
        raise ProblemError(f"{node} is not {what}.", self.hint(node.text), node.line)


RIGIDITY_WORDS = (
    "E|modulus|elastic modulus|young's modulus|youngs modulus|modulus of elasticity",
    "I|inertia|moment of inertia|second moment of area",
    "EI|rigidity|flexural rigidity",
    "section|cross section",
)
AT = "at|position|location|x"
VALUE = "value|magnitude"
DIRECTION = "direction|dir|sense"
TYPE = "type|kind"

SHARED_KEYS = (
    *("title", "statement", "supports|support", "loads|load", "find", "method|methods", "assume|assumptions"),
    *("values", "units", "symbols", "notation", "marks", "vary", "require", "redundants|redundant", "integrals"),
)
OF_AN_ASSIGNMENT = dict.fromkeys(
    ("course", "instructor", "date"), "It belongs to an assignment, which lists its `problems`."
)
PROBLEM_KEYS = Words(
    *("beam", *SHARED_KEYS, "points", "coordinates", "solve_for", "stations"),
    hints=dict.fromkeys(("length", "e", "i", "ei", "section", "hinges", "segments"), "Indent it under `beam`.")
    | dict.fromkeys(("truss", "frame"), "A problem has only one of `beam`, `truss` and `frame`.")
    | OF_AN_ASSIGNMENT,
)
BEAM_KEYS = Words(
    "length|span|L",
    *RIGIDITY_WORDS,
    "hinges|hinge",
    "segments",
    hints=dict.fromkeys(("supports", "loads", "points", "find", "units"), "Move it to the left margin."),
)
SEGMENT_KEYS = Words("from", "to", *RIGIDITY_WORDS)
COORDINATE_KEYS = Words("from", "to", "origin")
SOLVE_FOR_KEYS = Words("symbol|unknown", "such_that|so that|condition")
UNITS_KEYS = Words("length", "force", "deflection")
SUPPORT_KEYS = Words("name|label", TYPE, AT, "k|stiffness", "k_rotation|k rot|rotational stiffness", "settlement")

SUPPORT_TYPES = Words(
    "pin|pinned|hinged|simple|pin support|pinned support|pinned end|simple support",
    "roller|rocker|roller support",
    "fixed|clamped|clamp|built-in|builtin|encastre|encastré|wall|fixed support|fixed end|clamped end|built-in end",
    "guided|guide|slider",
    "spring|elastic",
    hints={
        "hinge": "Write `pin` for a support, or list a joint in the beam under `beam: hinges`.",
        "free": "A free end needs no support: leave it out.",
    },
)
LOAD_TYPES = Words(
    "point|force|point load|point force|concentrated|concentrated load|concentrated force",
    "moment|couple|point moment|concentrated moment",
    "distributed|distributed load|line load",
    "uniform|udl|uniform load|uniformly distributed",
    "linear|triangular|trapezoidal|triangular load|trapezoidal load|uvl|triangle|trapezoid",
)
_SPREAD_KEYS = Words(
    *(TYPE, "from", "to", VALUE + "|intensity", "start", "end", DIRECTION),
    hints={"at": "Give its stretch with `from` and `to`."},
)
LOAD_KEYS = {
    "point": Words(TYPE, AT, VALUE, DIRECTION),
    "moment": Words(TYPE, AT, VALUE, DIRECTION, "side"),
} | dict.fromkeys(("distributed", "uniform", "linear"), _SPREAD_KEYS)

SHAPES = Words(*("|".join((shape, *section.synonyms)) for shape, section in sections.SHAPES.items()))
_SHAPE = "shape|type"
KIND_KEYS = {"type": Words(TYPE), "shape": Words(_SHAPE)}
SECTION_KEYS = {
    shape: Words(_SHAPE, *("|".join((size.key, *size.synonyms)) for size in section.measured_by))
    for shape, section in sections.SHAPES.items()
}

VERTICAL = Words("up|upward|upwards|↑", "down|downward|downwards|↓")
TURNING = Words(
    "ccw|counterclockwise|counter-clockwise|anticlockwise|anti-clockwise|acw|↺|⟲|↶",
    "cw|clockwise|↻|⟳|↷",
)
BENDING = Words("sagging", "hogging")
SIDES = Words("right", "left")


def _as_named(method: Method) -> str:
    """With the ways that a syllabus names a method."""
    if method is Method.AUTO:
        return method.value
    forms = ("{}", "{} method", "method of {}")
    return "|".join(form.format(word) for word in (method, *method.synonyms) for form in forms)


METHODS = Words(
    *map(_as_named, Method),
    hints={"slope deflection": "There is no slope-deflection method here. `superposition` solves by compatibility."},
)

_LAST_WORD = re.compile(r"(?:[ ,(]((?:counter |anti )?[a-z-]{2,})\)?|([↑↓←→↺⟲↶↻⟳↷]))$", re.I)


def sign_of(word: str, directions: Words) -> int:
    """The first of a pair of directions is the positive one."""
    return 1 if word == directions.standard[0] else -1


def split_word(node: Text, directions: Words) -> tuple[Text, str | None]:
    """A quantity, and the direction that follows it if one does."""
    text = re.sub(r"^([↑↓←→↺⟲↶↻⟳↷]) ?(.+)", r"\2 \1", tidy(node.text))
    found = _LAST_WORD.search(text[-40:])
    word = found and directions.meaning(found[1] or found[2])
    return (node.part(text[: -len(found[0])].rstrip(" ,")), word) if found and word else (node, None)


def split_direction(node: Text, directions: Words) -> tuple[Text, int]:
    """`5 mm down` as `5 mm` and −1. The sign is 0 where no direction follows the quantity."""
    text, word = split_word(node, directions)
    return text, sign_of(word, directions) if word else 0
