"""N, V and M along a bending member, from the equilibrium of the piece behind a cut."""

from functools import partial
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ONE, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.macaulay_series import Series, polynomial
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Call, Expr, Num
from solvesteps.methods.frame.core.force_system import ForceSystem
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.core.free_bodies import RigidPiece
from solvesteps.methods.frame.core.loads import AppliedLoad
from solvesteps.methods.frame.statics.equilibrium_equations import signed_term
from solvesteps.methods.frame.statics.load_actions import actions_of
from solvesteps.model.beam import Coordinate
from solvesteps.model.frame_geometry import Vector
from solvesteps.model.frame_loads import DistributedLoad
from solvesteps.trace.frame.names import InternalForce
from solvesteps.trace.frame.steps import INTERNAL, FrameAction, MemberCut, MemberSegment
from solvesteps.trace.names import has_placeholders
from solvesteps.trace.steps import Line, Piece, Work

NEGLIGIBLE_COSINE = 1e-12  # what is left of a zero where the geometry is in digits


class _CutTerm(NamedTuple):
    """One term of the equation that gives N, V or M: as it is written, and its value."""

    quantity: InternalForce
    written: Expr
    value: list[Term]


class _LeverArm(NamedTuple):
    """The arm about the cut, `constant + rate·x`, of one `component` of a force. Counter-clockwise is positive."""

    component: Scalar  # as a fraction of the force
    constant: Scalar
    rate: Scalar


class _CutLoad(NamedTuple):
    """A distributed load that the cut passes through, in the segment's coordinate."""

    toward: Vector
    start: Scalar
    span: Scalar
    first_intensity: Scalar
    last_intensity: Scalar
    rate: Scalar  # of change of the intensity


def record_cuts(sheet: FrameWorksheet, system: ForceSystem) -> None:
    """Cut each segment, record its N, V and M, and fill them in. The system's other forces must be known."""
    for segment in sheet.segments:
        sheet.record(_cut(sheet, system, segment))


def _cut(sheet: FrameWorksheet, system: ForceSystem, segment: MemberSegment) -> MemberCut:
    behind = sheet.free_bodies.bending.behind(segment.member.ends, segment.origin)
    load_actions, cut_loads = _loads_behind(sheet, system, segment, behind)
    actions = [_with_positive_size(sheet, action) for action in _forces_on(sheet, system, behind) + load_actions]

    terms = []
    for action in actions:
        terms += _terms_of_action(sheet, segment, action)
    rates = []
    for load in cut_loads:
        cut_load = _in_segment(segment, load)
        if cut_load.rate:
            rates.append(_rate_line(cut_load))
        terms += _terms_of_cut_load(sheet, segment, cut_load)

    equations = []
    pieces = []
    for quantity in INTERNAL:
        equation, piece = _solve_for(sheet, system, segment, quantity, terms)
        equations.append(equation)
        pieces.append(piece)
    return MemberCut(
        system.role,
        segment,
        behind.members,
        tuple(actions),
        tuple(cut_loads),
        tuple(rates),
        tuple(equations),
        tuple(pieces),
    )


def _forces_on(sheet: FrameWorksheet, system: ForceSystem, piece: RigidPiece) -> list[FrameAction]:
    """List the reactions, and the forces of bars and hinges, that act on a piece and are not zero."""
    actions = []
    for node in piece.nodes:
        point = sheet.problem.joints[node.joint]
        for unknown, application in sheet.free_bodies.acting[node]:
            size = system.forces[unknown]
            if size:
                actions.append(FrameAction(Num(size), point, application.toward, application.turn, unknown.kind))
    return actions


def _loads_behind(
    sheet: FrameWorksheet, system: ForceSystem, segment: MemberSegment, behind: RigidPiece
) -> tuple[list[FrameAction], list[DistributedLoad]]:
    """List the actions of the loads that are wholly behind the cut, and the loads that the cut passes through."""
    actions = []
    cut_loads = []
    for applied in system.loads.applied:
        passed = _distances_passed(sheet, segment, applied)
        if passed == len(applied.distances) or behind.carries(applied):
            actions += actions_of(sheet, applied.load)
        elif passed:
            assert isinstance(applied.load, DistributedLoad)  # no other load has two ends
            cut_loads.append(applied.load)
    return actions, cut_loads


