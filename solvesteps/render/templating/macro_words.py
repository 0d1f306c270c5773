"""A macro taken apart into its code and its words, with the order in which it can say them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from jinja2 import nodes

# A word, a LaTeX command, a number, the mark for bold, or any other sign.
WORD = re.compile(r"\\[A-Za-z]+|[^\W\d_]+|\d+|\*\*|\S")
_SENTENCE_END = re.compile(r"[.:](?:\*\*)?(?:\s|$)")
_PERCENT_BLANK = re.compile(r"(%[\d.]*[sdgf])")

# In the first release's calls, these strings are keys, and are never printed.
_HELPERS_THAT_TAKE_KEYS = ("m", "notation", "scenes")
_FIRST_ARGUMENT_IS_A_KEY = ("figure", "get", "noun", "sense", "sense_of", "startswith")


@dataclass(eq=False)
class TextPiece:
    """Text with no code in it: what stands between two tags, a string, or the part of one between two `%s`."""

    node: nodes.TemplateData | nodes.Const
    text: str
    format_part: int | None = None  # its place in the split string, if `%` fills that string in
    words: list[Word] = field(default_factory=list)

    def line_at(self, offset: int) -> int:
        """Give the line of the file on which a character of the text stands."""
        if isinstance(self.node, nodes.Const):
            return self.node.lineno
        return self.node.lineno + self.text.count("\n", 0, offset)

    def rewrite(self, text: str) -> None:
        """Make the macro say this text instead. It is put in the parsed macro, so it can never be taken for code."""
        if isinstance(self.node, nodes.TemplateData):
            self.node.data = text
        elif self.format_part is None:
            self.node.value = text
        else:
            parts = _PERCENT_BLANK.split(self.node.value)
            parts[self.format_part] = text.replace("%", "%%")
            self.node.value = "".join(parts)


class Gap(Enum):
    """What stands among the words, but is not one."""

    BLANK = auto()  # something that is filled in
    BREAK = auto()  # the start or the end of a sentence


@dataclass(eq=False)
class TextToken:
    """A word or a gap, with all that can be said just before it and just after it."""

    gap: Gap | None
    before: list[TextToken] = field(default_factory=list, repr=False)
    after: list[TextToken] = field(default_factory=list, repr=False)


@dataclass(eq=False, kw_only=True)
class Word(TextToken):
    """A word or a sign, at its place in a piece of text."""

    text: str
    piece: TextPiece = field(repr=False)
    start: int
    macro: MacroWords = field(repr=False)

    @property
    def end(self) -> int:
        """The offset just past it in its piece."""
        return self.start + len(self.text)


class MacroWords:
    """Two macros differ only in their words if their `code` is equal. `pieces` are keyed by their place in the code."""

    def __init__(self, file: str, node: nodes.Macro) -> None:
        self.file = file
        self.node = node
        self.code: list[str] = []
        self.pieces: dict[int, TextPiece] = {}
        self._pieces_of_node: dict[int, list[TextPiece]] = {}
        self._say_apart(node.body)
        self._list_code(node)

    def words(self) -> Iterator[Word]:
        """Go through all its words."""
        for piece in self.pieces.values():
            yield from piece.words

    def _say_apart(self, parts: Iterable[nodes.Node]) -> None:
        """Link the words of something that is said on its own, such as a whole macro or a cell of a table."""
        _link(self._say_in_turn(parts, [TextToken(Gap.BREAK)]), TextToken(Gap.BREAK))

    def _say_in_turn(self, parts: Iterable[nodes.Node], previous: list[TextToken]) -> list[TextToken]:
        for part in parts:
            previous = self._say(part, previous)
        return previous

    def _say_one_of(self, choices: Iterable[list[nodes.Node]], previous: list[TextToken]) -> list[TextToken]:
        last: list[TextToken] = []
        for choice in choices:
            last += self._say_in_turn(choice, previous)
        return list(dict.fromkeys(last))

    def _say(self, node: nodes.Node, previous: list[TextToken]) -> list[TextToken]:
        """Link a node's words to those that can come just before it, and give those that it can end with."""
        match node:
            case nodes.TemplateData(data=text) | nodes.Const(value=str(text)):
                return self._say_piece(TextPiece(node, text), previous)
            case nodes.Output() | nodes.Concat():
                return self._say_in_turn(node.nodes, previous)
            case nodes.Mod(left=nodes.Const(value=str()) as string):
                return self._say_format(string, node.right, previous)
            case nodes.If():
                return self._say_one_of([node.body, *(branch.body for branch in node.elif_), node.else_], previous)
            case nodes.For():
                return self._say_one_of([node.body, node.else_], previous)
            case nodes.CondExpr():
                return self._say_one_of([[node.expr1], [node.expr2] if node.expr2 else []], previous)
            case nodes.Or():
                return self._say_one_of([[node.left], [node.right]], previous)
            case nodes.Getitem(node=nodes.Tuple(items=choices)):
                return self._say_one_of([[choice] for choice in choices], previous)
        # Anything else is code. The strings in it are said somewhere, but we cannot tell among which words.
        for part in _parts_that_may_be_printed(node):
            self._say_apart([part])
        if isinstance(node, nodes.Stmt):
            return previous
        return _link(previous, TextToken(Gap.BLANK))

    def _say_format(self, string: nodes.Const, filling: nodes.Expr, previous: list[TextToken]) -> list[TextToken]:
        texts = _PERCENT_BLANK.split(string.value)[::2]
        values = filling.items if isinstance(filling, nodes.Tuple) else [filling]
        is_one_for_each = len(values) == len(texts) - 1
        for index, text in enumerate(texts):
            if index and is_one_for_each:
                previous = self._say(values[index - 1], previous)
            elif index:
                previous = _link(previous, TextToken(Gap.BLANK))
            previous = self._say_piece(TextPiece(string, text.replace("%%", "%"), format_part=2 * index), previous)
        return previous

    def _say_piece(self, piece: TextPiece, previous: list[TextToken]) -> list[TextToken]:
        self._pieces_of_node.setdefault(id(piece.node), []).append(piece)
        for match in WORD.finditer(piece.text):
            word = Word(None, text=match[0], piece=piece, start=match.start(), macro=self)
            piece.words.append(word)
            if piece.text == "s":
                continue  # the ending of a plural, which is no word of its own
            previous = _link(previous, word)
            if _SENTENCE_END.match(piece.text, word.start):
                previous = _link(previous, TextToken(Gap.BREAK))
        return previous

    def _list_code(self, part: object) -> None:
        """Write out the tree as a flat list, and note where in it each piece of text stands."""
        match part:
            case nodes.TemplateData() if id(part) in self._pieces_of_node:
                self.pieces[len(self.code)] = self._pieces_of_node[id(part)][0]
            case nodes.Const() if id(part) in self._pieces_of_node:
                self._list_string(part)
            case nodes.Output():
                self._list_code(part.nodes)  # so that the code is the same with text between two tags or with none
            case nodes.Node():
                self.code.append(type(part).__name__)
                for name, value in part.iter_fields():
                    self.code.append(name)
                    self._list_code(value)
                self.code.append("end")
            case list():
                for element in part:
                    self._list_code(element)
            case _:
                self.code.append(repr(part))

    def _list_string(self, string: nodes.Const) -> None:
        pieces = self._pieces_of_node[id(string)]
        blanks = _PERCENT_BLANK.findall(string.value) if len(pieces) > 1 else []
        self.code.append("string")
        for piece, blank in zip(pieces, [*blanks, "end"], strict=True):
            self.pieces[len(self.code)] = piece
            self.code.append(blank)


