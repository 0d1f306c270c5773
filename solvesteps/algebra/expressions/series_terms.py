"""One term of a series, and its integral and derivative."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from math import comb

from solvesteps.algebra.exact.elementary_functions import exp
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, total
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.short_numbers import ends_soon, is_better_as_fraction
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.algebra.expressions.trig_exp_terms import Wave


@dataclass(frozen=True)
class Term:
    """The term coefficient/divisor · unknown · wave · (x − start)^power, which a `bracket` makes zero left of `start`.

    A bracket is Macaulay's: ⟨x − a⟩⁰ is a step, ⟨x − a⟩⁻¹ an impulse (a point load), and ⟨x − a⟩⁻² a doublet (a
    couple). The divisor is what integrating has brought, and stays apart as it does by hand: 20/6, not 3.333.
    """

    coefficient: Scalar
    power: int = 0
    start: Scalar = ZERO
    bracket: bool = False
    divisor: int = 1
    unknown: Name | None = None
    wave: Wave | None = None

    @property
    def size(self) -> Scalar:
        """The coefficient over the divisor."""
        if self.divisor == 1:
            return self.coefficient
        return self.coefficient / self.divisor

    @property
    def is_bare_unknown(self) -> bool:
        """Whether it is written with no number but its divisor, as R/6 is."""
        return self.unknown is not None and self.coefficient in (1, -1)

    def scaled(self, factor: Scalar | int) -> Term:
        """Multiply the term by a constant."""
        if factor == 1:
            return self
        return replace(self, coefficient=self.coefficient * factor)

    def divided(self) -> Term:
        """Return the same term with its divisor divided into its coefficient."""
        return replace(self, coefficient=self.size, divisor=1)

    def as_fraction(self) -> Term:
        """Return the same term, whose size must be a number, with that size as a fraction in its lowest terms."""
        size = self.size
        assert isinstance(size, Fraction)
        return replace(self, coefficient=Fraction(size.numerator), divisor=size.denominator)

    def integral(self) -> list[Term]:
        """Integrate the term. The integral of a bracket is zero left of its start."""
        if self.wave is not None:
            return self._integral_with(self.wave)
        if self.divisor > 1 and self.size in (1, -1):  # it was written with no number, so its divisor has gone
            return self.divided().integral()
        power = self.power + 1
        divisor = self.divisor * max(1, power)  # an impulse or a doublet integrates with no division
        return [replace(self, power=power, divisor=divisor)]

    def _integral_with(self, wave: Wave) -> list[Term]:
        """Integrate a power times a wave, by parts: ∫xⁿf dx = xⁿF − ∫nxⁿ⁻¹F dx, where F is the integral of f."""
        plain = replace(self, bracket=False)
        first_part = [replace(plain.scaled(factor), wave=integrated) for factor, integrated in wave.integral()]
        terms = list(first_part)
        if self.power:
            for term in first_part:
                terms += replace(term.scaled(-self.power), power=self.power - 1).integral()
        if not self.bracket:
            return terms
        # A step takes away the value at the start, so that the integral begins from zero.
        at_start = total(term.size * term.wave.at(self.start) for term in terms if term.wave and not term.power)
        brackets = [replace(term, bracket=True) for term in terms]
        return [*brackets, Term(-at_start, power=0, start=self.start, bracket=True)]

    def derivative(self) -> list[Term]:
        """Differentiate the term. A step's derivative is the impulse ⟨x − a⟩⁻¹."""
        terms = []
        if self.wave is not None:
            for factor, wave in self.wave.derivative():
                terms.append(replace(self.scaled(factor), wave=wave))
        if self.power > 0:
            terms.append(replace(self.scaled(self.power), power=self.power - 1))
        elif self.bracket:
            height = self.wave.at(self.start) if self.wave else ONE
            terms.append(replace(self.scaled(height), power=self.power - 1, wave=None))
        return terms

    def about(self, point: Scalar) -> list[Term]:
        """Write the term in falling powers of x − point, by the binomial theorem."""
        gap = point - self.start
        if not gap:
            return [self]
        terms = []
        for power in range(self.power, -1, -1):
            coefficient = self.size * comb(self.power, power) * gap ** (self.power - power)
            terms.append(Term(coefficient, power, start=point, unknown=self.unknown, wave=self.wave))
        return terms

    def converted(self, change: Callable[[Scalar], Scalar]) -> Term:
        """Return the same term with every quantity in it changed."""
        coefficient = change(self.coefficient)
        start = change(self.start)
        wave = self.wave.converted(change) if self.wave else None
        return replace(self, coefficient=coefficient, start=start, wave=wave)

    def moved(self, origin: Scalar, direction: int) -> Term:
        """Write a term with no bracket in t, where x = origin + direction·t."""
        moved = replace(self.scaled(direction**self.power), start=(self.start - origin) * direction)
        if self.wave is None:
            return moved
        factor, wave = self.wave.moved(origin, direction)
        return replace(moved.scaled(factor * exp(self.wave.rate * origin)), wave=wave)

    def written(self, shape: Expr, argument: Expr) -> Expr:
        """Write the term as an expression. `shape` stands for (x − start)^power, and `argument` for x in the wave."""
        multiplier = self._written_multiplier()
        if self.wave is None:
            return tree.times(multiplier, shape)
        wave = self.wave.written(argument)
        if self.bracket:
            return tree.times(multiplier, wave, shape)
        return tree.times(multiplier, shape, wave)

    def _written_multiplier(self) -> Expr:
        """Write the part that does not vary with x: 20/6, or R/6, or (20/6)R."""
        if self.unknown is None:
            return self._written_size()
        if self.is_bare_unknown:
            sign = 1 if self.coefficient == 1 else -1
            return tree.signed(sign, tree.over(self.unknown, tree.whole(self.divisor)))
        return tree.times(self._written_size(), self.unknown)

    def _written_size(self) -> Expr:
        """Write 20/6 as it is, but never 6/6, and 23/18 in place of 7.667/6."""
        if self.divisor == 1:
            return Num(self.coefficient)
        size = self.size
        if isinstance(size, Fraction):
            if is_better_as_fraction(self.coefficient):
                return tree.part(size.numerator, size.denominator)
            keeps_divisor = abs(size) != 1
        else:
            keeps_divisor = not ends_soon(size)
        if keeps_divisor and ends_soon(self.coefficient):
            return tree.over(Num(self.coefficient), tree.whole(self.divisor))
        return Num(size)
