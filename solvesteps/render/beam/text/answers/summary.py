"""The table of answers, and what the checks of them came to."""

from math import degrees
from typing import assert_never

from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import DIMENSIONS, LENGTH
from solvesteps.render.beam.text.answers.maxima import other_places, place_of_maximum
from solvesteps.render.beam.text.answers.solve_for import solved_unknown
from solvesteps.render.beam.text.answers.values import covers_part_of_beam, formula_units, span_of
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.requests import reaction_heading, request_heading, request_symbol
from solvesteps.render.beam.text.working.symmetry import right_half_sentence
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import Formula, Maximum, SolvedUnknown
from solvesteps.trace.beam.names import ReactionName
from solvesteps.trace.beam.shortcuts import MomentCheck
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.findings import BeamFinding, Outcome

UPRIGHT = 90  # degrees; a slope beyond this is not worth quoting
MOST_FORMULAS_REPEATED = 4


def write_answer_table(page: BeamPage) -> None:
    """Tabulate every finding."""
    rows = []
    for finding in page.trace.findings:
        rows += answer_rows(page, finding)
    if rows:
        page.out.table([], rows)


def answer_rows(page: BeamPage, finding: BeamFinding) -> list[list[str]]:
    """Give the rows of one finding. Each is a label, or nothing if it continues the row above, and a result."""
    match finding.kind:
        case "reaction":
            return _reaction_rows(page, finding)
        case "unknown":
            return _unknown_rows(page)
        case "value" | "max":
            return _value_rows(page, finding)
        case "function":
            return _under_one_label(page, finding, _function_cells(page, finding))
        case "inflection":
            return _under_one_label(page, finding, [_inflection_cell(page, outcome) for outcome in finding.outcomes])
        case _:
            assert_never(finding.kind)


def _request_of(finding: BeamFinding) -> BeamRequest:
    assert finding.request is not None
    return finding.request


def _under_one_label(page: BeamPage, finding: BeamFinding, cells: list[str]) -> list[list[str]]:
    rows = [["", cell] for cell in cells]
    if rows:
        rows[0][0] = request_heading(page, _request_of(finding))
    return rows


def _case_rows(page: BeamPage, finding: BeamFinding, outcome: Outcome, label: str, result: str) -> list[list[str]]:
    """Give the row of one outcome, under that of its case if it has one."""
    say = page.out.wording("beam/answers/summary")
    if not outcome.bounds:
        return [[label, result]]
    is_first = outcome is finding.outcomes[0]
    return [[label if is_first else "", say.in_the_case(bounds=page.bounds(outcome.bounds))], ["", result]]


def _with_sense(page: BeamPage, latex: str, sense: str) -> str:
    say = page.out.wording("beam/answers/summary")
    return say.result_with_sense(result=maths(latex), sense=sense) if sense else maths(latex)


def _named_result(page: BeamPage, finding: BeamFinding, outcome: Outcome) -> str:
    assert finding.name is not None
    return f"{page.tex.tex(finding.name)} = {page.tex.result(outcome.value, finding.dimension)}"


def _reaction_rows(page: BeamPage, finding: BeamFinding) -> list[list[str]]:
    name = finding.name
    assert isinstance(name, ReactionName)
    label = reaction_heading(page, maths(page.tex.point(name.support)), is_couple=name.is_couple)
    rows = []
    for outcome in finding.outcomes:
        sign = page.tex.sign(outcome.value)
        sense = page.turning(sign) if name.is_couple else page.up_or_down(sign)
        result = _with_sense(page, _named_result(page, finding, outcome), sense)
        rows += _case_rows(page, finding, outcome, label, result)
    return rows


def _unknown_rows(page: BeamPage) -> list[list[str]]:
    say = page.out.wording("beam/answers/summary")
    bound = next(step.bound for step in page.trace.steps if isinstance(step, SolvedUnknown))
    labels = {-1: say.greatest_value(), 0: say.required_value(), 1: say.least_value()}
    return [[labels[bound], maths(solved_unknown(page))]]


