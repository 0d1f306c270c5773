"""Expressions as they are written by hand: nothing is sorted, merged or cancelled, and each can give its value."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from typing import Any, Protocol

from solvesteps.algebra.exact import evaluation
from solvesteps.algebra.exact.rational_functions import ONE, PI, ZERO, Scalar, symbols_in

Powers = tuple[int, int]  # of force and of length


class Function(Protocol):
    def at_number(self, valuation: Valuation, point: Fraction, derivative: int) -> Fraction: ...


@dataclass(frozen=True)
class Valuation:
    """Numbers for the symbols and variables, values for the names, and the functions defined so far."""

    sample: Mapping[str, Fraction]
    names: Mapping[Name, Scalar] = field(default_factory=dict)
    functions: Mapping[Name, Function] = field(default_factory=dict)
    branch: int = 1  # of ±
    shown: Callable[[Fraction], Fraction] | None = None  # to work with numbers as a page rounds them
    side: int = 0  # −1 if the variable is just short of its value, so that a step there has not yet been taken

    def at(self, variable: str, value: Fraction) -> Valuation:
        return Valuation(
            {**self.sample, variable: value}, self.names, self.functions, self.branch, self.shown, self.side
        )

    def number(self, value: Scalar) -> Fraction:
        return evaluation.evaluate(value, self.sample)


class Expr:
    def value(self, valuation: Valuation) -> Fraction:
        raise NotImplementedError

    def children(self) -> Iterator[Expr]:
        for part in vars(self).values():
            yield from (each for each in (part if isinstance(part, tuple) else (part,)) if isinstance(each, Expr))

    def walk(self) -> Iterator[Expr]:
        yield self
        for child in self.children():
            yield from child.walk()

    def mapped(self, change: Callable[[Expr], Expr]) -> Expr:
        """The same node over changed children."""
        node: Any = self
        changes: dict[str, Any] = {}
        for each in fields(node):
            part = getattr(self, each.name)
            if isinstance(part, Expr):
                changes[each.name] = change(part)
            elif isinstance(part, tuple) and part and isinstance(part[0], Expr):
                changes[each.name] = tuple(map(change, part))
        changed: Expr = replace(node, **changes)
        return changed


@dataclass(frozen=True)
class Num(Expr):
    """An exact quantity. `decimal` asks for decimals on a page of fractions; `unit` shows its unit."""

    exact: Scalar
    unit: Powers | None = None
    decimal: bool = False

    def value(self, valuation: Valuation) -> Fraction:
        number = valuation.number(self.exact)
        constant = isinstance(self.exact, Fraction) or not self.exact.symbols
        return valuation.shown(number) if valuation.shown and constant else number


@dataclass(frozen=True)
class Var(Expr):
    """A symbol or a variable. Our own variables have an @ in their names, so that no symbol can clash with them."""

    name: str

    def value(self, valuation: Valuation) -> Fraction:
        return valuation.number(PI) if self.name == "pi" else valuation.sample[self.name]


@dataclass(frozen=True, kw_only=True)
class Name(Expr):
    """An unknown, or a named quantity or function. Its subclasses, in `trace/`, say what it stands for."""

    unit: Powers | None = field(default=None, compare=False)
    system: int = 0  # tells apart quantities of different systems, which a page writes alike

    def value(self, valuation: Valuation) -> Fraction:
        return valuation.number(valuation.names[self])


@dataclass(frozen=True)
class Sum(Expr):
    terms: tuple[Expr, ...]

    def value(self, valuation: Valuation) -> Fraction:
        return evaluation.clean_sum([term.value(valuation) for term in self.terms])


@dataclass(frozen=True)
class Neg(Expr):
    body: Expr

    def value(self, valuation: Valuation) -> Fraction:
        return -self.body.value(valuation)


@dataclass(frozen=True)
class PlusMinus(Expr):
    body: Expr

    def value(self, valuation: Valuation) -> Fraction:
        return valuation.branch * self.body.value(valuation)


@dataclass(frozen=True)
class Group(Expr):
    """A value that was put in for something, and so stands in parentheses."""

    body: Expr

    def value(self, valuation: Valuation) -> Fraction:
        return self.body.value(valuation)


@dataclass(frozen=True)
class Product(Expr):
    factors: tuple[Expr, ...]

    def value(self, valuation: Valuation) -> Fraction:
        result = self.factors[0].value(valuation)
        for factor in self.factors[1:]:
            result *= factor.value(valuation)
        return result


@dataclass(frozen=True)
class Quotient(Expr):
    above: Expr
    below: Expr

    def value(self, valuation: Valuation) -> Fraction:
        return self.above.value(valuation) / self.below.value(valuation)


@dataclass(frozen=True)
class Power(Expr):
    """The exponent is a whole number or half of one."""

    base: Expr
    exponent: int | Fraction

    def value(self, valuation: Valuation) -> Fraction:
        base = self.base.value(valuation)
        return (base if self.exponent.denominator == 1 else evaluation.apply("sqrt", base)) ** self.exponent.numerator


@dataclass(frozen=True)
class Bracket(Expr):
    """Macaulay's ⟨body⟩ⁿ."""

    body: Expr
    exponent: int

    def value(self, valuation: Valuation) -> Fraction:
        body = self.body.value(valuation)
        return ZERO if (body or valuation.side) < 0 or self.exponent < 0 else body**self.exponent


