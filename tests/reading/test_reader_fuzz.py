"""Whatever is typed, the reader gives a sound problem or a `ProblemError`."""

import operator
from fractions import Fraction
from itertools import pairwise

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from problem_cases import SPAN, point, saved, span, spread

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.errors import ProblemError
from solvesteps.reading.document.error_collector import ProblemErrors
from solvesteps.reading.problem_source import read_problem

QUICK = settings(
    max_examples=150, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
PIECES = "0 1 2 10 1.5 1,5 1e3 1/2 ½ ² x L a P w0 E I B pi sqrt( sin( exp( ( ) + - * / ^ , . ' \" m kN ft in k Pa deg _"
SYNTAX = ["\n", "\t", ": ", "- ", "{", "}", "[", "]", "&a ", "*a", "<<: ", "!", "#", "~", "? ", "---\n", "assume: "]
pieces = st.sampled_from([*PIECES.split(), *["ΔT", "o", "l", "to", "⁄", "106", ".10^", "^{4}", "→", "2.500"], " "])
SAMPLE = {"P": Fraction(3), "L": Fraction(7), "w0": Fraction(5, 2)}


def assert_sound_or_refused(source):
    try:
        problem = read_problem(source)
    except ProblemError as error:
        errors = error.errors if isinstance(error, ProblemErrors) else [error]
        assert all(single.cause.endswith(".") and single.hint for single in errors)
        return
    positions = problem.assumptions.sorted([Fraction(0), problem.length, *problem.points.values()])
    assert (positions[0], positions[-1]) == (0, problem.length)
    assert all(problem.assumptions.compare(left.at, right.at) < 0 for left, right in pairwise(problem.supports))


@QUICK
@given(st.lists(pieces, max_size=10).map("".join), st.sampled_from(["L", "6 m"]))
def test_any_text_as_a_quantity(text, length):
    assert_sound_or_refused(span(length, loads=[spread(text)]))
    assert_sound_or_refused(span(length, points={"C": text}))


@QUICK
@given(st.lists(st.tuples(st.integers(0, len(SPAN)), st.integers(0, 6), pieces | st.sampled_from(SYNTAX)), max_size=3))
def test_any_edit_of_a_file(tmp_path, edits):
    text = SPAN
    for at, cut, new in edits:
        text = text[:at] + new + text[at + cut :]
    assert_sound_or_refused(saved(tmp_path, text))


OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, " ": operator.mul}


def combined(parts):
    """Join two expressions, each a text with its value, by a sign."""
    (left_text, left_value), sign, (right_text, right_value) = parts
    if sign == "/" and not right_value:
        return left_text, left_value
    return f"({left_text}){sign}({right_text})", OPERATIONS[sign](left_value, right_value)


leaves = st.sampled_from([*SAMPLE.items(), ("0.1", Fraction(1, 10)), ("2 1/2", Fraction(5, 2)), ("L²", Fraction(49))])
signs = st.sampled_from(list(OPERATIONS))


@QUICK
@given(st.recursive(leaves, lambda inner: st.tuples(inner, signs, inner).map(combined), max_leaves=5))
def test_expressions_have_the_value_of_plain_arithmetic(case):
    text, value = case
    loads = read_problem(span(6, loads=[point(text, direction="up")])).loads
    assert sum(evaluate(load.force, SAMPLE) for load in loads) == value
