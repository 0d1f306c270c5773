"""The maths that the wording asks for, as LaTeX: lines, and results with their units."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import Generic, TypeVar

from solvesteps.algebra.exact.evaluation import approximate, evaluate
from solvesteps.algebra.exact.rational_functions import ONE, PI, ZERO, Scalar, Symbolic, parts, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Powers, Var
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.dimensions import AREA, DIMENSIONS, INERTIA, RIGIDITY, Conversion, Dimension, Quantity, Unit
from solvesteps.model.problem import Problem
from solvesteps.render.page.blocks import TABLE_ROOM
from solvesteps.render.page.options import Style
from solvesteps.render.rounding.choose_figures import PageFigures, WrittenWork, as_far_as_it_follows
from solvesteps.render.rounding.claims import Claim, WrittenLine
from solvesteps.render.rounding.print_log import PrintLog
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.latex_printer import PRODUCT, Printer, enclosed
from solvesteps.render.typeset.number_forms import ArrangedQuantity, Digits, as_result, digits_in
from solvesteps.render.typeset.result_units import result_unit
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
DEGREES_IN_A_RADIAN = 180 / evaluate(PI)
POWERS_OF_FEET = (-4, -3, -2, -1, 1, 2, 3, 4)
FORCE_RATIOS = (Fraction(1), Fraction(1000), Fraction(1, 1000))  # as between kips and pounds
MOST_COLUMNS = 4
COLUMN_GAP = 2  # em
LONGEST_EXACT_NUMBER = 7  # characters, in a result that has the problem's values put in
LONGEST_BARE_FRACTION = 6  # digits: a longer one gets a decimal beside it
MOST_TERMS_IN_DECIMALS = 3
LEAST_PLAIN_SLOPE = -2  # as a power of ten


class Maths(Generic[T]):
    """Writes the maths that beams and frames share. Whatever it writes is LaTeX with no dollar signs."""

    def __init__(self, trace: T, style: Style, letters: Letters) -> None:
        self.trace = trace
        self.letters = letters
        self.stated: Problem = trace.problem
        has_numerical_values = any(self.is_number(value) for value in self.stated.assumptions.values.values())
        bare_decimals = self.stated.decimal or has_numerical_values
        decimals = Decimals(style.digits)
        # `printer` has the extra figures that later lines need, `short` has none, and `inline` is for sentences.
        self.short = Printer(self.stated, trace.textbook_form, letters, decimals, bare_decimals)
        self.printer = self.short
        # A displacement is rounded even if its decimal ends soon: 4.219 mm, not 4.21875 mm.
        self._rounding = replace(self.short, decimals=replace(decimals, ends_within=0))
        self.inline = self.printer.with_slashes()
        self._figures = PageFigures(decimals)
        self._log: PrintLog | None = None

    def start_log(self) -> None:
        """Note all that is printed from here on, with the usual figures."""
        self._log = PrintLog(self.short.decimals.digits)
        self.printer = replace(self.printer, witness=self._log.note_printed)
        self.inline = self.printer.with_slashes()

    def figures_needed(self, page: str) -> PageFigures:
        """Choose the figures for what has been printed since `start_log`, of which `page` is the text."""
        assert self._log is not None
        lines = (line.sides for step in self.trace.steps for work in step.works() for line in work)
        return self._log.figures(page, lines, self.printer.written, self.trace.names)

    def adopt(self, figures: PageFigures) -> None:
        """Print with the figures that an earlier writing of the same page has shown to be needed."""
        self._figures = figures
        self.printer = replace(self.printer, decimals=figures.decimals)
        self.inline = self.printer.with_slashes()

    def expect(self, working: Expr, result: Scalar) -> None:
        """Say that a reader gets a result from some working that is neither printed nor a line of the trace."""
        if self._log:
            written = self.printer.written
            self._log.note_claim(Claim(written(working), written(Num(result, decimal=True))))

    def expect_conversion(self, value: Scalar, scale: Scalar) -> None:
        """Say that a reader multiplies a printed number by an exact scale, to get another that is printed."""
        if self._log and self.is_number(value):
            self._log.note_claim(self._conversion(value, scale))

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
        """Join sides with equals signs, with the figures that make each give the next."""
        line = sides if isinstance(sides, Line) else Line(tuple(map(_as_expression, sides)))
        if not line.sides:
            return ""
        (text,) = self._chains([line], printer or self.printer)
        return text

    def _chains(self, lines: Sequence[Line], printer: Printer) -> list[str]:
        """Write lines that follow from each other."""
        written, printer = self._with_figures(lines, printer)
        return [self._with_decimal_of_result(line.sides, printer) for line in written]

    def _with_decimal_of_result(self, sides: Sequence[Expr], printer: Printer) -> str:
        """Join written sides, and follow a named result that is a fraction by its decimal: B = 43/3 = 14.33 kN."""
        result = sides[-1]
        number = result.form if isinstance(result, ArrangedQuantity) else result
        is_named = number is not result or isinstance(sides[0], Name)
        if not (is_named and isinstance(number, Digits) and number.is_fraction(printer.decimals)):
            return _joined(sides, printer)
        return f"{_joined([*sides[:-1], number], printer)} = {self.short.print_written(result)}"

    def _with_figures(self, lines: Sequence[Line], printer: Printer) -> tuple[WrittenWork, Printer]:
        """Give lines in the form that is printed, and a printer with whose figures they hold."""
        exact = printer.with_decimals(False)
        *earlier, last = (
            WrittenLine(tuple(map(printer.written, line.sides)), exact.written(Num(line.factor))) for line in lines
        )
        if len(last.sides) > 2 and last.sides[-1] == last.sides[-2]:  # it is printed once, and then it is the result
            last = last._replace(sides=last.sides[:-1])
        is_tidied_equation = bool(earlier) and len(last.sides) == 2
        workings = () if is_tidied_equation else last.sides[:-1]
        results = map(as_result, last.sides[len(workings) :])
        written = (*earlier, last._replace(sides=(*workings, *results)))
        if self._log:
            self._log.note_line([line.sides for line in lines], written)
            return written, printer
        return written, replace(
            printer, decimals=replace(self._figures.for_line(written), least_plain=printer.decimals.least_plain)
        )

    def inline_chain(self, line: Line) -> str:
        """Write a line with slashes for fractions, to stand in a sentence."""
        return self.chain(line, self.inline)

    def concluding(self, line: Line, quantity: str) -> str:
        """Write a result's last line. A slope that is a number is in radians, and feet of deflection become inches."""
        if quantity == "slope" and self.is_number(line.result):
            return rf"{self.chain(line, _for_radians(self.printer))}\ \mathrm{{rad}}"
        text = self.chain(line)
        units = self.stated.units
        is_in_feet = units is not None and units.deflection_scale == INCHES_IN_A_FOOT
        if quantity == "deflection" and is_in_feet and self.is_number(line.result):
            for working in line.sides[1:-1]:  # a reader may go straight from the division to the inches
                self.expect(tree.times(tree.whole(INCHES_IN_A_FOOT), working), line.result * INCHES_IN_A_FOOT)
            in_inches = rf"{INCHES_IN_A_FOOT}({self.tex(line.result)})\ \mathrm{{in}}"
            return f"{text} = {in_inches} = {self.result(line.result, quantity)}"
        return text

    def work(self, lines: Work) -> str:
        """Join lines with arrows, since each follows from the one before."""
        text = ARROW.join(dict.fromkeys(self._chains(_merged(lines), self.printer)))
        factor = lines[-1].factor
        if factor == 1:
            return text
        exact = self.short.with_slashes().with_decimals(False)
        return rf"{text}\qquad\text{{(multiplied by}}\ {exact(Num(factor))}\text{{)}}"

    def amount(self, value: Scalar, dimension: Powers | str | None = None) -> str:
        """Write a quantity inside a sentence, with its unit."""
        powers = None if dimension is None else _powers(dimension)
        return self.inline(Num(value, powers))

    def beside(self, value: Scalar, dimension: Powers | None = None) -> str:
        """Write ≈ and the decimal of a value with surds, π or a long fraction in it, and nothing for any other."""
        return _decimal_beside(Num(value, dimension), self.printer)

    def result(self, value: Scalar, quantity: str | Dimension) -> str:
        """Write a final value in the unit that suits it. A slope is in both radians and degrees."""
        dimension = _powers(quantity)
        units = self.stated.units
        if value and self.is_number(value):
            if quantity == "slope":
                return self._in_radians_and_degrees(value)
            if units and quantity == "deflection":
                return self.in_unit(value, ((units.deflection, 1),), units.deflection_scale)
            if units and dimension == INERTIA and units.deflection != units.length:
                return self._in_two_units(value, INERTIA, ((units.deflection, 4),), units.deflection_scale**4)
            better = result_unit(evaluate(value), dimension, units) if units else None
            if better:
                return self.in_unit(value, better.unit, better.scale)
            self._expect_answer(value, ONE)
        if self.stated.assumptions.values and self.printer.bare_decimals and _has_long_numbers(value):
            return self.short(Num(value, dimension, decimal=True))
        nearly_rounding = replace(self.short, decimals=replace(self.short.decimals, ends_within=1))  # 21.625, but 8.269
        return nearly_rounding(Num(value, dimension)) + _decimal_beside(Num(value, dimension), self.short)

    def in_unit(self, value: Scalar, unit: Unit, scale: Scalar) -> str:
        """Write a final number in another unit, of which `scale` make one working unit."""
        self._expect_answer(value, scale)
        return rf"{self._rounding(Num(value * scale, decimal=True))}\ {latex_unit(unit)}"

    def _conversion(self, value: Scalar, scale: Scalar) -> Claim:
        """The claim that a number as it is printed, times an exact scale, gives a final number."""
        number = self.short.written(Num(value, decimal=True))
        converted = as_result(self.short.written(Num(value * scale, decimal=True)))
        return Claim(tree.Product((number, Num(evaluate(scale)))), converted)

    def _expect_answer(self, value: Scalar, scale: Scalar) -> None:
        if self._log:
            self._log.note_claim(replace(self._conversion(value, scale), is_answer=True))

    def _in_two_units(self, value: Scalar, dimension: Powers, unit: Unit, scale: Scalar) -> str:
        """The number in the working unit has the figures that the other needs."""
        return f"{self.printer(Num(value, dimension, decimal=True))} = {self.in_unit(value, unit, scale)}"

    def _in_radians_and_degrees(self, slope: Scalar) -> str:
        """The first has the usual figures, and the second as many as follow from it."""
        units = self.stated.units
        degrees_first = units is not None and units.slope == "deg"
        angles = [(slope, r"\ \mathrm{rad}"), (slope * DEGREES_IN_A_RADIAN, r"{}^{\circ}")]
        if degrees_first:
            self._expect_answer(slope, DEGREES_IN_A_RADIAN)
            angles.reverse()
        (first, first_unit), (second, second_unit) = angles
        claim = self._conversion(first, evaluate(second) / evaluate(first))
        printer = _for_radians(self._rounding)
        fewer = replace(printer, decimals=as_far_as_it_follows(claim, printer.decimals))
        return f"{printer(Num(first, decimal=True))}{first_unit} = {fewer.print_written(claim.result)}{second_unit}"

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
            sides.append(rf"{self.inline(with_twelves)}\ {self.unit(conversion.dimension)}")
        in_working_units = Num(conversion.value, conversion.dimension, decimal=not self.stated.decimal)
        sides.append(self.chain([in_working_units], self.inline))
        return " = ".join(dict.fromkeys(sides))

    def _typed(self, conversion: Conversion) -> str:
        printer = self._printer_for_datum(conversion.number)
        number = printer.bound(Num(conversion.number, decimal=True), PRODUCT)
        return rf"{number}\ {latex_unit(conversion.unit)}"

    def _printer_for_datum(self, value: Scalar) -> Printer:
        """A decimal that ends soon is shown in full, and any other is rounded as in the working."""
        ends_soon = isinstance(value, Fraction) and TYPED.shown(value) == value
        return replace(self.inline, decimals=TYPED if ends_soon else self.printer.decimals)


