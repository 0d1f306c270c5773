"""The first pass over a problem: its keys, shapes and words, with every quantity still as text."""

import re
import unicodedata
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
    return {"point": FORCE, "moment": MOMENT}.get(kind, INTENSITY)


def as_name(node: Node, what: str) -> Text:
    text = as_text(node, what)
    if len(text.text) > limits.NAME_LENGTH:
        raise past_limit(f"The name {text} is too long", f"{limits.NAME_LENGTH} characters", "Shorten it.", text.line)
    name = tidy(text.text)
    if not name[:1].isalnum() or any(c not in "_' -" and unicodedata.category(c)[0] not in "LMN" for c in name):
        hint = "Use letters, digits, spaces, `_`, `'` and `-`, and begin with a letter or a digit."
        raise ProblemError(f"{text} cannot be a name.", hint, text.line)
    return text.part(" ".join("".join(c for c in text.text if c.isprintable() or c.isspace()).split()))


def as_symbol(node: Node, what: str) -> Text:
    text = as_text(node, what)
    name = tidy(text.text[: limits.NAME_LENGTH + 1])
    found = symbol_names.SYMBOL.fullmatch(name)
    if found and found[1] != "x" and len(name) <= limits.NAME_LENGTH:
        return text.part(symbol_names.symbol_name(found))
    if name == "EI":
        raise ProblemError(
            "`EI` is two symbols, E times I.", "Name `E` or `I`, or write `EI: K` and name K.", text.line
        )
    hint = "A symbol is one letter other than x, with an optional subscript: `L`, `w0`, `M_A`, `alpha`."
    raise ProblemError(f"{text} is not a symbol.", hint, text.line)


class RawProblem:
    """What cannot be read is reported and left out. `lost` holds the keys under which that happened."""

    def __init__(self, root: Node, faults: ErrorCollector, what: str, keys: Words) -> None:
        self.faults = faults
        self.lost: set[str] = set()
        if is_empty(root):
            raise ProblemError("The problem is empty.", "It needs `beam`, `supports` and `loads`.")
        self.top = self._fields(root, what, keys, "beam: {length: 6 m}")
        self.supports: list[Fields] = []
        self.loads: list[Fields] = []
        self.values: list[tuple[Text, Text]] = []
        self.products: dict[str, Text] = {}  # `values: {EI: ...}`
        self.symbols: list[Text] = []
        self.assume: list[Text] = []
        self.default_find = False
        self.units: Fields | None = None
        self.unknown: Text | None = None

    def lengths(self) -> list[Text]:
        """Those whose unit a bare position takes. `quantities` gives them first."""
        raise NotImplementedError

    def quantities(self) -> Iterator[tuple[Text, Dimension | None]]:
        """Every quantity but the positions, in the order in which they suggest the working units."""
        raise NotImplementedError

    def positions(self) -> Iterator[Text]:
        """Every position but those in phrases."""
        raise NotImplementedError

    def phrased(self) -> Iterator[Text]:
        """The positions in phrases."""
        return iter(())

    def _one(self, key: str, read: Callable[[Node], None], hint: str = "") -> None:
        """With a `mend`, the key is required."""
        if hint or not is_empty(self.top.get(key)):
            self.lost.add(key)
            with self.faults.at(self.top.line_of(key)):
                read(self.top.need(key, hint))
                self.lost.remove(key)

    def _of_the_symbols(self, *products: str) -> None:
        self._one("units", self._units)
        self._each(self.top, "assume", lambda node: self.assume.extend(pieces(node, "an assumption")))
        self._each(self.top, "symbols", self._symbols)
        self._named("values", "{L: 6 m}", self.values, products)

    def _each(self, fields: Fields, key: str, read: Callable[[Node], None]) -> None:
        items: list[Node] | None = None
        with self.faults.at(fields.line_of(key)):
            items = fields.items(key)
        done = 0
        for item in items or ():
            with self.faults.at(item.line):
                read(item)
                done += 1
        if items is None or done < len(items):
            self.lost.add(key)

    def _fields(self, node: Node, what: str, keys: Words, example: str) -> Fields:
        return Fields(as_pairs(node, what, example), what, keys, self.faults)

    def _kind(self, node: Pairs, what: str, key: str, kinds: Words) -> str:
        """The word that decides which other keys a mapping may have."""
        keys = keywords.KIND_KEYS[key]
        given = [value for name, value in node.pairs if keys.meaning(name.text)]
        given = given or [value for name, value in node.pairs if keys.nearest(name.text)]
        if not given:
            raise ProblemError(f"This {what} has no `{key}`.", f"Add one: {listed(kinds.standard)}.", node.line)
        return kinds.read(as_text(given[0], f"`{key}`"), f"a {key} of {what}")

    def _units(self, node: Node) -> None:
        self.units = self._fields(node, "`units`", keywords.UNITS_KEYS, "units: {length: m, force: kN}")

    def _symbols(self, node: Node) -> None:
        parts = (part for piece in pieces(node, "a symbol") for part in re.split("[ ,]+", piece.text)[: limits.SYMBOLS])
        self.symbols += [as_symbol(Text(part, node.line), "a symbol") for part in parts if part]

    def _named(self, key: str, example: str, entries: list[tuple[Text, Text]], products: tuple[str, ...] = ()) -> None:
        pairs = None
        with self.faults.at(self.top.line_of(key)):
            pairs = self.top.pairs(key, example)
        seen: dict[str, Text] = {}
        for typed, node in pairs or ():
            with self.faults.at(typed.line):
                if typed.text in products and typed.text not in self.products:
                    self.products[typed.text] = seen[typed.text] = as_text(node, f"the value of {typed}")
                    continue
                name = as_name(typed, "a name") if key == "points" else as_symbol(typed, "a symbol")
                identity = tidy(name.text) if key == "points" else symbol_names.identity(name.text)
                if identity in seen:
                    raise given_twice(name, seen[identity])
                entries.append((name, as_text(node, f"the entry for {name}")))
                seen[identity] = name
        if pairs is None or len(seen) < len(pairs):
            self.lost.add(key)


def pieces(node: Node, what: str) -> list[Text]:
    """A list that was typed without its brackets is still a list."""
    text = as_text(node, what)
    parts = [piece for piece in re.split(r"[,;]\s", text.text) if piece.strip()]
    if len(parts) > limits.ITEMS["assume"]:
        raise past_limit(f"{text} has too many parts", limits.ITEMS["assume"], "Write it as a list.")
    return [text.part(piece) for piece in parts]
