"""Whether a structure is its own mirror image in a vertical line, and whether its loads are."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from math import prod
from typing import TypeVar, assert_never

from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.methods.frame.core.loads import SortedLoads
from solvesteps.model.frame import FrameProblem
from solvesteps.model.frame_geometry import Axis, Ends, Vector
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce
from solvesteps.trace.frame.steps import UnknownForce

K = TypeVar("K")

# A mirror reverses a horizontal force and a couple.
REFLECTED: dict[Axis, int] = {"x": -1, "y": 1, "turn": -1}

# Where a load acts: its joint or its member, its point, and for a distributed load the point at its other end.
_Place = tuple[str | Ends, Vector, Vector]


@dataclass(frozen=True)
class Mirror:
    """The image of each joint and member of a symmetric structure in the line x = `middle`."""

    problem: FrameProblem
    middle: Scalar
    joints: dict[str, str]
    members: dict[Ends, Ends]

    def image(self, force: UnknownForce) -> tuple[UnknownForce, int]:
        """Give the image of a reaction or a bar's force, and the sign between the two under symmetric loads."""
        if force.member:
            return force._replace(member=self.members[force.member]), 1
        return force._replace(joint=self.joints[force.joint]), REFLECTED[force.axis]

    def parity(self, loads: SortedLoads) -> int:
        """Give +1 if the forces and couples are symmetric, −1 if they are antisymmetric, and otherwise 0."""
        sizes: dict[tuple[_Place, Axis], Scalar] = defaultdict(lambda: ZERO)
        for applied in loads.applied:
            for place, axis, size in self._components(applied.load):
                sizes[place, axis] += size
        images = {(self._image_of(place), axis): size * REFLECTED[axis] for (place, axis), size in sizes.items()}
        return next((parity for parity in (1, -1) if _nonzero(sizes, parity) == _nonzero(images, 1)), 0)

    def strains_have(self, parity: int, loads: SortedLoads) -> bool:
        """Whether each member's free change of length is that of its image, times a parity."""
        growth: dict[Ends, Scalar] = defaultdict(lambda: ZERO)
        for strain in loads.strains:
            growth[strain.load.member] += prod(strain.factors, start=ONE)
        images = {self.members[member]: size for member, size in growth.items()}
        return _nonzero(growth, parity) == _nonzero(images, 1)

    def _components(self, load: FrameForce | FrameCouple | DistributedLoad) -> list[tuple[_Place, Axis, Scalar]]:
        match load:
            case FrameForce():
                place = self._place_of(load)
                return [(place, "x", load.size * load.toward[0]), (place, "y", load.size * load.toward[1])]
            case FrameCouple():
                return [(self._place_of(load), "turn", load.moment)]
            case DistributedLoad():
                start, end = (self.problem.point_along(load.member, at) for at in (load.start, load.end))
                components: list[tuple[_Place, Axis, Scalar]] = []
                for near, far, intensity in ((start, end, load.at_start), (end, start, load.at_end)):
                    place = (load.member, near, far)
                    components += [(place, "x", intensity * load.toward[0]), (place, "y", intensity * load.toward[1])]
                return components
            case _:
                assert_never(load)

    def _place_of(self, load: FrameForce | FrameCouple) -> _Place:
        point = self.problem.point_along(load.member, load.at) if load.member else self.problem.joints[load.joint]
        return load.member or load.joint, point, point

    def _image_of(self, place: _Place) -> _Place:
        owner, near, far = place
        image = self.joints[owner] if isinstance(owner, str) else self.members[owner]
        return image, _reflected(near, self.middle), _reflected(far, self.middle)


def mirror_of(problem: FrameProblem, sample: Sample) -> Mirror | None:
    """Find a structure's line of symmetry. Its supports must match too, but one of them alone may hold it sideways."""
    xs = sorted((x for x, _ in problem.joints.values()), key=lambda x: evaluate(x, sample))
    if xs[0] == xs[-1]:
        return None
    middle = (xs[0] + xs[-1]) / 2
    joint_at = {point: joint for joint, point in problem.joints.items()}
    joints = {joint: joint_at.get(_reflected(point, middle), "") for joint, point in problem.joints.items()}

    by_joints = {frozenset(ends): member for ends, member in problem.members.items()}
    members = {}
    for ends, member in problem.members.items():
        image = by_joints.get(frozenset(joints[joint] for joint in ends))
        if image is None or image.stiffness != member.stiffness or image.bar != member.bar:
            return None
        if set(image.released) != {joints[joint] for joint in member.released}:
            return None
        members[ends] = image.ends

    held = {(support.joint, axis) for support in problem.supports for axis in support.holds}
    sideways = {(joint, axis) for joint, axis in held if axis == "x"}
    if len(sideways) == 1:  # symmetric loads leave it with nothing to hold
        held -= sideways
    if any((joints[joint], axis) not in held for joint, axis in held):
        return None
    return Mirror(problem, middle, joints, members)


def _reflected(point: Vector, middle: Scalar) -> Vector:
    return middle * 2 - point[0], point[1]


def _nonzero(sizes: Mapping[K, Scalar], sign: int) -> dict[K, Scalar]:
    return {key: size * sign for key, size in sizes.items() if size}
