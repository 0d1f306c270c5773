"""From the tree of a file to a beam's `BeamProblem`, or to all of its errors."""

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.model.beam import BeamProblem, Coordinate, Segment
from solvesteps.model.dimensions import LENGTH
from solvesteps.reading.beam.coordinates import read_coordinates
from solvesteps.reading.beam.find_requests import read_find, read_solve_for
from solvesteps.reading.beam.loads import read_loads
from solvesteps.reading.beam.point_names import NameTable
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.beam.raw_beam import RawBeam
from solvesteps.reading.beam.resolve_positions import settle_positions
from solvesteps.reading.beam.rigidity import UNSTATED, read_rigidity, read_segments, split_taper
from solvesteps.reading.beam.supports import read_hinges, read_supports
from solvesteps.reading.common.method_options import read_beam_approach
from solvesteps.reading.common.shared_keys import SharedKeysReader
from solvesteps.reading.document.error_collector import ErrorCollector
from solvesteps.reading.document.nodes import Node


def read_beam(root: Node, faults: ErrorCollector) -> BeamProblem:
    """The result is sound only if `faults` stays empty."""
    outline = RawBeam(root, faults)
    table = NameTable(outline)
    stating = SharedKeysReader(outline, table.find)
    top, quantities, assume_reader = outline.top, stating.quantities, stating.assume_reader
    places = PositionParser(table, quantities, stating.ordering, faults)
    _read_length(outline, places)

    assume_reader.read(outline.assume, places.names(), faults)
    places.lengths.update(assume_reader.symbols)
    settle_positions(outline, places)
    assume_reader.take_the_rest(faults)
    in_positions = set(quantities.used)

    rigidity = UNSTATED
    segments: tuple[Segment, ...] = ()
    with faults.at(top.line_of("beam")):
        if outline.beam:
            rigidity = read_rigidity(outline.beam, outline.products.get("EI"), places)
            rigidity, segments = read_segments(outline, rigidity, places)
    quantities.used |= symbols_in(rigidity.EI, *(segment.rigidity.EI for segment in segments)) - {"x"}
    taper = None
    with faults.at(top.line_of("beam")):
        rigidity, taper = split_taper(rigidity, segments, places)
    supports = read_supports(outline, places)
    hinges = read_hinges(outline, supports, places)
    loads = read_loads(outline, hinges, places)
    find = read_find(outline, supports, places)
    coordinates: tuple[Coordinate, ...] = ()
    solve_for = None
    with faults.at(top.line_of("coordinates")):
        coordinates = read_coordinates(outline, places)
    with faults.at(outline.condition.text.line if outline.condition else None), places.with_span():
        solve_for = read_solve_for(outline, supports, places)
    stated = stating.concluded(in_positions, not symbols_in(places.length or ZERO))
    return BeamProblem(
        length=places.end(),
        rigidity=rigidity,
        supports=supports,
        loads=loads,
        find=find,
        hinges=hinges,
        segments=segments,
        points=_points(places),
        coordinates=coordinates,
        solve_for=solve_for,
        taper=taper,
        **read_beam_approach(top, supports, faults),
        **stated,
    )


def _read_length(outline: RawBeam, places: PositionParser) -> None:
    if outline.beam:
        with outline.faults.at(outline.beam.fields.line):
            text = outline.beam.fields.text("length", "Add it, such as `length: 6 m`.")
            length = places.quantities.read(text, LENGTH)
            places.set_length(places.ordering.positive(length, text, "The length"), text)


def _points(places: PositionParser) -> dict[str, Scalar]:
    return {each.name.text: places.at(each.at) for each in places.table.definitions.values()}
