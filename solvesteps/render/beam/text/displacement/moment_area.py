"""The moment-area method: the reference tangent, and the two theorems."""

from functools import partial
from typing import assert_never

from solvesteps.render.beam.figures.method_figures import tangents
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.trace.beam.displacements import Displacement, Tangent, Theorem


def write_tangent(page: BeamPage, step: Tangent) -> None:
    """Say which tangent is the reference, and why its direction is known."""
    say = page.out.wording("beam/displacement/moment_area")
    place = page.place(step.at)
    match step.reason:
        case "symmetry":
            page.out.text(say.tangent_is_level_by_symmetry(place=place))
        case "chord":
            assert step.other is not None
            page.out.text(say.tangent_is_found_from_a_chord(place=place, other=page.place(step.other)))
        case "fixed" | "guided":
            page.out.text(say.support_fixes_the_tangent(place=place))
        case _:
            assert_never(step.reason)


def write_theorem(page: BeamPage, step: Theorem, part: BeamPart) -> None:
    """Apply one of the theorems, and draw a deviation where the curve is known."""
    say = page.out.wording("beam/displacement/moment_area")
    point = page.place_or_x(step.point)
    tangent = page.place_or_x(step.tangent)
    if step.which == "angle":
        goes_left = page.tex.sign(step.point - step.tangent) < 0
        page.out.text(say.first_theorem(tangent=tangent, point=point, goes_left=goes_left))
        page.write_work((step.line,))
        return
    page.out.text(say.second_theorem(tangent=tangent, point=point))
    page.write_work((step.line,))
    has_curve = "deflection" in page.trace.curves and not part.is_released
    if has_curve and step.line.result and not page.tex.is_general(step.point):
        page.out.figure("tangents", say.figure_description(), partial(tangents, page.sketches, [step]))


def how_found(page: BeamPage, step: Displacement, part: BeamPart) -> str:
    """Say how a displacement follows from the reference tangent."""
    say = page.out.wording("beam/displacement/moment_area")
    is_for_a_later_step = step.purpose == "part"
    if is_for_a_later_step and step.quantity == "slope":
        assert step.origin is not None
        return say.slope_of_the_tangent(known=page.place(step.origin))
    if is_for_a_later_step:
        tangent = part.latest(Tangent, step)
        if tangent.at == step.at and tangent.reason != "chord":
            assert step.origin is not None
            return say.height_of_the_tangent(known=page.place(step.origin), is_nameless=not page.tex.label(step.at))
    if step.at == step.origin:
        return say.at_the_reference_point()
    if step.quantity == "slope":
        return say.add_to_the_reference_slope()
    if is_for_a_later_step:
        return say.deflection_of_the_hinge(point=page.place_or_x(step.at))
    return say.deflection_from_the_tangent(point=page.place_or_x(step.at))
