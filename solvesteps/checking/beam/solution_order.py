"""A student's lines, and where each comes in the solution."""

from dataclasses import dataclass, replace

from solvesteps.algebra.exact.rational_functions import symbols_in
from solvesteps.checking.beam.answer_names import AnswerName
from solvesteps.checking.beam.answer_values import BeamValue
from solvesteps.checking.beam.replay import BENT, BeamReplay
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.trace.beam.names import EI
from solvesteps.trace.names import FunctionName

DERIVATION, SOLVED_FUNCTIONS, RIGIDITY, POINT_BY_POINT, DIVIDED_FUNCTIONS, ANSWERS = range(6)


@dataclass(frozen=True)
class StudentLine:
    slot: AnswerName
    readings: tuple[BeamValue, ...]  # one, unless it is a list of points

    @property
    def reading(self) -> BeamValue:
        return self.readings[0]


def is_late(given: StudentLine, true: BeamReplay) -> bool:
    """A function that the method writes with unknowns, given with their values already in."""
    slot = given.slot
    if slot.weight:
        return False
    pieces = [
        p for name, p in true.defined.items() if name.quantity == slot.quantity and slot.label in ("", name.label)
    ]
    has_unknowns = any(term.unknown for piece in pieces for term in piece.series.terms)
    return has_unknowns and not any(term.unknown for term in given.reading.series.terms)


def meaning(request: BeamRequest | None) -> BeamRequest | None:
    return request and replace(request, key="", place="", line=None)


def _place(given: StudentLine, true: BeamReplay, problem: BeamProblem) -> tuple[int, float]:
    slot = given.slot
    if page := true.reworked:
        names = page.displacements(slot.request) if slot.kind == "value" and slot.request else []
        name = names[0][0] if names else slot.weight or slot.name
        if name in page.aims and name not in true.sequence:
            return POINT_BY_POINT, list(page.aims).index(name) + (not slot.scaled) / 2
    if slot.name is not None:
        return (DERIVATION, true.sequence[slot.name]) if slot.name in true.sequence else (RIGIDITY, slot.name == EI)
    if slot.kind == "function":
        own = [
            i
            for name, i in true.sequence.items()
            if isinstance(name, FunctionName) and name.quantity == slot.quantity and slot.label in ("", name.label)
        ]
        first_cut = min(
            i for name, i in true.sequence.items() if isinstance(name, FunctionName) and name.quantity == "shear"
        )
        if given.readings and is_late(given, true):
            return DIVIDED_FUNCTIONS if slot.quantity in BENT and not slot.scaled else SOLVED_FUNCTIONS, own[0]
        return DERIVATION, own[-1] if own else first_cut - 0.5
    asked = [meaning(request) for request in problem.find]
    position = asked.index(meaning(slot.request)) if meaning(slot.request) in asked else len(asked)
    return ANSWERS, position + (slot.kind == "max") / 2 + (not slot.scaled) / 4


def rank(given: StudentLine, true: BeamReplay, problem: BeamProblem) -> tuple[int, int, float]:
    """With `solve_for`, the lines that still have its symbol come first, then its value, and then all the others."""
    terms = (term for reading in given.readings for term in reading.series.terms)
    wanted = problem.solve_for
    general = wanted is None or any(wanted.symbol in symbols_in(term.size, term.start) for term in terms)
    return 1 if given.slot.kind == "symbol" else 0 if general else 2, *_place(given, true, problem)
