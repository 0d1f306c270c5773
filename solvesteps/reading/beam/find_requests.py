"""Reads the positions and the quantities in `find` and `solve_for`."""

from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.errors import ProblemError
from solvesteps.model.beam import Support
from solvesteps.model.beam_requests import BEAM_REQUESTS, BeamRequest, SolveFor
from solvesteps.model.dimensions import PURE, Dimension
from solvesteps.reading.beam.position_parser import PositionParser
from solvesteps.reading.beam.raw_beam import RawBeam
from solvesteps.reading.common.find_grammar import ConditionSide, ParsedCondition, ParsedRequest
from solvesteps.reading.common.quantity_reader import QuantityReader, QuantityRole
from solvesteps.reading.common.values_and_assumptions import unused
from solvesteps.reading.document import keywords
from solvesteps.reading.document.error_collector import ErrorCollector, Reported, listed, quoted
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Text


def read_find(raw: RawBeam, supports: tuple[Support, ...], positions: PositionParser) -> tuple[BeamRequest, ...]:
    """Read the requests of `find`. One that is repeated is kept once."""
    requests: dict[str, BeamRequest] = {}
    for parsed in raw.find:
        with raw.faults.at(parsed.request.line):
            request = _with_positions(parsed, supports, positions)
            if request.kind == "reaction":  # the answer to `reactions` has it
                request = BeamRequest("reactions", "reactions", line=request.line)
            identity = "reactions" if request.kind == "reactions" else request.key
            requests.setdefault(identity, request)
    return tuple(requests.values())


def _with_positions(parsed: ParsedRequest, supports: tuple[Support, ...], positions: PositionParser) -> BeamRequest:
    if not parsed.places:
        return parsed.request
    if len(parsed.places) == 2:
        return _between(parsed.request, parsed.places, positions)
    if parsed.at_support:
        return _at_support(parsed.request, parsed.places[0], supports, positions)
    return _at_point(parsed.request, parsed.places[0], positions)


def _at_point(request: BeamRequest, place: Text, positions: PositionParser) -> BeamRequest:
    at = positions.at(place)
    if request.side < 0 and at == ZERO:
        raise ProblemError(f"There is no beam left of {place}.", "Write `at` for `left of`.")
    if request.side > 0 and at == positions.length:
        raise ProblemError(f"There is no beam right of {place}.", "Write `at` for `right of`.")
    return replace(request, at=at)


def _between(request: BeamRequest, ends: tuple[Text, ...], positions: PositionParser) -> BeamRequest:
    start, end = positions.ordering.by_position([positions.at(node) for node in ends], lambda at: at)
    if start == end:
        raise ProblemError(
            f"{quoted(request.key)} asks about a segment of zero length.", "Give two different positions."
        )
    return replace(request, between=(start, end))


def _at_support(
    request: BeamRequest, place: Text, supports: tuple[Support, ...], positions: PositionParser
) -> BeamRequest:
    at = positions.at(place)
    support = next((support for support in supports if support.at == at), None)
    if support is None:
        if positions.faults:  # it may be a support that has an error
            raise Reported
        names = listed(support.name for support in supports)
        raise ProblemError(f"There is no support at {place}.", f"Name {names}.")
    if request.quantity == "moment" and not support.resists_moment:
        raise _no_such_reaction(support, "moment", instead="reaction")
    if request.quantity != "moment" and not support.resists_force:
        raise _no_such_reaction(support, "force", instead="reaction moment")
    return replace(request, at=at, place=support.name)


def _no_such_reaction(support: Support, action: str, *, instead: str) -> ProblemError:
    phrase = f"{instead} at {support.name}"
    return ProblemError(f"The support {quoted(support.name)} resists no {action}.", f"Did you mean {quoted(phrase)}?")


