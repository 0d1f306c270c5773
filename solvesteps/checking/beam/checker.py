"""Marks an answer file for a beam: each line with how it was read, its verdict, and what to say of it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.beam.blank_lines import beam_advice, names_in_the_working, names_of_the_answers
from solvesteps.checking.beam.feedback import BeamFeedback
from solvesteps.checking.beam.judge import BeamJudge, beam_judge
from solvesteps.checking.beam.lines.answer_names import AnswerNames, uses_segment_coordinates
from solvesteps.checking.beam.lines.answer_values import BeamValueReader
from solvesteps.checking.beam.lines.student_line import AnswerName, StudentLine
from solvesteps.checking.beam.other_ways.own_pieces import OwnPieces
from solvesteps.checking.beam.other_ways.routes import other_routes
from solvesteps.checking.beam.replays.beam_replay import BeamReplay
from solvesteps.checking.beam.replays.expected_values import values_by_displacement_method
from solvesteps.checking.beam.right_answers import RightAnswers
from solvesteps.checking.beam.solution_order import rank
from solvesteps.checking.beam.speller import BeamSpeller
from solvesteps.checking.common.answer_file import AnswerEntry
from solvesteps.checking.common.checker import Checker
from solvesteps.checking.common.typed_values import bare_deflection_scale
from solvesteps.checking.common.verdicts import CheckedSheet, Result, RightAnswer
from solvesteps.errors import ProblemError
from solvesteps.methods.beam.core.resultants import awkward_loads
from solvesteps.methods.beam.preconditions import prepared
from solvesteps.model.beam import BeamProblem
from solvesteps.model.methods import Method
from solvesteps.pipeline import verified
from solvesteps.reading.problem_source import ProblemSource
from solvesteps.render.typeset.beam_letters import BeamLetters
from solvesteps.trace.beam.areas import NamedPoint
from solvesteps.trace.names import ConstantName

_DEPENDS_ON_THE_ROUTE = re.compile(r"case|conjugate|^J|\(x_?\d")


def beam_checker(
    source: ProblemSource, problem: BeamProblem, typed_names: Sequence[str], tolerance: float
) -> BeamChecker:
    """Solve a beam, and make the checker for a student's lines that have these names."""
    if problem.methods[0] is Method.AUTO and uses_segment_coordinates(typed_names):
        problem = replace(problem, methods=(Method.PIECEWISE, *problem.methods[1:]))  # the student has chosen it
    if awkward_loads(prepared(problem)):
        cause = "Answers cannot be checked under a load that has no closed-form integral."
        raise ProblemError(cause, "Compare them with the page that `solvesteps solve` makes.")

    # A student may give a line for any segment or any reaction, so the solution takes no short cut past them.
    return _checker_of_route(source, replace(problem, is_for_checking=True), tolerance)


def _checker_of_route(source: ProblemSource, problem: BeamProblem, tolerance: float) -> BeamChecker:
    trace = verified(problem).trace
    problem = trace.problem  # with the letters that the page gives its points
    judge = beam_judge(trace, tolerance)
    letters = BeamLetters.of(trace)
    page_names = _named_values(judge.correct)
    page = judge.correct.displacement_replay
    lettered_points = {step.letter: step.at for step in trace.steps if isinstance(step, NamedPoint)}
    names = AnswerNames(source, problem, letters, page_names, page.lines if page else {}, lettered_points)
    reader = BeamValueReader(problem, names, bare_deflection_scale(source, problem))
    return BeamChecker(source, judge, names, reader, letters, tolerance)


def _named_values(correct: BeamReplay) -> list[Name]:
    """List the reactions, the resultants and the constants that a student may give."""
    names = [name for name in correct.order if name not in correct.pieces]
    if any(method.integrates for method in correct.trace.methods):
        return names
    return [name for name in names if not isinstance(name, ConstantName)]  # they are the replay's, and not the page's


