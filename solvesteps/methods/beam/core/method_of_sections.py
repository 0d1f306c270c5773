"""The method of sections: shear and moment from the equilibrium of the piece behind a cut."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.load_function import beginning_at, rate_line
from solvesteps.methods.beam.core.resultants import rate_of, resultants_of
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import CurvedLoad, LinearLoad
from solvesteps.model.dimensions import DIMENSIONS, Quantity
from solvesteps.trace.beam.names import Nameless, ValueName
from solvesteps.trace.beam.statics import Cut, Resultant, SectionCut
from solvesteps.trace.names import FunctionName
from solvesteps.trace.steps import Line, Piece, Work

DUMMY = Var("@s")


@dataclass
class _FreeBody:
    """What acts behind a cut: upward forces, and moments in the sense of the cut's own M, as written and as terms.

    `reach` writes the distance to the cut from a point of the coordinate.
    """

    work: BeamWorksheet
    coordinate: Coordinate
    variable: Var
    reach: Callable[[Scalar], Expr]
    cut: Expr
    forces: list[Expr] = field(default_factory=list)
    moments: list[Expr] = field(default_factory=list)
    force_terms: list[Term] = field(default_factory=list)
    moment_terms: list[Term] = field(default_factory=list)
    rates: list[Line] = field(default_factory=list)
    resultants: list[Resultant] = field(default_factory=list)
    curved: bool = False

    def gather(self, position: Scalar, side: int) -> None:
        """Take in all that lies behind a cut just to one side of a position, in order from the beam's end."""
        work, direction = self.work, self.coordinate.direction

        def is_behind(at: Scalar) -> bool:
            return (work.assumptions.compare(position, at) or side) * direction > 0

        items: list[tuple[Scalar, Action | LinearLoad | CurvedLoad]] = [(a.at, a) for a in work.actions()]
        items += [(load.start if direction > 0 else load.end, load) for load in work.spreads]
        for near, item in sorted(items, key=lambda pair: work.index[pair[0]] * direction):
            if not is_behind(near):
                break
            if isinstance(item, Action):
                self._concentrated(item)
            elif is_behind(item.end if direction > 0 else item.start):
                for resultant in resultants_of(work, item):
                    self._concentrated(resultant)
                self.resultants += work.resultants[item]
            elif self.reach(self.coordinate.local(near)) == tree.NOTHING:
                continue  # it only begins at the cut
            elif isinstance(item, LinearLoad):
                self._linear(item, self.coordinate.local(near))
            else:
                self._curved(item, self.coordinate.local(near))

    def _concentrated(self, action: Action) -> None:
        direction, at = self.coordinate.direction, self.coordinate.local(action.at)
        if action.is_couple:
            self.moments.append(action.written(direction))
            self.moment_terms.append(Term(action.size * -direction, unknown=action.unknown))
        else:
            self.forces.append(action.written())
            self.moments.append(tree.times(action.written(-1), self.reach(at)))
            self.force_terms.append(Term(action.size, unknown=action.unknown))
            self.moment_terms.append(Term(action.size, 1, at, unknown=action.unknown))

    def _linear(self, load: LinearLoad, near: Scalar) -> None:
        """A rectangle of the intensity at the near end, and a triangle of what the load has gained since."""
        direction, length = self.coordinate.direction, self.reach(near)
        height, rate = load.at_start if direction > 0 else load.at_end, rate_of(load) * direction
        bare = length.body if isinstance(length, tree.Group) else length
        self.forces.append(tree.times(Num(height), length))
        self.moments.append(tree.times(Num(-height), length, tree.Group(tree.over(bare, tree.whole(2)))))
        if rate:
            self.rates.append(rate_line(self.work, load))
            sign = self.work.assumptions.apparent_sign(rate)
            triangle = tree.times(tree.part(1, 2), tree.put(rate * sign), tree.Power(length, 2))
            self.forces.append(tree.signed(sign, triangle))
            self.moments.append(tree.signed(-sign, tree.times(triangle, tree.Group(tree.over(bare, tree.whole(3))))))
        self.force_terms += [Term(height, 1, near), Term(rate, 2, near, divisor=2)]
        self.moment_terms += [Term(height, 2, near, divisor=2), Term(rate, 3, near, divisor=6)]

    def _curved(self, load: CurvedLoad, near: Scalar) -> None:
        self.curved = True
        series = series_of(load.intensity).moved(self.coordinate.origin, self.coordinate.direction, DUMMY)
        downward = series.scaled(-1).expanded()
        arm = tree.Sum((self.cut, tree.Neg(DUMMY)))
        self.forces.append(tree.Neg(tree.Integral(downward, DUMMY, Num(near), self.cut)))
        self.moments.append(tree.Integral(tree.times(downward, arm), DUMMY, Num(near), self.cut))
        force = Series(tuple(beginning_at(series, near))).integral()
        self.force_terms += [replace(term, bracket=False) for term in force.terms]
        self.moment_terms += [replace(term, bracket=False) for term in force.integral().terms]

    def series(self, quantity: Quantity) -> Series:
        sign = self.coordinate.direction * self.work.notation.sign("shear") if quantity == "shear" else 1
        terms = self.force_terms if quantity == "shear" else self.moment_terms
        level = (term if term.power else replace(term, start=ZERO) for term in terms)
        return Series((), self.variable).of(level).scaled(sign)

    def equilibrium(self, quantity: Quantity, unknown: Expr) -> Line:
        if quantity == "moment":
            return Line((tree.add([unknown, *self.moments]), tree.NOTHING))
        sense = -self.coordinate.direction * self.work.notation.sign("shear")
        return Line((tree.add([*self.forces, tree.signed(sense, unknown)]), tree.NOTHING))


