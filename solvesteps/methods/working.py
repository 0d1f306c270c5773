"""The sheet that a method works on: the steps so far, and what they have established."""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any, TypeVar

from solvesteps.algebra import written as w
from solvesteps.algebra.factored import Arrangement
from solvesteps.algebra.linear import exact
from solvesteps.algebra.scalars import ONE, ZERO, Scalar, symbols_in
from solvesteps.algebra.series import Term
from solvesteps.algebra.written import Expr, Name, Num, Powers
from solvesteps.problem.model import (
    FORCE,
    MOMENT,
    Coordinate,
    Couple,
    CurvedLoad,
    LinearLoad,
    PointLoad,
    Problem,
    Quantity,
    Segment,
    Support,
)
from solvesteps.trace.record import Finding
from solvesteps.trace.steps import EI, Curve, Line, Piece, Resultant, Step
from solvesteps.trace.symbols import arrangement_for

if TYPE_CHECKING:
    from solvesteps.methods.equations import Equation
    from solvesteps.methods.pointwise import PointMethod

S = TypeVar("S", bound=Step)
Spread = LinearLoad | CurvedLoad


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
        return w.signed(sign, self.unknown) if self.unknown else Num(self.size * sign)


class Working:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.notation, self.order = problem, problem.notation, problem.order
        self.steps: list[Step] = []
        self.findings: list[Finding] = []
        self.known: dict[Name, Scalar] = {}  # the unknowns solved so far
        self.named: dict[Name, Scalar] = {EI: problem.rigidity.EI}  # other quantities that the page names
        self.pieces: dict[Quantity, tuple[Piece, ...]] = {}
        self.resultants: dict[Spread, list[Resultant]] = {}
        self.whole = Coordinate(ZERO, problem.length)
        self.spreads = [load for load in problem.loads if isinstance(load, LinearLoad | CurvedLoad)]
        self.counts: dict[str, int] = {}  # of equations, constants and whatever else is numbered
        self.memo: dict[object, Any] = {}  # what a method has already put on the page, and may cite
        self.method: PointMethod | None = None  # one that works point by point
        self.system, self.kind = 0, ""  # of a virtual or other system's reactions
        self.by_parts: dict[tuple[Scalar, Scalar], bool] = {}  # ranges of the diagram that must be cut one way
        self.numbers_first = False  # a search is not even tried in symbols

        places = [ZERO, problem.length, *problem.hinges, *(action.at for action in self.actions())]
        stretches: list[Spread | Segment | Coordinate] = [*self.spreads, *problem.segments, *problem.coordinates]
        places += [end for each in stretches for end in (each.start, each.end)]
        self.stations = self.order.sorted(places)
        self.index = {station: i for i, station in enumerate(self.stations)}
        self.stretches = list(pairwise(self.stations))
        self.spreads.sort(key=lambda load: self.index[load.start])
        self.supports = {support.at: support for support in problem.supports}

    @cached_property
    def arrangement(self) -> Arrangement:
        return arrangement_for(self.problem, self.stations)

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

    def scratch(self) -> Working:
        """A copy to try something on."""
        other = copy(self)
        vars(other).update({key: copy(part) for key, part in vars(self).items() if isinstance(part, list | dict)})
        return other

    def adopt(self, scratch: Working) -> None:
        vars(self).update(vars(scratch))

    def record(self, step: S) -> S:
        self.steps.append(step)
        return step

    def settle(self, name: Name, value: Scalar) -> Scalar:
        """The value that the work goes on with. This and the next two are where `check` puts in a student's own."""
        return value

    def define(self, piece: Piece) -> Piece:
        return piece

    def impose(self, conditions: list[Equation]) -> list[Equation]:
        return conditions

    def count(self, what: str) -> int:
        self.counts[what] = self.counts.get(what, 0) + 1
        return self.counts[what]

    def number(self) -> int:
        return self.count("equation")

    def constant(self, unit: Powers) -> Name:
        return Name("constant", str(self.count("constant")), unit)

    def line(self, role: str, label: str, unit: Powers, *working: Expr) -> Line:
        """Work something out and give it a name of its own."""
        name = Name(role, label, unit, self.count(f"{role} {label}") - 1)
        value = self.named[name] = self.settle(name, exact(working[-1]))
        return Line((name, *(each for each in working if not isinstance(each, Num)), Num(value, unit)))

    def on(self, problem: Problem, kind: str = "") -> Working:
        """Another beam, worked on the same page. Of a `kind`, it is another system, with reactions of its own."""
        other = Working(replace(problem, order=self.order))
        shared = ("steps", "named", "resultants", "counts", "memo", "method", "arrangement", "settle", "define")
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

    def has_values(self, value: Scalar) -> bool:
        return not symbols_in(value).isdisjoint(self.order.values)

    def concluded(self, value: Scalar, unit: Powers) -> tuple[Expr, ...]:
        """A result, and where its symbols have values, the same with those written in, and what that comes to."""
        if not self.has_values(value):
            return (Num(value, unit),)
        final = self.order.put_in(value)
        filled = self.arrangement.filled(value, self.order.values)
        numbers = any(not symbols_in(self.order.values.get(name, value)) for name in symbols_in(value))
        return Num(value), *([] if isinstance(filled, w.Group) else [filled]), Num(final, unit, numbers)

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
