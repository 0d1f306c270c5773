"""The working that comes before the answers: only as much of a method as the requests need."""

from solvesteps.methods.beam.answers import answer_requests
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import write_load_shear_and_moment
from solvesteps.methods.beam.core.mirror import degree_left, mirror_reactions
from solvesteps.methods.beam.core.reactions import find_reactions
from solvesteps.methods.beam.core.rigidity import state_rigidity, state_rigidity_in_numbers
from solvesteps.methods.beam.implementations import apply_method
from solvesteps.methods.beam.shortcuts.free_end import work_from_free_end
from solvesteps.methods.common.known_values import put_values_in
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.model.methods import Family, Method
from solvesteps.trace.beam.stages import BeamStage

_SLOPE_THEN_DEFLECTION: tuple[Quantity, ...] = ("slope", "deflection")


def derive(sheet: BeamWorksheet, method: Method, *, is_alone: bool = False) -> None:
    """Find the reactions and the functions that the requests need, by statics alone if that is enough.

    A method that `is_alone` on its page need not find reactions that it does not use.
    """
    requests = all_requests(sheet.problem)
    needs_curve = any(map(answer_requests.needs_curve, requests))
    is_beyond_statics = degree_left(sheet) if method.integrates else sheet.degree
    if needs_curve or is_beyond_statics:
        if is_alone:
            work_from_free_end(sheet, method, requests)
        apply_method(sheet, method, curve=needs_curve)
        if method.integrates:
            mirror_reactions(sheet)
            put_values_in(sheet, sheet.known)
    else:
        _derive_by_statics(sheet, requests, is_alone=is_alone)
    if needs_curve and method.integrates:
        _state_curve(sheet, requests)
    if needs_curve:
        state_rigidity_in_numbers(sheet)
    answer_requests.cut_where_needed(sheet, requests)


def all_requests(problem: BeamProblem) -> list[BeamRequest]:
    """List the requests under `find`, and those in the condition of `solve_for`."""
    requests = list(problem.find)
    if problem.solve_for:
        requests.append(problem.solve_for.left)
        if isinstance(problem.solve_for.right, BeamRequest):
            requests.append(problem.solve_for.right)
    return requests


def _derive_by_statics(sheet: BeamWorksheet, requests: list[BeamRequest], *, is_alone: bool) -> None:
    # Unless the file itself names a method that works in brackets, shear and moment come from cuts.
    wants_brackets = sheet.problem.methods[0].family is Family.BRACKETS
    in_brackets = wants_brackets and any(map(answer_requests.internal_needs, requests))
    if is_alone:
        work_from_free_end(sheet, Method.SINGULARITY if in_brackets else None, requests)
    find_reactions(sheet)
    if in_brackets:
        sheet.record(BeamStage("loading"))
        write_load_shear_and_moment(sheet, constants=False)


def _state_curve(sheet: BeamWorksheet, requests: list[BeamRequest]) -> None:
    """Put the constants into the slope and the deflection, if an answer uses them, and work out EI."""
    used = {quantity for request in requests for quantity in answer_requests.curves_used(sheet, request)}
    sheet.record(BeamStage("curve"))
    for quantity in _SLOPE_THEN_DEFLECTION:
        if quantity in used:
            sheet.final(quantity)
    state_rigidity(sheet)
