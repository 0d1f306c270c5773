"""A function of one variable as an ordered list of terms, integrated term by term."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import comb

from solvesteps.algebra.exact.elementary_functions import exp
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbol, total
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import is_short
from solvesteps.algebra.expressions.per_segment_polynomials import Unfolded
from solvesteps.algebra.expressions.tree import Bracket, Expr, Name, Num, Valuation, Var, X
from solvesteps.algebra.expressions.trig_exp_terms import Wave
from solvesteps.algebra.signs.assumptions import Assumptions

MANY_TERMS = 10


@dataclass(frozen=True)
class Term:
    """coefficient/divisor · unknown · wave · (x − start)^power, which a `bracket` makes zero left of `start`.

    The divisor is what integrating has brought, and stays apart as it does by hand: 20/6, not 3.333.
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
        return self.coefficient / self.divisor if self.divisor != 1 else self.coefficient

    def scaled(self, factor: Scalar | int) -> Term:
        return self if factor == 1 else replace(self, coefficient=self.coefficient * factor)

    def integral(self) -> list[Term]:
        if self.wave is None:
            return [replace(self, power=self.power + 1, divisor=self.divisor * max(1, self.power + 1))]
        plain = replace(self, bracket=False)
        terms = [replace(plain.scaled(factor), wave=wave) for factor, wave in self.wave.integral()]
        if self.power:  # by parts
            lowered = [replace(term.scaled(-self.power), power=self.power - 1) for term in terms]
            terms += [each for term in lowered for each in term.integral()]
        if not self.bracket:
            return terms
        onset = total(term.size * term.wave.at(self.start) for term in terms if term.wave and not term.power)
        return [*(replace(term, bracket=True) for term in terms), Term(-onset, 0, self.start, True)]

    def derivative(self) -> list[Term]:
        """A step's derivative is the impulse ⟨x − a⟩⁻¹."""
        terms = [replace(self.scaled(f), wave=wave) for f, wave in self.wave.derivative()] if self.wave else []
        if self.power > 0:
            terms.append(replace(self.scaled(self.power), power=self.power - 1))
        elif self.bracket:
            height = self.wave.at(self.start) if self.wave else ONE
            terms.append(replace(self.scaled(height), power=self.power - 1, wave=None))
        return terms

    def about(self, point: Scalar) -> list[Term]:
        """The same term in powers of x − point, by the binomial theorem."""
        gap = point - self.start
        if not gap:
            return [self]
        return [
            Term(self.size * comb(self.power, n) * gap ** (self.power - n), n, point, False, 1, self.unknown, self.wave)
            for n in range(self.power, -1, -1)
        ]

    def written(self, shape: Expr, argument: Expr) -> Expr:
        size, divisor = self.coefficient, tree.whole(self.divisor)
        if self.unknown is None:
            lead = tree.over(Num(size), divisor)
        elif size in (1, -1):
            lead = tree.signed(1 if size == 1 else -1, tree.over(self.unknown, divisor))
        else:
            lead = tree.times(tree.over(Num(size), divisor), self.unknown)
        if self.wave is None:
            return tree.times(lead, shape)
        wave = self.wave.written(argument)
        return tree.times(lead, wave, shape) if self.bracket else tree.times(lead, shape, wave)


