"""A truss or a frame worked again, from a student's lines or with a classic mistake put in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Name, X
from solvesteps.checking.common.replay_errors import UNWORKABLE
from solvesteps.methods.common.page import Overrides, PageRecord
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.solve_frame import derive
from solvesteps.model.frame import FrameProblem, MemberStiffness
from solvesteps.trace.frame.names import StiffnessProduct
from solvesteps.trace.steps import Piece, Step


@dataclass(frozen=True, eq=False)
class FrameReplay:
    """A truss or a frame as `replay_frame` has solved it."""

    problem: FrameProblem
    student_values: Mapping[Name, Scalar]  # what was put in the place of our own results
    results: Mapping[Name, Scalar]  # a function has x in it
    steps: Sequence[Step]


def replay_frame(problem: FrameProblem, student_values: Mapping[Name, Scalar]) -> FrameReplay:
    """Solve a truss or a frame, going on from the student's values and functions wherever they have given one."""
    overrides = _FrameOverrides(student_values)
    sheet = FrameWorksheet(problem, inexact=True, page=PageRecord(overrides))
    derive(sheet)
    results = overrides.functions | sheet.page.named | sheet.known
    return FrameReplay(problem, student_values, results, sheet.page.steps)


def try_replay(problem: FrameProblem, student_values: Mapping[Name, Scalar]) -> FrameReplay | None:
    """Replay, or return None if the changes leave equations that cannot be solved."""
    try:
        return replay_frame(problem, student_values)
    except (*UNWORKABLE, AssertionError):
        return None


class _FrameOverrides(Overrides):
    """Puts a student's values and functions into the work, and notes each function."""

    def __init__(self, student_values: Mapping[Name, Scalar]) -> None:
        self._student_values = student_values
        self.functions: dict[Name, Scalar] = {}

    def override_value(self, name: Name, value: Scalar) -> Scalar:
        return self._student_values.get(name, value)

    def override_function(self, piece: Piece) -> Piece:
        if piece.name in self._student_values:
            terms = series_of(self._student_values[piece.name]).terms
            piece = replace(piece, series=Series(terms, piece.series.variable))
        self.functions[piece.name] = Series(piece.series.terms, X).as_scalar()
        return piece


def with_stiffness(problem: FrameProblem, product: StiffnessProduct, *, right: Scalar, wrong: Scalar) -> FrameProblem:
    """Give the student's `wrong` EI, AE or GA to each member that has the `right` one."""
    members = {}
    for ends, member in problem.members.items():
        members[ends] = replace(member, stiffness=_with_product(member.stiffness, product, right=right, wrong=wrong))
    return replace(problem, members=members)


def _with_product(
    stiffness: MemberStiffness, product: StiffnessProduct, *, right: Scalar, wrong: Scalar
) -> MemberStiffness:
    def swapped(value: Scalar) -> Scalar:
        return wrong if value == right else value

    match product:
        case "EI":
            return replace(stiffness, EI=swapped(stiffness.EI))
        case "AE":
            return replace(stiffness, EA=swapped(stiffness.EA))
        case "GA":
            return replace(stiffness, GA=swapped(stiffness.GA))
        case _:
            assert_never(product)