def _tidied(series: Series) -> Series:
    """Multiplied out if that makes it no longer. A term with an unknown keeps its lever arm."""
    known = series.of(term for term in series.terms if term.unknown is None)
    expanded = known.expanded()
    if len(expanded.terms) > len(known.terms) or all(not term.start for term in known.collected().terms):
        return series.collected()
    return series.of([*(term for term in series.terms if term.unknown), *expanded.terms])


def cut_stretch(work: BeamWorksheet, coordinate: Coordinate, label: str, variable: Var, wanted: set[Quantity]) -> None:
    """Record the cut, and add its pieces to the `wanted` functions."""
    body = _FreeBody(work, coordinate, variable, lambda at: tree.minus(variable, at), variable)
    body.gather(coordinate.start, 1)
    lines: dict[Quantity, Work] = {"shear": (), "moment": ()}
    pieces = []
    for quantity in sorted(wanted, reverse=True):
        series = body.series(quantity)
        pieces.append(
            piece := work.define(Piece(FunctionName(quantity, label), coordinate, _tidied(series), work.number()))
        )
        forms = dict.fromkeys([series, piece.series])
        lines[quantity] = body.equilibrium(quantity, piece.call()), Line((piece.call(), *forms), piece.number)
        work.pieces[quantity] = (*work.pieces.get(quantity, ()), piece)
    work.record(
        Cut(
            label,
            coordinate,
            tuple(body.rates),
            lines["shear"],
            lines["moment"],
            tuple(pieces),
            tuple(body.resultants),
            body.curved,
        )
    )


def moment_on(work: BeamWorksheet, coordinate: Coordinate, variable: Var) -> Series:
    """The bending moment on a stretch, term by term, with no step recorded."""
    body = _FreeBody(work, coordinate, variable, lambda at: tree.minus(variable, at), variable)
    body.gather(coordinate.start, 1)
    return body.series("moment")


def burden(work: BeamWorksheet, position: Scalar, side: int, direction: int) -> int:
    """How much there is to write for the piece behind a cut. An unknown reaction counts double."""
    places = [each.at for each in work.actions() for _ in range(2 if each.unknown else 1) if each.size]
    for load in work.spreads:
        near, sloping = load.start if direction > 0 else load.end, not isinstance(load, LinearLoad)
        if isinstance(load, LinearLoad):
            sloping = bool(rate_of(load)) and bool(load.at_start if direction > 0 else load.at_end)
        places += [near] * (2 if sloping else 1)
    return sum((work.assumptions.compare(position, at) or side) * direction > 0 for at in places)


def cut_at(work: BeamWorksheet, position: Scalar, side: int, quantity: Quantity, jumps: bool) -> Scalar:
    """The shear or the moment just to one side of a place, in the notation's sign, from the simpler piece."""
    direction = min((1, -1), key=lambda each: burden(work, position, side, each))
    if position in (ZERO, work.problem.length):
        direction = side
    coordinate = Coordinate(position, position, ZERO if direction > 0 else work.problem.length, direction)
    cut = coordinate.local(position)
    body = _FreeBody(work, coordinate, tree.X, lambda at: tree.put(cut - at) if at != cut else tree.NOTHING, Num(cut))
    body.gather(position, side)
    value = exact(body.series(quantity).at(cut))

    support = work.supports.get(position)
    taken = quantity == "moment" and support and support.resists_moment  # M_A is its reaction
    label = None if taken else work.label(position)
    name = ValueName(
        quantity,
        label or Nameless.PARTICULAR,
        side if jumps else 0,
        unit=DIMENSIONS[quantity],
        system=work.page.count("section"),
    )
    work.page.named[name] = value
    assert name.unit is not None
    lines: Work = (body.equilibrium(quantity, name), Line((name, *work.concluded(value, name.unit))))
    forces, moments = (lines, ()) if quantity == "shear" else ((), lines)
    work.record(
        SectionCut(
            position, side if jumps else 0, coordinate, tuple(body.rates), forces, moments, tuple(body.resultants)
        )
    )
    return value
