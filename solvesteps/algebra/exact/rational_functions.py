"""Exact quantities: a `Fraction`, or a `Symbolic` ratio of polynomials. Both take the ordinary operators."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias

from solvesteps.algebra.exact import polynomials as poly
from solvesteps.algebra.exact.polynomials import Atom, AtomKind, Factor, Monomial, Terms

ZERO, ONE = Fraction(0), Fraction(1)


class Symbolic:
    """A quantity that is not rational, in lowest terms. A result that is rational comes back as a `Fraction`.

    The denominator is kept as powers of irreducible factors with no surds, so that sums need no gcd.
    """

    def __init__(self, terms: Terms, below: dict[Factor, int]) -> None:
        self.terms, self.below = terms, below

    @cached_property
    def atoms(self) -> frozenset[Atom]:
        return frozenset(a for part in (self.terms, *map(dict, self.below)) for a in poly.atoms_of(part))

    @cached_property
    def symbols(self) -> frozenset[str]:
        return frozenset(name for atom in self.atoms for name in atom.symbols)

    @cached_property
    def _hash(self) -> int:
        return hash((frozenset(self.terms.items()), frozenset(self.below.items())))

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Symbolic) and self.terms == other.terms and self.below == other.below

    def __repr__(self) -> str:
        return raw_text(self)

    def __neg__(self) -> Scalar:
        return Symbolic({monomial: -value for monomial, value in self.terms.items()}, self.below)

    def __add__(self, other: Scalar | int) -> Scalar:
        if not other:
            return self
        terms, below = parts(other)
        common = {f: max(self.below.get(f, 0), below.get(f, 0)) for f in (*self.below, *below)}
        return _reduced(poly.add(_widened(self.terms, self.below, common), _widened(terms, below, common)), common)

    def __mul__(self, other: Scalar | int) -> Scalar:
        if not isinstance(other, Symbolic):
            return Symbolic({m: value * other for m, value in self.terms.items()}, self.below) if other else ZERO
        below = {f: self.below.get(f, 0) + other.below.get(f, 0) for f in (*self.below, *other.below)}
        return _reduced(poly.multiply(self.terms, other.terms), below)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Scalar | int) -> Scalar:
        return self + -other

    def __rsub__(self, other: Scalar | int) -> Scalar:
        return -self + other

    def __truediv__(self, other: Scalar | int) -> Scalar:
        return self * (other.inverse() if isinstance(other, Symbolic) else ONE / other)

    def __rtruediv__(self, other: Scalar | int) -> Scalar:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Scalar:
        return product([self if exponent > 0 else self.inverse()] * abs(exponent) if exponent else [])

    def inverse(self) -> Scalar:
        if surd := outermost_surd(self):
            plain, cofactor = split(self, surd)
            conjugate = plain - cofactor * from_atom(surd)
            return conjugate / (self * conjugate)
        content, monomial, factors = poly.factorise(self.terms)
        return _reduced(_widened({poly.reciprocal(monomial): 1 / content}, {}, self.below), factors)


Scalar: TypeAlias = Fraction | Symbolic


def parts(value: Scalar | int) -> tuple[Terms, dict[Factor, int]]:
    """The terms of the numerator and the factors of the denominator."""
    if isinstance(value, Symbolic):
        return value.terms, value.below
    return ({(): Fraction(value)} if value else {}), {}


def _widened(terms: Terms, below: dict[Factor, int], common: dict[Factor, int]) -> Terms:
    for factor, power in common.items():
        for _ in range(power - below.get(factor, 0)):
            terms = poly.multiply(terms, dict(factor))
    return terms


def _reduced(terms: Terms, below: dict[Factor, int]) -> Scalar:
    if not terms:
        return ZERO
    left = {}
    for factor, power in below.items():
        while power and (quotient := poly.divide(terms, factor)) is not None:
            terms, power = quotient, power - 1
        if power:
            left[factor] = power
    if not left and len(terms) == 1 and () in terms:
        return terms[()]
    return Symbolic(terms, left)


def from_terms(terms: Terms | Factor) -> Scalar:
    return _reduced(dict(terms), {})


def from_monomial(monomial: Monomial) -> Scalar:
    return from_terms({monomial: ONE})


def from_atom(atom: Atom) -> Scalar:
    return from_monomial(((atom, 1),))


def new_atom(kind: AtomKind, text: str, argument: Scalar = ZERO) -> Atom:
    atom = Atom(text)
    atom.kind, atom.argument = kind, argument
    atom.symbols = frozenset([text]) if kind == "symbol" else symbols_in(argument)
    if kind == "sqrt":
        atom.square = parts(argument)[0]
    return atom


def symbol(name: str) -> Scalar:
    return from_atom(new_atom("symbol", name))


def symbols_in(*values: Scalar) -> frozenset[str]:
    return frozenset(name for value in values if isinstance(value, Symbolic) for name in value.symbols)


PI = from_atom(new_atom("pi", "pi"))


def atoms_in(value: Scalar) -> frozenset[Atom]:
    return value.atoms if isinstance(value, Symbolic) else frozenset()


def total(values: Iterable[Scalar]) -> Scalar:
    result: Scalar = ZERO
    for value in values:
        result = result + value
    return result


def product(values: Iterable[Scalar]) -> Scalar:
    result: Scalar = ONE
    for value in values:
        result = result * value
    return result


def outermost_surd(value: Scalar, *, symbolic: bool = False) -> Atom | None:
    """A surd that stands under no other: a longer text cannot be inside a shorter one."""
    surds = [atom for atom in atoms_in(value) if atom.kind == "sqrt" and (atom.symbols or not symbolic)]
    return max(surds, key=lambda atom: (len(atom), atom), default=None)


def powers_of(value: Scalar, atom: str) -> dict[int, Scalar]:
    """The coefficient of each power of an atom in the numerator."""
    terms, below = parts(value)
    groups: dict[int, Terms] = {}
    for monomial, coefficient in terms.items():
        power = next((n for a, n in monomial if a == atom), 0)
        groups.setdefault(power, {})[tuple(pair for pair in monomial if pair[0] != atom)] = coefficient
    return {power: _reduced(group, below) for power, group in groups.items()}


def split(value: Scalar, surd: Atom) -> tuple[Scalar, Scalar]:
    """A and B of A + B·surd."""
    powers = powers_of(value, surd)
    return powers.get(0, ZERO), powers.get(1, ZERO)


def raw_text(value: Scalar) -> str:
    """One spelling for each quantity, unfactored, as SymPy reads it."""

    def spelled(terms: Terms) -> str:
        products = (
            "*".join([str(number)] * (number != 1 or not m) + [a if n == 1 else f"{a}**({n})" for a, n in m])
            for m, number in sorted(terms.items())
        )
        return " + ".join(products) or "0"

    terms, below = parts(value)
    divisors = "".join(f"/({spelled(dict(factor))})**{power}" for factor, power in sorted(below.items()))
    return f"({spelled(terms)}){divisors}" if below else spelled(terms)
