"""The steps of a truss or a frame that add up work, and the redundants and movements that follow."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.algebra.exact.rational_functions import ONE, Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Name
from solvesteps.model.frame import Member
from solvesteps.model.frame_geometry import Ends
from solvesteps.model.frame_loads import Misfit, TemperatureChange
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.trace.frame.names import EffectKind, StiffnessProduct
from solvesteps.trace.frame.steps import MemberSegment
from solvesteps.trace.steps import Line, Step, Work

WorkPurpose: TypeAlias = Literal["asked", "gap", "flexibility", "least work", "stretching"]


@dataclass(frozen=True)
class Share:
    """What a bar or a segment adds to a sum of work.

    `weight` is n, v or m, or Castigliano's derivative of the `general` function.
    `sources` are the names under which the page has already given the weight and the real function.
    """

    member: Member
    segment: MemberSegment | None  # None for a bar
    weight: Series
    real: Series
    general: Series | None
    sources: tuple[Expr | None, Expr | None]
    length: Scalar
    stiffness: Scalar  # EI, AE or GA
    factor: Scalar  # the form factor for shear, and otherwise 1
    line: Line
    integral: Line | None = None
    shapes: str = ""  # the product-integral formula used, if any
    strain: TemperatureChange | Misfit | None = None
    product: Line | None = None  # in a truss: the share times the common stiffness, as its table has it
    copies: int = 1  # 2 if it stands for its mirror `image` too, which then has 0
    image: Ends | None = None


class CommonStiffness(NamedTuple):
    """What is kept outside a sum of work. A truss's E is per the unit that its areas were typed in."""

    letters: StiffnessProduct | Literal["E"] | None  # None if the members share nothing, and the value is 1
    value: Scalar


NOTHING_IN_COMMON = CommonStiffness(None, ONE)


@dataclass(frozen=True)
class Effect:
    """The part of a sum of work that has one cause, member by member."""

    kind: EffectKind
    shares: tuple[Share, ...]
    total: Line
    common: CommonStiffness = NOTHING_IN_COMMON
    summed: Line | None = None  # the total times the common stiffness; a temperature or a misfit has none
    by_member: bool = False  # each integral is worked out before the sum, and not in it


@dataclass(frozen=True)
class WorkSum(Step):
    """A sum of work over all the members, which gives one displacement.

    Its `purpose` is one of these:

        asked         a displacement that the problem asks for
        gap           Δᵢ₀, that of the released structure along a redundant, under the loads
        flexibility   fᵢⱼ, the same under a unit value of a redundant
        least work    ∂U/∂Xᵢ, which is zero
        stretching    that along a `combination` of redundants which bends no member; it is zero too
    """

    kind = "work_sum"
    purpose: WorkPurpose
    numbers: tuple[int, ...]  # of the redundants that give the weight and the real forces
    effects: tuple[Effect, ...]
    total: Line
    variable: Name | None = None  # the load by which the energy is differentiated, and then its value
    value: Scalar | None = None
    combination: Expr | None = None
    is_undivided: bool = False  # its common stiffness cancels from the equation that it goes into

    @property
    def contributing(self) -> list[Effect]:
        """The effects in which some member does work. If there is none, the first stands for them all."""
        working = [
            effect for effect in self.effects if any(share.integral or share.line.result for share in effect.shares)
        ]
        return working or [self.effects[0]]

    def name_of(self, effect: Effect) -> Expr:
        """Name an effect's subtotal, which is the total itself if no other effect contributes."""
        return effect.total.sides[0] if len(self.contributing) > 1 else self.total.sides[0]

    @property
    def multiplier(self) -> Scalar:
        """What the total is multiplied by in its equation."""
        return self.effects[0].common.value if self.is_undivided else ONE

    def works(self) -> Iterator[Work]:
        """Give the shares and the total of each effect, and then the whole sum."""
        for effect in self.effects:
            for share in effect.shares:
                if share.integral is not None:
                    yield (share.integral,)
                yield (share.product or share.line,)
            if effect.summed is not None:
                yield (effect.summed,)
            yield (effect.total,)
        yield (self.total,)


@dataclass(frozen=True)
class Compatibility(Step):
    """One equation for the redundants: its `statement` in names, and its `work` in numbers."""

    kind = "compatibility"
    statement: Line
    work: Work = ()


@dataclass(frozen=True)
class Movement(Step):
    """A joint's displacement or rotation, turned from the `sense` of its load into the notation's sign."""

    kind = "movement"
    request: FrameRequest
    sense: int
    line: Line


WorkStep: TypeAlias = WorkSum | Compatibility | Movement
