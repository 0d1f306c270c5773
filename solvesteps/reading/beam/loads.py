"""Loads, turned to the model's signs: up and counter-clockwise are positive."""

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, atoms_in, parts, powers_of, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.beam_loads import BeamLoad, Couple, CurvedLoad, LinearLoad, PointLoad
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.beam.raw_beam import RawBeam
from solvesteps.reading.common.quantity_reader import QuantityReader
from solvesteps.reading.common.raw_problem import load_dimension
from solvesteps.reading.document import keywords
from solvesteps.reading.document.error_collector import ErrorCollector, Reported
from solvesteps.reading.document.fields import Fields

_AT = "Add its position, such as `at: 2 m`."


def signed_value(fields: Fields, key: str, quantities: QuantityReader, faults: ErrorCollector) -> Scalar:
    """The direction is under `direction`, or follows the value."""
    directions = keywords.TURNING if fields.kind == "moment" else keywords.VERTICAL
    typed = fields.text(key)
    text, sign = keywords.split_direction(typed, directions)
    profile = key == "value" and "to" in keywords.LOAD_KEYS[fields.kind].standard
    value = None
    with faults.at(text.line):
        value = quantities.read(text, load_dimension(fields.kind), "profile" if profile else "load")
    if "direction" in fields:
        word = directions.read(fields.text("direction"), f"a direction of {fields.what}")
        if sign and sign != keywords.sign_of(word, directions):
            raise ProblemError(f"{typed} is at odds with `direction: {word}`.", "Keep one direction.", typed.line)
        sign = keywords.sign_of(word, directions)
    elif not sign and fields.kind == "moment" and value != 0:
        fields.need("direction", "Add `direction: cw` or `direction: ccw`.")
    if value is None:
        raise Reported
    return value * (sign or -1)


def _couple(fields: Fields, hinges: tuple[Scalar, ...], places: PositionParser) -> Couple | None:
    moment = signed_value(fields, "value", places.quantities, places.faults)
    node = fields.text("at", _AT)
    at, side = places.at(node), 0
    if "side" in fields:
        side = keywords.sign_of(keywords.SIDES.read(fields.text("side"), "a side"), keywords.SIDES)
    if moment and at in hinges and not side:
        cause = f"The couple at {node} acts on a hinge, and may turn the part on either side."
        raise ProblemError(cause, "Add `side: left` or `side: right`.")
    return Couple(at, moment, side if at in hinges else 0) if moment else None


def _is_straight(intensity: Scalar) -> bool:
    below = (atom for factor in parts(intensity)[1] for monomial, _ in factor for atom, _ in monomial)
    inside = (atom for atom in atoms_in(intensity) if atom != "x")
    return not any("x" in atom.symbols for atom in (*below, *inside)) and powers_of(intensity, "x").keys() <= {0, 1}


def _sloping(fields: Fields, places: PositionParser) -> BeamLoad | None:
    if "value" in fields:
        cause = f"{fields.what.capitalize()} has `value` as well as `start` or `end`."
        raise ProblemError(cause, "`start` and `end` are intensities; positions go under `from` and `to`.")
    ends = []
    for key in ("start", "end"):
        with places.faults.at(fields.line_of(key)):
            fields.need(key, "Give the intensity at both ends, even if one is 0.")
            ends.append(signed_value(fields, key, places.quantities, places.faults))
    start, end, reverse = places.stretch(fields)
    if len(ends) < 2:
        raise Reported
    if fields.kind == "uniform" and ends[0] != ends[1]:
        hint = "Give it a `value` with `from` and `to`, or make its type `distributed`."
        raise ProblemError("A uniform load has different intensities at its `start` and `end`.", hint)
    return LinearLoad(start, end, ends[reverse], ends[not reverse]) if any(ends) else None


def _distributed(fields: Fields, places: PositionParser) -> BeamLoad | None:
    if "start" in fields or "end" in fields:
        return _sloping(fields, places)
    text = fields.text("value", "Give `value`, or `start` and `end`.")
    intensity = signed_value(fields, "value", places.quantities, places.faults)
    varies = "x" in symbols_in(intensity)
    if fields.kind == "linear" and not varies:
        cause = f"A triangular or trapezoidal load cannot be told from one value, {text}."
        raise ProblemError(cause, "Give its intensity at each end, under `start` and `end`.")
    start, end, _ = places.stretch(fields)
    if not _is_straight(intensity):
        return CurvedLoad(start, end, intensity, text.line)
    at_start, at_end = (substitute(intensity, {"x": at}) for at in (start, end))
    return LinearLoad(start, end, at_start, at_end) if intensity != ZERO else None


def _load(fields: Fields, hinges: tuple[Scalar, ...], places: PositionParser) -> BeamLoad | None:
    if fields.kind == "moment":
        return _couple(fields, hinges, places)
    if fields.kind != "point":
        return _distributed(fields, places)
    force = signed_value(fields, "value", places.quantities, places.faults)
    at = places.at(fields.text("at", _AT))
    return PointLoad(at, force) if force else None


def read_loads(outline: RawBeam, hinges: tuple[Scalar, ...], places: PositionParser) -> tuple[BeamLoad, ...]:
    loads = []
    for fields in outline.loads:
        if "at" in keywords.LOAD_KEYS[fields.kind].standard:
            with outline.faults.at(fields.line):
                fields.text("at", _AT)
        with outline.faults.at(fields.line):
            if load := _load(fields, hinges, places):
                loads.append(load)
    return tuple(loads)
