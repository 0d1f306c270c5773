"""The forces behind a moment diagram, and the statics that gives its ordinates."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbol, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.load_function import beginning_at, distributed_terms, intensity_of
from solvesteps.methods.beam.displacement.positions import compare_beside
from solvesteps.model.beam_loads import LineLoad
from solvesteps.trace.beam.areas import SingleLoad
from solvesteps.trace.names import is_placeholder


class _Force(NamedTuple):
    """An upward force as it is written, and its distance from a section."""

    size: Expr
    arm: Scalar


@dataclass(frozen=True)
class DiagramPart:
    """Forces in equilibrium that have a diagram of their own: the loads, or one `redundant`, with their reactions.

    A section is at a place, or just to one `side` of it. The side that is `kept` is −1 for the left.
    """

    sheet: BeamWorksheet
    redundant: Scalar | None
    actions: tuple[Action, ...]
    distributed_loads: tuple[LineLoad, ...]
    load: SingleLoad | None = None  # if it is for one load alone, on a length with a free end on the `free_side`
    free_side: int = 0

    @property
    def stations(self) -> list[Scalar]:
        """The places where its diagram has a corner or a jump, or changes its curve."""
        ends = [end for load in self.distributed_loads for end in (load.start, load.end)]
        return [*ends, *(action.at for action in self.actions)]

    def has_couple_at(self, at: Scalar) -> bool:
        """Tell whether its diagram jumps at a place."""
        return any(action.is_couple and action.at == at for action in self.actions)

    def moment_after(self, start: Scalar) -> Series:
        """Give the bending moment as a polynomial, from a place to the next station."""
        terms = [action.term for action in self.actions]
        for load in self.distributed_loads:
            terms += distributed_terms(self.sheet, load)
        return Series(()).of(terms).integral().integral().opened(self.sheet.assumptions, start)

    def intensity_after(self, start: Scalar) -> Series:
        """Give the upward distributed load, from a place to the next station."""
        compare = self.sheet.assumptions.compare
        intensity = Series(())
        for load in self.distributed_loads:
            if compare(start, load.start) >= 0 and compare(start, load.end) < 0:
                intensity = intensity.plus(*intensity_of(load).terms)
        return intensity.expanded()

    def simpler_side(self, at: Scalar, side: int) -> int:
        """Choose the side of a section that has less on it. A free end is better than a support."""

        def effort(kept: int) -> tuple[int, int]:
            actions = self._actions_on(at, side, kept)
            reactions = sum(action.at in self.sheet.supports for action in actions)
            return len(self._moments(at, side, kept)), reactions

        if self.free_side or self.sheet.from_free_end:
            return self.free_side or -self.sheet.from_free_end
        if self.sheet.hides_reactions:  # every ordinate is then on an overhang, or over its support
            return -1 if self.sheet.assumptions.compare(at, self.sheet.problem.supports[0].at) <= 0 else 1
        return min((-1, 1), key=effort)

    def moment(self, at: Scalar, side: int, kept: int) -> Expr:
        """Write the sagging moment at a section, as the moments of what lies to one side of it."""
        return tree.add(self._moments(at, side, kept))

    def as_reaction(self, at: Scalar, side: int, kept: int) -> Expr | None:
        """Write the moment at a section as the reaction of a wall, if nothing else is on that side of it."""
        sheet = self.sheet
        couples = [action.size for action in self._actions_on(at, side, kept) if action.is_couple]
        if sheet.hides_reactions or self.load or len(self._moments(at, side, kept)) != 1:
            return None
        for reaction in sheet.reactions:
            name = reaction.unknown
            if name and reaction.is_couple and reaction.at == at and couples == [sheet.known.get(name)]:
                return tree.signed(kept, name)
        return None

    def upward_force(self, at: Scalar, side: int, kept: int) -> Expr:
        """Write the sum of the upward forces to one side of a section."""
        forces: list[Expr] = [Num(action.size) for action in self._actions_on(at, side, kept) if not action.is_couple]
        return tree.add([*forces, *(force.size for force in self._resultants(at, kept))])

    def _actions_on(self, at: Scalar, side: int, kept: int) -> list[Action]:
        return [action for action in self.actions if compare_beside(self.sheet, at, side, action.at) == -kept]

    def _moments(self, at: Scalar, side: int, kept: int) -> list[Expr]:
        moments: list[Expr] = []
        for action in self._actions_on(at, side, kept):
            if action.is_couple:
                moments.append(Num(action.size * kept))
            elif action.at != at:
                moments.append(tree.times(Num(action.size), tree.put((action.at - at) * kept)))
        return moments + [tree.times(force.size, tree.put(force.arm)) for force in self._resultants(at, kept)]

    def _resultants(self, at: Scalar, kept: int) -> list[_Force]:
        compare = self.sheet.assumptions.compare
        forces = []
        for load in self.distributed_loads:
            far_end, near_end = (load.start, load.end) if kept < 0 else (load.end, load.start)
            if compare(far_end, at) == kept:
                is_cut = compare(near_end, at) == -kept
                forces += _resultants_of(load, far_end, at if is_cut else near_end, at, kept)
        return forces


def _resultants_of(load: LineLoad, far_end: Scalar, near_end: Scalar, section: Scalar, kept: int) -> list[_Force]:
    """Divide the length of a load that lies beside a section into a rectangle, a triangle and any spandrels."""
    whole_length = load.end - load.start
    length = (far_end - near_end) * kept
    vertices = [far_end, near_end] if length == whole_length else [far_end]
    vertex = min(vertices, key=lambda end: len(powers_about(intensity_of(load), end)))
    to_other_end = whole_length if vertex == load.start else -whole_length

    forces = []
    for term in powers_about(intensity_of(load), vertex):
        degree = term.power
        height = term.size * to_other_end**degree
        sign = -1 if isinstance(height, Fraction) and height < 0 and degree else 1
        factors: list[Expr] = [tree.part(1, degree + 1), tree.put(height * sign)] if degree else [Num(height)]
        if length != whole_length:  # only so much of its height is reached at the section
            factors.append(tree.power(tree.Group(tree.Quotient(Num(length), Num(whole_length))), degree))
        from_tall_end = length / (degree + 2)
        from_near_end = from_tall_end if vertex == far_end else length - from_tall_end
        size = tree.signed(sign, tree.times(*factors, tree.put(length)))
        forces.append(_Force(size, (near_end - section) * kept + from_near_end))
    return forces


def powers_about(series: Series, vertex: Scalar) -> list[Term]:
    """Write a polynomial in rising powers of x − vertex."""
    return [replace(term, bracket=False) for term in beginning_at(series, vertex)]


def diagram_parts(sheet: BeamWorksheet) -> list[DiagramPart]:
    """Give the one part of a beam whose forces are all known, or else the loads' part and each redundant's."""
    actions = sorted(sheet.actions(), key=lambda action: sheet.index[action.at])
    redundants = sorted(filter(is_placeholder, symbols_in(*(action.size for action in actions))))

    def sizes_with(kept: str | None) -> list[Scalar]:
        others = Assumptions(values={name: ZERO for name in redundants if name != kept})
        return [others.put_in(action.size) for action in actions]

    def acting(sizes: list[Scalar]) -> tuple[Action, ...]:
        return tuple(replace(action, size=size) for action, size in zip(actions, sizes, strict=True) if size)

    from_loads = sizes_with(None)
    parts = [DiagramPart(sheet, None, acting(from_loads), tuple(sheet.distributed_loads))]
    for name in redundants:
        sizes = [size - of_loads for size, of_loads in zip(sizes_with(name), from_loads, strict=True)]
        parts.append(DiagramPart(sheet, symbol(name), acting(sizes), ()))
    return parts
