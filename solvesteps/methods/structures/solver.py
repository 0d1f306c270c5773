"""From a truss or a frame to its trace."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from solvesteps.algebra.effort import ONE_SEARCH, TooLargeError, allowance
from solvesteps.algebra.order import Order
from solvesteps.algebra.scalars import atoms_in
from solvesteps.methods.structures import digits, movements
from solvesteps.methods.structures.answers import forces_asked
from solvesteps.methods.structures.cuts import cut_each
from solvesteps.methods.structures.determinacy import assess
from solvesteps.methods.structures.geometry import geometry
from solvesteps.methods.structures.redundants import ForceMethod
from solvesteps.methods.structures.sheet import Structural, System
from solvesteps.methods.structures.statics import Statics
from solvesteps.problem.model import Quantity
from solvesteps.problem.structures.model import Ask, Structure
from solvesteps.trace.record import DIMENSIONS, Finding, Outcome, StructureTrace
from solvesteps.trace.steps import Stage
from solvesteps.trace.structures import Stretches
from solvesteps.trace.symbols import at_values, converted


def methods_of(problem: Structure) -> list[str]:
    named = (problem.method, *problem.more_methods)
    return list(dict.fromkeys("virtual-work" if each == "auto" else each for each in named))


def _real_forces(sheet: Structural, method: str, real: System | None) -> System:
    """A second method finds the redundants again, and takes the rest from the first."""
    if sheet.redundants:
        force_method = ForceMethod(sheet)
        force_method.by_least_work() if method == "castigliano" else force_method.by_virtual_work()
        if real is None:
            sheet.record(Stage("final"))
            return cut_each(sheet, force_method.final())
    if real is None:
        sheet.record(Stage("real"))
        return cut_each(sheet, Statics(sheet, sheet.system("real", sheet.problem.loads), {}).solve())
    return real


def derive(sheet: Structural) -> System:
    """Returns the real forces."""
    problem, methods = sheet.problem, methods_of(sheet.problem)
    stability, moves = assess(sheet), [ask for ask in problem.find if ask.kind == "movement"]
    sheet.steps += [Stage("structure"), stability, geometry(sheet, bool(moves or stability.degree))]
    sheet.steps += [Stretches(sheet.layout.stretches)] if sheet.layout.stretches else []
    real, found = None, dict[Ask, list[Finding]]()
    for method in methods if moves or stability.degree else methods[:1]:
        sheet.steps += [Stage(f"by {method}")] if len(methods) > 1 and (moves or stability.degree) else []
        first, real = real is None, _real_forces(sheet, method, real)
        found |= forces_asked(sheet, real) if first else {}
        for ask in moves:
            sheet.record(Stage("movement", ask=ask))
            value = (movements.by_castigliano if method == "castigliano" else movements.by_unit_load)(sheet, ask, real)
            quantity: Quantity = "slope" if ask.axis == "turn" else "deflection"
            outcomes, name = (Outcome(value),), movements.name_of(ask)
            found[ask] = [Finding(ask.key, "value", quantity, DIMENSIONS[quantity], outcomes, name=name, ask=ask)]
    sheet.findings = list({each.key: each for ask in problem.find for each in found[ask]}.values())
    assert real is not None
    return real


def sheet_for(worked: Structure, make: Callable[..., Structural] = Structural) -> Structural:
    sizes = [size for place in worked.joints.values() for size in place] + [e.length for e in worked.members.values()]
    if not any(map(digits.is_awkward, sizes)):
        return make(worked)
    return make(replace(converted(worked, digits.rational), decimal=True), inexact=True)


def _trace(problem: Structure, worked: Structure) -> StructureTrace:
    sheet = sheet_for(worked)
    real, names = derive(sheet), sheet.named | sheet.known
    record = problem.notation, problem.order, sheet.arrangement, tuple(sheet.steps), names, tuple(sheet.findings)
    method, stretches = ", ".join(methods_of(problem)), sheet.layout.stretches
    return StructureTrace(problem, method, *record, sheet.problem, stretches, real.functions, real.forces)


def trace_of(problem: Structure) -> StructureTrace:
    """Values go in last, unless a length would be the root of a sum of symbols, or the symbols grow too many."""
    values = problem.order.values
    if not values:
        return _trace(problem, problem)
    atoms = (atom for member in problem.members.values() for atom in atoms_in(member.length))
    if not any(atom.kind in ("sqrt", "length") and atom.symbols for atom in atoms):
        with suppress(TooLargeError), allowance(ONE_SEARCH // 10):
            trace = _trace(problem, problem)
            if len(trace.redundants) < 2 or not trace.arrangement.lengths:
                return trace
    order = Order(map(problem.order.put_in, problem.order.facts))
    return _trace(problem, replace(at_values(problem, values), order=order, decimal=True))
