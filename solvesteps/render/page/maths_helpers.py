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
from solvesteps.model.dimensions import DIMENSIONS, INERTIA, Conversion, Dimension, Quantity
from solvesteps.model.problem import Problem
from solvesteps.render.page.blocks import TABLE_ROOM
from solvesteps.render.page.options import Style
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.latex_printer import Printer, enclosed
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


class Maths(Generic[T]):
    """Templates know this as `m`. Every method returns LaTeX with no dollar signs, unless it says otherwise."""

    def __init__(self, trace: T, style: Style, letters: Letters) -> None:
        self.trace, self.letters, digits = trace, letters, style.digits
        self.stated: Problem = trace.problem
        numbers = any(not symbols_in(value) for value in trace.problem.assumptions.values.values())
        bare = trace.problem.decimal or numbers
        decimals = decimals_for(trace, digits) if style.detail in ("full", "key") else Decimals(digits)
        self.printer = Printer(trace.problem, trace.textbook_form, letters, decimals, bare)
        self.short = replace(self.printer, decimals=Decimals(digits))
        self.inline = replace(self.printer, slashes=True)

    def has_placeholders(self, value: Scalar) -> bool:
        """Their signs are not known, so neither is its."""
        return has_placeholders(value)

    def any_negative(self, values: Iterable[Scalar]) -> bool:
        return any(self.apparent_sign(value) < 0 for value in values)

    def tex(self, item: Expr | Scalar) -> str:
        return self.printer(item if isinstance(item, Expr) else Num(item))

    def chain(self, sides: Line | Iterable[Expr | Scalar], printer: Printer | None = None) -> str:
        """A side that would read the same as the one before is left out."""
        printer, kept = printer or self.printer, list[str]()
        for each in sides.sides if isinstance(sides, Line) else sides:
            side = each if isinstance(each, Expr) else Num(each)
            text = printer(side)
            bare = printer(replace(side, unit=None)) if isinstance(side, Num) else text
            if kept and kept[-1] in (text, bare, enclosed(bare)):
                kept.pop()
            kept.append(text)
        return " = ".join(kept)

    def inline_chain(self, line: Line) -> str:
        return self.chain(line, self.inline)

    def concluding(self, line: Line, quantity: str) -> str:
        """A result's last line, where a slope that is a number is in radians."""
        units = self.stated.units
        if quantity == "deflection" and units and units.deflection_scale == 12 and self.is_number(line.result):
            return rf"{self.chain(line)} = {self.tex(line.result)}(12)\ \mathrm{{in}}"
        return self.chain(line) + (r"\ \mathrm{rad}" if quantity == "slope" and self.is_number(line.result) else "")

    def columns(self, texts: list[str]) -> int:
        """How many of these fit side by side."""
        return max(1, min(4, int(TABLE_ROOM / (max(map(width, texts)) + 2))))

    def work(self, lines: Work) -> str:
        """Each line follows from the one before. Two that give the same thing are one chain."""
        merged: list[Line] = []
        for line in lines:
            again = merged and merged[-1].sides[0] == line.sides[0] and isinstance(line.sides[0], Name)
            merged.append(replace(line, sides=merged.pop().sides + line.sides[1:]) if again else line)
        text = ARROW.join(dict.fromkeys(map(self.chain, merged)))
        factor = replace(
            self.inline, textbook_form=replace(self.trace.textbook_form, decimal=False), bare_decimals=False
        )
        note = rf"\qquad\text{{(multiplied by}}\ {factor(Num(lines[-1].factor))}\text{{)}}"
        return text + note * (lines[-1].factor != 1)

    def amount(self, value: Scalar, dimension: Powers | str | None = None) -> str:
        """A quantity inside a sentence, with its unit."""
        unit = DIMENSIONS[dimension] if isinstance(dimension, str) else dimension
        return self.inline(Num(value, unit))

    def given_size(self, value: Scalar, dimension: Powers) -> str:
        return self.given(value * self.trace.assumptions.apparent_sign(value), dimension)

    def sign(self, value: Scalar, assumptions: Assumptions | None = None) -> int:
        """A number: 0 if the quantity is zero or its sign depends on the symbols."""
        return (assumptions or self.trace.assumptions).known_sign(value) or 0

    def apparent_sign(self, value: Scalar) -> int:
        return self.trace.assumptions.apparent_sign(value)

    def is_number(self, value: Scalar) -> bool:
        return not symbols_in(value)

    def beside(self, value: Scalar, dimension: Powers | None = None) -> str:
        """For a formula with surds or π in it: ≈ and its decimal."""
        surds = isinstance(value, Symbolic) and all(not atom.symbols or atom.kind == "symbol" for atom in value.atoms)
        if not surds or approximate(value) == value or not has_closed_form(value):
            return ""
        decimal = self.short(Num(value, dimension, decimal=True))
        return "" if self.short(Num(value, dimension)) == decimal else rf" \approx {decimal}"

    def result(self, value: Scalar, quantity: str | Dimension) -> str:
        """A final value: a deflection in its own unit, a slope in radians and degrees."""
        dimension, units = DIMENSIONS[quantity] if isinstance(quantity, str) else quantity, self.stated.units
        if value and not symbols_in(value) and quantity == "deflection" and units:
            return rf"{self.short(Num(value * units.deflection_scale))}\ {latex_unit(((units.deflection, 1),))}"
        if value and not symbols_in(value) and quantity == "slope":
            degrees = self.short(Num(Fraction(math.degrees(evaluate(value))), decimal=True))
            return rf"{self.short(Num(value, decimal=True))}\ \mathrm{{rad}} = {degrees}{{}}^{{\circ}}"
        if dimension == INERTIA and units and units.deflection != units.length and not symbols_in(value):
            small = self.short(Num(value * units.deflection_scale**4, decimal=True))
            return rf"{self.short(Num(value, dimension))} = {small}\ {latex_unit(((units.deflection, 4),))}"
        decimal = bool(self.stated.assumptions.values) and self.printer.bare_decimals and self._has_long_numbers(value)
        return self.short(Num(value, dimension, decimal)) + ("" if decimal else self.beside(value, dimension))

    def _has_long_numbers(self, value: Scalar) -> bool:
        return isinstance(value, Symbolic) and any(len(str(number)) > 7 for number in value.terms.values())

    def name(self, quantity: Quantity) -> str:
        return self.letters.at(quantity)

    def symbol(self, name: str) -> str:
        return symbol_latex(name)

    def point(self, name: str) -> str:
        return point_latex(name)

    def variable(self, number: int) -> Var:
        return Var(f"x@{number}")

    def unit(self, dimension: Powers | str, times_rigidity: bool = False) -> str:
        force, length = DIMENSIONS[dimension] if isinstance(dimension, str) else dimension
        return latex_unit(unit_of([ZERO], (force + times_rigidity, length + 2 * times_rigidity), self.stated))

    def given(self, value: Scalar, dimension: Powers | str | None) -> str:
        """A datum in the unit that it was typed in."""
        dimension = DIMENSIONS[dimension] if isinstance(dimension, str) else dimension
        for each in self.stated.conversions:
            if each.dimension == dimension and value in (each.value, -each.value):
                return "-" * (value != each.value) + self._typed(each)
        return replace(self.inline, decimals=TYPED if _ends_soon(value) else self.printer.decimals)(
            Num(value, dimension)
        )

    def _typed(self, conversion: Conversion) -> str:
        decimals = TYPED if _ends_soon(conversion.number) else self.printer.decimals
        number = replace(self.inline, decimals=decimals).bound(Num(conversion.number, decimal=True), 1)
        return rf"{number}\ {latex_unit(conversion.unit)}"

    def conversion(self, conversion: Conversion) -> str:
        """Between feet and inches, with the twelves in the open."""
        sides, ratio = [self._typed(conversion)], conversion.value / conversion.number
        for power, thousands in product((-4, -3, -2, -1, 1, 2, 3, 4), (Fraction(1), Fraction(1000), Fraction(1, 1000))):
            if ratio == Fraction(12) ** power * thousands:
                number, twelves = (
                    Num(conversion.number * thousands, decimal=True),
                    tree.power(tree.whole(12), abs(power)),
                )
                sides.append(
                    self.inline(tree.Product((number, twelves)) if power > 0 else tree.Quotient(number, twelves))
                )
        return " = ".join([*sides, self.inline(Num(conversion.value, conversion.dimension, True))])


def _ends_soon(value: Scalar) -> bool:
    return isinstance(value, Fraction) and TYPED.shown(value) == value
