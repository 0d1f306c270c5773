"""The conjugate beam: its supports, and its shear force and bending moment as the real slope and deflection."""

from functools import partial

from solvesteps.render.beam.figures.method_figures import conjugate
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.displacements import Conjugate, Displacement


def write_conjugate(page: BeamPage, step: Conjugate, part: BeamPart) -> None:
    """Tabulate what each support becomes, and draw the conjugate beam under its load."""
    say = page.out.wording("beam/displacement/conjugate_beam")
    page.out.text(say.what_the_conjugate_beam_is(curvature=maths(f"{page.tex.name('moment')}/EI")))
    rows = []
    for at, real, converted in step.conversions:
        becomes = say.hinge_on_a_roller() if real == "hinged support" else _restraint(page, converted)
        rows.append([page.place(at), _restraint(page, real), _movement(page, real), becomes])
    page.out.table([say.place_title(), say.real_beam_title(), say.movement_title(), say.conjugate_beam_title()], rows)
    page.out.figure("conjugate", say.figure_description(), partial(conjugate, page.sketches, step))

    if len(step.reactions) > 1:
        page.out.text(say.reactions_are_times_ei(reactions=page.names(step.reactions)))
    elif step.reactions:
        page.out.text(say.reaction_is_times_ei(reaction=page.names(step.reactions)))
    if part.is_released:
        page.out.text(say.equilibrium_fixes_the_redundants())


def _restraint(page: BeamPage, restraint: str) -> str:
    """Name what the real or the conjugate beam has at a place."""
    say = page.out.wording("beam/displacement/conjugate_beam")
    names = {
        "free": say.free(),
        "fixed": say.fixed(),
        "pin": say.pin(),
        "roller": say.roller(),
        "guided": say.guided(),
        "support": say.inner_support(),
        "hinge": say.hinge(),
        "hinged support": say.hinged_support(),
    }
    return names[restraint]


def _movement(page: BeamPage, restraint: str) -> str:
    """Say what the real beam can do at a place."""
    say = page.out.wording("beam/displacement/conjugate_beam")
    movements = {
        "free": say.slope_and_deflection(),
        "fixed": say.no_slope_or_deflection(),
        "pin": say.slope_only(),
        "roller": say.slope_only(),
        "guided": say.deflection_only(),
        "support": say.one_slope_only(),
        "hinge": say.jump_in_slope_and_deflection(),
        "hinged support": say.jump_in_slope_only(),
    }
    return movements[restraint]


def how_found(page: BeamPage, step: Displacement) -> str:
    """Say which piece of the conjugate beam gives a displacement."""
    say = page.out.wording("beam/displacement/conjugate_beam")
    point = page.place_or_x(step.at)
    side = page.left_or_right(-1 if step.origin == 0 else 1)
    if step.quantity == "slope":
        return say.slope_is_the_shear_force(point=point, side=side)
    return say.deflection_is_the_bending_moment(point=point, side=side)
