"""The mathematics that a beam's text and figures share: points, values at points, and ranges."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from solvesteps.algebra.exact.evaluation import evaluate, is_long_surd
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.tree import Call, Num, Powers, Var, X
from solvesteps.algebra.roots.case_split import Bound
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import DIMENSIONS, LENGTH, Dimension, Quantity
from solvesteps.render.page.maths_helpers import Maths
from solvesteps.render.page.options import Style
from solvesteps.render.typeset.beam_letters import BeamLetters
from solvesteps.render.typeset.symbol_letters import SIDE_MARKS, point_latex
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.names import FunctionName
from solvesteps.trace.problem_symbols import drawing_sample
from solvesteps.trace.steps import Line, Piece
from solvesteps.trace.trace import placeholder_values

SENSE_MARKS = {-1: r"\downarrow", 0: "", 1: r"\uparrow"}


class BeamMaths(Maths[BeamTrace]):
    """Writes the records of a beam's trace as LaTeX, with no dollar signs."""

    def __init__(self, trace: BeamTrace, style: Style) -> None:
        super().__init__(
            trace,
            style,
            BeamLetters.of(trace),
        )
        self.problem = trace.problem
        self.is_sheet = style.detail == "sheet"
        # A sheet is drawn without the value that `solve_for` found.
        self.assumptions = trace.problem.assumptions if self.is_sheet else trace.assumptions

    @cached_property
    def sample(self) -> dict[str, Fraction]:
        """The numbers at which the symbols are drawn."""
        sample = drawing_sample(self.problem, self.assumptions, self.trace.stations)
        return sample | placeholder_values(self.trace, sample)

    def enter(self, segment: Coordinate) -> None:
        """Take x to lie in a segment from here on, which decides whether x − a or a − x is written."""
        sample = self.trace.textbook_form.sample
        middle = evaluate((segment.start + segment.end) / 2, sample)
        textbook_form = replace(self.trace.textbook_form, sample={**sample, "x": middle})
        self.printer = replace(self.printer, textbook_form=textbook_form)
        self.inline = replace(self.inline, textbook_form=textbook_form)

    def is_general(self, *positions: Scalar) -> bool:
        """Tell whether any of some positions is the x that is left open."""
        return "x" in symbols_in(*positions)

    def label(self, position: Scalar) -> str:
        """Write the name of the point at a position, or nothing if it has none. Supports' names come first."""
        points = {support.name: support.at for support in self.problem.supports} | dict(self.problem.points)
        for name, at in points.items():
            if position in (at, self.trace.assumptions.put_in(at)):
                return point_latex(name)
        return ""

    def at(self, quantity: Quantity, position: Scalar, side: int = 0) -> str:
        """Write v_C, or v(3) at a point with no name."""
        point = self.label(position)
        # At a support that resists rotation, M_A is the reaction's name.
        is_taken = quantity == "moment" and self._resists_moment_at(position)
        if point and not is_taken:
            return self.letters.at(quantity, point) + SIDE_MARKS[side]
        return self.printer(Call(FunctionName(quantity), Num(position), side))

    def _resists_moment_at(self, position: Scalar) -> bool:
        return any(support.at == position and support.resists_moment for support in self.problem.supports)

    def greatest(self, request: BeamRequest) -> str:
        """Write v_max, with an arrow if only one direction counts, and with the ends of any part that it is of."""
        subscript = r"\max" + SENSE_MARKS[request.sense]
        ends = [self.label(end) for end in request.between or ()]
        if ends and all(ends):
            subscript += rf",\,{ends[0]} {ends[1]}"
        return self.letters.at(request.quantity, subscript)

    def amount(self, value: Scalar, dimension: Powers | str | None = None) -> str:
        if is_long_surd(value):  # the page gives its closed form once, where it is found
            return self.inline(
                Num(value, DIMENSIONS[dimension] if isinstance(dimension, str) else dimension, decimal=True)
            )
        return super().amount(value, dimension)

    def beside(self, value: Scalar, dimension: Powers | None = None) -> str:
        return "" if is_long_surd(value) else super().beside(value, dimension)

    def result(self, value: Scalar, quantity: str | Dimension) -> str:
        if is_long_surd(value) and not self.is_number(value):
            return self.short(Num(value, DIMENSIONS[quantity] if isinstance(quantity, str) else quantity, decimal=True))
        return super().result(value, quantity)

    def closed_form(self, value: Scalar) -> str:
        """Write a root exactly, with its decimal if it has surds."""
        return self.tex(value) + super().beside(value)

    def rounded(self, value: Scalar) -> str:
        """Write a value for a table: a long surd as its decimal, and a plain one with its decimal beside it."""
        return self.tex(Num(value, decimal=is_long_surd(value))) + self.beside(value)

    def result_at(self, value: Scalar, quantity: str | Dimension, at: Scalar) -> str:
        """Write a final value. If it was worked out at a rounded root, it is a decimal whatever its closed form."""
        if is_long_surd(at) and not self.is_number(value):
            return self.short(Num(value, decimal=True))
        return self.result(value, quantity)

    def times_rigidity(self, quantity: Quantity) -> str:
        """Write the letter of a quantity, after EI if the page's functions have that factor."""
        return rf"EI\,{self.name(quantity)}" if quantity in ("slope", "deflection") else self.name(quantity)

    def position(self, position: Scalar) -> str:
        """Write a distance from the left end, with its unit, and its decimal if it has surds."""
        return self.amount(position, LENGTH) + self.beside(position)

    def span(self, coordinate: Coordinate, variable: Var = X, *, strict: bool = False) -> str:
        """Write the range of a coordinate, as 0 ≤ x ≤ L. A `strict` one leaves out its ends."""
        low = coordinate.local(coordinate.start)
        high = coordinate.local(coordinate.end)
        if coordinate.direction < 0:
            low, high = high, low
        relation = "<" if strict else r"\le"
        return f"{self.amount(low)} {relation} {self.tex(variable)} {relation} {self.amount(high)}"

    def bound(self, bound: Bound) -> str:
        """Write the inequality that sets one case apart from the others."""
        quantity = self.amount(bound.quantity)
        if bound.high is None:
            assert bound.low is not None
            return f"{quantity} > {self.amount(bound.low)}"
        if bound.low is None:
            return f"{quantity} < {self.amount(bound.high)}"
        return f"{self.amount(bound.low)} < {quantity} < {self.amount(bound.high)}"

    def definition(self, piece: Piece) -> str:
        """Write a function and its formula, as M(x) = …."""
        return self.chain([piece.head(), piece.series])

    def without_working(self, line: Line) -> str:
        """Write only the first and the last side of a line."""
        return self.chain([line.sides[0], line.sides[-1]])

    def result_with_unit(self, value: Scalar, unit: Powers | None) -> str:
        """Write the final value of a reaction, a constant or an unknown, each of which carries its unit."""
        assert unit is not None
        return self.result(value, Dimension(*unit))


def minus_if(is_negative: bool) -> str:
    """Write a minus sign, or nothing."""
    return "-" if is_negative else ""


def words(text: str) -> str:
    """Set some wording inside mathematics."""
    return rf"\text{{{text}}}"


def has_brackets(piece: Piece) -> bool:
    """Tell whether a function is written with Macaulay's brackets."""
    return any(term.bracket for term in piece.series.terms)
