"""Shows by example that a sign is open. Where a fact is not linear, that is far quicker than a proof that fails."""

import random
from contextlib import suppress
from fractions import Fraction

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, parts, symbols_in
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.algebra.signs.cones import is_linear

TRIES = 150


def takes_both_signs(value: Scalar, assumptions: Assumptions) -> bool:
    """True only if it does, for values of the symbols that meet every fact. False proves nothing."""
    if all(is_linear(parts(fact)[0]) for fact in assumptions.facts):
        return False
    value, facts = assumptions.put_in(value), [assumptions.put_in(fact) for fact in assumptions.facts]
    if not symbols_in(value):
        return False
    names = sorted(symbols_in(value, *facts))
    sample, chance = assumptions.sample(names), random.Random(0)
    signs = set()
    for _ in range(TRIES):
        step = Fraction(chance.choice((2, 3, 10, 1000))) ** chance.choice((1, -1))
        moved = sample | {name: sample[name] * step for name in chance.sample(names, chance.randint(1, len(names)))}
        with suppress(ArithmeticError):
            if all(evaluate(fact, moved) > 0 for fact in facts) and (number := evaluate(value, moved)):
                signs.add(number > 0)
        if len(signs) == 2:
            return True
    return False
