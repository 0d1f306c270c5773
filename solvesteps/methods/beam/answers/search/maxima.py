"""The greatest value of a function: it is worked out at each candidate place, and the values are compared."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from solvesteps.algebra.exact.evaluation import evaluate, is_long_surd
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, parts, symbols_in
from solvesteps.algebra.exact.work_limit import ONE_SEARCH, TooLargeError, allowance
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Num
from solvesteps.algebra.roots.closed_form import NoClosedFormError
from solvesteps.algebra.signs.assumptions import Assumptions, UndecidedError
from solvesteps.methods.beam.answers.findings import finding_for, is_approximate, search_refusal
from solvesteps.methods.beam.answers.point_values import FOUND_VALUES, find_value
from solvesteps.methods.beam.answers.search.inspection import by_inspection
from solvesteps.methods.beam.answers.search.level_points import sketched_curve, wants_level_points, work_out_candidates
from solvesteps.methods.beam.answers.search.maximum_candidates import RATE, find_candidates, held_places
from solvesteps.methods.beam.answers.search.root_search import SearchedSegment, accepted_positions
from solvesteps.methods.beam.answers.search.search_range import SearchRange, SearchResult, record_search
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.boundary_conditions import called_at
from solvesteps.methods.beam.core.in_numbers import value_at
from solvesteps.methods.beam.core.value_at_point import (
    evaluate_at,
    from_the_left,
    piece_at,
    scaled_unit,
    unscaled,
    with_rounded_surds,
)
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import DIMENSIONS, LENGTH, Quantity
from solvesteps.trace.beam.answers import Candidate, Maximum, Unanswered, Value
from solvesteps.trace.beam.shortcuts import Inspection
from solvesteps.trace.findings import BeamFinding, Outcome
from solvesteps.trace.steps import Line, Step

MOST_TERMS_UNASKED = 12  # in the formulas of a maximum that only the default `find` asks for
MOST_WORKED_CANDIDATES = 8  # with more, only the greatest is worked out in full
MOST_WORKED_SEGMENTS = 4  # the page's account of a search has the same limit
NEGLIGIBLE = Fraction(1, 20)

MAXIMA = Citations[tuple[Quantity, tuple[Scalar, Scalar] | None, int], Maximum]()


def answer_maximum(sheet: BeamWorksheet, request: BeamRequest) -> list[BeamFinding]:
    """Find a maximum.

    One that only the default `find` asks for is passed over, with a note, if it has no formula worth reading.
    """
    if sheet.method and is_approximate(sheet, request.quantity):
        outcome = sheet.method.maximum(sheet, request)
        return [finding_for(sheet, request, "max", outcomes=(outcome,))]

    is_unasked = sheet.problem.default_find
    undo = sheet.save()
    try:
        outcomes = find_maximum(sheet, request)
    except (NoClosedFormError, UndecidedError) as failure:
        if not is_unasked:
            raise search_refusal(sheet, request, failure) from None
        outcomes = ()
    if not outcomes or (is_unasked and _is_too_long(outcomes)):
        undo()
        sheet.record(Unanswered(request))
        return []
    return [finding_for(sheet, request, "max", outcomes=outcomes)]


def _is_too_long(outcomes: tuple[Outcome, ...]) -> bool:
    """Tell whether the values at places that depend on several symbols have too many terms to be worth reading."""
    term_count = 0
    for outcome in outcomes:
        if len(symbols_in(outcome.at)) > 1:
            numerator, _ = parts(outcome.value)
            term_count += len(numerator)
    return term_count > MOST_TERMS_UNASKED


def find_maximum(sheet: BeamWorksheet, request: BeamRequest) -> tuple[Outcome, ...]:
    """Record the search for a maximum. It has one outcome, or one for each range of the symbols."""
    key = (request.quantity, request.between, request.sense)
    if earlier := sheet.page.cited(MAXIMA).get(key):
        return (_record_conclusion(sheet, _recalled(sheet, request, earlier)),)

    if inspection := by_inspection(sheet, request):
        sheet.record(inspection)
        outcomes: tuple[Outcome, ...] = (_record_conclusion(sheet, _at_known_place(sheet, request, inspection)),)
    elif from_level_points := _from_level_points(sheet, request):
        outcomes = (_record_conclusion(sheet, from_level_points),)
    else:
        quantities = list(dict.fromkeys([RATE[request.quantity], request.quantity]))
        cases = record_search(sheet, quantities, lambda scope, assumptions: _search(scope, request, assumptions))
        outcomes = tuple(replace(case.result, bounds=case.bounds, assumptions=case.assumptions) for case in cases)

    maximum = sheet.page.steps[-1]
    if len(outcomes) == 1 and not outcomes[0].bounds and isinstance(maximum, Maximum) and maximum.winners:
        sheet.page.cited(MAXIMA)[key] = maximum
        winner = maximum.winners[0]
        if sheet.method:  # a function's own value is recalled by the page, with its equation
            sheet.page.cited(FOUND_VALUES)[request.quantity, winner.at, winner.side] = maximum.result.result
    return outcomes


def _record_conclusion(sheet: BeamWorksheet, maximum: Maximum) -> Outcome:
    sheet.record(maximum)
    return _outcome_of(sheet, maximum)


def _outcome_of(sheet: BeamWorksheet, maximum: Maximum) -> Outcome:
    value = maximum.result.result * sheet.notation.sign(maximum.request.quantity)
    return Outcome(value, maximum.place[0].result, _side_of(maximum.winners[0]))


def _recalled(sheet: BeamWorksheet, request: BeamRequest, earlier: Maximum) -> Maximum:
    """State again a maximum that was found before `solve_for` gave its symbol a value."""
    result = Line((Num(sheet.assumptions.put_in(earlier.result.result), DIMENSIONS[request.quantity]),))
    places = tuple(Line(sheet.concluded(place.result, LENGTH)) for place in earlier.place)
    return replace(earlier, request=request, candidates=(), result=result, place=places, is_recalled=True)


def _at_known_place(sheet: BeamWorksheet, request: BeamRequest, inspection: Inspection) -> Maximum:
    """Work out the deflection at the one place where it can be greatest."""
    at = inspection.at
    winner = Candidate(at, side=0, reason="end" if inspection.reason == "free end" else "middle")
    if sheet.method:
        value = find_value(sheet, "deflection", at, 0, "condition").value * sheet.notation.sign("deflection")
        place = Line(sheet.concluded(at, LENGTH))
        return Maximum(request, (), (winner,), Line((Num(value, LENGTH),)), (place,))
    step = sheet.record(value_at(sheet, "deflection", at, 0, "candidate"))
    winner = _with_value(replace(winner, at=step.at), step, sheet.assumptions)
    return _conclusion(sheet, request, (winner,), (winner,), step)


def _from_level_points(sheet: BeamWorksheet, request: BeamRequest) -> Maximum | None:
    """Find a greatest deflection without the whole curve. If that fails, the page is left as it was."""
    if not wants_level_points(sheet, request):
        return None
    undo = sheet.save()
    with suppress(NoClosedFormError, UndecidedError, TooLargeError), allowance(ONE_SEARCH):
        if maximum := _greatest_of_level_points(sheet, request):
            return maximum
    undo()
    return None


def _greatest_of_level_points(sheet: BeamWorksheet, request: BeamRequest) -> Maximum | None:
    assert sheet.method is not None
    assumptions = sheet.assumptions
    sketch = sketched_curve(sheet)
    worked = work_out_candidates(sketch, request)
    if not worked:
        return None
    candidates = []
    sizes = []
    for candidate, step in worked:
        sign = step.sense * sheet.notation.sign("deflection")
        call = tree.signed(sign, step.line.sides[0])
        candidates.append(replace(candidate, call=call, value=assumptions.put_in(step.line.result * sign)))
        upward = step.line.result * step.sense
        sizes.append(upward * (request.sense or assumptions.sign(upward)))
    greatest = _indices_of_greatest(sizes, assumptions)
    if assumptions.sign(sizes[greatest[0]]) <= 0:
        return None

    _, step = worked[greatest[0]]
    result = with_rounded_surds(sheet.method.over_rigidity(sheet, step))
    if is_long_surd(step.at):
        result = _from_rounded_terms(sheet, result)
    winners = tuple(candidates[i] for i in greatest)
    places = tuple(with_rounded_surds(Line(sheet.concluded(winner.at, LENGTH))) for winner in winners)
    return _with_images(sketch, Maximum(request, tuple(candidates), winners, result, places))


def _search(scope: SearchRange, request: BeamRequest, assumptions: Assumptions) -> SearchResult[Outcome]:
    """Find the maximum for one range of the symbols."""
    quantity = request.quantity
    candidates, trends, searches = find_candidates(scope, request, assumptions)
    if not scope.all_roots:
        candidates = _without_zeros(scope, quantity, candidates, assumptions)
    are_many = len(candidates) > MOST_WORKED_CANDIDATES
    values = [_evaluate(scope, quantity, candidate, assumptions, minor=are_many) for candidate in candidates]
    sizes = _sizes_to_compare(scope.sheet, request, values, assumptions)
    greatest = _indices_of_greatest(sizes, assumptions)
    first = greatest[0]
    if are_many:
        values[first] = _evaluate(scope, quantity, candidates[first], assumptions, minor=False)

    steps: list[Step] = [trends] if trends else []
    steps += _worked_searches(searches, quantity, [candidates[i].at for i in greatest])
    steps += _value_steps(scope, values, first)
    compared = tuple(
        _with_value(candidate, value, assumptions) for candidate, value in zip(candidates, values, strict=True)
    )

    if request.sense and assumptions.sign(sizes[first]) <= 0:  # nothing moves in the direction asked
        supports = held_places(scope, scope.stations(request.between))
        at = supports[0] if supports else candidates[first].at
        zero = Line((Num(ZERO, DIMENSIONS[quantity]),))
        steps.append(Maximum(request, compared, winners=(), result=zero, place=()))
        return SearchResult(steps, Outcome(ZERO, assumptions.put_in(at)))

    winners = tuple(compared[i] for i in greatest)
    maximum = _conclusion(scope.sheet, request, compared, winners, values[first])
    return SearchResult([*steps, _with_images(scope, maximum)], _outcome_of(scope.sheet, maximum))


def _without_zeros(
    scope: SearchRange, quantity: Quantity, candidates: list[Candidate], assumptions: Assumptions
) -> list[Candidate]:
    """Leave out the places where the function is zero, such as the moment at a free end, unless that leaves none."""
    kept = []
    for candidate in candidates:
        if _evaluate(scope, quantity, candidate, assumptions, minor=True).line.result:
            kept.append(candidate)
    return kept or candidates


def _with_images(scope: SearchRange, maximum: Maximum) -> Maximum:
    """Add the places in the right half of a symmetric beam at which the maximum is reached again."""
    symmetry = scope.sheet.symmetry
    request = maximum.request
    if symmetry is None or (request.between and request.between[1] != symmetry.image(request.between[0])):
        return maximum
    if request.sense and symmetry.sign_of(request.quantity) < 0:
        return maximum
    middle = scope.place(symmetry.middle)
    winners = list(maximum.winners)
    images = []
    for i, winner in reversed(list(enumerate(winners))):
        image = 2 * middle - winner.at
        if winner.until == middle and symmetry.sign_of(request.quantity) > 0:
            winners[i] = replace(winner, until=image)  # it runs on through the middle
        elif winner.until is not None:
            images.append(replace(winner, at=2 * middle - winner.until, until=image))
        elif winner.at != middle or winner.side:
            images.append(replace(winner, at=image, side=-winner.side))
    return replace(maximum, winners=tuple(winners), images=tuple(images))


def _side_of(candidate: Candidate) -> int:
    """Give the side of its place on which a candidate's value holds. A constant range lies to the right."""
    if candidate.until is not None:
        return 1
    return candidate.side


