"""Many values of one kind, worked out in the rows of one table."""

from collections.abc import Sequence

from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Num
from solvesteps.methods.beam.answers.findings import finding_for, is_displacement
from solvesteps.methods.beam.answers.point_values import (
    FOUND_VALUES,
    each_side,
    is_found_by_a_cut,
    lies_beyond_reach,
    outcome_of,
    side_taken,
)
from solvesteps.methods.beam.core.basic_loads import curved_loads
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.boundary_conditions import cited
from solvesteps.methods.beam.core.in_numbers import value_at
from solvesteps.methods.beam.core.load_function import state_free_end
from solvesteps.methods.beam.core.method_of_sections import body_at, name_at_section
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import DIMENSIONS, Quantity
from solvesteps.trace.beam.answers import TabulatedValue, ValueTable
from solvesteps.trace.findings import BeamFinding
from solvesteps.trace.steps import Line

FEWEST_CUTS_TABULATED = 3
FEWEST_VALUES_TABULATED = 4


def is_worth_a_table(sheet: BeamWorksheet, quantity: Quantity, count: int) -> bool:
    """Tell whether so many values go in a table. A displacement method needs a picture for each of its own."""
    if is_found_by_a_cut(sheet, quantity):
        return count >= FEWEST_CUTS_TABULATED and not curved_loads(sheet.problem.loads)
    return count >= FEWEST_VALUES_TABULATED and not (sheet.method and is_displacement(quantity))


def answer_in_a_table(sheet: BeamWorksheet, requests: Sequence[BeamRequest]) -> list[list[BeamFinding]]:
    """Record the table, and give the findings of each request."""
    quantity = requests[0].quantity
    sided = [each_side(sheet, request) for request in requests]
    in_order = [one_side for sides in sided for one_side in sides]
    if is_found_by_a_cut(sheet, quantity):
        table = _by_cuts(sheet, quantity, in_order)
    else:
        table = _from_functions(sheet, quantity, in_order)
    sheet.record(table)

    findings = {}
    for request, row in zip(in_order, table.rows, strict=True):
        sheet.page.cited(FOUND_VALUES)[quantity, row.at, row.side] = row.answer
        findings[request] = finding_for(sheet, request, "value", outcomes=(outcome_of(sheet, request, row.answer),))
    return [[findings[one_side] for one_side in sides] for sides in sided]


def _by_cuts(sheet: BeamWorksheet, quantity: Quantity, requests: list[BeamRequest]) -> ValueTable:
    state_free_end(sheet)
    rows = []
    rates: list[Line] = []
    for request in requests:
        body = body_at(sheet, request.at, side_taken(sheet, request.at, request.side))
        working = body.sum_at_cut(quantity)
        value = exact_value(working)
        name = name_at_section(sheet, quantity, request.at, request.side, value)
        line = Line((name, working, Num(value, DIMENSIONS[quantity])))
        rows.append(TabulatedValue(request.at, request.side, line, sheet.assumptions.put_in(value), -body.direction))
        rates += body.rates
    return ValueTable(quantity, tuple(rows), cites=(), rates=tuple(dict.fromkeys(rates)))


def _from_functions(sheet: BeamWorksheet, quantity: Quantity, requests: list[BeamRequest]) -> ValueTable:
    rows = []
    cites: list[int] = []
    for request in requests:
        at = request.at
        side = request.side
        sign = 1
        image = None
        if sheet.symmetry and lies_beyond_reach(sheet, at, side):
            at = image = sheet.symmetry.image(at)
            side = -side
            sign = sheet.symmetry.sign_of(quantity)
        value = value_at(sheet, quantity, at, side, "asked")
        assert value.result is not None
        rows.append(TabulatedValue(request.at, request.side, value.line, value.result.result * sign, image=image))
        cites += cited(value.piece)
    return ValueTable(quantity, tuple(rows), tuple(cites))
