"""From a problem to its trace, by the method asked for."""

from collections.abc import Callable
from dataclasses import replace

from solvesteps.errors import ProblemError
from solvesteps.methods import load_deflection, piecewise, questions, singularity
from solvesteps.methods.loading import internal_forces, write_load_shear_and_moment
from solvesteps.methods.resultants import intensity_series
from solvesteps.methods.rigidity import state_rigidity
from solvesteps.methods.stability import require_stable
from solvesteps.methods.statics import find_reactions
from solvesteps.methods.unknown import solve_for
from solvesteps.methods.working import Working
from solvesteps.notation import Notation
from solvesteps.problem.model import CurvedLoad, Problem, Question
from solvesteps.trace.record import Trace
from solvesteps.trace.steps import Stage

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


def trace_of(problem: Problem, method: str, notation: Notation) -> Trace:
    if method != "auto" and method not in METHODS:
        mend = f"Use auto, or one of {', '.join(METHODS)}."
        raise ProblemError(f"There is no method '{method}'.", mend, problem.lines.get("method"), problem.file)
    work = Working(problem, notation)
    require_stable(work)
    for load in problem.loads:
        if isinstance(load, CurvedLoad):
            intensity_series(work, load)
    chosen = _teachers_choice(work) if method == "auto" else method
    _derive(work, chosen, method != "auto")
    _answer(work)
    curves = internal_forces(work)
    for quantity in ("slope", "deflection") if "slope" in work.pieces else ():
        curves[quantity] = tuple(replace(p, series=p.series.with_known(work.known)) for p in work.pieces[quantity])
    steps, names, stations = tuple(work.steps), work.named | work.known, tuple(work.stations)
    return Trace(
        problem, chosen, notation, work.order, work.arrangement, steps, names, curves, stations, tuple(work.findings)
    )
