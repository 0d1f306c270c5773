"""Double integration of the moment found at a cut: one cut, one coordinate and two constants to each stretch."""

from itertools import accumulate

from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions.tree import Var, X
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.boundary_conditions import all_conditions
from solvesteps.methods.beam.core.integrate_curvature import integrate_twice
from solvesteps.methods.beam.core.method_of_sections import burden, cut_stretch
from solvesteps.methods.beam.core.reactions import find_reactions
from solvesteps.methods.beam.core.rigidity import state_rigidity_if_needed_early
from solvesteps.methods.common.linear_equations import solve_together
from solvesteps.model.beam import Coordinate
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.beam.statics import Coordinates


def choose_coordinates(work: BeamWorksheet) -> tuple[Coordinate, ...]:
    """The file's, or else from the left end up to some stretch and from the right end beyond, for the least writing."""
    for coordinate in work.problem.coordinates:
        for station in work.stations:
            if (
                work.assumptions.compare(station, coordinate.start)
                > 0
                > work.assumptions.compare(station, coordinate.end)
            ):
                raise error_messages.coordinate_spans(work, coordinate, station)
    if work.problem.coordinates:
        return work.problem.coordinates
    gains = [burden(work, start, 1, -1) - burden(work, start, 1, 1) for start, _ in work.stretches]
    turn = max(enumerate(accumulate(gains, initial=0)), key=lambda pair: (pair[1], pair[0]))[0]
    return tuple(
        Coordinate(start, end, ZERO, 1) if i < turn else Coordinate(start, end, work.problem.length, -1)
        for i, (start, end) in enumerate(work.stretches)
    )


def cut_each(
    work: BeamWorksheet, coordinates: tuple[Coordinate, ...], wanted: set[Quantity], plain_x: bool = True
) -> None:
    single = plain_x and coordinates == (work.whole,)
    if not single:
        work.record(Coordinates(coordinates, not work.problem.coordinates))
    for number, coordinate in enumerate(coordinates, 1):
        cut_stretch(work, coordinate, "" if single else str(number), X if single else Var(f"x@{number}"), wanted)


def _derive(work: BeamWorksheet, coordinates: tuple[Coordinate, ...] | None) -> None:
    equilibrium = find_reactions(work)
    work.record(BeamStage("cuts"))
    asked = [request for request in work.problem.find if request.kind in ("function", "max")]
    shear = any(q.quantity == "shear" or (q.quantity == "moment" and q.kind == "max") for q in asked)
    cut_each(work, coordinates or choose_coordinates(work), {"shear", "moment"} if shear else {"moment"})
    work.record(BeamStage("integration"))
    state_rigidity_if_needed_early(work)
    for moment in work.pieces["moment"]:
        integrate_twice(work, moment)
    work.record(BeamStage("conditions" if len(work.stretches) == 1 else "continuity"))
    solve_together(work, equilibrium, all_conditions(work))


def derive(work: BeamWorksheet) -> None:
    _derive(work, None)


def derive_from_the_left(work: BeamWorksheet) -> None:
    """With one stretch, x runs from the left end as in every table of curves."""
    _derive(work, (work.whole,) if len(work.stretches) == 1 and not work.problem.coordinates else None)
