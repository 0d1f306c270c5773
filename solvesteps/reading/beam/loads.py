"""Reads a beam's loads, and turns them to the model's signs: up and counter-clockwise are positive.

`BEAM_LOAD_TYPES` is the registry from which the first pass, the prescan and the schema take their keys. To read a new
kind of load, write a function that makes it, and give it an entry there.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, atoms_in, parts, powers_of, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.beam_loads import BeamLoad, Couple, CurvedLoad, LinearLoad, PointLoad
from solvesteps.model.dimensions import FORCE, INTENSITY, MOMENT, Dimension
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.common.quantity_reader import QuantityReader, QuantityRole
from solvesteps.reading.document import keywords
from solvesteps.reading.document.error_collector import ErrorCollector, Reported
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Text

_SIDES = Words("right", "left")
_ADD_POSITION = "Add its position, such as `at: 2 m`."


@dataclass(frozen=True)
class LoadKey:
    """One key of a load. It holds a position, a quantity with a `dimension`, or a word."""

    spellings: str  # the key and then its synonyms, with `|` between
    is_position: bool = False
    dimension: Dimension | None = None
    directions: Words = keywords.VERTICAL  # which may follow the quantity
    may_vary: bool = False  # the quantity may be a function of x
    # For the schema, which itself describes only the keys that a frame's loads have too:
    description: str = ""
    examples: tuple[str, ...] = ()
    choices: Words | None = None

    @property
    def name(self) -> str:
        """The key's standard spelling."""
        return self.spellings.partition("|")[0]


@dataclass(frozen=True)
class LoadContext:
    """What is known of the beam when its loads are read."""

    positions: PositionParser
    hinges: tuple[Scalar, ...]

    def signed_value(self, fields: Fields, key: str) -> Scalar:
        """Read a quantity of a load, with the sign of its direction."""
        return signed_value(fields, key, self.positions.quantities, self.positions.faults)


class BeamLoadType:
    """One `type` of load: its keyword and synonyms, its keys, and the function that reads it.

    That function returns None for a load of zero, which is left out. `hints` answer keys that are often given wrongly.
    """

    def __init__(
        self,
        spellings: str,
        keys: Sequence[LoadKey],
        read: Callable[[Fields, LoadContext], BeamLoad | None],
        hints: Mapping[str, str] | None = None,
    ) -> None:
        self.spellings = spellings
        self.keyword = spellings.partition("|")[0]
        self.keys = keys
        self.key_named = {key.name: key for key in keys}
        self.key_words = Words(keywords.TYPE, *(key.spellings for key in keys), hints=hints)
        self.read = read


def _read_point_load(fields: Fields, beam: LoadContext) -> PointLoad | None:
    force = beam.signed_value(fields, "value")
    at = beam.positions.at(fields.text("at", _ADD_POSITION))
    return PointLoad(at, force) if force else None


def _read_couple(fields: Fields, beam: LoadContext) -> Couple | None:
    moment = beam.signed_value(fields, "value")
    position = fields.text("at", _ADD_POSITION)
    at = beam.positions.at(position)
    side = 0
    if "side" in fields:
        side = keywords.sign_of(_SIDES.read(fields.text("side"), "a side"), _SIDES)
    if not moment:
        return None
    if at not in beam.hinges:
        return Couple(at, moment)
    if not side:
        cause = f"The couple at {position} acts on a hinge, and may turn the part on either side."
        raise ProblemError(cause, "Add `side: left` or `side: right`.")
    return Couple(at, moment, side)


def _read_distributed_load(fields: Fields, beam: LoadContext) -> BeamLoad | None:
    if "start" in fields or "end" in fields:
        return _read_by_end_intensities(fields, beam)
    return _read_by_value(fields, beam)


def _read_by_end_intensities(fields: Fields, beam: LoadContext) -> LinearLoad | None:
    if "value" in fields:
        cause = f"{fields.what.capitalize()} has `value` as well as `start` or `end`."
        raise ProblemError(cause, "`start` and `end` are intensities; positions go under `from` and `to`.")
    intensities = []
    for key in ("start", "end"):
        with beam.positions.faults.at(fields.line_of(key)):
            fields.require(key, "Give the intensity at both ends, even if one is 0.")
            intensities.append(beam.signed_value(fields, key))
    extent = beam.positions.extent(fields)
    if len(intensities) < 2:
        raise Reported
    if fields.kind == "uniform" and intensities[0] != intensities[1]:
        hint = "Give it a `value` with `from` and `to`, or make its type `distributed`."
        raise ProblemError("A uniform load has different intensities at its `start` and `end`.", hint)
    if not any(intensities):
        return None
    if extent.is_reversed:
        intensities.reverse()
    at_start, at_end = intensities
    return LinearLoad(extent.start, extent.end, at_start, at_end)


def _read_by_value(fields: Fields, beam: LoadContext) -> BeamLoad | None:
    text = fields.text("value", "Give `value`, or `start` and `end`.")
    intensity = beam.signed_value(fields, "value")
    if fields.kind == "linear" and "x" not in symbols_in(intensity):
        cause = f"A triangular or trapezoidal load is not defined by one value, {text}."
        raise ProblemError(cause, "Give its intensity at each end, under `start` and `end`.")
    extent = beam.positions.extent(fields)
    if intensity == ZERO:
        return None
    if not _is_straight(intensity):
        return CurvedLoad(extent.start, extent.end, intensity, text.line)
    at_start = substitute(intensity, {"x": extent.start})
    at_end = substitute(intensity, {"x": extent.end})
    return LinearLoad(extent.start, extent.end, at_start, at_end)


