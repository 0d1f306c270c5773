"""The first pass over a beam problem."""

from collections.abc import Iterator
from dataclasses import dataclass

from solvesteps.model.dimensions import INERTIA, INTENSITY, LENGTH, MODULUS, MOMENT, RIGIDITY, Dimension
from solvesteps.reading.common.find_grammar import (
    ParsedCondition,
    ParsedRequest,
    parse_condition,
    parse_phrase,
    parse_phrases,
)
from solvesteps.reading.common.raw_problem import RawProblem, as_symbol, load_dimension, pieces
from solvesteps.reading.document import keywords, limits
from solvesteps.reading.document.error_collector import ErrorCollector, Reported, past_limit
from solvesteps.reading.document.fields import Fields, as_pairs, as_text
from solvesteps.reading.document.nodes import Node, Pairs, Text
from solvesteps.reading.document.typography import folded

DEFAULT_FIND = ("reactions", "elastic curve", "max deflection")
RIGIDITY_KEYS = {"E": MODULUS, "I": INERTIA, "EI": RIGIDITY}
SPRING_KEYS = {"k": INTENSITY, "k_rotation": MOMENT}


@dataclass(frozen=True)
class RawSegment:
    """The beam, or one of its segments."""

    fields: Fields
    section: Fields | None


class RawBeam(RawProblem):
    def __init__(self, root: Node, faults: ErrorCollector) -> None:
        super().__init__(root, faults, "the problem", keywords.PROBLEM_KEYS)
        self.beam: RawSegment | None = None
        self.segments: list[RawSegment] = []
        self.hinges: list[Text] = []
        self.coordinates: list[Fields] = []
        self.points: list[tuple[Text, Text]] = []
        self.find: list[ParsedRequest] = []
        self.condition: ParsedCondition | None = None
        if "beam" not in self.top and self.top.strays:  # it is no beam problem, and the rest would be noise
            raise Reported
        self._read()

    def _read(self) -> None:
        self._one("beam", self._beam, "Add one, such as `beam: {length: 6 m}`, or else a `truss` or a `frame`.")
        self._one("solve_for", self._solve_for)
        if "supports" not in self.top and "beam" in self.top:
            self.lost.add("supports")
            with self.faults.at(self.top.line):
                self.top.need("supports", "Add them, such as `supports: [{type: fixed, at: 0}]`.")
        self._each(self.top, "supports", self._support)
        self._each(self.top, "loads", self._load)
        self._each(self.top, "coordinates", self._coordinate)
        self._each(self.top, "find", self._find)
        self._named("points", "{C: 3 m}", self.points)
        self._of_the_symbols("EI")
        if not self.find and "find" not in self.lost:
            self.find, self.default_find = [parse_phrase(Text(phrase)) for phrase in DEFAULT_FIND], True

    def _beam(self, node: Node) -> None:
        self.beam = self._stretch(self._fields(node, "the beam", keywords.BEAM_KEYS, "beam: {length: 6 m}"))
        for key in RIGIDITY_KEYS:  # as a book puts it: "EI is constant"
            if any(folded(text.text) in ("constant", "const", "const.") for text in self.beam.fields.texts(key)):
                self.beam.fields.drop(key)
        self._each(self.beam.fields, "hinges", self._hinge)
        self._each(self.beam.fields, "segments", self._segment)

    def _hinge(self, node: Node) -> None:
        if isinstance(node, Pairs) and [folded(key.text) for key, _ in node.pairs] == ["at"]:
            node = node.pairs[0][1]
        self.hinges.append(as_text(node, "a hinge's position"))

    def _segment(self, node: Node) -> None:
        fields = self._fields(node, "a segment", keywords.SEGMENT_KEYS, "{from: 0, to: 2 m, I: 2 I}")
        self.segments.append(self._stretch(fields))

    def _stretch(self, fields: Fields) -> RawSegment:
        section = None
        if node := fields.get("section"):
            with self.faults.at(node.line):
                pairs = as_pairs(node, "`section`", "{shape: circle, diameter: 50 mm}")
                shape = self._kind(pairs, "section", "shape", keywords.SHAPES)
                section = Fields(pairs, f"this {shape} section", keywords.SECTION_KEYS[shape], self.faults, shape)
        return RawSegment(fields, section)

    def _support(self, node: Node) -> None:
        self.supports.append(self._fields(node, "a support", keywords.SUPPORT_KEYS, "- {name: A, type: pin, at: 0}"))

    def _load(self, node: Node) -> None:
        pairs = as_pairs(node, "a load", "- {type: point, at: 2 m, value: 5 kN}")
        kind = self._kind(pairs, "load", "type", keywords.LOAD_TYPES)
        self.loads.append(Fields(pairs, f"a {kind} load", keywords.LOAD_KEYS[kind], self.faults, kind))

    def _coordinate(self, node: Node) -> None:
        self.coordinates.append(self._fields(node, "a coordinate", keywords.COORDINATE_KEYS, "{from: A, to: B}"))

    def _solve_for(self, node: Node) -> None:
        fields = self._fields(node, "`solve_for`", keywords.SOLVE_FOR_KEYS, "{symbol: P, such_that: slope at B = 0}")
        with self.faults.at(fields.line_of("such_that")):
            self.condition = parse_condition(fields.text("such_that", "Add one, such as `slope at B = 0`."))
        self.unknown = as_symbol(fields.need("symbol"), "`symbol`")

    def _find(self, node: Node) -> None:
        self.find += [asked for piece in pieces(node, "a `find` phrase") for asked in parse_phrases(piece)]
        if len(self.find) > limits.ITEMS["find"]:
            del self.find[limits.ITEMS["find"] :]
            raise past_limit("`find` has too many phrases", limits.ITEMS["find"], "Ask for less.")

    def lengths(self) -> list[Text]:
        return self.beam.fields.texts("length") if self.beam else []

    def quantities(self) -> Iterator[tuple[Text, Dimension | None]]:
        yield from ((text, LENGTH) for text in self.lengths())
        for load in self.loads:
            directions = keywords.TURNING if load.kind == "moment" else keywords.VERTICAL
            for text in load.texts("value", "start", "end"):
                yield keywords.split_direction(text, directions)[0], load_dimension(load.kind)
        for stretch in (self.beam, *self.segments) if self.beam else ():
            yield from ((text, kind) for key, kind in RIGIDITY_KEYS.items() for text in stretch.fields.texts(key))
            if stretch.section:
                sizes = keywords.SECTION_KEYS[stretch.section.kind].standard[1:]
                yield from ((text, LENGTH) for text in stretch.section.texts(*sizes))
        for support in self.supports:
            yield from ((text, kind) for key, kind in SPRING_KEYS.items() for text in support.texts(key))
            yield from (
                (keywords.split_direction(text, keywords.VERTICAL)[0], LENGTH) for text in support.texts("settlement")
            )
        yield from ((text, RIGIDITY) for text in self.products.values())
        yield from ((text, None) for _, text in self.values)

    def positions(self) -> Iterator[Text]:
        yield from (text for _, text in self.points)
        yield from self.hinges
        for fields in (*self.supports, *self.loads, *self.coordinates, *(each.fields for each in self.segments)):
            yield from fields.texts("at", "from", "to", "origin")

    def asked(self) -> list[ParsedRequest]:
        sides = (self.condition.left, self.condition.right) if self.condition else ()
        return [*self.find, *(side.asked for side in sides if side.asked)]

    def phrased(self) -> Iterator[Text]:
        return (node for asked in self.asked() for node in asked.places)
