"""The names that only the solution of a truss or a frame has."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.frame_geometry import Axis, Ends
from solvesteps.trace.names import PLACEHOLDER_MARK, FunctionName, LoadName, UnknownName, force_or_couple

SystemRole: TypeAlias = Literal["real", "released", "unit", "virtual", "varied"]
InternalForce: TypeAlias = Literal["axial", "shear", "moment"]
Component: TypeAlias = Axis | Literal["bar"]
StiffnessProduct: TypeAlias = Literal["EI", "AE", "GA"]
ElasticEffect: TypeAlias = Literal["bending", "axial", "shear"]
EffectKind: TypeAlias = ElasticEffect | Literal["heat", "misfit"]
# A joint's displacement or rotation, the released structure's Δᵢ₀ or fᵢⱼ, ∂U/∂Xᵢ, or the stretching of members.
WorkTotalKind: TypeAlias = Literal["shift", "turn", "gap", "flexibility", "energy rate", "stretching"]

_LISTED: tuple[Component, ...] = ("turn", "bar", "x", "y")


class SystemLabel(NamedTuple):
    """Which system of forces a name belongs to. A `unit` system has the number of its redundant."""

    role: SystemRole = "real"
    redundant: int = 0


REAL = SystemLabel()


@dataclass(frozen=True)
class FrameForceName(UnknownName):
    """A reaction at a `joint`, the force in a `member`, or with both, what acts on that member at that joint."""

    belongs_to: SystemLabel
    component: Component
    joint: str = ""
    member: Ends | None = None

    @property
    def subscript(self) -> str:
        """Its joint and its member's ends, as far as it has them."""
        return "|".join(joint for joint in (self.joint, *(self.member or ())) if joint)

    @property
    def rank(self) -> int:
        """A couple comes first, then a bar's force, then x and y."""
        return _LISTED.index(self.component)


@dataclass(frozen=True)
class InternalForceName(FunctionName):
    """N, V or M along the segment whose number is the `label`."""

    belongs_to: SystemLabel = REAL


@dataclass(frozen=True)
class RedundantName(UnknownName, LoadName):
    """X₁, X₂ and so on."""

    number: int
    is_couple: bool

    @property
    def subscript(self) -> str:
        """Its number."""
        return str(self.number)

    @property
    def placeholder(self) -> str:
        """Its symbol in the arithmetic."""
        return f"redundant {force_or_couple(self.is_couple)}{PLACEHOLDER_MARK}{self.number}"


@dataclass(frozen=True)
class StiffnessName(Name):
    """The EI, AE or GA of some members."""

    product: StiffnessProduct


@dataclass(frozen=True)
class MovementName(Name):
    """A joint's displacement or rotation, in the notation's sign. At a hinge, the rotation is one `member`'s."""

    axis: Axis
    joint: str
    member: Ends | None = None


@dataclass(frozen=True)
class WorkTotalName(Name):
    """The total of a sum of work, with the `numbers` of the redundants that it belongs to."""

    kind: WorkTotalKind
    numbers: tuple[int, ...] = ()


@dataclass(frozen=True)
class EffectTotalName(Name):
    """What one cause adds to such a total. A truss's bars stretch under its `load`, or with redundants any `force`."""

    cause: EffectKind | Literal["load", "force"]
    part_of: WorkTotalKind
    numbers: tuple[int, ...] = ()
