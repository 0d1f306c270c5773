"""The moment-area method: the geometry of the curve and a tangent, with the two theorems for its angles and gaps."""

from dataclasses import replace
from typing import Literal, NamedTuple

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.load_function import state_free_end
from solvesteps.methods.beam.displacement.areas.reference_tangents import (
    choose_tangents,
    curve_requests,
    places_asked_for,
    places_needed,
    wants_a_curve,
)
from solvesteps.methods.beam.displacement.areas.released_areas import (
    areas_serve_again,
    keep_areas,
    shapes_with_redundants,
    with_redundants_put_in,
)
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
    as_far_as_known,
    give_a_letter,
    is_general,
    is_strictly_between,
    part_at,
    point_label,
    rigid_parts,
)
from solvesteps.methods.beam.displacement.shared_steps import (
    MOVEMENTS,
    SCALED,
    begin_stage,
    names_of,
    record_displacement,
    state_support_movement,
)
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import BasicLoads
from solvesteps.model.dimensions import Dimension, Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.beam.areas import Tangent, TangentGeometry, Theorem
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal
from solvesteps.trace.beam.names import TheoremName
from solvesteps.trace.names import has_placeholders
from solvesteps.trace.steps import Line

THEOREMS = Citations[tuple[str, BasicLoads, Scalar, Scalar, Facts], Theorem]()
TANGENTS = Citations[tuple[BasicLoads, RigidPart], Tangent]()
STATED_TANGENTS = Citations[tuple[BasicLoads, RigidPart], Tangent]()
FOUND = Citations[tuple[BasicLoads, Quantity, Scalar, int], Line]()


class _Term(NamedTuple):
    """One term of the geometry: a sign, an `arm` if it is a slope's rise, and the line that found the quantity.

    There is no line for a quantity that is known to be zero.
    """

    sign: int
    line: Line | None
    arm: Scalar = ONE


