"""A displacement as a sum: its span's cases, and that span's motion as a rigid body."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.displacement.positions import RigidPart, is_general, is_within, part_at
from solvesteps.methods.beam.displacement.shared_steps import MOVEMENTS, record_displacement, state_support_movement
from solvesteps.methods.beam.displacement.superposition.case_steps import state_cases
from solvesteps.methods.beam.displacement.superposition.shares import displacement_share
from solvesteps.methods.beam.displacement.superposition.spans import (
    bearings_of_parts,
    spans_of,
    whole_beam_in_the_table,
)
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam_loads import BasicLoads
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal, TableSpan
from solvesteps.trace.steps import Line

DISPLACEMENTS = Citations[tuple[BasicLoads, Quantity, Scalar, int], Displacement]()


class _Found(NamedTuple):
    """A line above that gives EI times a displacement, which it takes as positive in the `sense`."""

    line: Line
    sense: int


@dataclass
class DisplacementSum:
    """The terms of EI times a displacement, positive in the `sense`: by their names, and as their values."""

    sense: int
    named: list[Expr] = field(default_factory=list)
    values: list[Expr] = field(default_factory=list)
    origin: Scalar | None = None  # the root of a cantilever that turns with the span that carries it
    yielding: bool = False  # a support or a hinge under the span moves

    def add(
        self, found: _Found | None, sign: int = 1, *, times: Expr | None = None, over: Scalar | None = None
    ) -> None:
        """Add a displacement that is found above, perhaps `times` a factor or `over` a length."""
        if found is None or not found.line.result:
            return
        named: Expr = found.line.sides[0]
        value: Expr = Num(found.line.result)
        sign *= found.sense * self.sense
        if times is not None:
            named = tree.Product((tree.Group(times), named))
            value = tree.Product((tree.Group(times), tree.Group(value)))
        if over is not None:
            named = tree.Quotient(named, Num(over))
            value = tree.Quotient(value, Num(over))
        if sign < 0 and times is None:
            value = tree.Group(value)
        self.named.append(tree.signed(sign, named))
        self.values.append(tree.signed(sign, value))


def superpose(beam: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
    """Record a displacement of a determinate beam, or of one that the table has. None is worked out twice."""
    earlier = beam.page.cited(DISPLACEMENTS).get(_key(beam, goal))
    if earlier is None or is_general(goal.at):
        return record_sum(beam, goal, terms_of(beam, goal))
    if goal.purpose == "part":
        return earlier
    return record_displacement(beam, replace(goal, side=earlier.side), Num(earlier.line.result), sense=earlier.sense)


def record_sum(beam: BeamWorksheet, goal: DisplacementGoal, terms: DisplacementSum) -> Displacement:
    """Record the sum of a displacement's terms."""
    key = _key(beam, goal)
    working = tree.add(terms.named), tree.add(terms.values)
    step = record_displacement(
        beam, replace(goal, side=key[-1]), *working, sense=terms.sense, origin=terms.origin, yielding=terms.yielding
    )
    beam.page.cited(DISPLACEMENTS)[key] = step
    return step


def _key(beam: BeamWorksheet, goal: DisplacementGoal) -> tuple[BasicLoads, Quantity, Scalar, int]:
    has_two_values = goal.quantity == "slope" and goal.at in beam.problem.hinges
    return beam.loads, goal.quantity, goal.at, goal.side if has_two_values else 0


def terms_of(beam: BeamWorksheet, goal: DisplacementGoal) -> DisplacementSum:
    """Record all that a displacement is the sum of, and list it."""
    terms = DisplacementSum(beam.notation.sign(goal.quantity))
    span = whole_beam_in_the_table(beam) or _add_rigid_motion(beam, goal, terms)
    for case in state_cases(beam, span):
        if share := displacement_share(beam, span, case, goal.quantity, goal.at):
            terms.add(_Found(share.line, terms.sense))
    return terms


def _add_rigid_motion(beam: BeamWorksheet, goal: DisplacementGoal, terms: DisplacementSum) -> TableSpan:
    """Add how far a point is carried by the motion of the ends of its span, and give that span."""
    all_bearings = bearings_of_parts(beam)
    part = part_at(beam, goal.at, goal.side)
    if goal.quantity == "deflection" and goal.at in beam.problem.hinges:
        part = _carrying_part(beam, goal.at, list(all_bearings))
    bearings = all_bearings[part]
    spans = spans_of(beam, part, bearings)
    # Where two spans meet it is the later one, which carries the other.
    span = [span for span in spans if is_within(beam, goal.at, span.extent.start, span.extent.end)][-1]

    if span.kind == "simple":
        _add_motion_of_chord(beam, goal, *bearings, terms=terms)
        terms.yielding = bool(terms.named)
        return span
    if goal.quantity == "deflection":
        terms.add(_height_at(beam, span.origin))
    if bearings == [span.origin]:
        _add_turn(goal, span, _support_movement(beam, span.origin, "slope"), terms)
        terms.yielding = bool(terms.named)
    else:
        terms.yielding = bool(terms.named)
        _add_turn(goal, span, _part(beam, "slope", span.origin, side=span.direction), terms)
        terms.origin = span.origin
    return span


def _carrying_part(beam: BeamWorksheet, hinge: Scalar, parts: list[RigidPart]) -> RigidPart:
    """Find the part beside a hinge that is held first."""
    return min((part_at(beam, hinge, side) for side in (-1, 1)), key=parts.index)


def _add_turn(goal: DisplacementGoal, cantilever: TableSpan, rotation: _Found | None, terms: DisplacementSum) -> None:
    """Add the rotation of a cantilever's root, times the arm if it is a deflection that is wanted."""
    arm = cantilever.extent.local(goal.at)
    if goal.quantity == "slope":
        terms.add(rotation)
    elif arm:
        terms.add(rotation, cantilever.direction, times=Num(arm))


def _add_motion_of_chord(
    beam: BeamWorksheet, goal: DisplacementGoal, left: Scalar, right: Scalar, *, terms: DisplacementSum
) -> None:
    """Add the slope or the deflection of the straight line through the two ends of a simple span."""
    length = right - left
    for end, sign, lever in ((left, -1, right - goal.at), (right, 1, goal.at - left)):
        if goal.quantity == "slope":
            terms.add(_height_at(beam, end), sign, over=length)
        elif lever == length:
            terms.add(_height_at(beam, end))
        elif lever:
            terms.add(_height_at(beam, end), times=tree.Quotient(Num(lever), Num(length)))


def _height_at(beam: BeamWorksheet, at: Scalar) -> _Found | None:
    """Find the deflection of the end of a span: on a support, on a hinge, or at a step."""
    if at in beam.supports:
        return _support_movement(beam, at, "deflection")
    return _part(beam, "deflection", at, side=0)


def _support_movement(beam: BeamWorksheet, at: Scalar, quantity: Quantity) -> _Found | None:
    support = beam.supports[at]
    if not state_support_movement(beam, support, quantity):
        return None
    return _Found(beam.page.cited(MOVEMENTS)[beam.loads, support, quantity].line, 1)


def _part(beam: BeamWorksheet, quantity: Quantity, at: Scalar, *, side: int) -> _Found:
    step = superpose(beam, DisplacementGoal(quantity, at, side, purpose="part"))
    return _Found(step.line, step.sense)
