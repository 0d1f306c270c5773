"""Puts the positions on the beam and in order. What the problem implies is assumed; nothing else is."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cmp_to_key
from itertools import pairwise
from typing import TypeVar

from solvesteps.algebra.exact.evaluation import evaluate, numeric_terms
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, atoms_in, parts, symbols_in
from solvesteps.algebra.exact.work_limit import TooLargeError
from solvesteps.algebra.signs.assumptions import Assumptions, ContradictionError, UndecidedError
from solvesteps.algebra.signs.counterexamples import takes_both_signs
from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit, quoted
from solvesteps.reading.document.nodes import Text

T = TypeVar("T")


@dataclass(frozen=True)
class Place:
    value: Scalar
    text: Text
    formula: str  # as an `assume` line can have it


def _has_both_signs(value: Scalar) -> bool:
    return len({number > 0 for number in parts(value)[0].values()}) > 1


def _is_intricate(value: Scalar) -> bool:
    terms, below = parts(value)
    monomials = [*terms, *(monomial for factor in below for monomial, _ in factor)]
    degree = max((sum(abs(power) for atom, power in m if atom.symbols) for m in monomials), default=0)
    roots = [atom for atom in atoms_in(value) if atom.kind == "sqrt" and atom.symbols]
    if not below and (not _has_both_signs(value) or (degree < 2 and not roots)):
        return False
    numbers = [abs(number) for number in numeric_terms(terms).values()] or [ONE]
    if max(numbers) > min(numbers) * limits.NONLINEAR_RANGE:  # no sample would meet it
        return True
    size = len(monomials) * (1 + len(roots)) + sum(len(root.square) for root in roots)
    return len(roots) > 1 or size > limits.NONLINEAR_TERMS or degree > limits.NONLINEAR_DEGREE


class Ordering:
    def __init__(self, values: dict[str, Scalar], clock: limits.Clock) -> None:
        self.assumptions = Assumptions(values=values)
        self._clock = clock
        self._numbers = {name for name, value in values.items() if not symbols_in(value)}
        self._places: dict[Scalar, Place] = {}
        self._ends: list[Place] = []
        self._representatives: dict[Scalar, Scalar] = {}

    def assume(self, *positive: Scalar) -> None:
        symbolic = [value for value in positive if not isinstance(value, Fraction)]
        for value in symbolic:
            self._check_effort(value)
        open_facts = filter(_has_both_signs, symbolic)
        if len(symbols_in(*self.assumptions.facts, *open_facts) - self._numbers) > limits.ORDERED_SYMBOLS:
            raise TooLargeError
        if len(positive) == len(symbolic) == 1 and takes_both_signs(positive[0], self.assumptions):
            self.assumptions = Assumptions((*self.assumptions.facts, *positive), self.assumptions.values)
        else:
            self.assumptions = self.assumptions.assuming(*positive)

    def try_to_assume(self, *positive: Scalar) -> None:
        """Each narrowing is costly, so this does many at once. A fault shows when they are then taken one by one."""
        with suppress(ContradictionError, ProblemError):
            self.assume(*positive)

    def put_outermost_on_beam(self, positions: list[Scalar]) -> None:
        """That the others lie on the beam then often follows."""
        fresh = [
            value
            for value in positions
            if symbols_in(value) - self.assumptions.values.keys() and value not in self._places
        ]
        if len(fresh) > 2 and self._ends and not any(map(_is_intricate, fresh)):
            with suppress(ArithmeticError):
                sample = self.assumptions.sample(symbols_in(*fresh))
                fresh.sort(key=lambda value: evaluate(value, sample))
                self.try_to_assume(fresh[0], self._ends[1].value - fresh[-1])

    def require_positive(self, value: Scalar, cause: str, hint: str, line: int | None) -> None:
        try:
            self.assume(value)
        except ContradictionError:
            raise ProblemError(cause, hint, line) from None

    def positive(self, value: Scalar, text: Text, what: str) -> Scalar:
        try:
            self.assume(value)
        except ContradictionError:
            raise ProblemError(
                f"{what} is {text}, which is not positive.", "Give a value above zero.", text.line
            ) from None
        return value

    def compare(self, left: Scalar, right: Scalar) -> int:
        if not (isinstance(left, Fraction) and isinstance(right, Fraction)):
            if left == right:
                return 0
            if not symbols_in(left, right) <= self._numbers:
                self._check_effort(difference := left - right)
                if takes_both_signs(difference, self.assumptions):
                    raise UndecidedError(difference)
        return self.assumptions.compare(left, right)

    def _check_effort(self, value: Scalar) -> None:
        """A proof cannot be stopped once it has begun, so one that may run long is not begun."""
        self._clock.check()
        if symbols_in(value) - self._numbers and _is_intricate(self.assumptions.put_in(value)):
            cause = "This is too intricate for its sign, or its place among the positions, to be proved"
            limit = f"{limits.NONLINEAR_TERMS} terms of degree {limits.NONLINEAR_DEGREE}, with one root of symbols"
            raise past_limit(cause, limit, "Simplify it, or give `values`.")

    def known(self, left: Scalar, right: Scalar) -> int | None:
        try:
            return self.compare(left, right)
        except UndecidedError:
            return None

    def set_length(self, length: Scalar, text: Text) -> None:
        self._ends = [Place(ZERO, text.part("0"), "0"), Place(length, text, text.text)]
        self._places = {end.value: end for end in self._ends}

    def put_on_beam(self, place: Place) -> None:
        if place.value in self._places or not self._ends:
            return
        left, right = self._ends
        for side, low, high in (("left", left, place), ("right", place, right)):
            known = self.known(low.value, high.value)
            if known is None or known > 0:
                cause = f"The position {place.text} lies off the beam, beyond its {side} end."
                hint = f"Positions run from 0 at the left end to {right.text} at the right."
                self.require_positive(high.value - low.value, cause, hint, place.text.line)
        self._places[place.value] = place

    def put_in_turn(self, start: Scalar, end: Scalar) -> None:
        """A stretch runs from left to right, unless it is known not to."""
        if self.known(start, end) is None:
            self.assume(end - start)

    def sorted(self, places: list[Place]) -> list[Place]:
        return sorted(places, key=cmp_to_key(self._compare_places))

    def by_position(self, things: list[T], position: Callable[[T], Scalar]) -> list[T]:
        """From left to right. Only in a problem that has other errors can their order still be unknown."""

        def compare(first: T, second: T) -> int:
            return self.known(position(first), position(second)) or 0

        return sorted(things, key=cmp_to_key(compare))

    def _compare_places(self, first: Place, second: Place) -> int:
        side = self.known(first.value, second.value)
        if side is None:
            a, b = sorted((second, first), key=lambda place: place.text.line or 0)
            lines = [quoted(f"assume: [{a.formula} {sign} {b.formula}]") for sign in "<>"]
            cause = f"It cannot be told whether {a.text} lies to the left or to the right of {b.text}."
            raise ProblemError(cause, f"Add {lines[0]} or {lines[1]}.", b.text.line)
        return side

    def settle(self) -> None:
        """Orders all the positions. Those that coincide become the first of them to be placed, and so an end."""
        places = self.sorted(list(self._places.values()))
        for before, place in pairwise(places):
            if self._compare_places(before, place) == 0:
                self._representatives[place.value] = self.representative(before.value)

    def representative(self, value: Scalar) -> Scalar:
        return self._representatives.get(value, value) if self._representatives else value
