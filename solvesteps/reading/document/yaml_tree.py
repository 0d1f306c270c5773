"""Builds the node tree from YAML's events. No recursion and no constructors, so no file can exhaust or run anything."""

import re
from dataclasses import dataclass, field
from typing import Any

import yaml

from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import ErrorCollector, past_limit, quoted
from solvesteps.reading.document.nodes import Broken, Items, Node, Null, Pairs, Text, check_size
from solvesteps.reading.document.text_encoding import with_plain_layout

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "map", "seq"))}
_NULLS = ("~", "null", "Null", "NULL")
_NUMBER_SIGN = re.compile(r"\s+(#[^\s#].*|# \d+\s*)")
_POUNDS = re.compile(r"\s+(#(?:[-/·*](?:ft|in)\b.*)?)\s*")
_PROSE = ("title", "statement", "course", "instructor", "date", "instructions")
_PLAIN_NUMBER = re.compile(r"-?[0-9.]+")
_DECIMAL_COMMA = re.compile(r"^[^#\n\[{]*: *-?\d+,\d", re.M)
_HINTS = (
    (r"^\s*(//|/\*)", "Begin a comment with `#`."),
    (r"^[\s-]*\w+:[^\s]|[{,]\s*\w+:[^\s]", "Put a space after the colon."),
    (r"^[\s-]*\w+: +[^\s\"'{\[][^#]*: |^[\s-]*\w+: +[*&%@`|>]", "Put the value in quotes."),
    (r"\"[^\"]*\\", "Put text that has a backslash in single quotes."),
    (r"\{[^}]*$|\[[^\]]*$", "Close the bracket."),
    (r"^[\s-]*\w+: +[\"']", "Put the whole value in one pair of quotes."),
    (r"^\s*-[^\s-]", "Put a space after the dash."),
    (r"^\s*\w+\s*(=|\s[^:]*$|$)", "Write it as `key: value`."),
)


def parse_yaml(text: str, faults: ErrorCollector) -> Node:
    """Where tabs and spaces are mixed, a tab is as wide as it must be for the file to parse."""
    failures = []
    for width in (2, 4, 8) if "\t" in text else (2,):
        builder = _Builder(with_plain_layout(text, width))
        try:
            root = builder.build()
        except yaml.YAMLError as error:
            failures.append(_syntax_error(error, builder.lines))
            continue
        for found in builder.errors:
            faults.record(found, None)
        return root
    raise max(failures, key=lambda failure: failure.line or 0)


def _syntax_error(error: yaml.YAMLError, lines: list[str]) -> ProblemError:
    marks = [mark for name in ("problem_mark", "context_mark") if (mark := getattr(error, name, None))]
    rows = [min(mark.line, len(lines) - 1) for mark in marks] or [0]
    opened = rows[1:] if "block" not in (getattr(error, "context", None) or "block") else []
    row, hint = rows[0], "Check its indentation, brackets and quotes, and those of the line before."
    comments = [above for above in range(max(row - 1, 0), row + 1) if lines[above].lstrip().startswith("/")]
    for suspect in (*comments, *opened, row, max(row - 1, 0)):
        if known := next((known for pattern, known in _HINTS if re.search(pattern, lines[suspect][:300])), None):
            row, hint = suspect, known
            break
    reason = getattr(error, "problem", None) or "a character is not allowed"
    if "nesting" in reason:  # libyaml looks ahead, and may meet its own limit first
        check_size(limits.NESTING + 1, 0, row + 1)
    return ProblemError(f"{quoted(lines[row])} is not valid YAML ({reason}).", hint, row + 1)


@dataclass(slots=True)
class _Open:
    """A list or mapping whose end has not come yet."""

    event: Any
    entries_before: int
    children: list[Node] = field(default_factory=list)
    glued: list[int] = field(default_factory=list)  # children that follow a digit and a comma, as the 5 of 1,5


