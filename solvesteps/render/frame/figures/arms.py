"""The dimensions on a free body: the distances from which its equations take their moment arms."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.figures.specs.frame import FrameDimensionSpec
from solvesteps.model.frame_geometry import Ends, Vector
from solvesteps.render.frame.figures.drawn_frame import DrawnFrame
from solvesteps.trace.frame.steps import FrameAction, MemberCut


def body_arms(frame: DrawnFrame, members: Iterable[Ends], actions: Sequence[FrameAction]) -> list[FrameDimensionSpec]:
    """Describe the distances between the lines of the forces, the supports and the ends of the bending members."""
    pivots = [action.at for action in actions if action.source in ("reaction", "bar", "link")]
    for ends in members:
        if not frame.problem.members[ends].bar:
            pivots += [frame.problem.joints[joint] for joint in ends]
    return _chains(frame, actions, pivots)


def cut_arms(frame: DrawnFrame, step: MemberCut) -> list[FrameDimensionSpec]:
    """Describe the distances from the origin of a cut's coordinate to the forces behind the cut."""
    segment = step.segment
    origin = frame.problem.joints[segment.origin]
    if step.behind:
        dimensions = _chains(frame, step.actions, [origin])
        distances: set[Scalar] = {ZERO}
    else:
        dimensions = []
        cosine, sine = segment.direction
        points = [action.at for action in step.actions if not action.turn]
        distances = {ZERO, *((x - origin[0]) * cosine + (y - origin[1]) * sine for x, y in points)}
    for load in step.distributed_loads:
        distances.add(segment.local(load.start if segment.origin == load.member.start else load.end))

    for near, far in pairwise(sorted(distances, key=frame.number)):
        start, end = (frame.along(segment.member.ends, segment.local(distance)) for distance in (near, far))
        dimensions.append(FrameDimensionSpec(start, end, frame.length_label(far - near, as_typed=False), "member"))
    return dimensions


def _chains(frame: DrawnFrame, actions: Sequence[FrameAction], pivots: Sequence[Vector]) -> list[FrameDimensionSpec]:
    """Describe a chain along x if any force has a vertical component, and one along y if any has a horizontal one."""
    vertical = [action.at for action in actions if action.toward[1]]
    horizontal = [action.at for action in actions if action.toward[0]]
    dimensions = []
    if vertical:
        dimensions += frame.chain([*pivots, *vertical], "x", as_typed=False)
    if horizontal:
        dimensions += frame.chain([*pivots, *horizontal], "y", as_typed=False)
    return dimensions
