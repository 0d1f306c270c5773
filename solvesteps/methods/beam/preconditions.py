"""What is settled about a problem before any method starts on it."""

from collections.abc import Sequence
from dataclasses import replace
from string import ascii_uppercase

from solvesteps.algebra.exact.rational_functions import ZERO, atoms_in, symbols_in
from solvesteps.methods.beam.answers.answer_requests import needs_curve
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.resultants import awkward_loads
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_loads import CurvedLoad
from solvesteps.model.methods import Method
from solvesteps.trace.problem_symbols import at_values, symbols_of


def _with_numbers_in_waves(problem: BeamProblem) -> BeamProblem:
    """On a beam measured in numbers, sin(πx/L) is no use until L has its value."""
    curved = [load.intensity for load in problem.loads if isinstance(load, CurvedLoad)]
    inside = {name for value in curved for atom in atoms_in(value) if atom.kind != "symbol" for name in atom.symbols}
    values = {name: value for name, value in problem.assumptions.values.items() if name in inside}
    return (
        replace(problem, loads=at_values(problem.loads, values))
        if values and not symbols_in(problem.length)
        else problem
    )


def _with_named_points(problem: BeamProblem) -> BeamProblem:
    """These methods speak of points by name, as in t_B/A, so the ends, the hinges and the places asked get letters."""
    asked = (request.at for request in problem.find if request.kind == "value" and needs_curve(request))
    unnamed = [
        at for at in dict.fromkeys([ZERO, problem.length, *problem.hinges, *asked]) if at not in problem.points.values()
    ]
    taken = {*problem.points, *symbols_of(problem), *"EILMOPQ"}
    letters = (f"{letter}{n or ''}" for n in range(len(unnamed) + 1) for letter in ascii_uppercase)
    free = (letter for letter in letters if letter not in taken)
    return replace(problem, points={**problem.points, **dict(zip(free, unnamed, strict=False))})


def prepared(problem: BeamProblem) -> BeamProblem:
    problem = _with_numbers_in_waves(problem)
    pointwise = problem.taper or any(method.finds_displacements for method in problem.methods)
    return _with_named_points(problem) if pointwise else problem


def validate(work: BeamWorksheet, methods: Sequence[Method]) -> None:
    """Only the numerical method takes what has no closed form."""
    problem, exact = work.problem, [method for method in methods if method.is_exact]
    for load in awkward_loads(problem):
        if exact or work.degree:
            raise error_messages.not_integrable(work, load)
        if not all(needs_curve(request) or request.kind == "reactions" for request in problem.find):
            raise error_messages.not_by(
                work, Method.NUMERICAL, "shear or moment under a load with no closed-form integral", None
            )
    if problem.taper and exact:
        raise error_messages.not_by(work, exact[0], "a rigidity that varies with x", Method.NUMERICAL)
