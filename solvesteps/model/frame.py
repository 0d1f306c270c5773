"""A plane truss or frame as it was understood. x is to the right, y is up, and couples are counter-clockwise."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.model.dimensions import AREA, Conversion
from solvesteps.model.frame_geometry import Axis, Ends, Vector
from solvesteps.model.frame_loads import FrameLoad
from solvesteps.model.frame_requests import FrameDiagram, FrameRequest
from solvesteps.model.problem import Problem


@dataclass(frozen=True)
class MemberStiffness:
    """What was not given is a symbol. A factor is None where only a product with it was given."""

    EA: Scalar
    EI: Scalar
    E: Scalar | None
    A: Scalar | None
    I: Scalar | None
    G: Scalar
    GA: Scalar
    shear_factor: Scalar


@dataclass(frozen=True)
class Member:
    """A straight member. A `bar` is pinned at both ends and carries only axial force."""

    name: str  # as the answers spell it
    ends: Ends
    length: Scalar
    direction: Vector  # of unit length, from its start
    stiffness: MemberStiffness
    bar: bool = False
    released: tuple[str, ...] = ()  # the joints at which a bending member is pinned, hinges too


@dataclass(frozen=True)
class FrameSupport:
    """A support at a joint, with the axes along which it `holds` the joint."""

    joint: str
    type: Literal["pin", "roller", "fixed"]
    holds: tuple[Axis, ...]


@dataclass(frozen=True)
class FrameProblem(Problem):
    """A plane truss or frame, with its loads and what is asked of it."""

    kind: Literal["truss", "frame"]
    joints: Mapping[str, Vector]
    members: Mapping[Ends, Member]
    supports: tuple[FrameSupport, ...]
    loads: tuple[FrameLoad, ...]
    find: tuple[FrameRequest, ...]
    effects: tuple[str, ...] = ("bending",)  # of bending members; a bar always stretches
    redundants: tuple[FrameRequest, ...] = ()
    uses_symmetry: bool = True
    works_every_force: bool = False  # by its own statics and with no short cut, since `check` may be given any of them

    @property
    def typed_area(self) -> Conversion | None:
        """The unit of area, if the problem is a truss whose A and E are numbers that can stay in it."""
        for member in self.members.values():
            modulus, area = member.stiffness.E, member.stiffness.A
            if self.kind != "truss" or modulus is None or area is None or symbols_in(modulus, area):
                return None
        return next((conversion for conversion in self.conversions if conversion.dimension == AREA), None)

    def point_along(self, member: Ends, distance: Scalar) -> Vector:
        """Give the point at a distance from a member's start."""
        x, y = self.joints[member.start]
        cosine, sine = self.members[member].direction
        return x + cosine * distance, y + sine * distance

    @property
    def support_names(self) -> list[str]:
        """The joints that have supports."""
        return [support.joint for support in self.supports]

    @property
    def diagrams(self) -> list[FrameDiagram]:
        """The diagrams that are asked for, each once."""
        return list(dict.fromkeys(request.diagram for request in self.find if request.diagram))
