"""What a user is told when a problem was read but cannot be solved. Each function gives the error, to be raised."""

from collections.abc import Sequence
from typing import Literal, TypeAlias, assert_never

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions.plain_text import Speller
from solvesteps.errors import ProblemError
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import CurvedLoad
from solvesteps.model.beam_requests import BeamRequest, SolveFor
from solvesteps.model.methods import Method

# The condition of `solve_for` does not depend on the symbol; is met by no value, or by several; is about a quantity
# that jumps at its place; or has no solution in closed form.
WhyUnsolvable: TypeAlias = Literal["independent", "none", "several", "jump", "form"]

LONGEST_EXAMPLE = 59  # characters


def mechanism(sheet: BeamWorksheet, moving: Sequence[tuple[Scalar, Scalar]]) -> ProblemError:
    """Say that the beam is unstable. `moving` has the start and the end of each part that can move."""
    if sheet.problem.hinges:
        parts = " and ".join(f"from {_place(sheet, start)} to {_place(sheet, end)}" for start, end in moving)
        cause = f"The beam is unstable: it is a mechanism, in which the part {parts} can move without bending."
        return _error(sheet, cause, "Add a support to that part, or remove a hinge.", key="supports")
    holding = [support for support in sheet.problem.supports if support.resists_force]
    if holding:
        cause = f"The beam is unstable: it can turn about {holding[0].name}."
    else:
        cause = "The beam is unstable: nothing holds it up."
    return _error(sheet, cause, "Give it two supports that hold it up, or one that is fixed.", key="supports")


def not_integrable(sheet: BeamWorksheet, load: CurvedLoad) -> ProblemError:
    """Say that the exact methods cannot integrate a load."""
    cause = f"The load {_text(sheet, -load.intensity)} has no closed-form integral of a kind that these methods use."
    hint = "Write it with whole powers of x, and sin, cos or exp of a multiple of x"
    if not sheet.degree:
        hint += "; or use `method: numerical`"
    return ProblemError(cause, f"{hint}.", load.line, sheet.problem.file)


def coordinate_spans(sheet: BeamWorksheet, coordinate: Coordinate, station: Scalar) -> ProblemError:
    """Say that one of the file's coordinates covers more than one segment."""
    start = _place(sheet, coordinate.start)
    end = _place(sheet, coordinate.end)
    passed = _place(sheet, station)
    cause = f"The coordinate between {start} and {end} passes {passed}, where the loading or the beam changes."
    hint = "Split it there into two coordinates; they may share an origin."
    return _error(sheet, cause, hint, key="coordinates")


def undecided(sheet: BeamWorksheet, request: BeamRequest, quantity: Scalar | None) -> ProblemError:
    """Say that a search cannot be made in symbols: the sign of `quantity` is open, or else a root has no formula."""
    if quantity is None:
        cause = f"'{request.key}' cannot be given in symbols: its equation has a root with no closed form."
        hint = "Give the symbols numbers under `values`, or write the positions as fractions of one length."
        return _error(sheet, cause, hint, key="find", line=request.line)
    cause = f"'{request.key}' depends on the sizes of the symbols in too many ways to list."
    hint = "Give them numbers under `values`, or say more under `assume`"
    example = _text(sheet, quantity)
    if len(example) <= LONGEST_EXAMPLE and quantity != ZERO:
        hint += f", such as whether {example} > 0"
    return _error(sheet, cause, f"{hint}.", key="find", line=request.line)


def unsolvable(
    sheet: BeamWorksheet, wanted: SolveFor, why: WhyUnsolvable, roots: Sequence[Scalar] = ()
) -> ProblemError:
    """Say why `solve_for` has no one answer. `roots` are the values that were found, if any were."""
    name = wanted.symbol
    listed = " and ".join(_text(sheet, root) for root in roots)
    match why:
        case "independent":
            cause = f"The condition does not depend on {name}."
            hint = "Choose a condition that does."
        case "none":
            if roots:
                cause = f"No admissible value of {name} meets the condition: its real roots are {listed}."
            else:
                cause = f"No admissible value of {name} meets the condition."
            hint = f"{name} must be positive and keep the positions in order; check the signs (up is positive)."
        case "several":
            cause = f"More than one value of {name} meets the condition: {listed}."
            hint = "Choose one with `assume`."
        case "jump":
            cause = "The quantity in the condition jumps at that place."
            hint = "Write `left of` or `right of` for `at`."
        case "form":
            cause = f"The condition cannot be solved for {name} in closed form."
            hint = "Give the other symbols `values`, narrow it with `assume`, or state the condition at a fixed point."
        case _:
            assert_never(why)
    return _error(sheet, cause, hint, key="solve_for", line=wanted.line)


def not_by(sheet: BeamWorksheet, method: Method, what: str, instead: Method | None) -> ProblemError:
    """Say that a method does not take `what`, a phrase. Name the one to use `instead`, if it can take this beam."""
    # The numerical method, which alone takes a taper, takes no indeterminate beam.
    needs_numerical = sheet.problem.taper or instead == Method.NUMERICAL
    if instead is None or (sheet.degree and needs_numerical):
        hint = "No method here does."
    else:
        hint = f"Use `method: {instead}`."
    return _error(sheet, f"The method {method} does not take {what}.", hint, key="method")


def bad_redundants(sheet: BeamWorksheet, count: int) -> ProblemError:
    """Say that the `count` redundants that the file names do not leave a stable, determinate beam."""
    if count == sheet.degree:
        cause = "Without these redundants the beam is unstable."
    else:
        cause = f"The beam is indeterminate to degree {sheet.degree}, and `redundants` names {count}."
    return _error(sheet, cause, "Choose others, or leave the key out.", key="redundants")


def no_rigidity(sheet: BeamWorksheet, at: Scalar) -> ProblemError:
    """Say that a tapered beam's rigidity is zero or negative somewhere."""
    cause = f"The rigidity is not positive at {_place(sheet, at)}."
    return _error(sheet, cause, "Make it positive all along the beam.", key="beam")


def not_a_scale(sheet: BeamWorksheet) -> ProblemError:
    """Say that the numerical method cannot work in this problem's symbols."""
    cause = "The numerical method needs numbers, or symbols that only scale them, as w and L do."
    return _error(sheet, cause, "Give the symbols `values`.", key="method")


def _error(sheet: BeamWorksheet, cause: str, hint: str, *, key: str, line: int | None = None) -> ProblemError:
    """Make an error that points at a line, or failing that at one of the file's top-level keys."""
    problem = sheet.problem
    return ProblemError(cause, hint, line or problem.lines.get(key), problem.file)


def _text(sheet: BeamWorksheet, value: Scalar) -> str:
    if not symbols_in(value):
        return f"{float(evaluate(value)):.6g}"
    return Speller(sheet.textbook_form).scalar(value).replace("**", "^")


def _place(sheet: BeamWorksheet, position: Scalar) -> str:
    label = sheet.label(position)
    if label:
        return label
    place = f"x = {_text(sheet, position)}"
    units = sheet.problem.units
    if units and position and not symbols_in(position):
        return f"{place} {units.length}"
    return place
