"""What a user is told when a problem was read but cannot be solved."""

from collections.abc import Sequence

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions.plain_text import Speller
from solvesteps.errors import ProblemError
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.model.beam import BeamProblem, Coordinate
from solvesteps.model.beam_loads import CurvedLoad
from solvesteps.model.beam_requests import BeamRequest, SolveFor
from solvesteps.model.methods import Method


def _text(work: BeamWorksheet, value: Scalar) -> str:
    if not symbols_in(value):
        return f"{float(evaluate(value)):.6g}"
    return Speller(work.textbook_form).scalar(value).replace("**", "^")


def _place(work: BeamWorksheet, position: Scalar) -> str:
    unit = f" {work.problem.units.length}" if work.problem.units and position and not symbols_in(position) else ""
    return work.label(position) or f"x = {_text(work, position)}{unit}"


def _error(problem: BeamProblem, cause: str, hint: str, line: int | None) -> ProblemError:
    return ProblemError(cause, hint, line, problem.file)


def mechanism(work: BeamWorksheet, moving: Sequence[tuple[Scalar, Scalar]]) -> ProblemError:
    problem = work.problem
    line = problem.lines.get("supports")
    if problem.hinges:
        parts = " and ".join(f"from {_place(work, a)} to {_place(work, b)}" for a, b in moving)
        cause = f"The beam is unstable: it is a mechanism, in which the part {parts} can move without bending."
        return _error(problem, cause, "Add a support to that part, or remove a hinge.", line)
    holding = [support for support in problem.supports if support.resists_force]
    motion = f"it can turn about {holding[0].name}" if holding else "nothing holds it up"
    hint = "Give it two supports that hold it up, or one that is fixed."
    return _error(problem, f"The beam is unstable: {motion}.", hint, line)


def not_integrable(work: BeamWorksheet, load: CurvedLoad) -> ProblemError:
    cause = f"The load {_text(work, -load.intensity)} has no closed-form integral of a kind that these methods use."
    hint = "Write it with whole powers of x, and sin, cos or exp of a multiple of x"
    hint += "." if work.degree else "; or use `method: numerical`."
    return _error(work.problem, cause, hint, load.line)


def coordinate_spans(work: BeamWorksheet, coordinate: Coordinate, station: Scalar) -> ProblemError:
    start, end, middle = (_place(work, at) for at in (coordinate.start, coordinate.end, station))
    cause = f"The coordinate between {start} and {end} passes {middle}, where the loading or the beam changes."
    hint = "Split it there into two coordinates; they may share an origin."
    return _error(work.problem, cause, hint, work.problem.lines.get("coordinates"))


def undecided(work: BeamWorksheet, request: BeamRequest, quantity: Scalar | None) -> ProblemError:
    if quantity is None:
        cause = f"'{request.key}' cannot be given in symbols: its equation has a root with no closed form."
        hint = "Give the symbols numbers under `values`, or write the positions as fractions of one length."
    else:
        cause = f"'{request.key}' depends on the sizes of the symbols in too many ways to list."
        text = _text(work, quantity)
        example = f", such as whether {text} > 0" if len(text) < 60 and quantity != ZERO else ""
        hint = f"Give them numbers under `values`, or say more under `assume`{example}."
    return _error(work.problem, cause, hint, request.line or work.problem.lines.get("find"))


def unsolvable(work: BeamWorksheet, wanted: SolveFor, why: str, roots: Sequence[Scalar] = ()) -> ProblemError:
    name, listed = wanted.symbol, " and ".join(_text(work, root) for root in roots)
    cause, hint = {
        "independent": (f"The condition does not depend on {name}.", "Choose a condition that does."),
        "none": (
            f"No admissible value of {name} meets the condition"
            + (f": its real roots are {listed}." if roots else "."),
            f"{name} must be positive and keep the positions in order; check the signs (up is positive).",
        ),
        "several": (f"More than one value of {name} meets the condition: {listed}.", "Choose one with `assume`."),
        "jump": ("The quantity in the condition jumps at that place.", "Write `left of` or `right of` for `at`."),
        "form": (
            f"The condition cannot be solved for {name} in closed form.",
            "Give the other symbols `values`, narrow it with `assume`, or state the condition at a fixed point.",
        ),
    }[why]
    return _error(work.problem, cause, hint, wanted.line or work.problem.lines.get("solve_for"))


def not_by(work: BeamWorksheet, method: Method, what: str, instead: Method | None) -> ProblemError:
    possible = instead and not (work.degree and (work.problem.taper or instead == Method.NUMERICAL))
    hint = f"Use `method: {instead}`." if possible else "No method here does."
    return _error(work.problem, f"The method {method} does not take {what}.", hint, work.problem.lines.get("method"))


def bad_redundants(work: BeamWorksheet, count: int) -> ProblemError:
    cause = f"The beam is indeterminate to degree {work.degree}, and `redundants` names {count}."
    cause = cause if count != work.degree else "Without these redundants the beam is unstable."
    return _error(work.problem, cause, "Choose others, or leave the key out.", work.problem.lines.get("redundants"))


def no_rigidity(work: BeamWorksheet, at: Scalar) -> ProblemError:
    cause = f"The rigidity is not positive at {_place(work, at)}."
    return _error(work.problem, cause, "Make it positive all along the beam.", work.problem.lines.get("beam"))


def not_a_scale(work: BeamWorksheet) -> ProblemError:
    cause = "The numerical method needs numbers, or symbols that only scale them, as w and L do."
    return _error(work.problem, cause, "Give the symbols `values`.", work.problem.lines.get("method"))
