"""What a student is told about a line: its cause, and where in it to look."""

from fractions import Fraction

from solvesteps.algebra.exact.rational_functions import parts
from solvesteps.algebra.expressions.plain_text import decimal_text
from solvesteps.checking.beam.compare import number_of
from solvesteps.checking.beam.compare_functions import (
    TermDifference,
    differing_term,
    start_of_difference,
    student_function,
)
from solvesteps.checking.beam.judge import BeamJudgement
from solvesteps.checking.beam.lines.student_line import AnswerName, StudentLine
from solvesteps.checking.beam.replays.beam_replay import BeamReplay
from solvesteps.checking.beam.replays.expected_values import expected_values
from solvesteps.checking.beam.speller import BeamSpeller
from solvesteps.checking.common.tolerances import NOISE
from solvesteps.checking.common.verdicts import verdict_message
from solvesteps.render.typeset.decimals import Decimals

FEWEST_FIGURES_TO_MISCOPY = 4  # with fewer, a value is one digit out by chance

_CAUSES_IN_EVERY_TERM = ("sign", "units", "ei-left-out")
_WAVE_TERMS = {"sin": "sine term", "cos": "cosine term", None: "exponential term"}


class BeamFeedback:
    """Puts the verdicts on a beam's lines into words."""

    def __init__(self, speller: BeamSpeller, tolerance: float) -> None:
        self._speller = speller
        self._tolerance = tolerance

    def message(self, line: StudentLine, judgement: BeamJudgement) -> str:
        """Say why a line has its verdict, without giving the right value away."""
        message = verdict_message(judgement.verdict, judgement.cause)
        return f"{message} {self._where_to_look(line, judgement)}".strip()

    def _where_to_look(self, line: StudentLine, judgement: BeamJudgement) -> str:
        expected = judgement.expected
        cause = judgement.cause
        if expected is None:
            return ""
        if line.name.kind == "function":
            if cause and cause.code in _CAUSES_IN_EVERY_TERM:
                return ""
            return self._where_function_differs(line, expected)
        if cause is None and line.values and _is_one_digit_out(line, expected):
            return "It is one digit away from what the lines before it give, so check the copying."
        return ""

    def _where_function_differs(self, line: StudentLine, expected: BeamReplay) -> str:
        name = line.name
        right = expected.function(name)
        student = student_function(expected, line.value, right, self._tolerance)
        has_segments = len(right.segments) > 1
        left_end = right.edges[0]

        sentences = []
        if has_segments:
            start = start_of_difference(student, right, self._tolerance)
            if start is not None and start != left_end:
                sentences.append(f"It is right up to {name.variable} = {self._position(start, name, expected)}.")

        in_brackets = has_segments or any(term.bracket for term in line.value.series.terms)
        term = differing_term(student, right, self._tolerance, is_load=name.quantity == "load", in_brackets=in_brackets)
        if term is not None:
            sentences.append(f"The {self._which_term(term, name, left_end, expected)} {self._fault_in(term)}.")
        return " ".join(sentences)

    def _which_term(self, term: TermDifference, name: AnswerName, left_end: Fraction, expected: BeamReplay) -> str:
        noun = _WAVE_TERMS[term.wave.trig] if term.wave else "term"
        x = name.variable
        if term.start != left_end or term.power < 0:
            start = self._position(term.start, name, expected)
            inside = x if start == "0" else f"{x} - {start}"
            return f"{noun} in <{inside}>^{term.power}"
        if term.power > 1:
            return f"{noun} in {x}^{term.power}"
        if term.power == 1:
            return f"{noun} in {x}"
        return noun if term.wave else "constant term"

    def _fault_in(self, term: TermDifference) -> str:
        size = max(abs(term.student), abs(term.right))
        if abs(term.student) < size * NOISE:
            return "is missing"
        if abs(term.right) < size * NOISE:
            return "does not belong"
        if abs(term.student + term.right) <= size * self._tolerance:
            return "has the wrong sign"
        return "has the wrong coefficient"

    def _position(self, x: Fraction, name: AnswerName, replay: BeamReplay) -> str:
        """Spell a place, in the problem's own symbols if it is one of its stations."""
        if not name.local:
            for station in replay.trace.stations:
                if replay.position(station) == x:
                    return self._speller.scalar(station)
        if replay.trace.problem.decimal:
            return Decimals().plain(x)
        return "a position in your answer"  # its number holds only at this sample


def _is_one_digit_out(line: StudentLine, expected: BeamReplay) -> bool:
    """Tell whether the one number in a value would be right with one digit changed."""
    coefficients: list[Fraction] = []
    for term in line.value.series.terms:
        numerator, _ = parts(term.size)
        coefficients += numerator.values()
    number = number_of(line.value, expected)
    right_values = expected_values(expected, line.name)
    if len(coefficients) != 1 or not right_values or number * right_values[0] <= 0:
        return False

    coefficient = abs(coefficients[0])
    typed = decimal_text(coefficient, 9).rstrip("0")
    figures = len(typed.replace(".", "").lstrip("0"))
    right = decimal_text(coefficient * Fraction(right_values[0] / number), figures)
    if figures < FEWEST_FIGURES_TO_MISCOPY or len(right) != len(typed):
        return False
    wrong_digits = [digit for digit, right_digit in zip(typed, right, strict=True) if digit != right_digit]
    return len(wrong_digits) == 1
