"""The answers of several methods, side by side."""

from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.requests import request_heading
from solvesteps.render.page.wording import maths
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.beam.displacements import Comparison

WIDEST_SIDE_BY_SIDE = 12  # em, of a result in a column of its own


def write_comparison(page: BeamPage, step: Comparison) -> None:
    """Say that the methods agree, and tabulate what each gave."""
    say = page.out.wording("beam/answers/comparison")
    if all(method.is_exact for method in step.methods):
        page.out.text(say.methods_agree())
    elif len(step.methods) > 2:
        page.out.text(say.numerical_approximates_exact_methods())
    else:
        page.out.text(say.numerical_approximates_exact_method())

    methods = [page.method_name(method) for method in step.methods]
    are_short = len(methods) == 2
    results = []
    for request, values in step.rows:
        written = [None if value is None else page.tex.result(value, request.quantity) for value in values]
        are_short &= all(width(latex or "") <= WIDEST_SIDE_BY_SIDE for latex in written)
        cells = [say.case_by_case() if latex is None else maths(latex) for latex in written]
        results.append((request_heading(page, request), cells))
    if not results:
        return
    if are_short:
        page.out.table(["", *methods], [[label, *cells] for label, cells in results])
        return
    rows = []
    for label, cells in results:
        for index, (method, cell) in enumerate(zip(methods, cells, strict=True)):
            rows.append(["" if index else label, method, cell])
    page.out.table([], rows)
