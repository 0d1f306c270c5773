"""Whether a student's function is the right one, and where it is not."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.trig_exp_terms import Wave
from solvesteps.checking.beam.lines.student_line import BeamValue
from solvesteps.checking.beam.replays.beam_replay import BeamReplay
from solvesteps.checking.beam.replays.piecewise_function import PiecewiseFunction, grid_between
from solvesteps.checking.common.tolerances import NOISE


class _TermForm(NamedTuple):
    """What like terms have in common."""

    power: int
    wave: Wave | None


@dataclass(frozen=True)
class TermDifference:
    """The coefficient of (x − start)^power, times any `wave`, as the student has it and as it should be."""

    start: Fraction
    power: int
    wave: Wave | None
    student: float
    right: float


def student_function(
    replay: BeamReplay, value: BeamValue, right: PiecewiseFunction, tolerance: float
) -> PiecewiseFunction:
    """Put a student's function in numbers, over the same range as the right one."""
    edges = right.edges
    series = value.series.converted(replay.at_sample).with_known(replay.sheet.page.named | replay.sheet.known)
    series = series.of(_snapped_to_an_edge(term, edges, tolerance) for term in series.terms)
    return PiecewiseFunction.of(series, edges[0], edges[-1], edges)


def _snapped_to_an_edge(term: Term, edges: list[Fraction], tolerance: float) -> Term:
    """A bracket that starts near a station starts there."""
    start = evaluate(term.start)
    nearest = min(edges, key=lambda edge: abs(edge - start))
    if term.bracket and abs(nearest - start) <= tolerance * abs(nearest):
        return replace(term, start=nearest)
    return term


def functions_match(student: PiecewiseFunction, right: PiecewiseFunction, tolerance: float, *, is_load: bool) -> bool:
    """Compare by values, or else by coefficients: rounding those can move the values further, since terms cancel."""
    if start_of_difference(student, right, tolerance) is None:
        if not is_load:
            return True
        # A load's values do not show its concentrated forces and couples.
        differences = _differences(student, right, tolerance, is_load=True, in_brackets=True)
        return all(difference.power >= 0 for difference in differences)
    for in_brackets in (True, False):
        if differing_term(student, right, tolerance, is_load=is_load, in_brackets=in_brackets) is None:
            return True
    return False


def start_of_difference(student: PiecewiseFunction, right: PiecewiseFunction, tolerance: float) -> Fraction | None:
    """Find the start of the first segment in which the values of two functions differ."""
    for low, high in pairwise(_edges_of_both(student, right)):
        student_at = student.segment_at(low).function
        right_at = right.segment_at(low).function
        if any(abs(student_at(x) - right_at(x)) > tolerance * right.size for x in grid_between(low, high)):
            return low
    return None


def differing_term(
    student: PiecewiseFunction, right: PiecewiseFunction, tolerance: float, *, is_load: bool, in_brackets: bool
) -> TermDifference | None:
    """Find the first term in which two functions differ: from the left, and then by rising power.

    `in_brackets` compares what begins at each edge. Otherwise it is each segment's whole expression in powers of x.
    """
    return next(_differences(student, right, tolerance, is_load=is_load, in_brackets=in_brackets), None)


def _edges_of_both(student: PiecewiseFunction, right: PiecewiseFunction) -> list[Fraction]:
    return sorted({*student.edges, *right.edges})


def _differences(
    student: PiecewiseFunction, right: PiecewiseFunction, tolerance: float, *, is_load: bool, in_brackets: bool
) -> Iterator[TermDifference]:
    edges = _edges_of_both(student, right)
    length = float(edges[-1] - edges[0])
    for start in edges[:-1]:
        only_new = in_brackets and start != edges[0]
        student_terms = _coefficients_after(start, student, only_new=only_new, with_impulses=is_load)
        right_terms = _coefficients_after(start, right, only_new=only_new, with_impulses=is_load)

        # Of one power, the plain term comes first, and then the student's waves before any that they lack.
        forms = sorted(student_terms | right_terms, key=lambda form: (form.power, form.wave is not None))
        for form in forms:
            student_size = student_terms.get(form, 0.0)
            right_size = right_terms.get(form, 0.0)
            noise = NOISE * right.size / length**form.power
            if abs(student_size - right_size) > max(tolerance * abs(right_size), noise):
                yield TermDifference(start, form.power, form.wave, student_size, right_size)


def _coefficients_after(
    start: Fraction, function: PiecewiseFunction, *, only_new: bool, with_impulses: bool
) -> dict[_TermForm, float]:
    """Give the coefficients just right of an edge, in powers of x; or those of what is new there, in x − start."""
    segment = function.segment_at(start)
    terms = list(segment.series.terms)
    if only_new:
        terms += function.segment_at(start, side=-1).series.scaled(-1).terms
    if with_impulses and segment.low == start:
        terms += segment.impulses
    return _coefficients(terms, about=start if only_new else ZERO)


def _coefficients(terms: Iterable[Term], about: Fraction) -> dict[_TermForm, float]:
    expanded = []
    for term in terms:
        if term.power >= 0:
            expanded += term.about(about)
        else:
            expanded.append(term)
    collected = Series(tuple(expanded)).collected()
    return {_TermForm(term.power, term.wave): float(evaluate(term.size)) for term in collected.terms}
