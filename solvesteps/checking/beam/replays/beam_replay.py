"""The solution of a beam worked again in numbers, with a student's values or a classic mistake put in."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain
from typing import TypeAlias

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Name, X
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.checking.beam.lines.student_line import AnswerName
from solvesteps.checking.beam.replays.change import (
    LOAD_FUNCTION,
    Change,
    ChangeOverrides,
    in_numbers,
    with_student_function,
    without_brackets,
)
from solvesteps.checking.beam.replays.displacement_replay import DisplacementReplay
from solvesteps.checking.beam.replays.piecewise_function import FunctionSegment, PiecewiseFunction
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import internal_forces, load_series
from solvesteps.methods.beam.implementations import apply_method
from solvesteps.model.beam import BeamProblem, Rigidity
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.methods import FRAME_METHODS, Method
from solvesteps.trace.beam.names import EI, SECOND_MOMENT
from solvesteps.trace.beam.statics import Coordinates
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.names import FunctionName, SymbolName
from solvesteps.trace.problem_symbols import at_values
from solvesteps.trace.steps import Piece

ReplayDisplacements: TypeAlias = Callable[[Change], DisplacementReplay | None]


def integrating_method(methods: Sequence[Method]) -> Method:
    """Choose the method that gives the curves to compare with, in the coordinates that the page has."""
    for method in methods:
        if method.integrates:
            return method
    if any(method in FRAME_METHODS for method in methods):  # these energy methods cut each segment, as in a frame
        return Method.PIECEWISE
    return Method.SINGULARITY


def replay_beam(
    trace: BeamTrace, sample: Sample, change: Change, replay_displacements: ReplayDisplacements
) -> BeamReplay:
    """Solve a beam again by integration, with a sample's values for its symbols and with a change put in.

    It raises whatever a solver may, if the change leaves equations that cannot be solved.
    """
    values = dict(sample)
    for name, value in change.values.items():
        if isinstance(name, SymbolName):  # the student's answer to `solve_for`
            values[name.symbol] = evaluate(value, sample)

    # A mistake in the loads may move the stations, so that the page's coordinates no longer fit.
    problem = trace.problem if change.edit_problem else _with_coordinates_of_page(trace)
    sheet = BeamWorksheet(_problem_in_numbers(problem, values, change))
    overrides = ChangeOverrides(sheet, change, values)
    sheet.page.overrides = overrides
    apply_method(sheet, integrating_method(trace.methods), curve=True)
    return BeamReplay(trace, values, change, sheet, overrides.order, overrides.functions, replay_displacements)


def _with_coordinates_of_page(trace: BeamTrace) -> BeamProblem:
    """Give the problem the coordinates that an energy method chose, which need not be those of `piecewise`."""
    chosen = next((step for step in trace.steps if isinstance(step, Coordinates)), None)
    if (
        chosen is None
        or any(method.integrates for method in trace.methods)
        or integrating_method(trace.methods) is not Method.PIECEWISE
    ):
        return trace.problem
    return replace(trace.problem, coordinates=chosen.coordinates)


def _problem_in_numbers(problem: BeamProblem, sample: Sample, change: Change) -> BeamProblem:
    problem = replace(problem, find=(BeamRequest("", "function", "shear"),), solve_for=None)
    problem = at_values(problem, sample)
    rigidity = _changed_rigidity(problem.rigidity, change.values, sample)
    problem = replace(problem, assumptions=Assumptions(), rigidity=rigidity)
    if change.edit_problem:
        return change.edit_problem(problem)
    return problem


def _changed_rigidity(rigidity: Rigidity, values: Mapping[Name, Scalar], sample: Sample) -> Rigidity:
    if SECOND_MOMENT in values:
        second_moment = substitute(values[SECOND_MOMENT], sample)
        rigidity = replace(rigidity, EI=(rigidity.E or ONE) * second_moment, I=second_moment)
    if EI in values:
        rigidity = replace(rigidity, EI=substitute(values[EI], sample))
    return rigidity


def rigidity_values(rigidity: Rigidity) -> dict[Name, Scalar]:
    """Give EI and I under the page's names for them."""
    return {EI: rigidity.EI, SECOND_MOMENT: rigidity.I or ZERO}


