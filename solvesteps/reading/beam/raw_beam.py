"""The first pass over a beam problem."""

from collections.abc import Iterator
from dataclasses import dataclass

from solvesteps.model.dimensions import LENGTH, RIGIDITY, Dimension
from solvesteps.model.sections import SHAPES
from solvesteps.reading.beam import keywords
from solvesteps.reading.beam.loads import BEAM_LOAD_TYPES, LOAD_TYPE_WORDS, positions_of_load, quantities_of_load
from solvesteps.reading.common.find_grammar import (
    ParsedCondition,
    ParsedRequest,
    parse_condition,
    parse_find_item,
    parse_phrase,
)
from solvesteps.reading.common.raw_problem import RawProblem, as_symbol
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import ErrorCollector, Reported, past_limit
from solvesteps.reading.document.fields import Fields, as_pairs, as_text
from solvesteps.reading.document.keywords import PROBLEM_KEYS, VERTICAL, split_direction
from solvesteps.reading.document.nodes import Node, Pairs, Text
from solvesteps.reading.document.typography import folded

DEFAULT_FIND = ("reactions", "elastic curve", "max deflection")
_CONSTANT = ("constant", "const", "const.")


@dataclass(frozen=True)
class RawSegment:
    """The beam, or one of its segments."""

    fields: Fields
    section: Fields | None

    def quantities(self) -> Iterator[tuple[Text, Dimension]]:
        """Yield E, I, EI and the section's sizes as text, each with its dimension."""
        for key, dimension in keywords.RIGIDITY_DIMENSIONS.items():
            for text in self.fields.texts(key):
                yield text, dimension
        if self.section:
            for size in SHAPES[self.section.kind].measured_by:
                for text in self.section.texts(size.key):
                    yield text, LENGTH