class BeamChecker(Checker[StudentLine]):
    """Marks one student's answers for a beam. `beam_checker` makes one."""

    def __init__(
        self,
        source: ProblemSource,
        judge: BeamJudge,
        names: AnswerNames,
        reader: BeamValueReader,
        letters: BeamLetters,
        tolerance: float,
    ) -> None:
        self._source = source
        self._tolerance = tolerance
        self._judge = judge
        self._correct = judge.correct
        self._trace = judge.correct.trace
        self._names = names
        self._reader = reader
        self._letters = letters
        self._speller = BeamSpeller(self._trace, letters)
        self._feedback = BeamFeedback(self._speller, tolerance)
        self._right_answers = RightAnswers(self._correct, self._speller)
        super().__init__(self._trace.problem.title)

    def mark(self, entries: Sequence[AnswerEntry], reveal: bool) -> CheckedSheet:
        """Mark the entries by the page's route, or by another if more of them are correct by that."""
        best = self._mark_by_own_route(entries, reveal)
        if not any(
            result.verdict != "correct" and _DEPENDS_ON_THE_ROUTE.search(result.name) for result in best.results
        ):
            return best
        for problem in other_routes(self._trace.problem):
            try:
                marked = _checker_of_route(self._source, problem, self._tolerance)._mark_by_own_route(entries, reveal)
            except ProblemError:
                continue
            if len(_correct_names(marked)) > len(_correct_names(best)):
                best, marked = marked, best
            best = _with_cases_of(marked, best)
        return best

    def _mark_by_own_route(self, entries: Sequence[AnswerEntry], reveal: bool) -> CheckedSheet:
        """Mark the entries as the page has them, but for any pieces that the student has cut or numbered otherwise."""
        marked = super().mark(entries, reveal)
        if marked.all_correct:
            return marked
        problem = self._trace.problem
        points = {
            **{support.name: support.at for support in problem.supports},
            **problem.points,
            **self._names.lettered_points,
        }
        pieces = OwnPieces(self._judge.correct_at_each_sample(), points, self._read_piece, self._tolerance)
        right = pieces.right_lines(entries, _correct_names(marked))
        if not right:
            return marked

        self._judge = beam_judge(self._trace, self._tolerance)  # the other has carried those lines as wrong
        others = super().mark([entry for entry in entries if entry.name not in right], reveal)
        results = {result.name: result for result in others.results}
        for entry in entries:
            if entry.name in right:
                read_as = self._speller.student_line(right[entry.name])
                results[entry.name] = Result(entry.name, entry.text, "correct", read_as)
        return replace(marked, results=tuple(results[result.name] for result in marked.results))

    def _read_piece(self, text: str, name: AnswerName) -> StudentLine:
        if name.is_displacement:
            return self._read_with_or_without_ei(text, name)
        return StudentLine(name, (self._reader.read(text, name),))

    def line_names(self) -> list[str]:
        working = names_in_the_working(self._trace, self._letters)
        return [*working, *self._names.method_lines, *names_of_the_answers(self._trace)]

    def advice(self) -> list[str]:
        has_virtual_moments = any(name.virtual_moment for name in self._names.method_lines.values())
        return beam_advice(self._trace, self._speller, has_virtual_moments=has_virtual_moments)

    def _read_line(self, entry: AnswerEntry) -> StudentLine:
        name = self._names.find(entry.name)
        if name.is_displacement and name.page_name:
            return self._read_with_or_without_ei(entry.text, name)
        is_on_a_taper = name.is_displacement and self._trace.problem.taper
        if is_on_a_taper and not values_by_displacement_method(self._correct, name):
            raise ProblemError("On a tapered beam only the results asked for are checked.", "Add it to `find`.")
        if name.kind == "function" and name.label and not name.virtual_moment:
            name = self._function_of_one_segment(name)

        texts = _split_list(entry.text) if name.is_list else [entry.text]
        return StudentLine(name, tuple(self._reader.read(text, name) for text in texts))

    def _read_with_or_without_ei(self, text: str, name: AnswerName) -> StudentLine:
        """An area may be written 60, 60/EI or 0.003 rad, and its value or its unit shows which is meant."""
        other = name.divided_by_ei() if name.times_ei else name.multiplied_by_ei()
        meanings = [name, other]
        if re.search(r"/.*E\W?I", text):
            meanings = [meaning for meaning in meanings if not meaning.times_ei]
        lines = [StudentLine(meaning, (self._reader.read(text, meaning),)) for meaning in meanings]
        return next((line for line in lines if line.units_fit), lines[0])

    def _function_of_one_segment(self, name: AnswerName) -> AnswerName:
        """Make sure that the solution has a function such as M2(x2). On a beam of one segment, x1 is x."""
        moments = self._correct.curves["moment"]
        segment_count = len(self._correct.sheet.segments)
        has_one_coordinate = len(moments) == 1 and not moments[0].name.label
        if name.local and has_one_coordinate:
            if segment_count > 1:
                raise ProblemError("This solution has one coordinate, x.", "Use `--method piecewise`, or give M(x).")
            name = replace(name, local=False)
        if not 1 <= int(name.label) <= segment_count or name.quantity == "load":
            raise ProblemError(f"This solution has no such function for a segment {name.label}.", "Check the number.")
        return name

    def _rank(self, line: StudentLine) -> tuple[float, ...]:
        return rank(line, self._correct)

    def _result(self, entry: AnswerEntry, line: StudentLine, *, reveal: bool) -> Result:
        judgement = self._judge.judge(line)
        right = RightAnswer()
        if reveal and judgement.verdict != "correct":
            right = self._right_answers.reveal(line.name)
        return Result(
            entry.name,
            entry.text,
            judgement.verdict,
            read_as=self._speller.student_line(line),
            diagnosis=judgement.cause.code if judgement.cause else None,
            message=self._feedback.message(line, judgement),
            right=right.value,
            step=right.step,
        )


def _with_cases_of(other: CheckedSheet, marked: CheckedSheet) -> CheckedSheet:
    """Accept the cases that are correct by another route too, since a sheet may use both."""
    cases = {result.name: result for result in other.results if result.verdict == "correct" and "case" in result.name}
    return replace(marked, results=tuple(cases.get(result.name, result) for result in marked.results))


def _correct_names(marked: CheckedSheet) -> set[str]:
    return {result.name for result in marked.results if result.verdict == "correct"}


def _split_list(text: str) -> list[str]:
    if text.lower() in ("none", "no"):
        return []
    return re.split(r"; ?|, | and ", text)
