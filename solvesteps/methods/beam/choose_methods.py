"""Which methods a page is worked by, and in which order."""

from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.model.methods import Method

MOST_SEGMENTS_PIECEWISE = 4


def choose_methods(sheet: BeamWorksheet) -> list[Method]:
    """List the problem's methods, each once, with a teacher's choice in the place of `auto`.

    The exact ones come first, because the first method gives the answers.
    """
    methods = []
    for asked in sheet.problem.methods:
        method = _teachers_choice(sheet) if asked == Method.AUTO else asked
        if method not in methods:
            methods.append(method)
    return sorted(methods, key=lambda method: not method.is_exact)


def _teachers_choice(sheet: BeamWorksheet) -> Method:
    """Choose one cut if that is enough, a cut to each segment where brackets are clumsy, and otherwise brackets."""
    problem = sheet.problem
    if problem.taper:
        return Method.NUMERICAL
    if problem.coordinates:
        return Method.PIECEWISE
    if len(sheet.worked_segments) == 1:
        return Method.DOUBLE_INTEGRATION
    is_stepped = bool(problem.segments)
    if is_stepped and len(sheet.worked_segments) <= MOST_SEGMENTS_PIECEWISE:
        return Method.PIECEWISE
    return Method.SINGULARITY
