"""The names that beams and frames share. A name says what a quantity is, and the notation gives it a letter."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.dimensions import Quantity

FunctionQuantity: TypeAlias = Quantity | Literal["curvature", "virtual moment", "axial"]
NumberedRole: TypeAlias = Literal["resultant", "centroid", "net moment", "area", "height", "area centroid", "integral"]

# No symbol of a problem has this character in it, so a placeholder cannot clash with one.
PLACEHOLDER_MARK = "#"


@dataclass(frozen=True)
class FunctionName(Name):
    """A function of x, such as M. The `label` is the number of its segment, if it has one."""

    quantity: FunctionQuantity
    label: str = ""


@dataclass(frozen=True)
class NumberedName(Name):
    """One of a numbered series on the page, such as the resultant F₁ or the area A₂."""

    role: NumberedRole
    number: int


@dataclass(frozen=True)
class LoneIntegralName(NumberedName):
    """An integral that is a whole displacement. It is counted apart, since the page shows no number for it."""


@dataclass(frozen=True)
class SymbolName(Name):
    """One of the problem's own symbols, as the unknown of `solve_for`."""

    symbol: str


class UnknownName(Name):
    """A name that simultaneous equations may be solved for. Unknowns are listed by subscript, and then by rank."""

    @property
    def subscript(self) -> str:
        """The point, member or number that it belongs to."""
        raise NotImplementedError

    @property
    def rank(self) -> int:
        """Its place among the unknowns with the same subscript."""
        return 0


@dataclass(frozen=True)
class ConstantName(UnknownName):
    """A constant of integration."""

    number: int

    @property
    def subscript(self) -> str:
        """Its number."""
        return str(self.number)


@dataclass(frozen=True)
class SlopeJumpName(UnknownName):
    """EI times the jump in slope at a hinge, which is known by its name or else by its number."""

    hinge: str

    @property
    def subscript(self) -> str:
        """The hinge's name or number."""
        return self.hinge

    @property
    def rank(self) -> int:
        """It comes after a reaction's force and couple."""
        return 2


class LoadName(Name):
    """A force or a couple that may go through the arithmetic as a symbol: a redundant, or a variable load."""

    @property
    def placeholder(self) -> str:
        """That symbol. Terms are printed in the alphabetical order of their symbols."""
        raise NotImplementedError


@dataclass(frozen=True)
class VariableLoadName(LoadName):
    """The load by which Castigliano's theorem differentiates."""

    is_couple: bool

    @property
    def placeholder(self) -> str:
        """Its symbol in the arithmetic."""
        return f"variable {force_or_couple(self.is_couple)}{PLACEHOLDER_MARK}"


def force_or_couple(is_couple: bool) -> Literal["force", "couple"]:
    """Name the kind of a concentrated action."""
    return "couple" if is_couple else "force"


def placeholder(name: Name) -> str:
    """Give the symbol under which a redundant, or a variable load, goes through the arithmetic."""
    if not isinstance(name, LoadName):
        raise TypeError(f"{name} is not a load, so it has no placeholder")
    return name.placeholder


def is_placeholder(symbol: str) -> bool:
    """Tell a placeholder from a symbol of the problem."""
    return PLACEHOLDER_MARK in symbol


def stands_for_a_couple(symbol: str) -> bool:
    """Tell whether a placeholder has the dimension of a couple, where all that is at hand is a value with it in."""
    return f"couple{PLACEHOLDER_MARK}" in symbol


def has_placeholders(value: Scalar) -> bool:
    """Tell whether a redundant or a variable load is in a value, so that its sign is not known."""
    return any(map(is_placeholder, symbols_in(value)))
