"""Reads a beam's supports and hinges."""

from itertools import pairwise
from typing import NamedTuple, cast

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.errors import ProblemError
from solvesteps.model.beam import Support, SupportType
from solvesteps.model.dimensions import LENGTH
from solvesteps.reading.beam.keywords import SPRING_DIMENSIONS, SUPPORT_TYPES
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.beam.raw_beam import RawBeam
from solvesteps.reading.beam.resolve_positions import support_position
from solvesteps.reading.document.error_collector import Reported, listed, on_line, quoted
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.keywords import VERTICAL, split_direction

_TYPES_THAT_MAY_HAVE = {"k": ("spring",), "k_rotation": ("spring", "pin", "roller")}


class _SupportInFile(NamedTuple):
    support: Support
    fields: Fields


def read_supports(raw: RawBeam, positions: PositionParser) -> tuple[Support, ...]:
    """Read the supports, and return them from left to right."""
    entries = []
    for fields in raw.supports:
        with raw.faults.at(fields.line):
            entries.append(_SupportInFile(_read_support(fields, positions), fields))
    entries = positions.ordering.by_position(entries, lambda entry: entry.support.at)
    for left, right in pairwise(entries):
        if left.support.at == right.support.at:
            both = listed((left.support.name, right.support.name), "and")
            cause = f"The supports {both} are both at {support_position(right.fields, positions.names)}."
            raw.faults.add(cause, "Keep one; a pin or a spring may also have `k_rotation`.", right.fields.line)
    return tuple(entry.support for entry in entries)


def _read_support(fields: Fields, positions: PositionParser) -> Support:
    support_type = _read_type(fields)
    k = _read_stiffness(fields, "k", support_type, positions)
    k_rotation = _read_stiffness(fields, "k_rotation", support_type, positions)
    if support_type == "spring" and k is None and k_rotation is None:
        fields.require("k", "Give `k` (force per length) or `k_rotation` (moment per radian).")
    settlement = _read_settlement(fields, positions)

    point = positions.names.definition_of(fields)
    if point is None:  # its name or its position has an error
        raise Reported
    position = support_position(fields, positions.names)
    at = positions.at(position)
    if positions.ordering.compare(at, positions.at(point.at)) != 0:
        cause = f"The support {point.name} is at {position}, but the point of that name is at {point.at}."
        raise ProblemError(cause, "Rename one, or give them one position.")

    support = Support(point.name.text, support_type, at, k=k, k_rotation=k_rotation, settlement=settlement)
    if settlement and not support.resists_force:
        cause = f"The support {point.name} is free to deflect, so it cannot settle."
        raise ProblemError(cause, "Remove the `settlement`.", fields.line_of("settlement"))
    return support


def _read_type(fields: Fields) -> SupportType:
    if "type" not in fields:
        fields.require("type", f"Add one: {listed(SUPPORT_TYPES.standard)}.")
    return cast(SupportType, SUPPORT_TYPES.read(fields.text("type"), "a type of support"))


def _read_stiffness(fields: Fields, key: str, support_type: SupportType, positions: PositionParser) -> Scalar | None:
    if key not in fields:
        return None
    if support_type not in _TYPES_THAT_MAY_HAVE[key]:
        hint = f"Remove it, or make the type {listed(_TYPES_THAT_MAY_HAVE[key])}."
        raise ProblemError(f"A {support_type} support cannot have `{key}`.", hint, fields.line_of(key))
    text = fields.text(key)
    stiffness = positions.quantities.read(text, SPRING_DIMENSIONS[key])
    return positions.ordering.positive(stiffness, text, f"`{key}`")


def _read_settlement(fields: Fields, positions: PositionParser) -> Scalar:
    """Read the settlement, which is positive down."""
    if "settlement" not in fields:
        return ZERO
    text, upward_sign = split_direction(fields.text("settlement"), VERTICAL)
    settlement = positions.quantities.read(text, LENGTH, "deflection")
    return -settlement if upward_sign > 0 else settlement


def read_hinges(raw: RawBeam, supports: tuple[Support, ...], positions: PositionParser) -> tuple[Scalar, ...]:
    """Read the hinges' positions, and return them from left to right."""
    line_of_hinge: dict[Scalar, int | None] = {}
    moment_supports = {support.at: support for support in supports if support.resists_moment}
    for node in raw.hinges:
        with raw.faults.at(node.line):
            at = positions.at(node)
            if at in (ZERO, positions.length):
                raise ProblemError(f"The hinge at {node} is at an end of the beam.", "Remove it, or use a `pin`.")
            if at in line_of_hinge:
                raise ProblemError(f"There is already a hinge at {node}{on_line(line_of_hinge[at])}.", "Keep one.")
            if at in moment_supports:
                name = quoted(moment_supports[at].name)
                cause = f"The hinge at {node} is at the support {name}, which resists moment."
                raise ProblemError(cause, "It is not clear which side is held: move the hinge, or use a plain `pin`.")
            line_of_hinge[at] = node.line
    return tuple(positions.ordering.by_position(list(line_of_hinge), lambda at: at))
