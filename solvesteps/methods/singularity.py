"""Singularity functions: one expression for the whole beam, from q(x) down to the deflection."""

from solvesteps.methods.bending import integrate_twice
from solvesteps.methods.conditions import all_conditions
from solvesteps.methods.equations import solve_together
from solvesteps.methods.loading import write_load_shear_and_moment
from solvesteps.methods.rigidity import state_rigidity_if_needed_early
from solvesteps.methods.statics import find_reactions
from solvesteps.methods.working import Working
from solvesteps.trace.steps import Stage


def derive(work: Working) -> None:
    equilibrium = find_reactions(work)
    work.record(Stage("loading"))
    write_load_shear_and_moment(work, constants=False)
    work.record(Stage("integration"))
    state_rigidity_if_needed_early(work)
    integrate_twice(work, work.pieces["moment"][0])
    work.record(Stage("conditions"))
    solve_together(work, equilibrium, all_conditions(work))
