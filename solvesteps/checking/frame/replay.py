"""A truss or a frame worked again, from a student's own lines or with a classic mistake built in."""

from collections.abc import Mapping
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Name, X
from solvesteps.methods.common.page import Overrides, PageRecord
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.solve_frame import derive
from solvesteps.model.frame import FrameProblem
from solvesteps.trace.steps import Piece


class FrameReplay(FrameWorksheet, Overrides):
    """It raises whatever a solver may, if the changes leave equations that cannot be solved."""

    def __init__(self, problem: FrameProblem, own: Mapping[Name, Scalar]) -> None:
        super().__init__(problem, inexact=True, page=PageRecord(self))
        self.own, self.results = own, dict[Name, Scalar]()
        derive(self)
        self.results |= self.page.named | self.known

    def override_value(self, name: Name, value: Scalar) -> Scalar:
        return self.own.get(name, value)

    def override_function(self, piece: Piece) -> Piece:
        if piece.name in self.own:
            piece = replace(piece, series=Series(series_of(self.own[piece.name]).terms, piece.series.variable))
        self.results[piece.name] = Series(piece.series.terms, X).as_scalar()
        return piece


def with_stiffness(problem: FrameProblem, product: str, right: Scalar, own: Scalar) -> FrameProblem:
    field = product.replace("AE", "EA")
    members = {
        ends: replace(each, stiffness=replace(each.stiffness, **{field: own}))
        if getattr(each.stiffness, field) == right
        else each
        for ends, each in problem.members.items()
    }
    return replace(problem, members=members)
