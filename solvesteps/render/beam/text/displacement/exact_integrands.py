"""An integrand whose factors are printed in fractions stays in fractions when it is multiplied out."""

from dataclasses import replace
from fractions import Fraction

from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr
from solvesteps.render.beam.maths_helpers import BeamMaths
from solvesteps.trace.beam.energy import Strip
from solvesteps.trace.steps import Line

TOO_LONG = 10**5  # above or below the line of a coefficient


def in_fractions(tex: BeamMaths, strip: Strip) -> Line:
    """Give the line of a strip's integral, with exact coefficients if the page has its factors so."""
    line = strip.line
    assert line is not None
    factors = tex.tex(strip.weight) + tex.tex(strip.moment)
    polynomials = [node for side in line.sides for node in _polynomials(side)]
    if "." in factors or r"\frac" not in factors or not all(map(_has_short_numbers, polynomials)):
        return line
    return replace(line, sides=tuple(map(_exactly, line.sides)))


def _polynomials(side: Expr) -> list[Series]:
    bodies = [node.body for node in side.walk() if isinstance(node, tree.Integral | tree.Between)]
    return [body for body in bodies if isinstance(body, Series)]


def _has_short_numbers(series: Series) -> bool:
    return not series.has_waves and all(
        isinstance(term.size, Fraction)
        and max(abs(term.size.numerator), term.size.denominator) < TOO_LONG
        and not term.start
        for term in series.terms
    )


def _exactly(expr: Expr) -> Expr:
    if isinstance(expr, tree.Product):  # the reciprocal of a rigidity, times the integral
        return expr.mapped(_exactly)
    if not isinstance(expr, tree.Integral | tree.Between) or not isinstance(expr.body, Series):
        return expr
    terms = []
    for term in expr.body.terms:
        assert isinstance(term.size, Fraction)
        size = abs(term.size)
        number = tree.part(size.numerator, size.denominator) if size.denominator > 1 else tree.whole(size.numerator)
        power = tree.Power(expr.body.variable, term.power) if term.power > 1 else expr.body.variable
        terms.append(tree.signed(1 if term.size > 0 else -1, tree.times(number, power) if term.power else number))
    return replace(expr, body=tree.add(terms))
