"""A beam problem as it was understood: exact, in working units, and with one sign convention.

Positions run from the left end. Forces and intensities are positive up, couples counter-clockwise.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, TypeAlias

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbol, symbols_in
from solvesteps.model.beam_loads import BeamLoad
from solvesteps.model.beam_requests import BeamRequest, SolveFor
from solvesteps.model.dimensions import LENGTH, DisplayUnit
from solvesteps.model.problem import Problem
from solvesteps.model.sections import Section

PLAIN_RIGIDITY = symbol("E") * symbol("I")  # where the file gives none

SupportType: TypeAlias = Literal["pin", "roller", "fixed", "guided", "spring"]


@dataclass(frozen=True)
class Support:
    """A support of a beam. `k` and `k_rotation` are the stiffnesses of any springs in it."""

    name: str
    type: SupportType
    at: Scalar
    k: Scalar | None = None
    k_rotation: Scalar | None = None
    settlement: Scalar = ZERO  # positive down; under a spring, it is the spring's base that settles

    @property
    def resists_force(self) -> bool:
        """Whether it has a vertical reaction."""
        return self.type in ("pin", "roller", "fixed") or self.k is not None

    @property
    def resists_moment(self) -> bool:
        """Whether it has a reaction couple."""
        return self.type in ("fixed", "guided") or self.k_rotation is not None


@dataclass(frozen=True)
class Rigidity:
    """`E` and `I` are None where only their product was given. What was not given is the symbol E or I."""

    EI: Scalar
    E: Scalar | None = None
    I: Scalar | None = None
    section: Section | None = None


@dataclass(frozen=True)
class Segment:
    """A segment whose rigidity is not the beam's own."""

    start: Scalar
    end: Scalar
    rigidity: Rigidity


@dataclass(frozen=True)
class Coordinate:
    """It covers start < end, and its point is `origin + direction * coordinate` from the left end."""

    start: Scalar
    end: Scalar
    origin: Scalar = ZERO
    direction: int = 1

    def local(self, position: Scalar) -> Scalar:
        """Turn a position from the left end into this coordinate."""
        return (position - self.origin) * self.direction

    def position(self, local: Scalar) -> Scalar:
        """Turn a value of this coordinate into a position from the left end."""
        return self.origin + local * self.direction


@dataclass(frozen=True)
class BeamProblem(Problem):
    """A beam. The order of all its positions follows from `order`, and positions that coincide are equal (`==`)."""

    length: Scalar
    rigidity: Rigidity
    supports: tuple[Support, ...]  # from left to right, at most one to a position
    loads: tuple[BeamLoad, ...]  # in the file's order
    find: tuple[BeamRequest, ...]
    hinges: tuple[Scalar, ...] = ()  # from left to right, never at an end
    segments: tuple[Segment, ...] = ()  # from left to right, with no overlap
    points: Mapping[str, Scalar] = field(default_factory=dict)  # every name, supports too
    coordinates: tuple[Coordinate, ...] = ()  # as the file numbers them; they tile the beam, if there are any
    solve_for: SolveFor | None = None
    redundants: tuple[tuple[str, bool], ...] = ()  # each a support's name, and whether it is its couple
    stations: int = 20
    taper: Rigidity | None = None  # with x in it; `rigidity` is then its value at the stiffer end
    uses_symmetry: bool = True
    all_roots: bool = False  # a search solves every segment, even where the extreme cannot lie
    is_for_checking: bool = False  # every reaction is found, and every free body is behind its coordinate

    @property
    def support_names(self) -> list[str]:
        """The names of the supports, from left to right."""
        return [support.name for support in self.supports]

    @property
    def unknown_in_working_units(self) -> str | None:
        """The unknown of `solve_for`, if the working treats it as a plain number of the working units."""
        if self.solve_for and self.units and self.decimal and self.solve_for.symbol not in symbols_in(self.rigidity.EI):
            return self.solve_for.symbol
        return None

    @property
    def asks_for_reactions(self) -> bool:
        """Whether the reactions are wanted for their own sake."""
        requests = [*self.find, *((self.solve_for.left, self.solve_for.right) if self.solve_for else ())]
        kinds = {request.kind for request in requests if isinstance(request, BeamRequest)}
        return self.is_for_checking or len(self.methods) > 1 or not kinds.isdisjoint(("reactions", "reaction"))

    @property
    def sizes_its_section(self) -> bool:
        """Whether the unknown of `solve_for` is a size of the one section that the beam has."""
        section = self.rigidity.section
        if self.solve_for is None or section is None or self.segments:
            return False
        return self.solve_for.symbol in symbols_in(*section.sizes.values())

    @property
    def size_unit(self) -> DisplayUnit | None:
        """The unit of a section's sizes: as the file states it, or as they were typed, or else that of deflections."""
        if self.units is None:
            return None
        if self.units.size:
            return self.units.size
        sections = [rigidity.section for rigidity in (self.rigidity, *(part.rigidity for part in self.segments))]
        sizes = [self.assumptions.put_in(size) for section in sections if section for size in section.sizes.values()]
        for conversion in self.conversions:
            scale = conversion.number / conversion.value
            if conversion.dimension == LENGTH and conversion.value in sizes and isinstance(scale, Fraction):
                return DisplayUnit(conversion.unit[0][0], scale)
        if any(not symbols_in(size) for size in sizes):
            return DisplayUnit(self.units.length, ONE)
        return DisplayUnit(self.units.deflection, self.units.deflection_scale)
