"""An overhanging beam whose diagram can be drawn without its reactions."""

from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.reactions import balance
from solvesteps.methods.beam.displacement.areas.diagram_parts import diagram_parts
from solvesteps.methods.beam.displacement.areas.reference_tangents import curve_requests
from solvesteps.methods.beam.displacement.positions import is_strictly_between


def spare_the_reactions(sheet: BeamWorksheet) -> None:
    """Keep the reactions off the page, if the span's diagram follows from the moments that the overhangs put on it."""
    problem = sheet.problem
    supports = problem.supports
    if problem.asks_for_reactions or problem.solve_for or problem.hinges or len(problem.methods) > 1:
        return
    if len(supports) != 2 or any(support.type not in ("pin", "roller") for support in supports):
        return
    left, right = (support.at for support in supports)
    requests = curve_requests(sheet)
    if len(requests) < len(problem.find) or any(each.kind != "value" for each in requests):
        return
    elsewhere = {each.at for each in requests if each.at not in sheet.index}
    if elsewhere - {(left + right) / 2}:
        return
    if any(is_strictly_between(sheet, at, left, right) for at in sheet.stations):
        return

    off_the_page = BeamWorksheet(problem)
    balance(off_the_page)
    (part,) = diagram_parts(off_the_page)
    first, last = exact_value(part.moment(left, 1, kept=-1)), exact_value(part.moment(right, -1, kept=1))
    shears = (part.upward_force(left, 1, kept=-1), part.upward_force(right, -1, kept=1))
    if elsewhere and not (part.intensity_after(left).terms and all(map(exact_value, shears))):
        return  # the middle has its shapes without statics only under a parabola on a chord
    has_varying_load = any(term.power for term in part.intensity_after(left).terms)
    if first != last and not has_varying_load:  # a symmetric span is cut at its middle
        sheet.hides_reactions = True
        sheet.known |= off_the_page.known
