"""The solved functions as a beam's figures need them: points to draw through, and the exact values worth marking."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.exact.work_limit import ONE_SEARCH, TooLargeError, allowance
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.trig_exp_terms import Wave
from solvesteps.algebra.roots.case_split import Bound, by_cases
from solvesteps.algebra.roots.closed_form import NoClosedFormError
from solvesteps.algebra.signs.assumptions import Assumptions, UndecidedError
from solvesteps.methods.beam.answers.search.root_search import SearchedSegment
from solvesteps.methods.beam.core.value_at_point import from_the_left, piece_at
from solvesteps.model.beam import Coordinate
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.answers import Root
from solvesteps.trace.beam.areas import AreaShape, DiagramPiece
from solvesteps.trace.beam.figure_data import AreaOutline, CurvePoint, Landmark, Profile
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.names import is_placeholder
from solvesteps.trace.steps import Piece

INTERVALS_ON_BEAM = 160
FEWEST_INTERVALS_ON_SEGMENT = 12
INTERVALS_ON_OUTLINE = 24
MOST_SYMBOLS_IN_PLACE = 2  # a stationary point whose place has more is not marked


class BeamPlotter:
    """Works out the `BeamFigureData` of a trace, at sample values of its symbols."""

    def __init__(self, trace: BeamTrace, sample: Sample) -> None:
        self._trace = trace
        self._sample = sample
        # A redundant's part of a moment diagram is drawn before its sign is known, and so as if it were positive.
        self._unsolved = {
            name: (abs(value) or Fraction(1)) if is_placeholder(name) else value for name, value in sample.items()
        }
        self._profiles: dict[Quantity, Profile] = {}

    def profile(self, quantity: Quantity) -> Profile:
        """Give the diagram of one of the trace's `curves`."""
        if quantity not in self._profiles:
            self._profiles[quantity] = self._whole_profile(quantity)
        return self._profiles[quantity]

    def area_outline(self, shape: AreaShape) -> AreaOutline:
        """Give the edge and the centroid of a shape."""
        return self._standing_on(shape, [])

    def stacked_outlines(self, piece: DiagramPiece) -> list[AreaOutline]:
        """Give the shapes of a piece, each standing on the earlier ones that are on its side of the axis."""
        return self.piled_outlines(piece.shapes)

    def piled_outlines(self, shapes: Sequence[AreaShape]) -> list[AreaOutline]:
        """Give some shapes, each standing on the earlier ones that lie over its length, on its side of the axis."""
        outlines = []
        for index, shape in enumerate(shapes):
            start, end = self._number(shape.start), self._number(shape.end)
            beside = [
                other for other in shapes[:index] if self._number(other.start) < end and self._number(other.end) > start
            ]
            outlines.append(
                self._standing_on(shape, [other for other in beside if self._height(other) * self._height(shape) > 0])
            )
        return outlines

    def piece_outline(self, piece: DiagramPiece) -> tuple[CurvePoint, ...]:
        """Give the edge of a piece of the M/EI diagram."""
        height = machine_function(piece.moment.scaled(1 / piece.ratio), self._unsolved)
        places = _evenly_spaced(self._number(piece.start), self._number(piece.end), INTERVALS_ON_OUTLINE)
        return tuple(CurvePoint(at, height(at)) for at in places)

    def _height(self, shape: AreaShape) -> float:
        return float(evaluate(shape.height.result, self._unsolved))

    def _standing_on(self, shape: AreaShape, under: list[AreaShape]) -> AreaOutline:
        start, end = self._number(shape.start), self._number(shape.end)
        heights = {other: self._height(other) for other in (*under, shape)}

        spans = {other: (self._number(other.start), self._number(other.end)) for other in heights}

        def height_of(other: AreaShape, at: float) -> float:
            left, right = spans[other]
            if not (left <= at < right or at == right == end):
                return 0.0
            return heights[other] * float(other.share_of_height(Fraction((at - left) / (right - left))))

        def top_of(shapes: list[AreaShape], at: float) -> CurvePoint:
            return CurvePoint(at, sum(height_of(other, at) for other in shapes))

        places = _evenly_spaced(start, end, INTERVALS_ON_OUTLINE)
        centroid = self._number(shape.centroid.result)
        halfway_up = (top_of(under, centroid).value + top_of([*under, shape], centroid).value) / 2
        return AreaOutline(
            points=tuple(top_of([*under, shape], at) for at in places),
            centroid=CurvePoint(centroid, halfway_up),
            floor=tuple(top_of(under, at) for at in places) if under else (),
        )

    def conjugate_load(self) -> list[CurvePoint]:
        """Give the load on the conjugate beam: M over each segment's multiple of the beam's own EI."""
        problem = self._trace.problem
        stepped_segments = []
        for segment in problem.segments:
            ratio = self._number(segment.rigidity.EI / problem.rigidity.EI)
            stepped_segments.append((self._number(segment.start), self._number(segment.end), ratio))

        moments = self.profile("moment").points
        load = []
        for index, moment in enumerate(moments):
            # Two points stand at every station, so each is tested a little way towards the middle of its segment.
            before = moments[max(index - 1, 0)]
            after = moments[min(index + 1, len(moments) - 1)]
            inside = (before.at + after.at) / 2
            ratios = (ratio for start, end, ratio in stepped_segments if start < inside < end)
            load.append(CurvePoint(moment.at, moment.value / next(ratios, 1.0)))
        return load

    def elastic_curve(self) -> list[CurvePoint]:
        """Give EI times the deflection, positive up."""
        return self._positive_up("deflection")

    def on_tangent(self, contact: float, at: float, *, towards: float) -> CurvePoint:
        """Give a point on a tangent to the `elastic_curve`. At a hinge, it is the tangent on the side `towards`."""
        height = _value_at(self.elastic_curve(), contact, towards=towards)
        slope = _value_at(self._positive_up("slope"), contact, towards=towards)
        return CurvePoint(at, height + slope * (at - contact))

    def _number(self, value: Scalar) -> float:
        return float(evaluate(value, self._sample))

    def _positive_up(self, quantity: Quantity) -> list[CurvePoint]:
        sign = self._trace.notation.sign("deflection")
        return [CurvePoint(at, value * sign) for at, value in self.profile(quantity).points]

    def _whole_profile(self, quantity: Quantity) -> Profile:
        put_in = self._trace.assumptions.put_in
        at_sample = Assumptions(values=self._sample)
        pieces = [_with_values(piece, put_in) for piece in self._trace.curves[quantity]]
        length = put_in(self._trace.problem.length)

        points: list[CurvePoint] = []
        landmarks: list[Landmark] = []
        for start, end in pairwise(map(put_in, self._trace.stations)):
            piece = piece_at(pieces, at_sample, start, 1)
            part = self._segment_profile(SearchedSegment(piece, start, end, length, at_sample))
            points += part.points
            landmarks += part.landmarks
        return Profile(tuple(points), tuple(landmarks))

    def _segment_profile(self, segment: SearchedSegment) -> Profile:
        coordinate = segment.coordinate
        series = segment.short.scaled(from_the_left(segment.piece))
        start = self._number(coordinate.start)
        end = self._number(coordinate.end)
        origin = self._number(coordinate.origin)

        share_of_intervals = round(INTERVALS_ON_BEAM * (end - start) / self._number(segment.beam_length))
        places = _evenly_spaced(start, end, max(FEWEST_INTERVALS_ON_SEGMENT, share_of_intervals))
        function = machine_function(series, self._sample)
        points = [CurvePoint(at, function((at - origin) * coordinate.direction)) for at in places]

        stationary_places = _stationary_places(segment) if _turns(points) else []
        landmarks = []
        for at in (coordinate.start, *stationary_places, coordinate.end):
            stationary = at in stationary_places
            if stationary and len(symbols_in(at)) > MOST_SYMBOLS_IN_PLACE:
                continue
            bounds = self._conditions_for_lying_on(coordinate, at) if stationary else ()
            if bounds is not None:
                landmarks.append(Landmark(at, exact_value(series.at(coordinate.local(at))), stationary, bounds))
        return Profile(tuple(points), tuple(landmarks))

    def _conditions_for_lying_on(self, segment: Coordinate, at: Scalar) -> tuple[Bound, ...] | None:
        """Find when a place that was found at the sample lies inside its segment, or None if that cannot be told."""

        def is_inside(assumptions: Assumptions) -> bool:
            return assumptions.sign(at - segment.start) > 0 and assumptions.sign(segment.end - at) > 0

        try:
            with allowance(ONE_SEARCH // 20):
                cases = by_cases(is_inside, self._trace.assumptions)
        except (UndecidedError, NoClosedFormError, TooLargeError):
            return None
        for case in cases:
            if case.result and all(self._number(fact) > 0 for bound in case.bounds for fact in bound.facts()):
                return case.bounds
        return None


def machine_function(series: Series, sample: Sample) -> Callable[[float], float]:
    """Turn a series with no brackets into a function of machine numbers."""
    terms = []
    for term in series.terms:
        wave = term.wave or Wave()
        exact_numbers = (term.size, term.start, wave.rate, wave.frequency, wave.phase)
        numbers = [float(evaluate(number, sample)) for number in exact_numbers]
        trig = math.sin if wave.trig == "sin" else math.cos
        terms.append((term.power, trig, numbers))

    def function(x: float) -> float:
        return math.fsum(
            size * (x - start) ** power * math.exp(rate * x) * trig(frequency * x + phase)
            for power, trig, (size, start, rate, frequency, phase) in terms
        )

    return function


def _with_values(piece: Piece, put_in: Callable[[Scalar], Scalar]) -> Piece:
    given = piece.coordinate
    coordinate = Coordinate(put_in(given.start), put_in(given.end), put_in(given.origin), given.direction)
    return replace(piece, coordinate=coordinate, series=piece.series.converted(put_in))


def _evenly_spaced(start: float, end: float, intervals: int) -> list[float]:
    """List places from start to end. The last is the end itself, with no rounding error."""
    return [start + (end - start) * index / intervals for index in range(intervals)] + [end]


def _turns(points: Sequence[CurvePoint]) -> bool:
    """Tell whether a drawn curve both rises and falls. Only then is it worth solving for its stationary points."""
    values = [point.value for point in points]
    noise = max(map(abs, values)) * 1e-9
    rises = {after > before for before, after in pairwise(values) if abs(after - before) > noise}
    return len(rises) > 1


def _stationary_places(segment: SearchedSegment) -> list[Scalar]:
    """Find where the function is stationary inside a segment, if that can be done quickly in the problem's symbols."""
    try:
        with allowance(ONE_SEARCH // 20):
            steps = segment.search(derivative=True)
    except (NoClosedFormError, TooLargeError):
        return []
    roots = [step.real for step in steps if isinstance(step, Root) and step.accepted]
    return [segment.coordinate.position(root) for root in roots if root not in (segment.low, segment.high)]


def _value_at(curve: Sequence[CurvePoint], at: float, *, towards: float) -> float:
    """Interpolate on a curve. At a jump, take the side that faces `towards`."""
    chords = [(left, right) for left, right in pairwise(curve) if left.at <= at <= right.at and left.at < right.at]
    left, right = chords[-1] if towards > at else chords[0]
    return left.value + (right.value - left.value) * (at - left.at) / (right.at - left.at)
