"""Reads a student's value as they wrote it: with units, a direction, brackets, and the page's own unknowns."""

import re
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ONE, Scalar, symbol, symbols_in
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.checking.beam.lines.answer_names import AnswerNames
from solvesteps.checking.beam.lines.student_line import AnswerName, BeamValue
from solvesteps.checking.beam.lines.term_placeholders import TermPlaceholders
from solvesteps.checking.common.typed_values import (
    RADIANS_IN_A_DEGREE,
    direction_factor,
    last_side,
    no_value,
    slopes_in_degrees,
    unsuitable_direction,
    working_out,
)
from solvesteps.errors import ProblemError
from solvesteps.model.beam import BeamProblem
from solvesteps.model.dimensions import LENGTH
from solvesteps.model.notation import Notation
from solvesteps.reading.document.error_collector import quoted
from solvesteps.reading.document.keywords import BENDING, TURNING, VERTICAL, Words, split_direction
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.student_expressions import StudentExpression, StudentExpressionReader
from solvesteps.reading.quantities.syntax_tree import Expression, ParsedMeasure, ParsedNumber, walk
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.names import NumberedName
from solvesteps.trace.problem_symbols import symbols_of

# ^2, ^(2) or ^{2}; or a lone digit, since copying from a page drops the ^.
_POWER = r"(?:(?: ?\^ ?(?P<opening>[({])?|(?=\d(?![\d.,])))(?P<power>-?\d+)(?(opening)[)}]))?"
_BRACKET = re.compile(r"[<⟨〈‹](?P<inside>[^<>⟨⟩〈〉‹›]+)[>⟩〉›]" + _POWER)
_SQUARE_BRACKET = re.compile(r"[\[{](?P<inside> ?x ?-[^\[\]{}x]+)[\]}]")
_LIKE_AN_UNKNOWN = re.compile(r"[A-Zc](?:_?\{?(?:\d+|y|[A-Z])\}?)")  # C1, A_y, M_{A}
_ANSWER_MARK = re.compile(r"(?i) \(?ans(?:wer)?\.?\)?$")
_ARROW_IN_BRACKETS = re.compile(r"\( ?([↑↓↺↻]) ?\)$")

_DIRECTIONS_OF_QUANTITIES = {"deflection": VERTICAL, "slope": TURNING, "moment": BENDING}


class _Directions(NamedTuple):
    """The pair of words that may follow a value, and the sign that the notation gives to the first of them."""

    words: Words
    sign: int


