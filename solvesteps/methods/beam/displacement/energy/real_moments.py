"""The shear and the moment along the beam, where they are asked for, in the coordinates of the integrals."""

from collections.abc import Sequence

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import put_in
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Expr, Name
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.method_of_sections import cut_segment
from solvesteps.methods.beam.displacement.energy.load_systems import MOMENTS, IntegrationRange, LoadSystem
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.energy import SolvedMoment
from solvesteps.trace.names import FunctionName, placeholder
from solvesteps.trace.placeholders import lifted
from solvesteps.trace.steps import Line, Piece

# A system of loads on the released beam, and the redundant that it is multiplied by, if any.
MomentShare = tuple[LoadSystem, Name | None]


def state_functions(
    sheet: BeamWorksheet,
    where: IntegrationRange,
    wanted: set[Quantity],
    shares: Sequence[MomentShare],
    redundants: list[Name],
) -> None:
    """Record the `wanted` functions on a segment: from the moments that gave the redundants, or else by a cut."""
    stated = sheet.page.cited(MOMENTS)
    acting = [(system.name_on(where), factor) for system, factor in shares if system.moment(where).terms]
    if not acting or any(name not in stated for name, _ in acting):
        cut_segment(sheet, where.coordinate, str(where.number), where.variable, wanted)
        return

    found = [(stated[name], factor) for name, factor in acting]
    values = {placeholder(name): sheet.known[name] for name in redundants}
    terms: list[Term] = []
    for piece, factor in found:
        with_values = piece.series.converted(lambda size: substitute(size, values))
        terms += with_values.scaled(sheet.known[factor] if factor else 1).terms
    series = sheet.tidied(Series((), where.variable).of(terms))
    moment = sheet.define(Piece(FunctionName("moment", str(where.number)), where.coordinate, series, sheet.number()))
    sides = dict.fromkeys((moment.call(), *_working(sheet, found, redundants), moment.series))
    pieces = [moment]
    sheet.add_piece("moment", moment)

    sign = where.coordinate.direction * sheet.notation.sign("shear")
    if "shear" in wanted:
        rate = sheet.tidied(moment.series.derivative().scaled(sign))
        pieces.append(
            sheet.define(Piece(FunctionName("shear", str(where.number)), where.coordinate, rate, sheet.number()))
        )
        sheet.add_piece("shear", pieces[-1])
    sheet.record(SolvedMoment(Line(tuple(sides), moment.number), tuple(pieces), sign))


def _working(sheet: BeamWorksheet, found: Sequence[tuple[Piece, Name | None]], redundants: list[Name]) -> list[Expr]:
    """Write the moment with the redundants by name, and then with their values."""
    values: dict[Name, Expr] = {name: tree.put(sheet.known[name]) for name in redundants}
    if len(found) == 1 and found[0][1] is None:
        general = lifted(found[0][0].series.written, redundants)
        with_values = put_in(general, values)
        return [general, with_values] if with_values != general else []
    names = [tree.times(factor, piece.call()) if factor else piece.call() for piece, factor in found]
    functions = [
        tree.times(values[factor], tree.Group(piece.series)) if factor else piece.series for piece, factor in found
    ]
    return [tree.add(names), tree.add(functions)]
