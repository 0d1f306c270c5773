"""The pass that reads every position, names the unnamed supports and settles the order of them all."""

from solvesteps.algebra.exact.rational_functions import ZERO, symbols_in
from solvesteps.reading.beam.point_names import LANDMARKS
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.beam.raw_beam import RawBeam
from solvesteps.reading.common.position_order import Place
from solvesteps.reading.document import keywords
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Text


def support_position(support: Fields, places: PositionParser) -> Text:
    """A support that has a point's name needs no `at`."""
    if "at" not in support and support in places.table.supports:
        return places.table.definitions[places.table.supports[support]].at
    return support.text("at", "Add its position, such as `at: 0`.")


def settle_positions(outline: RawBeam, places: PositionParser) -> None:
    faults, ordering = outline.faults, places.ordering
    _place_supports(outline, places)
    places.put_on_beam(outline.positions())
    places.put_on_beam((node for asked in outline.find for node in asked.places), asked=True)
    if outline.condition:
        with places.with_span():
            places.put_on_beam((node for asked in outline.asked() for node in asked.places), asked=True)
    stretches = [fields.texts("from", "to") for fields in (*outline.loads, *(s.fields for s in outline.segments))]
    stretches += [list(asked.places) for asked in outline.asked()]
    for start, end in (stretch for stretch in stretches if len(stretch) == 2):
        with faults.at(start.line):
            ordering.put_in_turn(places.place(start).value, places.place(end).value)
    if not faults:
        with faults.at(outline.top.line_of("assume")):
            ordering.settle()


def _place_supports(outline: RawBeam, places: PositionParser) -> None:
    nodes: dict[Fields, Text] = {}
    for support in outline.supports:
        with outline.faults.at(support.line):
            nodes[support] = support_position(support, places)
    places.put_on_beam(nodes.values())
    nodes = {support: node for support, node in nodes.items() if places.is_sound(node)}
    places.held = [places.place(node).value for node in nodes.values()]
    places.table.complete &= len(nodes) == len(outline.supports)
    _note_spans(nodes, places)
    unnamed = {places.place(node): support for support, node in nodes.items() if support not in places.table.supports}
    if unnamed:
        _order_by_stretches(outline, list(unnamed), places)
        complete, places.table.complete = places.table.complete, False
        with outline.faults.at(outline.top.line_of("supports")):
            letters = places.table.free_letters(symbols_in(places.length or ZERO))
            for place, letter in zip(places.ordering.sorted(list(unnamed)), letters, strict=False):
                places.table.give(unnamed[place], letter, place.text)
            places.table.complete = complete


def _order_by_stretches(outline: RawBeam, unnamed: list[Place], places: PositionParser) -> None:
    """A load from one support to another tells which is on the left, and so which letter each gets."""
    values = {place.text.text: place.value for place in unnamed}
    for fields in outline.loads:
        ends = [values[node.text] for node in fields.texts("from", "to") if node.text in values]
        if len(ends) == 2:
            with outline.faults.at(fields.line):
                places.ordering.put_in_turn(*ends)


def _note_spans(nodes: dict[Fields, Text], places: PositionParser) -> None:
    """`midspan` is clear on a single span or a cantilever, and where a support was put at it."""
    if places.length is None or any(LANDMARKS.get(node.text.lower()) == "middle" for node in nodes.values()):
        return
    firm = [
        places.place(node).value
        for support, node in nodes.items()
        if all(keywords.SUPPORT_TYPES.meaning(kind.text) != "spring" for kind in support.texts("type"))
    ]
    ends = (ZERO, places.length)
    places.spans = len(firm) > 1 and any(all(places.ordering.known(at, end) != 0 for end in ends) for at in firm)
