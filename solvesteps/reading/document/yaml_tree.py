"""Builds the node tree from YAML's events. No recursion and no constructors, so no file can exhaust or run anything."""

import re
from dataclasses import dataclass, field

import yaml

from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import ErrorCollector, past_limit, quoted
from solvesteps.reading.document.nodes import Broken, Items, Node, Null, Pairs, Text, check_size
from solvesteps.reading.document.yaml_errors import syntax_error
from solvesteps.reading.document.yaml_layout import with_plain_layout

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # the fast one is there only if PyYAML has libyaml
_TAB_WIDTHS = (2, 4, 8)
_TAG_PREFIX = "tag:yaml.org,2002:"
_HARMLESS_TAGS = {None, "!", *(_TAG_PREFIX + name for name in ("str", "int", "float", "map", "seq"))}
_NULLS = ("~", "null", "Null", "NULL")
_MERGE_KEY = "<<"

_PROSE_KEYS = ("title", "statement", "course", "instructor", "date", "instructions")
# Ends of lines that YAML takes for comments, and that were probably not meant as such.
_NUMBER_SIGN = re.compile(r"\s+(?P<comment>#[^\s#].*|# \d+\s*)")  # Problem #3, Problem # 3
_POUND_SIGN = re.compile(r"\s+(?P<comment>#(?:[-/·*](?:ft|in)\b.*)?)\s*")  # 500 #, 50 #/ft

_PLAIN_NUMBER = re.compile(r"-?[0-9.]+")
_VALUE_WITH_DECIMAL_COMMA = re.compile(
    r"""
    ^ [^\#\n\[{]* :     # a key, outside brackets and comments
    [ ]* -?\d+ , \d     # 1,5
    """,
    re.VERBOSE | re.MULTILINE,
)
_THREE_DIGITS = re.compile(r"\d{3}(?!\d)")


def parse_yaml(text: str, errors: ErrorCollector) -> Node:
    """Parse a file's text. Bad syntax is raised; errors that leave the rest readable go to `errors`.

    Where tabs and spaces are mixed, a tab is as wide as it must be for the file to parse.
    """
    tab_widths = _TAB_WIDTHS if "\t" in text else _TAB_WIDTHS[:1]
    failures = []
    for tab_width in tab_widths:
        builder = _TreeBuilder(with_plain_layout(text, tab_width))
        try:
            root = builder.build()
        except yaml.YAMLError as yaml_error:
            failures.append(syntax_error(yaml_error, builder.lines))
            continue
        for error in builder.errors:
            errors.record(error, line=None)
        return root
    # The width that got furthest is the likeliest.
    raise max(failures, key=lambda failure: failure.line or 0)


@dataclass(slots=True)
class _OpenCollection:
    """A list or mapping whose end has not come yet."""

    line: int
    anchor: str | None
    entries_before: int
    children: list[Node] = field(default_factory=list)  # of a mapping: key, value, key, value
    # The indexes of children that follow a digit and a comma with no space, as the 5 of [1,5] does.
    after_tight_comma: list[int] = field(default_factory=list)


