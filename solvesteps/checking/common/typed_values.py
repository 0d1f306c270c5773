"""What beams and frames share in reading the value of a line."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from solvesteps.algebra.exact.elementary_functions import NotRealError
from solvesteps.algebra.exact.rational_functions import ONE, PI
from solvesteps.algebra.exact.work_limit import TooLargeError
from solvesteps.algebra.expressions.to_series import NotIntegrableError
from solvesteps.errors import ProblemError
from solvesteps.model.problem import Problem
from solvesteps.reading.document.error_collector import quoted
from solvesteps.reading.document.nodes import Pairs
from solvesteps.reading.problem_source import ProblemSource

RADIANS_IN_A_DEGREE = PI / 180


def last_side(text: str) -> str:
    """Give what follows the last `=` or `≈`, without a full stop."""
    return re.split("[=≈]", text)[-1].strip().removesuffix(".")


def direction_factor(text: str, direction: int) -> int:
    """Give the factor that a direction word puts on the value typed before it. `direction` is 0 if there is none.

    In "−11 mm down" the word repeats the sign, and in "−4 kN up" the sign reverses the word. Either way it is minus.
    """
    if not direction or text.startswith("-"):
        return 1
    return direction


def bare_deflection_scale(source: ProblemSource, problem: Problem) -> Fraction:
    """Tell how many of a bare deflection's units make one unit of length.

    A deflection with no unit is in the unit of length, unless the problem file itself names one for deflections.
    """
    units = source.get("units")
    if problem.units is None or not isinstance(units, Pairs):
        return ONE
    if any(key.text.lower() == "deflection" for key, _ in units.pairs):
        return problem.units.deflection_scale
    return ONE


def slopes_in_degrees(problem: Problem) -> bool:
    """Tell whether the problem file puts slopes in degrees, and so a student's bare slope too."""
    return problem.units is not None and problem.units.slope == "deg"


@contextmanager
def working_out(typed: str) -> Iterator[None]:
    """Turn an error of the algebra into one that tells the student about the value that they typed."""
    try:
        yield
    except (NotRealError, ZeroDivisionError, TooLargeError, NotIntegrableError):
        raise ProblemError(f"{quoted(typed)} cannot be worked out.", "Check its divisors, roots and powers.") from None


def unsuitable_direction() -> ProblemError:
    """Make the error for a direction such as `clockwise` after a force."""
    return ProblemError("That direction does not say what sign this quantity has.", "Give it a sign instead.")


def no_value() -> ProblemError:
    """Make the error for a line with nothing after its last `=`."""
    return ProblemError("It has no value.", "Give one after the colon.")
