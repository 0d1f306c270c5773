"""The maths that the wording asks for, as LaTeX: lines, and results with their units."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import Generic, TypeVar

from solvesteps.algebra.exact.evaluation import approximate, evaluate, has_closed_form
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, Symbolic, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Powers, Var
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.dimensions import AREA, DIMENSIONS, INERTIA, RIGIDITY, Conversion, Dimension, Quantity, Units
from solvesteps.model.problem import Problem
from solvesteps.render.page.blocks import TABLE_ROOM
from solvesteps.render.page.options import Style
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.latex_printer import PRODUCT, Printer, enclosed
from solvesteps.render.typeset.result_units import result_unit
from solvesteps.render.typeset.significant_figures import decimals_for
from solvesteps.render.typeset.symbol_letters import Letters, point_latex, symbol_latex
from solvesteps.render.typeset.text_width import width
from solvesteps.render.typeset.unit_labels import latex_unit, unit_of
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.names import has_placeholders
from solvesteps.trace.steps import Line, Work

T = TypeVar("T", bound=BeamTrace | FrameTrace)
ARROW = r" \quad\Rightarrow\quad "
TYPED = Decimals(digits=10)  # data are repeated as they were typed
INCHES_IN_A_FOOT = 12
POWERS_OF_FEET = (-4, -3, -2, -1, 1, 2, 3, 4)
FORCE_RATIOS = (Fraction(1), Fraction(1000), Fraction(1, 1000))  # as between kips and pounds
MOST_COLUMNS = 4
COLUMN_GAP = 2  # em
LONGEST_EXACT_NUMBER = 7  # characters, in a result that has the problem's values put in


class Maths(Generic[T]):
    """Writes the maths that beams and frames share. Whatever it writes is LaTeX with no dollar signs."""

    def __init__(self, trace: T, style: Style, letters: Letters) -> None:
        self.trace = trace
        self.letters = letters
        self.stated: Problem = trace.problem
        has_numerical_values = any(self.is_number(value) for value in self.stated.assumptions.values.values())
        bare_decimals = self.stated.decimal or has_numerical_values
        if style.detail in ("full", "key"):
            decimals = decimals_for(trace, style.digits)
        else:
            decimals = Decimals(style.digits)
        # `printer` has the extra figures that later lines need, `short` has none, and `inline` is for sentences.
        self.printer = Printer(self.stated, trace.textbook_form, letters, decimals, bare_decimals)
        self.short = replace(self.printer, decimals=Decimals(style.digits))
        self.inline = self.printer.with_slashes()

    def is_number(self, value: Scalar) -> bool:
        """Tell whether a value has no symbols."""
        return not symbols_in(value)

    def has_placeholders(self, value: Scalar) -> bool:
        """Tell whether a redundant or a variable load is in a value, so that its sign is not known."""
        return has_placeholders(value)

    def sign(self, value: Scalar, assumptions: Assumptions | None = None) -> int:
        """Give the sign of a value, or 0 if it is zero or its sign depends on the symbols."""
        return (assumptions or self.trace.assumptions).known_sign(value) or 0

    def apparent_sign(self, value: Scalar) -> int:
        """Give the sign that a value is written with, even where its true sign is not known."""
        return self.trace.assumptions.apparent_sign(value)

    def any_negative(self, values: Iterable[Scalar]) -> bool:
        """Tell whether any of some values has a negative apparent sign."""
        return any(self.apparent_sign(value) < 0 for value in values)

    def columns(self, texts: list[str]) -> int:
        """Count how many of these pieces of maths fit side by side."""
        column_width = max(map(width, texts)) + COLUMN_GAP
        return max(1, min(MOST_COLUMNS, int(TABLE_ROOM / column_width)))

    def name(self, quantity: Quantity) -> str:
        """Write the notation's letter for a quantity."""
        return self.letters.at(quantity)

    def symbol(self, name: str) -> str:
        """Write one of the problem's symbols."""
        return symbol_latex(name)

    def point(self, name: str) -> str:
        """Write the name of a point."""
        return point_latex(name)

    def variable(self, number: int) -> Var:
        """Give the coordinate of the segment with this number, as an expression."""
        return Var(f"x@{number}")

    def unit(self, dimension: Powers | str, times_rigidity: bool = False) -> str:
        """Write the working unit of a dimension or of a named quantity, or of EI times it."""
        force, length = _powers(dimension)
        if times_rigidity:
            force += RIGIDITY.force
            length += RIGIDITY.length
        return latex_unit(unit_of([ZERO], (force, length), self.stated))

    def tex(self, item: Expr | Scalar) -> str:
        """Write an expression or a value."""
        return self.printer(_as_expression(item))

    def chain(self, sides: Line | Iterable[Expr | Scalar], printer: Printer | None = None) -> str:
        """Join sides with equals signs. Of two that would read the same but for a unit, only the later is kept."""
        printer = printer or self.printer
        if isinstance(sides, Line):
            sides = sides.sides
        kept: list[str] = []
        for side in map(_as_expression, sides):
            text = printer(side)
            without_unit = printer(replace(side, unit=None)) if isinstance(side, Num) else text
            if kept and kept[-1] in (text, without_unit, enclosed(without_unit)):
                kept.pop()
            kept.append(text)
        return " = ".join(kept)

    def inline_chain(self, line: Line) -> str:
        """Write a line with slashes for fractions, to stand in a sentence."""
        return self.chain(line, self.inline)

    def concluding(self, line: Line, quantity: str) -> str:
        """Write a result's last line. A slope that is a number is in radians, and feet of deflection become inches."""
        text = self.chain(line)
        units = self.stated.units
        is_in_feet = units is not None and units.deflection_scale == INCHES_IN_A_FOOT
        if quantity == "deflection" and is_in_feet and self.is_number(line.result):
            return rf"{text} = {self.tex(line.result)}({INCHES_IN_A_FOOT})\ \mathrm{{in}}"
        if quantity == "slope" and self.is_number(line.result):
            return rf"{text}\ \mathrm{{rad}}"
        return text

    def work(self, lines: Work) -> str:
        """Join lines with arrows, since each follows from the one before."""
        chains = [self.chain(line) for line in _merged(lines)]
        text = ARROW.join(dict.fromkeys(chains))
        factor = lines[-1].factor
        if factor == 1:
            return text
        exact = replace(self.inline, textbook_form=self.trace.textbook_form).with_decimals(False)
        return rf"{text}\qquad\text{{(multiplied by}}\ {exact(Num(factor))}\text{{)}}"

    def amount(self, value: Scalar, dimension: Powers | str | None = None) -> str:
        """Write a quantity inside a sentence, with its unit."""
        powers = None if dimension is None else _powers(dimension)
        return self.inline(Num(value, powers))

    def beside(self, value: Scalar, dimension: Powers | None = None) -> str:
        """Write ≈ and the decimal of a formula with surds or π in it, and nothing for any other."""
        if not isinstance(value, Symbolic):
            return ""
        has_function_of_symbols = any(atom.symbols and atom.kind != "symbol" for atom in value.atoms)
        if has_function_of_symbols or approximate(value) == value or not has_closed_form(value):
            return ""
        decimal = self.short(Num(value, dimension, decimal=True))
        if decimal == self.short(Num(value, dimension)):
            return ""
        return rf" \approx {decimal}"

    def result(self, value: Scalar, quantity: str | Dimension) -> str:
        """Write a final value: a deflection in its own unit, a slope in radians and degrees."""
        dimension = _powers(quantity)
        units = self.stated.units
        if self.is_number(value):
            if value and quantity == "deflection" and units:
                return self._in_deflection_unit(Num(value * units.deflection_scale), units, power=1)
            if value and quantity == "slope":
                return self._in_radians_and_degrees(value)
            if dimension == INERTIA and units and units.deflection != units.length:
                converted = Num(value * units.deflection_scale**4, decimal=True)
                return f"{self.short(Num(value, dimension))} = {self._in_deflection_unit(converted, units, power=4)}"
            better = result_unit(evaluate(value), dimension, units) if units else None
            if better:
                return rf"{self.short(Num(value * better.scale, decimal=True))}\ {latex_unit(better.unit)}"
        if self.stated.assumptions.values and self.printer.bare_decimals and _has_long_numbers(value):
            return self.short(Num(value, dimension, decimal=True))
        return self.short(Num(value, dimension)) + self.beside(value, dimension)

    def _in_deflection_unit(self, number: Num, units: Units, power: int) -> str:
        unit = ((units.deflection, power),)
        return rf"{self.short(number)}\ {latex_unit(unit)}"

    def _in_radians_and_degrees(self, slope: Scalar) -> str:
        radians = self.short(Num(slope, decimal=True))
        degrees = self.short(Num(Fraction(math.degrees(evaluate(slope))), decimal=True))
        sides = [rf"{radians}\ \mathrm{{rad}}", rf"{degrees}{{}}^{{\circ}}"]
        if self.stated.units and self.stated.units.slope == "deg":
            sides.reverse()
        return " = ".join(sides)

    def given(self, value: Scalar, dimension: Powers | str | None) -> str:
        """Write a datum in the unit that it was typed in. A multiple of an A or an I is in the unit of the original."""
        powers = None if dimension is None else _powers(dimension)
        for conversion in self.stated.conversions:
            if conversion.dimension != powers:
                continue
            if value == conversion.value:
                return self._typed(conversion)
            if value == -conversion.value:
                return "-" + self._typed(conversion)
        original = next((typed for typed in self.stated.conversions if typed.dimension == powers), None)
        if original and powers in (AREA, INERTIA) and self.is_number(value):
            return self._typed(replace(original, number=original.number * value / original.value))
        return self._printer_for_datum(value)(Num(value, powers))

    def given_size(self, value: Scalar, dimension: Powers) -> str:
        """Write a datum without its sign, in the unit that it was typed in."""
        return self.given(value * self.apparent_sign(value), dimension)

    def conversion(self, conversion: Conversion) -> str:
        """Write a datum as typed and in working units. Between feet and inches, the twelves are shown."""
        sides = [self._typed(conversion)]
        with_twelves = _with_twelves(conversion)
        if with_twelves is not None:
            sides.append(self.inline(with_twelves))
        sides.append(self.inline(Num(conversion.value, conversion.dimension, decimal=True)))
        return " = ".join(sides)

    def _typed(self, conversion: Conversion) -> str:
        printer = self._printer_for_datum(conversion.number)
        number = printer.bound(Num(conversion.number, decimal=True), PRODUCT)
        return rf"{number}\ {latex_unit(conversion.unit)}"

    def _printer_for_datum(self, value: Scalar) -> Printer:
        """A decimal that ends soon is shown in full, and any other is rounded as in the working."""
        ends_soon = isinstance(value, Fraction) and TYPED.shown(value) == value
        return replace(self.inline, decimals=TYPED if ends_soon else self.printer.decimals)


