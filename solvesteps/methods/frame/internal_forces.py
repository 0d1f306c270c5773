"""N, V and M along a bending member, from the equilibrium of the piece behind a cut."""

from collections.abc import Iterator

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ONE, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.expressions.macaulay_series import Series, Term, polynomial
from solvesteps.algebra.expressions.tree import Call, Expr, Num
from solvesteps.methods.frame.equilibrium_equations import actions_of, term
from solvesteps.methods.frame.frame_worksheet import ForceSystem, FrameWorksheet
from solvesteps.model.beam import Coordinate
from solvesteps.model.frame_geometry import Vector
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce
from solvesteps.trace.frame.steps import INTERNAL, FrameAction, MemberCut, MemberSegment
from solvesteps.trace.names import has_placeholders
from solvesteps.trace.steps import Line, Piece

EquationPart = tuple[str, Expr, list[Term]]  # of an equation: as it is written, and its value


def _resolved(stretch: MemberSegment, toward: Vector) -> tuple[Scalar, Scalar]:
    """Along the coordinate, and across it to its left."""
    (cosine, sine), (x, y) = stretch.direction, toward
    return x * cosine + y * sine, y * cosine - x * sine


def _as_it_acts(sheet: FrameWorksheet, action: FrameAction) -> FrameAction:
    """With a positive size, as the figure has it."""
    size = exact(action.size)
    if sheet.assumptions.known_sign(size) != -1 or has_placeholders(size):
        return action
    return FrameAction(Num(-size), action.at, (-action.toward[0], -action.toward[1]), -action.turn, action.source)


def _of_action(sheet: FrameWorksheet, stretch: MemberSegment, action: FrameAction) -> Iterator[EquationPart]:
    assert isinstance(action.size, Num)
    size, origin = action.size.exact, sheet.problem.joints[stretch.origin]
    for quantity, share in zip(INTERNAL, _resolved(stretch, action.toward), strict=False):
        yield quantity, term(sheet, share, action.size), [Term(share * size)]
    if action.turn:
        yield "moment", tree.signed(action.turn, action.size), [Term(size * action.turn)]
    on_the_line = not _resolved(stretch, (action.at[0] - origin[0], action.at[1] - origin[1]))[1]
    arms: list[tuple[Scalar, Scalar, Scalar]]
    if on_the_line and all(stretch.direction) and all(action.toward):  # one term serves for both components
        reach = _resolved(stretch, (action.at[0] - origin[0], action.at[1] - origin[1]))[0]
        arms = [(_resolved(stretch, action.toward)[1], reach, -ONE)]
    else:
        arms = [
            (action.toward[0], origin[1] - action.at[1], stretch.direction[1]),
            (action.toward[1], action.at[0] - origin[0], -stretch.direction[0]),
        ]
    for share, constant, rate in (arm for arm in arms if arm[0] and (arm[1] or arm[2])):
        side = -1 if evaluate(constant + rate * (stretch.low + stretch.high) / 2, sheet.sample) < 0 else 1
        arm = polynomial([constant * side, rate * side], stretch.variable)
        arm = arm.of(arm.terms[:: sheet.assumptions.apparent_sign(rate * side)])
        written = stretch.variable if arm.written == stretch.variable else tree.Group(arm.written)
        yield "moment", term(sheet, share, action.size, written, sign=side), list(arm.scaled(share * size * side).terms)


def _of_spread(
    sheet: FrameWorksheet, stretch: MemberSegment, load: DistributedLoad, rates: list[Line]
) -> Iterator[EquationPart]:
    """The load up to the cut is a rectangle of its first intensity, and a triangle for the change since."""
    forward = stretch.origin == load.member.start
    start, first, last = (load.start, load.at_start, load.at_end) if forward else (load.end, load.at_end, load.at_start)
    start, span = stretch.local(start), load.end - load.start
    rate, run = (last - first) / span, tree.minus(stretch.variable, start)
    if rate:
        rates.append(Line((tree.Quotient(tree.Sum((Num(last), tree.Neg(Num(first)))), Num(span)), Num(rate))))
    along, across = _resolved(stretch, load.toward)
    shapes = ((first, 1, [Num(first), run]), (rate / 2, 2, [tree.part(1, 2), tree.put(rate), tree.power(run, 2)]))
    for size, power, factors in (shape for shape in shapes if shape[0]):
        for quantity, share in (("axial", along), ("shear", across)):
            yield quantity, term(sheet, share, *factors), [Term(size * share, power, start)]
        arm = tree.Group(tree.Quotient(run, tree.whole(power + 1)))
        yield "moment", term(sheet, -across, *factors, arm), [Term(-size * across / (power + 1), power + 1, start)]


def _cut(sheet: FrameWorksheet, system: ForceSystem, stretch: MemberSegment) -> MemberCut:
    problem, own = sheet.problem, stretch.member.ends
    nodes, behind = sheet.layout.behind(own, stretch.origin)
    actions = [
        FrameAction(Num(system.forces[unknown]), problem.joints[node.joint], each.toward, each.turn, unknown.kind)
        for node in nodes
        for unknown, each in sheet.layout.acting[node]
        if system.forces[unknown]
    ]
    joints, spreads = {node.joint for node in nodes if not node.member}, []
    for load in (each for each in system.loads if isinstance(each, FrameForce | FrameCouple | DistributedLoad)):
        places = (load.start, load.end) if isinstance(load, DistributedLoad) else (load.at,)
        passed = [
            load.member == own and sheet.assumptions.compare(stretch.local(at), stretch.low) <= 0 for at in places
        ]
        if all(passed) or load.member in behind or getattr(load, "joint", "") in joints:
            actions += actions_of(sheet, load)
        elif any(passed) and isinstance(load, DistributedLoad):
            spreads.append(load)
    actions = [_as_it_acts(sheet, each) for each in actions]
    rates: list[Line] = []
    parts = [part for each in actions for part in _of_action(sheet, stretch, each)]
    parts += [part for each in spreads for part in _of_spread(sheet, stretch, each, rates)]
    equations, pieces = [], []
    for quantity, sign in zip(INTERNAL, (1, -sheet.notation.sign("shear"), stretch.fibre), strict=True):
        name = system.function_name(quantity, stretch.number)
        terms = (each for part in parts if part[0] == quantity for each in part[2] if each.coefficient)
        series = Series(tuple(terms), stretch.variable).scaled(-sign).expanded().converted(sheet.tidy)
        piece = sheet.define(Piece(name, Coordinate(stretch.low, stretch.high), series))
        call = system.sources[stretch.number, quantity] = Call(name, stretch.variable)
        left = tree.add([tree.signed(sign, call), *(part[1] for part in parts if part[0] == quantity)])
        equations.append((Line((left, tree.NOTHING)), Line((call, piece.series)))[left == tree.signed(sign, call) :])
        system.functions[stretch.number, quantity] = piece.series
        pieces.append(piece)
    return MemberCut(
        system.role, stretch, behind, tuple(actions), tuple(spreads), tuple(rates), tuple(equations), tuple(pieces)
    )


def cut_each(sheet: FrameWorksheet, system: ForceSystem) -> ForceSystem:
    for stretch in sheet.layout.stretches:
        sheet.record(_cut(sheet, system, stretch))
    return system
