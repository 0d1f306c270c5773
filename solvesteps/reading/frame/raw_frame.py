"""The first pass over a truss or a frame."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal, NamedTuple, assert_never

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import FORCE, INTENSITY, LENGTH, MOMENT, PURE, Dimension
from solvesteps.reading.common.raw_problem import RawProblem, as_name, pieces
from solvesteps.reading.document.error_collector import ErrorCollector
from solvesteps.reading.document.fields import Fields, as_pairs, as_text, given_twice, wrong_shape
from solvesteps.reading.document.keywords import PROBLEM_KEYS, TURNING, Words, split_word
from solvesteps.reading.document.nodes import Items, Node, Pairs, Text
from solvesteps.reading.document.typography import folded, tidy
from solvesteps.reading.frame import keywords
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.temperature_units import split_degree

FrameKind = Literal["truss", "frame"]
_FRAME_KINDS: dict[str, FrameKind] = {"truss": "truss", "frame": "frame"}
_EXAMPLE = "{joints: {A: [0, 0], B: [4 m, 3 m]}, members: [AB]}"
_DEFAULT_FIND = ("reactions", "member forces")


class FrameLoadType(StrEnum):
    """The standard words of `keywords.LOAD_TYPES`. Each `match` on them is checked to leave none out."""

    POINT = "point"
    MOMENT = "moment"
    DISTRIBUTED = "distributed"
    UNIFORM = "uniform"
    LINEAR = "linear"
    TEMPERATURE = "temperature"
    MISFIT = "misfit"


@dataclass
class RawJoint:
    """A joint's name, and the texts of its x and y. It has no coordinates if they are at fault."""

    name: Text
    coordinates: list[Text] = field(default_factory=list)


class RawMember(NamedTuple):
    """A member as it was typed."""

    between: Node  # what names its joints: `AB` or `[A, B]`
    fields: Fields | None  # None if that is all that was typed


class RawTemperature(NamedTuple):
    """A change of temperature or a coefficient of expansion, split from its degree."""

    text: Text
    degree: str  # K, C or F; empty if none was typed


def frame_kind_of(root: Node) -> FrameKind | None:
    """Tell a truss from a frame by its top-level keys. None for a beam, and for what is none of the three."""
    if not isinstance(root, Pairs):
        return None
    keys = [key.text for key, _ in root.pairs]
    if any(PROBLEM_KEYS.meaning(key) == "beam" for key in keys):
        return None

    keys_of_no_beam = [key for key in keys if not PROBLEM_KEYS.meaning(key)]
    for look_up in (keywords.KINDS.meaning, keywords.KINDS.nearest):  # a key that is spelt rightly comes first
        for key in keys_of_no_beam:
            kind = look_up(key)
            if kind:
                return _FRAME_KINDS[kind]
    return None


