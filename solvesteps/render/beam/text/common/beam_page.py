"""What every writer of a beam's text is given: the page, the trace, and the phrases for places and directions."""

from collections.abc import Iterable
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import Scalar, symbol
from solvesteps.algebra.roots.case_split import Bound
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.beam import Support
from solvesteps.model.dimensions import Quantity
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.beam.maths_helpers import BeamMaths, words
from solvesteps.render.beam.text.common.parts import gather_parts
from solvesteps.render.page.problem_page import ProblemPage
from solvesteps.render.page.wording import maths
from solvesteps.render.page.writer import PageWriter
from solvesteps.trace.beam.displacements import Release
from solvesteps.trace.beam.names import ReactionName
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.names import VariableLoadName, has_placeholders
from solvesteps.trace.steps import Line, Piece
from solvesteps.trace.trace import Checks


class BeamPage(ProblemPage[BeamMaths]):
    """A beam's page as the modules of `text/` see it. `text/page.py` adds the four levels of detail.

    A sign is +1 for upward, counter-clockwise or sagging. A side is −1 for the left and +1 for the right.
    """

    def __init__(self, trace: BeamTrace, checks: Checks, out: PageWriter) -> None:
        super().__init__(out, BeamMaths(trace, out.style), checks)
        self.trace = trace
        self.problem = trace.problem
        self.notation = trace.notation
        self.sketches = BeamSketches(self.tex)
        self.parts = gather_parts(trace.steps)

    @property
    def needs_only_statics(self) -> bool:
        """Whether the solution makes no use of a method."""
        return not self.trace.bends and all(part.topic != "loading" for part in self.parts)

    @property
    def is_antisymmetric(self) -> bool:
        """Whether the solution rests on antisymmetry."""
        return self.trace.symmetry is not None and self.trace.symmetry.sign < 0

    def method_phrase(self) -> str:
        say = self.out.wording("beam/common/phrases")
        if self.needs_only_statics:
            return say.statics()
        return self.listed([self.method_name(method) for method in self.trace.methods])

    def arrow(self, line: Line) -> str:
        name = line.sides[0]
        if not isinstance(name, ReactionName | VariableLoadName) or line.number:
            return ""
        decimal = self.tex.beside(line.result)
        if has_placeholders(line.result):
            return decimal
        sign = self.tex.sign(line.result, self.problem.assumptions)
        if sign > 0:
            mark = r"\circlearrowleft" if name.is_couple else r"\uparrow"
            return rf"{decimal}\ {mark}"
        if sign < 0:
            mark = r"\circlearrowright" if name.is_couple else r"\downarrow"
            return rf"{decimal}\ \ ({mark})"
        return decimal

    def letter(self, quantity: Quantity) -> str:
        """Give the notation's letter for a quantity, as mathematics."""
        return maths(self.tex.name(quantity))

    def noun(self, quantity: Quantity) -> str:
        """Name a quantity in full."""
        say = self.out.wording("beam/common/phrases")
        match quantity:
            case "load":
                return say.load()
            case "shear":
                return say.shear_force()
            case "moment":
                return say.bending_moment()
            case "slope":
                return say.slope()
            case "deflection":
                return say.deflection()
            case _:
                assert_never(quantity)

    def place(self, at: Scalar) -> str:
        """Name a point, or else give its position."""
        return maths(self.tex.label(at) or f"x = {self.tex.position(at)}")

    @property
    def number_of_redundants(self) -> int:
        """How many reactions are released."""
        return max((len(step.redundants) for step in self.trace.steps if isinstance(step, Release)), default=0)

    def support_at(self, at: Scalar) -> Support | None:
        """Give the support at a position, which may have had the values of its symbols put in."""
        put_in = self.trace.assumptions.put_in
        return next((support for support in self.problem.supports if put_in(support.at) == put_in(at)), None)

    def place_or_x(self, at: Scalar) -> str:
        """Name a point that may be the x that is left open."""
        return maths("x") if at == symbol("x") else self.place(at)

    def where(self, at: Scalar, side: int = 0) -> str:
        """Say "at A", or "just left of A"."""
        say = self.out.wording("beam/common/phrases")
        if side < 0:
            return say.just_left_of(place=self.place(at))
        if side > 0:
            return say.just_right_of(place=self.place(at))
        return say.at(place=self.place(at))

    def extent(self, start: Scalar, end: Scalar) -> str:
        """Say "from A to B"."""
        say = self.out.wording("beam/common/phrases")
        return say.from_to(start=self.place(start), end=self.place(end))

    def left_or_right(self, side: int) -> str:
        """Name a side."""
        say = self.out.wording("beam/common/phrases")
        return say.left() if side < 0 else say.right()

    def up_or_down(self, sign: int) -> str:
        """Name the direction of a force or a deflection, or nothing if the sign is not known."""
        say = self.out.wording("beam/common/phrases")
        return _by_sign(sign, say.upward(), say.downward())

    def turning(self, sign: int) -> str:
        """Name the direction of a couple or a slope, or nothing if the sign is not known."""
        say = self.out.wording("beam/common/phrases")
        return _by_sign(sign, say.counter_clockwise(), say.clockwise())

    def sense(self, quantity: Quantity, sign: int) -> str:
        """Name the direction of a value that has the answers' signs, or nothing if no word does."""
        say = self.out.wording("beam/common/phrases")
        match quantity:
            case "deflection":
                return self.up_or_down(sign)
            case "slope":
                return self.turning(sign)
            case "moment":
                return _by_sign(sign, say.sagging(), say.hogging())
            case "shear" | "load":
                return ""
            case _:
                assert_never(quantity)

    def sense_after(self, quantity: Quantity, value: Scalar, assumptions: Assumptions | None = None) -> str:
        """Give the LaTeX that follows a value in the notation's signs, to say its direction."""
        sense = self.sense(quantity, self.tex.sign(value, assumptions) * self.notation.sign(quantity))
        return rf"\ \ ({words(sense)})" if sense else ""

    def bounds(self, bounds: Iterable[Bound]) -> str:
        """List the inequalities that make one case."""
        return self.listed([maths(self.tex.bound(bound)) for bound in bounds])

    def column_title(self, title: str, unit: str) -> str:
        """Put the LaTeX of a unit, if there is one, after the title of a column."""
        say = self.out.wording("beam/common/phrases")
        return say.title_with_unit(title=title, unit=maths(unit)) if unit else title

    def write_function(self, piece: Piece) -> None:
        """Display a function under its number."""
        self.out.equation(self.tex.definition(piece), piece.number)

    def write_answer(
        self, quantity: Quantity, at: Scalar, side: int, value: Scalar, *, approximate: bool = False
    ) -> None:
        """Box a value at a point, which is in the notation's signs, with its direction."""
        relation = r"\approx" if approximate else "="
        result = self.tex.result(value, quantity) + self.sense_after(quantity, value)
        self.out.boxed(f"{self.tex.at(quantity, at, side)} {relation} {result}")


def _by_sign(sign: int, positive: str, negative: str) -> str:
    if not sign:
        return ""
    return positive if sign > 0 else negative