def _evaluate(
    scope: SearchRange, quantity: Quantity, candidate: Candidate, assumptions: Assumptions, *, minor: bool
) -> Value:
    """Work out the function at a candidate. A `minor` value is only tabulated."""
    piece = piece_at(scope.pieces[quantity], assumptions, candidate.at, _side_of(candidate))
    if minor:
        return evaluate_at(scope.sheet, assumptions, piece, quantity, candidate.at, candidate.side, "minor")
    return evaluate_at(scope.sheet, assumptions, piece, quantity, candidate.at, candidate.side, "candidate")


def _signed(value: Value) -> Scalar:
    """Give a value with the sign that it has for an x from the left end."""
    return value.line.result * from_the_left(value.piece)


def _sizes_to_compare(
    sheet: BeamWorksheet, request: BeamRequest, values: list[Value], assumptions: Assumptions
) -> list[Scalar]:
    """Give how far each value goes in the direction asked for, or else its magnitude."""
    signed_values = [_signed(value) for value in values]
    if request.sense:
        sign = sheet.notation.sign(request.quantity) * request.sense
        return [signed * sign for signed in signed_values]
    if len(signed_values) == 1:
        return signed_values  # it has no rival, so its sign need not be proved
    return [signed * assumptions.sign(signed) for signed in signed_values]