class _Builder:
    def __init__(self, text: str) -> None:
        self.text, self.lines = text, text.split("\n")
        self.errors: list[ProblemError] = []
        self._anchors: dict[str, tuple[Node, int]] = {}
        self._entries = self._aliases = 0

    def build(self) -> Node:
        stack = [_Open(None, 0)]
        previous: Any = None
        for event in yaml.parse(self.text, _LOADER):
            if isinstance(event, yaml.ScalarEvent):
                self._count(event, 1, len(stack))
                if event.value[:1].isdigit() and _is_glued(previous, event):
                    stack[-1].glued.append(len(stack[-1].children))
                stack[-1].children.append(self._anchored(event, self._scalar(event, previous), 1))
            elif isinstance(event, yaml.CollectionStartEvent):
                stack.append(_Open(event, self._entries))
                self._count(event, 1, len(stack) - 1)
            elif isinstance(event, yaml.CollectionEndEvent):
                done = stack.pop()
                node = self._mapping(done) if isinstance(event, yaml.MappingEndEvent) else self._list(done)
                stack[-1].children.append(self._anchored(done.event, node, self._entries - done.entries_before))
            elif isinstance(event, yaml.AliasEvent):
                stack[-1].children.append(self._alias(event))
            previous = event
        documents = [node for node in stack[0].children if not isinstance(node, Text) or node.text]
        if len(documents) > 1:
            hint = "Remove the `---` above this line, or give each problem a file of its own."
            raise ProblemError("The file holds more than one YAML document.", hint, documents[1].line)
        return documents[0] if documents else Null()

    def _count(self, event: Any, entries: int, depth: int) -> None:
        self._entries += entries
        line = event.start_mark.line + 1
        check_size(depth, self._entries, line)
        if (tag := getattr(event, "tag", None)) not in _TAGS:
            shown = quoted(str(tag).replace("tag:yaml.org,2002:", "!!"))
            raise ProblemError(f"The YAML tag {shown} has no meaning here.", "Remove it, or quote the value.", line)

    def _anchored(self, event: Any, node: Node, entries: int) -> Node:
        if event.anchor:
            self._anchors[event.anchor] = node, entries
        return node

    def _alias(self, event: Any) -> Node:
        line = event.start_mark.line + 1
        self._aliases += 1
        if self._aliases > limits.ALIASES:
            raise past_limit("There are too many YAML aliases", limits.ALIASES, "Write the values out.", line)
        if event.anchor not in self._anchors:
            cause = f"{quoted('*' + event.anchor)} is a YAML alias of nothing that is complete before it."
            raise ProblemError(cause, "Put a value that begins with `*` in quotes.", line)
        node, entries = self._anchors[event.anchor]
        self._count(event, entries, 0)
        return node

    def _scalar(self, event: Any, previous: Any) -> Node:
        line = event.start_mark.line + 1
        if event.style:
            return Text(event.value, line)
        if event.value in _NULLS:
            return Null(line)
        key = getattr(previous, "value", "").lower()
        pattern = _NUMBER_SIGN if key in _PROSE else _POUNDS if key and event.value[-1:].isdigit() else None
        if pattern and event.end_mark.line < len(self.lines):
            rest = pattern.fullmatch(self.lines[event.end_mark.line], event.end_mark.column)
            if rest:
                cause = f"YAML takes {quoted(rest[1])} for a comment, which would cut the {key} short."
                self.errors.append(ProblemError(cause, f"Put the {key} in quotes.", line))
        return Text(event.value, line)

    def _list(self, done: _Open) -> Node:
        children = done.children
        numbers = all(isinstance(child, Text) and _PLAIN_NUMBER.fullmatch(child.text) for child in children)
        tight = numbers and len(done.glued) == len(children) - 1  # [2,4,6], as compact JSON has it
        if done.glued and (not tight or _DECIMAL_COMMA.search(self.text)):
            for index in reversed(done.glued):
                self._split_number(children, index, 1, ", and a space after a comma that separates items")
        return Items(children, done.event.start_mark.line + 1)

    def _mapping(self, done: _Open) -> Node:
        children = done.children
        for index in reversed(done.glued):
            if index % 2 == 0 and _is_blank(children[index + 1]):
                self._split_number(children, index, 2, "")
        pairs: list[tuple[Text, Node]] = []
        merged: list[tuple[Text, Node]] = []
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Text):
                self.errors.append(ProblemError("A key must be a word.", "Write `key: value`.", key.line))
            elif key.text == "<<":
                merged += _merged(value)
            elif ":" in key.text and _is_blank(value):  # {at:3} lacks only a space
                name, _, rest = key.text.partition(":")
                pairs.append((key.part(name), key.part(rest)))
            else:
                pairs.append((key, value))
        if merged:
            own = {key.text for key, _ in pairs}
            pairs += {key.text: (key, value) for key, value in reversed(merged) if key.text not in own}.values()
        return Pairs(pairs, done.event.start_mark.line + 1)

    def _split_number(self, children: list[Node], index: int, width: int, also: str) -> None:
        before, after = children[index - 1], children[index]
        if isinstance(before, Text) and isinstance(after, Text):
            joined = f" or {quoted(before.text + after.text)}" if re.match(r"\d{3}(?!\d)", after.text) else ""
            cause = f"Inside brackets, the comma splits {quoted(f'{before.text},{after.text}')} in two."
            hint = f"Write {quoted(f'{before.text}.{after.text}')}{joined}{also}."
            self.errors.append(ProblemError(cause, hint, before.line))
        children[index - 1 : index + width] = [Broken(before.line)]


def _is_blank(node: Node) -> bool:
    return isinstance(node, Text) and not node.text


def _is_glued(previous: Any, event: Any) -> bool:
    if not isinstance(previous, yaml.ScalarEvent) or previous.style or event.style:
        return False
    end: Any = previous.end_mark
    start = event.start_mark
    return previous.value[-1:].isdigit() and (end.line, end.column + 1) == (start.line, start.column)


def _merged(value: Node) -> list[tuple[Text, Node]]:
    pairs = []
    for source in value.items if isinstance(value, Items) else [value]:
        if not isinstance(source, Pairs):
            raise ProblemError("`<<` can only merge mappings.", "Write the keys out.", value.line)
        pairs += source.pairs
    return pairs