def _is_straight(intensity: Scalar) -> bool:
    """Tell whether the intensity is a + bx: x is in no denominator, function or root, and to no higher power."""
    _, denominator = parts(intensity)
    for factor in denominator:
        for monomial, _ in factor:
            if any("x" in atom.symbols for atom, _ in monomial):
                return False
    if any("x" in atom.symbols for atom in atoms_in(intensity) if atom != "x"):
        return False
    return powers_of(intensity, "x").keys() <= {0, 1}


_AT = LoadKey(keywords.AT, is_position=True)
_FROM = LoadKey("from", is_position=True)
_TO = LoadKey("to", is_position=True)
_DIRECTION = LoadKey(keywords.DIRECTION)
_POINT_LOAD_KEYS = (_AT, LoadKey(keywords.VALUE, dimension=FORCE), _DIRECTION)
_COUPLE_KEYS = (
    _AT,
    LoadKey(keywords.VALUE, dimension=MOMENT, directions=keywords.TURNING),
    _DIRECTION,
    LoadKey("side", description="The side of a beam's hinge that a couple turns.", choices=_SIDES),
)
_DISTRIBUTED_KEYS = (
    _FROM,
    _TO,
    LoadKey(keywords.INTENSITY_VALUE, dimension=INTENSITY, may_vary=True),
    LoadKey("start", dimension=INTENSITY),
    LoadKey("end", dimension=INTENSITY),
    _DIRECTION,
)
_DISTRIBUTED_HINTS = keywords.DISTRIBUTED_LOAD_HINTS

BEAM_LOAD_TYPES = {
    load_type.keyword: load_type
    for load_type in (
        BeamLoadType(keywords.POINT_LOAD, _POINT_LOAD_KEYS, _read_point_load),
        BeamLoadType(keywords.COUPLE, _COUPLE_KEYS, _read_couple),
        BeamLoadType(keywords.DISTRIBUTED_LOAD, _DISTRIBUTED_KEYS, _read_distributed_load, _DISTRIBUTED_HINTS),
        BeamLoadType(keywords.UNIFORM_LOAD, _DISTRIBUTED_KEYS, _read_distributed_load, _DISTRIBUTED_HINTS),
        BeamLoadType(keywords.LINEAR_LOAD, _DISTRIBUTED_KEYS, _read_distributed_load, _DISTRIBUTED_HINTS),
    )
}
LOAD_TYPE_WORDS = Words(*(load_type.spellings for load_type in BEAM_LOAD_TYPES.values()))


def quantities_of_load(fields: Fields) -> Iterator[tuple[Text, Dimension]]:
    """Yield a load's quantities as text, without their directions, each with its dimension."""
    for key in BEAM_LOAD_TYPES[fields.kind].keys:
        if key.dimension is None:
            continue
        for text in fields.texts(key.name):
            quantity, _ = keywords.split_direction(text, key.directions)
            yield quantity, key.dimension


def positions_of_load(fields: Fields) -> list[Text]:
    """Return a load's positions as text."""
    return fields.texts(*(key.name for key in BEAM_LOAD_TYPES[fields.kind].keys if key.is_position))


def read_loads(raw_loads: Sequence[Fields], beam: LoadContext) -> tuple[BeamLoad, ...]:
    """Read the loads, in the file's order."""
    faults = beam.positions.faults
    loads = []
    for fields in raw_loads:
        load_type = BEAM_LOAD_TYPES[fields.kind]
        if "at" in load_type.key_named:
            with faults.at(fields.line):  # apart, so that it is reported along with an error in the value
                fields.text("at", _ADD_POSITION)
        with faults.at(fields.line):
            load = load_type.read(fields, beam)
            if load is not None:
                loads.append(load)
    return tuple(loads)


def signed_value(fields: Fields, key: str, quantities: QuantityReader, faults: ErrorCollector) -> Scalar:
    """Read a quantity of a load, with the sign of its direction.

    The direction is under `direction`, or follows the quantity. A force with none acts down; a couple needs one.
    """
    load_key = BEAM_LOAD_TYPES[fields.kind].key_named[key]
    assert load_key.dimension is not None
    directions = load_key.directions
    typed = fields.text(key)
    text, sign = keywords.split_direction(typed, directions)
    role: QuantityRole = "profile" if load_key.may_vary else "load"
    value = None
    with faults.at(text.line):  # the direction is checked even if the quantity has an error
        value = quantities.read(text, load_key.dimension, role)

    if "direction" in fields:
        direction = directions.read(fields.text("direction"), f"a direction of {fields.what}")
        stated_sign = keywords.sign_of(direction, directions)
        if sign and sign != stated_sign:
            raise ProblemError(f"{typed} contradicts `direction: {direction}`.", "Keep one direction.", typed.line)
        sign = stated_sign
    elif not sign and directions is keywords.TURNING and value != 0:
        fields.require("direction", "Add `direction: cw` or `direction: ccw`.")
    if value is None:
        raise Reported
    return value * (sign or -1)
