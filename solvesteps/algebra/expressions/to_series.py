"""From an expression in x to a series that can be integrated term by term."""

from solvesteps.algebra.exact.elementary_functions import exp
from solvesteps.algebra.exact.polynomials import Atom, Monomial
from solvesteps.algebra.exact.rational_functions import (
    ZERO,
    Scalar,
    from_monomial,
    from_terms,
    parts,
    powers_of,
    product,
    symbols_in,
)
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.algebra.expressions.trig_exp_terms import Wave


class NotIntegrableError(ArithmeticError):
    """It is not a sum of products of polynomials, and of sines, cosines and exponentials of linear arguments."""


def _line(argument: Scalar) -> tuple[Scalar, Scalar]:
    powers = powers_of(argument, "x")
    if not powers.keys() <= {0, 1} or "x" in symbols_in(*powers.values()):
        raise NotIntegrableError
    return powers.get(1, ZERO), powers.get(0, ZERO)


def _factors(atom: Atom, power: int) -> list[tuple[Scalar, Wave]]:
    if atom.kind == "exp":
        rate, shift = _line(atom.argument * power)
        return [(exp(shift), Wave(rate))]
    if (atom.kind != "sin" and atom.kind != "cos") or power < 0:
        raise NotIntegrableError
    return [Wave(ZERO, atom.kind, *_line(atom.argument)).tidied()] * power


def _terms(size: Scalar, monomial: Monomial) -> list[Term]:
    power = next((n for atom, n in monomial if atom == "x"), 0)
    if power < 0:
        raise NotIntegrableError
    waves = [(size * from_monomial(tuple(pair for pair in monomial if "x" not in pair[0].symbols)), Wave())]
    for atom, n in monomial:
        for factor, other in _factors(atom, n) if "x" in atom.symbols and atom != "x" else []:
            waves = [(a * b * factor, both) for a, wave in waves for b, both in wave.times(other)]
    return [Term(value, power, wave=None if wave == Wave() else wave) for value, wave in waves]


def series_of(value: Scalar) -> Series:
    terms, below = parts(value)
    divisor = product(from_terms(factor) ** power for factor, power in below.items())
    if "x" in symbols_in(divisor):
        raise NotIntegrableError
    return Series(()).of(t for monomial, number in terms.items() for t in _terms(number / divisor, monomial)).expanded()
