"""Castigliano's theorem: a displacement is ∫ M·(∂M/∂P)/EI dx, where P is a load at the point."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import assert_never

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, powers_of, symbol, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Name, Num
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.displacement.energy.integrals import (
    as_far_as_cut,
    from_the_ends,
    integration_ranges,
    load_along,
    middle_if_halved,
    numbered,
    record_total,
    work_of_moving_supports,
)
from solvesteps.methods.beam.displacement.energy.load_systems import LoadSystem, supports_yield
from solvesteps.methods.beam.displacement.energy.method import (
    REAL_MOMENT,
    EnergyMethod,
    is_displacement_at_a_point,
    requests_of,
)
from solvesteps.methods.beam.displacement.redundants import compatibility_equation
from solvesteps.methods.beam.displacement.shared_steps import begin_stage, names_of, restrained_by
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam_loads import BasicLoad, BasicLoads, Couple, CurvedLoad, LinearLoad, PointLoad
from solvesteps.model.dimensions import FORCE, MOMENT
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal
from solvesteps.trace.beam.energy import AddedReactions, Integrals, SegmentCuts, Strip, VariableKind, VariableLoad
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.names import FunctionName, SymbolName, VariableLoadName, has_placeholders, placeholder
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Line


@dataclass(frozen=True)
class _Variable:
    """The load P by which the strain energy is differentiated, with the beam that carries it as a symbol."""

    system: LoadSystem
    name: Name
    how: VariableKind
    sense: int  # +1 if it is positive up or counter-clockwise
    value: Scalar | None = None  # what it is set to afterwards; a redundant or a load's own symbol stays
    real_load: Scalar = ZERO

    @property
    def letter(self) -> str:
        """Its symbol in the arithmetic."""
        return self.name.symbol if isinstance(self.name, SymbolName) else placeholder(self.name)

    def derivative(self, value: Scalar) -> Scalar:
        """Differentiate by P a value that is linear in it."""
        return powers_of(value, self.letter).get(1, ZERO)

    def derivative_of_moment(self, moment: Series) -> Series:
        """Give ∂M/∂P."""
        return moment.of(replace(term, coefficient=self.derivative(term.coefficient)) for term in moment.terms)

    def kept_together(self, moment: Series) -> Series:
        """Write M with P in one last term, as in P(x − a), where multiplying out would scatter it."""
        weight = self.derivative_of_moment(moment)
        sizes = {term.power: term.size for term in weight.terms}
        if self.value is None or 0 not in sizes:
            return moment
        load = symbol(self.letter)
        rest = moment.plus(*weight.scaled(-load).terms).collected()
        if 1 in sizes:
            return rest.plus(Term(sizes[1] * load, power=1, start=-sizes[0] / sizes[1]))
        return rest.plus(Term(sizes[0] * load))

    def actual_moment(self, moment: Series) -> Series:
        """Give M with P set to its value, if it has one."""
        if self.value is None:
            return moment
        values = {self.letter: self.value}
        return moment.converted(lambda size: substitute(size, values))


class Castigliano(EnergyMethod):
    """Castigliano's second theorem, which for a redundant is the theorem of least work."""

    name = Method.CASTIGLIANO

    def can_wait_for_reactions(self, sheet: BeamWorksheet) -> bool:
        """They are found with the variable load on the beam, unless they are needed without it as well."""
        requests = requests_of(sheet.problem)
        if supports_yield(sheet.problem) or not all(map(is_displacement_at_a_point, requests)):
            return False
        goals = [DisplacementGoal(request.quantity, request.at, request.side, "asked") for request in requests]
        if any(_own_symbol(sheet, goal) for goal in goals):
            return False
        return not sheet.symmetry or middle_if_halved(goals[0], LoadSystem(sheet, REAL_MOMENT)) is not None

    def prepare(self, sheet: BeamWorksheet) -> None:
        """State the theorem, unless that was done for the redundants."""
        if not sheet.degree:
            begin_stage(sheet, "strain energy")
            self.state_free_end(sheet)
            self.state_coordinates(sheet)

    def displacement(self, sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
        """Make the load at the point a variable, and differentiate the strain energy by it."""
        real = LoadSystem(sheet, REAL_MOMENT)
        return self._differentiate(sheet, goal, self._variable_for(real, goal), real)

    def redundant_equations(
        self, sheet: BeamWorksheet, released: LoadSystem, redundants: Sequence[Action]
    ) -> list[Equation]:
        """Differentiate the strain energy by each redundant, which must give the movement of its support."""
        begin_stage(sheet, "strain energy")
        self.state_coordinates(sheet)
        sheet.record(BeamStage("least work"))
        released.name = FunctionName("moment", system=sheet.page.count("system"))
        self.shares = [(released, None)]
        names = names_of(redundants)
        equations = []
        for redundant, name in zip(redundants, names, strict=True):
            goal = sheet.record(DisplacementGoal(restrained_by(redundant), redundant.at, 0, "compatibility"))
            moved = self._differentiate(sheet, goal, _Variable(released, name, "redundant", sense=1), released)
            equations.append(compatibility_equation(sheet, moved, names))
            linear_equations.state(sheet, equations[-1])
        return equations

    def _variable_for(self, real: LoadSystem, goal: DisplacementGoal) -> _Variable:
        """Take the load's own symbol, or a letter in place of its value, or else add a dummy load."""
        sheet = real.sheet
        beam = self.determinate_beam(sheet)
        size, other_loads = _take_load_at(beam, goal)
        is_couple = goal.quantity == "slope"
        if size:
            sense = sheet.assumptions.apparent_sign(size)
        else:
            sense = 1 if is_couple else -1  # a dummy couple is counter-clockwise, and a dummy force down
        if own := _own_symbol(sheet, goal):
            return _Variable(real, SymbolName(own), "own", sense, real_load=size * sense)

        name = VariableLoadName(is_couple, unit=MOMENT if is_couple else FORCE)
        how: VariableKind = "in place" if size else "dummy"
        value = size * sense
        if size and real.is_solved and not self.cuts_keep_free_end(beam):  # the reactions have only a share to add
            how, value = "added", ZERO
        load = load_along(goal, symbol(placeholder(name)) * sense + (size if how == "added" else ZERO))
        varied = beam.another_beam(replace(beam.problem, loads=(*other_loads, load)), "varied")
        system = LoadSystem(varied, FunctionName("moment", system=varied.system))
        return _Variable(system, name, how, sense, value, size * sense)

    def _differentiate(
        self, sheet: BeamWorksheet, goal: DisplacementGoal, variable: _Variable, real: LoadSystem
    ) -> Displacement:
        """Record the beam with the variable load, its reactions, its cuts and the integrals."""
        system = variable.system
        is_new = variable.how != "redundant" or variable.name == self.redundants[0].unknown
        middle = middle_if_halved(goal, system)
        ranges = integration_ranges(sheet, self.coordinates, goal.at, middle)
        to_cut = [where for where in ranges if variable.derivative_of_moment(system.moment(where)).terms]
        if variable.how == "redundant" and len(self.redundants) > 1:  # the same cuts serve them all
            to_cut = [where for where in ranges if any(map(has_placeholders, _sizes(system.moment(where))))]

        statics = system.plan_statics(to_cut)
        if statics in ("equilibrium", "symmetry") and real is not system and real.is_solved:
            statics = "share"
        shown = _alone(goal, variable) if statics == "share" else system
        step = VariableLoad(
            goal.quantity, goal.at, variable.sense, variable.name, variable.how, variable.real_load,
            shown.loaded_beam(), statics, numbered(as_far_as_cut(ranges, to_cut)), is_new,
        )  # fmt: skip
        sheet.record(step)
        if statics == "share":
            _add_share(variable, shown, real)
        system.find_reactions(statics)
        for where in from_the_ends(to_cut):
            if cuts := system.cut(where, variable.kept_together(system.moment(where))):
                sheet.record(SegmentCuts(where.coordinate, tuple(cuts)))

        strips = []
        for where in ranges:
            general = system.stated_moment(where)
            in_powers = general if variable.value is None else system.moment(where)
            moment, weight = variable.actual_moment(in_powers), variable.derivative_of_moment(in_powers)
            strip = Strip(where.coordinate, moment, weight, where.ratio, (system.name_on(where),), general)
            strips.append(strip)
        integrals = Integrals(tuple(strips), system.name, variable=variable.name, value=variable.value, middle=middle)
        shares = [found._replace(value=variable.derivative(found.value)) for found in system.reactions]
        return record_total(sheet, goal, integrals, work_of_moving_supports(shares, real), sense=variable.sense)


def _sizes(moment: Series) -> list[Scalar]:
    return [term.size for term in moment.terms]


def _alone(goal: DisplacementGoal, variable: _Variable) -> LoadSystem:
    """Put a dummy load alone on the beam."""
    varied = variable.system.sheet
    load = load_along(goal, symbol(variable.letter) * variable.sense)
    supports = tuple(replace(support, settlement=ZERO) for support in varied.problem.supports)
    alone = LoadSystem(
        varied.another_beam(replace(varied.problem, loads=(load,), supports=supports), "share"), REAL_MOMENT
    )
    alone.is_solved = True
    return alone


def _add_share(variable: _Variable, alone: LoadSystem, real: LoadSystem) -> None:
    """Find the reactions to a dummy load alone, and add them to the real ones."""
    varied = variable.system.sheet
    alone.find_reactions(alone.way_to_reactions())
    lines = []
    for (name, at, total), share in zip(variable.system.reactions, alone.reactions, strict=True):
        varied.known[name] = varied.page.named[name] = total
        if share.value:
            both = tree.add([Num(real.reaction_at(at, is_couple=name.is_couple)), Num(share.value)])
            lines.append(Line((name, both)))
    varied.record(AddedReactions(tuple(lines)))


def _own_symbol(sheet: BeamWorksheet, goal: DisplacementGoal) -> str | None:
    """Give the letter of the load at a point, if nothing else in a determinate problem depends on it."""
    size, other_loads = _take_load_at(sheet, goal)
    letters = symbols_in(size)
    if sheet.degree or len(letters) != 1:
        return None
    (letter,) = letters
    rest = replace(sheet.problem, loads=other_loads, find=(), solve_for=None, values_put_in=())
    is_bare = size in (symbol(letter), -symbol(letter))
    return letter if is_bare and letter not in symbols_of(rest) else None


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
