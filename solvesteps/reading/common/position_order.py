"""Puts the positions on the beam and in order. What the problem implies is assumed; nothing else is."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cmp_to_key
from itertools import pairwise
from typing import TypeVar

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.exact.work_limit import TooLargeError
from solvesteps.algebra.signs.assumptions import Assumptions, ContradictionError, UndecidedError
from solvesteps.algebra.signs.counterexamples import takes_both_signs
from solvesteps.errors import ProblemError
from solvesteps.reading.common.proof_limits import has_terms_of_both_signs, is_too_intricate, too_intricate
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import quoted
from solvesteps.reading.document.nodes import Text

T = TypeVar("T")


@dataclass(frozen=True)
class Place:
    """A position on the beam, with the text that gave it."""

    value: Scalar
    text: Text
    formula: str  # as an `assume` line can have it


class PositionOrder:
    """Gathers the inequalities that a problem implies, and compares values in their light.

    A frame uses only the assuming and the comparing. The rest puts the positions of a beam in order.
    """

    def __init__(self, values: dict[str, Scalar], clock: limits.Clock) -> None:
        self.assumptions = Assumptions(values=values)
        self._clock = clock
        self._symbols_with_numbers = {name for name, value in values.items() if not symbols_in(value)}
        self._places: dict[Scalar, Place] = {}
        self._ends: tuple[Place, Place] | None = None  # None until the beam's length is read
        self._representatives: dict[Scalar, Scalar] = {}

    # Assuming

    def assume(self, *positive: Scalar) -> None:
        """Take these values to be above zero from here on. Raises `ContradictionError` if they cannot be."""
        symbolic = [value for value in positive if not isinstance(value, Fraction)]
        for value in symbolic:
            self._check_effort(value)
        inequalities = [value for value in symbolic if has_terms_of_both_signs(value)]
        ordered_symbols = symbols_in(*self.assumptions.facts, *inequalities) - self._symbols_with_numbers
        if len(ordered_symbols) > limits.ORDERED_SYMBOLS:
            raise TooLargeError

        is_one_symbolic_value = len(positive) == len(symbolic) == 1
        if is_one_symbolic_value and takes_both_signs(positive[0], self.assumptions):
            # It neither follows from the facts nor contradicts them, so there is nothing to prove.
            self.assumptions = Assumptions((*self.assumptions.facts, *positive), self.assumptions.values)
        else:
            self.assumptions = self.assumptions.assuming(*positive)

    def try_to_assume(self, *positive: Scalar) -> None:
        """Assume many values at once, since each narrowing is costly.

        If that fails nothing is assumed, and the fault shows when they are then taken one by one.
        """
        with suppress(ContradictionError, ProblemError):
            self.assume(*positive)

    def require_positive(self, value: Scalar, cause: str, hint: str, line: int | None) -> None:
        """Assume that a value is above zero, and raise this error if it cannot be."""
        try:
            self.assume(value)
        except ContradictionError:
            raise ProblemError(cause, hint, line) from None

    def positive(self, value: Scalar, text: Text, what: str) -> Scalar:
        """Assume that a size, such as a length or a modulus, is above zero, and give it back."""
        try:
            self.assume(value)
        except ContradictionError:
            cause = f"{what} is {text}, which is not positive."
            raise ProblemError(cause, "Give a value greater than zero.", text.line) from None
        return value

    # Comparing

    def compare(self, left: Scalar, right: Scalar) -> int:
        """Give the sign of `left` − `right`. Raises `UndecidedError` if the assumptions leave it open."""
        if isinstance(left, Fraction) and isinstance(right, Fraction):
            return self.assumptions.compare(left, right)
        if left == right:
            return 0
        if not symbols_in(left, right) <= self._symbols_with_numbers:
            difference = left - right
            self._check_effort(difference)
            if takes_both_signs(difference, self.assumptions):
                raise UndecidedError(difference)
        return self.assumptions.compare(left, right)

    def known(self, left: Scalar, right: Scalar) -> int | None:
        """Give the sign of `left` − `right`, or None if the assumptions leave it open."""
        try:
            return self.compare(left, right)
        except UndecidedError:
            return None

    def _check_effort(self, value: Scalar) -> None:
        """A proof cannot be stopped once it has begun, so one that may run long is not begun."""
        self._clock.check()
        if symbols_in(value) <= self._symbols_with_numbers:
            return
        if is_too_intricate(self.assumptions.put_in(value)):
            raise too_intricate()

    # The positions on a beam

    def set_length(self, length: Scalar, text: Text) -> None:
        """Place the two ends of the beam."""
        self._ends = (Place(ZERO, text.part("0"), "0"), Place(length, text, text.text))
        self._places = {end.value: end for end in self._ends}

    def put_outermost_on_beam(self, positions: list[Scalar]) -> None:
        """Assume that the first and the last symbolic position lie on the beam.

        That the others do then often follows, which saves a narrowing for each.
        """
        unplaced = [value for value in positions if self._has_open_symbols(value) and value not in self._places]
        if len(unplaced) <= 2 or self._ends is None or any(map(is_too_intricate, unplaced)):
            return
        _, right_end = self._ends
        with suppress(ArithmeticError):
            sample = self.assumptions.sample(symbols_in(*unplaced))
            unplaced.sort(key=lambda value: evaluate(value, sample))
            self.try_to_assume(unplaced[0], right_end.value - unplaced[-1])

    def _has_open_symbols(self, value: Scalar) -> bool:
        """Whether it has a symbol that `values` does not give."""
        return bool(symbols_in(value) - self.assumptions.values.keys())

    def put_on_beam(self, place: Place) -> None:
        """Add a position, and assume that it lies between the ends. One that cannot is refused."""
        if place.value in self._places or self._ends is None:
            return
        left_end, right_end = self._ends
        for side, before, after in (("left", left_end, place), ("right", place, right_end)):
            order = self.known(before.value, after.value)
            if order is None or order > 0:
                cause = f"The position {place.text} lies off the beam, beyond its {side} end."
                hint = f"Positions run from 0 at the left end to {right_end.text} at the right."
                self.require_positive(after.value - before.value, cause, hint, place.text.line)
        self._places[place.value] = place

    def assume_in_order(self, start: Scalar, end: Scalar) -> None:
        """Assume that a segment runs from left to right, unless it is known not to."""
        if self.known(start, end) is None:
            self.assume(end - start)

    def sorted(self, places: list[Place]) -> list[Place]:
        """Sort places from left to right. Two whose order is open are refused."""
        return sorted(places, key=cmp_to_key(self._compare_places))

    def by_position(self, things: list[T], position: Callable[[T], Scalar]) -> list[T]:
        """Sort things from left to right. Only in a problem that has other errors can their order still be unknown."""

        def compare(first: T, second: T) -> int:
            return self.known(position(first), position(second)) or 0

        return sorted(things, key=cmp_to_key(compare))

    def settle(self) -> None:
        """Order all the positions. Those that coincide become the first of them to be placed, and so an end."""
        places = self.sorted(list(self._places.values()))
        for before, place in pairwise(places):
            if self._compare_places(before, place) == 0:
                self._representatives[place.value] = self.representative(before.value)

    def representative(self, value: Scalar) -> Scalar:
        """Give the one value that stands for all the positions that coincide with this one."""
        if not self._representatives:
            return value  # as is usual, and it saves hashing the value
        return self._representatives.get(value, value)

    def _compare_places(self, first: Place, second: Place) -> int:
        order = self.known(first.value, second.value)
        if order is None:
            raise _order_is_open(first, second)
        return order


def _order_is_open(first: Place, second: Place) -> ProblemError:
    earlier, later = sorted((second, first), key=lambda place: place.text.line or 0)
    if_left = quoted(f"assume: [{earlier.formula} < {later.formula}]")
    if_right = quoted(f"assume: [{earlier.formula} > {later.formula}]")
    cause = f"It is not clear whether {earlier.text} lies to the left or to the right of {later.text}."
    return ProblemError(cause, f"Add {if_left} or {if_right}.", later.text.line)
