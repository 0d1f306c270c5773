"""The sheet for a beam, with its stations, reactions and functions."""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Term
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Powers
from solvesteps.methods.common.worksheet import Worksheet
from solvesteps.model.beam import BeamProblem, Coordinate, Segment, Support
from solvesteps.model.beam_loads import Couple, CurvedLoad, LinearLoad, LineLoad, PointLoad
from solvesteps.model.dimensions import FORCE, MOMENT, Quantity
from solvesteps.trace.beam_steps import EI, Curve, Piece, Resultant
from solvesteps.trace.problem_symbols import textbook_form_for

if TYPE_CHECKING:
    from solvesteps.methods.beam.displacement.base import DisplacementMethod


def reaction_force(support: Support) -> Name:
    return Name("force", support.name, FORCE)


def reaction_couple(support: Support) -> Name:
    return Name("couple", support.name, MOMENT)


@dataclass(frozen=True)
class Action:
    """A concentrated force (up) or couple (counter-clockwise): `size`, times `unknown` if it has one."""

    at: Scalar
    size: Scalar
    is_couple: bool
    unknown: Name | None = None
    side: int = 0

    @property
    def term(self) -> Term:
        """In the load function, which is positive up."""
        size, power = (-self.size, -2) if self.is_couple else (self.size, -1)
        return Term(size, power, self.at, True, unknown=self.unknown)

    def written(self, sign: int = 1) -> Expr:
        return tree.signed(sign, self.unknown) if self.unknown else Num(self.size * sign)


class BeamWorksheet(Worksheet[BeamProblem]):
    def __init__(self, problem: BeamProblem) -> None:
        super().__init__(problem)
        self.named[EI] = problem.rigidity.EI
        self.pieces: dict[Quantity, tuple[Piece, ...]] = {}
        self.resultants: dict[LineLoad, list[Resultant]] = {}
        self.whole = Coordinate(ZERO, problem.length)
        self.spreads = [load for load in problem.loads if isinstance(load, LinearLoad | CurvedLoad)]
        self.memo: dict[object, Any] = {}  # what a method has already put on the page, and may cite
        self.method: DisplacementMethod | None = None  # one that works point by point
        self.system, self.kind = 0, ""  # of a virtual or other system's reactions
        self.by_parts: dict[tuple[Scalar, Scalar], bool] = {}  # ranges of the diagram that must be cut one way
        self.numbers_first = False  # a search is not even tried in symbols

        places = [ZERO, problem.length, *problem.hinges, *(action.at for action in self.actions())]
        stretches: list[LineLoad | Segment | Coordinate] = [*self.spreads, *problem.segments, *problem.coordinates]
        places += [end for each in stretches for end in (each.start, each.end)]
        self.stations = self.assumptions.sorted(places)
        self.index = {station: i for i, station in enumerate(self.stations)}
        self.stretches = list(pairwise(self.stations))
        self.spreads.sort(key=lambda load: self.index[load.start])
        self.supports = {support.at: support for support in problem.supports}

    @cached_property
    def textbook_form(self) -> TextbookForm:
        return textbook_form_for(self.problem, self.stations)

    @cached_property
    def reactions(self) -> list[Action]:
        return [
            Action(
                support.at,
                ONE,
                is_couple,
                replace(name(support), role=self.kind + name(support).role, system=self.system),
            )
            for support in self.problem.supports
            for is_couple, name in ((False, reaction_force), (True, reaction_couple))
            if (support.resists_moment if is_couple else support.resists_force)
        ]

    @property
    def degree(self) -> int:
        return len(self.reactions) - 2 - len(self.problem.hinges)

    def actions(self) -> list[Action]:
        """The reactions, as values once they are known, and then the concentrated loads."""
        actions = [
            replace(each, size=self.known[each.unknown], unknown=None) if each.unknown in self.known else each
            for each in self.reactions
            if each.unknown
        ]
        for load in self.problem.loads:
            if isinstance(load, PointLoad):
                actions.append(Action(load.at, load.force, False))
            elif isinstance(load, Couple):
                actions.append(Action(load.at, load.moment, True, side=load.side))
        return actions

    def scratch(self) -> BeamWorksheet:
        """A copy to try something on."""
        other = copy(self)
        vars(other).update({key: copy(part) for key, part in vars(self).items() if isinstance(part, list | dict)})
        return other

    def adopt(self, scratch: BeamWorksheet) -> None:
        vars(self).update(vars(scratch))

    def constant(self, unit: Powers) -> Name:
        return Name("constant", str(self.count("constant")), unit)

    def on(self, problem: BeamProblem, kind: str = "") -> BeamWorksheet:
        """Another beam, worked on the same page. Of a `kind`, it is another system, with reactions of its own."""
        other = BeamWorksheet(replace(problem, assumptions=self.assumptions))
        shared = ("steps", "named", "resultants", "counts", "memo", "method", "textbook_form", "settle", "define")
        other.by_parts = self.by_parts
        vars(other).update({key: getattr(self, key) for key in shared})
        if kind:
            other.system, other.kind = self.count("system"), f"{kind} "
            del other.reactions
        return other

    def label(self, position: Scalar) -> str | None:
        if position in self.supports:
            return self.supports[position].name
        return next((name for name, at in self.problem.points.items() if at == position), None)

    def final(self, quantity: Quantity) -> tuple[Piece, ...]:
        """The pieces of a function with no unknowns left in them. Putting those in is a step, taken once."""
        if quantity not in self.pieces and self.method:
            self.method.curves(self)
        pieces = []
        for piece in self.pieces[quantity]:
            if any(term.unknown for term in piece.series.terms):
                solved = replace(
                    piece, series=piece.series.with_known(self.known).collected().divided(), number=self.number()
                )
                piece = self.record(Curve(solved, piece.number, False)).piece
            pieces.append(piece)
        self.pieces[quantity] = tuple(pieces)
        return self.pieces[quantity]
