"""What virtual work and Castigliano's theorem share: the sum of ∫ M·weight/EI dx, where the weight is m or ∂M/∂P."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.methods.beam.displacement.positions import is_strictly_between, local_limits
from solvesteps.methods.beam.displacement.shared_steps import (
    SCALED,
    record_displacement,
    restrained_by,
    support_movement,
)
from solvesteps.methods.common import product_integrals
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import BasicLoad, Couple, PointLoad
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal, Strip
from solvesteps.trace.names import NumberedName


class IntegrationRange(NamedTuple):
    """What one integral covers: all or part of the segment with this `number`, whose rigidity is `ratio` times EI."""

    coordinate: Coordinate
    number: int
    ratio: Scalar

    @property
    def variable(self) -> Var:
        """The segment's own x."""
        return Var(f"x@{self.number}")


def load_along(goal: DisplacementGoal, size: Scalar) -> BasicLoad:
    """Make the load that does work through a displacement: a force for a deflection, and a couple for a slope."""
    if goal.quantity == "deflection":
        return PointLoad(goal.at, size)
    return Couple(goal.at, size, goal.side)


def integration_ranges(sheet: BeamWorksheet, coordinates: Sequence[Coordinate], at: Scalar) -> list[IntegrationRange]:
    """List the segments of the real beam, with the one that holds a point cut in two there."""
    ranges = []
    for number, coordinate in enumerate(coordinates, 1):
        pieces = [coordinate]
        if is_strictly_between(sheet, at, coordinate.start, coordinate.end):
            pieces = [replace(coordinate, end=at), replace(coordinate, start=at)]
            if coordinate.direction < 0:
                pieces.reverse()  # in the order that the coordinate meets them
        ratio = ratio_on(sheet, coordinate.start)
        ranges += [IntegrationRange(piece, number, ratio) for piece in pieces]
    return ranges


def integrate_strip(
    sheet: BeamWorksheet,
    quantity: Quantity,
    segment: IntegrationRange,
    *,
    moment: Series,
    weight: Series,
    general: Series | None = None,
) -> Strip:
    """Work out the integral over one range, unless it is plainly zero. `general` is M with a variable load in it."""
    coordinate, _, ratio = segment
    if not moment.expanded().terms or not weight.expanded().terms:
        return Strip(coordinate, moment, weight, ratio, general, shapes="", line=None)

    low, high = local_limits(coordinate)
    from_table = None
    if sheet.problem.integrals == "table":
        from_table = product_integrals.by_table(moment, weight, ratio, low, high)
    shapes: str
    if from_table:
        shapes, formula = from_table
        working = [formula]
    else:
        shapes = ""
        working = product_integrals.directly(moment, weight, ratio, low, high)
    name = NumberedName("integral", sheet.page.count("integral"), unit=SCALED[quantity])
    return Strip(coordinate, moment, weight, ratio, general, shapes, sheet.line(name, *working))


def work_of_moving_supports(beam: BeamWorksheet, shares: Sequence[Scalar]) -> list[Expr]:
    """Write what each support that moves adds: the work of its share of a unit load, with the sign changed.

    There is one of the `shares` for each of the beam's reactions.
    """
    terms = []
    for reaction, share in zip(beam.reactions, shares, strict=True):
        movement = support_movement(beam, beam.supports[reaction.at], restrained_by(reaction))
        if share and movement != tree.NOTHING:
            terms.append(tree.times(Num(-share), tree.Group(movement)))
    return terms


def record_total(
    sheet: BeamWorksheet, goal: DisplacementGoal, strips: Sequence[Strip], support_work: Sequence[Expr], *, sense: int
) -> Displacement:
    """Record the displacement as the sum of the integrals, and of the work of any supports that move."""
    integrals = [strip.line for strip in strips if strip.line]
    values = [Num(integral.result) for integral in integrals]
    if support_work:
        return record_displacement(sheet, goal, tree.add([*values, *support_work]), sense=sense, yielding=True)
    names = [integral.sides[0] for integral in integrals]
    return record_displacement(sheet, goal, tree.add(names), tree.add(values), sense=sense)