def _value_rows(page: BeamPage, finding: BeamFinding) -> list[list[str]]:
    say = page.out.wording("beam/answers/summary")
    tex = page.tex
    request = _request_of(finding)
    quantity = finding.quantity
    measure = quantity if finding.dimension == DIMENSIONS[quantity] else finding.dimension
    relation = r"\approx" if finding.approximate else "="
    rows = []
    for outcome in finding.outcomes:
        symbol = request_symbol(page, request, outcome.at)
        value = tex.result_at(outcome.value * page.notation.sign(quantity), measure, outcome.at)
        sense = page.sense(quantity, tex.sign(outcome.value, outcome.assumptions))
        result = _with_sense(page, f"{symbol} {relation} {value}", sense)
        nothing_moves_that_way = request.sense and not outcome.value
        if finding.kind == "max" and not nothing_moves_that_way:
            result = say.result_and_place(result=result, place=_place_cell(page, finding, outcome))
        rows += _case_rows(page, finding, outcome, request_heading(page, request), result)
    return rows


def _place_cell(page: BeamPage, finding: BeamFinding, outcome: Outcome) -> str:
    """Say where a maximum lies."""
    say = page.out.wording("beam/answers/summary")
    if outcome.bounds or finding.approximate:
        return say.at_position(position=maths(f"x = {page.tex.result(outcome.at, LENGTH)}"))
    maxima = [step for step in page.trace.steps if isinstance(step, Maximum) and step.request == finding.request]
    maximum = maxima[-1]
    place = maths(place_of_maximum(page, maximum))
    if others := other_places(page, maximum):
        return say.place_with_ties(place=place, others=others)
    return place


def _function_cells(page: BeamPage, finding: BeamFinding) -> list[str]:
    """Repeat the formulas of a function. The full solution only points to them if they are many."""
    say = page.out.wording("beam/answers/summary")
    is_full = page.out.style.detail == "full"
    if finding.approximate:
        return [say.table_of_stations() if is_full else say.table_of_stations_elsewhere()]
    formulas = _formulas_of(page, finding)
    if is_full and len(formulas) > MOST_FORMULAS_REPEATED:
        equations = page.cite(formula.line.number for formula in formulas if formula.line.number is not None)
        return [say.see_equations(equations=equations)]
    cells = []
    for formula in formulas:
        cell = maths(page.tex.without_working(formula.line))
        if covers_part_of_beam(page, formula):
            cell = say.formula_on_segment(formula=cell, span=maths(span_of(page, formula)))
        cells.append(cell)
    needs_units = finding.quantity == "deflection" and page.out.style.detail != "answers"  # which gives them below
    units = formula_units(page, formulas[0]) if needs_units else ""
    remarks = [say.formula_has_units(units=units) if units else "", right_half_sentence(page, formulas)]
    return [*cells, *filter(None, remarks)]


def _formulas_of(page: BeamPage, finding: BeamFinding) -> list[Formula]:
    """Give the formulas of the first method that answers a request."""
    stages = (
        part for part in page.parts if isinstance(part.stage, BeamStage) and part.stage.request == finding.request
    )
    return next(stages).of_kind(Formula)


def _inflection_cell(page: BeamPage, outcome: Outcome) -> str:
    say = page.out.wording("beam/answers/summary")
    place = maths(f"x = {page.tex.result(outcome.value, LENGTH)}") if outcome.value else say.no_inflection()
    if outcome.bounds:
        return say.inflection_in_the_case(place=place, bounds=page.bounds(outcome.bounds))
    return place


def write_caution(page: BeamPage) -> None:
    """Warn of slopes that are too steep for the theory."""
    say = page.out.wording("beam/answers/summary")
    if not page.checks.is_too_steep:
        return
    angle = degrees(page.checks.steepest_slope or 0)
    if angle < UPRIGHT:
        page.out.note(say.slope_is_too_steep(angle=maths(rf"{angle:.3g}^{{\circ}}")))
    else:
        page.out.note(say.slope_is_far_too_steep())


def write_moment_check(page: BeamPage, step: MomentCheck) -> None:
    """Check the reactions by moments about a point that no equation has used."""
    say = page.out.wording("beam/answers/summary")
    clockwise = maths(page.tex.inline_chain(step.clockwise))
    counter_clockwise = maths(page.tex.inline_chain(step.counter_clockwise))
    place = page.place(step.about)
    page.out.text(say.moments_balance(place=place, clockwise=clockwise, counter_clockwise=counter_clockwise))


def write_checks(page: BeamPage) -> None:
    """Say how the program verified the solution."""
    say = page.out.wording("beam/answers/summary")
    approximate = [finding for finding in page.trace.findings if finding.approximate]
    if not approximate:
        page.out.text(say.checked_by_stiffness_method())
    elif any(finding.reference for finding in approximate):
        page.out.text(say.checked_beside_exact_results())
    else:
        page.out.text(say.checked_by_refining())
    page.out.end_paragraph()
