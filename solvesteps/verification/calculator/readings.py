"""What printed maths comes to: a sum of products of letters, each with a number and the doubt in that number."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

FEWEST_FIGURES = 3  # a shorter number is exact, and is held to this many
USUAL_FIGURES = 4
ROUGHLY = 0.02  # of the greatest term: sides that differ by more are an equation, and not one thing written twice
NOISE = 1e-12
LEEWAY = 1.0001  # for the error of floating point

Letters = frozenset[tuple[str, float]]  # each with its power
NO_LETTERS: Letters = frozenset()


class Unreadable(Exception):
    """The maths is not arithmetic that a calculator could do."""


class Amount(NamedTuple):
    """A number, how far it moves if those in it move by one in their last places, and its greatest term."""

    value: float = 0
    doubt: float = 0
    greatest: float = 0

    @property
    def least_doubt(self) -> float:
        """One in its last place, or nothing if it is only the noise of terms that cancel."""
        return place(self.value, FEWEST_FIGURES) if abs(self.value) > NOISE * self.greatest else 0


def place(value: float, figures: int) -> float:
    """Give one in the last place of a number with so many figures."""
    if not value:
        return 0
    return float(10.0 ** (math.floor(math.log10(abs(value)) + 1e-12) + 1 - figures))


@dataclass(frozen=True)
class Reading:
    """The amount of each product of letters."""

    amounts: dict[Letters, Amount]

    @staticmethod
    def number(value: float, doubt: float = 0) -> Reading:
        """Make the reading of a number."""
        return Reading({NO_LETTERS: Amount(value, doubt, abs(value))})

    @staticmethod
    def letter(name: str, power: float = 1) -> Reading:
        """Make the reading of a letter, or of anything that is taken as one."""
        return Reading({frozenset({(name, power)}): Amount(1, 0, 1)})

    @property
    def letters(self) -> set[str]:
        """The letters in it."""
        return {name for letters in self.amounts for name, _ in letters}

    @property
    def constant(self) -> Amount:
        """Its amount, if it has no letters."""
        if self.letters:
            raise Unreadable
        return self.amounts[NO_LETTERS]

    def __add__(self, other: Reading) -> Reading:
        amounts = dict(self.amounts)
        for letters, right in other.amounts.items():
            left = amounts.get(letters, Amount())
            greatest = max(left.greatest, right.greatest)
            amounts[letters] = Amount(left.value + right.value, left.doubt + right.doubt, greatest)
        return Reading(amounts)

    def __sub__(self, other: Reading) -> Reading:
        return self + other * Reading.number(-1)

    def __mul__(self, other: Reading) -> Reading:
        product = Reading({})
        for our_letters, ours in self.amounts.items():
            for their_letters, theirs in other.amounts.items():
                powers = dict(our_letters)
                for name, power in their_letters:
                    powers[name] = powers.get(name, 0) + power
                letters = frozenset((name, power) for name, power in powers.items() if power)
                doubt = abs(ours.value) * theirs.doubt + abs(theirs.value) * ours.doubt
                product += Reading({letters: Amount(ours.value * theirs.value, doubt, ours.greatest * theirs.greatest)})
        return product

    def __pow__(self, exponent: float) -> Reading:
        if len(self.amounts) > 1:
            if exponent < 0 or exponent % 1:
                raise Unreadable
            return math.prod([self] * int(exponent), start=Reading.number(1))
        ((letters, base),) = self.amounts.items()
        if (base.value < 0 and exponent % 1) or (not base.value and exponent < 0):
            raise Unreadable
        value = base.value**exponent
        doubt = abs(exponent * value / base.value) * base.doubt if base.value else 0
        raised = frozenset((name, power * exponent) for name, power in letters if exponent)
        return Reading({raised: Amount(value, doubt, abs(value))})

    def __truediv__(self, other: Reading) -> Reading:
        return self * other**-1

    def with_least_doubt(self) -> Reading:
        """Give each amount that has only short numbers in it the doubt of its own last place."""
        return Reading(
            {
                letters: amount._replace(doubt=amount.doubt or amount.least_doubt)
                for letters, amount in self.amounts.items()
            }
        )

    def resembles(self, other: Reading) -> bool:
        """Tell whether two readings are meant to be the same: whether rounding can account for their difference."""
        gaps = (self - other).amounts.values()
        return all(abs(gap.value) <= min(2 * gap.doubt + NOISE * gap.greatest, ROUGHLY * gap.greatest) for gap in gaps)

    def gives(self, result: Reading) -> bool:
        """Tell whether each amount is that of a result, to within one in the result's last place."""
        for letters in self.amounts.keys() | result.amounts.keys():
            got = self.amounts.get(letters, Amount())
            printed = result.amounts.get(letters, Amount())
            greatest_term = max(got.greatest, printed.greatest)
            allowed = printed.doubt or place(greatest_term, USUAL_FIGURES)  # a zero has no last place of its own
            if abs(got.value - printed.value) > allowed * LEEWAY:
                return False
        return True
