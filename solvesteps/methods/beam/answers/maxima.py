"""The greatest value of a function: its stationary points, compared with its ends, corners and jumps."""

from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Num
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.beam.answers.root_search import SearchedSegment
from solvesteps.methods.beam.answers.search_range import SearchRange, searched
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.boundary_conditions import called_at
from solvesteps.methods.beam.core.value_at_point import (
    evaluate_at,
    from_the_left,
    may_jump,
    piece_at,
    scaled_unit,
    unscaled,
)
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import DIMENSIONS, LENGTH, Quantity
from solvesteps.trace.beam.answers import Candidate, Maximum, Root, Search, Value
from solvesteps.trace.findings import Outcome
from solvesteps.trace.steps import Line, Step

RATE: dict[Quantity, Quantity] = {"deflection": "slope", "slope": "moment", "moment": "shear", "shear": "shear"}
MOST_WORKED_CANDIDATES = 8
MOST_WORKED_STRETCHES = 4  # as in wording/searches.j2


def _is_held(work: BeamWorksheet, position: Scalar) -> bool:
    support = work.supports.get(position)
    return support is not None and support.resists_force and support.k is None and not support.settlement


def _corners(scope: SearchRange, quantity: Quantity, stations: list[Scalar]) -> list[Candidate]:
    """The places where a maximum needs no zero derivative."""
    work, found = scope.work, []
    for i, station in enumerate(stations):
        at, jumps = scope.place(station), may_jump(work, quantity, station)
        if quantity == "deflection" and _is_held(work, station):
            continue
        if i in (0, len(stations) - 1):
            side = (1 if i == 0 else -1) if jumps else 0
            found.append(Candidate(at, side, "end" if station in (ZERO, work.problem.length) else "limit"))
        elif jumps or quantity == "shear" or may_jump(work, RATE[quantity], station):
            hinge = station in work.problem.hinges and quantity in ("slope", "deflection")
            found += [Candidate(at, side, "hinge" if hinge else "corner") for side in ((-1, 1) if jumps else (0,))]
    return found


def _covers(flat: Candidate, other: Candidate, assumptions: Assumptions) -> bool:
    assert flat.until is not None
    return (
        (assumptions.compare(other.at, flat.at) or other.side)
        >= 0
        >= (assumptions.compare(other.at, flat.until) or other.side)
    )


def _candidates(
    scope: SearchRange, request: BeamRequest, assumptions: Assumptions
) -> tuple[dict[SearchedSegment, list[Step]], list[Candidate]]:
    quantity, stations = request.quantity, scope.stations(request.between)
    jumps = {scope.place(station) for station in stations if may_jump(scope.work, quantity, station)}
    searches: dict[SearchedSegment, list[Step]] = {}
    points = _corners(scope, quantity, stations)
    flats: list[Candidate] = []
    for stretch in scope.stretches(RATE[quantity], stations, assumptions):
        start, end = stretch.coordinate.start, stretch.coordinate.end
        searches[stretch] = stretch.search(derivative=quantity == "shear", brief=True)
        for step in searches[stretch]:
            if isinstance(step, Search) and step.outcome == "flat":
                if flats and flats[-1].until == start and start not in jumps:
                    flats[-1] = replace(flats[-1], until=end)
                else:
                    flats.append(Candidate(start, int(start in jumps), "flat", end))
            elif isinstance(step, Root) and step.accepted and all(step.position != each.at for each in points):
                points.append(Candidate(step.position, 0, "root"))
    kept = flats + [each for each in points if not any(_covers(flat, each, assumptions) for flat in flats)]
    places = assumptions.sorted(each.at for each in kept)
    ranks = {at: i for i, at in enumerate(places)}
    for each in (each for each in kept if each.at not in ranks):  # the same place, written another way
        ranks[each.at] = next(i for i, at in enumerate(places) if not assumptions.compare(at, each.at))
    kept.sort(key=lambda each: (ranks[each.at], each.side))
    held = [scope.place(station) for station in stations if _is_held(scope.work, station)]
    return searches, kept or [Candidate(held[0], 0, "limit")]


