"""Everything on a beam's page that depends on the kind of a request."""

from collections.abc import Sequence
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart, SearchGroup
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import Candidate, CaseStart, Maximum
from solvesteps.trace.beam.shortcuts import Inspection
from solvesteps.trace.beam.stages import BeamStage


def request_phrase(page: BeamPage, request: BeamRequest) -> str:
    """Name what is asked for, inside a sentence: "the slope at A"."""
    say = page.out.wording("beam/common/requests")
    quantity = page.noun(request.quantity)
    match request.kind:
        case "reactions":
            return say.the_reactions()
        case "reaction" if request.quantity == "moment":
            return say.the_reaction_moment(place=page.place(request.at))
        case "reaction":
            return say.the_reaction(place=page.place(request.at))
        case "inflection":
            return say.the_points_of_inflection()
        case "function" if request.is_drawn:
            return say.the_deflected_shape() if request.quantity == "deflection" else say.the_diagram(quantity=quantity)
        case "function" if request.quantity == "deflection":
            return say.the_elastic_curve()
        case "function":
            return say.the_function(quantity=quantity)
        case "value":
            return say.the_value(quantity=quantity, where=page.where(request.at, request.side))
        case "max":
            return say.the_maximum(quantity=_directed(page, request), between=_between(page, request))
        case _:
            assert_never(request.kind)


def request_heading(page: BeamPage, request: BeamRequest) -> str:
    """Name what is asked for, as a heading or at the start of a row: "Slope at A"."""
    say = page.out.wording("beam/common/requests")
    quantity = page.noun(request.quantity)
    match request.kind:
        case "reactions":
            return say.reactions_heading()
        case "reaction":
            return reaction_heading(page, page.place(request.at), is_couple=request.quantity == "moment")
        case "inflection":
            return say.points_of_inflection_heading()
        case "function" if request.quantity == "deflection":
            return say.elastic_curve_heading()
        case "function":
            return say.function_heading(quantity=quantity)
        case "value":
            return say.value_heading(quantity=quantity, where=page.where(request.at, request.side))
        case "max":
            return say.maximum_heading(quantity=_directed(page, request), between=_between(page, request))
        case _:
            assert_never(request.kind)


def reaction_heading(page: BeamPage, place: str, *, is_couple: bool) -> str:
    """Name one reaction, at the start of a row."""
    say = page.out.wording("beam/common/requests")
    if is_couple:
        return say.reaction_moment_heading(place=place)
    return say.reaction_heading(place=place)


def request_stage_heading(page: BeamPage, request: BeamRequest, companions: Sequence[BeamRequest]) -> str:
    """Give the heading of the stage that answers a request, and any others that share its work."""
    say = page.out.wording("beam/common/requests")
    if request.kind == "function" and request.quantity == "deflection":
        return say.equation_of_the_curve_heading()
    if not companions:
        return request_heading(page, request)
    if companions[0].quantity == request.quantity:
        return say.many_values_heading(quantity=page.noun(request.quantity))
    return say.shear_and_moment_heading(where=page.where(request.at, request.side))


def request_symbol(page: BeamPage, request: BeamRequest, at: Scalar) -> str:
    """Give the LaTeX that stands for the answer to a request, which was found `at` a position."""
    match request.kind:
        case "value":
            return page.tex.at(request.quantity, at, request.side)
        case "max":
            return page.tex.greatest(request)
        case "function":
            return f"{page.tex.name(request.quantity)}(x)"
        case "reactions" | "reaction" | "inflection":
            # Each reaction has a name of its own, and points of inflection have none.
            raise ValueError(f"no one symbol stands for '{request.key}'")
        case _:
            assert_never(request.kind)


def request_in_symbols(page: BeamPage, request: BeamRequest) -> str:
    """Name what is asked for as briefly as can be, inside a sentence."""
    say = page.out.wording("beam/common/requests")
    if request.is_drawn:
        return request_phrase(page, request)
    if request.kind == "inflection":
        return say.where_the_moment_changes_sign(moment=page.letter("moment"))
    return maths(request_symbol(page, request, request.at))


