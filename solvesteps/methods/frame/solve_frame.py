"""From a truss or a frame to its trace."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, cast

from solvesteps.algebra.exact.rational_functions import atoms_in
from solvesteps.algebra.exact.work_limit import ONE_SEARCH, TooLargeError, allowance
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.frame.core import surd_fallback
from solvesteps.methods.frame.core.force_system import ForceSystem
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.core.geometry import record_geometry
from solvesteps.methods.frame.force_answers import requested_forces
from solvesteps.methods.frame.statics.determinacy import choose_redundants, count_unknowns
from solvesteps.methods.frame.statics.solve_system import solve_system
from solvesteps.methods.frame.work.compatibility import RedundantSystems
from solvesteps.methods.frame.work.force_method import (
    record_final_forces,
    redundants_by_least_work,
    redundants_by_virtual_work,
)
from solvesteps.methods.frame.work.joint_displacements import (
    castigliano_from_the_start,
    displacement_by_castigliano,
    displacement_by_unit_load,
    record_forces_at_value,
)
from solvesteps.model.frame import FrameProblem
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.model.methods import Method
from solvesteps.trace.findings import FrameFinding
from solvesteps.trace.frame.steps import FrameStage, MemberSegments
from solvesteps.trace.frame.trace import FrameStep, FrameTrace
from solvesteps.trace.problem_symbols import at_values, converted
from solvesteps.trace.steps import MethodHeading

WORK_IN_SYMBOLS = ONE_SEARCH // 10  # how much is tried in symbols where the problem gives their values


class _FrameProcedure(NamedTuple):
    """The two things that a method must be able to do. The rest is statics, which all methods share."""

    find_redundants: Callable[[FrameWorksheet], RedundantSystems]
    find_displacement: Callable[[FrameWorksheet, FrameRequest, ForceSystem], FrameFinding]


def _procedure_of(method: Method) -> _FrameProcedure:
    match method:
        case Method.VIRTUAL_WORK:
            return _FrameProcedure(redundants_by_virtual_work, displacement_by_unit_load)
        case Method.CASTIGLIANO:
            return _FrameProcedure(redundants_by_least_work, displacement_by_castigliano)
        case _:
            raise ValueError(f"The method {method} cannot solve a truss or a frame.")


def solve_frame(problem: FrameProblem) -> FrameTrace:
    """Solve a truss or a frame, and return every step.

    Values go in last, unless a length would be the root of a sum of symbols, or the symbols grow too many.
    """
    values = problem.assumptions.values
    if not values:
        return _trace(problem, worked=problem)

    trace = _trace_in_symbols(problem)
    if trace is not None:
        return trace
    assumptions = Assumptions(map(problem.assumptions.put_in, problem.assumptions.facts))
    in_numbers = replace(at_values(problem, values), assumptions=assumptions, decimal=True)
    return _trace(problem, worked=in_numbers)


def derive(sheet: FrameWorksheet) -> ForceSystem:
    """Work the sheet's problem by each of its methods, leave the answers on the sheet, and return the real forces."""
    problem = sheet.problem
    sheet.redundants = choose_redundants(sheet)
    displacement_requests = [request for request in problem.find if request.kind == "movement"]
    statics_is_enough = not displacement_requests and not sheet.redundants
    _record_structure(sheet, with_stiffnesses=not statics_is_enough)

    methods = _methods_of(problem)
    if statics_is_enough:
        methods = methods[:1]  # every method would print the same page

    if (
        methods == (Method.CASTIGLIANO,)
        and displacement_requests
        and not (sheet.redundants or problem.works_every_force)
    ):
        return _derive_with_variable_load(sheet, displacement_requests)

    real = None
    findings: dict[FrameRequest, list[FrameFinding]] = {}
    for method in methods:
        procedure = _procedure_of(method)
        if len(methods) > 1:
            sheet.record(MethodHeading(method))
        if real is None:
            real = _real_forces(sheet, procedure)
            findings.update(requested_forces(sheet, real))
        elif sheet.redundants:
            procedure.find_redundants(sheet)  # a second method finds them again, and takes the rest from the first
        for request in displacement_requests:
            sheet.record(FrameStage("movement", request=request))
            findings[request] = [procedure.find_displacement(sheet, request, real)]

    sheet.findings = _in_order_asked(problem, findings)
    assert real is not None
    return real