class RawBeam(RawProblem):
    """A beam problem whose keys and words are checked, and whose quantities and positions are still text."""

    def __init__(self, root: Node, faults: ErrorCollector) -> None:
        super().__init__(root, faults, "the problem", PROBLEM_KEYS)
        self.beam: RawSegment | None = None
        self.segments: list[RawSegment] = []
        self.hinges: list[Text] = []
        self.coordinates: list[Fields] = []
        self.points: list[tuple[Text, Text]] = []  # each a name and its position
        self.find: list[ParsedRequest] = []
        self.condition: ParsedCondition | None = None
        if "beam" not in self.top and self.top.has_unknown_key:  # it is no beam problem, and the rest would be noise
            raise Reported
        self._read_top_level()

    def _read_top_level(self) -> None:
        self._read_key(
            "beam", self._read_beam, "Add one, such as `beam: {length: 6 m}`, or else a `truss` or a `frame`."
        )
        self._read_key("solve_for", self._read_solve_for)
        if "supports" not in self.top and "beam" in self.top:
            self.lost.add("supports")
            with self.faults.at(self.top.line):
                self.top.require("supports", "Add them, such as `supports: [{type: fixed, at: 0}]`.")
        self._read_entries(self.top, "supports", self._read_support)
        self._read_entries(self.top, "loads", self._read_load)
        self._read_entries(self.top, "coordinates", self._read_coordinate)
        self._read_entries(self.top, "find", self._read_find_item)
        self._read_named("points", "{C: 3 m}", self.points)
        self._of_the_symbols("EI")
        if not self.find and "find" not in self.lost:
            self.find = [parse_phrase(Text(phrase)) for phrase in DEFAULT_FIND]
            self.default_find = True

    def _read_beam(self, node: Node) -> None:
        fields = self._fields(node, "the beam", keywords.BEAM_KEYS, "beam: {length: 6 m}")
        self.beam = RawSegment(fields, self._section_of(fields))
        for key in keywords.RIGIDITY_DIMENSIONS:
            # A book's "EI is constant" says no more than leaving the key out.
            if any(folded(text.text) in _CONSTANT for text in fields.texts(key)):
                fields.drop(key)
        self._read_entries(fields, "hinges", self._read_hinge)
        self._read_entries(fields, "segments", self._read_segment)

    def _read_hinge(self, node: Node) -> None:
        if isinstance(node, Pairs) and len(node.pairs) == 1:
            key, position = node.pairs[0]
            if folded(key.text) == "at":
                node = position
        self.hinges.append(as_text(node, "a hinge's position"))

    def _read_segment(self, node: Node) -> None:
        fields = self._fields(node, "a segment", keywords.SEGMENT_KEYS, "{from: 0, to: 2 m, I: 2 I}")
        self.segments.append(RawSegment(fields, self._section_of(fields)))

    def _section_of(self, fields: Fields) -> Fields | None:
        """Read `section`. The result is None if there is none, or if it has an error."""
        node = fields.get("section")
        if node is None:
            return None
        with self.faults.at(node.line):
            pairs = as_pairs(node, "`section`", "{shape: circle, diameter: 50 mm}")
            shape = self._read_kind(pairs, "section", "shape", keywords.SHAPE_WORDS)
            return Fields(pairs, f"this {shape} section", keywords.SECTION_KEYS[shape], self.faults, shape)
        return None

    def _read_support(self, node: Node) -> None:
        self.supports.append(self._fields(node, "a support", keywords.SUPPORT_KEYS, "- {name: A, type: pin, at: 0}"))

    def _read_load(self, node: Node) -> None:
        pairs = as_pairs(node, "a load", "- {type: point, at: 2 m, value: 5 kN}")
        kind = self._read_kind(pairs, "load", "type", LOAD_TYPE_WORDS)
        self.loads.append(Fields(pairs, f"a {kind} load", BEAM_LOAD_TYPES[kind].key_words, self.faults, kind))

    def _read_coordinate(self, node: Node) -> None:
        self.coordinates.append(self._fields(node, "a coordinate", keywords.COORDINATE_KEYS, "{from: A, to: B}"))

    def _read_solve_for(self, node: Node) -> None:
        fields = self._fields(node, "`solve_for`", keywords.SOLVE_FOR_KEYS, "{symbol: P, such_that: slope at B = 0}")
        with self.faults.at(fields.line_of("such_that")):
            self.condition = parse_condition(fields.text("such_that", "Add one, such as `slope at B = 0`."))
        self.unknown = as_symbol(fields.require("symbol"), "`symbol`")

    def _read_find_item(self, node: Node) -> None:
        self.find += parse_find_item(node)
        limit = limits.ITEMS["find"]
        if len(self.find) > limit:
            del self.find[limit:]
            raise past_limit("`find` has too many phrases", limit, "Ask for less.")

    def lengths(self) -> list[Text]:
        return self.beam.fields.texts("length") if self.beam else []

    def quantities(self) -> Iterator[tuple[Text, Dimension | None]]:
        for text in self.lengths():
            yield text, LENGTH
        for load in self.loads:
            yield from quantities_of_load(load)
        if self.beam:
            for segment in (self.beam, *self.segments):
                yield from segment.quantities()
        for support in self.supports:
            yield from _quantities_of_support(support)
        for text in self.products.values():
            yield text, RIGIDITY
        for _, text in self.values:
            yield text, None

    def positions(self) -> Iterator[Text]:
        for _, position in self.points:
            yield position
        yield from self.hinges
        for support in self.supports:
            yield from support.texts("at")
        for load in self.loads:
            yield from positions_of_load(load)
        for coordinate in self.coordinates:
            yield from coordinate.texts("from", "to", "origin")
        for segment in self.segments:
            yield from segment.fields.texts("from", "to")

    def quantity_texts(self) -> Iterator[Text]:
        for request in self.requests():
            yield from request.places

    def requests(self) -> list[ParsedRequest]:
        """Return the requests of `find`, and then those in the condition of `solve_for`."""
        requests = list(self.find)
        if self.condition:
            requests += [side.asked for side in (self.condition.left, self.condition.right) if side.asked]
        return requests


def _quantities_of_support(support: Fields) -> Iterator[tuple[Text, Dimension]]:
    for key, dimension in keywords.SPRING_DIMENSIONS.items():
        for text in support.texts(key):
            yield text, dimension
    for text in support.texts("settlement"):
        settlement, _ = split_direction(text, VERTICAL)
        yield settlement, LENGTH
