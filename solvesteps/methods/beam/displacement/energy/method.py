"""The course that virtual work and Castigliano's theorem share: only the statics that their cuts need."""

from collections.abc import Sequence
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ZERO, symbol
from solvesteps.methods.beam.core.basic_loads import curved_loads
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.reactions import balance, find_reactions
from solvesteps.methods.beam.core.rigidity import state_rigidity
from solvesteps.methods.beam.displacement.base import DisplacementMethod
from solvesteps.methods.beam.displacement.energy.integrals import integration_ranges
from solvesteps.methods.beam.displacement.energy.load_systems import MOMENTS, LoadSystem, supports_yield
from solvesteps.methods.beam.displacement.energy.real_moments import MomentShare, state_functions
from solvesteps.methods.beam.displacement.redundants import (
    choose_redundants,
    record_remaining_reactions,
    released_problem,
)
from solvesteps.methods.beam.displacement.shared_steps import names_of
from solvesteps.methods.beam.integration.piecewise import choose_coordinates, cut_each
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.known_values import put_values_in
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam import BeamProblem, Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.trace.beam.displacements import Release
from solvesteps.trace.beam.shortcuts import FreeEnd
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.beam.statics import Coordinates
from solvesteps.trace.names import FunctionName, placeholder
from solvesteps.trace.steps import MethodHeading

REAL_MOMENT = FunctionName("moment")


def requests_of(problem: BeamProblem) -> list[BeamRequest]:
    """List the requests in the order of the page: those of `solve_for`, and then those under `find`."""
    condition = (problem.solve_for.left, problem.solve_for.right) if problem.solve_for else ()
    return [request for request in (*condition, *problem.find) if isinstance(request, BeamRequest)]


def is_displacement_at_a_point(request: BeamRequest) -> bool:
    """Tell a request that one set of integrals answers."""
    return request.kind == "value" and request.quantity in ("slope", "deflection")


