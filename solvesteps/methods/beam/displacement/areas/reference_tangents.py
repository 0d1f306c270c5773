"""Where a book would take the reference tangent of each part of a beam, and how much of the diagram it then needs."""

from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import X
from solvesteps.algebra.signs.assumptions import UndecidedError
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import load_series
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.methods.beam.displacement.positions import RigidPart, is_within, part_at, rigid_parts, supports_on
from solvesteps.methods.beam.displacement.shared_steps import support_movement
from solvesteps.model.beam import Support
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.trace.beam.areas import Tangent


def choose_tangents(sheet: BeamWorksheet, wanted: list[Scalar]) -> dict[RigidPart, Tangent]:
    """Give each part its tangent, once enough is known of how it is held, for the places that are `wanted`."""
    tangents: dict[RigidPart, Tangent] = {}
    waiting = rigid_parts(sheet)
    while waiting:
        for part in waiting:
            points = _points_of_known_height(sheet, part, tangents)
            support = _support_of_known_slope(sheet, part)
            if len(points) >= (1 if support else 2):
                break
        if support is None:
            tangents[part] = _between_two_points(sheet, part, points[0], points[-1], wanted)
        elif support.resists_force:
            tangents[part] = Tangent("fixed", support.at, None, *part)
        else:
            tangents[part] = Tangent("guided", support.at, points[0], *part)
        waiting.remove(part)
    return tangents


def curve_requests(sheet: BeamWorksheet) -> list[BeamRequest]:
    """List the requests for slopes and deflections, with those in the condition of `solve_for`."""
    problem = sheet.problem
    requests: list[object] = [*problem.find]
    if problem.solve_for:
        requests = [problem.solve_for.left, problem.solve_for.right, *requests]
    return [each for each in requests if isinstance(each, BeamRequest) and each.quantity in ("slope", "deflection")]


def wants_a_curve(sheet: BeamWorksheet) -> bool:
    """Tell whether the slope or the deflection is asked for as a function."""
    return any(request.kind == "function" for request in curve_requests(sheet))


def places_asked_for(sheet: BeamWorksheet) -> list[Scalar]:
    """List where a slope or a deflection is asked for, less any place whose value follows from its mirror image."""
    symmetry = sheet.symmetry
    found: list[tuple[str, Scalar]] = []
    for request in curve_requests(sheet):
        if request.kind != "value":
            continue
        # Only the right half is ever left out, so that `check`, which uses no symmetry, numbers the areas alike.
        is_mirrored = symmetry and (request.quantity, symmetry.image(request.at)) in found
        if not is_mirrored or sheet.assumptions.known_sign(2 * request.at - sheet.problem.length) != 1:
            found.append((request.quantity, request.at))
    return list(dict.fromkeys(at for _, at in found))


def places_needed(
    sheet: BeamWorksheet, tangents: list[Tangent], wanted: list[Scalar], *, all_along: bool
) -> list[Scalar]:
    """List the places between which areas are taken. A curve or a maximum needs them `all_along` the beam."""
    places = [*wanted, *(at for tangent in tangents for at in (tangent.at, tangent.other) if at is not None)]
    if all_along:
        length = sheet.problem.length
        places += [ZERO, sheet.symmetry.middle if sheet.symmetry else length]
        if _is_symmetric(sheet, ZERO, length, wanted):
            places.append(length / 2)
    try:
        sheet.assumptions.sorted([*places, *sheet.stations])
    except UndecidedError:  # the diagram cannot be cut at places whose order is not known
        return []
    return places


def _points_of_known_height(sheet: BeamWorksheet, part: RigidPart, tangents: dict[RigidPart, Tangent]) -> list[Scalar]:
    """List where a part's deflection can be found already: at supports, and at hinges to parts that have a tangent."""
    points = [support.at for support in supports_on(sheet, part) if support.resists_force]
    for end, side in part.ends_with_sides():
        if end in sheet.problem.hinges and part_at(sheet, end, side) in tangents:
            points.append(end)
    return sheet.assumptions.sorted(points)


def _support_of_known_slope(sheet: BeamWorksheet, part: RigidPart) -> Support | None:
    """Find a support that resists a part's turning, and if possible its deflection too."""
    supports = [support for support in supports_on(sheet, part) if support.resists_moment]
    for support in supports:
        if support.resists_force:
            return support
    return supports[0] if supports else None


def _between_two_points(
    sheet: BeamWorksheet, part: RigidPart, first: Scalar, last: Scalar, wanted: list[Scalar]
) -> Tangent:
    """Take the level tangent midway if the curve is symmetric, or else that at the end nearer what is wanted."""
    on_the_part = [at for at in wanted if is_within(sheet, at, *part)]

    def are_all_beyond(place: Scalar) -> bool:
        return bool(on_the_part) and all(sheet.assumptions.compare(at, place) >= 0 for at in on_the_part)

    middle = (first + last) / 2
    if _move_alike(sheet, first, last) and _is_symmetric(sheet, first, last, wanted):
        uses_right_half = are_all_beyond(middle) and on_the_part != [middle]
        return Tangent("symmetry", middle, last if uses_right_half else first, *part)
    if are_all_beyond(last):
        return Tangent("chord", last, first, *part)
    return Tangent("chord", first, last, *part)


def _move_alike(sheet: BeamWorksheet, first: Scalar, last: Scalar) -> bool:
    """Tell whether two places are both supports, and have the same deflection."""
    if not all(at in sheet.supports and sheet.supports[at].resists_force for at in (first, last)):
        return False
    left, right = (exact_value(support_movement(sheet, sheet.supports[at], "deflection")) for at in (first, last))
    return left == right


def _is_symmetric(sheet: BeamWorksheet, left: Scalar, right: Scalar, wanted: list[Scalar]) -> bool:
    """Tell whether M/EI between two stations is its own mirror image, about a middle whose place is known."""
    moment = load_series(sheet).integral().integral()
    stations = sheet.stations[sheet.index[left] : sheet.index[right] + 1]
    twice_the_middle = left + right
    if stations != [twice_the_middle - at for at in reversed(stations)]:
        return False

    for start, end in pairwise(stations):
        twin_start = twice_the_middle - end
        mirrored_twin = moment.opened(sheet.assumptions, twin_start).moved(twice_the_middle, -1, X)
        if mirrored_twin.expanded() != moment.opened(sheet.assumptions, start).expanded():
            return False
        if ratio_on(sheet, start) != ratio_on(sheet, twin_start):
            return False

    try:  # a tangent at the middle is no use unless every named point lies on a known side of it
        sheet.assumptions.sorted([*stations, twice_the_middle / 2, *wanted, *sheet.problem.points.values()])
    except UndecidedError:
        return False
    return True
