"""Square roots, sines, cosines and exponentials of exact quantities, and substitution into them."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from math import isqrt

from solvesteps.algebra.exact import polynomials as poly
from solvesteps.algebra.exact.polynomials import Atom, Terms
from solvesteps.algebra.exact.rational_functions import (
    ONE,
    PI,
    ZERO,
    Scalar,
    Symbolic,
    atoms_in,
    from_atom,
    from_monomial,
    from_terms,
    new_atom,
    parts,
    product,
    raw_text,
    symbols_in,
    total,
)

LARGEST_TRIAL_PRIME = 2000


class NotRealError(ArithmeticError):
    """The square root of a negative number."""


def _surd(radicand: Scalar) -> Scalar:
    return ONE if radicand == 1 else from_atom(new_atom("sqrt", f"sqrt({raw_text(radicand)})", radicand))


def _rational_root(value: Fraction) -> Scalar:
    """Each prime gets a surd of its own, so that √2·√6 comes out as 2√3."""
    if value < 0:
        raise NotRealError
    rest = value.numerator * value.denominator
    result: Scalar = Fraction(1, value.denominator)
    for prime in (2, *range(3, min(LARGEST_TRIAL_PRIME, isqrt(rest) + 1), 2)):
        if rest % prime or not rest:
            continue
        while rest % prime**2 == 0:
            rest, result = rest // prime**2, result * prime
        if rest % prime == 0:
            rest, result = rest // prime, result * _surd(Fraction(prime))
    return result * (isqrt(rest) if isqrt(rest) ** 2 == rest else _surd(Fraction(rest)))


def _is_positive(value: Scalar) -> bool:
    """Plainly so: nothing in it is subtracted, and none of its atoms can be negative."""
    kinds = ("symbol", "pi", "sqrt", "length", "exp")
    return all(v > 0 for v in parts(value)[0].values()) and all(atom.kind in kinds for atom in atoms_in(value))


def sqrt(value: Scalar, *, either: bool = False) -> Scalar:
    """The positive root. With `either`, one of the two roots, which lets every square factor come out."""
    if not isinstance(value, Symbolic):
        return _rational_root(value)
    content, monomial, factors = poly.factorise(value.terms)
    powers = [(from_atom(atom), n) for atom, n in monomial] + [(from_terms(f), n) for f, n in factors.items()]
    powers += [(from_terms(factor), -n) for factor, n in value.below.items()]
    outside: Scalar = ONE
    inside: Scalar = ONE
    for base, power in powers:
        if either or _is_positive(base):
            outside, inside = outside * base ** (power // 2), inside * base ** (power % 2)
        elif power > 0:
            inside = inside * base**power
        else:  # a radicand has no denominator, and only an even power is sure to be positive
            even = -power + power % 2
            outside, inside = outside / base**even, inside * base ** (2 * even + power)
    if not isinstance(inside, Symbolic):
        return outside * _rational_root(content * inside)
    if any(atom.kind == "sqrt" for atom in inside.atoms):
        return outside * _surd(inside * content)
    return outside * _rational_root(abs(content)) * _surd(inside if content > 0 else -inside)


def kept_whole(length: Scalar) -> Scalar:
    """With each root of symbols made an atom that is never squared out, so that it may stay in a denominator."""

    def replacement(atom: Atom) -> Scalar:
        rooted = atom.kind == "sqrt" and atom.symbols
        return from_atom(new_atom("length", f"({atom})", atom.argument) if rooted else atom)

    return replace_atoms(length, replacement)


def _wave(cosine: bool, angle: Scalar) -> Scalar:
    terms, below = parts(angle)
    half_turns = ZERO if below else terms.get(next(iter(parts(PI)[0])), ZERO)
    quarters = int(2 * half_turns // 1)
    rest = angle - PI * Fraction(quarters, 2)
    quarters += cosine  # now the value is sin(rest + quarters·π/2), with less than a quarter turn of π in rest
    sign, cosine = (-1 if quarters % 4 >= 2 else 1), bool(quarters % 2)
    twelfths = rest * 12 / PI
    squares = {0: ZERO, 2: Fraction(1, 4), 3: Fraction(1, 2), 4: Fraction(3, 4)}
    if isinstance(twelfths, Fraction):
        if twelfths in squares:
            square = squares[int(twelfths)]
            return sign * sqrt(1 - square if cosine else square)
        if twelfths > 3:
            rest, cosine = PI / 2 - rest, not cosine
    elif max(parts(rest)[0].items())[1] < 0 and half_turns * 2 % 1 == 0:
        rest, sign = -rest, sign if cosine else -sign
    name = "cos" if cosine else "sin"
    return sign * from_atom(new_atom("cos" if cosine else "sin", f"{name}({raw_text(rest)})", rest))


def sin(angle: Scalar) -> Scalar:
    return _wave(False, angle)


def cos(angle: Scalar) -> Scalar:
    return _wave(True, angle)


def exp(exponent: Scalar) -> Scalar:
    """A product of whole powers, so that exp(a)·exp(−a) cancels."""
    terms, below = parts(exponent)
    divisor = product(from_terms(factor) ** power for factor, power in below.items())
    result: Scalar = ONE
    for monomial, value in terms.items():
        unit = from_monomial(monomial) / divisor / value.denominator
        result = result * from_monomial(((new_atom("exp", f"exp({raw_text(unit)})", unit), value.numerator),))
    return result


def decimal(value: Fraction) -> Scalar:
    """A number known only by its many digits. Whatever is built from it prints as a decimal."""
    if value <= 0:
        return -decimal(-value) if value else ZERO
    return from_atom(new_atom("decimal", f"#{value}", value))


FUNCTIONS: dict[str, Callable[[Scalar], Scalar]] = {"sqrt": sqrt, "length": sqrt, "sin": sin, "cos": cos, "exp": exp}


def replace_atoms(value: Scalar, replacement: Callable[[Atom], Scalar]) -> Scalar:
    if not isinstance(value, Symbolic):
        return value
    new = {atom: replacement(atom) for atom in value.atoms}

    def rebuilt(terms: Terms) -> Scalar:
        return total(number * product(new[atom] ** n for atom, n in monomial) for monomial, number in terms.items())

    result = rebuilt(value.terms)
    for factor, power in value.below.items():
        result = result * (1 / rebuilt(dict(factor))) ** power
    return result


def substitute(value: Scalar, values: Mapping[str, Scalar]) -> Scalar:
    """Put quantities in for symbols, all at once."""

    def replacement(atom: Atom) -> Scalar:
        if atom.symbols.isdisjoint(values):
            return from_atom(atom)
        return values[atom] if atom.kind == "symbol" else FUNCTIONS[atom.kind](substitute(atom.argument, values))

    return value if symbols_in(value).isdisjoint(values) else replace_atoms(value, replacement)
