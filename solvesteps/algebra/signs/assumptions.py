"""What is known of the symbols, and the signs that follow from it. A sign is proved, never sampled."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.evaluation import close, evaluate, numeric_terms, signum
from solvesteps.algebra.exact.factoring import factorise
from solvesteps.algebra.exact.polynomials import Atom
from solvesteps.algebra.exact.rational_functions import (
    ZERO,
    Scalar,
    Symbolic,
    bases_and_powers,
    from_terms,
    has_denominator,
    numerator_terms,
    outermost_surd,
    split,
    symbols_in,
)
from solvesteps.algebra.signs import ratios, sign_rules
from solvesteps.algebra.signs.cones import Cone
from solvesteps.algebra.signs.sampling import draw_sample


class UndecidedError(ArithmeticError):
    """The sign of `quantity` does not follow from what is known."""

    def __init__(self, quantity: Scalar) -> None:
        super().__init__(quantity)
        self.quantity = quantity


class ContradictionError(ArithmeticError):
    """No values of the symbols meet all that is assumed."""


class Assumptions:
    """What is known of the symbols: all are positive, each of `facts` is positive, and some have `values`.

    So a < L is the fact L − a. A sign is the one that holds throughout this open region. On its edge, as when a load
    reaches the beam's end, formulas hold by continuity.
    """

    def __init__(self, facts: Iterable[Scalar] = (), values: Mapping[str, Scalar] | None = None) -> None:
        self.facts = tuple(facts)
        self.values = dict(values or {})
        self._signs: dict[Scalar, int | UndecidedError] = {}  # failed proofs are remembered too

    def assuming(self, *positive: Scalar) -> Assumptions:
        """Assume that these quantities are positive too. Raise `ContradictionError` if they cannot be."""
        new_facts = []
        for quantity in positive:
            sign = self.known_sign(quantity)
            if sign is None:
                new_facts.append(quantity)
            elif sign <= 0:
                raise ContradictionError
        if not new_facts:
            return self
        narrower = Assumptions((*self.facts, *new_facts), self.values)
        narrower.sample(())  # each new fact can hold, and this shows that they can all hold at once
        return narrower

    def given(self, values: Mapping[str, Scalar]) -> Assumptions:
        """Return the same assumptions with values for more of the symbols."""
        earlier_values = {name: substitute(value, values) for name, value in self.values.items()}
        return Assumptions(self.facts, earlier_values | dict(values))

    def put_in(self, value: Scalar) -> Scalar:
        """Put the known values in for their symbols."""
        return substitute(value, self.values)

    def sign(self, value: Scalar) -> int:
        """Return the sign of a quantity: 1, 0 or −1. Raise `UndecidedError` if it cannot be proved."""
        if not isinstance(value, Symbolic):
            return signum(value)
        outcome = self._signs.get(value)
        if outcome is None:
            outcome = self._sign_or_error(value)
            self._signs[value] = outcome
        if isinstance(outcome, UndecidedError):
            raise UndecidedError(outcome.quantity)
        return outcome

    def known_sign(self, value: Scalar) -> int | None:
        """Return the sign of a quantity, or None if it cannot be proved."""
        try:
            return self.sign(value)
        except UndecidedError:
            return None

    def apparent_sign(self, value: Scalar) -> int:
        """Return the sign, or failing a proof that of the first term, and never 0.

        It says only which way to draw or write a thing.
        """
        if sign := self.known_sign(value):
            return sign
        if not value:
            return 1
        _, first_coefficient = min(numerator_terms(value).items())
        return signum(first_coefficient)

    def compare(self, left: Scalar, right: Scalar) -> int:
        """Return the sign of left − right. Raise `UndecidedError` if it cannot be proved."""
        if isinstance(left, Fraction) and isinstance(right, Fraction):
            if left == right:
                return 0
            return 1 if left > right else -1
        if symbols_in(left, right) <= self._numbers.keys():
            left_number = evaluate(left, self._numbers)
            right_number = evaluate(right, self._numbers)
            if close(left_number, right_number):
                return 0
            return signum(left_number - right_number)
        return self.sign(left - right)

    def sorted(self, positions: Iterable[Scalar]) -> list[Scalar]:
        """Put positions in rising order, each once. Of two that are equal, the first is kept."""
        ordered: list[Scalar] = []
        for position in dict.fromkeys(positions):
            index = self._insertion_index(position, ordered)
            if index is not None:
                ordered.insert(index, position)
        return ordered

    def _insertion_index(self, position: Scalar, ordered: list[Scalar]) -> int | None:
        """Find by bisection where a position belongs. Return None if an equal one is there already."""
        low = 0
        high = len(ordered)
        while low < high:
            middle = (low + high) // 2
            side = self.compare(position, ordered[middle])
            if side == 0:
                return None
            if side > 0:
                low = middle + 1
            else:
                high = middle
        return low

    def sample(self, names: Iterable[str], seed: int = 0, digits: int = 7) -> dict[str, Fraction]:
        """Choose numbers that meet the facts, for these symbols and for all that the facts and values name.

        The same `seed` gives the same numbers. Raise `ContradictionError` if none can be found.
        """
        named = symbols_in(*self._open_facts, *self.values.values())
        free_names = sorted((set(names) | named) - self.values.keys())
        sample = draw_sample(free_names, self._open_facts, self.values, self._cone, seed=seed, digits=digits)
        if sample is None:
            raise ContradictionError
        return sample

    def bounds(self, ratio: Scalar) -> tuple[Scalar, Scalar | None]:
        """Return the limits on a ratio of symbols, from the facts that are linear in it alone.

        For a/L, the fact L − 2a gives 0 and 1/2. None is no upper limit.
        """
        low: Scalar = ZERO
        high: Scalar | None = None
        for fact in self._open_facts:
            polynomial = ratios.in_one_ratio(fact)
            if polynomial is None or polynomial.ratio != ratio or len(polynomial.coefficients) != 2:
                continue
            constant, slope = polynomial.coefficients
            limit = -constant / slope
            if evaluate(slope) > 0:
                low = max(low, limit, key=evaluate)
            elif high is None:
                high = limit
            else:
                high = min(high, limit, key=evaluate)
        return low, high

    @cached_property
    def _numbers(self) -> dict[str, Fraction]:
        """The values that are plain numbers."""
        return {name: evaluate(value) for name, value in self.values.items() if not symbols_in(value)}

    @cached_property
    def _open_facts(self) -> list[Scalar]:
        """The facts that still have symbols when the values are put in."""
        return [fact for fact in map(self.put_in, self.facts) if symbols_in(fact)]

    @cached_property
    def _cone(self) -> Cone:
        """The region that the linear facts leave for the symbols."""
        polynomials = [numeric_terms(numerator_terms(fact)) for fact in self._open_facts if not has_denominator(fact)]
        cone = Cone.of(polynomials)
        if cone is None:
            raise ContradictionError
        return cone

    def _sign_or_error(self, value: Symbolic) -> int | UndecidedError:
        if value.symbols <= self._numbers.keys():
            return signum(evaluate(value, self._numbers))
        try:
            return self._prove_sign(self.put_in(value))
        except UndecidedError as error:
            return error

    def _prove_sign(self, value: Scalar) -> int:
        """Prove the sign of a quantity from those of its factors. An even power is positive, whatever its base."""
        if not isinstance(value, Symbolic) or not value.symbols:
            return signum(evaluate(value))
        sign = 1
        for factor, power in value.below.items():
            if power % 2:
                sign *= self.sign(from_terms(factor))

        numerator_sign = sign_rules.common_sign(numeric_terms(value.terms))
        if numerator_sign is not None:
            return sign * numerator_sign

        factorisation = factorise(value.terms)
        for base, power in bases_and_powers(factorisation):
            if power % 2:
                sign *= self._prove_factor_sign(base)
        return sign * signum(factorisation.content)

    def _prove_factor_sign(self, factor: Scalar) -> int:
        """Prove the sign of a sum that factors no further, by trying each rule in turn."""
        terms = numeric_terms(numerator_terms(factor))
        sign = sign_rules.common_sign(terms)
        if sign is not None:
            return sign
        if sign := sign_rules.sign_as_multiple_of_fact(factor, self._open_facts):
            return sign
        if surd := outermost_surd(factor, symbolic=True):
            return self._sign_with_surd(factor, surd)
        if sign := self._sign_in_one_ratio(factor):
            return sign
        if sign := self._cone.sign(terms):
            return sign
        if sign := sign_rules.sign_as_fact_plus_remainder(factor, self._open_facts, self._cone):
            return sign
        raise UndecidedError(factor)

    def _sign_with_surd(self, factor: Scalar, surd: Atom) -> int:
        """Prove the sign of A + B√r. Unless A and B agree, it is that of the term whose square is the larger."""
        a, b = split(factor, surd)
        sign_of_a = self.known_sign(a)
        if sign_of_a is not None and sign_of_a == self.known_sign(b):
            return sign_of_a
        excess = self.sign(a * a - b * b * surd.argument)
        if excess > 0:
            return self.sign(a)
        if excess < 0:
            return self.sign(b)
        if self.sign(a) == self.sign(b):
            return self.sign(b)
        return 0

    def _sign_in_one_ratio(self, factor: Scalar) -> int | None:
        """Return the sign of a polynomial in one ratio, such as a/L, if it has no zero within that ratio's limits."""
        polynomial = ratios.in_one_ratio(factor)
        if polynomial is None:
            return None
        low, high = self.bounds(polynomial.ratio)
        return ratios.steady_sign(polynomial.coefficients, low, high)
