"""Where a deflection may be greatest, for a method that finds one displacement at a time.

The beam is first integrated off the page, which stands for the teacher's sketch of the curve: it only picks the
segments to look in. The method itself then finds each point of zero slope, from one equation in its segment.
"""

from dataclasses import replace
from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Num
from solvesteps.methods.beam.answers.search.maximum_candidates import find_candidates, is_held
from solvesteps.methods.beam.answers.search.root_search import SearchedSegment, accepted_positions
from solvesteps.methods.beam.answers.search.search_range import SearchRange, has_a_long_root
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet, DisplacementFinder
from solvesteps.methods.beam.core.load_function import beginning_at, intensity_of
from solvesteps.methods.beam.integration import singularity
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.answers import Candidate
from solvesteps.trace.beam.displacements import Displacement, LevelSegment, Purpose
from solvesteps.trace.steps import Line, Piece

MOST_CANDIDATES = 6  # with more, the whole curve is less work


def wants_level_points(sheet: BeamWorksheet, request: BeamRequest) -> bool:
    """Tell whether a maximum is best found from its level points. It is not if the page has the whole curve anyway."""
    if sheet.method is None or not sheet.method.finds_level_points or request.quantity != "deflection":
        return False
    functions = [other.quantity for other in sheet.problem.find if other.kind == "function"]
    return not sheet.problem.all_roots and {"slope", "deflection"}.isdisjoint([*functions, *sheet.pieces])


def sketched_curve(sheet: BeamWorksheet) -> SearchRange:
    """Integrate the beam off the page."""
    sketch = BeamWorksheet(replace(sheet.problem, assumptions=sheet.assumptions))
    singularity.derive(sketch)
    pieces: dict[Quantity, tuple[Piece, ...]] = {"slope": sketch.final("slope")}
    return SearchRange(sheet, pieces, in_numbers=False, all_roots=False)


def work_out_candidates(sketch: SearchRange, request: BeamRequest) -> list[tuple[Candidate, Displacement]]:
    """Record the deflection at each place where it may be greatest. There are none if this route does not suit."""
    sheet = sketch.sheet
    method = sheet.method
    assert method is not None
    found, _, searches = find_candidates(sketch, request, sheet.assumptions)
    expected = [candidate for candidate in found if not is_held(sheet, candidate.at)]
    has_long_roots = any(sheet.has_values(candidate.at) for candidate in expected) and any(
        map(has_a_long_root, searches.values())
    )
    if has_long_roots or len(expected) > MOST_CANDIDATES or any(candidate.until for candidate in expected):
        return []

    stations = sketch.stations(request.between)
    compare = sheet.assumptions.compare
    worked = []
    for start, end in pairwise(stations):
        if any(compare(candidate.at, start) > 0 and compare(candidate.at, end) < 0 for candidate in expected):
            for at in _level_points(sheet, method, Coordinate(start, end)):
                worked.append((Candidate(at, 0, "root"), method.scaled_value(sheet, "deflection", at, 0, "level")))
    for candidate in expected:
        if candidate.at in stations:
            purpose: Purpose = "candidate"
            if candidate.reason == "root":
                method.scaled_value(sheet, "slope", candidate.at, 0, "search")
                purpose = "level"
            worked.append((candidate, method.scaled_value(sheet, "deflection", candidate.at, 0, purpose)))
    places = sheet.assumptions.sorted(candidate.at for candidate, _ in worked)
    return sorted(worked, key=lambda pair: places.index(pair[0].at))


def _level_points(sheet: BeamWorksheet, method: DisplacementFinder, segment: Coordinate) -> list[Scalar]:
    """Say why the slope is zero inside a segment, and solve for the place."""
    ends = (segment.start, segment.end)
    if any(_is_known_to_be_level(sheet, end) for end in ends):
        reason = LevelSegment(segment, "another")
    elif all(is_held(sheet, end) for end in ends):
        reason = LevelSegment(segment, "supports")
    elif not method.tests_end_slopes:
        reason = LevelSegment(segment, "expected")
    else:
        first = _slope_inside(sheet, method, segment.start, side=1)
        last = _slope_inside(sheet, method, segment.end, side=-1)
        changes_sign = sheet.assumptions.sign(first.result) * sheet.assumptions.sign(last.result) < 0
        reason = LevelSegment(segment, "changes sign" if changes_sign else "another", first, last)
    method.lower_limit_of_x(sheet, segment)  # what it rests on is worked out before x is brought in
    sheet.record(replace(reason, is_the_only_one=len(sheet.segments) > 1 and _bends_one_way(sheet)))

    slope = method.slope_on(sheet, segment)
    steps = SearchedSegment(slope, segment.start, segment.end, sheet.problem.length, sheet.assumptions).search()
    sheet.page.steps += steps
    return [at for at in accepted_positions(steps) if at not in ends]


def _bends_one_way(sheet: BeamWorksheet) -> bool:
    """Tell whether the beam is a simple span whose loads all push the same way, so that its moment keeps its sign."""
    if sheet.degree or sheet.problem.hinges or set(sheet.supports) != {ZERO, sheet.problem.length}:
        return False
    actions = sheet.actions()
    sizes = [action.size for action in actions[len(sheet.reactions) :]]
    for load in sheet.distributed_loads:
        for end in (load.start, load.end):
            terms = beginning_at(intensity_of(load), end)
            if any(term.power > 1 for term in terms):
                return False
            sizes += [term.size for term in terms if term.power == 0]
    signs = {sheet.assumptions.known_sign(size) for size in sizes}
    return signs in ({1}, {-1}) and not any(action.is_couple for action in actions)


def _is_known_to_be_level(sheet: BeamWorksheet, at: Scalar) -> bool:
    support = sheet.supports.get(at)
    if support and support.type in ("fixed", "guided"):
        return True
    symmetry = sheet.symmetry
    return symmetry is not None and symmetry.sign > 0 and at == symmetry.middle and at not in sheet.problem.hinges


def _slope_inside(sheet: BeamWorksheet, method: DisplacementFinder, at: Scalar, *, side: int) -> Line:
    """Find EI times the slope at one end of a segment, in the notation's sign."""
    step = method.scaled_value(sheet, "slope", at, side if at in sheet.problem.hinges else 0, "search")
    sign = step.sense * sheet.notation.sign("slope")
    name = step.line.sides[0]
    return Line((tree.signed(sign, name), Num(step.line.result * sign)))
