"""The working units and the sign convention, which names only what the page uses."""

from solvesteps.model.dimensions import LENGTH
from solvesteps.render.beam.maths_helpers import minus_if
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.working.inches import conversions_to_show
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.statics import Loading


def write_conventions(page: BeamPage) -> None:
    """State the units and the signs, and draw the signs."""
    say = page.out.wording("beam/problem/conventions")
    tex = page.tex
    notation = page.notation
    page.out.text(say.conventions())
    page.write_working_units(conversions_to_show(page))
    unknown = page.problem.unknown_in_working_units
    if unknown and any(page.problem.dimensions.get(unknown, ())):
        dimension = page.problem.dimensions[unknown]
        unit = page.length_unit() if dimension == LENGTH else maths(tex.unit(dimension))
        page.out.text(say.unknown_is_in(unknown=maths(tex.symbol(unknown)), unit=unit))
    page.out.text(say.origin_of_x())
    if page.trace.bends:
        page.out.text(
            say.signs_of_the_curve(
                deflection=page.letter("deflection"),
                direction=page.up_or_down(notation.sign("deflection")),
                slope=page.letter("slope"),
                turning=page.turning(notation.sign("slope")),
            )
        )
    shear = f"{tex.name('shear')} = {minus_if(notation.sign('shear') < 0)}d{tex.name('moment')}/dx"
    page.out.text(say.signs_of_moment_and_shear(moment=page.letter("moment"), shear=maths(shear)))
    if any(isinstance(step, Loading) for step in page.trace.steps):
        page.out.text(say.sign_of_the_load(load=page.letter("load"), direction=page.up_or_down(notation.sign("load"))))
    page.out.figure("signs", say.figure_description(), page.sketches.convention)