@dataclass(frozen=True)
class Apply(Expr):
    function: str  # sqrt, sin, cos, exp or abs
    argument: Expr

    def value(self, valuation: Valuation) -> Fraction:
        if valuation.shown and self.function != "sqrt":  # an angle or an exponent is printed exactly
            valuation = replace(valuation, shown=None)
        return evaluation.apply(self.function, self.argument.value(valuation))


@dataclass(frozen=True)
class Call(Expr):
    """A named function, or its derivative of some `order`, at a point or just to one `side` of it."""

    function: Name
    argument: Expr
    side: int = 0
    derivative: int = 0

    def value(self, valuation: Valuation) -> Fraction:
        point = self.argument.value(valuation)
        return valuation.functions[self.function].at_number(replace(valuation, side=self.side), point, self.derivative)


@dataclass(frozen=True)
class Integral(Expr):
    body: Expr
    variable: Var
    low: Expr
    high: Expr

    def value(self, valuation: Valuation) -> Fraction:
        return evaluation.quadrature(
            lambda point: self.body.value(valuation.at(self.variable.name, point)),
            self.low.value(valuation),
            self.high.value(valuation),
            _degree(self.body, self.variable.name),
        )


def _degree(expr: Expr, variable: str) -> int | None:
    """At least that of a polynomial, and None for anything else."""
    if isinstance(expr, Num):
        return None if variable in symbols_in(expr.exact) else 0
    if isinstance(expr, Var):
        return int(expr.name == variable)
    found = [_degree(child, variable) for child in expr.children()]
    degrees = [degree for degree in found if degree is not None]
    if len(degrees) < len(found):
        return None
    if isinstance(expr, Product) or not any(degrees):
        return sum(degrees)
    if isinstance(expr, Power):
        return degrees[0] * expr.exponent if isinstance(expr.exponent, int) and expr.exponent > 0 else None
    if isinstance(expr, Bracket | Apply | Call | Integral | Between) or (isinstance(expr, Quotient) and degrees[1]):
        return None
    return max(degrees)


@dataclass(frozen=True)
class Between(Expr):
    """An antiderivative in square brackets with its limits."""

    body: Expr
    variable: Var
    low: Expr
    high: Expr

    def value(self, valuation: Valuation) -> Fraction:
        high, low = (valuation.at(self.variable.name, limit.value(valuation)) for limit in (self.high, self.low))
        return evaluation.clean_sum([self.body.value(high), -self.body.value(low)])


X = Var("x")
NOTHING = Num(ZERO)


def whole(number: int) -> Num:
    return Num(Fraction(number))


def part(numerator: int, denominator: int) -> Expr:
    """A fraction of a formula, such as the half in a triangle's area, which never becomes a decimal."""
    return Quotient(whole(numerator), whole(denominator))


def put(value: Scalar) -> Expr:
    return Group(Num(value))


def is_number(expr: Expr, number: int) -> bool:
    return isinstance(expr, Num) and expr.exact == number


def add(terms: Iterable[Expr]) -> Expr:
    kept = [each for term in terms for each in (term.terms if isinstance(term, Sum) else (term,))]
    kept = [term for term in kept if not is_number(term, 0)]
    return Sum(tuple(kept)) if len(kept) > 1 else kept[0] if kept else NOTHING


def times(*factors: Expr) -> Expr:
    if any(is_number(factor, 0) for factor in factors):
        return NOTHING
    if len(factors) > 1 and is_number(factors[0], -1):
        return Neg(times(*factors[1:]))
    kept = [each for factor in factors for each in (factor.factors if isinstance(factor, Product) else (factor,))]
    kept = [factor for factor in kept if not is_number(factor, 1)]
    return Product(tuple(kept)) if len(kept) > 1 else kept[0] if kept else Num(ONE)


def over(above: Expr, below: Expr) -> Expr:
    return above if is_number(above, 0) or is_number(below, 1) else Quotient(above, below)


def power(base: Expr, exponent: int | Fraction) -> Expr:
    return Num(ONE) if not exponent else base if exponent == 1 else Power(base, exponent)


def signed(sign: int, body: Expr) -> Expr:
    if sign >= 0 or is_number(body, 0):
        return body
    return body.body if isinstance(body, Neg) else Neg(body)


def minus(body: Expr, offset: Scalar) -> Expr:
    """x − a, or just x."""
    if not offset:
        return body
    plain = isinstance(offset, Fraction) or len(offset.terms) == 1
    return Sum((body, Num(-offset) if plain else Neg(put(offset))))
