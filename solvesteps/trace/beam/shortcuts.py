"""The steps by which a teacher saves work: symmetry, the free end of a cantilever, and what is already known."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.steps import Line, Step, Work


@dataclass(frozen=True)
class Symmetry(Step):
    """The beam is its own mirror image, and so are its loads: as they are if `sign` is +1, and reversed if it is −1.

    Functions are found up to `reach`, the right end of the segment that holds the middle.
    `reactions` equates each reaction on the right with one on the left, and those that vanish with zero.
    """

    kind = "symmetry"
    sign: int
    middle: Scalar
    reach: Scalar
    reactions: Work

    def image(self, position: Scalar) -> Scalar:
        """Give the place that mirrors a position."""
        return 2 * self.middle - position

    def sign_of(self, quantity: Quantity) -> int:
        """Give the ratio of a quantity at the image of a place to that at the place."""
        return -self.sign if quantity in ("shear", "slope") else self.sign


@dataclass(frozen=True)
class MirroredReactions(Step):
    """The reactions on the right, from those on the left."""

    kind = "mirrored reactions"
    results: Work


@dataclass(frozen=True)
class MirrorImage(Step):
    """A value is `sign` times that at the `image` of its place, which is found next if it is not yet known."""

    kind = "mirror"
    quantity: Quantity
    at: Scalar
    side: int
    image: Scalar
    sign: int


@dataclass(frozen=True)
class KnownValue(Step):
    """A value that needs no work: it is that at its `mirror` image, was found `earlier`, or is set by a `support`."""

    kind = "known"
    quantity: Quantity
    at: Scalar
    side: int
    reason: Literal["mirror", "earlier", "support"]
    result: Line
    is_asked: bool


@dataclass(frozen=True)
class FreeEnd(Step):
    """All that follows is written from the free end of a cantilever, so the reactions at the `wall` are not found."""

    kind = "free end"
    wall: Scalar


@dataclass(frozen=True)
class Inspection(Step):
    """The greatest deflection is `at` a place that the sign of the bending moment shows, with no roots.

    At the `free end` or the `middle`, the moment has the one sign `bending` all along. In the middle `between walls`,
    the slope is zero at both ends of the half, and the moment changes sign once.
    """

    kind = "inspection"
    reason: Literal["free end", "middle", "between walls"]
    at: Scalar
    start: Scalar
    end: Scalar
    bending: int


@dataclass(frozen=True)
class MomentCheck(Step):
    """The moments `about` a point that no equation has used balance, with the reactions put in."""

    kind = "check"
    about: Scalar
    clockwise: Line
    counter_clockwise: Line


ShortcutStep: TypeAlias = Symmetry | MirroredReactions | MirrorImage | KnownValue | FreeEnd | Inspection | MomentCheck
