"""The coordinates of the piecewise method, which must cover the beam once."""

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.errors import ProblemError
from solvesteps.model.beam import Coordinate
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.beam.raw_beam import RawBeam
from solvesteps.reading.document.fields import Fields


def _coordinate(fields: Fields, places: PositionParser) -> Coordinate:
    first, last = fields.text("from"), fields.text("to")
    start, end, reverse = places.stretch(fields)
    origin = fields.text("origin") if "origin" in fields else first
    direction = -1 if reverse else 1
    if places.ordering.compare(places.at(last), places.at(origin)) != direction:
        cause = (
            f"A coordinate that grows from {first} towards {last} is negative all the way if it is zero at {origin}."
        )
        raise ProblemError(cause, "Swap `from` and `to`, or move the `origin`.")
    return Coordinate(start, end, places.at(origin), direction)


def read_coordinates(outline: RawBeam, places: PositionParser) -> tuple[Coordinate, ...]:
    found = []
    for fields in outline.coordinates:
        with outline.faults.at(fields.line):
            found.append((_coordinate(fields, places), fields))
    if found and len(found) == len(outline.coordinates) and "coordinates" not in outline.lost:
        _check_cover(places.ordering.by_position(found, lambda pair: pair[0].start), places)
    return tuple(coordinate for coordinate, _ in found)


def _check_cover(found: list[tuple[Coordinate, Fields]], places: PositionParser) -> None:
    reached: Scalar = ZERO
    name = "the left end"
    hint = "Let each coordinate begin where another ends, so that they cover the beam once."
    for coordinate, fields in found:
        left, right = (fields.text(key) for key in ("from", "to")[:: coordinate.direction])
        side = places.ordering.compare(coordinate.start, reached)
        if side > 0:
            raise ProblemError(f"The coordinates leave a gap between {name} and {left}.", hint, fields.line)
        if side < 0:
            cause = f"The coordinates overlap: one begins at {left}, before another ends at {name}."
            raise ProblemError(cause, hint, fields.line)
        reached, name = coordinate.end, str(right)
    if places.ordering.compare(reached, places.end()):
        raise ProblemError(f"The coordinates leave a gap between {name} and the right end.", hint, found[-1][1].line)
