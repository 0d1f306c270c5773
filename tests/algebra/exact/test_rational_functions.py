"""Exact arithmetic, against SymPy's on the same expressions."""

import math
import operator
from fractions import Fraction

import pytest
import sympy
from helpers import NAMES, parsed
from hypothesis import given, settings
from hypothesis import strategies as st

from solvesteps.algebra.exact.elementary_functions import cos, exp, sin, sqrt, substitute
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import PI, symbol
from solvesteps.algebra.exact.work_limit import TooLargeError, allowance
from solvesteps.algebra.expressions.plain_text import Speller
from solvesteps.algebra.expressions.textbook_form import TextbookForm

L, a, b, P = map(symbol, "LabP")
LEAVES = [(symbol(name), NAMES[name]) for name in "LaP"]
LEAVES += [(Fraction(2, 3), sympy.Rational(2, 3)), (sqrt(Fraction(6)), sympy.sqrt(6)), (PI, sympy.pi)]
LEAVES += [(sqrt(L + a), sympy.sqrt(NAMES["L"] + NAMES["a"]))]
SAMPLE = {"L": Fraction(17, 5), "a": Fraction(9, 7), "P": Fraction(31, 11)}


def combined(operation, left, right):
    operation = operator.mul if operation is operator.truediv and not right[0] else operation
    return operation(left[0], right[0]), operation(left[1], right[1])


OPERATIONS = st.sampled_from([operator.add, operator.sub, operator.mul, operator.truediv])
PAIRS = st.recursive(st.sampled_from(LEAVES), lambda inner: st.builds(combined, OPERATIONS, inner, inner), max_leaves=6)


@settings(derandomize=True, max_examples=120, deadline=None, database=None)
@given(PAIRS, st.booleans())
def test_arithmetic_and_its_factored_text_agree_with_sympy(pair, decimal):
    ours, theirs = pair
    numbers = {NAMES[name]: value for name, value in SAMPLE.items()}
    expected = pytest.approx(float(theirs.subs(numbers)), rel=1e-11, abs=1e-11)
    text = Speller(TextbookForm(frozenset("La"), SAMPLE, decimal)).scalar(ours)
    assert float(evaluate(ours, SAMPLE)) == expected
    assert float(parsed(text).subs(numbers)) == expected


def test_equal_quantities_are_equal_however_they_were_reached():
    assert (a * a - b * b) / (a + b) == a - b
    assert a / (a + b) + b / (a + b) == 1
    assert sqrt(Fraction(2)) * sqrt(Fraction(6)) == 2 * sqrt(Fraction(3))
    assert 1 / (sqrt(Fraction(2)) - 1) == sqrt(Fraction(2)) + 1
    assert exp(a) * exp(-a) == 1


def test_a_root_is_positive_even_of_a_square():
    assert substitute(sqrt((a - b) ** 2), {"a": Fraction(1), "b": Fraction(4)}) == 3
    assert evaluate(sqrt(1 / (a - b) ** 2), {"a": Fraction(1), "b": Fraction(5)}) == Fraction(1, 4)


@pytest.mark.parametrize("twelfths", range(-26, 27))
def test_sines_and_cosines_in_every_quadrant(twelfths):
    for shift in (Fraction(0), Fraction(-3, 10)):
        angle = math.pi * twelfths / 12 + shift
        assert float(evaluate(sin(PI * twelfths / 12 + shift))) == pytest.approx(math.sin(angle), abs=1e-12)
        assert float(evaluate(cos(PI * twelfths / 12 + shift))) == pytest.approx(math.cos(angle), abs=1e-12)


def test_work_past_its_allowance_stops():
    with pytest.raises(TooLargeError), allowance(1000):
        (L + a + b + P) ** 12
