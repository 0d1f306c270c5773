"""The maths that the wording asks for, as LaTeX: lines, results with their units, places and ranges."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import product

from solvesteps.algebra import written as w
from solvesteps.algebra.cases import Bound
from solvesteps.algebra.functions import NotRealError
from solvesteps.algebra.numeric import approximate, evaluate, has_closed_form
from solvesteps.algebra.order import Order
from solvesteps.algebra.roots import Solved
from solvesteps.algebra.scalars import ZERO, Scalar, Symbolic, symbols_in, total
from solvesteps.algebra.written import Expr, Name, Num, Powers, Var, X
from solvesteps.methods.quadrature import scale_of
from solvesteps.problem.model import INERTIA, LENGTH, Conversion, Coordinate, Dimension, Question
from solvesteps.render.blocks import TABLE_ROOM
from solvesteps.render.letters import Letters, point_latex, symbol_latex
from solvesteps.render.maths import Printer, enclosed
from solvesteps.render.measure import width
from solvesteps.render.numbers import Decimals
from solvesteps.render.precision import decimals_for
from solvesteps.render.style import Style
from solvesteps.render.units import latex_unit, unit_of
from solvesteps.trace.displacements import Shape
from solvesteps.trace.record import DIMENSIONS, Trace, stand_in_values
from solvesteps.trace.steps import Cut, Integration, Line, Piece, Root, Search, Work
from solvesteps.trace.symbols import drawing_sample, symbols_of

ARROW = r" \quad\Rightarrow\quad "
TYPED = Decimals(digits=10)  # data are repeated as they were typed

SHAPE_COLUMNS = 12  # em, for the name and the kind of a shape and the gaps between the columns


class Phrases:
    """Templates know this as `m`. Every method returns LaTeX with no dollar signs, unless it says otherwise."""

    def __init__(self, trace: Trace, style: Style) -> None:
        self.trace, self.problem, digits = trace, trace.problem, style.digits
        self.order = trace.problem.order if style.detail == "sheet" else trace.order  # a sheet is drawn with no answer
        self.letters = Letters(trace.notation, symbols_of(trace.problem))
        numbers = any(not symbols_in(value) for value in trace.problem.order.values.values())
        bare = trace.problem.decimal or numbers
        decimals = decimals_for(trace, digits) if style.detail in ("full", "key") else Decimals(digits)
        self.printer = Printer(trace.problem, trace.arrangement, self.letters, decimals, bare)
        self.short = replace(self.printer, decimals=Decimals(digits))
        self.inline = replace(self.printer, slashes=True)

    @cached_property
    def sample(self) -> dict[str, Fraction]:
        sample = drawing_sample(self.problem, self.order, self.trace.stations)
        return sample | stand_in_values(self.trace, sample)

    def enter(self, stretch: Coordinate) -> None:
        """From here on x lies in this stretch, which says whether to write x − a or a − x."""
        sample = self.trace.arrangement.sample
        arrangement = replace(
            self.trace.arrangement, sample={**sample, "x": evaluate((stretch.start + stretch.end) / 2, sample)}
        )
        self.printer, self.inline = (replace(each, arrangement=arrangement) for each in (self.printer, self.inline))

    def is_general(self, *places: Scalar) -> bool:
        return "x" in symbols_in(*places)

    def has_stand_ins(self, value: Scalar) -> bool:
        """Their signs are not known, so neither is its."""
        return any("#" in name for name in symbols_in(value))

    def any_negative(self, values: Iterable[Scalar]) -> bool:
        return any(self.apparent_sign(value) < 0 for value in values)

    def shape_rows(self, shapes: tuple[Shape, ...]) -> list[list[list[str]]]:
        """Each shape's term, height, area and centroid: in one row, or in two, or else none, as there is room."""

        def cells(line: Line, split: bool) -> list[str]:
            whole, result = (
                self.chain([*line.sides[1:-1], line.result], self.inline),
                self.chain([line.result], self.inline),
            )
            working = whole.removesuffix(result).rstrip("= ")
            return [whole] if not split else [working, f"{{}}= {result}"] if working else [whole, ""]

        for split in (False, True):
            columns = [
                [[self.inline(s.term), ""], *(cells(line, split) for line in (s.height, s.area, s.centroid))]
                for s in shapes
            ]
            rows = [[list(row) for row in zip(*each, strict=False)] for each in columns]
            widest = (max(map(width, column)) for column in zip(*(row for each in rows for row in each), strict=True))
            if sum(widest) + SHAPE_COLUMNS <= TABLE_ROOM:
                return rows
        return []

    def column(self, values: list[Scalar], dimension: Powers) -> tuple[str, list[str]]:
        """What the numbers of a table's column are multiples of, and those numbers."""
        scale = scale_of(approximate(next((value for value in values if value), ZERO)))
        unit = self.inline(Num(scale)) if scale != 1 else self.unit(dimension)
        return unit, [self.printer(Num(value / scale, decimal=True)) for value in values]

    def error(self, value: Scalar, reference: Scalar) -> str:
        """In per cent, or nothing if the reference is zero."""
        ours, theirs = (evaluate(each, self.sample) for each in (value, reference))
        return Decimals(2).latex(Fraction(f"{float(abs(ours / theirs - 1)) * 100:.2g}")) + r"\,\%" if theirs else ""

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
        units = self.problem.units
        if quantity == "deflection" and units and units.deflection_scale == 12 and self.is_number(line.result):
            return rf"{self.chain(line)} = {self.tex(line.result)}(12)\ \mathrm{{in}}"
        return self.chain(line) + (r"\ \mathrm{rad}" if quantity == "slope" and self.is_number(line.result) else "")

    def curvature(self, step: Integration) -> str:
        """EI v″ = M, for the moment that a step integrates."""
        steps = self.trace.steps
        moment = next(p for cut in steps if isinstance(cut, Cut) for p in cut.pieces if p.name == step.source)
        head = replace(moment, name=Name("curvature", moment.name.label)).head()
        return self.chain([head, w.signed(step.sign, moment.call()), moment.series.scaled(step.sign)])

    def has_brackets(self, piece: Piece) -> bool:
        return any(term.bracket for term in piece.series.terms)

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
        factor = replace(self.inline, arrangement=replace(self.trace.arrangement, decimal=False), bare_decimals=False)
        note = rf"\qquad\text{{(multiplied by}}\ {factor(Num(lines[-1].factor))}\text{{)}}"
        return text + note * (lines[-1].factor != 1)

    def amount(self, value: Scalar, dimension: Powers | str | None = None) -> str:
        """A quantity inside a sentence, with its unit."""
        unit = DIMENSIONS[dimension] if isinstance(dimension, str) else dimension
        return self.inline(Num(value, unit))

    def given_size(self, value: Scalar, dimension: Powers) -> str:
        return self.given(value * self.trace.order.apparent_sign(value), dimension)

    def sign(self, value: Scalar, order: Order | None = None) -> int:
        """A number: 0 if the quantity is zero or its sign depends on the symbols."""
        return (order or self.trace.order).known_sign(value) or 0

    def apparent_sign(self, value: Scalar) -> int:
        return self.trace.order.apparent_sign(value)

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
        dimension, units = DIMENSIONS[quantity] if isinstance(quantity, str) else quantity, self.problem.units
        if value and not symbols_in(value) and quantity == "deflection" and units:
            return rf"{self.short(Num(value * units.deflection_scale))}\ {latex_unit(((units.deflection, 1),))}"
        if value and not symbols_in(value) and quantity == "slope":
            degrees = self.short(Num(Fraction(math.degrees(evaluate(value))), decimal=True))
            return rf"{self.short(Num(value, decimal=True))}\ \mathrm{{rad}} = {degrees}{{}}^{{\circ}}"
        if dimension == INERTIA and units and units.deflection != units.length and not symbols_in(value):
            small = self.short(Num(value * units.deflection_scale**4, decimal=True))
            return rf"{self.short(Num(value, dimension))} = {small}\ {latex_unit(((units.deflection, 4),))}"
        decimal = bool(self.problem.order.values) and self.printer.bare_decimals and self._has_long_numbers(value)
        return self.short(Num(value, dimension, decimal)) + ("" if decimal else self.beside(value, dimension))

    def _has_long_numbers(self, value: Scalar) -> bool:
        return isinstance(value, Symbolic) and any(len(str(number)) > 7 for number in value.terms.values())

    def name(self, role: str, label: str = "") -> str:
        return self.letters.name(Name(role, label))

    def symbol(self, name: str) -> str:
        return symbol_latex(name)

    def point(self, name: str) -> str:
        return point_latex(name)

    def variable(self, number: int) -> Var:
        return Var(f"x@{number}")

    @property
    def dummy(self) -> str:
        return self.letters.variable("@s")

    def label(self, position: Scalar) -> str:
        """The name of the point at a position, or nothing. Supports' names come first."""
        names = {support.name: support.at for support in self.problem.supports} | dict(self.problem.points)
        put_in = self.trace.order.put_in
        return next((point_latex(n) for n, at in names.items() if position in (at, put_in(at))), "")

    def at(self, quantity: str, position: Scalar, side: int = 0) -> str:
        """v_C, or v(3) at a point with no name."""
        mark, point = {0: "", -1: "^{-}", 1: "^{+}"}[side], self.label(position)
        if point and quantity != "moment":
            return self.letters.at(quantity, point) + mark
        if point and not any(s.at == position and s.resists_moment for s in self.problem.supports):
            return self.letters.at(quantity, point) + mark
        return self.printer(w.Call(Name(quantity), Num(position), side))

    def greatest(self, question: Question) -> str:
        return self.letters.at(question.quantity, r"\max" + ("", r"\uparrow", r"\downarrow")[question.sense])

    def position(self, position: Scalar) -> str:
        return self.amount(position, LENGTH) + self.beside(position)

    def span(self, coordinate: Coordinate, variable: Var = X, strict: bool = False) -> str:
        low, high = [coordinate.local(at) for at in (coordinate.start, coordinate.end)][:: coordinate.direction]
        relation = "<" if strict else r"\le"
        return f"{self.amount(low)} {relation} {self.tex(variable)} {relation} {self.amount(high)}"

    def bound(self, bound: Bound) -> str:
        low, high = (None if limit is None else self.amount(limit) for limit in (bound.low, bound.high))
        middle = self.amount(bound.quantity)
        return f"{middle} > {low}" if high is None else " < ".join(part for part in (low, middle, high) if part)

    def roots(self, roots: list[Root]) -> list[list[str]]:
        """Rows of roots, in rising order. Two that differ only in sign are one entry, and long ones stand alone."""
        values, texts = [root.real for root in roots if not root.imaginary], []
        for root in sorted(roots, key=lambda root: self._rough(root.real)):
            if root.imaginary or not root.real or -root.real not in values:
                texts.append(self._root(root))
            elif self._rough(root.real) > 0:
                texts.append(r"\pm " + _either(self._root(root)))
        return [[text] for text in texts] if max(map(width, texts)) > 7 else [texts]

    def _rough(self, value: Scalar) -> Fraction:
        try:
            return evaluate(value, self.sample)
        except NotRealError:  # it belongs to another case than the sample does
            return ZERO

    def listed(self, values: tuple[Scalar, ...], variable: str = "") -> str:
        """Alternatives: with a variable, each is an equation of its own."""
        if len(values) == 2 and values[0] == -values[1]:
            size = values[1] * self.apparent_sign(values[1])
            return rf"\pm {self.printer.bound(Num(size), 1)}{_either(self.beside(size))}"
        joint = rf"\qquad\text{{or}}\quad {variable} = " if variable else r",\ "
        return joint.join(self.tex(value) + self.beside(value) for value in values)

    def centre(self, solved: Solved) -> str:
        centre = total(real for real, _ in solved.roots) / len(solved.roots)
        return self.amount(centre) + " " if centre else ""

    def forms(self, search: Search) -> str:
        """How a stretch's equation is reached and factored, if the table has not said it all."""
        shifted = any(
            isinstance(node, w.Sum) and search.equation.variable in node.terms and len(node.terms) == 2
            for node in search.opened.walk()
        )
        forms = [search.opened] * shifted + [search.equation] + ([search.factored] if search.factored else [])
        return self.chain(forms) if len(forms) > 1 else ""

    def from_the_left(self, coordinate: Coordinate, root: Root) -> str:
        moved = w.add([Num(coordinate.origin), w.signed(coordinate.direction, Num(root.real))])
        return self.chain([moved, Num(root.position, LENGTH)], self.inline)

    def _root(self, root: Root) -> str:
        """With its number beside it, where the symbols have values."""
        if root.imaginary:
            size = root.imaginary * self.apparent_sign(root.imaginary)
            imaginary = "" if size == 1 else self.inline.bound(Num(size), 2 if symbols_in(size) else 1) + r"\,"
            return rf"{self.amount(root.real) + ' ' if root.real else ''}\pm {imaginary}i"
        final = self.problem.order.put_in(root.real)
        return self.chain([Num(root.real), Num(final)], self.inline) + self.beside(final)

    def unit(self, dimension: Powers | str, times_rigidity: bool = False) -> str:
        force, length = DIMENSIONS[dimension] if isinstance(dimension, str) else dimension
        return latex_unit(unit_of([ZERO], (force + times_rigidity, length + 2 * times_rigidity), self.problem))

    def given(self, value: Scalar, dimension: Powers | str | None) -> str:
        """A datum in the unit that it was typed in."""
        dimension = DIMENSIONS[dimension] if isinstance(dimension, str) else dimension
        for each in self.problem.conversions:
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
                number, twelves = Num(conversion.number * thousands, decimal=True), w.power(w.whole(12), abs(power))
                sides.append(self.inline(w.Product((number, twelves)) if power > 0 else w.Quotient(number, twelves)))
        return " = ".join([*sides, self.inline(Num(conversion.value, conversion.dimension, True))])


def _either(chain: str) -> str:
    return chain.replace(r"\approx ", r"\approx\pm ").replace("= ", r"= \pm ")


def _ends_soon(value: Scalar) -> bool:
    return isinstance(value, Fraction) and TYPED.shown(value) == value