def _for_radians(printer: Printer) -> Printer:
    """Give a printer that writes a small slope as 4.552×10⁻³, where its zeros would have to be counted."""
    return replace(printer, decimals=replace(printer.decimals, least_plain=LEAST_PLAIN_SLOPE))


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


def _joined(sides: Sequence[Expr], printer: Printer) -> str:
    """Of two written sides that would read the same but for a unit, only the later is kept."""
    kept: list[str] = []
    for side in sides:
        text = str(printer.print_written(side))
        without_unit = text
        if isinstance(side, ArrangedQuantity) and side.unit and kept:
            without_unit = str(replace(printer, witness=None).print_written(side.form))
        if kept and kept[-1] in (text, without_unit, enclosed(without_unit)):
            kept.pop()
        kept.append(text)
    return " = ".join(kept)


def _decimal_beside(number: Num, printer: Printer) -> str:
    value = number.exact
    if isinstance(value, Symbolic) and any(atom.symbols and atom.kind != "symbol" for atom in value.atoms):
        return ""
    written = printer.written(number)
    if digits_in(written) or (approximate(value) == value and not _has_long_fraction(value)):
        return ""
    return rf" \approx {printer(replace(number, decimal=True))}"


def _has_long_fraction(value: Scalar) -> bool:
    """Tell whether a short formula has a fraction in it that is too long to judge by eye."""
    numerator, denominator = parts(value)
    if denominator or len(numerator) > MOST_TERMS_IN_DECIMALS:
        return False
    fractions = [number for number in numerator.values() if number.denominator > 1]
    return any(len(f"{abs(number.numerator)}{number.denominator}") > LONGEST_BARE_FRACTION for number in fractions)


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
