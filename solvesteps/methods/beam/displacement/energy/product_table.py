"""The table of product integrals on a beam: the entry for a pair of shapes, and the heights put into it."""

from collections.abc import Sequence
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.trace.beam.energy import Heights, Strip
from solvesteps.trace.beam.product_table import Diagram, DiagramShape, HeightProduct, Place, TableEntry, TableHeight

_ENDS: tuple[Place, ...] = ("left", "right")


def with_table_entry(strip: Strip, assumptions: Assumptions) -> Strip:
    """Give a strip its entry and its heights from left to right, unless its moment has a shape that tables lack."""
    degree = max((term.power for term in strip.moment.expanded().terms), default=0)
    if strip.moment.has_waves or degree > 2:
        return strip
    coordinate = strip.coordinate
    places = [coordinate.start, coordinate.end]
    if degree == 2:
        places.insert(1, (coordinate.start + coordinate.end) / 2)
    heights = tuple(
        Heights(at, *(exact_value(diagram.at(coordinate.local(at))) for diagram in (strip.moment, strip.weight)))
        for at in places
    )
    weight = _shape(heights[0].weight, heights[-1].weight, assumptions)
    moment = "parabola" if degree == 2 else _shape(heights[0].moment, heights[-1].moment, assumptions)
    return replace(strip, entry=_entry(weight, moment, heights), heights=heights)


def _shape(left: Scalar, right: Scalar, assumptions: Assumptions) -> DiagramShape:
    if left == right:
        return "rectangle"
    if not left or not right:
        return "triangle"
    return "crossing" if assumptions.known_sign(left * right) == -1 else "trapezoid"


def _entry(weight: DiagramShape, moment: DiagramShape, heights: Sequence[Heights]) -> TableEntry:
    """Look up a pair of shapes. The height of the simpler one comes first, and a triangle has only its peak."""
    shapes: dict[Diagram, DiagramShape] = {"m": weight, "M": moment}
    simplicity = {"rectangle": 0, "triangle": 1}
    first, second = sorted(shapes, key=lambda diagram: simplicity.get(shapes[diagram], 2))
    ends = [TableHeight(first, place) for place in _ENDS if _height(heights, TableHeight(first, place))]
    if shapes[first] == "rectangle":
        ends = [TableHeight(first, "")]

    products = []
    for end in ends:
        divisor, multiples = _multiples(end.place, shapes[second])
        others = [(multiple, TableHeight(second, place)) for place, multiple in multiples.items()]
        if shapes[second] == "triangle":
            ((multiple, peak),) = (other for other in others if _height(heights, other[1]))
            divisor, others = divisor // multiple, [(1, peak)]
        products.append(HeightProduct(end, tuple(others)))
    return TableEntry(weight, moment, divisor, tuple(products))


def _multiples(peak: Place, shape: DiagramShape) -> tuple[int, dict[Place, int]]:
    """Give the divisor, and how often each height of a shape counts, against a triangle or (no peak) a rectangle."""
    if shape == "rectangle":
        return 1, {"": 1}
    if shape == "parabola":
        if not peak:
            return 6, {"left": 1, "middle": 4, "right": 1}
        return 6, {"left": 1, "middle": 2} if peak == "left" else {"middle": 2, "right": 1}
    if not peak:
        return 2, {"left": 1, "right": 1}
    return 6, {"left": 2, "right": 1} if peak == "left" else {"left": 1, "right": 2}


def _height(heights: Sequence[Heights], ordinate: TableHeight) -> Scalar:
    there = heights[{"middle": 1, "right": -1}.get(ordinate.place, 0)]
    return there.weight if ordinate.diagram == "m" else there.moment


def substituted(entry: TableEntry, heights: Sequence[Heights]) -> Expr:
    """Write an entry with the heights and the length put in, in its own order and with any zeros."""
    products = []
    for height, others in entry.products:
        terms: list[Expr] = []
        for multiple, other in others:
            value = _height(heights, other)
            terms.append(tree.times(tree.whole(multiple), tree.put(value)) if multiple > 1 else Num(value))
        bracket = tree.Group(tree.Sum(tuple(terms)) if len(terms) > 1 else terms[0])
        products.append(tree.times(tree.put(_height(heights, height)), bracket))
    total = tree.Group(tree.add(products)) if len(products) > 1 else products[0]
    fraction = tree.over(tree.whole(1), tree.whole(entry.divisor))
    return tree.times(fraction, total, tree.put(heights[-1].at - heights[0].at))
