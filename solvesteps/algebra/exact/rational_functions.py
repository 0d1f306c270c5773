"""Exact quantities: a `Fraction`, or a `Symbolic` ratio of polynomials. Both take the ordinary operators."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias

from solvesteps.algebra.exact import polynomials as poly
from solvesteps.algebra.exact.factoring import Factorisation, factorise
from solvesteps.algebra.exact.polynomials import Atom, AtomKind, Factor, Monomial, Terms

ZERO = Fraction(0)
ONE = Fraction(1)


class Symbolic:
    """A quantity that is not rational, in lowest terms. A result that is rational comes back as a `Fraction`.

    `terms` is the numerator, multiplied out. It takes single atoms that divide, as the L of Pa/L, as negative powers.
    `below` is the rest of the denominator: powers of sums, such as L − a, that have no surds and factor no further.
    Kept so, a common denominator is found by comparing powers, with no search for a common divisor.
    """

    def __init__(self, terms: Terms, below: dict[Factor, int]) -> None:
        self.terms = terms
        self.below = below

    @cached_property
    def atoms(self) -> frozenset[Atom]:
        """The atoms of the numerator and of the denominator."""
        atoms = poly.atoms_of(self.terms)
        for factor in self.below:
            atoms += poly.atoms_of(dict(factor))
        return frozenset(atoms)

    @cached_property
    def symbols(self) -> frozenset[str]:
        """The names of its symbols, with those inside roots and functions."""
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
        return Symbolic({monomial: -coefficient for monomial, coefficient in self.terms.items()}, self.below)

    def __add__(self, other: Scalar | int) -> Scalar:
        if not other:
            return self
        other_terms, other_below = parts(other)
        common_below = dict(self.below)
        for factor, power in other_below.items():
            common_below[factor] = max(power, common_below.get(factor, 0))
        left = _numerator_over(common_below, self.terms, self.below)
        right = _numerator_over(common_below, other_terms, other_below)
        return _in_lowest_terms(poly.add(left, right), common_below)

    def __mul__(self, other: Scalar | int) -> Scalar:
        if isinstance(other, Symbolic):
            below = dict(self.below)
            for factor, power in other.below.items():
                below[factor] = below.get(factor, 0) + power
            return _in_lowest_terms(poly.multiply(self.terms, other.terms), below)
        if not other:
            return ZERO
        return Symbolic({monomial: coefficient * other for monomial, coefficient in self.terms.items()}, self.below)

    __radd__ = __add__
    __rmul__ = __mul__

    def __sub__(self, other: Scalar | int) -> Scalar:
        return self + -other

    def __rsub__(self, other: Scalar | int) -> Scalar:
        return -self + other

    def __truediv__(self, other: Scalar | int) -> Scalar:
        if isinstance(other, Symbolic):
            return self * other.inverse()
        return self * (ONE / other)

    def __rtruediv__(self, other: Scalar | int) -> Scalar:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Scalar:
        if exponent < 0:
            return product([self.inverse()] * -exponent)
        return product([self] * exponent)

    def inverse(self) -> Scalar:
        """Return 1 over the quantity, with no surd left in the denominator."""
        surd = outermost_surd(self)
        if surd is not None:  # 1/(A + B√r) = (A − B√r)/(A² − B²r)
            plain, cofactor = split(self, surd)
            conjugate = plain - cofactor * from_atom(surd)
            return conjugate / (self * conjugate)
        content, monomial, factors = factorise(self.terms)
        numerator = _numerator_over(self.below, {poly.reciprocal(monomial): 1 / content}, {})
        return _in_lowest_terms(numerator, factors)


Scalar: TypeAlias = Fraction | Symbolic


def _numerator_over(new_below: dict[Factor, int], terms: Terms, below: dict[Factor, int]) -> Terms:
    """Return the numerator that terms/below has when it is put over a multiple of its denominator."""
    for factor, power in new_below.items():
        for _ in range(power - below.get(factor, 0)):
            terms = poly.multiply(terms, dict(factor))
    return terms


def _in_lowest_terms(terms: Terms, below: dict[Factor, int]) -> Scalar:
    """Return terms/below with common factors cancelled, as a `Fraction` if only a number is left."""
    if not terms:
        return ZERO
    uncancelled = {}
    for factor, power in below.items():
        while power:
            quotient = poly.divide(terms, factor)
            if quotient is None:
                uncancelled[factor] = power
                break
            terms = quotient
            power -= 1
    if not uncancelled and len(terms) == 1 and () in terms:
        return terms[()]
    return Symbolic(terms, uncancelled)


def parts(value: Scalar | int) -> tuple[Terms, dict[Factor, int]]:
    """Return the terms of the numerator and the factors of the denominator."""
    if isinstance(value, Symbolic):
        return value.terms, value.below
    if not value:
        return {}, {}
    return {(): Fraction(value)}, {}


def numerator_terms(value: Scalar) -> Terms:
    """Return the terms of the numerator."""
    terms, _ = parts(value)
    return terms


def has_denominator(value: Scalar) -> bool:
    """Tell whether a quantity is divided by a sum, as P/(L − a) is and P/L is not."""
    return isinstance(value, Symbolic) and bool(value.below)


def expanded_denominator(value: Scalar) -> Scalar:
    """Multiply out the sums by which a quantity is divided."""
    _, below = parts(value)
    return product(from_terms(factor) ** power for factor, power in below.items())


def last_coefficient(value: Scalar) -> Fraction:
    """Return the coefficient of the numerator's last term in sorted order. Its sign tells a − b from b − a."""
    _, coefficient = max(numerator_terms(value).items())
    return coefficient


