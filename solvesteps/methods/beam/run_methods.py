"""One method or several worked on one page, and the table that compares their answers."""

from collections.abc import Sequence
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.methods.beam.accuracy import state_accuracy
from solvesteps.methods.beam.answers import answer_requests
from solvesteps.methods.beam.answers.solve_for import solve_for
from solvesteps.methods.beam.core.beam_worksheet import RESULTANTS, BeamWorksheet
from solvesteps.methods.beam.core.reactions import find_reactions
from solvesteps.methods.beam.core.rigidity import state_rigidity_in_numbers
from solvesteps.methods.beam.derivation import derive
from solvesteps.methods.beam.displacement.curvature_areas import ORDINATES, PIECES
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Comparison
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.steps import MethodHeading


def run_methods(first: BeamWorksheet, methods: Sequence[Method]) -> list[BeamWorksheet]:
    """Work the problem by each method in turn, and return their sheets, of which `first` is the first method's.

    Statics is done once. A later method answers only what is about the curve.
    """
    if len(methods) == 1:
        derive(first, methods[0])
        _answer_all(first)
        return [first]

    if _starts_from_statics(first, methods[0]):
        find_reactions(first)
    curve_requests = tuple(filter(answer_requests.needs_curve, first.problem.find))
    later_problem = replace(first.problem, find=curve_requests, solve_for=None)
    sheets = [first] + [first.another_beam(later_problem) for _ in methods[1:]]

    for index, (sheet, method) in enumerate(zip(sheets, methods, strict=True)):
        if index > 0:
            sheet.assumptions = sheets[index - 1].assumptions  # with the value that `solve_for` found
            sheet.symmetry = first.symmetry if method.is_exact else None
            if _starts_from_statics(sheet, method):
                sheet.known = {name: first.known[name] for name in first.reaction_names}
            sheet.page.start_method(keeping=(RESULTANTS, ORDINATES, PIECES))
        sheet.record(MethodHeading(method))
        derive(sheet, method)
        _answer_all(sheet)
    return sheets


def _starts_from_statics(sheet: BeamWorksheet, method: Method) -> bool:
    """Tell whether the reactions come from equilibrium. Load-deflection gets them from its own constants."""
    return not sheet.degree and method != Method.LOAD_DEFLECTION


def _answer_all(sheet: BeamWorksheet) -> None:
    problem = sheet.problem
    if problem.solve_for:
        sheet.record(BeamStage("unknown"))
        solve_for(sheet, problem.solve_for, answer_requests.for_condition)
        in_condition = replace(problem.solve_for.left, key="", line=None)
        others = [request for request in problem.find if replace(request, key="", line=None) != in_condition]
        if any(map(answer_requests.needs_curve, others)):
            state_rigidity_in_numbers(sheet)
    answer_requests.answer_all(sheet, problem.find)
    state_accuracy(sheet)


def compare_methods(sheets: Sequence[BeamWorksheet], methods: Sequence[Method]) -> None:
    """Record a table of the values that the last method found, with a column for each method."""
    last = sheets[-1]
    rows = []
    for finding in last.findings:
        if finding.request and finding.outcomes:
            values = tuple(_value_found(sheet, finding.request.key) for sheet in sheets)
            rows.append((finding.request, values))
    last.record(BeamStage("comparison"))
    last.record(Comparison(tuple(methods), tuple(rows)))


def _value_found(sheet: BeamWorksheet, key: str) -> Scalar | None:
    """Give a method's answer in the notation's sign, or None if it has no single one."""
    for finding in sheet.findings:
        if finding.key == key and len(finding.outcomes) == 1:
            return finding.outcomes[0].value * sheet.notation.sign(finding.quantity)
    return None
