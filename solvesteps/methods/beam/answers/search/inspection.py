"""A greatest deflection whose place is plain from the sign of the bending moment: at a free end, or in the middle."""

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.roots.sign_pattern import joined_signs, sign_pattern
from solvesteps.methods.beam.answers.search.maximum_candidates import is_held
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import internal_forces
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.trace.beam.shortcuts import Inspection


def by_inspection(sheet: BeamWorksheet, request: BeamRequest) -> Inspection | None:
    """Give the place of a maximum, if no roots are needed to prove it."""
    problem = sheet.problem
    if request.quantity != "deflection" or problem.all_roots or problem.hinges:
        return None
    start, end = request.between or (ZERO, problem.length)
    if start not in sheet.index or end not in sheet.index:
        return None
    inspection = _at_free_end(sheet, start, end) or _in_the_middle(sheet, start, end)
    if inspection is None:
        return None
    # Sagging lifts a free end, and lowers the middle of a span.
    moves = inspection.bending if inspection.reason == "free end" else -inspection.bending
    return None if request.sense == -moves else inspection


def _at_free_end(sheet: BeamWorksheet, start: Scalar, end: Scalar) -> Inspection | None:
    wall, *others = sheet.problem.supports
    if others or wall.type != "fixed" or wall.settlement or wall.at not in (start, end):
        return None
    free_end = end if wall.at == start else start
    match _signs_of_moment(sheet, start, end):
        case [bending] if free_end in (ZERO, sheet.problem.length):
            return Inspection("free end", free_end, start, end, bending)
        case _:
            return None


def _in_the_middle(sheet: BeamWorksheet, start: Scalar, end: Scalar) -> Inspection | None:
    symmetry = sheet.symmetry
    if symmetry is None or symmetry.sign < 0 or end != symmetry.image(start):
        return None
    if not is_held(sheet, start) or sheet.stations_inside(start, end, sheet.supports):
        return None
    match _signs_of_moment(sheet, start, symmetry.middle):
        case [bending]:
            return Inspection("middle", symmetry.middle, start, end, bending)
        case [_, bending] if sheet.supports[start].type == "fixed":
            return Inspection("between walls", symmetry.middle, start, end, bending)
        case _:
            return None


def _signs_of_moment(sheet: BeamWorksheet, start: Scalar, end: Scalar) -> list[int] | None:
    """List the signs that the bending moment takes from a station to a later one, or to the middle."""
    (moment,) = internal_forces(sheet)["moment"]
    signs: list[int] = []
    for low, high in sheet.segments[sheet.index[start] :]:
        is_last = sheet.assumptions.compare(high, end) >= 0
        series = moment.series.after(sheet.assumptions, low)
        pattern = sign_pattern(series, low, end if is_last else high, sheet.assumptions)
        if pattern is None:
            return None
        signs = joined_signs(signs + pattern)
        if is_last or len(signs) > 2:
            break
    return signs
