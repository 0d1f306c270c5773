"""Sparse polynomials over the rationals, whose variables are atoms: symbols, surds, pi and the like.

They need no common ring, so a new surd costs nothing, and exponents may be negative. SymPy factors them.
"""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm
from typing import TYPE_CHECKING, Literal, TypeAlias

from solvesteps.algebra.exact.primality import is_proved_prime
from solvesteps.algebra.exact.work_limit import spend

if TYPE_CHECKING:
    from solvesteps.algebra.exact.rational_functions import Scalar

AtomKind: TypeAlias = Literal["symbol", "pi", "sqrt", "length", "sin", "cos", "exp", "decimal"]

MOST_TERMS_TO_FACTOR = 120
MOST_ATOMS_TO_FACTOR = 9
MOST_BITS_TO_FACTOR = 128  # in several atoms, SymPy first looks for a prime longer than the coefficients


class Atom(str):
    """An indivisible factor. It is its own text as SymPy reads it, which makes it quick to sort and hash."""

    kind: AtomKind
    argument: Scalar  # of a function; for a `decimal`, a root with no closed form, its value to many digits
    square: Terms  # of a surd
    symbols: frozenset[str]


Monomial: TypeAlias = tuple[tuple[Atom, int], ...]
Terms: TypeAlias = dict[Monomial, Fraction]
Factor: TypeAlias = tuple[tuple[Monomial, Fraction], ...]  # frozen terms: coprime integers, the last one positive


def times(left: Monomial, right: Monomial) -> Monomial:
    if not left or not right:
        return left or right
    powers = dict(left)
    for atom, power in right:
        powers[atom] = powers.get(atom, 0) + power
    return tuple(sorted(pair for pair in powers.items() if pair[1]))


def reciprocal(monomial: Monomial) -> Monomial:
    return tuple((atom, -power) for atom, power in monomial)


def atoms_of(terms: Terms) -> list[Atom]:
    return sorted({atom for monomial in terms for atom, _ in monomial})


def _accumulate(terms: Terms, monomial: Monomial, coefficient: Fraction) -> None:
    total = terms[monomial] + coefficient if monomial in terms else coefficient
    if total:
        terms[monomial] = total
    else:
        del terms[monomial]


def add(left: Terms, right: Terms) -> Terms:
    total = dict(left)
    for monomial, coefficient in right.items():
        _accumulate(total, monomial, coefficient)
    return total


def multiply(left: Terms, right: Terms) -> Terms:
    spend(len(left) * len(right))
    product: Terms = {}
    for first, a in left.items():
        for second, b in right.items():
            monomial = times(first, second)
            squared = [atom for atom, power in monomial if power == 2 and atom.kind == "sqrt"]
            if not squared:
                _accumulate(product, monomial, a * b)
                continue
            part = {tuple(pair for pair in monomial if pair[0] not in squared): a * b}
            for surd in squared:
                part = multiply(part, surd.square)
            for reduced, coefficient in part.items():
                _accumulate(product, reduced, coefficient)
    return product


def _common_monomial(terms: Terms) -> Monomial:
    powers = [dict(monomial) for monomial in terms]
    least = ((atom, min(each.get(atom, 0) for each in powers)) for atom in atoms_of(terms))
    return tuple(pair for pair in least if pair[1])


def _vectors(terms: Terms, atoms: list[Atom]) -> dict[tuple[int, ...], Fraction]:
    return {tuple(dict(monomial).get(atom, 0) for atom in atoms): value for monomial, value in terms.items()}


def _monomial(vector: tuple[int, ...], atoms: list[Atom]) -> Monomial:
    return tuple(pair for pair in zip(atoms, vector, strict=True) if pair[1])


def divide(terms: Terms, divisor: Factor) -> Terms | None:
    """The exact quotient, or None if there is a remainder."""
    atoms = atoms_of(terms)
    if len(terms) < 2 or not set(atoms).issuperset(atoms_of(dict(divisor))):
        return None
    rest, parts = _vectors(terms, atoms), _vectors(dict(divisor), atoms)
    floor = [min(column) for column in zip(*rest, strict=True)]
    lead, quotient = max(parts), {}
    while rest:
        spend(len(parts) + len(rest) // 50)
        top = max(rest)
        shift = tuple(a - b for a, b in zip(top, lead, strict=True))
        if any(a < b for a, b in zip(shift, floor, strict=True)):
            return None
        ratio = quotient[_monomial(shift, atoms)] = rest[top] / parts[lead]
        for vector, value in parts.items():
            key = tuple(a + b for a, b in zip(vector, shift, strict=True))
            rest[key] = rest.get(key, 0) - ratio * value
            if not rest[key]:
                del rest[key]
    return quotient


def primitive(terms: Terms) -> tuple[Fraction, Monomial, Factor]:
    """Take out the common number and the common monomial."""
    common = _common_monomial(terms)
    rest = sorted((times(monomial, reciprocal(common)), value) for monomial, value in terms.items())
    content = Fraction(gcd(*(v.numerator for _, v in rest)), lcm(*(v.denominator for _, v in rest)))
    if rest[-1][1] < 0:
        content = -content
    return content, common, tuple((monomial, value / content) for monomial, value in rest)


def factorise(terms: Terms) -> tuple[Fraction, Monomial, dict[Factor, int]]:
    """A number, a monomial, and the irreducible factors with their powers."""
    content, common, rest = primitive(terms)
    if len(rest) == 1:
        return content, common, {}
    spend(min(len(rest), MOST_TERMS_TO_FACTOR) ** 2 * 4)
    sign, factors = _irreducibles(rest)
    return content * sign, common, dict(factors)


@lru_cache(maxsize=4096)
def _irreducibles(polynomial: Factor) -> tuple[Fraction, tuple[tuple[Factor, int], ...]]:
    terms = dict(polynomial)
    atoms = atoms_of(terms)
    # With no common monomial, a polynomial in which some atom stands in one term only, to the first power, is prime.
    lone = any([power for m in terms for a, power in m if a == atom] == [1] for atom in atoms)
    if lone or len(terms) > MOST_TERMS_TO_FACTOR or len(atoms) > MOST_ATOMS_TO_FACTOR:
        return Fraction(1), ((polynomial, 1),)
    vectors = {vector: int(value) for vector, value in _vectors(terms, atoms).items()}
    if len(atoms) > 1:
        kept_whole = max(map(abs, vectors.values())).bit_length() > MOST_BITS_TO_FACTOR
    else:
        kept_whole = is_proved_prime([vectors.get((n,), 0) for n in range(max(vectors)[0] + 1)])
    if kept_whole:
        return Fraction(1), ((polynomial, 1),)

    from sympy import ZZ
    from sympy.polys.densebasic import dmp_from_dict, dmp_to_dict
    from sympy.polys.factortools import dmp_factor_list

    level = len(atoms) - 1
    dense = dmp_from_dict({vector: ZZ(value) for vector, value in vectors.items()}, level, ZZ)
    unit, found = dmp_factor_list(dense, level, ZZ)
    sign, factors = Fraction(int(unit)), []
    for part, power in found:
        content, _, factor = primitive(
            {_monomial(vector, atoms): Fraction(int(v)) for vector, v in dmp_to_dict(part, level, ZZ).items()}
        )
        sign *= content**power
        factors.append((factor, power))
    return sign, tuple(factors)
