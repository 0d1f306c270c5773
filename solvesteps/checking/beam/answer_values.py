"""A student's value, read as they wrote it: with units, a direction, brackets, and the page's own unknowns."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from solvesteps.algebra.exact.elementary_functions import NotRealError, substitute
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, powers_of, symbol, symbols_in
from solvesteps.algebra.exact.work_limit import TooLargeError
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.algebra.expressions.to_series import NotIntegrableError, series_of
from solvesteps.checking.beam.answer_names import AnswerName, AnswerNames, squeezed
from solvesteps.errors import ProblemError
from solvesteps.methods.beam.core.load_function import beginning_at
from solvesteps.model.beam import BeamProblem
from solvesteps.model.dimensions import LENGTH
from solvesteps.reading.document import keywords
from solvesteps.reading.document.error_collector import quoted
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.quantities import parser, symbol_names
from solvesteps.reading.quantities.student_expressions import StudentExpressionReader
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.names import force_or_couple
from solvesteps.trace.problem_symbols import symbols_of

_EXPONENT = r"(?:(?: ?\^ ?([({])?|(?=\d(?![\d.,])))(-?\d+)(?(2)[)}]))?"  # a copy drops the ^
_BRACKET = re.compile(r"[<⟨〈‹]([^<>⟨⟩〈〉‹›]+)[>⟩〉›]" + _EXPONENT)
_SQUARE_BRACKET = re.compile(r"[\[{]( ?x ?-[^\[\]{}x]+)[\]}]")
_STAND_IN = "Ω_{}"  # for a bracket or an unknown, while the rest is parsed
_FIRST_STAND_IN = 900


@dataclass(frozen=True)
class BeamValue:
    """In working units and the notation's signs. A number is a series of one term, or of none."""

    series: Series
    bare_magnitude: bool = False  # it has no sign and no direction
    fits: bool = True  # its unit is of the right kind
    precision: float = 0.0  # half a unit in the last place of a lone number, as a share of it

    @property
    def scalar(self) -> Scalar:
        return self.series.as_scalar()


