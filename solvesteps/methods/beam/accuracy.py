"""How good the numerical method's answers are: each is set beside the exact one, or beside those of finer stations."""

from dataclasses import replace

from solvesteps.errors import ProblemError
from solvesteps.methods.beam.answers import answer_requests
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.resultants import awkward_loads
from solvesteps.methods.beam.derivation import derive
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Accuracy
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.findings import BeamFinding, Outcome

REFINEMENTS = (2, 4)  # the multiples of the problem's number of stations that are tried


def state_accuracy(sheet: BeamWorksheet) -> None:
    """Record the accuracy of each approximate value, and give its finding the exact result if there is one."""
    if not any(map(_is_approximate_value, sheet.findings)):
        return
    sheet.record(BeamStage("accuracy"))
    for index, finding in enumerate(sheet.findings):
        if _is_approximate_value(finding):
            sheet.findings[index] = _with_accuracy(sheet, finding)


def _is_approximate_value(finding: BeamFinding) -> bool:
    return finding.approximate and bool(finding.outcomes)


def _with_accuracy(sheet: BeamWorksheet, finding: BeamFinding) -> BeamFinding:
    request = finding.request
    assert request is not None
    sign = sheet.notation.sign(finding.quantity)
    value = finding.outcomes[0].value * sign

    exact = _exact_outcome(sheet.problem, request)
    if exact is not None:
        sheet.record(Accuracy(request, value, exact.value * sign))
        return replace(finding, reference=exact)

    finer_values = []
    for multiple in REFINEMENTS:
        finer = replace(sheet.problem, stations=sheet.problem.stations * multiple)
        outcomes = _answer_off_the_page(finer, request, Method.NUMERICAL)
        finer_values.append(outcomes[0].value * sign)
    sheet.record(Accuracy(request, value, None, tuple(finer_values)))
    return finding


def _exact_outcome(problem: BeamProblem, request: BeamRequest) -> Outcome | None:
    if problem.taper or awkward_loads(problem):
        return None
    try:
        (outcome,) = _answer_off_the_page(problem, request, Method.SINGULARITY)
    except (ProblemError, ValueError):  # its maximum has no one formula
        return None
    return outcome


def _answer_off_the_page(problem: BeamProblem, request: BeamRequest, method: Method) -> tuple[Outcome, ...]:
    """Answer one request on a sheet of its own, whose steps are thrown away."""
    sheet = BeamWorksheet(replace(problem, find=(request,), methods=(method,)))
    derive(sheet, method)
    answer_requests.answer_all(sheet, [request])
    return sheet.findings[0].outcomes
