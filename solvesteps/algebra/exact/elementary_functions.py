"""Square roots, sines, cosines and exponentials of exact quantities, and substitution into them.

Each function brings its result to one standard form, so that equal quantities look equal and cancel.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from math import floor, isqrt
from typing import Literal, TypeAlias

from solvesteps.algebra.exact.factoring import factorise
from solvesteps.algebra.exact.polynomials import Atom, Terms
from solvesteps.algebra.exact.rational_functions import (
    ONE,
    PI,
    PI_ATOM,
    ZERO,
    Scalar,
    Symbolic,
    atoms_in,
    bases_and_powers,
    expanded_denominator,
    from_atom,
    from_monomial,
    from_terms,
    has_denominator,
    last_coefficient,
    new_atom,
    numerator_terms,
    product,
    raw_text,
    symbols_in,
)

TrigFunction: TypeAlias = Literal["sin", "cos"]

LARGEST_TRIAL_PRIME = 2000
COFUNCTION: dict[TrigFunction, TrigFunction] = {"sin": "cos", "cos": "sin"}

_POSITIVE_KINDS = ("symbol", "pi", "sqrt", "length", "radical", "exp")
_SINE_SQUARED = {0: ZERO, 30: Fraction(1, 4), 45: Fraction(1, 2), 60: Fraction(3, 4)}  # by the angle in degrees


class NotRealError(ArithmeticError):
    """The square root of a negative number was asked for."""


def sqrt(value: Scalar, *, either: bool = False) -> Scalar:
    """Return the positive square root, with square factors taken outside the sign.

    √((a − b)²) is not a − b unless a > b, so only a factor that is plainly positive comes out. With `either`, the
    caller will take either of the two roots, which lets every square factor come out.
    """
    if not isinstance(value, Symbolic):
        return _rational_root(value)
    factorisation = factorise(value.terms)
    powers = bases_and_powers(factorisation)
    powers += [(from_terms(factor), -power) for factor, power in value.below.items()]

    outside: Scalar = ONE
    inside: Scalar = ONE
    for base, power in powers:
        if either or _is_plainly_positive(base):
            outside = outside * base ** (power // 2)
            inside = inside * base ** (power % 2)
        elif power > 0:
            inside = inside * base**power
        else:  # a radicand has no denominator, and only an even power is sure to be positive
            even_power = -power + power % 2
            outside = outside / base**even_power
            inside = inside * base ** (2 * even_power + power)

    content = factorisation.content
    if not isinstance(inside, Symbolic):
        return outside * _rational_root(content * inside)
    if any(atom.kind == "sqrt" for atom in inside.atoms):
        return outside * _surd(inside * content)
    if content < 0:
        inside = -inside
    return outside * _rational_root(abs(content)) * _surd(inside)


def _surd(radicand: Scalar) -> Scalar:
    """Return √radicand as an atom, with nothing taken out."""
    if radicand == 1:
        return ONE
    return from_atom(new_atom("sqrt", f"sqrt({raw_text(radicand)})", radicand))


def _rational_root(value: Fraction) -> Scalar:
    """Return the square root of a fraction. Each prime gets a surd of its own, so that √2·√6 comes out as 2√3."""
    if value < 0:
        raise NotRealError
    if not value:
        return ZERO
    radicand = value.numerator * value.denominator  # √(p/q) = √(pq)/q
    root: Scalar = Fraction(1, value.denominator)
    # An odd number that is not prime never divides, since its primes have been taken out before it.
    odd_numbers = range(3, min(LARGEST_TRIAL_PRIME, isqrt(radicand) + 1), 2)
    for prime in (2, *odd_numbers):
        if radicand % prime:
            continue
        while radicand % prime**2 == 0:
            radicand //= prime**2
            root = root * prime
        if radicand % prime == 0:
            radicand //= prime
            root = root * _surd(Fraction(prime))
    if isqrt(radicand) ** 2 == radicand:
        return root * isqrt(radicand)
    return root * _surd(Fraction(radicand))


def _is_plainly_positive(value: Scalar) -> bool:
    """Tell whether nothing in a quantity is subtracted, and none of its atoms can be negative."""
    if any(coefficient < 0 for coefficient in numerator_terms(value).values()):
        return False
    return all(atom.kind in _POSITIVE_KINDS for atom in atoms_in(value))


def radical(value: Scalar, degree: int) -> Scalar:
    """Return the cube root, or a higher one, of a positive quantity. Nothing is taken outside the sign."""
    atom = new_atom("radical", f"(({raw_text(value)})**(1/{degree}))", value)
    atom.degree = degree
    return from_atom(atom)


def kept_whole(length: Scalar) -> Scalar:
    """Make each root of symbols an atom that is never squared out, so that it may stay in a denominator.

    A bar's direction cosine is then a/√(a² + h²), as a book has it, and not a√(a² + h²)/(a² + h²).
    """

    def replacement(atom: Atom) -> Scalar:
        if atom.kind == "sqrt" and atom.symbols:
            return from_atom(new_atom("length", f"({atom})", atom.argument))
        return from_atom(atom)

    return replace_atoms(length, replacement)


def sin(angle: Scalar) -> Scalar:
    """Return the sine of an angle in radians. That of a multiple of 30° or 45° is a fraction or a surd."""
    return _sine_or_cosine(angle, quarter_turns_ahead=0)


def cos(angle: Scalar) -> Scalar:
    """Return the cosine of an angle in radians. That of a multiple of 30° or 45° is a fraction or a surd."""
    return _sine_or_cosine(angle, quarter_turns_ahead=1)


def _sine_or_cosine(angle: Scalar, *, quarter_turns_ahead: int) -> Scalar:
    """Return sin(angle + quarter_turns_ahead·π/2), in terms of an angle with less than a quarter turn of π in it."""
    quarter_turns = 2 * _multiple_of_pi(angle)
    whole_quarter_turns = floor(quarter_turns)
    rest = angle - PI * Fraction(whole_quarter_turns, 2)

    # Quadrant by quadrant, the value is sin(rest), cos(rest), −sin(rest), −cos(rest).
    quadrant = (whole_quarter_turns + quarter_turns_ahead) % 4
    function: TrigFunction = "cos" if quadrant % 2 else "sin"
    sign = -1 if quadrant >= 2 else 1

    degrees = rest * 180 / PI
    if isinstance(degrees, Fraction):
        if degrees in _SINE_SQUARED:
            square = _SINE_SQUARED[int(degrees)]
            if function == "cos":
                square = 1 - square
            return sign * sqrt(square)
        if degrees > 45:  # sin 70° is cos 20°
            rest = PI / 2 - rest
            function = COFUNCTION[function]
    elif last_coefficient(rest) < 0 and quarter_turns == whole_quarter_turns:  # sin(−θ) is −sin θ
        rest = -rest
        if function == "sin":
            sign = -sign
    return sign * from_atom(new_atom(function, f"{function}({raw_text(rest)})", rest))


def _multiple_of_pi(angle: Scalar) -> Fraction:
    """Return the k of an angle kπ + …, where k is a plain number."""
    if has_denominator(angle):
        return ZERO
    return numerator_terms(angle).get(((PI_ATOM, 1),), ZERO)


def exp(exponent: Scalar) -> Scalar:
    """Return e to a power, as a product of whole powers of atoms, so that exp(a)·exp(−a) cancels.

    For example, exp(3a/2 − b) is kept as exp(a/2)³·exp(b)⁻¹.
    """
    denominator = expanded_denominator(exponent)
    result: Scalar = ONE
    for monomial, coefficient in numerator_terms(exponent).items():
        argument = from_monomial(monomial) / denominator / coefficient.denominator
        atom = new_atom("exp", f"exp({raw_text(argument)})", argument)
        result = result * from_monomial(((atom, coefficient.numerator),))
    return result


def decimal(value: Fraction) -> Scalar:
    """Mark a number as known only by its many digits. Whatever is built from it prints as a decimal."""
    if not value:
        return ZERO
    if value < 0:
        return -decimal(-value)
    return from_atom(new_atom("decimal", f"#{value}", value))


FUNCTIONS: dict[str, Callable[[Scalar], Scalar]] = {"sqrt": sqrt, "length": sqrt, "sin": sin, "cos": cos, "exp": exp}


def replace_atoms(value: Scalar, replacement: Callable[[Atom], Scalar]) -> Scalar:
    """Work a quantity out again, with what `replacement` gives in place of each atom."""
    if not isinstance(value, Symbolic):
        return value
    replacements = {atom: replacement(atom) for atom in value.atoms}
    result = _polynomial_with(value.terms, replacements)
    for factor, power in value.below.items():
        result = result * (1 / _polynomial_with(dict(factor), replacements)) ** power
    return result


def _polynomial_with(terms: Terms, replacements: Mapping[Atom, Scalar]) -> Scalar:
    result: Scalar = ZERO
    for monomial, coefficient in terms.items():
        result = result + coefficient * product(_raised(replacements[atom], power) for atom, power in monomial)
    return result


def _raised(base: Scalar, power: int) -> Scalar:
    """Raise a quantity to a power. The cube of a cube root is what is under it."""
    for atom in atoms_in(base):
        if atom.kind == "radical" and power % atom.degree == 0 and base == from_atom(atom):
            return atom.argument ** (power // atom.degree)
    return base**power


def substitute(value: Scalar, values: Mapping[str, Scalar]) -> Scalar:
    """Put quantities in for symbols, all at once, inside roots and functions too."""
    if symbols_in(value).isdisjoint(values):
        return value

    def replacement(atom: Atom) -> Scalar:
        if atom.symbols.isdisjoint(values):
            return from_atom(atom)
        if atom.kind == "symbol":
            return values[atom]
        if atom.kind == "radical":
            return radical(substitute(atom.argument, values), atom.degree)
        return FUNCTIONS[atom.kind](substitute(atom.argument, values))

    return replace_atoms(value, replacement)
