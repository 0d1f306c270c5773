"""Works out a written expression from its numbers as they are printed."""

from __future__ import annotations

import math
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import reduce

from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.render.rounding.expansions import (
    CONSTANT,
    Coefficient,
    Expansion,
    NotAPolynomial,
    added,
    by_power,
    constant,
    letter,
    lone_number,
    multiplied,
    negated,
    raised,
)
from solvesteps.render.typeset.number_forms import ArrangedQuantity, Digits
from solvesteps.trace.names import LoadName

IMAGINARY_UNIT = Var("@i")
NEWTON_STEPS = 60
NOISE = 1e-13  # of the terms of an equation

# Each function with its derivative.
_FUNCTIONS: dict[str, tuple[Callable[[float], float], Callable[[float], float]]] = {
    "sin": (math.sin, math.cos),
    "cos": (math.cos, lambda angle: -math.sin(angle)),
    "exp": (math.exp, math.exp),
    "abs": (abs, lambda value: math.copysign(1, value)),
}


@dataclass(frozen=True)
class SolvedFor(Expr):
    """What `residual` = 0 gives for a `subject`, in which it is linear."""

    residual: Expr
    subject: Expr

    def children(self) -> tuple[Expr]:
        return (self.residual,)


@dataclass(frozen=True)
class RootOf(Expr):
    """The root of a polynomial that lies `near` a number."""

    polynomial: Expr
    variable: Var
    near: complex

    def children(self) -> tuple[Expr]:
        return (self.polynomial,)


@dataclass(frozen=True)
class Calculator:
    """`shown` gives a decimal as it is printed. If `sampled`, symbols get arbitrary values, as roots and ratios need.

    If `indefinite`, integrals are not taken between their limits, so that their integrands can be compared.
    """

    shown: Callable[[Digits], float]
    branch: int = 1  # of ±
    sampled: bool = False
    indefinite: bool = False
    values: Mapping[Var, Expansion] = field(default_factory=dict)

    def __call__(self, expr: Expr) -> Expansion:
        match expr:
            case Digits():
                value = self.shown(expr)
                return {CONSTANT: Coefficient(value, abs(value), {expr: 1})}
            case tree.Product():
                return reduce(multiplied, map(self, expr.factors))
            case tree.Sum():
                return added(map(self, expr.terms))
            case Num():
                return constant(float(expr.value(tree.Valuation({}))))
            case Var():
                return self._variable(expr)
            case tree.Group(body=inside) | ArrangedQuantity(form=inside):
                return self(inside)
            case tree.Neg():
                return negated(self(expr.body))
            case tree.PlusMinus():
                return multiplied(self(expr.body), constant(self.branch))
            case tree.Quotient():
                return multiplied(self(expr.above), raised(self(expr.below), -1))
            case tree.Power():
                return raised(self(expr.base), float(expr.exponent))
            case LoadName():  # a line may have a redundant by its name on one side, and as a symbol on the other
                return letter(Var(expr.placeholder))
            case tree.Name() | tree.Call() | tree.Bracket():
                return letter(expr)
            case tree.Apply():
                return self._function(expr)
            case tree.Integral():
                return self._integral(expr)
            case tree.Between():
                return self._between(expr)
            case SolvedFor():
                return self._solved(expr)
            case RootOf():
                return self._root(expr)
            case _:
                raise TypeError(f"cannot work out {expr!r}")

    def _variable(self, variable: Var) -> Expansion:
        if variable in self.values:
            return self.values[variable]
        if variable.name == "pi":
            return constant(math.pi)
        if self.sampled and variable != IMAGINARY_UNIT:
            return constant(1 + zlib.crc32(variable.name.encode()) % 997 / 1000)
        return letter(variable)

    def _with(self, variable: Var, value: Expansion) -> Calculator:
        return replace(self, values={**self.values, variable: value})

    def _function(self, expr: tree.Apply) -> Expansion:
        argument = self(expr.argument)
        if expr.function == "sqrt":
            return raised(argument, 0.5)
        if argument.keys() != {CONSTANT}:
            return letter(expr)
        function, derivative = _FUNCTIONS[expr.function]
        number = argument[CONSTANT]
        return {CONSTANT: number.through(function(number.value), derivative(number.value))}

    def powers_of(self, variable: Var, expr: Expr) -> dict[float, Expansion]:
        """Give what multiplies each power of a variable in a polynomial."""
        if any(isinstance(node, tree.Apply | tree.Bracket) and variable in node.walk() for node in expr.walk()):
            raise NotAPolynomial
        return by_power(self._with(variable, letter(variable))(expr), variable)

    def _integral(self, expr: tree.Integral) -> Expansion:
        terms = []
        for power, coefficient in self.powers_of(expr.variable, expr.body).items():
            if self.indefinite:
                change = letter(expr.variable, power + 1)
            else:
                change = added([raised(self(expr.high), power + 1), negated(raised(self(expr.low), power + 1))])
            terms.append(multiplied(multiplied(coefficient, constant(1 / (power + 1))), change))
        return added(terms)

    def _between(self, expr: tree.Between) -> Expansion:
        if self.indefinite:
            return self._with(expr.variable, letter(expr.variable))(expr.body)
        at_high = self._with(expr.variable, self(expr.high))(expr.body)
        at_low = self._with(expr.variable, self(expr.low))(expr.body)
        return added([at_high, negated(at_low)])

    def _solved(self, expr: SolvedFor) -> Expansion:
        subject = self(expr.subject)
        if len(subject) != 1 or CONSTANT in subject:
            raise NotAPolynomial
        (letters,) = subject
        residual = self(expr.residual)
        with_subject = {monomial: coefficient for monomial, coefficient in residual.items() if letters <= monomial}
        rest = {monomial: coefficient for monomial, coefficient in residual.items() if monomial not in with_subject}
        return multiplied(multiplied(negated(rest), subject), raised(with_subject, -1))

    def _root(self, expr: RootOf) -> Expansion:
        powers = self.powers_of(expr.variable, expr.polynomial)
        coefficients = {power: lone_number(expansion) for power, expansion in powers.items()}
        values = {power: coefficient.value for power, coefficient in coefficients.items()}
        root = _by_newton(values, expr.near)
        slope = _slope(values, root)
        real = Coefficient(root.real, abs(root))
        imaginary = Coefficient(root.imag, abs(root))
        for power, coefficient in coefficients.items():
            shift = -(root**power) / slope if slope else 0j
            real.add_rates(coefficient, shift.real)
            imaginary.add_rates(coefficient, shift.imag)
        return {CONSTANT: real, frozenset({(IMAGINARY_UNIT, 1)}): imaginary}


def is_root(coefficients: Mapping[float, float], point: complex) -> bool:
    """Tell whether a polynomial is nothing beside its terms at a point."""
    terms = [coefficient * point**power for power, coefficient in coefficients.items()]
    return abs(sum(terms)) <= NOISE * sum(map(abs, terms))


def _slope(coefficients: Mapping[float, float], point: complex) -> complex:
    return sum(power * coefficient * point ** (power - 1) for power, coefficient in coefficients.items() if power)


def _by_newton(coefficients: Mapping[float, float], start: complex) -> complex:
    if is_root(coefficients, start):
        return start
    point = start * (1 + 1e-6j)  # off the real line, since rounding may have made a double root complex
    for _ in range(NEWTON_STEPS):
        slope = _slope(coefficients, point)
        if not slope or is_root(coefficients, point):
            break
        point -= sum(coefficient * point**power for power, coefficient in coefficients.items()) / slope
    return point
