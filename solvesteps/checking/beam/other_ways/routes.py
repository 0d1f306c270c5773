"""Other routes through a beam by the same method, which a student may have taken."""

from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import symbol
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.reactions import find_reactions
from solvesteps.methods.beam.displacement.redundants import choose_redundants, released_problem
from solvesteps.methods.beam.integration.piecewise import choose_coordinates
from solvesteps.model.beam import BeamProblem
from solvesteps.model.methods import FRAME_METHODS
from solvesteps.trace.names import placeholder


def other_routes(problem: BeamProblem) -> list[BeamProblem]:
    """Give the problem with the plain choices made for it, where its page may take a short cut instead.

    Those are the usual redundants, and coordinates that are numbered from the left.
    """
    if not any(method.finds_displacements for method in problem.methods):
        return []
    sheet = BeamWorksheet(problem)
    plain = problem
    if sheet.degree:
        redundants = choose_redundants(sheet)
        names = [redundant.unknown for redundant in redundants if redundant.unknown]
        plain = replace(plain, redundants=tuple((name.support, name.is_couple) for name in names))
        sheet = sheet.another_beam(released_problem(sheet, redundants, [symbol(placeholder(name)) for name in names]))
    if any(method in FRAME_METHODS for method in problem.methods):
        find_reactions(sheet)  # the coordinates are chosen by what is known to stand on each free body
        plain = replace(plain, coordinates=choose_coordinates(sheet))
    return [] if plain == problem else [plain]
