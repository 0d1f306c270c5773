"""The steps that the displacement methods share: releasing the beam, and arriving at one displacement."""

from functools import partial
from typing import assert_never

from solvesteps.model.dimensions import LENGTH
from solvesteps.model.methods import Method
from solvesteps.render.beam.figures.method_figures import other_beam
from solvesteps.render.beam.maths_helpers import words
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.beam.text.common.requests import maximum_sought_in
from solvesteps.render.beam.text.displacement import (
    conjugate_beam,
    energy,
    energy_integrals,
    moment_area,
    numerical,
    superposition,
)
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.displacements import (
    Derived,
    Displacement,
    DisplacementGoal,
    LevelSegment,
    Release,
    SupportMovement,
)


def write_release(page: BeamPage, step: Release, part: BeamPart) -> None:
    """Choose the redundants, and draw the released beam."""
    say = page.out.wording("beam/displacement/displacements")
    redundants = page.names(step.redundants)
    page.out.text(say.beam_is_indeterminate(degree=step.degree))
    if step.degree == 1:
        page.out.text(say.take_one_redundant(redundant=redundants))
    else:
        page.out.text(say.take_redundants(redundants=redundants))
    # The conjugate beam makes no use of the released beam's supports, and the free body that follows shows the rest.
    if (part.method or page.trace.methods[0]) is not Method.CONJUGATE_BEAM:
        figure = partial(other_beam, page.sketches, step.released)
        page.out.figure("other-beam", say.released_beam_description(), figure)


def write_goal(page: BeamPage, step: DisplacementGoal, part: BeamPart) -> None:
    """Head the work for one displacement, where the heading of the stage does not say enough."""
    say = page.out.wording("beam/displacement/displacements")
    if step.segment:
        page.tex.enter(step.segment)
        if not isinstance(part.before(step), LevelSegment):
            page.out.heading(say.anywhere_in_segment_heading(span=maths(page.tex.span(step.segment))), 3)
        if step.beyond != step.segment.start:
            page.out.text(say.take_x_beyond(place=page.place(step.beyond)))
        return
    quantity = page.noun(step.quantity)
    if step.purpose == "compatibility":
        page.out.heading(say.on_released_beam_heading(quantity=quantity, where=page.where(step.at, step.side)), 3)
    elif step.purpose == "search":
        where = page.where(step.at, step.side)
        is_first = all(goal.purpose != "search" for goal in part.already_written(DisplacementGoal, step))
        page.out.text(say.slope_shows_the_segment(where=where) if is_first else say.next_slope(where=where))
    elif step.purpose == "level":
        page.out.heading(say.level_point_heading(), 3)
    elif step.purpose == "candidate" or (step.side and len(part.of_kind(DisplacementGoal)) > 1):
        page.out.heading(say.one_side_heading(quantity=quantity, where=page.where(step.at, step.side)), 3)


def write_displacement(page: BeamPage, step: Displacement, part: BeamPart) -> None:
    """Put a displacement together, bring it to the notation's signs, and box it if it was asked for."""
    say = page.out.wording("beam/displacement/displacements")
    tex = page.tex
    quantity = step.quantity
    method = part.method or page.trace.methods[0]
    if method is Method.SUPERPOSITION:
        superposition.write_sum(page, step, part)
    else:
        _write_working(page, step, part, method)
    if step.result is None or part.keeps_rigidity:
        return

    changes_sign = step.sense * page.notation.sign(quantity) < 0
    if method in (Method.VIRTUAL_WORK, Method.CASTIGLIANO):
        page.out.text(energy.what_the_sign_means(page, step, part))
    elif changes_sign:
        measured = page.sense(quantity, step.sense)
        positive = page.sense(quantity, -step.sense)
        page.out.text(say.sign_changes(measured=measured, letter=page.letter(quantity), positive=positive))
    if len(step.result.sides) > 2 or step.purpose == "condition":
        page.out.equation(tex.concluding(step.result, quantity))

    value = step.result.result
    maximum = maximum_sought_in(part)
    if maximum:  # it was read from a table of stations
        place = rf"{words(say.before_a_position() + ' ')} x \approx {tex.result(step.at, LENGTH)}"
        page.out.boxed(rf"{tex.greatest(maximum)} \approx {tex.result(value, quantity)},\ {place}")
    elif step.purpose == "asked":
        page.write_answer(quantity, step.at, step.side, value, approximate=not method.is_exact)


def _write_working(page: BeamPage, step: Displacement, part: BeamPart, method: Method) -> None:
    page.out.text(_how_found(page, step, part, method))
    following = part.after(step)
    if isinstance(following, Derived) and following.piece.number is None and len(step.line.sides) > 2:
        page.out.equation(page.tex.chain(step.line.sides[:-1]))  # it is tidied where it is set to zero
    elif method != Method.MOMENT_AREA or not moment_area.only_repeats(page, step, part):
        energy_integrals.write_displacement_line(page, step, part)


def _how_found(page: BeamPage, step: Displacement, part: BeamPart, method: Method) -> str:
    match method:
        case Method.MOMENT_AREA:
            return moment_area.how_found(page, step, part)
        case Method.CONJUGATE_BEAM:
            return conjugate_beam.how_found(page, step, part)
        case Method.VIRTUAL_WORK | Method.CASTIGLIANO:
            return energy_integrals.how_found(page, step, part)
        case Method.NUMERICAL:
            return numerical.how_found(page, step, part)
        case _:
            raise ValueError(f"there is no wording for how the method '{method}' arrives at a displacement")


def write_level_segment(page: BeamPage, step: LevelSegment) -> None:
    """Say why the slope is zero somewhere in a segment."""
    say = page.out.wording("beam/displacement/displacements")
    start = page.place(step.segment.start)
    end = page.place(step.segment.end)
    match step.reason:
        case "changes sign":
            assert step.first is not None
            page.out.text(say.slope_changes_sign(start=start, end=end, rises=page.tex.sign(step.first.result) < 0))
        case "supports":
            page.out.text(say.level_between_supports(start=start, end=end))
        case "expected":
            page.out.text(say.level_point_is_expected(start=start, end=end))
        case "another":
            page.out.text(say.level_where_moment_has_changed_sign(start=start, end=end))
        case _:
            assert_never(step.reason)
    if step.is_the_only_one:
        page.out.text(say.slope_has_no_other_zero())
    page.out.text(say.take_a_point_in(span=maths(page.tex.span(step.segment))))


def write_derived(page: BeamPage, step: Derived, part: BeamPart) -> None:
    """Write what was found at a general x as a function."""
    say = page.out.wording("beam/displacement/displacements")
    if step.piece.number is None:
        return
    if not step.found:
        page.out.text(say.slope_is_the_derivative())
    elif not isinstance(part.before(step), Derived):
        page.out.text(say.in_powers_of_x(changes_sign=step.sign < 0))
    page.write_function(step.piece)


def write_support_movement(page: BeamPage, step: SupportMovement) -> None:
    """Give how far a spring or a settling support has moved."""
    say = page.out.wording("beam/displacement/displacements")
    if step.quantity == "deflection":
        page.out.text(say.support_moves(place=page.place(step.at)))
    else:
        page.out.text(say.support_turns(place=page.place(step.at)))
    page.write_work((step.line,))
