"""What is settled about a problem before any method starts on it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from string import ascii_uppercase

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, atoms_in, symbols_in
from solvesteps.methods.beam.answers.answer_requests import needs_curve
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.basic_loads import curved_loads
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.resultants import awkward_loads
from solvesteps.model.beam import BeamProblem
from solvesteps.model.methods import Method
from solvesteps.trace.problem_symbols import at_values, symbols_of

MOST_STATIONS_LETTERED = 12
RESERVED_LETTERS = frozenset("EILMOPQ")  # as the name of a point, each would be taken for something else


def prepared(problem: BeamProblem) -> BeamProblem:
    """Give the problem as the methods need it: with numbers in its waves, and names for its points."""
    problem = _with_numbers_in_waves(problem)
    if problem.taper or any(method.finds_displacements for method in problem.methods):
        return _with_named_points(problem)
    return problem


def _with_numbers_in_waves(problem: BeamProblem) -> BeamProblem:
    """Put in the values of the symbols inside a load's functions.

    On a beam measured in numbers, sin(πx/L) is no use until L has its value.
    """
    if symbols_in(problem.length):
        return problem
    inside_functions: set[str] = set()
    for load in curved_loads(problem.loads):
        for atom in atoms_in(load.intensity):
            if atom.kind != "symbol":
                inside_functions.update(atom.symbols)
    values = {name: value for name, value in problem.assumptions.values.items() if name in inside_functions}
    if not values:
        return problem
    return replace(problem, loads=at_values(problem.loads, values))


def _with_named_points(problem: BeamProblem) -> BeamProblem:
    """Give letters to the ends, the hinges and the places asked about.

    The methods that find one displacement at a time speak of points by name, as in t_B/A.
    """
    asked = [request.at for request in problem.find if request.kind == "value" and needs_curve(request)]
    taken = {*problem.points, *symbols_of(problem), *RESERVED_LETTERS}
    free_names = (name for name in _point_names() if name not in taken)
    points = dict(problem.points)
    spoken_of = [ZERO, problem.length, *problem.hinges, *asked]
    if Method.SUPERPOSITION in problem.methods and any(map(needs_curve, problem.find)):
        spoken_of += BeamWorksheet(problem).stations  # each case is described by where its load acts or ends
    for position in (*spoken_of, *_ends_of_integrals(problem)):
        if position not in points.values():
            points[next(free_names)] = position
    return replace(problem, points=points)


def _ends_of_integrals(problem: BeamProblem) -> list[Scalar]:
    """List the stations, if a method calls its segments after their ends and they are few enough for letters."""
    if {Method.VIRTUAL_WORK, Method.CASTIGLIANO}.isdisjoint(problem.methods) or awkward_loads(problem):
        return []
    stations = BeamWorksheet(problem).stations
    return stations if len(stations) <= MOST_STATIONS_LETTERED else []


def _point_names() -> Iterator[str]:
    """Yield A to Z, then A1 to Z1, and so on."""
    yield from ascii_uppercase
    for number in count(1):
        for letter in ascii_uppercase:
            yield f"{letter}{number}"


def validate(sheet: BeamWorksheet, methods: Sequence[Method]) -> None:
    """Refuse a load or a rigidity that has no closed form, unless the numerical method can take it and is alone."""
    problem = sheet.problem
    exact_methods = [method for method in methods if method.is_exact]
    awkward = awkward_loads(problem)
    if awkward:
        if exact_methods or sheet.degree:
            raise error_messages.not_integrable(sheet, awkward[0])
        if not all(needs_curve(request) or request.kind == "reactions" for request in problem.find):
            what = "shear or moment under a load with no closed-form integral"
            raise error_messages.not_by(sheet, Method.NUMERICAL, what, instead=None)
    if problem.taper and exact_methods:
        raise error_messages.not_by(sheet, exact_methods[0], "a rigidity that varies with x", instead=Method.NUMERICAL)
