"""The integral of a moment times a linear weight over one segment: directly, or by the product-integral formulas.

The weight is a virtual moment m, or ∂M/∂P. The `ratio` is the segment's multiple of EI, and divides the integral.
"""

from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Num

# The shapes of the two diagrams. Like triangles peak at the same end.
ShapePair: TypeAlias = Literal[
    "parabola", "rectangles", "rectangle", "like triangles", "opposite triangles", "trapezoids"
]


class TableFormula(NamedTuple):
    """The table's formula for a pair of shapes, with their heights written in."""

    shapes: ShapePair
    formula: Expr


class _Heights(NamedTuple):
    """The ordinates of a diagram on one segment."""

    start: Scalar
    middle: Scalar
    end: Scalar

    @property
    def is_rectangle(self) -> bool:
        return self.start == self.end

    @property
    def is_triangle(self) -> bool:
        return not self.start or not self.end


class _ProductRule(NamedTuple):
    """The integral is the product of the `factors` and the segment's length, over the `divisor`."""

    shapes: ShapePair
    divisor: int
    factors: list[Expr]


def directly(moment: Series, weight: Series, ratio: Scalar, low: Scalar, high: Scalar) -> list[Expr]:
    """Write the integral, the same multiplied out, its antiderivative between the limits, and its value."""
    product = _multiplied_out(moment, weight, ratio)
    antiderivative = product.integral().divided()
    value = exact_value(antiderivative.at(high)) - exact_value(antiderivative.at(low))

    limits = (moment.variable, Num(low), Num(high))
    integral: Expr = tree.Integral(tree.times(tree.Group(weight), tree.Group(moment)), *limits)
    if ratio != 1:
        integral = tree.times(tree.Quotient(tree.whole(1), Num(ratio)), integral)
    return [integral, tree.Integral(product, *limits), tree.Between(antiderivative, *limits), Num(value)]


def _multiplied_out(moment: Series, weight: Series, ratio: Scalar) -> Series:
    weight_terms = weight.expanded().terms
    products = []
    for moment_term in moment.expanded().terms:
        for weight_term in weight_terms:
            coefficient = moment_term.size * weight_term.size / ratio
            products.append(replace(moment_term, coefficient=coefficient, power=moment_term.power + weight_term.power))
    return moment.of(products).expanded()


def by_table(moment: Series, weight: Series, ratio: Scalar, low: Scalar, high: Scalar) -> TableFormula | None:
    """Write the integral by the table's formula, or give None if the moment has a shape that tables lack."""
    degree = max(term.power for term in moment.expanded().terms)
    if moment.has_waves or degree > 2:
        return None
    weight_heights = _heights_of(weight, low, high)
    moment_heights = _heights_of(moment, low, high)
    if degree == 2:
        rule = _simpsons_rule(weight_heights, moment_heights)
    else:
        rule = _rule_for_straight_lines(weight_heights, moment_heights)
    fraction = tree.over(tree.whole(1), tree.whole(rule.divisor))
    product = tree.times(fraction, *rule.factors, tree.put(high - low))
    return TableFormula(rule.shapes, tree.over(product, Num(ratio)))


def _heights_of(diagram: Series, low: Scalar, high: Scalar) -> _Heights:
    middle = (low + high) / 2
    return _Heights(exact_value(diagram.at(low)), exact_value(diagram.at(middle)), exact_value(diagram.at(high)))


def _simpsons_rule(weight: _Heights, moment: _Heights) -> _ProductRule:
    """Give the rule for a straight line times a parabola."""
    products = []
    for multiple, weight_height, moment_height in zip((1, 4, 1), weight, moment, strict=True):
        if weight_height and moment_height:
            products.append(tree.times(tree.whole(multiple), tree.put(weight_height), tree.put(moment_height)))
    return _ProductRule("parabola", 6, [tree.Group(tree.add(products))])


def _rule_for_straight_lines(weight: _Heights, moment: _Heights) -> _ProductRule:
    if weight.is_rectangle and moment.is_rectangle:
        return _ProductRule("rectangles", 1, [tree.put(weight.start), tree.put(moment.start)])
    if weight.is_rectangle:
        return _rectangle_rule(weight.start, sloping=moment)
    if moment.is_rectangle:
        return _rectangle_rule(moment.start, sloping=weight)
    if weight.is_triangle and moment.is_triangle:
        return _triangles_rule(weight, moment)
    return _trapezoids_rule(weight, moment)


def _rectangle_rule(height: Scalar, *, sloping: _Heights) -> _ProductRule:
    both_ends = tree.Group(tree.add([Num(sloping.start), Num(sloping.end)]))
    return _ProductRule("rectangle", 2, [tree.put(height), both_ends])


def _triangles_rule(weight: _Heights, moment: _Heights) -> _ProductRule:
    peaks = [tree.put(weight.start + weight.end), tree.put(moment.start + moment.end)]
    if bool(weight.start) == bool(moment.start):
        return _ProductRule("like triangles", 3, peaks)
    return _ProductRule("opposite triangles", 6, peaks)


def _trapezoids_rule(weight: _Heights, moment: _Heights) -> _ProductRule:
    products = []
    if weight.start:
        products.append(tree.times(tree.put(weight.start), _twice_near_plus_far(moment.start, moment.end)))
    if weight.end:
        products.append(tree.times(tree.put(weight.end), _twice_near_plus_far(moment.end, moment.start)))
    return _ProductRule("trapezoids", 6, [tree.Group(tree.add(products))])


def _twice_near_plus_far(near: Scalar, far: Scalar) -> Expr:
    terms: list[Expr] = []
    if near:
        terms.append(tree.times(tree.whole(2), tree.put(near)))
    if far:
        terms.append(Num(far))
    return tree.Group(tree.add(terms))
