"""An answer file: a name and a value to a line. A line that is not sound YAML does not spoil the others."""

import re
from dataclasses import dataclass
from pathlib import Path

from solvesteps.errors import ProblemError
from solvesteps.reading.document.error_collector import Abandoned, ErrorCollector, past_limit
from solvesteps.reading.document.nodes import Items, Node, Null, Pairs, Text
from solvesteps.reading.document.text_encoding import decode, read_bytes, without_controls
from solvesteps.reading.document.yaml_tree import parse_yaml

MOST_LINES = 200

_COMMENT_OR_DOCUMENT_MARK = re.compile(r"(^|\s)#.*|^(---|\.\.\.)\s*$")
_NAME_COLON_VALUE = re.compile(r"\s*(?:- )?(?P<name>[^:]+):(?P<value>.*)")
_NAME_EQUALS_VALUE = re.compile(r"\s*(?:- )?(?P<name>[^=]+)=(?P<value>.*)")
_BLOCK_MARK = re.compile(r"^[>|][-+]?$")  # in YAML, it says that the value is on the lines below


@dataclass(frozen=True)
class AnswerEntry:
    """One line of an answer file, as it was typed."""

    name: str
    text: str
    line: int | None = None
    flaw: str = ""  # why it cannot be read, if that is already plain


def read_sheet(path: Path) -> list[AnswerEntry]:
    """Read an answer file, which must have at least one answer in it."""
    try:
        entries = entries_in(decode(read_bytes(path, "an answer file")))
        if not entries:
            raise ProblemError("The file has no answers in it.", "Write them like `reaction at A: 22.5 kN`.")
    except ProblemError as error:
        raise ProblemError(error.cause, error.hint, error.line, str(path)) from None
    return entries


def entries_in(text: str) -> list[AnswerEntry]:
    """Split the text of an answer file into its entries. Those that were left blank are passed over."""
    entries: dict[str, AnswerEntry] = {}
    for entry in _read_as_yaml(text) or _read_line_by_line(text):
        name = _on_one_line(entry.name)
        value = _on_one_line(entry.text)
        if not value:
            continue
        flaw = entry.flaw
        if name in entries:
            flaw = f"It is given twice, first on line {entries[name].line}. Keep one."
        entries[name] = AnswerEntry(name, value, entry.line, flaw)
    if len(entries) > MOST_LINES:
        raise past_limit("There are too many answers", MOST_LINES, "Check fewer at a time.")
    return list(entries.values())


def _on_one_line(text: str) -> str:
    return " ".join(without_controls(text).split())


def _read_as_yaml(text: str) -> list[AnswerEntry] | None:
    """Read a file that is sound YAML with plain values. Return None for any other."""
    errors = ErrorCollector()
    try:
        root = parse_yaml(text, errors)
    except (Abandoned, ProblemError):
        return None
    if errors or not isinstance(root, Pairs):
        return None

    entries = []
    for key, node in root.pairs:
        value = _plain_value(node)
        if value is None:
            return None
        entries.append(AnswerEntry(key.text, value, key.line))
    return entries


def _plain_value(node: Node) -> str | None:
    """Give a value, or a list of values, as one text. Return None for anything more deeply nested."""
    if isinstance(node, Text):
        return node.text
    if isinstance(node, Null):
        return ""
    if isinstance(node, Items):
        texts = [item.text for item in node.items if isinstance(item, Text)]
        if len(texts) == len(node.items):
            return "; ".join(texts) or "none"
    return None


def _read_line_by_line(text: str) -> list[AnswerEntry]:
    entries: list[AnswerEntry] = []
    for number, typed in enumerate(text.split("\n"), 1):
        line = _COMMENT_OR_DOCUMENT_MARK.sub("", typed).rstrip()
        match = _NAME_COLON_VALUE.match(line) or _NAME_EQUALS_VALUE.match(line)
        if match:
            value = _BLOCK_MARK.sub("", _unquoted(match["value"]))
            entries.append(AnswerEntry(_unquoted(match["name"]), value, number))
        elif line[:1].isspace() and entries:  # a long value goes on
            last = entries.pop()
            entries.append(AnswerEntry(last.name, f"{last.text} {line.strip()}", last.line))
        elif line:
            entries.append(AnswerEntry(line, line, number, "It has no colon. Write a name, a colon and a value."))
    return entries


def _unquoted(text: str) -> str:
    text = text.strip()
    if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'":
        return text[1:-1]
    return text
