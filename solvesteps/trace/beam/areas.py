"""The M/EI diagram and its shapes, and the steps of the moment-area method. The factor 1/EI is kept outside."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.steps import Line, Step, Work

ShapeKind: TypeAlias = Literal["rectangle", "triangle", "spandrel", "half-parabola", "parabolic segment"]


@dataclass(frozen=True)
class AreaShape:
    """One shape of the diagram, whose `height` is already divided by its segment's multiple of EI.

    It is tallest at its left end if `tall_side` is −1, and at its right if +1. Its edge is of some `degree`.
    """

    kind: ShapeKind
    degree: int
    tall_side: int
    redundant: Scalar | None  # whose part of the diagram it is in; none for the loads' part
    start: Scalar
    end: Scalar
    height: Line
    area: Line
    centroid: Line  # from the left end of the beam

    def share_of_height(self, along: Fraction) -> Fraction:
        """Give how much of its height it has at some share of the way from its left end."""
        to_tall_end = along if self.tall_side > 0 else 1 - along
        if self.kind == "parabolic segment":
            return 4 * along * (1 - along)
        if self.kind == "half-parabola":
            return 1 - (1 - to_tall_end) ** 2
        return to_tall_end**self.degree


@dataclass(frozen=True)
class SingleLoad:
    """A load on a cantilever or an overhang that has a part of the diagram to itself."""

    kind: Literal["force", "couple", "distributed"]
    start: Scalar
    end: Scalar


@dataclass(frozen=True)
class DiagramPiece:
    """A length of the diagram that is one smooth curve: the `moment`, over a `ratio` times EI.

    `first` and `last` are the moments at its ends, where the page has them. `cutting` says how its `shapes` arise:
    as they are seen, from the `chord` and the parabola on it, `by parts` about one of its ends, as one `half` of
    such a parabola, or as a triangle `similar` to a larger one.
    It has no shapes if no answer needs its area.
    """

    redundant: Scalar | None
    start: Scalar
    end: Scalar
    moment: Series
    ratio: Scalar
    first: Scalar | None
    last: Scalar | None
    shapes: tuple[AreaShape, ...] = ()
    cutting: Literal["seen", "two triangles", "chord", "half", "by parts", "similar"] = "seen"
    zero: Line | None = None  # where a straight piece crosses the axis, if it is divided there
    load: SingleLoad | None = None


@dataclass(frozen=True)
class MomentOrdinate:
    """The bending moment at a place, or just to one `side` of it, from the forces on the side that is `kept`."""

    redundant: Scalar | None
    at: Scalar
    side: int
    kept: int
    line: Line
    load: SingleLoad | None = None


@dataclass(frozen=True)
class Areas(Step):
    """A range of the M/EI diagram, with the `ordinates` and the `new_pieces` that the page has not had before.

    A diagram with redundants in it has a part for the loads, and one for each redundant.
    """

    kind = "areas"
    start: Scalar
    end: Scalar
    pieces: tuple[DiagramPiece, ...]
    ordinates: tuple[MomentOrdinate, ...]
    new_pieces: tuple[DiagramPiece, ...]

    @property
    def shapes(self) -> tuple[AreaShape, ...]:
        """All the shapes of the range."""
        return tuple(shape for piece in self.pieces for shape in piece.shapes)

    @property
    def new_shapes(self) -> tuple[AreaShape, ...]:
        """The shapes that are measured here."""
        return tuple(shape for piece in self.new_pieces for shape in piece.shapes)

    def works(self) -> Iterator[Work]:
        """Give each ordinate, each zero, and the height, the area and the centroid of each new shape."""
        lines = [ordinate.line for ordinate in self.ordinates]
        lines += [piece.zero for piece in self.new_pieces if piece.zero]
        for shape in self.new_shapes:
            lines += [shape.height, shape.area, shape.centroid]
        return ((line,) for line in lines)


@dataclass(frozen=True)
class NamedPoint(Step):
    """A letter for a point that the problem does not name."""

    kind = "point"
    at: Scalar
    letter: str


@dataclass(frozen=True)
class Tangent(Step):
    """The reference tangent of the part from `start` to `end`, and why its direction is known or can be found.

    `other` is a second point of the part, whose deflection is known.
    """

    kind = "tangent"
    reason: Literal["fixed", "guided", "symmetry", "chord"]
    at: Scalar
    other: Scalar | None
    start: Scalar
    end: Scalar


@dataclass(frozen=True)
class Theorem(Step):
    """The angle from the `tangent` at one place to that at a `point`, or how far the point lies above that tangent.

    It is found from the `areas` with these names.
    """

    kind = "theorem"
    which: Literal["angle", "deviation"]
    point: Scalar
    tangent: Scalar
    areas: tuple[Expr, ...]
    line: Line


@dataclass(frozen=True)
class TangentGeometry(Step):
    """A slope or a deflection in symbols, from the sketch of the curve and the `tangent` at one place.

    That is the `reference` tangent, or else the horizontal one at a point of zero slope. The `line` is times EI.
    """

    kind = "geometry"
    quantity: Quantity
    at: Scalar
    side: int
    tangent: Scalar
    reference: Tangent
    theorems: tuple[Theorem, ...]
    line: Line
