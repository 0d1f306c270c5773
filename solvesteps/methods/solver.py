"""From a problem to its trace, by the method asked for."""

from collections.abc import Callable
from dataclasses import replace

from solvesteps.algebra.scalars import atoms_in, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.methods import load_deflection, piecewise, questions, singularity
from solvesteps.methods.loading import internal_forces, write_load_shear_and_moment
from solvesteps.methods.resultants import intensity_series
from solvesteps.methods.rigidity import state_rigidity
from solvesteps.methods.stability import require_stable
from solvesteps.methods.statics import find_reactions
from solvesteps.methods.unknown import solve_for
from solvesteps.methods.working import Working
from solvesteps.problem.model import CurvedLoad, Problem, Question
from solvesteps.trace.record import Trace
from solvesteps.trace.steps import Stage
from solvesteps.trace.symbols import arrangement_for, at_values

METHODS: dict[str, Callable[[Working], None]] = {
    "singularity": singularity.derive,
    "double-integration": piecewise.derive_from_the_left,
    "piecewise": piecewise.derive,
    "load-deflection": load_deflection.derive,
}


def _teachers_choice(work: Working) -> str:
    """One cut if that is enough; a cut to each stretch where brackets are clumsy; otherwise brackets."""
    if work.problem.coordinates:
        return "piecewise"
    if len(work.stretches) == 1:
        return "double-integration"
    return "piecewise" if work.problem.segments and len(work.stretches) <= 4 else "singularity"


def _derive(work: Working, method: str, named: bool) -> None:
    """Only as much as the questions need."""
    problem, wanted = work.problem, work.problem.solve_for
    sides = (wanted.left, wanted.right) if wanted else ()
    asked = [*problem.find, *(side for side in sides if isinstance(side, Question))]
    curve = any(map(questions.needs_curve, asked))
    if curve or work.degree:
        METHODS[method](work)
    else:
        find_reactions(work)
        if named and method in ("singularity", "load-deflection") and any(map(questions.internal_needs, asked)):
            work.record(Stage("loading"))
            write_load_shear_and_moment(work, constants=False)
    if curve:
        work.record(Stage("curve"))
        work.final("slope")
        work.final("deflection")
        state_rigidity(work)
    questions.cut_where_needed(work, asked)


def _answer(work: Working) -> None:
    problem = work.problem
    if problem.solve_for:
        work.record(Stage("unknown"))
        solve_for(work, problem.solve_for, questions.for_condition)
    for question in problem.find:
        if question.kind == "reactions":
            questions.report_reactions(work, question)
        else:
            questions.answer(work, question)


def _with_numbers_in_waves(problem: Problem) -> Problem:
    """On a beam measured in numbers, sin(πx/L) is no use until L has its value."""
    curved = [load.intensity for load in problem.loads if isinstance(load, CurvedLoad)]
    inside = {name for value in curved for atom in atoms_in(value) if atom.kind != "symbol" for name in atom.symbols}
    values = {name: value for name, value in problem.order.values.items() if name in inside}
    return (
        replace(problem, loads=at_values(problem.loads, values))
        if values and not symbols_in(problem.length)
        else problem
    )


def trace_of(problem: Problem) -> Trace:
    method, notation = problem.method, problem.notation
    if method != "auto" and method not in METHODS:
        mend = f"Use auto, or one of {', '.join(METHODS)}."
        raise ProblemError(f"There is no method '{method}'.", mend, problem.lines.get("method"), problem.file)
    problem = _with_numbers_in_waves(problem)
    work = Working(problem)
    require_stable(work)
    for load in problem.loads:
        if isinstance(load, CurvedLoad):
            intensity_series(work, load)
    chosen = _teachers_choice(work) if method == "auto" else method
    _derive(work, chosen, method != "auto")
    _answer(work)
    curves = internal_forces(work)
    arrangement = (
        arrangement_for(replace(problem, order=work.order), work.stations) if problem.solve_for else work.arrangement
    )
    for quantity in ("slope", "deflection") if "slope" in work.pieces else ():
        curves[quantity] = tuple(replace(p, series=p.series.with_known(work.known)) for p in work.pieces[quantity])
    steps, names, stations = tuple(work.steps), work.named | work.known, tuple(work.stations)
    return Trace(
        problem, chosen, notation, work.order, arrangement, steps, names, curves, stations, tuple(work.findings)
    )
