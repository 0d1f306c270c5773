"""The steps of a beam's statics: reactions, loads and cuts."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.beam import Coordinate
from solvesteps.trace.steps import Line, Piece, Step, Work


@dataclass(frozen=True)
class Determinacy(Step):
    """The count of reactions against equations, which gives the `degree` of indeterminacy."""

    kind = "determinacy"
    reactions: tuple[Name, ...]
    hinges: int
    degree: int
    unmirrored: tuple[Name, ...] = ()  # where symmetry is used, the reactions that it leaves to be found
    degree_left: int = 0  # and how many of those are beyond statics
    needed: tuple[Name, ...] = ()  # if the work goes on with only some of the reactions, those


@dataclass(frozen=True)
class Resultant(Step):
    """A distributed load's size (a magnitude, acting `up` or not) and its place.

    A curved load whose net force is zero has a `couple` instead of a place. `of` tells a part of a trapezoid.
    """

    kind = "resultant"
    shape: Literal["uniform", "triangular", "curved"]
    of: Literal["", "trapezoid"]
    start: Scalar
    end: Scalar
    up: bool
    force: Line
    place: Line | None
    couple: Line | None = None


@dataclass(frozen=True)
class Equilibrium(Step):
    """Moments `about` a point, or else vertical forces; of the whole beam, or of the `part` to one side of a hinge."""

    kind = "equilibrium"
    about: Scalar | None
    part: int
    work: Work = ()


@dataclass(frozen=True)
class LoadInBrackets(Step):
    """How a distributed load is written in brackets. `ramp` is its rate of growth, if it has one."""

    kind = "onset"
    shape: Literal["uniform", "triangular", "trapezoidal", "curved"]
    start: Scalar
    end: Scalar
    up: bool
    height: Scalar
    end_height: Scalar
    rising: bool  # the ramp adds to the load, in the direction `up`
    ramp: Line | None
    cancelled: bool


@dataclass(frozen=True)
class Loading(Step):
    """The load function of the whole beam, in brackets."""

    kind = "loading"
    piece: Piece
    terms: Series  # load by load, before like terms are added
    at_right_end: bool  # something acts there, and was left out
    ends_excluded: bool  # what acts at the ends goes into the end conditions


@dataclass(frozen=True)
class Coordinates(Step):
    """The segments' coordinates. They are `chosen` by the solver if the file gives none."""

    kind = "coordinates"
    coordinates: tuple[Coordinate, ...]
    chosen: bool
    middle: Scalar | None = None  # of a symmetric beam, whose coordinates then reach only that far
    drawn_later: bool = False  # on the beams of a unit or a variable load


@dataclass(frozen=True)
class Cut(Step):
    """The free body behind a cut anywhere in a segment. The coordinate grows towards the cut."""

    kind = "cut"
    label: str
    coordinate: Coordinate
    rates: Work  # how fast each sloping load on the cut grows
    forces: Work
    moments: Work
    pieces: tuple[Piece, ...]
    resultants: tuple[Resultant, ...]  # of the loads that lie wholly on the piece
    curved: bool
    kept: int = 0  # +1 if the piece to the right is kept instead, although the coordinate runs from the left


@dataclass(frozen=True)
class SectionCut(Step):
    """The free body behind a cut at one place, or just to one `side` of it."""

    kind = "section"
    at: Scalar
    side: int
    coordinate: Coordinate
    rates: Work
    forces: Work
    moments: Work
    resultants: tuple[Resultant, ...]
    heights: Work = ()  # at the cut, of the triangle that each sloping load makes


StaticsStep: TypeAlias = (
    Determinacy | Resultant | Equilibrium | LoadInBrackets | Loading | Coordinates | Cut | SectionCut
)