def read_solve_for(raw: RawBeam, supports: tuple[Support, ...], positions: PositionParser) -> SolveFor | None:
    """Read the unknown and its condition. A factor on the left is moved to the right."""
    condition = raw.condition
    if condition is None or raw.unknown is None:
        return None
    quantities = positions.quantities
    symbol = _read_unknown(raw.unknown, quantities, raw.faults)
    assert condition.left.asked is not None
    left = _with_positions(condition.left.asked, supports, positions)
    left_factor = _read_factor(condition.left, PURE, quantities)
    line = condition.text.line

    if condition.right.asked is None:
        target, magnitude = _read_target(condition, left, positions)
        if magnitude and not condition.left.absolute and positions.ordering.known(left_factor, ZERO) == -1:
            magnitude = False  # a minus before the phrase says that its sign is meant
        typed = condition.right.factor.text
        is_limit = magnitude and condition.is_upper_limit
        right_side = target / left_factor
        return SolveFor(symbol, left, right_side, ONE, magnitude, line=line, typed=typed, is_limit=is_limit)

    right = _with_positions(condition.right.asked, supports, positions)
    if left.dimension != right.dimension and condition.right.factor.text in ("1", "-1"):
        cause = f"{condition.text} compares quantities of different kinds."
        raise ProblemError(cause, "Compare like with like, or put a factor with a dimension before the right side.")
    ratio = Dimension(left.dimension.force - right.dimension.force, left.dimension.length - right.dimension.length)
    factor = _read_factor(condition.right, ratio, quantities) / left_factor
    return SolveFor(symbol, left, right, factor=factor, magnitude=condition.left.absolute, line=line)


def _read_unknown(unknown: Text, quantities: QuantityReader, faults: ErrorCollector) -> str:
    symbol = quantities.prescan.spelled(unknown.text)
    if symbol in quantities.values:
        raise ProblemError(f"{unknown} is the unknown, and also has a value.", "Remove it from `values`.", unknown.line)
    if symbol not in quantities.used and not faults:
        faults.record(unused(symbol, "is the unknown", quantities.used), unknown.line)
    return symbol


def _read_factor(side: ConditionSide, dimension: Dimension, quantities: QuantityReader) -> Scalar:
    factor = quantities.read(side.factor, dimension)
    if not factor:
        raise ProblemError(f"The factor {side.factor} is zero.", "Write the condition as `... = 0`.")
    return factor


def _read_target(condition: ParsedCondition, left: BeamRequest, positions: PositionParser) -> tuple[Scalar, bool]:
    """Read the quantity on the right, and tell whether only the size of the left side is compared with it."""
    text = condition.right.factor
    direction_sign = 0
    if directions := _directions_of(left):
        text, direction_sign = keywords.split_direction(text, directions)
    role: QuantityRole = "plain"
    if left.quantity == "deflection" or left.quantity == "slope":
        role = left.quantity
    target = positions.quantities.read(text, left.dimension, role)
    if direction_sign < 0:
        target = -target
    is_negative = positions.ordering.known(target, ZERO) == -1

    if condition.left.absolute:
        if is_negative and not direction_sign:
            raise ProblemError(f"{condition.text} asks for a negative magnitude.", "Remove the sign or the `abs`.")
        size = -target if is_negative else target
        return size, True
    is_plain_size = bool(target) and not direction_sign and not is_negative
    return target, is_plain_size and (left.kind == "max" or condition.is_limit)


def _directions_of(request: BeamRequest) -> Words | None:
    """Return the pair of words that may give the sign of a request's answer."""
    if BEAM_REQUESTS[request.kind].dimension is not None:
        return None  # its answer is not one of the beam's four quantities
    if request.kind == "reaction":
        return keywords.TURNING if request.quantity == "moment" else keywords.VERTICAL
    # A shear force acts up on one face of a cut and down on the other, so no word gives its sign.
    directions = {"deflection": keywords.VERTICAL, "slope": keywords.TURNING, "moment": keywords.BENDING, "shear": None}
    return directions[request.quantity]
