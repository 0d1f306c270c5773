"""Parses tokens into a tree. Where the text has several readings, it gives each, for the dimensions to decide.

The grammar, from the loosest binding to the tightest:

    sum      [sign] product { sign [sign] product }
    product  power { "*" signed | "/" divisor | power }
    divisor  signed { power }
    signed   [sign] power
    power    atom [ "^" signed ]
    atom     number | pi | unit | symbol | name | function atom | "(" sum ")"
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias, TypeVar, assert_never

from solvesteps.algebra.exact.rational_functions import PI
from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit, quoted, two_readings
from solvesteps.reading.quantities.syntax_tree import (
    Expression,
    ParsedCall,
    ParsedFactor,
    ParsedMeasure,
    ParsedName,
    ParsedNumber,
    ParsedPower,
    ParsedSum,
    ParsedSymbol,
    ParsedTerm,
    product_of,
)
from solvesteps.reading.quantities.tokens import Token
from solvesteps.reading.quantities.units import is_angle

T = TypeVar("T")
# Called where a text is ambiguous, with the number of options. It returns the index of the one to follow.
Choose: TypeAlias = Callable[[int], int]

_CLOSING_BRACKETS = {"(": ")", "[": "]", "{": "}"}
_END = Token("end", "")


def every_reading(text: str, read: Callable[[Choose], T]) -> list[T]:
    """Run `read` once for each way of answering the choices that it asks for, and return all its results."""
    readings: list[T] = []
    untried: list[list[int]] = [[]]  # the first answers of each run that is still to be made
    answers: list[int] = []  # those of the present run
    asked = 0

    def choose(option_count: int) -> int:
        nonlocal asked
        if asked == len(answers):
            # A new choice: take its first option, and leave the others for later runs.
            for option in range(1, option_count):
                untried.append([*answers, option])
            answers.append(0)
        answer = answers[asked]
        asked += 1
        return answer

    while untried:
        answers = untried.pop()
        asked = 0
        readings.append(read(choose))
        if len(readings) + len(untried) > limits.READINGS:
            raise ProblemError(f"{quoted(text)} can be read in many ways.", "Put brackets round each divisor.")
    return readings


def parse(text: str, tokens: list[Token], choose: Choose) -> Expression:
    """Parse the tokens of a text into the one reading that `choose` picks."""
    return _ExpressionParser(text, tokens, choose).parse()


class _ExpressionParser:
    """A parser by recursive descent, with a method for each rule of the grammar."""

    def __init__(self, text: str, tokens: list[Token], choose: Choose) -> None:
        self.text = text
        self.choose = choose
        self.remaining = iter(tokens)
        self.next = next(self.remaining, _END)
        self.depth = 0

    def parse(self) -> Expression:
        """Parse all the tokens as one expression."""
        expression = self._sum()
        if self.next.kind != "end":
            raise self._error("has a bracket that was never opened", "Remove it, or open it.")
        return expression

    def _error(self, cause: str, hint: str) -> ProblemError:
        return ProblemError(f"{quoted(self.text)} {cause}.", hint)

    def _take(self) -> Token:
        token = self.next
        self.next = next(self.remaining, _END)
        return token

    def _take_sign(self) -> int:
        """Take a `+` or a `-` if one is next. Returns −1 for a minus, and otherwise 1."""
        if self.next.text == "-":
            self._take()
            return -1
        if self.next.text == "+":
            self._take()
        return 1

    def _sum(self) -> Expression:
        sign = self._take_sign()
        terms = [ParsedTerm(sign, self._product())]
        while self.next.text in ("+", "-"):
            sign = self._take_sign()
            sign *= self._take_sign()  # a + -b
            terms.append(ParsedTerm(sign, self._product()))
        if len(terms) == 1 and terms[0].sign > 0:
            return terms[0].expression
        return ParsedSum(tuple(terms))

    def _product(self) -> Expression:
        factors = [ParsedFactor(1, self._power())]
        while True:
            if self.next.text == "*":
                self._take()
                factors.append(ParsedFactor(1, self._signed()))
            elif self.next.text == "/":
                self._take()
                factors.append(ParsedFactor(-1, self._divisor(dividend=factors[-1].expression)))
            elif self._factor_follows():
                factors.append(ParsedFactor(1, self._power()))
            else:
                return product_of(factors)

    def _factor_follows(self) -> bool:
        """Tell whether a factor follows with no sign before it, as L does in `2L`."""
        if self.next.kind == "number":
            raise self._error(f"has no sign before the {self.next.text}", "Put `*` or `+` there, or close the gap.")
        if self.next.kind == "symbol" and self.next.spaced and self.next.text[0] in "eE":
            self._refuse_detached_exponent(self.next.text)
        return self.next.kind not in ("sign", "close", "end")

    def _refuse_detached_exponent(self, name: str) -> None:
        """Refuse `65 e6`, which may be 65e6 or 65 times a symbol."""
        letter, digits = name[0], name[1:]
        before, separator, after = self.text.partition(f" {name}")
        if not (separator and before[-1:].isdigit() and digits.isdigit()):
            return
        is_a_modulus = letter == "E" and int(digits) <= 2  # `2 E1` is twice E₁
        if not is_a_modulus:
            raise two_readings(self.text, before + name + after, f"{before}*{name}{after}")

    def _divisor(self, dividend: Expression) -> Expression:
        first = self._signed()
        factors = [ParsedFactor(1, first)]
        after_fraction = _is_numeral(dividend) and _is_numeral(first)
        while self._factor_follows() and self._stays_in_divisor(after_fraction=after_fraction):
            factors.append(ParsedFactor(1, self._power()))
            after_fraction = False
        return product_of(factors)

    def _stays_in_divisor(self, *, after_fraction: bool) -> bool:
        """Decide whether the next factor divides too. `after_fraction` is for one that follows the like of 2/3.

        `PL/3EI` divides by EI and `2/3 L` does not divide by L; `2/3L` and `PL/3 EI` are read both ways.
        """
        token = self.next
        if token.phrase:
            if after_fraction or is_angle(token.phrase.readings[0]):  # 3/2 m, pi/6 rad
                return False
            return self._both_ways()
        if token.spaced and (after_fraction or token.text in ("sin", "cos", "exp")):
            return False
        if token.spaced or after_fraction:
            return self._both_ways()
        return True

    def _both_ways(self) -> bool:
        """Answer no in one reading, and yes in another."""
        return self.choose(2) == 1

    def _signed(self) -> Expression:
        if self._take_sign() > 0:
            return self._power()
        return ParsedSum((ParsedTerm(-1, self._power()),))

    def _power(self) -> Expression:
        self.depth += 1
        if self.depth > limits.BRACKETS:
            raise past_limit(f"{quoted(self.text)} is nested too deeply", limits.BRACKETS, "Simplify it.")
        expression = self._atom()
        if self.next.text == "^":
            self._take()
            expression = ParsedPower(expression, self._signed())
        self.depth -= 1
        return expression

    def _atom(self) -> Expression:
        token = self._take()
        match token.kind:
            case "number":
                return ParsedNumber(token.number, token.text)
            case "pi":
                return ParsedNumber(PI, token.text)
            case "unit":
                return self._unit(token)
            case "symbol":
                return ParsedSymbol(token.text)
            case "name":
                return ParsedName(token.text)
            case "function":
                return self._call(token.text)
            case "open":
                return self._bracketed(_CLOSING_BRACKETS[token.text])
            case "sign" | "close":
                raise self._error(f"lacks a number or a symbol before the `{token.text}`", "Complete it.")
            case "end":
                raise self._error("lacks a number or a symbol at its end", "Complete it.")
            case _:
                assert_never(token.kind)

    def _unit(self, token: Token) -> ParsedMeasure:
        assert token.phrase is not None
        readings = token.phrase.readings
        if len(readings) == 1:
            return ParsedMeasure(readings[0])
        return ParsedMeasure(readings[self.choose(len(readings))])

    def _call(self, function: str) -> ParsedCall:
        is_bare_root = function == "√" and self.next.kind in ("number", "symbol", "pi")  # √2
        if self.next.kind != "open" and not is_bare_root:
            raise self._error(f"has no bracket after {function}", f"Write it like `{function}(...)`.")
        if function == "√":
            function = "sqrt"
        return ParsedCall(function, self._atom())

    def _bracketed(self, closing_bracket: str) -> Expression:
        inside = self._sum()
        if self._take().text != closing_bracket:
            raise self._error("has a bracket that is not closed", f"Add the `{closing_bracket}`.")
        return inside


def _is_numeral(expression: Expression) -> bool:
    return isinstance(expression, ParsedNumber) and expression.text != "pi"
