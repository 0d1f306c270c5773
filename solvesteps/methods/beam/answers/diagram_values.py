"""The values from which shear and moment diagrams are drawn: at the ends of the segments, and at the moment's peaks."""

from collections.abc import Sequence
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.roots.closed_form import NoClosedFormError
from solvesteps.algebra.signs.assumptions import Assumptions, UndecidedError
from solvesteps.methods.beam.answers.search.root_search import accepted_positions
from solvesteps.methods.beam.answers.search.search_range import SearchRange, SearchResult, record_search
from solvesteps.methods.beam.answers.search.trends import trends_of
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import internal_forces
from solvesteps.methods.beam.core.value_at_point import evaluate_at, piece_at
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.answers import Ordinate, Ordinates
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.steps import Step


def record_diagram_values(sheet: BeamWorksheet, quantities: Sequence[Quantity]) -> None:
    """Tabulate the functions at the stations, and find where the moment peaks between them."""
    sheet.record(BeamStage("diagrams"))
    table = sheet.record(Ordinates(tuple(quantities), tuple(_ordinates(sheet, quantity) for quantity in quantities)))
    if "moment" not in quantities or "shear" not in sheet.pieces:
        return
    undo = sheet.save()
    try:
        has_cases = len(record_search(sheet, ["shear", "moment"], _peaks)) > 1
    except (NoClosedFormError, UndecidedError):
        has_cases = True
    if has_cases:  # no one diagram could show the peaks
        undo()
    elif sheet.page.steps[-1] is table:
        sheet.page.steps[-1] = replace(table, has_no_peak=True)


def _ordinates(sheet: BeamWorksheet, quantity: Quantity) -> tuple[Ordinate, ...]:
    (piece,) = internal_forces(sheet)[quantity]
    starts: list[Scalar | None] = []
    ends: list[Scalar | None] = [None]
    for start, end in sheet.segments:
        series = piece.series.after(sheet.assumptions, start)
        starts.append(sheet.assumptions.put_in(exact_value(series.at(start))))
        ends.append(sheet.assumptions.put_in(exact_value(series.at(end))))
    return tuple(map(Ordinate, sheet.stations, ends, [*starts, None]))


def _peaks(scope: SearchRange, assumptions: Assumptions) -> SearchResult[list[Scalar]]:
    """Solve for zero shear wherever the shear changes sign inside a segment, and work out the moment there."""
    sheet = scope.sheet
    segments = scope.segments("shear", sheet.stations[: sheet.index[sheet.reach] + 1], assumptions)
    searches: list[Step] = []
    places = []
    for segment, trend in zip(segments, trends_of("shear", segments, is_continuous=False).segments, strict=True):
        if trend.is_solved:
            steps = segment.search()
            inside = [at for at in accepted_positions(steps) if at not in (trend.start, trend.end)]
            if inside:
                searches += steps
                places += inside
    values = []
    for at in places:
        piece = piece_at(scope.pieces["moment"], assumptions, at, 0)
        values.append(evaluate_at(sheet, assumptions, piece, "moment", at, 0, "peak"))
    return SearchResult([*searches, *values], places)