def from_terms(terms: Terms | Factor) -> Scalar:
    """Return a polynomial as a quantity."""
    return _in_lowest_terms(dict(terms), {})


def from_monomial(monomial: Monomial) -> Scalar:
    """Return a monomial as a quantity."""
    return _in_lowest_terms({monomial: ONE}, {})


def from_atom(atom: Atom) -> Scalar:
    """Return an atom as a quantity."""
    return from_monomial(((atom, 1),))


def bases_and_powers(factorisation: Factorisation) -> list[tuple[Scalar, int]]:
    """List the atoms and the sums of a factored polynomial as quantities, each with its power."""
    atoms = [(from_atom(atom), power) for atom, power in factorisation.monomial]
    sums = [(from_terms(factor), power) for factor, power in factorisation.factors.items()]
    return atoms + sums


def new_atom(kind: AtomKind, text: str, argument: Scalar = ZERO) -> Atom:
    """Make an atom. Two atoms are the same if their texts are."""
    atom = Atom(text)
    atom.kind = kind
    atom.argument = argument
    atom.symbols = frozenset([text]) if kind == "symbol" else symbols_in(argument)
    if kind == "sqrt":
        atom.square = numerator_terms(argument)
    return atom


def symbol(name: str) -> Scalar:
    """Return the symbol of this name as a quantity."""
    return from_atom(new_atom("symbol", name))


def symbols_in(*values: Scalar) -> frozenset[str]:
    """Return the names of the symbols in any of these quantities."""
    names: frozenset[str] = frozenset()
    for value in values:
        if isinstance(value, Symbolic):
            names |= value.symbols
    return names


PI_ATOM = new_atom("pi", "pi")
PI = from_atom(PI_ATOM)


def atoms_in(value: Scalar) -> frozenset[Atom]:
    """Return the atoms of a quantity. A fraction has none."""
    return value.atoms if isinstance(value, Symbolic) else frozenset()


def total(values: Iterable[Scalar]) -> Scalar:
    """Add up quantities."""
    result: Scalar = ZERO
    for value in values:
        result = result + value
    return result


def product(values: Iterable[Scalar]) -> Scalar:
    """Multiply quantities together."""
    result: Scalar = ONE
    for value in values:
        result = result * value
    return result


def outermost_surd(value: Scalar, *, symbolic: bool = False) -> Atom | None:
    """Find a surd that stands under no other. With `symbolic`, surds of plain numbers are passed over."""
    surds = [atom for atom in atoms_in(value) if atom.kind == "sqrt"]
    if symbolic:
        surds = [surd for surd in surds if surd.symbols]
    return max(surds, key=lambda surd: (len(surd), surd), default=None)  # a longer text cannot be inside a shorter


def powers_of(value: Scalar, atom: str) -> dict[int, Scalar]:
    """Return the coefficient of each power of an atom in the numerator: for x, wx² − Px gives {2: w, 1: −P}."""
    terms, below = parts(value)
    terms_by_power: dict[int, Terms] = {}
    for monomial, coefficient in terms.items():
        group = terms_by_power.setdefault(poly.power_of(monomial, atom), {})
        group[poly.without(monomial, atom)] = coefficient
    return {power: _in_lowest_terms(group, below) for power, group in terms_by_power.items()}


def split(value: Scalar, surd: Atom) -> tuple[Scalar, Scalar]:
    """Return A and B, where the quantity is A + B·surd."""
    powers = powers_of(value, surd)
    return powers.get(0, ZERO), powers.get(1, ZERO)


def raw_text(value: Scalar) -> str:
    """Spell a quantity unfactored, as SymPy reads it. Equal quantities get the same text."""
    terms, below = parts(value)
    if not below:
        return poly.text_of(terms)
    divisors = [f"/({poly.text_of(dict(factor))})**{power}" for factor, power in sorted(below.items())]
    return f"({poly.text_of(terms)})" + "".join(divisors)
