"""The first pass over a truss or a frame."""

import re
from collections.abc import Iterator
from typing import Literal

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH, PURE, Dimension
from solvesteps.reading.common.raw_problem import RawProblem, as_name, load_dimension, pieces
from solvesteps.reading.document.error_collector import ErrorCollector
from solvesteps.reading.document.fields import Fields, as_pairs, as_text, given_twice, wrong_shape
from solvesteps.reading.document.keywords import PROBLEM_KEYS, TURNING, split_direction
from solvesteps.reading.document.nodes import Items, Node, Pairs, Text
from solvesteps.reading.document.typography import folded, tidy
from solvesteps.reading.frame import keywords
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.temperature_units import split_degree

FrameKind = Literal["truss", "frame"]
EXAMPLE = "{joints: {A: [0, 0], B: [4 m, 3 m]}, members: [AB]}"


def kind_of(root: Node) -> FrameKind | None:
    """None for a beam, and for what is none of the three."""
    keys = [key.text for key, _ in root.pairs] if isinstance(root, Pairs) else []
    if any(PROBLEM_KEYS.meaning(key) == "beam" for key in keys):
        return None
    strays = [key for key in keys if not PROBLEM_KEYS.meaning(key)]
    found = [kind for tell in (keywords.KINDS.meaning, keywords.KINDS.nearest) for key in strays if (kind := tell(key))]
    return None if not found else "truss" if found[0] == "truss" else "frame"


def _coordinates(node: Node, name: Text) -> list[Text]:
    parts: list[Node] = []
    if isinstance(node, Items):
        parts = node.items
    elif isinstance(node, Pairs) and sorted(folded(key.text) for key, _ in node.pairs) == ["x", "y"]:
        parts = [value for _, value in sorted(node.pairs, key=lambda pair: folded(pair[0].text))]
    elif isinstance(node, Text) and (found := re.fullmatch(r"\((.+)\)|(.+)", node.text.strip())):
        parts = [node.part(part) for part in re.split(r"; ?|, ", found[1] or found[2], maxsplit=3)]
    if len(parts) > 2:
        hint = "Give x and y. Inside brackets, write a decimal with a point, or put it in quotes."
        raise ProblemError(f"The joint {name} has {len(parts)} coordinates.", hint, node.line)
    if len(parts) < 2:
        raise wrong_shape(node, f"the joint {name}", "two coordinates", "Write it like `[4 m, 3 m]`.")
    return [as_text(part, f"a coordinate of {name}") for part in parts]


class RawFrame(RawProblem):
    def __init__(self, root: Node, faults: ErrorCollector, kind: FrameKind) -> None:
        super().__init__(root, faults, f"a {kind} problem", keywords.PROBLEM_KEYS)
        self.kind = kind
        self.body: Fields | None = None
        self.joints: dict[str, tuple[Text, list[Text]]] = {}
        self.members: list[tuple[Node, Fields | None]] = []
        self.find: list[Text] = []
        self.degrees: dict[Text, tuple[Text, str]] = {}  # a temperature's quantities, without their degrees
        if "truss" in self.top and "frame" in self.top:
            faults.add("The problem has both `truss` and `frame`.", "Keep one.", self.top.line_of("frame"))
        self._one(kind, self._body, f"Write it like `{EXAMPLE}`.")
        self._one("supports", lambda _: None, "Add them, such as `supports: [{type: pin, at: A}]`.")
        self._each(self.top, "supports", self._support)
        self._each(self.top, "loads", self._load)
        self._each(self.top, "find", lambda node: self.find.extend(pieces(node, "a `find` phrase")))
        self._of_the_symbols("EI", "EA", "AE")
        if not self.find and "find" not in self.lost:
            self.find, self.default_find = [Text("reactions"), Text("member forces")], True
        for load in (each for each in self.loads if each.kind == "temperature"):
            for key in ("change", "alpha"):
                self.degrees |= {text: self._degree(text, key == "alpha") for text in load.texts(key)}
        self.values = [(name, self.degrees.get(text, (text,))[0]) for name, text in self.values]

    def _body(self, node: Node) -> None:
        self.body = body = self._fields(node, f"the {self.kind}", keywords.BODY_KEYS[self.kind], EXAMPLE)
        for key in ("joints", "members"):
            with self.faults.at(body.line):
                if all(isinstance(each, Pairs) and not each.pairs for each in body.items(key)):
                    body.need(key, f"Write it like `{EXAMPLE}`.")
                    raise ProblemError(f"The {self.kind} has no {key}.", "List them.", body.line_of(key))
        self._each(body, "members", self._member)
        pairs = body.pairs("joints", "{A: [0, 0]}")
        for typed, place in pairs:
            with self.faults.at(typed.line):
                name = as_name(typed, "a joint's name")
                if tidy(name.text) in self.joints:
                    raise given_twice(name, self.joints[tidy(name.text)][0])
                self.joints[tidy(name.text)] = name, []
                self.joints[tidy(name.text)][1].extend(_coordinates(place, name))
        self.lost |= {"joints"} if not pairs or len(self.joints) < len(pairs) else set()

    def _member(self, node: Node) -> None:
        fields = (
            Fields(node, "a member", keywords.MEMBER_KEYS[self.kind], self.faults) if isinstance(node, Pairs) else None
        )
        self.members.append((fields.need("between", "Add it, as in `between: [A, B]`.") if fields else node, fields))

    def _support(self, node: Node) -> None:
        self.supports.append(self._fields(node, "a support", keywords.SUPPORT_KEYS, "- {type: pin, at: A}"))

    def _load(self, node: Node) -> None:
        pairs = as_pairs(node, "a load", "- {type: point, at: C, value: 5 kN}")
        kind = self._kind(pairs, "load", "type", keywords.LOAD_TYPES)
        self.loads.append(Fields(pairs, f"a {kind} load", keywords.LOAD_KEYS[kind], self.faults, kind))

    def _degree(self, text: Text, per: bool) -> tuple[Text, str]:
        """A lone symbol is in the degrees of its value."""
        name = symbol_names.identity(tidy(text.text).lstrip("-"))
        for value in (value for symbol, value in self.values if symbol_names.identity(symbol.text) == name):
            self.degrees[value] = split_degree(value, per=per)
            return text, self.degrees[value][1]
        return split_degree(text, per=per)

    def lengths(self) -> list[Text]:
        return [text for _, texts in self.joints.values() for text in texts]

    def quantities(self) -> Iterator[tuple[Text, Dimension | None]]:
        yield from ((text, LENGTH) for text in self.lengths())
        for load in self.loads:
            dimension = LENGTH if load.kind == "misfit" else load_dimension(load.kind)
            for text in load.texts("value", "start", "end"):
                yield split_direction(text, TURNING if load.kind == "moment" else keywords.WAYS)[0], dimension
            yield from ((self.degrees[text][0], PURE) for text in load.texts("change", "alpha"))
        for fields in filter(None, (self.body, *(fields for _, fields in self.members))):
            yield from ((text, kind) for key, kind in keywords.STIFFNESS.items() for text in fields.texts(key))
        yield from (
            (text, keywords.STIFFNESS.get(key, keywords.STIFFNESS["EA"])) for key, text in self.products.items()
        )
        yield from ((text, None) for _, text in self.values)

    def positions(self) -> Iterator[Text]:
        texts = (text for load in self.loads if "member" in load for text in load.texts("at", "from", "to"))
        return (text for text in texts if tidy(text.text) not in self.joints)
