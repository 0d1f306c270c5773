"""From a truss or a frame to its trace."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import cast

from solvesteps.algebra.exact.rational_functions import atoms_in
from solvesteps.algebra.exact.work_limit import ONE_SEARCH, TooLargeError, allowance
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.frame import joint_displacements, surd_fallback
from solvesteps.methods.frame.determinacy import assess
from solvesteps.methods.frame.force_answers import forces_asked
from solvesteps.methods.frame.force_method import ForceMethod
from solvesteps.methods.frame.frame_worksheet import ForceSystem, FrameWorksheet
from solvesteps.methods.frame.geometry import geometry
from solvesteps.methods.frame.internal_forces import cut_each
from solvesteps.methods.frame.statics import Statics
from solvesteps.model.dimensions import DIMENSIONS, Quantity
from solvesteps.model.frame import FrameProblem
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.model.methods import Method
from solvesteps.trace.findings import Finding, FrameFinding, Outcome
from solvesteps.trace.frame.steps import FrameStage, MemberSegments
from solvesteps.trace.frame.trace import FrameStep, FrameTrace
from solvesteps.trace.problem_symbols import at_values, converted
from solvesteps.trace.steps import MethodHeading


def methods_of(problem: FrameProblem) -> tuple[Method, ...]:
    return tuple(dict.fromkeys(Method.VIRTUAL_WORK if each is Method.AUTO else each for each in problem.methods))


def _real_forces(sheet: FrameWorksheet, method: Method, real: ForceSystem | None) -> ForceSystem:
    """A second method finds the redundants again, and takes the rest from the first."""
    if sheet.redundants:
        force_method = ForceMethod(sheet)
        force_method.by_least_work() if method is Method.CASTIGLIANO else force_method.by_virtual_work()
        if real is None:
            sheet.record(FrameStage("final"))
            return cut_each(sheet, force_method.final())
    if real is None:
        sheet.record(FrameStage("real"))
        return cut_each(sheet, Statics(sheet, sheet.system("real", sheet.problem.loads), {}).solve())
    return real


def derive(sheet: FrameWorksheet) -> ForceSystem:
    """Returns the real forces."""
    problem, methods = sheet.problem, methods_of(sheet.problem)
    stability, moves = assess(sheet), [request for request in problem.find if request.kind == "movement"]
    sheet.page.steps += [FrameStage("structure"), stability, geometry(sheet, bool(moves or stability.degree))]
    sheet.page.steps += [MemberSegments(sheet.layout.stretches)] if sheet.layout.stretches else []
    real, found = None, dict[FrameRequest, list[FrameFinding]]()
    for method in methods if moves or stability.degree else methods[:1]:
        sheet.page.steps += [MethodHeading(method)] if len(methods) > 1 and (moves or stability.degree) else []
        first, real = real is None, _real_forces(sheet, method, real)
        found |= forces_asked(sheet, real) if first else {}
        for request in moves:
            sheet.record(FrameStage("movement", request=request))
            value = (
                joint_displacements.by_castigliano if method is Method.CASTIGLIANO else joint_displacements.by_unit_load
            )(sheet, request, real)
            quantity: Quantity = "slope" if request.axis == "turn" else "deflection"
            outcomes, name = (Outcome(value),), joint_displacements.name_of(request)
            found[request] = [
                Finding(request.key, "value", quantity, DIMENSIONS[quantity], outcomes, name=name, request=request)
            ]
    sheet.findings = list({each.key: each for request in problem.find for each in found[request]}.values())
    assert real is not None
    return real


def sheet_for(worked: FrameProblem, make: Callable[..., FrameWorksheet] = FrameWorksheet) -> FrameWorksheet:
    sizes = [size for place in worked.joints.values() for size in place] + [e.length for e in worked.members.values()]
    if not any(map(surd_fallback.is_awkward, sizes)):
        return make(worked)
    return make(replace(converted(worked, surd_fallback.rational), decimal=True), inexact=True)


def _trace(problem: FrameProblem, worked: FrameProblem) -> FrameTrace:
    sheet = sheet_for(worked)
    real, names = derive(sheet), sheet.page.named | sheet.known
    record = (
        problem.notation,
        problem.assumptions,
        sheet.textbook_form,
        cast(tuple[FrameStep, ...], tuple(sheet.page.steps)),
        names,
        tuple(sheet.findings),
    )
    method, stretches = methods_of(problem), sheet.layout.stretches
    return FrameTrace(problem, method, *record, sheet.problem, stretches, real.functions, real.forces)


def solve_frame(problem: FrameProblem) -> FrameTrace:
    """Values go in last, unless a length would be the root of a sum of symbols, or the symbols grow too many."""
    values = problem.assumptions.values
    if not values:
        return _trace(problem, problem)
    atoms = (atom for member in problem.members.values() for atom in atoms_in(member.length))
    if not any(atom.kind in ("sqrt", "length") and atom.symbols for atom in atoms):
        with suppress(TooLargeError), allowance(ONE_SEARCH // 10):
            trace = _trace(problem, problem)
            if len(trace.redundants) < 2 or not trace.textbook_form.lengths:
                return trace
    assumptions = Assumptions(map(problem.assumptions.put_in, problem.assumptions.facts))
    return _trace(problem, replace(at_values(problem, values), assumptions=assumptions, decimal=True))