class RawFrame(RawProblem):
    """A truss or a frame whose keys are sorted out and whose quantities are still text."""

    def __init__(self, root: Node, faults: ErrorCollector, kind: FrameKind) -> None:
        super().__init__(root, faults, f"a {kind} problem", keywords.PROBLEM_KEYS)
        self.kind = kind
        self.body: Fields | None = None  # what stands under `truss` or `frame`
        self.joints: dict[str, RawJoint] = {}  # by the tidied name
        self.members: list[RawMember] = []
        self.find: list[Text] = []
        self.temperatures: dict[Text, RawTemperature] = {}  # by the text as it was typed
        self._read_keys()
        self._split_off_degrees()

    def lengths(self) -> list[Text]:
        return [text for joint in self.joints.values() for text in joint.coordinates]

    def quantities(self) -> Iterator[tuple[Text, Dimension | None]]:
        for text in self.lengths():
            yield text, LENGTH
        for load in self.loads:
            yield from self._quantities_of_load(load)
        yield from self._quantities_of_stiffness()
        for _, text in self.values:
            yield text, None

    def positions(self) -> Iterator[Text]:
        for load in self.loads:
            if "member" not in load:
                continue
            for text in load.texts("at", "from", "to"):
                if tidy(text.text) not in self.joints:
                    yield text

    def _quantities_of_load(self, load: Fields) -> list[tuple[Text, Dimension]]:
        load_type = FrameLoadType(load.kind)
        match load_type:
            case FrameLoadType.POINT:
                return _load_sizes(load, FORCE, keywords.DIRECTIONS)
            case FrameLoadType.MOMENT:
                return _load_sizes(load, MOMENT, TURNING)
            case FrameLoadType.DISTRIBUTED | FrameLoadType.UNIFORM | FrameLoadType.LINEAR:
                return _load_sizes(load, INTENSITY, keywords.DIRECTIONS)
            case FrameLoadType.TEMPERATURE:
                return [(self.temperatures[text].text, PURE) for text in load.texts("change", "alpha")]
            case FrameLoadType.MISFIT:
                return _load_sizes(load, LENGTH, keywords.DIRECTIONS)
            case _:
                assert_never(load_type)

    def _quantities_of_stiffness(self) -> Iterator[tuple[Text, Dimension]]:
        for fields in (self.body, *(member.fields for member in self.members)):
            if fields is None:
                continue
            for key, dimension in keywords.STIFFNESS.items():
                for text in fields.texts(key):
                    yield text, dimension
        for product, text in self.products.items():
            yield text, keywords.STIFFNESS[product.replace("AE", "EA")]

    def _read_keys(self) -> None:
        if "truss" in self.top and "frame" in self.top:
            self.faults.add("The problem has both `truss` and `frame`.", "Keep one.", self.top.line_of("frame"))
        self._read_key(self.kind, self._read_body, f"Write it like `{_EXAMPLE}`.")
        # The first call only sees that the key is there.
        self._read_key("supports", lambda _: None, "Add them, such as `supports: [{type: pin, at: A}]`.")
        self._read_entries(self.top, "supports", self._read_support)
        self._read_entries(self.top, "loads", self._read_load)
        self._read_entries(self.top, "find", self._read_find)
        self._of_the_symbols("EI", "EA", "AE")
        if not self.find and "find" not in self.lost:
            self.find = [Text(phrase) for phrase in _DEFAULT_FIND]
            self.default_find = True

    def _read_body(self, node: Node) -> None:
        body = self._fields(node, f"the {self.kind}", keywords.BODY_KEYS[self.kind], _EXAMPLE)
        self.body = body
        for key in ("joints", "members"):
            with self.faults.at(body.line):
                self._require_some(body, key)
        self._read_entries(body, "members", self._read_member)

        pairs = body.pairs("joints", "{A: [0, 0]}")
        for typed_name, coordinates in pairs:
            with self.faults.at(typed_name.line):
                self._read_joint(typed_name, coordinates)
        if not pairs or len(self.joints) < len(pairs):
            self.lost.add("joints")

    def _require_some(self, body: Fields, key: str) -> None:
        """Refuse `joints` or `members` if it is missing, or has nothing in it but `{}`."""
        if all(isinstance(item, Pairs) and not item.pairs for item in body.items(key)):
            body.require(key, f"Write it like `{_EXAMPLE}`.")
            raise ProblemError(f"The {self.kind} has no {key}.", "List them.", body.line_of(key))

    def _read_joint(self, typed_name: Text, coordinates: Node) -> None:
        name = as_name(typed_name, "a joint's name")
        identity = tidy(name.text)
        if identity in self.joints:
            raise given_twice(name, self.joints[identity].name)
        joint = RawJoint(name)
        self.joints[identity] = joint  # its name is known even if its coordinates are at fault
        joint.coordinates = _read_coordinates(coordinates, name)

    def _read_member(self, node: Node) -> None:
        if not isinstance(node, Pairs):
            self.members.append(RawMember(between=node, fields=None))
            return
        fields = Fields(node, "a member", keywords.MEMBER_KEYS[self.kind], self.faults)
        between = fields.require("between", "Add it, as in `between: [A, B]`.")
        self.members.append(RawMember(between, fields))

    def _read_support(self, node: Node) -> None:
        self.supports.append(self._fields(node, "a support", keywords.SUPPORT_KEYS, "- {type: pin, at: A}"))

    def _read_load(self, node: Node) -> None:
        pairs = as_pairs(node, "a load", "- {type: point, at: C, value: 5 kN}")
        kind = self._read_kind(pairs, "load", "type", keywords.LOAD_TYPES)
        self.loads.append(Fields(pairs, f"a {kind} load", keywords.LOAD_KEYS[kind], self.faults, kind))

    def _read_find(self, node: Node) -> None:
        self.find += pieces(node, "a `find` phrase")

    def _split_off_degrees(self) -> None:
        """Take the degrees off the temperatures and off their symbols' values, since the table of units has none."""
        for load in self.loads:
            for text in load.texts("change"):
                self._split_off_degree(text, per_degree=False)
            for text in load.texts("alpha"):
                self._split_off_degree(text, per_degree=True)
        for index, (name, text) in enumerate(self.values):
            if text in self.temperatures:
                self.values[index] = (name, self.temperatures[text].text)

    def _split_off_degree(self, text: Text, *, per_degree: bool) -> None:
        value = self._value_of_lone_symbol(text)
        if value is None:
            self.temperatures[text] = RawTemperature(*split_degree(text, per=per_degree))
            return
        # A lone symbol is in the degrees of its value.
        self.temperatures[value] = RawTemperature(*split_degree(value, per=per_degree))
        self.temperatures[text] = RawTemperature(text, self.temperatures[value].degree)

    def _value_of_lone_symbol(self, text: Text) -> Text | None:
        """The entry of `values` for a text such as `T` or `-T`."""
        identity = symbol_names.identity(tidy(text.text).lstrip("-"))
        for name, value in self.values:
            if symbol_names.identity(name.text) == identity:
                return value
        return None


def _load_sizes(load: Fields, dimension: Dimension, directions: Words) -> list[tuple[Text, Dimension]]:
    """A load's value or its intensities, each without any direction that follows it."""
    sizes = []
    for text in load.texts("value", "start", "end"):
        size, _ = split_word(text, directions)
        sizes.append((size, dimension))
    return sizes


def _read_coordinates(node: Node, joint: Text) -> list[Text]:
    parts = _coordinate_parts(node)
    if len(parts) > 2:
        hint = "Give x and y. Inside brackets, write a decimal with a point, or put it in quotes."
        raise ProblemError(f"The joint {joint} has {len(parts)} coordinates.", hint, node.line)
    if len(parts) < 2:
        raise wrong_shape(node, f"the joint {joint}", "two coordinates", "Write it like `[4 m, 3 m]`.")
    return [as_text(part, f"a coordinate of {joint}") for part in parts]


def _coordinate_parts(node: Node) -> list[Node]:
    """The parts of `[4, 3]`, `{x: 4, y: 3}`, `(4, 3)` or `4, 3`. Anything else has none."""
    if isinstance(node, Items):
        return node.items
    if isinstance(node, Pairs):
        by_axis = {folded(key.text): value for key, value in node.pairs}
        if len(node.pairs) == 2 and by_axis.keys() == {"x", "y"}:
            return [by_axis["x"], by_axis["y"]]
    if isinstance(node, Text):
        match = re.fullmatch(r"\((.+)\)|(.+)", node.text.strip())
        if match:
            inside = match[1] or match[2]
            return [node.part(part) for part in re.split(r"; ?|, ", inside, maxsplit=3)]
    return []
