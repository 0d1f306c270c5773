"""Reads the coordinates of the piecewise method, which must cover the beam once."""

from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.errors import ProblemError
from solvesteps.model.beam import Coordinate
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.beam.raw_beam import RawBeam
from solvesteps.reading.document.fields import Fields


class _CoordinateInFile(NamedTuple):
    coordinate: Coordinate
    fields: Fields


def read_coordinates(raw: RawBeam, positions: PositionParser) -> tuple[Coordinate, ...]:
    """Read the coordinates, in the file's order."""
    entries = []
    for fields in raw.coordinates:
        with raw.faults.at(fields.line):
            entries.append(_CoordinateInFile(_read_coordinate(fields, positions), fields))
    all_are_read = len(entries) == len(raw.coordinates) and "coordinates" not in raw.lost
    if entries and all_are_read:
        _check_cover(entries, positions)
    return tuple(entry.coordinate for entry in entries)


def _read_coordinate(fields: Fields, positions: PositionParser) -> Coordinate:
    first = fields.text("from")
    last = fields.text("to")
    extent = positions.extent(fields)
    origin = fields.text("origin") if "origin" in fields else first
    direction = -1 if extent.is_reversed else 1
    if positions.ordering.compare(positions.at(last), positions.at(origin)) != direction:
        raise ProblemError(
            f"A coordinate that increases from {first} towards {last} is negative if it is zero at {origin}.",
            "Swap `from` and `to`, or move the `origin`.",
        )
    return Coordinate(extent.start, extent.end, origin=positions.at(origin), direction=direction)


def _check_cover(entries: list[_CoordinateInFile], positions: PositionParser) -> None:
    """Go along the beam from the left, and refuse a gap or an overlap."""
    entries = positions.ordering.by_position(entries, lambda entry: entry.coordinate.start)
    hint = "Let each coordinate begin where another ends, so that they cover the beam once."
    reached: Scalar = ZERO
    reached_name = "the left end"
    for coordinate, fields in entries:
        left, right = fields.text("from"), fields.text("to")
        if coordinate.direction < 0:
            left, right = right, left
        order = positions.ordering.compare(coordinate.start, reached)
        if order > 0:
            raise ProblemError(f"The coordinates leave a gap between {reached_name} and {left}.", hint, fields.line)
        if order < 0:
            cause = f"The coordinates overlap: one begins at {left}, before another ends at {reached_name}."
            raise ProblemError(cause, hint, fields.line)
        reached = coordinate.end
        reached_name = str(right)
    if positions.ordering.compare(reached, positions.right_end()) != 0:
        cause = f"The coordinates leave a gap between {reached_name} and the right end."
        raise ProblemError(cause, hint, entries[-1].fields.line)
