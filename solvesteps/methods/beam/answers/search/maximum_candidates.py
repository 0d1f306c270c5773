"""Where a function may be greatest: at its stationary points, ends, corners and jumps, or where it is constant."""

from dataclasses import replace
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.roots.sign_pattern import sign_pattern
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.beam.answers.findings import is_displacement
from solvesteps.methods.beam.answers.search.root_search import SearchedSegment, accepted_positions
from solvesteps.methods.beam.answers.search.search_range import SearchRange
from solvesteps.methods.beam.answers.search.trends import trends_of
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.value_at_point import may_jump
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.answers import Candidate, Trends
from solvesteps.trace.steps import Step

# The function whose zeros are each quantity's stationary points. The shear has none, and is differentiated instead.
RATE: dict[Quantity, Quantity] = {"deflection": "slope", "slope": "moment", "moment": "shear", "shear": "shear"}


class CandidateSearch(NamedTuple):
    """The candidates from left to right, and the steps that looked for stationary points on each segment.

    `trends` says why other segments have no steps.
    """

    candidates: list[Candidate]
    trends: Trends | None
    steps: dict[SearchedSegment, list[Step]]


def find_candidates(scope: SearchRange, request: BeamRequest, assumptions: Assumptions) -> CandidateSearch:
    """Find every place where a maximum may lie. There is always at least one."""
    quantity = request.quantity
    rate = RATE[quantity]
    stations = scope.stations(request.between)
    segments = scope.segments(rate, stations, assumptions)
    jumps = {scope.place(station) for station in stations if may_jump(scope.sheet, quantity, station)}
    trends = None
    if not scope.all_roots and quantity != "shear":
        is_continuous = not any(may_jump(scope.sheet, rate, station) for station in stations[1:-1])
        trends = trends_of(rate, segments, is_continuous=is_continuous)
    points = _ends_and_corners(scope, quantity, stations, trends, assumptions)

    flats: list[Candidate] = []
    steps: dict[SearchedSegment, list[Step]] = {}
    for i, segment in enumerate(segments):
        if trends:
            is_solved = trends.segments[i].is_solved
            is_flat = trends.segments[i].verdict == "zero"
        else:
            function = segment.short.derivative() if quantity == "shear" else segment.short
            is_flat = not function.expanded().terms
            is_solved = scope.all_roots or not _keeps_its_sign(segment, function)
        if is_flat:
            _add_flat(flats, segment.coordinate, after_a_jump=segment.coordinate.start in jumps)
        if not is_solved:
            continue
        steps[segment] = segment.search(derivative=quantity == "shear", brief=True)
        for position in accepted_positions(steps[segment]):
            if all(position != point.at for point in points):
                points.append(Candidate(position, side=0, reason="root"))

    candidates = list(flats)
    for point in points:
        if not any(_covers(flat, point, assumptions) for flat in flats):
            candidates.append(point)
    if not candidates:  # all that is left is a support
        candidates = [Candidate(held_places(scope, stations)[0], side=0, reason="limit")]
    return CandidateSearch(_from_left_to_right(candidates, assumptions), trends, steps)


def _keeps_its_sign(segment: SearchedSegment, function: Series) -> bool:
    signs = sign_pattern(function, segment.low, segment.high, segment.assumptions)
    return signs is not None and len(signs) <= 1


def held_places(scope: SearchRange, stations: list[Scalar]) -> list[Scalar]:
    """List those of the stations at which a rigid support keeps the deflection zero."""
    return [scope.place(station) for station in stations if is_held(scope.sheet, station)]


def is_held(sheet: BeamWorksheet, station: Scalar) -> bool:
    """Tell whether a rigid support keeps the deflection zero at a station."""
    support = sheet.supports.get(station)
    return support is not None and support.resists_force and support.k is None and not support.settlement


def _ends_and_corners(
    scope: SearchRange, quantity: Quantity, stations: list[Scalar], trends: Trends | None, assumptions: Assumptions
) -> list[Candidate]:
    """List the places where a maximum needs no zero derivative."""
    candidates = []
    for i, station in enumerate(stations):
        if quantity == "deflection" and is_held(scope.sheet, station):
            continue
        if i == 0:
            candidates.append(_end_of_range(scope, quantity, station, inward=1))
        elif i == len(stations) - 1:
            candidates.append(_end_of_range(scope, quantity, station, inward=-1))
        elif trends is None or may_jump(scope.sheet, quantity, station):
            candidates += _corner(scope, quantity, station)
        elif assumptions.sign(trends.segments[i - 1].last) * assumptions.sign(trends.segments[i].first) <= 0:
            candidates += _corner(scope, quantity, station) or [Candidate(scope.place(station), 0, "root")]
    return candidates


def _end_of_range(scope: SearchRange, quantity: Quantity, station: Scalar, *, inward: int) -> Candidate:
    """Make the candidate at an end of the range. If the function jumps there, only the `inward` side counts."""
    side = inward if may_jump(scope.sheet, quantity, station) else 0
    if scope.sheet.symmetry and station == scope.sheet.symmetry.middle:
        return Candidate(scope.place(station), side, "middle")
    is_end_of_beam = station in (ZERO, scope.sheet.problem.length)
    return Candidate(scope.place(station), side, "end" if is_end_of_beam else "limit")


def _corner(scope: SearchRange, quantity: Quantity, station: Scalar) -> list[Candidate]:
    """List the candidates at an inner station: both sides of a jump, one at a corner, and none where it is smooth."""
    sheet = scope.sheet
    if may_jump(sheet, quantity, station):
        sides = [-1, 1]
    elif quantity == "shear" or may_jump(sheet, RATE[quantity], station):
        sides = [0]
    else:
        return []
    is_hinge = station in sheet.problem.hinges and is_displacement(quantity)
    return [Candidate(scope.place(station), side, "hinge" if is_hinge else "corner") for side in sides]


def _add_flat(flats: list[Candidate], segment: Coordinate, *, after_a_jump: bool) -> None:
    """Note a segment on which the function is constant. It lengthens the one before, if the value is the same."""
    if after_a_jump:
        flats.append(Candidate(segment.start, side=1, reason="flat", until=segment.end))
    elif flats and flats[-1].until == segment.start:
        flats[-1] = replace(flats[-1], until=segment.end)
    else:
        flats.append(Candidate(segment.start, side=0, reason="flat", until=segment.end))


def _covers(flat: Candidate, point: Candidate, assumptions: Assumptions) -> bool:
    """Tell whether a point lies in a constant range. At an end of it, the point's side decides."""
    assert flat.until is not None
    from_start = assumptions.compare(point.at, flat.at) or point.side
    if from_start < 0:
        return False
    from_end = assumptions.compare(point.at, flat.until) or point.side
    return from_end <= 0


def _from_left_to_right(candidates: list[Candidate], assumptions: Assumptions) -> list[Candidate]:
    places = assumptions.sorted(candidate.at for candidate in candidates)
    ranks = {at: rank for rank, at in enumerate(places)}
    for candidate in candidates:
        if candidate.at not in ranks:  # it is one of those places, written another way
            same_place = next(at for at in places if assumptions.compare(at, candidate.at) == 0)
            ranks[candidate.at] = ranks[same_place]
    return sorted(candidates, key=lambda candidate: (ranks[candidate.at], candidate.side))
