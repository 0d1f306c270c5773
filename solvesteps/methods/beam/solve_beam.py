"""From a beam problem to its trace, by the method or the methods asked for."""

from dataclasses import replace
from typing import cast

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Name
from solvesteps.methods.beam import preconditions
from solvesteps.methods.beam.choose_methods import choose_methods
from solvesteps.methods.beam.closing_check import check_moments
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.stability import require_stable
from solvesteps.methods.beam.derivation import all_requests
from solvesteps.methods.beam.diagram_curves import curves_for_diagrams
from solvesteps.methods.beam.run_methods import compare_methods, run_methods
from solvesteps.methods.beam.shortcuts.symmetry import find_symmetry, saves_work
from solvesteps.model.beam import BeamProblem
from solvesteps.model.methods import Method
from solvesteps.trace.beam.numerical_scaling import NotAScaleError
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.beam.trace import BeamStep, BeamTrace
from solvesteps.trace.problem_symbols import textbook_form_for


def solve_beam(problem: BeamProblem) -> BeamTrace:
    """Work a beam's solution step by step, or raise a `ProblemError` that says why it cannot be."""
    first = BeamWorksheet(preconditions.prepared(problem))
    require_stable(first)
    requests = all_requests(first.problem)
    first.symmetry = find_symmetry(first, requests)
    methods = choose_methods(first)
    preconditions.validate(first, methods)
    if first.symmetry and saves_work(first, methods, requests):
        first.record(BeamStage("symmetry"))
        first.record(first.symmetry)
    else:
        first.symmetry = None
    try:
        sheets = run_methods(first, methods)
    except NotAScaleError:
        raise error_messages.not_a_scale(first) from None
    if len(sheets) > 1:
        compare_methods(sheets, methods)
    check_moments(first)
    return _trace_of(sheets, methods)


def _trace_of(sheets: list[BeamWorksheet], methods: list[Method]) -> BeamTrace:
    """Gather the page into a trace. The answers and the diagrams are the first method's."""
    first = sheets[0]
    problem = first.problem
    assumptions = sheets[-1].assumptions  # with the value that `solve_for` found
    if problem.solve_for:
        textbook_form = textbook_form_for(replace(problem, assumptions=assumptions), first.stations)
    else:
        textbook_form = first.textbook_form

    names: dict[Name, Scalar] = dict(first.page.named)
    for sheet in reversed(sheets):
        names.update(sheet.known)

    return BeamTrace(
        problem=problem,
        methods=tuple(methods),
        notation=problem.notation,
        assumptions=assumptions,
        textbook_form=textbook_form,
        steps=cast(tuple[BeamStep, ...], tuple(first.page.steps)),
        names=names,
        findings=tuple(first.findings),
        curves=curves_for_diagrams(first),
        stations=tuple(first.stations),
    )
