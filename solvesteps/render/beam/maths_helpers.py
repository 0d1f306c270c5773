"""The maths that only a beam's wording asks for: places, ranges, roots and tables of shapes."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from solvesteps.algebra.exact.elementary_functions import NotRealError
from solvesteps.algebra.exact.evaluation import approximate, evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in, total
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Num, Powers, Var, X
from solvesteps.algebra.roots.case_split import Bound
from solvesteps.algebra.roots.closed_form import SolvedFactor
from solvesteps.figures.specs.beam import MOST_LABELLED
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import LENGTH, Quantity
from solvesteps.model.sections import Size
from solvesteps.render.page.blocks import TABLE_ROOM
from solvesteps.render.page.maths_helpers import Maths
from solvesteps.render.page.options import Style
from solvesteps.render.typeset.beam_letters import BeamLetters
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.symbol_letters import point_latex
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.beam.answers import Root, Search
from solvesteps.trace.beam.displacements import AreaShape
from solvesteps.trace.beam.integration import Integration
from solvesteps.trace.beam.names import SizeName
from solvesteps.trace.beam.numerical_scaling import scale_of
from solvesteps.trace.beam.statics import Cut
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.names import FunctionName
from solvesteps.trace.problem_symbols import drawing_sample, symbols_of
from solvesteps.trace.steps import Line, Piece
from solvesteps.trace.trace import placeholder_values

SHAPE_COLUMNS = 12  # em, for the name and the kind of a shape and the gaps between the columns


class BeamMaths(Maths[BeamTrace]):
    def __init__(self, trace: BeamTrace, style: Style) -> None:
        super().__init__(trace, style, BeamLetters(trace.notation, symbols_of(trace.problem), trace.placeholders))
        self.problem = trace.problem
        self.assumptions = (
            trace.problem.assumptions if style.detail == "sheet" else trace.assumptions
        )  # a sheet is drawn with no answer

    @cached_property
    def sample(self) -> dict[str, Fraction]:
        sample = drawing_sample(self.problem, self.assumptions, self.trace.stations)
        return sample | placeholder_values(self.trace, sample)

    def enter(self, stretch: Coordinate) -> None:
        """From here on x lies in this stretch, which says whether to write x − a or a − x."""
        sample = self.trace.textbook_form.sample
        textbook_form = replace(
            self.trace.textbook_form, sample={**sample, "x": evaluate((stretch.start + stretch.end) / 2, sample)}
        )
        self.printer, self.inline = (replace(each, textbook_form=textbook_form) for each in (self.printer, self.inline))

    def is_general(self, *places: Scalar) -> bool:
        return "x" in symbols_in(*places)

    def shape_rows(self, shapes: tuple[AreaShape, ...]) -> list[list[list[str]]]:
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

    def curvature(self, step: Integration) -> str:
        """EI v″ = M, for the moment that a step integrates."""
        steps = self.trace.steps
        moment = next(p for cut in steps if isinstance(cut, Cut) for p in cut.pieces if p.name == step.source)
        head = replace(moment, name=FunctionName("curvature", moment.name.label)).head()
        return self.chain([head, tree.signed(step.sign, moment.call()), moment.series.scaled(step.sign)])

    def size(self, size: Size) -> str:
        return self.letters.name(SizeName(size))

    def has_brackets(self, piece: Piece) -> bool:
        return any(term.bracket for term in piece.series.terms)

    @property
    def dummy(self) -> str:
        return self.letters.variable("@s")

    def label(self, position: Scalar) -> str:
        """The name of the point at a position, or nothing. Supports' names come first."""
        names = {support.name: support.at for support in self.problem.supports} | dict(self.problem.points)
        put_in = self.trace.assumptions.put_in
        return next((point_latex(n) for n, at in names.items() if position in (at, put_in(at))), "")

    def at(self, quantity: Quantity, position: Scalar, side: int = 0) -> str:
        """v_C, or v(3) at a point with no name."""
        mark, point = {0: "", -1: "^{-}", 1: "^{+}"}[side], self.label(position)
        if point and quantity != "moment":
            return self.letters.at(quantity, point) + mark
        if point and not any(s.at == position and s.resists_moment for s in self.problem.supports):
            return self.letters.at(quantity, point) + mark
        return self.printer(tree.Call(FunctionName(quantity), Num(position), side))

    def greatest(self, request: BeamRequest) -> str:
        return self.letters.at(request.quantity, r"\max" + ("", r"\uparrow", r"\downarrow")[request.sense])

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

    @property
    def is_too_crowded(self) -> bool:
        """For the sketch to label everything."""
        problem = self.trace.problem
        return max(len(problem.loads), len(self.trace.stations), len(problem.points)) > MOST_LABELLED

    def centre(self, solved: SolvedFactor) -> str:
        centre = total(real for real, _ in solved.roots) / len(solved.roots)
        return self.amount(centre) + " " if centre else ""

    def forms(self, search: Search) -> str:
        """How a stretch's equation is reached and factored, if the table has not said it all."""
        shifted = any(
            isinstance(node, tree.Sum) and search.equation.variable in node.terms and len(node.terms) == 2
            for node in search.opened.walk()
        )
        forms = [search.opened] * shifted + [search.equation] + ([search.factored] if search.factored else [])
        return self.chain(forms) if len(forms) > 1 else ""

    def from_the_left(self, coordinate: Coordinate, root: Root) -> str:
        moved = tree.add([Num(coordinate.origin), tree.signed(coordinate.direction, Num(root.real))])
        return self.chain([moved, Num(root.position, LENGTH)], self.inline)

    def _root(self, root: Root) -> str:
        """With its number beside it, where the symbols have values."""
        if root.imaginary:
            size = root.imaginary * self.apparent_sign(root.imaginary)
            imaginary = "" if size == 1 else self.inline.bound(Num(size), 2 if symbols_in(size) else 1) + r"\,"
            return rf"{self.amount(root.real) + ' ' if root.real else ''}\pm {imaginary}i"
        final = self.problem.assumptions.put_in(root.real)
        return self.chain([Num(root.real), Num(final)], self.inline) + self.beside(final)


def _either(chain: str) -> str:
    return chain.replace(r"\approx ", r"\approx\pm ").replace("= ", r"= \pm ")