class BeamValueReader:
    """Reads values in the symbols, the units and the notation of one beam."""

    def __init__(self, problem: BeamProblem, names: AnswerNames, bare_deflection_scale: Fraction) -> None:
        self._problem = problem
        self._names = names
        self._bare_deflection_scale = bare_deflection_scale
        symbols = symbols_of(problem)
        self._symbols = {symbol_names.identity(letter): letter for letter in symbols | {"E", "I"}}

        # An answer may be left in terms of EI even where the problem gives its value.
        rigidity = problem.rigidity
        factors = {"E": rigidity.E or rigidity.EI, "I": rigidity.I or ONE}
        self._rigidity_values = {letter: value for letter, value in factors.items() if letter not in symbols}

    def read(self, typed: str, name: AnswerName) -> BeamValue:
        """Read the value typed after a name, or raise a `ProblemError` that says why it cannot be read."""
        text = _ANSWER_MARK.sub("", tidy(typed))
        if re.search(r"\bat\b|@", text):
            raise ProblemError(
                "It has both a value and a location.", "Give the location a line of its own, `location of …`."
            )
        text, direction = self._split_direction(last_side(text), name)
        with working_out(typed):
            value = self._parse(text, name)
        if direction:
            return replace(value, series=value.series.scaled(direction_factor(text, direction)))
        return replace(value, bare_magnitude=text[0] not in "+-" and self._may_be_a_size(value))

    def _may_be_a_size(self, value: BeamValue) -> bool:
        terms = value.series.terms
        return len(terms) == 1 and self._problem.assumptions.known_sign(terms[0].size) != -1

    def _split_direction(self, text: str, name: AnswerName) -> tuple[str, int]:
        """Return the text without its direction, and the sign that the direction has in the notation, or else 0."""
        text = _ARROW_IN_BRACKETS.sub(r"\1", text)
        suitable = _directions_for(name, self._problem.notation)
        for words in (VERTICAL, TURNING, BENDING):
            amount, sign = split_direction(Text(text), words)
            if not sign:
                continue
            if suitable is None or suitable.words is not words:
                raise unsuitable_direction()
            if amount.text:
                return amount.text, sign * suitable.sign
        if not text:
            raise no_value()
        return text, 0

    def _parse(self, text: str, name: AnswerName) -> BeamValue:
        placeholders = TermPlaceholders()
        parsed = self._parse_with_placeholders(text, name, placeholders)
        value = substitute(parsed.value, self._rigidity_values)
        precision = 0.0
        if not symbols_in(value):
            precision = _precision_of(parsed.expression)
        if _is_bare_displacement(parsed, name):
            if name.quantity == "deflection":
                value = value / self._bare_deflection_scale
            elif slopes_in_degrees(self._problem):
                value = value * RADIANS_IN_A_DEGREE
        unit_fits = parsed.fits or name.kind == "function"
        return BeamValue(placeholders.series(value), unit_fits=unit_fits, precision=precision)

    def _parse_with_placeholders(
        self, text: str, name: AnswerName, placeholders: TermPlaceholders
    ) -> StudentExpression:
        plain = text
        if name.kind == "function":
            plain = _SQUARE_BRACKET.sub(partial(self._as_macaulay_bracket, name), plain)
            plain = _BRACKET.sub(partial(self._replace_bracket, name, placeholders), plain)
            plain = _LIKE_AN_UNKNOWN.sub(partial(self._replace_unknown, placeholders), plain)
        try:
            return self._expression_reader(name, *placeholders.terms).read(plain, name.dimension)
        except ProblemError as error:  # the student must see their own text, and none of the placeholders
            cause = error.cause.replace(quoted(plain), quoted(text))
            if placeholders.appear_in(error.hint):
                raise ProblemError(cause, "Put brackets round each divisor.") from None
            raise ProblemError(cause, error.hint) from None

    def _expression_reader(self, name: AnswerName, *placeholders: str) -> StudentExpressionReader:
        variables = {}
        if name.kind == "function":
            variables = {"x": "x", f"x_{name.label}": "x"}
        for placeholder in placeholders:
            variables[symbol_names.identity(placeholder)] = placeholder
        return StudentExpressionReader(self._problem, self._symbols, variables)

    def _start_of(self, bracket: re.Match[str], name: AnswerName) -> Scalar:
        """Give the a of a bracket ⟨x − a⟩."""
        inside = self._expression_reader(name).read(bracket["inside"], LENGTH).value
        return symbol("x") - inside

    def _as_macaulay_bracket(self, name: AnswerName, bracket: re.Match[str]) -> str:
        """Many books write Macaulay's brackets [x − a]. One that starts at an end is a plain bracket."""
        start = self._start_of(bracket, name)
        sign_of = self._problem.assumptions.known_sign
        if not name.label and sign_of(start) == sign_of(self._problem.length - start) == 1:
            return f"<{bracket['inside']}>"
        return bracket[0]

    def _replace_bracket(self, name: AnswerName, placeholders: TermPlaceholders, bracket: re.Match[str]) -> str:
        start = self._start_of(bracket, name)
        if "x" in symbols_in(start):
            cause = f"The bracket {quoted(bracket[0])} is not like `<x - 3>`."
            raise ProblemError(cause, "Write x first, then its start.")
        power = int(bracket["power"] or 1)
        return placeholders.add(Term(ONE, power, start, bracket=True), bracket)

    def _replace_unknown(self, placeholders: TermPlaceholders, match: re.Match[str]) -> str:
        word = match[0]
        unknown = self._names.page_name(word)
        is_a_symbol = symbol_names.identity(word) in self._symbols
        is_a_product_of_symbols = word.isalpha() and set(word) <= self._symbols.keys()
        if unknown is None or is_a_symbol or is_a_product_of_symbols:
            return word
        return placeholders.add(Term(ONE, unknown=unknown), match)


def _directions_for(name: AnswerName, notation: Notation) -> _Directions | None:
    """Give the words that can say what sign a line's value has, if any can."""
    page_name = name.page_name
    if is_real_reaction(page_name):
        return _Directions(TURNING if page_name.is_couple else VERTICAL, sign=1)
    if isinstance(page_name, NumberedName) and page_name.role == "resultant":
        return _Directions(VERTICAL, sign=0)  # a resultant is a magnitude, whichever way it acts
    if page_name is None and name.kind != "location" and name.quantity in _DIRECTIONS_OF_QUANTITIES:
        return _Directions(_DIRECTIONS_OF_QUANTITIES[name.quantity], notation.sign(name.quantity))
    return None


def _is_bare_displacement(parsed: StudentExpression, name: AnswerName) -> bool:
    """Tell whether a slope or a deflection is a plain number. A formula such as 12/EI is in the working units."""
    if not name.is_over_ei or not name.is_one_value or symbols_in(parsed.value):
        return False
    return not any(isinstance(part, ParsedMeasure) for part in walk(parsed.expression))


def _precision_of(expression: Expression) -> float:
    """Give half a unit in the last place of the first number, as a share of it. Only decimals are rounded."""
    numbers = [part.text for part in walk(expression) if isinstance(part, ParsedNumber)]
    if not numbers or "." not in numbers[0]:
        return 0.0
    significant_digits = re.sub(r"^[0.,]*|[.,]|[eE].*", "", numbers[0])
    if not significant_digits.isdigit():
        return 0.0
    return 0.5 / int(significant_digits)
