"""An entry in the table of product integrals, for the diagrams of m and M on one segment of a beam."""

from typing import Literal, NamedTuple, TypeAlias

# A `crossing` is a trapezoid whose ends have opposite signs.
DiagramShape: TypeAlias = Literal["rectangle", "triangle", "trapezoid", "crossing", "parabola"]
Diagram: TypeAlias = Literal["m", "M"]
Place: TypeAlias = Literal["", "left", "middle", "right"]


class TableHeight(NamedTuple):
    """A height of one diagram, at a place as the figure has it. A rectangle's needs no place."""

    diagram: Diagram
    place: Place


class HeightProduct(NamedTuple):
    """A height of one diagram, times a sum of multiples of the other's."""

    height: TableHeight
    others: tuple[tuple[int, TableHeight], ...]


class TableEntry(NamedTuple):
    """For these two shapes, the integral is the sum of the `products`, times the length, over the `divisor`."""

    weight: DiagramShape
    moment: DiagramShape
    divisor: int
    products: tuple[HeightProduct, ...]
