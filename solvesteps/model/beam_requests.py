"""What may be asked of a beam, under `find` and `solve_for`."""

from dataclasses import dataclass
from typing import Literal

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.model.dimensions import Quantity


@dataclass(frozen=True)
class BeamRequest:
    """One `find` phrase. `reaction` asks for one support's force (`shear`) or `moment`, and only in `solve_for`."""

    key: str  # the phrase as the file has it
    kind: Literal["reactions", "reaction", "function", "value", "max", "inflection"]
    quantity: Quantity = "deflection"
    at: Scalar = ZERO
    place: str = ""  # `at` as the file has it
    side: int = 0  # −1 for "left of", +1 for "right of"
    between: tuple[Scalar, Scalar] | None = None  # in rising order
    sense: int = 0  # +1 for "max upward", −1 for "max downward"
    line: int | None = None


@dataclass(frozen=True)
class SolveFor:
    """`symbol` is fixed by `left = factor * right`, or by `left = right` for a plain quantity.

    `magnitude` says that `left` is compared without its sign, as a `max …` is with a limit.
    """

    symbol: str
    left: BeamRequest
    right: BeamRequest | Scalar
    factor: Scalar
    magnitude: bool
    line: int | None = None
    typed: str = ""  # the right side, if it is a quantity
