"""Expressions as they are written by hand: nothing is sorted, merged or cancelled, and each can give its value."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Protocol, cast

from solvesteps.algebra.exact import evaluation
from solvesteps.algebra.exact.rational_functions import ONE, PI, ZERO, Scalar, symbols_in

Powers = tuple[int, int]  # of force and of length


class Function(Protocol):
    """What the name in a `Call` stands for."""

    def at_number(self, valuation: Valuation, point: Fraction, derivative: int) -> Fraction:
        """Give its value at a point, or that of one of its derivatives."""


@dataclass(frozen=True)
class Valuation:
    """Numbers for the symbols and variables, values for the names, and the functions defined so far."""

    sample: Mapping[str, Fraction]
    names: Mapping[Name, Scalar] = field(default_factory=dict)
    functions: Mapping[Name, Function] = field(default_factory=dict)
    branch: int = 1  # of ±
    side: int = 0  # −1 if the variable is just short of its value, so that a step there has not yet been taken

    def at(self, variable: str, value: Fraction) -> Valuation:
        """Give the same valuation with a variable set to a value."""
        sample = {**self.sample, variable: value}
        return Valuation(sample, self.names, self.functions, self.branch, self.side)

    def number(self, value: Scalar) -> Fraction:
        """Give the number that an exact quantity comes to."""
        return evaluation.evaluate(value, self.sample)


class Expr:
    """A node of an expression. One that has others inside it overrides `children` and `mapped`."""

    def value(self, valuation: Valuation) -> Fraction:
        """Work out the number that it comes to."""
        raise NotImplementedError

    def children(self) -> Iterable[Expr]:
        """Give the expressions directly inside it."""
        return ()

    def mapped(self, change: Rewrite) -> Expr:
        """Give the same node over changed children."""
        return self

    def walk(self) -> Iterator[Expr]:
        """Give this node and then every node inside it."""
        yield self
        for child in self.children():
            yield from child.walk()


Rewrite = Callable[[Expr], Expr]


@dataclass(frozen=True)
class Num(Expr):
    """An exact quantity. `decimal` asks for decimals on a page of fractions; `unit` shows its unit."""

    exact: Scalar
    unit: Powers | None = None
    decimal: bool = False

    def value(self, valuation: Valuation) -> Fraction:
        return valuation.number(self.exact)


@dataclass(frozen=True)
class Var(Expr):
    """A symbol or a variable. Our own variables have an @ in their names, so that no symbol can clash with them."""

    name: str

    def value(self, valuation: Valuation) -> Fraction:
        if self.name == "pi":
            return valuation.number(PI)
        return valuation.sample[self.name]


@dataclass(frozen=True, kw_only=True)
class Name(Expr):
    """An unknown, or a named quantity or function. Its subclasses, in `trace/`, say what it stands for."""

    unit: Powers | None = field(default=None, compare=False)
    system: int = 0  # tells apart quantities of different systems, which a page writes alike

    def value(self, valuation: Valuation) -> Fraction:
        return valuation.number(valuation.names[self])


@dataclass(frozen=True)
class Sum(Expr):
    """Terms that are added. One that is subtracted is a `Neg`, or a negative number."""

    terms: tuple[Expr, ...]

    def value(self, valuation: Valuation) -> Fraction:
        return evaluation.clean_sum([term.value(valuation) for term in self.terms])

    def children(self) -> Iterable[Expr]:
        return self.terms

    def mapped(self, change: Rewrite) -> Expr:
        return Sum(tuple(map(change, self.terms)))


@dataclass(frozen=True)
class _AroundBody(Expr):
    """A node whose only child is its `body`."""

    body: Expr

    def children(self) -> Iterable[Expr]:
        return (self.body,)

    def mapped(self, change: Rewrite) -> Expr:
        return replace(self, body=change(self.body))


@dataclass(frozen=True)
class Neg(_AroundBody):
    """An expression with a minus sign before it."""

    def value(self, valuation: Valuation) -> Fraction:
        return -self.body.value(valuation)


@dataclass(frozen=True)
class PlusMinus(_AroundBody):
    """An expression with ± before it. The valuation's `branch` chooses the sign."""

    def value(self, valuation: Valuation) -> Fraction:
        return valuation.branch * self.body.value(valuation)


