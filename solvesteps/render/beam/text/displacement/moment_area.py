"""The moment-area method: the reference tangent, the geometry in symbols, and the two theorems."""

from functools import partial
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.render.beam.figures.methods.tangents import tangents
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.beam.text.displacement.areas import names_kept_at_roots, point_name
from solvesteps.render.page.wording import maths
from solvesteps.render.typeset.beam_letters import TIMES_EI
from solvesteps.trace.beam.areas import NamedPoint, Tangent, TangentGeometry, Theorem
from solvesteps.trace.beam.displacements import Displacement
from solvesteps.trace.beam.names import TheoremName


def write_named_point(page: BeamPage, step: NamedPoint) -> None:
    """Give a point its letter."""
    say = page.out.wording("beam/displacement/moment_area")
    page.out.text(say.let_point_be(letter=maths(step.letter), position=maths(f"x = {page.tex.position(step.at)}")))


def write_tangent(page: BeamPage, step: Tangent, part: BeamPart) -> None:
    """Say which tangent is the reference and why, and draw it with all that is measured from it."""
    say = page.out.wording("beam/displacement/moment_area")
    place = point_name(page, step.at)
    uses = [each for each in page.trace.steps if isinstance(each, TangentGeometry) and each.reference is step]
    uses = [geometry for geometry in uses if geometry.tangent == step.at]
    is_first = not part.already_written(Tangent, step)
    if page.problem.hinges:
        if is_first:
            page.out.text(say.each_part_has_a_tangent())
        page.out.text(say.take_the_part(start=point_name(page, step.start), end=point_name(page, step.end)))
    match step.reason:
        case "symmetry":
            page.out.text(say.tangent_is_level_by_symmetry(place=place))
        case "chord":
            assert step.other is not None
            page.out.text(say.tangent_is_found_from_a_chord(place=place, other=point_name(page, step.other)))
        case "fixed" | "guided":
            support = page.support_at(step.at)
            if support and support.k_rotation:
                page.out.text(say.spring_gives_the_tangent(place=place))
            else:
                page.out.text(say.support_keeps_the_tangent_level(place=place))
        case _:
            assert_never(step.reason)
    if is_first:
        page.out.text(say.what_a_deviation_is())
        if page.notation.sign("deflection") < 0:
            page.out.text(say.sketch_is_measured_upward())
    _draw(page, uses)


def _draw(page: BeamPage, uses: list[TangentGeometry]) -> None:
    say = page.out.wording("beam/displacement/moment_area")
    if uses and "deflection" in page.trace.curves:
        page.out.figure("tangents", say.figure_description(), partial(tangents, page.sketches, uses))


def in_symbols(page: BeamPage, step: TangentGeometry) -> str:
    """Write the geometry without the factor EI, which every term has."""
    return page.tex.chain(step.line).replace(TIMES_EI, "")


def write_geometry(page: BeamPage, step: TangentGeometry) -> None:
    """Read a slope or a deflection from the sketch, in symbols."""
    say = page.out.wording("beam/displacement/moment_area")
    reference = step.reference
    point = point_name(page, step.at)
    tangent = point_name(page, step.tangent)
    known = point_name(page, reference.at if reference.other is None else reference.other)
    is_level = reference.reason != "chord" and not _turns(page, reference.at)
    if step.quantity == "slope" and step.at == step.tangent:
        page.out.text(say.slope_from_the_chord(tangent=tangent, other=known))
    elif step.quantity == "slope":
        page.out.text(
            say.slope_from_a_level_tangent(point=point, tangent=tangent)
            if is_level
            else say.slope_from_the_tangent(point=point, tangent=tangent)
        )
    elif step.at == step.tangent:
        page.out.text(say.deflection_of_a_level_point(point=point, other=point_name(page, step.theorems[0].point)))
    elif reference.reason in ("symmetry", "guided"):
        page.out.text(say.deflection_from_two_deviations(point=point, other=known))
    elif is_level:
        page.out.text(say.deflection_from_a_level_tangent(point=point, tangent=tangent))
    else:
        page.out.text(say.deflection_from_the_tangent(point=point, tangent=tangent))
    page.out.equation(in_symbols(page, step))
    if step.tangent != reference.at:
        _draw(page, [step])


def _turns(page: BeamPage, at: Scalar) -> bool:
    support = page.support_at(at)
    return support is not None and bool(support.k_rotation)


def write_theorem(page: BeamPage, step: Theorem, part: BeamPart) -> None:
    """Apply one of the theorems, and say what the sign of a deviation means."""
    say = page.out.wording("beam/displacement/moment_area")
    point = point_name(page, step.point)
    tangent = point_name(page, step.tangent)
    name = maths(page.tex.tex(step.line.sides[0]).replace(TIMES_EI, ""))
    is_first = all(other.which != step.which for other in part.already_written(Theorem, step))
    kept = names_kept_at_roots(part, step)
    areas = [kept.get(area, area) for area in step.areas]
    if not areas:
        page.out.text(say.there_is_no_area(tangent=tangent, point=point))
    elif step.which == "angle":
        page.out.text(say.first_theorem(angle=name, tangent=tangent, point=point))
    elif is_first:
        page.out.text(say.second_theorem(deviation=name, point=point, areas=page.names(areas)))
    else:
        page.out.text(say.moments_of_areas(point=point, areas=page.names(areas)))
    if step.which == "angle" and page.tex.is_general(step.point) and len(step.line.sides) > 3:
        page.out.equation(page.tex.chain(step.line.sides[:-1]))  # it is added up along with the slope
    else:
        page.write_work((step.line,))

    value = step.line.result
    if step.which == "deviation" and not page.tex.has_placeholders(value) and not page.tex.is_general(step.point):
        sign = page.tex.sign(value)
        if sign > 0:
            page.out.text(say.point_is_above(point=point, tangent=tangent))
        elif sign < 0:
            page.out.text(say.point_is_below(point=point, tangent=tangent))


def only_repeats(page: BeamPage, step: Displacement, part: BeamPart) -> bool:
    """Tell whether a displacement's own line has no working, and says nothing that the lines beside it do not."""
    if step.origin is None:  # it is recalled from further up the page
        return False
    is_divided = step.result is not None and not part.keeps_rigidity and page.notation.sign(step.quantity) > 0
    geometry = _geometry_of(step, part)
    is_one_theorem = geometry is not None and isinstance(geometry.line.sides[-1], TheoremName)
    return len(step.line.sides) == 2 and (is_divided or (step.purpose == "compatibility" and is_one_theorem))


def _geometry_of(step: Displacement, part: BeamPart) -> TangentGeometry | None:
    return next((each for each in part.of_kind(TangentGeometry) if each.line.sides[0] == step.line.sides[0]), None)


def how_found(page: BeamPage, step: Displacement, part: BeamPart) -> str:
    """Lead from the geometry and the theorems to a displacement."""
    say = page.out.wording("beam/displacement/moment_area")
    if step.origin is None:
        return say.was_found_above()
    if _geometry_of(step, part):
        return "" if step.result is None and only_repeats(page, step, part) else say.hence()
    if step.quantity == "slope" and step.at != step.origin:
        return say.slope_changes_by_the_area(tangent=point_name(page, step.origin), point=point_name(page, step.at))
    if step.quantity == "slope":
        return say.slope_of_the_reference_tangent()
    return say.deflection_of_the_support()
