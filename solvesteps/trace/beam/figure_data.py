"""What a beam's figures need beyond its steps. It is worked out only when a figure is drawn.

Every float is taken at sample values of the symbols, and every position is from the left end.
"""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.roots.case_split import Bound
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.areas import AreaShape, DiagramPiece


class CurvePoint(NamedTuple):
    """A point to draw a curve through."""

    at: float
    value: float


class Landmark(NamedTuple):
    """An exact value that is worth marking: at an end of a segment, or where the curve is `stationary`."""

    at: Scalar
    value: Scalar
    stationary: bool
    bounds: tuple[Bound, ...] = ()  # the conditions under which it lies on its segment, if it does not always


class Profile(NamedTuple):
    """A solved function along the whole beam, in the notation's signs, and times EI for a slope or a deflection."""

    points: tuple[CurvePoint, ...]  # from left to right; two stand wherever segments meet
    landmarks: tuple[Landmark, ...]


class AreaOutline(NamedTuple):
    """One shape of the moment diagram."""

    points: tuple[CurvePoint, ...]
    centroid: CurvePoint  # at half the shape's height there
    floor: tuple[CurvePoint, ...] = ()  # its other edge, if it stands on another shape


class BeamFigureData(Protocol):
    """The curves of one solved beam. `methods/beam/answers/diagram_points.py` works them out."""

    def profile(self, quantity: Quantity) -> Profile:
        """Give the diagram of one of the trace's `curves`."""

    def area_outline(self, shape: AreaShape) -> AreaOutline:
        """Give the edge and the centroid of a shape."""

    def stacked_outlines(self, piece: DiagramPiece) -> list[AreaOutline]:
        """Give the shapes of a piece, each standing on the earlier ones that are on its side of the axis."""

    def piled_outlines(self, shapes: Sequence[AreaShape]) -> list[AreaOutline]:
        """Give some shapes, each standing on the earlier ones that lie over its length, on its side of the axis."""

    def piece_outline(self, piece: DiagramPiece) -> tuple[CurvePoint, ...]:
        """Give the edge of a piece of the M/EI diagram."""

    def conjugate_load(self) -> list[CurvePoint]:
        """Give the load on the conjugate beam: M over each segment's multiple of the beam's own EI."""

    def elastic_curve(self) -> list[CurvePoint]:
        """Give EI times the deflection, positive up."""

    def on_tangent(self, contact: float, at: float, *, towards: float) -> CurvePoint:
        """Give a point on a tangent to the `elastic_curve`. At a hinge, it is the tangent on the side `towards`."""
