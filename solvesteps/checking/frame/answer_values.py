"""A student's value for a truss or a frame: with its unit, and a direction or T or C."""

import re
from fractions import Fraction
from typing import NamedTuple

from solvesteps.algebra.exact.elementary_functions import NotRealError, substitute
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.exact.work_limit import TooLargeError
from solvesteps.algebra.expressions.to_series import NotIntegrableError, series_of
from solvesteps.checking.frame.answer_names import FrameAnswerName
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH
from solvesteps.model.frame import FrameProblem
from solvesteps.reading.document import keywords
from solvesteps.reading.document.error_collector import quoted
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.frame.keywords import HORIZONTAL
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.disambiguation import measures
from solvesteps.reading.quantities.student_expressions import StudentExpressionReader
from solvesteps.trace.problem_symbols import symbols_of

STRESS = keywords.Words("tension|tensile", "compression|compressive|comp")
DIRECTIONS = {"x": HORIZONTAL, "y": keywords.VERTICAL, "turn": keywords.TURNING, "bar": STRESS}


class FrameStudentLine(NamedTuple):
    slot: FrameAnswerName
    value: Scalar  # in working units and the notation's signs; a function has x in it
    fits: bool  # its unit is of the right kind


class FrameValueReader:
    def __init__(self, problem: FrameProblem, bare_deflection: Fraction) -> None:
        self.problem, self.bare_deflection, own = problem, bare_deflection, symbols_of(problem)
        self.symbols = {symbol_names.identity(name): name for name in own | {"A", "E", "I"}}
        # An answer may be left in terms of AE or EI even where the problem gives their values.
        usual = next(iter(problem.members.values())).stiffness
        modulus = usual.E or usual.EA
        given = {"E": modulus, "A": usual.EA / modulus, "I": usual.EI / modulus}
        self.stiffness = {name: value for name, value in given.items() if name not in own}

    def _direction(self, text: str, slot: FrameAnswerName) -> tuple[str, int]:
        text = re.sub(r"\( ?([↑↓←→↺↻]) ?\)$", r"\1", text)
        text = re.sub(r"(?i)\b(?:to the (?=(?:left|right)\)?$)|in (?=(?:tension|compression)\)?$))", "", text)
        if (found := re.search(r" ?\(([TCtc])\)$| ([TCtc])$", text)) and slot.axis == "bar":
            letter = found[1] or found[2]
            if found[1] or letter not in self.symbols:
                return text[: found.start()], 1 if letter in "Tt" else -1
        for axis, directions in DIRECTIONS.items():
            rest, sign = keywords.split_direction(Text(text), directions)
            if sign and axis != slot.axis:
                raise ProblemError(
                    "That direction does not say what sign this quantity has.", "Give it a sign instead."
                )
            if sign:
                flips = slot.is_movement and axis != "x"
                return rest.text, sign * (self.problem.notation.sign("deflection") if flips else 1)
        return text, 0

    def read(self, typed: str, slot: FrameAnswerName) -> FrameStudentLine:
        text, direction = self._direction(re.split("[=≈]", tidy(typed))[-1].strip().removesuffix("."), slot)
        if not text:
            raise ProblemError("It has no value.", "Give one after the colon.")
        variables = dict.fromkeys(["x", f"x_{slot.stretch.number}"], "x") if slot.stretch else {}
        try:
            value, expression, fits = StudentExpressionReader(self.problem, self.symbols, variables).read(
                text, slot.dimension
            )
            value = substitute(value, self.stiffness)
            series_of(value)
        except (NotRealError, ZeroDivisionError, TooLargeError, NotIntegrableError):
            raise ProblemError(
                f"{quoted(typed)} cannot be worked out.", "Check its divisors, roots and powers."
            ) from None
        if slot.is_movement and slot.dimension == LENGTH and not measures(expression) and not symbols_in(value):
            value = value / self.bare_deflection
        # In "−11 mm down" the word repeats the sign; in "−4 kN up" the sign reverses the word. Either way it is minus.
        return FrameStudentLine(
            slot, value * (1 if text[0] == "-" else direction or 1), fits or slot.stretch is not None
        )