def macros_in(tree: nodes.Template) -> dict[str, nodes.Macro]:
    """Find the macros of a parsed file, by name."""
    for output in tree.find_all(nodes.Output):
        output.nodes = _with_text_joined(output.nodes)
    return {node.name: node for node in tree.body if isinstance(node, nodes.Macro)}


def _with_text_joined(parts: list[nodes.Expr]) -> list[nodes.Expr]:
    """Join text that only a comment had parted."""
    joined: list[nodes.Expr] = []
    for part in parts:
        if joined and isinstance(joined[-1], nodes.TemplateData) and isinstance(part, nodes.TemplateData):
            joined[-1].data += part.data
        else:
            joined.append(part)
    return joined


def _link(previous: list[TextToken], token: TextToken) -> list[TextToken]:
    token.before += previous
    for earlier in previous:
        earlier.after.append(token)
    return [token]


def _parts_that_may_be_printed(node: nodes.Node) -> list[nodes.Node]:
    """Leave out the parts of some code whose strings are keys, or are only compared."""
    match node:
        case nodes.Compare() | nodes.Test() | nodes.Not():
            return []
        case nodes.Pair():
            return [node.value]
        case nodes.Getitem():
            return [node.node]
        case nodes.Filter() if node.name != "join":
            return [node.node] if node.node else []
        case nodes.Call(node=nodes.Getattr(node=nodes.Name(name=helper))) if helper in _HELPERS_THAT_TAKE_KEYS:
            return []
        case nodes.Call(node=nodes.Name(name=name) | nodes.Getattr(attr=name)) if name in _FIRST_ARGUMENT_IS_A_KEY:
            return [node.node, *node.args[1:], *node.kwargs]
        case _:
            return list(node.iter_child_nodes())
