"""Values of exact quantities. Irrational ones become fractions of `DIGITS` digits, so one arithmetic serves all."""

from collections.abc import Callable, Iterable, Mapping
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import cache, lru_cache
from math import isqrt, lcm
from typing import Any, TypeAlias

import mpmath

from solvesteps.algebra.exact.elementary_functions import NotRealError, replace_atoms
from solvesteps.algebra.exact.polynomials import Atom, Terms
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, Symbolic, atoms_in, from_atom, from_terms, product

DIGITS = 60
NOISE = Fraction(1, 10**40)  # a sum this much smaller than its terms is zero
NOISE_BITS = NOISE.denominator.bit_length()
PRECISE: Any = mpmath.mp.clone()
PRECISE.dps = DIGITS

Sample: TypeAlias = Mapping[str, Fraction]


def to_precise(value: Fraction) -> Any:
    return PRECISE.mpf(value.numerator) / value.denominator


def from_precise(value: Any) -> Fraction:
    numerator, denominator = mpmath.libmp.to_rational(PRECISE.mpf(value)._mpf_)
    return Fraction(int(numerator), int(denominator))


def apply(function: str, argument: Fraction) -> Fraction:
    if function == "abs":
        return abs(argument)
    if function not in ("sqrt", "length"):
        value = from_precise(getattr(PRECISE, function)(to_precise(argument)))
        return ZERO if function != "exp" and abs(value) < NOISE * abs(argument) else value  # sin π
    if argument < 0:
        raise NotRealError
    return Fraction(isqrt(argument.numerator * argument.denominator << 400), argument.denominator << 200)


def _atom_value(atom: Atom, sample: Sample) -> Fraction:
    if atom.kind == "symbol":
        return sample[atom]
    return apply(atom.kind, evaluate(atom.argument, sample)) if atom.symbols else _constant(atom)


@lru_cache(maxsize=1024)
def _constant(atom: Atom) -> Fraction:
    if atom.kind == "pi":
        return from_precise(PRECISE.pi)
    return evaluate(atom.argument) if atom.kind == "decimal" else apply(atom.kind, evaluate(atom.argument))


def _bits(value: Fraction) -> int:
    return value.numerator.bit_length() - value.denominator.bit_length()


def clean_sum(addends: list[Fraction]) -> Fraction:
    if len(addends) == 1:
        return addends[0]
    below = lcm(*(each.denominator for each in addends))  # one reduction, not one for each term
    result = Fraction(sum(each.numerator * (below // each.denominator) for each in addends), below)
    inexact = result.denominator.bit_length() > 100
    return ZERO if inexact and _bits(result) < max(_bits(each) for each in addends if each) - NOISE_BITS else result


def evaluate(value: Scalar, sample: Sample | None = None) -> Fraction:
    if not isinstance(value, Symbolic):
        return value
    known = {atom: _atom_value(atom, sample or {}) for atom in value.atoms}

    def summed(terms: Terms) -> Fraction:
        addends = []
        for monomial, number in terms.items():
            for atom, power in monomial:
                number *= known[atom] ** power
            addends.append(number)
        return clean_sum(addends)

    result = summed(value.terms)
    for factor, power in value.below.items():
        result /= summed(dict(factor)) ** power
    return result


def numeric_terms(terms: Terms) -> Terms:
    """The same polynomial, with surds, pi and decimals multiplied into its coefficients."""
    groups: dict[tuple[tuple[Atom, int], ...], Terms] = {}
    for monomial, number in terms.items():
        constant = tuple(pair for pair in monomial if not pair[0].symbols)
        groups.setdefault(tuple(pair for pair in monomial if pair[0].symbols), {})[constant] = number
    return {monomial: value for monomial, group in groups.items() if (value := evaluate(from_terms(group)))}


def approximate(value: Scalar) -> Scalar:
    """The quantity with only its symbols left exact."""
    if not isinstance(value, Symbolic) or all(atom.symbols for atom in value.atoms):
        return value
    below = product(from_terms(factor) ** power for factor, power in value.below.items())
    below = replace_atoms(below, lambda atom: from_atom(atom) if atom.symbols else _atom_value(atom, {}))
    return from_terms(numeric_terms(value.terms)) / below


def has_closed_form(value: Scalar) -> bool:
    return all(atom.kind != "decimal" and has_closed_form(atom.argument) for atom in atoms_in(value))


def close(left: Fraction, right: Fraction) -> bool:
    """Equal, to far more digits than a page shows and far fewer than are carried."""
    return left == right or abs(left - right) * 10**25 <= max(abs(left), abs(right), Fraction(1, 1000))


def is_zero_at(terms: Iterable[tuple[Fraction, int]], real: Fraction, imaginary: Fraction) -> bool:
    """Whether Σ size·z^power is nothing beside its terms. Decimals spare the reducing of long fractions."""
    with localcontext(Context(DIGITS)):
        x, y = (Decimal(part.numerator) / part.denominator for part in (real, imaginary))
        addends = []
        for size, power in terms:
            a, b = Decimal(size.numerator) / size.denominator, Decimal(0)
            for _ in range(power):
                a, b = a * x - b * y, a * y + b * x
            addends.append((a, b))
        greatest = max(abs(a) + abs(b) for a, b in addends)
        return all(abs(sum(part)) * 10**25 <= greatest for part in zip(*addends, strict=True))


@cache
def _weights(degree: int) -> list[tuple[Fraction, Fraction]]:
    """Newton and Cotes's open rule on 0 to 1: each point, and the integral of its Lagrange polynomial."""
    points, rule = [Fraction(2 * i + 1, 2 * degree + 2) for i in range(degree + 1)], []
    for point in points:
        basis = [Fraction(1)]
        for other in (each for each in points if each != point):
            basis = [(a - other * b) / (point - other) for a, b in zip([ZERO, *basis], [*basis, ZERO], strict=True)]
        rule.append((point, sum((size / (n + 1) for n, size in enumerate(basis)), ZERO)))
    return rule


def quadrature(
    function: Callable[[Fraction], Fraction], low: Fraction, high: Fraction, degree: int | None = None
) -> Fraction:
    """The integral of a smooth function, good to about 45 digits, or exactly that of a polynomial of some `degree`."""
    if degree is not None:
        return clean_sum([function(low + (high - low) * at) * weight for at, weight in _weights(degree)]) * (high - low)
    with PRECISE.workdps(50):
        limits = [to_precise(low), to_precise(high)]

        def precise(x: Any) -> Any:
            return to_precise(function(min(max(from_precise(x), min(low, high)), max(low, high))))

        value, error = PRECISE.quadgl(precise, limits, error=True, maxdegree=5)
        # Gauss's rule is the quicker, but only tanh-sinh copes with a root's infinite slope at an end.
        return from_precise(value if error <= abs(value) * 1e-44 else PRECISE.quadts(precise, limits))
