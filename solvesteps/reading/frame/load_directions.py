"""Which way a force or a distributed load acts on a truss or a frame."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from solvesteps.algebra.exact.elementary_functions import cos, sin
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import PURE
from solvesteps.model.frame_geometry import Vector
from solvesteps.reading.common.quantity_reader import QuantityReader
from solvesteps.reading.document.error_collector import quoted
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.frame import keywords
from solvesteps.reading.frame.member_distances import LoadedMember

_UNIT_VECTORS: dict[str, Vector] = {
    "up": (ZERO, ONE),
    "down": (ZERO, -ONE),
    "right": (ONE, ZERO),
    "left": (-ONE, ZERO),
}
_SIGN_OF_AN_ANGLE = r"\d|pi|π|theta|alpha|beta|phi|[θαβφ]"
_UNIT_OF_AN_ANGLE = "(?i)deg|rad|°|pi|π"


class LoadDirection(NamedTuple):
    """The direction of a load."""

    toward: Vector  # of unit length
    stated_direction: str | Scalar  # as it was given: a direction's word, or an angle in radians


def read_direction(
    fields: Fields, words: Iterable[str | None], loaded: LoadedMember | None, quantities: QuantityReader
) -> LoadDirection:
    """Read a load's direction, from its `direction` and from the `words` that follow its sizes. With neither, down."""
    ways: list[str | Scalar] = [word for word in words if word]
    if "direction" in fields:
        ways.append(_read_word_or_angle(fields.text("direction"), quantities))
    if len(set(ways)) > 1:
        raise ProblemError("The load has two directions.", "Keep one, and use signs for the rest.")

    stated_direction = ways[0] if ways else "down"
    if not isinstance(stated_direction, str):
        return LoadDirection((cos(stated_direction), sin(stated_direction)), stated_direction)
    if stated_direction == "normal":
        return LoadDirection(_normal_to(loaded), stated_direction)
    return LoadDirection(_UNIT_VECTORS[stated_direction], stated_direction)


def _normal_to(loaded: LoadedMember | None) -> Vector:
    """A quarter turn clockwise from the member as the load names it: down, if that is from left to right."""
    if loaded is None:
        raise ProblemError("A load at a joint cannot be `normal`.", "Give its `member`, or give an angle.")
    along_x, along_y = loaded.member.direction
    if loaded.is_reversed:
        return (-along_y, along_x)
    return (along_y, -along_x)


def _read_word_or_angle(node: Text, quantities: QuantityReader) -> str | Scalar:
    word = keywords.DIRECTIONS.meaning(node.text)
    if word:
        return word
    if not re.search(_SIGN_OF_AN_ANGLE, node.text):
        hint = f"{keywords.DIRECTIONS.hint(node.text)} Or give an angle: `30 deg`."
        raise ProblemError(f"{node} is not a direction.", hint)

    angle = quantities.read(node, PURE)
    if angle and not symbols_in(angle) and not re.search(_UNIT_OF_AN_ANGLE, tidy(node.text)):
        raise ProblemError(f"The angle {node} has no unit.", f"Write {quoted(node.text + ' deg')}.", node.line)
    return angle
