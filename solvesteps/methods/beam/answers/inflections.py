"""Points of inflection: where the bending moment changes sign."""

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.beam.answers.root_search import SearchedSegment
from solvesteps.methods.beam.answers.search_range import SearchRange, searched
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.value_at_point import may_jump
from solvesteps.model.dimensions import LENGTH
from solvesteps.trace.beam.answers import Crossing, Inflections, Root
from solvesteps.trace.findings import Outcome
from solvesteps.trace.steps import Line, Step

MOST_DERIVATIVES = 30


def _sign_beside(stretch: SearchedSegment, position: Scalar, side: int) -> int:
    """The first derivative that is not zero decides."""
    series, local = stretch.short.expanded(), stretch.coordinate.local(position)
    for derivative in range(MOST_DERIVATIVES):
        if not series.terms:
            break
        if sign := stretch.assumptions.sign(exact(series.at(local))):
            return sign * (side * stretch.coordinate.direction if derivative % 2 else 1)
        series = series.derivative()
    return 0


def _search(scope: SearchRange, assumptions: Assumptions) -> tuple[list[Step], list[Scalar]]:
    work = scope.work
    stretches = scope.stretches("moment", work.stations, assumptions)
    steps: list[Step] = []
    crossings = []
    for i, stretch in enumerate(stretches):
        steps += (found := stretch.search())
        roots = assumptions.sorted(step.position for step in found if isinstance(step, Root) and step.accepted)
        start, end = stretch.coordinate.start, stretch.coordinate.end
        jump = may_jump(work, "moment", work.stations[i])
        if i and (jump or start in roots):
            left, right = _sign_beside(stretches[i - 1], start, -1), _sign_beside(stretch, start, 1)
            crossings.append(Crossing(start, left, right, jump))
        for root in (root for root in roots if root not in (start, end)):
            crossings.append(Crossing(root, _sign_beside(stretch, root, -1), _sign_beside(stretch, root, 1), False))
    places = tuple(Line(work.concluded(each.at, LENGTH)) for each in crossings if each.left * each.right < 0)
    return [*steps, Inflections(tuple(crossings), places)], [line.result for line in places]


def find_inflections(work: BeamWorksheet) -> tuple[Outcome, ...]:
    """The points, for each range of the symbols. A range that has none gets one outcome of zero."""
    cases = searched(work, ["moment"], _search)
    return tuple(Outcome(at, at, 0, case.bounds, case.assumptions) for case in cases for at in case.result or [ZERO])
