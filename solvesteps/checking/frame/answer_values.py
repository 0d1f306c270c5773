"""Reads a student's value for a truss or a frame: with its unit, and a direction or T or C."""

import re
from fractions import Fraction
from typing import NamedTuple

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.checking.common.typed_values import (
    RADIANS_IN_A_DEGREE,
    direction_factor,
    last_side,
    no_value,
    slopes_in_degrees,
    unsuitable_direction,
    working_out,
)
from solvesteps.checking.frame.answer_names import FrameAnswerName
from solvesteps.methods.frame.core.common_stiffness import common_stiffness
from solvesteps.model.dimensions import LENGTH
from solvesteps.model.frame import FrameProblem, Member
from solvesteps.reading.document.keywords import TURNING, VERTICAL, Words, split_direction
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.frame.keywords import HORIZONTAL
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.disambiguation import measures
from solvesteps.reading.quantities.student_expressions import StudentExpressionReader
from solvesteps.trace.frame.names import Component
from solvesteps.trace.problem_symbols import symbols_of

_DIRECTIONS: dict[Component, Words] = {
    "x": HORIZONTAL,
    "y": VERTICAL,
    "turn": TURNING,
    "bar": Words("tension|tensile", "compression|compressive|comp"),
}
_ARROW_IN_BRACKETS = re.compile(r"\( ?([↑↓←→↺↻]) ?\)$")
_WORDS_BEFORE_A_DIRECTION = re.compile(r"(?i)\b(?:to the (?=(?:left|right)\)?$)|in (?=(?:tension|compression)\)?$))")
_T_OR_C = re.compile(r" ?\((?P<in_brackets>[TCtc])\)$| (?P<bare>[TCtc])$")


class FrameStudentLine(NamedTuple):
    """A student's line about a truss or a frame, as it was read."""

    name: FrameAnswerName
    value: Scalar  # in working units and the notation's signs; a function has x in it
    unit_fits: bool  # its unit is of the right kind


class FrameValueReader:
    """Reads values in the symbols, the units and the notation of one truss or frame."""

    def __init__(self, problem: FrameProblem, bare_deflection_scale: Fraction) -> None:
        self._problem = problem
        self._bare_deflection_scale = bare_deflection_scale
        symbols = symbols_of(problem)
        self._symbols = {symbol_names.identity(letter): letter for letter in symbols | {"A", "E", "I"}}

        # An answer may be left in terms of AE or EI even where the problem gives their values.
        stiffness = _member_that_names_the_stiffness(problem).stiffness
        modulus = stiffness.E or stiffness.EA
        factors = {"E": modulus, "A": stiffness.EA / modulus, "I": stiffness.EI / modulus}
        self._stiffness_values = {letter: value for letter, value in factors.items() if letter not in symbols}

    def read(self, typed: str, name: FrameAnswerName) -> FrameStudentLine:
        """Read the value typed after a name, or raise a `ProblemError` that says why it cannot be read."""
        text, direction = self._split_direction(last_side(tidy(typed)), name)
        if not text:
            raise no_value()
        variables = {}
        if name.segment:
            variables = {"x": "x", f"x_{name.segment.number}": "x"}

        with working_out(typed):
            parsed = StudentExpressionReader(self._problem, self._symbols, variables).read(text, name.dimension)
            value = substitute(parsed.value, self._stiffness_values)
            series_of(value)  # a replay must be able to integrate it

        # A formula such as 12/EI is in the working units.
        if name.is_movement and not measures(parsed.expression) and not symbols_in(parsed.value):
            if name.dimension == LENGTH:
                value = value / self._bare_deflection_scale
            elif slopes_in_degrees(self._problem):
                value = value * RADIANS_IN_A_DEGREE
        unit_fits = parsed.fits or name.segment is not None
        return FrameStudentLine(name, value * direction_factor(text, direction), unit_fits)

    def _split_direction(self, text: str, name: FrameAnswerName) -> tuple[str, int]:
        """Return the text without its direction, and the sign that the direction has in the notation, or else 0."""
        text = _ARROW_IN_BRACKETS.sub(r"\1", text)
        text = _WORDS_BEFORE_A_DIRECTION.sub("", text)
        match = _T_OR_C.search(text)
        if match and name.axis == "bar" and match["bare"] not in self._symbols:  # a bare T may be the problem's own
            letter = match["in_brackets"] or match["bare"]
            sign = 1 if letter in "Tt" else -1
            return text[: match.start()], sign

        for axis, words in _DIRECTIONS.items():
            amount, sign = split_direction(Text(text), words)
            if not sign:
                continue
            if axis != name.axis:
                raise unsuitable_direction()
            if name.is_movement and axis != "x":
                sign *= self._problem.notation.sign("deflection")
            return amount.text, sign
        return text, 0


def _member_that_names_the_stiffness(problem: FrameProblem) -> Member:
    """Give a member whose EI is what the page calls EI, or else the first."""
    members = list(problem.members.values())
    bending = [member for member in members if not member.bar]
    if not bending:
        return members[0]
    common = common_stiffness(problem, "bending", bending)
    return next((member for member in bending if common.value == member.stiffness.EI), members[0])
