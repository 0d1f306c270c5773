"""From a problem to its trace, by the method or the methods asked for."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import cast

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.errors import ProblemError
from solvesteps.methods.beam import preconditions
from solvesteps.methods.beam.answers import answer_requests
from solvesteps.methods.beam.answers.solve_for import solve_for
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import RESULTANTS, BeamWorksheet
from solvesteps.methods.beam.core.load_function import internal_forces, write_load_shear_and_moment
from solvesteps.methods.beam.core.reactions import find_reactions
from solvesteps.methods.beam.core.resultants import awkward_loads
from solvesteps.methods.beam.core.rigidity import state_rigidity
from solvesteps.methods.beam.core.stability import require_stable
from solvesteps.methods.beam.displacement.base import DisplacementMethod
from solvesteps.methods.beam.displacement.conjugate_beam import ConjugateBeam
from solvesteps.methods.beam.displacement.moment_area import MomentArea
from solvesteps.methods.beam.displacement.numerical import Numerical
from solvesteps.methods.beam.displacement.superposition.method import Superposition
from solvesteps.methods.beam.displacement.virtual_work_and_castigliano import Castigliano, VirtualWork
from solvesteps.methods.beam.integration import load_deflection, piecewise, singularity
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Accuracy, Comparison
from solvesteps.trace.beam.numerical_scaling import NotAScaleError
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.beam.trace import BeamStep, BeamTrace
from solvesteps.trace.findings import BeamFinding
from solvesteps.trace.problem_symbols import textbook_form_for
from solvesteps.trace.steps import MethodHeading, Piece

# Those that integrate the beam's equation, and those that find one displacement at a time.
METHODS: dict[Method, Callable[[BeamWorksheet], None]] = {
    Method.SINGULARITY: singularity.derive,
    Method.DOUBLE_INTEGRATION: piecewise.derive_from_the_left,
    Method.PIECEWISE: piecewise.derive,
    Method.LOAD_DEFLECTION: load_deflection.derive,
}
POINT_METHODS: dict[Method, type[DisplacementMethod]] = {
    method.name: method for method in (Superposition, MomentArea, ConjugateBeam, VirtualWork, Castigliano, Numerical)
}


def _teachers_choice(work: BeamWorksheet) -> Method:
    """One cut if that is enough; a cut to each stretch where brackets are clumsy; otherwise brackets."""
    if work.problem.taper:
        return Method.NUMERICAL
    if work.problem.coordinates:
        return Method.PIECEWISE
    if len(work.stretches) == 1:
        return Method.DOUBLE_INTEGRATION
    return Method.PIECEWISE if work.problem.segments and len(work.stretches) <= 4 else Method.SINGULARITY


def derive(work: BeamWorksheet, method: Method) -> None:
    """Only as much as the questions need."""
    problem, wanted = work.problem, work.problem.solve_for
    sides = (wanted.left, wanted.right) if wanted else ()
    asked = [*problem.find, *(side for side in sides if isinstance(side, BeamRequest))]
    curve = any(map(answer_requests.needs_curve, asked))
    if method in POINT_METHODS and (curve or work.degree):
        POINT_METHODS[method]().derive(work, curve)
    elif curve or work.degree:
        METHODS[method](work)
    else:
        find_reactions(work)
        if problem.methods[0] in (Method.SINGULARITY, Method.LOAD_DEFLECTION) and any(
            map(answer_requests.internal_needs, asked)
        ):
            work.record(BeamStage("loading"))
            write_load_shear_and_moment(work, constants=False)
    if curve and method in METHODS:
        work.record(BeamStage("curve"))
        work.final("slope")
        work.final("deflection")
        state_rigidity(work)
    answer_requests.cut_where_needed(work, asked)


def _with_accuracy(work: BeamWorksheet, finding: BeamFinding) -> BeamFinding:
    """A numerical result beside the exact one, if there is one, and otherwise beside those of finer stations."""
    assert finding.request is not None
    alone, sign = replace(work.problem, find=(finding.request,)), work.notation.sign(finding.quantity)

    def result(problem: BeamProblem) -> BeamFinding:
        other = BeamWorksheet(problem)
        derive(other, problem.methods[0])
        answer_requests.answer(other, problem.find[0])
        return other.findings[0]

    value = finding.outcomes[0].value * sign
    if not alone.taper and not awkward_loads(alone):
        try:
            (exact,) = result(replace(alone, methods=(Method.SINGULARITY,))).outcomes
            work.record(Accuracy(finding.request, value, exact.value * sign))
            return replace(finding, reference=exact)
        except (ProblemError, ValueError):  # its maximum has no one formula
            pass
    finer = (result(replace(alone, methods=(Method.NUMERICAL,), stations=alone.stations * n)) for n in (2, 4))
    work.record(Accuracy(finding.request, value, None, tuple(each.outcomes[0].value * sign for each in finer)))
    return finding


def answer(work: BeamWorksheet) -> None:
    problem = work.problem
    if problem.solve_for:
        work.record(BeamStage("unknown"))
        solve_for(work, problem.solve_for, answer_requests.for_condition)
    for request in problem.find:
        if request.kind == "reactions":
            answer_requests.report_reactions(work, request)
        else:
            answer_requests.answer(work, request)
    if any(each.approximate and each.outcomes for each in work.findings):
        work.record(BeamStage("accuracy"))
        work.findings = [_with_accuracy(work, f) if f.approximate and f.outcomes else f for f in work.findings]


def by_each(first: BeamWorksheet, methods: Sequence[Method]) -> list[BeamWorksheet]:
    """Statics is done once. A later method answers only what is about the curve."""
    problem, works = first.problem, [first]
    if len(methods) > 1 and not first.degree and methods[0] != Method.LOAD_DEFLECTION:
        find_reactions(first)
    curve = tuple(filter(answer_requests.needs_curve, problem.find))
    later_problem = replace(problem, find=curve, solve_for=None)
    works += [first.another_beam(later_problem) for _ in methods[1:]]
    for number, (work, method) in enumerate(zip(works, methods, strict=True)):
        if number:
            work.assumptions = works[number - 1].assumptions  # with the value that `solve_for` found
            if not work.degree and method != Method.LOAD_DEFLECTION:  # which gets the reactions from its own constants
                work.known = {each.unknown: first.known[each.unknown] for each in first.reactions if each.unknown}
            work.page.start_method(keeping=RESULTANTS)
        if len(methods) > 1:
            work.record(MethodHeading(method))
        derive(work, method)
        answer(work)
    return works


def _compared(works: list[BeamWorksheet], methods: Sequence[Method]) -> Comparison:
    def value(work: BeamWorksheet, key: str) -> Scalar | None:
        found = next((each for each in work.findings if each.key == key and len(each.outcomes) == 1), None)
        return found.outcomes[0].value * work.notation.sign(found.quantity) if found else None

    asked = [f.request for f in works[-1].findings if f.request and f.outcomes]
    return Comparison(tuple(methods), tuple((q, tuple(value(work, q.key) for work in works)) for q in asked))


def _curves(work: BeamWorksheet, method: Method) -> dict[Quantity, tuple[Piece, ...]]:
    """For the diagrams. A method that gives no curve has one drawn for it, which no answer rests on."""
    if awkward_loads(work.problem):
        return {}
    curves = internal_forces(work)
    if method not in METHODS and work.method and not work.problem.taper:
        singularity.derive(work := BeamWorksheet(work.problem))
    for quantity in ("slope", "deflection") if "slope" in work.pieces and not work.problem.taper else ():
        curves[quantity] = tuple(replace(p, series=p.series.with_known(work.known)) for p in work.pieces[quantity])
    return curves


def solve_beam(problem: BeamProblem) -> BeamTrace:
    first = BeamWorksheet(problem := preconditions.prepared(problem))
    require_stable(first)
    methods = [_teachers_choice(first) if each == Method.AUTO else each for each in problem.methods]
    methods = sorted(dict.fromkeys(methods), key=lambda each: not each.is_exact)  # the answers are the exact ones
    preconditions.validate(first, methods)
    try:
        works = by_each(first, methods)
    except NotAScaleError:
        raise error_messages.not_a_scale(first) from None
    last = works[-1]
    if len(works) > 1:
        last.page.steps += [BeamStage("comparison"), _compared(works, methods)]
    textbook_form = (
        textbook_form_for(replace(problem, assumptions=last.assumptions), first.stations)
        if problem.solve_for
        else first.textbook_form
    )
    names = last.page.named | {name: value for work in works[::-1] for name, value in work.known.items()}
    curves, stations = _curves(first, methods[0]), tuple(first.stations)
    return BeamTrace(
        problem,
        tuple(methods),
        problem.notation,
        last.assumptions,
        textbook_form,
        cast(tuple[BeamStep, ...], tuple(last.page.steps)),
        names,
        tuple(first.findings),
        curves,
        stations,
    )
