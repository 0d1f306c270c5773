"""The free body behind a cut: what acts on it, and its two equations of equilibrium."""

from dataclasses import replace
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.load_function import beginning_at, rate_line
from solvesteps.methods.beam.core.resultants import rate_of, resultants_of
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import CurvedLoad, LinearLoad, LineLoad
from solvesteps.model.dimensions import INTENSITY, Quantity
from solvesteps.trace.beam.statics import Resultant
from solvesteps.trace.steps import Line

DUMMY = Var("@s")  # the variable of integration along a curved load


def is_behind_cut(sheet: BeamWorksheet, at: Scalar, position: Scalar, side: int, direction: int) -> bool:
    """Tell whether a point is behind a cut just to one `side` of a `position`, for a coordinate in this `direction`."""
    cut_from_point = sheet.assumptions.compare(position, at) or side
    return cut_from_point * direction > 0


def near_end(load: LineLoad, direction: int) -> Scalar:
    """Give the end of a load that a coordinate in this direction comes to first."""
    return load.start if direction > 0 else load.end


def near_intensity(load: LinearLoad, direction: int) -> Scalar:
    """Give a load's intensity at its `near_end`."""
    return load.at_start if direction > 0 else load.at_end


class BodyBehindCut:
    """The part of a beam behind a cut. The coordinate grows towards the cut, which is at a variable or at a number.

    With `x_from_left`, the coordinate runs from the right end, but the cut is at an x from the left one.
    It keeps the upward forces, and the moments in the sense of the cut's own M, both as written and as terms.
    """

    def __init__(
        self, sheet: BeamWorksheet, coordinate: Coordinate, cut: Var | Num, *, x_from_left: bool = False
    ) -> None:
        self.sheet = sheet
        self.coordinate = coordinate
        self.direction = coordinate.direction
        self.cut = cut
        self.x_from_left = x_from_left
        self.states_heights = False  # otherwise a triangle is written by its rate
        self.rates: list[Line] = []  # how fast each sloping load on the cut grows
        self.heights: list[Line] = []  # of their triangles, at a cut whose place is known
        self.resultants: list[Resultant] = []  # of the loads that lie wholly on the body
        self.has_curved_load = False  # on the cut
        self._forces: list[Expr] = []
        self._moments: list[Expr] = []
        self._force_terms: list[Term] = []
        self._moment_terms: list[Term] = []

    def gather(self, position: Scalar, side: int) -> None:
        """Take in all that lies behind a cut just to one side of a position, in order from the beam's end."""
        sheet = self.sheet
        direction = self.direction
        acting: list[tuple[Scalar, Action | LineLoad]] = [(action.at, action) for action in sheet.actions()]
        acting += [(near_end(load, direction), load) for load in sheet.distributed_loads]
        acting.sort(key=lambda placed: sheet.index[placed[0]] * direction)

        for near, load in acting:
            if not is_behind_cut(sheet, near, position, side, direction):
                break
            if isinstance(load, Action):
                self._add_concentrated(load)
                continue
            far = near_end(load, -direction)
            if is_behind_cut(sheet, far, position, side, direction):
                self._add_whole_load(load)
            else:
                self._add_load_on_the_cut(load, self.coordinate.local(near))

    def series(self, quantity: Quantity) -> Series:
        """Give the shear or the moment at the cut, term by term, in the notation's sign."""
        if quantity == "shear":
            terms = self._force_terms
            sign = self.direction * self.sheet.notation.sign("shear")
        else:
            terms = self._moment_terms
            sign = 1
        variable = self.cut if isinstance(self.cut, Var) else tree.X
        # A constant term loses its starting point, so that like terms can be added.
        plain_terms = (term if term.power else replace(term, start=ZERO) for term in terms)
        return Series((), variable).of(plain_terms).scaled(sign)

    def written(self, quantity: Quantity) -> Expr:
        """Write the terms of `series` in the distances to the cut."""
        terms = self.series(quantity).terms
        return tree.add(
            term.written(tree.power(self._distance_to_cut(term.start), term.power), self.cut) for term in terms
        )

    def sum_at_cut(self, quantity: Quantity) -> Expr:
        """Write the shear or the moment as the sum of the forces, or of their moments, that it balances."""
        if quantity == "moment":
            return tree.add(_negated(moment) for moment in self._moments)
        if self.direction * self.sheet.notation.sign("shear") > 0:
            return tree.add(self._forces)
        return tree.add(_negated(force) for force in self._forces)

    def equilibrium(self, quantity: Quantity, unknown: Expr) -> Line:
        """Write the sum of the forces or of the moments, with `unknown` for the shear or the moment at the cut."""
        if quantity == "moment":
            return Line((tree.add([unknown, *self._moments]), tree.NOTHING))
        sense = -self.direction * self.sheet.notation.sign("shear")
        return Line((tree.add([*self._forces, tree.signed(sense, unknown)]), tree.NOTHING))

    def _distance_to_cut(self, local: Scalar) -> Expr:
        if self.x_from_left:
            return tree.Sum((Num(self.coordinate.position(local)), tree.Neg(self.cut)))
        if isinstance(self.cut, Var):
            return tree.minus(self.cut, local)
        if local == self.cut.exact:
            return tree.NOTHING
        return tree.put(self.cut.exact - local)

    def _add_concentrated(self, action: Action) -> None:
        if action.is_couple:
            self._moments.append(action.written(self.direction))
            self._moment_terms.append(Term(action.size * -self.direction, unknown=action.unknown))
            return
        local = self.coordinate.local(action.at)
        self._forces.append(action.written())
        self._moments.append(tree.times(action.written(-1), self._distance_to_cut(local)))
        self._force_terms.append(Term(action.size, unknown=action.unknown))
        self._moment_terms.append(Term(action.size, power=1, start=local, unknown=action.unknown))

    def _add_whole_load(self, load: LineLoad) -> None:
        for resultant in resultants_of(self.sheet, load):
            self._add_concentrated(resultant)
        self.resultants += self.sheet.resultants[load]

    def _add_load_on_the_cut(self, load: LineLoad, near: Scalar) -> None:
        """Add the part of a load from its `near` end, in the body's coordinate, up to the cut."""
        length = self._distance_to_cut(near)
        if length == tree.NOTHING:
            return  # it only begins at the cut
        match load:
            case LinearLoad():
                # A rectangle of the intensity at the near end, and a triangle of what the load has gained since.
                self._add_rectangle(load, near, length)
                self._add_triangle(load, near, length)
            case CurvedLoad():
                self._add_curved(load, near)
            case _:
                assert_never(load)

    def _add_rectangle(self, load: LinearLoad, near: Scalar, length: Expr) -> None:
        height = near_intensity(load, self.direction)
        self._forces.append(tree.times(Num(height), length))
        self._moments.append(tree.times(Num(-height), length, _lever_arm(length, divisor=2)))
        self._force_terms.append(Term(height, power=1, start=near))
        self._moment_terms.append(Term(height, power=2, start=near, divisor=2))

    def _add_triangle(self, load: LinearLoad, near: Scalar, length: Expr) -> None:
        rate = rate_of(load) * self.direction
        if not rate:
            return
        self.rates.append(rate_line(self.sheet, load))
        sign = self.sheet.assumptions.apparent_sign(rate)
        area = tree.times(tree.part(1, 2), tree.put(rate * sign), tree.Power(length, 2))
        if isinstance(self.cut, Num) and self.states_heights:
            height = tree.times(tree.put(rate * sign), length)
            self.heights.append(Line((height, Num(exact_value(height), INTENSITY))))
            area = tree.times(tree.part(1, 2), tree.put(exact_value(height)), length)
        self._forces.append(tree.signed(sign, area))
        self._moments.append(tree.signed(-sign, tree.times(area, _lever_arm(length, divisor=3))))
        self._force_terms.append(Term(rate, power=2, start=near, divisor=2))
        self._moment_terms.append(Term(rate, power=3, start=near, divisor=6))

    def _add_curved(self, load: CurvedLoad, near: Scalar) -> None:
        self.has_curved_load = True
        intensity = series_of(load.intensity).moved(self.coordinate.origin, self.direction, DUMMY)
        downward = intensity.scaled(-1).expanded()
        arm = tree.Sum((self.cut, tree.Neg(DUMMY)))
        self._forces.append(tree.Neg(tree.Integral(downward, DUMMY, Num(near), self.cut)))
        self._moments.append(tree.Integral(tree.times(downward, arm), DUMMY, Num(near), self.cut))

        force = Series(tuple(beginning_at(intensity, near))).integral()
        self._force_terms += [replace(term, bracket=False) for term in force.terms]
        self._moment_terms += [replace(term, bracket=False) for term in force.integral().terms]


def _lever_arm(length: Expr, *, divisor: int) -> Expr:
    """Write a fraction of a length, in one pair of parentheses."""
    if isinstance(length, tree.Group):
        length = length.body
    return tree.Group(tree.over(length, tree.whole(divisor)))


def _negated(term: Expr) -> Expr:
    """Change the sign of a term, in its leading number if it has one."""
    if isinstance(term, Num):
        return Num(-term.exact)
    if isinstance(term, tree.Product):
        return tree.times(_negated(term.factors[0]), *term.factors[1:])
    return tree.signed(-1, term)
