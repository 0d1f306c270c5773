"""The page of a method that works point by point, worked again from a student's own lines.

It stays in the problem's symbols, so that its areas and integrals are cut and numbered as the page has them.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.beam.answer_names import AnswerName
from solvesteps.checking.beam.substitute_student_function import with_own
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.displacement.base import SCALED, point_label
from solvesteps.methods.beam.solve_beam import by_each
from solvesteps.methods.common.page import Overrides, PageRecord, Undo
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import LENGTH, PURE, Dimension, Quantity
from solvesteps.trace.beam.displacements import Areas, Displacement, DisplacementGoal
from solvesteps.trace.beam.names import CaseShareName, ReactionName, TheoremName
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.findings import Outcome
from solvesteps.trace.names import FunctionName, NumberedName
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Piece

_NUMBERED = {"height": "h{}", "area": "A{}", "area centroid": "xbar_A{}", "integral": "J{}"}


def spelled(name: Name) -> str | None:
    """Give the name under which a student writes one of a displacement method's own results, if it is one."""
    match name:
        case NumberedName() if name.role in _NUMBERED:
            return _NUMBERED[name.role].format(name.number)
        case TheoremName():
            letter = "theta" if name.which == "angle" else "t"
            return f"EI {letter}_{name.point}/{name.tangent}"
        case ReactionName(beam="conjugate", is_couple=True):
            return f"conjugate reaction moment at {name.support}"
        case ReactionName(beam="conjugate"):
            return f"conjugate reaction at {name.support}"
        case CaseShareName():
            return f"EI {name.quantity} of case {name.case}"
        case _:
            return None


class DisplacementReplay(BeamWorksheet, Overrides):
    def __init__(self, trace: BeamTrace, values: Mapping[Name, Scalar], functions: Mapping[AnswerName, Series]) -> None:
        super().__init__(trace.problem, PageRecord(self))
        self.values, self.functions = values, functions
        self.results: dict[Name, Scalar] = {}
        self.weights: dict[Name, Piece] = {}
        self.aims: dict[Name, DisplacementGoal | None] = {}  # in the order of the page
        self.symbols = symbols_of(trace.problem) | {"E", "I"}
        if (values or functions) and not self.degree:  # a wrong M(x) might be simpler to cut another way
            self.by_parts = {(e.start, e.end): e.by_parts for e in trace.steps if isinstance(e, Areas)}
        self.works = by_each(self, trace.methods)

    def _note(self, name: Name) -> None:
        self.aims.setdefault(
            name, next((step for step in reversed(self.page.steps) if isinstance(step, DisplacementGoal)), None)
        )

    def save_overrides(self) -> Undo:
        results, weights, aims = dict(self.results), dict(self.weights), dict(self.aims)

        def undo() -> None:
            self.results, self.weights, self.aims = results, weights, aims

        return undo

    def override_value(self, name: Name, value: Scalar) -> Scalar:
        self._note(name)
        self.results[name] = self.values.get(name, value)
        return self.results[name]

    def override_function(self, piece: Piece) -> Piece:
        if piece.name.quantity != "virtual moment":  # a released beam's moment is not the one that the student gives
            return piece if self.degree else with_own(self, piece, self.functions)
        name = piece.name
        name = replace(name, label=name.label + "b") if name in self.weights else name  # past the unit load
        self._note(name)
        own = next((series for slot, series in self.functions.items() if slot.weight == name), piece.series)
        self.weights[name] = replace(piece, series=Series(own.terms, piece.series.variable))
        return self.weights[name]

    def _is_plain(self, *values: Scalar) -> bool:
        """Without x, and without a redundant that is still unknown."""
        return symbols_in(*values) <= self.symbols

    def _lines(self) -> Iterator[tuple[str, DisplacementGoal | None, AnswerName]]:
        for name, aim in self.aims.items():
            if (text := spelled(name)) and self._is_plain(self.results[name]):
                bent: dict[object, Quantity] = {SCALED["slope"]: "slope", SCALED["deflection"]: "deflection"}
                unit = Dimension(*name.unit or PURE)
                slot = AnswerName("name", unit, bent.get(unit), name, scaled=unit in bent)
                yield text, aim, slot
            elif isinstance(name, FunctionName) and name in self.weights and aim and aim.purpose != "general":
                number = name.label.rstrip("b")
                half = "a" * (replace(name, label=number + "b") in self.weights and name.label == number)
                unit = LENGTH if aim.quantity == "deflection" else PURE
                slot = AnswerName("function", unit, "moment", label=number, local=True, weight=name)
                yield f"m{name.label}{half}(x{number})", aim, slot

    @cached_property
    def lines(self) -> dict[str, AnswerName]:
        """What a student may give. A name that the page uses again for each displacement says which it is for."""
        lines, found = list(self._lines()), dict[str, AnswerName]()
        uses = Counter(text for text, _, _ in lines)
        for text, aim, slot in lines:
            if uses[text] > 1 and aim:
                place = {0: "at", -1: "left of", 1: "right of"}[aim.side]
                purpose = "the redundant " * (aim.purpose == "compatibility")
                what = {"slope": "moment", "deflection": "force"}[aim.quantity] if purpose else aim.quantity
                text += f" for {purpose}{what} {place} {point_label(self, aim.at)}"
            found.setdefault(text, slot)
        return found

    def displacements(self, request: BeamRequest) -> list[tuple[Name, int]]:
        """The names under which the page finds EI times this value, each with its sign against the notation's."""
        return [
            (step.line.sides[0], step.sense * self.notation.sign(step.quantity))
            for step in self.page.steps
            if isinstance(step, Displacement)
            and isinstance(step.line.sides[0], Name)
            and (step.quantity, step.at) == (request.quantity, request.at)
            and step.side * request.side >= 0
            and step.purpose != "compatibility"
            and self._is_plain(step.line.result)
        ]

    def outcomes(self, request: BeamRequest) -> list[Outcome]:
        def is_same(other: BeamRequest | None) -> bool:
            return other is not None and replace(other, key="", place="", line=None) == plain

        plain = replace(request, key="", place="", line=None)
        return [o for work in self.works for f in work.findings if is_same(f.request) for o in f.outcomes]
