"""Where each of a student's lines comes in the solution, and what the page calls it."""

from enum import IntEnum, auto
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.beam.lines.student_line import AnswerName, StudentLine, meaning
from solvesteps.checking.beam.replays.beam_replay import BeamReplay, has_unknowns
from solvesteps.checking.beam.replays.displacement_replay import SignedName
from solvesteps.model.beam import BeamProblem
from solvesteps.trace.beam.names import EI
from solvesteps.trace.names import FunctionName


class _Phase(IntEnum):
    """With `solve_for`, the lines that still have its symbol come first, then its value, and then all the others."""

    GENERAL = auto()
    THE_UNKNOWN = auto()
    PARTICULAR = auto()


class _SolutionPart(IntEnum):
    """The parts of a solution, in order."""

    DERIVATION = auto()
    SOLVED_FUNCTIONS = auto()  # with the values of their unknowns put in
    RIGIDITY = auto()
    DISPLACEMENT_METHOD = auto()
    FUNCTIONS_OVER_EI = auto()
    ANSWERS = auto()


class _PlaceInSolution(NamedTuple):
    part: _SolutionPart
    position: float  # a fraction puts a line between two steps of the page


def rank(line: StudentLine, correct: BeamReplay) -> tuple[float, ...]:
    """Give the key that sorts a line into its place in the solution."""
    return (_phase(line, correct.trace.problem), *_place(line, correct))


def is_solved_function(line: StudentLine, correct: BeamReplay) -> bool:
    """Tell whether a function that the method writes with unknowns is given with their values already in."""
    if line.name.virtual_moment or has_unknowns(line.value.series):
        return False
    pieces = [piece for page_name, piece in correct.pieces.items() if line.name.covers(page_name)]
    return any(has_unknowns(piece.series) for piece in pieces)


def page_values(line: StudentLine, correct: BeamReplay) -> dict[Name, Scalar]:
    """Give a line's value under each name that the page has for it, as the page would write it.

    The slope of a reference tangent, for one, has a name there, and later lines rest on it.
    """
    name = line.name
    if name.page_name:
        signed_names = [SignedName(name.page_name, 1)]
    else:
        signed_names = _displacement_names(name, correct)
    factor = correct.trace.problem.rigidity.EI if name.is_over_ei else 1
    return {page_name: line.value.scalar * factor * sign for page_name, sign in signed_names}


def _displacement_names(name: AnswerName, correct: BeamReplay) -> list[SignedName]:
    page = correct.displacement_replay
    if page and name.kind == "value" and name.request:
        return page.displacement_names(name.request)
    return []


def _phase(line: StudentLine, problem: BeamProblem) -> _Phase:
    if line.name.kind == "symbol":
        return _Phase.THE_UNKNOWN
    if problem.solve_for is None:
        return _Phase.GENERAL
    for value in line.values:
        if any(problem.solve_for.symbol in symbols_in(term.size, term.start) for term in value.series.terms):
            return _Phase.GENERAL
    return _Phase.PARTICULAR


def _place(line: StudentLine, correct: BeamReplay) -> _PlaceInSolution:
    name = line.name
    if place := _place_in_displacement_method(name, correct):
        return place
    if name.page_name and name.page_name in correct.order:
        return _PlaceInSolution(_SolutionPart.DERIVATION, correct.order[name.page_name])
    if name.page_name is not None:
        return _PlaceInSolution(_SolutionPart.RIGIDITY, 1 if name.page_name == EI else 0)  # EI comes after I
    if name.kind == "function":
        return _place_of_function(line, correct)
    return _place_among_answers(name, correct.trace.problem)


def _place_in_displacement_method(name: AnswerName, correct: BeamReplay) -> _PlaceInSolution | None:
    page = correct.displacement_replay
    if page is None:
        return None
    page_name = name.virtual_moment or name.page_name
    if displacement_names := _displacement_names(name, correct):
        page_name = displacement_names[0].name
    if page_name is None or page_name not in page.goals or page_name in correct.order:
        return None
    position: float = list(page.goals).index(page_name)
    if not name.times_ei:
        position += 0.5  # dividing by EI comes after
    return _PlaceInSolution(_SolutionPart.DISPLACEMENT_METHOD, position)


def _place_of_function(line: StudentLine, correct: BeamReplay) -> _PlaceInSolution:
    functions = {name: position for name, position in correct.order.items() if isinstance(name, FunctionName)}
    positions = [position for name, position in functions.items() if line.name.covers(name)]
    if not positions:  # a function that the method does not write comes just before the first cut
        first_cut = min(position for name, position in functions.items() if name.quantity == "shear")
        return _PlaceInSolution(_SolutionPart.DERIVATION, first_cut - 0.5)
    if not is_solved_function(line, correct):
        return _PlaceInSolution(_SolutionPart.DERIVATION, positions[-1])
    if line.name.is_over_ei:
        return _PlaceInSolution(_SolutionPart.FUNCTIONS_OVER_EI, positions[0])
    return _PlaceInSolution(_SolutionPart.SOLVED_FUNCTIONS, positions[0])


def _place_among_answers(name: AnswerName, problem: BeamProblem) -> _PlaceInSolution:
    """Follow the order of `find`. What it does not list comes last."""
    requests = [meaning(request) for request in problem.find]
    request = meaning(name.request)
    position: float = requests.index(request) if request in requests else len(requests)
    if name.kind == "max":
        position += 0.5  # a maximum comes after its location
    if not name.times_ei:
        position += 0.25  # dividing by EI comes after
    return _PlaceInSolution(_SolutionPart.ANSWERS, position)
