"""The tree of a file or a Python mapping. Every scalar stays text, so `0.1` is exact and `no` is itself.

Each node knows its line in the file, for error messages. A node that came from Python has none.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from numbers import Rational, Real
from typing import TypeAlias, assert_never

from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit, quoted


@dataclass(slots=True, eq=False)
class Text:
    """A single value or a key, as it was typed. In an f-string it is quoted, ready for a message."""

    text: str
    line: int | None = None

    def __str__(self) -> str:
        return quoted(self.text)

    def part(self, text: str) -> Text:
        """Make a node of a piece of this text, on the same line."""
        return Text(text.strip(), self.line)


@dataclass(slots=True, eq=False)
class Items:
    """A list."""

    items: list[Node]
    line: int | None = None


@dataclass(slots=True, eq=False)
class Pairs:
    """A mapping, as its keys and values in order. A key that was typed twice is here twice."""

    pairs: list[tuple[Text, Node]]
    line: int | None = None


@dataclass(slots=True, eq=False)
class Null:
    """`null`, `~` or None: as good as leaving the key out."""

    line: int | None = None


@dataclass(slots=True, eq=False)
class Broken:
    """Stands for a value whose error is already recorded."""

    line: int | None = None


Node: TypeAlias = Text | Items | Pairs | Null | Broken


def check_size(depth: int, entries: int, line: int | None = None) -> None:
    """Refuse a tree that is nested too deeply, or has too many keys and values."""
    if depth > limits.NESTING:
        raise past_limit("Lists and mappings are nested too deeply", limits.NESTING, "Check the brackets.", line)
    if entries > limits.ENTRIES:
        raise past_limit("There are too many keys and values", limits.ENTRIES, "Make the problem smaller.", line)


def from_python(source: object) -> Node:
    """Build the tree of a problem that is given as Python mappings, lists, strings and numbers."""
    entries = 0

    def build(value: object, depth: int) -> Node:
        nonlocal entries
        entries += 1
        check_size(depth, entries)
        if value is None:
            return Null()
        if isinstance(value, Mapping):
            entries += len(value)  # its keys
            return Pairs([(Text(_as_typed(key)), build(item, depth + 1)) for key, item in value.items()])
        if isinstance(value, list | tuple):
            return Items([build(item, depth + 1) for item in value])
        return Text(_as_typed(value))

    return build(source, 0)


def as_python(node: Node) -> object:
    """Turn a tree back into dicts, lists and strings."""
    match node:
        case Pairs():
            return {key.text: as_python(value) for key, value in node.pairs}
        case Items():
            return [as_python(item) for item in node.items]
        case Text():
            return node.text
        case Null() | Broken():
            return None
        case _:
            assert_never(node)


def _as_typed(value: object) -> str:
    """Write a single Python value as it would be typed in a file."""
    if isinstance(value, str | bool | Decimal):
        return str(value)
    if isinstance(value, Rational):
        return _ratio_as_typed(int(value.numerator), int(value.denominator))
    if isinstance(value, float):
        return repr(float(value))  # a subclass, such as NumPy's, has a repr of its own
    if isinstance(value, Real):
        return str(value)
    type_name = quoted(type(value).__name__)
    raise ProblemError(f"A problem cannot hold a value of type {type_name}.", "Use text, numbers, lists and mappings.")


def _ratio_as_typed(numerator: int, denominator: int) -> str:
    if max(abs(numerator), denominator) > 10**limits.DIGITS:
        raise past_limit("A number is too large", f"{limits.DIGITS} digits", "Round it, or use other units.")
    if denominator == 1:
        return str(numerator)
    return f"{numerator}/{denominator}"
