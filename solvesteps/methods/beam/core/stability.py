"""Whether the supports stop every rigid motion of the parts between hinges."""

from collections.abc import Sequence
from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.model.beam import Support


def moving_parts(work: BeamWorksheet, supports: Sequence[Support]) -> list[tuple[Scalar, Scalar]]:
    """A part is held by two points, or by a point and its direction; a held part holds the hinges at its ends."""
    parts = list(pairwise([ZERO, *work.problem.hinges, work.problem.length]))
    points = {support.at for support in supports if support.resists_force}
    levelled = {support.at for support in supports if support.resists_moment}

    def within(places: set[Scalar], part: tuple[Scalar, Scalar]) -> int:
        return sum(work.index[part[0]] <= work.index[at] <= work.index[part[1]] for at in places)

    loose = parts
    while held := [part for part in loose if within(points, part) + bool(within(levelled, part)) >= 2]:
        points |= {end for part in held for end in part}
        loose = [part for part in loose if part not in held]
    # Each loose part has a freedom of its own left, and n of them in a row share only n − 1 hinges.
    moving: list[tuple[Scalar, Scalar]] = []
    for start, end in loose:
        moving += [(moving.pop()[0] if moving and moving[-1][1] == start else start, end)]
    return moving


def require_stable(work: BeamWorksheet) -> None:
    if moving := moving_parts(work, work.problem.supports):
        raise error_messages.mechanism(work, moving)