def _distances_passed(sheet: FrameWorksheet, segment: MemberSegment, load: AppliedLoad) -> int:
    """Count how many of a load's distances lie between the member's origin and a cut in the segment."""
    if load.member != segment.member.ends:
        return 0
    return sum(sheet.assumptions.compare(segment.local(distance), segment.low) <= 0 for distance in load.distances)


def _with_positive_size(sheet: FrameWorksheet, action: FrameAction) -> FrameAction:
    """Turn a negative action round, as the figure has it."""
    size = exact_value(action.size)
    if has_placeholders(size):
        is_negative = isinstance(sheet.textbook_form.arranged(size), tree.Neg)  # as it is written: −(P + 20)
    else:
        is_negative = sheet.assumptions.known_sign(size) == -1
    if not is_negative:
        return action
    x, y = action.toward
    return FrameAction(Num(-size), action.at, (-x, -y), -action.turn, action.source)


def _resolved(segment: MemberSegment, vector: Vector) -> tuple[Scalar, Scalar]:
    """Resolve a vector along the segment's coordinate, and across it to its left."""
    cosine, sine = segment.direction
    x, y = vector
    return x * cosine + y * sine, y * cosine - x * sine


def _is_oblique(sheet: FrameWorksheet, segment: MemberSegment, toward: Vector) -> bool:
    """Whether a sloping force meets a sloping member at an angle whose cosine the page has not given."""
    return (
        all(segment.direction)
        and all(toward)
        and all(abs(evaluate(part, sheet.sample)) > NEGLIGIBLE_COSINE for part in _resolved(segment, toward))
    )


def _resolved_term(sheet: FrameWorksheet, segment: MemberSegment, toward: Vector, axis: Vector, *factors: Expr) -> Expr:
    """Write the part of a force along an `axis`. An oblique force is taken by its horizontal and vertical parts."""
    if not _is_oblique(sheet, segment, toward):
        return signed_term(sheet, toward[0] * axis[0] + toward[1] * axis[1], *factors)
    terms = []
    for of_axis, of_force in zip(axis, toward, strict=True):
        sign = sheet.assumptions.apparent_sign(of_force)
        terms.append(signed_term(sheet, of_axis, tree.Group(Num(of_force * sign)), *factors, sign=sign))
    return tree.add(terms)


def _terms_of_action(sheet: FrameWorksheet, segment: MemberSegment, action: FrameAction) -> list[_CutTerm]:
    assert isinstance(action.size, Num)
    size = action.size.exact
    along, across = _resolved(segment, action.toward)
    cosine, sine = segment.direction
    written = partial(_resolved_term, sheet, segment, action.toward)
    terms = [
        _CutTerm("axial", written((cosine, sine), action.size), [Term(along * size)]),
        _CutTerm("shear", written((-sine, cosine), action.size), [Term(across * size)]),
    ]
    if action.turn:
        terms.append(_CutTerm("moment", tree.signed(action.turn, action.size), [Term(size * action.turn)]))
    for arm in _lever_arms(sheet, segment, action, across):
        if arm.component and (arm.constant or arm.rate):
            terms.append(_moment_term(sheet, segment, action.size, arm))
    return terms


def _lever_arms(sheet: FrameWorksheet, segment: MemberSegment, action: FrameAction, across: Scalar) -> list[_LeverArm]:
    """Give the arms of a force's components. `across` is the fraction of the force that is across the segment."""
    origin_x, origin_y = sheet.problem.joints[segment.origin]
    x, y = action.at
    distance_along, distance_across = _resolved(segment, (x - origin_x, y - origin_y))
    both_slope = all(segment.direction) and all(action.toward)
    if not distance_across and both_slope and not _is_oblique(sheet, segment, action.toward):
        # The force is on the line of the member, and along it or square to it: one term serves for both components.
        return [_LeverArm(across, constant=distance_along, rate=-ONE)]

    horizontal, vertical = action.toward
    cosine, sine = segment.direction
    return [
        _LeverArm(horizontal, constant=origin_y - y, rate=sine),
        _LeverArm(vertical, constant=x - origin_x, rate=-cosine),
    ]


