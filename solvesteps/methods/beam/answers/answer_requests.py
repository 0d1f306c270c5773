"""The `find` phrases: what each kind of request needs, and which function answers it.

`_plan_for` is the one place in `methods/` that a new kind of request must reach.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias, assert_never

from solvesteps.algebra.expressions.tree import X
from solvesteps.methods.beam.answers.findings import is_displacement
from solvesteps.methods.beam.answers.functions import answer_function
from solvesteps.methods.beam.answers.inflections import answer_inflections
from solvesteps.methods.beam.answers.maxima import answer_maximum, find_maximum
from solvesteps.methods.beam.answers.maximum_candidates import RATE
from solvesteps.methods.beam.answers.point_values import MOST_SEGMENTS_TO_CUT, answer_value, value_for_condition
from solvesteps.methods.beam.answers.reactions import answer_reactions, reaction_for_condition
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.method_of_sections import cut_segment
from solvesteps.methods.beam.integration.piecewise import choose_coordinates, cut_each
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.findings import BeamFinding, Outcome

# Works out one side of a `solve_for` condition. There is an outcome for each range of the symbols.
ConditionFinder: TypeAlias = Callable[[BeamWorksheet, BeamRequest], tuple[Outcome, ...]]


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
            return _AnswerPlan(answer_function, needs_curve=on_the_curve, functions=(quantity,))
        case "max":
            functions = (quantity, RATE[quantity])
            return _AnswerPlan(answer_maximum, find_maximum, needs_curve=on_the_curve, functions=functions)
        case "inflection":
            return _AnswerPlan(answer_inflections, functions=("moment",))
        case _:
            assert_never(request.kind)


def answer(sheet: BeamWorksheet, request: BeamRequest) -> None:
    """Record the steps that answer a request of any kind, and add its findings to the sheet."""
    plan = _plan_for(request)
    if not plan.from_statics:
        sheet.record(BeamStage("request", request))
    sheet.findings += plan.answer(sheet, request)


def report_reactions(sheet: BeamWorksheet, request: BeamRequest) -> None:
    """Add the reactions to the sheet's findings, as `answer` does for a request for them."""
    sheet.findings += answer_reactions(sheet, request)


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
    for number, (start, end) in enumerate(sheet.segments, 1):
        label = str(number) if len(sheet.segments) > 1 else ""
        cut_segment(sheet, Coordinate(start, end), label, X, quantities)


def _quantities_to_cut_for(sheet: BeamWorksheet, requests: Sequence[BeamRequest]) -> set[Quantity]:
    needed: set[Quantity] = set()
    for request in requests:
        needed |= internal_needs(request)

    segment_count = len(sheet.segments)
    one_is_printed = any(request.kind == "function" and request.quantity in needed for request in requests)
    are_in_brackets = any(len(pieces) < segment_count for pieces in sheet.pieces.values())
    if one_is_printed and are_in_brackets and segment_count <= MOST_SEGMENTS_TO_CUT:
        return needed
    return needed - sheet.pieces.keys()
