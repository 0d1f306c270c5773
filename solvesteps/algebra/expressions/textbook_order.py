"""The order in which a book writes the letters of a product, and the terms of a sum."""

from fractions import Fraction

from solvesteps.algebra.exact import polynomials as poly
from solvesteps.algebra.exact.polynomials import Atom, Monomial, Terms
from solvesteps.algebra.signs.ratios import SPAN_LETTERS

_RIGIDITY_LETTERS = ("G", "A", "E", "I")  # in this order they make GA, AE and EI
_TEMPERATURE_CHANGES = ("ΔT", "DeltaT", "deltaT", "dT")

# The places in a product, from left to right.
_PI, _LOAD, _RIGIDITY, _LENGTH, _SPAN, _VARIABLE, _SURD, _FUNCTION = range(8)


def is_length(name: str, lengths: frozenset[str]) -> bool:
    """Tell whether a symbol is one of `lengths`, or x, or a variable of our own (which has an @)."""
    return name in lengths or name == "x" or "@" in name


def place_in_product(atom: Atom, lengths: frozenset[str]) -> tuple[int, str]:
    """Return a key that sorts atoms as π, the loads, EI, the lengths with the span last, x, and then functions."""
    if atom.kind == "pi":
        return _PI, atom
    if atom.kind == "sqrt":
        return _SURD, atom
    if atom.kind != "symbol":
        return _FUNCTION, atom
    if atom in lengths:
        place = _SPAN if atom in SPAN_LETTERS else _LENGTH
        return place, atom
    if is_length(atom, lengths):
        return _VARIABLE, atom
    if atom in _RIGIDITY_LETTERS:
        return _RIGIDITY, str(_RIGIDITY_LETTERS.index(atom))
    if atom in _TEMPERATURE_CHANGES:
        return _LOAD, "ωT"  # it sorts after α, as books write it
    return _LOAD, atom


def ordered_terms(terms: Terms) -> list[tuple[Monomial, Fraction]]:
    """List the terms in falling powers of the span, or else of the first letter, and with a positive term first."""
    atoms = sorted(poly.atoms_of(terms), key=_precedence_in_sum)
    monomials = sorted(terms, key=lambda monomial: _place_in_sum(monomial, atoms))
    if terms[monomials[0]] < 0 < terms[monomials[-1]]:
        monomials.reverse()
    for index, monomial in enumerate(monomials):
        if terms[monomial] > 0:
            monomials.insert(0, monomials.pop(index))
            break
    return [(monomial, terms[monomial]) for monomial in monomials]


def _precedence_in_sum(atom: Atom) -> tuple[bool, bool, bool, str]:
    """Return a key that sorts atoms as the span, other symbols, functions of symbols, and then constants."""
    return not atom.symbols, atom.kind != "symbol", atom not in SPAN_LETTERS, atom


def _place_in_sum(monomial: Monomial, atoms: list[Atom]) -> list[int]:
    """Return a key that sorts terms in falling powers of symbols and π, but with surds and functions last: 1 + √2."""
    powers = dict(monomial)
    key = []
    for atom in atoms:
        power = powers.get(atom, 0)
        key.append(-power if atom.kind in ("symbol", "pi") else power)
    return key