def _moment_term(sheet: FrameWorksheet, segment: MemberSegment, force: Num, arm: _LeverArm) -> _CutTerm:
    """Write a force times its arm. The arm is written as a length, so it is positive in the middle of the segment."""
    at_middle = arm.constant + arm.rate * (segment.low + segment.high) / 2
    sign = -1 if evaluate(at_middle, sheet.sample) < 0 else 1
    length = polynomial([arm.constant * sign, arm.rate * sign], segment.variable)
    if sheet.assumptions.apparent_sign(arm.rate * sign) < 0:
        length = length.of(reversed(length.terms))  # 4 − x, and not −x + 4

    written: Expr = segment.variable
    if length.written != segment.variable:
        written = tree.Group(length.written)
    value = length.scaled(arm.component * force.exact * sign)
    return _CutTerm("moment", signed_term(sheet, arm.component, force, written, sign=sign), list(value.terms))


def _in_segment(segment: MemberSegment, load: DistributedLoad) -> _CutLoad:
    if segment.origin == load.member.start:
        start, first, last = load.start, load.at_start, load.at_end
    else:
        start, first, last = load.end, load.at_end, load.at_start
    span = load.end - load.start
    return _CutLoad(load.toward, segment.local(start), span, first, last, rate=(last - first) / span)


def _rate_line(load: _CutLoad) -> Line:
    change = tree.Sum((Num(load.last_intensity), tree.Neg(Num(load.first_intensity))))
    return Line((tree.Quotient(change, Num(load.span)), Num(load.rate)))


def _terms_of_cut_load(sheet: FrameWorksheet, segment: MemberSegment, load: _CutLoad) -> list[_CutTerm]:
    """The load up to the cut is a rectangle of its first intensity, and a triangle for the change since."""
    loaded_length = tree.minus(segment.variable, load.start)
    along, across = _resolved(segment, load.toward)
    cosine, sine = segment.direction
    written = partial(_resolved_term, sheet, segment, load.toward)

    def terms_of_area(coefficient: Scalar, power: int, *factors: Expr) -> list[_CutTerm]:
        """The area is coefficient·(x − start)^power, and is written as the product of the `factors`."""
        arm = tree.Group(tree.Quotient(loaded_length, tree.whole(power + 1)))
        axial = Term(coefficient * along, power, load.start)
        shear = Term(coefficient * across, power, load.start)
        moment = Term(-coefficient * across / (power + 1), power + 1, load.start)
        return [
            _CutTerm("axial", written((cosine, sine), *factors), [axial]),
            _CutTerm("shear", written((-sine, cosine), *factors), [shear]),
            _CutTerm("moment", written((sine, -cosine), *factors, arm), [moment]),
        ]

    terms = []
    if load.first_intensity:
        terms += terms_of_area(load.first_intensity, 1, Num(load.first_intensity), loaded_length)
    if load.rate:
        terms += terms_of_area(load.rate / 2, 2, tree.part(1, 2), tree.put(load.rate), tree.power(loaded_length, 2))
    return terms


def _solve_for(
    sheet: FrameWorksheet, system: ForceSystem, segment: MemberSegment, quantity: InternalForce, terms: list[_CutTerm]
) -> tuple[Work, Piece]:
    """Write the equation that has N, V or M in it, solve it, and give the system that function."""
    # The sign with which a positive N, V or M on the cut face enters its equation.
    sign = {"axial": 1, "shear": -sheet.notation.sign("shear"), "moment": segment.fibre}[quantity]
    name = system.function_name(quantity, segment.number)
    call = Call(name, segment.variable)
    on_cut_face = tree.signed(sign, call)

    written = [on_cut_face]
    values: list[Term] = []
    for term in terms:
        if term.quantity == quantity:
            written.append(term.written)
            values += [value for value in term.value if value.coefficient]
    series = Series(tuple(values), segment.variable).scaled(-sign).expanded().converted(sheet.tidy)
    piece = sheet.define(Piece(name, Coordinate(segment.low, segment.high), series))
    system.functions[segment.number, quantity] = piece.series
    system.sources[segment.number, quantity] = call

    result = Line((call, piece.series))
    if tree.add(written) == on_cut_face:  # nothing else acts, so the equation would only repeat the result
        return (result,), piece
    if quantity != "moment" and segment.positive_way(quantity) != segment.axis_of(quantity):
        written = [tree.signed(-1, term) for term in written]
    return (Line((tree.add(written), tree.NOTHING)), result), piece
