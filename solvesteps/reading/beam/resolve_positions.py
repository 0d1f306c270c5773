"""The pass that reads every position, names the unnamed supports and settles the order of them all."""

from collections.abc import Mapping, Sequence

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.reading.beam.keywords import SUPPORT_TYPES
from solvesteps.reading.beam.point_names import BUILT_IN_NAMES, NameTable
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.beam.raw_beam import RawBeam
from solvesteps.reading.common.position_order import Place
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Text


def resolve_positions(raw: RawBeam, positions: PositionParser) -> None:
    """Read every position of the problem, and put them all in order."""
    _place_supports(raw, positions)  # first, since other positions may use their names
    positions.put_on_beam(raw.positions())
    asked_positions: list[Text] = []
    for request in raw.find:
        asked_positions += request.places
    positions.put_on_beam(asked_positions, in_request=True)
    if raw.condition:
        with positions.with_l_as_length():
            positions.put_on_beam(raw.quantity_texts(), in_request=True)
    _assume_left_to_right(raw, positions)
    if not raw.faults:
        with raw.faults.at(raw.top.line_of("assume")):
            positions.ordering.settle()


def support_position(support: Fields, names: NameTable) -> Text:
    """Return a support's position as text. One that has a point's name needs no `at`."""
    point = names.definition_of(support)
    if "at" not in support and point is not None:
        return point.at
    return support.text("at", "Add its position, such as `at: 0`.")


def _assume_left_to_right(raw: RawBeam, positions: PositionParser) -> None:
    """Take each load, segment and `between` to run from left to right, unless it is known not to."""
    pairs: list[Sequence[Text]] = [load.texts("from", "to") for load in raw.loads]
    pairs += [segment.fields.texts("from", "to") for segment in raw.segments]
    pairs += [request.places for request in raw.requests()]
    for pair in pairs:
        if len(pair) == 2:
            start, end = pair
            with raw.faults.at(start.line):
                positions.ordering.assume_in_order(positions.place(start).value, positions.place(end).value)


def _place_supports(raw: RawBeam, positions: PositionParser) -> None:
    names = positions.names
    typed: dict[Fields, Text] = {}
    for support in raw.supports:
        with raw.faults.at(support.line):
            typed[support] = support_position(support, names)
    positions.put_on_beam(typed.values())

    places = {support: positions.place(node) for support, node in typed.items() if positions.is_sound(node)}
    if len(places) < len(raw.supports):
        names.complete = False
    positions.support_positions = [place.value for place in places.values()]
    positions.midspan_is_ambiguous = _midspan_is_ambiguous(places, positions)

    unnamed = {place: support for support, place in places.items() if support not in names.key_of_support}
    if unnamed:
        _order_by_loads(raw, list(unnamed), positions)
        _give_letters(raw, unnamed, positions)


def _midspan_is_ambiguous(places: Mapping[Fields, Place], positions: PositionParser) -> bool:
    """Tell whether `midspan` is unclear. It is clear on one span or a cantilever, and where a support was put at it."""
    length = positions.length
    if length is None:
        return False
    if any(BUILT_IN_NAMES.get(place.text.text.lower()) == "middle" for place in places.values()):
        return False

    def is_at_an_end(at: Scalar) -> bool:
        return any(positions.ordering.known(at, end) == 0 for end in (ZERO, length))

    rigid_supports = [place.value for support, place in places.items() if not _is_spring(support)]
    return len(rigid_supports) > 1 and not all(map(is_at_an_end, rigid_supports))


def _is_spring(support: Fields) -> bool:
    return any(SUPPORT_TYPES.meaning(word.text) == "spring" for word in support.texts("type"))


def _order_by_loads(raw: RawBeam, unnamed: list[Place], positions: PositionParser) -> None:
    """Let a load from one support to another tell which is on the left, and so which letter each gets."""
    values = {place.text.text: place.value for place in unnamed}
    for load in raw.loads:
        ends = [values[node.text] for node in load.texts("from", "to") if node.text in values]
        if len(ends) == 2:
            with raw.faults.at(load.line):
                positions.ordering.assume_in_order(*ends)


def _give_letters(raw: RawBeam, unnamed: Mapping[Place, Fields], positions: PositionParser) -> None:
    """Name the supports A, B, … from left to right."""
    names = positions.names
    letters = names.free_letters(symbols_in(positions.length or ZERO))
    with raw.faults.at(raw.top.line_of("supports")):
        for place in positions.ordering.sorted(list(unnamed)):
            names.name_support(unnamed[place], next(letters), place.text)
        return
    names.complete = False  # their order could not be told, so they have no letters
