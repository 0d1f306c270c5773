"""The answers of several methods, side by side."""

from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.requests import request_heading
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.displacements import Comparison


def write_comparison(page: BeamPage, step: Comparison) -> None:
    """Say that the methods agree, and tabulate what each gave."""
    say = page.out.wording("beam/answers/comparison")
    if all(method.is_exact for method in step.methods):
        page.out.text(say.methods_agree())
    elif len(step.methods) > 2:
        page.out.text(say.numerical_approximates_exact_methods())
    else:
        page.out.text(say.numerical_approximates_exact_method())

    rows = []
    for request, values in step.rows:
        label = request_heading(page, request)
        for method, value in zip(step.methods, values, strict=True):
            result = say.case_by_case() if value is None else maths(page.tex.result(value, request.quantity))
            rows.append([label, page.method_name(method), result])
            label = ""
    if rows:
        page.out.table([], rows)
