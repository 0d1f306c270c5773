"""Every root of a polynomial, in closed form where a book would give one, with the working that finds it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, TypeAlias

from solvesteps.algebra.exact.elementary_functions import decimal, radical, sqrt
from solvesteps.algebra.exact.evaluation import evaluate, nth_root, signum
from solvesteps.algebra.exact.factoring import factorise
from solvesteps.algebra.exact.numerical_roots import polynomial_zeros
from solvesteps.algebra.exact.polynomials import power_of
from solvesteps.algebra.exact.rational_functions import (
    ONE,
    ZERO,
    Scalar,
    from_terms,
    last_coefficient,
    numerator_terms,
    powers_of,
    symbol,
    symbols_in,
)
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series, polynomial
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.algebra.signs import ratios
from solvesteps.algebra.signs.assumptions import Assumptions

SQUARE = Var("@u")  # u = (x − c)², in which a biquadratic is a quadratic
SCALED = Var("@xi")  # ξ = x/L, in which an equation has only numbers

ComplexRoot: TypeAlias = tuple[Scalar, Scalar]  # the real part and the imaginary part


class NoClosedFormError(ArithmeticError):
    """A root can be given neither by a formula nor as a number."""


@dataclass(frozen=True)
class SolvedFactor:
    """The roots of one factor of an equation, and how they were found.

    `reduced` is the factor in the variable that stands for `change`. `formula` has a ± if there are two `results`,
    which are the real solutions of the reduced equation, or of the factor itself.
    """

    method: Literal["linear", "square", "quadratic", "biquadratic", "power", "numerical"]
    factor: Series
    roots: tuple[ComplexRoot, ...]
    formula: Expr | None = None
    results: tuple[Scalar, ...] = ()
    change: Expr | None = None
    reduced: Series | None = None


def coefficients_of(series: Series) -> list[Scalar]:
    """List c₀, c₁, … of an expanded polynomial."""
    sizes = {term.power: term.size for term in series.terms}
    degree = max(sizes, default=0)
    return [sizes.get(power, ZERO) for power in range(degree + 1)]


def factors_of(series: Series, *, monic: bool) -> tuple[Scalar, list[tuple[Series, int]]]:
    """Factor an expanded polynomial into a constant, and factors with their powers in order of degree.

    The factors have whole coefficients, as in 2x − 3. With `monic` they begin with a bare power of x instead, as in
    x − 1.5, which suits decimals; then a lone factor is left as it is.
    """
    factors = _factor_coefficients(series, monic=monic)
    if monic and [power for _, power in factors] == [1]:
        return ONE, [(series, 1)]
    constant = series.terms[0].size
    for coefficients, power in factors:
        constant = constant / coefficients[-1] ** power
    by_degree = sorted(factors, key=lambda factor: len(factor[0]))
    return constant, [(polynomial(coefficients, series.variable), power) for coefficients, power in by_degree]


def _factor_coefficients(series: Series, *, monic: bool) -> list[tuple[list[Scalar], int]]:
    """List c₀, c₁, … of each factor that has the variable in it, with the power of that factor."""
    name = series.variable.name
    factorisation = factorise(numerator_terms(series.as_scalar()))
    factors: list[tuple[list[Scalar], int]] = []
    if power := power_of(factorisation.monomial, name):
        factors.append(([ZERO, ONE], power))  # x itself
    for factor, power in sorted(factorisation.factors.items()):
        sizes = powers_of(from_terms(factor), name)
        degree = max(sizes)
        if degree == 0:
            continue  # it is part of the constant
        if monic:
            divisor = sizes[degree]
        else:
            divisor = Fraction(signum(last_coefficient(sizes[degree])))
        factors.append(([sizes.get(n, ZERO) / divisor for n in range(degree + 1)], power))
    return factors


def solve_factor(factor: Series, assumptions: Assumptions) -> SolvedFactor:
    """Find every root of a polynomial that factors no further, by the plainest means.

    Raise `UndecidedError` if it is not known whether the roots are real, and `NoClosedFormError` if there is no
    formula for them and symbols stand in the way of numbers.
    """
    degree = len(coefficients_of(factor)) - 1
    if degree == 1:
        return _solve_linear(factor, assumptions)
    if degree == 2:
        return _solve_quadratic(factor, assumptions)
    if degree == 4:
        solved = _solve_biquadratic(factor, assumptions)
        if solved is not None:
            return solved
    return _solve_numerically(factor)


def solve_power(equation: Series, assumptions: Assumptions) -> SolvedFactor | None:
    """Find the real roots of axⁿ = c as the nth root of c/a. Return None for any other equation, or unless c/a > 0."""
    constant, *between, leading = coefficients_of(equation)
    power = -constant / leading
    degree = len(between) + 1
    if any(between) or assumptions.known_sign(power) != 1:
        return None
    formula = tree.root(Num(power), degree)
    root = nth_root_of(power, degree)
    results = (-root, root) if degree % 2 == 0 else (root,)
    return SolvedFactor("power", equation, tuple((result, ZERO) for result in results), formula, results=(root,))


def nth_root_of(value: Scalar, degree: int) -> Scalar:
    """Return the positive nth root of a positive quantity: exactly if that is simple, or if it has symbols."""
    if degree == 1:
        return value
    if degree == 2:
        return sqrt(value)
    unknown = polynomial([-value, *[ZERO] * (degree - 1), ONE], SCALED)
    _, factors = factors_of(unknown, monic=True)
    for factor, _ in factors:
        constant, *others = coefficients_of(factor)
        if len(others) == 1 and Assumptions().known_sign(constant) == -1:
            return -constant
    if symbols_in(value):
        return radical(value, degree)
    return decimal(nth_root(evaluate(value), degree))


def _solve_linear(factor: Series, assumptions: Assumptions) -> SolvedFactor:
    constant, slope = coefficients_of(factor)
    root = -constant / slope
    sign = assumptions.apparent_sign(slope)  # so that the divisor is written positive
    formula = tree.over(Num(-constant * sign), Num(slope * sign))
    return SolvedFactor("linear", factor, ((root, ZERO),), formula=formula, results=(root,))


def _solve_quadratic(factor: Series, assumptions: Assumptions) -> SolvedFactor:
    """Solve ax² + bx + c = 0 by the formula, or by a square root alone if b is zero."""
    c, b, a = coefficients_of(factor)
    roots = _plus_or_minus_root(-b / (2 * a), (b * b - 4 * a * c) / (4 * a * a), assumptions)
    real_roots = tuple(real for real, imaginary in roots if not imaginary)
    if b:
        return SolvedFactor("quadratic", factor, roots, formula=_quadratic_formula(a, b, c), results=real_roots)
    if assumptions.known_sign(a) == -1:
        square = tree.over(Num(c), Num(-a))
    else:
        square = tree.over(Num(-c), Num(a))
    return SolvedFactor("square", factor, roots, formula=tree.PlusMinus(tree.Apply("sqrt", square)), results=real_roots)


def _quadratic_formula(a: Scalar, b: Scalar, c: Scalar) -> Expr:
    """Write (−b ± √(b² − 4ac))/(2a) with the values put in."""
    four_a_c = tree.Product((tree.whole(4), tree.put(a), tree.put(c)))
    discriminant = tree.Sum((tree.Power(tree.put(b), 2), tree.Neg(four_a_c)))
    numerator = tree.Sum((Num(-b), tree.PlusMinus(tree.Apply("sqrt", discriminant))))
    return tree.Quotient(numerator, tree.Product((tree.whole(2), tree.put(a))))


def _plus_or_minus_root(middle: Scalar, square: Scalar, assumptions: Assumptions) -> tuple[ComplexRoot, ...]:
    """Return the values of middle ± √square, the minus first."""
    sign = assumptions.sign(square)
    if sign == 0:
        return ((middle, ZERO),)
    offset = sqrt(square * sign, either=True)
    if assumptions.known_sign(offset) == -1:
        offset = -offset
    if sign > 0:
        return (middle - offset, ZERO), (middle + offset, ZERO)
    return (middle, -offset), (middle, offset)


def _solve_biquadratic(factor: Series, assumptions: Assumptions) -> SolvedFactor | None:
    """Solve a quartic that is symmetric about some point, as a quadratic in the square of the distance from it.

    Return None if it is not symmetric, or if that quadratic has no real root.
    """
    *_, cubic, quartic = coefficients_of(factor)
    centre = -cubic / (4 * quartic)  # the one point about which there is no cubic term
    about_centre = factor.moved(centre, direction=1, variable=factor.variable).expanded()
    constant, linear, quadratic, _, quartic = coefficients_of(about_centre)
    if linear:
        return None
    in_square = _solve_quadratic(polynomial([constant, quadratic, quartic], SQUARE), assumptions)
    if not in_square.results:
        return None
    roots: list[ComplexRoot] = []
    for square in in_square.results:
        roots += _plus_or_minus_root(centre, square, assumptions)
    change = tree.Power(tree.minus(factor.variable, centre), 2)
    return replace(
        in_square, method="biquadratic", factor=factor, roots=tuple(roots), change=change, reduced=in_square.factor
    )


def _solve_numerically(factor: Series) -> SolvedFactor:
    """Find the roots as decimals. Symbols may be there only as a scale: x = ξL."""
    scale: Scalar = ONE
    coefficients = coefficients_of(factor)
    if symbols_in(*coefficients):
        scale, coefficients = _without_scale(factor)
    zeros = polynomial_zeros([evaluate(coefficient) for coefficient in coefficients])
    roots = tuple((decimal(zero.real) * scale, decimal(zero.imaginary) * scale) for zero in zeros)
    if scale == 1:
        return SolvedFactor("numerical", factor, roots)
    return SolvedFactor(
        "numerical",
        factor,
        roots,
        results=tuple(decimal(zero.real) for zero in zeros if not zero.imaginary),
        change=tree.over(factor.variable, Num(scale)),
        reduced=polynomial(coefficients, SCALED),
    )


def _without_scale(factor: Series) -> tuple[Scalar, list[Scalar]]:
    """Find the scale L for which an equation has only numbers in ξ = x/L. Return it, and c₀, c₁, … in ξ."""
    name = factor.variable.name
    sums = map(from_terms, factorise(numerator_terms(factor.as_scalar())).factors)
    equation = next(candidate for candidate in sums if name in symbols_in(candidate))
    in_ratio = ratios.in_one_ratio(equation)
    if in_ratio is None:
        raise NoClosedFormError
    ratio, coefficients = in_ratio
    if powers_of(ratio, name).keys() == {1}:  # the ratio is x/L
        scale = symbol(name) / ratio
    else:  # it is L/x, if it is of any use
        scale = symbol(name) * ratio
        coefficients = coefficients[::-1]
    if name in symbols_in(scale):
        raise NoClosedFormError
    return scale, coefficients
