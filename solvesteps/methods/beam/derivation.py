"""The working that comes before the answers: only as much of a method as the requests need."""

from solvesteps.methods.beam.answers import answer_requests
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.in_numbers import formulas_are_long, piece_in_numbers
from solvesteps.methods.beam.core.load_function import write_load_shear_and_moment
from solvesteps.methods.beam.core.mirror import degree_left, mirror_reactions
from solvesteps.methods.beam.core.reactions import find_reactions
from solvesteps.methods.beam.core.rigidity import state_rigidity, state_rigidity_in_numbers
from solvesteps.methods.beam.displacement.areas.overhangs import spare_the_reactions
from solvesteps.methods.beam.implementations import apply_method
from solvesteps.methods.beam.shortcuts.free_end import work_from_free_end
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.model.methods import Family, Method
from solvesteps.trace.beam.stages import BeamStage

_SLOPE_THEN_DEFLECTION: tuple[Quantity, ...] = ("slope", "deflection")


def derive(sheet: BeamWorksheet, method: Method) -> None:
    """Find the reactions and the functions that the requests need, by statics alone if that is enough."""
    requests = all_requests(sheet.problem)
    needs_curve = any(map(answer_requests.needs_curve, requests))
    sheet.internal_needs = {quantity for request in requests for quantity in answer_requests.internal_needs(request)}
    is_beyond_statics = degree_left(sheet) if method.integrates else sheet.degree
    if needs_curve or is_beyond_statics:
        work_from_free_end(sheet, method)
        if method in (Method.MOMENT_AREA, Method.CONJUGATE_BEAM):
            spare_the_reactions(sheet)
        apply_method(sheet, method, curve=needs_curve)
        if method.integrates:
            mirror_reactions(sheet)
            sheet.numbers_first = formulas_are_long(sheet)
    else:
        _derive_by_statics(sheet, requests)
    if needs_curve and method.integrates:
        _state_curve(sheet, requests)
    if needs_curve and not any(map(sheet.has_values, sheet.known.values())):
        state_rigidity_in_numbers(sheet)  # otherwise its symbols may go straight into a formula
    answer_requests.cut_where_needed(sheet, requests)


def all_requests(problem: BeamProblem) -> list[BeamRequest]:
    """List the requests under `find`, and those in the condition of `solve_for`."""
    requests = list(problem.find)
    if problem.solve_for:
        requests.append(problem.solve_for.left)
        if isinstance(problem.solve_for.right, BeamRequest):
            requests.append(problem.solve_for.right)
    return requests


def _derive_by_statics(sheet: BeamWorksheet, requests: list[BeamRequest]) -> None:
    # Unless the file itself names a method that works in brackets, shear and moment come from cuts.
    wants_brackets = sheet.problem.methods[0].family is Family.BRACKETS
    in_brackets = wants_brackets and any(map(answer_requests.internal_needs, requests))
    work_from_free_end(sheet, Method.SINGULARITY if in_brackets else None)
    find_reactions(sheet)
    if in_brackets:
        sheet.record(BeamStage("loading"))
        write_load_shear_and_moment(sheet, constants=False)


def _state_curve(sheet: BeamWorksheet, requests: list[BeamRequest]) -> None:
    """Put the constants into the slope and the deflection, if an answer uses them, and work out EI."""
    used = {quantity for request in requests for quantity in answer_requests.curves_used(sheet, request)}
    sheet.record(BeamStage("curve"))
    pieces = [piece for quantity in _SLOPE_THEN_DEFLECTION if quantity in used for piece in sheet.final(quantity)]
    state_rigidity(sheet)
    if sheet.numbers_first and any(request.kind in ("value", "max") for request in requests):
        for piece in pieces:
            piece_in_numbers(sheet, piece)
