"""Numbers for the symbols, drawn at random until they meet what is assumed. They check and draw; they prove no sign."""

import random
from collections.abc import Mapping
from fractions import Fraction

from solvesteps.algebra.exact.elementary_functions import NotRealError
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.signs.cones import Cone

SAMPLE_TRIES = 3000


def draw_sample(
    free_names: list[str], facts: list[Scalar], values: Mapping[str, Scalar], cone: Cone, *, seed: int, digits: int
) -> dict[str, Fraction] | None:
    """Draw numbers for `free_names` that make every fact positive, and add the numbers that `values` then have.

    The symbols of the linear facts are drawn inside the `cone`, so only the other facts are left to chance. The first
    numbers tried are near 1 and have `digits` figures. Later ones range wider and have more figures, so as to reach a
    region that is far off or narrow. Return None if every try fails.
    """
    chance = random.Random(seed)
    for attempt in range(SAMPLE_TRIES):
        decades = 0.25 + attempt / 300
        figures = digits + attempt // 200
        drawn = {name: 10 ** chance.uniform(-decades, decades) for name in free_names}
        ray_weights = [10 ** chance.uniform(-decades, decades) for _ in cone.rays]
        drawn |= cone.point(ray_weights)
        sample = {name: Fraction(f"{number:.{figures - 1}e}") for name, number in drawn.items()}
        try:
            if all(evaluate(fact, sample) > 0 for fact in facts):
                return sample | {name: evaluate(value, sample) for name, value in values.items()}
        except (NotRealError, ZeroDivisionError):
            continue  # a fact or a value has no meaning at these numbers
    return None
