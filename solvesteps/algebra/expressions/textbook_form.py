"""A quantity arranged as a book would give it: load by load, factored, with each factor positive."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import combinations
from math import isqrt

from solvesteps.algebra.exact import polynomials as poly
from solvesteps.algebra.exact.elementary_functions import NotRealError
from solvesteps.algebra.exact.evaluation import approximate, evaluate, has_closed_form
from solvesteps.algebra.exact.polynomials import Atom, Factor, Monomial, Terms
from solvesteps.algebra.exact.rational_functions import ONE, Scalar, Symbolic, from_terms, parts, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Apply, Expr, Num, Var

_LAST = dict.fromkeys(("ΔT", "DeltaT", "deltaT", "dT"), "ωT")  # after α, as books write it


@dataclass(frozen=True)
class TextbookForm:
    """`lengths` are the symbols of positions. The `sample` only says which way round to write a difference."""

    lengths: frozenset[str] = frozenset()
    sample: Mapping[str, Fraction] = field(default_factory=dict)
    decimal: bool = False

    def arranged(self, value: Scalar) -> Expr:
        """An expression whose only numbers are rational."""
        if not has_closed_form(value) and not self.decimal:
            return replace(self, decimal=True).arranged(approximate(value))
        if not isinstance(value, Symbolic):
            return Num(value, decimal=self.decimal)
        if not has_closed_form(value) and (rounded := approximate(value)) != value:
            return self.arranged(rounded)
        if any(self._loads(monomial) for factor in value.below for monomial, _ in factor):
            return self._product(value.terms, value.below)
        groups: dict[tuple[Monomial, Monomial], Terms] = {}
        for monomial, number in value.terms.items():
            surds = tuple(pair for pair in monomial if pair[0].kind == "sqrt" and pair[0].symbols)
            groups.setdefault((self._loads(monomial), surds), {})[monomial] = number
        summands = [
            from_terms(groups[key]) / _below(value) for key in sorted(groups, key=lambda key: (not key[0], key))
        ]
        terms = [self._product(*parts(summand)) for summand in summands]
        if len(terms) > 1 and all(isinstance(term, tree.Neg) for term in terms):
            return tree.Neg(tree.add(tree.signed(-1, term) for term in terms))
        return tree.add(sorted(terms, key=lambda term: isinstance(term, tree.Neg)))

    def filled(self, value: Scalar, values: Mapping[str, Scalar]) -> Expr:
        """The arranged quantity with values written in place of its symbols."""

        def fill(expr: Expr) -> Expr:
            if isinstance(expr, Var) and expr.name in values:
                return tree.Group(Num(values[expr.name], decimal=not symbols_in(values[expr.name])))
            if isinstance(expr, tree.Sum):
                return tree.Sum(tuple(_bare(fill(term)) for term in expr.terms))
            return expr.mapped(fill)

        return fill(self.arranged(value))

    def _loads(self, monomial: Monomial) -> Monomial:
        return tuple(p for p in monomial if p[0].kind == "symbol" and not self._is_length(p[0]))

    def _is_length(self, name: str) -> bool:
        return name in self.lengths or name == "x" or "@" in name

    def _rank(self, atom: Atom) -> tuple[int, str]:
        """π, the loads, EI, the lengths with the span last, x, and then functions."""
        if atom.kind != "symbol":
            return (0 if atom.kind == "pi" else 7 if atom.kind == "sqrt" else 8), atom
        if not self._is_length(atom):
            return (2, str("GAEI".index(atom))) if atom in ("G", "A", "E", "I") else (1, _LAST.get(atom, atom))
        return (5 if atom not in self.lengths else 4 if atom in ("L", "l") else 3), atom

    def _is_negative(self, factor: Factor) -> bool:
        value = from_terms(factor)
        try:
            return evaluate(value, {name: self.sample.get(name, Fraction(1, 97)) for name in symbols_in(value)}) < 0
        except NotRealError:
            return False

    def _product(self, terms: Terms, below: dict[Factor, int]) -> Expr:
        content, monomial, factors = poly.factorise(terms)
        if self.decimal and not monomial and not below and list(factors.values()) == [1]:
            return self._sum(self._ordered(terms))  # 10 − 2a, not 2(5 − a)
        powers: dict[Factor, Fraction] = {factor: Fraction(n) for factor, n in factors.items()}
        powers |= {factor: Fraction(-n) for factor, n in below.items()}
        # (L − a)(L + a) reads better as L² − a², and so does any set of factors that makes up a radicand.
        radicands = [atom for atom, _ in monomial if atom.kind == "sqrt" and atom.symbols]
        for first, second in combinations(list(powers), 2):
            both = poly.multiply(dict(first), dict(second))
            if len(both) == 2 and first in powers and powers[first] == powers.get(second):
                power = powers.pop(first)
                del powers[second]
                sign, _, merged = poly.primitive(both)
                powers[merged], content = power, content * sign ** int(power)
        squares = [surd.square for surd in radicands]
        for factor in [
            f for f in powers if dict(f) not in squares and (self._is_negative(f) or {m: -n for m, n in f} in squares)
        ]:
            content *= (-1) ** int(powers[factor] % 2)
            powers[tuple((m, -number) for m, number in factor)] = powers.pop(factor)
        for surd in radicands:
            if (radicand := tuple(sorted(surd.square.items()))) in powers:
                powers[radicand] += Fraction(1, 2)
                monomial = tuple(pair for pair in monomial if pair[0] != surd)
        sums = []
        for factor, power in sorted(powers.items(), key=lambda item: (len(item[0]), item[0])):
            ordered = self._ordered(dict(factor))
            highest = max(ordered, key=lambda term: sum(n for _, n in term[0]))
            lead = abs(highest[1]) if self.decimal and power.denominator == 1 else ONE
            content *= lead ** int(power)
            sums.append((self._sum([(m, number / lead) for m, number in ordered]), power))
        return self._term(content, monomial, sums)

    def _ordered(self, terms: Terms) -> list[tuple[Monomial, Fraction]]:
        """In falling powers of the span, or else of the first letter, and with a positive term first."""
        atoms = sorted(poly.atoms_of(terms), key=lambda a: (not a.symbols, a.kind != "symbol", a not in ("L", "l"), a))
        ordered = sorted(
            terms.items(),
            key=lambda item: [dict(item[0]).get(a, 0) * (-1 if a.kind in ("symbol", "pi") else 1) for a in atoms],
        )
        if ordered[0][1] < 0 < ordered[-1][1]:
            ordered.reverse()
        first = next((item for item in ordered if item[1] > 0), ordered[0])
        return [first, *(item for item in ordered if item is not first)]

    def _sum(self, terms: list[tuple[Monomial, Fraction]]) -> Expr:
        return tree.add(self._term(number, monomial, []) for monomial, number in terms)

    def _atom(self, atom: Atom, power: int) -> tuple[Expr, Fraction]:
        if atom.kind in ("symbol", "pi"):
            return Var(str(atom)), Fraction(power)
        if atom.kind == "sqrt":
            return Apply("sqrt", self._sum(self._ordered(atom.square))), ONE
        if atom.kind == "length":
            radicand = self._sum(self._ordered(parts(atom.argument)[0]))
            return (Apply("sqrt", radicand), Fraction(power)) if abs(power) == 1 else (radicand, Fraction(power, 2))
        if atom.kind == "exp":
            return Apply("exp", self.arranged(atom.argument * power)), ONE
        argument = self.arranged(atom.argument)
        return argument if atom.kind == "decimal" else Apply(atom.kind, argument), Fraction(power)

    def _term(self, number: Fraction, monomial: Monomial, sums: list[tuple[Expr, Fraction]]) -> Expr:
        sign, size, radicand = (1 if number > 0 else -1), abs(number), 1
        atoms = []
        for atom, power in sorted(monomial, key=lambda pair: self._rank(pair[0])):
            if atom.kind == "sqrt" and isinstance(atom.argument, Fraction):
                radicand *= int(atom.argument)
            else:
                atoms.append((atom, power))
        if radicand > 1 and not sums and len(atoms) == 1 and atoms[0][0].kind == "sqrt" and not self.decimal:
            inside = size**2 * radicand  # √((L² − b²)/3), all under one sign
            if inside.numerator == 1 and isqrt(inside.denominator) ** 2 != inside.denominator < 10:
                body = self._sum(self._ordered(atoms[0][0].square))
                return tree.signed(sign, Apply("sqrt", tree.over(body, tree.whole(inside.denominator))))
        factors = [self._atom(*pair) for pair in atoms if pair[0].kind in ("symbol", "pi")] + sums
        factors += [self._atom(*pair) for pair in atoms if pair[0].kind not in ("symbol", "pi")]
        above = [tree.power(base, _plain(power)) for base, power in factors if power > 0]
        below = [tree.power(base, _plain(-power)) for base, power in factors if power < 0]
        if radicand > 1:  # L/√3 and 4/√30, where that is no longer than with the surd above
            lowered = size * radicand
            goes_below = not self.decimal and _length(lowered) < _length(size)
            size = lowered if goes_below else size
            (below if goes_below else above).insert(0, Apply("sqrt", tree.whole(radicand)))
        if self.decimal and not (size.numerator == 1 and (below or any(a.kind == "pi" for a, _ in atoms))):
            return tree.signed(sign, tree.over(tree.times(Num(size, decimal=True), *above), tree.times(*below)))
        top, bottom = tree.times(tree.whole(size.numerator), *above), tree.times(tree.whole(size.denominator), *below)
        return tree.signed(sign, tree.over(top, bottom))


def _bare(term: Expr) -> Expr:
    """A value that is a whole term needs no parentheses."""
    if isinstance(term, tree.Neg):
        return tree.Neg(_bare(term.body))
    return term.body if isinstance(term, tree.Group) else term


def _below(value: Symbolic) -> Scalar:
    return Symbolic({(): ONE}, value.below).inverse() if value.below else ONE


def _plain(power: Fraction) -> int | Fraction:
    return int(power) if power.denominator == 1 else power


def _length(number: Fraction) -> int:
    return sum(len(str(n)) for n in (number.numerator, number.denominator) if n != 1)
