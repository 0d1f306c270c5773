"""The page of one problem: what a beam's and a frame's must each supply, and the phrases that they share."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby
from typing import Any, Generic, TypeVar, assert_never

from solvesteps.algebra.expressions.tree import Expr
from solvesteps.model.beam import SupportType
from solvesteps.model.dimensions import FORCE, INTENSITY, LENGTH, Conversion
from solvesteps.model.methods import Method
from solvesteps.model.problem import GivenValue
from solvesteps.render.page.maths_helpers import Maths
from solvesteps.render.page.wording import maths
from solvesteps.render.page.writer import PageWriter
from solvesteps.trace.steps import CoupledSystem, Elimination, Line, Work
from solvesteps.trace.trace import Checks

M = TypeVar("M", bound=Maths[Any])

MOST_RESULTS_DISPLAYED = 6  # more than this go in a table
MOST_CONVERSIONS_SHOWN = 12


class ProblemPage(ABC, Generic[M]):
    """Writes to `out`, with `tex` to turn the trace's records into mathematics."""

    def __init__(self, out: PageWriter, tex: M, checks: Checks) -> None:
        self.out = out
        self.tex = tex
        self.checks = checks

    @abstractmethod
    def title(self) -> str:
        """Give the problem's own title, or one that says what it is."""

    @abstractmethod
    def method_phrase(self) -> str:
        """Say what it is solved by, as in "by singularity functions"."""

    @abstractmethod
    def write_solution(self) -> None:
        """Write the teaching solution."""

    @abstractmethod
    def write_key(self, marks: Fraction | None) -> None:
        """Write the key for a marker, with the problem's marks shared out."""

    @abstractmethod
    def write_answers(self) -> None:
        """Write the results alone, with any caution about them."""

    @abstractmethod
    def write_sheet(self) -> None:
        """Write the problem, with no solution."""

    @abstractmethod
    def arrow(self, line: Line) -> str:
        """Give the LaTeX that follows a force's value to show its sense, or nothing for any other line."""

    def listed(self, entries: Sequence[str]) -> str:
        """Join some phrases: a, b and c."""
        return self.out.wording("common/grammar").listed(entries=entries)

    def names(self, names: Iterable[Expr]) -> str:
        """List some names, as mathematics."""
        return self.listed([maths(self.tex.tex(name)) for name in names])

    def cite(self, numbers: Iterable[int]) -> str:
        """Cite equations by number, with three or more in a row as a range."""
        say = self.out.wording("common/phrases")
        citations = []
        for run in _consecutive(numbers):
            if len(run) > 2:
                citations.append(say.equation_range(first=run[0], last=run[-1]))
            else:
                citations += [say.equation_number(number=number) for number in run]
        return self.listed(citations)

    def method_name(self, method: Method) -> str:
        """Name a method as a sentence does. Its macro is called after its keyword."""
        say = self.out.wording("common/methods")
        return say.macro(method.name.lower())()

    def support_name(self, support_type: SupportType) -> str:
        """Name a kind of support."""
        say = self.out.wording("common/phrases")
        match support_type:
            case "pin":
                return say.pin()
            case "roller":
                return say.roller()
            case "fixed":
                return say.fixed_support()
            case "guided":
                return say.guided_support()
            case "spring":
                return say.spring()
            case _:
                assert_never(support_type)

    def rate(self, line: Line) -> str:
        """Give how fast a distributed load grows, with its unit."""
        say = self.out.wording("common/phrases")
        working = maths(self.tex.inline_chain(line))
        if self.tex.stated.units and self.tex.is_number(line.result):
            length = say.inch() if self.tex.stated.units.length == "in" else self.length_unit()
            return say.rate_in_units(rate=working, intensity=maths(self.tex.unit(INTENSITY)), length=length)
        return say.rate_per_length(rate=working)

    def length_unit(self) -> str:
        """Name the working unit of length in a sentence. Inches are spelt out, since "in" is a word too."""
        units = self.tex.stated.units
        if units and units.length == "in":
            return self.out.wording("common/phrases").inches()
        return maths(self.tex.unit(LENGTH))

    def force_unit(self) -> str:
        """Name the working unit of force in a sentence. Beside inches, it is spelt out too."""
        say = self.out.wording("common/phrases")
        units = self.tex.stated.units
        if units and units.length == "in" and units.force in ("lb", "kip"):
            return say.pounds() if units.force == "lb" else say.kips()
        return maths(self.tex.unit(FORCE))

    def task(self, to_find: Sequence[str], to_draw: Sequence[str]) -> str:
        """Say what the student must do: "determine the reactions, and draw the deflected shape"."""
        say = self.out.wording("common/phrases")
        if to_find and to_draw:
            return say.determine_and_draw(values=to_find, diagrams=to_draw)
        return say.draw(diagrams=to_draw) if to_draw else say.determine(values=to_find)

    def supports_at(self, support_type: SupportType, places: Sequence[str]) -> str:
        """Name the supports of one kind: "rollers at B and C"."""
        return self.out.wording("common/phrases").supports_at(kind=self.support_name(support_type), places=places)

    def known_of_symbols(self, other_values: Sequence[str] = ()) -> list[str]:
        """Give a sentence on what is assumed of the symbols, and one on their values after any `other_values`."""
        say = self.out.wording("common/phrases")
        tex = self.tex
        problem = tex.stated
        sentences = []
        if problem.assumed:
            inequalities = [maths(f"{tex.amount(less)} < {tex.amount(more)}") for less, more in problem.assumed]
            sentences.append(say.assume(inequalities=inequalities))

        given = [
            GivenValue(name, value, problem.dimensions.get(name)) for name, value in problem.assumptions.values.items()
        ]
        values = list(other_values)
        for symbol, value, dimension in (*problem.values_put_in, *given):
            values.append(maths(f"{tex.symbol(symbol)} = {tex.given(value, dimension)}"))
        if values:
            sentences.append(say.take(values=list(dict.fromkeys(values))))
        return sentences

    def write_working_units(self, converted: Sequence[Conversion], *, values_first: bool = False) -> None:
        """Say which units the work is in, and when the values of the symbols go in."""
        say = self.out.wording("common/phrases")
        problem = self.tex.stated
        if problem.units:
            force = self.force_unit()
            length = self.length_unit()
            shown = converted[:MOST_CONVERSIONS_SHOWN]
            conversions = [maths(self.tex.conversion(conversion)) for conversion in shown]
            if len(converted) > len(shown):
                conversions.append(say.so_on())
            if conversions:
                self.out.text(say.working_units_and_conversions(force=force, length=length, conversions=conversions))
            else:
                self.out.text(say.working_units(force=force, length=length))
        if problem.assumptions.values:
            self.out.text(say.values_go_in_first() if values_first else say.values_go_in_last())

    def write_work(self, work: Work, lead: str = "") -> None:
        """Display lines that follow from each other as one equation, after the LaTeX of a `lead`."""
        self.out.equation(lead + self.tex.work(work) + self.arrow(work[-1]), work[-1].number)

    def write_results(self, lines: Iterable[Line]) -> None:
        """Display short results one under another, or side by side if there are many."""
        results = [self.tex.chain(line) + self.arrow(line) for line in lines]
        if len(results) <= MOST_RESULTS_DISPLAYED:
            for result in results:
                self.out.equation(result)
            return
        columns = self.tex.columns(results)
        cells = [maths(result) for result in results] + [""] * (-len(results) % columns)
        self.out.table([], [cells[start : start + columns] for start in range(0, len(cells), columns)])

    def write_elimination(self, step: Elimination, *, begins: bool) -> None:
        """Write one step in solving simultaneous equations. If the elimination `begins` here, say why."""
        say = self.out.wording("common/equations")
        unknown = maths(self.tex.tex(step.unknown))
        match step.action:
            case "isolate":
                if begins:
                    self.out.text(say.why_eliminate())
                self.out.text(say.rearrange(equation=step.cites, unknown=unknown))
            case "replace":
                self.out.text(say.substitute(source=step.using, target=step.cites))
            case "subtract" if step.multiple > 0:
                self.out.text(say.subtract(multiple=step.multiple, source=step.using, target=step.cites))
            case "subtract":
                self.out.text(say.add(multiple=-step.multiple, source=step.using, target=step.cites))
            case "evaluate":
                self.out.text(say.back_substitute(equation=step.cites, unknown=unknown))
            case _:
                assert_never(step.action)
        self.write_work(step.work)

    def write_coupled_system(self, step: CoupledSystem) -> None:
        """Give the solution of equations that are solved all at once."""
        say = self.out.wording("common/equations")
        if len(step.cites) > 1:
            self.out.text(say.solved_together(equations=self.cite(step.cites)))
        else:
            self.out.text(say.solved_alone(equation=self.cite(step.cites)))
        self.write_results(step.solution)

    def product_formula(self, shapes: str) -> str:
        """Introduce the formula from the table of product integrals that suits two shapes."""
        say = self.out.wording("common/product_integrals")
        formulas = {
            "rectangles": say.two_rectangles,
            "rectangle": say.rectangle_and_line,
            "like triangles": say.like_triangles,
            "opposite triangles": say.opposite_triangles,
            "trapezoids": say.two_lines,
            "parabola": say.line_and_parabola,
        }
        return formulas[shapes]()


def _consecutive(numbers: Iterable[int]) -> list[list[int]]:
    """Group numbers into runs with no gaps."""
    ranked = enumerate(sorted(set(numbers)))
    return [[number for _, number in run] for _, run in groupby(ranked, key=lambda pair: pair[1] - pair[0])]
