"""The steps by which a truss or a frame is spared some of its statics."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.trace.frame.names import SystemRole
from solvesteps.trace.frame.steps import FrameAction, MemberSegment
from solvesteps.trace.steps import Line, Piece, Step, Work


@dataclass(frozen=True)
class FrameSymmetry(Step):
    """The structure is symmetric about a vertical line, and so forces that mirror each other are equal in size.

    The `parity` is +1 if the loads are symmetric too, and −1 if they are antisymmetric.
    """

    kind = "frame_symmetry"
    middle: Scalar  # the line's x
    parity: int
    joints: tuple[tuple[str, str], ...]  # each with its mirror image
    loads: tuple[FrameAction, ...]
    lines: Work  # each gives a force by its mirror image

    def works(self) -> Iterator[Work]:
        """Give each line apart, since none follows from another."""
        return ((line,) for line in self.lines)


@dataclass(frozen=True)
class RedundantBySymmetry(Step):
    """A redundant that follows from the `relation` between two forces that mirror each other."""

    kind = "redundant_by_symmetry"
    relation: Line
    work: Work


@dataclass(frozen=True)
class Proportion(Step):
    """The only load acts where the unit or the variable one does, so its forces are scaled and not found again."""

    kind = "proportion"
    source: SystemRole  # the system that is scaled
    load: Scalar  # the only load, positive in the sense of the new one
    lines: Work  # the forces
    functions: tuple[tuple[MemberSegment, Piece, Line], ...]

    def works(self) -> Iterator[Work]:
        """Give each force's line apart. Those of the functions hold along their segments."""
        return ((line,) for line in self.lines)


FrameShortcut: TypeAlias = FrameSymmetry | RedundantBySymmetry | Proportion
