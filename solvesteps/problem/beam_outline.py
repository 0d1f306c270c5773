"""The first pass over a beam problem."""

from collections.abc import Iterator
from dataclasses import dataclass

from solvesteps.problem import limits, words
from solvesteps.problem.faults import Faults, Reported, past_limit
from solvesteps.problem.fields import Fields, as_pairs, as_text
from solvesteps.problem.model import INERTIA, INTENSITY, LENGTH, MODULUS, MOMENT, RIGIDITY, Dimension
from solvesteps.problem.nodes import Node, Pairs, Text
from solvesteps.problem.outline import Outline, as_symbol, load_dimension, pieces
from solvesteps.problem.phrases import Asked, Condition, parse_condition, parse_phrase, parse_phrases
from solvesteps.problem.typography import folded

DEFAULT_FIND = ("reactions", "elastic curve", "max deflection")
RIGIDITY_KEYS = {"E": MODULUS, "I": INERTIA, "EI": RIGIDITY}
SPRING_KEYS = {"k": INTENSITY, "k_rotation": MOMENT}


@dataclass(frozen=True)
class Stretch:
    """The beam, or one of its segments."""

    fields: Fields
    section: Fields | None


class BeamOutline(Outline):
    def __init__(self, root: Node, faults: Faults) -> None:
        super().__init__(root, faults, "the problem", words.PROBLEM_KEYS)
        self.beam: Stretch | None = None
        self.segments: list[Stretch] = []
        self.hinges: list[Text] = []
        self.coordinates: list[Fields] = []
        self.points: list[tuple[Text, Text]] = []
        self.find: list[Asked] = []
        self.condition: Condition | None = None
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
        self.beam = self._stretch(self._fields(node, "the beam", words.BEAM_KEYS, "beam: {length: 6 m}"))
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

    def _solve_for(self, node: Node) -> None:
        fields = self._fields(node, "`solve_for`", words.SOLVE_FOR_KEYS, "{symbol: P, such_that: slope at B = 0}")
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
        yield from ((text, RIGIDITY) for text in self.products.values())
        yield from ((text, None) for _, text in self.values)

    def positions(self) -> Iterator[Text]:
        yield from (text for _, text in self.points)
        yield from self.hinges
        for fields in (*self.supports, *self.loads, *self.coordinates, *(each.fields for each in self.segments)):
            yield from fields.texts("at", "from", "to", "origin")

    def asked(self) -> list[Asked]:
        sides = (self.condition.left, self.condition.right) if self.condition else ()
        return [*self.find, *(side.asked for side in sides if side.asked)]

    def phrased(self) -> Iterator[Text]:
        return (node for asked in self.asked() for node in asked.places)
