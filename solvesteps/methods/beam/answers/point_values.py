"""The answer to a request for a shear, a moment, a slope or a deflection at a point."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.answers.findings import finding_for, is_approximate, is_displacement
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet, reaction_force
from solvesteps.methods.beam.core.boundary_conditions import written_at
from solvesteps.methods.beam.core.in_numbers import value_at
from solvesteps.methods.beam.core.load_function import internal_forces
from solvesteps.methods.beam.core.method_of_sections import cut_at
from solvesteps.methods.beam.core.mirror import over_whole_beam
from solvesteps.methods.beam.core.value_at_point import from_the_left, may_jump, piece_at
from solvesteps.methods.common.known_values import put_values_in
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam import Support
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import DIMENSIONS, LENGTH, Quantity
from solvesteps.trace.beam.answers import EvaluationPurpose
from solvesteps.trace.beam.shortcuts import KnownValue, MirrorImage
from solvesteps.trace.findings import BeamFinding, Outcome
from solvesteps.trace.steps import Line

# By quantity, place and side, in the notation's sign.
FOUND_VALUES = Citations[tuple[Quantity, Scalar, int], Scalar]()


def answer_value(sheet: BeamWorksheet, request: BeamRequest) -> list[BeamFinding]:
    """Find a value at a point. Where it jumps and no side is named, there is a finding for each side."""
    findings = []
    for one_side in each_side(sheet, request):
        outcome = find_value(sheet, request.quantity, request.at, one_side.side, "asked")
        findings.append(finding_for(sheet, one_side, "value", outcomes=(outcome,)))
    return findings


def answer_by_shared_cuts(sheet: BeamWorksheet, requests: Sequence[BeamRequest]) -> list[list[BeamFinding]]:
    """Find the shear and the moment at one place from one cut, or from one on each side of a jump."""
    at = requests[0].at
    sided = [each_side(sheet, request) for request in requests]
    waiting = [one_side for sides in sided for one_side in sides]
    outcomes = {}
    for side in sorted({request.side for request in waiting if request.side}) or [0]:
        served = [request for request in waiting if request.side in (0, side) and request not in outcomes]
        values = cut_at(sheet, at, side_taken(sheet, at, side), {request.quantity: request.side for request in served})
        for request in served:
            outcomes[request] = outcome_of(sheet, request, values[request.quantity])
    return [[finding_for(sheet, one, "value", outcomes=(outcomes[one],)) for one in sides] for sides in sided]


def value_for_condition(sheet: BeamWorksheet, request: BeamRequest) -> tuple[Outcome, ...]:
    """Find a value at a point for a `solve_for` condition, which must name a side wherever that matters."""
    one_side, *others = each_side(sheet, request)
    if others:
        assert sheet.problem.solve_for is not None
        raise error_messages.unsolvable(sheet, sheet.problem.solve_for, "jump")
    return (find_value(sheet, request.quantity, request.at, one_side.side, "condition"),)


def each_side(sheet: BeamWorksheet, request: BeamRequest) -> list[BeamRequest]:
    """Give a request with the side 0 where its function is continuous, or else with the side asked for, or both."""
    if not _jumps(sheet, request.quantity, request.at):
        return [replace(request, side=0)]
    if request.side:
        return [request]
    sides = {-1: "left", 1: "right"}
    return [
        replace(request, side=side, key=f"{request.quantity} {word} of {request.place}") for side, word in sides.items()
    ]


def _jumps(sheet: BeamWorksheet, quantity: Quantity, at: Scalar) -> bool:
    """Tell whether a function must be taken to have two values at a place."""
    if not may_jump(sheet, quantity, at):
        return False
    if quantity != "slope":
        pieces = internal_forces(sheet)[quantity]
    elif sheet.method:
        return True  # a displacement method has no curve in which to compare the two sides of a hinge
    else:
        pieces = over_whole_beam(sheet, "slope", sheet.final("slope"))

    def value_beside(side: int) -> Scalar:
        piece = piece_at(pieces, sheet.assumptions, at, side)
        return exact_value(written_at(sheet, piece, at, side)) * from_the_left(piece)

    return sheet.assumptions.put_in(value_beside(-1) - value_beside(1)) != 0


def side_taken(sheet: BeamWorksheet, at: Scalar, side: int) -> int:
    """Give the side asked for, or else one on which there is some beam."""
    return side or (-1 if at == sheet.problem.length else 1)


def outcome_of(sheet: BeamWorksheet, request: BeamRequest, value: Scalar) -> Outcome:
    """Make the outcome of a request from its value in the notation's sign."""
    answer = sheet.assumptions.put_in(value) * sheet.notation.sign(request.quantity)
    return Outcome(answer, request.at, side_taken(sheet, request.at, request.side))


