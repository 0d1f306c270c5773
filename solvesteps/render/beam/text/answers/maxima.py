"""A maximum: its candidates compared, and the winner with its place."""

from typing import assert_never

from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.dimensions import LENGTH, Quantity
from solvesteps.render.beam.maths_helpers import words
from solvesteps.render.beam.text.answers.values import in_condition
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import Candidate, CaseStart, Maximum, Value


def write_maximum(page: BeamPage, step: Maximum, part: BeamPart) -> None:
    """Compare the candidates, and box the greatest."""
    say = page.out.wording("beam/answers/maxima")
    tex = page.tex
    request = step.request
    if len(step.candidates) > 1 and not (part.follows_table_of(request.quantity) and not request.between):
        _write_comparison(page, step, part)
    if not step.winners:
        page.out.text(say.nothing_moves_that_way(direction=page.up_or_down(1 if request.sense > 0 else -1)))
        return

    if step.is_recalled:
        page.out.text(say.was_found_above())
    if part.keeps_rigidity:
        return
    is_divided_here = len(step.result.sides) > 2 and not _was_divided_before(step, part)
    if is_divided_here:
        page.out.equation(tex.concluding(in_condition(page, step.result, part), request.quantity))
    if len(step.place[0].sides) > 2:
        page.out.equation(f"x = {tex.chain(step.place[0])}")
    value = step.result.result
    result = f"{tex.greatest(request)} = {tex.result_at(value, request.quantity, step.place[0].result)}"
    if part.topic == "unknown":  # it is only one side of the condition
        if not is_divided_here:
            page.out.equation(result)
        return
    sense = page.sense_after(request.quantity, value, _case_assumptions(step, part))
    page.out.boxed(rf"{result}{sense},\ {place_of_maximum(page, step)}")
    if places := other_places(page, step):
        page.out.text(say.same_magnitude_elsewhere(places=places, by_symmetry=len(step.winners) == 1))
        symmetry = page.trace.symmetry
        if symmetry and len(step.winners) == 1 and symmetry.sign_of(request.quantity) < 0:
            page.out.text(say.with_the_opposite_sign())


def _was_divided_before(step: Maximum, part: BeamPart) -> bool:
    return any(value.result == step.result for value in part.already_written(Value, step))


def write_unanswered(page: BeamPage) -> None:
    """Say why a maximum is passed over."""
    say = page.out.wording("beam/answers/maxima")
    page.out.note(say.maximum_has_no_formula())


def place_of_maximum(page: BeamPage, step: Maximum) -> str:
    """Give the LaTeX that says where the first winner lies."""
    say = page.out.wording("beam/answers/maxima")
    tex = page.tex
    winner = step.winners[0]
    at = step.place[0].result
    if winner.until is not None:
        until = tex.position(page.trace.assumptions.put_in(winner.until))
        return rf"{words(say.before_a_range() + ' ')} {tex.amount(at)} \le x \le {until}"
    if winner.side < 0:
        preposition = say.before_the_left_of_a_position()
    elif winner.side > 0:
        preposition = say.before_the_right_of_a_position()
    else:
        preposition = say.before_a_position()
    return f"{words(preposition + ' ')} x = {tex.result(at, LENGTH)}"


def other_places(page: BeamPage, step: Maximum) -> list[str]:
    """Say where each winner after the first lies."""
    say = page.out.wording("beam/answers/maxima")
    places = []
    for winner in (*step.winners[1:], *step.images):
        if winner.until is None:
            places.append(page.where(winner.at, winner.side))
        else:
            places.append(say.over_range(span=_candidate_place(page, winner)))
    return places


def _case_assumptions(step: Maximum, part: BeamPart) -> Assumptions | None:
    """Give what is assumed in the case that a maximum belongs to, if there are cases."""
    for entry in reversed(part.entries[: part.index(step)]):
        if isinstance(entry, CaseStart):
            return entry.assumptions
    return None


def _write_comparison(page: BeamPage, step: Maximum, part: BeamPart) -> None:
    say = page.out.wording("beam/answers/maxima")
    tex = page.tex
    quantity = step.request.quantity
    if any(value.purpose == "minor" and len(value.line.sides) > 2 for value in part.of_kind(Value)):
        page.out.text(say.other_candidates_are_not_worked())
    if step.request.sense:
        page.out.text(say.compare_in_one_direction(direction=page.up_or_down(step.request.sense)))
    else:
        page.out.text(say.compare_by_magnitude())

    rows = []
    for candidate in step.candidates:
        value = maths(tex.rounded(candidate.value))
        verdict = say.greatest() if candidate in step.winners else ""
        rows.append([_candidate_place(page, candidate), _why(page, candidate, quantity), value, verdict])
    page.out.table([say.place_title(), say.reason_title(), _value_title(page, step), ""], rows)


def _value_title(page: BeamPage, step: Maximum) -> str:
    tex = page.tex
    quantity = step.request.quantity
    times_rigidity = quantity in ("slope", "deflection")
    title = tex.times_rigidity(quantity)
    are_numbers = all(tex.is_number(candidate.value) for candidate in step.candidates)
    unit = tex.unit(quantity, times_rigidity=times_rigidity) if are_numbers else ""
    return page.column_title(maths(title), unit)


def _candidate_place(page: BeamPage, candidate: Candidate) -> str:
    say = page.out.wording("beam/answers/maxima")
    at = page.tex.amount(candidate.at)
    if candidate.until is not None:
        return maths(rf"{at} \le x \le {page.tex.amount(candidate.until)}")
    position = maths(f"x = {at}")
    if candidate.side:
        return say.beside_position(position=position, side=page.left_or_right(candidate.side))
    return position


def _why(page: BeamPage, candidate: Candidate, quantity: Quantity) -> str:
    """Say why a place is a candidate."""
    say = page.out.wording("beam/answers/maxima")
    match candidate.reason:
        case "root":
            zero_derivatives = {
                "deflection": say.zero_slope(),
                "slope": say.zero_moment(),
                "moment": say.zero_shear(),
                "shear": say.zero_load(),
            }
            return zero_derivatives[quantity]
        case "end":
            support = page.support_at(candidate.at)
            return page.support_name(support.type) if support else say.free_end()
        case "limit":
            return say.end_of_the_range()
        case "middle" if quantity == "moment" and not candidate.side:
            return say.shear_passes_zero()
        case "middle":
            return say.middle()
        case "hinge":
            return say.hinge()
        case "flat":
            return say.constant()
        case "corner" if quantity == "shear":
            return say.end_of_a_segment()
        case "corner" if quantity == "moment" and not candidate.side:
            return say.force() if page.problem.all_roots else say.shear_passes_zero()
        case "corner":  # a couple makes the moment jump, which is a corner in the slope
            return say.couple()
        case _:
            assert_never(candidate.reason)
