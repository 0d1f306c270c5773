"""The factors of a product, regrouped as a book would have them."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from solvesteps.algebra.exact import polynomials as poly
from solvesteps.algebra.exact.elementary_functions import NotRealError
from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.factoring import Factorisation
from solvesteps.algebra.exact.polynomials import Factor, Monomial
from solvesteps.algebra.exact.rational_functions import from_terms, symbols_in

_SMALL = Fraction(1, 97)  # the value of a symbol that the sample lacks, so that L − x is written that way round


@dataclass
class FactoredProduct:
    """A number, times a monomial, times `powers` of sums. A power is negative in the denominator, and may be a half."""

    content: Fraction
    monomial: Monomial
    powers: dict[Factor, Fraction]


def regrouped(numerator: Factorisation, below: dict[Factor, int], sample: Sample) -> FactoredProduct:
    """Regroup the factors of a quotient for reading. The `sample` says which way round to write a difference."""
    powers = {factor: Fraction(power) for factor, power in numerator.factors.items()}
    powers |= {factor: Fraction(-power) for factor, power in below.items()}
    product = FactoredProduct(numerator.content, numerator.monomial, powers)
    _merge_pairs(product)
    _make_factors_positive(product, sample)
    _absorb_surds(product)
    return product


def symbolic_surds(monomial: Monomial) -> Monomial:
    """Return the part of a monomial that is square roots with symbols in them."""
    return tuple((atom, power) for atom, power in monomial if atom.kind == "sqrt" and atom.symbols)


def _merge_pairs(product: FactoredProduct) -> None:
    """Multiply out two factors wherever that leaves only two terms: (L − a)(L + a) reads better as L² − a²."""
    powers = product.powers
    for first, second in combinations(list(powers), 2):
        multiplied = poly.multiply(dict(first), dict(second))
        if len(multiplied) != 2 or first not in powers or powers[first] != powers.get(second):
            continue
        power = powers.pop(first)
        del powers[second]
        sign, _, merged = poly.primitive(multiplied)
        powers[merged] = power
        product.content *= sign ** int(power)


def _make_factors_positive(product: FactoredProduct, sample: Sample) -> None:
    """Turn round each factor that is negative: a − L becomes −(L − a). What stands under a root is positive."""
    radicands = [surd.square for surd, _ in symbolic_surds(product.monomial)]
    for factor in list(product.powers):
        if dict(factor) in radicands:
            continue
        negated = tuple([(monomial, -coefficient) for monomial, coefficient in factor])
        if _is_negative(factor, sample) or dict(negated) in radicands:
            power = product.powers.pop(factor)
            product.powers[negated] = power
            if power % 2:
                product.content = -product.content


def _is_negative(factor: Factor, sample: Sample) -> bool:
    value = from_terms(factor)
    numbers = {name: sample.get(name, _SMALL) for name in symbols_in(value)}
    try:
        return evaluate(value, numbers) < 0
    except NotRealError:
        return False


def _absorb_surds(product: FactoredProduct) -> None:
    """Join a root to the factor that it is the root of: (L² − b²)√(L² − b²) becomes (L² − b²)^(3/2)."""
    for surd, _ in symbolic_surds(product.monomial):
        radicand = tuple(sorted(surd.square.items()))
        if radicand in product.powers:
            product.powers[radicand] += Fraction(1, 2)
            product.monomial = poly.without(product.monomial, surd)
