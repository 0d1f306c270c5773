"""Superposition: a displacement is the sum of its span's standard cases, and of that span's motion as a rigid body."""

from dataclasses import replace
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.displacement.base import DisplacementMethod
from solvesteps.methods.beam.displacement.positions import RigidPart, is_within, part_at
from solvesteps.methods.beam.displacement.shared_steps import begin_stage, record_displacement, state_support_movement
from solvesteps.methods.beam.displacement.superposition.case_steps import record_shares, state_cases
from solvesteps.methods.beam.displacement.superposition.spans import (
    bearings_of_parts,
    spans_of,
    whole_beam_in_the_table,
)
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam_loads import BasicLoads, Couple, CurvedLoad, LinearLoad, PointLoad
from solvesteps.model.dimensions import Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal, TableSpan

DISPLACEMENTS = Citations[tuple[BasicLoads, Quantity, Scalar, int], Displacement]()


class Superposition(DisplacementMethod):
    """Superposition of the cases in a table."""

    name = Method.SUPERPOSITION

    def validate(self, sheet: BeamWorksheet) -> None:
        if sheet.problem.segments:
            raise self.refusal(sheet, "a stepped beam", instead=Method.MOMENT_AREA)
        for load in sheet.loads:
            match load:
                case PointLoad() | Couple() | LinearLoad():
                    pass  # each is a sum of the table's cases
                case CurvedLoad():
                    raise self.refusal(sheet, "a load that is not in its table", instead=Method.VIRTUAL_WORK)
                case _:
                    assert_never(load)

    def prepare(self, sheet: BeamWorksheet) -> None:
        """Split the beam into the table's spans, and the loads on each into cases."""
        begin_stage(sheet, "cases")
        whole_beam = whole_beam_in_the_table(sheet)
        if whole_beam:
            state_cases(sheet, whole_beam)
            return
        beam = self.determinate_beam(sheet)
        for part, bearings in bearings_of_parts(beam).items():
            for span in spans_of(beam, part, bearings):
                state_cases(beam, span)

    def displacement(self, sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
        whole_beam = whole_beam_in_the_table(sheet)
        if whole_beam:
            shares = record_shares(sheet, whole_beam, goal.quantity, goal.at)
            return record_displacement(sheet, replace(goal, side=0), tree.add(shares))
        return _superpose(self.determinate_beam(sheet), goal)


def _superpose(beam: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
    """Find a displacement of a determinate beam."""
    part = part_at(beam, goal.at, goal.side)
    bearings = bearings_of_parts(beam)[part]
    span = _span_holding(beam, goal.at, spans_of(beam, part, bearings))

    turning_support = None
    if span.kind == "simple":
        rigid_motion = _motion_of_chord(beam, goal, part, bearings)
    elif len(bearings) == 2:  # an overhang turns with the end of its span
        turning_support = span.origin
        rotation = _state_displacement(beam, "slope", span.origin, side=0)
        rigid_motion = _motion_of_cantilever(beam, goal, part, span, rotation)
    else:
        rotation = state_support_movement(beam, beam.supports[span.origin], "slope")
        rigid_motion = _motion_of_cantilever(beam, goal, part, span, rotation)

    shares = record_shares(beam, span, goal.quantity, goal.at)
    yielding = turning_support is None and rigid_motion != tree.NOTHING
    if goal.quantity == "deflection":
        goal = replace(goal, side=0)  # it is the same on both sides of a hinge
    return record_displacement(beam, goal, tree.add([rigid_motion, *shares]), origin=turning_support, yielding=yielding)


def _span_holding(beam: BeamWorksheet, at: Scalar, spans: list[TableSpan]) -> TableSpan:
    """Find the span that a place is on. Where two meet it is the later one, so a simple span before its overhang."""
    holding = [span for span in spans if is_within(beam, at, span.extent.start, span.extent.end)]
    return holding[-1]


def _motion_of_chord(beam: BeamWorksheet, goal: DisplacementGoal, part: RigidPart, bearings: list[Scalar]) -> Expr:
    """Write the slope or the deflection of the straight line through the two ends of a simple span."""
    left, right = bearings
    left_height = _height_at(beam, part, left)
    right_height = _height_at(beam, part, right)
    tilt: Expr = tree.NOTHING
    if left_height != right_height:
        tilt = tree.Quotient(tree.add([Num(right_height), Num(-left_height)]), Num(right - left))
    if goal.quantity == "slope":
        return tilt
    return tree.add([Num(left_height), tree.times(tilt, tree.put(goal.at - left))])


def _motion_of_cantilever(
    beam: BeamWorksheet, goal: DisplacementGoal, part: RigidPart, cantilever: TableSpan, rotation: Scalar
) -> Expr:
    """Write the slope or the deflection of the tangent at a cantilever's root, which has turned by `rotation`."""
    if goal.quantity == "slope":
        return Num(rotation)
    height = _height_at(beam, part, cantilever.origin)
    return tree.add([Num(height), tree.times(Num(rotation), tree.put(goal.at - cantilever.origin))])


def _height_at(beam: BeamWorksheet, part: RigidPart, bearing: Scalar) -> Scalar:
    """Find EI times the deflection of a part's bearing: a support, or a hinge on the part that carries it."""
    if bearing in beam.supports:
        return state_support_movement(beam, beam.supports[bearing], "deflection")
    return _state_displacement(beam, "deflection", bearing, side=part.side_away_from(bearing))


def _state_displacement(beam: BeamWorksheet, quantity: Quantity, at: Scalar, *, side: int) -> Scalar:
    """Give EI times a displacement that others depend on. It is recorded once."""
    stated = beam.page.cited(DISPLACEMENTS)
    key = (beam.loads, quantity, at, side)
    if key not in stated:
        stated[key] = _superpose(beam, DisplacementGoal(quantity, at, side, purpose="part"))
    return stated[key].line.result
