"""The page of a method that finds one displacement at a time, worked again from a student's lines.

It stays in the problem's symbols, so that its areas and integrals are cut and numbered as the page has them.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.beam.lines.student_line import DISPLACEMENTS, AnswerName, meaning
from solvesteps.checking.beam.replays.change import Change, with_student_function
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.displacement.positions import point_label
from solvesteps.methods.beam.displacement.shared_steps import SCALED
from solvesteps.methods.beam.run_methods import run_methods
from solvesteps.methods.common.page import Overrides, Undo
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import LENGTH, PURE, Dimension
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal
from solvesteps.trace.beam.names import CaseShareName, ReactionName, ReactionShareName, TheoremName
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.findings import BeamFinding, Outcome
from solvesteps.trace.names import FunctionName, LoneIntegralName, NumberedName
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Piece

_NUMBERED_LETTERS = {"height": "h", "area": "A", "area centroid": "xbar_A", "integral": "J"}
_SIDE_WORDS = {0: "at", -1: "left of", 1: "right of"}
_REDUNDANT_WORDS = {"slope": "the redundant moment", "deflection": "the redundant force"}


class SignedName(NamedTuple):
    """One of the page's names, and the sign that turns its value into one with the notation's sign, and back."""

    name: Name
    sign: int


class _MethodLine(NamedTuple):
    text: str  # what the student calls it
    name: AnswerName
    goal: DisplacementGoal | None


def method_line_text(page_name: Name) -> str | None:
    """Give the name under which a student writes one of a displacement method's own results, if it is one."""
    match page_name:
        case NumberedName(role=role, number=number) if role in _NUMBERED_LETTERS:
            return f"{_NUMBERED_LETTERS[role]}{number}"
        case TheoremName(which=which, point=point, tangent=tangent):
            letter = "theta" if which == "angle" else "t"
            return f"EI {letter}_{point}/{tangent}"
        case ReactionName(beam="conjugate", is_couple=True, support=support):
            return f"conjugate reaction moment at {support}"
        case ReactionName(beam="conjugate", support=support):
            return f"conjugate reaction at {support}"
        case CaseShareName(quantity=quantity, case=case):
            return f"EI {quantity} of case {case}"
        case ReactionShareName(reaction=reaction, case=case):
            return f"case {case} reaction {'moment ' if reaction.is_couple else ''}at {reaction.support}"
        case _:
            return None


def replay_displacement_method(trace: BeamTrace, change: Change) -> DisplacementReplay:
    """Work the page's methods again, with the values and the functions of a change put in."""
    sheet = BeamWorksheet(trace.problem)
    overrides = _DisplacementOverrides(sheet, change)
    sheet.page.overrides = overrides

    findings = []
    for method_sheet in run_methods(sheet, trace.methods):
        findings += method_sheet.findings
    symbols = frozenset(symbols_of(trace.problem) | {"E", "I"})
    return DisplacementReplay(sheet, findings, overrides.values, overrides.virtual_moments, overrides.goals, symbols)


class _DisplacementOverrides(Overrides):
    """Puts a student's values and functions into a displacement method's work, and notes what it finds."""

    def __init__(self, sheet: BeamWorksheet, change: Change) -> None:
        self._sheet = sheet
        self._change = change
        self.values: dict[Name, Scalar] = {}
        self.virtual_moments: dict[Name, Piece] = {}
        self.goals: dict[Name, DisplacementGoal | None] = {}

    def override_value(self, name: Name, value: Scalar) -> Scalar:
        self._note_goal(name)
        self.values[name] = self._change.values.get(name, value)
        return self.values[name]

    def override_function(self, piece: Piece) -> Piece:
        if piece.name.quantity == "virtual moment":
            return self._override_virtual_moment(piece)
        if self._sheet.degree:
            return piece  # a released beam's moment is not the one that the student gives
        return with_student_function(self._sheet, piece, self._change.functions)

    def save_overrides(self) -> Undo:
        values = dict(self.values)
        virtual_moments = dict(self.virtual_moments)
        goals = dict(self.goals)

        def undo() -> None:
            self.values = values
            self.virtual_moments = virtual_moments
            self.goals = goals

        return undo

    def _override_virtual_moment(self, piece: Piece) -> Piece:
        page_name = piece.name
        if page_name in self.virtual_moments:
            page_name = _past_the_unit_load(page_name)
        self._note_goal(page_name)
        for name, series in self._change.functions.items():
            if name.virtual_moment == page_name:
                piece = replace(piece, series=Series(series.terms, piece.series.variable))
                break
        self.virtual_moments[page_name] = piece
        return piece

    def _note_goal(self, name: Name) -> None:
        if name not in self.goals:
            latest_first = (step for step in reversed(self._sheet.page.steps) if isinstance(step, DisplacementGoal))
            self.goals[name] = next(latest_first, None)


