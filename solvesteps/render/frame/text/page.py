"""The page of a truss or a frame, with the names and the phrases that all its topics use."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias, assert_never

from solvesteps.algebra.expressions.tree import Num
from solvesteps.model.frame_geometry import Ends
from solvesteps.model.methods import Method
from solvesteps.render.frame.figures.sketches import FrameSketches
from solvesteps.render.frame.maths_helpers import WORKING_FORCE, FrameMaths
from solvesteps.render.frame.text import answers, key, problem, solution
from solvesteps.render.page.parts import Part
from solvesteps.render.page.problem_page import ProblemPage
from solvesteps.render.page.wording import maths
from solvesteps.render.page.writer import PageWriter
from solvesteps.trace.frame.names import Component, FrameForceName, InternalForce
from solvesteps.trace.frame.steps import FrameStage
from solvesteps.trace.frame.trace import FrameStep, FrameTrace
from solvesteps.trace.frame.work_steps import WorkSum
from solvesteps.trace.steps import Line, MethodHeading
from solvesteps.trace.trace import Checks

FramePart: TypeAlias = Part[FrameStage | MethodHeading, FrameStep]


class FramePage(ProblemPage[FrameMaths]):
    """The page of a truss or a frame. The other modules of this folder each write one topic on it."""

    def __init__(self, trace: FrameTrace, checks: Checks, out: PageWriter) -> None:
        super().__init__(out, FrameMaths(trace, out.style), checks)
        self.trace = trace
        self.problem = trace.problem
        self.sketches = FrameSketches(self.tex)

    def title(self) -> str:
        say = self.out.wording("frame/page")
        if self.problem.title:
            return self.out.literal(self.problem.title)
        return say.title(structure=self.structure())

    def method_phrase(self) -> str:
        say = self.out.wording("frame/page")
        if self.work_sums:
            methods = self.listed([self.method_name(method) for method in self.trace.methods])
            return say.force_method(methods=methods) if self.trace.redundants else methods
        if self.is_truss:
            return say.method_of_joints()
        return say.statics()

    def write_solution(self) -> None:
        solution.write_solution(self)

    def write_key(self, marks: Fraction | None) -> None:
        key.write_key(self, marks)

    def write_answers(self) -> None:
        answers.write_answers(self)
        if set(self.problem.diagrams) - {"shape"}:
            self.out.paragraph(key.coordinates_sentence(self), key.signs_sentence(self))
        answers.draw_diagrams(self, self.problem.diagrams)

    def write_sheet(self) -> None:
        problem.write_sheet(self)

    def arrow(self, line: Line) -> str:
        name = line.sides[0]
        if not isinstance(name, FrameForceName) or not isinstance(line.sides[-1], Num) or line.number:
            return ""
        if self.tex.has_placeholders(line.result):
            return ""
        decimal = self.tex.beside(line.result) if name.belongs_to.role == "real" else ""
        sign = self.tex.sign(line.result, self.problem.assumptions)
        if not sign:
            return decimal
        mark = self._sense_mark(name.component, is_positive=sign > 0)
        if sign > 0 and name.component != "bar":
            return rf"{decimal}\ {mark}"
        return rf"{decimal}\ \ ({mark})"

    @property
    def is_truss(self) -> bool:
        """Whether the structure is a truss, and not a frame."""
        return self.problem.kind == "truss"

    @property
    def explains(self) -> bool:
        """Whether the working has its sentences, which a key leaves out."""
        return self.out.style.detail == "full"

    @cached_property
    def parts(self) -> list[FramePart]:
        """The steps, gathered under their headings."""
        return _parts(self.trace.steps)

    @cached_property
    def work_sums(self) -> list[WorkSum]:
        """All the sums of work. There are none if statics is enough."""
        return [step for step in self.trace.steps if isinstance(step, WorkSum)]

    @cached_property
    def stiffness_cancels(self) -> bool:
        """Whether no answer needs the value of a stiffness."""
        return all(step.is_undivided and step.effects[0].common.letters for step in self.work_sums)

    @cached_property
    def working_forces(self) -> set[InternalForce]:
        """Those of N, V and M that some sum of work takes from a bending member."""
        forces: set[InternalForce] = set()
        for step in self.work_sums:
            for effect in step.effects:
                if any(share.segment for share in effect.shares):
                    forces.add(WORKING_FORCE[effect.kind])
        return forces

    def variable_at_its_value(self) -> str:
        """Equate Castigliano's load with its value, on a page that applies it from the start."""
        case = self.trace.opening_variable_case
        assert case is not None and case.variable is not None
        return maths(
            f"{self.tex.tex(case.variable)} = {self.tex.amount(case.value, case.variable.unit if case.value else None)}"
        )

    def is_hinged(self, joint: str) -> bool:
        """Tell whether some bending member is pinned at a joint."""
        return any(joint in member.released for member in self.problem.members.values())

    def structure(self) -> str:
        """Give the word for a truss or for a frame."""
        say = self.out.wording("frame/page")
        return say.truss() if self.is_truss else say.frame()

    def joint(self, name: str) -> str:
        """Name a joint, as mathematics."""
        return maths(self.tex.point(name))

    def member(self, ends: Ends) -> str:
        """Name a member, as mathematics."""
        return maths(self.tex.member(ends))

    def members(self, members: Iterable[Ends]) -> str:
        """List some members."""
        return self.listed([self.member(ends) for ends in members])

    def sense(self, component: Component, sign: int) -> str:
        """Say which way something with this sign acts or moves, or nothing if the sign is 0."""
        say = self.out.wording("frame/page")
        if not sign:
            return ""
        match component:
            case "x":
                return say.to_the_right() if sign > 0 else say.to_the_left()
            case "y":
                return say.upward() if sign > 0 else say.downward()
            case "turn":
                if sign > 0:
                    return say.counter_clockwise()
                return say.clockwise()
            case "bar":
                return say.tension() if sign > 0 else say.compression()
            case _:
                assert_never(component)

    def write_method_heading(self, method: Method, *, level: int) -> None:
        """Head one method's work, on a page that has several."""
        say = self.out.wording("common/phrases")
        self.out.heading(say.by_method(method=self.method_name(method)), level)

    def _sense_mark(self, component: Component, *, is_positive: bool) -> str:
        """Give the LaTeX of an arrow, or of T or C."""
        say = self.out.wording("frame/page")
        match component:
            case "x":
                return r"\rightarrow" if is_positive else r"\leftarrow"
            case "y":
                return r"\uparrow" if is_positive else r"\downarrow"
            case "turn":
                return r"\circlearrowleft" if is_positive else r"\circlearrowright"
            case "bar":
                letter = say.tension_letter() if is_positive else say.compression_letter()
                return rf"\mathrm{{{letter}}}"
            case _:
                assert_never(component)


def frame_page(trace: FrameTrace, checks: Checks, out: PageWriter) -> FramePage:
    """Make the page of a truss or a frame, ready to be written to `out`."""
    return FramePage(trace, checks, out)


def _parts(steps: Sequence[FrameStep]) -> list[FramePart]:
    """Start a part at each stage. A method's heading is a part too, and the parts after it look no further back."""
    parts: list[FramePart] = []
    for step in steps:
        if isinstance(step, MethodHeading):
            parts.append(Part(step, method=step.method))
        elif not isinstance(step, FrameStage):
            parts[-1].entries.append(step)
        elif parts:
            previous = parts[-1]
            parts.append(Part(step, earlier=(*previous.earlier, previous), method=previous.method))
        else:
            parts.append(Part(step))
    return parts
