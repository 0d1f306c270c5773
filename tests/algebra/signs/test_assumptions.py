from fractions import Fraction

import pytest

from solvesteps.algebra.exact.elementary_functions import sqrt
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, symbol
from solvesteps.algebra.roots.case_split import by_cases
from solvesteps.algebra.signs.assumptions import Assumptions, ContradictionError

L, a, b, P, w = map(symbol, "LabPw")


@pytest.mark.parametrize(
    ("facts", "quantity", "sign"),
    [
        ([], L + a, 1),
        ([], L - a, None),
        ([b - a, L - b], L - a, 1),
        ([L / 2 - a], L - 3 * a, None),
        ([L / 2 - a], 4 * a * a - 3 * L * L, -1),
        ([L / 2 - a], sqrt(a * (L - a)) - a, 1),
        ([L - a], sqrt(a * (L - a)) - a, None),
        ([], L * L - L * a + a * a, 1),
        ([L - a], (L - 2 * a) ** 2, 1),
        ([P - w * L], 2 * P - w * L, 1),
        ([P - w * L], P - 2 * w * L, None),
        ([6 - a], 40 - a * a, 1),
        ([6 - a], 30 - a * a, None),
    ],
)
def test_a_sign_is_given_only_if_it_follows(facts, quantity, sign):
    assert Assumptions().assuming(*facts).known_sign(quantity) == sign


def test_assumptions_that_leave_nothing_are_a_contradiction():
    with pytest.raises(ContradictionError):
        Assumptions().assuming(b - a, L - b, a - L)


def test_positions_sort_and_samples_keep_their_order():
    assumptions = Assumptions().assuming(L / 2 - a)
    positions = assumptions.sorted([L, a, L - a, ZERO, L / 2, a])
    assert positions == [ZERO, a, L / 2, L - a, L]
    numbers = [evaluate(position, assumptions.sample([], seed=3)) for position in positions]
    assert numbers == sorted(set(numbers))


def test_values_decide_what_symbols_cannot():
    assert Assumptions(values={"a": Fraction(2), "b": Fraction(3)}).compare(a, b) == -1


def test_cases_part_at_the_roots_in_the_ratio():
    cases = by_cases(lambda assumptions: assumptions.sign((3 * a - L) * (3 * a - 2 * L)), Assumptions().assuming(L - a))
    thirds = Fraction(1, 3), Fraction(2, 3)
    ranges = [(case.bounds[0].low, case.bounds[0].high, case.result) for case in cases]
    assert ranges == [(None, thirds[0], 1), (*thirds, -1), (thirds[1], None, 1)]
