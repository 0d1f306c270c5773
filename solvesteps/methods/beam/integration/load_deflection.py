"""The load-deflection equation: four integrations of the load, with four constants from the two ends."""

from collections.abc import Iterator

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, total
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact, put_in
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet, reaction_couple, reaction_force
from solvesteps.methods.beam.core.boundary_conditions import (
    called_at,
    cited,
    conditions_at,
    deflection_condition,
    slope_condition,
    written_at,
)
from solvesteps.methods.beam.core.integrate_curvature import integrate_twice
from solvesteps.methods.beam.core.load_function import write_load_shear_and_moment
from solvesteps.methods.beam.core.reactions import state_determinacy
from solvesteps.methods.beam.core.rigidity import state_rigidity_if_needed_early
from solvesteps.methods.common.linear_equations import Equation, solve_together
from solvesteps.model.beam_loads import Couple, PointLoad
from solvesteps.model.dimensions import DIMENSIONS, Quantity
from solvesteps.trace.beam.integration import Condition, Recovery
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.steps import Line


class _End:
    """At an end, the shear or the moment is `sign` times the reaction and the applied load together."""

    def __init__(self, work: BeamWorksheet, at: Scalar, quantity: Quantity) -> None:
        self.work, self.at, self.quantity = work, at, quantity
        self.inward = 1 if at == ZERO else -1
        self.piece = work.pieces[quantity][0]
        loads = [load for load in work.problem.loads if isinstance(load, PointLoad | Couple) and load.at == at]
        if quantity == "shear":
            self.sign = self.inward * work.notation.sign("shear")
            self.applied = total(load.force for load in loads if isinstance(load, PointLoad))
        else:
            self.sign = -self.inward
            self.applied = total(load.moment for load in loads if isinstance(load, Couple))
        self.call = called_at(self.piece, at)
        self.written = written_at(work, self.piece, at, self.inward)

    def reaction(self, internal: Expr) -> Expr:
        body = tree.Group(internal) if self.sign < 0 and not isinstance(internal, tree.Name | tree.Call) else internal
        return tree.add([tree.signed(self.sign, body), Num(-self.applied)])

    def condition(self) -> Equation:
        work, support = self.work, self.work.supports.get(self.at)
        reaction = self.reaction(self.call), self.reaction(self.written)
        if self.quantity == "shear" and support and support.resists_force:
            return deflection_condition(work, support, work.pieces["deflection"][0], reaction)
        if self.quantity == "moment" and support and support.resists_moment:
            return slope_condition(work, support, work.pieces["slope"][0], reaction)
        value = self.applied * self.sign
        statement = Line((self.call, Num(value, DIMENSIONS[self.quantity] if value else None)))
        step = Condition(
            "shear" if self.quantity == "shear" else "moment", self.at, support, statement, cited(self.piece)
        )
        return Equation(self.written, Num(value), step)

    def recover(self) -> None:
        work, support = self.work, self.work.supports.get(self.at)
        if not support or not (support.resists_force if self.quantity == "shear" else support.resists_moment):
            return
        name = reaction_force(support) if self.quantity == "shear" else reaction_couple(support)
        written = self.reaction(put_in(self.written, {each: Num(value) for each, value in work.known.items()}))
        work.known[name] = work.settle(name, exact(written))
        working = [] if isinstance(written, Num) else [written]
        line = Line((name, self.reaction(self.call), *working, Num(work.known[name], name.unit)))
        work.record(Recovery(support, self.piece.number, line))


def _interior(work: BeamWorksheet, station: Scalar) -> Iterator[Equation]:
    yield from conditions_at(work, station)
    if station in work.problem.hinges:
        piece = work.pieces["moment"][0]
        couples = [load for load in work.problem.loads if isinstance(load, Couple) and load.at == station]
        # A couple on the left of the pin is balanced by the moment just before it.
        value = total(load.moment for load in couples if load.side < 0)
        statement = Line((called_at(piece, station, -1 if couples else 0), Num(value)))
        step = Condition("hinge", station, None, statement, cited(piece))
        yield Equation(written_at(work, piece, station, -1), Num(value), step)


def derive(work: BeamWorksheet) -> None:
    work.record(BeamStage("load"))
    state_determinacy(work)
    write_load_shear_and_moment(work, constants=True)
    state_rigidity_if_needed_early(work)
    integrate_twice(work, work.pieces["moment"][0])
    work.record(BeamStage("conditions"))
    ends = [_End(work, at, quantity) for at in (ZERO, work.problem.length) for quantity in ("shear", "moment")]
    conditions = [end.condition() for end in ends[:2]]
    conditions += [equation for station in work.stations[1:-1] for equation in _interior(work, station)]
    solve_together(work, [], conditions + [end.condition() for end in ends[2:]])
    if ZERO in work.supports or work.problem.length in work.supports:
        work.record(BeamStage("recovery"))
    for end in ends:
        end.recover()
