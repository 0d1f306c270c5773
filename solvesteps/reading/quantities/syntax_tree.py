"""The tree of a parsed quantity, and how to walk it and spell it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias, assert_never

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.model.dimensions import Unit
from solvesteps.reading.quantities.units import unit_text


@dataclass(frozen=True, slots=True)
class ParsedNumber:
    """A number or π, with its text."""

    value: Scalar
    text: str


@dataclass(frozen=True, slots=True)
class ParsedSymbol:
    """A symbol, such as `w0`, or the coordinate `x`."""

    name: str


@dataclass(frozen=True, slots=True)
class ParsedName:
    """The name of a point or a support, which stands for its position."""

    name: str


@dataclass(frozen=True, slots=True)
class ParsedMeasure:
    """A unit. `5 kN` is the product of a number and one of these."""

    unit: Unit


class ParsedTerm(NamedTuple):
    """One term of a sum."""

    sign: int  # 1 or −1
    expression: Expression


@dataclass(frozen=True, slots=True)
class ParsedSum:
    """Terms that are added or subtracted. `-a` is a sum of one term."""

    terms: tuple[ParsedTerm, ...]


class ParsedFactor(NamedTuple):
    """One factor of a product."""

    power: int  # 1, or −1 for a divisor
    expression: Expression


@dataclass(frozen=True, slots=True)
class ParsedProduct:
    """Two or more factors. The first is never a divisor."""

    factors: tuple[ParsedFactor, ...]


@dataclass(frozen=True, slots=True)
class ParsedPower:
    """A base raised to an exponent."""

    base: Expression
    exponent: Expression


@dataclass(frozen=True, slots=True)
class ParsedCall:
    """`sqrt`, `sin`, `cos` or `exp` of an argument."""

    function: str
    argument: Expression


Expression: TypeAlias = (
    ParsedNumber | ParsedSymbol | ParsedName | ParsedMeasure | ParsedSum | ParsedProduct | ParsedPower | ParsedCall
)


def product_of(factors: Sequence[ParsedFactor]) -> Expression:
    """Multiply some factors. A single one stands for itself."""
    if len(factors) == 1:
        return factors[0].expression
    return ParsedProduct(tuple(factors))


def walk(expression: Expression) -> Iterator[Expression]:
    """Yield an expression and then every part of it, from left to right."""
    yield expression
    match expression:
        case ParsedNumber() | ParsedSymbol() | ParsedName() | ParsedMeasure():
            pass  # they have no parts
        case ParsedSum(terms):
            for term in terms:
                yield from walk(term.expression)
        case ParsedProduct(factors):
            for factor in factors:
                yield from walk(factor.expression)
        case ParsedPower(base, exponent):
            yield from walk(base)
            yield from walk(exponent)
        case ParsedCall(_, argument):
            yield from walk(argument)
        case _:
            assert_never(expression)


def count_units(expression: Expression) -> int:
    """Count the units in an expression, those of angles too."""
    return sum(isinstance(part, ParsedMeasure) for part in walk(expression))


def with_unit_outside(expression: Expression) -> Expression | None:
    """Rewrite `8 - 3x kN/m` as `(8 - 3x) kN/m`. Returns None unless it is a sum whose only unit stands at its end."""
    if not isinstance(expression, ParsedSum) or count_units(expression) != 1:
        return None
    *other_terms, last_term = expression.terms
    if not other_terms or not isinstance(last_term.expression, ParsedProduct):
        return None
    *other_factors, last_factor = last_term.expression.factors
    if not isinstance(last_factor.expression, ParsedMeasure):
        return None

    last_without_unit = ParsedTerm(last_term.sign, product_of(other_factors))
    amount = ParsedSum((*other_terms, last_without_unit))
    return ParsedProduct((ParsedFactor(1, amount), last_factor))


def spelled(expression: Expression) -> str:
    """Spell an expression so that it has only this reading."""
    match expression:
        case ParsedNumber(_, text) | ParsedSymbol(text) | ParsedName(text):
            return text
        case ParsedMeasure(unit):
            return unit_text(unit)
        case ParsedCall(function, argument):
            return f"{function}({spelled(argument)})"
        case ParsedPower(base, exponent):
            return f"{_spelled_as_factor(base)}^{_spelled_as_factor(exponent)}"
        case ParsedSum(terms):
            return _spelled_sum(terms)
        case ParsedProduct(factors):
            return _spelled_product(factors)
        case _:
            assert_never(expression)


def _spelled_sum(terms: tuple[ParsedTerm, ...]) -> str:
    text = ""
    for sign, term in terms:
        text += " + " if sign > 0 else " - "
        if isinstance(term, ParsedSum):
            text += f"({spelled(term)})"
        else:
            text += spelled(term)
    return text.removeprefix(" + ").strip()


def _spelled_product(factors: tuple[ParsedFactor, ...]) -> str:
    text = ""
    for power, factor in factors:
        text += "*" if power > 0 else "/"
        text += _spelled_as_factor(factor)
    return text.removeprefix("*")


def _spelled_as_factor(expression: Expression) -> str:
    if isinstance(expression, ParsedSum | ParsedProduct):
        return f"({spelled(expression)})"
    return spelled(expression)
