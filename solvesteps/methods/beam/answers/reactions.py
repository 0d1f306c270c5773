"""The answer to a request for the reactions, which every method has found by then."""

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet, reaction_couple, reaction_force
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import FORCE, MOMENT
from solvesteps.trace.beam.names import ReactionName
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.findings import BeamFinding, Finding, Outcome
from solvesteps.trace.steps import Line, Numbers


def answer_reactions(sheet: BeamWorksheet, request: BeamRequest) -> list[BeamFinding]:
    """Give a finding for each reaction. If their symbols have values, a step puts those in."""
    lines = []
    findings = []
    for reaction in sheet.reactions:
        name = reaction.unknown
        assert name is not None and name.unit is not None
        line = Line((name, *sheet.concluded(sheet.known[name], name.unit)))
        lines.append(line)
        findings.append(_finding(sheet, name, line.result))

    values_were_put_in = any(len(line.sides) > 2 for line in lines)
    if values_were_put_in:
        sheet.record(BeamStage("numbers", request))
        sheet.record(Numbers(tuple(lines)))
    return findings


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