def _powers(dimension: Powers | str) -> Powers:
    return DIMENSIONS[dimension] if isinstance(dimension, str) else dimension


def _as_expression(item: Expr | Scalar) -> Expr:
    return item if isinstance(item, Expr) else Num(item)


def _merged(lines: Work) -> list[Line]:
    """Lines in a row that give the same name become one."""
    merged: list[Line] = []
    for line in lines:
        subject = line.sides[0]
        if merged and isinstance(subject, Name) and merged[-1].sides[0] == subject:
            merged[-1] = replace(line, sides=merged[-1].sides + line.sides[1:])
        else:
            merged.append(line)
    return merged


def _has_long_numbers(value: Scalar) -> bool:
    if not isinstance(value, Symbolic):
        return False
    return any(len(str(number)) > LONGEST_EXACT_NUMBER for number in value.terms.values())


def _with_twelves(conversion: Conversion) -> Expr | None:
    """The typed number times or over a power of 12, if that is what converts it."""
    ratio = conversion.value / conversion.number
    for power, force_ratio in product(POWERS_OF_FEET, FORCE_RATIOS):
        if ratio == Fraction(INCHES_IN_A_FOOT) ** power * force_ratio:
            number = Num(conversion.number * force_ratio, decimal=True)
            twelves = tree.power(tree.whole(INCHES_IN_A_FOOT), abs(power))
            if power > 0:
                return tree.Product((number, twelves))
            return tree.Quotient(number, twelves)
    return None
