"""Everything in a beam's text that depends on the class of a load."""

from typing import assert_never

from solvesteps.model.beam_loads import BeamLoad, Couple, CurvedLoad, LinearLoad, LineLoad, PointLoad
from solvesteps.model.dimensions import FORCE, INTENSITY, MOMENT
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.page.wording import maths


def load_phrase(page: BeamPage, load: BeamLoad) -> str:
    """Describe a load, in the units that it was typed in."""
    say = page.out.wording("beam/problem/loads")
    tex = page.tex
    match load:
        case PointLoad():
            return say.point_load(
                size=maths(tex.given_size(load.force, FORCE)),
                direction=page.up_or_down(tex.apparent_sign(load.force)),
                where=page.where(load.at),
            )
        case Couple():
            return say.couple(
                size=maths(tex.given_size(load.moment, MOMENT)),
                direction=page.turning(tex.apparent_sign(load.moment)),
                where=page.where(load.at, load.side),
            )
        case LinearLoad() if load.at_start == load.at_end:
            return say.uniform_load(
                intensity=maths(tex.given_size(load.at_start, INTENSITY)),
                direction=page.up_or_down(tex.apparent_sign(load.at_start)),
                extent=_extent(page, load),
            )
        case LinearLoad() if not load.at_start or not load.at_end:
            peak = load.at_start or load.at_end
            return say.triangular_load(
                direction=page.up_or_down(tex.apparent_sign(peak)),
                extent=_extent(page, load),
                peak=maths(tex.given_size(peak, INTENSITY)),
                place=page.place(load.start if load.at_start else load.end),
            )
        case LinearLoad():
            return _sloping_load(page, load)
        case CurvedLoad():
            return say.curved_load(
                intensity=maths(page.sketches.intensity(load)),
                direction=page.up_or_down(page.sketches.direction(load)),
                extent=_extent(page, load),
            )
        case _:
            assert_never(load)


def needs_words(load: BeamLoad) -> bool:
    """Tell whether a sketch leaves something about a load in doubt: where its x starts, or which part it turns."""
    return isinstance(load, CurvedLoad) or (isinstance(load, Couple) and load.side != 0)


def _extent(page: BeamPage, load: LineLoad) -> str:
    say = page.out.wording("beam/problem/loads")
    if load.start == 0 and load.end == page.problem.length:
        return say.over_the_whole_length()
    return page.extent(load.start, load.end)


def _sloping_load(page: BeamPage, load: LinearLoad) -> str:
    say = page.out.wording("beam/problem/loads")
    sign = page.tex.apparent_sign(load.at_start or load.at_end)
    return say.sloping_load(
        load=say.an_upward_load() if sign > 0 else say.a_downward_load(),
        first=maths(page.tex.given(load.at_start * sign, INTENSITY)),
        start=page.place(load.start),
        last=maths(page.tex.given(load.at_end * sign, INTENSITY)),
        end=page.place(load.end),
    )
