"""The `find` phrases: what each kind of request needs, and which function answers it.

`_plan_for` is the one place in `methods/` that a new kind of request must reach.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias, assert_never

from solvesteps.algebra.expressions.tree import X
from solvesteps.methods.beam.answers.diagram_values import record_diagram_values
from solvesteps.methods.beam.answers.findings import is_approximate, is_displacement
from solvesteps.methods.beam.answers.functions import answer_function
from solvesteps.methods.beam.answers.point_values import (
    answer_by_shared_cuts,
    answer_value,
    is_found_by_a_cut,
    is_set_by_a_support,
    value_for_condition,
)
from solvesteps.methods.beam.answers.reactions import answer_reactions, reaction_for_condition
from solvesteps.methods.beam.answers.search.inflections import answer_inflections
from solvesteps.methods.beam.answers.search.inspection import by_inspection
from solvesteps.methods.beam.answers.search.maxima import answer_maximum, find_maximum
from solvesteps.methods.beam.answers.search.maximum_candidates import RATE
from solvesteps.methods.beam.answers.value_table import answer_in_a_table, is_worth_a_table
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import state_free_end
from solvesteps.methods.beam.core.method_of_sections import cut_segment
from solvesteps.methods.beam.integration.piecewise import choose_coordinates, cut_each
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.findings import BeamFinding, Outcome

MOST_SEGMENTS_TO_CUT = 8  # on a longer beam, the functions already derived are shorter than new free bodies

# Works out one side of a `solve_for` condition. There is an outcome for each range of the symbols.
ConditionFinder: TypeAlias = Callable[[BeamWorksheet, BeamRequest], tuple[Outcome, ...]]
_GroupAnswer: TypeAlias = Callable[[BeamWorksheet, Sequence[BeamRequest]], list[list[BeamFinding]]]


@dataclass(frozen=True)
class _AnswerPlan:
    """How a request is answered, and what must be derived first."""

    answer: Callable[[BeamWorksheet, BeamRequest], list[BeamFinding]]
    for_condition: ConditionFinder | None = None  # only a single value can stand in `solve_for`
    needs_curve: bool = False
    functions: tuple[Quantity, ...] = ()  # those that it needs along the beam, and not just at a point
    from_statics: bool = False  # it was found with the reactions, so it has no stage, and no sign from the notation


def _plan_for(request: BeamRequest) -> _AnswerPlan:
    quantity = request.quantity
    on_the_curve = is_displacement(quantity)
    match request.kind:
        case "reactions":
            return _AnswerPlan(answer_reactions, from_statics=True)
        case "reaction":  # under `find`, it is answered along with the others
            return _AnswerPlan(answer_reactions, reaction_for_condition, from_statics=True)
        case "value":
            return _AnswerPlan(answer_value, value_for_condition, needs_curve=on_the_curve)
        case "function":
            needed: tuple[Quantity, ...] = (
                (quantity, "shear") if request.is_drawn and quantity == "moment" else (quantity,)
            )
            return _AnswerPlan(answer_function, needs_curve=on_the_curve, functions=needed)
        case "max":
            functions = (quantity, RATE[quantity])
            return _AnswerPlan(answer_maximum, find_maximum, needs_curve=on_the_curve, functions=functions)
        case "inflection":
            return _AnswerPlan(answer_inflections, functions=("moment",))
        case _:
            assert_never(request.kind)


def answer_all(sheet: BeamWorksheet, requests: Sequence[BeamRequest]) -> None:
    """Record the steps that answer the requests, and add their findings to the sheet in the requests' order."""
    findings: dict[BeamRequest, list[BeamFinding]] = {}
    diagrams = [request for request in requests if request.is_drawn and not needs_curve(request)]
    for request in (*diagrams, *requests):  # the diagrams' values serve the other answers
        if request in findings:
            continue
        if group := _sharing_work(sheet, request, [other for other in requests if other not in findings]):
            companions, answer_together = group
            sheet.record(BeamStage("request", request, tuple(companions[1:])))
            findings.update(zip(companions, answer_together(sheet, companions), strict=True))
            continue
        plan = _plan_for(request)
        if not plan.from_statics:
            sheet.record(BeamStage("request", request))
        findings[request] = plan.answer(sheet, request)
        if diagrams and request is diagrams[-1]:
            record_diagram_values(sheet, sorted({diagram.quantity for diagram in diagrams}, reverse=True))
    for request in requests:
        sheet.findings += findings[request]


