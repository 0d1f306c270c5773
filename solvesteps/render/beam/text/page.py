"""The page of a beam, at each level of detail."""

from fractions import Fraction

from solvesteps.render.beam.text import key, solution
from solvesteps.render.beam.text.answers.coordinates import coordinates_of_answers
from solvesteps.render.beam.text.answers.summary import write_answer_table, write_caution
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.problem.coordinates import asks_for_a_function
from solvesteps.render.beam.text.problem.statement import problem_title, write_sheet, write_sketch
from solvesteps.render.page.writer import PageWriter
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.trace import Checks


class _WholeBeamPage(BeamPage):
    """The modules that write a page import `BeamPage`, so it is this subclass that calls them."""

    def title(self) -> str:
        return problem_title(self)

    def write_solution(self) -> None:
        solution.write_solution(self)

    def write_key(self, marks: Fraction | None) -> None:
        key.write_key(self, marks)

    def write_answers(self) -> None:
        if asks_for_a_function(self):
            write_sketch(self)
        write_answer_table(self)
        self.out.paragraph(coordinates_of_answers(self))
        write_caution(self)
        if any(request.is_drawn for request in self.problem.find):
            solution.write_diagrams(self)

    def write_sheet(self) -> None:
        write_sheet(self)


def beam_page(trace: BeamTrace, checks: Checks, out: PageWriter) -> BeamPage:
    """Make the page of a solved beam, ready to be written to `out`."""
    return _WholeBeamPage(trace, checks, out)
