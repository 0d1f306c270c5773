"""The working units and the sign convention."""

from solvesteps.render.beam.maths_helpers import minus_if
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.page.wording import maths


def write_conventions(page: BeamPage) -> None:
    """State the units and the signs, and draw the signs."""
    say = page.out.wording("beam/problem/conventions")
    page.out.text(say.conventions())
    page.write_working_units()
    page.out.text(say.origin_of_x(), _signs(page))
    page.out.figure("signs", say.figure_description(), page.sketches.convention)


def _signs(page: BeamPage) -> str:
    say = page.out.wording("beam/problem/conventions")
    tex = page.tex
    notation = page.notation
    load = page.letter("load")
    moment = page.letter("moment")
    load_direction = page.up_or_down(notation.sign("load"))
    shear = maths(f"{tex.name('shear')} = {minus_if(notation.sign('shear') < 0)}d{tex.name('moment')}/dx")
    if not page.trace.bends:
        return say.signs_for_statics(load=load, direction=load_direction, moment=moment, shear=shear)

    deflection = page.letter("deflection")
    slope = page.letter("slope")
    turning = page.turning(notation.sign("slope"))
    if notation.sign("deflection") == notation.sign("load"):
        return say.signs_with_load_and_deflection_alike(
            deflection=deflection,
            load=load,
            direction=load_direction,
            slope=slope,
            turning=turning,
            moment=moment,
            shear=shear,
        )
    return say.signs_with_load_and_deflection_opposed(
        deflection=deflection,
        deflection_direction=page.up_or_down(notation.sign("deflection")),
        load=load,
        load_direction=load_direction,
        slope=slope,
        turning=turning,
        moment=moment,
        shear=shear,
    )
