"""The names that only a beam's solution has."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal, TypeAlias, TypeGuard

from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.dimensions import RIGIDITY, Quantity
from solvesteps.model.sections import Size
from solvesteps.trace.names import PLACEHOLDER_MARK, FunctionName, LoadName, UnknownName, force_or_couple

# The problem's own beam, that under a unit load, that under Castigliano's variable load, or the conjugate beam. A
# primary beam is a released one under the loads alone, and a dummy load alone gives its share of the reactions.
BeamRole: TypeAlias = Literal["real", "virtual", "varied", "conjugate", "primary", "share"]

TABLE_MARK = "@table "
POSITION = f"{TABLE_MARK}position 0"  # the table's x, where that is the page's own x, from the left end


class Nameless(StrEnum):
    """What stands for the name of a point that has none."""

    GENERAL = "x"  # the point that is left open
    PARTICULAR = "#"


@dataclass(frozen=True)
class ReactionName(UnknownName, LoadName):
    """The force or the couple at a support."""

    support: str
    is_couple: bool
    beam: BeamRole = "real"

    @property
    def subscript(self) -> str:
        """The support's name."""
        return self.support

    @property
    def rank(self) -> int:
        """The force comes before the couple."""
        return int(self.is_couple)

    @property
    def placeholder(self) -> str:
        """Its symbol as a redundant."""
        return f"{force_or_couple(self.is_couple)}{PLACEHOLDER_MARK}{self.support}"


@dataclass(frozen=True)
class ValueName(Name):
    """A quantity at a point, or just to one `side` of it.

    A displacement may be `times_ei`. One that is measured `against_notation` gets a letter of its own.
    """

    quantity: Quantity
    point: str | Nameless
    side: int = 0
    times_ei: bool = False
    against_notation: bool = False


@dataclass(frozen=True)
class ConjugateActionName(Name):
    """The shear force or the bending moment in the conjugate beam at a point, or just to one `side` of it."""

    quantity: Literal["shear", "moment"]
    point: str | Nameless
    side: int = 0


@dataclass(frozen=True)
class TheoremName(Name):
    """EI times the angle between the tangents at two points, or the deviation of `point` from the `tangent`."""

    which: Literal["angle", "deviation"]
    point: str | Nameless
    tangent: str | Nameless


@dataclass(frozen=True)
class CaseShareName(Name):
    """EI times what one case of a superposition adds to a slope or a deflection."""

    quantity: Quantity
    case: int
    point: str | Nameless


@dataclass(frozen=True)
class ReactionShareName(Name):
    """What one case of a superposition adds to a reaction."""

    reaction: ReactionName
    case: int


@dataclass(frozen=True)
class PrimaryMomentName(FunctionName):
    """The moment in the released beam under the loads alone."""


@dataclass(frozen=True)
class UnitMomentName(FunctionName):
    """The moment under a unit load. Among several redundants, it is called after its own."""

    redundant: str = ""


@dataclass(frozen=True)
class FlexibilityName(Name):
    """EI times the displacement along the redundant at a `point`: due to the loads, or to a unit redundant `cause`."""

    quantity: Quantity
    point: str
    cause: str = ""


@dataclass(frozen=True)
class RigidityName(Name):
    """The EI of the beam, or of the segment with this letter."""

    segment: str = ""


@dataclass(frozen=True)
class SecondMomentName(Name):
    """The I of the beam, or of the segment with this letter."""

    segment: str = ""


@dataclass(frozen=True)
class SizeName(Name):
    """A size of the beam's section, or of that of the segment with this letter."""

    size: Size
    segment: str = ""


EI = RigidityName(unit=RIGIDITY)
SECOND_MOMENT = SecondMomentName()


def table_letter(letter: str, number: int) -> str:
    """Name one value of a letter of the table of cases, so that it is taken for no other, and for no symbol."""
    return f"{TABLE_MARK}{letter} {number}"


def read_table_letter(variable: str) -> tuple[str, str] | None:
    """Give the letter and the number of such a name, or nothing for any other variable."""
    if not variable.startswith(TABLE_MARK):
        return None
    letter, number = variable.removeprefix(TABLE_MARK).split()
    return letter, number


def is_real_reaction(name: object) -> TypeGuard[ReactionName]:
    """Tell whether something names a reaction of the problem's own beam."""
    return isinstance(name, ReactionName) and name.beam == "real"
