"""What is known of the symbols, and the signs that follow from it. A sign is proved, never sampled."""

from __future__ import annotations

import random
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from solvesteps.algebra.exact import polynomials as poly
from solvesteps.algebra.exact.elementary_functions import NotRealError, substitute
from solvesteps.algebra.exact.evaluation import close, evaluate, numeric_terms
from solvesteps.algebra.exact.polynomials import Terms
from solvesteps.algebra.exact.rational_functions import (
    ZERO,
    Scalar,
    Symbolic,
    from_atom,
    from_terms,
    outermost_surd,
    parts,
    split,
    symbols_in,
)
from solvesteps.algebra.signs import cones, ratios

SAMPLE_TRIES = 3000


class UndecidedError(ArithmeticError):
    """The sign of `quantity` does not follow from what is known."""

    def __init__(self, quantity: Scalar) -> None:
        super().__init__(quantity)
        self.quantity = quantity


class ContradictionError(ArithmeticError):
    """No values of the symbols meet all that is assumed."""


def signum(value: Fraction) -> int:
    return (value > 0) - (value < 0)


class Assumptions:
    """Every symbol is positive, each of `facts` is positive, and some symbols have `values`.

    A sign is the one that holds throughout this open region. On its edge, as when a load reaches the beam's end,
    formulas hold by continuity.
    """

    def __init__(self, facts: Iterable[Scalar] = (), values: Mapping[str, Scalar] | None = None) -> None:
        self.facts, self.values = tuple(facts), dict(values or {})
        self._signs: dict[Scalar, int | UndecidedError] = {}

    def assuming(self, *positive: Scalar) -> Assumptions:
        """A narrower order. `ContradictionError` if that leaves nothing."""
        new = []
        for quantity in positive:
            sign = self.known_sign(quantity)
            if sign is None:
                new.append(quantity)
            elif sign <= 0:
                raise ContradictionError
        if not new:
            return self
        narrower = Assumptions((*self.facts, *new), self.values)
        narrower.sample(())
        return narrower

    def given(self, values: Mapping[str, Scalar]) -> Assumptions:
        return Assumptions(self.facts, {name: substitute(v, values) for name, v in self.values.items()} | dict(values))

    def put_in(self, value: Scalar) -> Scalar:
        return substitute(value, self.values)

    def sign(self, value: Scalar) -> int:
        if not isinstance(value, Symbolic):
            return signum(value)
        if value not in self._signs:
            numeric = value.symbols <= self._numbers.keys()
            try:
                self._signs[value] = (
                    signum(evaluate(value, self._numbers)) if numeric else self._prove(self.put_in(value))
                )
            except UndecidedError as error:
                self._signs[value] = error
        if isinstance(sign := self._signs[value], UndecidedError):
            raise UndecidedError(sign.quantity)
        return sign

    def known_sign(self, value: Scalar) -> int | None:
        try:
            return self.sign(value)
        except UndecidedError:
            return None

    def apparent_sign(self, value: Scalar) -> int:
        """The sign, or failing a proof that of the first term. It says only which way to draw or write a thing."""
        return self.known_sign(value) or (signum(min(parts(value)[0].items())[1]) if value else 1)

    def compare(self, left: Scalar, right: Scalar) -> int:
        """The sign of left − right."""
        if isinstance(left, Fraction) and isinstance(right, Fraction):
            return (left > right) - (left < right)
        if symbols_in(left, right) <= self._numbers.keys():
            a, b = evaluate(left, self._numbers), evaluate(right, self._numbers)
            return 0 if close(a, b) else signum(a - b)
        return self.sign(left - right)

    def sorted(self, positions: Iterable[Scalar]) -> list[Scalar]:
        """In rising order, each once."""
        result: list[Scalar] = []
        for position in dict.fromkeys(positions):
            low, high = 0, len(result)
            while low < high and (side := self.compare(position, result[middle := (low + high) // 2])):
                low, high = (middle + 1, high) if side > 0 else (low, middle)
            if low >= high:
                result.insert(low, position)
        return result

    def sample(self, names: Iterable[str], seed: int = 0, digits: int = 7) -> dict[str, Fraction]:
        """Values for these symbols, and for all that the facts name, that meet the facts."""
        named = symbols_in(*self._open_facts, *self.values.values())
        free = sorted((set(names) | named) - self.values.keys())
        chance = random.Random(seed)
        for attempt in range(SAMPLE_TRIES):
            spread = 0.25 + attempt / 300
            drawn = {name: 10 ** chance.uniform(-spread, spread) for name in free}
            drawn |= self._cone.point([10 ** chance.uniform(-spread, spread) for _ in self._cone.rays])
            sample = {name: Fraction(f"{v:.{digits - 1 + attempt // 200}e}") for name, v in drawn.items()}
            try:
                if all(evaluate(fact, sample) > 0 for fact in self._open_facts):
                    return sample | {name: evaluate(value, sample) for name, value in self.values.items()}
            except (NotRealError, ZeroDivisionError):
                continue
        raise ContradictionError

    def bounds(self, ratio: Scalar) -> tuple[Scalar, Scalar | None]:
        """Limits on a ratio of symbols, from the facts that hang on it alone. None is no upper limit."""
        low: Scalar = ZERO
        high: Scalar | None = None
        for fact in self._open_facts:
            found = ratios.in_one_ratio(fact)
            if found is None or found[0] != ratio or len(found[1]) != 2:
                continue
            constant, slope = found[1]
            edge = -constant / slope
            if evaluate(slope) > 0:
                low = max(low, edge, key=evaluate)
            else:
                high = edge if high is None else min(high, edge, key=evaluate)
        return low, high

    @cached_property
    def _numbers(self) -> dict[str, Fraction]:
        return {name: evaluate(value) for name, value in self.values.items() if not symbols_in(value)}

    @cached_property
    def _open_facts(self) -> list[Scalar]:
        return [fact for fact in map(self.put_in, self.facts) if symbols_in(fact)]

    @cached_property
    def _cone(self) -> cones.Cone:
        cone = cones.Cone.of([numeric_terms(parts(f)[0]) for f in self._open_facts if not parts(f)[1]])
        if cone is None:
            raise ContradictionError
        return cone

    def _prove(self, value: Scalar) -> int:
        if not isinstance(value, Symbolic) or not value.symbols:
            return signum(evaluate(value))
        sign = 1
        for factor, power in value.below.items():
            sign *= self.sign(from_terms(factor)) if power % 2 else 1
        if (plain := _common_sign(numeric_terms(value.terms))) is not None:
            return sign * plain
        content, monomial, factors = poly.factorise(value.terms)
        bases = [(from_atom(atom), n) for atom, n in monomial] + [(from_terms(f), n) for f, n in factors.items()]
        for base, power in bases:
            sign *= self._prove_factor(base) if power % 2 else 1
        return sign * signum(content)

    def _prove_factor(self, factor: Scalar) -> int:
        terms = numeric_terms(parts(factor)[0])
        if (plain := _common_sign(terms)) is not None:
            return plain
        for fact in self._open_facts:
            quotient = fact / factor
            if not parts(quotient)[1] and (matched := _common_sign(numeric_terms(parts(quotient)[0]))):
                return matched
        if surd := outermost_surd(factor, symbolic=True):
            a, b = split(factor, surd)
            if (agreed := self.known_sign(a)) is not None and agreed == self.known_sign(b):
                return agreed
            larger = self.sign(a * a - b * b * surd.argument)
            return self.sign(a if larger > 0 else b) if larger or self.sign(a) == self.sign(b) else 0
        if found := ratios.in_one_ratio(factor):
            ratio, coefficients = found
            low, high = self.bounds(ratio)
            if steady := ratios.steady_sign(coefficients, low, high):
                return steady
        if proved := self._cone.sign(terms) or self._sign_past_a_fact(factor):
            return proved
        raise UndecidedError(factor)

    def _sign_past_a_fact(self, factor: Scalar) -> int | None:
        """Use a fact such as P > wL: the factor may be a multiple of it plus a remainder of the same sign."""
        terms = parts(factor)[0]
        for fact in self._open_facts:
            fact_terms, below = parts(fact)
            if below or len(terms) * len(fact_terms) > 16 or cones.is_linear(fact_terms):
                continue
            for monomial, number in terms.items():
                for lead in fact_terms.items():
                    multiple = from_terms({monomial: number}) / from_terms((lead,))
                    sign = _common_sign(parts(multiple)[0])
                    rest = numeric_terms(parts(factor - multiple * fact)[0])
                    if sign and sign == (_common_sign(rest) or self._cone.sign(rest)):
                        return sign
        return None


def _common_sign(terms: Terms) -> int | None:
    if any(atom.kind in ("sin", "cos") for atom in poly.atoms_of(terms)):
        return None
    signs = [signum(value) for value in terms.values()] or [0]
    return signs[0] if all(a == b for a, b in pairwise(signs)) else None
