"""`find` and `solve_for`, with their positions and quantities read."""

from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.errors import ProblemError
from solvesteps.model.beam import Support
from solvesteps.model.beam_requests import BeamRequest, SolveFor
from solvesteps.model.dimensions import FORCE, LENGTH, MOMENT, PURE, Dimension
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.beam.raw_beam import RawBeam
from solvesteps.reading.common.find_grammar import ConditionSide, ParsedCondition, ParsedRequest
from solvesteps.reading.common.quantity_reader import QuantityRole
from solvesteps.reading.common.values_and_assumptions import unused
from solvesteps.reading.document import keywords
from solvesteps.reading.document.error_collector import Reported, listed, quoted
from solvesteps.reading.document.nodes import Text

_DIMENSIONS = {"deflection": LENGTH, "slope": PURE, "shear": FORCE, "moment": MOMENT}


def _reaction(request: BeamRequest, node: Text, supports: tuple[Support, ...], places: PositionParser) -> BeamRequest:
    at = places.at(node)
    support = next((each for each in supports if each.at == at), None)
    if support is None:
        if places.faults:
            raise Reported
        raise ProblemError(f"There is no support at {node}.", f"Name {listed(each.name for each in supports)}.")
    if not (support.resists_moment if request.quantity == "moment" else support.resists_force):
        kind, other = ("moment", "reaction") if request.quantity == "moment" else ("force", "reaction moment")
        hint = f"Did you mean {quoted(f'{other} at {support.name}')}?"
        raise ProblemError(f"The support {quoted(support.name)} resists no {kind}.", hint)
    return replace(request, at=at, place=support.name)


def _question(asked: ParsedRequest, supports: tuple[Support, ...], places: PositionParser) -> BeamRequest:
    request = asked.request
    if request.kind == "reaction":
        return _reaction(request, asked.places[0], supports, places)
    if request.kind == "value":
        at = places.at(asked.places[0])
        if request.side and at == (ZERO if request.side < 0 else places.length):
            side = "left" if request.side < 0 else "right"
            raise ProblemError(f"There is no beam {side} of {asked.places[0]}.", f"Write `at` for `{side} of`.")
        return replace(request, at=at)
    if asked.places:
        start, end = places.ordering.by_position([places.at(node) for node in asked.places], lambda at: at)
        if start == end:
            raise ProblemError(f"{quoted(request.key)} asks about a stretch of no length.", "Give two positions.")
        return replace(request, between=(start, end))
    return request


def read_find(outline: RawBeam, supports: tuple[Support, ...], places: PositionParser) -> tuple[BeamRequest, ...]:
    requests: dict[str, BeamRequest] = {}
    for asked in outline.find:
        with outline.faults.at(asked.request.line):
            request = _question(asked, supports, places)
            if request.kind == "reaction":  # the answer to `reactions` has it
                request = BeamRequest("reactions", "reactions", line=request.line)
            requests.setdefault("reactions" if request.kind == "reactions" else request.key, request)
    return tuple(requests.values())


def _target(condition: ParsedCondition, left: BeamRequest, places: PositionParser) -> tuple[Scalar, bool]:
    """The quantity on the right, and whether only the size of the left side is compared with it."""
    bending = left.quantity == "moment" and left.kind != "reaction"
    turns = left.quantity in ("slope", "moment")
    directions = keywords.BENDING if bending else keywords.TURNING if turns else keywords.VERTICAL
    text, sign = condition.right.factor, 0
    if left.kind == "reaction" or left.quantity != "shear":
        text, sign = keywords.split_direction(text, directions)
    role: QuantityRole = "deflection" if left.quantity == "deflection" else "plain"
    value = places.quantities.read(text, _DIMENSIONS[left.quantity], role) * (sign or 1)
    negative = places.ordering.known(value, ZERO) == -1
    if condition.left.absolute:
        if negative and not sign:
            raise ProblemError(f"{condition.text} asks for a negative magnitude.", "Remove the sign or the `abs`.")
        return -value if negative else value, True
    return value, bool(value) and not sign and not negative and (left.kind == "max" or condition.limit)


def _factor(side: ConditionSide, dimension: Dimension, places: PositionParser) -> Scalar:
    factor = places.quantities.read(side.factor, dimension)
    if not factor:
        raise ProblemError(f"The factor {side.factor} is zero.", "Write the condition as `... = 0`.")
    return factor


def read_solve_for(outline: RawBeam, supports: tuple[Support, ...], places: PositionParser) -> SolveFor | None:
    condition, unknown, quantities = outline.condition, outline.unknown, places.quantities
    if condition is None or unknown is None:
        return None
    name = quantities.survey.spelled(unknown.text)
    if name in quantities.values:
        raise ProblemError(f"{unknown} is the unknown, and also has a value.", "Remove it from `values`.", unknown.line)
    if name not in quantities.used and not outline.faults:
        outline.faults.record(unused(name, "is the unknown", quantities.used), unknown.line)
    assert condition.left.asked is not None
    left = _question(condition.left.asked, supports, places)
    scale = _factor(condition.left, PURE, places)
    line = condition.text.line
    if condition.right.asked is None:
        target, magnitude = _target(condition, left, places)
        if magnitude and not condition.left.absolute and places.ordering.known(scale, ZERO) == -1:
            magnitude = False
        return SolveFor(name, left, target / scale, ONE, magnitude, line, condition.right.factor.text)
    right = _question(condition.right.asked, supports, places)
    above, below = _DIMENSIONS[left.quantity], _DIMENSIONS[right.quantity]
    if above != below and condition.right.factor.text in ("1", "-1"):
        cause = f"{condition.text} compares quantities of different kinds."
        raise ProblemError(cause, "Compare like with like, or put a factor with a dimension before the right side.")
    factor = _factor(condition.right, Dimension(above.force - below.force, above.length - below.length), places)
    return SolveFor(name, left, right, factor / scale, condition.left.absolute, line)
