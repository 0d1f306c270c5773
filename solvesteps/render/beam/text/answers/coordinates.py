"""The coordinates that the answers are written in, for a page that has only the answers."""

from solvesteps.algebra.expressions.tree import X
from solvesteps.render.beam.text.answers.summary import answer_rows
from solvesteps.render.beam.text.answers.values import variable_of
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.problem.coordinates import coordinates_sentence, mentions_x
from solvesteps.trace.beam.answers import Formula


def coordinates_of_answers(page: BeamPage) -> str:
    """Say where each coordinate in the table of answers starts, and which way it runs."""
    cells = [cell for finding in page.trace.findings for row in answer_rows(page, finding) for cell in row]
    formulas = [step for step in page.trace.steps if isinstance(step, Formula)]
    coordinates = {variable_of(formula): formula.coordinate for formula in formulas if variable_of(formula) != X}
    return coordinates_sentence(page, coordinates, with_x=mentions_x(*cells))