def _derive_with_variable_load(sheet: FrameWorksheet, requests: list[FrameRequest]) -> ForceSystem:
    """Apply Castigliano's load before any statics. The real forces follow from those of the first displacement."""
    first, *others = requests
    sheet.record(FrameStage("movement", request=first))
    finding, real = castigliano_from_the_start(sheet, first)
    if any(request.kind not in ("movement", "diagram") for request in sheet.problem.find):
        sheet.record(FrameStage("final"))
    record_forces_at_value(sheet, real)
    findings = {first: [finding]} | requested_forces(sheet, real)
    for request in others:
        sheet.record(FrameStage("movement", request=request))
        findings[request] = [displacement_by_castigliano(sheet, request, real)]
    sheet.findings = _in_order_asked(sheet.problem, findings)
    return real


def _methods_of(problem: FrameProblem) -> tuple[Method, ...]:
    """List the problem's methods, each once. Where it leaves the choice to us, that is virtual work."""
    methods = [Method.VIRTUAL_WORK if method is Method.AUTO else method for method in problem.methods]
    return tuple(dict.fromkeys(methods))


def _record_structure(sheet: FrameWorksheet, *, with_stiffnesses: bool) -> None:
    sheet.record(FrameStage("structure"))
    sheet.record(count_unknowns(sheet.free_bodies))
    record_geometry(sheet, with_stiffnesses=with_stiffnesses)
    if sheet.segments:
        sheet.record(MemberSegments(sheet.segments))


def _real_forces(sheet: FrameWorksheet, procedure: _FrameProcedure) -> ForceSystem:
    if sheet.redundants:
        systems = procedure.find_redundants(sheet)
        return record_final_forces(sheet, systems)
    sheet.record(FrameStage("real"))
    real = sheet.new_system("real", sheet.problem.loads)
    solve_system(sheet, real, redundants={})
    return real


def _in_order_asked(problem: FrameProblem, findings: dict[FrameRequest, list[FrameFinding]]) -> list[FrameFinding]:
    """List the answers in the order of `find`. One that is asked for twice is given once."""
    by_key = {}
    for request in problem.find:
        for finding in findings.get(request, []):  # a diagram has none
            by_key[finding.key] = finding
    return list(by_key.values())


def _trace_in_symbols(problem: FrameProblem) -> FrameTrace | None:
    """Solve a problem with its values put in last, or give None if its symbols would swamp the page."""
    if _has_root_of_symbols(problem):
        return None
    try:
        with allowance(WORK_IN_SYMBOLS):
            trace = _trace(problem, worked=problem)
    except TooLargeError:
        return None
    if len(trace.redundants) > 1 and trace.textbook_form.lengths:
        return None
    return trace


def _has_root_of_symbols(problem: FrameProblem) -> bool:
    """Whether some member's length has a root with symbols under it."""
    for member in problem.members.values():
        if any(atom.kind in ("sqrt", "length") and atom.symbols for atom in atoms_in(member.length)):
            return True
    return False


def _worksheet_for(problem: FrameProblem) -> FrameWorksheet:
    """Start a worksheet. It works in digits if the geometry has numbers that the algebra cannot keep exact."""
    sizes = [member.length for member in problem.members.values()]
    for point in problem.joints.values():
        sizes += point
    if not any(surd_fallback.is_awkward(size) for size in sizes):
        return FrameWorksheet(problem)
    in_digits = replace(converted(problem, surd_fallback.rational), decimal=True)
    return FrameWorksheet(in_digits, inexact=True)


def _trace(problem: FrameProblem, *, worked: FrameProblem) -> FrameTrace:
    """Solve `worked`, which is the problem or the same with its values put in, and gather the problem's trace."""
    sheet = _worksheet_for(worked)
    real = derive(sheet)
    return FrameTrace(
        problem=problem,
        methods=_methods_of(problem),
        notation=problem.notation,
        assumptions=problem.assumptions,
        textbook_form=sheet.textbook_form,
        steps=cast(tuple[FrameStep, ...], tuple(sheet.page.steps)),
        names=sheet.page.named | sheet.known,
        findings=tuple(sheet.findings),
        worked=sheet.problem,
        segments=sheet.segments,
        functions=real.functions,
        forces=real.forces,
    )
