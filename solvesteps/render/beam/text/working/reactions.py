"""Equilibrium of the whole beam: counting the unknowns, the resultants of the loads, and the equations."""

from functools import partial

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.render.beam.maths_helpers import words
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.captions import hinge_caption
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.trace.beam.statics import Determinacy, Equilibrium, Resultant

SUM_OF_FORCES = r"{\uparrow}\ \sum F_y = 0:\quad "
MOST_REACTIONS_NAMED = 8


def write_determinacy(page: BeamPage, step: Determinacy, part: BeamPart) -> None:
    """Count the reactions against the equations, say how they will be found, and draw the free body."""
    say = page.out.wording("beam/working/reactions")
    if part.topic == "remaining":
        return  # the stage has opened with its free body
    if part.topic == "load":
        _write_reactions_can_wait(page, step)
        return
    equations = _equations(page, step)
    if step.unmirrored:
        _write_what_symmetry_leaves(page, step)
    elif step.degree:
        page.out.text(_too_few_equations(page, step), say.reactions_are_carried_as_unknowns(degree=step.degree))
    elif step.needed:
        page.out.text(say.only_some_are_needed(reactions=page.names(step.needed), number=len(step.needed)))
    elif part.topic == "released":
        reactions, number = page.names(step.reactions), page.number_of_redundants
        page.out.text(say.released_beam_is_determinate(equations=equations, reactions=reactions, number=number))
    else:
        page.out.text(say.beam_is_determinate(equations=equations, reactions=page.names(step.reactions)))
    free_body = partial(page.sketches.free_body, part.of_kind(Resultant), part.of_kind(Equilibrium))
    page.out.figure("free-body", say.free_body_description(), free_body, hinge_caption(page))


def _write_what_symmetry_leaves(page: BeamPage, step: Determinacy) -> None:
    say = page.out.wording("beam/working/reactions")
    reactions = page.names(step.unmirrored)
    if not step.degree:
        page.out.text(say.symmetric_beam_is_determinate(reactions=reactions))
    elif not step.degree_left:
        page.out.text(say.symmetry_makes_it_determinate(degree=step.degree, reactions=reactions))
    elif len(step.unmirrored) > MOST_REACTIONS_NAMED:
        page.out.text(say.reactions_are_carried_as_unknowns(degree=step.degree))
    else:
        page.out.text(say.symmetry_leaves_unknowns(degree=step.degree, reactions=reactions))


def _write_reactions_can_wait(page: BeamPage, step: Determinacy) -> None:
    """The load-deflection equation gives the reactions last, from its constants."""
    say = page.out.wording("beam/working/reactions")
    if not step.degree:
        is_asked = page.problem.asks_for_reactions
        page.out.text(say.reactions_need_not_be_found_first() if is_asked else say.reactions_are_not_needed())
        return
    page.out.text(_too_few_equations(page, step), say.conditions_must_give_the_reactions(degree=step.degree))
    if any(support.at not in (0, page.problem.length) for support in page.problem.supports):
        page.out.text(say.inner_reactions_are_loads())


def _equations(page: BeamPage, step: Determinacy) -> str:
    say = page.out.wording("beam/working/reactions")
    return say.equations_of_equilibrium(number=2 + step.hinges, hinges=step.hinges)


def _too_few_equations(page: BeamPage, step: Determinacy) -> str:
    say = page.out.wording("beam/working/reactions")
    number = len(step.reactions)
    equations = _equations(page, step)
    if number > MOST_REACTIONS_NAMED:
        return say.too_many_reactions(number=number, equations=equations)
    return say.too_many_named_reactions(number=number, reactions=page.names(step.reactions), equations=equations)


def write_resultant(page: BeamPage, step: Resultant) -> None:
    """Replace a distributed load by a force at its centroid."""
    say = page.out.wording("beam/working/reactions")
    if step.shape == "curved":
        _write_curved_resultant(page, step)
        return
    if step.shape == "uniform":
        load = say.uniform_part() if step.of else say.uniform_load()
    else:
        load = say.triangular_part() if step.of else say.triangular_load()
    extent = page.extent(step.start, step.end)
    if step.up:
        page.out.text(say.has_upward_resultant(load=load, extent=extent))
    else:
        page.out.text(say.has_downward_resultant(load=load, extent=extent))
    assert step.place is not None
    page.out.equation(rf"{page.tex.chain(step.force)},\qquad {page.tex.chain(step.place)}")


def _write_curved_resultant(page: BeamPage, step: Resultant) -> None:
    say = page.out.wording("beam/working/reactions")
    sign = 1 if step.up else -1
    extent = page.extent(step.start, step.end)
    direction = page.up_or_down(sign)
    if step.place:
        page.out.text(say.resultant_is_the_area(extent=extent, direction=direction))
    else:
        page.out.text(say.load_comes_to_a_couple(extent=extent, direction=direction, turning=page.turning(sign)))
    place_or_couple = step.place or step.couple
    assert place_or_couple is not None
    page.write_work((step.force,))
    page.write_work((place_or_couple,))


def write_equilibrium(page: BeamPage, step: Equilibrium, part: BeamPart) -> None:
    """Write one equation of equilibrium, and say which body it is for, unless that has just been said."""
    say = page.out.wording("beam/working/reactions")
    before = part.before(step)
    follows_whole_beam = isinstance(before, Equilibrium) and not before.part
    if step.part:
        assert step.about is not None
        page.out.text(say.balance_about_hinge(place=page.place(step.about), side=page.left_or_right(step.part)))
    elif page.problem.hinges and not follows_whole_beam:
        page.out.text(say.for_the_whole_beam())
    elif isinstance(before, Resultant):
        page.out.text(say.then_equilibrium())

    if step.about is None:
        page.write_work(step.work, SUM_OF_FORCES)
    else:
        page.write_work(step.work, sum_of_moments(pivot(page, step.about), counter_clockwise=True))


def pivot(page: BeamPage, about: Scalar) -> str:
    """Give the subscript of a sum of moments. Only a hinge may have no name."""
    say = page.out.wording("beam/working/reactions")
    return page.tex.label(about) or words(say.hinge_subscript())


def sum_of_moments(subscript: str, *, counter_clockwise: bool) -> str:
    """Give the LaTeX that leads into an equation of moments."""
    arrow = r"\circlearrowleft" if counter_clockwise else r"\circlearrowright"
    return rf"{{{arrow}}}\ \sum M_{{{subscript}}} = 0:\quad "
