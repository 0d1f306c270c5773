"""Singularity functions: one expression for the whole beam, from q(x) down to the deflection."""

from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.boundary_conditions import all_conditions
from solvesteps.methods.beam.core.integrate_curvature import integrate_twice
from solvesteps.methods.beam.core.load_function import write_load_shear_and_moment
from solvesteps.methods.beam.core.reactions import find_reactions
from solvesteps.methods.beam.core.rigidity import state_rigidity_if_needed_early
from solvesteps.methods.common.linear_equations import solve_together
from solvesteps.trace.beam.stages import BeamStage


def derive(sheet: BeamWorksheet) -> None:
    """Find the reactions and the elastic curve by singularity functions."""
    equilibrium = find_reactions(sheet)
    sheet.record(BeamStage("loading"))
    write_load_shear_and_moment(sheet, constants=False)
    sheet.record(BeamStage("integration"))
    state_rigidity_if_needed_early(sheet)
    integrate_twice(sheet, sheet.pieces["moment"][0])
    sheet.record(BeamStage("conditions"))
    solve_together(sheet, equilibrium, all_conditions(sheet))
