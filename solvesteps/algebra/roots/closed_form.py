"""Every root of a polynomial, in closed form where a book would give one, with the working that finds it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import comb
from typing import Literal

from solvesteps.algebra.exact import polynomials as poly
from solvesteps.algebra.exact.elementary_functions import decimal, sqrt
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.numerical_roots import polynomial_zeros
from solvesteps.algebra.exact.rational_functions import (
    ONE,
    ZERO,
    Scalar,
    from_terms,
    parts,
    powers_of,
    symbol,
    symbols_in,
    total,
)
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series, Term, polynomial
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.algebra.signs import ratios
from solvesteps.algebra.signs.assumptions import Assumptions

SQUARE, SCALED = Var("@u"), Var("@xi")
Complex = tuple[Scalar, Scalar]


class NoClosedFormError(ArithmeticError):
    """A root can be given neither by a formula nor as a number."""


@dataclass(frozen=True)
class SolvedFactor:
    """How one factor was solved.

    `reduced` is the factor in the variable that stands for `change`. `formula` has a ± if there are two `results`,
    which are the real solutions of the reduced equation, or of the factor itself.
    """

    method: Literal["linear", "square", "quadratic", "biquadratic", "numerical"]
    factor: Series
    roots: tuple[Complex, ...]
    formula: Expr | None = None
    results: tuple[Scalar, ...] = ()
    change: Expr | None = None
    reduced: Series | None = None


def coefficients_of(series: Series) -> list[Scalar]:
    """c₀, c₁, … of an expanded polynomial."""
    sizes = {term.power: term.size for term in series.terms}
    return [sizes.get(power, ZERO) for power in range(max(sizes, default=0) + 1)]


def factors_of(series: Series, monic: bool) -> tuple[Scalar, list[tuple[Series, int]]]:
    """A constant and the irreducible factors of an expanded polynomial.

    They have whole coefficients, or else are `monic`, as suits decimals; then a lone factor is left as it is.
    """
    name = series.variable.name
    _, monomial, factors = poly.factorise(parts(series.as_scalar())[0])
    found: list[tuple[list[Scalar], int]] = [([ZERO, ONE], power) for atom, power in monomial if atom == name]
    for factor, power in sorted(factors.items()):
        powers = powers_of(from_terms(factor), name)
        if max(powers):
            lead = powers[max(powers)]
            scale = lead if monic else Fraction(1 if max(parts(lead)[0].items())[1] > 0 else -1)
            found.append(([powers.get(n, ZERO) / scale for n in range(max(powers) + 1)], power))
    if monic and len(found) == 1 and found[0][1] == 1:
        return ONE, [(series, 1)]
    constant = series.terms[0].size
    for coefficients, power in found:
        constant = constant / coefficients[-1] ** power
    return constant, [(polynomial(c, series.variable), n) for c, n in sorted(found, key=lambda pair: len(pair[0]))]


def solve_factor(factor: Series, assumptions: Assumptions) -> SolvedFactor:
    """`UndecidedError` if it is not known whether the roots are real."""
    c = coefficients_of(factor)
    if len(c) == 2:
        root, sign = -c[0] / c[1], assumptions.apparent_sign(c[1])
        return SolvedFactor("linear", factor, ((root, ZERO),), tree.over(Num(-c[0] * sign), Num(c[1] * sign)), (root,))
    if len(c) == 3:
        return _quadratic(factor, assumptions)
    return (len(c) == 5 and _biquadratic(factor, assumptions)) or _numerical(factor)


def _pair(middle: Scalar, square: Scalar, assumptions: Assumptions) -> tuple[Complex, ...]:
    """middle ± √square, the minus first."""
    sign = assumptions.sign(square)
    if not sign:
        return ((middle, ZERO),)
    half = sqrt(square * sign, either=True)
    half = -half if assumptions.known_sign(half) == -1 else half
    return ((middle - half, ZERO), (middle + half, ZERO)) if sign > 0 else ((middle, -half), (middle, half))


def _quadratic(factor: Series, assumptions: Assumptions) -> SolvedFactor:
    c, b, a = coefficients_of(factor)
    roots = _pair(-b / (2 * a), (b * b - 4 * a * c) / (4 * a * a), assumptions)
    results = tuple(real for real, imaginary in roots if not imaginary)
    if not b:
        a, c = (-a, -c) if assumptions.known_sign(a) == -1 else (a, c)
        return SolvedFactor(
            "square", factor, roots, tree.PlusMinus(tree.Apply("sqrt", tree.over(Num(-c), Num(a)))), results
        )
    discriminant = tree.Sum(
        (tree.Power(tree.put(b), 2), tree.Neg(tree.Product((tree.whole(4), tree.put(a), tree.put(c)))))
    )
    above = tree.Sum((Num(-b), tree.PlusMinus(tree.Apply("sqrt", discriminant))))
    return SolvedFactor(
        "quadratic", factor, roots, tree.Quotient(above, tree.Product((tree.whole(2), tree.put(a)))), results
    )


def _biquadratic(factor: Series, assumptions: Assumptions) -> SolvedFactor | None:
    """A quartic that is even about some point is a quadratic in the square of the distance from it."""
    *_, cubic, quartic = coefficients_of(factor)
    centre = -cubic / (4 * quartic)
    c = coefficients_of(factor.moved(centre, 1, factor.variable).expanded())
    if c[1]:
        return None
    inner = _quadratic(polynomial(c[::2], SQUARE), assumptions)
    if not inner.results:
        return None
    roots = tuple(root for square in inner.results for root in _pair(centre, square, assumptions))
    change = tree.Power(tree.minus(factor.variable, centre), 2)
    return replace(inner, method="biquadratic", factor=factor, roots=roots, change=change, reduced=inner.factor)


def _numerical(factor: Series) -> SolvedFactor:
    """Symbols may be there only as a scale: x = ξL."""
    x = symbol(factor.variable.name)
    scale: Scalar = ONE
    c = coefficients_of(factor)
    if symbols_in(*c):
        factors = poly.factorise(parts(factor.as_scalar())[0])[2]
        found = next(ratios.in_one_ratio(f) for f in map(from_terms, factors) if factor.variable.name in symbols_in(f))
        if found is None:
            raise NoClosedFormError
        ratio, numbers = found
        scale, c = (
            (x / ratio, numbers) if powers_of(ratio, factor.variable.name).keys() == {1} else (x * ratio, numbers[::-1])
        )
        if factor.variable.name in symbols_in(scale):
            raise NoClosedFormError
    zeros = polynomial_zeros([evaluate(value) for value in c])
    roots = tuple((decimal(real) * scale, decimal(imaginary) * scale) for real, imaginary in zeros)
    if scale == 1:
        return SolvedFactor("numerical", factor, roots)
    results = tuple(decimal(real) for real, imaginary in zeros if not imaginary)
    return SolvedFactor(
        "numerical", factor, roots, None, results, tree.over(factor.variable, Num(scale)), polynomial(c, SCALED)
    )


def keeps_sign(factor: Series, low: Scalar, high: Scalar, assumptions: Assumptions, depth: int = 2) -> bool:
    """Whether the polynomial is proved to have no zero from low to high: its Bernstein coefficients share a sign."""
    about = Series(tuple(each for term in factor.terms for each in term.about(low))).collected()
    c = coefficients_of(about.of(Term(term.size * (high - low) ** term.power, term.power) for term in about.terms))
    n = len(c) - 1
    signs = [assumptions.known_sign(total(c[i] * comb(n - i, k - i) for i in range(k + 1))) for k in range(n + 1)]
    if not signs[0] or signs[0] != signs[-1]:
        return False
    if all(sign in (0, signs[0]) for sign in signs):
        return True
    middle = (low + high) / 2
    return depth > 0 and all(
        keeps_sign(factor, a, b, assumptions, depth - 1) for a, b in ((low, middle), (middle, high))
    )