def _past_the_unit_load(virtual_moment: FunctionName) -> FunctionName:
    """Name the second virtual moment of a segment that the unit load divides."""
    return replace(virtual_moment, label=f"{virtual_moment.label}b")


@dataclass(eq=False)
class DisplacementReplay:
    """A page as `replay_displacement_method` has worked it."""

    sheet: BeamWorksheet
    findings: list[BeamFinding]  # of all its methods
    values: Mapping[Name, Scalar]
    virtual_moments: Mapping[Name, Piece]
    goals: Mapping[Name, DisplacementGoal | None]  # what each of those was found for, in the order of the page
    symbols: frozenset[str]  # of the problem

    @cached_property
    def lines(self) -> dict[str, AnswerName]:
        """What a student may give. A name that the page uses again for each displacement says which it is for."""
        lines = list(self._method_lines())
        uses = Counter(line.text for line in lines)
        by_text: dict[str, AnswerName] = {}
        for text, name, goal in lines:
            if uses[text] > 1 and goal:
                text = f"{text} for {self._goal_text(goal)}"
            by_text.setdefault(text, name)
        return by_text

    def displacement_names(self, request: BeamRequest) -> list[SignedName]:
        """List the names under which the page finds EI times a slope or a deflection at a point."""
        names = []
        for step in self.sheet.page.steps:
            if not isinstance(step, Displacement) or not _answers(step, request):
                continue
            page_name = step.line.sides[0]
            if isinstance(page_name, Name) and self._is_determined(step.line.result):
                names.append(SignedName(page_name, step.sense * self.sheet.notation.sign(step.quantity)))
        return names

    def outcomes(self, request: BeamRequest) -> list[Outcome]:
        """List what each method has found for a request, however that is worded."""
        wanted = meaning(request)
        outcomes: list[Outcome] = []
        for finding in self.findings:
            if meaning(finding.request) == wanted:
                outcomes += finding.outcomes
        return outcomes

    def _is_determined(self, value: Scalar) -> bool:
        """Tell whether a value is without x, and without a redundant that is still unknown."""
        return symbols_in(value) <= self.symbols

    def _method_lines(self) -> Iterator[_MethodLine]:
        shown = {method_line_text(name) for name in self.goals if not isinstance(name, LoneIntegralName)}
        for page_name, goal in self.goals.items():
            text = method_line_text(page_name)
            if isinstance(page_name, LoneIntegralName) and text in shown:
                continue  # the number belongs to the integral that has it on the page
            if text and self._is_determined(self.values[page_name]):
                yield _MethodLine(text, _named_result(page_name), goal)
            elif page_name in self.virtual_moments and goal and goal.purpose != "general":
                yield self._virtual_moment_line(page_name, goal)

    def _virtual_moment_line(self, page_name: Name, goal: DisplacementGoal) -> _MethodLine:
        """Call it m1(x1), or where the unit load divides the segment, m1a(x1) or m1b(x1)."""
        first_part = self.virtual_moments[page_name].name
        segment = first_part.label
        if page_name != first_part:
            part = "b"
        elif _past_the_unit_load(first_part) in self.virtual_moments:
            part = "a"
        else:
            part = ""
        dimension = LENGTH if goal.quantity == "deflection" else PURE
        name = AnswerName("function", dimension, "moment", label=segment, local=True, virtual_moment=page_name)
        return _MethodLine(f"m{segment}{part}(x{segment})", name, goal)

    def _goal_text(self, goal: DisplacementGoal) -> str:
        sought = _REDUNDANT_WORDS[goal.quantity] if goal.purpose == "compatibility" else goal.quantity
        return f"{sought} {_SIDE_WORDS[goal.side]} {point_label(self.sheet, goal.at)}"


def _answers(step: Displacement, request: BeamRequest) -> bool:
    if step.purpose == "compatibility":  # it is the released beam's
        return False
    on_opposite_sides = step.side * request.side < 0
    return step.quantity == request.quantity and step.at == request.at and not on_opposite_sides


def _named_result(page_name: Name) -> AnswerName:
    """Name a method's result. Its dimension shows whether it is EI times a slope or a deflection."""
    dimension = Dimension(*page_name.unit or PURE)
    for quantity in DISPLACEMENTS:
        if dimension == SCALED[quantity]:
            return AnswerName("named", dimension, quantity, page_name, times_ei=True)
    return AnswerName("named", dimension, page_name=page_name)
