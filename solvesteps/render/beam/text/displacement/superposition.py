"""Superposition: the loading split into standard cases, and the formula of each."""

from functools import partial

from solvesteps.model.dimensions import FORCE, INTENSITY, LENGTH, MOMENT
from solvesteps.render.beam.figures.method_figures import splitting
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.displacements import CaseShare, Displacement, Splitting, TableCase, TableSpan


def write_splitting(page: BeamPage, step: Splitting) -> None:
    """Say which beam of the table a span is, and draw and list the cases on it."""
    say = page.out.wording("beam/displacement/superposition")
    _write_span(page, step.span)
    for case in step.cases:
        if case.source is None:
            continue
        size = maths(page.tex.inline_chain(case.source))
        if case.why == "hinge":
            page.out.text(say.hinge_passes_on_a_force(force=size))
        else:
            page.out.text(say.overhang_applies_a_moment(moment=size))

    cases = say.one_standard_case() if len(step.cases) == 1 else say.sum_of_standard_cases()
    if page.tex.any_negative(case.size for case in step.cases):
        page.out.text(say.loading_with_negative_sizes_is(cases=cases))
    else:
        page.out.text(say.loading_is(cases=cases))
    page.out.figure("cases", say.figure_description(), partial(splitting, page.sketches, step))
    header = [say.case_title(), say.load_title(), say.size_title(), say.reach_title()]
    page.out.table(header, [_case_row(page, case) for case in step.cases])


def _write_span(page: BeamPage, span: TableSpan) -> None:
    say = page.out.wording("beam/displacement/superposition")
    beams = {
        "cantilever": say.a_cantilever(),
        "simple": say.a_simple_span(),
        "propped": say.a_propped_cantilever(),
        "fixed": say.a_fixed_ended_span(),
    }
    origin = page.place(span.origin)
    far_end = page.place(span.origin + span.length * span.direction)
    length = maths(page.tex.amount(span.length, LENGTH))
    page.out.text(say.span_is_in_the_table(origin=origin, end=far_end, beam=beams[span.kind], length=length))
    if span.direction < 0:
        page.out.text(say.span_is_mirrored())


def _case_row(page: BeamPage, case: TableCase) -> list[str]:
    say = page.out.wording("beam/displacement/superposition")
    loads = {
        "point": (say.force(), FORCE),
        "couple": (say.couple(), MOMENT),
        "uniform": (say.uniform_load(), INTENSITY),
        "partial": (say.partial_uniform_load(), INTENSITY),
        "rising": (say.rising_triangle(), INTENSITY),
        "falling": (say.falling_triangle(), INTENSITY),
    }
    name, dimension = loads[case.load]
    reach = "" if case.load == "uniform" else maths(page.tex.amount(case.reach, LENGTH))
    return [str(case.number), name, maths(page.tex.amount(case.size, dimension)), reach]


def write_case_share(page: BeamPage, step: CaseShare, part: BeamPart) -> None:
    """Quote one case's formula, and put in the values."""
    say = page.out.wording("beam/displacement/superposition")
    if step.first:
        quantity = page.noun(step.quantity)
        page.out.text(say.quote_formulas(quantity=quantity, point=page.place_or_x(step.at), number=len(part.run(step))))
    name, *working = step.line.sides
    page.out.equation(page.tex.chain([name, step.formula, *working]))


def how_found(page: BeamPage, step: Displacement) -> str:
    """Say what is added up to give a displacement."""
    say = page.out.wording("beam/displacement/superposition")
    if step.origin is not None:
        support = page.place(step.origin)
        if step.quantity == "deflection":
            return say.deflection_of_an_overhang(support=support)
        return say.slope_of_an_overhang(support=support)
    if step.purpose == "part":
        quantity = page.noun(step.quantity)
        return say.add_the_cases_for(quantity=quantity, place=page.place(step.at), supports_move=step.yielding)
    return say.add_the_cases(supports_move=step.yielding)
