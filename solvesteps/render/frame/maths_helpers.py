"""The mathematics that only the page of a truss or a frame has, as LaTeX."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ONE, PI, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Num, Powers
from solvesteps.model.dimensions import LENGTH
from solvesteps.model.frame_geometry import Ends
from solvesteps.model.frame_loads import TemperatureChange
from solvesteps.render.page.maths_helpers import TYPED, Maths
from solvesteps.render.page.options import Style
from solvesteps.render.typeset.frame_letters import FrameLetters, member_latex
from solvesteps.render.typeset.latex_printer import PRODUCT
from solvesteps.render.typeset.symbol_letters import subscripted
from solvesteps.render.typeset.unit_labels import latex_unit, unit_of
from solvesteps.trace.frame.names import (
    EffectKind,
    InternalForce,
    InternalForceName,
    SystemLabel,
    SystemRole,
    WorkTotalName,
)
from solvesteps.trace.frame.steps import MemberSegment
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.frame.work_steps import CommonStiffness, Effect, WorkSum
from solvesteps.trace.steps import Line

DEGREES = {"K": r"\mathrm{K}", "C": r"{}^{\circ}\mathrm{C}", "F": r"{}^{\circ}\mathrm{F}"}

# The internal force that does the work in each effect.
WORKING_FORCE: dict[EffectKind, InternalForce] = {
    "bending": "moment",
    "axial": "axial",
    "shear": "shear",
    "heat": "axial",
    "misfit": "axial",
}


class Column(NamedTuple):
    """The cells of a table's column, and the unit that they share."""

    unit: str  # in parentheses, to stand under its heading
    cells: list[str]


class WorkLetters(NamedTuple):
    """The two internal forces whose product is summed."""

    real: str  # such as M
    weight: str  # such as m, or Castigliano's ∂M/∂P
    weight_as_factor: str  # the same, with a derivative in parentheses

    @property
    def product(self) -> str:
        """The two side by side: mM, m² or M(∂M/∂P)."""
        if self.weight == self.real:
            return f"{self.weight}^{{2}}" if "^" not in self.weight else f"({self.weight})^{{2}}"
        if self.weight == self.weight_as_factor:
            return self.weight + self.real
        return self.real + self.weight_as_factor


