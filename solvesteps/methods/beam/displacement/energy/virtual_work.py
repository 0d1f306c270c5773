"""Virtual work: a displacement is ∫ M·m/EI dx, where m is the moment under a unit load at the point.

Redundants come from the flexibility method, in which the same integral gives each coefficient.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbol
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Num
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.displacement.energy.integrals import (
    as_far_as_cut,
    from_the_ends,
    integrated,
    integration_ranges,
    is_one_integral,
    joined,
    load_along,
    middle_if_halved,
    numbered,
    record_total,
    summed,
    work_of_moving_supports,
)
from solvesteps.methods.beam.displacement.energy.load_systems import (
    IntegrationRange,
    LoadSystem,
    supports_yield,
)
from solvesteps.methods.beam.displacement.energy.method import REAL_MOMENT, EnergyMethod
from solvesteps.methods.beam.displacement.redundants import compatibility_equation
from solvesteps.methods.beam.displacement.shared_steps import SCALED, begin_stage, names_of, restrained_by
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam import BeamProblem
from solvesteps.model.dimensions import Dimension
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal
from solvesteps.trace.beam.energy import Integrals, PrimaryBeam, SegmentCuts, Strip, UnitLoad
from solvesteps.trace.beam.names import FlexibilityName, PrimaryMomentName, UnitMomentName
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.names import FunctionName, placeholder
from solvesteps.trace.steps import Line, Piece


class _Virtual(NamedTuple):
    """The beam under a unit load, with its moment m on each range. Given a `middle`, they cover the left half."""

    system: LoadSystem
    weights: dict[IntegrationRange, Series]
    middle: Scalar | None


class VirtualWork(EnergyMethod):
    """The unit-load method."""

    name = Method.VIRTUAL_WORK

    def prepare(self, sheet: BeamWorksheet) -> None:
        """State the principle, unless that was done for the redundants."""
        if not sheet.degree:
            begin_stage(sheet, "virtual work")
            self.state_free_end(sheet)
            self.state_coordinates(sheet)

    def displacement(self, sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
        """Put a unit load at the point, and integrate its moment with the real one."""
        beam = sheet
        if sheet.degree and sheet.hides_reactions:  # the page has found only the redundants, which act as loads
            beam = self.determinate_beam(sheet)
            beam.hides_reactions = True
        real = LoadSystem(beam, REAL_MOMENT)
        sense = 1 if goal.quantity == "slope" else -1  # a couple is counter-clockwise, and a force down
        system = _under_unit_load(sheet, self.determinate_beam(sheet).problem, goal, sense)
        virtual = self._cut_both(sheet, goal, sense, real, system)
        step = Integrals(tuple(_strips(real, virtual)), real.name, system.name, middle=virtual.middle)
        return record_total(sheet, goal, step, work_of_moving_supports(system.reactions, real), sense=sense)

    def _cut_both(
        self, sheet: BeamWorksheet, goal: DisplacementGoal, sense: int, real: LoadSystem, system: LoadSystem
    ) -> _Virtual:
        """Record a unit load and its reactions, and cut both beams wherever their moments will be multiplied."""
        is_redundant = goal.purpose == "compatibility"
        # With several redundants, m also meets the moments of other unit loads, which are not symmetric.
        middle = None if is_redundant and len(self.redundants) > 1 else middle_if_halved(goal, real, system)
        everywhere = {}  # a student may give m for the mirrored half too
        for where in integration_ranges(sheet, self.coordinates, goal.at):
            name = FunctionName("virtual moment", str(where.number), system=system.sheet.system)
            everywhere[where.coordinate] = sheet.define(Piece(name, where.coordinate, system.moment(where))).series
        ranges = integration_ranges(sheet, self.coordinates, goal.at, middle)
        weights = {where: everywhere[where.coordinate] for where in ranges}
        bent = [where for where, weight in weights.items() if weight.terms]
        loaded = [where for where in bent if real.stated_moment(where).terms]
        to_cut = bent if is_redundant else loaded

        statics = system.plan_statics(to_cut)
        beams = real.loaded_beam(), system.loaded_beam()
        sheet.record(UnitLoad(goal.quantity, goal.at, sense, *beams, statics, numbered(as_far_as_cut(ranges, to_cut))))
        system.find_reactions(statics)
        for where in from_the_ends(to_cut):
            cuts = real.cut(where) if where in loaded else []
            sheet.record(SegmentCuts(where.coordinate, (*cuts, *system.cut(where, weights[where]))))
        return _Virtual(system, weights, middle)

    def redundant_equations(
        self, sheet: BeamWorksheet, released: LoadSystem, redundants: Sequence[Action]
    ) -> list[Equation]:
        """Find how far the loads, and a unit value of each redundant, move the released beam at each redundant."""
        begin_stage(sheet, "virtual work")
        self.state_coordinates(sheet)
        problem = replace(released.sheet.problem, loads=sheet.loads)
        beam = sheet.another_beam(problem, "primary")
        primary = LoadSystem(beam, PrimaryMomentName("moment", system=beam.system))
        statics = primary.plan_statics(integration_ranges(sheet, self.coordinates, ZERO))
        sheet.record(PrimaryBeam(primary.loaded_beam(), statics))
        primary.find_reactions(statics)

        goals = [DisplacementGoal(restrained_by(action), action.at, 0, "compatibility") for action in redundants]
        labels = [_label(action, redundants) for action in redundants]
        virtuals: list[_Virtual] = []
        from_loads: list[Line] = []
        flexibilities: dict[tuple[int, int], Line] = {}
        for row, goal in enumerate(goals):
            sheet.record(goal)
            system = _under_unit_load(sheet, problem, goal, 1, labels[row] if len(goals) > 1 else "")
            virtuals.append(self._cut_both(sheet, goal, 1, primary, system))
            name = FlexibilityName(goal.quantity, labels[row], unit=SCALED[goal.quantity])
            from_loads.append(_record_coefficient(sheet, name, primary, virtuals[row]))
            for column in range(row + 1):
                unit = Dimension(force=0, length=3 - (goal.quantity, goals[column].quantity).count("slope"))
                name = FlexibilityName(goal.quantity, labels[row], labels[column], unit=unit)
                line = _record_coefficient(sheet, name, virtuals[column].system, virtuals[row])
                flexibilities[row, column] = flexibilities[column, row] = line

        units = zip((virtual.system for virtual in virtuals), names_of(redundants), strict=True)
        self.shares = [(primary, None), *units]
        sheet.record(BeamStage("compatibility"))
        return [
            _state_compatibility(
                sheet, goal, from_loads[row], [flexibilities[row, column] for column in range(len(goals))], redundants
            )
            for row, goal in enumerate(goals)
        ]


def _label(redundant: Action, redundants: Sequence[Action]) -> str:
    """Call a redundant after its support. Where that has two, the couple has a prime."""
    assert redundant.unknown is not None
    shares_support = sum(other.at == redundant.at for other in redundants) > 1
    return redundant.unknown.support + ("'" if shares_support and redundant.is_couple else "")


def _under_unit_load(
    sheet: BeamWorksheet, determinate: BeamProblem, goal: DisplacementGoal, sense: int, redundant: str = ""
) -> LoadSystem:
    """Put a unit load alone on a determinate beam. Its supports settle only in the real system."""
    supports = tuple(replace(support, settlement=ZERO) for support in determinate.supports)
    problem = replace(determinate, loads=(load_along(goal, ONE * sense),), supports=supports)
    beam = sheet.another_beam(problem, "virtual")
    return LoadSystem(
        beam,
        UnitMomentName("virtual moment", redundant=redundant, system=beam.system),
        supports_move=supports_yield(determinate),
    )


def _strips(real: LoadSystem, virtual: _Virtual) -> list[Strip]:
    strips = []
    for where, weight in virtual.weights.items():
        sources = (real.name_on(where), virtual.system.name_on(where))
        strips.append(Strip(where.coordinate, real.stated_moment(where), weight, where.ratio, sources))
    return strips


def _record_coefficient(sheet: BeamWorksheet, name: FlexibilityName, cause: LoadSystem, virtual: _Virtual) -> Line:
    """Record EI times the displacement along one redundant that the loads, or a unit value of another, `cause`."""
    assert name.unit is not None
    support_work = work_of_moving_supports(virtual.system.reactions, cause)
    strips = _strips(cause, virtual)
    middle = virtual.middle
    if name.cause:
        strips = joined(strips)
    symmetry = cause.symmetry
    if cause is virtual.system and symmetry and any(strip.coordinate.end == symmetry.middle for strip in strips):
        middle = symmetry.middle
        strips = [strip for strip in strips if sheet.assumptions.compare(strip.coordinate.end, middle) <= 0]
    is_alone = is_one_integral(strips, middle, support_work)
    strips = [integrated(sheet, strip, name.unit, name if is_alone else None) for strip in strips]
    step = Integrals(tuple(strips), cause.name, virtual.system.name, middle=middle, supports_move=bool(support_work))
    if is_alone:
        (line,) = (strip.line for strip in strips if strip.line)
        sheet.record(step)
        return line
    total = sheet.line(name, *summed(step, support_work))
    sheet.record(replace(step, total=total))
    return total


def _state_compatibility(
    sheet: BeamWorksheet, goal: DisplacementGoal, from_loads: Line, row: Sequence[Line], redundants: Sequence[Action]
) -> Equation:
    """Add up what the loads and the redundants move the beam by at one redundant, and equate it to the support's."""
    names = names_of(redundants)
    written = [from_loads.sides[0]]
    total = from_loads.result
    for flexibility, name in zip(row, names, strict=True):
        written.append(tree.times(flexibility.sides[0], name))
        total += flexibility.result * symbol(placeholder(name))
    moved = Displacement(goal.quantity, goal.at, 0, goal.purpose, 1, Line((tree.add(written), Num(total))))
    equation = compatibility_equation(sheet, moved, names)
    linear_equations.state(sheet, equation)
    return equation
