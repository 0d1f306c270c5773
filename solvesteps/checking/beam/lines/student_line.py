"""A student's line about a beam, as it was read."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Name
from solvesteps.errors import ProblemError
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import RIGIDITY, Dimension, Quantity
from solvesteps.trace.names import FunctionName

DISPLACEMENTS: tuple[Quantity, ...] = ("slope", "deflection")

AnswerKind: TypeAlias = Literal[
    "named",  # a value that the page names, such as A_y, C1 or an area
    "symbol",  # the unknown of `solve_for`
    "function",
    "value",  # a function's value at a point
    "max",
    "location",  # of a maximum
    "inflection",  # all the points of inflection, or the one with this `label`
]


@dataclass(frozen=True)
class AnswerName:
    """What the name of a line refers to."""

    kind: AnswerKind
    dimension: Dimension
    quantity: Quantity | None = None
    page_name: Name | None = None  # of a named value or a symbol
    request: BeamRequest | None = None  # of a value, a maximum or a location
    label: str = ""  # the number of a function's segment, or of a point of inflection
    local: bool = False  # a segment's function is in that segment's coordinate, as M2(x2) is and M2(x) is not
    times_ei: bool = False
    virtual_moment: Name | None = None  # what the page calls the function, if it is an m(x)

    @property
    def is_displacement(self) -> bool:
        """Whether it is about a slope or a deflection."""
        return self.quantity in DISPLACEMENTS

    @property
    def is_over_ei(self) -> bool:
        """Whether it is about a slope or a deflection itself, and not EI times one."""
        return self.is_displacement and not self.times_ei

    @property
    def is_one_value(self) -> bool:
        """Whether it is one value of its quantity, and not a function, a place or a symbol."""
        return self.kind in ("value", "max", "named")

    @property
    def is_list(self) -> bool:
        """Whether it is all the points of inflection together."""
        return self.kind == "inflection" and not self.label

    @property
    def variable(self) -> str:
        """The letter in which a function is written."""
        return f"x{self.label}" if self.local else "x"

    def covers(self, function: FunctionName) -> bool:
        """Tell whether one of the page's functions is this function, or is a segment of it."""
        return function.quantity == self.quantity and self.label in ("", function.label)

    def multiplied_by_ei(self) -> AnswerName:
        """Give the name with `EI` written before it."""
        if self.times_ei and self.page_name:  # an area is that of the M diagram, with or without EI before it
            return self
        if not self.is_displacement or self.kind == "location":
            raise ProblemError("Only a slope or a deflection is given times EI.", "Leave out the EI.")
        dimension = Dimension(self.dimension.force + RIGIDITY.force, self.dimension.length + RIGIDITY.length)
        return replace(self, times_ei=True, dimension=dimension)

    def divided_by_ei(self) -> AnswerName:
        """Give the name with its `EI` left off."""
        dimension = Dimension(self.dimension.force - RIGIDITY.force, self.dimension.length - RIGIDITY.length)
        return replace(self, times_ei=False, dimension=dimension)


@dataclass(frozen=True)
class BeamValue:
    """A value in working units and the notation's signs. A number is a series of one term, or of none."""

    series: Series
    bare_magnitude: bool = False  # it has no sign and no direction
    unit_fits: bool = True  # its unit is of the right kind
    precision: float = 0.0  # half a unit in the last place of a lone number, as a share of it

    @property
    def scalar(self) -> Scalar:
        """The value of a line that is not a function."""
        return self.series.as_scalar()


@dataclass(frozen=True)
class StudentLine:
    """A name, and what the student gives for it."""

    name: AnswerName
    values: tuple[BeamValue, ...]  # one, unless it is a list of points

    @property
    def value(self) -> BeamValue:
        """The one value of a line that is not a list."""
        return self.values[0]

    @property
    def units_fit(self) -> bool:
        """Whether every unit in it is of the right kind."""
        return all(value.unit_fits for value in self.values)


def meaning(request: BeamRequest | None) -> BeamRequest | None:
    """Strip a request of its wording, so that two which ask for the same thing are equal."""
    if request is None:
        return None
    return replace(request, key="", place="", line=None)