class FrameMaths(Maths[FrameTrace]):
    """Writes the quantities of a truss or a frame. Nothing that it returns has dollar signs."""

    def __init__(self, trace: FrameTrace, style: Style) -> None:
        self._frame_letters = FrameLetters.of(trace)
        self._frame_letters.numbers_unit_systems = not trace.has_one_unit_system
        super().__init__(trace, style, self._frame_letters)
        self.length_letter = r"\ell " if "L" in self.letters.taken else "L"  # of a member

    def member(self, ends: Ends) -> str:
        """Write a member's name."""
        return member_latex(*ends)

    def redundant(self, number: int | str) -> str:
        """Write X₁, X₂ and so on, or Xᵢ."""
        return self._frame_letters.redundant(number)

    def general_gap(self) -> str:
        """Write Δᵢ₀."""
        return subscripted(self.letters.name(WorkTotalName("shift")), "i0")

    def span(self, segment: MemberSegment) -> str:
        """Write the range of a segment's coordinate."""
        return rf"{self.amount(segment.low)} \le {self.tex(segment.variable)} \le {self.amount(segment.high)}"

    def pair(self, x: Scalar, y: Scalar) -> str:
        """Write a point or a direction by its components."""
        return rf"({self.amount(x)},\ {self.amount(y)})"

    def letter(self, quantity: InternalForce, role: SystemRole = "real", redundant: int = 0) -> str:
        """Write N, v or m⁽¹⁾, with no segment's number."""
        return self.letters.name(InternalForceName(quantity, "", SystemLabel(role, redundant)))

    def work_letters(self, step: WorkSum, effect: Effect) -> WorkLetters:
        """Write the two forces whose product gives one effect in a sum of work."""
        quantity = WORKING_FORCE[effect.kind]
        if step.purpose == "flexibility":
            real = self.letter(quantity, "unit", step.numbers[-1])
        elif step.purpose == "gap":
            real = self.letter(quantity, "released")
        else:
            real = self.letter(quantity)

        if step.variable:
            return self.derivative_letters(effect, self.tex(step.variable))
        if step.purpose in ("asked", "stretching"):
            weight = self.letter(quantity, "virtual")
        else:
            weight = self.letter(quantity, "unit", step.numbers[0])
        return WorkLetters(real, weight, weight)

    def derivative_letters(self, effect: Effect, variable: str) -> WorkLetters:
        """Write a force and its derivative by a variable."""
        force = self.letter(WORKING_FORCE[effect.kind])
        derivative = rf"\partial {force}/\partial {variable}"
        return WorkLetters(force, derivative, f"({derivative})")

    def letters_of_systems(self, effect: Effect, unit: str, other: str) -> WorkLetters:
        """Write the forces of a unit redundant and of another system, whose marks may be letters. 0 is the released."""
        quantity = WORKING_FORCE[effect.kind]
        mark = "" if self.trace.has_one_unit_system else f"^{{({unit})}}"
        weight = self.letter(quantity, "virtual") + mark
        if other == unit:
            return WorkLetters(weight, weight, weight)
        real = self.letter(quantity, "real" if other == "0" else "virtual")
        return WorkLetters(f"{real}^{{({other})}}", weight, weight)

    def length(self, value: Scalar) -> str:
        """Write a length as it was typed."""
        return self.given(value, LENGTH)

    def angle(self, radians: Scalar) -> str:
        """Write an angle, in degrees if it is a number."""
        if symbols_in(radians):
            return self.amount(radians)
        degrees = Fraction(f"{float(evaluate(radians * 180 / PI)):.6g}")
        return ("-" if degrees < 0 else "") + TYPED.latex(degrees) + r"^{\circ}"

    def change(self, heat: TemperatureChange) -> str:
        """Write a change of temperature. A number has its sign and its unit."""
        change = self.given(heat.change, None)
        if not self.is_number(heat.change):
            return change
        if self.sign(heat.change) > 0:
            change = f"+{change}"
        if heat.degree:
            change += rf"\ {DEGREES[heat.degree]}"
        return change

    def expansion(self, heat: TemperatureChange) -> str:
        """Write a coefficient of thermal expansion."""
        is_number = self.is_number(heat.alpha)
        coefficient = self.inline(Num(heat.alpha, decimal=is_number))
        if heat.degree and is_number:
            return rf"{coefficient}\,/{DEGREES[heat.degree]}"
        return coefficient

    def column(self, entries: Iterable[Scalar | Series], dimension: Powers) -> Column:
        """Write a column. Functions of x are in the working units, so a column that has one names no unit."""
        cells = []
        constants = []
        terms = []
        for entry in entries:
            if isinstance(entry, Series):
                is_number = all(not term.power and self.is_number(term.size) for term in entry.terms)
                cells.append(self._cell(entry.as_scalar()) if is_number else self.inline(entry))
                terms += list(entry.terms)
            else:
                cells.append(self._cell(entry))
                constants.append(entry)
        if any(term.power for term in terms):
            return Column("", cells)
        return Column(self._heading_unit(constants + [term.size for term in terms], dimension), cells)

    def _cell(self, value: Scalar) -> str:
        """Among decimals, a column has no fractions."""
        return self.inline(Num(value, decimal=self.trace.textbook_form.decimal))

    def given_column(self, values: Sequence[Scalar], dimension: Powers) -> Column:
        """Write a column of data in the unit that they were typed in, if they all have the same one."""
        numbers = []
        units = set()
        for value in values:
            number, _, unit = self.given(value, dimension).rpartition(r"\ \mathrm")
            numbers.append(number)
            units.add(unit)
        if len(units) == 1 and all(numbers):
            return Column(rf"(\mathrm{units.pop()})", numbers)
        return self.column(values, dimension)

    def scaled_column(self, values: Sequence[Scalar], dimension: Powers) -> Column:
        """Write a column of small numbers as multiples of a power of ten."""
        exponent = self._exponent(values)
        if not exponent:
            return self.column(values, dimension)
        cells = [self._scaled(value, exponent) for value in values]
        return Column(self._heading_unit(values, dimension, exponent), cells)

    def added(self, sides: Sequence[Expr]) -> str:
        """Write a chain whose last side but one may be a sum of small numbers, which then share a power of ten."""
        if len(sides) <= 2 or not isinstance(sides[-2], tree.Sum):
            return self.chain(sides)
        terms = sides[-2].terms
        values = [term.exact for term in terms if isinstance(term, Num)]
        exponent = self._exponent(values) if len(values) == len(terms) else 0
        if not exponent:
            return self.chain(sides)
        multiples = tree.Sum(tuple(Num(value * 10**-exponent, decimal=True) for value in values))
        in_decimals = tree.Sum(tuple(Num(value, decimal=True) for value in values))
        _, printer = self._with_figures([Line((*sides[:-2], in_decimals, sides[-1]))], self.printer)
        earlier = " = ".join(map(printer, sides[:-2]))
        return rf"{earlier} = ({printer(multiples)})\times10^{{{exponent}}} = {printer(sides[-1])}"

    def sum_of(self, effect: Effect, total_name: Expr) -> str:
        """Write an effect's shares as they were worked out, then as numbers, and then their sum."""
        written = tree.add(share.line.sides[0] for share in effect.shares if share.line.result)
        return self.added([total_name, written, *effect.total.sides[1:]])

    def common_stiffness(self, common: CommonStiffness) -> str:
        """Write what stands outside a sum of work: its letters if it is a number, and otherwise itself."""
        if common.letters is None:
            return ""
        if self.is_number(common.value):
            return common.letters
        return self.inline.bound(Num(common.value), PRODUCT)

    def undivided(self, effect: Effect, name: Expr) -> str:
        """Write a total times the common stiffness, such as EI Δ."""
        common = self.common_stiffness(effect.common)
        return rf"{common}\,{self.tex(name)}" if common else self.tex(name)

    def per_typed_area(self, dimension: Powers) -> str:
        """Write a working unit over the unit that a truss's areas were typed in, such as kN/mm²."""
        area = self.trace.worked.typed_area
        assert area is not None
        per_area = tuple((name, -power) for name, power in area.unit)
        return latex_unit(unit_of([ONE], dimension, self.stated) + per_area)

    def _heading_unit(self, values: Sequence[Scalar], dimension: Powers, exponent: int = 0) -> str:
        unit = unit_of(list(values), dimension, self.stated)
        if exponent == -3 and unit == (("m", 1),):
            return r"(\mathrm{mm})"
        power_of_ten = f"10^{{{exponent}}}" if exponent else ""
        text = r"\ ".join(factor for factor in (power_of_ten, latex_unit(unit)) if factor)
        return f"({text})" if text else ""

    def _exponent(self, values: Sequence[Scalar]) -> int:
        """Choose a power of ten of which small numbers are best written as multiples. It is a multiple of three."""
        if symbols_in(*values) or not any(values) or not self.printer.bare_decimals:
            return 0
        largest = max(abs(evaluate(value)) for value in values)
        return min(math.floor(math.log10(largest) + 1) // 3 * 3, 0)

    def _scaled(self, value: Scalar, exponent: int) -> str:
        return self.tex(Num(value * 10**-exponent, decimal=True))