class _TreeBuilder:
    """Builds the tree of one text, and counts its size against the limits as it goes."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.lines = text.split("\n")
        self.errors: list[ProblemError] = []
        # At the bottom of the stack is the file itself, whose children are its documents.
        self._open = [_OpenCollection(line=1, anchor=None, entries_before=0)]
        self._anchors: dict[str, tuple[Node, int]] = {}  # each anchored node, with its count of entries
        self._entries = 0
        self._aliases = 0

    def build(self) -> Node:
        """Read all the events, and return the root of the tree."""
        previous: yaml.Event | None = None
        for event in yaml.parse(self.text, _LOADER):
            match event:
                case yaml.ScalarEvent():
                    self._add_scalar(event, previous)
                case yaml.CollectionStartEvent():
                    self._open_collection(event)
                case yaml.CollectionEndEvent():
                    self._close_collection(event)
                case yaml.AliasEvent():
                    self._add_alias(event)
                case _:
                    pass  # the starts and ends of the stream and its documents hold nothing
            previous = event
        return self._only_document()

    def _only_document(self) -> Node:
        documents = [node for node in self._open[0].children if not _is_blank(node)]
        if not documents:
            return Null()
        if len(documents) > 1:
            hint = "Remove the `---` above this line, or give each problem a file of its own."
            raise ProblemError("The file holds more than one YAML document.", hint, documents[1].line)
        return documents[0]

    def _add(self, node: Node, anchor: str | None, entries: int) -> None:
        if anchor:
            self._anchors[anchor] = (node, entries)
        self._open[-1].children.append(node)

    def _count_entry(self, tag: str | None, line: int) -> None:
        """Count a new value or collection against the limits, and refuse a tag that would give it a special type."""
        self._entries += 1
        check_size(len(self._open), self._entries, line)
        if tag not in _HARMLESS_TAGS:
            shown = quoted(str(tag).replace(_TAG_PREFIX, "!!"))
            raise ProblemError(f"The YAML tag {shown} has no meaning here.", "Remove it, or quote the value.", line)

    def _add_scalar(self, event: yaml.ScalarEvent, previous: yaml.Event | None) -> None:
        line = _line_of(event)
        self._count_entry(event.tag, line)

        is_bare = not event.style  # neither in quotes nor a block of text
        if is_bare and event.value in _NULLS:
            self._add(Null(line), event.anchor, entries=1)
            return
        if is_bare and isinstance(previous, yaml.ScalarEvent):
            if _follows_tight_comma(event, previous):
                parent = self._open[-1]
                parent.after_tight_comma.append(len(parent.children))
            self._check_for_false_comment(event, key=previous.value.lower())
        self._add(Text(event.value, line), event.anchor, entries=1)

    def _check_for_false_comment(self, event: yaml.ScalarEvent, key: str) -> None:
        """Report a `#` that was meant as part of a value, and that YAML drops as the start of a comment."""
        if key in _PROSE_KEYS:
            false_comment = _NUMBER_SIGN
        elif key and event.value[-1:].isdigit():
            false_comment = _POUND_SIGN
        else:
            return

        end = event.end_mark
        if end is None or end.line >= len(self.lines):
            return
        if match := false_comment.fullmatch(self.lines[end.line], end.column):
            cause = f"YAML takes {quoted(match['comment'])} for a comment, which would cut the {key} short."
            self.errors.append(ProblemError(cause, f"Put the {key} in quotes.", _line_of(event)))

    def _add_alias(self, event: yaml.AliasEvent) -> None:
        line = _line_of(event)
        self._aliases += 1
        if self._aliases > limits.ALIASES:
            raise past_limit("There are too many YAML aliases", limits.ALIASES, "Write the values out.", line)
        if event.anchor not in self._anchors:
            cause = f"{quoted(f'*{event.anchor}')} is a YAML alias that refers to no earlier value."
            raise ProblemError(cause, "Put a value that begins with `*` in quotes.", line)

        node, entries = self._anchors[event.anchor]
        self._entries += entries
        check_size(depth=0, entries=self._entries, line=line)
        self._open[-1].children.append(node)

    def _open_collection(self, event: yaml.CollectionStartEvent) -> None:
        collection = _OpenCollection(_line_of(event), event.anchor, self._entries)
        self._count_entry(event.tag, collection.line)
        self._open.append(collection)

    def _close_collection(self, event: yaml.CollectionEndEvent) -> None:
        collection = self._open.pop()
        node: Node
        if isinstance(event, yaml.MappingEndEvent):
            node = self._mapping(collection)
        else:
            node = self._list(collection)
        self._add(node, collection.anchor, entries=self._entries - collection.entries_before)

    def _list(self, collection: _OpenCollection) -> Items:
        items = collection.children
        if collection.after_tight_comma and not self._is_compact_json(collection):
            for index in reversed(collection.after_tight_comma):
                self._report_split_number(items[index - 1], items[index], in_list=True)
                items[index - 1 : index + 1] = [Broken(items[index - 1].line)]
        return Items(items, collection.line)

    def _is_compact_json(self, collection: _OpenCollection) -> bool:
        """Tell whether a list is like [2,4,6], in a file that has no decimal commas."""
        items = collection.children
        all_numbers = all(isinstance(item, Text) and _PLAIN_NUMBER.fullmatch(item.text) for item in items)
        all_tight = len(collection.after_tight_comma) == len(items) - 1
        return all_numbers and all_tight and not _VALUE_WITH_DECIMAL_COMMA.search(self.text)

    def _mapping(self, collection: _OpenCollection) -> Pairs:
        children = collection.children
        # To YAML, {at: 1,5} has a second key, 5, with no value.
        for index in reversed(collection.after_tight_comma):
            is_key = index % 2 == 0
            if is_key and _is_blank(children[index + 1]):
                self._report_split_number(children[index - 1], children[index], in_list=False)
                children[index - 1 : index + 2] = [Broken(children[index - 1].line)]

        pairs: list[tuple[Text, Node]] = []
        merged: list[tuple[Text, Node]] = []
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Text):
                self.errors.append(ProblemError("A key must be a word.", "Write `key: value`.", key.line))
            elif key.text == _MERGE_KEY:
                merged.extend(_pairs_to_merge(value))
            elif ":" in key.text and _is_blank(value):  # {at:3} lacks only a space
                before_colon, _, after_colon = key.text.partition(":")
                pairs.append((key.part(before_colon), key.part(after_colon)))
            else:
                pairs.append((key, value))
        if merged:
            pairs.extend(_not_overridden(merged, pairs))
        return Pairs(pairs, collection.line)

    def _report_split_number(self, before: Node, after: Node, *, in_list: bool) -> None:
        """Report a number such as 1,5, which YAML has cut in two at its comma."""
        if not isinstance(before, Text) or not isinstance(after, Text):
            return  # a later comma of the same number is reported already
        cause = f"Inside brackets, the comma splits {quoted(f'{before.text},{after.text}')} in two."
        hint = f"Write {quoted(f'{before.text}.{after.text}')}"
        if _THREE_DIGITS.match(after.text):  # the comma may mark thousands
            hint += f" or {quoted(before.text + after.text)}"
        if in_list:
            hint += ", and a space after a comma that separates items"
        self.errors.append(ProblemError(cause, hint + ".", before.line))


def _line_of(event: yaml.Event) -> int:
    assert event.start_mark is not None  # every event from a parser has its marks
    return event.start_mark.line + 1


def _is_blank(node: Node) -> bool:
    return isinstance(node, Text) and not node.text


def _follows_tight_comma(event: yaml.ScalarEvent, previous: yaml.ScalarEvent) -> bool:
    """Tell whether only a comma stands between a value's first digit and the last digit of the value before."""
    if previous.style or not event.value[:1].isdigit() or not previous.value[-1:].isdigit():
        return False
    end, start = previous.end_mark, event.start_mark
    assert end is not None and start is not None
    return start.line == end.line and start.column == end.column + 1


def _pairs_to_merge(value: Node) -> list[tuple[Text, Node]]:
    """Return the pairs that `<<` brings in, from one mapping or a list of them."""
    sources = value.items if isinstance(value, Items) else [value]
    pairs: list[tuple[Text, Node]] = []
    for source in sources:
        if not isinstance(source, Pairs):
            raise ProblemError("`<<` can only merge mappings.", "Write the keys out.", value.line)
        pairs.extend(source.pairs)
    return pairs


def _not_overridden(merged: list[tuple[Text, Node]], written_out: list[tuple[Text, Node]]) -> list[tuple[Text, Node]]:
    """Keep the merged pairs whose keys are not written out. Of several with one key, the first counts."""
    overridden = {key.text for key, _ in written_out}
    kept: dict[str, tuple[Text, Node]] = {}
    for key, value in reversed(merged):
        if key.text not in overridden:
            kept[key.text] = (key, value)
    return list(kept.values())
