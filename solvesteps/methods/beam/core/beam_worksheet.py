"""The sheet for a beam, with its stations, reactions and functions."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Protocol, assert_never

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.short_numbers import suit_fractions
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.expressions.tree import Expr, Num, Powers
from solvesteps.methods.beam.core.basic_loads import basic_loads
from solvesteps.methods.common.known_values import WITH_VALUES
from solvesteps.methods.common.page import Citations, PageRecord, Undo
from solvesteps.methods.common.worksheet import Worksheet
from solvesteps.model.beam import BeamProblem, Coordinate, Segment, Support
from solvesteps.model.beam_loads import Couple, CurvedLoad, LinearLoad, LineLoad, PointLoad
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import FORCE, MOMENT, Quantity
from solvesteps.trace.beam.displacements import Displacement, Purpose
from solvesteps.trace.beam.integration import Curve
from solvesteps.trace.beam.names import EI, BeamRole, ReactionName
from solvesteps.trace.beam.shortcuts import Symmetry
from solvesteps.trace.beam.statics import Resultant
from solvesteps.trace.findings import BeamFinding, Outcome
from solvesteps.trace.names import ConstantName
from solvesteps.trace.problem_symbols import textbook_form_for
from solvesteps.trace.steps import Line, Piece


def reaction_force(support: Support) -> ReactionName:
    """Name the force that a support exerts on the real beam."""
    return ReactionName(support.name, is_couple=False, unit=FORCE)


def reaction_couple(support: Support) -> ReactionName:
    """Name the couple that a support exerts on the real beam."""
    return ReactionName(support.name, is_couple=True, unit=MOMENT)


@dataclass(frozen=True)
class Action:
    """A concentrated force (up) or couple (counter-clockwise): `size`, or else ±1 times an `unknown`."""

    at: Scalar
    size: Scalar
    is_couple: bool
    unknown: ReactionName | None = None
    side: int = 0  # of the hinge that a couple acts beside

    @property
    def term(self) -> Term:
        """Its term in the load function, which is positive up."""
        if self.is_couple:
            return Term(-self.size, power=-2, start=self.at, bracket=True, unknown=self.unknown)
        return Term(self.size, power=-1, start=self.at, bracket=True, unknown=self.unknown)

    def written(self, sign: int = 1) -> Expr:
        """Write its name, or else its size, with a sign."""
        if self.unknown:
            return tree.signed(sign if self.size == 1 else -sign, self.unknown)
        return Num(self.size * sign)


class DisplacementFinder(Protocol):
    """What a sheet and the answers ask of a method that finds one displacement at a time."""

    @property
    def is_exact(self) -> bool:
        """Whether its answers are exact."""

    def value(self, sheet: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose) -> Scalar:
        """Work out a slope or a deflection, and give it in the notation's sign, with any values put in."""

    def curves(self, sheet: BeamWorksheet) -> None:
        """Work out the slope and the deflection as functions of x, and put them in the sheet's `pieces`."""

    @property
    def tests_end_slopes(self) -> bool:
        """Whether it shows which segment has a point of zero slope, by the slopes at its ends."""

    @property
    def finds_level_points(self) -> bool:
        """Whether it finds a greatest deflection from the points of zero slope, without the whole curve."""

    def lower_limit_of_x(self, sheet: BeamWorksheet, segment: Coordinate) -> Scalar:
        """Work out whatever a general x on a segment rests on, and give the place beyond which x is taken to lie."""

    def slope_on(self, sheet: BeamWorksheet, segment: Coordinate) -> Piece:
        """Work out EI times the slope as a function of x, on one segment alone."""

    def scaled_value(
        self, sheet: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose
    ) -> Displacement:
        """Work out EI times a slope or a deflection, unless the page has it already."""

    def over_rigidity(self, sheet: BeamWorksheet, step: Displacement) -> Line:
        """Divide a displacement by EI, in the notation's sign and with any values put in."""

    def maximum(self, sheet: BeamWorksheet, request: BeamRequest) -> Outcome:
        """Find a maximum. Only an inexact method is asked: the others' curves are searched like any."""


# A load's resultants stay on the page from one method to the next.
RESULTANTS = Citations[LineLoad, list[Resultant]]()


