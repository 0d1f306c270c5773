"""Where a function is zero on one segment: every root, with the reason that it is accepted or rejected."""

from collections.abc import Iterable
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.algebra.roots.closed_form import ComplexRoot, NoClosedFormError, factors_of, solve_factor
from solvesteps.algebra.roots.sign_pattern import keeps_sign
from solvesteps.algebra.roots.trig_exp_roots import wave_roots
from solvesteps.algebra.signs.assumptions import Assumptions, UndecidedError
from solvesteps.model.beam import Coordinate
from solvesteps.trace.beam.answers import Root, Search, Solving
from solvesteps.trace.steps import Line, Piece, Step


def factored(constant: Scalar, factors: list[tuple[Series, int]]) -> Expr | None:
    """Write a polynomial as the product of its factors, each to its power. None if that would show nothing new."""
    if len(factors) == 1:
        factor, power = factors[0]
        is_linear = factor.terms[0].power == 1 and power == 1
        is_unchanged = power == 1 and constant == 1
        is_one_term = len(factor.terms) == 1
        if is_linear or is_unchanged or is_one_term:
            return None
    return tree.times(Num(constant), *(tree.power(factor.written, power) for factor, power in factors))


def accepted_positions(steps: Iterable[Step]) -> list[Scalar]:
    """List the roots that a search accepted, as distances from the left end."""
    return [step.position for step in steps if isinstance(step, Root) and step.accepted]


class SearchedSegment:
    """Part of a piece's range, over which it is one smooth expression.

    `low` and `high` are its limits in the piece's coordinate, and `short` is that expression with no brackets.
    """

    def __init__(self, piece: Piece, start: Scalar, end: Scalar, length: Scalar, assumptions: Assumptions) -> None:
        self.piece = piece
        self.beam_length = length
        self.assumptions = assumptions
        self.coordinate: Coordinate = replace(piece.coordinate, start=start, end=end)
        if self.coordinate.direction > 0:
            near_end, far_end = start, end
        else:
            near_end, far_end = end, start
        self.low = self.coordinate.local(near_end)
        self.high = self.coordinate.local(far_end)
        self.short = piece.series.after(assumptions, self.low)

    def search(self, *, derivative: bool = False, brief: bool = False) -> list[Step]:
        """Give the steps that solve piece = 0, or with `derivative` piece′ = 0. A `brief` search opens no long sum."""
        search = self._equation(derivative=derivative, brief=brief)
        equation = search.equation
        if equation.has_waves:
            return self._solve_numerically(search)
        if not equation.terms:
            return [replace(search, outcome="flat")]
        if equation.terms[0].power == 0:
            return [replace(search, outcome="constant")]
        return self._solve_by_factors(search)

    def _equation(self, *, derivative: bool, brief: bool) -> Search:
        """Write the equation with its brackets opened, and then multiplied out."""
        opened = self.short if brief else self.piece.series.opened(self.assumptions, self.low)
        head = self.piece.head()
        if derivative:
            opened = opened.derivative()
            head = replace(self.piece.call(), derivative=1)
        equation = opened.expanded()
        if equation == opened:
            line = Line((head, opened))
        else:
            line = Line((head, opened, equation))
        return Search(self.coordinate, self.piece.number, line, equation, factored=None, outcome="roots")

    def _solve_numerically(self, search: Search) -> list[Step]:
        scale = self.beam_length if symbols_in(self.low, self.high) else ONE
        zeros = wave_roots(search.equation, self.low, self.high, scale)
        roots = [self._judge((zero, ZERO)) for zero in zeros]
        return [replace(search, outcome="numerical"), *roots]

    def _solve_by_factors(self, search: Search) -> list[Step]:
        lower_coefficients = [term.size for term in search.equation.terms[1:]]
        is_in_numbers = not symbols_in(*lower_coefficients, self.high)
        constant, factors = factors_of(search.equation, monic=is_in_numbers)
        steps: list[Step] = []
        for factor, _ in factors:
            factor_steps = self._solve_factor(factor)
            if not factor_steps:
                search = replace(search, outcome="steady")
            steps += factor_steps
        return [replace(search, factored=factored(constant, factors)), *steps]

    def _solve_factor(self, factor: Series) -> list[Step]:
        """Solve one factor. There are no steps if all that can be said is that it has no zero here."""
        try:
            solved = solve_factor(factor, self.assumptions)
        except (UndecidedError, NoClosedFormError):
            if keeps_sign(factor, self.low, self.high, self.assumptions):
                return []
            raise
        try:
            roots = [self._judge(root) for root in solved.roots]
        except UndecidedError:
            if not keeps_sign(factor, self.low, self.high, self.assumptions):
                raise
            roots = [self._reject(root) for root in solved.roots]
        return [Solving(solved, used=any(root.accepted for root in roots)), *roots]

    def _judge(self, root: ComplexRoot) -> Root:
        """Accept a root that is real and lies on the segment, and reject any other."""
        real, imaginary = root
        if imaginary or self._is_outside(real):
            return self._reject(root)
        for limit in (self.low, self.high):
            if self.assumptions.compare(real, limit) == 0:
                real = limit  # the same place, as the rest of the page writes it
                break
        return Root(real, ZERO, self.coordinate.position(real), "in its stretch")

    def _is_outside(self, value: Scalar) -> bool:
        assumptions = self.assumptions
        # A proof that it lies beyond one limit is enough, even where its side of the other is undecided.
        if assumptions.known_sign(self.low - value) == 1 or assumptions.known_sign(value - self.high) == 1:
            return True
        return assumptions.compare(value, self.low) < 0 or assumptions.compare(value, self.high) > 0

    def _reject(self, root: ComplexRoot) -> Root:
        real, imaginary = root
        position = self.coordinate.position(real)
        if imaginary:
            return Root(real, imaginary, position, "not real")
        from_left_end = self.assumptions.known_sign(position)
        from_right_end = self.assumptions.known_sign(self.beam_length - position)
        if from_left_end == -1 or from_right_end == -1:
            return Root(real, imaginary, position, "off the beam")
        return Root(real, imaginary, position, "outside its stretch")
