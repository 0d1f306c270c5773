"""The working that comes before the answers: only as much of a method as the requests need."""

from solvesteps.methods.beam.answers import answer_requests
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import write_load_shear_and_moment
from solvesteps.methods.beam.core.reactions import find_reactions
from solvesteps.methods.beam.core.rigidity import state_rigidity
from solvesteps.methods.beam.implementations import apply_method
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.methods import Family, Method
from solvesteps.trace.beam.stages import BeamStage


def derive(sheet: BeamWorksheet, method: Method) -> None:
    """Find the reactions and the functions that the requests need, by statics alone if that is enough."""
    requests = _all_requests(sheet.problem)
    needs_curve = any(map(answer_requests.needs_curve, requests))
    if needs_curve or sheet.degree:
        apply_method(sheet, method, curve=needs_curve)
    else:
        _derive_by_statics(sheet, requests)
    if needs_curve and method.integrates:
        _state_curve(sheet)
    answer_requests.cut_where_needed(sheet, requests)


def _all_requests(problem: BeamProblem) -> list[BeamRequest]:
    """List the requests under `find`, and those in the condition of `solve_for`."""
    requests = list(problem.find)
    if problem.solve_for:
        requests.append(problem.solve_for.left)
        if isinstance(problem.solve_for.right, BeamRequest):
            requests.append(problem.solve_for.right)
    return requests


def _derive_by_statics(sheet: BeamWorksheet, requests: list[BeamRequest]) -> None:
    find_reactions(sheet)
    # Unless the file itself names a method that works in brackets, shear and moment come from cuts.
    wants_brackets = sheet.problem.methods[0].family is Family.BRACKETS
    if wants_brackets and any(map(answer_requests.internal_needs, requests)):
        sheet.record(BeamStage("loading"))
        write_load_shear_and_moment(sheet, constants=False)


def _state_curve(sheet: BeamWorksheet) -> None:
    sheet.record(BeamStage("curve"))
    sheet.final("slope")
    sheet.final("deflection")
    state_rigidity(sheet)
