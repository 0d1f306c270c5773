"""The loads on a truss or a frame, sorted by what they do to it.

A new kind of load gets its cases here. If it is a force, it also gets one in `statics/load_actions.py`.
"""

from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias, assert_never

from solvesteps.algebra.exact.rational_functions import ONE, Scalar
from solvesteps.model.frame import FrameProblem
from solvesteps.model.frame_geometry import Ends
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce, FrameLoad, Misfit, TemperatureChange

StrainCause: TypeAlias = Literal["heat", "misfit"]


class AppliedLoad(NamedTuple):
    """A load that enters the equations of equilibrium, with where it acts: at a `joint`, or else on a `member`."""

    load: FrameForce | FrameCouple | DistributedLoad
    joint: str
    member: Ends | None
    distances: tuple[Scalar, ...]  # from the member's start: of the load, or of its two ends


class ImposedStrain(NamedTuple):
    """A load that changes a member's length with no force."""

    load: TemperatureChange | Misfit
    cause: StrainCause
    factors: tuple[Scalar, ...]  # their product is the change of length


class SortedLoads(NamedTuple):
    """A set of loads, and the same parted into forces and strains. Each part keeps the order of the whole."""

    given: tuple[FrameLoad, ...]
    applied: tuple[AppliedLoad, ...]
    strains: tuple[ImposedStrain, ...]


def sort_loads(problem: FrameProblem, loads: tuple[FrameLoad, ...]) -> SortedLoads:
    """Part some loads into those that push on the structure and those that only strain a member."""
    applied = []
    strains = []
    for load in loads:
        match load:
            case FrameForce() | FrameCouple():
                applied.append(AppliedLoad(load, load.joint, load.member, distances=(load.at,)))
            case DistributedLoad():
                applied.append(AppliedLoad(load, "", load.member, distances=(load.start, load.end)))
            case TemperatureChange():
                length = problem.members[load.member].length
                strains.append(ImposedStrain(load, "heat", factors=(load.alpha, load.change, length)))
            case Misfit():
                strains.append(ImposedStrain(load, "misfit", factors=(load.excess,)))
            case _:
                assert_never(load)
    return SortedLoads(loads, tuple(applied), tuple(strains))


def size_as_multiple(load: FrameLoad, unit_load: FrameForce | FrameCouple) -> Scalar | None:
    """Give a load as a multiple of a unit load, or None if it acts at another place or along another line.

    The unit load is a counter-clockwise couple, or a force to the right or upward at a joint.
    """
    match load:
        case FrameCouple():
            if replace(load, moment=ONE) == unit_load:
                return load.moment
            return None
        case FrameForce():
            if not isinstance(unit_load, FrameForce) or load.joint != unit_load.joint:
                return None
            is_horizontal = bool(unit_load.toward[0])
            if is_horizontal:
                along, across = load.toward
            else:
                across, along = load.toward
            return None if across else load.size * along
        case DistributedLoad() | TemperatureChange() | Misfit():
            return None  # none of these acts at one point
        case _:
            assert_never(load)
