"""Whether the supports stop every rigid motion of the parts between hinges."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.model.beam import Support


class HingedPart(NamedTuple):
    """A length of beam from an end or a hinge to another."""

    start: Scalar
    end: Scalar


def require_stable(sheet: BeamWorksheet) -> None:
    """Refuse a beam that can move without bending."""
    moving = moving_parts(sheet, sheet.problem.supports)
    if moving:
        raise error_messages.mechanism(sheet, moving)


def moving_parts(sheet: BeamWorksheet, supports: Sequence[Support]) -> list[HingedPart]:
    """List the parts that these supports leave free to move, with neighbours joined into one.

    A part is held by two points, or by a point and its direction. A held part holds the hinges at its ends.
    """
    held_points = {support.at for support in supports if support.resists_force}
    level_points = {support.at for support in supports if support.resists_moment}

    def is_held(part: HingedPart) -> bool:
        restraints = _count_within(sheet, part, held_points)
        if _count_within(sheet, part, level_points):
            restraints += 1
        return restraints >= 2

    loose = [HingedPart(start, end) for start, end in pairwise([ZERO, *sheet.problem.hinges, sheet.problem.length])]
    while newly_held := [part for part in loose if is_held(part)]:
        for part in newly_held:
            held_points.update((part.start, part.end))
            loose.remove(part)
    # Each loose part has a freedom of its own left, and n of them in a row share only n − 1 hinges.
    return _joined(loose)


def _count_within(sheet: BeamWorksheet, part: HingedPart, stations: set[Scalar]) -> int:
    first = sheet.index[part.start]
    last = sheet.index[part.end]
    return sum(first <= sheet.index[station] <= last for station in stations)


def _joined(parts: list[HingedPart]) -> list[HingedPart]:
    joined: list[HingedPart] = []
    for part in parts:
        if joined and joined[-1].end == part.start:
            joined[-1] = HingedPart(joined[-1].start, part.end)
        else:
            joined.append(part)
    return joined
