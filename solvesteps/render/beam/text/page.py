"""The page of a beam, at each level of detail."""

from solvesteps.render.beam.text import key, solution
from solvesteps.render.beam.text.answers.summary import write_answer_table, write_caution
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.problem.given import write_unsketched_data
from solvesteps.render.beam.text.problem.statement import (
    asks_for_a_function,
    problem_title,
    write_sketch,
    write_statement,
)
from solvesteps.render.page.writer import PageWriter
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.trace import Checks


class _WholeBeamPage(BeamPage):
    """The modules that write a page import `BeamPage`, so it is this subclass that calls them."""

    def title(self) -> str:
        return problem_title(self)

    def write_solution(self) -> None:
        solution.write_solution(self)

    def write_key(self) -> None:
        key.write_key(self)

    def write_answers(self) -> None:
        if asks_for_a_function(self):
            write_sketch(self)
        write_answer_table(self)
        write_caution(self)

    def write_sheet(self) -> None:
        write_statement(self)
        write_unsketched_data(self)


def beam_page(trace: BeamTrace, checks: Checks, out: PageWriter) -> BeamPage:
    """Make the page of a solved beam, ready to be written to `out`."""
    return _WholeBeamPage(trace, checks, out)
