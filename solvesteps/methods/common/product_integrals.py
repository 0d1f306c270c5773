"""The integral of a moment times a linear weight over one stretch: directly, or by the product-integral formulas."""

from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Num


def directly(moment: Series, weight: Series, ratio: Scalar, low: Scalar, high: Scalar) -> list[Expr]:
    """The integral, the same multiplied out, its antiderivative between the limits, and its value."""
    terms = (
        replace(a, coefficient=a.size * b.size / ratio, power=a.power + b.power)
        for a in moment.expanded().terms
        for b in weight.expanded().terms
    )
    product = moment.of(terms).expanded()
    primitive, limits = product.integral().divided(), (moment.variable, Num(low), Num(high))
    written: Expr = tree.Integral(tree.times(tree.Group(weight), tree.Group(moment)), *limits)
    written = written if ratio == 1 else tree.times(tree.Quotient(tree.whole(1), Num(ratio)), written)
    value = exact(primitive.at(high)) - exact(primitive.at(low))
    return [written, tree.Integral(product, *limits), tree.Between(primitive, *limits), Num(value)]


def by_table(moment: Series, weight: Series, ratio: Scalar, low: Scalar, high: Scalar) -> tuple[str, Expr] | None:
    """The name of the pair of shapes, and their formula with the heights in. None for a shape that tables lack."""
    degree = max(term.power for term in moment.expanded().terms)
    if moment.has_waves or degree > 2:
        return None
    (m1, middle, m2), (big1, centre, big2) = (
        [exact(each.at(at)) for at in (low, (low + high) / 2, high)] for each in (weight, moment)
    )

    def formula(divisor: int, *factors: Expr) -> Expr:
        return tree.over(
            tree.times(tree.part(1, divisor) if divisor > 1 else tree.whole(1), *factors, tree.put(high - low)),
            Num(ratio),
        )

    def weighted(*pairs: tuple[int, Scalar]) -> Expr:
        return tree.Group(
            tree.add(tree.times(tree.whole(n), tree.put(value)) if n > 1 else Num(value) for n, value in pairs if value)
        )

    if degree == 2:
        products = (
            tree.times(tree.whole(n), tree.put(a), tree.put(b))
            for n, a, b in ((1, m1, big1), (4, middle, centre), (1, m2, big2))
            if a and b
        )
        return "parabola", formula(6, tree.Group(tree.add(products)))
    if m1 == m2 and big1 == big2:
        return "rectangles", formula(1, tree.put(m1), tree.put(big1))
    if m1 == m2 or big1 == big2:
        flat, others = (m1, (big1, big2)) if m1 == m2 else (big1, (m1, m2))
        return "rectangle", formula(2, tree.put(flat), weighted(*((1, each) for each in others)))
    if not (m1 and m2) and not (big1 and big2):
        alike = bool(m1) == bool(big1)
        return "like triangles" if alike else "opposite triangles", formula(
            3 if alike else 6, tree.put(m1 + m2), tree.put(big1 + big2)
        )
    halves = (
        tree.times(tree.put(m), weighted((2, near), (1, far)))
        for m, near, far in ((m1, big1, big2), (m2, big2, big1))
        if m
    )
    return "trapezoids", formula(6, tree.Group(tree.add(halves)))