def _sharing_work(
    sheet: BeamWorksheet, request: BeamRequest, unanswered: list[BeamRequest]
) -> tuple[list[BeamRequest], _GroupAnswer] | None:
    """Give the requests that one table or one cut answers along with this one, and the function that does so."""
    if request.kind != "value":
        return None
    values = [other for other in unanswered if other.kind == "value"]

    def alike(quantity: Quantity) -> list[BeamRequest]:
        return [other for other in values if other.quantity == quantity]

    def has_own_cut(quantity: Quantity) -> bool:
        return is_found_by_a_cut(sheet, quantity) and not is_worth_a_table(sheet, quantity, len(alike(quantity)))

    if is_worth_a_table(sheet, request.quantity, len(alike(request.quantity))):
        return alike(request.quantity), answer_in_a_table
    if has_own_cut(request.quantity):
        for other in values:
            is_at_same_section = (other.at, other.side) == (request.at, request.side)
            if is_at_same_section and other.quantity != request.quantity and has_own_cut(other.quantity):
                return [request, other], answer_by_shared_cuts
    return None


def for_condition(sheet: BeamWorksheet, request: BeamRequest) -> tuple[Outcome, ...]:
    """Work out the quantity that one side of a `solve_for` condition names."""
    find = _plan_for(request).for_condition
    if find is None:
        raise ValueError(f"a request of the kind {request.kind!r} is not a single value, so it cannot be solved for")
    return find(sheet, request)


def sign_on_page(sheet: BeamWorksheet, request: BeamRequest) -> int:
    """Give the sign that turns a request's answer into the quantity as the page's equations have it."""
    if _plan_for(request).from_statics:
        return 1
    return sheet.notation.sign(request.quantity)


def needs_curve(request: BeamRequest) -> bool:
    """Tell whether a request is about slopes or deflections, so that statics alone cannot answer it."""
    return _plan_for(request).needs_curve


def curves_used(sheet: BeamWorksheet, request: BeamRequest) -> set[Quantity]:
    """Give those of slope and deflection whose equations the answer to a request uses."""
    if not needs_curve(request):
        return set()
    if request.kind == "value" and is_set_by_a_support(sheet, request.quantity, request.at):
        return set()
    if request.kind == "max" and by_inspection(sheet, request):
        return {request.quantity}
    return {request.quantity, *_plan_for(request).functions} - {"shear", "moment"}


def internal_needs(request: BeamRequest) -> set[Quantity]:
    """Give those of shear and moment that a request needs as functions."""
    return {quantity for quantity in _plan_for(request).functions if quantity in ("shear", "moment")}


def cut_where_needed(sheet: BeamWorksheet, requests: Sequence[BeamRequest]) -> None:
    """Find shear and moment segment by segment, if they are asked for so, or if nothing else has given them."""
    quantities = _quantities_to_cut_for(sheet, requests)
    if not quantities:
        return
    sheet.record(BeamStage("sections"))
    for quantity in quantities:
        sheet.pieces.pop(quantity, None)

    if sheet.problem.coordinates:
        cut_each(sheet, choose_coordinates(sheet), quantities)
        return
    state_free_end(sheet)
    for number, (start, end) in enumerate(sheet.worked_segments, 1):
        label = str(number) if len(sheet.worked_segments) > 1 else ""
        cut_segment(sheet, Coordinate(start, end), label, X, quantities, either_piece=True)


def _quantities_to_cut_for(sheet: BeamWorksheet, requests: Sequence[BeamRequest]) -> set[Quantity]:
    needed: set[Quantity] = set()
    for request in requests:
        if not is_approximate(sheet, request.quantity):  # a table of stations has its own moments
            needed |= internal_needs(request)

    segment_count = len(sheet.worked_segments)
    one_is_printed = any(request.kind == "function" and request.quantity in needed for request in requests)
    are_in_brackets = any(len(pieces) < segment_count for pieces in sheet.pieces.values())
    may_cut_again = sheet.problem.is_for_checking or sheet.method is not None  # a page opens the brackets instead
    if one_is_printed and are_in_brackets and may_cut_again and segment_count <= MOST_SEGMENTS_TO_CUT:
        return needed
    return needed - sheet.pieces.keys()
