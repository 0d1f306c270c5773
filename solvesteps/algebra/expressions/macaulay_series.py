"""A function of one variable as an ordered list of terms, integrated term by term."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import cast

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbol
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.per_segment_polynomials import SegmentPolynomials, ShiftedPower
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.short_numbers import (
    can_be_exact,
    is_better_as_fraction,
    is_short_fraction,
)
from solvesteps.algebra.expressions.tree import Bracket, Expr, Name, Valuation, Var, X
from solvesteps.algebra.signs.assumptions import Assumptions

MANY_TERMS = 10  # from here on, it pays to multiply a series out once for each segment


@dataclass(frozen=True)
class Series(Expr):
    """A sum of terms in one variable, such as M(x) = Rx − 20⟨x − 2⟩. They stay in the order they were written."""

    terms: tuple[Term, ...]
    variable: Var = X
    decimal: bool = field(default=False, compare=False)  # no coefficient may be printed as a fraction

    def of(self, terms: Iterable[Term]) -> Series:
        """Make a series of other terms in the same variable, less those that are zero."""
        return Series(tuple([term for term in terms if term.coefficient]), self.variable, self.decimal)

    @property
    def has_waves(self) -> bool:
        """Whether any term has a sine, a cosine or an exponential."""
        return any(term.wave for term in self.terms)

    @cached_property
    def written(self) -> Expr:
        """The series as an expression for the page."""
        return self._sum(term.written(self._shape(term), self.variable) for term in self._in_one_form().terms)

    def _sum(self, terms: Iterable[Expr]) -> Expr:
        written = tree.add(terms)
        return tree.in_decimals(written) if self.decimal else written

    def _shape(self, term: Term) -> Expr:
        """Write the ⟨x − a⟩ⁿ or (x − a)ⁿ of a term."""
        offset = tree.minus(self.variable, term.start)
        if term.bracket:
            return Bracket(offset, term.power)
        return tree.power(offset, term.power)

    @cached_property
    def per_segment(self) -> SegmentPolynomials | None:
        """The polynomial on each segment, if the series is long and has only numbers and powers."""
        if len(self.terms) < MANY_TERMS:
            return None
        plain = []
        brackets = []
        for term in self.terms:
            size = term.size
            if term.unknown is not None or term.wave is not None:
                return None
            if not isinstance(size, Fraction) or not isinstance(term.start, Fraction):
                return None
            if term.bracket:
                brackets.append(ShiftedPower(size, term.start, term.power))
            else:
                plain.append(ShiftedPower(size, term.start, term.power))
        return SegmentPolynomials.of(plain, brackets)

    def value(self, valuation: Valuation) -> Fraction:
        return self.written.value(valuation)

    def children(self) -> Iterator[Expr]:
        yield self.written

    def mapped(self, change: tree.Rewrite) -> Expr:
        """Change the variable only, since the terms are not expressions."""
        return Series(self.terms, cast(Var, change(self.variable)), self.decimal)

    def scaled(self, factor: Scalar | int) -> Series:
        """Multiply every term by a constant."""
        if factor == 1:
            return self
        return self.of(term.scaled(factor) for term in self.terms)

    def plus(self, *terms: Term) -> Series:
        """Write more terms at the end."""
        return self.of((*self.terms, *terms))

    def integral(self) -> Series:
        """Integrate term by term, with no constant of integration."""
        terms = []
        for term in self.terms:
            terms += term.integral()
        if self.has_waves:  # integration by parts gives like terms
            return self.of(terms).collected()._in_one_form()
        return self.of(terms)._in_one_form()

    def _in_one_form(self) -> Series:
        """Divide out all the divisors if one of them stands under a number that must be rounded."""
        if all(term.divisor == 1 or can_be_exact(term.coefficient) for term in self.terms):
            return self
        return self.without_divisors()

    def derivative(self) -> Series:
        """Differentiate term by term."""
        terms = []
        for term in self.terms:
            terms += term.derivative()
        return self.of(terms)

    def collected(self) -> Series:
        """Add up like terms, each where the first of them stood."""
        sums: dict[object, Term] = {}
        for term in self.terms:
            start = term.start if term.power or term.bracket else ZERO  # (x − a)⁰ is 1, whatever a is
            likeness = (term.power, start, term.bracket, term.unknown, term.wave)
            earlier = sums.get(likeness)
            if earlier is None:
                sums[likeness] = term
            else:
                sums[likeness] = replace(term, coefficient=earlier.size + term.size, divisor=1)
        return self.of(sums.values())

    def divided(self) -> Series:
        """Work out the divisors: as fractions throughout if a size recurs and all are short, or else as decimals."""
        sizes = [term.size for term in self.terms if not term.is_bare_unknown]
        in_fractions = all(map(is_short_fraction, sizes)) and any(map(is_better_as_fraction, sizes))
        worked_out = Term.as_fraction if in_fractions else Term.divided
        return self.of(term if term.is_bare_unknown else worked_out(term) for term in self.terms)

    def without_divisors(self) -> Series:
        """Work out the divisors, and make no fractions."""
        return self.of(term if term.is_bare_unknown else term.divided() for term in self.terms)

    def expanded(self) -> Series:
        """Multiply out a series with no brackets, in falling powers. Terms with waves come first."""
        about_zero = []
        for term in self.terms:
            about_zero += term.about(ZERO)
        terms = [term.divided() for term in self.of(about_zero).collected().terms]
        return self.of(sorted(terms, key=lambda term: (term.wave is None, -term.power)))

    def opened(self, assumptions: Assumptions, point: Scalar, side: int = 1) -> Series:
        """Return the series just to one side of a point, where each bracket is a parenthesis or is zero.

        `side` is 1 for the right and −1 for the left.
        """
        terms = []
        for term in self.terms:
            if not term.bracket:
                terms.append(term)
                continue
            if term.power < 0:
                continue  # an impulse or a doublet is zero on both sides
            side_of_start = assumptions.compare(point, term.start) or side
            if side_of_start > 0:
                terms.append(replace(term, bracket=False))
        return self.of(terms)

    def after(self, assumptions: Assumptions, point: Scalar) -> Series:
        """Return the function that `opened` gives just right of a point, but multiplied out already if it is long."""
        if self.per_segment is not None and isinstance(point, Fraction):
            return polynomial(self.per_segment.coefficients(point), self.variable)
        return self.opened(assumptions, point)

    def at(self, point: Scalar) -> Expr:
        """Write a series with no brackets with a value in place of its variable, leaving out powers of zero."""
        written_terms = []
        for term in self._in_one_form().terms:
            if term.power and point == term.start:
                continue
            shape = tree.power(tree.put(point - term.start), term.power)
            written_terms.append(term.written(shape, tree.put(point)))
        return self._sum(written_terms)

    def with_known(self, known: Mapping[Name, Scalar]) -> Series:
        """Put in the values of those unknowns that have been found."""
        terms = []
        for term in self.terms:
            if term.unknown is not None and term.unknown in known:
                terms.append(replace(term.scaled(known[term.unknown]), unknown=None))
            else:
                terms.append(term)
        return self.of(terms)

    def converted(self, change: Callable[[Scalar], Scalar]) -> Series:
        """Return the same series with every quantity in it changed."""
        return self.of(term.converted(change) for term in self.terms)

    def moved(self, origin: Scalar, direction: int, variable: Var) -> Series:
        """Write a series with no brackets in a new variable t, where the old one is origin + direction·t."""
        return Series(tuple(term.moved(origin, direction) for term in self.terms), variable)

    def as_scalar(self) -> Scalar:
        """Return a series with no brackets and no unknowns as one quantity, with its variable as a symbol."""
        x = symbol(self.variable.name)
        result: Scalar = ZERO
        for term in self.terms:
            value = term.size * (x - term.start) ** term.power
            if term.wave is not None:
                value = value * term.wave.at(x)
            result = result + value
        return result


def polynomial(coefficients: Iterable[Scalar], variable: Var = X) -> Series:
    """Make the series c₀ + c₁x + …, in falling powers."""
    rising = [Term(coefficient, power) for power, coefficient in enumerate(coefficients)]
    return Series((), variable).of(reversed(rising))
