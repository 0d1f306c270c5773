"""What may be asked of a beam, under `find` and `solve_for`.

`BEAM_REQUESTS` is the registry from which the reader, the schema and the refusals take their phrases. To add a kind of
request, name it in `BeamRequestKind` and give it an entry there.

In a pattern, `[words]` may be left out, `(this|that)` is a choice, and braces hold one of these blanks:

    {quantity}          deflection, slope, shear or moment, or a synonym; it sets `quantity`
    {deflection}        that one quantity, or a synonym; likewise {slope}, {shear} and {moment}
    {force or moment}   either word; `moment` sets `quantity`
    {place}             a position; it sets `at` and `place`
    {support}           a position with a support that resists `quantity`; it sets `at` and `place`
    {side}              left or right, perhaps after words such as "just to the"; it sets `side`
    {between}           "between A and B" or "from A to B"; it sets `between`
    {max}               max, maximum, largest or greatest
    {sense}             upward or downward; it sets `sense`
    {diagram}           that word; it sets `is_drawn`, as do {shape}, {SFD} and {BMD}, which are whole phrases
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.model.dimensions import DIMENSIONS, Dimension, Quantity

BeamRequestKind: TypeAlias = Literal["reactions", "reaction", "function", "value", "max", "inflection"]


@dataclass(frozen=True)
class BeamRequestType:
    """How one kind of request is worded. Letter case and a leading "the" do not matter."""

    phrases: tuple[str, ...] = ()  # a phrase with no blanks, and then its synonyms
    patterns: tuple[str, ...] = ()
    examples: tuple[str, ...] = ()  # the schema offers these, and so does "Did you mean …?"
    more_examples: tuple[str, ...] = ()  # only "Did you mean …?" offers these
    quantity: Quantity = "deflection"  # where no blank sets it
    dimension: Dimension | None = None  # of the answer, where it is not that of `quantity`
    single_value: bool = False  # `solve_for` and `require` can use it; they know it by its examples' first words


BEAM_REQUESTS: dict[BeamRequestKind, BeamRequestType] = {
    "reactions": BeamRequestType(
        phrases=("reactions", "reaction", "support reactions", "reaction forces", "all reactions"),
        examples=("reactions",),
    ),
    "function": BeamRequestType(
        phrases=(
            "elastic curve",
            "elastic line",
            "equation of the elastic curve",
        ),
        patterns=("{quantity} (function|equation|curve|{diagram})[s]", "{shape}", "{SFD}", "{BMD}"),
        examples=("elastic curve", "shear function", "moment function"),
        more_examples=("shear diagram", "moment diagram", "deflected shape"),
    ),
    "inflection": BeamRequestType(
        phrases=(
            "inflection points",
            "inflection point",
            "points of inflection",
            "point of inflection",
            "inflexion points",
            "points of contraflexure",
            "point of contraflexure",
        ),
        examples=("inflection points",),
        quantity="moment",
    ),
    "max": BeamRequestType(
        patterns=("{max} {quantity}[ {between}]", "{max} {sense} {deflection}[ {between}]"),
        examples=("max deflection", "max slope", "max shear", "max moment"),
        more_examples=(
            "max upward deflection",
            "max downward deflection",
            "max deflection between A and B",
            "max slope between A and B",
            "max shear between A and B",
            "max moment between A and B",
        ),
        single_value=True,
    ),
    "value": BeamRequestType(
        patterns=("{quantity} ({side} of|at|@) {place}",),
        examples=("deflection at C", "slope at A", "shear at C", "moment at C"),
        single_value=True,
    ),
    "reaction": BeamRequestType(
        patterns=("[vertical ]reaction [{force or moment} ]at {support}",),
        more_examples=("reaction at A",),
        quantity="shear",
        single_value=True,
    ),
}


@dataclass(frozen=True)
class BeamRequest:
    """One `find` phrase. `reaction` asks for one support's force (`shear`) or `moment`, and only in `solve_for`."""

    key: str  # the phrase as the file has it
    kind: BeamRequestKind
    quantity: Quantity = "deflection"
    at: Scalar = ZERO
    place: str = ""  # `at` as the file has it
    side: int = 0  # −1 for "left of", +1 for "right of"
    between: tuple[Scalar, Scalar] | None = None  # in rising order
    sense: int = 0  # +1 for "max upward", −1 for "max downward"
    line: int | None = None
    is_drawn: bool = False  # a function is asked for as a diagram

    @property
    def dimension(self) -> Dimension:
        """The dimension of the value or the function that is asked for."""
        return BEAM_REQUESTS[self.kind].dimension or DIMENSIONS[self.quantity]


@dataclass(frozen=True)
class SolveFor:
    """An unknown `symbol`, which is fixed by `left = factor * right`, or by `left = right` for a plain quantity.

    `magnitude` says that `left` is compared without its sign, as a `max …` is with a limit.
    """

    symbol: str
    left: BeamRequest
    right: BeamRequest | Scalar
    factor: Scalar
    magnitude: bool
    line: int | None = None
    typed: str = ""  # the right side, if it is a quantity
    is_limit: bool = False  # `left` may not exceed `right`, so the answer is the least or the greatest that will do