def _over(expr: Expr, divisor: tree.Group) -> Expr:
    """Divide an expression, under the fraction line that it has if it has one."""
    match expr:
        case tree.Neg():
            return tree.Neg(_over(expr.body, divisor))
        case tree.Quotient():
            return tree.Quotient(expr.above, tree.times(expr.below, divisor))
        case _:
            return tree.Quotient(expr, divisor.body)


class BeamWorksheet(Worksheet[BeamProblem]):
    """One beam on a page: the problem's own, or a released, virtual or varied one that `another_beam` makes.

    Its `stations` are the places where the loading or the beam changes, from left to right, and `index` gives each
    one's place in that order. The segments between them are its `segments`. `pieces` has the functions found so far.
    """

    def __init__(
        self,
        problem: BeamProblem,
        page: PageRecord | None = None,
        main: BeamWorksheet | None = None,
        role: BeamRole = "real",
    ) -> None:
        super().__init__(problem, page or PageRecord())
        self._main = main
        self.may_subtract = not problem.is_for_checking
        if main is None:
            self.page.named[EI] = problem.rigidity.EI
        self.role = role
        self.system = 0 if role == "real" else self.page.count("system")
        self.findings: list[BeamFinding] = []
        self.pieces: dict[Quantity, tuple[Piece, ...]] = {}
        self.internal_needs: set[Quantity] = set()  # those of shear and moment that the requests need as functions
        self.method: DisplacementFinder | None = None  # only a method that finds one displacement at a time sets it
        if main is not None:
            self.method = main.method
        self.numbers_first = False  # a search is not even tried in symbols
        self.symmetry: Symmetry | None = None
        self.hides_reactions = False  # they are known, but no answer uses them, so the page does not find them
        self.from_free_end = 0  # if every free body must keep the free end, the direction from it to the cut

        self.whole = Coordinate(ZERO, problem.length)
        self.supports = {support.at: support for support in problem.supports}
        self.loads = basic_loads(problem.loads)
        self.distributed_loads = [load for load in self.loads if isinstance(load, LineLoad)]
        self.stations = self._stations()
        self.index = {station: index for index, station in enumerate(self.stations)}
        self.segments = list(pairwise(self.stations))
        self.distributed_loads.sort(key=lambda load: self.index[load.start])

    def _stations(self) -> list[Scalar]:
        problem = self.problem
        places = [ZERO, problem.length, *problem.hinges, *(action.at for action in self.actions())]
        ranges: list[LineLoad | Segment | Coordinate] = [
            *self.distributed_loads,
            *problem.segments,
            *problem.coordinates,
        ]
        for covered in ranges:
            places += [covered.start, covered.end]
        stations = self.assumptions.sorted(places)
        assert (stations[0], stations[-1]) == (ZERO, problem.length), "the reader let something lie off the beam"
        return stations

    @cached_property
    def textbook_form(self) -> TextbookForm:
        if self._main:
            return self._main.textbook_form
        return textbook_form_for(self.problem, self.stations)

    @property
    def reach(self) -> Scalar:
        """How far from the left end functions are found: all the way, unless the beam is symmetric."""
        return self.symmetry.reach if self.symmetry else self.problem.length

    @property
    def worked_segments(self) -> list[tuple[Scalar, Scalar]]:
        """The segments within the reach."""
        return self.segments[: self.index[self.reach]]

    def is_within_reach(self, station: Scalar) -> bool:
        """Tell whether some of the worked part of the beam lies to the right of a station."""
        return self.index[station] < self.index[self.reach]

    @property
    def resultants(self) -> dict[LineLoad, list[Resultant]]:
        """The resultants that the page has worked out so far."""
        return self.page.cited(RESULTANTS)

    @cached_property
    def reactions(self) -> list[Action]:
        """The unknown reactions, from left to right."""
        reactions = []
        for support in self.problem.supports:
            if support.resists_force:
                reactions.append(self._unknown_reaction(support, reaction_force(support)))
            if support.resists_moment:
                reactions.append(self._unknown_reaction(support, reaction_couple(support)))
        return reactions

    @property
    def reaction_names(self) -> list[ReactionName]:
        """The names of the reactions, from left to right."""
        return [reaction.unknown for reaction in self.reactions if reaction.unknown]

    def _unknown_reaction(self, support: Support, name: ReactionName) -> Action:
        # A unit load is a pure number, and a variable load brings its own unit.
        unit = None if self.role in ("virtual", "varied", "share") else name.unit
        return Action(support.at, ONE, name.is_couple, replace(name, beam=self.role, system=self.system, unit=unit))

    @property
    def degree(self) -> int:
        """The degree of static indeterminacy: the reactions, less two equations of equilibrium and one a hinge."""
        return len(self.reactions) - 2 - len(self.problem.hinges)

    def actions(self) -> list[Action]:
        """List the reactions, as values once they are known, and then the concentrated loads."""
        actions = []
        for reaction in self.reactions:
            if reaction.unknown in self.known:
                actions.append(Action(reaction.at, self.known[reaction.unknown], reaction.is_couple))
            else:
                actions.append(reaction)
        for load in self.loads:
            match load:
                case PointLoad():
                    actions.append(Action(load.at, load.force, is_couple=False))
                case Couple():
                    actions.append(Action(load.at, load.moment, is_couple=True, side=load.side))
                case LinearLoad() | CurvedLoad():
                    pass  # these are the distributed loads
                case _:
                    assert_never(load)
        return actions

    def save(self) -> Undo:
        """Return a function that takes this beam and its page back to their present state, after a trial."""
        undo_page = self.page.save()
        known = dict(self.known)
        pieces = dict(self.pieces)
        assumptions = self.assumptions
        numbers_first = self.numbers_first

        def undo() -> None:
            undo_page()
            self.known = known
            self.pieces = pieces
            self.assumptions = assumptions
            self.numbers_first = numbers_first

        return undo

    def filled(self, value: Scalar, *, is_rounded: bool = False) -> Expr:
        """Put in the values, and EI as one number if the page has worked it out."""
        rigidity = self.page.cited(WITH_VALUES).get(EI)
        given = self.problem.rigidity.EI
        if rigidity is None or symbols_in(given).isdisjoint(symbols_in(value)):
            return super().filled(value, is_rounded=is_rounded)
        if not symbols_in(given).isdisjoint(symbols_in(value * given)):
            return super().filled(value, is_rounded=is_rounded)
        return _over(super().filled(value * given, is_rounded=is_rounded), tree.Group(Num(rigidity, decimal=True)))

    def constant(self, unit: Powers) -> ConstantName:
        """Name the next constant of integration."""
        return ConstantName(self.page.count("constant"), unit=unit)

    def another_beam(self, problem: BeamProblem, role: BeamRole = "real") -> BeamWorksheet:
        """Start another beam on the same page. One whose `role` is not real has reactions of its own."""
        return BeamWorksheet(replace(problem, assumptions=self.assumptions), self.page, self, role)

    def label(self, position: Scalar) -> str | None:
        """Give the name of the support or the point at a position, if it has one."""
        if position in self.supports:
            return self.supports[position].name
        for name, at in self.problem.points.items():
            if at == position:
                return name
        return None

    def stations_inside(self, start: Scalar, end: Scalar, candidates: Iterable[Scalar]) -> list[Scalar]:
        """Keep those of some stations, such as the hinges, that lie strictly between two others."""
        return [station for station in candidates if self.index[start] < self.index[station] < self.index[end]]

    def add_piece(self, quantity: Quantity, piece: Piece) -> None:
        """Add one more segment's piece to a function."""
        self.pieces[quantity] = (*self.pieces.get(quantity, ()), piece)

    def final(self, quantity: Quantity) -> tuple[Piece, ...]:
        """Give the pieces of a function with no unknowns left in them. Putting those in is a step, taken once."""
        if quantity not in self.pieces and self.method:
            self.method.curves(self)
        self.pieces[quantity] = tuple(self._with_unknowns_put_in(piece) for piece in self.pieces[quantity])
        return self.pieces[quantity]

    def tidied(self, series: Series) -> Series:
        """Give a function its final form. A constant that was found as −77.625 is not known again as −621/8."""
        values = [self.assumptions.put_in(value) for value in self.known.values()]
        is_in_numbers = not any(symbols_in(term.size, term.start) for term in series.terms) and not series.has_waves
        are_whole = not any(isinstance(value, Fraction) and value.denominator > 1 for value in values)
        if is_in_numbers and not are_whole and not suit_fractions(values):
            return replace(series.collected().without_divisors(), decimal=True)
        return series.collected().divided()

    def _with_unknowns_put_in(self, piece: Piece) -> Piece:
        if not any(term.unknown for term in piece.series.terms):
            return piece
        series = self.tidied(piece.series.with_known(self.known))
        solved = replace(piece, series=series, number=self.number())
        self.record(Curve(solved, cites=piece.number, numbers=False))
        return solved