def _indices_of_greatest(sizes: list[Scalar], assumptions: Assumptions) -> list[int]:
    """List which of the sizes are the greatest. There are several if they tie."""
    if symbols_in(*sizes):
        # One that is proved to beat all the others spares us the comparison of the losers, which may be undecided.
        for i, size in enumerate(sizes):
            leads = [assumptions.known_sign(size - other) for other in sizes]
            if all(lead in (0, 1) for lead in leads):
                return [j for j, lead in enumerate(leads) if j == i or lead == 0]

    greatest = [0]
    for i in range(1, len(sizes)):
        lead = assumptions.compare(sizes[i], sizes[greatest[0]])
        if lead > 0:
            greatest = [i]
        elif lead == 0:
            greatest.append(i)
    return greatest


def _worked_searches(
    searches: dict[SearchedSegment, list[Step]], quantity: Quantity, winning_places: list[Scalar]
) -> list[Step]:
    """Join the searches' steps. A long sum is opened term by term only on the segments that a page works through."""
    roots = {segment: accepted_positions(steps) for segment, steps in searches.items()}
    segments_with_roots = [segment for segment in searches if roots[segment]]
    if len(segments_with_roots) <= MOST_WORKED_SEGMENTS:
        worked = segments_with_roots
    else:
        worked = [segment for segment in segments_with_roots if any(at in winning_places for at in roots[segment])]

    steps: list[Step] = []
    for segment, brief_steps in searches.items():
        if segment in worked and segment.piece.series.per_segment:
            steps += segment.search(derivative=quantity == "shear")
        else:
            steps += brief_steps
    return steps


