"""Castigliano's theorem: a displacement is ∫ M·(∂M/∂P)/EI dx, where P is a load at the point."""

from dataclasses import dataclass, replace
from typing import assert_never

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, powers_of, symbol
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Name
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.method_of_sections import moment_on
from solvesteps.methods.beam.core.reactions import balance
from solvesteps.methods.beam.displacement.base import DisplacementMethod
from solvesteps.methods.beam.displacement.energy_integrals import (
    integrate_strip,
    integration_ranges,
    load_along,
    record_total,
    work_of_moving_supports,
)
from solvesteps.methods.beam.displacement.shared_steps import begin_stage, names_of
from solvesteps.methods.beam.integration.piecewise import choose_coordinates
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import BasicLoad, BasicLoads, Couple, CurvedLoad, LinearLoad, PointLoad
from solvesteps.model.dimensions import FORCE, MOMENT
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal, Integrals, UnitLoad
from solvesteps.trace.beam.names import ReactionName
from solvesteps.trace.beam.statics import Coordinates
from solvesteps.trace.names import VariableLoadName, placeholder


@dataclass(frozen=True)
class _VariableLoad:
    """The load P by which the strain energy is differentiated, with the beam that carries it as a symbol."""

    beam: BeamWorksheet
    name: Name
    value: Scalar | None  # what it is set to afterwards; a redundant stays unknown
    sense: int  # +1 if it is positive up or counter-clockwise

    def derivative(self, value: Scalar) -> Scalar:
        """Differentiate by P a value that is linear in it."""
        return powers_of(value, placeholder(self.name)).get(1, ZERO)

    def derivative_of_moment(self, moment: Series) -> Series:
        """Give ∂M/∂P."""
        terms = (replace(term, coefficient=self.derivative(term.coefficient)) for term in moment.terms)
        return moment.of(terms).expanded()

    def actual_moment(self, moment: Series) -> Series:
        """Give M with P set to its value, if it has one."""
        if self.value is None:
            return moment.expanded()
        values = {placeholder(self.name): self.value}
        return moment.converted(lambda size: substitute(size, values)).expanded()


class Castigliano(DisplacementMethod):
    """Castigliano's second theorem, which for a redundant is the theorem of least work."""

    name = Method.CASTIGLIANO

    def __init__(self) -> None:
        super().__init__()
        self.coordinates: tuple[Coordinate, ...] = ()

    def prepare(self, sheet: BeamWorksheet) -> None:
        """Choose the coordinates, unless that was done for the redundants."""
        if self.coordinates:
            return
        begin_stage(sheet, "strain energy")
        self.coordinates = choose_coordinates(sheet)
        sheet.record(Coordinates(self.coordinates, not sheet.problem.coordinates))

    def displacement(self, sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
        """Make the load at the point a variable, and differentiate the strain energy by it."""
        beam = self.determinate_beam(sheet)
        if goal.purpose == "compatibility":  # least work: the redundant is the variable, and is a symbol already
            redundant = ReactionName(sheet.label(goal.at) or "", is_couple=goal.quantity == "slope")
            variable = _VariableLoad(beam, redundant, value=None, sense=1)
        else:
            variable = _record_variable_load(beam, goal)

        strips = []
        for segment in integration_ranges(sheet, self.coordinates, goal.at):
            general = moment_on(variable.beam, segment.coordinate, segment.variable)
            weight = variable.derivative_of_moment(general)
            moment = variable.actual_moment(general)
            strips.append(integrate_strip(sheet, goal.quantity, segment, moment=moment, weight=weight, general=general))
        sheet.record(Integrals(tuple(strips), variable.name, variable.value))

        reactions = [variable.beam.known[name] for name in names_of(variable.beam.reactions)]
        support_work = work_of_moving_supports(beam, [variable.derivative(reaction) for reaction in reactions])
        return record_total(sheet, goal, strips, support_work, sense=variable.sense)


def _record_variable_load(beam: BeamWorksheet, goal: DisplacementGoal) -> _VariableLoad:
    """Make the load at the point a variable, and find the reactions. Where none acts, it is a dummy worth zero."""
    is_couple = goal.quantity == "slope"
    size, other_loads = _take_load_at(beam, goal)
    if size:
        sense = beam.assumptions.apparent_sign(size)
    elif is_couple:
        sense = 1  # a dummy couple is counter-clockwise
    else:
        sense = -1  # a dummy force is down
    value = size * sense

    name = VariableLoadName(is_couple, unit=MOMENT if is_couple else FORCE)
    variable_load = load_along(goal, symbol(placeholder(name)) * sense)
    problem = replace(beam.problem, loads=(*other_loads, variable_load))
    varied = beam.another_beam(problem, "varied")
    beam.record(UnitLoad(goal.quantity, goal.at, sense, problem, tuple(names_of(varied.reactions)), name, value))
    balance(varied)
    return _VariableLoad(varied, name, value, sense)


def _take_load_at(beam: BeamWorksheet, goal: DisplacementGoal) -> tuple[Scalar, BasicLoads]:
    """Give the size of the one load that does work through a displacement, and the beam's other loads.

    If there is no such load, or there are several, the size is zero and all the loads stay.
    """
    sizes = []
    other_loads: list[BasicLoad] = []
    for load in beam.loads:
        match load:
            case PointLoad() if goal.quantity == "deflection" and load.at == goal.at:
                sizes.append(load.force)
            case Couple() if goal.quantity == "slope" and load.at == goal.at and load.side == goal.side:
                sizes.append(load.moment)
            case PointLoad() | Couple() | LinearLoad() | CurvedLoad():
                other_loads.append(load)
            case _:
                assert_never(load)
    if len(sizes) == 1 and sizes[0]:
        return sizes[0], tuple(other_loads)
    return ZERO, beam.loads