class BeamValueReader:
    def __init__(self, problem: BeamProblem, slots: AnswerNames, bare_deflection: Fraction) -> None:
        self.problem, self.slots, self.bare_deflection = problem, slots, bare_deflection
        self.symbols = {symbol_names.identity(name): name for name in symbols_of(problem) | {"E", "I"}}

        # An answer may be left in terms of EI even where the problem gives its value.
        given, own = problem.rigidity, symbols_of(problem)
        self.rigidity = {k: v for k, v in (("E", given.E or given.EI), ("I", given.I or ONE)) if k not in own}

    def _formulas(self, slot: AnswerName, stand_ins: Mapping[str, Term]) -> StudentExpressionReader:
        variables = dict.fromkeys(["x", f"x_{slot.label}"], "x") if slot.kind == "function" else {}
        return StudentExpressionReader(
            self.problem, self.symbols, variables | {symbol_names.identity(name): name for name in stand_ins}
        )

    def read(self, typed: str, slot: AnswerName) -> BeamValue:
        """`ProblemError` says why it cannot be read."""
        text = re.sub(r"(?i) \(?ans(?:wer)?\.?\)?$", "", tidy(typed))
        if re.search(r"\bat\b|@", text):
            raise ProblemError("It has a value and a place.", "Give the place a line of its own, `location of …`.")
        text, direction = self._direction(re.split("[=≈]", text)[-1].strip().removesuffix("."), slot)
        try:
            reading = self._parsed(text, slot)
        except (NotRealError, ZeroDivisionError, TooLargeError, NotIntegrableError):
            raise ProblemError(
                f"{quoted(typed)} cannot be worked out.", "Check its divisors, roots and powers."
            ) from None
        if not direction:
            return replace(reading, bare_magnitude=text[0] not in "+-" and self._is_positive(reading))
        # In "−11 mm down" the word repeats the sign; in "−4 kN up" the sign reverses the word. Either way it is minus.
        return replace(reading, series=reading.series.scaled(1 if text[0] == "-" else direction))

    def _is_positive(self, reading: BeamValue) -> bool:
        terms = reading.series.terms
        return len(terms) == 1 and self.problem.assumptions.known_sign(terms[0].size) != -1

    def _direction(self, text: str, slot: AnswerName) -> tuple[str, int]:
        """The text without its direction, and the sign that the direction has in the notation."""
        role: str | None = slot.quantity if slot.name is None and slot.kind != "location" else None
        if is_real_reaction(slot.name):
            role = force_or_couple(slot.name.is_couple)
        own = {"force": keywords.VERTICAL, "deflection": keywords.VERTICAL, "resultant": keywords.VERTICAL}
        own |= {"couple": keywords.TURNING, "slope": keywords.TURNING, "moment": keywords.BENDING}
        text = re.sub(r"\( ?([↑↓↺↻]) ?\)$", r"\1", text)
        for directions in (keywords.VERTICAL, keywords.TURNING, keywords.BENDING):
            rest, sign = keywords.split_direction(Text(text), directions)
            if sign and own.get(role or "") is not directions:
                raise ProblemError(
                    "That direction does not say what sign this quantity has.", "Give it a sign instead."
                )
            if sign and rest.text:
                return rest.text, 0 if role == "resultant" else sign * self.slots.letters.notation.sign(role or "")
        if not text:
            raise ProblemError("It has no value.", "Give one after the colon.")
        return text, 0

    def _parsed(self, text: str, slot: AnswerName) -> BeamValue:
        stand_ins: dict[str, Term] = {}
        hidden = self._hide(text, slot, stand_ins) if slot.kind == "function" else text
        try:
            value, expression, fits = self._formulas(slot, stand_ins).read(hidden, slot.dimension)
        except ProblemError as error:
            cause = error.cause.replace(quoted(hidden), quoted(text))
            hint = "Put brackets round each divisor." if _STAND_IN.format("") in error.hint else error.hint
            raise ProblemError(cause, hint) from None
        value = substitute(value, self.rigidity)
        measured = any(isinstance(part, parser.ParsedMeasure) for part in parser.walk(expression))
        if (
            slot.quantity == "deflection"
            and not measured
            and not symbols_in(value)
            and slot.kind in ("value", "max", "name")
        ):
            value = value if slot.scaled else value / self.bare_deflection
        numbers = [part.text for part in parser.walk(expression) if isinstance(part, parser.ParsedNumber)]
        digits = re.sub(r"^[0.,]*|[.,]|[eE].*", "", numbers[0]) if numbers and not symbols_in(value) else ""
        precision = 0.5 / int(digits) if digits.isdigit() and "." in numbers[0] else 0.0
        return BeamValue(
            _series(value, stand_ins, Term(ONE)), fits=fits or slot.kind == "function", precision=precision
        )

    def _hide(self, text: str, slot: AnswerName, stand_ins: dict[str, Term]) -> str:
        def stand_in(term: Term, before: str) -> str:
            stand_ins[name := _STAND_IN.format(_FIRST_STAND_IN + len(stand_ins))] = term
            follows_a_factor = before.strip()[-1:] not in "+-*/([{"
            return f"{'*' * follows_a_factor}({name})"

        def bracket(found: re.Match[str]) -> str:
            inside = self._formulas(slot, {}).read(found[1], LENGTH).value
            if "x" in symbols_in(inside - symbol("x")):
                raise ProblemError(
                    f"The bracket {quoted(found[0])} is not like `<x - 3>`.", "Write x first, then its start."
                )
            return stand_in(Term(ONE, int(found[3] or 1), symbol("x") - inside, True), found.string[: found.start()])

        def angled(found: re.Match[str]) -> str:
            """Many books write Macaulay's brackets [x − a]. One that starts at an end is a plain bracket."""
            start = symbol("x") - self._formulas(slot, {}).read(found[1], LENGTH).value
            sign = self.problem.assumptions.known_sign
            inside = not slot.label and sign(start) == sign(self.problem.length - start) == 1
            return f"<{found[1]}>" if inside else found[0]

        def unknown(found: re.Match[str]) -> str:
            name = self.slots.spellings.get(squeezed(found[0]))
            taken = symbol_names.identity(found[0]) in self.symbols or (
                found[0].isalpha() and set(found[0]) <= self.symbols.keys()
            )
            return (
                found[0] if name is None or taken else stand_in(Term(ONE, unknown=name), found.string[: found.start()])
            )

        text = _SQUARE_BRACKET.sub(angled, text)
        return re.sub(r"[A-Zc](?:_?\{?(?:\d+|y|[A-Z])\}?)", unknown, _BRACKET.sub(bracket, text))


def _series(value: Scalar, stand_ins: Mapping[str, Term], outer: Term) -> Series:
    """Take the stand-ins out one by one. A term may have one bracket and one unknown."""
    name = next((name for name in reversed(list(stand_ins)) if name in symbols_in(value)), None)
    if name is None:
        plain = series_of(value)
        terms = [replace(term, unknown=outer.unknown) for term in plain.terms]
        if not outer.bracket:
            return plain.of(terms)
        switched = beginning_at(plain.of(terms), outer.start)
        return plain.of(
            replace(term, power=term.power + outer.power) for term in switched if outer.power >= 0 or not term.power
        )
    powers, inner = powers_of(value, name), stand_ins[name]
    twice = outer.bracket if inner.bracket else outer.unknown is not None
    if not powers.keys() <= {0, 1} or twice or name in symbols_in(*powers.values()):
        raise ProblemError(
            "It multiplies or divides brackets or unknowns by each other.", "Write it as a sum of terms."
        )
    both = replace(inner, unknown=outer.unknown) if inner.bracket else replace(outer, unknown=inner.unknown)
    return _series(powers.get(0, ZERO), stand_ins, outer).plus(*_series(powers[1], stand_ins, both).terms)
