"""Cross-sections: one class to a shape, with its sizes and its formula for the second moment of area."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from solvesteps.algebra.exact.rational_functions import PI, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Expr, Num, Var


class Size(NamedTuple):
    """One measurement of a section: its key in a file, its letter in a formula, and the key's synonyms."""

    key: str
    letter: str
    synonyms: tuple[str, ...]


WIDTH = Size("width", "b", ("breadth", "b"))
HEIGHT = Size("height", "h", ("depth", "h"))
DIAMETER = Size("diameter", "d", ("outer diameter", "d"))
THICKNESS = Size("thickness", "t", ("wall", "wall thickness", "t"))
FLANGE = Size("flange", "t_f", ("flange thickness", "tf"))
WEB = Size("web", "t_w", ("web thickness", "tw"))


class Wall(NamedTuple):
    """`number` walls of this `thickness` lie `across` another size, and must leave a hollow in it."""

    thickness: Size
    number: int
    across: Size


@dataclass(frozen=True)
class Section(ABC):
    """A cross-section. A new shape is a subclass, listed in `SHAPES`."""

    shape: ClassVar[str]  # its keyword in a file
    synonyms: ClassVar[tuple[str, ...]]
    measured_by: ClassVar[tuple[Size, ...]]
    walls: ClassVar[tuple[Wall, ...]] = ()

    sizes: Mapping[Size, Scalar]

    @abstractmethod
    def second_moment_formula(self, size: Mapping[Size, Expr]) -> Expr:
        """Write I about the centroidal axis, with a letter or a number for each size."""

    @property
    def written_second_moment(self) -> Expr:
        """The formula for I, with this section's sizes put in."""
        return self.second_moment_formula({size: tree.put(value) for size, value in self.sizes.items()})

    @property
    def second_moment(self) -> Scalar:
        """The value of I. It is taken from the formula, so the page and the solver cannot differ."""
        return exact_value(_with_value_of_pi(self.written_second_moment))


class Rectangle(Section):
    """A solid rectangle."""

    shape = "rectangle"
    synonyms = ("rectangular", "rect")
    measured_by = (WIDTH, HEIGHT)

    def second_moment_formula(self, size: Mapping[Size, Expr]) -> Expr:
        """Write bh³/12."""
        return tree.Quotient(_width_times_height_cubed(size[WIDTH], size[HEIGHT]), tree.whole(12))


class Circle(Section):
    """A solid round bar."""

    shape = "circle"
    synonyms = ("circular", "round")
    measured_by = (DIAMETER,)

    def second_moment_formula(self, size: Mapping[Size, Expr]) -> Expr:
        """Write πd⁴/64."""
        return tree.Quotient(tree.times(Var("pi"), tree.Power(size[DIAMETER], 4)), tree.whole(64))


class Tube(Section):
    """A round tube, measured by its outside diameter."""

    shape = "tube"
    synonyms = ("pipe", "hollow circle")
    measured_by = (DIAMETER, THICKNESS)
    walls = (Wall(THICKNESS, 2, DIAMETER),)

    def second_moment_formula(self, size: Mapping[Size, Expr]) -> Expr:
        """Write π[d⁴ − (d − 2t)⁴]/64."""
        bore = _less_walls(size[DIAMETER], 2, size[THICKNESS])
        fourth_powers = tree.Sum((tree.Power(size[DIAMETER], 4), tree.Neg(tree.Power(bore, 4))))
        return tree.Quotient(tree.times(Var("pi"), fourth_powers), tree.whole(64))


class IBeam(Section):
    """An I with equal flanges, taken as a rectangle less the two gaps beside the web."""

    shape = "i-beam"
    synonyms = ("I", "ibeam", "i-section", "wide flange")
    measured_by = (WIDTH, HEIGHT, FLANGE, WEB)
    walls = (Wall(FLANGE, 2, HEIGHT), Wall(WEB, 1, WIDTH))

    def second_moment_formula(self, size: Mapping[Size, Expr]) -> Expr:
        """Write [bh³ − (b − t_w)(h − 2t_f)³]/12."""
        outline = _width_times_height_cubed(size[WIDTH], size[HEIGHT])
        gap_width = _less_walls(size[WIDTH], 1, size[WEB])
        gap_height = _less_walls(size[HEIGHT], 2, size[FLANGE])
        gaps = _width_times_height_cubed(gap_width, gap_height)
        return tree.Quotient(tree.Sum((outline, tree.Neg(gaps))), tree.whole(12))


SHAPES: dict[str, type[Section]] = {section.shape: section for section in (Rectangle, Circle, Tube, IBeam)}


def _with_value_of_pi(formula: Expr) -> Expr:
    """A formula has π as a letter, so that a page of decimals does not round it."""
    if formula == Var("pi"):
        return Num(PI)
    return formula.mapped(_with_value_of_pi)


def _width_times_height_cubed(width: Expr, height: Expr) -> Expr:
    return tree.times(width, tree.Power(height, 3))


def _less_walls(outside: Expr, count: int, thickness: Expr) -> Expr:
    if count == 1:
        walls = _without_brackets(thickness)
    else:
        walls = tree.times(tree.whole(count), thickness)
    return tree.Sum((_without_brackets(outside), tree.Neg(walls)))


def _without_brackets(size: Expr) -> Expr:
    return size.body if isinstance(size, tree.Group) else size