@dataclass(frozen=True)
class Group(_AroundBody):
    """A value that was put in for something, and so stands in parentheses."""

    def value(self, valuation: Valuation) -> Fraction:
        return self.body.value(valuation)


@dataclass(frozen=True)
class Product(Expr):
    """Factors that are written side by side."""

    factors: tuple[Expr, ...]

    def value(self, valuation: Valuation) -> Fraction:
        result = self.factors[0].value(valuation)
        for factor in self.factors[1:]:
            result *= factor.value(valuation)
        return result

    def children(self) -> Iterable[Expr]:
        return self.factors

    def mapped(self, change: Rewrite) -> Expr:
        return Product(tuple(map(change, self.factors)))


@dataclass(frozen=True)
class Quotient(Expr):
    """One expression over another."""

    above: Expr
    below: Expr

    def value(self, valuation: Valuation) -> Fraction:
        return self.above.value(valuation) / self.below.value(valuation)

    def children(self) -> Iterable[Expr]:
        return (self.above, self.below)

    def mapped(self, change: Rewrite) -> Expr:
        return Quotient(change(self.above), change(self.below))


@dataclass(frozen=True)
class Power(Expr):
    """An expression raised to a whole number or to a fraction. A third is written as a cube root."""

    base: Expr
    exponent: int | Fraction

    def value(self, valuation: Valuation) -> Fraction:
        base = self.base.value(valuation)
        if self.exponent.denominator != 1:
            base = evaluation.nth_root(base, self.exponent.denominator)
        return base**self.exponent.numerator

    def children(self) -> Iterable[Expr]:
        return (self.base,)

    def mapped(self, change: Rewrite) -> Expr:
        return Power(change(self.base), self.exponent)


@dataclass(frozen=True)
class Bracket(_AroundBody):
    """Macaulay's ⟨body⟩ⁿ."""

    exponent: int

    def value(self, valuation: Valuation) -> Fraction:
        body = self.body.value(valuation)
        is_before_start = body < 0 if body else valuation.side < 0
        if is_before_start or self.exponent < 0:
            return ZERO
        return body**self.exponent


@dataclass(frozen=True)
class Apply(Expr):
    """An elementary function of an expression."""

    function: str  # sqrt, sin, cos, exp or abs
    argument: Expr

    def value(self, valuation: Valuation) -> Fraction:
        return evaluation.apply(self.function, self.argument.value(valuation))

    def children(self) -> Iterable[Expr]:
        return (self.argument,)

    def mapped(self, change: Rewrite) -> Expr:
        return Apply(self.function, change(self.argument))


@dataclass(frozen=True)
class Call(Expr):
    """A named function, or a `derivative` of it, at a point or just to one `side` of it."""

    function: Name
    argument: Expr
    side: int = 0
    derivative: int = 0

    def value(self, valuation: Valuation) -> Fraction:
        point = self.argument.value(valuation)
        function = valuation.functions[self.function]
        return function.at_number(replace(valuation, side=self.side), point, self.derivative)

    def children(self) -> Iterable[Expr]:
        return (self.function, self.argument)

    def mapped(self, change: Rewrite) -> Expr:
        function = cast(Name, change(self.function))
        return Call(function, change(self.argument), self.side, self.derivative)


@dataclass(frozen=True)
class _WithLimits(Expr):
    """A node whose `body` is taken between two values of a variable."""

    body: Expr
    variable: Var
    low: Expr
    high: Expr

    def children(self) -> Iterable[Expr]:
        return (self.body, self.variable, self.low, self.high)

    def mapped(self, change: Rewrite) -> Expr:
        return type(self)(change(self.body), cast(Var, change(self.variable)), change(self.low), change(self.high))

    def _body_at(self, valuation: Valuation, point: Fraction) -> Fraction:
        return self.body.value(valuation.at(self.variable.name, point))


@dataclass(frozen=True)
class Integral(_WithLimits):
    """A definite integral."""

    def value(self, valuation: Valuation) -> Fraction:
        return evaluation.quadrature(
            lambda point: self._body_at(valuation, point),
            self.low.value(valuation),
            self.high.value(valuation),
            _degree_bound(self.body, self.variable.name),
        )


@dataclass(frozen=True)
class Between(_WithLimits):
    """An antiderivative in square brackets with its limits."""

    def value(self, valuation: Valuation) -> Fraction:
        at_high = self._body_at(valuation, self.high.value(valuation))
        at_low = self._body_at(valuation, self.low.value(valuation))
        return evaluation.clean_sum([at_high, -at_low])


