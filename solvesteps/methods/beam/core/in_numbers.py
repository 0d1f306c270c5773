"""The problem's `values` put into its functions, after the unknowns and EI have been given in numbers."""

from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import Scalar, parts, symbols_in
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.rigidity import state_rigidity_in_numbers
from solvesteps.methods.beam.core.value_at_point import evaluate_at, piece_at
from solvesteps.methods.common.known_values import put_values_in
from solvesteps.model.beam import Coordinate
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.answers import EvaluationPurpose, Value
from solvesteps.trace.beam.integration import Curve
from solvesteps.trace.steps import Piece


def formulas_are_long(sheet: BeamWorksheet) -> bool:
    """Tell whether the answers had better be worked out in numbers: every symbol has one, and some unknown is long.

    Where each is as short as wL³/24 or Pa(L − a)/2, an answer is given as a formula first.
    """
    lengths = symbols_in(*sheet.stations)

    def is_long(value: Scalar) -> bool:
        numerator, denominator = parts(value)
        has_several_loads = len(symbols_in(value) - lengths) > 1
        return bool(denominator) or len(numerator) > (1 if has_several_loads else 2)

    return any(is_long(value) for value in sheet.known.values() if symbols_in(value)) and all_have_numbers(sheet)


def all_have_numbers(sheet: BeamWorksheet) -> bool:
    """Tell whether the values make a number of every position, reaction and constant."""
    return not symbols_in(*map(sheet.assumptions.put_in, [*sheet.known.values(), *sheet.stations]))


def state_unknowns_in_numbers(sheet: BeamWorksheet) -> None:
    """Give the reactions, the constants and EI their numbers, unless the page has done so."""
    hidden = sheet.reaction_names if sheet.hides_reactions else []
    put_values_in(sheet, [name for name in sheet.known if name not in hidden])
    if "slope" in sheet.pieces:
        state_rigidity_in_numbers(sheet)


def piece_in_numbers(sheet: BeamWorksheet, piece: Piece) -> Piece:
    """Give a piece with the problem's values put in. That is a step, which the page takes once."""
    for step in sheet.page.steps:
        if isinstance(step, Curve) and step.numbers and step.cites == piece.number:
            return step.piece

    state_unknowns_in_numbers(sheet)
    put_in = sheet.assumptions.put_in
    old = piece.coordinate
    coordinate = Coordinate(put_in(old.start), put_in(old.end), put_in(old.origin), old.direction)
    series = sheet.tidied(piece.series.converted(put_in))
    in_numbers = replace(piece, coordinate=coordinate, series=series, number=sheet.number())
    sheet.record(Curve(in_numbers, cites=piece.number, numbers=True))
    return in_numbers


def value_at(sheet: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: EvaluationPurpose) -> Value:
    """Make the step that evaluates one of the sheet's functions at a place, in numbers if they come first."""
    piece = piece_at(sheet.final(quantity), sheet.assumptions, at, side)
    if sheet.numbers_first and any(sheet.has_values(term.size) for term in piece.series.terms):
        piece = piece_in_numbers(sheet, piece)
        at = sheet.assumptions.put_in(at)
    return evaluate_at(sheet, sheet.assumptions, piece, quantity, at, side, purpose)
