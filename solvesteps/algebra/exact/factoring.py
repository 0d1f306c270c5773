"""Factoring of polynomials. SymPy does the work, but it is slow to import, so the easy cases are settled first."""

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from solvesteps.algebra.exact import polynomials as poly
from solvesteps.algebra.exact.polynomials import Atom, Exponents, Factor, Monomial, Terms
from solvesteps.algebra.exact.primality import is_proved_prime
from solvesteps.algebra.exact.work_limit import spend

MOST_TERMS_TO_FACTOR = 120
MOST_ATOMS_TO_FACTOR = 9
MOST_BITS_TO_FACTOR = 128  # in several atoms, SymPy first looks for a prime longer than the coefficients


class Factorisation(NamedTuple):
    """A polynomial as a number, times a monomial, times powers of sums that factor no further."""

    content: Fraction
    monomial: Monomial
    factors: dict[Factor, int]


def factorise(terms: Terms) -> Factorisation:
    """Factor a polynomial as far as whole coefficients allow. A very large one is kept as a single factor."""
    content, monomial, rest = poly.primitive(terms)
    if len(rest) == 1:
        return Factorisation(content, monomial, {})
    spend(min(len(rest), MOST_TERMS_TO_FACTOR) ** 2 * 4)
    sign, factors = _irreducible_factors(rest)
    return Factorisation(content * sign, monomial, dict(factors))


@lru_cache(maxsize=4096)
def _irreducible_factors(polynomial: Factor) -> tuple[Fraction, dict[Factor, int]]:
    """Return a sign and the factors with their powers, for a polynomial whose terms share nothing."""
    terms = dict(polynomial)
    atoms = poly.atoms_of(terms)
    if _is_kept_whole(terms, atoms):
        return Fraction(1), {polynomial: 1}
    return _factors_by_sympy(terms, atoms)


def _is_kept_whole(terms: Terms, atoms: list[Atom]) -> bool:
    """Tell whether a polynomial plainly does not factor, or is too large to try."""
    if len(terms) > MOST_TERMS_TO_FACTOR or len(atoms) > MOST_ATOMS_TO_FACTOR:
        return True
    # With no common monomial, a polynomial in which some atom stands in one term only, to the first power, is prime.
    if any(_stands_once(atom, terms) for atom in atoms):
        return True
    coefficients = _whole_coefficients(terms, atoms)
    if len(atoms) > 1:
        largest = max(map(abs, coefficients.values()))
        return largest.bit_length() > MOST_BITS_TO_FACTOR
    (degree,) = max(coefficients)
    return is_proved_prime([coefficients.get((power,), 0) for power in range(degree + 1)])


def _stands_once(atom: Atom, terms: Terms) -> bool:
    """Tell whether an atom is in just one term, and there to the first power."""
    powers = [poly.power_of(monomial, atom) for monomial in terms]
    return [power for power in powers if power] == [1]


def _whole_coefficients(terms: Terms, atoms: list[Atom]) -> dict[Exponents, int]:
    return {exponents: int(coefficient) for exponents, coefficient in poly.by_exponents(terms, atoms).items()}


def _factors_by_sympy(terms: Terms, atoms: list[Atom]) -> tuple[Fraction, dict[Factor, int]]:
    """Return a sign and the factors with their powers, as SymPy finds them."""
    from sympy import ZZ
    from sympy.polys.densebasic import dmp_from_dict, dmp_to_dict
    from sympy.polys.factortools import dmp_factor_list

    level = len(atoms) - 1  # how deeply SymPy nests its lists of coefficients
    integers = {exponents: ZZ(coefficient) for exponents, coefficient in _whole_coefficients(terms, atoms).items()}
    unit, sympy_factors = dmp_factor_list(dmp_from_dict(integers, level, ZZ), level, ZZ)

    sign = Fraction(int(unit))
    factors = {}
    for sympy_factor, power in sympy_factors:
        factor_terms = {
            poly.from_exponents(exponents, atoms): Fraction(int(coefficient))
            for exponents, coefficient in dmp_to_dict(sympy_factor, level, ZZ).items()
        }
        content, _, factor = poly.primitive(factor_terms)  # SymPy may have it the other way round
        sign *= content**power
        factors[factor] = power
    return sign, factors
