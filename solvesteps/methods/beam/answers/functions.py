"""The answer to a request for a whole function, such as the elastic curve."""

from dataclasses import replace

from solvesteps.algebra.exact.factoring import factorise
from solvesteps.algebra.exact.polynomials import primitive
from solvesteps.algebra.exact.rational_functions import Scalar, from_terms, numerator_terms, powers_of, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.methods.beam.answers.findings import finding_for, is_approximate, is_displacement
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.in_numbers import state_unknowns_in_numbers
from solvesteps.methods.beam.core.mirror import over_whole_beam, within_reach
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.trace.beam.answers import Formula
from solvesteps.trace.findings import BeamFinding
from solvesteps.trace.steps import Line, Piece


def answer_function(sheet: BeamWorksheet, request: BeamRequest) -> list[BeamFinding]:
    """Give a function, and state each piece in its final form. An approximate one has its table instead."""
    quantity = request.quantity
    derived = within_reach(sheet, sheet.final(quantity))
    pieces = derived
    if quantity in ("shear", "moment") and len(pieces) < len(sheet.worked_segments):
        pieces = _segment_by_segment(sheet, pieces[0])
    if not is_approximate(sheet, quantity):
        if is_displacement(quantity):
            state_unknowns_in_numbers(sheet)
        for piece in pieces:
            forms = _final_forms(sheet, piece)
            repeats = piece in derived and _is_multiplied_out(piece) and len(forms) == 1
            line = Line((piece.call(), *forms), piece.number if repeats else sheet.number())
            sheet.record(Formula(quantity, piece.coordinate, line, repeats, None if piece in derived else piece.number))
    return [finding_for(sheet, request, "function", pieces=over_whole_beam(sheet, quantity, pieces))]


def _is_multiplied_out(piece: Piece) -> bool:
    """Tell whether the final form of a piece has just the terms that the page has given, in whatever order."""
    if piece.is_scaled or any(term.bracket or (term.start and term.power) for term in piece.series.terms):
        return False
    return len(piece.series.expanded().terms) == len(piece.series.terms)


def _segment_by_segment(sheet: BeamWorksheet, in_brackets: Piece) -> tuple[Piece, ...]:
    """Open the brackets of a function, which gives a piece for each segment."""
    pieces = []
    for start, end in sheet.worked_segments:
        series = in_brackets.series.opened(sheet.assumptions, start).expanded()
        pieces.append(replace(in_brackets, coordinate=Coordinate(start, end), series=series))
    return tuple(pieces)


def _final_forms(sheet: BeamWorksheet, piece: Piece) -> list[Expr]:
    """Write a piece in the problem's symbols, and again with their values if they have any."""
    rigidity = sheet.problem.rigidity.EI
    has_brackets = any(term.bracket for term in piece.series.terms)
    series = piece.series if has_brackets else piece.series.expanded()
    is_compact = not has_brackets and (len(series.terms) == 1 or not series.has_waves)

    forms: list[Expr] = []
    if piece.is_scaled and is_compact and symbols_in(sheet.problem.length):
        forms.append(_as_in_a_table(series, rigidity))
    elif sheet.problem.decimal and not piece.is_scaled:
        forms.append(_in_decimals(series))
    else:
        forms.append(_unscaled(piece, series, rigidity))

    if sheet.has_values(rigidity) or any(sheet.has_values(term.size) for term in series.terms):
        put_in = sheet.assumptions.put_in
        forms.append(_unscaled(piece, series.converted(put_in).collected(), put_in(rigidity)))
    return forms


def _in_decimals(series: Series) -> Expr:
    """Write a shear force or a bending moment in numbers as its diagram has them: 13.67, not 41/3."""
    if series.has_waves or any(symbols_in(term.size) for term in series.terms):
        return series
    return replace(series, decimal=True)


def _as_in_a_table(series: Series, rigidity: Scalar) -> Expr:
    """Divide by EI and take out what the terms share, as in −wx(L³ − 2Lx² + x³)/24EI. The rest is not factored."""
    whole = series.as_scalar() / rigidity
    if series.has_waves or len(series.terms) < 2:
        return Num(whole)
    name = series.variable.name
    rest = from_terms(primitive(numerator_terms(whole)).factor)
    sizes = powers_of(rest, name)
    # A sum of lengths that every term has, such as L − a, comes out too.
    for factor, power in factorise(numerator_terms(rest)).factors.items():
        if name not in symbols_in(from_terms(factor)):
            sizes = {degree: size / from_terms(factor) ** power for degree, size in sizes.items()}
    rising = series.of(Term(size, degree) for degree, size in sorted(sizes.items()))
    rising = rising.scaled(Assumptions().apparent_sign(rising.terms[0].size))
    return tree.times(Num(whole / rising.as_scalar()), rising)


def _unscaled(piece: Piece, series: Series, rigidity: Scalar) -> Expr:
    """Put 1/EI before a piece's series, if that is EI times the function."""
    if not piece.is_scaled:
        return series
    if len(series.terms) == 1:
        return series.scaled(1 / rigidity).divided()
    return tree.times(tree.over(tree.whole(1), Num(rigidity)), series)
