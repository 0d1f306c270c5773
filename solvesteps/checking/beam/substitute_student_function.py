"""A student's own function, in the place of one that a method has written."""

from collections.abc import Mapping
from dataclasses import replace

from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import X
from solvesteps.checking.beam.answer_names import AnswerName
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.trace.steps import Piece


def with_own(work: BeamWorksheet, piece: Piece, functions: Mapping[AnswerName, Series]) -> Piece:
    for slot, given in functions.items():
        if slot.quantity == piece.name.quantity and slot.label in ("", piece.name.label) and not slot.weight:
            where, series = piece.coordinate, given.with_known(work.known)
            series = series.scaled(work.problem.rigidity.EI if piece.is_scaled and not slot.scaled else 1)
            if piece.name.label and not slot.local:
                series = series.opened(work.assumptions, where.start).moved(where.origin, where.direction, X)
                series = series.scaled(where.direction if slot.quantity == "slope" else 1)
            return replace(piece, series=Series(series.terms, piece.series.variable))
    return piece
