"""Points of inflection: where the bending moment changes sign."""

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.roots.closed_form import NoClosedFormError
from solvesteps.algebra.signs.assumptions import Assumptions, UndecidedError
from solvesteps.methods.beam.answers.findings import search_refusal
from solvesteps.methods.beam.answers.search.root_search import SearchedSegment, accepted_positions
from solvesteps.methods.beam.answers.search.search_range import SearchRange, SearchResult, record_search
from solvesteps.methods.beam.answers.search.trends import trends_of
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.value_at_point import may_jump, with_rounded_surds
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import LENGTH
from solvesteps.trace.beam.answers import Crossing, Inflections
from solvesteps.trace.beam.shortcuts import Symmetry
from solvesteps.trace.findings import BeamFinding, Finding, Outcome
from solvesteps.trace.steps import Line, Step

MOST_DERIVATIVES = 30


def answer_inflections(sheet: BeamWorksheet, request: BeamRequest) -> list[BeamFinding]:
    """Find the points, for each range of the symbols. A range that has none gets one outcome of zero."""
    try:
        cases = record_search(sheet, ["moment"], _search)
    except (NoClosedFormError, UndecidedError) as failure:
        raise search_refusal(sheet, request, failure) from None

    outcomes = []
    for case in cases:
        for at in case.result or [ZERO]:
            outcomes.append(Outcome(at, at, bounds=case.bounds, assumptions=case.assumptions))
    return [Finding(request.key, "inflection", "moment", LENGTH, tuple(outcomes), request=request)]


def _search(scope: SearchRange, assumptions: Assumptions) -> SearchResult[list[Scalar]]:
    """Find where the moment is zero or jumps, and keep the places that have opposite signs on their two sides."""
    sheet = scope.sheet
    stations = sheet.stations[: sheet.index[sheet.reach] + 1]
    segments = scope.segments("moment", stations, assumptions)
    trends = None if scope.all_roots else trends_of("moment", segments, is_continuous=False)
    steps: list[Step] = [trends] if trends else []
    crossings = []
    for i, segment in enumerate(segments):
        segment_steps = segment.search() if trends is None or trends.segments[i].is_solved else []
        steps += segment_steps
        roots = assumptions.sorted(accepted_positions(segment_steps))
        start = segment.coordinate.start
        jumps = may_jump(sheet, "moment", stations[i])
        is_zero_at_start = start in roots or (trends is not None and not trends.segments[i].first)
        if i > 0 and (jumps or is_zero_at_start):
            crossings.append(_crossing(start, left=segments[i - 1], right=segment, jump=jumps))
        for root in roots:
            if root not in (start, segment.coordinate.end):
                crossings.append(_crossing(root, left=segment, right=segment, jump=False))
    if sheet.symmetry:
        crossings += _beyond_the_reach(scope, sheet.symmetry, segments[-1], crossings)

    sign_changes = [crossing.at for crossing in crossings if crossing.left * crossing.right < 0]
    places = tuple(with_rounded_surds(Line(sheet.concluded(at, LENGTH))) for at in sign_changes)
    steps.append(Inflections(tuple(crossings), places))
    return SearchResult(steps, [place.result for place in places])


def _beyond_the_reach(
    scope: SearchRange, symmetry: Symmetry, last: SearchedSegment, crossings: list[Crossing]
) -> list[Crossing]:
    """Give the crossings in the rest of a symmetric beam: any in the middle, and the images of those on the left."""
    sign = symmetry.sign
    middle = scope.place(symmetry.middle)
    beyond = []
    if symmetry.reach == symmetry.middle and sign < 0:
        left = _sign_beside(last, middle, side=-1)
        beyond.append(Crossing(middle, left, -left, jump=may_jump(scope.sheet, "moment", symmetry.middle)))
    for crossing in reversed(crossings):
        image = 2 * middle - crossing.at
        if last.assumptions.compare(image, last.coordinate.end) >= 0:
            beyond.append(Crossing(image, crossing.right * sign, crossing.left * sign, crossing.jump, is_image=True))
    return beyond


def _crossing(at: Scalar, *, left: SearchedSegment, right: SearchedSegment, jump: bool) -> Crossing:
    return Crossing(at, _sign_beside(left, at, side=-1), _sign_beside(right, at, side=1), jump)


def _sign_beside(segment: SearchedSegment, position: Scalar, *, side: int) -> int:
    """Give the function's sign just to one side of a place. The first derivative that is not zero there decides."""
    series = segment.short.expanded()
    local = segment.coordinate.local(position)
    for order in range(MOST_DERIVATIVES):
        if not series.terms:
            break
        sign = segment.assumptions.sign(exact_value(series.at(local)))
        if sign and order % 2 == 0:
            return sign
        if sign:  # an odd power of the distance has opposite signs on the two sides
            return sign * side * segment.coordinate.direction
        series = series.derivative()
    return 0