@dataclass(eq=False)
class BeamReplay:
    """A beam as `replay_beam` has solved it."""

    trace: BeamTrace  # the page's own solution, in the problem's symbols
    sample: Sample
    change: Change
    sheet: BeamWorksheet
    order: Mapping[Name, int]  # in which the values and the functions were found
    pieces: Mapping[FunctionName, Piece]  # the functions as the method wrote them, with their unknowns
    replay_displacements: ReplayDisplacements
    _functions: dict[AnswerName, PiecewiseFunction] = field(default_factory=dict, init=False)

    @property
    def problem(self) -> BeamProblem:
        """The problem that was solved, in numbers."""
        return self.sheet.problem

    @property
    def rigidity(self) -> float:
        """The beam's EI."""
        return float(evaluate(self.problem.rigidity.EI))

    @property
    def has_load_function(self) -> bool:
        """Whether the method starts from q(x), and not from cuts."""
        return LOAD_FUNCTION in self.pieces

    @cached_property
    def displacement_replay(self) -> DisplacementReplay | None:
        """The page's own method with the same change, if it finds one displacement at a time and can be so worked."""
        return self.replay_displacements(self.change)

    @cached_property
    def curves(self) -> dict[str, list[Piece]]:
        """The pieces of each quantity's function, with the values of the unknowns put in."""
        sheet = self.sheet
        load = Piece(LOAD_FUNCTION, sheet.whole, load_series(sheet).scaled(sheet.notation.sign("load")))
        from_statics: dict[str, list[Piece]] = {"load": [load]}
        for quantity, pieces in internal_forces(sheet).items():
            from_statics[quantity] = list(pieces)

        from_the_method: dict[str, list[Piece]] = {}
        for name, piece in self.pieces.items():
            solved = replace(piece, series=piece.series.with_known(sheet.known))
            from_the_method.setdefault(name.quantity, []).append(solved)
        return from_statics | from_the_method

    def is_solved(self) -> bool:
        """Tell whether every unknown in the curves has been found."""
        return not any(has_unknowns(piece.series) for piece in chain.from_iterable(self.curves.values()))

    def at_sample(self, value: Scalar) -> Scalar:
        """Put the sample's values for the symbols in a quantity."""
        return substitute(value, self.sample)

    def position(self, place: Scalar) -> Fraction:
        """Give one of the problem's positions as a number."""
        return evaluate(self.at_sample(place))

    def named_value(self, page_name: Name) -> Scalar:
        """Give a value that the page names."""
        if isinstance(page_name, SymbolName):
            return self.sample[page_name.symbol]
        values = self.sheet.page.named | self.sheet.known | rigidity_values(self.problem.rigidity)
        if page_name not in values and self.displacement_replay:
            return self.at_sample(self.displacement_replay.values[page_name])
        return values[page_name]

    def function(self, name: AnswerName) -> PiecewiseFunction:
        """Give the function that a name refers to, or of which it is a value."""
        if name.virtual_moment:
            return self._virtual_moment(name.virtual_moment)
        name = replace(name, kind="function", page_name=None, request=None)
        if name not in self._functions:
            self._functions[name] = self._assemble(name)
        return self._functions[name]

    def _virtual_moment(self, page_name: Name) -> PiecewiseFunction:
        if self.displacement_replay is None:
            raise KeyError(page_name)
        piece = self.displacement_replay.virtual_moments[page_name]
        low, high = sorted(evaluate(end, self.sample) for end in _local_ends(piece))
        return PiecewiseFunction.of(piece.series.converted(self.at_sample), low, high)

    def _assemble(self, name: AnswerName) -> PiecewiseFunction:
        assert name.quantity is not None
        student_functions = in_numbers(self.change.solved_functions, self.sample)
        segments: list[FunctionSegment] = []
        for piece in self.curves[name.quantity]:
            if not name.label or piece.name.label in ("", name.label):
                segments += self._segments_of(with_student_function(self.sheet, piece, student_functions), name)
        segments.sort(key=lambda segment: segment.low)
        return PiecewiseFunction(tuple(segments))

    def _segments_of(self, piece: Piece, name: AnswerName) -> tuple[FunctionSegment, ...]:
        """Write one of the method's pieces as the name asks: with or without EI, and in x or in its own coordinate."""
        series = piece.series
        if piece.is_scaled and not name.times_ei:
            series = series.scaled(1 / self.problem.rigidity.EI)
        if self.change.brackets_kept:
            series = without_brackets(series)

        coordinate = piece.coordinate
        ends = _local_ends(piece)
        runs_like_x = not coordinate.origin and coordinate.direction > 0
        if not name.local and not runs_like_x:
            series = series.moved(-coordinate.origin * coordinate.direction, coordinate.direction, X)
            if name.quantity == "slope":
                series = series.scaled(coordinate.direction)
            ends = (coordinate.start, coordinate.end)
        if name.label and not piece.name.label:  # one segment of a function that is written for the whole beam
            ends = self.sheet.segments[int(name.label) - 1]

        low, high = sorted(evaluate(end) for end in ends)
        stations = [] if name.local else self.sheet.stations
        return PiecewiseFunction.of(series, low, high, map(evaluate, stations)).segments


def _local_ends(piece: Piece) -> tuple[Scalar, Scalar]:
    coordinate = piece.coordinate
    return coordinate.local(coordinate.start), coordinate.local(coordinate.end)


def has_unknowns(series: Series) -> bool:
    """Tell whether a function still has a constant of integration or an unknown reaction in it."""
    return any(term.unknown for term in series.terms)
