"""Short proofs of the sign of a polynomial in positive symbols. Each returns None where it does not apply."""

from solvesteps.algebra.exact.evaluation import numeric_terms, signum
from solvesteps.algebra.exact.polynomials import Terms
from solvesteps.algebra.exact.rational_functions import Scalar, from_terms, has_denominator, numerator_terms
from solvesteps.algebra.signs.cones import Cone, has_sine_or_cosine, is_linear

MOST_PAIRS_OF_TERMS = 16


def common_sign(terms: Terms) -> int | None:
    """Return the sign that all the terms share: L² + 2aL is positive, since L and a are."""
    if not terms:
        return 0
    if has_sine_or_cosine(terms):
        return None
    signs = {signum(coefficient) for coefficient in terms.values()}
    if len(signs) > 1:
        return None
    return signs.pop()


def sign_as_multiple_of_fact(factor: Scalar, facts: list[Scalar]) -> int | None:
    """Return the sign of a factor that goes into a fact: if PL − wL² is positive, so is P − wL."""
    for fact in facts:
        quotient = fact / factor
        if has_denominator(quotient):
            continue
        if sign := common_sign(numeric_terms(numerator_terms(quotient))):
            return sign
    return None


def sign_as_fact_plus_remainder(factor: Scalar, facts: list[Scalar], cone: Cone) -> int | None:
    """Return the sign of a factor that is a multiple of a fact plus a remainder of the same sign.

    If P > wL, then 2P − wL is positive, since it is 2(P − wL) + wL.
    """
    for fact in facts:
        fact_terms = numerator_terms(fact)
        if has_denominator(fact) or len(numerator_terms(factor)) * len(fact_terms) > MOST_PAIRS_OF_TERMS:
            continue
        if is_linear(fact_terms):
            continue  # the cone has made full use of it
        if sign := _sign_by_cancelling_a_term(factor, fact, cone):
            return sign
    return None


def _sign_by_cancelling_a_term(factor: Scalar, fact: Scalar, cone: Cone) -> int | None:
    """Try each multiple of the fact that cancels one term of the factor."""
    for term in numerator_terms(factor).items():
        for fact_term in numerator_terms(fact).items():
            multiple = from_terms((term,)) / from_terms((fact_term,))
            remainder = numeric_terms(numerator_terms(factor - multiple * fact))
            multiple_sign = common_sign(numerator_terms(multiple))
            if not multiple_sign:
                continue
            remainder_sign = common_sign(remainder) or cone.sign(remainder)
            if remainder_sign == multiple_sign:
                return multiple_sign
    return None
