"""Polynomials with fractions for coefficients, whose variables are atoms: symbols, surds, pi and the like.

A polynomial is a dictionary from each monomial to its coefficient, with no zeros. For example, 3wL² − a/2 is

    {((L, 2), (w, 1)): 3, ((a, 1),): -1/2}

No list of variables is fixed beforehand, so a new surd costs nothing. Exponents may be negative: P/L is a monomial.
"""

from __future__ import annotations

from fractions import Fraction
from math import gcd, lcm
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from solvesteps.algebra.exact.work_limit import spend

if TYPE_CHECKING:
    from solvesteps.algebra.exact.rational_functions import Scalar

# A `length` is a square root that is never squared out, and a `radical` is a cube root, or a higher one, of symbols.
# A `decimal` is a number with no closed form.
AtomKind: TypeAlias = Literal["symbol", "pi", "sqrt", "length", "radical", "sin", "cos", "exp", "decimal"]


class Atom(str):
    """An indivisible factor, such as L, π, √3 or sin(πa/L).

    It is its own text as SymPy reads it, which makes it quick to sort and hash.
    """

    kind: AtomKind
    argument: Scalar  # of a function; for a `decimal`, its value to many digits
    square: Terms  # of a surd
    degree: int  # of a radical
    symbols: frozenset[str]  # those that it is or contains


Monomial: TypeAlias = tuple[tuple[Atom, int], ...]  # atoms with their powers, in sorted order; () is the number 1
Terms: TypeAlias = dict[Monomial, Fraction]
Factor: TypeAlias = tuple[tuple[Monomial, Fraction], ...]  # frozen terms: coprime integers, the last one positive
Exponents: TypeAlias = tuple[int, ...]  # a monomial as the power of each atom in some list


class PrimitiveForm(NamedTuple):
    """A polynomial with all that its terms share taken out: 6wL² − 4waL is 2 · wL · (3L − 2a)."""

    content: Fraction
    monomial: Monomial
    factor: Factor


def times(left: Monomial, right: Monomial) -> Monomial:
    """Multiply two monomials, by adding their powers."""
    if not left:
        return right
    if not right:
        return left
    powers = dict(left)
    for atom, power in right:
        powers[atom] = powers.get(atom, 0) + power
    return tuple(sorted([(atom, power) for atom, power in powers.items() if power]))


def reciprocal(monomial: Monomial) -> Monomial:
    """Return 1 over a monomial."""
    return tuple([(atom, -power) for atom, power in monomial])


def power_of(monomial: Monomial, name: str) -> int:
    """Return the power to which an atom stands in a monomial, which is 0 if it is not there."""
    for atom, power in monomial:
        if atom == name:
            return power
    return 0


def without(monomial: Monomial, name: str) -> Monomial:
    """Return a monomial with one atom left out."""
    return tuple([(atom, power) for atom, power in monomial if atom != name])


def plain_symbols(monomial: Monomial) -> Monomial:
    """Return the part of a monomial that is symbols, with no surds, pi or functions."""
    return tuple([(atom, power) for atom, power in monomial if atom.kind == "symbol"])


def atoms_of(terms: Terms) -> list[Atom]:
    """List the atoms of a polynomial, in sorted order."""
    return sorted({atom for monomial in terms for atom, _ in monomial})


def add(left: Terms, right: Terms) -> Terms:
    """Add two polynomials."""
    total = dict(left)
    for monomial, coefficient in right.items():
        _accumulate(total, monomial, coefficient)
    return total


def multiply(left: Terms, right: Terms) -> Terms:
    """Multiply two polynomials. A surd that meets itself gives what is under it: √3·√3 is 3."""
    spend(len(left) * len(right))
    product: Terms = {}
    for left_monomial, left_coefficient in left.items():
        for right_monomial, right_coefficient in right.items():
            monomial = times(left_monomial, right_monomial)
            coefficient = left_coefficient * right_coefficient
            squared_surds = [atom for atom, power in monomial if power == 2 and atom.kind == "sqrt"]
            if squared_surds:
                _accumulate_squared_out(product, monomial, coefficient, squared_surds)
            else:
                _accumulate(product, monomial, coefficient)
    return product


def _accumulate(terms: Terms, monomial: Monomial, coefficient: Fraction) -> None:
    """Add one term to a polynomial, in place."""
    if monomial in terms:
        coefficient = terms[monomial] + coefficient
    if coefficient:
        terms[monomial] = coefficient
    else:
        del terms[monomial]


