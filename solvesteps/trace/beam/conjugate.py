"""The free bodies of the conjugate beam. Its forces are EI times slopes, and its moments EI times deflections."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.trace.beam.areas import AreaShape
from solvesteps.trace.beam.names import ConjugateActionName, ReactionName
from solvesteps.trace.steps import Step

MOST_ARMS = 4


class ConjugateReaction(NamedTuple):
    """A reaction of the conjugate beam, which is positive upward or counter-clockwise."""

    at: Scalar
    name: ReactionName


@dataclass(frozen=True)
class ConjugateBody(Step):
    """The length of the conjugate beam whose equilibrium is written next, with moments about the `pivots`.

    An end of it that is not an end of the beam is a hinge, or else the middle if it `is_half` of a symmetric beam.
    """

    kind = "conjugate body"
    start: Scalar
    end: Scalar
    shapes: tuple[AreaShape, ...]
    reactions: tuple[ConjugateReaction, ...]
    pivots: tuple[Scalar, ...]
    is_half: bool


@dataclass(frozen=True)
class ConjugateCut(Step):
    """The piece on the side of a cut that is `kept`, −1 for the left, and the `shear` and the `moment` on its face."""

    kind = "conjugate cut"
    at: Scalar
    kept: int
    shapes: tuple[AreaShape, ...]
    reactions: tuple[ConjugateReaction, ...]
    shear: ConjugateActionName
    moment: ConjugateActionName
    drawn_at: Scalar  # the same as `at`, or a place in its segment if that is the general x


ConjugateStep: TypeAlias = ConjugateBody | ConjugateCut


def has_arms_drawn(shapes: Sequence[AreaShape], pivots: Sequence[Scalar]) -> bool:
    """Tell whether a free body has a dimension for each arm. If not, it has the place of each force along an axis."""
    return len(pivots) <= 1 and len(shapes) <= MOST_ARMS
