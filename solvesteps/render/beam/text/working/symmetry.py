"""Symmetry, and the other reasons for which some of the usual work is not done."""

from collections.abc import Sequence

from solvesteps.model.methods import Method
from solvesteps.render.beam.maths_helpers import minus_if
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import Formula
from solvesteps.trace.beam.shortcuts import FreeEnd, MirroredReactions, Symmetry
from solvesteps.trace.beam.statics import Coordinates

MOST_REACTIONS_EQUATED = 4


def write_symmetry(page: BeamPage, step: Symmetry) -> None:
    """Say what the symmetry is, and what follows from it."""
    say = page.out.wording("beam/working/symmetry")
    middle = page.place(step.middle)
    if step.sign > 0:
        page.out.text(say.is_symmetric(middle=middle))
    else:
        page.out.text(say.is_antisymmetric(middle=middle))
    reactions = () if page.trace.spares_reactions else step.reactions
    if len(reactions) > MOST_REACTIONS_EQUATED:
        page.out.text(say.reactions_are_mirrored())
    elif reactions:
        page.out.text(say.so_reactions_are(equations=[maths(page.tex.chain(line)) for line in step.reactions]))

    if not page.trace.bends:
        return
    if step.sign < 0:
        page.out.text(say.middle_neither_moves_nor_bends())
    elif step.middle in page.problem.hinges:
        page.out.text(say.curve_is_symmetric())
    elif _uses_level_middle(page, step):
        page.out.text(say.curve_is_level_in_the_middle())
    if step.reach != page.problem.length and page.trace.methods[0].integrates:
        runs_past = step.reach != step.middle and any(isinstance(other, Coordinates) for other in page.trace.steps)
        page.out.text(say.enough_as_far_as(place=page.place(step.reach)) if runs_past else say.half_is_enough())


def _uses_level_middle(page: BeamPage, step: Symmetry) -> bool:
    """Tell whether the zero slope in the middle is of use. An energy method needs it only for what is asked there."""
    if not set(page.trace.methods) <= {Method.VIRTUAL_WORK, Method.CASTIGLIANO}:
        return True
    return any(
        (request.kind, request.quantity) == ("max", "deflection")
        or (request.kind, request.quantity, request.at) == ("value", "slope", step.middle)
        for request in page.problem.find
    )


def write_mirrored_reactions(page: BeamPage, step: MirroredReactions) -> None:
    """Give the reactions on the right."""
    say = page.out.wording("beam/working/symmetry")
    if len(step.results) > MOST_REACTIONS_EQUATED:
        page.out.text(say.other_reactions_by_symmetry())
        page.write_results(step.results)
        return
    results = [maths(page.tex.inline_chain(line) + page.arrow(line)) for line in step.results]
    page.out.text(say.by_antisymmetry(results=results) if page.is_antisymmetric else say.by_symmetry(results=results))


def write_free_end(page: BeamPage, step: FreeEnd, part: BeamPart) -> None:
    """Say why the reactions of a cantilever are not found."""
    say = page.out.wording("beam/working/symmetry")
    if part.topic == "loading":
        page.out.text(say.wall_is_at_the_far_end(wall=page.place(step.wall)))
    else:
        page.out.text(say.cuts_keep_the_free_end(wall=page.place(step.wall)))


def right_half_sentence(page: BeamPage, formulas: Sequence[Formula]) -> str:
    """Say how a function goes on in the rest of a symmetric beam, if its formulas stop short of the end."""
    say = page.out.wording("beam/working/symmetry")
    symmetry = page.trace.symmetry
    if symmetry is None or any(formula.coordinate.end == page.problem.length for formula in formulas):
        return ""
    tex = page.tex
    letter = tex.name(formulas[0].quantity)
    sign = minus_if(symmetry.sign_of(formulas[0].quantity) < 0)
    relation = f"{letter}(x) = {sign}{letter}({tex.amount(page.problem.length)} - x)"
    if symmetry.reach == symmetry.middle:
        return say.right_half_mirrors_the_left(relation=maths(relation))
    return say.rest_mirrors_the_left(relation=maths(relation))