def _accumulate_squared_out(terms: Terms, monomial: Monomial, coefficient: Fraction, surds: list[Atom]) -> None:
    """Add one term to a polynomial, in place, with the square of each of `surds` multiplied out."""
    other_atoms = tuple((atom, power) for atom, power in monomial if atom not in surds)
    expanded = {other_atoms: coefficient}
    for surd in surds:
        expanded = multiply(expanded, surd.square)
    for new_monomial, new_coefficient in expanded.items():
        _accumulate(terms, new_monomial, new_coefficient)


def divide(terms: Terms, divisor: Factor) -> Terms | None:
    """Divide by long division, and return the quotient, or None if there is a remainder."""
    if len(terms) < 2:
        return None
    atoms = atoms_of(terms)
    divisor_terms = dict(divisor)
    if not set(atoms).issuperset(atoms_of(divisor_terms)):
        return None

    remainder = by_exponents(terms, atoms)
    divisor_by_exponents = by_exponents(divisor_terms, atoms)
    divisor_lead = max(divisor_by_exponents)
    # Powers may be negative, so the division could go on for ever. An exact quotient has none lower than these.
    lowest_powers = [min(powers) for powers in zip(*remainder, strict=True)]

    quotient: Terms = {}
    while remainder:
        spend(len(divisor_by_exponents) + len(remainder) // 50)
        lead = max(remainder)
        shift = tuple(above - below for above, below in zip(lead, divisor_lead, strict=True))
        if any(power < lowest for power, lowest in zip(shift, lowest_powers, strict=True)):
            return None
        ratio = remainder[lead] / divisor_by_exponents[divisor_lead]
        quotient[from_exponents(shift, atoms)] = ratio
        for exponents, coefficient in divisor_by_exponents.items():
            shifted = tuple(power + rise for power, rise in zip(exponents, shift, strict=True))
            remainder[shifted] = remainder.get(shifted, 0) - ratio * coefficient
            if not remainder[shifted]:
                del remainder[shifted]
    return quotient


def by_exponents(terms: Terms, atoms: list[Atom]) -> dict[Exponents, Fraction]:
    """Key each coefficient by the powers of `atoms` in its term, so that the greatest key is the leading term."""
    coefficients = {}
    for monomial, coefficient in terms.items():
        powers = dict(monomial)
        exponents = tuple([powers.get(atom, 0) for atom in atoms])
        coefficients[exponents] = coefficient
    return coefficients


def from_exponents(exponents: Exponents, atoms: list[Atom]) -> Monomial:
    """Return the monomial that has `atoms` to these powers."""
    return tuple((atom, power) for atom, power in zip(atoms, exponents, strict=True) if power)


def primitive(terms: Terms) -> PrimitiveForm:
    """Take the common number and the common monomial out of a polynomial.

    The number's sign leaves the last term positive, so that L − a and a − L give the same factor.
    """
    common = _common_monomial(terms)
    over_common = reciprocal(common)
    rest = sorted([(times(monomial, over_common), coefficient) for monomial, coefficient in terms.items()])

    coefficients = [coefficient for _, coefficient in rest]
    numerator = gcd(*[coefficient.numerator for coefficient in coefficients])
    denominator = lcm(*[coefficient.denominator for coefficient in coefficients])
    content = Fraction(numerator, denominator)
    if coefficients[-1] < 0:
        content = -content

    factor = tuple([(monomial, coefficient / content) for monomial, coefficient in rest])
    return PrimitiveForm(content, common, factor)


def _common_monomial(terms: Terms) -> Monomial:
    """Return each atom to the lowest power that it has in any term."""
    powers_by_term = [dict(monomial) for monomial in terms]
    common = []
    for atom in atoms_of(terms):
        lowest = min([powers.get(atom, 0) for powers in powers_by_term])
        if lowest:
            common.append((atom, lowest))
    return tuple(common)


def text_of(terms: Terms) -> str:
    """Spell a polynomial as SymPy reads it, with its terms in sorted order."""
    if not terms:
        return "0"
    return " + ".join(_term_text(monomial, coefficient) for monomial, coefficient in sorted(terms.items()))


def _term_text(monomial: Monomial, coefficient: Fraction) -> str:
    factors = []
    if coefficient != 1 or not monomial:
        factors.append(str(coefficient))
    for atom, power in monomial:
        factors.append(atom if power == 1 else f"{atom}**({power})")
    return "*".join(factors)
