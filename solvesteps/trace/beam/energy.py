"""The steps of virtual work and of Castigliano's theorem on a beam. Their integrals are times EI."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.beam import BeamProblem, Coordinate
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.names import BeamRole, ReactionName
from solvesteps.trace.beam.product_table import TableEntry
from solvesteps.trace.beam.statics import Cut
from solvesteps.trace.names import FunctionName
from solvesteps.trace.steps import Line, Piece, Step, Work

# How a beam's reactions are come by: they are `known` from above, `unneeded` since every cut keeps a free end, found
# next by `equilibrium` or with the help of `symmetry`, or are the real ones with the `share` of a dummy load added.
Statics: TypeAlias = Literal["known", "unneeded", "equilibrium", "symmetry", "share"]

# Castigliano's variable is a load's `own` symbol, a letter `in place` of a load's value, a `dummy` where no load acts,
# a dummy `added` to one that does, or a `redundant`.
VariableKind: TypeAlias = Literal["own", "in place", "dummy", "added", "redundant"]


class SolvedReaction(NamedTuple):
    """A reaction, where it acts, and its value."""

    name: ReactionName
    at: Scalar
    value: Scalar


@dataclass(frozen=True)
class LoadedBeam:
    """A beam under one system of loads. It lists its `reactions` only if the page finds them."""

    role: BeamRole
    problem: BeamProblem
    stations: tuple[Scalar, ...]
    reactions: tuple[SolvedReaction, ...]


class NumberedCoordinate(NamedTuple):
    """The coordinate of the segment with this number, over all or part of that segment."""

    number: int
    coordinate: Coordinate


@dataclass(frozen=True)
class PrimaryBeam(Step):
    """The released beam under the loads alone, with its redundants taken away."""

    kind = "primary beam"
    beam: LoadedBeam
    statics: Statics


@dataclass(frozen=True)
class UnitLoad(Step):
    """A unit load on the bare beam, beside the `real` beam whose moment it works through."""

    kind = "probe"
    quantity: Quantity
    at: Scalar
    sense: int
    real: LoadedBeam
    virtual: LoadedBeam
    statics: Statics
    coordinates: tuple[NumberedCoordinate, ...]


@dataclass(frozen=True)
class VariableLoad(Step):
    """The load by which the strain energy is differentiated, and the beam that carries it: alone, for its share."""

    kind = "variable load"
    quantity: Quantity
    at: Scalar
    sense: int
    variable: Name
    how: VariableKind
    real_load: Scalar  # the size of the one that acts there, if any
    beam: LoadedBeam
    statics: Statics
    coordinates: tuple[NumberedCoordinate, ...]
    is_new: bool = True  # the page has not drawn this beam before


@dataclass(frozen=True)
class AddedReactions(Step):
    """Each real reaction, plus the share of a dummy load."""

    kind = "added reactions"
    results: Work


@dataclass(frozen=True)
class CutOfBeam:
    """A cut, and the beam that it is made in. One with the same free body as the cut `like` needs no equilibrium."""

    beam: LoadedBeam
    cut: Cut
    like: Coordinate | None = None


@dataclass(frozen=True)
class SegmentCuts(Step):
    """The cuts at one place: in the real beam, in the virtual one, or in both."""

    kind = "cuts"
    coordinate: Coordinate
    cuts: tuple[CutOfBeam, ...]

    @property
    def real_moments(self) -> tuple[Piece, ...]:
        """Those of its functions that are the moment in the problem's own beam, with no unknown in them."""
        return tuple(piece for made in self.cuts for piece in made.cut.pieces if not piece.name.system)

    def works(self) -> Iterator[Work]:
        """Give the working of each cut."""
        for made in self.cuts:
            yield from made.cut.works()


@dataclass(frozen=True)
class SolvedMoment(Step):
    """A segment's moment with the redundants put in. Any second piece is the shear: `sign` times its derivative."""

    kind = "solved moment"
    line: Line
    pieces: tuple[Piece, ...]
    sign: int


class Heights(NamedTuple):
    """The ordinates of the two diagrams at a place."""

    at: Scalar
    moment: Scalar
    weight: Scalar


@dataclass(frozen=True)
class Strip:
    """One segment's integral. `weight` is m or ∂M/∂P, and `general` is Castigliano's M with the variable load in it."""

    coordinate: Coordinate
    moment: Series
    weight: Series
    ratio: Scalar
    sources: tuple[FunctionName, ...] = ()  # what the cuts have called M, and m
    general: Series | None = None
    entry: TableEntry | None = None  # in the table of product integrals, if that is used
    heights: tuple[Heights, ...] = ()  # that it takes, from left to right
    line: Line | None = None  # none if the integrand is zero
    is_joined: bool = False  # it covers several segments, which have one integrand


@dataclass(frozen=True)
class Integrals(Step):
    """The integrals that add up to a displacement, of the function `moment` times the `weight`.

    Castigliano's weight is the derivative by a `variable` load, which is then set to any `value`. If there is a
    `middle`, the two halves of the beam give the same, and only the left one is worked. A `total` is a coefficient
    of the flexibility method; any other sum is left to the displacement.
    """

    kind = "integrals"
    strips: tuple[Strip, ...]
    moment: FunctionName
    weight: FunctionName | None = None
    variable: Name | None = None
    value: Scalar | None = None
    middle: Scalar | None = None
    total: Line | None = None
    supports_move: bool = False

    @property
    def worked(self) -> list[Strip]:
        """The strips whose integrand is not zero."""
        return [strip for strip in self.strips if strip.line]

    def works(self) -> Iterator[Work]:
        """Give each integral, and their total."""
        lines = (*(strip.line for strip in self.strips), self.total)
        return ((line,) for line in lines if line)


EnergyStep: TypeAlias = PrimaryBeam | UnitLoad | VariableLoad | AddedReactions | SegmentCuts | SolvedMoment | Integrals
