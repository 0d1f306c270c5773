"""A quantity arranged as a book would give it: load by load, factored, with each factor positive."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import isqrt
from typing import NamedTuple, assert_never

from solvesteps.algebra.exact.evaluation import approximate, has_closed_form
from solvesteps.algebra.exact.factoring import factorise
from solvesteps.algebra.exact.polynomials import Atom, Factor, Monomial, Terms, plain_symbols
from solvesteps.algebra.exact.rational_functions import (
    ONE,
    Scalar,
    Symbolic,
    from_terms,
    numerator_terms,
    parts,
    symbols_in,
)
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.short_numbers import is_better_as_fraction
from solvesteps.algebra.expressions.textbook_factors import regrouped, symbolic_surds
from solvesteps.algebra.expressions.textbook_order import is_length, ordered_terms, place_in_product
from solvesteps.algebra.expressions.tree import Apply, Expr, Num, Var


class _WrittenFactor(NamedTuple):
    """A factor of a term. It goes below the line if its power is negative."""

    base: Expr
    power: int | Fraction


@dataclass(frozen=True)
class TextbookForm:
    """How one page arranges its quantities.

    `lengths` are the symbols of positions. The `sample` only says which way round to write a difference. `decimal`
    asks for decimals in place of fractions.
    """

    lengths: frozenset[str] = frozenset()
    sample: Mapping[str, Fraction] = field(default_factory=dict)
    decimal: bool = False

    def arranged(self, value: Scalar) -> Expr:
        """Write a quantity as an expression whose only numbers are rational."""
        if not isinstance(value, Symbolic):
            return Num(value, decimal=self.decimal)
        if not has_closed_form(value):
            rounded = approximate(value)
            if not self.decimal:
                return replace(self, decimal=True).arranged(rounded)
            if rounded != value:
                return self.arranged(rounded)
        is_polynomial_in_x = "x" in value.symbols and len(value.terms) > 1
        is_plain = all(map(_is_plain_fraction, value.terms.values())) and not is_polynomial_in_x
        if self.decimal and value.symbols and is_plain:
            return replace(self, decimal=False).arranged(value)  # 20P/27 and P/2, even where lengths are decimals
        if self._has_loads_below(value):
            return self._product(value.terms, value.below)

        terms = [self._product(*parts(share)) for share in self._share_of_each_load(value)]
        if len(terms) > 1 and all(isinstance(term, tree.Neg) for term in terms):
            return tree.Neg(tree.add(tree.signed(-1, term) for term in terms))  # −(A + B), not −A − B
        positive_first = sorted(terms, key=lambda term: isinstance(term, tree.Neg))
        return tree.add(positive_first)

    def filled(self, value: Scalar, values: Mapping[str, Scalar]) -> Expr:
        """Write the arranged quantity with values in place of its symbols."""

        def fill(expr: Expr) -> Expr:
            if isinstance(expr, Var) and expr.name in values:
                given = values[expr.name]
                return tree.Group(Num(given, decimal=not symbols_in(given)))
            if isinstance(expr, tree.Sum):
                return tree.Sum(tuple(_without_parentheses(fill(term)) for term in expr.terms))
            return expr.mapped(fill)

        return fill(self.arranged(value))

    def _loads(self, monomial: Monomial) -> Monomial:
        """Return the symbols of a monomial that are not lengths: its load, with any rigidity that goes with it."""
        return tuple((atom, power) for atom, power in plain_symbols(monomial) if not is_length(atom, self.lengths))

    def _has_loads_below(self, value: Symbolic) -> bool:
        """Tell whether the denominator is a sum of more than lengths, such as 3EI + kL³."""
        return any(self._loads(monomial) for factor in value.below for monomial, _ in factor)

    def _share_of_each_load(self, value: Symbolic) -> list[Scalar]:
        """Split a quantity into a share for each load and each root of symbols. Those with no load come last."""
        groups: dict[tuple[bool, Monomial, Monomial], Terms] = {}
        for monomial, coefficient in value.terms.items():
            loads = self._loads(monomial)
            key = (not loads, loads, symbolic_surds(monomial))
            groups.setdefault(key, {})[monomial] = coefficient
        return [from_terms(groups[key]) / _denominator(value) for key in sorted(groups)]

    def _product(self, terms: Terms, below: dict[Factor, int]) -> Expr:
        """Write a quotient as one factored term."""
        numerator = factorise(terms)
        is_lone_sum = not numerator.monomial and not below and list(numerator.factors.values()) == [1]
        if self.decimal and is_lone_sum:
            return self._sum(ordered_terms(terms))  # 10 − 2a, not 2(5 − a)

        product = regrouped(numerator, below, self.sample)
        number = product.content
        sums = []
        for factor in sorted(product.powers, key=lambda factor: (len(factor), factor)):
            power = product.powers[factor]
            ordered = ordered_terms(dict(factor))
            if self.decimal and power.denominator == 1:  # 2(x − 1.5), not 2x − 3
                size = _size_of_highest_term(ordered)
                number *= size ** int(power)
                ordered = [(monomial, coefficient / size) for monomial, coefficient in ordered]
            sums.append(_WrittenFactor(self._sum(ordered), _int_if_whole(power)))
        return self._term(number, product.monomial, sums)

    def _sum(self, terms: list[tuple[Monomial, Fraction]]) -> Expr:
        return tree.add(self._term(coefficient, monomial) for monomial, coefficient in terms)

    def _term(self, number: Fraction, monomial: Monomial, sums: Sequence[_WrittenFactor] = ()) -> Expr:
        """Write number·monomial·sums as one signed fraction."""
        sign = 1 if number > 0 else -1
        size = abs(number)
        radicand = 1  # √2·√3 is written as √6
        letters = []
        functions = []
        for atom, power in sorted(monomial, key=lambda pair: place_in_product(pair[0], self.lengths)):
            if atom.kind in ("symbol", "pi"):
                letters.append((atom, power))
            elif atom.kind == "sqrt" and isinstance(atom.argument, Fraction):
                radicand *= int(atom.argument)
            else:
                functions.append((atom, power))

        if radicand > 1 and not letters and not sums and len(functions) == 1:
            function, _ = functions[0]
            single_root = self._under_one_root(size**2 * radicand, function)
            if single_root is not None:
                return tree.signed(sign, single_root)

        factors = [self._factor(atom, power) for atom, power in letters]
        factors += sums
        factors += [self._factor(atom, power) for atom, power in functions]
        has_pi = any(atom.kind == "pi" for atom, _ in letters)
        return tree.signed(sign, self._fraction(size, radicand, factors, has_pi=has_pi))

    def _under_one_root(self, square: Fraction, function: Atom) -> Expr | None:
        """Write √square times a surd under one sign, as √((L² − b²)/3), if that only divides by a small number."""
        if self.decimal or function.kind != "sqrt" or square.numerator != 1:
            return None
        divisor = square.denominator
        if divisor >= 10 or isqrt(divisor) ** 2 == divisor:
            return None
        return Apply("sqrt", tree.over(self._sum(ordered_terms(function.square)), tree.whole(divisor)))

    def _fraction(self, size: Fraction, radicand: int, factors: list[_WrittenFactor], *, has_pi: bool) -> Expr:
        """Write size·√radicand·factors, with each part above or below the line."""
        above = [tree.power(base, power) for base, power in factors if power > 0]
        below = [tree.power(base, -power) for base, power in factors if power < 0]
        if radicand > 1:
            surd = Apply("sqrt", tree.whole(radicand))
            size_if_below = size * radicand
            if not self.decimal and _digit_count(size_if_below) < _digit_count(size):  # L/√3, not √3L/3
                size = size_if_below
                below.insert(0, surd)
            else:
                above.insert(0, surd)

        # Even among decimals, a book writes w/(2EI) and π/4.
        reads_as_fraction = size.numerator == 1 and (bool(below) or has_pi)
        if self.decimal and not reads_as_fraction:
            return tree.over(tree.times(Num(size, decimal=True), *above), tree.times(*below))
        numerator = tree.times(tree.whole(size.numerator), *above)
        denominator = tree.times(tree.whole(size.denominator), *below)
        return tree.over(numerator, denominator)

    def _factor(self, atom: Atom, power: int) -> _WrittenFactor:
        """Write a power of an atom."""
        match atom.kind:
            case "symbol" | "pi":
                return _WrittenFactor(Var(str(atom)), power)
            case "sqrt":  # it has no other power than the first
                return _WrittenFactor(Apply("sqrt", self._sum(ordered_terms(atom.square))), 1)
            case "length":
                radicand = self._sum(ordered_terms(numerator_terms(atom.argument)))
                if abs(power) == 1:
                    return _WrittenFactor(Apply("sqrt", radicand), power)
                return _WrittenFactor(radicand, _int_if_whole(Fraction(power, 2)))
            case "radical":
                return _WrittenFactor(tree.Power(self.arranged(atom.argument), Fraction(1, atom.degree)), power)
            case "exp":
                return _WrittenFactor(Apply("exp", self.arranged(atom.argument * power)), 1)
            case "sin" | "cos":
                return _WrittenFactor(Apply(atom.kind, self.arranged(atom.argument)), power)
            case "decimal":
                return _WrittenFactor(self.arranged(atom.argument), power)
            case _:
                assert_never(atom.kind)


def _without_parentheses(term: Expr) -> Expr:
    """Take the parentheses off a value that is a whole term of a sum, and so needs none."""
    if isinstance(term, tree.Neg):
        return tree.Neg(_without_parentheses(term.body))
    if isinstance(term, tree.Group):
        return term.body
    return term


def _denominator(value: Symbolic) -> Scalar:
    if not value.below:
        return ONE
    return Symbolic({(): ONE}, value.below).inverse()


def _size_of_highest_term(terms: list[tuple[Monomial, Fraction]]) -> Fraction:
    """Return the size of the coefficient of the first term of the highest degree."""
    _, coefficient = max(terms, key=lambda term: _degree(term[0]))
    return abs(coefficient)


def _degree(monomial: Monomial) -> int:
    return sum(power for _, power in monomial)


def _int_if_whole(power: Fraction) -> int | Fraction:
    return int(power) if power.denominator == 1 else power


def _digit_count(number: Fraction) -> int:
    """Count the digits that a fraction adds to a term. A 1 above or below the line is not written."""
    return sum(len(str(part)) for part in (number.numerator, number.denominator) if part != 1)


def _is_plain_fraction(number: Fraction) -> bool:
    """Tell a coefficient of a symbol that reads better as a fraction: one that recurs, or a half, or the like."""
    return is_better_as_fraction(number) or (abs(number.numerator) == 1 and number.denominator in (2, 4, 8))
