"""Tells beforehand whether the sign of a value would take too long to prove."""

from solvesteps.algebra.exact.evaluation import numeric_terms
from solvesteps.algebra.exact.rational_functions import ONE, Scalar, atoms_in, parts
from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit


def has_terms_of_both_signs(value: Scalar) -> bool:
    """Whether its numerator has a positive and a negative term, as L − a has."""
    numerator, _ = parts(value)
    return len({coefficient > 0 for coefficient in numerator.values()}) > 1


def is_too_intricate(value: Scalar) -> bool:
    """Whether it is past the limits on a value that is not linear in its symbols."""
    numerator, divisors = parts(value)
    monomials = list(numerator)
    for divisor in divisors:
        monomials += [monomial for monomial, _ in divisor]
    degree = 0
    for monomial in monomials:
        degree = max(degree, sum(abs(power) for atom, power in monomial if atom.symbols))
    roots = [atom for atom in atoms_in(value) if atom.kind == "sqrt" and atom.symbols]

    is_linear = degree < 2 and not roots
    if not divisors and (is_linear or not has_terms_of_both_signs(value)):
        return False
    coefficients = [abs(number) for number in numeric_terms(numerator).values()] or [ONE]
    if max(coefficients) > min(coefficients) * limits.NONLINEAR_RANGE:  # no sample would meet it
        return True
    term_count = len(monomials) * (1 + len(roots)) + sum(len(root.square) for root in roots)
    return len(roots) > 1 or term_count > limits.NONLINEAR_TERMS or degree > limits.NONLINEAR_DEGREE


def too_intricate() -> ProblemError:
    """Make the error for a value that `is_too_intricate`."""
    cause = "This is too complicated for its sign, or its order among the positions, to be determined"
    limit = f"{limits.NONLINEAR_TERMS} terms of degree {limits.NONLINEAR_DEGREE}, with one root of symbols"
    return past_limit(cause, limit, "Simplify it, or give `values`.")
