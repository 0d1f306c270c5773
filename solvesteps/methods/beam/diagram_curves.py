"""The functions that a beam's diagrams are drawn from."""

from dataclasses import replace

from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import internal_forces
from solvesteps.methods.beam.core.mirror import over_whole_beam
from solvesteps.methods.beam.core.resultants import awkward_loads
from solvesteps.methods.beam.integration import singularity
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.steps import Piece


def curves_for_diagrams(sheet: BeamWorksheet) -> dict[Quantity, tuple[Piece, ...]]:
    """Give the shear and the moment of a solved beam, and its slope and deflection if the method dealt with them.

    What has no closed form is left out. A method that gives no curve has one drawn for it, which no answer rests on.
    """
    if awkward_loads(sheet.problem):
        return {}
    curves = internal_forces(sheet)
    if sheet.problem.taper:
        return curves
    if sheet.method:
        sheet = BeamWorksheet(sheet.problem)
        singularity.derive(sheet)
    if "slope" in sheet.pieces:
        curves["slope"] = _with_unknowns_put_in(sheet, "slope")
        curves["deflection"] = _with_unknowns_put_in(sheet, "deflection")
    return curves


def _with_unknowns_put_in(sheet: BeamWorksheet, quantity: Quantity) -> tuple[Piece, ...]:
    pieces = [replace(piece, series=piece.series.with_known(sheet.known)) for piece in sheet.pieces[quantity]]
    return over_whole_beam(sheet, quantity, pieces)
