"""Gives the numbers of some claims the figures that make them hold."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.short_numbers import recurs
from solvesteps.algebra.expressions.tree import Expr
from solvesteps.render.rounding.claims import SAME, Claim, terms_of
from solvesteps.render.rounding.expansions import Coefficient, Monomial
from solvesteps.render.rounding.printed_numbers import as_printed
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.number_forms import Digits

EXTRA_ON_THE_PAGE = 2  # figures that a line may ask for wherever a number stands
EXTRA_IN_A_LINE = 3  # that it may have alone, before its result is cut short
EXTRA_AT_MOST = 5  # where terms cancel badly, or a claim runs from one line to another
LEEWAY = 1 + 1e-6  # for the error of floating point


def _place(value: float, figures: int) -> float:
    return 10.0 ** (math.floor(math.log10(abs(value)) + 1e-12) + 1 - figures) if value else 0


def _misses(claim: Claim, decimals: Decimals) -> list[Coefficient]:
    """Give each coefficient that comes out wrong by more than one in the last place of the result."""
    state = tuple(as_printed(number, decimals) for number in (*claim.inputs, *claim.outputs))
    if state not in claim.misses:
        is_exact = all(number.is_exact for number in state[: len(claim.inputs)])
        claim.misses[state] = [] if is_exact else _worked_out_misses(claim, decimals)
    return claim.misses[state]


def _worked_out_misses(claim: Claim, decimals: Decimals) -> list[Coefficient]:
    of_result = Decimals(decimals.digits) if claim.is_answer else decimals
    worked_out = claim.calculator(lambda number: as_printed(number, decimals).value)(claim.working)
    reader = claim.calculator(lambda number: as_printed(number, of_result).value)
    printed: dict[Monomial, float] = {}
    allowed: dict[Monomial, float] = {}
    for term in terms_of(claim.result):
        for monomial, coefficient in reader(term).items():
            doubt = sum(abs(rate) * as_printed(n, of_result).last_place for n, rate in coefficient.rates.items())
            if not doubt and abs(coefficient.value) > SAME * coefficient.greatest:
                doubt = min(_place(coefficient.value, decimals.digits), abs(coefficient.value) / _numerator(term))
            printed[monomial] = printed.get(monomial, 0) + coefficient.value
            allowed[monomial] = allowed.get(monomial, 0) + doubt
    misses = []
    for monomial, got in worked_out.items():
        limit = allowed.get(monomial) or _place(got.greatest, decimals.digits)  # a zero has no last place of its own
        if abs(got.value - printed.get(monomial, 0)) > limit * LEEWAY:
            misses.append(got)
    return misses


def _numerator(term: Expr) -> int:
    """Give the whole number that a term in fractions begins with. A long one claims as many figures as it has."""
    match term:
        case tree.Num(exact=Fraction(numerator=numerator)):
            return abs(numerator)
        case tree.Neg(body=first) | tree.Quotient(above=first) | tree.Product(factors=(first, *_)):
            return _numerator(first)
        case _:
            return 1


def _most_to_blame(miss: Coefficient, decimals: Decimals, most: int) -> list[Digits]:
    """Choose the numbers whose rounding does most harm, of those that can have another figure."""
    harm = {}
    for number, rate in miss.rates.items():
        rounded = as_printed(number, decimals)
        can_grow = rounded.figures < most and not (number.is_result and number.key in decimals.cut)
        if not rounded.is_exact and (can_grow or number.may_be_fraction):
            # A figure more is worse on a number that has many, since the lines before it must then supply it.
            harm[number] = abs(rate * (rounded.value - number.size)) / 2**rounded.figures
    worst = max(harm.values(), default=0)
    return [number for number, amount in harm.items() if amount > worst / 2]


def _improved(numbers: Collection[Digits], decimals: Decimals) -> Decimals:
    """Give each number its short fraction, or else a figure more."""
    fractions = {abs(number.exact) for number in numbers if number.may_be_fraction}
    figures = {number.key: as_printed(number, decimals).figures + 1 for number in numbers if not number.may_be_fraction}
    return replace(decimals.with_raised(figures), fractions=decimals.fractions | fractions)


def _shows_a_fraction(result: Expr, decimals: Decimals) -> bool:
    match result:
        case Digits():
            return result.is_fraction(decimals)
        case tree.Quotient(Digits(exact=above), Digits(exact=below)):
            return above.denominator == below.denominator == 1 and recurs(above / below)
        case _:
            return any(_shows_a_fraction(child, decimals) for child in result.children())


def _to_improve(claim: Claim, decimals: Decimals, most: int) -> list[Digits] | None:
    """Give the numbers to improve next: none if the claim holds, and None if it cannot be made to."""
    not_yet_fractions = [n for n in claim.inputs if n.may_be_fraction and not n.is_fraction(decimals)]
    if not_yet_fractions and not claim.is_answer and _shows_a_fraction(claim.result, decimals):
        return not_yet_fractions  # an exact result does not come from rounded numbers
    try:
        misses = _misses(claim, decimals)
    except ArithmeticError:  # rounding has left a zero to divide by, or a negative number under a root
        misses = [Coefficient(rates={number: 1 / number.size for number in claim.inputs if number.size})]
    blamed = [_most_to_blame(miss, decimals, most) for miss in misses]
    if not all(blamed):
        return None
    return [number for numbers in blamed for number in numbers]


def fitted(claims: Sequence[Claim], decimals: Decimals, extra: int) -> Decimals | None:
    """Improve numbers until the claims hold, by at most so many `extra` figures. Give None if that is not enough."""
    waiting = list(claims)
    while waiting:
        numbers = _to_improve(waiting[-1], decimals, decimals.digits + extra)
        if numbers is None:
            return None
        if numbers:
            decimals = _improved(numbers, decimals)
            waiting = list(claims)
        else:
            waiting.pop()
    return decimals


def shortenings(results: Sequence[Digits], decimals: Decimals, fewest: int) -> Iterator[Decimals]:
    """Give some figures as they are, and then with the results cut shorter, a figure at a time."""
    yield decimals
    printed = {number.key: as_printed(number, decimals) for number in results}
    longest = max((rounded.figures for rounded in printed.values()), default=0)
    for most in range(longest, fewest - 1, -1):
        # One that is short enough is held as it is, or it would grow with a number of the working that has its digits.
        cut = {
            key: min(rounded.figures, most)
            for key, rounded in printed.items()
            if rounded.figures > most or not rounded.is_exact
        }
        yield replace(decimals, cut=cut)
