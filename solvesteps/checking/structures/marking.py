"""An answer sheet for a truss or a frame, marked."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from solvesteps.algebra.expansion import series_of
from solvesteps.algebra.numeric import evaluate
from solvesteps.algebra.scalars import Scalar, symbols_in
from solvesteps.algebra.written import Num
from solvesteps.checking.describing import PlainSpeller
from solvesteps.checking.results import CARRIED, NO_CAUSE, Marking, Result
from solvesteps.checking.sheet import Entry
from solvesteps.checking.structures.judge import Judge
from solvesteps.checking.structures.lines import Lines, Slot
from solvesteps.checking.structures.reading import Given, Reader
from solvesteps.errors import ProblemError
from solvesteps.problem.model import FORCE, LENGTH
from solvesteps.problem.nodes import Text
from solvesteps.problem.sources import Source
from solvesteps.problem.structures.model import Structure
from solvesteps.problem.structures.naming import Naming
from solvesteps.problem.structures.phrases import Phrasebook
from solvesteps.render.numbers import Decimals
from solvesteps.render.units import plain_unit, unit_of
from solvesteps.solving import verified
from solvesteps.trace import structures as steps


def _asking(problem: Structure, names: Sequence[str]) -> Structure:
    """A student may check what `find` does not list."""
    naming = Naming(problem.joints)
    naming.members = {ends: each.name for ends, each in problem.members.items()}
    book, find = Phrasebook(naming, problem.members, problem.supports), {ask.key: ask for ask in problem.find}
    for name in names:
        with suppress(ProblemError):
            find |= {ask.key: ask for ask in book.asks(Text(name)) if ask.key not in find}
    return replace(problem, find=tuple(find.values()))


class StructureMarker(Marking[Given]):
    def __init__(self, source: Source, problem: Structure, names: Sequence[str], tolerance: float) -> None:
        super().__init__(source, problem)
        self.trace = verified(_asking(problem, names)).trace
        self.lines, self.judge = Lines(self.trace), Judge(self.trace, tolerance)
        self.reader = Reader(problem, self.bare_deflection)
        self.speller = PlainSpeller(self.trace.arrangement, self.lines.letters.plain)

    def _given(self, entry: Entry) -> Given:
        slot = self.lines.find(entry.name)
        if any("#" in name for name in symbols_in(self.judge.true.results[slot.name])):
            raise ProblemError("A line that still has a redundant in it is not checked.", "Leave it out.")
        return self.reader.read(entry.text, slot)

    def _rank(self, given: Given) -> int:
        return given.slot.rank

    def _amount(self, value: Scalar, slot: Slot) -> str:
        problem, units = self.trace.problem, self.trace.problem.units
        if slot.stretch:
            return self.speller.text(series_of(value))
        unit = plain_unit(unit_of([value], slot.dimension, problem))
        if symbols_in(value):
            return f"{self.speller.scalar(value)} {unit}".strip()
        if slot.is_movement and (units or slot.axis == "turn"):
            value, unit = (value * units.deflection_scale, units.deflection) if units and unit else (value, "rad")
        return f"{Decimals().plain(evaluate(value))} {unit}".strip()

    def _step(self, slot: Slot) -> str:
        """The lines that give it."""
        step, lead = slot.step, ""
        if isinstance(step, steps.Balance):
            lead = f"joint {step.body.joints[0]}: " if step.body.kind == "joint" else "equilibrium: "
        for work in step.works() if step else ():
            if getattr(work[-1].sides[0], "function", work[-1].sides[0]) == slot.name and work[-1].sides[1:]:
                lines = (
                    line for line in work if len(line.sides) > 2 or len(work) > 1 or not isinstance(line.sides[1], Num)
                )
                return lead + ", so ".join(" = ".join(dict.fromkeys(map(self.speller.text, e.sides))) for e in lines)
        return ""

    def _result(self, entry: Entry, given: Given, reveal: bool) -> Result:
        (verdict, cause), slot = self.judge.judge(given), given.slot
        message = {"wrong": cause.hint if cause else NO_CAUSE, "carried": CARRIED}.get(verdict, "")
        read_as = self._amount(given.value, slot) if given.fits else "another kind of quantity"
        result = Result(entry.name, entry.text, verdict, read_as, cause.code if cause else None, message)
        if not reveal or verdict == "correct":
            return result
        right = self.trace.order.put_in(self.judge.true.results[slot.name])
        return replace(result, right=self._amount(right, slot), step=self._step(slot).removesuffix(": "))

    def advice(self) -> Iterator[str]:
        problem = self.trace.problem
        yield f"Displacements are positive right and {problem.notation.deflection_positive}, and forces in tension."
        yield "Or write a direction: 3 mm left, 12 kN C. Leave out any line that you have not got."
        if problem.units:
            force, length = (plain_unit(unit_of([], each, problem)) for each in (FORCE, LENGTH))
            yield f"A number with no unit is in {force} and {length}."
        if any(ask.kind == "movement" for ask in problem.find) and "virtual-work" in self.trace.method:
            turn = "counter-clockwise" if problem.notation.sign("deflection") > 0 else "clockwise"
            yield f"Small letters are from a unit load down or to the right, or a unit couple {turn}."
        for step in [each for each in self.trace.steps if isinstance(each, steps.Redundants)][:1]:
            pairs = (" = ".join(map(self.speller.text, pair)) for pair in zip(step.redundants, step.real, strict=True))
            yield f"The redundants are {', '.join(pairs)}. _s0 marks the released structure, and _s1 a unit X1."
        for each in self.trace.stretches:
            upward = problem.order.apparent_sign(each.direction[1]) * each.fibre > 0
            side = "underside" if each.direction[0] else "right side" if upward else "left side"
            span = " to ".join(map(self.speller.scalar, (each.low, each.high)))
            where = f"along {each.member.name} from {each.origin}"
            yield f"x{each.number} is {span} {where}; positive M stretches its {side}."
