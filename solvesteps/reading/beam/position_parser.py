"""Reads positions, which may use names. A name that could also be a position is never taken for either silently."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import NamedTuple, assert_never

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH
from solvesteps.reading.beam.names_or_symbols import DistanceSymbols
from solvesteps.reading.beam.point_names import BUILT_IN_NAMES, NameTable
from solvesteps.reading.common.position_order import Place, PositionOrder
from solvesteps.reading.common.quantity_reader import PositionNames, QuantityReader
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import ErrorCollector, Reported, past_limit, quoted
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.dimensions import form_of

_LEAD_IN = re.compile("^(?:x ?= ?|[Tt]he )")


class BeamExtent(NamedTuple):
    """The part of the beam between `from` and `to`, with start < end."""

    start: Scalar
    end: Scalar
    is_reversed: bool  # `from` is its right end


class PositionParser:
    """Reads the positions of one beam. It also carries the readers and the errors that the beam's other parts need."""

    def __init__(
        self, names: NameTable, quantities: QuantityReader, ordering: PositionOrder, faults: ErrorCollector
    ) -> None:
        self.names = names
        self.quantities = quantities
        self.ordering = ordering
        self.faults = faults
        self.distance_symbols = DistanceSymbols(names, quantities)
        self.length: Scalar | None = None  # None until it is read, and if it has an error
        self.support_positions: list[Scalar] = []  # once they are read
        self.midspan_is_ambiguous = False  # the supports make spans, or a span and an overhang
        self._places: dict[Text, Place | None] = {}  # None for a position that has an error
        self._values_by_text: dict[str, Scalar] = {}
        self._being_read: list[Text] = []  # each position in it uses the name that the next defines

    def set_length(self, length: Scalar, text: Text) -> None:
        """Take the beam's length, within which all positions must lie."""
        self.length = length
        self.distance_symbols.note_length(frozenset(symbols_in(length)))
        self.ordering.set_length(length, text)

    def right_end(self) -> Scalar:
        """Return the beam's length. If that has an error, whatever needs it is given up."""
        if self.length is None:
            raise Reported
        return self.length

    def names_for_expressions(self) -> PositionNames:
        """Return what lets another expression, such as an assumption, use the names of points."""
        return PositionNames(self.names.find, self._position_of_name)

    def place(self, node: Text, *, in_request: bool = False) -> Place:
        """Return the position as it was typed. It is read once, and its error is reported once."""
        if node not in self._places:
            self._places[node] = None
            self._being_read.append(node)
            with self.faults.at(node.line):
                self._places[node] = self._read_place(node, in_request=in_request)
            self._being_read.pop()
        place = self._places[node]
        if place is None:
            raise Reported
        return place

    def at(self, node: Text) -> Scalar:
        """Return the position as the problem holds it, once all are in order."""
        return self.ordering.representative(self.place(node).value)

    def is_sound(self, node: Text) -> bool:
        """Tell whether the position has been read, with no error."""
        return self._places.get(node) is not None

    def put_on_beam(self, nodes: Iterable[Text], *, in_request: bool = False) -> None:
        """Read the positions, and require each to lie on the beam."""
        places = {}
        for node in nodes:
            with suppress(Reported):
                places[node] = self.place(node, in_request=in_request)
        self.ordering.put_outermost_on_beam([place.value for place in places.values()])
        for node, place in places.items():
            self._places[node] = None  # which it stays, if it lies off the beam
            with self.faults.at(node.line):
                self.ordering.put_on_beam(place)
                self._places[node] = place

    def extent(self, fields: Fields) -> BeamExtent:
        """Read `from` and `to`. Their defaults are the ends of the beam."""
        first = self.at(fields.text("from")) if "from" in fields else ZERO
        last = self.at(fields.text("to")) if "to" in fields else self.right_end()
        order = self.ordering.compare(first, last)
        if order == 0:
            typed = fields.texts("from", "to")
            place = typed[0] if typed else "one place"
            cause = f"{fields.what.capitalize()} begins and ends at {place}, so its length is zero."
            raise ProblemError(cause, "Give `from` and `to` different positions.", fields.line)
        if order > 0:
            return BeamExtent(last, first, is_reversed=True)
        return BeamExtent(first, last, is_reversed=False)

    @contextmanager
    def with_l_as_length(self) -> Iterator[None]:
        """Let L be the beam's length, as it is in a condition, unless the problem uses L for something else."""
        quantities = self.quantities
        is_taken = "L" in quantities.prescan.symbols or "L" in self.names.definitions
        if self.length is not None and not is_taken:
            quantities.bound["L"] = self.length
            quantities.dimensions.solved["L"] = form_of(LENGTH)
        try:
            yield
        finally:
            quantities.bound.pop("L", None)

    def _read_place(self, node: Text, *, in_request: bool) -> Place:
        defined_name = self.names.key_defined_by.get(node, "")
        text = tidy(node.text[: limits.EXPRESSION_LENGTH + 1])
        key = self.names.key_of(text)
        if key is not None and key != defined_name:
            point = self._named_point(key, is_labelled=key != text)
            return Place(point.value, node, point.formula)

        formula = _LEAD_IN.sub("", node.text)
        if defined_name and defined_name in text:
            # In `a: a`, the second a is a symbol. Elsewhere that text is the name, so this reading is not kept.
            value = self._read_formula(node, formula, defined_name, in_request=in_request)
            self.distance_symbols.certain |= symbols_in(value) & {defined_name}
            return Place(value, node, formula)
        if text not in self._values_by_text:
            self._values_by_text[text] = self._read_formula(node, formula, defined_name, in_request=in_request)
        return Place(self._values_by_text[text], node, formula)

    def _read_formula(self, node: Text, formula: str, defined_name: str, *, in_request: bool) -> Scalar:
        find_name = partial(self.names.find, except_for=defined_name)
        validate = partial(self.distance_symbols.refuse_unknown_names, node, in_request=in_request)
        names = PositionNames(find_name, self._position_of_name, validate)
        return self.quantities.read(node.part(formula), LENGTH, "position", names)

    def _position_of_name(self, name: str) -> Scalar:
        if name in self.names.definitions:
            return self._named_point(name, is_labelled=False).value
        return self._built_in_point(name)

    def _named_point(self, key: str, *, is_labelled: bool) -> Place:
        """Find the point of this name. If it `is_labelled`, as in `point 1`, the name cannot be a distance."""
        definition = self.names.definitions[key]
        if definition.at in self._being_read:
            raise ProblemError(f"The position of {definition.name} depends on itself.", "Give it as a distance.")
        if len(self._being_read) >= limits.NAME_CHAIN:
            raise past_limit("Too many names are defined through each other", limits.NAME_CHAIN, "Give distances.")
        point = self.place(definition.at)
        if is_labelled:
            return point
        distance = self.distance_symbols.name_as_distance(key)
        if distance is not None and self.ordering.known(distance, point.value) != 0:
            cause = f"{quoted(key)} is the name of the point at {definition.at}, and also a position elsewhere."
            hint = f"Write {quoted('point ' + key)} or {quoted(_spelled_as_distance(key))}, or rename the point."
            raise ProblemError(cause, hint)
        return point

    def _built_in_point(self, word: str) -> Scalar:
        point = BUILT_IN_NAMES[word.lower()]
        length = self.right_end()
        match point:
            case "left":
                return ZERO
            case "right":
                return length
            case "middle":
                if self.midspan_is_ambiguous:
                    cause = f"{quoted(word)} may be the middle of the beam or of a span."
                    raise ProblemError(cause, "Give its position.")
                return length / 2
            case "free":
                free_ends = [end for end in (ZERO, length) if not self._is_supported(end)]
                if len(free_ends) != 1:
                    raise ProblemError(f"{quoted(word)} does not say which end is meant.", "Give its position.")
                return free_ends[0]
            case _:
                assert_never(point)

    def _is_supported(self, position: Scalar) -> bool:
        return any(self.ordering.known(position, at) == 0 for at in self.support_positions)


def _spelled_as_distance(key: str) -> str:
    """Spell a name so that it can only be a distance."""
    if key.isdigit():
        return f"{key}.0"
    if symbol_names.SYMBOL.fullmatch(key):
        return f"1{key}"
    return f"+{key}"
