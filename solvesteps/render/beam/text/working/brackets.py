"""The whole load as one function, in Macaulay's brackets."""

from typing import assert_never

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Num
from solvesteps.model.beam_loads import Couple, LinearLoad, PointLoad
from solvesteps.model.dimensions import INTENSITY
from solvesteps.render.beam.maths_helpers import has_brackets, minus_if
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.shortcuts import FreeEnd
from solvesteps.trace.beam.statics import LoadInBrackets, Loading
from solvesteps.trace.steps import Line

FORCE_POWER = -1
COUPLE_POWER = -2


def write_load_in_brackets(page: BeamPage, step: LoadInBrackets, part: BeamPart) -> None:
    """Say how a distributed load is switched on, and off again if it stops short of the end."""
    say = page.out.wording("beam/working/brackets")
    if part.is_first(step):
        page.out.text(say.what_a_bracket_is())
    page.out.text(_switching_on(page, step))
    if step.cancelled:
        page.out.text(_switching_off(page, step))


def _switching_on(page: BeamPage, step: LoadInBrackets) -> str:
    say = page.out.wording("beam/working/brackets")
    start = _position(page, step.start)
    match step.shape:
        case "curved":
            return say.curved_load_is_switched_on(start=start, is_shifted=bool(step.start))
        case "uniform":
            load = say.uniform_load()
        case "triangular":
            load = say.triangular_load()
        case "trapezoidal":
            load = say.trapezoidal_load()
        case _:
            assert_never(step.shape)

    if not step.height:
        assert step.ramp is not None
        return say.load_is_a_ramp(load=load, ramp=_ramp(page, is_up=step.up), start=start, rate=page.rate(step.ramp))
    height = maths(page.tex.amount(step.height, INTENSITY))
    direction = page.up_or_down(1 if step.up else -1)
    if step.ramp is None:
        return say.load_is_a_step(load=load, height=height, direction=direction, start=start)
    ramp = _ramp(page, is_up=step.up == step.rising)
    return say.load_is_a_step_and_a_ramp(
        load=load, height=height, direction=direction, start=start, ramp=ramp, rate=page.rate(step.ramp)
    )


def _switching_off(page: BeamPage, step: LoadInBrackets) -> str:
    say = page.out.wording("beam/working/brackets")
    end = _position(page, step.end)
    if step.shape == "uniform":
        return say.cancelled_by_a_step(end=end)
    if step.shape == "curved":
        return say.cancelled_by_the_same_load(end=end)
    if not step.end_height:
        return say.cancelled_by_a_ramp(end=end)
    height = maths(page.tex.amount(step.end_height, INTENSITY))
    return say.cancelled_by_a_ramp_and_a_step(end=end, height=height, direction=page.up_or_down(-1 if step.up else 1))


def _ramp(page: BeamPage, *, is_up: bool) -> str:
    say = page.out.wording("beam/working/brackets")
    return say.an_upward_ramp() if is_up else say.a_downward_ramp()


def _position(page: BeamPage, at: Scalar) -> str:
    return maths(f"x = {page.tex.amount(at)}")


def write_loading(page: BeamPage, step: Loading, part: BeamPart) -> None:
    """Write the load function, and say how forces and couples enter it."""
    say = page.out.wording("beam/working/brackets")
    tex = page.tex
    if not isinstance(part.before(step), LoadInBrackets) and has_brackets(step.piece):
        page.out.text(say.what_a_bracket_is())
    _write_negative_powers(page, step)
    if not part.of_kind(LoadInBrackets):
        _write_rates(page)
    is_half = step.piece.coordinate.end != page.problem.length
    if is_half and has_brackets(step.piece):
        page.out.text(say.right_half_is_left_out())
    if step.ends_excluded:
        concentrated = [load for load in page.problem.loads if isinstance(load, PointLoad | Couple)]
        if any(load.at in (0, page.problem.length) for load in concentrated):
            page.out.text(say.both_ends_are_left_out())
    elif step.at_right_end and not is_half and not part.of_kind(FreeEnd):
        page.out.text(say.right_end_is_left_out())
    if step.ends_excluded and not page.problem.segments:
        sign = minus_if(page.notation.sign("load") != page.notation.sign("deflection"))
        equation = rf"EI\,{tex.name('deflection')}'''' = {sign}{tex.tex(step.piece.head())}"
        page.out.text(say.curve_obeys(equation=maths(equation)))
    page.out.equation(tex.chain([step.piece.head(), step.terms, step.piece.series]))


def _write_rates(page: BeamPage) -> None:
    """Say where the coefficient of x comes from, for a load in numbers that needs no brackets."""
    say = page.out.wording("beam/working/brackets")
    for load in page.problem.loads:
        if isinstance(load, LinearLoad) and load.at_start != load.at_end:
            change = load.at_end - load.at_start
            change *= page.tex.apparent_sign(change)
            length = load.end - load.start
            rate = Line((tree.Quotient(Num(change), Num(length)), Num(change / length)))
            page.out.text(say.load_changes_at(rate=page.rate(rate)))


def _write_negative_powers(page: BeamPage, step: Loading) -> None:
    say = page.out.wording("beam/working/brackets")
    powers = {term.power for term in step.piece.series.terms}
    clockwise_sign = say.positive() if page.notation.sign("load") > 0 else say.negative()
    if FORCE_POWER in powers and COUPLE_POWER in powers:
        page.out.text(say.powers_of_a_force_and_a_couple(sign=clockwise_sign))
    elif FORCE_POWER in powers:
        page.out.text(say.power_of_a_force())
    elif COUPLE_POWER in powers:
        page.out.text(say.power_of_a_couple(sign=clockwise_sign))
