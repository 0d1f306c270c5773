"""What the figures of a truss or a frame need beyond its steps. It is worked out only when a figure is drawn.

Every float is taken at sample values of the symbols. A `place` on a member is a fraction of its length, from the origin
of its coordinate.
"""

from typing import NamedTuple, Protocol

from solvesteps.algebra.exact.evaluation import Sample
from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.model.frame_geometry import Ends
from solvesteps.trace.frame.names import InternalForce


class MemberCurvePoint(NamedTuple):
    """A point to draw a member's diagram through."""

    place: float
    value: float


class MemberLandmark(NamedTuple):
    """An exact value that is worth marking: at an end of a segment, at a peak, or in the middle of a constant one."""

    place: float
    value: Scalar
    inside_segment: bool


class MemberProfile(NamedTuple):
    """N, V or M along one bending member, in the notation's signs. `origin` and `fibre` are as its segments have."""

    member: Ends
    origin: str
    fibre: int
    points: tuple[MemberCurvePoint, ...]
    landmarks: tuple[MemberLandmark, ...]  # none of them is zero


class MemberDisplacement(NamedTuple):
    """How far one point of a member moves."""

    distance: float  # from the member's start
    displacement: complex  # x + iy


class FrameFigureData(Protocol):
    """The curves of one solved truss or frame. `methods/frame/diagram_points.py` works them out."""

    @property
    def sample(self) -> Sample:
        """The values of the symbols at which it is drawn."""

    def profiles(self, quantity: InternalForce) -> list[MemberProfile]:
        """Give the diagram of N, V or M on each bending member."""

    def deflected_shape(self) -> dict[Ends, list[MemberDisplacement]]:
        """Give the displacements along every member. They come from the stiffness method; no answer rests on them."""
