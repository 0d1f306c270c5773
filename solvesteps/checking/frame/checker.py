"""An answer sheet for a truss or a frame, marked."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Num
from solvesteps.checking.beam.feedback import PlainSpeller
from solvesteps.checking.common.answer_file import AnswerEntry
from solvesteps.checking.common.verdicts import CARRIED, NO_CAUSE, Checker, Result
from solvesteps.checking.frame.answer_names import FrameAnswerName, FrameAnswerNames
from solvesteps.checking.frame.answer_values import FrameStudentLine, FrameValueReader
from solvesteps.checking.frame.judge import FrameJudge
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import FORCE, LENGTH
from solvesteps.model.frame import FrameProblem
from solvesteps.model.methods import Method
from solvesteps.pipeline import verified
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.frame.find_grammar import Phrasebook
from solvesteps.reading.frame.joint_and_member_names import Naming
from solvesteps.reading.problem_source import ProblemSource
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.unit_labels import plain_unit, unit_of
from solvesteps.trace.frame.steps import Balance, Redundants
from solvesteps.trace.names import has_placeholders


def _asking(problem: FrameProblem, names: Sequence[str]) -> FrameProblem:
    """A student may check what `find` does not list."""
    naming = Naming(problem.joints)
    naming.members = {ends: each.name for ends, each in problem.members.items()}
    book, find = (
        Phrasebook(naming, problem.members, problem.supports),
        {request.key: request for request in problem.find},
    )
    for name in names:
        with suppress(ProblemError):
            find |= {request.key: request for request in book.asks(Text(name)) if request.key not in find}
    return replace(problem, find=tuple(find.values()))


class FrameChecker(Checker[FrameStudentLine]):
    def __init__(self, source: ProblemSource, problem: FrameProblem, names: Sequence[str], tolerance: float) -> None:
        super().__init__(source, problem)
        self.trace = verified(_asking(problem, names)).trace
        self.lines, self.judge = FrameAnswerNames(self.trace), FrameJudge(self.trace, tolerance)
        self.reader = FrameValueReader(problem, self.bare_deflection)
        self.speller = PlainSpeller(self.trace.textbook_form, self.lines.letters.plain)

    def _given(self, entry: AnswerEntry) -> FrameStudentLine:
        slot = self.lines.find(entry.name)
        if has_placeholders(self.judge.true.results[slot.name]):
            raise ProblemError("A line that still has a redundant in it is not checked.", "Leave it out.")
        return self.reader.read(entry.text, slot)

    def _rank(self, given: FrameStudentLine) -> int:
        return given.slot.rank

    def _amount(self, value: Scalar, slot: FrameAnswerName) -> str:
        problem, units = self.trace.problem, self.trace.problem.units
        if slot.stretch:
            return self.speller.text(series_of(value))
        unit = plain_unit(unit_of([value], slot.dimension, problem))
        if symbols_in(value):
            return f"{self.speller.scalar(value)} {unit}".strip()
        if slot.is_movement and (units or slot.axis == "turn"):
            value, unit = (value * units.deflection_scale, units.deflection) if units and unit else (value, "rad")
        return f"{Decimals().plain(evaluate(value))} {unit}".strip()

    def _step(self, slot: FrameAnswerName) -> str:
        """The lines that give it."""
        step, lead = slot.step, ""
        if isinstance(step, Balance):
            lead = f"joint {step.body.joints[0]}: " if step.body.kind == "joint" else "equilibrium: "
        for work in step.works() if step else ():
            if getattr(work[-1].sides[0], "function", work[-1].sides[0]) == slot.name and work[-1].sides[1:]:
                lines = (
                    line for line in work if len(line.sides) > 2 or len(work) > 1 or not isinstance(line.sides[1], Num)
                )
                return lead + ", so ".join(" = ".join(dict.fromkeys(map(self.speller.text, e.sides))) for e in lines)
        return ""

    def _result(self, entry: AnswerEntry, given: FrameStudentLine, reveal: bool) -> Result:
        (verdict, cause), slot = self.judge.judge(given), given.slot
        message = {"wrong": cause.hint if cause else NO_CAUSE, "carried": CARRIED}.get(verdict, "")
        read_as = self._amount(given.value, slot) if given.fits else "another kind of quantity"
        result = Result(entry.name, entry.text, verdict, read_as, cause.code if cause else None, message)
        if not reveal or verdict == "correct":
            return result
        right = self.trace.assumptions.put_in(self.judge.true.results[slot.name])
        return replace(result, right=self._amount(right, slot), step=self._step(slot).removesuffix(": "))

    def advice(self) -> Iterator[str]:
        problem = self.trace.problem
        yield f"Displacements are positive right and {problem.notation.deflection_positive}, and forces in tension."
        yield "Or write a direction: 3 mm left, 12 kN C. Leave out any line that you have not got."
        if problem.units:
            force, length = (plain_unit(unit_of([], each, problem)) for each in (FORCE, LENGTH))
            yield f"A number with no unit is in {force} and {length}."
        if any(request.kind == "movement" for request in problem.find) and Method.VIRTUAL_WORK in self.trace.methods:
            turn = "counter-clockwise" if problem.notation.sign("deflection") > 0 else "clockwise"
            yield f"Small letters are from a unit load down or to the right, or a unit couple {turn}."
        for step in [each for each in self.trace.steps if isinstance(each, Redundants)][:1]:
            pairs = (" = ".join(map(self.speller.text, pair)) for pair in zip(step.redundants, step.real, strict=True))
            yield f"The redundants are {', '.join(pairs)}. _s0 marks the released structure, and _s1 a unit X1."
        for each in self.trace.stretches:
            upward = problem.assumptions.apparent_sign(each.direction[1]) * each.fibre > 0
            side = "underside" if each.direction[0] else "right side" if upward else "left side"
            span = " to ".join(map(self.speller.scalar, (each.low, each.high)))
            where = f"along {each.member.name} from {each.origin}"
            yield f"x{each.number} is {span} {where}; positive M stretches its {side}."
