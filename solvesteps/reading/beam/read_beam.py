"""From the tree of a file to a `BeamProblem`, or to all of its errors."""

from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, symbols_in
from solvesteps.model.beam import BeamProblem, Coordinate, Rigidity, Segment
from solvesteps.model.dimensions import LENGTH
from solvesteps.reading.beam.coordinates import read_coordinates
from solvesteps.reading.beam.find_requests import read_find, read_solve_for
from solvesteps.reading.beam.loads import LoadContext, read_loads
from solvesteps.reading.beam.method_settings import ROOTS, read_redundants, read_stations
from solvesteps.reading.beam.point_names import NameTable
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.beam.raw_beam import RawBeam
from solvesteps.reading.beam.resolve_positions import resolve_positions
from solvesteps.reading.beam.rigidity import UNSTATED_RIGIDITY, read_rigidity, read_segments, split_taper
from solvesteps.reading.beam.supports import read_hinges, read_supports
from solvesteps.reading.common.method_options import SYMMETRY, read_choice
from solvesteps.reading.common.shared_keys import SharedKeysReader
from solvesteps.reading.document.error_collector import ErrorCollector
from solvesteps.reading.document.nodes import Node


class _RigidityAlongBeam(NamedTuple):
    beam: Rigidity
    segments: tuple[Segment, ...]
    taper: Rigidity | None


def read_beam(root: Node, faults: ErrorCollector) -> BeamProblem:
    """Read a beam problem. The result is sound only if `faults` stays empty."""
    raw = RawBeam(root, faults)
    names = NameTable(raw.points, raw.supports, faults, complete=raw.lost.isdisjoint(("points", "supports")))
    shared = SharedKeysReader(raw, names.find)
    positions = PositionParser(names, shared.quantities, shared.ordering, faults)

    # All the positions are put in order first, since each part of the beam needs to compare them.
    _read_length(raw, positions)
    shared.assume_reader.read(raw.assume, positions.names_for_expressions(), faults)
    positions.distance_symbols.certain.update(shared.assume_reader.symbols)
    resolve_positions(raw, positions)
    shared.assume_reader.take_the_rest(faults)
    symbols_in_positions = set(shared.quantities.used)

    rigidity = _read_rigidity_along_beam(raw, positions)
    supports = read_supports(raw, positions)
    hinges = read_hinges(raw, supports, positions)
    loads = read_loads(raw.loads, LoadContext(positions, hinges))
    find = read_find(raw, supports, positions)
    coordinates: tuple[Coordinate, ...] = ()
    with faults.at(raw.top.line_of("coordinates")):
        coordinates = read_coordinates(raw, positions)
    solve_for = None
    condition_line = raw.condition.text.line if raw.condition else None
    with faults.at(condition_line), positions.with_l_as_length():
        solve_for = read_solve_for(raw, supports, positions)

    symbols_in_length = set(symbols_in(positions.length or ZERO))
    if solve_for and shared.quantities.units and not shared.quantities.values:
        symbols_in_length.discard(solve_for.symbol)  # a span that is sought is a number too, once it is found
    shared_fields = shared.finish(symbols_in_positions, in_numbers=not symbols_in_length)
    return BeamProblem(
        length=positions.right_end(),
        rigidity=rigidity.beam,
        segments=rigidity.segments,
        taper=rigidity.taper,
        supports=supports,
        hinges=hinges,
        loads=loads,
        find=find,
        points={point.name.text: positions.at(point.at) for point in names.definitions.values()},
        coordinates=coordinates,
        solve_for=solve_for,
        redundants=read_redundants(raw.top, supports, faults),
        stations=read_stations(raw.top, faults),
        uses_symmetry=read_choice(raw.top, "symmetry", SYMMETRY, faults) == "auto",
        all_roots=read_choice(raw.top, "roots", ROOTS, faults) == "all",
        **shared_fields,
    )


def _read_length(raw: RawBeam, positions: PositionParser) -> None:
    if raw.beam is None:
        return
    with raw.faults.at(raw.beam.fields.line):
        text = raw.beam.fields.text("length", "Add it, such as `length: 6 m`.")
        length = positions.quantities.read(text, LENGTH)
        positions.set_length(positions.ordering.positive(length, text, "The length"), text)


def _read_rigidity_along_beam(raw: RawBeam, positions: PositionParser) -> _RigidityAlongBeam:
    line = raw.top.line_of("beam")
    rigidity = UNSTATED_RIGIDITY
    segments: tuple[Segment, ...] = ()
    if raw.beam:
        with raw.faults.at(line):
            rigidity = read_rigidity(raw.beam, raw.products.get("EI"), positions)
            rigidity, segments = read_segments(raw, rigidity, positions)
    # E and I count as used even where they were not typed, so that `values` may give them.
    positions.quantities.used |= symbols_in(rigidity.EI, *(segment.rigidity.EI for segment in segments)) - {"x"}
    taper = None
    with raw.faults.at(line):
        rigidity, taper = split_taper(rigidity, segments, positions)
    return _RigidityAlongBeam(rigidity, segments, taper)
