"""The answer to a request for a shear, a moment, a slope or a deflection at a point."""

from dataclasses import replace
from typing import Literal

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.methods.beam.answers.findings import finding_for, is_displacement
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.boundary_conditions import written_at
from solvesteps.methods.beam.core.load_function import internal_forces
from solvesteps.methods.beam.core.method_of_sections import cut_at
from solvesteps.methods.beam.core.value_at_point import evaluate_at, from_the_left, may_jump, piece_at
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.findings import BeamFinding, Outcome

MOST_SEGMENTS_TO_CUT = 8  # on a longer beam, the functions already derived are shorter than new free bodies


def answer_value(sheet: BeamWorksheet, request: BeamRequest) -> list[BeamFinding]:
    """Find a value at a point. Where it jumps and no side is named, there is a finding for each side."""
    sides = _sides_to_answer(sheet, request)
    findings = []
    for side in sides:
        one_side = replace(request, side=side)
        if len(sides) > 1:
            side_word = "left" if side < 0 else "right"
            one_side = replace(one_side, key=f"{request.quantity} {side_word} of {request.place}")
        outcome = _find_value(sheet, request.quantity, request.at, side, "asked")
        findings.append(finding_for(sheet, one_side, "value", outcomes=(outcome,)))
    return findings


def value_for_condition(sheet: BeamWorksheet, request: BeamRequest) -> tuple[Outcome, ...]:
    """Find a value at a point for a `solve_for` condition, which must name a side wherever that matters."""
    sides = _sides_to_answer(sheet, request)
    if len(sides) > 1:
        assert sheet.problem.solve_for is not None
        raise error_messages.unsolvable(sheet, sheet.problem.solve_for, "jump")
    return (_find_value(sheet, request.quantity, request.at, sides[0], "condition"),)


def _sides_to_answer(sheet: BeamWorksheet, request: BeamRequest) -> list[int]:
    """List the side 0 where the function is continuous, and otherwise the side asked for, or both."""
    if not _jumps(sheet, request.quantity, request.at):
        return [0]
    if request.side:
        return [request.side]
    return [-1, 1]


def _jumps(sheet: BeamWorksheet, quantity: Quantity, at: Scalar) -> bool:
    """Tell whether a function must be taken to have two values at a place."""
    if not may_jump(sheet, quantity, at):
        return False
    if quantity != "slope":
        pieces = internal_forces(sheet)[quantity]
    elif sheet.method:
        return True  # a displacement method has no curve in which to compare the two sides of a hinge
    else:
        pieces = sheet.final("slope")

    def value_beside(side: int) -> Scalar:
        piece = piece_at(pieces, sheet.assumptions, at, side)
        return exact_value(written_at(sheet, piece, at, side)) * from_the_left(piece)

    return sheet.assumptions.put_in(value_beside(-1) - value_beside(1)) != 0


def _find_value(
    sheet: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Literal["asked", "condition"]
) -> Outcome:
    """Record how a value is found: by a cut, by the sheet's displacement method, or from a derived function."""
    side_with_beam = -1 if at == sheet.problem.length else 1
    side_taken = side or side_with_beam
    if _is_found_by_a_cut(sheet, quantity):
        value = sheet.assumptions.put_in(cut_at(sheet, at, side_taken, quantity, jumps=side != 0))
    elif sheet.method and is_displacement(quantity):
        value = sheet.method.value(sheet, quantity, at, side, purpose)
    else:
        piece = piece_at(sheet.final(quantity), sheet.assumptions, at, side)
        step = sheet.record(evaluate_at(sheet, sheet.assumptions, piece, quantity, at, side, purpose))
        assert step.result is not None
        value = step.result.result
    return Outcome(value * sheet.notation.sign(quantity), at, side_taken)


def _is_found_by_a_cut(sheet: BeamWorksheet, quantity: Quantity) -> bool:
    if quantity not in ("shear", "moment"):
        return False
    return quantity not in sheet.pieces or len(sheet.segments) <= MOST_SEGMENTS_TO_CUT
