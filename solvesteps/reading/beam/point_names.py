"""The names of points and supports: where each is defined, and how to find them in a position."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from string import ascii_uppercase

from solvesteps.errors import ProblemError
from solvesteps.reading.beam.raw_beam import RawBeam
from solvesteps.reading.common.raw_problem import as_name
from solvesteps.reading.document.error_collector import on_line
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy

LANDMARKS = {
    **dict.fromkeys(("midspan", "mid-span", "mid span", "midpoint", "middle", "centre", "center"), "middle"),
    **dict.fromkeys(("left end", "start"), "left"),
    **dict.fromkeys(("right end", "end"), "right"),
    **dict.fromkeys(("free end", "tip"), "free"),
}
_LANDMARK = "(?ai:" + "|".join(LANDMARKS) + ")"


@dataclass(frozen=True)
class PointDefinition:
    name: Text
    at: Text


class NameTable:
    """Names are looked up by their tidied spelling, and shown as they were typed."""

    def __init__(self, outline: RawBeam) -> None:
        self.definitions = {tidy(name.text): PointDefinition(name, at) for name, at in outline.points}
        self.complete = outline.lost.isdisjoint(("points", "supports"))
        self.supports: dict[Fields, str] = {}
        for support in outline.supports:
            complete, self.complete = self.complete, False
            with outline.faults.at(support.line_of("name")):
                self._add_support(support)
                self.complete = complete
        # A support that stands at a named point, and has no name of its own, goes by the point's.
        for support in outline.supports:
            key = next((tidy(at.text) for at in support.texts("at")), "")
            if "name" not in support and key in self.definitions and key not in self.supports.values():
                self.supports[support] = key
        self.defined_by = {each.at: key for key, each in self.definitions.items()}
        self._pattern: re.Pattern[str] | None = None

    def _add_support(self, support: Fields) -> None:
        if "name" not in support:
            return
        name = as_name(support.need("name"), "`name`")
        key = tidy(name.text)
        for other, other_key in self.supports.items():
            if key == other_key:
                raise ProblemError(f"Another support{on_line(other.line)} is also named {name}.", "Rename one.")
        if key not in self.definitions:
            self.definitions[key] = PointDefinition(name, support.text("at", "Add its position, such as `at: 0`."))
        self.supports[support] = key

    def find(self, text: str, start: int, but: str = "") -> str | None:
        """The name that begins here. One that begins with a digit counts only as a whole position, so not here."""
        if not text[start].isalpha():
            return None
        if self._pattern is None:
            keys = sorted(self.definitions, key=len, reverse=True)
            self._pattern = re.compile(rf"(?:{'|'.join([*map(re.escape, keys), _LANDMARK])})(?![\w'])")
        found = self._pattern.match(text, start)
        return found[0] if found and found[0] != but else None

    def free_letters(self, symbols: Iterable[str]) -> Iterator[str]:
        taken = {*self.definitions, *symbols}
        names = (letter + (str(turn) if turn else "") for turn in count() for letter in ascii_uppercase)
        return (name for name in names if name not in taken)

    def give(self, support: Fields, name: str, at: Text) -> None:
        self.supports[support] = name
        self.definitions[name] = PointDefinition(at.part(name), at)
        self._pattern = None