def find_value(
    sheet: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Literal["asked", "condition"]
) -> Outcome:
    """Record how a value is found: from above, by symmetry, by a cut, by the sheet's method, or from a function."""
    found = sheet.page.cited(FOUND_VALUES)
    mirror = _mirror_image(sheet, quantity, at, side)
    if (quantity, at, side) in found:
        value = _restate(sheet, quantity, at, side, found[quantity, at, side], "earlier", purpose)
    elif is_set_by_a_support(sheet, quantity, at):
        value = _movement_of_support(sheet, sheet.supports[at], purpose)
    elif mirror:
        sheet.record(mirror)
        image = (quantity, mirror.image, -side)
        if image not in found:
            found[image] = _from_function(sheet, *image, "image")
        value = _restate(sheet, quantity, at, side, found[image] * mirror.sign, "mirror", purpose)
    elif is_found_by_a_cut(sheet, quantity):
        value = cut_at(sheet, at, side_taken(sheet, at, side), {quantity: side})[quantity]
    elif sheet.method and is_displacement(quantity):
        value = sheet.method.value(sheet, quantity, at, side, purpose)
    else:
        value = _from_function(sheet, quantity, at, side, purpose)
    if not is_approximate(sheet, quantity):
        found[quantity, at, side] = value
    return outcome_of(sheet, BeamRequest("", "value", quantity, at, side=side), value)


def is_set_by_a_support(sheet: BeamWorksheet, quantity: Quantity, at: Scalar) -> bool:
    """Tell whether a value is a support's deflection, which follows from its settlement and its spring's force."""
    support = sheet.supports.get(at)
    if quantity != "deflection" or support is None or sheet.method or sheet.problem.is_for_checking:
        return False
    return support.resists_force and (support.k is None or not sheet.hides_reactions)


def _movement_of_support(sheet: BeamWorksheet, support: Support, purpose: Literal["asked", "condition"]) -> Scalar:
    put_in = sheet.assumptions.put_in
    down = -sheet.notation.sign("deflection")
    named: list[Expr] = [Num(support.settlement * down)]
    filled: list[Expr] = [Num(put_in(support.settlement) * down)]
    if support.k is not None:
        if sheet.numbers_first:
            put_values_in(sheet, sheet.reaction_names)
        force = reaction_force(support)
        named.append(tree.signed(down, tree.Quotient(force, Num(support.k))))
        filled.append(tree.signed(down, tree.Quotient(Num(put_in(sheet.known[force])), Num(put_in(support.k)))))
    result = Num(exact_value(tree.add(filled)), LENGTH)
    line = Line((tree.add(named), tree.add(filled), result) if support.k is not None else (result,))
    sheet.record(KnownValue("deflection", support.at, 0, "support", line, is_asked=purpose == "asked"))
    return result.exact


def is_found_by_a_cut(sheet: BeamWorksheet, quantity: Quantity) -> bool:
    """Tell whether a value needs a free body of its own, because no function on the page gives it."""
    return quantity in ("shear", "moment") and (quantity not in sheet.pieces or sheet.method is not None)


def lies_beyond_reach(sheet: BeamWorksheet, at: Scalar, side: int) -> bool:
    """Tell whether a place is in the part of a symmetric beam that the page's functions do not cover."""
    if sheet.symmetry is None or sheet.assumptions.compare(at, sheet.symmetry.middle) < 0:
        return False
    from_reach = sheet.assumptions.known_sign(at - sheet.reach)
    return from_reach is None or (from_reach or side) > 0


def _mirror_image(sheet: BeamWorksheet, quantity: Quantity, at: Scalar, side: int) -> MirrorImage | None:
    """Give the image of a place, if the value there is known, or if only the image is covered by the functions."""
    symmetry = sheet.symmetry
    if symmetry is None:
        return None
    mirror = MirrorImage(quantity, at, side, symmetry.image(at), symmetry.sign_of(quantity))
    if (quantity, mirror.image, -side) in sheet.page.cited(FOUND_VALUES):
        return mirror
    has_function = sheet.method is None and quantity in sheet.pieces
    return mirror if has_function and lies_beyond_reach(sheet, at, side) else None


def _from_function(
    sheet: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: EvaluationPurpose
) -> Scalar:
    step = sheet.record(value_at(sheet, quantity, at, side, purpose))
    assert step.result is not None
    return step.result.result


def _restate(
    sheet: BeamWorksheet,
    quantity: Quantity,
    at: Scalar,
    side: int,
    value: Scalar,
    reason: Literal["mirror", "earlier"],
    purpose: Literal["asked", "condition"],
) -> Scalar:
    result = Line(sheet.concluded(value, DIMENSIONS[quantity]))
    sheet.record(KnownValue(quantity, at, side, reason, result, is_asked=purpose == "asked"))
    return result.result
