"""A beam's answer sheet, marked: each line with how it was read, its verdict and what to say of it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from solvesteps.algebra.exact.rational_functions import parts
from solvesteps.algebra.expressions.plain_text import decimal_text
from solvesteps.checking.beam import compare
from solvesteps.checking.beam.answer_names import AnswerName, AnswerNames, names_stretches
from solvesteps.checking.beam.answer_values import BeamValueReader
from solvesteps.checking.beam.feedback import Describer
from solvesteps.checking.beam.judge import BeamJudge, Judgement
from solvesteps.checking.beam.replay import BENT, BeamReplay
from solvesteps.checking.beam.solution_order import StudentLine, rank
from solvesteps.checking.common.answer_file import AnswerEntry
from solvesteps.checking.common.verdicts import CARRIED, NO_CAUSE, Checker, Result
from solvesteps.errors import ProblemError
from solvesteps.methods.beam.core.resultants import awkward_loads
from solvesteps.methods.beam.preconditions import prepared
from solvesteps.model.beam import BeamProblem
from solvesteps.model.methods import Method
from solvesteps.pipeline import verified
from solvesteps.reading.problem_source import ProblemSource
from solvesteps.render.typeset.beam_letters import BeamLetters
from solvesteps.trace.names import ConstantName
from solvesteps.trace.problem_symbols import symbols_of


class BeamChecker(Checker[StudentLine]):
    def __init__(self, source: ProblemSource, problem: BeamProblem, names: Sequence[str], tolerance: float) -> None:
        super().__init__(source, problem)
        if problem.methods[0] is Method.AUTO and names_stretches(names):
            problem = replace(problem, methods=(Method.PIECEWISE, *problem.methods[1:]))  # the student has chosen it
        if awkward_loads(prepared(problem)):
            raise ProblemError(
                "Answers cannot be checked under a load that has no closed-form integral.",
                "Compare them with the page that `solvesteps solve` makes.",
            )
        self.trace = verified(problem).trace
        problem = self.trace.problem  # with the letters that the page gives its points
        self.judge = BeamJudge(self.trace, tolerance)
        true, letters = self.judge.true, BeamLetters(self.trace.notation, symbols_of(problem), self.trace.placeholders)
        integrates = any(
            method.integrates for method in true.methods
        )  # or else the replay's constants are not the page's
        names_found = [
            n for n in true.sequence if n not in true.defined and (integrates or not isinstance(n, ConstantName))
        ]
        self.slots = AnswerNames(source, problem, letters, names_found, true.reworked.lines if true.reworked else {})
        self.reader = BeamValueReader(problem, self.slots, self.bare_deflection)
        self.describer = Describer(self.trace, letters, true)

    def _given(self, entry: AnswerEntry) -> StudentLine:
        slot, true = self.slots.find(entry.name), self.judge.true
        pieces = len(true.curves["moment"])
        if slot.name and slot.quantity in BENT:
            return self._with_or_without_rigidity(entry.text, slot)
        if slot.quantity in BENT and self.trace.problem.taper and not true.by_the_page(slot):
            raise ProblemError("On a tapered beam only the results asked for are checked.", "Add it to `find`.")
        if slot.kind == "function" and slot.label and not slot.weight:
            if slot.local and pieces == 1 and not true.curves["moment"][0].name.label:
                if len(true.stretches) > 1:
                    raise ProblemError(
                        "This solution has one coordinate, x.", "Use `--method piecewise`, or give M(x)."
                    )
                slot = replace(slot, local=False)
            if not 1 <= int(slot.label) <= len(true.stretches) or slot.quantity == "load":
                raise ProblemError(
                    f"This solution has no such function for a stretch {slot.label}.", "Check the number."
                )
        if slot.kind != "inflection" or slot.label:
            return StudentLine(slot, (self.reader.read(entry.text, slot),))
        texts = [] if entry.text.lower() in ("none", "no") else re.split(r"; ?|, | and ", entry.text)
        return StudentLine(slot, tuple(self.reader.read(text, slot) for text in texts))

    def _with_or_without_rigidity(self, text: str, slot: AnswerName) -> StudentLine:
        """An area may be written 60, 60/EI or 0.003 rad, and its value or its unit shows which is meant."""
        ways = [slot, slot.over_rigidity() if slot.scaled else slot.times_rigidity()]
        if re.search(r"/.*E\W?I", text):
            ways = [way for way in ways if not way.scaled]
        givens = [StudentLine(way, (self.reader.read(text, way),)) for way in ways]
        return next((given for given in givens if given.reading.fits), givens[0])

    def _message(self, given: StudentLine, judgement: Judgement) -> str:
        if judgement.verdict != "wrong":
            return CARRIED if judgement.verdict == "carried" else ""
        pointer = ""
        if (
            given.slot.kind == "function"
            and judgement.base
            and (not judgement.cause or judgement.cause.code not in ("sign", "units", "ei-left-out"))
        ):
            pointer = self.describer.difference(given, judgement.base, self.judge.tolerance)
        elif not judgement.cause and judgement.base and given.readings and _one_digit_out(judgement.base, given):
            pointer = "It is one digit away from what the lines before it give, so check the copying."
        return f"{judgement.cause.hint if judgement.cause else NO_CAUSE} {pointer}".strip()

    def _rank(self, given: StudentLine) -> tuple[int, int, float]:
        return rank(given, self.judge.true, self.trace.problem)

    def _result(self, entry: AnswerEntry, given: StudentLine, reveal: bool) -> Result:
        judgement = self.judge.judge(given)
        code = judgement.cause.code if judgement.cause else None
        right = self.describer.revealed(given.slot) if reveal and judgement.verdict != "correct" else ("", "")
        read_as, message = self.describer.read_as(given), self._message(given, judgement)
        return Result(entry.name, entry.text, judgement.verdict, read_as, code, message, *right)


def _one_digit_out(base: BeamReplay, given: StudentLine) -> bool:
    """Only a value with many figures can show it."""
    coefficients = [size for term in given.reading.series.terms for size in parts(term.size)[0].values()]
    ours, rights = compare.number_of(base, given.reading), compare.expected(base, given.slot)
    if len(coefficients) != 1 or not rights or ours * rights[0] <= 0:
        return False
    typed = decimal_text(abs(coefficients[0]), 9).rstrip("0")
    figures = len(typed.replace(".", "").lstrip("0"))
    right = decimal_text(abs(coefficients[0]) * Fraction(rights[0] / ours), figures)
    return figures >= 4 and len(right) == len(typed) and sum(a != b for a, b in zip(typed, right, strict=True)) == 1