class MomentArea(DisplacementMethod):
    """The moment-area method."""

    name = Method.MOMENT_AREA
    gives_slopes = True
    finds_level_points = True

    def __init__(self) -> None:
        super().__init__()
        self.released: BeamWorksheet | None = None

    def compatibility(self, sheet: BeamWorksheet, released: BeamWorksheet, redundants: list[Action]) -> list[Equation]:
        self.released = released
        return super().compatibility(sheet, released, redundants)

    def validate(self, sheet: BeamWorksheet) -> None:
        require_simple_shapes(sheet, self.name)

    def prepare(self, sheet: BeamWorksheet) -> None:
        """Draw the diagram, and choose the reference tangents."""
        if sheet.degree and self.released and areas_serve_again(sheet, self.released):
            keep_areas(sheet, self.released, names_of(self.redundants))
            for cited in (sheet.page.cited(TANGENTS), sheet.page.cited(STATED_TANGENTS)):
                for part in rigid_parts(sheet):
                    if (self.released.loads, part) in cited:
                        cited[sheet.loads, part] = cited[self.released.loads, part]
            return
        begin_stage(sheet, "real tangent" if sheet.degree else "tangent")
        wanted = _places_of_redundants(sheet)
        all_along = not wanted and any(request.kind != "value" for request in curve_requests(sheet))
        wanted = wanted or places_asked_for(sheet)
        tangents = choose_tangents(sheet, [] if all_along else wanted)
        for part, tangent in tangents.items():
            sheet.page.cited(TANGENTS)[sheet.loads, part] = tangent
        for at in (*wanted, *(at for tangent in tangents.values() for at in (tangent.at, tangent.other))):
            if at is not None:
                give_a_letter(sheet, at)
        if any(request.kind == "max" for request in curve_requests(sheet)) and not _places_of_redundants(sheet):
            for station in sheet.stations:  # the slope may be sought at any of them
                give_a_letter(sheet, station)
        state_free_end(sheet)
        needed = places_needed(sheet, list(tangents.values()), wanted, all_along=all_along)
        fixing = [*_places_of_redundants(sheet), *(tangent.at for tangent in tangents.values())]
        draw_diagram(sheet, needed, only_asked=[at for at in wanted if at not in fixing])
        if len(tangents) == 1:
            _reference(sheet, *tangents)

    def lower_limit_of_x(self, sheet: BeamWorksheet, segment: Coordinate) -> Scalar:
        """Settle the reference tangent, and take x beyond its point, where that lies inside the segment."""
        tangent = _reference(sheet, part_at(sheet, segment.start, side=1))
        _slope_of(sheet, tangent)
        if is_strictly_between(sheet, tangent.at, segment.start, segment.end):
            return tangent.at
        return segment.start

    def displacement(self, sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
        return _find(sheet, goal)


def _places_of_redundants(sheet: BeamWorksheet) -> list[Scalar]:
    """List where the redundants act on a released beam. Any other beam has none."""
    loads = sheet.actions()[len(sheet.reactions) :]
    return [load.at for load in loads if has_placeholders(load.size)]


def _reference(sheet: BeamWorksheet, part: RigidPart) -> Tangent:
    """Give a part's reference tangent. The page states it when it is first used, after the heights that fix it."""
    stated = sheet.page.cited(STATED_TANGENTS)
    key = (sheet.loads, part)
    if key not in stated:
        tangent = sheet.page.cited(TANGENTS)[key]
        for at in _points_of_known_height(tangent):
            _known_height(sheet, tangent, at)
        stated[key] = sheet.record(tangent)
    return stated[key]


def _points_of_known_height(tangent: Tangent) -> list[Scalar]:
    points = [tangent.at] if tangent.reason in ("fixed", "chord") else []
    return points if tangent.other is None else [*points, tangent.other]


def _known_height(sheet: BeamWorksheet, tangent: Tangent, at: Scalar) -> Line | None:
    """Find EI times the deflection at a part's support, or at a hinge from the part on its other side."""
    support = sheet.supports.get(at)
    if support is not None and support.resists_force:
        return _movement_of_support(sheet, "deflection", at)
    return _needed(sheet, "deflection", at, RigidPart(tangent.start, tangent.end).side_away_from(at))


def _movement_of_support(sheet: BeamWorksheet, quantity: Quantity, at: Scalar) -> Line | None:
    state_support_movement(sheet, sheet.supports[at], quantity)
    step = sheet.page.cited(MOVEMENTS).get((sheet.loads, sheet.supports[at], quantity))
    return step.line if step else None


def _slope_of(sheet: BeamWorksheet, tangent: Tangent) -> Line | None:
    """Find EI times the slope of a reference tangent."""
    if tangent.reason == "symmetry":
        return None
    if tangent.reason != "chord":
        return _movement_of_support(sheet, "slope", tangent.at)
    inward = -RigidPart(tangent.start, tangent.end).side_away_from(tangent.at)
    return _needed(sheet, "slope", tangent.at, inward if tangent.at in sheet.problem.hinges else 0)


def _needed(sheet: BeamWorksheet, quantity: Quantity, at: Scalar, side: int) -> Line:
    """Give a displacement that another rests on, and find it if the page does not have it."""
    goal = DisplacementGoal(quantity, at, side, purpose="part")
    return sheet.page.cited(FOUND).get(_key(sheet, goal)) or _find(sheet, goal).line


def _key(sheet: BeamWorksheet, goal: DisplacementGoal) -> tuple[BasicLoads, Quantity, Scalar, int]:
    return sheet.loads, goal.quantity, goal.at, goal.side if goal.quantity == "slope" else 0


def _find(sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
    """Record a slope or a deflection, from the reference tangent of its part."""
    part = part_at(sheet, goal.at, goal.side)
    if goal.quantity == "deflection":
        goal = replace(goal, side=0)
    if earlier := sheet.page.cited(FOUND).get(_key(sheet, goal)):
        return record_displacement(sheet, goal, Num(earlier.result))

    tangent = sheet.page.cited(TANGENTS)[sheet.loads, part]
    if goal.quantity == "deflection" and goal.at in _points_of_known_height(tangent):
        support = sheet.supports.get(goal.at)
        if support is None or not support.resists_force:  # it is a hinge, which the next part carries
            return _find(sheet, replace(goal, side=part.side_away_from(goal.at)))
        return _as_it_is_held(sheet, goal, _movement_of_support(sheet, "deflection", goal.at))

    if not is_general(goal.at):
        give_a_letter(sheet, goal.at)
    _reference(sheet, part)
    if goal.purpose == "level" and tangent.reason != "fixed":
        return _from_level_tangent(sheet, goal, tangent)
    if goal.quantity == "deflection":
        return _deflection(sheet, goal, tangent)
    if goal.at != tangent.at:
        return _slope(sheet, goal, tangent)
    if tangent.reason == "chord":
        return _slope_from_chord(sheet, goal, tangent)
    return _as_it_is_held(sheet, goal, _slope_of(sheet, tangent))


def _as_it_is_held(sheet: BeamWorksheet, goal: DisplacementGoal, known: Line | None) -> Displacement:
    return record_displacement(sheet, goal, Num(known.result if known else ZERO), origin=goal.at)


def _slope_from_chord(sheet: BeamWorksheet, goal: DisplacementGoal, tangent: Tangent) -> Displacement:
    """Find the slope of the reference tangent, from how far it misses the other point of known height."""
    assert tangent.other is not None
    side = sheet.assumptions.compare(tangent.other, tangent.at)
    terms = [
        _Term(side, _known_height(sheet, tangent, tangent.other)),
        _Term(-side, _known_height(sheet, tangent, tangent.at)),
    ]
    working = _Working(sheet, tangent, tangent.at)
    terms.append(working.theorem(-side, "deviation", tangent.other, tangent.at))
    return working.record(goal, terms, over=(tangent.other - tangent.at) * side)


def _slope(sheet: BeamWorksheet, goal: DisplacementGoal, tangent: Tangent) -> Displacement:
    """Turn the reference tangent through the angle that the first theorem gives, which is taken from left to right."""
    slope = _Term(1, _slope_of(sheet, tangent))
    if goal.purpose == "search" or (goal.purpose == "general" and not wants_a_curve(sheet)):
        return _slope_in_one_line(sheet, goal, tangent, slope.line)
    working = _Working(sheet, tangent, tangent.at)
    if sheet.assumptions.compare(goal.at, tangent.at) > 0:
        return working.record(goal, [slope, working.theorem(1, "angle", goal.at, tangent.at)])
    return working.record(goal, [slope, working.theorem(-1, "angle", tangent.at, goal.at)])


def _slope_in_one_line(
    sheet: BeamWorksheet, goal: DisplacementGoal, tangent: Tangent, known: Line | None
) -> Displacement:
    """Add the areas straight to the slope of the reference tangent, on the way to a point of zero slope."""
    shapes = shapes_between(sheet, tangent.at, goal.at)
    names, values = sum_of_areas(shapes, sign=sheet.assumptions.compare(goal.at, tangent.at))
    if known:
        names, values = tree.add([known.sides[0], names]), tree.add([Num(known.result), values])
    step = record_displacement(sheet, goal, names, values, origin=tangent.at)
    if not is_general(goal.at):
        sheet.page.cited(FOUND)[_key(sheet, goal)] = step.line
    return step


def _deflection(sheet: BeamWorksheet, goal: DisplacementGoal, tangent: Tangent) -> Displacement:
    """Go from a point of known height to the tangent, along the tangent, and from it to the curve."""
    if nearer := _from_nearer_support(sheet, goal, tangent):
        return nearer
    known = _points_of_known_height(tangent)[0]
    height = _Term(1, _known_height(sheet, tangent, known))
    slope = _slope_of(sheet, tangent)
    side = sheet.assumptions.compare(goal.at, known) if slope else 1
    working = _Working(sheet, tangent, tangent.at)
    deviations = [working.theorem(sign, "deviation", at, tangent.at) for sign, at in ((1, goal.at), (-1, known))]
    return working.record(goal, [height, _Term(side, slope, arm=(goal.at - known) * side), *deviations])


def _from_nearer_support(sheet: BeamWorksheet, goal: DisplacementGoal, tangent: Tangent) -> Displacement | None:
    """Find a deflection on an overhang from the tangent at its own support, if the page has that slope already."""
    support = tangent.other
    if tangent.reason != "chord" or support is None or is_general(goal.at):
        return None
    slope = sheet.page.cited(FOUND).get((sheet.loads, "slope", support, 0))
    side = sheet.assumptions.compare(support, tangent.at)
    if slope is None or sheet.assumptions.known_sign(goal.at - support) != side:
        return None
    height = _Term(1, _known_height(sheet, tangent, support))
    working = _Working(sheet, tangent, support)
    rise = _Term(side, slope, arm=(goal.at - support) * side)
    return working.record(goal, [height, rise, working.theorem(1, "deviation", goal.at, support)])


def _from_level_tangent(sheet: BeamWorksheet, goal: DisplacementGoal, tangent: Tangent) -> Displacement:
    """Find the deflection at a point of zero slope, from the deviation of the nearest point of known height."""

    def stations_on_the_way(known: Scalar) -> int:
        ends = sheet.assumptions.sorted([known, goal.at])
        return sum(is_strictly_between(sheet, at, ends[0], ends[-1]) for at in sheet.stations)

    known = min(sheet.assumptions.sorted(_points_of_known_height(tangent)), key=stations_on_the_way)
    height = _Term(1, _known_height(sheet, tangent, known))
    working = _Working(sheet, tangent, goal.at)
    return working.record(goal, [height, working.theorem(-1, "deviation", known, goal.at)])


class _Working:
    """The work for one displacement, from the tangent at one place. Its geometry is put before its theorems."""

    def __init__(self, sheet: BeamWorksheet, reference: Tangent, tangent: Scalar) -> None:
        self._sheet = sheet
        self._reference = reference
        self._tangent = tangent
        self._first_step = len(sheet.page.steps)
        self._theorems: list[Theorem] = []

    def theorem(self, sign: int, which: Literal["angle", "deviation"], point: Scalar, tangent: Scalar) -> _Term:
        """Apply one of the theorems, for a term of the geometry."""
        if point == tangent:
            return _Term(sign, None)
        self._theorems.append(_apply_theorem(self._sheet, which, point=point, tangent=tangent))
        return _Term(sign, self._theorems[-1].line)

    def record(self, goal: DisplacementGoal, terms: list[_Term], over: Scalar = ONE) -> Displacement:
        """Record the sum of the terms, `over` a length: in symbols before the theorems, and in values after them."""
        names: list[Expr] = []
        values: list[Expr] = []
        for sign, line, arm in terms:
            if line is not None:
                names.append(tree.signed(sign, tree.times(Num(arm), line.sides[0])))
                value: Expr = Num(line.result * sign)
                if goal.quantity == "slope" and sign > 0 and is_general(line.result) and len(line.sides) > 3:
                    value = line.sides[-2]  # area by area, which keeps the powers of x apart
                values.append(value if arm == ONE else tree.times(value, tree.put(arm)))
        sheet = self._sheet
        step = record_displacement(sheet, goal, _over(tree.add(values), over), origin=self._tangent)
        line = Line((step.line.sides[0], _over(tree.add(names), over)))
        geometry = TangentGeometry(
            goal.quantity, goal.at, goal.side, self._tangent, self._reference, tuple(self._theorems), line
        )
        sheet.page.steps.insert(self._first_step, geometry)
        if not is_general(goal.at):
            sheet.page.cited(FOUND)[_key(sheet, goal)] = step.line
        return step


def _over(above: Expr, length: Scalar) -> Expr:
    """Divide by a length, with any lone minus sign before the fraction."""
    if isinstance(above, tree.Neg):
        return tree.Neg(_over(above.body, length))
    return tree.over(above, Num(length))


def _apply_theorem(
    sheet: BeamWorksheet, which: Literal["angle", "deviation"], *, point: Scalar, tangent: Scalar
) -> Theorem:
    """Find EI times the angle from the tangent at one place to that at a `point`, or the point's deviation from it.

    Each is recorded once.
    """
    stated = sheet.page.cited(THEOREMS)
    key = (which, sheet.loads, point, tangent, facts_about(sheet, point, tangent))
    if key not in stated:
        side = sheet.assumptions.compare(point, tangent)
        shapes = shapes_with_redundants(sheet, tangent, point)
        if shapes is None:
            shapes = shapes_between(sheet, tangent, point)
        unit: Dimension | None
        if which == "angle":
            working = sum_of_areas(shapes, sign=side)
            unit = SCALED["slope"]
        else:
            working = [moment_of_areas(shapes, point, side=side)]
            unit = SCALED["deflection"]
        working[-1] = with_redundants_put_in(sheet, working[-1])
        if is_general(point, tangent):  # it is a formula in x, and not a quantity
            unit = None
        name = TheoremName(which, point_label(sheet, point), point_label(sheet, tangent), unit=unit)
        line = as_far_as_known(sheet.line(name, *working), point, tangent)
        areas = tuple(shape.area.sides[0] for shape in shapes)
        stated[key] = sheet.record(Theorem(which, point, tangent, areas, line))
    return stated[key]
