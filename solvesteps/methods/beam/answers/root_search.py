"""Where a function is zero on one stretch: every root, with its fate."""

from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.algebra.roots.closed_form import Complex, NoClosedFormError, factors_of, keeps_sign, solve_factor
from solvesteps.algebra.roots.trig_exp_roots import wave_roots
from solvesteps.algebra.signs.assumptions import Assumptions, UndecidedError
from solvesteps.model.beam import Coordinate
from solvesteps.trace.beam.answers import Root, Search, Solving
from solvesteps.trace.steps import Line, Piece, Step


def factored(constant: Scalar, factors: list[tuple[Series, int]]) -> Expr | None:
    if [(factor.terms[0].power, power) for factor, power in factors] == [(1, 1)]:
        return None
    if len(factors) == 1 and ((factors[0][1] == 1 and constant == 1) or len(factors[0][0].terms) == 1):
        return None
    return tree.times(Num(constant), *(tree.power(factor.written, power) for factor, power in factors))


class SearchedSegment:
    """Part of a piece's range, over which it is one smooth expression. Its limits are in the piece's coordinate."""

    def __init__(self, piece: Piece, start: Scalar, end: Scalar, length: Scalar, assumptions: Assumptions) -> None:
        self.piece, self.length, self.assumptions = piece, length, assumptions
        self.coordinate: Coordinate = replace(piece.coordinate, start=start, end=end)
        self.low, self.high = [self.coordinate.local(at) for at in (start, end)][:: self.coordinate.direction]
        self.short = piece.series.after(assumptions, self.low)

    def search(self, derivative: bool = False, *, brief: bool = False) -> list[Step]:
        """The steps that solve piece = 0, or with `derivative`, piece′ = 0. A `brief` one does not open a long sum."""
        opened = self.short if brief else self.piece.series.opened(self.assumptions, self.low)
        opened = opened.derivative() if derivative else opened
        equation = opened.expanded()
        head = replace(self.piece.call(), derivative=1) if derivative else self.piece.head()
        line = Line((head, *dict.fromkeys([opened, equation])))
        search = Search(self.coordinate, self.piece.number, line, equation, None, "roots")
        if equation.has_waves:
            roots = wave_roots(equation, self.low, self.high, self.length if symbols_in(self.low, self.high) else ONE)
            return [replace(search, outcome="numerical"), *(self._judged((root, ZERO)) for root in roots)]
        if not equation.terms or not equation.terms[0].power:
            return [replace(search, outcome="constant" if equation.terms else "flat")]
        constant, factors = factors_of(equation, monic=not symbols_in(*(t.size for t in equation.terms[1:]), self.high))
        solved = [self._solve(factor) for factor, _ in factors]
        search = replace(search, factored=factored(constant, factors), outcome="roots" if all(solved) else "steady")
        return [search, *(step for steps in solved for step in steps)]

    def _solve(self, factor: Series) -> list[Step]:
        """No steps, if all that can be said is that the factor has no zero here."""
        try:
            solved = solve_factor(factor, self.assumptions)
        except (UndecidedError, NoClosedFormError):
            if keeps_sign(factor, self.low, self.high, self.assumptions):
                return []
            raise
        try:
            roots = [self._judged(root) for root in solved.roots]
        except UndecidedError:
            if not keeps_sign(factor, self.low, self.high, self.assumptions):
                raise
            roots = [self._rejected(root) for root in solved.roots]
        return [Solving(solved, any(root.accepted for root in roots)), *roots]

    def _judged(self, root: Complex) -> Root:
        real, imaginary = root
        if imaginary:
            return self._rejected(root)
        for limit, side in ((self.low, -1), (self.high, 1)):
            if self.assumptions.known_sign((real - limit) * side) == 1:
                return self._rejected(root)
        if self.assumptions.compare(real, self.low) < 0 or self.assumptions.compare(real, self.high) > 0:
            return self._rejected(root)
        real = next((limit for limit in (self.low, self.high) if not self.assumptions.compare(real, limit)), real)
        return Root(real, ZERO, self.coordinate.position(real), "in its stretch")

    def _rejected(self, root: Complex) -> Root:
        position = self.coordinate.position(root[0])
        if root[1]:
            return Root(*root, position, "not real")
        off = -1 in (self.assumptions.known_sign(position), self.assumptions.known_sign(self.length - position))
        return Root(*root, position, "off the beam" if off else "outside its stretch")
