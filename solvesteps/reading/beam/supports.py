"""Supports and hinges."""

from itertools import pairwise
from typing import cast

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.errors import ProblemError
from solvesteps.model.beam import Support, SupportType
from solvesteps.model.dimensions import LENGTH
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.beam.raw_beam import SPRING_KEYS, RawBeam
from solvesteps.reading.beam.resolve_positions import support_position
from solvesteps.reading.document import keywords
from solvesteps.reading.document.error_collector import Reported, listed, on_line, quoted
from solvesteps.reading.document.fields import Fields

_SPRUNG = {"k": ("spring",), "k_rotation": ("spring", "pin", "roller")}


def _stiffness(fields: Fields, key: str, kind: str, places: PositionParser) -> Scalar | None:
    if key not in fields:
        return None
    if kind not in _SPRUNG[key]:
        hint = f"Remove it, or make the type {listed(_SPRUNG[key])}."
        raise ProblemError(f"A {kind} support cannot have `{key}`.", hint, fields.line_of(key))
    text = fields.text(key)
    return places.ordering.positive(places.quantities.read(text, SPRING_KEYS[key]), text, f"`{key}`")


def _settlement(fields: Fields, places: PositionParser) -> Scalar:
    if "settlement" not in fields:
        return ZERO
    text, upward = keywords.split_direction(fields.text("settlement"), keywords.VERTICAL)
    return places.quantities.read(text, LENGTH, "deflection") * (-upward or 1)


def _support(fields: Fields, places: PositionParser) -> Support:
    hint = f"Add one: {listed(keywords.SUPPORT_TYPES.standard)}." if "type" not in fields else ""
    kind = cast(SupportType, keywords.SUPPORT_TYPES.read(fields.text("type", hint), "a type of support"))
    k, k_rotation = (_stiffness(fields, key, kind, places) for key in SPRING_KEYS)
    if kind == "spring" and k is None and k_rotation is None:
        fields.need("k", "Give `k` (force per length) or `k_rotation` (moment per radian).")
    settlement = _settlement(fields, places)
    if fields not in places.table.supports:
        raise Reported
    node = support_position(fields, places)
    definition = places.table.definitions[places.table.supports[fields]]
    if places.ordering.compare(places.at(node), places.at(definition.at)):
        cause = f"The support {definition.name} is at {node}, but the point of that name is at {definition.at}."
        raise ProblemError(cause, "Rename one, or give them one position.")
    support = Support(definition.name.text, kind, places.at(node), k, k_rotation, settlement)
    if settlement and not support.resists_force:
        cause = f"The support {definition.name} is free to deflect, so it cannot settle."
        raise ProblemError(cause, "Remove the `settlement`.", fields.line_of("settlement"))
    return support


def read_supports(outline: RawBeam, places: PositionParser) -> tuple[Support, ...]:
    found = []
    for fields in outline.supports:
        with outline.faults.at(fields.line):
            found.append((_support(fields, places), fields))
    found = places.ordering.by_position(found, lambda pair: pair[0].at)
    for (first, _), (second, fields) in pairwise(found):
        if first.at == second.at:
            names = listed((first.name, second.name), "and")
            cause = f"The supports {names} are both at {support_position(fields, places)}."
            outline.faults.add(cause, "Keep one; a pin or a spring may also have `k_rotation`.", fields.line)
    return tuple(support for support, _ in found)


def read_hinges(outline: RawBeam, supports: tuple[Support, ...], places: PositionParser) -> tuple[Scalar, ...]:
    lines: dict[Scalar, int | None] = {}
    clamps = {support.at: support for support in supports if support.resists_moment}
    for node in outline.hinges:
        with outline.faults.at(node.line):
            at = places.at(node)
            if at in (ZERO, places.length):
                raise ProblemError(f"The hinge at {node} is at an end of the beam.", "Remove it, or use a `pin`.")
            if at in lines:
                raise ProblemError(f"There is already a hinge at {node}{on_line(lines[at])}.", "Keep one.")
            if at in clamps:
                cause = f"The hinge at {node} is at the support {quoted(clamps[at].name)}, which resists moment."
                raise ProblemError(cause, "It is not clear which side is held: move the hinge, or use a plain `pin`.")
            lines[at] = node.line
    return tuple(places.ordering.by_position(list(lines), lambda at: at))
