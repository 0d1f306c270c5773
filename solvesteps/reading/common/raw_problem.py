"""The first pass over a problem: its keys, shapes and words, with every quantity still as text."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import FORCE, INTENSITY, MOMENT, Dimension
from solvesteps.reading.document import keywords, limits
from solvesteps.reading.document.error_collector import ErrorCollector, listed, past_limit
from solvesteps.reading.document.fields import Fields, as_pairs, as_text, given_twice, is_empty
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Node, Pairs, Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.quantities import symbol_names


def load_dimension(kind: str) -> Dimension:
    """Give the dimension of the value of a force, a couple or a distributed load, from the word for its type."""
    match kind:
        case "point":
            return FORCE
        case "moment":
            return MOMENT
        case "distributed" | "uniform" | "linear":
            return INTENSITY
        case _:
            raise NotImplementedError(f"The dimension of a {kind} load is not known.")


def as_name(node: Node, what: str) -> Text:
    """Read the name of a point, a support or a joint. It keeps its spelling, with single spaces."""
    typed = as_text(node, what)
    if len(typed.text) > limits.NAME_LENGTH:
        cause = f"The name {typed} is too long"
        raise past_limit(cause, f"{limits.NAME_LENGTH} characters", "Shorten it.", typed.line)
    name = tidy(typed.text)
    if not name[:1].isalnum() or not all(map(_may_stand_in_a_name, name)):
        hint = "Use letters, digits, spaces, `_`, `'` and `-`, and begin with a letter or a digit."
        raise ProblemError(f"{typed} cannot be a name.", hint, typed.line)
    visible = "".join(character for character in typed.text if character.isprintable() or character.isspace())
    return typed.part(" ".join(visible.split()))


def _may_stand_in_a_name(character: str) -> bool:
    # Unicode's letters, marks and numbers let a name be in any script.
    return character in "_' -" or unicodedata.category(character)[0] in "LMN"


def as_symbol(node: Node, what: str) -> Text:
    """Read the name of one symbol, such as `w0`."""
    typed = as_text(node, what)
    name = tidy(typed.text[: limits.NAME_LENGTH + 1])
    match = symbol_names.SYMBOL.fullmatch(name)
    if match and match[1] != "x" and len(name) <= limits.NAME_LENGTH:
        return typed.part(symbol_names.symbol_name(match))
    if name == "EI":
        hint = "Name `E` or `I`, or write `EI: K` and name K."
        raise ProblemError("`EI` is two symbols, E times I.", hint, typed.line)
    hint = "A symbol is one letter other than x, with an optional subscript: `L`, `w0`, `M_A`, `alpha`."
    raise ProblemError(f"{typed} is not a symbol.", hint, typed.line)


def pieces(node: Node, what: str) -> list[Text]:
    """Split a text at its commas and semicolons: a list that was typed without its brackets is still a list."""
    typed = as_text(node, what)
    parts = [part for part in re.split(r"[,;]\s", typed.text) if part.strip()]
    if len(parts) > limits.ITEMS["assume"]:
        raise past_limit(f"{typed} has too many parts", limits.ITEMS["assume"], "Write it as a list.")
    return [typed.part(part) for part in parts]


class RawProblem(ABC):
    """A problem whose keys are sorted out and whose quantities are still text.

    What cannot be read is reported and left out. `lost` holds the keys under which that happened, so that the second
    pass does not also report what is then missing. The methods with an underscore are the steps from which
    `RawBeam` and `RawFrame` build their passes.
    """

    def __init__(self, root: Node, faults: ErrorCollector, what: str, keys: Words) -> None:
        self.faults = faults
        self.lost: set[str] = set()
        if is_empty(root):
            raise ProblemError("The problem is empty.", "It needs `beam`, `supports` and `loads`.")
        self.top = self._fields(root, what, keys, "beam: {length: 6 m}")
        self.supports: list[Fields] = []
        self.loads: list[Fields] = []
        self.values: list[tuple[Text, Text]] = []  # each a symbol and its value
        self.products: dict[str, Text] = {}  # `values: {EI: ...}`
        self.symbols: list[Text] = []
        self.assume: list[Text] = []
        self.default_find = False  # the file has no `find`
        self.units: Fields | None = None
        self.unknown: Text | None = None  # the symbol of `solve_for`

    @abstractmethod
    def lengths(self) -> list[Text]:
        """List the lengths whose unit a bare position takes. `quantities` gives them first."""

    @abstractmethod
    def quantities(self) -> Iterator[tuple[Text, Dimension | None]]:
        """Give every quantity but the positions, in the order in which they suggest the working units."""

    @abstractmethod
    def positions(self) -> Iterator[Text]:
        """Give every position but those in phrases."""

    def quantity_texts(self) -> Iterator[Text]:
        """Give the positions in phrases."""
        return iter(())

    def _read_key(self, key: str, read: Callable[[Node], None], hint: str = "") -> None:
        """Call `read` on the value of a top-level key. With a `hint` on how to add it, the key is required."""
        is_required = bool(hint)
        if not is_required and is_empty(self.top.get(key)):
            return
        self.lost.add(key)  # until it has been read without an error
        with self.faults.at(self.top.line_of(key)):
            read(self.top.require(key, hint))
            self.lost.remove(key)

    def _read_entries(self, fields: Fields, key: str, read: Callable[[Node], None]) -> None:
        """Call `read` on each item of the list under a key."""
        items: list[Node] | None = None
        with self.faults.at(fields.line_of(key)):
            items = fields.items(key)
        if items is None:
            self.lost.add(key)
            return

        read_count = 0
        for item in items:
            with self.faults.at(item.line):
                read(item)
                read_count += 1
        if read_count < len(items):
            self.lost.add(key)

    def _fields(self, node: Node, what: str, keys: Words, example: str) -> Fields:
        """Read a mapping that may have these keys. `example` shows how to write one."""
        return Fields(as_pairs(node, what, example), what, keys, self.faults)

    def _read_kind(self, node: Pairs, what: str, key: str, kinds: Words) -> str:
        """Read the word that decides which other keys a mapping may have, such as the `type` of a load."""
        spellings = keywords.KIND_KEYS[key]
        given = [value for name, value in node.pairs if spellings.meaning(name.text)]
        if not given:
            given = [value for name, value in node.pairs if spellings.nearest(name.text)]
        if not given:
            raise ProblemError(f"This {what} has no `{key}`.", f"Add one: {listed(kinds.standard)}.", node.line)
        return kinds.read(as_text(given[0], f"`{key}`"), f"a {key} of {what}")

    def _of_the_symbols(self, *products: str) -> None:
        """Read `units`, `assume`, `symbols` and `values`. The `products`, such as EI, may have a value as a whole."""
        self._read_key("units", self._read_units)
        self._read_entries(self.top, "assume", self._read_assumptions)
        self._read_entries(self.top, "symbols", self._read_symbols)
        self._read_named("values", "{L: 6 m}", self.values, products)

    def _read_units(self, node: Node) -> None:
        self.units = self._fields(node, "`units`", keywords.UNITS_KEYS, "units: {length: m, force: kN}")

    def _read_assumptions(self, node: Node) -> None:
        self.assume += pieces(node, "an assumption")

    def _read_symbols(self, node: Node) -> None:
        words = []
        for piece in pieces(node, "a symbol"):
            words += re.split("[ ,]+", piece.text)[: limits.SYMBOLS]
        self.symbols += [as_symbol(Text(word, node.line), "a symbol") for word in words if word]

    def _read_named(
        self, key: str, example: str, entries: list[tuple[Text, Text]], products: tuple[str, ...] = ()
    ) -> None:
        """Read `points` or `values`, whose keys are the user's own, into `entries`."""
        pairs = None
        with self.faults.at(self.top.line_of(key)):
            pairs = self.top.pairs(key, example)
        if pairs is None:
            self.lost.add(key)
            return

        seen: dict[str, Text] = {}
        for typed, node in pairs:
            with self.faults.at(typed.line):
                if typed.text in products and typed.text not in self.products:
                    value = as_text(node, f"the value of {typed}")
                    self.products[typed.text] = value
                    seen[typed.text] = value
                    continue
                name, identity = _name_and_identity(typed, key)
                if identity in seen:
                    raise given_twice(name, seen[identity])
                entries.append((name, as_text(node, f"the entry for {name}")))
                seen[identity] = name
        if len(seen) < len(pairs):
            self.lost.add(key)


def _name_and_identity(typed: Text, key: str) -> tuple[Text, str]:
    """The name of a point or a symbol, and the form that all of its spellings share."""
    if key == "points":
        name = as_name(typed, "a name")
        return name, tidy(name.text)
    name = as_symbol(typed, "a symbol")
    return name, symbol_names.identity(name.text)
