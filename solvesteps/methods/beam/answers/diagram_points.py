"""A solved function for its diagram: points to draw it through, and the exact values worth marking."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.exact.work_limit import ONE_SEARCH, TooLargeError, allowance
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.trig_exp_terms import Wave
from solvesteps.algebra.roots.closed_form import NoClosedFormError
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.beam.answers.root_search import SearchedSegment
from solvesteps.methods.beam.core.value_at_point import from_the_left, piece_at
from solvesteps.model.beam import Coordinate
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.answers import Root
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.steps import Piece

POINTS = 160  # along the whole beam


@dataclass(frozen=True)
class Landmark:
    at: Scalar
    value: Scalar
    stationary: bool


@dataclass(frozen=True)
class Profile:
    """In the notation's signs, and times EI for a slope or a deflection."""

    points: list[tuple[float, float]]
    landmarks: list[Landmark]


def machine_function(series: Series, sample: Sample) -> Callable[[float], float]:
    """A series with no brackets, in machine numbers."""
    terms = []
    for term in series.terms:
        wave = term.wave or Wave()
        numbers = [float(evaluate(v, sample)) for v in (term.size, term.start, wave.rate, wave.frequency, wave.phase)]
        terms.append((term.power, math.sin if wave.trig == "sin" else math.cos, numbers))
    return lambda x: math.fsum(
        size * (x - start) ** power * math.exp(rate * x) * trig(frequency * x + phase)
        for power, trig, (size, start, rate, frequency, phase) in terms
    )


def _stationary(stretch: SearchedSegment, values: list[float]) -> Iterator[Scalar]:
    """Solved for only where the drawn curve turns, and only if that can be done in the problem's symbols."""
    noise = max(map(abs, values)) * 1e-9
    rises = {b > a for a, b in pairwise(values) if abs(b - a) > noise}
    try:
        with allowance(ONE_SEARCH // 20):
            steps = stretch.search(derivative=True) if len(rises) > 1 else []
    except (NoClosedFormError, TooLargeError):
        return
    yield from (
        s.real for s in steps if isinstance(s, Root) and s.accepted and s.real not in (stretch.low, stretch.high)
    )


def profile(trace: BeamTrace, quantity: Quantity, sample: Sample) -> Profile:
    put_in, assumptions = trace.assumptions.put_in, Assumptions(values=sample)

    def with_values(piece: Piece) -> Piece:
        old = piece.coordinate
        where = Coordinate(put_in(old.start), put_in(old.end), put_in(old.origin), old.direction)
        return replace(piece, coordinate=where, series=piece.series.converted(put_in))

    pieces, length = list(map(with_values, trace.curves[quantity])), put_in(trace.problem.length)
    found = Profile([], [])
    for start, end in pairwise(map(put_in, trace.stations)):
        stretch = SearchedSegment(piece_at(pieces, assumptions, start, 1), start, end, length, assumptions)
        where, series = stretch.coordinate, stretch.short.scaled(from_the_left(stretch.piece))
        a, b, origin, whole = (float(evaluate(at, sample)) for at in (start, end, where.origin, length))
        count = max(12, round(POINTS * (b - a) / whole))
        places = [a + (b - a) * i / count for i in range(count)] + [b]
        values = list(map(machine_function(series, sample), ((x - origin) * where.direction for x in places)))
        found.points.extend(zip(places, values, strict=True))
        turns = [where.position(local) for local in _stationary(stretch, values)]
        for at in (start, *turns, end):
            if len(symbols_in(at)) <= 2 or at not in turns:
                found.landmarks.append(Landmark(at, exact(series.at(where.local(at))), at in turns))
    return found
