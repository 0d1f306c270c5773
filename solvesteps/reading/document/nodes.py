"""The tree of a file or a Python mapping. Every scalar stays text, so `0.1` is exact and `no` is itself."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from numbers import Rational, Real
from typing import TypeAlias

from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit, quoted


@dataclass(slots=True, eq=False)
class Text:
    text: str
    line: int | None = None

    def __str__(self) -> str:
        return quoted(self.text)

    def part(self, text: str) -> Text:
        return Text(text.strip(), self.line)


@dataclass(slots=True, eq=False)
class Items:
    items: list[Node]
    line: int | None = None


@dataclass(slots=True, eq=False)
class Pairs:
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
    if depth > limits.NESTING:
        raise past_limit("Lists and mappings are nested too deeply", limits.NESTING, "Check the brackets.", line)
    if entries > limits.ENTRIES:
        raise past_limit("There are too many keys and values", limits.ENTRIES, "Make the problem smaller.", line)


def from_python(source: object) -> Node:
    entries = 0

    def node(value: object, depth: int) -> Node:
        nonlocal entries
        entries += 1
        check_size(depth, entries)
        if value is None:
            return Null()
        if isinstance(value, Mapping):
            entries += len(value)
            return Pairs([(Text(_scalar(key)), node(item, depth + 1)) for key, item in value.items()])
        if isinstance(value, list | tuple):
            return Items([node(item, depth + 1) for item in value])
        return Text(_scalar(value))

    return node(source, 0)


def as_python(node: Node) -> object:
    if isinstance(node, Pairs):
        return {key.text: as_python(value) for key, value in node.pairs}
    if isinstance(node, Items):
        return [as_python(item) for item in node.items]
    return node.text if isinstance(node, Text) else None


def _scalar(value: object) -> str:
    if isinstance(value, str | bool | Decimal):
        return str(value)
    if isinstance(value, Rational):
        top, bottom = int(value.numerator), int(value.denominator)
        if max(abs(top), bottom) > 10**limits.DIGITS:
            raise past_limit("A number is too large", f"{limits.DIGITS} digits", "Round it, or use other units.")
        return str(top) if bottom == 1 else f"{top}/{bottom}"
    if isinstance(value, Real):
        return repr(float(value)) if isinstance(value, float) else str(value)
    kind = quoted(type(value).__name__)
    raise ProblemError(f"A problem cannot hold a value of type {kind}.", "Use text, numbers, lists and mappings.")
