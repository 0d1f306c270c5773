"""A quick proof that a polynomial of low degree does not factor, as most do not. It spares SymPy's slow import."""

from math import isqrt

PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71)


def _has_no_rational_root(coefficients: list[int]) -> bool:
    """Look for a proof: a rational root is a root modulo every prime that does not divide the leading coefficient."""
    for prime in PRIMES:
        if coefficients[-1] % prime == 0:
            continue
        values = [0] * prime
        for residue in (coefficient % prime for coefficient in reversed(coefficients)):
            values = [(value * x + residue) % prime for x, value in enumerate(values)]
        if all(values):
            return True
    return False


def _is_square(number: int) -> bool:
    return number >= 0 and isqrt(number) ** 2 == number


def _biquadratic_factors(p: int, q: int) -> bool:
    """Tell whether y⁴ + py² + q factors, as (y² + s)(y² + t) or as (y² + ky + s)(y² − ky + s)."""
    return _is_square(p * p - 4 * q) or (_is_square(q) and any(_is_square(s * isqrt(q) - p) for s in (2, -2)))


def is_proved_prime(coefficients: list[int]) -> bool:
    """Try to prove that c₀ + c₁x + … does not factor. False says only that no proof was found."""
    if len(coefficients) > 5 or not _has_no_rational_root(coefficients):
        return False
    if len(coefficients) < 5:
        return True
    e, d, c, b, a = coefficients
    if b**3 - 4 * a * b * c + 8 * a * a * d == 0:  # even in y = 4ax + b
        q = 256 * a**3 * e - 64 * a * a * b * d + 16 * a * b * b * c - 3 * b**4
        return not _biquadratic_factors(16 * a * c - 6 * b * b, q)
    # Two quadratic factors would give the resolvent cubic a rational root.
    return _has_no_rational_root([4 * a * c * e - a * d * d - b * b * e, b * d - 4 * a * e, -c, 1])
