"""Parses tokens into a tree. Where the text has several readings, it gives each, for the dimensions to decide."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from solvesteps.algebra.exact.rational_functions import PI, Scalar
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import Unit
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit, quoted, two_readings
from solvesteps.reading.quantities.tokens import Token
from solvesteps.reading.quantities.units import is_angle, unit_text

T = TypeVar("T")
Choose: TypeAlias = Callable[[int], int]


@dataclass(frozen=True, slots=True)
class ParsedNumber:
    value: Scalar
    text: str


@dataclass(frozen=True, slots=True)
class ParsedSymbol:
    name: str


@dataclass(frozen=True, slots=True)
class ParsedName:
    """Of a point or a support."""

    name: str


@dataclass(frozen=True, slots=True)
class ParsedMeasure:
    unit: Unit


@dataclass(frozen=True, slots=True)
class ParsedSum:
    terms: tuple[tuple[int, Expression], ...]  # each with its sign


@dataclass(frozen=True, slots=True)
class ParsedProduct:
    factors: tuple[tuple[int, Expression], ...]  # each with its power, 1 or −1


@dataclass(frozen=True, slots=True)
class ParsedPower:
    base: Expression
    exponent: Expression


@dataclass(frozen=True, slots=True)
class ParsedCall:
    function: str
    argument: Expression


Expression: TypeAlias = (
    ParsedNumber | ParsedSymbol | ParsedName | ParsedMeasure | ParsedSum | ParsedProduct | ParsedPower | ParsedCall
)

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_END = Token("end", "")


def every_reading(text: str, read: Callable[[Choose], T]) -> list[T]:
    """Runs `read` once for each way of answering the choices that it asks for."""
    readings: list[T] = []
    waiting: list[list[int]] = [[]]
    path: list[int] = []
    asked = 0

    def choose(count: int) -> int:
        nonlocal asked
        if asked == len(path):
            waiting.extend([*path, other] for other in range(1, count))
            path.append(0)
        asked += 1
        return path[asked - 1]

    while waiting:
        path, asked = waiting.pop(), 0
        readings.append(read(choose))
        if len(readings) + len(waiting) > limits.READINGS:
            raise ProblemError(f"{quoted(text)} can be read in many ways.", "Put brackets round each divisor.")
    return readings


def parse(text: str, tokens: list[Token], choose: Choose) -> Expression:
    parser = _ExpressionParser(text, tokens, choose)
    expression = parser.sum()
    if parser.next.kind != "end":
        raise parser.error("has a bracket that was never opened", "Remove it, or open it.")
    return expression


class _ExpressionParser:
    def __init__(self, text: str, tokens: list[Token], choose: Choose) -> None:
        self.text, self.choose = text, choose
        self.rest = [_END, *reversed(tokens)]
        self.next = self.rest.pop()
        self.depth = 0

    def error(self, cause: str, hint: str) -> ProblemError:
        return ProblemError(f"{quoted(self.text)} {cause}.", hint)

    def take(self) -> Token:
        token, self.next = self.next, self.rest.pop() if self.rest else _END
        return token

    def sign(self) -> int:
        return (-1 if self.take().text == "-" else 1) if self.next.text in ("+", "-") else 1

    def sum(self) -> Expression:
        terms = [(self.sign(), self.product())]
        while self.next.text in ("+", "-"):
            terms.append((self.sign() * self.sign(), self.product()))
        return terms[0][1] if len(terms) == 1 and terms[0][0] > 0 else ParsedSum(tuple(terms))

    def product(self) -> Expression:
        factors = [(1, self.power())]
        while True:
            if self.next.text == "*":
                self.take()
                factors.append((1, self.signed()))
            elif self.next.text == "/":
                self.take()
                factors.append((-1, self.divisor(factors[-1][1])))
            elif self.adjoins():
                factors.append((1, self.power()))
            else:
                return _product(factors)

    def adjoins(self) -> bool:
        """Whether a factor follows with no sign before it."""
        if self.next.kind == "number":
            raise self.error(f"has no sign before the {self.next.text}", "Put `*` or `+` there, or close the gap.")
        if self.next.kind == "symbol" and self.next.spaced and self.next.text[0] in "eE":
            self.refuse_loose_exponent()
        return self.next.kind not in ("sign", "close", "end")

    def refuse_loose_exponent(self) -> None:
        name = self.next.text
        before, found, after = self.text.partition(f" {name}")
        if found and before[-1:].isdigit() and name[1:].isdigit() and (name[0] == "e" or int(name[1:]) > 2):
            raise two_readings(self.text, before + name + after, f"{before}*{name}{after}")

    def divisor(self, above: Expression) -> Expression:
        factors = [(1, self.signed())]
        fraction = _is_numeral(above) and _is_numeral(factors[0][1])
        while self.adjoins() and self.stays_below(fraction and len(factors) == 1):
            factors.append((1, self.power()))
        return _product(factors)

    def stays_below(self, fraction: bool) -> bool:
        """`PL/3EI` divides by EI and `2/3 L` does not; `2/3L` and `PL/3 EI` are in doubt."""
        token = self.next
        if token.phrase:
            return not fraction and not is_angle(token.phrase.readings[0]) and bool(self.choose(2))
        if token.spaced and (fraction or token.text in ("sin", "cos", "exp")):
            return False
        return bool(self.choose(2)) if token.spaced or fraction else True

    def signed(self) -> Expression:
        return self.power() if self.sign() > 0 else ParsedSum(((-1, self.power()),))

    def power(self) -> Expression:
        self.depth += 1
        if self.depth > limits.BRACKETS:
            raise past_limit(f"{quoted(self.text)} is nested too deeply", limits.BRACKETS, "Simplify it.")
        base = self.atom()
        if self.next.text == "^":
            self.take()
            base = ParsedPower(base, self.signed())
        self.depth -= 1
        return base

    def atom(self) -> Expression:
        token = self.take()
        if token.kind in ("number", "pi"):
            return ParsedNumber(PI if token.kind == "pi" else token.number, token.text)
        if token.phrase:
            readings = token.phrase.readings
            return ParsedMeasure(readings[self.choose(len(readings)) if len(readings) > 1 else 0])
        if token.kind in ("symbol", "name"):
            return ParsedSymbol(token.text) if token.kind == "symbol" else ParsedName(token.text)
        if token.kind == "function":
            if self.next.kind != "open" and (token.text != "√" or self.next.kind not in ("number", "symbol", "pi")):
                raise self.error(f"has no bracket after {token.text}", f"Write it like `{token.text}(...)`.")
            return ParsedCall(token.text.replace("√", "sqrt"), self.atom())
        if token.kind == "open":
            inside = self.sum()
            if self.take().text != _CLOSERS[token.text]:
                raise self.error("has a bracket that is not closed", f"Add the `{_CLOSERS[token.text]}`.")
            return inside
        place = f"before the `{token.text}`" if token.text else "at its end"
        raise self.error(f"lacks a number or a symbol {place}", "Complete it.")


def _is_numeral(expression: Expression) -> bool:
    return isinstance(expression, ParsedNumber) and expression.text != "pi"


def _product(factors: list[tuple[int, Expression]]) -> Expression:
    return factors[0][1] if len(factors) == 1 else ParsedProduct(tuple(factors))


def walk(expression: Expression) -> Iterator[Expression]:
    yield expression
    match expression:
        case ParsedSum(parts) | ParsedProduct(parts):
            for _, part in parts:
                yield from walk(part)
        case ParsedPower(base, exponent):
            yield from walk(base)
            yield from walk(exponent)
        case ParsedCall(_, argument):
            yield from walk(argument)


def with_unit_outside(expression: Expression) -> Expression | None:
    """`8 - 3x kN/m` as `(8 - 3x) kN/m`, if it is a sum whose only unit stands at its end."""
    if not isinstance(expression, ParsedSum) or sum(isinstance(part, ParsedMeasure) for part in walk(expression)) != 1:
        return None
    *others, (sign, last) = expression.terms
    if not others or not isinstance(last, ParsedProduct) or not isinstance(last.factors[-1][1], ParsedMeasure):
        return None
    return ParsedProduct(((1, ParsedSum((*others, (sign, _product(list(last.factors[:-1])))))), last.factors[-1]))


def spelled(expression: Expression, inner: bool = False) -> str:
    """A spelling that has only this reading."""
    match expression:
        case ParsedNumber(_, text) | ParsedSymbol(text) | ParsedName(text):
            return text
        case ParsedMeasure(unit):
            return unit_text(unit)
        case ParsedCall(function, argument):
            return f"{function}({spelled(argument)})"
        case ParsedPower(base, exponent):
            return f"{spelled(base, True)}^{spelled(exponent, True)}"
        case ParsedSum(terms):
            text = "".join(
                f" {'+' if sign > 0 else '-'} {spelled(term, isinstance(term, ParsedSum))}" for sign, term in terms
            )
            text = text.removeprefix(" + ").strip()
        case ParsedProduct(factors):
            text = "".join(("*" if power > 0 else "/") + spelled(factor, True) for power, factor in factors)[1:]
    return f"({text})" if inner else text
