"""Shows by example that a sign is open. Where a fact is not linear, that is far quicker than a proof that fails."""

import random
from fractions import Fraction

from solvesteps.algebra.exact.evaluation import Sample, evaluate, signum
from solvesteps.algebra.exact.rational_functions import Scalar, numerator_terms, symbols_in
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.algebra.signs.cones import is_linear

TRIES = 150


def takes_both_signs(value: Scalar, assumptions: Assumptions) -> bool:
    """Look for values of the symbols that make a quantity positive, and others that make it negative.

    Both must meet every fact. True is certain, and False proves nothing.
    """
    if all(is_linear(numerator_terms(fact)) for fact in assumptions.facts):
        return False
    value = assumptions.put_in(value)
    facts = [assumptions.put_in(fact) for fact in assumptions.facts]
    if not symbols_in(value):
        return False

    names = sorted(symbols_in(value, *facts))
    sample = assumptions.sample(names)
    chance = random.Random(0)
    signs = set()
    for _ in range(TRIES):
        trial = _with_some_scaled(sample, names, chance)
        signs.add(_sign_at(trial, value, facts))
        if 1 in signs and -1 in signs:
            return True
    return False


def _with_some_scaled(sample: dict[str, Fraction], names: list[str], chance: random.Random) -> Sample:
    """Return the sample with some of the symbols multiplied, or divided, by one number."""
    factor = Fraction(chance.choice((2, 3, 10, 1000))) ** chance.choice((1, -1))
    how_many = chance.randint(1, len(names))
    return sample | {name: sample[name] * factor for name in chance.sample(names, how_many)}


def _sign_at(sample: Sample, value: Scalar, facts: list[Scalar]) -> int | None:
    """Return the sign of a quantity at these numbers, or None if they break a fact or leave it without meaning."""
    try:
        if all(evaluate(fact, sample) > 0 for fact in facts):
            return signum(evaluate(value, sample))
    except ArithmeticError:
        return None
    return None
