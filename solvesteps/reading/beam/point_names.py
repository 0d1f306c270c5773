"""The names of points and supports: where each is defined, and how to find them in a position."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from string import ascii_uppercase
from typing import Literal

from solvesteps.errors import ProblemError
from solvesteps.reading.common.raw_problem import as_name
from solvesteps.reading.document.error_collector import ErrorCollector, on_line
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy

# The names that every beam has, and the point that each means.
BUILT_IN_NAMES: dict[str, Literal["middle", "left", "right", "free"]] = {
    "midspan": "middle",
    "mid-span": "middle",
    "mid span": "middle",
    "midpoint": "middle",
    "middle": "middle",
    "centre": "middle",
    "center": "middle",
    "left end": "left",
    "start": "left",
    "right end": "right",
    "end": "right",
    "free end": "free",
    "tip": "free",
}
_BUILT_IN_NAME = "(?ai:" + "|".join(BUILT_IN_NAMES) + ")"
_MAYBE_LABELLED = re.compile("(?:the )?(?:(?:point|support|node|joint|hinge) )?(?P<name>.+)", re.I)


@dataclass(frozen=True)
class PointDefinition:
    """A name and its position, both as they were typed."""

    name: Text
    at: Text


class NameTable:
    """The named points and supports. A name is looked up by its key, its tidied spelling, and shown as it was typed."""

    def __init__(
        self, points: Iterable[tuple[Text, Text]], supports: Sequence[Fields], faults: ErrorCollector, *, complete: bool
    ) -> None:
        self.definitions = {tidy(name.text): PointDefinition(name, at) for name, at in points}
        self.key_of_support: dict[Fields, str] = {}
        # If some point or support has an error, a name that is missing may be that one's, and is not reported.
        self.complete = complete
        self._pattern: re.Pattern[str] | None = None

        for support in supports:
            if "name" in support:
                with faults.at(support.line_of("name")):
                    self._add_named_support(support)
                if support not in self.key_of_support:
                    self.complete = False
        for support in supports:
            if "name" not in support:
                self._borrow_name_of_point(support)
        self.key_defined_by = {definition.at: key for key, definition in self.definitions.items()}

    def _add_named_support(self, support: Fields) -> None:
        name = as_name(support.require("name"), "`name`")
        key = tidy(name.text)
        for other, other_key in self.key_of_support.items():
            if key == other_key:
                raise ProblemError(f"Another support{on_line(other.line)} is also named {name}.", "Rename one.")
        if key not in self.definitions:
            self.definitions[key] = PointDefinition(name, support.text("at", "Add its position, such as `at: 0`."))
        self.key_of_support[support] = key

    def _borrow_name_of_point(self, support: Fields) -> None:
        """Let a support that stands at a named point go by that point's name."""
        for at in support.texts("at"):
            key = tidy(at.text)
            if key in self.definitions and key not in self.key_of_support.values():
                self.key_of_support[support] = key

    def name_support(self, support: Fields, name: str, at: Text) -> None:
        """Give a name to a support that has none."""
        self.key_of_support[support] = name
        self.definitions[name] = PointDefinition(at.part(name), at)
        self._pattern = None

    def definition_of(self, support: Fields) -> PointDefinition | None:
        """Return the point whose name the support has, if it has one."""
        if support not in self.key_of_support:
            return None
        return self.definitions[self.key_of_support[support]]

    def key_of(self, text: str) -> str | None:
        """Return the name that the whole text is, alone or after a word such as `point`."""
        if text in self.definitions:
            return text
        match = _MAYBE_LABELLED.fullmatch(text)
        if match and match["name"] in self.definitions:
            return match["name"]
        return None

    def find(self, text: str, start: int, except_for: str = "") -> str | None:
        """Return the name that begins at `start`. One that begins with a digit counts only as a whole position."""
        if not text[start].isalpha():
            return None
        if self._pattern is None:
            longest_first = sorted(self.definitions, key=len, reverse=True)
            any_name = "|".join([*map(re.escape, longest_first), _BUILT_IN_NAME])
            self._pattern = re.compile(rf"(?:{any_name})(?![\w'])")
        match = self._pattern.match(text, start)
        if match is None or match[0] == except_for:
            return None
        return match[0]

    def free_letters(self, symbols: Iterable[str]) -> Iterator[str]:
        """Yield A to Z, then A1 to Z1 and so on, without the names and the symbols that are taken."""
        taken = {*self.definitions, *symbols}
        for number in count():
            for letter in ascii_uppercase:
                name = f"{letter}{number}" if number else letter
                if name not in taken:
                    yield name
