"""An answer file: a name and a value to a line. A line that is not sound YAML does not spoil the others."""

import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from solvesteps.errors import ProblemError
from solvesteps.reading.document.error_collector import Abandoned, ErrorCollector, past_limit
from solvesteps.reading.document.nodes import Items, Node, Null, Pairs, Text
from solvesteps.reading.document.text_encoding import decode, read_bytes, without_controls
from solvesteps.reading.document.yaml_tree import parse_yaml

MOST_LINES = 200


@dataclass(frozen=True)
class AnswerEntry:
    name: str
    text: str
    line: int | None = None
    flaw: str = ""  # why it cannot be read, if that is already plain


def _flat(node: Node) -> str | None:
    if isinstance(node, Items):
        parts = [item.text for item in node.items if isinstance(item, Text)]
        return "; ".join(parts) or "none" if len(parts) == len(node.items) else None
    return node.text if isinstance(node, Text) else "" if isinstance(node, Null) else None


def _as_yaml(text: str) -> list[AnswerEntry] | None:
    faults = ErrorCollector()
    with suppress(Abandoned, ProblemError):
        root = parse_yaml(text, faults)
        if isinstance(root, Pairs) and not faults and all(_flat(node) is not None for _, node in root.pairs):
            return [AnswerEntry(key.text, _flat(node) or "", key.line) for key, node in root.pairs]
    return None


def _unquoted(text: str) -> str:
    text = text.strip()
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'" else text


def _by_lines(text: str) -> list[AnswerEntry]:
    entries: list[AnswerEntry] = []
    for number, whole in enumerate(text.split("\n"), 1):
        line = re.sub(r"(^|\s)#.*|^(---|\.\.\.)\s*$", "", whole).rstrip()
        found = re.match(r"\s*(?:- )?([^:]+):(.*)", line) or re.match(r"\s*(?:- )?([^=]+)=(.*)", line)
        if found:
            entries.append(AnswerEntry(_unquoted(found[1]), re.sub(r"^[>|][-+]?$", "", _unquoted(found[2])), number))
        elif line[:1].isspace() and entries:  # a long value goes on
            last = entries.pop()
            entries.append(AnswerEntry(last.name, f"{last.text} {line.strip()}", last.line))
        elif line:
            entries.append(AnswerEntry(line, line, number, "It has no colon. Write a name, a colon and a value."))
    return entries


def entries_in(text: str) -> list[AnswerEntry]:
    """Those that were left blank are passed over."""
    found: dict[str, AnswerEntry] = {}
    for entry in _as_yaml(text) or _by_lines(text):
        name, value = (" ".join(without_controls(part).split()) for part in (entry.name, entry.text))
        if value:
            flaw = f"It is given twice, first on line {found[name].line}. Keep one." if name in found else entry.flaw
            found[name] = AnswerEntry(name, value, entry.line, flaw)
    if len(found) > MOST_LINES:
        raise past_limit("There are too many answers", MOST_LINES, "Check fewer at a time.")
    return list(found.values())


def read_sheet(path: Path) -> list[AnswerEntry]:
    try:
        entries = entries_in(decode(read_bytes(path, "an answer file")))
        if not entries:
            raise ProblemError("The file has no answers in it.", "Write them like `reaction at A: 22.5 kN`.")
    except ProblemError as error:
        raise ProblemError(error.cause, error.hint, error.line, str(path)) from None
    return entries
