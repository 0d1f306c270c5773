"""The moment-area method: two theorems, applied from a tangent whose direction is known."""

from dataclasses import replace
from itertools import pairwise
from typing import Literal, NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Num, X
from solvesteps.algebra.signs.assumptions import UndecidedError
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import load_series
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.methods.beam.displacement.base import DisplacementMethod
from solvesteps.methods.beam.displacement.curvature_areas import (
    Facts,
    draw_diagram,
    facts_about,
    moment_of_areas,
    require_simple_shapes,
    shapes_between,
    sum_of_areas,
)
from solvesteps.methods.beam.displacement.positions import (
    RigidPart,
    is_strictly_between,
    part_at,
    point_label,
    rigid_parts,
    supports_on,
)
from solvesteps.methods.beam.displacement.shared_steps import (
    SCALED,
    begin_stage,
    record_displacement,
    state_support_movement,
)
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam import Coordinate, Support
from solvesteps.model.beam_loads import BasicLoads
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal, Tangent, Theorem
from solvesteps.trace.beam.names import TheoremName


class ReferenceTangent(NamedTuple):
    """The tangent that a part's displacements are measured from: its point, and EI times its slope and deflection."""

    at: Scalar
    slope: Scalar
    deflection: Scalar


THEOREMS = Citations[tuple[str, BasicLoads, Scalar, Scalar, Facts], Theorem]()
TANGENTS = Citations[tuple[BasicLoads, RigidPart], ReferenceTangent]()


