"""The first pass over a problem: its keys, shapes and words, with every quantity still as text."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from solvesteps.errors import ProblemError
from solvesteps.problem import letters, limits, words
from solvesteps.problem.faults import Faults, Reported, listed, past_limit
from solvesteps.problem.fields import Fields, as_pairs, as_text, given_twice, is_empty
from solvesteps.problem.model import FORCE, INERTIA, INTENSITY, LENGTH, MODULUS, MOMENT, RIGIDITY, Dimension
from solvesteps.problem.nodes import Node, Pairs, Text
from solvesteps.problem.phrases import Asked, Condition, parse_condition, parse_phrase
from solvesteps.problem.typography import folded, tidy
from solvesteps.problem.words import Words

DEFAULT_FIND = ("reactions", "elastic curve", "max deflection")
RIGIDITY_KEYS = {"E": MODULUS, "I": INERTIA, "EI": RIGIDITY}
SPRING_KEYS = {"k": INTENSITY, "k_rotation": MOMENT}


@dataclass(frozen=True)
class Stretch:
    """The beam, or one of its segments."""

    fields: Fields
    section: Fields | None


def load_dimension(kind: str) -> Dimension:
    return {"point": FORCE, "moment": MOMENT}.get(kind, INTENSITY)


def as_name(node: Node, what: str) -> Text:
    text = as_text(node, what)
    if len(text.text) > limits.NAME_LENGTH:
        raise past_limit(f"The name {text} is too long", f"{limits.NAME_LENGTH} characters", "Shorten it.", text.line)
    name = tidy(text.text)
    if not name[:1].isalnum() or any(c not in "_' -" and unicodedata.category(c)[0] not in "LMN" for c in name):
        mend = "Use letters, digits, spaces, `_`, `'` and `-`, and begin with a letter or a digit."
        raise ProblemError(f"{text} cannot be a name.", mend, text.line)
    return text.part(" ".join("".join(c for c in text.text if c.isprintable() or c.isspace()).split()))


def _as_symbol(node: Node, what: str) -> Text:
    text = as_text(node, what)
    name = tidy(text.text[: limits.NAME_LENGTH + 1])
    found = letters.SYMBOL.fullmatch(name)
    if found and found[1] != "x" and len(name) <= limits.NAME_LENGTH:
        return text.part(letters.symbol_name(found))
    if name == "EI":
        raise ProblemError(
            "`EI` is two symbols, E times I.", "Name `E` or `I`, or write `EI: K` and name K.", text.line
        )
    mend = "A symbol is one letter other than x, with an optional subscript: `L`, `w0`, `M_A`, `alpha`."
    raise ProblemError(f"{text} is not a symbol.", mend, text.line)


class Outline:
    """What cannot be read is reported and left out. `lost` holds the keys under which that happened."""

    def __init__(self, root: Node, faults: Faults) -> None:
        self.faults = faults
        self.lost: set[str] = set()
        if is_empty(root):
            raise ProblemError("The problem is empty.", "It needs `beam`, `supports` and `loads`.")
        self.top = self._fields(root, "the problem", words.PROBLEM_KEYS, "beam: {length: 6 m}")
        self.beam: Stretch | None = None
        self.segments: list[Stretch] = []
        self.hinges: list[Text] = []
        self.supports: list[Fields] = []
        self.loads: list[Fields] = []
        self.coordinates: list[Fields] = []
        self.points: list[tuple[Text, Text]] = []
        self.values: list[tuple[Text, Text]] = []
        self.rigidity_value: Text | None = None  # `values: {EI: ...}`
        self.symbols: list[Text] = []
        self.assume: list[Text] = []
        self.find: list[Asked] = []
        self.default_find = False
        self.units: Fields | None = None
        self.unknown: Text | None = None
        self.condition: Condition | None = None
        if "beam" not in self.top and self.top.strays:  # it is no beam problem, and the rest would be noise
            raise Reported
        self._read()

    def _read(self) -> None:
        for key, read in (("beam", self._beam), ("units", self._units), ("solve_for", self._solve_for)):
            if key == "beam" or not is_empty(self.top.get(key)):
                self.lost.add(key)
                with self.faults.at(self.top.line_of(key)):
                    read(self.top.need(key, "Add one, such as `beam: {length: 6 m}`."))
                    self.lost.remove(key)
        if "supports" not in self.top and "beam" in self.top:
            self.lost.add("supports")
            with self.faults.at(self.top.line):
                self.top.need("supports", "Add them, such as `supports: [{type: fixed, at: 0}]`.")
        self._each(self.top, "supports", self._support)
        self._each(self.top, "loads", self._load)
        self._each(self.top, "coordinates", self._coordinate)
        self._each(self.top, "assume", lambda node: self.assume.extend(_pieces(node, "an assumption")))
        self._each(self.top, "symbols", self._symbols)
        self._each(self.top, "find", self._find)
        self._named("points", "{C: 3 m}", self.points)
        self._named("values", "{L: 6 m}", self.values)
        if not self.find and "find" not in self.lost:
            self.find, self.default_find = [parse_phrase(Text(phrase)) for phrase in DEFAULT_FIND], True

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
        keys = words.KIND_KEYS[key]
        given = [value for name, value in node.pairs if keys.meaning(name.text)]
        given = given or [value for name, value in node.pairs if keys.nearest(name.text)]
        if not given:
            raise ProblemError(f"This {what} has no `{key}`.", f"Add one: {listed(kinds.standard)}.", node.line)
        return kinds.read(as_text(given[0], f"`{key}`"), f"a {key} of {what}")

    def _beam(self, node: Node) -> None:
        self.beam = self._stretch(self._fields(node, "the beam", words.BEAM_KEYS, "beam: {length: 6 m}"))
        self._each(self.beam.fields, "hinges", self._hinge)
        self._each(self.beam.fields, "segments", self._segment)

    def _hinge(self, node: Node) -> None:
        if isinstance(node, Pairs) and [folded(key.text) for key, _ in node.pairs] == ["at"]:
            node = node.pairs[0][1]
        self.hinges.append(as_text(node, "a hinge's position"))

    def _segment(self, node: Node) -> None:
        fields = self._fields(node, "a segment", words.SEGMENT_KEYS, "{from: 0, to: 2 m, I: 2 I}")
        self.segments.append(self._stretch(fields))

    def _stretch(self, fields: Fields) -> Stretch:
        section = None
        if node := fields.get("section"):
            with self.faults.at(node.line):
                pairs = as_pairs(node, "`section`", "{shape: circle, diameter: 50 mm}")
                shape = self._kind(pairs, "section", "shape", words.SHAPES)
                section = Fields(pairs, f"this {shape} section", words.SECTION_KEYS[shape], self.faults, shape)
        return Stretch(fields, section)

    def _support(self, node: Node) -> None:
        self.supports.append(self._fields(node, "a support", words.SUPPORT_KEYS, "- {name: A, type: pin, at: 0}"))

    def _load(self, node: Node) -> None:
        pairs = as_pairs(node, "a load", "- {type: point, at: 2 m, value: 5 kN}")
        kind = self._kind(pairs, "load", "type", words.LOAD_TYPES)
        self.loads.append(Fields(pairs, f"a {kind} load", words.LOAD_KEYS[kind], self.faults, kind))

    def _coordinate(self, node: Node) -> None:
        self.coordinates.append(self._fields(node, "a coordinate", words.COORDINATE_KEYS, "{from: A, to: B}"))

    def _units(self, node: Node) -> None:
        self.units = self._fields(node, "`units`", words.UNITS_KEYS, "units: {length: m, force: kN}")

    def _solve_for(self, node: Node) -> None:
        fields = self._fields(node, "`solve_for`", words.SOLVE_FOR_KEYS, "{symbol: P, such_that: slope at B = 0}")
        with self.faults.at(fields.line_of("such_that")):
            self.condition = parse_condition(fields.text("such_that", "Add one, such as `slope at B = 0`."))
        self.unknown = _as_symbol(fields.need("symbol"), "`symbol`")

    def _symbols(self, node: Node) -> None:
        pieces = (
            part for piece in _pieces(node, "a symbol") for part in re.split("[ ,]+", piece.text)[: limits.SYMBOLS]
        )
        self.symbols += [_as_symbol(Text(part, node.line), "a symbol") for part in pieces if part]

    def _find(self, node: Node) -> None:
        self.find += [parse_phrase(piece) for piece in _pieces(node, "a `find` phrase")]
        if len(self.find) > limits.ITEMS["find"]:
            del self.find[limits.ITEMS["find"] :]
            raise past_limit("`find` has too many phrases", limits.ITEMS["find"], "Ask for less.")

    def _named(self, key: str, example: str, entries: list[tuple[Text, Text]]) -> None:
        pairs = None
        with self.faults.at(self.top.line_of(key)):
            pairs = self.top.pairs(key, example)
        seen: dict[str, Text] = {}
        for typed, node in pairs or ():
            with self.faults.at(typed.line):
                if key == "values" and typed.text == "EI" and self.rigidity_value is None:
                    self.rigidity_value = seen["EI"] = as_text(node, "the value of `EI`")
                    continue
                name = as_name(typed, "a name") if key == "points" else _as_symbol(typed, "a symbol")
                identity = tidy(name.text) if key == "points" else letters.identity(name.text)
                if identity in seen:
                    raise given_twice(name, seen[identity])
                entries.append((name, as_text(node, f"the entry for {name}")))
                seen[identity] = name
        if pairs is None or len(seen) < len(pairs):
            self.lost.add(key)

    def length(self) -> list[Text]:
        return self.beam.fields.texts("length") if self.beam else []

    def quantities(self) -> Iterator[tuple[Text, Dimension | None]]:
        """Every quantity but the positions: the length first, then the loads, as the working units are chosen."""
        yield from ((text, LENGTH) for text in self.length())
        for load in self.loads:
            directions = words.TURNING if load.kind == "moment" else words.VERTICAL
            for text in load.texts("value", "start", "end"):
                yield words.split_direction(text, directions)[0], load_dimension(load.kind)
        for stretch in (self.beam, *self.segments) if self.beam else ():
            yield from ((text, kind) for key, kind in RIGIDITY_KEYS.items() for text in stretch.fields.texts(key))
            if stretch.section:
                sizes = words.SECTION_KEYS[stretch.section.kind].standard[1:]
                yield from ((text, LENGTH) for text in stretch.section.texts(*sizes))
        for support in self.supports:
            yield from ((text, kind) for key, kind in SPRING_KEYS.items() for text in support.texts(key))
            yield from (
                (words.split_direction(text, words.VERTICAL)[0], LENGTH) for text in support.texts("settlement")
            )
        yield from ((text, RIGIDITY) for text in (self.rigidity_value,) if text)
        yield from ((text, None) for _, text in self.values)

    def positions(self) -> Iterator[Text]:
        """Every position but those in phrases."""
        yield from (text for _, text in self.points)
        yield from self.hinges
        for fields in (*self.supports, *self.loads, *self.coordinates, *(each.fields for each in self.segments)):
            yield from fields.texts("at", "from", "to", "origin")

    def asked(self) -> list[Asked]:
        sides = (self.condition.left, self.condition.right) if self.condition else ()
        return [*self.find, *(side.asked for side in sides if side.asked)]


def _pieces(node: Node, what: str) -> list[Text]:
    """A list that was typed without its brackets is still a list."""
    text = as_text(node, what)
    pieces = [piece for piece in re.split(r"[,;]\s", text.text) if piece.strip()]
    if len(pieces) > limits.ITEMS["assume"]:
        raise past_limit(f"{text} has too many parts", limits.ITEMS["assume"], "Write it as a list.")
    return [text.part(piece) for piece in pieces]
