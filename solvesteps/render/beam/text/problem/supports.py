"""A beam's supports and hinges in words, and the name that they give it."""

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.model.beam import Support
from solvesteps.model.dimensions import INTENSITY, LENGTH, MOMENT, Dimension
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.page.wording import maths


def kind_of_beam(page: BeamPage) -> str:
    """Name the beam by its supports, or else just call it a beam."""
    say = page.out.wording("beam/problem/supports")
    problem = page.problem
    supports = problem.supports
    types = [support.type for support in supports]
    at_ends = [support.type for support in supports if support.at in (0, problem.length)]
    is_built_in_at_one_end = types.count("fixed") == 1 and "fixed" in at_ends
    if problem.hinges:
        return say.compound_beam()
    if any(support.k for support in supports):
        if is_built_in_at_one_end and set(types) == {"fixed", "spring"}:
            return say.spring_supported_cantilever()
        return say.spring_supported_beam()
    if any(support.k_rotation for support in supports):
        return say.elastically_restrained_beam()
    if "guided" in types:
        return say.beam_with_a_guided_support() if types.count("guided") == 1 else say.beam_with_guided_supports()
    if len(types) > 2:
        return say.continuous_beam()
    if is_built_in_at_one_end:
        return say.cantilever() if len(types) == 1 else say.propped_cantilever()
    if at_ends == ["fixed", "fixed"]:
        return say.fixed_ended_beam()
    if "fixed" in types:
        return say.beam()
    return say.simply_supported_beam() if len(at_ends) == 2 else say.overhanging_beam()


def supports_and_hinges(page: BeamPage) -> str:
    """List the supports by kind and then the hinges, each with its position."""
    say = page.out.wording("beam/problem/supports")
    supports = page.problem.supports
    entries = []
    for kind in dict.fromkeys(support.type for support in supports):
        places = [located(page, support.at) for support in supports if support.type == kind]
        entries.append(page.supports_at(kind, places))
    if page.problem.hinges:
        entries.append(say.hinges(places=[located(page, hinge) for hinge in page.problem.hinges]))
    return say.supports_and_hinges(entries=entries)


def located(page: BeamPage, at: Scalar) -> str:
    """Give a position, after the name of the point there if it has one."""
    say = page.out.wording("beam/problem/supports")
    position = maths(f"x = {page.tex.given(at, LENGTH)}")
    label = page.tex.label(at)
    return say.named_position(point=maths(label), position=position) if label else position


def unusual_connections(page: BeamPage) -> list[str]:
    """Point out the hinges and the guided supports, whose symbols a student may overlook on a sketch."""
    say = page.out.wording("beam/problem/supports")
    sentences = []
    if page.problem.hinges:
        sentences.append(say.there_are_hinges(places=[page.place(hinge) for hinge in page.problem.hinges]))
    guided = [page.place(support.at) for support in page.problem.supports if support.type == "guided"]
    if guided:
        sentences.append(say.supports_are_guided(places=guided))
    return sentences


def springs_and_settlements(page: BeamPage) -> list[str]:
    """Give the stiffness of every spring, and the movement of every support."""
    say = page.out.wording("beam/problem/supports")
    supports = page.problem.supports
    sentences = []
    if springs := {support.at: support.k for support in supports if support.k}:
        sentences.append(_stiffnesses(page, say.spring(), springs, INTENSITY))
    if springs := {support.at: support.k_rotation for support in supports if support.k_rotation}:
        sentences.append(_stiffnesses(page, say.rotational_spring(), springs, MOMENT))
    return sentences + [_settlement(page, support) for support in supports if support.settlement]


def _stiffnesses(page: BeamPage, spring: str, stiffness_at: dict[Scalar, Scalar], dimension: Dimension) -> str:
    say = page.out.wording("beam/problem/supports")
    places_by_stiffness: dict[str, list[str]] = {}
    for at, value in stiffness_at.items():
        stiffness = maths(page.tex.given(value, dimension))
        if dimension == MOMENT and page.tex.is_number(value):
            stiffness = say.per_radian(stiffness=stiffness)
        places_by_stiffness.setdefault(stiffness, []).append(page.place(at))
    if len(places_by_stiffness) == 1:
        ((stiffness, places),) = places_by_stiffness.items()
        return say.springs_alike(spring=spring, places=places, stiffness=stiffness)
    entries = [say.stiffness_at(stiffness=value, places=places) for value, places in places_by_stiffness.items()]
    return say.springs_that_differ(spring=spring, stiffnesses=entries)


def _settlement(page: BeamPage, support: Support) -> str:
    say = page.out.wording("beam/problem/supports")
    place = page.place(support.at)
    what_moves = say.base_of_spring(place=place) if support.k else say.the_support(place=place)
    distance = maths(page.tex.given_size(support.settlement, LENGTH))
    if page.tex.apparent_sign(support.settlement) > 0:
        return say.settles(support=what_moves, distance=distance)
    return say.is_raised(support=what_moves, distance=distance)
