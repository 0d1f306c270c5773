"""Double integration of the moment found at a cut: one cut, one coordinate and two constants to each segment."""

from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions.tree import Var, X
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.boundary_conditions import all_conditions
from solvesteps.methods.beam.core.integrate_curvature import integrate_twice
from solvesteps.methods.beam.core.load_function import state_free_end
from solvesteps.methods.beam.core.method_of_sections import cut_segment, terms_to_write
from solvesteps.methods.beam.core.reactions import find_reactions
from solvesteps.methods.beam.core.rigidity import state_rigidity_if_needed_early
from solvesteps.methods.common.linear_equations import solve_together
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.beam.statics import Coordinates


def derive(sheet: BeamWorksheet) -> None:
    """Find the reactions and the elastic curve segment by segment."""
    _derive(sheet, coordinates=None)


def derive_from_the_left(sheet: BeamWorksheet) -> None:
    """Do as `derive` does, but on a beam of one segment let x run from the left end, as in every table of curves."""
    if len(sheet.segments) == 1 and not sheet.problem.coordinates:
        _derive(sheet, coordinates=(sheet.whole,))
    else:
        derive(sheet)


def _derive(sheet: BeamWorksheet, coordinates: tuple[Coordinate, ...] | None) -> None:
    """Without `coordinates`, they are chosen once the reactions are known."""
    equilibrium = find_reactions(sheet)

    sheet.record(BeamStage("cuts"))
    wanted: set[Quantity] = {"moment"}
    if any(map(_needs_shear_function, sheet.problem.find)):
        wanted.add("shear")
    cut_each(sheet, coordinates or _coordinates_to_integrate_in(sheet), wanted)

    sheet.record(BeamStage("integration"))
    state_rigidity_if_needed_early(sheet)
    for moment in sheet.pieces["moment"]:
        integrate_twice(sheet, moment)

    sheet.record(BeamStage("conditions" if len(sheet.worked_segments) == 1 else "continuity"))
    solve_together(sheet, equilibrium, all_conditions(sheet))


def _coordinates_to_integrate_in(sheet: BeamWorksheet) -> tuple[Coordinate, ...]:
    if sheet.symmetry:
        return tuple(Coordinate(start, end) for start, end in sheet.worked_segments)
    if sheet.from_free_end:
        free_end = ZERO if sheet.from_free_end > 0 else sheet.problem.length
        segments = sheet.segments[:: sheet.from_free_end]  # they are numbered from the free end too
        return tuple(Coordinate(start, end, free_end, sheet.from_free_end) for start, end in segments)
    return choose_coordinates(sheet)


def _needs_shear_function(request: BeamRequest) -> bool:
    if request.kind == "max":
        return request.quantity in ("shear", "moment")  # the moment peaks where the shear is zero
    return request.kind == "function" and request.quantity == "shear"


def choose_coordinates(sheet: BeamWorksheet) -> tuple[Coordinate, ...]:
    """Give each segment's coordinate: the file's, or else those that make for the least writing.

    Ours run from the left end up to some segment, and from the right end beyond it.
    """
    if sheet.problem.coordinates:
        _require_one_segment_each(sheet)
        return sheet.problem.coordinates
    from_the_left = _count_from_the_left(sheet)
    coordinates = []
    for index, (start, end) in enumerate(sheet.segments):
        if index < from_the_left:
            coordinates.append(Coordinate(start, end, origin=ZERO, direction=1))
        else:
            coordinates.append(Coordinate(start, end, origin=sheet.problem.length, direction=-1))
    return tuple(coordinates)


def _require_one_segment_each(sheet: BeamWorksheet) -> None:
    compare = sheet.assumptions.compare
    for coordinate in sheet.problem.coordinates:
        for station in sheet.stations:
            if compare(station, coordinate.start) > 0 and compare(station, coordinate.end) < 0:
                raise error_messages.coordinate_spans(sheet, coordinate, station)


def _count_from_the_left(sheet: BeamWorksheet) -> int:
    """Find how many segments to take from the left end to save the most terms. A tie goes to the left."""
    best_count = 0
    best_saving = 0
    saving = 0
    for count, (start, _) in enumerate(sheet.segments, 1):
        from_the_right = terms_to_write(sheet, start, side=1, direction=-1)
        from_the_left = terms_to_write(sheet, start, side=1, direction=1)
        saving += from_the_right - from_the_left
        if saving >= best_saving:
            best_count = count
            best_saving = saving
    return best_count


def cut_each(
    sheet: BeamWorksheet, coordinates: tuple[Coordinate, ...], wanted: set[Quantity], plain_x: bool = True
) -> None:
    """Cut each segment to find the `wanted` functions, in its own numbered coordinate.

    With `plain_x`, a single coordinate that runs from the left end is just x, and is not announced.
    """
    state_free_end(sheet)
    if plain_x and coordinates == (Coordinate(ZERO, sheet.reach),):
        cut_segment(sheet, coordinates[0], "", X, wanted, either_piece=sheet.symmetry is None)
        return
    step = Coordinates(coordinates, chosen=not sheet.problem.coordinates)
    if sheet.symmetry and len(coordinates) < len(sheet.segments):
        step = replace(step, middle=sheet.symmetry.middle)
    sheet.record(step)
    for number, coordinate in enumerate(coordinates, 1):
        cut_segment(sheet, coordinate, str(number), Var(f"x@{number}"), wanted)