@dataclass(frozen=True)
class Series(Expr):
    terms: tuple[Term, ...]
    variable: Var = X

    def of(self, terms: Iterable[Term]) -> Series:
        """Other terms in the same variable, less those that are zero."""
        return Series(tuple(term for term in terms if term.coefficient), self.variable)

    @cached_property
    def written(self) -> Expr:
        return tree.add(term.written(self._shape(term), self.variable) for term in self.terms)

    @cached_property
    def unfolded(self) -> Unfolded | None:
        """For a long series of numbers and powers."""
        if len(self.terms) < MANY_TERMS:
            return None
        monomials: dict[bool, list[tuple[Fraction, Fraction, int]]] = {False: [], True: []}
        for term in self.terms:
            size, start = term.size, term.start
            if term.unknown or term.wave or not isinstance(size, Fraction) or not isinstance(start, Fraction):
                return None
            monomials[term.bracket].append((size, start, term.power))
        return Unfolded(monomials[False], monomials[True])

    def _shape(self, term: Term) -> Expr:
        offset = tree.minus(self.variable, term.start)
        return Bracket(offset, term.power) if term.bracket else tree.power(offset, term.power)

    def value(self, valuation: Valuation) -> Fraction:
        return self.written.value(valuation)

    def children(self) -> Iterator[Expr]:
        yield self.written

    def scaled(self, factor: Scalar | int) -> Series:
        return self if factor == 1 else self.of(term.scaled(factor) for term in self.terms)

    def plus(self, *terms: Term) -> Series:
        return self.of((*self.terms, *terms))

    def integral(self) -> Series:
        integrated = self.of(each for term in self.terms for each in term.integral())
        return integrated.collected() if self.has_waves else integrated

    def derivative(self) -> Series:
        return self.of(each for term in self.terms for each in term.derivative())

    @property
    def has_waves(self) -> bool:
        return any(term.wave for term in self.terms)

    def collected(self) -> Series:
        """Like terms added, each where the first of them stood."""
        like: dict[object, Term] = {}
        for term in self.terms:
            start = term.start if term.power or term.bracket else ZERO
            key = (term.power, start, term.bracket, term.unknown, term.wave)
            like[key] = replace(term, coefficient=like[key].size + term.size, divisor=1) if key in like else term
        return self.of(like.values())

    def divided(self) -> Series:
        """With each divisor divided out where that leaves a short decimal: 60/2 becomes 30, and 20/6 stays."""

        return self.of(
            replace(t, coefficient=t.size, divisor=1) if not t.unknown and is_short(t.size) else t for t in self.terms
        )

    def expanded(self) -> Series:
        """A series with no brackets, multiplied out in falling powers."""
        terms = self.of(each for term in self.terms for each in term.about(ZERO)).collected().terms
        flat = (replace(term, coefficient=term.size, divisor=1) for term in terms)
        return self.of(sorted(flat, key=lambda term: (term.wave is None, -term.power)))

    def opened(self, assumptions: Assumptions, point: Scalar, side: int = 1) -> Series:
        """The series just to one side of a point, where each bracket is a parenthesis or is zero."""

        def has_begun(term: Term) -> bool:
            return term.power >= 0 and (assumptions.compare(point, term.start) or side) > 0

        return self.of(
            replace(t, bracket=False) if t.bracket else t for t in self.terms if not t.bracket or has_begun(t)
        )

    def after(self, assumptions: Assumptions, point: Scalar) -> Series:
        """The function that `opened` gives just right of a point, but multiplied out already if it is long."""
        if self.unfolded and isinstance(point, Fraction):
            return polynomial(self.unfolded.coefficients(point), self.variable)
        return self.opened(assumptions, point)

    def at(self, point: Scalar) -> Expr:
        """A series with no brackets, with a value written in place of its variable."""
        live = (term for term in self.terms if not term.power or point != term.start)
        return tree.add(
            term.written(tree.power(tree.put(point - term.start), term.power), tree.put(point)) for term in live
        )

    def with_known(self, known: Mapping[Name, Scalar]) -> Series:
        return self.of(
            replace(term.scaled(known[term.unknown]), unknown=None) if term.unknown and term.unknown in known else term
            for term in self.terms
        )

    def converted(self, change: Callable[[Scalar], Scalar]) -> Series:
        """The same series with every quantity in it changed."""
        return self.of(
            replace(
                t, coefficient=change(t.coefficient), start=change(t.start), wave=t.wave and t.wave.converted(change)
            )
            for t in self.terms
        )

    def moved(self, origin: Scalar, direction: int, variable: Var) -> Series:
        """A series with no brackets in a new variable t, where the old one is origin + direction·t."""
        terms = []
        for term in self.terms:
            moved = replace(term.scaled(direction**term.power), start=(term.start - origin) * direction)
            if term.wave is None:
                terms.append(moved)
            else:
                factor, wave = term.wave.moved(origin, direction)
                terms.append(replace(moved.scaled(factor * exp(term.wave.rate * origin)), wave=wave))
        return Series(tuple(terms), variable)

    def as_scalar(self) -> Scalar:
        """A series with no brackets and no unknowns, with its variable as a symbol."""
        x = symbol(self.variable.name)
        return total(t.size * (x - t.start) ** t.power * (t.wave.at(x) if t.wave else ONE) for t in self.terms)


def polynomial(coefficients: Iterable[Scalar], variable: Var = X) -> Series:
    """From c₀, c₁, …, in falling powers."""
    return Series((), variable).of(reversed([Term(value, power) for power, value in enumerate(coefficients)]))