def _value_steps(scope: SearchRange, values: list[Value], greatest: int) -> list[Value]:
    """Give the values as the page shows them: in numbers if they are compared so, and the trivial losers as minor."""
    sheet = scope.sheet
    supports = [
        scope.place(at) for at, support in sheet.supports.items() if support.k is None and support.resists_force
    ]
    steps = []
    for i, value in enumerate(values):
        if len(values) > 1 and sheet.has_values(value.line.result):
            ending = sheet.concluded(value.line.result, scaled_unit(value.piece, value.quantity))
            value = replace(value, line=Line((*value.line.sides[:-1], *ending)))
        has_no_working = len(value.line.sides) == 2
        is_held = value.quantity == "deflection" and value.at in supports
        if i != greatest and (has_no_working or is_held or _is_negligible(value, values[greatest])):
            value = replace(value, purpose="minor")
        steps.append(value)
    return steps


def _is_negligible(value: Value, greatest: Value) -> bool:
    """Tell a value so small that its terms nearly cancel. Its working would need many figures, to no purpose."""
    if not greatest.line.result:
        return False
    ratio = value.line.result / greatest.line.result
    return not symbols_in(ratio) and abs(evaluate(ratio)) < NEGLIGIBLE


def _with_value(candidate: Candidate, value: Value, assumptions: Assumptions) -> Candidate:
    """Fill in a candidate's entry in the comparison."""
    call = tree.signed(from_the_left(value.piece), value.line.sides[0])
    return replace(candidate, call=call, value=assumptions.put_in(_signed(value)))


def _conclusion(
    sheet: BeamWorksheet,
    request: BeamRequest,
    candidates: tuple[Candidate, ...],
    winners: tuple[Candidate, ...],
    value: Value,
) -> Maximum:
    """Make the step that states the maximum, from the `value` at the first of the winners."""
    call = called_at(value.piece, value.at, value.side)
    result = with_rounded_surds(unscaled(sheet, value.piece, request.quantity, call, value.line.result))
    if is_long_surd(value.at):
        result = _from_rounded_terms(sheet, result)
    places = tuple(with_rounded_surds(Line(sheet.concluded(winner.at, LENGTH))) for winner in winners)
    return Maximum(request, candidates, winners, result, places)


def _from_rounded_terms(sheet: BeamWorksheet, line: Line) -> Line:
    """Write a value at a rounded root in decimals, even if its closed form is short. That would come from nowhere."""
    formula = next((side for side in line.sides if isinstance(side, Num) and symbols_in(side.exact)), None)
    if formula is None:
        return line
    sides = [line.sides[0], replace(formula, decimal=True)]
    if sheet.has_values(formula.exact):
        sides += [sheet.filled(formula.exact, is_rounded=True), line.sides[-1]]
    return Line(tuple(sides))