class MomentArea(DisplacementMethod):
    """The moment-area method."""

    name = Method.MOMENT_AREA
    gives_slopes = True
    finds_level_points = True

    def validate(self, sheet: BeamWorksheet) -> None:
        require_simple_shapes(sheet, self.name)

    def prepare(self, sheet: BeamWorksheet) -> None:
        """Give each rigid part its reference tangent, as soon as enough is known of how it is held."""
        begin_stage(sheet, "tangent")
        draw_diagram(sheet)
        waiting = rigid_parts(sheet)
        while waiting:
            part = next(part for part in waiting if _is_held(sheet, part))
            tangent = _choose_tangent(sheet, part)
            sheet.page.cited(TANGENTS)[sheet.loads, part] = tangent
            waiting.remove(part)

    def lower_limit_of_x(self, sheet: BeamWorksheet, segment: Coordinate) -> Scalar:
        """Take x beyond the reference tangent's point, where that lies inside the segment."""
        tangent = _tangent_for(sheet, segment.start, side=1)
        if is_strictly_between(sheet, tangent.at, segment.start, segment.end):
            return tangent.at
        return segment.start

    def displacement(self, sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
        return _from_the_tangent(sheet, goal)


def _from_the_tangent(sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
    """Find a slope by the first theorem, or a deflection by the second, from the reference tangent."""
    tangent = _tangent_for(sheet, goal.at, goal.side)
    if goal.quantity == "slope":
        angle = _apply_theorem(sheet, "angle", point=goal.at, tangent=tangent.at)
        slope = tree.add([Num(tangent.slope), Num(angle)])
        return record_displacement(sheet, goal, slope, origin=tangent.at)

    rise_of_tangent: tree.Expr = tree.NOTHING
    if goal.at != tangent.at:
        rise_of_tangent = tree.times(Num(tangent.slope), tree.put(goal.at - tangent.at))
    deviation = _apply_theorem(sheet, "deviation", point=goal.at, tangent=tangent.at)
    deflection = tree.add([Num(tangent.deflection), rise_of_tangent, Num(deviation)])
    return record_displacement(sheet, replace(goal, side=0), deflection, origin=tangent.at)


def _tangent_for(sheet: BeamWorksheet, at: Scalar, side: int) -> ReferenceTangent:
    """Look up the reference tangent of the part that holds a place."""
    return sheet.page.cited(TANGENTS)[sheet.loads, part_at(sheet, at, side)]


def _apply_theorem(
    sheet: BeamWorksheet, which: Literal["angle", "deviation"], *, point: Scalar, tangent: Scalar
) -> Scalar:
    """Give EI times the angle from the tangent at one place to that at a `point`, or the point's deviation from it.

    Each is recorded once.
    """
    side = sheet.assumptions.compare(point, tangent)
    if side == 0:
        return ZERO

    stated = sheet.page.cited(THEOREMS)
    key = (which, sheet.loads, point, tangent, facts_about(sheet, point))
    if key not in stated:
        shapes = shapes_between(sheet, tangent, point)
        if which == "angle":
            working = sum_of_areas(shapes, sign=side)
            unit = SCALED["slope"]
        else:
            working = [moment_of_areas(shapes, point, side=side)]
            unit = SCALED["deflection"]
        name = TheoremName(which, point_label(sheet, point), point_label(sheet, tangent), unit=unit)
        stated[key] = sheet.record(Theorem(which, point, tangent, sheet.line(name, *working)))
    return stated[key].line.result


def _points_of_known_height(sheet: BeamWorksheet, part: RigidPart) -> list[Scalar]:
    """List where a part's deflection can be found already: at supports, and at hinges to parts that have a tangent."""
    points = [support.at for support in supports_on(sheet, part) if support.resists_force]
    for end, side in part.ends_with_sides():
        if end in sheet.problem.hinges and end not in points:
            neighbour = part_at(sheet, end, side)
            if (sheet.loads, neighbour) in sheet.page.cited(TANGENTS):
                points.append(end)
    return points


def _support_of_known_slope(sheet: BeamWorksheet, part: RigidPart) -> Support | None:
    """Find a support that resists a part's turning, and if possible its deflection too."""
    supports = [support for support in supports_on(sheet, part) if support.resists_moment]
    for support in supports:
        if support.resists_force:
            return support
    return supports[0] if supports else None


def _is_held(sheet: BeamWorksheet, part: RigidPart) -> bool:
    """Tell whether a part has two known heights, or a known height and a known slope."""
    points_needed = 1 if _support_of_known_slope(sheet, part) else 2
    return len(_points_of_known_height(sheet, part)) >= points_needed


def _choose_tangent(sheet: BeamWorksheet, part: RigidPart) -> ReferenceTangent:
    """Find the reference tangent of a part that is held, where a book would take it."""
    points = sheet.assumptions.sorted(_points_of_known_height(sheet, part))
    first = points[0]
    last = points[-1]
    support = _support_of_known_slope(sheet, part)
    if support is None:
        return _tangent_between_two_points(sheet, part, first, last)

    if support.resists_force:
        sheet.record(Tangent("fixed", support.at, other=None))
        slope = state_support_movement(sheet, support, "slope")
        return ReferenceTangent(support.at, slope, _height_at(sheet, part, support.at))

    sheet.record(Tangent("guided", support.at, other=first))
    slope = state_support_movement(sheet, support, "slope")
    height = _height_at(sheet, part, first)
    return _tangent_of_known_slope(sheet, support.at, slope, known_point=first, known_height=height)


def _tangent_between_two_points(sheet: BeamWorksheet, part: RigidPart, first: Scalar, last: Scalar) -> ReferenceTangent:
    """Take the level tangent midway if the curve is symmetric, and otherwise that at the first point, by the chord."""
    first_height = _height_at(sheet, part, first)
    last_height = _height_at(sheet, part, last)
    if first_height == last_height and _is_symmetric(sheet, first, last):
        middle = (first + last) / 2
        sheet.record(Tangent("symmetry", middle, other=last))
        return _tangent_of_known_slope(sheet, middle, ZERO, known_point=last, known_height=last_height)

    sheet.record(Tangent("chord", first, other=last))
    deviation = _apply_theorem(sheet, "deviation", point=last, tangent=first)
    rise_of_tangent = tree.add([Num(last_height), Num(-first_height), Num(-deviation)])
    side = 1 if first in sheet.problem.hinges else 0
    goal = DisplacementGoal("slope", first, side, purpose="part")
    step = record_displacement(sheet, goal, tree.Quotient(rise_of_tangent, Num(last - first)), origin=last)
    return ReferenceTangent(first, step.line.result, first_height)


def _tangent_of_known_slope(
    sheet: BeamWorksheet, at: Scalar, slope: Scalar, *, known_point: Scalar, known_height: Scalar
) -> ReferenceTangent:
    """Find the height of a tangent whose direction is known, from a point whose deflection is known."""
    fall_of_tangent = tree.times(Num(-slope), tree.put(known_point - at))
    deviation = _apply_theorem(sheet, "deviation", point=known_point, tangent=at)
    height = tree.add([Num(known_height), fall_of_tangent, Num(-deviation)])
    goal = DisplacementGoal("deflection", at, side=0, purpose="part")
    step = record_displacement(sheet, goal, height, origin=known_point)
    return ReferenceTangent(at, slope, step.line.result)


def _height_at(sheet: BeamWorksheet, part: RigidPart, at: Scalar) -> Scalar:
    """Find EI times the deflection at a part's support, or at a hinge from the part on its other side."""
    support = sheet.supports.get(at)
    if support is not None and support.resists_force:
        return state_support_movement(sheet, support, "deflection")
    goal = DisplacementGoal("deflection", at, part.side_away_from(at), purpose="part")
    return _from_the_tangent(sheet, goal).line.result


def _is_symmetric(sheet: BeamWorksheet, left: Scalar, right: Scalar) -> bool:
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
        sheet.assumptions.sorted([*stations, twice_the_middle / 2, *sheet.problem.points.values()])
    except UndecidedError:
        return False
    return True