def _degree_bound(expr: Expr, variable: str) -> int | None:
    """At least the degree of a polynomial in the variable, and None for anything else."""
    if isinstance(expr, Num):
        return None if variable in symbols_in(expr.exact) else 0
    if isinstance(expr, Var):
        return 1 if expr.name == variable else 0
    degrees = []
    for child in expr.children():
        degree = _degree_bound(child, variable)
        if degree is None:
            return None
        degrees.append(degree)
    if not any(degrees):
        return 0
    if isinstance(expr, Product):
        return sum(degrees)
    if isinstance(expr, Power):
        if isinstance(expr.exponent, int) and expr.exponent > 0:
            return degrees[0] * expr.exponent
        return None
    if isinstance(expr, Quotient):
        above, below = degrees
        return None if below else above
    if isinstance(expr, Bracket | Apply | Call | Integral | Between):
        return None
    return max(degrees)


X = Var("x")
NOTHING = Num(ZERO)


def whole(number: int) -> Num:
    """Write a whole number."""
    return Num(Fraction(number))


def part(numerator: int, denominator: int) -> Expr:
    """Write a fraction of a formula, such as the half in a triangle's area, which never becomes a decimal."""
    return Quotient(whole(numerator), whole(denominator))


def put(value: Scalar) -> Expr:
    """Write a value that is put in for something, in parentheses."""
    return Group(Num(value))


def in_decimals(expr: Expr) -> Expr:
    """Ask for every number of an expression as a decimal."""
    if isinstance(expr, Num):
        return replace(expr, decimal=True)
    return expr.mapped(in_decimals)


def is_number(expr: Expr, number: int) -> bool:
    """Tell whether an expression is written as just this number."""
    return isinstance(expr, Num) and expr.exact == number


def add(terms: Iterable[Expr]) -> Expr:
    """Write a sum, with the sums among its terms opened and the zeros left out."""
    opened: list[Expr] = []
    for term in terms:
        if isinstance(term, Sum):
            opened.extend(term.terms)
        else:
            opened.append(term)
    kept = [term for term in opened if not is_number(term, 0)]
    if not kept:
        return NOTHING
    if len(kept) == 1:
        return kept[0]
    return Sum(tuple(kept))


def times(*factors: Expr) -> Expr:
    """Write a product, with the products among its factors opened and the ones left out. A leading −1 is a sign."""
    if any(is_number(factor, 0) for factor in factors):
        return NOTHING
    if len(factors) > 1 and is_number(factors[0], -1):
        return Neg(times(*factors[1:]))
    opened: list[Expr] = []
    for factor in factors:
        if isinstance(factor, Product):
            opened.extend(factor.factors)
        else:
            opened.append(factor)
    kept = [factor for factor in opened if not is_number(factor, 1)]
    if not kept:
        return Num(ONE)
    if len(kept) == 1:
        return kept[0]
    return Product(tuple(kept))


def over(above: Expr, below: Expr) -> Expr:
    """Write a quotient, unless it is zero or is over 1."""
    if is_number(above, 0) or is_number(below, 1):
        return above
    return Quotient(above, below)


def power(base: Expr, exponent: int | Fraction) -> Expr:
    """Write a power, with no exponent of 0 or 1."""
    if exponent == 0:
        return Num(ONE)
    if exponent == 1:
        return base
    return Power(base, exponent)


def root(radicand: Expr, degree: int) -> Expr:
    """Write the root of some degree of an expression."""
    if degree == 2:
        return Apply("sqrt", radicand)
    return power(radicand, Fraction(1, degree))


def signed(sign: int, body: Expr) -> Expr:
    """Negate an expression if the sign is negative. Two minus signs cancel."""
    if sign >= 0 or is_number(body, 0):
        return body
    if isinstance(body, Neg):
        return body.body
    return Neg(body)


def minus(body: Expr, offset: Scalar) -> Expr:
    """Write x − a, x − (a + b), or just x."""
    if not offset:
        return body
    is_one_term = isinstance(offset, Fraction) or len(offset.terms) == 1
    if is_one_term:
        return Sum((body, Num(-offset)))
    return Sum((body, Neg(put(offset))))