def write_request_opening(page: BeamPage, request: BeamRequest, part: BeamPart) -> None:
    """Say how a request will be answered, at the start of its stage."""
    say = page.out.wording("beam/common/requests")
    match request.kind:
        case "function":
            if not part.entries:  # only the numerical method has no formula to give
                page.out.text(say.function_is_in_the_table())
        case "max":
            write_where_a_maximum_lies(page, request, part)
        case "inflection":
            page.out.text(say.what_inflection_is())
        case "reactions" | "reaction" | "value":
            pass  # their steps speak for themselves
        case _:
            assert_never(request.kind)


def write_where_a_maximum_lies(page: BeamPage, request: BeamRequest, part: BeamPart) -> None:
    """Say which kinds of place must be looked at for a maximum, naming only those that this beam has."""
    say = page.out.wording("beam/common/requests")
    maxima = [step for step in part.of_kind(Maximum) if step.request == request]
    if not maxima or maxima[0].is_recalled or part.of_kind(Inspection):
        return
    if part.follows_table_of(request.quantity) and not part.of_kind(CaseStart):
        page.out.text(say.greatest_is_among_the_diagram_values(quantity=page.noun(request.quantity)))
        return
    kinds = (_kind_of_place(page, request, candidate) for step in maxima for candidate in step.candidates)
    others = list(dict.fromkeys(filter(None, kinds)))
    if request.quantity == "deflection" and page.problem.hinges and say.at_a_hinge() not in others:
        others.append(say.at_a_hinge_with_a_change_of_sign())
    match request.quantity:
        case "deflection":
            page.out.text(say.where_deflection_is_greatest(others=others))
        case "slope":
            page.out.text(say.where_slope_is_greatest(others=others))
        case "moment":
            page.out.text(say.where_moment_is_greatest(others=others))
        case "shear":
            page.out.text(say.where_shear_is_greatest(may_turn=bool(part.of_kind(SearchGroup))))
        case "load":
            raise ValueError("the greatest load cannot be asked for")
        case _:
            assert_never(request.quantity)
    symmetry = page.trace.symmetry
    if symmetry and (request.between is None or request.between[1] == symmetry.image(request.between[0])):
        page.out.text(say.left_half_is_enough())


def _kind_of_place(page: BeamPage, request: BeamRequest, candidate: Candidate) -> str:
    """Name the kind of a candidate, unless the function is simply stationary there."""
    say = page.out.wording("beam/common/requests")
    match candidate.reason:
        case "end" if page.support_at(candidate.at):
            return say.at_a_supported_end()
        case "end":
            return say.at_a_free_end()
        case "limit":
            return say.at_an_end_of_the_range()
        case "hinge":
            return say.at_a_hinge()
        case "middle" if request.quantity == "deflection" and candidate.at in page.problem.hinges:
            return say.at_a_hinge()
        case "corner" | "middle" if request.quantity == "moment" and candidate.side:
            return say.beside_a_couple()
        case "corner" | "middle" | "root" | "flat":
            return ""
        case _:
            assert_never(candidate.reason)


def maximum_sought_in(part: BeamPart) -> BeamRequest | None:
    """Give the request for a maximum that a part answers from a table of stations, if it does."""
    request = part.stage.request if isinstance(part.stage, BeamStage) else None
    return request if request and request.kind == "max" and not part.of_kind(Maximum) else None


def _directed(page: BeamPage, request: BeamRequest) -> str:
    """Name the quantity of a maximum, with its direction if only one counts."""
    say = page.out.wording("beam/common/requests")
    quantity = page.noun(request.quantity)
    if request.sense:
        return say.directed_quantity(direction=page.up_or_down(request.sense), quantity=quantity)
    return quantity


def _between(page: BeamPage, request: BeamRequest) -> str:
    say = page.out.wording("beam/common/requests")
    if request.between is None:
        return ""
    start, end = request.between
    return say.between(start=page.place(start), end=page.place(end))
