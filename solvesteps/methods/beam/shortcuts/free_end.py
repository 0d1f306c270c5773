"""A cantilever worked from its free end, so that its reactions need not be found."""

from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.methods.beam.core.basic_loads import curved_loads
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.reactions import balance
from solvesteps.model.methods import Family, Method


def work_from_free_end(sheet: BeamWorksheet, method: Method | None) -> None:
    """Make every free body keep the free end, if that spares the reactions. With no `method`, the work is by cuts."""
    problem = sheet.problem
    if problem.asks_for_reactions or problem.coordinates:
        return
    if [support.type for support in problem.supports] != ["fixed"]:
        return
    wall = problem.supports[0].at
    by_cuts = method is None or method.family is Family.CUTS
    by_cuts |= problem.methods in ((Method.MOMENT_AREA,), (Method.CONJUGATE_BEAM,))  # each ordinate is from a cut
    if wall == problem.length and (by_cuts or method is Method.SINGULARITY):
        sheet.from_free_end = 1
    elif wall == ZERO and by_cuts and not curved_loads(problem.loads):
        sheet.from_free_end = -1
    else:
        return
    # The diagrams and the stiffness check still need the reactions.
    off_the_page = BeamWorksheet(problem)
    balance(off_the_page)
    sheet.hides_reactions = True
    sheet.known |= off_the_page.known
