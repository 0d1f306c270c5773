"""Where each coordinate starts, and which way it runs."""

import re
from collections.abc import Mapping

from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions.tree import Var, X
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import CurvedLoad
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.statics import Coordinates

_LETTER_X = re.compile(r"(?<![A-Za-z])x(?![A-Za-z_])")


def mentions_x(*wording: str) -> bool:
    """Tell whether some sentences or cells have the coordinate x in them."""
    return any(map(_LETTER_X.search, wording))


def asks_for_a_function(page: BeamPage) -> bool:
    """Tell whether any answer is a function of a coordinate."""
    return any(finding.kind == "function" for finding in page.trace.findings)


def coordinates_to_use(page: BeamPage, *, with_x: bool) -> str:
    """Give a sheet's sentence on its coordinates. Any that the solver chose are part of the solution."""
    if page.out.style.detail == "key":
        return coordinates_sentence(page, {}, with_x=True)  # its working says where any others start
    asked = next((step for step in page.trace.steps if isinstance(step, Coordinates) and not step.chosen), None)
    numbered = enumerate(asked.coordinates if asked else (), start=1)
    coordinates = {page.tex.variable(number): coordinate for number, coordinate in numbered}
    return coordinates_sentence(page, coordinates, with_x=with_x or (asks_for_a_function(page) and not coordinates))


def coordinates_sentence(page: BeamPage, coordinates: Mapping[Var, Coordinate], *, with_x: bool) -> str:
    """Say where each of some coordinates starts, and perhaps the x of the whole beam."""
    say = page.out.wording("beam/problem/coordinates")
    problem = page.problem
    variables_by_start: dict[tuple[str, int], list[str]] = {}
    if with_x or mentions_x(*(_origin(page, coordinate) for coordinate in coordinates.values())):
        coordinates = {X: Coordinate(ZERO, problem.length), **coordinates}
    for variable, coordinate in coordinates.items():
        start = (_origin(page, coordinate), coordinate.direction)
        variables_by_start.setdefault(start, []).append(maths(page.tex.tex(variable)))

    has_unit = problem.units is not None and page.tex.is_number(problem.length) and _has_a_formula_in_x(page)
    clauses = []
    for (origin, direction), variables in variables_by_start.items():
        unit = say.in_unit(unit=page.length_unit()) if has_unit else ""
        clauses.append(
            say.measured(variables=variables, unit=unit, origin=origin, direction=page.left_or_right(direction))
        )
    return say.coordinates(clauses=clauses) if clauses else ""


def _has_a_formula_in_x(page: BeamPage) -> bool:
    has_curved_load = any(isinstance(load, CurvedLoad) for load in page.problem.loads)
    return has_curved_load or asks_for_a_function(page) or page.problem.taper is not None


def _origin(page: BeamPage, coordinate: Coordinate) -> str:
    say = page.out.wording("beam/problem/coordinates")
    if not page.tex.label(coordinate.origin):
        if coordinate.origin == 0:
            return say.left_end()
        if coordinate.origin == page.problem.length:
            return say.right_end()
    return page.place(coordinate.origin)
