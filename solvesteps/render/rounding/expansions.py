"""Multiplied-out expressions in floating point, whose coefficients know how they depend on each printed decimal."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

from solvesteps.render.typeset.number_forms import Digits

Monomial: TypeAlias = frozenset[tuple[Hashable, float]]  # letters with their powers
CONSTANT: Monomial = frozenset()


class NotAPolynomial(ArithmeticError):
    """An expression cannot be multiplied out."""


@dataclass(slots=True)
class Coefficient:
    """A number, the greatest of the terms that were added to make it, and its rate of change with each decimal."""

    value: float = 0
    greatest: float = 0
    rates: dict[Digits, float] = field(default_factory=dict)

    def add_rates(self, other: Coefficient, weight: float) -> None:
        """Add a multiple of another's rates to its own."""
        for number, rate in other.rates.items():
            self.rates[number] = self.rates.get(number, 0) + weight * rate

    def through(self, value: float, derivative: float) -> Coefficient:
        """Give a function of it, from that function's value and derivative."""
        result = Coefficient(value, abs(value))
        result.add_rates(self, derivative)
        return result


Expansion: TypeAlias = dict[Monomial, Coefficient]


def constant(value: float) -> Expansion:
    """Make the expansion of an exact number."""
    return {CONSTANT: Coefficient(value, abs(value))}


def letter(name: Hashable, power: float = 1) -> Expansion:
    """Make the expansion of a letter, or of anything that is taken as one."""
    return {frozenset({(name, power)}): Coefficient(1, 1)}


def added(terms: Iterable[Expansion]) -> Expansion:
    """Add expansions."""
    total: Expansion = {}
    for term in terms:
        for monomial, coefficient in term.items():
            so_far = total.setdefault(monomial, Coefficient())
            so_far.value += coefficient.value
            so_far.greatest = max(so_far.greatest, coefficient.greatest)
            so_far.add_rates(coefficient, 1)
    return total


def multiplied(first: Expansion, second: Expansion) -> Expansion:
    """Multiply two expansions."""
    product: Expansion = {}
    for first_monomial, left in first.items():
        for second_monomial, right in second.items():
            so_far = product.setdefault(_product_of(first_monomial, second_monomial), Coefficient())
            so_far.value += left.value * right.value
            so_far.greatest = max(so_far.greatest, left.greatest * right.greatest)
            so_far.add_rates(left, right.value)
            so_far.add_rates(right, left.value)
    return product


def _product_of(first: Monomial, second: Monomial) -> Monomial:
    if not first or not second:
        return first or second
    powers = dict(first)
    for name, power in second:
        powers[name] = powers.get(name, 0) + power
    return frozenset(pair for pair in powers.items() if pair[1])


def negated(expansion: Expansion) -> Expansion:
    """Change the sign of an expansion."""
    return multiplied(expansion, constant(-1))


def raised(base: Expansion, exponent: float) -> Expansion:
    """Raise an expansion to a power. Only one with a single term has a reciprocal or a root."""
    is_whole = exponent % 1 == 0
    if is_whole and exponent >= 0:
        result = constant(1)
        for _ in range(int(exponent)):
            result = multiplied(result, base)
        return result
    if len(base) != 1:
        raise NotAPolynomial
    ((monomial, coefficient),) = base.items()
    if coefficient.value < 0 and not is_whole:
        raise NotAPolynomial
    value = coefficient.value**exponent
    derivative = exponent * value / coefficient.value if coefficient.value else 0
    return {frozenset((name, power * exponent) for name, power in monomial): coefficient.through(value, derivative)}


def by_power(expansion: Expansion, name: Hashable) -> dict[float, Expansion]:
    """Give what multiplies each power of a letter."""
    groups: dict[float, Expansion] = {}
    for monomial, coefficient in expansion.items():
        power = dict(monomial).get(name, 0)
        groups.setdefault(power, {})[monomial - {(name, power)}] = coefficient
    return groups


def lone_number(expansion: Expansion) -> Coefficient:
    """Give the number that an expansion with no letters is."""
    if expansion.keys() != {CONSTANT}:
        raise NotAPolynomial
    return expansion[CONSTANT]
