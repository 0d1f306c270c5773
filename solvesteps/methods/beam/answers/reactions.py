"""The answer to a request for the reactions, which every method has found by then."""

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet, reaction_couple, reaction_force
from solvesteps.methods.common.known_values import lines_with_values
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import FORCE, MOMENT
from solvesteps.trace.beam.names import ReactionName
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.findings import BeamFinding, Finding, Outcome
from solvesteps.trace.steps import Numbers


def answer_reactions(sheet: BeamWorksheet, request: BeamRequest) -> list[BeamFinding]:
    """Give a finding for each reaction. If their symbols have values that are not yet put in, a step does so."""
    if lines := lines_with_values(sheet, sheet.reaction_names):
        sheet.record(BeamStage("numbers", request))
        sheet.record(Numbers(tuple(lines)))
    return [_finding(sheet, name, sheet.assumptions.put_in(sheet.known[name])) for name in sheet.reaction_names]


def _finding(sheet: BeamWorksheet, name: ReactionName, value: Scalar) -> BeamFinding:
    outcomes = (Outcome(value, sheet.problem.points[name.support]),)
    if name.is_couple:
        return Finding(f"reaction moment at {name.support}", "reaction", "moment", MOMENT, outcomes, name=name)
    return Finding(f"reaction at {name.support}", "reaction", "shear", FORCE, outcomes, name=name)


def reaction_for_condition(sheet: BeamWorksheet, request: BeamRequest) -> tuple[Outcome, ...]:
    """Look up one support's force or couple, for a `solve_for` condition."""
    support = sheet.supports[request.at]
    name = reaction_couple(support) if request.quantity == "moment" else reaction_force(support)
    value = sheet.known.get(name, ZERO)
    return (Outcome(sheet.assumptions.put_in(value)),)