def _worked(searches: dict[SearchedSegment, list[Step]], winners: list[Scalar], derivative: bool) -> list[Step]:
    """The searches, with a long sum opened term by term only on the stretches that a page works through."""
    roots = {
        stretch: [step.position for step in steps if isinstance(step, Root) and step.accepted]
        for stretch, steps in searches.items()
    }
    few = sum(map(bool, roots.values())) <= MOST_WORKED_STRETCHES
    worked: list[Step] = []
    for stretch, steps in searches.items():
        opens = stretch.piece.series.unfolded and any(few or at in winners for at in roots[stretch])
        worked += stretch.search(derivative) if opens else steps
    return worked


def _greatest(sizes: list[Scalar], assumptions: Assumptions) -> list[int]:
    """One that is proved to beat all the others spares us the comparison of the losers."""
    for i, size in enumerate(sizes if any(symbols_in(size) for size in sizes) else []):
        signs = [assumptions.known_sign(size - other) for other in sizes]
        if all(sign in (0, 1) for sign in signs):
            return [j for j, sign in enumerate(signs) if j == i or sign == 0]
    best = [0]
    for i in range(1, len(sizes)):
        lead = assumptions.compare(sizes[i], sizes[best[0]])
        best = [i] if lead > 0 else [*best, i] if lead == 0 else best
    return best


def _search(scope: SearchRange, request: BeamRequest, assumptions: Assumptions) -> tuple[list[Step], Outcome]:
    work, quantity = scope.work, request.quantity
    searches, candidates = _candidates(scope, request, assumptions)
    many = len(candidates) > MOST_WORKED_CANDIDATES

    def value_of(each: Candidate, *, minor: bool) -> Value:
        piece = piece_at(scope.pieces[quantity], assumptions, each.at, each.side or (each.until is not None))
        return evaluate_at(work, assumptions, piece, quantity, each.at, each.side, "minor" if minor else "candidate")

    values = [value_of(each, minor=many) for each in candidates]
    sign = work.notation.sign(quantity)
    signed = [value.line.result * from_the_left(value.piece) for value in values]
    sizes = [
        v * sign * request.sense if request.sense else v * assumptions.sign(v) if len(signed) > 1 else v for v in signed
    ]
    best = _greatest(sizes, assumptions)
    if many:
        values[best[0]] = value_of(candidates[best[0]], minor=False)
    steps = _worked(searches, [candidates[i].at for i in best], quantity == "shear")
    supports = {scope.place(at) for at in work.supports if _is_held(work, at)}
    for i, value in enumerate(values):
        if work.has_values(signed[i]) and len(values) > 1:
            ending = work.concluded(value.line.result, scaled_unit(value.piece, quantity))
            value = replace(value, line=Line((*value.line.sides[:-1], *ending)))
        held = quantity == "deflection" and value.at in supports
        minor = i != best[0] and (len(value.line.sides) == 2 or held)
        steps.append(replace(value, purpose="minor") if minor else value)
        call = tree.signed(from_the_left(value.piece), value.line.sides[0])
        candidates[i] = replace(candidates[i], call=call, value=assumptions.put_in(signed[i]))
    if request.sense and assumptions.sign(sizes[best[0]]) <= 0:
        places = [scope.place(station) for station in scope.stations(request.between) if _is_held(work, station)]
        nothing = Line((Num(ZERO, DIMENSIONS[quantity]),))
        outcome = Outcome(ZERO, assumptions.put_in([*places, candidates[best[0]].at][0]))
        return [*steps, Maximum(request, tuple(candidates), (), nothing, ())], outcome
    first, winners = values[best[0]], tuple(candidates[i] for i in best)
    result = unscaled(work, first.piece, quantity, called_at(first.piece, first.at, first.side), first.line.result)
    place = tuple(Line(work.concluded(each.at, LENGTH)) for each in winners)
    outcome = Outcome(result.result * sign, place[0].result, first.side or int(winners[0].until is not None))
    return [*steps, Maximum(request, tuple(candidates), winners, result, place)], outcome


def find_maximum(work: BeamWorksheet, request: BeamRequest) -> tuple[Outcome, ...]:
    """One outcome, or one for each range of the symbols."""
    quantities = list(dict.fromkeys([RATE[request.quantity], request.quantity]))
    cases = searched(work, quantities, lambda scope, assumptions: _search(scope, request, assumptions))
    return tuple(replace(case.result, bounds=case.bounds, assumptions=case.assumptions) for case in cases)