class EnergyMethod(DisplacementMethod):
    """A method that integrates the real moment times a weight, segment by segment."""

    finds_level_points = True
    tests_end_slopes = False  # each would take a unit load of its own

    def __init__(self) -> None:
        super().__init__()
        self.coordinates: tuple[Coordinate, ...] = ()
        self.shares: list[MomentShare] = []  # whose moments have given the redundants
        self.has_stated_coordinates = False

    def can_wait_for_reactions(self, sheet: BeamWorksheet) -> bool:
        """Tell whether the first displacement will find the reactions for itself, so that they are not found twice."""
        return False

    def redundant_equations(
        self, sheet: BeamWorksheet, released: LoadSystem, redundants: Sequence[Action]
    ) -> list[Equation]:
        """Record the work that gives an equation for each redundant. The `released` beam carries them as symbols."""
        raise NotImplementedError

    def derive(self, sheet: BeamWorksheet, curve: bool) -> None:
        """Find the reactions, if anything needs them, and prepare for the displacements."""
        sheet.method = self
        if sheet.degree:
            self._solve_indeterminate(sheet)
        else:
            self._solve_determinate(sheet)
        self._state_functions(sheet)
        if curve:
            self.prepare(sheet)
            state_rigidity(sheet)

    def state_coordinates(self, sheet: BeamWorksheet) -> None:
        """Record the coordinates, which the page draws on the beams that use them."""
        if not self.has_stated_coordinates:
            sheet.record(Coordinates(self.coordinates, chosen=not sheet.problem.coordinates, drawn_later=True))
        self.has_stated_coordinates = True

    def _state_functions(self, sheet: BeamWorksheet) -> None:
        """Find the shear and the moment along the beam, if a request needs them, so that no segment is cut twice."""
        wanted = set(sheet.internal_needs)
        follows_another_method = sum(isinstance(step, MethodHeading) for step in sheet.page.steps) > 1
        if not wanted or follows_another_method:
            return
        wanted.add("moment")
        sheet.record(BeamStage("real shear and moment" if "shear" in wanted else "real moments"))
        if sheet.degree:
            for where in integration_ranges(sheet, self.coordinates, ZERO):
                if sheet.is_within_reach(where.coordinate.start):
                    state_functions(sheet, where, wanted, self.shares, names_of(self.redundants))
        else:
            cut_each(sheet, self.coordinates, wanted, plain_x=False)
            self.has_stated_coordinates = True
        moments = {piece.name: replace(piece, series=piece.series.expanded()) for piece in sheet.pieces["moment"]}
        sheet.page.cited(MOMENTS).update(moments)

    def _solve_determinate(self, sheet: BeamWorksheet) -> None:
        real = LoadSystem(sheet, REAL_MOMENT)
        self.coordinates = _coordinates_for(real.draft)
        if real.is_solved:  # by an earlier method
            return
        keeps_free_end = self.cuts_keep_free_end(sheet)
        if _only_displacements_are_asked(sheet) and (keeps_free_end or self.can_wait_for_reactions(sheet)):
            # The diagrams and the stiffness check still need the reactions.
            sheet.hides_reactions = True
            sheet.known |= {name: value for name, _, value in real.reactions}
        else:
            find_reactions(sheet)

    def cuts_keep_free_end(self, beam: BeamWorksheet) -> bool:
        """Tell whether a beam has one rigid support, which every coordinate runs towards."""
        if len(beam.supports) > 1 or supports_yield(beam.problem):
            return False
        (wall,) = beam.supports
        return all(
            beam.assumptions.compare(wall, coordinate.end if coordinate.direction > 0 else coordinate.start)
            in (0, coordinate.direction)
            for coordinate in self.coordinates
        )

    def state_free_end(self, sheet: BeamWorksheet) -> None:
        """Say why a cantilever's reactions are not found."""
        if sheet.hides_reactions and not sheet.degree and self.cuts_keep_free_end(sheet):
            sheet.record(FreeEnd(sheet.problem.supports[0].at))

    def _solve_indeterminate(self, sheet: BeamWorksheet) -> None:
        """Release the beam, solve for the redundants, and then find the other reactions."""
        self.redundants = choose_redundants(sheet)
        names = names_of(self.redundants)
        problem = released_problem(sheet, self.redundants, [symbol(placeholder(name)) for name in names])
        released = LoadSystem(sheet.another_beam(problem), REAL_MOMENT)
        self.coordinates = _coordinates_for(released.draft)
        sheet.record(BeamStage("redundants"))
        sheet.record(Release(tuple(names), sheet.degree, problem))
        linear_equations.solve(sheet, self.redundant_equations(sheet, released, self.redundants))

        if released.is_solved:
            record_remaining_reactions(sheet, released.sheet, names)
            return
        problem = released_problem(sheet, self.redundants, [sheet.known[name] for name in names])
        determinate = sheet.another_beam(problem)
        if _only_displacements_are_asked(sheet) and self.cuts_keep_free_end(determinate):
            sheet.hides_reactions = True
            sheet.known |= {name: value for name, _, value in LoadSystem(determinate, REAL_MOMENT).reactions}
            return
        sheet.record(BeamStage("remaining"))
        balance(determinate)
        sheet.known |= determinate.known
        put_values_in(sheet, sheet.reaction_names)


def _only_displacements_are_asked(sheet: BeamWorksheet) -> bool:
    requests = requests_of(sheet.problem)
    return not sheet.problem.asks_for_reactions and all(r.quantity in ("slope", "deflection") for r in requests)


def _coordinates_for(beam: BeamWorksheet) -> tuple[Coordinate, ...]:
    """Give the file's coordinates, or those from a cantilever's free ends, or else those with the least writing."""
    problem = beam.problem
    if problem.coordinates or len(beam.supports) > 1 or curved_loads(problem.loads):
        return choose_coordinates(beam)
    (wall,) = beam.supports
    from_the_left = [Coordinate(start, end, ZERO, 1) for start, end in beam.segments]
    return tuple(
        coordinate if index < beam.index[wall] else replace(coordinate, origin=problem.length, direction=-1)
        for index, coordinate in enumerate(from_the_left)
    )
